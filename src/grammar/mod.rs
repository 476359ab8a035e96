//! A grammar as data. This module knows no engine and no file format.

pub(crate) mod analysis;
mod attributes;
pub mod combinator;
pub(crate) mod demands;
pub(crate) mod env;
pub(crate) mod expr;
pub(crate) mod guide;
pub(crate) mod id;
pub(crate) mod keys;
pub(crate) mod labels;
pub(crate) mod lessons;
pub(crate) mod likeness;
pub(crate) mod lookahead;
pub(crate) mod node;
pub(crate) mod program;
pub(crate) mod query;
mod recursion;
mod reverse;
mod show;
#[cfg(feature = "precompiled")]
mod snapshot;
pub(crate) mod table;

use std::any::Any;
use std::fmt;
use std::sync::OnceLock;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

pub use attributes::Attributes;
pub use expr::Expr;
pub use query::{Engine, Query};
pub use recursion::Shape;

use self::analysis::{Component, Facts, LookBack};
use self::env::{Env, Value, Values};
use self::guide::Guide;
use self::id::{Interner, Store};
use self::keys::{Key, Keys};
use self::lookahead::Next;
use self::node::{Class, ClassId, ColumnId, Node, NodeId, Rule, RuleId, Slot};
use self::program::Program;
use self::recursion::Group;
use self::reverse::Reversed;
use self::table::{Column, Table, TableId};
use crate::text::Fold;
use crate::{Diagnostics, Error, NameKind};

/// A checked grammar: a relation between texts and their trees and attributes.
///
/// Get one from [`Grammar::builtin`], [`Grammar::from_file`] or a [`Builder`](crate::Builder),
/// then pick a [`rule`](Self::rule) to run. It can be shared between threads.
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// assert!(grammar.rule_names().any(|name| name == "noun"));
/// assert_eq!(grammar.table("nouns")?[0][0], "lemma");
/// assert!(grammar.start().recognises("the dog sleeps")?);
/// # Ok::<(), kelma::Error>(())
/// ```
pub struct Grammar {
    pub(crate) nodes: Interner<NodeId, Node>,
    pub(crate) facts: Store<NodeId, Facts>,
    /// The bodies of the look-backs.
    pub(crate) looked_for: Interner<LookBack, NodeId>,
    /// The body of each context condition as it was written, for messages.
    pub(crate) conditions: FxHashMap<NodeId, String>,
    pub(crate) rules: Store<RuleId, Rule>,
    pub(crate) start: RuleId,
    pub(crate) classes: Store<ClassId, Class>,
    /// The letters that `one` generates.
    pub(crate) alphabet: ClassId,
    /// The primitive `rem`.
    pub(crate) rem: NodeId,
    /// Some letters, none of them a space.
    pub(crate) word: NodeId,
    /// The bodies of each slot's captures.
    pub(crate) captured: Store<Slot, Vec<NodeId>>,
    pub(crate) tables: Store<TableId, Table>,
    pub(crate) columns: Store<ColumnId, Column>,
    pub(crate) keys: Keys,
    pub(crate) values: Values,
    /// By undotted name.
    pub(crate) domains: IndexMap<Key, Domain, FxBuildHasher>,
    pub(crate) fold: Fold,
    /// Where spaces fold, the texts that no input can be: with a space at an end, or two together.
    pub(crate) untidy: Option<NodeId>,
    pub(crate) guide: Guide,
    /// The words that a user's lists name.
    pub(crate) chosen: FxHashSet<Value>,
    pub(crate) warnings: Diagnostics,
    lazy: Lazy,
}

/// What is worked out at first use.
#[derive(Default)]
struct Lazy {
    call_components: OnceLock<Vec<Component>>,
    demands: [OnceLock<demands::Demands>; 2],
    first: OnceLock<Store<NodeId, Next>>,
    left_groups: OnceLock<Store<NodeId, Group>>,
    left_recursive: OnceLock<Store<NodeId, bool>>,
    irregular: OnceLock<Store<NodeId, bool>>,
    reversed: OnceLock<FxHashMap<NodeId, Reversed>>,
    program: OnceLock<Program>,
    /// For each rule, what an engine keeps of it.
    memos: OnceLock<Store<RuleId, OnceLock<Box<dyn Any + Send + Sync>>>>,
}

/// The values that an attribute can have.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Domain {
    pub values: IndexSet<Value, FxBuildHasher>,
    /// Whether the grammar declares the list, so that any other value is a mistake.
    pub closed: bool,
}

impl Grammar {
    pub(crate) fn empty(fold: Fold) -> Self {
        Grammar {
            nodes: Default::default(),
            facts: Default::default(),
            looked_for: Default::default(),
            conditions: Default::default(),
            rules: Default::default(),
            start: Default::default(),
            classes: Default::default(),
            alphabet: Default::default(),
            rem: Default::default(),
            word: Default::default(),
            captured: Default::default(),
            tables: Default::default(),
            columns: Default::default(),
            keys: Default::default(),
            values: Default::default(),
            domains: Default::default(),
            fold,
            untidy: None,
            guide: Default::default(),
            chosen: Default::default(),
            warnings: Default::default(),
            lazy: Lazy::default(),
        }
    }

    /// The start rule.
    pub fn start(&self) -> Query<'_> {
        Query::new(self, self.start)
    }

    /// The rule of this name.
    pub fn rule(&self, name: &str) -> Result<Query<'_>, Error> {
        let name = self.fold.clean(name);
        match self.rules.iter().find(|(_, rule)| *rule.name == name) {
            Some((rule, _)) => Ok(Query::new(self, rule)),
            None => Err(Error::unknown(NameKind::Rule, &name, self.rule_names().filter(|name| !name.starts_with('_')))),
        }
    }

    /// The names of the rules, in the order of their definitions.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.rules.values().filter(|rule| !rule.source.is_empty()).map(|rule| &*rule.name)
    }

    /// A table as text: its header, then each row with its derived cells.
    pub fn table(&self, name: &str) -> Result<&[Vec<String>], Error> {
        let table = self.tables.values().find(|table| *table.name == *name);
        let unknown = || Error::unknown(NameKind::Table, name, self.tables.values().map(|table| &*table.name));
        table.map(Table::text).ok_or_else(unknown)
    }

    /// What did not stop it from loading, such as the rows of word lists that were skipped.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// What an engine keeps of a rule, made at first use. `None` if another kind of thing is kept.
    pub(crate) fn memo<T: Any + Send + Sync>(&self, rule: RuleId, make: impl FnOnce() -> T) -> Option<&T> {
        let memos = self.lazy.memos.get_or_init(|| self.rules.values().map(|_| OnceLock::new()).collect());
        memos[rule].get_or_init(|| Box::new(make())).downcast_ref()
    }

    /// The attributes that come with an entry of a column.
    pub(crate) fn row_of(&self, column: ColumnId, entry: u32) -> &Env {
        let column = &self.columns[column];
        &self.tables[column.table].rows[column.entries[entry as usize].row]
    }

    pub(crate) fn value(&mut self, text: &str) -> Value {
        self.values.find(text).unwrap_or_else(|| self.values.intern(text.into()))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("start", &self.start().name()).finish_non_exhaustive()
    }
}
