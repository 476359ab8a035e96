//! Expressions as the engines read them: names resolved, sugar gone, equal parts shared.

use std::sync::{Arc, OnceLock};

use super::Grammar;
use super::env::Op;
use super::expr::{Expr, Look};
use super::id::ids;
use super::keys::Key;
use super::lookahead::Follow;
use crate::text::{BOUNDARY, Spelling};

ids! {
    NodeId;
    RuleId;
    ClassId;
    ColumnId;
    /// One captured name of one rule.
    Slot;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Text(Spelling),
    Class(ClassId),
    Column(ColumnId),
    End,
    Rule(RuleId),
    /// With no items, the empty text.
    Seq(Box<[NodeId]>),
    /// With no branches, failure.
    Alt(Box<[NodeId]>),
    /// `first | not_ahead(first) second`, without matching `first` twice.
    Ordered {
        first: NodeId,
        second: NodeId,
    },
    /// `body` is never nullable in a grammar that loaded.
    Repeat {
        body: NodeId,
        fewest_first: bool,
    },
    Look(Look, NodeId),
    Capture(Slot, NodeId),
    /// What a capture spelled, again.
    Echo(Slot),
    /// An attribute's value.
    Spell(Key),
    Op(Op),
    Scope(Key, NodeId),
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub name: Arc<str>,
    pub source: Expr,
    pub body: NodeId,
    /// The one node that calls this rule.
    pub call: NodeId,
    /// Worked out at first use.
    pub follow: OnceLock<Follow>,
}

impl Rule {
    /// Whether trees show the rule. One whose name begins with `_` gives its parts to its caller.
    pub fn is_shown(&self) -> bool {
        !self.name.starts_with('_')
    }
}

/// A set of letters. Where one letter begins another, as in a digraph, the longer wins.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub name: Arc<str>,
    pub letters: Vec<Letter>,
    /// Whether any other character counts as a letter too, as it does for `one`.
    pub open: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Letter {
    pub spelling: Spelling,
    /// The condition, after this letter, that no longer letter of the class stands here.
    pub guard: Option<NodeId>,
}

impl Letter {
    /// Its one character, if that alone decides a match.
    pub fn plain(&self) -> Option<char> {
        let mut chars = self.spelling.folded().chars();
        chars.next().filter(|_| chars.next().is_none() && self.guard.is_none())
    }
}

impl Class {
    /// The longest listed letter that begins the folded `text`.
    fn listed(&self, text: &str) -> Option<&Spelling> {
        let first = text.as_bytes().first();
        let mut longest: Option<&Spelling> = None;
        for letter in &self.letters {
            let folded = letter.spelling.folded();
            if folded.as_bytes().first() == first && text.starts_with(folded) {
                if letter.guard.is_none() {
                    return Some(&letter.spelling);
                }
                longest = longest.filter(|found| found.folded().len() > folded.len()).or(Some(&letter.spelling));
            }
        }
        longest
    }
}

/// What a text or a class has matched.
#[derive(Clone, Copy)]
pub(crate) enum Read<'g> {
    Own(&'g Spelling),
    /// So many bytes, which the grammar does not list.
    Other(usize),
}

impl<'g> Read<'g> {
    pub fn len(self) -> usize {
        match self {
            Read::Own(spelling) => spelling.shown().len(),
            Read::Other(length) => length,
        }
    }

    /// Its spelling in a tree, given the unfolded input from where it begins.
    pub fn shown(self, rest: &'g str) -> &'g str {
        if let Read::Own(spelling) = self { spelling.shown() } else { &rest[..self.len()] }
    }
}

impl Grammar {
    /// What `node` matches at the start of the folded `rest`, if it is a text or a class.
    pub(crate) fn read(&self, node: NodeId, rest: &str) -> Option<Read<'_>> {
        match &self.nodes[node] {
            Node::Text(text) => rest.starts_with(text.folded()).then_some(Read::Own(text)),
            &Node::Class(class) => {
                let class = &self.classes[class];
                let other =
                    || rest.chars().next().filter(|&c| class.open && c != BOUNDARY).map(|c| Read::Other(c.len_utf8()));
                class.listed(rest).map(Read::Own).or_else(other)
            }
            _ => None,
        }
    }
}
