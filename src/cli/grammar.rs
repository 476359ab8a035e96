//! `grammar check`, `show`, `test` and `export`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use itertools::Itertools;
use kelma::Count;
use serde_json::json;

use crate::args::{Format, Shared};
use crate::expected::{self, Report};
use crate::failure::{Answer, Failure, note};
use crate::format::Target;
use crate::output::Output;
use crate::progress;

#[derive(Args)]
pub struct TestArgs {
    /// TSV files of expected forms
    pub files: Vec<PathBuf>,
    /// Try every phrase if there are at most this many, and else a sample of this size
    #[arg(short, value_name = "N", default_value_t = 2000)]
    pub n: usize,
    /// The seed of that sample
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
}

pub fn check(shared: &Shared, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let query = shared.query(&grammar)?;
    for name in grammar.rule_names().filter(|&name| shared.rule.is_none() || name == query.name()) {
        let shape = grammar.rule(name)?.shape();
        let kinds = [
            ("finite", shape.finite),
            ("regular", shape.regular),
            ("LL(1)", shape.ll1),
            ("left-recursive", shape.left_recursive),
        ];
        let kinds = kinds.iter().filter(|(_, holds)| *holds).map(|(kind, _)| *kind).collect::<Vec<_>>().join(", ");
        match out.format {
            Format::Text => writeln!(out, "{name}: {}", if kinds.is_empty() { "general" } else { &kinds }),
            Format::Json => out.json(&json!({"rule": name, "shape": shape})),
            Format::Tsv => out.tsv([name, &kinds]),
        }?;
    }
    let (rule, first) = (query.name(), query.generate().next());
    let empty = first.is_none();
    if !empty && out.format == Format::Text {
        writeln!(out, "no faults")?;
    }
    if let Some(Err(error)) = first {
        out.flush()?;
        note(format_args!("`{rule}` cannot be generated: {error}"));
    }
    if empty {
        out.flush()?;
        note(format_args!("`{rule}` has no phrase: its conditions cannot all hold, or its attributes always clash"));
        note("two words that each set an attribute, such as `lemma`, need scopes: `noun as subject`");
    }
    Ok((!empty).into())
}

pub fn show(shared: &Shared, table: Option<&str>, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    if let Some(name) = table {
        let rows = grammar.table(name)?;
        match (out.format, rows.split_first()) {
            (Format::Json, Some((header, rows))) => rows.iter().try_for_each(|row| {
                let cells = header.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
                out.json(&cells.collect::<std::collections::BTreeMap<_, _>>())
            }),
            _ => rows.iter().try_for_each(|row| out.tsv(row)),
        }?;
        return Ok(Answer::Yes);
    }
    let text = if shared.rule.is_some() { shared.query(&grammar)?.to_string() } else { grammar.to_string() };
    if out.format == Format::Json { out.json(&json!({"grammar": text})) } else { write!(out, "{text}") }?;
    Ok(Answer::Yes)
}

pub fn test(shared: &Shared, args: &TestArgs, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let query = shared.query(&grammar)?;
    let mut reports = Vec::new();
    for file in &args.files {
        reports.push(expected::check(file, &grammar, &query)?);
    }
    if args.files.is_empty() {
        let verdict = query.round_trip(args.n, args.seed)?;
        let which = if verdict.is_exhaustive() { "all phrases" } else { "a sample" };
        let failure = verdict
            .counterexample()
            .map(|phrase| format!("\"{phrase}\" does not parse back with {{{}}}", phrase.attributes()));
        let name = format!("round trip of `{}`, {which}", query.name());
        reports.push(Report { name, tested: verdict.tested(), failures: Vec::from_iter(failure) });
    }
    for report in &reports {
        if out.format == Format::Json {
            out.json(report)?;
        } else {
            report.failures.iter().try_for_each(|failure| writeln!(out, "{failure}"))?;
            writeln!(out, "{}: {} tested, {} failed", report.name, report.tested, report.failures.len())?;
        }
    }
    Ok(reports.iter().all(|report| report.failures.is_empty()).into())
}

pub fn export(shared: &Shared, out: &mut Output) -> Result<Answer, Failure> {
    let grammar = shared.load()?;
    let query = shared.query(&grammar)?;
    if query.generate().next().is_none() {
        return Ok(shared.nothing(query.name()));
    }
    match out.target {
        Target::Dot => write!(out, "{}", query.transducer()?.dot())?,
        Target::Unimorph if !query.shape().finite && query.count() == Count::Infinite => {
            return Err(Failure::Usage(format!(
                "`{}` has endlessly many forms: choose a --rule for words",
                query.name()
            )));
        }
        Target::Unimorph => {
            // Phrases that differ only in what UniMorph leaves out mostly come together.
            for row in query
                .generate()
                .map_ok(|phrase| query.unimorph(&phrase))
                .dedup_by(|one, other| matches!((one, other), (Ok(one), Ok(other)) if one == other))
            {
                out.tsv(row?)?;
                progress::advance();
            }
        }
        _ => write!(out, "{}", query.transducer()?.att())?,
    }
    Ok(Answer::Yes)
}
