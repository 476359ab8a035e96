//! `parse`.

use std::io::{self, BufRead, BufReader, Write};

use kelma::{BigUint, Grammar, Parse, Query, Tree, Visit};

use crate::args::{Format, ParseArgs, Shared};
use crate::failure::{self, Answer, Failure};
use crate::output::Output;

pub fn run(shared: &Shared, args: &ParseArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let mut job = Job { grammar: &grammar, query: shared.query(&grammar)?, args, out, answer: Answer::Yes };
    if !args.text.is_empty() {
        args.text.iter().try_for_each(|text| job.parse(text, ""))?;
        return Ok(job.answer);
    }
    let (mut input, mut line) = (BufReader::new(io::stdin().lock()), Vec::new());
    for number in 1.. {
        // Whoever is waiting to send the next line has every answer so far.
        if input.buffer().is_empty() {
            job.out.flush()?;
        }
        line.clear();
        let unreadable = |error| Failure::Usage(format!("cannot read standard input: {error}"));
        if input.read_until(b'\n', &mut line).map_err(unreadable)? == 0 {
            break;
        }
        let (text, place) = (String::from_utf8_lossy(&line), format!("line {number}: "));
        let bare = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\n', '\r']);
        match text {
            std::borrow::Cow::Borrowed(_) => job.parse(bare, &place)?,
            std::borrow::Cow::Owned(_) => job.give_up(bare, &place, &"this is not UTF-8")?,
        }
    }
    Ok(job.answer)
}

struct Job<'a> {
    grammar: &'a Grammar,
    query: Query<'a>,
    args: &'a ParseArgs,
    out: &'a mut Output,
    answer: Answer,
}

impl Job<'_> {
    fn parse(&mut self, text: &str, place: &str) -> io::Result<()> {
        if self.args.count {
            return match self.query.count_parses(text) {
                Ok(count) => self.count(text, &count),
                Err(error) => self.give_up(text, place, &error),
            };
        }
        let mut parses = self.query.parse(text);
        let limit = self.args.limit.unwrap_or(usize::MAX);
        let found = match parses.by_ref().take(limit.max(1)).collect::<Result<Vec<_>, _>>() {
            Ok(found) => found,
            Err(error) => return self.give_up(text, place, &error),
        };
        self.answer = self.answer.max((!found.is_empty()).into());
        if found.is_empty() && self.out.format == Format::Text {
            self.out.flush()?;
            failure::say(format_args!("{place}no parse for \"{text}\" {}", parses.mismatch()));
        }
        self.show(text, &found[..found.len().min(limit)])
    }

    /// Reports a text that could not be parsed at all. It still gets its line of JSON or TSV.
    fn give_up(&mut self, text: &str, place: &str, cause: &dyn std::fmt::Display) -> io::Result<()> {
        self.out.flush()?;
        failure::error(format_args!("{place}{cause}"));
        self.answer = Answer::BadInput;
        self.show(text, &[])
    }

    fn count(&mut self, text: &str, count: &BigUint) -> io::Result<()> {
        self.answer = self.answer.max((*count != BigUint::ZERO).into());
        match self.out.format {
            Format::Text => writeln!(self.out, "{count}"),
            Format::Json => writeln!(self.out, r#"{{"text":{},"count":{count}}}"#, json(&text)),
            Format::Tsv => self.out.tsv([text, &count.to_string()]),
        }
    }

    fn show(&mut self, text: &str, parses: &[Parse]) -> io::Result<()> {
        let out = &mut *self.out;
        match out.format {
            Format::Json => {
                let object = |parse: &Parse| {
                    format!(r#"{{"attributes":{},"tree":{}}}"#, json(parse.attributes()), tree(parse.tree()))
                };
                writeln!(
                    out,
                    r#"{{"text":{},"parses":[{}]}}"#,
                    json(&text),
                    parses.iter().map(object).collect::<Vec<_>>().join(",")
                )
            }
            Format::Tsv if parses.is_empty() => out.tsv([text, "?"]),
            Format::Tsv => parses.iter().try_for_each(|parse| out.tsv([text, &parse.attributes().to_string()])),
            Format::Text if parses.is_empty() => Ok(()),
            Format::Text => {
                writeln!(out, "{}", out.bold(text.trim()))?;
                for (number, parse) in (1..).zip(parses) {
                    let lines = explain(self.grammar, parse, self.args.tree);
                    writeln!(out, "{number:>3}. {}", lines.join("\n     "))?;
                }
                Ok(())
            }
        }
    }
}

/// A parse in plain words, and in full if that is asked for or the grammar has no words for it.
fn explain(grammar: &Grammar, parse: &Parse, in_full: bool) -> Vec<String> {
    let mut lines = grammar.describe(parse.attributes());
    let in_full = in_full || lines.is_empty();
    let one_word = !parse.tree().root().text().contains([' ', '-']);
    let pieces: Vec<_> = parse.tree().leaves().collect();
    if let Some(first) = lines.first_mut().filter(|_| one_word && pieces.len() > 1) {
        first.insert_str(0, &format!("{}: ", pieces.join("-")));
    }
    if in_full {
        lines.extend(
            [parse.tree().to_string(), parse.attributes().to_string()].into_iter().filter(|line| !line.is_empty()),
        );
    }
    lines
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// `{"rule", "children"}`, with each leaf a string. Serde would recurse as deep as the tree.
fn tree(tree: &Tree) -> String {
    let mut text = String::new();
    for visit in tree.walk() {
        if visit != Visit::Close && !text.is_empty() && !text.ends_with('[') {
            text.push(',');
        }
        text += &match visit {
            Visit::Open(rule) => format!(r#"{{"rule":{},"children":["#, json(&rule)),
            Visit::Text(leaf) => json(&leaf),
            Visit::Close => "]}".into(),
        };
    }
    text
}
