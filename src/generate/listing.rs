//! The distinct phrases of a forest.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Phrase;
use super::chart::Chart;
use crate::Error;
use crate::derivation::budget::Budget;
use crate::derivation::forest::{Branch, Part, Way};
use crate::derivation::sizes::Sizes;
use crate::derivation::walk::Walk;

/// The distinct phrases of an acyclic branch.
pub(super) struct Listing {
    root: Branch,
    walk: Walk,
    seen: FxHashSet<u128>,
    /// The derivations that gave a phrase again, until the forest is rid of its repeats.
    repeats: Option<usize>,
    /// For the repeats between one phrase and the next.
    budget: Budget,
}

impl Listing {
    pub fn new(root: Branch, limit: u64) -> Self {
        Listing {
            root,
            walk: Walk::new(root),
            seen: FxHashSet::default(),
            repeats: Some(0),
            budget: Budget::new(limit),
        }
    }

    pub fn next(&mut self, chart: &mut Chart<'_>) -> Result<Option<Phrase>, Error> {
        self.budget.renew();
        while let Some(steps) = self.walk.next(&chart.forest)? {
            let phrase = chart.phrase(steps)?;
            if self.seen.insert(phrase.fingerprint()) {
                return Ok(Some(phrase));
            }
            self.budget.spend(cost(steps, phrase.text()));
            self.budget.check()?;
            self.repeats = self.repeats.map(|repeats| repeats + 1);
            if self.repeats > Some(4 * self.seen.len() + 16) {
                // What was merged before a limit was passed still helps.
                _ = chart.merge_repeats(self.root, &Budget::new(self.budget.limit()));
                (self.walk, self.repeats) = (Walk::new(self.root), None);
            }
        }
        Ok(None)
    }
}

/// Reading a derivation is quicker, step for step, than finding it.
fn cost(steps: &[Part], text: &str) -> usize {
    1 + steps.len() / 4 + text.len() / 64
}

impl Chart<'_> {
    /// Replaces each small branch under `root` by its distinct results. `s: s s | "a"` has
    /// exponentially many derivations of one text; after this it has one.
    fn merge_repeats(&mut self, root: Branch, budget: &Budget) -> Result<(), Error> {
        const SMALL: u32 = 1 << 16;
        let mut sizes = Sizes::new();
        for branch in self.forest.bottom_up(root, |_| false).unwrap_or_default() {
            if *sizes.recount(&self.forest, branch)? > SMALL.into() || self.forest.ways(branch).len() < 2 {
                continue;
            }
            let (mut walk, mut results) = (Walk::new(branch), Vec::new());
            while let Some(steps) = walk.next(&self.forest)? {
                let text = self.contexts.monitor.pool.spell(steps)?;
                budget.spend(cost(steps, &text));
                budget.check()?;
                results.push(self.plainest(steps, &text));
            }
            let distinct = results.iter().unique().collect_vec();
            if distinct.len() < results.len() {
                let mut ways = Vec::new();
                for steps in distinct {
                    let left =
                        steps.iter().fold(Branch::default(), |left, &right| self.forest.single(Way { left, right }));
                    sizes.count(&self.forest, Some(left))?;
                    ways.push(Way { left, right: Part::Nothing });
                }
                self.forest.replace(branch, ways);
                sizes.recount(&self.forest, branch)?;
            }
        }
        Ok(())
    }

    /// Steps to the same effect, with all their `text` in the first.
    fn plainest(&mut self, steps: &[Part], text: &str) -> Vec<Part> {
        let pool = &mut self.contexts.monitor.pool;
        let mut plain = vec![Part::Text(pool.text(text))];
        for &step in steps {
            match step {
                Part::Text(_) => {}
                Part::Entry(column, entry) => {
                    let row = pool.grammar.row_of(column, entry);
                    plain.extend(row.pairs().iter().map(|&(key, value)| Part::Set(key, value)));
                }
                _ => plain.push(step),
            }
        }
        plain
    }
}
