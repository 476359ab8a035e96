//! How a command ends, and what it says on standard error.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use anstyle::AnsiColor;
use itertools::Itertools;

/// The outcome of a command that ran to its end. The worst of several is their maximum.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    Yes,
    No,
    /// Some of the input was reported and skipped.
    BadInput,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Answer::Yes } else { Answer::No }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Library(#[from] kelma::Error),
    #[error("cannot write the results: {0}")]
    Write(#[from] io::Error),
    #[error("{0}")]
    Usage(String),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        match self {
            Failure::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Failure::Library(kelma::Error::Load(faults)) => diagnostics(&faults),
            other => error(other),
        }
        ExitCode::from(2)
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub fn say(message: impl Display) {
    let message = message.to_string().split('\n').map(abridged).join("\n");
    crate::progress::around(|| _ = writeln!(anstream::stderr(), "{message}"));
}

/// A line without its middle, if it quotes a text too long to read.
fn abridged(line: &str) -> Cow<'_, str> {
    const KEPT: usize = 300;
    match (line.char_indices().nth(KEPT), line.char_indices().nth_back(KEPT)) {
        (Some((start, _)), Some((end, _))) if start + KEPT < end => {
            format!("{} … {}", &line[..start], &line[end..]).into()
        }
        _ => line.into(),
    }
}

pub fn error(message: impl Display) {
    let style = AnsiColor::BrightRed.on_default().bold();
    say(format_args!("{style}error{style:#}: {message}"));
}

pub fn note(message: impl Display) {
    let style = AnsiColor::BrightCyan.on_default().bold();
    say(format_args!("{style}note{style:#}: {message}"));
}

pub fn diagnostics(faults: &[kelma::Diagnostic]) {
    faults.iter().for_each(|fault| say(format_args!("{}\n", fault.styled())));
}
