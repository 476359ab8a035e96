//! Typed indexes, and the store that hands them out.

use std::hash::Hash;
use std::marker::PhantomData;

use indexmap::{Equivalent, IndexSet};
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub(crate) trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares index types. The size and work limits keep every store far below `u32::MAX` items.
macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
        pub(crate) struct $name(u32);

        impl $crate::grammar::id::Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(crate) use ids;

/// Equal values get one id. Ids count up in the order of first sight, so the default id is the
/// first value's.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(bound(deserialize = "T: Deserialize<'de> + Hash + Eq"))]
pub(crate) struct Interner<I, T>(IndexSet<T, FxBuildHasher>, PhantomData<I>);

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Interner(IndexSet::default(), PhantomData)
    }
}

impl<I: Id, T: Hash + Eq> Interner<I, T> {
    /// A store in which the default id stands for the default value.
    pub fn with_default() -> Self
    where
        T: Default,
    {
        let mut interner = Self::default();
        interner.intern(T::default());
        interner
    }

    pub fn intern(&mut self, value: T) -> I {
        I::new(self.0.insert_full(value).0)
    }

    pub fn into_values(self) -> impl Iterator<Item = T> {
        self.0.into_iter()
    }

    pub fn find<Q: Hash + Equivalent<T> + ?Sized>(&self, value: &Q) -> Option<I> {
        self.0.get_index_of(value).map(I::new)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.0.iter().enumerate().map(|(index, value)| (I::new(index), value))
    }
}

impl<I: Id, T> std::ops::Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

/// A vector that only its own kind of id can index.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Store<I, T>(Vec<T>, PhantomData<I>);

impl<I, T> Default for Store<I, T> {
    fn default() -> Self {
        Store(Vec::new(), PhantomData)
    }
}

impl<I: Id, T> Store<I, T> {
    pub fn with_capacity(capacity: usize) -> Self {
        Store(Vec::with_capacity(capacity), PhantomData)
    }

    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.0.iter().enumerate().map(|(index, value)| (I::new(index), value))
    }

    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }
}

impl<I, T> FromIterator<T> for Store<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        Store(values.into_iter().collect(), PhantomData)
    }
}

impl<I: Id, T> std::ops::Index<I> for Store<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> std::ops::IndexMut<I> for Store<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// A set of ids, as bits. The last word is never zero, so equal sets are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct IdSet<I>(SmallVec<[u64; 4]>, PhantomData<I>);

impl<I> Default for IdSet<I> {
    fn default() -> Self {
        IdSet(SmallVec::new(), PhantomData)
    }
}

impl<I: Id> IdSet<I> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, id: I) -> bool {
        self.0.get(id.index() / 64).is_some_and(|word| word >> (id.index() % 64) & 1 == 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = I> {
        let words = self.0.iter().enumerate().filter(|&(_, &word)| word != 0);
        words.flat_map(|(index, _)| index * 64..(index + 1) * 64).map(I::new).filter(|&id| self.contains(id))
    }

    pub fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }
}

impl<I: Id> Extend<I> for IdSet<I> {
    fn extend<V: IntoIterator<Item = I>>(&mut self, ids: V) {
        for index in ids.into_iter().map(I::index) {
            self.0.resize(self.0.len().max(index / 64 + 1), 0);
            self.0[index / 64] |= 1 << (index % 64);
        }
    }
}

impl<I: Id> FromIterator<I> for IdSet<I> {
    fn from_iter<V: IntoIterator<Item = I>>(ids: V) -> Self {
        let mut set = Self::default();
        set.extend(ids);
        set
    }
}
