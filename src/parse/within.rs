//! Parsing from one place of a long text, at a cost that does not depend on the text's length.

use super::earley::Earley;
use super::trees::{Source, Trees};
use super::{CHART_LIMIT, Parse};
use crate::derivation::forest::Branch;
use crate::{Attributes, Error, Query};

/// Every match of a rule that begins at one place and passes the filter.
pub(crate) struct Within<'g, 't> {
    earley: Earley<'g, 't>,
    folded: &'t str,
    start: usize,
    ends: Vec<(usize, bool, Branch)>,
}

impl<'g, 't> Within<'g, 't> {
    pub const WORK_LIMIT: u64 = CHART_LIMIT;

    pub fn new(query: &Query<'g>, folded: &'t str, start: usize, limit: u64) -> Result<Self, Error> {
        let mut earley = Earley::new(query, folded, limit, false);
        let mut ends = earley.run(query, start)?;
        ends.retain(|&(_, passes, _)| passes);
        Ok(Within { earley, folded, start, ends })
    }

    pub fn steps(&self) -> u64 {
        self.earley.pool.budget.spent()
    }

    /// In no order, and some more than once.
    pub fn ends(&self) -> impl Iterator<Item = usize> {
        self.ends.iter().map(|&(end, ..)| end)
    }

    /// The first parses that end at `end` of the unfolded `text`.
    pub fn parses(self, text: &str, end: usize, most: usize) -> Result<Vec<Parse>, Error> {
        let roots = self.ends.iter().filter(|own| own.0 == end).map(|&(.., branch)| branch);
        let Earley { pool, mut forest, .. } = self.earley;
        let (grammar, root) = (pool.grammar, forest.union(roots));
        let mut trees = Trees::new(Source::Earley(pool.texts), pool.keys, forest, root);
        let next = || {
            Some(trees.next(grammar).transpose()?.map(|derivation| Parse {
                tree: trees.tree(&derivation, grammar, [text, self.folded], self.start),
                attributes: Attributes::new(&derivation.env, &trees.keys, &grammar.values),
                rest: String::new(),
            }))
        };
        std::iter::from_fn(next).take(most).collect()
    }
}

impl Query<'_> {
    /// The first parses of a clean `text`, and how many of its bytes the parser may have looked at.
    pub(crate) fn parse_noting(&self, text: &str, most: usize) -> Result<(Vec<Parse>, usize), Error> {
        let (whole, start) = ([&self.after, text].concat(), self.after.len());
        let folded = self.grammar.fold.letters(&whole);
        let within = Within::new(self, &folded, start, self.work_limit.unwrap_or(CHART_LIMIT))?;
        let seen = within.earley.reached.saturating_sub(start) + 1;
        Ok((within.parses(&whole, whole.len(), most)?, seen))
    }
}
