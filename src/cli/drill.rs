//! `drill`.

use std::io::{self, Write};

use kelma::Drill;

use crate::args::{DrillArgs, Format, Shared};
use crate::failure::{Answer, Failure, note};
use crate::generate::nothing;
use crate::output::Output;

pub fn run(shared: &Shared, args: &DrillArgs, out: &mut Output) -> Result<Answer, Failure> {
    shared.without_rule("drill")?;
    let (grammar, seed) = (shared.load()?, args.draw.seed());
    let drill = shared.query(&grammar)?.drill(args.kind.as_deref(), args.draw.n, seed)?;
    let items = drill.items();
    if items.is_empty() && args.draw.n > 0 {
        return Ok(nothing(shared, args.kind.as_deref().unwrap_or("drill")));
    }
    match out.format {
        Format::Text => sheet(&drill, seed, out),
        Format::Json => items.iter().try_for_each(|item| out.json(item)),
        Format::Tsv => items.iter().try_for_each(|item| out.tsv([item.prompt(), &item.answers().join("|")])),
    }?;
    if items.len() < args.draw.n {
        out.flush()?;
        note(format_args!("there are only {} such exercises; --where can widen the drill's defaults", items.len()));
    }
    Ok(Answer::Yes)
}

fn sheet(drill: &Drill, seed: u64, out: &mut Output) -> io::Result<()> {
    writeln!(out, "{}\n{}\n", out.bold(drill.title()), drill.instructions())?;
    for (number, item) in (1..).zip(drill.items()) {
        writeln!(out, "{number:>3}. {}", item.prompt().replacen("___", &"_".repeat(16), 1))?;
    }
    writeln!(out, "\n{}", out.bold("Answers"))?;
    for (number, item) in (1..).zip(drill.items()) {
        let others = &item.answers()[1..];
        let also = if others.is_empty() { String::new() } else { format!("  (also right: {})", others.join(", ")) };
        writeln!(out, "{number:>3}. {}{also}", item.answers()[0])?;
    }
    writeln!(out, "\n--seed {seed} makes this sheet again.")
}
