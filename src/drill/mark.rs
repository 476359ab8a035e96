//! Marking an answer, and saying what a wrong one means.

use itertools::Itertools;

use super::DrillItem;
use crate::grammar::lessons::{Near, Task};
use crate::text::{Fold, undotted};
use crate::{Attributes, Error};

/// What an answer is worth. See [`DrillItem::mark`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// One of the right answers, whatever its case, spaces, apostrophes, commas and final full stop.
    Right,
    /// This right answer, but for dots, bars or accents.
    Undotted(String),
    /// Anything else, with what it means or why it is wrong, if the grammar can tell.
    Wrong(Option<String>),
}

/// An answer without the differences that do not count.
pub(super) fn plain(answer: &str) -> String {
    Fold::LOOSE.key(&answer.trim_end().trim_end_matches('.').replace(',', " "))
}

impl DrillItem<'_> {
    /// Marks an answer.
    ///
    /// ```
    /// use kelma::Mark;
    ///
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let he = grammar.start().filter("lemma", &["kiteb"])?.filter("gender", &["m"])?;
    /// let drill = he.filter("tense", &["imperfect"])?.drill(None, 1, 0)?;
    /// assert_eq!(drill.items()[0].mark(" Jikteb")?, Mark::Right);
    /// let why = "tikteb is 'you write' or 'she writes'; 'he writes' is jikteb";
    /// assert_eq!(drill.items()[0].mark("tikteb")?, Mark::Wrong(Some(why.into())));
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn mark(&self, answer: &str) -> Result<Mark, Error> {
        /// No answer is longer, and none that is needs explaining.
        const LONGEST: usize = 500;
        let given = plain(answer);
        if self.answers.iter().any(|own| plain(own) == given) {
            return Ok(Mark::Right);
        }
        if let Some(near) = self.answers.iter().find(|own| undotted(&plain(own)) == undotted(&given)) {
            return Ok(Mark::Undotted(near.clone()));
        }
        if given.is_empty() || given.len() > LONGEST {
            return Ok(Mark::Wrong(None));
        }
        let mut why = self.explain(answer.trim().trim_end_matches('.'))?;
        if why.is_none() {
            // A pupil without the special letters may still have meant another form.
            let slip = self.slips()?.into_iter().find(|slip| undotted(&plain(slip.text())) == undotted(&given));
            why = slip.and_then(|slip| slip.explanation().map(String::from));
        }
        Ok(Mark::Wrong(why))
    }

    /// Why an answer that is not right is wrong.
    pub(super) fn explain(&self, answer: &str) -> Result<Option<String>, Error> {
        let (grammar, spec, [before, after]) = (self.grammar(), self.kind.spec, &self.context);
        if let Task::Identify(_) = spec.task {
            return Ok(None);
        }
        // Of two sentences in one, only a word that differs can be explained.
        if let (Task::Join { .. }, Some(near)) = (&spec.task, &spec.near) {
            let pairs =
                answer.split(' ').zip(self.answers[0].split(' ')).filter(|(one, other)| plain(one) != plain(other));
            if let Ok((word, right)) = pairs.exactly_one() {
                let item = DrillItem { answers: vec![right.into()], ..self.clone() };
                if let Some(why) = item.meaning(near, word)? {
                    return Ok(Some(why));
                }
            }
        }
        if let Some(why) = spec.near.as_ref().map(|near| self.meaning(near, answer)).transpose()?.flatten() {
            return Ok(Some(why));
        }
        let mistakes = grammar.mistakes(&format!("{before}{answer}{after}"))?;
        Ok(mistakes.first().map(|mistake| mistake.reason().into()))
    }

    /// The reading of the standard answer that the prompt asks for.
    pub(super) fn wanted(&self, near: &Near) -> Result<Option<Attributes>, Error> {
        let text = if let Task::Identify(_) = self.kind.spec.task { self.shown.as_ref() } else { self.answers.first() };
        let readings = self.grammar().rule(&near.rule)?.after(&self.context[0]).readings(text.map_or("", |own| own))?;
        let shared =
            |own: &Attributes| own.iter().filter(|&(name, value)| self.attributes.get(name) == Some(value)).count();
        Ok(readings
            .into_iter()
            .min_by_key(|own| (near.strangeness(own, &self.attributes), std::cmp::Reverse(shared(own)))))
    }

    /// What an answer says, if it is well formed, beside what it should say.
    fn meaning(&self, near: &Near, answer: &str) -> Result<Option<String>, Error> {
        const MOST_MEANINGS: usize = 3;
        let (grammar, right, context) = (self.grammar(), &self.answers[0], &self.context[0]);
        let means = |attributes: &Attributes| grammar.fill(&near.means, attributes, &[]);
        let Some(model) = self.wanted(near)? else { return Ok(None) };
        let Some(wanted) = means(&model) else { return Ok(None) };
        let rule = grammar.rule(&near.rule)?;
        let mut readings = rule.clone().after(context).readings(answer)?;
        if readings.is_empty() {
            readings = rule.readings(answer)?;
        }
        // The readings that are nearest to the task are the ones that the pupil may have meant.
        let best = readings.iter().min_set_by_key(|own| near.strangeness(own, &model));
        let meanings = best.into_iter().filter_map(means).unique().collect_vec();
        let answer = grammar.fold.clean(answer);
        Ok(match context.split_whitespace().next_back() {
            _ if meanings.is_empty() => None,
            Some(word) if meanings.contains(&wanted) => Some(format!("after {word}, {answer} is spelled {right}")),
            _ if meanings.contains(&wanted) => None,
            _ => Some(format!("{answer} is {}; {wanted} is {right}", meanings.iter().take(MOST_MEANINGS).join(" or "))),
        })
    }
}
