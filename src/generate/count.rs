//! Counting derivations without listing them.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Extent;
use super::chart::Chart;
use crate::Query;
use crate::derivation::sizes::Sizes;
use crate::grammar::node::Node;

/// How many derivations a rule has. In a grammar that is not ambiguous, that is how many phrases.
/// See [`Query::count`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// Exactly so many.
    Exact(BigUint),
    /// Endlessly many.
    Infinite,
    /// The exact count passed a limit. There are so many if every condition holds.
    AtMost(BigUint),
    /// The exact count passed a limit. So many were found, and there may be no end to them.
    AtLeast(BigUint),
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Count::Exact(count) => write!(f, "{count}"),
            Count::Infinite => f.write_str("infinite"),
            Count::AtMost(count) => write!(f, "at most {count}"),
            Count::AtLeast(count) => write!(f, "at least {count}"),
        }
    }
}

impl Query<'_> {
    /// Counts the rule's derivations.
    ///
    /// ```
    /// use kelma::{Builder, Count, combinator::*};
    ///
    /// let grammar = Builder::new("s").rule("s", star(text("a") | text("b"))).build()?;
    /// assert_eq!(grammar.start().count(), Count::Infinite);
    /// assert_eq!(grammar.start().max_length(3).count(), Count::Exact(15u8.into()));
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn count(&self) -> Count {
        if self.length_bound().is_none() {
            let mut chart = self.whole_chart(false);
            match chart.extent(&self.filter) {
                Extent::Finite(root) => {
                    let mut sizes = Sizes::new();
                    return sizes
                        .count(&chart.forest, root)
                        .map_or_else(|_| Count::AtLeast(sizes.greatest()), Count::Exact);
                }
                Extent::Endless => return Count::Infinite,
                Extent::Unknown => {}
            }
        }
        match self.count_by_length() {
            found @ Count::AtLeast(_) => self.ceiling().map_or(found, Count::AtMost),
            exact => exact,
        }
    }

    /// Whether there are at most so many derivations. It works little longer than listing them would.
    pub(crate) fn has_at_most(&self, most: usize) -> bool {
        let limit = self.generation_limit();
        let count = self.clone().work_limit((most as u64).clamp(limit / 8, limit)).count();
        matches!(count, Count::Exact(count) | Count::AtMost(count) if count <= most.into())
    }

    fn count_by_length(&self) -> Count {
        let share = if self.length_bound().is_some() { 1 } else { 8 };
        let mut chart = Chart::new(self, true, self.generation_limit() / share);
        let mut request = chart.ask(&self.filter);
        let (mut sizes, mut total) = (Sizes::new(), BigUint::zero());
        while chart.next_length().is_some_and(|length| length <= self.max_length.unwrap_or(usize::MAX)) {
            match chart.grow(&mut request).and_then(|root| sizes.count(&chart.forest, root)) {
                Ok(count) => total += count,
                Err(_) => return Count::AtLeast(total),
            }
        }
        Count::Exact(total)
    }

    /// The count if no condition or attribute ruled anything out, unless that is endless or vast.
    fn ceiling(&self) -> Option<BigUint> {
        const MOST_BITS: u64 = 1 << 16;
        let grammar = self.grammar;
        let counts = grammar.solve(grammar.call_components(), None::<BigUint>, |node, known, _| {
            let parts = grammar.children(node).into_iter().map(|child| known[child].as_ref());
            match grammar.nodes[node] {
                _ if grammar.facts[node].loops => None,
                Node::Class(class) if grammar.classes[class].open => {
                    Some(grammar.classes[grammar.alphabet].letters.len().into())
                }
                Node::Class(class) => Some(grammar.classes[class].letters.len().into()),
                Node::Column(column) => Some(grammar.columns[column].entries.len().into()),
                Node::Look(..) => Some(BigUint::one()),
                Node::Alt(_) | Node::Ordered { .. } => parts.sum(),
                _ => parts.product(),
            }
            .filter(|count| count.bits() < MOST_BITS)
        });
        counts[self.root()].clone()
    }
}
