//! What can be known of each expression without running it.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use serde::{Deserialize, Serialize};

use super::Grammar;
use super::env::Op;
use super::expr::Look;
use super::id::{Id, Store, ids};
use super::keys::{KeySet, Keys};
use super::node::{Node, NodeId};

ids! {
    LookBack;
}

/// Facts about one expression and all that it calls. Each errs on the side of "may".
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Facts {
    /// It may spell the empty text.
    pub nullable: bool,
    /// It may repeat or recur, outside its conditions.
    pub loops: bool,
    /// The most characters that it spells, if there is a most.
    pub longest: Option<usize>,
    /// The most characters before its start that it looks at, if there is a most.
    pub reach: Option<usize>,
    /// The look-backs that it may run.
    pub looks: Looks,
    /// The attributes that it may read or write.
    pub mentions: KeySet,
    /// The attributes that it may rename away.
    pub moves: KeySet,
    /// It reads or writes the captures of the rule that it is in.
    pub captures: bool,
}

impl Facts {
    /// Whether its matches depend on more than the text.
    pub fn has_memory(&self) -> bool {
        self.captures || !self.mentions.is_empty()
    }
}

/// A set of look-backs, by their bodies. Two may share a bit, which only makes a set look bigger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Looks(u64);

impl Looks {
    pub fn meets(self, other: Looks) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl std::ops::BitOr for Looks {
    type Output = Looks;

    fn bitor(self, other: Looks) -> Looks {
        Looks(self.0 | other.0)
    }
}

/// Nodes that all reach each other.
pub(crate) struct Component {
    /// Most come after those that they lead to, so that a few passes settle a fact.
    pub nodes: Vec<NodeId>,
    pub cyclic: bool,
}

impl Grammar {
    /// The nodes that `node` runs.
    pub(crate) fn children(&self, node: NodeId) -> Vec<NodeId> {
        match self.nodes[node] {
            Node::Rule(rule) => vec![self.rules[rule].body],
            Node::Seq(ref items) | Node::Alt(ref items) => items.to_vec(),
            Node::Ordered { first, second } => vec![first, second],
            Node::Repeat { body, .. } | Node::Look(_, body) | Node::Capture(_, body) | Node::Scope(_, body) => {
                vec![body]
            }
            _ => Vec::new(),
        }
    }

    /// `root` and all that it runs, each after what it runs unless that leads back to it.
    pub(crate) fn reachable(&self, root: NodeId) -> Vec<NodeId> {
        self.reachable_by(root, |node| self.children(node))
    }

    /// As [`reachable`](Self::reachable), but without the bodies of conditions.
    pub(crate) fn spelled_by(&self, root: NodeId) -> Vec<NodeId> {
        self.reachable_by(
            root,
            |node| if let Node::Look(..) = self.nodes[node] { Vec::new() } else { self.children(node) },
        )
    }

    pub(crate) fn reachable_by(&self, root: NodeId, edges: impl Fn(NodeId) -> Vec<NodeId>) -> Vec<NodeId> {
        let mut seen = vec![false; self.nodes.len()];
        let (mut order, mut stack) = (Vec::new(), vec![(root, false)]);
        while let Some((node, finished)) = stack.pop() {
            if finished {
                order.push(node);
            } else if !std::mem::replace(&mut seen[node.index()], true) {
                stack.push((node, true));
                stack.extend(edges(node).into_iter().rev().map(|child| (child, false)));
            }
        }
        order
    }

    /// The strongly connected components under `edges`, each after those that it leads to.
    pub(crate) fn components(&self, edges: impl Fn(NodeId) -> Vec<NodeId>) -> Vec<Component> {
        let index = |node: NodeId| NodeIndex::new(node.index());
        let mut graph = DiGraph::<NodeId, ()>::new();
        for (node, _) in self.nodes.iter() {
            graph.add_node(node);
        }
        for (node, _) in self.nodes.iter() {
            graph.extend_with_edges(edges(node).into_iter().map(|to| (index(node), index(to))));
        }
        let component = |members: Vec<NodeIndex>| {
            let nodes: Vec<NodeId> = members.iter().rev().map(|&member| graph[member]).collect();
            Component { cyclic: nodes.len() > 1 || graph.contains_edge(members[0], members[0]), nodes }
        };
        kosaraju_scc(&graph).into_iter().map(component).collect()
    }

    /// The components under [`children`](Self::children). Ask only once every node is made.
    pub(crate) fn call_components(&self) -> &[Component] {
        self.lazy.call_components.get_or_init(|| self.components(|node| self.children(node)))
    }

    /// The least solution of `equation`, which must be monotone. It is told whether the node lies
    /// on a cycle, so that a value that could grow forever can jump to its top.
    pub(crate) fn solve<T: Clone + PartialEq>(
        &self,
        components: &[Component],
        bottom: T,
        mut equation: impl FnMut(NodeId, &Store<NodeId, T>, bool) -> T,
    ) -> Store<NodeId, T> {
        let mut values: Store<NodeId, T> = std::iter::repeat_n(bottom, self.nodes.len()).collect();
        for component in components {
            loop {
                let mut changed = false;
                for &node in &component.nodes {
                    let value = equation(node, &values, component.cyclic);
                    changed |= value != values[node];
                    values[node] = value;
                }
                if !(changed && component.cyclic) {
                    break;
                }
            }
        }
        values
    }

    /// For each node, whether `holds` is true of it or of anything that it runs.
    pub(crate) fn runs_any(&self, holds: impl Fn(NodeId) -> bool) -> Store<NodeId, bool> {
        self.solve(self.call_components(), false, |node, known, _| {
            holds(node) || self.children(node).iter().any(|&child| known[child])
        })
    }

    /// The set of just the look-back for `body`.
    pub(crate) fn look_back(&self, body: NodeId) -> Looks {
        Looks(1 << (self.looked_for.find(&body).map_or(0, LookBack::index) % 64))
    }

    /// Works out [`Facts`] for every node, and names every attribute that a scope can make. Until
    /// the tables are filled, their words may be of any length.
    pub(crate) fn analyse(&mut self) {
        for (_, node) in self.nodes.iter() {
            if let Node::Look(Look { behind: true, .. }, body) = *node {
                self.looked_for.intern(body);
            }
        }
        // An echo is as long as its captures, so it is solved after them.
        let components = self.components(|node| match self.nodes[node] {
            Node::Echo(slot) => self.captured[slot].clone(),
            _ => self.children(node),
        });
        let mut keys = std::mem::take(&mut self.keys);
        let bottom = Facts { longest: Some(0), reach: Some(0), ..Facts::default() };
        self.facts =
            self.solve(&components, bottom, |node, facts, cyclic| self.facts_of(node, facts, cyclic, &mut keys));
        self.keys = keys;
    }

    fn facts_of(&self, node: NodeId, known: &Store<NodeId, Facts>, cyclic: bool, keys: &mut Keys) -> Facts {
        let children = self.children(node);
        let parts = || children.iter().map(|&child| &known[child]);
        let mut facts = Facts {
            nullable: parts().any(|part| part.nullable),
            loops: cyclic || parts().any(|part| part.loops),
            longest: most(parts().map(|part| part.longest)),
            reach: most(parts().map(|part| part.reach)),
            captures: parts().any(|part| part.captures),
            looks: parts().fold(Looks::default(), |all, part| all | part.looks),
            ..Facts::default()
        };
        for part in parts() {
            facts.mentions.add(&part.mentions);
            facts.moves.add(&part.moves);
        }
        match self.nodes[node] {
            Node::Text(ref text) => facts.longest = Some(text.folded().chars().count()),
            Node::Class(class) => {
                let lengths = self.classes[class].letters.iter().map(|letter| letter.spelling.folded().chars().count());
                facts.longest = Some(lengths.max().unwrap_or(1));
            }
            Node::Column(column) => {
                let entries = self.columns[column].entries.iter();
                facts.longest = entries.map(|entry| entry.spelling.folded().chars().count()).max();
                facts.mentions = self.tables[self.columns[column].table].keys.iter().copied().collect();
            }
            Node::End => facts.nullable = true,
            Node::Rule(_) => facts.captures = false,
            Node::Seq(_) => {
                facts.nullable = parts().all(|part| part.nullable);
                facts.longest = parts().try_fold(0usize, |sum, part| sum.checked_add(part.longest?));
            }
            Node::Alt(_) | Node::Ordered { .. } => {}
            Node::Repeat { .. } => (facts.nullable, facts.loops, facts.longest) = (true, true, None),
            Node::Look(look, body) => {
                if look.behind {
                    facts.looks = facts.looks | self.look_back(body);
                    // One more character tells whether a window of this size is the whole text.
                    let reach =
                        facts.longest.zip(facts.reach).and_then(|(own, inner)| own.checked_add(inner)?.checked_add(1));
                    facts.reach = reach.filter(|_| !cyclic);
                }
                (facts.nullable, facts.loops, facts.longest, facts.moves) = (true, false, Some(0), KeySet::default());
            }
            Node::Capture(..) => facts.captures = true,
            Node::Echo(slot) => {
                let bodies = || self.captured[slot].iter().map(|&body| &known[body]);
                facts.nullable = bodies().any(|body| body.nullable);
                facts.longest = most(bodies().map(|body| body.longest));
                facts.captures = true;
            }
            Node::Spell(key) => (facts.longest, facts.mentions) = (None, KeySet::from_iter([key])),
            Node::Op(ref op) => {
                (facts.nullable, facts.mentions) = (true, op.keys());
                if let Op::Rename(pairs) = op {
                    facts.moves = pairs.iter().map(|&(from, _)| from).collect();
                }
            }
            Node::Scope(scope, _) => {
                for set in [&mut facts.mentions, &mut facts.moves] {
                    *set =
                        if cyclic && !set.is_empty() { KeySet::whole_scope(scope) } else { set.outside(scope, keys) };
                }
            }
        }
        if cyclic && facts.longest != Some(0) {
            facts.longest = None;
        }
        facts
    }
}

/// The greatest of some bounds, where `None` is no bound.
pub(crate) fn most(bounds: impl IntoIterator<Item = Option<usize>>) -> Option<usize> {
    bounds.into_iter().try_fold(0, |most, bound| Some(most.max(bound?)))
}
