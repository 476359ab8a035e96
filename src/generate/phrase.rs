//! A generated phrase, read off the steps of its derivation.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::chart::Chart;
use crate::Attributes;
use crate::derivation::forest::Part;

/// A text with its attributes. It serialises as `{"text", "attributes"}`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Phrase {
    text: String,
    attributes: Attributes,
}

impl Phrase {
    /// The text, without what [`Query::after`](crate::Query::after) put before it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its attributes.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// Stands for the phrase in a set of millions. With 128 bits, none will collide.
    pub(super) fn fingerprint(&self) -> u128 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        let low = hasher.finish();
        hasher.write_u8(1);
        u128::from(hasher.finish()) << 64 | u128::from(low)
    }
}

impl std::fmt::Display for Phrase {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&self.text)
    }
}

impl Chart<'_> {
    /// The text that one step spells.
    pub(super) fn spelled(&self, step: Part) -> &str {
        let pool = &self.contexts.monitor.pool;
        match step {
            Part::Text(text) => &pool.texts[text],
            Part::Entry(column, entry) => pool.grammar.columns[column].entries[entry as usize].spelling.shown(),
            _ => "",
        }
    }

    pub(super) fn phrase(&mut self, steps: &[Part]) -> Phrase {
        let text = steps.iter().map(|&step| self.spelled(step)).collect();
        Phrase { text, attributes: self.contexts.monitor.pool.attributes(steps) }
    }
}
