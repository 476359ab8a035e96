//! What can go wrong.

use crate::diagnostic::Diagnostics;

/// An error from any part of the library.
///
/// ```
/// use kelma::{Error, NameKind};
///
/// let grammar = kelma::Grammar::builtin("english")?;
/// let error = grammar.rule("nuon").unwrap_err();
/// assert!(matches!(error, Error::Unknown { kind: NameKind::Rule, .. }));
/// assert_eq!(error.to_string(), "unknown rule `nuon`: did you mean `noun`?");
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A grammar or a word list is faulty. Every fault found is here.
    #[error("{0}")]
    Load(Diagnostics),

    /// A name is not one of the grammar's.
    #[error("unknown {kind} `{name}`: {hint}")]
    #[non_exhaustive]
    Unknown {
        /// What the name should have named.
        kind: NameKind,
        /// The name as it was given.
        name: String,
        /// What to try instead.
        hint: String,
    },

    /// A file is in no encoding that [`decode`](crate::decode) knows.
    #[error("line {line} is not text in UTF-8, UTF-16 or ISO-8859-3; save the file as UTF-8")]
    #[non_exhaustive]
    Encoding {
        /// The first line that cannot be read, counted from 1.
        line: usize,
    },

    /// The grammar lacks the section that describes what was asked for.
    #[error("this grammar has no `{section}` section")]
    #[non_exhaustive]
    Undeclared {
        /// The section's key in a grammar file.
        section: &'static str,
    },

    /// The chosen [`Engine`](crate::Engine) cannot do this.
    #[error("the {engine} engine {reason}")]
    #[non_exhaustive]
    Unsupported {
        /// The engine's name.
        engine: &'static str,
        /// What it cannot do.
        reason: String,
    },

    /// A text that had to be a phrase of the rule is not.
    #[error("no parse for \"{text}\" {mismatch}")]
    #[non_exhaustive]
    NoParse {
        /// The text.
        text: String,
        /// How far it parsed, and what was expected there.
        mismatch: String,
    },

    /// Something is larger than the library takes.
    #[error("{what} passes the limit of {limit}")]
    #[non_exhaustive]
    Limit {
        /// What is too large.
        what: &'static str,
        /// The most that it may be.
        limit: u64,
    },

    /// The work passed [`Query::work_limit`](crate::Query::work_limit).
    #[error("gave up at the work limit of {limit} steps: the grammar is too ambiguous, or its conditions too costly")]
    #[non_exhaustive]
    WorkLimit {
        /// The limit that was in force.
        limit: u64,
    },
}

impl Error {
    pub(crate) fn unknown<'a>(kind: NameKind, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Error::Unknown { kind, name: name.into(), hint: crate::text::did_you_mean(name, known) }
    }
}

/// The kinds of thing that a grammar names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameKind {
    /// A grammar built into the library.
    Grammar,
    /// A rule.
    Rule,
    /// A table of words.
    Table,
    /// An attribute.
    Attribute,
    /// A value of an attribute.
    Value,
    /// A word of the lexicon.
    Word,
    /// A kind of drill.
    Drill,
    /// A language of instructions.
    Language,
}

impl std::fmt::Display for NameKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}
