//! Coordination as a device outside the grammar (Fong and Berwick).
//!
//! A coordinated sentence is the union of simple ones, laid out in a line. The grammar has no rule
//! for it, and only says which simple sentences there are. Two things go beyond the paper: each
//! word is spelled for the neighbour that it really has, and conjoined subjects agree as the
//! pronoun that can stand in for them.

mod clause;
mod conjoin;
mod groups;
mod likeness;
mod marker;
mod respell;
mod split;

use itertools::Itertools;

use crate::grammar::lessons::{Agreement, Coordination};
use crate::{Attributes, Error, Query};

/// The most words of a text to split, or of all the sentences to conjoin.
const MOST_WORDS: usize = 200;

/// Joins sentences into one, and takes such a one apart. Get it from [`Query::coordinator`].
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let coordinator = grammar.start().coordinator()?;
/// let joined = coordinator.conjoin(&["the dog sleeps", "the owl sleeps"])?.next().unwrap()?;
/// assert_eq!(joined, "the dog and the owl sleep");
/// assert_eq!(coordinator.split(&joined)?[0].sentences(), ["the dog sleeps", "the owl sleeps"]);
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coordinator<'g> {
    rule: Query<'g>,
    settings: &'g Coordination,
    only_likes: bool,
}

/// One way to understand a coordinated sentence. See [`Coordinator`]. It serialises as `{"sentences"}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Reading {
    sentences: Vec<String>,
}

impl Reading {
    /// The simple sentences, in the order of their conjuncts.
    pub fn sentences(&self) -> &[String] {
        &self.sentences
    }
}

impl<'g> Query<'g> {
    /// A [`Coordinator`] for the phrases of this rule, or for the start rule those of the
    /// grammar's `coordination`. The grammar must name its `conjunction`.
    pub fn coordinator(&self) -> Result<Coordinator<'g>, Error> {
        let settings = &self.grammar.guide.coordination;
        if settings.conjunctions.is_empty() {
            return Err(Error::Undeclared { section: "conjunction" });
        }
        let named = settings.rule.as_ref().filter(|_| self.rule == self.grammar.start);
        let rule = named.map_or(Ok(self.clone()), |name| self.for_rule(name))?;
        Ok(Coordinator { rule, settings, only_likes: true })
    }
}

impl<'g> Coordinator<'g> {
    /// Leaves out the check by reduced phrase markers, as the paper's basic device does. A
    /// conjunction of unlikes then passes.
    #[must_use]
    pub fn allowing_unlikes(self) -> Self {
        Coordinator { only_likes: false, ..self }
    }

    /// The words and commas of a text, without what ends a sentence.
    fn words(&self, text: &str) -> Result<Vec<String>, Error> {
        let text = self.rule.grammar.fold.clean(text);
        let bare = if self.rule.recognises(&text)? { &text } else { text.trim_end_matches(['.', '!', '?', ' ']) };
        let words = bare.replace(", ", " , ").split_whitespace().take(MOST_WORDS + 1).map(String::from).collect_vec();
        if words.len() > MOST_WORDS {
            return Err(Error::Limit { what: "the number of words", limit: MOST_WORDS as u64 });
        }
        Ok(words)
    }

    fn is_among(&self, word: &str, listed: &[String]) -> bool {
        let fold = self.rule.grammar.fold;
        listed.iter().any(|own| fold.key(own) == fold.key(word))
    }

    /// The rule whose conjunctions agree as a whole, and how.
    fn agreement(&self) -> Result<Option<(Query<'g>, &'g Agreement)>, Error> {
        self.settings.agreement.as_ref().map(|own| Ok((self.rule.grammar.rule(&own.rule)?, own))).transpose()
    }

    /// What can stand in for subjects with these attributes.
    fn stand_in(&self, subjects: &[Attributes]) -> Option<String> {
        let labels = &self.settings.agreement.as_ref()?.stand_ins;
        let fits = labels.iter().find(|label| subjects.iter().any(|own| own.meets(&label.conditions)));
        fits.map(|label| label.text.to_string())
    }
}

/// Words as a text. A comma follows its word closely.
fn joined(words: impl IntoIterator<Item: AsRef<str>>) -> String {
    words.into_iter().fold(String::new(), |text, word| match word.as_ref() {
        word if text.is_empty() || word == "," => text + word,
        word => text + " " + word,
    })
}
