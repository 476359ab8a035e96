//! A generated phrase, read off the steps of its derivation.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::chart::Chart;
use super::forest::Part;
use crate::Attributes;
use crate::grammar::env::{Env, Op};
use crate::grammar::node::Node;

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
        let pool = &mut self.contexts.monitor.pool;
        let grammar = pool.grammar;
        let (mut env, mut outer) = (Env::default(), Vec::new());
        for &step in steps {
            // The chart has already ruled out every clash.
            let changed = match step {
                Part::Set(key, value) => env.with(&[(key, value)]).ok(),
                Part::Entry(column, entry) => grammar.row_of(column, entry).with(env.pairs()).ok(),
                Part::Rename(node) => match &grammar.nodes[node] {
                    Node::Op(Op::Rename(pairs)) => env.renamed(pairs).ok(),
                    _ => None,
                },
                Part::Enter(scope) => {
                    let inner = env.enter(scope, &pool.keys);
                    outer.push(std::mem::take(&mut env));
                    Some(inner)
                }
                Part::Leave(scope) => outer.pop().map(|outer| outer.leave(scope, &env, &mut pool.keys)),
                Part::Nothing | Part::Branch(_) | Part::Text(_) => None,
            };
            env = changed.unwrap_or(env);
        }
        Phrase { text, attributes: Attributes::new(&env, &pool.keys, &grammar.values) }
    }
}
