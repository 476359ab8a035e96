//! `rewrite`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use kelma::Error;
use kelma::pattern::{Forms, PatternError};

use crate::args::{Format, Shared};
use crate::failure::{self, Answer, Failure};
use crate::input::{self, Line, Place};
use crate::output::Output;

/// Rewrite each text by a file of forms
#[derive(Args)]
#[command(
    after_help = "Example, where swap.yaml holds the three lines below:\n  kelma rewrite swap.yaml \"salt and pepper\"\n\n  \
    format: 1\n  forms:\n    swap: a:arb \" and \" b:rem => $b \" and \" $a"
)]
pub struct RewriteArgs {
    /// A YAML file of forms. It may use the grammar's rules and tables
    pub file: PathBuf,
    /// What to rewrite; tabs part the arguments of a form that takes several [default: each line of standard input]
    text: Vec<String>,
    /// The form to run [default: the file's start, or else its first form]
    #[arg(long, value_name = "NAME")]
    form: Option<String>,
}

pub fn run(shared: &Shared, args: &RewriteArgs, out: &mut Output) -> Result<Answer, Failure> {
    if shared.rule.is_some() || shared.after.is_some() || !shared.conditions.is_empty() {
        let message =
            "`rewrite` takes no --rule, --where or --after: choose a --form, and put conditions in its patterns";
        return Err(Failure::Usage(message.into()));
    }
    let forms = shared.work_limit.into_iter().fold(load(shared, &args.file)?, Forms::work_limit);
    let forms = args.form.iter().try_fold(forms, |forms, name| forms.start(name));
    let mut job = Job { forms: forms.map_err(|error| Failure::Usage(error.to_string()))?, answer: Answer::Yes };
    input::each(&args.text, out, |Line { place, text, fault }, out| {
        Ok(match fault {
            Some(fault) => job.fail(&text, Answer::BadInput, format_args!("{place}{fault}"), out),
            None => job.rewrite(&text, place, out),
        }?)
    })?;
    Ok(job.answer)
}

/// A file that can stand alone does, unless a grammar is asked for: its names are then its own.
fn load(shared: &Shared, file: &Path) -> Result<Forms, Failure> {
    let with_grammar =
        || shared.build(shared.builder()?, |grammar| Forms::with_grammar(grammar, file), Forms::warnings);
    if shared.grammar.is_some() || !shared.words.is_empty() {
        return with_grammar();
    }
    Forms::from_file(file).or_else(|alone| match (alone, with_grammar()) {
        // The reading with fewer faults is the one that was meant.
        (Error::Load(alone), Err(Failure::Library(Error::Load(joined)))) if alone.len() < joined.len() => {
            Err(Error::Load(alone).into())
        }
        (_, joined) => joined,
    })
}

struct Job {
    forms: Forms,
    answer: Answer,
}

impl Job {
    fn rewrite(&mut self, text: &str, place: Place, out: &mut Output) -> io::Result<()> {
        let arguments = if self.forms.arity() == 1 { vec![text] } else { text.split('\t').collect() };
        match self.forms.apply(&arguments) {
            Ok(Some(result)) => show(text, Some(&result), out),
            Ok(None) => self.fail(text, Answer::No, format_args!("{place}no case succeeds on \"{text}\""), out),
            Err(error @ PatternError::Refused { .. }) => {
                self.fail(text, Answer::No, format_args!("{place}\"{text}\" is refused: {error}"), out)
            }
            Err(error) => self.fail(text, Answer::BadInput, format_args!("{place}{error}"), out),
        }
    }

    /// Reports a text with no result. It still gets its line of JSON or TSV.
    fn fail(&mut self, text: &str, answer: Answer, why: std::fmt::Arguments<'_>, out: &mut Output) -> io::Result<()> {
        self.answer = self.answer.max(answer);
        out.flush()?;
        if answer == Answer::No {
            failure::say(why)
        } else {
            failure::error(why)
        }
        show(text, None, out)
    }
}

fn show(text: &str, result: Option<&str>, out: &mut Output) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Line<'a> {
        text: &'a str,
        result: Option<&'a str>,
    }
    match out.format {
        Format::Text => result.map_or(Ok(()), |result| writeln!(out, "{result}")),
        Format::Json => out.json(&Line { text, result }),
        Format::Tsv => out.tsv([text, result.unwrap_or("?")]),
    }
}
