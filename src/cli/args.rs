//! The options that several commands share.

use std::path::PathBuf;

use clap::Args;

use crate::format::Target;

#[derive(Args, Clone)]
#[command(next_help_heading = "Shared options")]
pub struct Shared {
    /// A grammar file, or a built-in grammar: maltese or english
    #[arg(long, global = true, value_name = "FILE")]
    pub grammar: Option<PathBuf>,
    /// The rule to run [default: the grammar's start]
    #[arg(long, global = true, value_name = "NAME")]
    pub rule: Option<String>,
    /// Keep only phrases in which an attribute has one of these values; repeatable
    #[arg(long = "where", global = true, value_name = "NAME=VALUE[,VALUE]...", value_parser = condition)]
    pub conditions: Vec<Condition>,
    /// What precedes the phrase, with its space
    #[arg(long, global = true, value_name = "TEXT", allow_hyphen_values = true)]
    pub after: Option<String>,
    /// Use just the words of this list in a table; repeatable
    #[arg(long, global = true, value_name = "[TABLE=]FILE", value_parser = words)]
    pub words: Vec<Words>,
    /// Stop at a warning, such as a row of a word list that cannot be used
    #[arg(long, global = true)]
    pub strict: bool,
    /// text, json or tsv; for a drill also pdf, html, quiz, gift, anki or csv [default: by the extension of --output, else text]
    #[arg(long, global = true, hide_possible_values = true, ignore_case = true)]
    pub format: Option<Target>,
    /// Write the results to this file, whole or not at all
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Give up after this many steps [default: 10 million to generate, 30 million or more to parse]
    #[arg(long, global = true, value_name = "STEPS")]
    pub work_limit: Option<u64>,
}

/// The formats that every command writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Tsv,
}

#[derive(Clone)]
pub struct Condition {
    pub name: String,
    pub values: Vec<String>,
}

fn condition(text: &str) -> Result<Condition, &'static str> {
    let (name, values) = text.split_once('=').ok_or("expected NAME=VALUE, such as tense=perfect")?;
    let values: Vec<String> = values.split(',').map(|value| value.trim().into()).collect();
    if values.iter().any(String::is_empty) {
        Err("a value is missing")
    } else {
        Ok(Condition { name: name.trim().into(), values })
    }
}

#[derive(Clone)]
pub struct Words {
    pub table: Option<String>,
    pub file: PathBuf,
}

fn words(text: &str) -> Result<Words, std::convert::Infallible> {
    Ok(
        match text
            .split_once('=')
            .filter(|(table, _)| !table.contains(['/', '\\', '.']) && !std::path::Path::new(text).exists())
        {
            Some((table, file)) => Words { table: Some(table.into()), file: file.into() },
            None => Words { table: None, file: text.into() },
        },
    )
}

#[derive(Args)]
pub struct Draw {
    /// How many
    #[arg(short, value_name = "N", default_value_t = 10)]
    pub n: usize,
    /// The same seed gives the same result [default: a new one]
    #[arg(long)]
    seed: Option<u64>,
}

impl Draw {
    pub fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(new_seed)
    }
}

/// A random seed that is short enough to type.
pub fn new_seed() -> u64 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(()) % 1_000_000
}
