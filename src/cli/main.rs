//! The `kelma` command: a thin layer over the library's public API.

mod args;
mod check;
mod command;
mod conjugate;
mod coordinate;
mod drill;
mod expected;
mod failure;
mod format;
mod generate;
mod grammar;
mod input;
mod json;
mod load;
mod matching;
mod output;
mod parse;
mod practice;
mod progress;
mod render;
mod rewrite;
mod serve;
mod worksheet;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::command::{Cli, Command, GrammarCommand};
use self::failure::{Answer, Failure};
use self::output::Output;

fn main() -> ExitCode {
    let outcome = match Cli::try_parse() {
        Ok(cli) => run(&cli),
        Err(error) if error.use_stderr() => error.exit(),
        Err(help) => help.print().map(|()| Answer::Yes).map_err(Failure::Write),
    };
    progress::stop();
    match outcome {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Ok(Answer::BadInput) => ExitCode::from(2),
        Err(failure) => failure.report(),
    }
}

fn run(cli @ Cli { shared, command }: &Cli) -> Result<Answer, Failure> {
    let mut out = Output::open(shared, command.formats(), || cli.inputs())?;
    progress::start();
    let answer = match command {
        Command::Parse(args) => parse::run(shared, args, &mut out),
        Command::Generate(args) => generate::list(shared, args, &mut out),
        Command::Sample(args) => generate::sample(shared, args, &mut out),
        Command::Count(length) => generate::count(shared, length, &mut out),
        Command::Complete(args) => generate::complete(shared, args, &mut out),
        Command::Conjugate(args) => conjugate::run(shared, args, &mut out),
        Command::Drill(args) => drill::run(shared, args, &mut out),
        Command::Practice(args) => practice::run(shared, args, &mut out),
        Command::Check(args) => check::run(shared, args, &mut out),
        Command::Conjoin(args) => coordinate::conjoin(shared, args, &mut out),
        Command::Split(args) => coordinate::split(shared, args, &mut out),
        Command::Serve(args) => serve::run(shared, args, &mut out),
        Command::Match(args) => matching::run(shared, args, &mut out),
        Command::Rewrite(args) => rewrite::run(shared, args, &mut out),
        Command::Grammar(GrammarCommand::Check) => grammar::check(shared, &mut out),
        Command::Grammar(GrammarCommand::Show { table }) => grammar::show(shared, table.as_deref(), &mut out),
        Command::Grammar(GrammarCommand::Test(args)) => grammar::test(shared, args, &mut out),
        Command::Grammar(GrammarCommand::Export) => grammar::export(shared, &mut out),
        Command::Completions { shell } => completions(*shell, &mut out),
    }?;
    out.finish(answer)?;
    Ok(answer)
}

fn completions(shell: clap_complete::Shell, out: &mut Output) -> Result<Answer, Failure> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "kelma", &mut script);
    Ok(out.write_all(&script).map(|()| Answer::Yes)?)
}
