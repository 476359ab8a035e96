//! `practice`.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};

use anstyle::AnsiColor;
use clap::Args;
use kelma::{DrillItem, Mark, Wording};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::args::Shared;
use crate::drill::Exercises;
use crate::failure::{Answer, Failure};
use crate::input::Lines;
use crate::output::Output;
use crate::progress;
use crate::worksheet::verdict;

/// Answer exercises in the terminal, and be told what a wrong answer means
#[derive(Args)]
#[command(after_help = "Example:\n  kelma practice conjugate -n 5 --where tense=perfect\n\nCtrl-D stops early.")]
pub struct PracticeArgs {
    #[command(flatten)]
    exercises: Exercises,
}

/// A missed item comes back until it is answered, or has been asked this often.
const MOST_TRIES: usize = 3;

enum Pupil {
    Typing(Box<DefaultEditor>),
    Piped(Box<Lines>),
}

impl Pupil {
    /// The next answer, unless the pupil has stopped.
    fn answer(&mut self, out: &mut Output) -> Result<Option<String>, Failure> {
        out.flush()?;
        match self {
            Pupil::Typing(editor) => match editor.readline("> ") {
                Ok(line) => Ok(Some(line)).inspect(|line| _ = editor.add_history_entry(line.as_deref().unwrap_or(""))),
                Err(ReadlineError::Eof | ReadlineError::Interrupted) => Ok(None),
                Err(error) => Err(Failure::Usage(format!("cannot read the answer: {error}"))),
            },
            Pupil::Piped(lines) => {
                let line = lines.next()?.map(|line| line.text.into_owned());
                line.iter().try_for_each(|line| writeln!(out, "> {line}"))?;
                Ok(line)
            }
        }
    }
}

pub fn run(shared: &Shared, args: &PracticeArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let wording = grammar.wording(args.exercises.language.as_deref())?;
    let Some(sheet) = args.exercises.deal(shared, &grammar, args.exercises.order())? else { return Ok(Answer::No) };
    progress::stop();
    let editor = (io::stdin().is_terminal() && out.is_terminal()).then(DefaultEditor::new).and_then(Result::ok);
    let mut pupil = editor.map_or_else(|| Pupil::Piped(Lines::new().into()), |editor| Pupil::Typing(editor.into()));
    let items =
        sheet.versions.iter().flatten().flat_map(|part| part.items.iter().map(|item| (part.drill.kind(), item)));
    let mut queue: VecDeque<_> = (1..).zip(items).map(|(number, (kind, item))| (number, kind, item, 0)).collect();
    let (all, mut asked, mut right, mut heading) = (queue.len(), 0, 0, "");
    while let Some((number, kind, item, tries)) = queue.pop_front() {
        let instructions =
            if tries > 0 { wording.get("again").unwrap_or_default() } else { kind.instructions(wording) };
        if std::mem::replace(&mut heading, instructions) != instructions {
            writeln!(out, "{}\n", out.bold(instructions))?;
        }
        writeln!(out, "{number}/{all}  {}", item.sides().join("___"))?;
        let choices = sheet.choices(item)?;
        ('a'..).zip(&choices).try_for_each(|(letter, choice)| writeln!(out, "  {letter}) {}", item.printed(choice)))?;
        let Some(typed) = pupil.answer(out)? else { break };
        let chosen = ('a'..)
            .zip(&choices)
            .find(|(letter, _)| typed.trim().trim_end_matches(')').to_lowercase() == letter.to_string());
        let is_right = respond(item, chosen.map_or(&typed, |(_, choice)| choice), wording, out)?;
        if tries == 0 {
            (asked, right) = (asked + 1, right + usize::from(is_right));
        }
        queue.extend((!is_right && tries + 1 < MOST_TRIES).then_some((number, kind, item, tries + 1)));
    }
    writeln!(out, "{}", out.bold(&format!("{}: {right}/{asked}", wording.get("score").unwrap_or_default())))?;
    Ok(Answer::Yes)
}

/// Says what an answer is worth, and returns whether it is right.
fn respond(item: &DrillItem<'_>, answer: &str, wording: Wording<'_>, out: &mut Output) -> Result<bool, Failure> {
    let mark = item.mark(answer)?;
    let (colour, sign) = match mark {
        Mark::Right => (AnsiColor::Green, '✓'),
        Mark::Undotted(_) => (AnsiColor::Yellow, '≈'),
        _ => (AnsiColor::Red, '✗'),
    };
    writeln!(out, "{}", out.styled(colour.on_default(), &format!("{sign} {}", verdict(item, &mark, wording))))?;
    if let Mark::Wrong(Some(why)) = &mark {
        writeln!(out, "  {why}")?;
    }
    writeln!(out)?;
    Ok(mark == Mark::Right)
}
