//! What the rest of a phrase needs from the expression before it.
//!
//! Forgetting all else is what lets derivations share states: once no later expression mentions
//! `lemma`, a thousand verbs of one class go on as one. The same record carries a filter down to
//! where its attributes are set, so that it prunes.

use crate::grammar::Grammar;
use crate::grammar::analysis::Looks;
use crate::grammar::env::Op;
use crate::grammar::keys::{Key, KeySet, Keys};
use crate::grammar::node::{Node, NodeId};
use crate::grammar::query::Filter;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Need {
    /// The attributes that something later reads, or may clash with.
    pub live: KeySet,
    /// The values that attributes must have here, if they are set, for the phrase to be wanted.
    pub goal: Filter,
    /// A capture is open, and wants the text.
    pub text: bool,
    /// The look-backs that may still run.
    pub looks: Looks,
}

impl Need {
    /// The need of a whole phrase that must pass `filter`.
    pub fn of_phrase(filter: &Filter, root: NodeId, grammar: &Grammar, keys: &Keys) -> Need {
        // The goal alone enforces a wish on an attribute that may be unset and is never renamed.
        let checked =
            filter.0.iter().filter(|&(&key, allowed)| !allowed.unset || grammar.facts[root].moves.contains(key, keys));
        Need {
            live: checked.map(|(&key, _)| key).collect(),
            goal: filter.clone(),
            text: false,
            looks: Looks::default(),
        }
    }

    /// The need just before `node`, given this need just after it.
    pub fn before(&self, node: NodeId, grammar: &Grammar, keys: &Keys) -> Need {
        let facts = &grammar.facts[node];
        let mut before = self.clone();
        before.live.add(&facts.mentions);
        before.looks = before.looks | facts.looks;
        before.goal.0.retain(|&key, _| !facts.moves.contains(key, keys));
        if let Node::Op(Op::Rename(pairs)) = &grammar.nodes[node] {
            for &(from, to) in pairs {
                if let Some(allowed) = self.goal.0.get(&to) {
                    before.goal.restrict(from, allowed.clone());
                }
            }
        }
        before
    }

    /// The part that `node` can affect.
    pub fn narrowed_to(&self, node: NodeId, grammar: &Grammar, keys: &Keys) -> Need {
        let mentions = &grammar.facts[node].mentions;
        let mut goal = self.goal.clone();
        goal.0.retain(|&key, _| mentions.contains(key, keys));
        Need { live: self.live.intersection(mentions, keys), goal, ..*self }
    }

    /// This need as it is seen inside `scope`.
    pub fn inside(&self, scope: Key, keys: &Keys) -> Need {
        let goal = self.goal.0.iter().filter_map(|(&key, allowed)| Some((keys.strip(scope, key)?, allowed.clone())));
        Need { live: self.live.inside(scope, keys), goal: Filter(goal.collect()), ..*self }
    }
}
