//! Drawing a drill's items, so that none repeats and they spread over words and labels.

use itertools::Itertools;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Drill, DrillItem, DrillKind};
use crate::generate::Sampler;
use crate::grammar::guide::Sampling;
use crate::grammar::lessons::Task;
use crate::grammar::likeness::Unset;
use crate::grammar::node::Node;
use crate::grammar::query::Allowed;
use crate::{Error, Phrase, Query};

/// The most exercises of one drill.
const LARGEST: usize = 10_000;
/// After this many phrases in a row that make no new item, the rest are taken to make none.
const PATIENCE: usize = 300;
/// Each word offers this many phrases, of which the one that best keeps the balance is taken.
const OFFERED: usize = 16;

impl<'g> Query<'g> {
    /// Makes `n` exercises that pass this query's filters, or as many as there are. `kind` is one
    /// of the grammar's `drills`, which names the rule; `None` is
    /// [the default](crate::Grammar::drill_kind).
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let we = grammar.start().filter("person", &["1"])?.filter("number", &["pl"])?;
    /// let drill = we.filter("lemma", &["kiteb"])?.filter("tense", &["imperfect"])?.drill(Some("conjugate"), 1, 7)?;
    /// assert!(drill.items()[0].prompt().starts_with("aħna ___"));
    /// assert_eq!(drill.items()[0].answers(), ["niktbu"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn drill(&self, kind: Option<&str>, n: usize, seed: u64) -> Result<Drill<'g>, Error> {
        let kind = self.grammar.drill_kind(kind)?;
        let mut dealer = Dealer::new(self, kind, n.min(LARGEST) + 1, seed)?;
        if n > LARGEST && !dealer.query.has_at_most(LARGEST) {
            return Err(Error::Limit { what: "the size of a drill", limit: LARGEST as u64 });
        }
        if let Task::Table = kind.spec.task {
            let (grids, items) = dealer.grids(n)?;
            return Ok(Drill { kind, example: None, items, grids });
        }
        let items: Vec<_> = std::iter::from_fn(|| dealer.item().transpose()).take(n).try_collect()?;
        let mut example = if items.len() == n { dealer.item()? } else { None };
        if example.is_none() && !items.is_empty() && !self.filter.0.is_empty() {
            example =
                Dealer { prompts: dealer.prompts, ..Dealer::new(&self.grammar.start(), kind, 1, seed)? }.item()?;
        }
        Ok(Drill { kind, example, items, grids: Vec::new() })
    }

    /// Of the `given` attributes, the one that is `spread` within a scope, if a user's list has the
    /// words of that scope and none outside the scopes. A prompt that gives `spread` itself is about that word.
    fn listed_within<'a>(&self, spread: &str, given: &'a [String]) -> Option<&'a String> {
        let grammar = self.grammar;
        let unscoped = |root| {
            let parts =
                |node| if let Node::Scope(..) = grammar.nodes[node] { Vec::new() } else { grammar.children(node) };
            grammar.reachable_by(root, parts).into_iter().map(|node| &grammar.nodes[node])
        };
        let is_listed =
            |node: &Node| matches!(*node, Node::Column(column) if grammar.tables[grammar.columns[column].table].listed);
        (!grammar.chosen.is_empty()
            && given.iter().all(|name| name != spread)
            && !unscoped(self.root()).any(is_listed))
        .then_some(())?;
        given.iter().find(|name| {
            let scope = name.split_once('.').filter(|own| own.1 == spread).and_then(|own| grammar.keys.find(own.0));
            unscoped(self.root()).any(
                |node| matches!(*node, Node::Scope(own, body) if Some(own) == scope && unscoped(body).any(is_listed)),
            )
        })
    }
}

pub(super) struct Dealer<'g> {
    pub kind: DrillKind<'g>,
    /// The kind's rule, with the filters that bear on it.
    pub query: Query<'g>,
    pub sampling: Sampling,
    pub rng: ChaCha8Rng,
    sampler: Sampler<'g>,
    prompts: FxHashSet<String>,
    /// How many items bear each label of the balance.
    dealt: FxHashMap<Option<usize>, usize>,
}

impl<'g> Dealer<'g> {
    fn new(asked: &Query<'g>, kind: DrillKind<'g>, enough: usize, seed: u64) -> Result<Self, Error> {
        let (grammar, spec) = (kind.grammar, kind.spec);
        let mut query = asked.for_rule(&spec.rule)?;
        query.filter.0.retain(|&key, _| kind.uses(asked.keys.name(key)));
        let beginner = spec.beginner.iter().filter(|_| asked.filter.0.is_empty());
        let own = spec.sampling.prefer.iter().chain(beginner).collect_vec();
        let general = grammar.guide.sampling.prefer.iter().filter(|(name, _)| own.iter().all(|own| own.0 != *name));
        let mut sampling = Sampling {
            prefer: general.chain(own.iter().copied()).cloned().collect(),
            spread: spec.sampling.spread.clone().or(grammar.guide.sampling.spread.clone()),
        };
        if let Some(name) = sampling.spread.as_ref().and_then(|spread| query.listed_within(spread, &spec.given)) {
            let key = query.key(name)?;
            query.filter.restrict(key, Allowed { values: grammar.chosen.iter().copied().collect(), unset: false });
            sampling.spread = Some(name.clone());
        }
        let query = query.standard()?;
        let sampler = query.sampler(&sampling, &spec.only, enough, OFFERED, seed)?;
        let query = query.meeting(&spec.only, Unset::Refused)?;
        let rng = ChaCha8Rng::seed_from_u64(!seed);
        Ok(Dealer { kind, query, sampling, rng, sampler, prompts: FxHashSet::default(), dealt: FxHashMap::default() })
    }

    fn label(kind: DrillKind<'_>, phrase: &Phrase) -> Option<usize> {
        kind.grammar.label(kind.spec.balance.as_ref()?, phrase.attributes())
    }

    pub fn phrase(&mut self) -> Result<Option<Phrase>, Error> {
        let (kind, dealt, spread) = (self.kind, &self.dealt, &self.sampling.spread);
        let cost = |phrase: &Phrase| {
            let gives_itself_away = spread.iter().any(|name| phrase.attributes().get(name) == Some(phrase.text()));
            (gives_itself_away, dealt.get(&Self::label(kind, phrase)).copied())
        };
        self.sampler.cheapest(cost).transpose()
    }

    /// Whether one word stands in two scopes, as a subject and as its own object.
    pub fn repeats_a_word(&self, phrase: &Phrase) -> bool {
        let is_word = |name: &str| name.rsplit_once('.').map(|(_, last)| last) == self.sampling.spread.as_deref();
        !phrase.attributes().iter().filter(|own| own.0.contains('.') && is_word(own.0)).map(|own| own.1).all_unique()
    }

    fn item(&mut self) -> Result<Option<DrillItem<'g>>, Error> {
        for _ in 0..PATIENCE {
            let Some(phrase) = self.phrase()? else { break };
            if self.repeats_a_word(&phrase) {
                continue;
            }
            let prompt = self.prompts.len() % self.kind.spec.prompts.len();
            let item =
                self.draft(&phrase, prompt)?.and_then(|draft| draft.item(self.kind, prompt, phrase.attributes()));
            if let Some(item) = item.filter(|item| self.prompts.insert(item.prompt.clone())) {
                *self.dealt.entry(Self::label(self.kind, &phrase)).or_default() += 1;
                return Ok(Some(item));
            }
        }
        Ok(None)
    }
}
