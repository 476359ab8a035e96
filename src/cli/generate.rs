//! `generate`, `complete`, `sample` and `count`.

use std::io::Write;

use clap::Args;
use kelma::{BigUint, Count, Phrases, Query};

use crate::args::{Draw, Format, Shared};
use crate::failure::{Answer, Failure, note};
use crate::output::Output;

#[derive(Args)]
pub struct CompleteArgs {
    /// How the phrases begin
    pub prefix: String,
    /// Stop after this many phrases
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub limit: usize,
    #[command(flatten)]
    pub length: Length,
}

#[derive(Args)]
pub struct Length {
    /// Only phrases of at most this many characters
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
}

#[derive(Args)]
pub struct GenerateArgs {
    /// Stop after this many phrases
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    #[command(flatten)]
    pub length: Length,
}

#[derive(Args)]
pub struct SampleArgs {
    #[command(flatten)]
    pub draw: Draw,
    /// Ignore the grammar's sampling defaults, and draw evenly from everything
    #[arg(long)]
    pub no_defaults: bool,
    #[command(flatten)]
    pub length: Length,
}

fn bounded<'g>(query: Query<'g>, length: &Length) -> Query<'g> {
    length.max_length.into_iter().fold(query, Query::max_length)
}

pub fn list(shared: &Shared, args: &GenerateArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let query = bounded(shared.query(&grammar)?, &args.length);
    let (limit, listed) = (args.limit.unwrap_or(usize::MAX), &mut query.generate());
    Ok(if print(listed, limit, out)? > 0 || limit == 0 { Answer::Yes } else { shared.nothing(query.name()) })
}

pub fn complete(shared: &Shared, args: &CompleteArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let query = bounded(shared.query(&grammar)?, &args.length);
    let mut phrases = query.complete(&args.prefix);
    let (listed, more) = (print(&mut phrases, args.limit, out)?, phrases.next().is_some());
    out.flush()?;
    if more {
        note(format_args!("there are more than {listed}; --limit shows them"));
    } else if listed == 0 {
        note(format_args!("no phrase of `{}` begins with \"{}\"", query.name(), args.prefix));
    }
    Ok((listed > 0 || more).into())
}

/// Prints up to `limit` phrases, and returns how many.
fn print(phrases: &mut Phrases<'_>, limit: usize, out: &mut Output) -> Result<usize, Failure> {
    phrases.take(limit).try_fold(0, |listed, phrase| Ok(out.phrase(&phrase?).map(|()| listed + 1)?))
}

pub fn sample(shared: &Shared, args: &SampleArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let mut query = bounded(shared.query(&grammar)?, &args.length);
    if args.no_defaults {
        query = query.without_sampling_defaults();
    }
    let phrases = query.sample(args.draw.n, args.draw.seed())?;
    if phrases.is_empty() && args.draw.n > 0 {
        return Ok(shared.nothing(query.name()));
    }
    phrases.iter().try_for_each(|phrase| out.phrase(phrase))?;
    if phrases.len() < args.draw.n {
        out.flush()?;
        let more = query.generate().nth(phrases.len()).is_some();
        let within = if more { " within the grammar's sampling defaults; --no-defaults lifts them" } else { "" };
        note(format_args!("there are only {}{within}", phrases.len()));
    }
    Ok(Answer::Yes)
}

pub fn count(shared: &Shared, length: &Length, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let count = bounded(shared.query(&grammar)?, length).count();
    match (&count, out.format) {
        (Count::Exact(exact), Format::Json) => writeln!(out, r#"{{"count":{exact}}}"#),
        (Count::AtMost(bound), Format::Json) => writeln!(out, r#"{{"at_most":{bound}}}"#),
        (Count::AtLeast(bound), Format::Json) => writeln!(out, r#"{{"at_least":{bound}}}"#),
        (_, Format::Json) => writeln!(out, r#"{{"count":"{count}"}}"#),
        _ => writeln!(out, "{count}"),
    }?;
    if matches!(count, Count::AtMost(_) | Count::AtLeast(_)) {
        note("this is a bound: an exact count would pass the work limit, or have thousands of digits");
    }
    Ok((count != Count::Exact(BigUint::ZERO)).into())
}
