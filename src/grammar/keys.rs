//! Attribute names. A name is a path, such as `subject.gender`.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::id::{IdSet, Interner, Store, ids};

ids! {
    /// An attribute's name, or a scope's.
    Key;
}

/// The names in use. A rule that recurs through `as` has endlessly many, so a run borrows the
/// grammar's and copies them only if it needs a new one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Keys {
    names: Interner<Key, Arc<str>>,
    parts: Store<Key, Parts>,
    joined: FxHashMap<(Key, Key), Key>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Parts {
    /// The outermost scope and the rest, for a dotted name.
    split: Option<(Key, Key)>,
    last: Key,
    hidden: bool,
}

impl Keys {
    pub fn intern(&mut self, name: &str) -> Key {
        let mut segments = name.rsplit('.');
        let last = self.segment(segments.next().unwrap_or(name), false);
        segments.fold(last, |rest, scope| {
            let scope = self.segment(scope, false);
            self.join(scope, rest)
        })
    }

    /// Keeps an undotted name, and every path through it, out of results. Call it before any use.
    pub fn hide(&mut self, name: &str) {
        self.segment(name, true);
    }

    fn segment(&mut self, name: &str, hidden: bool) -> Key {
        self.names.find(name).unwrap_or_else(|| {
            let last = self.names.intern(name.into());
            self.parts.push(Parts { split: None, last, hidden })
        })
    }

    pub fn join(&mut self, scope: Key, key: Key) -> Key {
        if let Some(&joined) = self.joined.get(&(scope, key)) {
            return joined;
        }
        let joined = self.names.intern(format!("{}.{}", self.names[scope], self.names[key]).into());
        let hidden = self.is_hidden(scope) || self.is_hidden(key);
        self.parts.push(Parts { split: Some((scope, key)), last: self.last(key), hidden });
        self.joined.insert((scope, key), joined);
        joined
    }

    /// [`join`](Self::join) on borrowed names.
    pub fn within(keys: &mut Cow<'_, Keys>, scope: Key, key: Key) -> Key {
        keys.joined.get(&(scope, key)).copied().unwrap_or_else(|| keys.to_mut().join(scope, key))
    }

    /// What `key` is called inside `scope`, if it is in it.
    pub fn strip(&self, scope: Key, key: Key) -> Option<Key> {
        self.parts[key].split.filter(|&(outer, _)| outer == scope).map(|(_, rest)| rest)
    }

    /// The outermost scope of a dotted name.
    pub fn scope(&self, key: Key) -> Option<Key> {
        self.parts[key].split.map(|(scope, _)| scope)
    }

    /// The name without its scopes, under which values are declared.
    pub fn last(&self, key: Key) -> Key {
        self.parts[key].last
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_hidden(&self, key: Key) -> bool {
        self.parts[key].hidden
    }

    pub fn name(&self, key: Key) -> &Arc<str> {
        &self.names[key]
    }

    pub fn find(&self, name: &str) -> Option<Key> {
        self.names.find(name)
    }
}

/// A set of attribute names, which may hold whole scopes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct KeySet {
    keys: IdSet<Key>,
    /// Every name in these scopes is in the set.
    scopes: IdSet<Key>,
    everything: bool,
}

impl KeySet {
    pub fn whole_scope(scope: Key) -> Self {
        KeySet { scopes: IdSet::from_iter([scope]), ..KeySet::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty() && self.scopes.is_empty() && !self.everything
    }

    /// The names that it holds one by one.
    pub fn listed(&self) -> impl Iterator<Item = Key> {
        self.keys.iter()
    }

    pub fn contains(&self, key: Key, keys: &Keys) -> bool {
        let in_scope = || !self.scopes.is_empty() && keys.scope(key).is_some_and(|scope| self.scopes.contains(scope));
        self.everything || self.keys.contains(key) || in_scope()
    }

    pub fn add(&mut self, other: &KeySet) {
        self.keys.add(&other.keys);
        self.scopes.add(&other.scopes);
        self.everything |= other.everything;
    }

    pub fn intersection(&self, other: &KeySet, keys: &Keys) -> KeySet {
        let mut common = KeySet { everything: self.everything && other.everything, ..KeySet::default() };
        for (one, other) in [(self, other), (other, self)] {
            common.keys.extend(one.listed().filter(|&key| other.contains(key, keys)));
            common.scopes.extend(one.scopes.iter().filter(|&scope| other.everything || other.scopes.contains(scope)));
        }
        common
    }

    /// The set as it is seen inside `scope`.
    pub fn inside(&self, scope: Key, keys: &Keys) -> KeySet {
        let mut inner: KeySet = self.listed().filter_map(|key| keys.strip(scope, key)).collect();
        inner.everything = self.everything || self.scopes.contains(scope);
        inner
    }

    /// A set of names inside `scope`, as it is seen from outside. It may hold more than is needed.
    pub fn outside(&self, scope: Key, keys: &mut Keys) -> KeySet {
        /// Nested scopes multiply names; past this many, the scope stands for them.
        const MOST_LISTED: usize = 512;
        /// A set has a bit for each name of the grammar.
        const MOST_NAMES: usize = 8192;
        if self.everything || !self.scopes.is_empty() || self.listed().count() > MOST_LISTED || keys.len() > MOST_NAMES
        {
            return KeySet::whole_scope(scope);
        }
        self.listed().map(|key| keys.join(scope, key)).collect()
    }
}

impl FromIterator<Key> for KeySet {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        KeySet { keys: keys.into_iter().collect(), ..KeySet::default() }
    }
}
