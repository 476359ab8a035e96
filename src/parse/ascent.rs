//! Leermakers' recursive ascent recogniser, his equation (16), memoised.
//!
//! The symbols are the grammar's nodes. An item is what is left of a production, `β`. The paper's
//! one function is two here, by whether its argument begins with a symbol just recognised.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Grammar;
use crate::derivation::budget::Budget;
use crate::grammar::node::{Node, NodeId};

type Item<'g> = &'g [NodeId];
/// The places where a match can end: the paper's bunch.
type Ends = Rc<BTreeSet<usize>>;

pub(super) struct Ascent<'g> {
    grammar: &'g Grammar,
    /// Folded.
    text: &'g str,
    productions: &'g Productions,
    budget: &'g Budget,
    corners: FxHashMap<Item<'g>, Rc<BTreeSet<NodeId>>>,
    memo: FxHashMap<(Item<'g>, Option<NodeId>, usize), Ends>,
}

pub(super) type Productions = FxHashMap<NodeId, Vec<Vec<NodeId>>>;

/// The productions that `root` uses, or `None` if it is not context-free.
pub(super) fn productions(grammar: &Grammar, root: NodeId) -> Option<Productions> {
    grammar.facts[root].mentions.is_empty().then_some(())?;
    let of = |node| match grammar.nodes[node] {
        Node::Text(_) | Node::Class(_) | Node::Column(_) => Some(Vec::new()),
        Node::Seq(ref items) => Some(vec![items.to_vec()]),
        Node::Rule(_) | Node::Alt(_) | Node::Scope(..) => {
            Some(grammar.children(node).into_iter().map(|only| vec![only]).collect())
        }
        Node::Repeat { body, .. } => Some(vec![vec![], vec![body, node]]),
        _ => None,
    };
    grammar.reachable(root).into_iter().map(|node| Some((node, of(node)?))).collect()
}

impl<'g> Ascent<'g> {
    pub fn new(grammar: &'g Grammar, productions: &'g Productions, text: &'g str, budget: &'g Budget) -> Self {
        Ascent { grammar, text, productions, budget, corners: FxHashMap::default(), memo: FxHashMap::default() }
    }

    /// `[A → α·β](δ)`, where `δ` is the symbol `first` if there is one, and then the text from `at`.
    pub fn ends(&mut self, beta: Item<'g>, first: Option<NodeId>, at: usize) -> Ends {
        if let Some(known) = self.memo.get(&(beta, first, at)) {
            return known.clone();
        }
        if self.budget.check().is_err() {
            return Ends::default();
        }
        let ends = stacker::maybe_grow(64 << 10, 4 << 20, || match first {
            None => self.shift(beta, at),
            Some(x) => self.climb(beta, x, at),
        });
        self.budget.spend(1 + ends.len());
        self.memo.entry((beta, first, at)).or_insert(ends.into()).clone()
    }

    fn shift(&mut self, beta: Item<'g>, at: usize) -> BTreeSet<usize> {
        let (grammar, rest) = (self.grammar, &self.text[at..]);
        let mut ends = BTreeSet::from_iter(beta.iter().all(|&x| grammar.facts[x].nullable).then_some(at));
        for &x in self.corners(beta).iter() {
            let lengths = match grammar.nodes[x] {
                Node::Column(id) => grammar.columns[id]
                    .prefixes_of(rest)
                    .map(|entry| grammar.columns[id].entries[entry as usize].spelling.folded().len())
                    .collect(),
                _ => Vec::from_iter(grammar.read(x, rest).map(|text| text.len())),
            };
            lengths.into_iter().for_each(|length| ends.extend(self.ends(beta, Some(x), at + length).iter()));
        }
        ends
    }

    fn climb(&mut self, beta: Item<'g>, x: NodeId, at: usize) -> BTreeSet<usize> {
        let mut ends = BTreeSet::new();
        for nu in self.after(beta, x) {
            ends.extend(self.ends(nu, None, at).iter());
        }
        for &b in self.corners(beta).iter() {
            for nu in self.productions[&b].iter().flat_map(|production| self.after(production, x)).collect::<Vec<_>>() {
                for &end in self.ends(nu, None, at).iter() {
                    let more = self.ends(beta, Some(b), end);
                    self.budget.spend(more.len());
                    ends.extend(more.iter());
                }
            }
        }
        ends
    }

    /// Each `ν` for which `symbols` is `μXν` and `μ` can be empty.
    fn after(&self, symbols: Item<'g>, x: NodeId) -> impl Iterator<Item = Item<'g>> + use<'g> {
        self.leading(symbols)
            .iter()
            .enumerate()
            .filter(move |&(_, &own)| own == x)
            .map(move |(index, _)| &symbols[index + 1..])
    }

    fn leading(&self, symbols: Item<'g>) -> Item<'g> {
        symbols.iter().position(|&x| !self.grammar.facts[x].nullable).map_or(symbols, |last| &symbols[..=last])
    }

    /// The symbols `B` for which `β` derives `Bγ`.
    fn corners(&mut self, beta: Item<'g>) -> Rc<BTreeSet<NodeId>> {
        if !self.corners.contains_key(beta) {
            let (mut corners, mut stack) = (BTreeSet::new(), self.leading(beta).to_vec());
            while let Some(b) = stack.pop() {
                if corners.insert(b) {
                    stack.extend(self.productions[&b].iter().flat_map(|production| self.leading(production)));
                }
            }
            self.corners.insert(beta, corners.into());
        }
        self.corners[beta].clone()
    }
}
