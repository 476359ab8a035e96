//! Property tests over a rule's phrases, with the round trip as the first of them.

use itertools::Itertools;

use crate::{Error, Phrase, Query};

const MOST_PARSES: usize = 100_000;

/// The outcome of [`Query::check`] or [`Query::round_trip`].
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let plurals = grammar.rule("noun")?.filter("number", &["pl"])?;
/// let verdict = plurals.check(1000, 42, |phrase| phrase.text().ends_with('s'))?;
/// assert!(verdict.counterexample().is_some_and(|phrase| !phrase.text().ends_with('s')));
/// assert!(plurals.round_trip(1000, 42)?.is_exhaustive());
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "look at its counterexample"]
pub struct Verdict {
    tested: usize,
    exhaustive: bool,
    counterexample: Option<Phrase>,
}

impl Verdict {
    /// How many phrases were tried.
    pub fn tested(&self) -> usize {
        self.tested
    }

    /// Whether those were all the phrases of the rule.
    pub fn is_exhaustive(&self) -> bool {
        self.exhaustive
    }

    /// The shortest phrase found for which the property fails.
    pub fn counterexample(&self) -> Option<&Phrase> {
        self.counterexample.as_ref()
    }
}

impl Query<'_> {
    /// Checks that phrases parse back with their attributes, as [`check`](Self::check) does.
    ///
    /// ```
    #[doc = include_str!("../examples/round_trip.rs")]
    /// ```
    pub fn round_trip(&self, cases: usize, seed: u64) -> Result<Verdict, Error> {
        let parser = Query { independent: true, ..self.clone() };
        self.verdict(cases, seed, &|phrase| {
            // Of very many parses, a filter leaves those that may be the one.
            let alike = || parser.clone().like(phrase.attributes(), phrase.attributes().iter().map(|own| own.0));
            match parser.parses_back(phrase, 1000)? {
                Some(found) => Ok(found),
                None => alike()?
                    .parses_back(phrase, MOST_PARSES)?
                    .ok_or(Error::Limit { what: "the number of parses of one phrase", limit: MOST_PARSES as u64 }),
            }
        })
    }

    /// `None` if there are more than `most` parses, and those have other attributes.
    fn parses_back(&self, phrase: &Phrase, most: usize) -> Result<Option<bool>, Error> {
        let mut parses = self.parse(phrase.text());
        let found = parses
            .by_ref()
            .take(most)
            .process_results(|mut all| all.any(|own| own.attributes() == phrase.attributes()))?;
        Ok((found || parses.next().is_none()).then_some(found))
    }

    /// Tries `property` on every phrase if there are at most `cases`, and otherwise on a seeded
    /// sample of that size, without the sampling defaults. A counterexample is shrunk.
    pub fn check(&self, cases: usize, seed: u64, property: impl Fn(&Phrase) -> bool + Sync) -> Result<Verdict, Error> {
        self.verdict(cases, seed, &|phrase| Ok(property(phrase)))
    }

    fn verdict(&self, cases: usize, seed: u64, property: &Property<'_>) -> Result<Verdict, Error> {
        let query = self.clone().without_sampling_defaults();
        let all = query.has_at_most(cases);
        let (tested, failure) = if all {
            first_failure(query.generate(), property)?
        } else {
            first_failure(query.sample(cases, seed)?.into_iter().map(Ok), property)?
        };
        let exhaustive = all && failure.is_none();
        Ok(Verdict { tested, exhaustive, counterexample: failure.map(|phrase| query.shrink(phrase, seed, property)) })
    }

    /// Looks for a shorter failure: among the shortest phrases, then in samples below the length
    /// of the best so far. A search that passes the work limit finds nothing.
    fn shrink(&self, mut failure: Phrase, seed: u64, property: &Property<'_>) -> Phrase {
        const TRIES: usize = 1000;
        let shorter = |than: &Phrase| Some(self.clone().max_length(than.text().chars().count().checked_sub(1)?));
        let shortest =
            shorter(&failure).and_then(|query| first_failure(query.generate().take(TRIES), property).ok()?.1);
        if let Some(shortest) = shortest {
            return shortest;
        }
        while let Some(sample) = shorter(&failure).and_then(|query| query.sample(TRIES, seed).ok()) {
            let by_length = sample.into_iter().sorted_by_key(|phrase| phrase.text().chars().count());
            match first_failure(by_length.map(Ok), property) {
                Ok((_, Some(smaller))) => failure = smaller,
                _ => break,
            }
        }
        failure
    }
}

type Property<'a> = dyn Fn(&Phrase) -> Result<bool, Error> + Sync + 'a;

/// How many phrases were tried, and the first that failed. The work is shared among the cores.
fn first_failure(
    phrases: impl Iterator<Item = Result<Phrase, Error>>,
    property: &Property<'_>,
) -> Result<(usize, Option<Phrase>), Error> {
    const BATCH: usize = 8192;
    let mut tested = 0;
    for batch in &phrases.chunks(BATCH) {
        let batch: Vec<Phrase> = batch.try_collect()?;
        // A part stops at its first failure. Nothing after that is read.
        let until_failure = |part: &[Phrase]| {
            part.iter().map(property).take_while_inclusive(|holds| matches!(holds, Ok(true))).collect()
        };
        let outcomes = crate::parallel::in_parts(&batch, until_failure);
        for (phrase, holds) in batch.into_iter().zip(outcomes) {
            tested += 1;
            if !holds? {
                return Ok((tested, Some(phrase)));
            }
        }
    }
    Ok((tested, None))
}
