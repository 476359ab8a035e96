//! From a rule to its phrases: listed, counted or sampled.
//!
//! The [`chart`] builds a [forest](crate::derivation::forest) of all derivations, with the [`monitor`] settling context
//! conditions as text is spelled. Listing, counting and sampling each read that forest. Nothing
//! here calls a parser.

mod chart;
mod compile;
mod context;
mod count;
mod enumerate;
mod formula;
mod listing;
mod monitor;
mod need;
mod phrase;
mod sample;
mod shares;

pub use count::Count;
pub use enumerate::Phrases;
pub use phrase::Phrase;
pub(crate) use sample::Sampler;

use self::chart::Chart;
use crate::Query;
use crate::derivation::forest::Branch;
use crate::grammar::query::Filter;

const WORK_LIMIT: u64 = 10_000_000;

/// What a chart that is not sized makes of a request.
enum Extent {
    /// All the phrases, if there are any.
    Finite(Option<Branch>),
    Endless,
    /// The work limit came first. The chart takes no more requests.
    Unknown,
}

impl Chart<'_> {
    fn extent(&mut self, filter: &Filter) -> Extent {
        self.budget().renew();
        let mut request = self.ask(filter);
        match self.grow(&mut request) {
            Ok(Some(root)) if self.forest.is_endless(root) => Extent::Endless,
            Ok(root) => Extent::Finite(root),
            Err(_) => Extent::Unknown,
        }
    }
}

impl<'g> Query<'g> {
    pub(crate) fn generation_limit(&self) -> u64 {
        self.work_limit.unwrap_or(WORK_LIMIT)
    }

    /// The most characters of a phrase, unless that rules nothing out.
    fn length_bound(&self) -> Option<usize> {
        self.max_length.filter(|&most| self.grammar.facts[self.root()].longest.is_none_or(|longest| most < longest))
    }

    /// A chart for all lengths at once. One that is `brief` gives up early, for a caller that can
    /// go on one length at a time.
    fn whole_chart(&self, brief: bool) -> Chart<'g> {
        Chart::new(self, false, self.generation_limit() / if brief { 16 } else { 1 })
    }
}
