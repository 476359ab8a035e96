//! `conjugate`.

use std::io::{self, Write};

use clap::Args;
use comfy_table::{Table, presets};
use itertools::Itertools;
use kelma::{Attributes, Error, FoundBy, Grammar, Paradigm, ParadigmCell, Phrase};

use crate::args::{Format, Shared};
use crate::failure::{Answer, Failure, note, say};
use crate::load::filter;
use crate::output::Output;

#[derive(Args)]
pub struct ConjugateArgs {
    /// The verb, any of its forms, or its meaning
    pub lemma: String,
    /// Its "he" imperfect, for a verb that is not in the lexicon
    pub imperfect: Option<String>,
    /// Show the negative; short for --where polarity=negative
    #[arg(long)]
    pub negative: bool,
    /// Add a direct object suffix, such as 3sgf; short for --where object=...
    #[arg(long, value_name = "PERSON", value_delimiter = ',')]
    pub object: Vec<String>,
    /// Add an indirect object suffix, such as 1sg; short for --where recipient=...
    #[arg(long, value_name = "PERSON", value_delimiter = ',')]
    pub recipient: Vec<String>,
    /// Show the other accepted spellings too
    #[arg(long)]
    pub variants: bool,
}

pub fn run(shared: &Shared, args: &ConjugateArgs, out: &mut Output) -> Result<Answer, Failure> {
    shared.without_rule("conjugate")?;
    let (grammar, lemma) = (shared.load()?, args.lemma.as_str());
    if let Some(imperfect) = &args.imperfect {
        if let Some(word) = grammar.cited(&[lemma, imperfect])? {
            return tables(&grammar, &[word], None, shared, args, out);
        }
        let alike = grammar
            .look_up(lemma)
            .into_iter()
            .filter(|own| matches!(own.found_by(), FoundBy::Headword | FoundBy::PlainLetters));
        for word in alike.flat_map(|lookup| lookup.words().to_vec()) {
            let tables = grammar.start().paradigms(&word)?;
            tables
                .first()
                .inspect(|table| note(format_args!("the lexicon has {}; check your spelling", table.title())));
        }
        let grammar = shared.builder()?.paradigm_word(&[lemma, imperfect])?.build()?;
        let remark = "made by rule: this verb is not in the lexicon";
        return tables(&grammar, grammar.look_up(lemma)?.words(), Some(remark), shared, args, out);
    }
    let lookup = match grammar.look_up(lemma) {
        Err(unknown @ Error::Unknown { .. }) => {
            say(unknown);
            match shared.grammar {
                None => note(format_args!(
                    "for a verb that is not in the lexicon, add its \"he\" imperfect: kelma conjugate {lemma} IMPERFECT"
                )),
                Some(_) => note("for a word that is not in the lexicon, give a list with --words"),
            }
            return Ok(Answer::No);
        }
        other => other?,
    };
    let remark = match lookup.found_by() {
        FoundBy::Form => Some(format!("found by its form \"{lemma}\"")),
        FoundBy::Meaning => Some(format!("found by its meaning \"{lemma}\"")),
        FoundBy::PlainLetters => Some(format!("found as \"{lemma}\", typed without its special letters")),
        _ => None,
    };
    tables(&grammar, lookup.words(), remark.as_deref(), shared, args, out)
}

fn tables(
    grammar: &Grammar,
    words: &[Attributes],
    remark: Option<&str>,
    shared: &Shared,
    args: &ConjugateArgs,
    out: &mut Output,
) -> Result<Answer, Failure> {
    let negative = Vec::from_iter(args.negative.then(|| "negative".to_owned()));
    let shorthands = [("polarity", &negative), ("object", &args.object), ("recipient", &args.recipient)];
    let mut shorthands = shorthands.into_iter().filter(|(_, values)| !values.is_empty());
    let query = shorthands.try_fold(shared.query(grammar)?, |query, (name, values)| filter(query, name, values))?;
    let paradigms: Vec<_> = words.iter().map(|word| query.paradigms(word)).flatten_ok().try_collect()?;
    if paradigms.is_empty() {
        note(format_args!("`{}` has no such forms", args.lemma));
        words.iter().flat_map(|word| grammar.describe(word)).for_each(note);
        let whole = words.first().map(|word| grammar.start().paradigms(word)).transpose()?;
        if let Some(table) = whole.iter().flatten().next().filter(|_| !shared.conditions.is_empty()) {
            note(format_args!(
                "its table has {}; `generate` and `drill` have other phrases",
                table.columns().join(", ")
            ));
        }
    }
    remark.filter(|_| out.format != Format::Text).inspect(|remark| note(remark));
    for (index, paradigm) in paradigms.iter().enumerate() {
        if out.format == Format::Text {
            write!(out, "{}", if index > 0 { "\n" } else { "" })?;
            table(paradigm, remark, args.variants, out)?;
        } else {
            let columns =
                (0..paradigm.columns().len()).flat_map(|column| paradigm.rows().map(move |(_, cells)| &cells[column]));
            columns.flat_map(|cell| shown(cell, args.variants)).try_for_each(|form| out.phrase(form))?;
        }
    }
    Ok((!paradigms.is_empty()).into())
}

/// A cell's standard forms, and its variants if they are asked for or are all that a filter left.
fn shown(cell: &ParadigmCell, variants: bool) -> impl Iterator<Item = &Phrase> {
    let variants = if variants || cell.standard().is_empty() { cell.variants() } else { &[] };
    cell.standard().iter().chain(variants)
}

fn table(paradigm: &Paradigm, remark: Option<&str>, variants: bool, out: &mut Output) -> io::Result<()> {
    writeln!(out, "{}{}", out.bold(paradigm.title()), remark.map_or(String::new(), |remark| format!("  ({remark})")))?;
    if !paradigm.about().is_empty() {
        writeln!(out, "{}", paradigm.about().join(", "))?;
    }
    let mut table = Table::new();
    table
        .load_style(presets::UTF8_FULL_CONDENSED)
        .set_header([""].into_iter().chain(paradigm.columns().iter().map(String::as_str)));
    for (label, cells) in paradigm.rows() {
        let cells = cells.iter().map(|cell| shown(cell, variants).map(Phrase::text).unique().join(", "));
        table.add_row([label.to_owned()].into_iter().chain(cells));
    }
    writeln!(out, "{table}")
}
