//! `drill`.

use std::io::Write;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use itertools::Itertools;
use kelma::Grammar;

use crate::args::{Draw, Format, Shared};
use crate::failure::{Answer, Failure, note};
use crate::output::Output;
use crate::render;
use crate::worksheet::{Order, Worksheet};

/// Make a sheet of exercises with its answers: to read, to print or to import
#[derive(Args)]
#[command(after_help = "Examples:\n  kelma drill --list\n  kelma drill -o sheet.pdf\n  \
    kelma drill conjugate negate -n 6 --where tense=perfect --language mt -o sheet.pdf\n  \
    kelma drill article --choices 3 --format quiz -o articles.html")]
pub struct DrillArgs {
    #[command(flatten)]
    pub exercises: Exercises,
    /// Show each kind with an example, and what --where can choose by
    #[arg(long)]
    list: bool,
    /// The heading of the sheet
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// Make so many different sheets, for neighbours
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = RangedU64ValueParser::<usize>::new().range(1..=40))]
    versions: usize,
    /// Put another exercise in the place of the one with this number; repeatable
    #[arg(long, value_name = "NUMBER", value_delimiter = ',')]
    replace: Vec<usize>,
}

/// What `drill` and `practice` share.
#[derive(Args)]
pub struct Exercises {
    /// The kinds of exercise; -n is for each [default: the first that suits --words]
    #[arg(value_name = "KIND")]
    kinds: Vec<String>,
    #[command(flatten)]
    draw: Draw,
    /// Offer so many answers to choose from
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "4", value_parser = RangedU64ValueParser::<usize>::new().range(2..=8))]
    choices: Option<usize>,
    /// The language of the instructions, such as en or mt [default: en]
    #[arg(long, value_name = "TAG")]
    pub language: Option<String>,
}

impl Exercises {
    pub fn order(&self) -> Order {
        let (kinds, language) = (self.kinds.clone(), self.language.clone());
        let (n, seed, choices) = (self.draw.n, self.draw.seed(), self.choices);
        Order { kinds, n, seed, title: None, language, choices, versions: 1, replaced: Vec::new() }
    }

    /// The sheet, unless it has nothing in it. Its notes are said.
    pub fn deal<'g>(
        &self,
        shared: &Shared,
        grammar: &'g Grammar,
        order: Order,
    ) -> Result<Option<Worksheet<'g>>, Failure> {
        shared.without_rule("drill")?;
        if order.n == 0 {
            return Err(Failure::Usage("-n must be 1 or more".into()));
        }
        let filters = shared.conditions.iter().map(|condition| condition.name.as_str()).collect_vec();
        let sheet = Worksheet::new(grammar, &shared.query(grammar)?, &filters, order)?;
        if sheet.items().next().is_none() {
            shared.nothing(&sheet.versions[0].iter().map(|part| part.drill.kind().name()).join("`, `"));
            return Ok(None);
        }
        sheet.notes.iter().for_each(note);
        Ok(Some(sheet))
    }
}

pub fn run(shared: &Shared, args: &DrillArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    if args.list {
        return list(&grammar, args.exercises.language.as_deref(), out);
    }
    if out.target.sheet() == Some(render::Format::Pdf) && out.is_terminal() {
        return Err(Failure::Usage("a PDF needs a file: add --output sheet.pdf".into()));
    }
    let (title, replaced) = (args.title.clone(), args.replace.clone());
    let order = Order { title, versions: args.versions, replaced, ..args.exercises.order() };
    let Some(sheet) = args.exercises.deal(shared, &grammar, order)? else { return Ok(Answer::No) };
    match out.target.sheet() {
        Some(format) => {
            out.write_all(&sheet.render(format)?)?;
            if format == render::Format::Pdf {
                sheet.unprintable()?.inspect(|remark| note(remark));
            }
        }
        None if out.format == Format::Json => write!(out, "{}", sheet.json()?)?,
        None => {
            for item in sheet.items() {
                out.tsv([item.prompt().to_owned(), item.answers().join("|")].into_iter().chain(sheet.choices(item)?))?;
            }
        }
    }
    Ok(Answer::Yes)
}

fn list(grammar: &Grammar, language: Option<&str>, out: &mut Output) -> Result<Answer, Failure> {
    let (wording, _) = (grammar.wording(language)?, grammar.drill_kind(None)?);
    for kind in grammar.drill_kinds() {
        let drill = grammar.start().drill(Some(kind.name()), 1, 1)?;
        let (name, title, instructions) = (kind.name(), kind.title(wording), kind.instructions(wording));
        let (prompt, answer) = drill.items().first().map_or(("", ""), |item| (item.prompt(), &item.answers()[0]));
        match out.format {
            Format::Text => {
                writeln!(out, "{} {instructions}\n{:12} {prompt}  =  {answer}", out.bold(&format!("{name:12}")), "")
            }
            Format::Tsv => out.tsv([name, title, instructions, prompt, answer]),
            Format::Json => out.json(&serde_json::json!({
                "kind": name, "title": title, "instructions": instructions, "example": drill.items().first(),
            })),
        }?;
    }
    for (index, filter) in grammar.drill_filters().enumerate().filter(|_| out.format == Format::Text).collect_vec() {
        write!(out, "{}", if index == 0 { "\nChoose with --where NAME=VALUE[,VALUE]...\n" } else { "" })?;
        let values = filter.values().iter().map(|&(value, label)| match label {
            _ if label.split(' ').next() == Some(value) => value.to_owned(),
            _ => format!("{value} ({label})"),
        });
        writeln!(out, "{} {}", out.bold(&format!("{:12}", filter.name())), values.format(", "))?;
    }
    Ok(Answer::Yes)
}
