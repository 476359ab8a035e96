//! Derivations, shared. Every branch has at least one, so a walk never meets a dead end.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::pool::TextId;
use crate::Error;
use crate::grammar::env::Value;
use crate::grammar::id::{Id, Store, ids};
use crate::grammar::keys::Key;
use crate::grammar::node::{ColumnId, NodeId};

/// Sixty rules that each double the next make a small forest of one vast derivation.
const MOST_STEPS: usize = 10_000_000;

ids! {
    /// A set of derivations. The default branch holds the one derivation of nothing.
    Branch;
    /// A run of steps that an automaton puts out. The default is the empty one.
    Output;
}

/// One way to derive a branch: any derivation of `left`, and then `right`.
#[derive(Clone, Copy)]
pub(crate) struct Way {
    pub left: Branch,
    pub right: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Part {
    Nothing,
    Branch(Branch),
    Text(TextId),
    Entry(ColumnId, u32),
    Set(Key, Value),
    /// The renaming of this node.
    Rename(NodeId),
    Enter(Key),
    Leave(Key),
    // The parser's, for its trees.
    /// A call of this node begins.
    Open(NodeId),
    /// The open call goes on as this rule.
    Jump(NodeId),
    Close,
    /// What this text or class reads from the input.
    Read(NodeId),
    /// These bytes of the input, again.
    Echo(u32, u32),
    Output(Output),
}

impl Way {
    pub fn children(self) -> [Branch; 2] {
        [self.left, if let Part::Branch(right) = self.right { right } else { Branch::default() }]
    }
}

pub(crate) struct Forest {
    branches: Store<Branch, SmallVec<[Way; 1]>>,
    /// The branches that are known to hold no cycle.
    finite: Vec<bool>,
}

impl Forest {
    pub fn new() -> Self {
        let mut branches = Store::with_capacity(16);
        branches.push(SmallVec::new());
        Forest { branches, finite: Vec::new() }
    }

    /// A branch for all the derivations of `branches`, if there are any.
    pub fn union(&mut self, branches: impl IntoIterator<Item = Branch>) -> Option<Branch> {
        let ways: SmallVec<_> = branches.into_iter().map(|left| Way { left, right: Part::Nothing }).collect();
        (!ways.is_empty()).then(|| self.branches.push(ways))
    }

    /// A branch with one way, so far.
    pub fn single(&mut self, way: Way) -> Branch {
        self.branches.push(SmallVec::from_buf([way]))
    }

    pub fn add(&mut self, branch: Branch, way: Way) {
        self.branches[branch].push(way);
    }

    pub fn replace(&mut self, branch: Branch, ways: impl IntoIterator<Item = Way>) {
        self.branches[branch] = ways.into_iter().collect();
    }

    pub fn len(&self) -> usize {
        self.branches.len()
    }

    /// Refuses a derivation of so many steps, if they are too many. Only one that takes some
    /// branches over and over is much larger than its forest.
    #[inline]
    pub fn check_steps(&self, steps: usize) -> Result<(), Error> {
        if steps > MOST_STEPS + 4 * self.len() {
            return Err(Error::Limit { what: "the number of steps in one phrase", limit: MOST_STEPS as u64 });
        }
        Ok(())
    }

    pub fn ways(&self, branch: Branch) -> &[Way] {
        &self.branches[branch]
    }

    /// Whether `root`, which must be complete, has endlessly many derivations.
    pub fn is_endless(&mut self, root: Branch) -> bool {
        self.finite.resize(self.branches.len(), false);
        let order = self.bottom_up(root, |branch| self.finite[branch.index()]);
        order.iter().flatten().for_each(|branch| self.finite[branch.index()] = true);
        order.is_none()
    }

    /// The branches under `root` that are not `known`, each after its parts. `None` if they hold
    /// a cycle, which means endlessly many derivations.
    pub fn bottom_up(&self, root: Branch, known: impl Fn(Branch) -> bool) -> Option<Vec<Branch>> {
        let mut finished = FxHashMap::<Branch, bool>::default();
        let (mut order, mut stack) = (Vec::new(), vec![(root, false)]);
        while let Some((branch, leaving)) = stack.pop() {
            if leaving {
                finished.insert(branch, true);
                order.push(branch);
            } else if branch != Branch::default() && !known(branch) {
                match finished.get(&branch) {
                    Some(true) => {}
                    Some(false) => return None,
                    None => {
                        finished.insert(branch, false);
                        stack.push((branch, true));
                        stack.extend(
                            self.ways(branch).iter().flat_map(|way| way.children()).map(|child| (child, false)),
                        );
                    }
                }
            }
        }
        Some(order)
    }
}
