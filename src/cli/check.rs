//! `check`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use kelma::Mistake;

use crate::args::{Format, Shared};
use crate::failure::{self, Answer, Failure};
use crate::input;
use crate::output::Output;

/// Find wrong articles, prepositions and agreement in a text
#[derive(Args)]
#[command(after_help = "Examples:\n  kelma check essay.txt\n  echo \"il-serp\" | kelma check")]
pub struct CheckArgs {
    /// The files to check; - is standard input [default: standard input]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

pub fn run(shared: &Shared, args: &CheckArgs, out: &mut Output) -> Result<Answer, Failure> {
    shared.without_rule("check")?;
    let (grammar, mut answer) = (shared.load()?, Answer::Yes);
    if !grammar.has_checks() {
        return Err(Failure::Usage("this grammar has no `checks` section".into()));
    }
    for path in input::or_standard(&args.files) {
        let (text, file) =
            (input::read_lines(path), (path.as_os_str() != input::STANDARD).then(|| path.display().to_string()));
        match text.and_then(|(text, damaged)| Ok((grammar.mistakes(&text)?, damaged))) {
            Ok((mistakes, damaged)) => {
                answer = answer.max(if damaged.is_empty() { mistakes.is_empty().into() } else { Answer::BadInput });
                damaged.into_iter().for_each(failure::error);
                mistakes.iter().try_for_each(|mistake| show(file.as_deref(), mistake, out))?;
            }
            Err(error) => {
                out.flush()?;
                failure::error(error);
                answer = Answer::BadInput;
            }
        }
    }
    Ok(answer)
}

fn show(file: Option<&str>, mistake: &Mistake, out: &mut Output) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Row<'a> {
        #[serde(flatten)]
        mistake: &'a Mistake,
        #[serde(skip_serializing_if = "Option::is_none")]
        file: Option<&'a str>,
    }
    let (line, column) = (mistake.line().to_string(), mistake.column().to_string());
    match out.format {
        Format::Json => out.json(&Row { mistake, file }),
        Format::Tsv => out.tsv([
            file.unwrap_or(input::STANDARD),
            &line,
            &column,
            mistake.found(),
            mistake.expected(),
            mistake.reason(),
        ]),
        Format::Text => {
            let file = file.map_or(String::new(), |file| format!("{file}:"));
            let mend = if mistake.reason().ends_with(mistake.expected()) {
                String::new()
            } else {
                format!(": {}", mistake.expected())
            };
            writeln!(out, "{file}{line}:{column}: {}  {}{mend}", out.bold(mistake.found()), mistake.reason())
        }
    }
}
