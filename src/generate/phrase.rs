//! A generated phrase, read off the steps of its derivation.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::chart::Chart;
use crate::derivation::forest::Part;
use crate::derivation::replay::Replay;
use crate::grammar::keys::Keys;
use crate::{Attributes, Error, Grammar};

/// A text with its attributes. It serialises as `{"text", "attributes"}`.
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let phrase = grammar.rule("noun")?.filter("number", &["pl"])?.complete("mi").next().unwrap()?;
/// assert_eq!((phrase.text(), phrase.attributes().get("lemma")), ("mice", Some("mouse")));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Phrase {
    text: String,
    attributes: Attributes,
}

impl Phrase {
    pub(super) fn new(text: String, steps: &[Part], grammar: &Grammar, keys: &mut Cow<'_, Keys>) -> Self {
        Phrase { text, attributes: Attributes::new(&Replay::of(steps, grammar, keys), keys, &grammar.values) }
    }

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
    pub(super) fn phrase(&mut self, steps: &[Part]) -> Result<Phrase, Error> {
        let pool = &mut self.contexts.monitor.pool;
        Ok(Phrase::new(pool.spell(steps)?, steps, pool.grammar, &mut pool.keys))
    }
}
