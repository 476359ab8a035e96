//! The attributes of a derivation in progress, and the operations on them (Pace, section 4.2).

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::id::{Interner, ids};
use super::keys::{Key, KeySet, Keys};

ids! {
    /// An attribute's value.
    Value;
}

pub(crate) type Values = Interner<Value, Arc<str>>;

/// Sorted by key, with each key once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Env(Vec<(Key, Value)>);

/// An attribute was given two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub key: Key,
    pub old: Value,
    pub new: Value,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Op {
    Set(Key, Value),
    Copy { to: Key, from: Key },
    Rename(Box<[(Key, Key)]>),
    IsSet(Key),
    Is(Key, Box<[Value]>),
    Same(Key, Key),
    Among { key: Key, list: Key },
}

/// What an operation does to some attributes.
pub(crate) enum Effect {
    Fail,
    Clash(Clash),
    Keep,
    Change(Env),
}

impl Op {
    pub fn apply(&self, env: &Env, values: &Values) -> Effect {
        let test = |holds| if holds { Effect::Keep } else { Effect::Fail };
        let change = |changed: Result<Env, Clash>| changed.map_or_else(Effect::Clash, Effect::Change);
        let set = |key, new| match env.get(key) {
            Some(old) if old == new => Effect::Keep,
            _ => change(env.with(&[(key, new)])),
        };
        match *self {
            Op::Set(key, value) => set(key, value),
            Op::Copy { to, from } => env.get(from).map_or(Effect::Fail, |value| set(to, value)),
            Op::Rename(ref pairs) => change(env.renamed(pairs)),
            Op::IsSet(key) => test(env.get(key).is_some()),
            Op::Is(key, ref allowed) => test(env.get(key).is_some_and(|value| allowed.contains(&value))),
            Op::Same(one, other) => test(env.get(one).is_some() && env.get(one) == env.get(other)),
            Op::Among { key, list } => test(
                env.get(key)
                    .zip(env.get(list))
                    .is_some_and(|(value, list)| values[list].split(' ').any(|word| word == &*values[value])),
            ),
        }
    }

    /// The attributes that it reads or writes.
    pub fn keys(&self) -> KeySet {
        match *self {
            Op::Set(key, _) | Op::IsSet(key) | Op::Is(key, _) => KeySet::from_iter([key]),
            Op::Copy { to: one, from: other } | Op::Same(one, other) | Op::Among { key: one, list: other } => {
                KeySet::from_iter([one, other])
            }
            Op::Rename(ref pairs) => pairs.iter().flat_map(|&(from, to)| [from, to]).collect(),
        }
    }
}

impl Env {
    pub fn pairs(&self) -> &[(Key, Value)] {
        &self.0
    }

    pub fn into_pairs(self) -> Vec<(Key, Value)> {
        self.0
    }

    pub fn get(&self, key: Key) -> Option<Value> {
        // Most sets are too small to gain from a search.
        let skipped = if self.0.len() > 64 { self.0.partition_point(|pair| pair.0 < key) } else { 0 };
        self.0[skipped..].iter().take(64).find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    /// These attributes and those.
    pub fn with(&self, pairs: &[(Key, Value)]) -> Result<Env, Clash> {
        let mut all = Vec::with_capacity(self.0.len() + pairs.len());
        all.extend_from_slice(&self.0);
        for &(key, new) in pairs {
            match all.binary_search_by_key(&key, |pair| pair.0) {
                Ok(at) if all[at].1 == new => {}
                Ok(at) => return Err(Clash { key, old: all[at].1, new }),
                Err(at) => all.insert(at, (key, new)),
            }
        }
        Ok(Env(all))
    }

    pub fn filtered(&self, keep: impl Fn(Key) -> bool) -> Env {
        Env(self.0.iter().copied().filter(|&(key, _)| keep(key)).collect())
    }

    /// Moves each value that is set from its first name to its second, all at once.
    pub fn renamed(&self, pairs: &[(Key, Key)]) -> Result<Env, Clash> {
        let moved: Vec<_> = pairs.iter().filter_map(|&(from, to)| Some((to, self.get(from)?))).collect();
        self.filtered(|key| pairs.iter().all(|&(from, _)| from != key)).with(&moved)
    }

    /// What `a` starts with in `a as scope`: the attributes already in that scope.
    pub fn enter(&self, scope: Key, keys: &Keys) -> Env {
        self.0.iter().filter_map(|&(key, value)| Some((keys.strip(scope, key)?, value))).collect()
    }

    /// These attributes, with all of `scope` replaced by `inner`.
    pub fn leave(&self, scope: Key, inner: &Env, keys: &mut Cow<'_, Keys>) -> Env {
        let mut pairs = self.filtered(|key| keys.scope(key) != Some(scope)).0;
        pairs.extend(inner.0.iter().map(|&(key, value)| (Keys::within(keys, scope, key), value)));
        pairs.into_iter().collect()
    }
}

/// From pairs that do not clash.
impl From<Vec<(Key, Value)>> for Env {
    fn from(mut pairs: Vec<(Key, Value)>) -> Self {
        pairs.sort_unstable_by_key(|pair| pair.0);
        pairs.dedup();
        Env(pairs)
    }
}

impl FromIterator<(Key, Value)> for Env {
    fn from_iter<I: IntoIterator<Item = (Key, Value)>>(pairs: I) -> Self {
        Vec::from_iter(pairs).into()
    }
}
