//! Drawing phrases at random, evenly and without repeats.
//!
//! A draw is a random number below the count of derivations, and the derivation of that rank. So
//! the shape of the grammar has no say in what is likely.

use std::collections::VecDeque;

use itertools::Itertools;
use num_bigint::BigRng010;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::chart::Chart;
use super::listing::Listing;
use super::shares::{Share, Wish, with};
use super::{Extent, Phrase};
use crate::derivation::forest::Branch;
use crate::derivation::sizes::Sizes;
use crate::grammar::guide::{Conditions, Sampling};
use crate::grammar::keys::Key;
use crate::grammar::likeness::Unset;
use crate::grammar::query::Filter;
use crate::{Error, Query};

/// A sample is held in memory.
const LARGEST: usize = 1_000_000;
const MOST_MEGABYTES: usize = 1000;
/// An endless language is sampled up to this many characters past its shortest phrase.
const HEADROOM: usize = 20;
/// After this many repeats in a row nearly everything is drawn, and listing the rest is quicker.
const PATIENCE: usize = 64;
/// The shares that are tried under every preference before the whole rule is.
const PROBES: usize = 32;
/// Past this many branches, the chart that the shares have in common is begun afresh.
const LARGEST_STOCK: usize = 300_000;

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
        if n > LARGEST && !self.has_at_most(LARGEST) {
            return Err(Error::Limit { what: "the size of a sample", limit: LARGEST as u64 });
        }
        let none = Sampling::default();
        let defaults = if self.sampling_defaults { &self.grammar.guide.sampling } else { &none };
        let mut sampler = self.sampler(defaults, &Conditions::new(), n.min(LARGEST), 1, seed)?;
        std::iter::from_fn(|| sampler.cheapest(|_| ())).take(n).collect()
    }

    /// Phrases at random until all are drawn. Of an endless language there are at least `enough`.
    /// Each share has at least so many on `offer` at first. Unlike a filter, `only` overrides no preference.
    pub(crate) fn sampler(
        &self,
        defaults: &Sampling,
        only: &Conditions,
        enough: usize,
        offer: usize,
        seed: u64,
    ) -> Result<Sampler<'g>, Error> {
        let mut query = self.clone();
        let wishes = query.wishes(defaults)?;
        let mut query = query.meeting(only, Unset::Refused)?;
        let spread = defaults.spread.as_ref().map(|name| query.key(name)).transpose()?;
        let mut sampler = Sampler {
            wishes,
            by_length: query.length_bound().is_some(),
            held: 0,
            query,
            enough: enough.max(1),
            offer,
            rng: ChaCha8Rng::seed_from_u64(seed),
            stock: None,
            seen: FxHashSet::default(),
            round: Vec::new(),
            next_round: Vec::new(),
        };
        // Most often every wish can be granted, and a few shares show that sooner than all phrases do.
        let asked = sampler.query.filter.clone();
        sampler.deal(&asked, &with(&asked, &sampler.wishes), spread);
        let probes = sampler.round.iter().rev().filter(|urn| !urn.share.chosen).take(PROBES);
        let probes = probes.map(|urn| urn.share.filter.clone()).collect_vec();
        if !spread.is_some_and(|key| asked.0.contains_key(&key))
            && probes.iter().find_map(|filter| sampler.open(filter).transpose()).transpose()?.is_none()
        {
            let granted = sampler.grant(&asked)?;
            sampler.deal(&asked, &granted, spread);
        }
        Ok(sampler)
    }
}

/// Draws from its urns in rounds: each gives one phrase, in a random order, before any gives two.
pub(crate) struct Sampler<'g> {
    query: Query<'g>,
    wishes: Vec<Wish>,
    enough: usize,
    offer: usize,
    rng: ChaCha8Rng,
    /// The chart that the latest share was opened in.
    stock: Option<Stock<'g>>,
    /// No chart for all lengths at once will do.
    by_length: bool,
    seen: FxHashSet<u128>,
    /// The bytes of all that has been drawn.
    held: usize,
    round: Vec<Urn>,
    next_round: Vec<Urn>,
}

struct Stock<'g> {
    chart: Chart<'g>,
    sizes: Sizes,
    /// Whether it is for all lengths, and so takes further requests.
    whole: bool,
}

/// A share. Its phrases are drawn in batches, so that its chart need not be kept.
struct Urn {
    share: Share,
    drawn: VecDeque<Phrase>,
    /// The size of the next batch, unless there is nothing left.
    batch: Option<usize>,
}

impl Sampler<'_> {
    fn deal(&mut self, asked: &Filter, granted: &Filter, spread: Option<Key>) {
        let shares = self.query.shares(asked, granted, spread);
        // Some shares turn out empty, and the others make up for them.
        let batch = Some(self.enough.saturating_mul(3).div_ceil(shares.len().max(1)).min(self.enough).max(self.offer));
        self.round = shares.into_iter().map(|share| Urn { share, drawn: VecDeque::new(), batch }).collect();
        self.round.shuffle(&mut self.rng);
    }

    /// `filter` with each wish that leaves something, given the more important ones.
    fn grant(&mut self, filter: &Filter) -> Result<Filter, Error> {
        let (mut granted, mut left) = (filter.clone(), self.wishes.clone());
        // The more wishes, the smaller the chart, so the search comes down from all of them.
        let mut refused = Vec::new();
        while !left.is_empty() {
            let mut kept = left.len();
            while self.open(&with(&granted, &left[..kept]))?.is_none() {
                let Some(fewer) = kept.checked_sub(1) else { return Ok(granted) };
                kept = fewer;
            }
            granted = with(&granted, &left[..kept]);
            refused.extend(left.drain(..left.len().min(kept + 1)).nth(kept));
        }
        // A wish that cannot hold in every scope may hold in some.
        for part in refused.into_iter().filter(|wish| wish.len() > 1).flatten() {
            let narrower = with(&granted, &[vec![part]]);
            if self.open(&narrower)?.is_some() {
                granted = narrower;
            }
        }
        Ok(granted)
    }

    /// The phrases that pass `filter`, if there are any, as a branch of the stock.
    fn open(&mut self, filter: &Filter) -> Result<Option<Branch>, Error> {
        if !self.by_length {
            self.stock.take_if(|stock| !stock.whole || stock.chart.forest.len() > LARGEST_STOCK);
            // A rule with a loop may have endlessly many states, as `w:one+ $w` has.
            let brief = self.query.grammar.facts[self.query.root()].loops;
            let new = || Stock { chart: self.query.whole_chart(brief), sizes: Sizes::new(), whole: true };
            match self.stock.get_or_insert_with(new).chart.extent(filter) {
                Extent::Finite(root) => return Ok(root),
                Extent::Endless => {}
                Extent::Unknown => self.by_length = true,
            }
        }
        self.stock = None;
        let query = Query { filter: filter.clone(), ..self.query.clone() };
        let (needed, wanted) = match query.length_bound() {
            Some(longest) => (longest, longest),
            None => {
                let lengths = query.shortest_first().take(self.enough).map_ok(|phrase| phrase.text().chars().count());
                let Some((shortest, needed)) = lengths.process_results(|lengths| lengths.minmax().into_option())?
                else {
                    return Ok(None);
                };
                (needed, needed.max(shortest + HEADROOM))
            }
        };
        let limit = query.generation_limit();
        let mut chart = Chart::new(&query, true, limit);
        let (mut request, mut roots, mut sizes) = (chart.ask(filter), Vec::new(), Sizes::new());
        // Headroom is given up where the conditions make each further length costly.
        while chart
            .next_length()
            .is_some_and(|next| next <= needed || (next <= wanted && chart.budget().spent() < limit / 64))
        {
            let root = chart.grow(&mut request)?;
            sizes.count(&chart.forest, root)?;
            roots.extend(root);
        }
        let root = chart.forest.union(roots);
        self.stock = Some(Stock { chart, sizes, whole: false });
        Ok(root)
    }

    fn refill(&mut self, urn: &mut Urn) -> Result<(), Error> {
        let Some(batch) = urn.batch.take() else { return Ok(()) };
        if std::mem::take(&mut urn.share.chosen) {
            urn.share.filter = self.grant(&urn.share.filter)?;
        }
        let root = self.open(&urn.share.filter)?;
        let Some((root, Stock { chart, sizes, .. })) = root.zip(self.stock.as_mut()) else { return Ok(()) };
        let total = sizes.count(&chart.forest, Some(root))?;
        let mut hold = |phrase: Phrase| {
            self.held += phrase.text().len() + phrase.attributes().as_str().len();
            if self.held >> 20 >= MOST_MEGABYTES {
                return Err(Error::Limit { what: "the size of a sample, in MB,", limit: MOST_MEGABYTES as u64 });
            }
            Ok(phrase)
        };
        let mut repeats = 0;
        let all = usize::try_from(&total).unwrap_or(usize::MAX);
        while urn.drawn.len() < batch.min(all) && repeats < PATIENCE {
            let phrase = chart.phrase(&sizes.unrank(&chart.forest, root, self.rng.random_biguint_below(&total))?)?;
            repeats += 1;
            if self.seen.insert(phrase.fingerprint()) {
                repeats = 0;
                urn.drawn.push_back(hold(phrase)?);
            }
        }
        if urn.drawn.len() == all {
            return Ok(());
        }
        if urn.drawn.len() == batch {
            urn.batch = Some(batch.saturating_mul(2));
            return Ok(());
        }
        let mut listing = Listing::new(root, self.query.generation_limit());
        let unseen = std::iter::from_fn(|| listing.next(chart).transpose())
            .filter_ok(|phrase| !self.seen.contains(&phrase.fingerprint()));
        // Only gross ambiguity leaves more than were drawn.
        let mut rest: Vec<_> = unseen.take(self.enough.max(self.seen.len())).map(|own| hold(own?)).try_collect()?;
        rest.shuffle(&mut self.rng);
        urn.drawn.extend(rest);
        // Listing may have merged the repeats in the forest.
        *sizes = Sizes::new();
        Ok(())
    }

    /// The next share's phrase that costs least, of the first that it has on offer.
    pub fn cheapest<T: Ord>(&mut self, cost: impl Fn(&Phrase) -> T) -> Option<Result<Phrase, Error>> {
        loop {
            if self.round.is_empty() {
                self.round = std::mem::take(&mut self.next_round);
                self.round.shuffle(&mut self.rng);
            }
            let mut urn = self.round.pop()?;
            if urn.drawn.is_empty()
                && let Err(error) = self.refill(&mut urn)
            {
                return Some(Err(error));
            }
            let best = urn.drawn.iter().take(self.offer).position_min_by_key(&cost);
            if let Some(phrase) = best.and_then(|at| urn.drawn.remove(at)) {
                self.next_round.push(urn);
                return Some(Ok(phrase));
            }
        }
    }
}
