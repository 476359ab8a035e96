//! `parse`.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use kelma::{Analyser, BigUint, Error, Grammar, Parse, Query};

use crate::args::{Format, Shared};
use crate::failure::{self, Answer, Failure};
use crate::input::{self, Line, Place};
use crate::json::{json, tree};
use crate::output::Output;

/// An ambiguous grammar may give one text more parses than could ever be printed.
const MOST_PARSES: usize = 100_000;

#[derive(Args)]
pub struct ParseArgs {
    /// What to parse [default: each line of standard input]
    pub text: Vec<String>,
    /// Print only how many parses each text has
    #[arg(long)]
    pub count: bool,
    /// Show at most this many parses of each text [default: all, and more than 100000 is an error]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Show each parse's attributes and tree as well as its plain words
    #[arg(long)]
    pub tree: bool,
    /// Show each parse's reduced phrase marker as well
    #[arg(long)]
    pub rpm: bool,
    /// The parser to use
    #[arg(long, default_value = "auto")]
    pub engine: Engine,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Engine {
    /// Descent for an LL(1) rule, an automaton for a stream of words, and else Earley
    Auto,
    /// The list of successes; refuses left recursion
    Descent,
    /// The general parser
    Earley,
    /// Recursive ascent: yes or no, for context-free rules
    Ascent,
    /// The minimal automaton, for regular rules
    Automaton,
}

impl From<Engine> for kelma::Engine {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Auto => Self::Auto,
            Engine::Descent => Self::Descent,
            Engine::Earley => Self::Earley,
            Engine::Ascent => Self::Ascent,
            Engine::Automaton => Self::Automaton,
        }
    }
}

pub fn run(shared: &Shared, args: &ParseArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let query = shared.query(&grammar)?.engine(args.engine.into());
    let (mut analyser, mut answer) = (query.analyser(), Answer::Yes);
    input::each(&args.text, out, |Line { place, text, fault }, out| {
        let mut job = Job { grammar: &grammar, query: &query, analyser: &mut analyser, args, out, answer: &mut answer };
        match fault {
            Some(fault) => Ok(job.give_up(&text, place, &fault)?),
            None => job.parse(&text, place),
        }
    })?;
    Ok(answer)
}

struct Job<'a, 'g> {
    grammar: &'a Grammar,
    query: &'a Query<'g>,
    analyser: &'a mut Analyser<'g>,
    args: &'a ParseArgs,
    out: &'a mut Output,
    answer: &'a mut Answer,
}

impl Job<'_, '_> {
    fn parse(&mut self, text: &str, place: Place) -> Result<(), Failure> {
        match self.answer_for(text, place) {
            Err(Failure::Library(error @ (Error::WorkLimit { .. } | Error::Limit { .. }))) => {
                Ok(self.give_up(text, place, &error)?)
            }
            other => other,
        }
    }

    fn answer_for(&mut self, text: &str, place: Place) -> Result<(), Failure> {
        if self.args.count {
            return Ok(self.count(text, &self.query.count_parses(text)?)?);
        }
        if self.args.engine == Engine::Ascent {
            return Ok(self.verdict(text, self.query.recognises(text)?)?);
        }
        if self.out.format == Format::Tsv {
            return self.rows(text, place);
        }
        let mut parses = self.query.parse(text);
        let first = parses.next().transpose()?;
        *self.answer = (*self.answer).max(first.is_some().into());
        if first.is_none() && self.out.format == Format::Text {
            self.out.flush()?;
            failure::say(format_args!("{place}no parse for \"{text}\" {}", parses.mismatch()));
            let bare = text.trim_end().trim_end_matches(['.', '!', '?']);
            if bare != text.trim_end() && self.query.recognises(bare)? {
                failure::note("it parses without the punctuation at its end");
            }
        }
        // There may be more parses than memory could hold, so each is written as it comes.
        let (mut failed, limit) = (Ok(()), self.args.limit.unwrap_or(MOST_PARSES));
        let others = parses.by_ref().map_while(|parse| parse.map_err(|error| failed = Err(error)).ok());
        self.show(text, first.into_iter().chain(others).take(limit))?;
        if self.args.limit.is_none() && parses.next().is_some() {
            self.too_many(place)?;
        }
        Ok(failed.or_else(|error| self.report(place, &error))?)
    }

    fn rows(&mut self, text: &str, place: Place) -> Result<(), Failure> {
        let limit = self.args.limit.unwrap_or(MOST_PARSES);
        // The analyser is the quicker, but holds all the rows of a text at once.
        let all = self.analyser.analyse(text, limit.min(MOST_PARSES) + 1)?;
        all.iter().take(limit).try_for_each(|attributes| self.out.tsv([text, attributes.as_str()]))?;
        match all.len() {
            0 => {
                *self.answer = (*self.answer).max(Answer::No);
                self.out.tsv([text, "?"])?;
            }
            held if held > MOST_PARSES && self.args.limit.is_none() => self.too_many(place)?,
            held if held > MOST_PARSES => {
                for parse in self.query.parse(text).take(limit).skip(held) {
                    self.out.tsv([text, parse?.attributes().as_str()])?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn too_many(&mut self, place: Place) -> io::Result<()> {
        self.report(place, &format_args!("this text passes the limit of {MOST_PARSES} parses; use --count or --limit"))
    }

    fn verdict(&mut self, text: &str, yes: bool) -> io::Result<()> {
        *self.answer = (*self.answer).max(yes.into());
        let word = if yes { "yes" } else { "no" };
        match self.out.format {
            Format::Text => writeln!(self.out, "{word}"),
            Format::Json => writeln!(self.out, r#"{{"text":{},"recognised":{yes}}}"#, json(&text)),
            Format::Tsv => self.out.tsv([text, word]),
        }
    }

    fn report(&mut self, place: Place, cause: &dyn std::fmt::Display) -> io::Result<()> {
        self.out.flush()?;
        failure::error(format_args!("{place}{cause}"));
        *self.answer = Answer::BadInput;
        Ok(())
    }

    /// Reports a text that could not be parsed at all. It still gets its line of JSON, TSV or counts.
    fn give_up(&mut self, text: &str, place: Place, cause: &dyn std::fmt::Display) -> io::Result<()> {
        self.report(place, cause)?;
        match self.out.format {
            Format::Text if self.args.count || self.args.engine == Engine::Ascent => writeln!(self.out, "?"),
            _ => self.show(text, std::iter::empty()),
        }
    }

    fn count(&mut self, text: &str, count: &BigUint) -> io::Result<()> {
        *self.answer = (*self.answer).max((*count != BigUint::ZERO).into());
        match self.out.format {
            Format::Text => writeln!(self.out, "{count}"),
            Format::Json => writeln!(self.out, r#"{{"text":{},"count":{count}}}"#, json(&text)),
            Format::Tsv => self.out.tsv([text, &count.to_string()]),
        }
    }

    fn show(&mut self, text: &str, parses: impl Iterator<Item = Parse>) -> io::Result<()> {
        let (out, mut parses) = (&mut *self.out, parses.enumerate().peekable());
        match out.format {
            Format::Json => {
                write!(out, r#"{{"text":{},"parses":["#, json(&text))?;
                for (index, parse) in parses {
                    let comma = if index > 0 { "," } else { "" };
                    let marker = if self.args.rpm {
                        format!(r#","rpm":{}"#, json(&parse.tree().phrase_marker()))
                    } else {
                        String::new()
                    };
                    write!(
                        out,
                        r#"{comma}{{"attributes":{},"tree":{}{marker}}}"#,
                        json(parse.attributes()),
                        tree(parse.tree())
                    )?;
                }
                writeln!(out, "]}}")
            }
            Format::Tsv => out.tsv([text, "?"]),
            Format::Text if parses.peek().is_none() => Ok(()),
            Format::Text => {
                writeln!(out, "{}", out.bold(text.trim()))?;
                parses.try_for_each(|(index, parse)| {
                    let mut lines = explain(self.grammar, &parse, self.args.tree);
                    lines.extend(
                        self.args
                            .rpm
                            .then(|| parse.tree().phrase_marker())
                            .into_iter()
                            .flatten()
                            .map(|own| format!("· {own}")),
                    );
                    writeln!(out, "{:>3}. {}", index + 1, lines.join("\n     "))
                })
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
