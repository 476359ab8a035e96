//! Drawing phrases at random, evenly and without repeats.
//!
//! A draw is a random number below the count of derivations, and the derivation of that rank. So
//! the shape of the grammar has no say in what is likely.

use itertools::Itertools;
use num_bigint::BigRng010;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::chart::Chart;
use super::enumerate::Listing;
use super::{Extent, Phrase};
use crate::derivation::forest::{Branch, Sizes};
use crate::grammar::env::{Op, Value};
use crate::grammar::guide::Sampling;
use crate::grammar::id::IdSet;
use crate::grammar::keys::Key;
use crate::grammar::node::Node;
use crate::grammar::query::{Allowed, Filter};
use crate::{Error, Query};

/// An endless language is sampled up to this many characters past its shortest phrase.
const HEADROOM: usize = 20;
/// After this many repeats in a row nearly everything is drawn, and listing the rest is quicker.
const PATIENCE: usize = 64;
const PROBES: usize = 32;

impl<'g> Query<'g> {
    /// Draws `n` distinct phrases, or all of them in a random order if there are fewer. One seed
    /// gives one sample, on every platform.
    ///
    /// Every derivation is as likely as any other, within the grammar's sampling defaults. Of an
    /// endless language it draws from the phrases up to [`max_length`](Self::max_length), or else
    /// up to 20 characters longer than the shortest, and further if `n` needs it.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("english")?;
    /// let sample = grammar.rule("sentence")?.sample(5, 42)?;
    /// assert_eq!(sample.len(), 5);
    /// assert_eq!(sample, grammar.rule("sentence")?.sample(5, 42)?);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn sample(&self, n: usize, seed: u64) -> Result<Vec<Phrase>, Error> {
        let none = Sampling::default();
        let defaults = if self.sampling_defaults { &self.grammar.guide.sampling } else { &none };
        self.sampler(defaults, n, seed)?.take(n).collect()
    }

    /// Phrases at random until all are drawn. Of an endless language there are at least `enough`.
    pub(crate) fn sampler(&self, defaults: &Sampling, enough: usize, seed: u64) -> Result<Sampler<'g>, Error> {
        let mut query = self.clone();
        let spread = defaults.spread.as_ref().map(|name| query.key(name)).transpose()?;
        let wishes = query.wishes(defaults)?;
        let mut sampler = Sampler {
            // A rule with a loop may have endlessly many states, as `w:one+ $w` has.
            stock: Vec::from_iter(query.whole_chart(query.grammar.facts[query.root()].loops).map(Stock::new)),
            shared: true,
            query,
            wishes,
            enough,
            rng: ChaCha8Rng::seed_from_u64(seed),
            seen: FxHashSet::default(),
            unopened: Vec::new(),
            round: Vec::new(),
            next_round: Vec::new(),
        };
        sampler.shared = !sampler.stock.is_empty();

        // Most often every wish can be granted, and a few shares show that sooner than all phrases do.
        let asked = sampler.query.filter.clone();
        sampler.deal(&asked, &with(&asked, &sampler.wishes), spread);
        let probes = sampler
            .unopened
            .iter()
            .rev()
            .filter(|share| !share.chosen)
            .take(PROBES)
            .map(|share| share.filter.clone())
            .collect_vec();
        if !spread.is_some_and(|key| asked.0.contains_key(&key))
            && probes.iter().find_map(|filter| sampler.open(filter).transpose()).transpose()?.is_none()
        {
            let granted = sampler.grant(&asked)?;
            sampler.deal(&asked, &granted, spread);
        }
        Ok(sampler)
    }

    /// The preferences that no filter overrides. An undotted name holds in every scope too.
    fn wishes(&mut self, defaults: &Sampling) -> Result<Vec<Wish>, Error> {
        let mentions = &self.grammar.facts[self.root()].mentions;
        let mut wishes = Vec::new();
        for (name, values) in &defaults.prefer {
            let key = self.key(name)?;
            let allowed = Allowed { values: self.values(key, values)?, unset: true };
            let keys = mentions.listed().filter(|&other| self.keys.last(other) == key).chain([key]).unique();
            wishes
                .push(keys.filter(|key| !self.filter.0.contains_key(key)).map(|key| (key, allowed.clone())).collect());
        }
        Ok(wishes)
    }

    /// One share for each value of `spread`, and one for the phrases that leave it unset.
    fn shares(&self, asked: &Filter, granted: &Filter, spread: Option<Key>) -> Vec<Share> {
        let Some(key) = spread else { return vec![Share { filter: granted.clone(), chosen: false }] };
        let likely = self.values_under(key, granted);
        let share = |value: Option<Value>| {
            let chosen = value.is_some_and(|value| asked.0.contains_key(&key) || self.grammar.chosen.contains(&value));
            (chosen || value.is_none_or(|value| likely.contains(value))).then_some(())?;
            let mut filter = if chosen { asked } else { granted }.clone();
            filter.restrict(key, Allowed { values: Vec::from_iter(value), unset: value.is_none() });
            filter
                .0
                .get(&key)
                .is_some_and(|left| left.unset || !left.values.is_empty())
                .then_some(Share { filter, chosen })
        };
        self.values_under(key, asked).iter().map(Some).chain([None]).filter_map(share).collect()
    }

    /// At least the values that `key` has in the phrases that pass `filter`.
    fn values_under(&self, key: Key, filter: &Filter) -> IdSet<Value> {
        let grammar = self.grammar;
        let all = || {
            grammar
                .domains
                .get(&self.keys.last(key))
                .into_iter()
                .flat_map(|domain| domain.values.iter().copied())
                .collect()
        };
        let mut filter = filter.clone();
        filter.0.retain(|&own, _| !grammar.facts[self.root()].moves.contains(own, &self.keys));
        let (mut values, mut seen, mut stack) = (IdSet::default(), FxHashSet::default(), vec![self.root()]);
        let mut tables = FxHashSet::default();
        while let Some(node) = stack.pop() {
            if !grammar.facts[node].mentions.contains(key, &self.keys) || !seen.insert(node) {
                continue;
            }
            match grammar.nodes[node] {
                Node::Op(Op::Set(_, value)) => values.extend([value]),
                Node::Op(Op::Copy { .. } | Op::Rename(_)) | Node::Scope(..) => return all(),
                Node::Column(column) if tables.insert(grammar.columns[column].table) => {
                    let rows = grammar.tables[grammar.columns[column].table].rows.values();
                    values.extend(rows.filter(|row| filter.may_accept(row)).filter_map(|row| row.get(key)));
                }
                _ => stack.extend(grammar.children(node)),
            }
        }
        values
    }
}

/// The phrases with one value of the attribute that is spread over.
struct Share {
    filter: Filter,
    /// The user named this value, so no preference may rule it out. Its wishes are still to be granted.
    chosen: bool,
}

fn with(filter: &Filter, wishes: &[Wish]) -> Filter {
    let mut filter = filter.clone();
    wishes.iter().flatten().for_each(|(key, allowed)| filter.restrict(*key, allowed.clone()));
    filter
}

/// One preference, for each attribute that it bears on.
type Wish = Vec<(Key, Allowed)>;

/// Draws from its urns in rounds: each gives one phrase, in a random order, before any gives two.
pub(crate) struct Sampler<'g> {
    query: Query<'g>,
    wishes: Vec<Wish>,
    enough: usize,
    rng: ChaCha8Rng,
    stock: Vec<Stock<'g>>,
    /// Whether the first of `stock` is a whole chart that every urn may use.
    shared: bool,
    seen: FxHashSet<u128>,
    unopened: Vec<Share>,
    round: Vec<Urn>,
    next_round: Vec<Urn>,
}

struct Stock<'g> {
    chart: Chart<'g>,
    sizes: Sizes,
}

impl<'g> Stock<'g> {
    fn new(chart: Chart<'g>) -> Self {
        Stock { chart, sizes: Sizes::new() }
    }
}

struct Urn {
    stock: usize,
    root: Branch,
    /// The phrases that are left, once they are few.
    rest: Option<Vec<Phrase>>,
}

impl Sampler<'_> {
    fn deal(&mut self, asked: &Filter, granted: &Filter, spread: Option<Key>) {
        self.unopened = self.query.shares(asked, granted, spread);
        self.unopened.shuffle(&mut self.rng);
    }

    /// `filter` with each wish that leaves something, given the more important ones.
    fn grant(&mut self, filter: &Filter) -> Result<Filter, Error> {
        let all = with(filter, &self.wishes);
        if self.wishes.is_empty() || self.open(&all)?.is_some() {
            return Ok(all);
        }
        let mut granted = filter.clone();
        if self.open(filter)?.is_some() {
            for wish in self.wishes.clone() {
                let narrower = with(&granted, &[wish]);
                if self.open(&narrower)?.is_some() {
                    granted = narrower;
                }
            }
        }
        Ok(granted)
    }

    fn open(&mut self, filter: &Filter) -> Result<Option<Urn>, Error> {
        if self.shared {
            match self.stock[0].chart.extent(filter) {
                Extent::Finite(root) => return Ok(root.map(|root| Urn { stock: 0, root, rest: None })),
                Extent::Endless => {}
                Extent::Unknown => self.shared = false,
            }
        }
        let query = Query { filter: filter.clone(), ..self.query.clone() };
        let (needed, wanted) = match query.max_length {
            Some(longest) => (longest, longest),
            None => {
                let lengths =
                    query.shortest_first().take(self.enough.max(1)).map_ok(|phrase| phrase.text().chars().count());
                let Some((shortest, needed)) = lengths.process_results(|lengths| lengths.minmax().into_option())?
                else {
                    return Ok(None);
                };
                (needed, needed.max(shortest + HEADROOM))
            }
        };
        let limit = query.generation_limit();
        let mut chart = Chart::new(&query, true, limit);
        let (mut request, mut roots) = (chart.ask(filter), Vec::new());
        // Headroom is given up where the conditions make each further length costly.
        while chart
            .next_length()
            .is_some_and(|next| next <= needed || (next <= wanted && chart.budget().spent() < limit / 64))
        {
            roots.extend(chart.grow(&mut request)?);
        }
        let Some(root) = chart.forest.union(roots) else { return Ok(None) };
        self.stock.push(Stock::new(chart));
        Ok(Some(Urn { stock: self.stock.len() - 1, root, rest: None }))
    }

    fn draw(&mut self, urn: &mut Urn) -> Option<Phrase> {
        let Stock { chart, sizes } = &mut self.stock[urn.stock];
        if urn.rest.is_none() {
            let total = sizes.count(&chart.forest, urn.root)?.clone();
            for _ in 0..PATIENCE {
                let phrase =
                    chart.phrase(&sizes.unrank(&chart.forest, urn.root, self.rng.random_biguint_below(&total)));
                if self.seen.insert(phrase.fingerprint()) {
                    return Some(phrase);
                }
            }
            let mut listing = Listing::new(urn.root);
            let unseen =
                std::iter::from_fn(|| listing.next(chart)).filter(|phrase| !self.seen.contains(&phrase.fingerprint()));
            // Only gross ambiguity leaves more than were drawn.
            urn.rest = Some(unseen.take(self.enough.max(self.seen.len())).collect());
            // Listing may have merged the repeats in the forest.
            *sizes = Sizes::new();
        }
        let rest = urn.rest.as_mut().filter(|rest| !rest.is_empty())?;
        Some(rest.swap_remove(self.rng.random_range(0..rest.len())))
    }

    fn next_urn(&mut self) -> Result<Option<Urn>, Error> {
        while let Some(Share { mut filter, chosen }) = self.unopened.pop() {
            if chosen {
                filter = self.grant(&filter)?;
            }
            if let Some(urn) = self.open(&filter)? {
                return Ok(Some(urn));
            }
        }
        if self.round.is_empty() {
            self.round = std::mem::take(&mut self.next_round);
            self.round.shuffle(&mut self.rng);
        }
        Ok(self.round.pop())
    }
}

impl Iterator for Sampler<'_> {
    type Item = Result<Phrase, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut urn = match self.next_urn().transpose()? {
                Ok(urn) => urn,
                Err(error) => return Some(Err(error)),
            };
            if let Some(phrase) = self.draw(&mut urn) {
                self.next_round.push(urn);
                return Some(Ok(phrase));
            }
        }
    }
}
