//! What a grammar says about teaching with it: drills, sheets, mistakes and coordination.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::guide::{Conditions, Label, Sampling, Template};
use crate::text::undotted;

/// Where a drill's prompt takes its answer.
pub(crate) const GAP: &str = "___";

/// The language of a text that names none.
pub(crate) const DEFAULT_LANGUAGE: &str = "en";

/// A text in each of some languages.
pub(crate) type Translations = IndexMap<String, String>;

/// A kind of drill. Each of its items begins as a phrase that is drawn from `rule`.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Kind {
    pub title: Translations,
    pub instructions: Translations,
    pub rule: String,
    /// What every item keeps to.
    pub only: Conditions,
    pub sampling: Sampling,
    /// Further preferences, for a user who asks for nothing.
    pub beginner: Conditions,
    /// The list of labels that items take in turn.
    pub balance: Option<String>,
    /// Each prompt's two sides of the gap. Items take them in turn.
    pub prompts: Vec<[Template; 2]>,
    /// The attributes that the prompt gives away.
    pub given: Vec<String>,
    pub task: Task,
    /// Its phrases are printed with a capital and a full stop.
    pub sentences: bool,
    pub near: Option<Near>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Task {
    /// Write the phrase.
    Produce,
    /// Write it from a related one, which shares all its attributes but these.
    Transform { rule: String, conditions: Conditions, free: Vec<String> },
    /// Write the branch of this rule that is left out.
    Fill(String),
    /// Say what it is, in the first of these forms or any other.
    Identify(Vec<Template>),
    /// Write it without the mistake that it is shown with.
    Mend,
    /// Write the blanks of its word's paradigm.
    Table,
    /// Conjoin it with a sentence that meets these conditions, and shares all its attributes but the free ones.
    Join { conditions: Conditions, free: Vec<String> },
}

/// The answers that are well formed but say something else.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Near {
    pub rule: String,
    /// The attributes that they differ in. One with no values may have any.
    pub vary: Conditions,
    pub means: Template,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sheets {
    /// The tag of the grammar's own language.
    pub language: Option<String>,
    /// The letters that a plain keyboard lacks.
    pub letters: Vec<String>,
    /// What marks the spelling that is taught, in any scope.
    pub standard: Conditions,
    /// The attributes that teachers choose by.
    pub filters: IndexMap<String, Filter>,
    /// For some columns, what else a word list's header may call them.
    pub headings: Vec<(String, Vec<String>)>,
    /// For each language, the fixed words that differ from the built-in ones.
    pub wording: IndexMap<String, IndexMap<String, String>>,
}

impl Sheets {
    /// The value of an attribute that has this label, or has it in brackets.
    pub fn labelled(&self, attribute: &str, text: &str) -> Option<&str> {
        let fits = |label: &str| {
            label.split(['(', ')']).any(|part| !part.is_empty() && undotted(part.trim()) == undotted(text))
        };
        self.filters.get(attribute)?.values.iter().find(|(_, label)| fits(label)).map(|(value, _)| value.as_str())
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Filter {
    pub title: String,
    /// Each value with its label. With none, it offers all that the attribute has.
    pub values: Vec<(String, String)>,
}

/// The fixed words of sheets and marking, by key.
pub(crate) const WORDING: &[(&str, &str)] = &[
    ("language", "English"),
    ("title", "Worksheet"),
    ("name", "Name"),
    ("class", "Class"),
    ("date", "Date"),
    ("example", "Example"),
    ("answers", "Answers"),
    ("also_right", "also right"),
    ("version", "Version"),
    ("page", "Page"),
    ("seed", "seed"),
    ("check", "Check"),
    ("again", "Try the missed ones again"),
    ("score", "Score"),
    ("right", "Right."),
    ("wrong", "The answer is {answer}"),
    ("undotted", "Nearly. Mind the dots, bars and accents: {answer}"),
];

/// A kind of mistake in running text.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Check {
    /// What is right.
    pub rule: String,
    pub method: Method,
    /// The reason is the first of these that fits.
    pub reasons: Vec<Label>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Method {
    /// The rule `written` matches the start of a word, rightly spelled or not. A mistake that
    /// meets `likely` is one that pupils make. Before a word in capitals, the rule `initials` says what is right.
    Spelling { written: String, initials: Option<String>, likely: Conditions },
    /// A sentence parses only if these attributes may clash. It is mended by changing the `free`
    /// ones, if it then meets one of `sure`.
    Agreement { clashing: Vec<String>, free: Vec<String>, sure: Vec<Conditions> },
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Coordination {
    /// The first is the one that is written.
    pub conjunctions: Vec<String>,
    /// The rule of a simple sentence, if that is not the start.
    pub rule: Option<String>,
    /// The words that, at the end, ask for conjuncts to be paired in order.
    pub respectively: Vec<String>,
    /// The words that stay with the one after them.
    pub inseparable: Vec<String>,
    /// The words that may be shared, but need something after them.
    pub never_last: Vec<String>,
    pub agreement: Option<Agreement>,
}

/// How conjoined subjects agree.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Agreement {
    /// The rule of a subject.
    pub rule: String,
    /// They agree as the first of these phrases whose conditions one of them meets.
    pub stand_ins: Vec<Label>,
    /// The attributes and scopes of a sentence that come from its subject.
    pub changes: Vec<String>,
    /// The attributes that tell one subject from another.
    pub head: Vec<String>,
}
