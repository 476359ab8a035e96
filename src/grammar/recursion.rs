//! Where expressions recur: at their start, at their end, or in the middle.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::analysis::Component;
use super::id::Store;
use super::node::{Node, NodeId};
use super::{Grammar, Query};

/// Where one node stands among the cycles of some kind.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Group {
    /// Nodes that lead to each other share it.
    pub id: u32,
    pub cyclic: bool,
}

/// What kind of rule a rule is, with all that it uses. See [`Query::shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Shape {
    /// It has no repetition or recursion, outside its conditions.
    pub finite: bool,
    /// It has finitely many states. Each cycle of rules recurs only at its start or only at its
    /// end, and within a condition only at its end. No name that is spelled again can hold
    /// endlessly many texts, and no look-back that uses attributes or names sees endlessly far.
    pub regular: bool,
    /// The next character decides each of its choices, and it has no context condition.
    pub ll1: bool,
    /// Some rule can reach itself before spelling anything.
    pub left_recursive: bool,
}

impl Query<'_> {
    /// Analyses the rule. This goes by how it is written: one that is not `regular` may still
    /// have a regular language.
    ///
    /// ```
    /// use kelma::{Builder, combinator::*};
    ///
    /// let grammar = Builder::new("s").rule("s", (rule("s") + text("o")) | text("n")).build()?;
    /// let shape = grammar.start().shape();
    /// assert!(shape.regular && shape.left_recursive && !shape.finite && !shape.ll1);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn shape(&self) -> Shape {
        let (grammar, root) = (self.grammar, self.root());
        let finite = !grammar.facts[root].loops;
        Shape {
            finite,
            regular: finite || !grammar.irregular()[root],
            ll1: grammar.is_ll1(root),
            left_recursive: grammar.is_left_recursive(root),
        }
    }
}

impl Grammar {
    pub(crate) fn rule_name(&self, node: NodeId) -> Option<&str> {
        if let Node::Rule(rule) = self.nodes[node] { Some(&self.rules[rule].name) } else { None }
    }

    /// The parts of `node` that may begin where it begins.
    pub(crate) fn first_parts(&self, node: NodeId) -> Vec<NodeId> {
        match &self.nodes[node] {
            Node::Seq(items) => items.iter().copied().take_while_inclusive(|&item| self.facts[item].nullable).collect(),
            _ => self.children(node),
        }
    }

    /// The parts of `node` after which it has nothing left to do.
    pub(crate) fn last_parts(&self, node: NodeId) -> Vec<NodeId> {
        match self.nodes[node] {
            Node::Seq(ref items) => Vec::from_iter(items.last().copied()),
            Node::Ordered { second, .. } => vec![second],
            Node::Rule(_) | Node::Alt(_) => self.children(node),
            _ => Vec::new(),
        }
    }

    pub(crate) fn groups(&self, edges: impl Fn(NodeId) -> Vec<NodeId>) -> Store<NodeId, Group> {
        let mut groups: Store<NodeId, Group> = std::iter::repeat_n(Group::default(), self.nodes.len()).collect();
        for (id, Component { nodes, cyclic }) in (0..).zip(self.components(edges)) {
            nodes.into_iter().for_each(|node| groups[node] = Group { id, cyclic });
        }
        groups
    }

    /// The cycles of left recursion.
    pub(crate) fn left_groups(&self) -> &Store<NodeId, Group> {
        self.lazy.left_groups.get_or_init(|| self.groups(|node| self.first_parts(node)))
    }

    pub(crate) fn is_left_recursive(&self, root: NodeId) -> bool {
        self.lazy.left_recursive.get_or_init(|| self.runs_any(|node| self.left_groups()[node].cyclic))[root]
    }

    /// A cycle of left recursion that `root` can reach, as `a -> b -> a`.
    pub(crate) fn left_cycle(&self, root: NodeId) -> Option<String> {
        let groups = self.left_groups();
        self.is_left_recursive(root).then_some(())?;
        let call = self.reachable(root).into_iter().filter(|&node| groups[node].cyclic).min()?;
        Some(self.cycle(call, &|node| self.first_parts(node)))
    }

    /// The rules on the shortest way from `start` back to it, as `a -> b -> a`. Empty if there is none.
    pub(crate) fn cycle(&self, start: NodeId, edges: &dyn Fn(NodeId) -> Vec<NodeId>) -> String {
        let (mut came_from, mut queue) = (FxHashMap::default(), VecDeque::from([start]));
        while let Some(node) = queue.pop_front() {
            for next in edges(node) {
                if next == start {
                    let back = std::iter::successors(Some(node), |node| came_from.get(node).copied()).collect_vec();
                    return back.into_iter().rev().chain([start]).filter_map(|node| self.rule_name(node)).join(" -> ");
                }
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    node
                });
            }
        }
        String::new()
    }

    /// For each node, whether it runs something that finitely many states cannot follow.
    fn irregular(&self) -> &Store<NodeId, bool> {
        self.lazy.irregular.get_or_init(|| {
            let groups = self.groups(|node| self.children(node));
            let recurs = |node: NodeId, item: NodeId| groups[item].id == groups[node].id;
            let items = |node| if let Node::Seq(items) = &self.nodes[node] { &items[..] } else { &[] };
            // A condition that is still open remembers all that it has left to do.
            let piles_up = self.runs_any(|node| items(node).iter().dropping_back(1).any(|&item| recurs(node, item)));
            // For each cycle: whether something is spelled before it recurs, and whether after.
            let mut sides = FxHashMap::<u32, (bool, bool)>::default();
            for (node, _) in self.nodes.iter().filter(|&(node, _)| groups[node].cyclic) {
                let recurring = items(node).iter().positions(|&item| recurs(node, item)).minmax().into_option();
                let spells = |items: &[NodeId]| items.iter().any(|&item| self.facts[item].longest != Some(0));
                if let Some((first, last)) = recurring {
                    let (before, after) = sides.entry(groups[node].id).or_default();
                    *before |= spells(&items(node)[..last]);
                    *after |= spells(&items(node)[first + 1..]);
                }
            }
            self.runs_any(|node| match self.nodes[node] {
                Node::Capture(_, body) => self.facts[body].loops,
                Node::Look(look, body)
                    if look.behind && self.facts[node].reach.is_none() && self.facts[body].has_memory() =>
                {
                    true
                }
                Node::Look(_, body) | Node::Ordered { first: body, .. } if piles_up[body] => true,
                Node::Scope(..) | Node::Look(..) | Node::Repeat { .. } => groups[node].cyclic,
                _ => sides.get(&groups[node].id) == Some(&(true, true)),
            })
        })
    }
}
