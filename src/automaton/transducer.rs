//! The minimal transducer from a text to its attributes, as other tools take it.
//!
//! A row's attributes are put out after its word, so that the words of one class share what
//! follows. All others are held in the state until the end, when their names are final.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::network::{Draft, Network, State};
use super::unfold::Step;
use super::{Automaton, Label};
use crate::Error;
use crate::derivation::forest::Part;
use crate::derivation::pool::Pool;
use crate::derivation::replay::Replay;
use crate::grammar::env::{Env, Op, Value};
use crate::grammar::id::{Id, Interner, ids};
use crate::grammar::keys::{Key, Keys};
use crate::grammar::node::Node;

ids! {
    Held;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Letter(char),
    Tag(Key, Value),
}

/// A minimal deterministic automaton over letters and tags. Its states are numbered from 0, the start.
pub(crate) struct Tagged {
    network: Network<Symbol>,
    /// Each state by its number, and each state's number.
    order: Vec<State>,
    numbers: Vec<usize>,
}

impl Tagged {
    pub fn states(&self) -> usize {
        self.order.len()
    }

    pub fn accepts(&self, state: usize) -> bool {
        self.network.accepts(self.order[state])
    }

    pub fn arcs(&self, state: usize) -> impl Iterator<Item = (Symbol, usize)> {
        self.network.arcs(self.order[state]).iter().map(|&(symbol, to)| (symbol, self.numbers[to.index()]))
    }
}

impl Automaton {
    /// `None` if a recursive rule's attributes may be renamed: they come out of order.
    pub fn tagged(&self, pool: &mut Pool<'_>) -> Result<Option<Tagged>, Error> {
        let grammar = pool.grammar;
        let steps = || self.steps.0.iter().flatten().map(|&(_, step)| step);
        let renamed = steps().flat_map(|step| match step {
            Step::Part(Part::Rename(node)) => match &grammar.nodes[node] {
                Node::Op(Op::Rename(pairs)) => &pairs[..],
                _ => &[],
            },
            _ => &[],
        });
        let renamed: FxHashSet<Key> = renamed.map(|&(from, _)| pool.keys.last(from)).collect();
        if !renamed.is_empty() && steps().contains(&Step::Aside) {
            return Ok(None);
        }
        let mut draft = Draft::new();
        let end = draft.state();
        let mut holds = Interner::<Held, Replay>::with_default();
        let mut agenda = vec![(self.network.start, Held::default(), State::default())];
        let mut known = FxHashMap::from_iter([((self.network.start, Held::default()), State::default())]);
        while let Some((state, held, from)) = agenda.pop() {
            if self.network.accepts(state) {
                let env = holds[held].clone().finish();
                let tags = in_order(env.pairs().iter().copied(), pool);
                pool.budget.spend(tags.len());
                let last = tags.into_iter().fold(from, |from, tag| draft.extend(from, Some(tag)));
                draft.arcs.push((last, None, end));
            }
            for &(label, to) in self.network.arcs(state) {
                let (symbols, held) = match label {
                    Label::Letter(c) => (vec![Symbol::Letter(c)], held),
                    Label::Output(output) => {
                        let (mut replay, mut tags) = (holds[held].clone(), Vec::new());
                        for step in self.steps.of(output).collect_vec().into_iter().rev() {
                            let Step::Part(part) = step else { continue };
                            tags.extend(pass(part, &mut replay, &renamed, pool));
                        }
                        pool.budget.spend(replay.current().pairs().len() / 4);
                        replay.retain(|key| !pool.keys.is_hidden(key) || renamed.contains(&pool.keys.last(key)));
                        (in_order(tags.into_iter(), pool), holds.intern(replay))
                    }
                };
                let to = *known.entry((to, held)).or_insert_with(|| {
                    let new = draft.state();
                    agenda.push((to, held, new));
                    new
                });
                pool.budget.spend(1 + symbols.len());
                let (last, before) = symbols.split_last().unzip();
                let from = before.into_iter().flatten().fold(from, |from, &tag| draft.extend(from, Some(tag)));
                draft.arcs.push((from, last.copied(), to));
            }
            pool.budget.check()?;
        }
        let budget = &pool.budget;
        let network = draft.finish(end).minimised(Some(None), budget)?.determinised(budget)?.minimised(None, budget)?;
        let order = network.bottom_up().0.into_iter().rev().collect_vec();
        let mut numbers = vec![0; network.len()];
        order.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = number);
        Ok(Some(Tagged { network, order, numbers }))
    }
}

/// Takes one step, and returns the attributes of a row that need not be held.
fn pass(part: Part, replay: &mut Replay, renamed: &FxHashSet<Key>, pool: &mut Pool<'_>) -> Vec<(Key, Value)> {
    let Part::Entry(column, entry) = part else {
        replay.take(part, pool.grammar, &mut pool.keys);
        return Vec::new();
    };
    let (before, mut free): (Env, _) = (replay.current(), Vec::new());
    for &(key, value) in pool.grammar.row_of(column, entry).pairs() {
        if renamed.contains(&key) || before.get(key).is_some() {
            replay.take(Part::Set(key, value), pool.grammar, &mut pool.keys);
        } else {
            free.push((replay.scopes().rev().fold(key, |key, scope| Keys::within(&mut pool.keys, scope, key)), value));
        }
    }
    free
}

/// Tags for the attributes that are shown. Those with few values come last, where paths can share them.
fn in_order(pairs: impl Iterator<Item = (Key, Value)>, pool: &Pool<'_>) -> Vec<Symbol> {
    let Pool { grammar, keys, .. } = pool;
    let closed = |key| grammar.domains.get(&keys.last(key)).is_some_and(|domain| domain.closed);
    let shown = pairs.filter(|&(key, _)| !keys.is_hidden(key)).sorted_by_key(|&(key, _)| (closed(key), key));
    shown.map(|(key, value)| Symbol::Tag(key, value)).collect()
}
