//! The values that a chart's states are made of, each stored once so that a state is a few ids.

use std::borrow::Cow;

use super::budget::Budget;
use super::forest::Part;
use crate::grammar::Grammar;
use crate::grammar::env::{Effect, Env, Op};
use crate::grammar::id::{Interner, ids};
use crate::grammar::keys::{Key, KeySet, Keys};
use crate::grammar::node::Slot;
use crate::{Error, Query};

ids! {
    EnvId;
    TextId;
    CapturesId;
}

pub(crate) type Texts = Interner<TextId, Box<str>>;

/// Refuses a length that no generated phrase may have.
pub(crate) fn check_length(length: usize) -> Result<usize, Error> {
    const LONGEST: usize = 1_000_000;
    if length > LONGEST {
        Err(Error::Limit { what: "the length of a phrase", limit: LONGEST as u64 })
    } else {
        Ok(length)
    }
}

/// The default id of each kind stands for the empty value.
pub(crate) struct Pool<'g> {
    pub grammar: &'g Grammar,
    pub keys: Cow<'g, Keys>,
    pub budget: Budget,
    pub envs: Interner<EnvId, Env>,
    pub texts: Texts,
    captures: Interner<CapturesId, Vec<(Slot, TextId)>>,
}

impl<'g> Pool<'g> {
    pub fn new(query: &Query<'g>, budget: Budget) -> Self {
        Pool {
            grammar: query.grammar,
            keys: query.keys.clone(),
            budget,
            envs: Interner::with_default(),
            texts: Interner::with_default(),
            captures: Interner::with_default(),
        }
    }

    pub fn env(&mut self, env: Env) -> EnvId {
        self.budget.spend(env.pairs().len() / 16);
        self.envs.intern(env)
    }

    pub fn text(&mut self, text: &str) -> TextId {
        self.budget.spend(text.len() / 16);
        self.texts.find(text).unwrap_or_else(|| self.texts.intern(text.into()))
    }

    /// The text that one step of the generator spells.
    pub fn spelled(&self, step: Part) -> &str {
        match step {
            Part::Text(text) => &self.texts[text],
            Part::Entry(column, entry) => self.grammar.columns[column].entries[entry as usize].spelling.shown(),
            _ => "",
        }
    }

    /// The text of a derivation of the generator.
    pub fn spell(&self, steps: &[Part]) -> Result<String, Error> {
        let pieces = || steps.iter().map(|&step| self.spelled(step));
        let mut text = String::with_capacity(check_length(pieces().map(str::len).sum())?);
        text.extend(pieces());
        Ok(text)
    }

    pub fn append(&mut self, text: TextId, more: &str) -> TextId {
        self.text(&[&self.texts[text], more].concat())
    }

    pub fn captured(&self, captures: CapturesId, slot: Slot) -> Option<TextId> {
        self.captures[captures].iter().find(|capture| capture.0 == slot).map(|capture| capture.1)
    }

    pub fn bind(&mut self, captures: CapturesId, slot: Slot, text: TextId) -> CapturesId {
        let others = self.captures[captures].iter().copied().filter(|capture| capture.0 != slot);
        let mut all: Vec<_> = others.chain([(slot, text)]).collect();
        all.sort_unstable();
        self.budget.spend(all.len() / 16);
        self.captures.intern(all)
    }

    /// The attributes after `op`, unless it fails.
    pub fn apply(&mut self, op: &Op, env: EnvId) -> Option<EnvId> {
        match op.apply(&self.envs[env], &self.grammar.values) {
            Effect::Fail | Effect::Clash(_) => None,
            Effect::Keep => Some(env),
            Effect::Change(env) => Some(self.env(env)),
        }
    }

    /// The attributes that are in `set`, or with `inside` false those that are not.
    pub fn select(&mut self, env: EnvId, set: &KeySet, inside: bool) -> EnvId {
        self.filtered(env, |key, keys| set.contains(key, keys) == inside)
    }

    pub fn filtered(&mut self, env: EnvId, keep: impl Fn(Key, &Keys) -> bool) -> EnvId {
        if env == EnvId::default() || self.envs[env].pairs().iter().all(|&(key, _)| keep(key, &self.keys)) {
            return env;
        }
        self.env(self.envs[env].filtered(|key| keep(key, &self.keys)))
    }

    /// Two sets of attributes that have no name in common.
    pub fn union(&mut self, one: EnvId, other: EnvId) -> EnvId {
        if one.min(other) == EnvId::default() {
            return one.max(other);
        }
        self.env([one, other].iter().flat_map(|&env| self.envs[env].pairs()).copied().collect())
    }

    pub fn enter(&mut self, env: EnvId, scope: Key) -> EnvId {
        self.env(self.envs[env].enter(scope, &self.keys))
    }

    pub fn leave(&mut self, outer: EnvId, scope: Key, inner: EnvId) -> EnvId {
        let env = self.envs[outer].leave(scope, &self.envs[inner], &mut self.keys);
        // Recursion through a scope makes ever longer names.
        self.budget.spend(env.pairs().iter().map(|&(key, _)| self.keys.name(key).len() / 32).sum());
        self.env(env)
    }
}
