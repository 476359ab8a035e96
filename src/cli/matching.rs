//! `match`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use itertools::Itertools;
use kelma::pattern::{Match, Search};
use kelma::{Builder, Grammar, Parse};

use crate::args::{Format, Shared};
use crate::failure::{self, Answer, Failure};
use crate::input::{self, Line};
use crate::json::{json, tree};
use crate::output::Output;

/// Find a rule's phrases in running text
#[derive(Args)]
#[command(after_help = "Examples:\n  kelma match definite_noun essay.txt\n  \
    kelma match verb --where tense=perfect essay.txt\n  kelma match '\"ma\" _ verb' essay.txt")]
pub struct MatchArgs {
    /// A rule's name, or any expression in the notation
    pattern: String,
    /// The files to search, line by line; - is standard input [default: standard input]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Let a match begin or end inside a word
    #[arg(long)]
    within_words: bool,
    /// List every match, not just the longest at the leftmost place and then those after it
    #[arg(long)]
    overlapping: bool,
    /// Show at most this many analyses of each match
    #[arg(long, value_name = "N", default_value_t = 100)]
    limit: usize,
    /// Show each analysis in full: its tree and its attributes
    #[arg(long)]
    tree: bool,
}

pub fn run(shared: &Shared, args: &MatchArgs, out: &mut Output) -> Result<Answer, Failure> {
    if shared.rule.is_some() {
        return Err(Failure::Usage("`match` takes no --rule: give the rule as its PATTERN".into()));
    }
    // Only an expression, or a grammar of the user's, has to be built.
    let ready = (shared.grammar.is_none() && shared.words.is_empty()).then(|| shared.load()).transpose()?;
    let (grammar, rule) = match ready.filter(|grammar| grammar.rule(&args.pattern).is_ok()) {
        Some(grammar) => (grammar, Some(&args.pattern)),
        None => (shared.build(shared.builder()?.pattern(&args.pattern), Builder::build, Grammar::warnings)?, None),
    };
    let query = shared.conditioned(rule.map_or(Ok(grammar.start()), |rule| grammar.rule(rule))?)?;
    let search = Search::new(query).within_words(args.within_words).overlapping(args.overlapping);
    let mut job = Job { grammar: &grammar, search: search.most_parses(args.limit), args, found: false, skipped: false };
    input::or_standard(&args.files).try_for_each(|file| job.file(file, out))?;
    Ok(if job.skipped { Answer::BadInput } else { job.found.into() })
}

struct Job<'a> {
    grammar: &'a Grammar,
    search: Search<'a>,
    args: &'a MatchArgs,
    found: bool,
    skipped: bool,
}

impl Job<'_> {
    fn file(&mut self, path: &Path, out: &mut Output) -> Result<(), Failure> {
        let name = path.display().to_string();
        if name == input::STANDARD {
            let mut numbers = 1..;
            return input::each(&[], out, |Line { place, text, fault }, out| {
                let number = numbers.next().unwrap_or_default();
                Ok(match fault {
                    Some(fault) => self.skip(format_args!("{place}{fault}"), out),
                    None => self.line(&name, number, &text, out),
                }?)
            });
        }
        let (text, faults) = input::read_lines(path).unwrap_or_else(|error| (String::new(), vec![error]));
        faults.iter().try_for_each(|fault| self.skip(format_args!("{fault}"), out))?;
        Ok(text.lines().zip(1..).try_for_each(|(line, number)| self.line(&name, number, line, out))?)
    }

    fn line(&mut self, file: &str, number: usize, line: &str, out: &mut Output) -> io::Result<()> {
        self.search.find(line).try_for_each(|found| match found {
            Ok(found) => {
                self.found = true;
                self.show(file, number, &found, out)
            }
            Err(error) if file == input::STANDARD => self.skip(format_args!("line {number}: {error}"), out),
            Err(error) => self.skip(format_args!("{file}: line {number}: {error}"), out),
        })
    }

    fn skip(&mut self, why: std::fmt::Arguments<'_>, out: &mut Output) -> io::Result<()> {
        out.flush()?;
        failure::error(why);
        self.skipped = true;
        Ok(())
    }

    fn show(&self, file: &str, line: usize, found: &Match<'_>, out: &mut Output) -> io::Result<()> {
        let (column, text, parses) = (found.column(), found.text(), found.parses().iter());
        match out.format {
            Format::Json => {
                let parse =
                    |one: &Parse| format!(r#"{{"attributes":{},"tree":{}}}"#, json(one.attributes()), tree(one.tree()));
                let (file, text, parses) = (json(&file), json(&text), parses.map(parse).join(","));
                writeln!(out, r#"{{"file":{file},"line":{line},"column":{column},"text":{text},"parses":[{parses}]}}"#)
            }
            Format::Tsv => {
                let analyses = parses.map(|parse| parse.attributes().to_string()).pad_using(1, |_| String::new());
                let (line, column) = (line.to_string(), column.to_string());
                analyses.into_iter().try_for_each(|analysis| out.tsv([file, &line, &column, text, &analysis]))
            }
            Format::Text => {
                let file = if file == input::STANDARD { String::new() } else { format!("{file}:") };
                let words = parses.clone().map(|parse| self.in_words(parse)).filter(|words| !words.is_empty());
                let words = words.unique().join(" | ");
                let gap = if words.is_empty() { "" } else { "  " };
                writeln!(out, "{file}{line}:{column}: {}{gap}{words}", out.bold(text))?;
                let full = parses.flat_map(|parse| [parse.tree().to_string(), parse.attributes().to_string()]);
                full.take_while(|_| self.args.tree)
                    .filter(|line| !line.is_empty())
                    .try_for_each(|line| writeln!(out, "     {line}"))
            }
        }
    }

    /// A parse in the grammar's words, or else its attributes, or else a tree that says more than the text.
    fn in_words(&self, parse: &Parse) -> String {
        let branches = parse.tree().root().children().any(|child| child.name().is_some());
        let tree = if branches && !self.args.tree { parse.tree().to_string() } else { String::new() };
        let ways = [self.grammar.describe(parse.attributes()).join("; "), parse.attributes().to_string(), tree];
        ways.into_iter().find(|way| !way.is_empty()).unwrap_or_default()
    }
}
