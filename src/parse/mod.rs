//! From a text to every tree and attributes that a rule gives it.

pub(crate) mod descent;
mod mismatch;
mod tree;

use num_bigint::BigUint;

pub use mismatch::Mismatch;
pub use tree::{Subtree, Tree, Visit};

use self::descent::{Descent, OutOfSteps};
use self::mismatch::Expected;
use crate::grammar::query::Filter;
use crate::{Attributes, Error, Grammar, Query};

const WORK_LIMIT: u64 = 200_000_000;

/// One success: a tree, its attributes, and the text that is left.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parse {
    tree: Tree,
    attributes: Attributes,
    rest: String,
}

impl Parse {
    /// How the rule derives the text.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The attributes that the derivation sets.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// The text after what was parsed. Only [`Query::successes`] leaves any.
    pub fn rest(&self) -> &str {
        &self.rest
    }
}

impl<'g> Query<'g> {
    /// The parses of the whole of `text`, one for each derivation, lazily.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let parses = grammar.rule("verb")?.parse("tirkeb").collect::<Result<Vec<_>, _>>()?;
    /// let persons: Vec<_> = parses.iter().filter_map(|parse| parse.attributes().get("person")).collect();
    /// assert_eq!(persons, ["2", "3"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Parses<'g> {
        Parses::new(self, text, true)
    }

    /// The list of successes: the parses of every beginning of `text`, each with the rest, lazily.
    ///
    /// ```
    /// use kelma::{Builder, combinator::*};
    ///
    /// let grammar = Builder::new("s").rule("s", star(text("a"))).build()?;
    /// let successes = grammar.start().successes("aab").collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(successes.iter().map(|parse| parse.rest()).collect::<Vec<_>>(), ["b", "ab", "aab"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn successes(&self, text: &str) -> Parses<'g> {
        Parses::new(self, text, false)
    }

    /// How many parses the whole of `text` has. It builds no trees.
    pub fn count_parses(&self, text: &str) -> Result<BigUint, Error> {
        let (mut parses, mut count) = (self.parse(text), 0u64);
        while parses.advance()?.is_some() {
            count += 1;
        }
        Ok(count.into())
    }
}

/// The parses of a text, in an order that is the same on every run. It ends after an error.
pub struct Parses<'g> {
    grammar: &'g Grammar,
    rule: &'g crate::grammar::node::Rule,
    filter: Filter,
    /// What precedes the phrase, and then from `start` the phrase. Clean, and folded.
    text: String,
    folded: String,
    start: usize,
    whole: bool,
    descent: Descent<'g>,
    limit: u64,
    gave_up: bool,
}

impl<'g> Parses<'g> {
    fn new(query: &Query<'g>, text: &str, whole: bool) -> Self {
        let grammar = query.grammar;
        let clean = grammar.fold.clean(text);
        let text = [query.after.as_str(), if grammar.fold.spaces { clean.trim() } else { &clean }].concat();
        let (rule, start) = (&grammar.rules[query.rule], query.after.len());
        let limit = query.work_limit.unwrap_or(WORK_LIMIT);
        let mut descent = Descent::new(grammar, query.keys.clone(), limit);
        descent.start(rule.body, start..text.len(), false);
        let (filter, folded) = (query.filter.clone(), grammar.fold.letters(&text));
        Parses { grammar, rule, filter, text, folded, start, whole, descent, limit, gave_up: false }
    }

    /// Why there was no parse. Ask after the iterator has ended without giving one.
    pub fn mismatch(&self) -> Mismatch {
        self.descent.furthest.report(self.grammar, &self.descent.keys, &self.text, self.start)
    }

    /// Runs to the next success that is wanted, and returns where it ends.
    fn advance(&mut self) -> Result<Option<usize>, Error> {
        while !self.gave_up {
            match self.descent.next(&self.folded) {
                Ok(Some(end)) if self.whole && end < self.text.len() => self.descent.furthest.note(end, Expected::End),
                Ok(Some(end)) if !self.filter.accepts(self.descent.env()) => {
                    self.descent.furthest.note(end, Expected::Filter);
                }
                Ok(end) => return Ok(end),
                Err(OutOfSteps) => {
                    self.gave_up = true;
                    return Err(Error::WorkLimit { limit: self.limit });
                }
            }
        }
        Ok(None)
    }
}

impl Iterator for Parses<'_> {
    type Item = Result<Parse, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.advance().transpose()?.map(|end| Parse {
            tree: self.descent.tree(&self.rule.name, &self.text, self.start),
            attributes: Attributes::new(self.descent.env(), &self.descent.keys, &self.grammar.values),
            rest: self.text[end..].into(),
        }))
    }
}

impl std::fmt::Debug for Parses<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parses").field("text", &&self.text[self.start..]).finish_non_exhaustive()
    }
}
