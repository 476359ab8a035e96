//! Listing a rule's phrases, in the order that suits how many there are.

use super::chart::{Chart, Request};
use super::listing::Listing;
use super::{Extent, Phrase};
use crate::automaton::{Alphabetical, Automaton, Found, Purpose};
use crate::derivation::budget::Budget;
use crate::derivation::sizes::Sizes;
use crate::{Error, Query};

/// Past this many derivations, an automaton gives each phrase once without remembering them all.
const MOST_REMEMBERED: u32 = 1 << 17;

impl<'g> Query<'g> {
    /// Every phrase of the rule, once, lazily. A few come in the grammar's order, many in the
    /// order of their characters, and endless or vast languages shortest first. So do those up to a
    /// [`max_length`](Self::max_length).
    ///
    /// ```
    /// use kelma::{Builder, combinator::*};
    ///
    /// let grammar = Builder::new("s").rule("s", text("n") + star(text("o"))).build()?;
    /// let first = grammar.start().generate().take(3).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(first.iter().map(|phrase| phrase.text()).collect::<Vec<_>>(), ["n", "no", "noo"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn generate(&self) -> Phrases<'g> {
        // The first phrase must not wait long for a chart that is vast, or has no end.
        let mut chart = self.whole_chart(true);
        let is_few = |chart: &Chart<'_>, root| {
            Sizes::new().count(&chart.forest, root).is_ok_and(|count| count <= MOST_REMEMBERED.into())
        };
        match if self.max_length.is_none() { chart.extent(&self.filter) } else { Extent::Unknown } {
            Extent::Finite(root) if !is_few(&chart, root) => {
                let (mut pool, forest) = chart.into_forest();
                pool.budget = Budget::new(self.generation_limit() / 4);
                match Automaton::new(pool, forest, root, Purpose::Listing) {
                    Ok(Some(automaton)) => Phrases(Some(Order::Alphabetical {
                        query: self.clone(),
                        texts: Alphabetical::new(automaton),
                        ready: Vec::new(),
                    })),
                    _ => self.shortest_first(),
                }
            }
            Extent::Finite(root) => {
                Phrases(root.map(|root| Order::Written(chart, Listing::new(root, self.generation_limit()))))
            }
            Extent::Endless | Extent::Unknown => self.shortest_first(),
        }
    }

    /// The phrases that begin with `prefix`, lazily and shortest first. Each is whole, so it
    /// meets every condition and agrees throughout.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("english")?;
    /// let first = grammar.start().complete("An egg sle").next().unwrap()?;
    /// assert_eq!(first.text(), "an egg slept");
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn complete(&self, prefix: &str) -> Phrases<'g> {
        let fold = self.grammar.fold;
        let clean = fold.clean(prefix);
        let query = Query { prefix: if fold.spaces { clean.trim_start().into() } else { clean }, ..self.clone() };
        // Only `generate` can tell that a rule with a loop has no more.
        if self.grammar.facts[self.root()].loops { query.generate() } else { query.shortest_first() }
    }

    pub(crate) fn shortest_first(&self) -> Phrases<'g> {
        Phrases(Some(self.by_length(String::new())))
    }

    fn by_length(&self, from: String) -> Order<'g> {
        let mut chart = Chart::new(self, true, self.generation_limit());
        let request = chart.ask(&self.filter);
        Order::ShortestFirst { chart, request, longest: self.max_length.unwrap_or(usize::MAX), current: None, from }
    }
}

/// The phrases of a rule, in an order that is the same on every run. It ends after an error.
/// See [`Query::generate`].
///
/// Where they come shortest first, it keeps 16 bytes for each phrase of the current length.
pub struct Phrases<'g>(Option<Order<'g>>);

enum Order<'g> {
    Written(Chart<'g>, Listing),
    Alphabetical {
        query: Query<'g>,
        texts: Alphabetical,
        ready: Vec<Phrase>,
    },
    /// The texts that come before `from` in the order of their characters have been given.
    ShortestFirst {
        chart: Chart<'g>,
        request: Request,
        longest: usize,
        current: Option<Listing>,
        from: String,
    },
}

impl Order<'_> {
    fn next(&mut self) -> Result<Option<Phrase>, Error> {
        match self {
            Order::Written(chart, listing) => listing.next(chart),
            Order::Alphabetical { query, texts, ready } => {
                if ready.is_empty() {
                    match texts.advance() {
                        Found::Text => {}
                        Found::Nothing => return Ok(None),
                        Found::Crowd => {
                            *self = query.by_length(texts.text().into());
                            return self.next();
                        }
                    }
                    let phrase =
                        |steps: Vec<_>| Phrase::new(texts.text().into(), &steps, query.grammar, &mut query.keys);
                    ready.extend(texts.derivations().map(phrase));
                    ready.sort_unstable_by(|one, other| other.cmp(one));
                    ready.dedup();
                }
                Ok(ready.pop())
            }
            Order::ShortestFirst { chart, request, longest, current, from } => loop {
                match current.as_mut().map(|listing| listing.next(chart)).transpose()?.flatten() {
                    Some(phrase) if phrase.text() < from.as_str() => {}
                    Some(phrase) => {
                        chart.budget().renew();
                        return Ok(Some(phrase));
                    }
                    None if chart.next_length().is_none_or(|length| length > *longest) => return Ok(None),
                    None => *current = chart.grow(request)?.map(|root| Listing::new(root, chart.budget().limit())),
                }
            },
        }
    }
}

impl Iterator for Phrases<'_> {
    type Item = Result<Phrase, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.0.as_mut()?.next();
        self.0.take_if(|_| next.is_err());
        next.transpose()
    }
}

impl std::fmt::Debug for Phrases<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Phrases").finish_non_exhaustive()
    }
}
