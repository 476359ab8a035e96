//! First and follow sets, and the rules that one letter of look-ahead decides (Leermakers, section 5).

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Grammar;
use super::id::Store;
use super::node::{Node, NodeId, RuleId};

/// A set of folded characters, which may hold the end of the text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Next {
    ascii: u128,
    others: BTreeSet<char>,
    /// Every character.
    any: bool,
    end: bool,
}

impl Next {
    const END: Next = Next { ascii: 0, others: BTreeSet::new(), any: false, end: true };
    const ANY: Next = Next { ascii: 0, others: BTreeSet::new(), any: true, end: false };

    fn initials<'a>(texts: impl IntoIterator<Item = &'a str>) -> Next {
        let mut next = Next::default();
        for c in texts.into_iter().filter_map(|text| text.chars().next()) {
            if c.is_ascii() {
                next.ascii |= 1 << c as u32;
            } else {
                next.others.insert(c);
            }
        }
        next
    }

    /// Whether it holds what begins `rest`.
    pub fn admits(&self, rest: &str) -> bool {
        match rest.as_bytes().first() {
            None => self.end,
            Some(&byte) if byte.is_ascii() => self.any || self.ascii >> byte & 1 == 1,
            Some(_) => self.any || rest.chars().next().is_some_and(|c| self.others.contains(&c)),
        }
    }

    fn with(mut self, other: &Next) -> Next {
        self.ascii |= other.ascii;
        self.others.extend(&other.others);
        Next { any: self.any || other.any, end: self.end || other.end, ..self }
    }

    fn meets(&self, other: &Next) -> bool {
        let has_letters = |next: &Next| next.any || next.ascii != 0 || !next.others.is_empty();
        self.ascii & other.ascii != 0
            || !self.others.is_disjoint(&other.others)
            || (self.end && other.end)
            || ((self.any || other.any) && has_letters(self) && has_letters(other))
    }
}

/// What may follow each expression when one rule matches a whole text.
#[derive(Debug)]
pub(crate) struct Follow {
    sets: Store<NodeId, Next>,
    /// The next character decides every choice, and there is no context condition.
    pub ll1: bool,
}

impl Grammar {
    /// What each expression may begin with.
    fn first(&self) -> &Store<NodeId, Next> {
        self.lazy.first.get_or_init(|| {
            self.solve(&self.components(|node| self.first_parts(node)), Next::default(), |node, known, _| {
                match self.nodes[node] {
                    Node::Text(ref text) => Next::initials([text.folded()]),
                    Node::Class(class) if self.classes[class].open => Next::ANY,
                    Node::Class(class) => {
                        Next::initials(self.classes[class].letters.iter().map(|letter| letter.spelling.folded()))
                    }
                    Node::Column(column) => {
                        Next::initials(self.columns[column].entries.iter().map(|entry| entry.spelling.folded()))
                    }
                    Node::Echo(_) | Node::Spell(_) => Next::ANY,
                    Node::Look(..) => Next::default(),
                    _ => self.first_parts(node).iter().fold(Next::default(), |all, &part| all.with(&known[part])),
                }
            })
        })
    }

    /// Whether `node` may match at the start of the folded `rest`.
    pub(crate) fn may_begin(&self, node: NodeId, rest: &str) -> bool {
        self.first()[node].admits(rest) || self.facts[node].nullable
    }

    /// Whether `node` may match there and be followed by the rest of a whole text.
    pub(crate) fn may_lead(&self, node: NodeId, rest: &str, follow: &Follow) -> bool {
        self.first()[node].admits(rest) || (self.facts[node].nullable && follow.admits(node, rest))
    }

    pub(crate) fn follow(&self, rule: RuleId) -> &Follow {
        self.rules[rule].follow.get_or_init(|| {
            let (root, mut sets) = (self.rules[rule].call, Store::<NodeId, Next>::default());
            let mut reached = self.follow_sets(root);
            let ll1 = !self.is_left_recursive(root) && self.are_decided(&reached);
            self.nodes.iter().for_each(|(node, _)| _ = sets.push(reached.remove(&node).unwrap_or_default()));
            Follow { sets, ll1 }
        })
    }

    /// As [`Follow::ll1`], but keeps nothing, so it can be asked of every rule.
    pub(crate) fn is_ll1(&self, root: NodeId) -> bool {
        self.facts[root].looks.is_empty() && !self.is_left_recursive(root) && self.are_decided(&self.follow_sets(root))
    }

    fn follow_sets(&self, root: NodeId) -> FxHashMap<NodeId, Next> {
        let (mut sets, mut agenda) = (FxHashMap::<NodeId, Next>::default(), vec![(root, Next::END)]);
        while let Some((node, more)) = agenda.pop() {
            let known = sets.get(&node);
            let grown = known.into_iter().fold(more, Next::with);
            if known != Some(&grown) {
                agenda.extend(self.follow_parts(node, &grown));
                sets.insert(node, grown);
            }
        }
        sets
    }

    fn are_decided(&self, follow_sets: &FxHashMap<NodeId, Next>) -> bool {
        follow_sets.iter().all(|(&node, after)| self.is_decided(node, after))
    }

    /// What may follow each part of `node`, if `after` may follow it.
    fn follow_parts(&self, node: NodeId, after: &Next) -> Vec<(NodeId, Next)> {
        let anything = || Next::ANY.with(&Next::END);
        match self.nodes[node] {
            Node::Seq(ref items) => {
                let mut after = after.clone();
                let each = |&item: &NodeId| {
                    let before = self.leading(item, &after);
                    (item, std::mem::replace(&mut after, before))
                };
                items.iter().rev().map(each).collect()
            }
            Node::Repeat { body, .. } => vec![(body, after.clone().with(&self.first()[body]))],
            // Whether these match at all counts, whatever comes after.
            Node::Look(_, body) => vec![(body, anything())],
            Node::Ordered { first, second } => vec![(first, anything()), (second, after.clone())],
            _ => self.children(node).into_iter().map(|child| (child, after.clone())).collect(),
        }
    }

    /// What `node` and then `after` may begin with.
    fn leading(&self, node: NodeId, after: &Next) -> Next {
        let first = self.first()[node].clone();
        if self.facts[node].nullable { first.with(after) } else { first }
    }

    fn is_decided(&self, node: NodeId, after: &Next) -> bool {
        match self.nodes[node] {
            Node::Look(..) => false,
            Node::Alt(_) | Node::Ordered { .. } => {
                let mut branches = self.children(node).into_iter().map(|branch| self.leading(branch, after));
                branches.try_fold(Next::default(), |all, own| (!all.meets(&own)).then(|| all.with(&own))).is_some()
            }
            Node::Repeat { body, .. } => !self.first()[body].meets(after),
            Node::Column(column) => {
                self.columns[column].entries.iter().map(|entry| entry.spelling.folded().chars().next()).all_unique()
            }
            _ => true,
        }
    }
}

impl Follow {
    /// Whether what begins `rest` may follow `node`.
    pub fn admits(&self, node: NodeId, rest: &str) -> bool {
        self.sets[node].admits(rest)
    }
}
