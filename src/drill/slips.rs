//! The wrong answers that a pupil is likely to give: the distractors of a multiple choice, and
//! the mistakes that a drill asks to be mended.

use itertools::Itertools;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::mark::plain;
use super::task::listed;
use super::{DrillItem, DrillKind};
use crate::grammar::lessons::{Near, Task};
use crate::grammar::likeness::Unset;
use crate::text::undotted;
use crate::{Attributes, Error, Grammar, Phrase};

/// A likely wrong answer.
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let drill = grammar.start().drill(Some("conjugate"), 1, 42)?;
/// let (item, slips) = (&drill.items()[0], drill.items()[0].slips()?);
/// assert_eq!(item.mark(slips[0].text())?, kelma::Mark::Wrong(slips[0].explanation().map(String::from)));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slip {
    text: String,
    explanation: Option<String>,
}

impl Slip {
    /// The answer.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it means, or why it is wrong.
    pub fn explanation(&self) -> Option<&str> {
        self.explanation.as_deref()
    }
}

/// A wrong answer, with how far it is from the right one.
struct Miss {
    distance: usize,
    slip: Slip,
}

impl Near {
    /// How many attributes of `reading` differ from the model's, other than those that may vary.
    pub(super) fn strangeness(&self, reading: &Attributes, model: &Attributes) -> usize {
        reading
            .iter()
            .filter(|&(name, value)| model.get(name) != Some(value) && self.vary.iter().all(|own| own.0 != name))
            .count()
    }

    /// The phrases that differ from `model` in what may vary, each with in how much.
    fn phrases(&self, grammar: &Grammar, model: &Attributes, after: &str) -> Result<Vec<(usize, Phrase)>, Error> {
        let (rule, varied) = (grammar.rule(&self.rule)?.after(after), self.vary.iter().map(|own| &own.0).collect_vec());
        let mut vary = self.vary.clone();
        for (name, values) in vary.iter_mut().filter(|(_, values)| !values.is_empty()) {
            values.extend(model.get(name).map(String::from));
        }
        let query = rule.clone().like(model, rule.shown(&varied))?.meeting(&vary, Unset::Allowed)?.standard()?;
        let differs =
            |own: &Attributes, name: &str| own.get(name).zip(model.get(name)).is_some_and(|(one, other)| one != other);
        let distance = |own: &Phrase| varied.iter().filter(|name| differs(own.attributes(), name)).count();
        Ok(listed(&query)?.into_iter().map(|own| (distance(&own), own)).collect())
    }
}

/// `text` with one word in another of its forms.
fn with_other_forms(kind: DrillKind<'_>, text: &str, model: &Attributes) -> Result<Vec<String>, Error> {
    let (words, mut all) = (text.split(' ').collect_vec(), Vec::new());
    for (near, at) in kind.spec.near.iter().cartesian_product(0..words.len()) {
        let before = words[..at].iter().flat_map(|word| [word, " "]).collect::<String>();
        let readings = kind.grammar.rule(&near.rule)?.after(&before).readings(words[at])?;
        if let Some(reading) = readings.iter().min_by_key(|own| near.strangeness(own, model)) {
            let others =
                near.phrases(kind.grammar, reading, &before)?.into_iter().filter(|&(distance, _)| distance == 1);
            all.extend(others.map(|(_, other)| [&words[..at], &[other.text()], &words[at + 1..]].concat().join(" ")));
        }
    }
    Ok(all)
}

/// `text` with one mistake, in each likely way that the grammar's checks mend to just that text.
pub(super) fn spoiled(kind: DrillKind<'_>, text: &str, model: &Attributes) -> Result<Vec<String>, Error> {
    let grammar = kind.grammar;
    let misspelt = grammar.misspellings("", text)?.into_iter().filter(|own| own.likely).map(|own| own.text);
    let mut all = misspelt.collect_vec();
    all.extend(with_other_forms(kind, text, model)?);
    let mut sure = Vec::new();
    for wrong in all.into_iter().unique() {
        if let [mistake] = &grammar.mistakes(&wrong)?[..]
            && mistake.is_certain()
            && !mistake.found().contains(' ')
            && mistake.mend(&wrong) == text
            && !grammar.rule(&kind.spec.rule)?.recognises(&wrong)?
        {
            sure.push(wrong);
        }
    }
    Ok(sure)
}

impl DrillItem<'_> {
    /// The likely wrong answers, the nearest first. None is right.
    pub fn slips(&self) -> Result<Vec<Slip>, Error> {
        const MOST: usize = 16;
        let explained = |Miss { mut slip, .. }| {
            if slip.explanation.is_none() {
                slip.explanation = self.explain(&slip.text)?;
            }
            Ok(slip)
        };
        self.misses()?.into_iter().take(MOST).map(explained).collect()
    }

    /// The standard answer among up to `count - 1` near misses, in an order that the seed decides.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let item = grammar.start().drill(Some("negate"), 1, 3)?.items()[0].clone();
    /// let choices = item.choices(4, 3)?;
    /// assert_eq!(choices.iter().filter(|&choice| item.answers().contains(choice)).count(), 1);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn choices(&self, count: usize, seed: u64) -> Result<Vec<String>, Error> {
        let (mut misses, mut rng) = (self.misses()?, ChaCha8Rng::seed_from_u64(seed ^ self.hash()));
        misses.shuffle(&mut rng);
        misses.sort_by_key(|miss| miss.distance);
        let mut choices = misses.into_iter().take(count.saturating_sub(1)).map(|miss| miss.slip.text).collect_vec();
        choices.push(self.answers[0].clone());
        choices.shuffle(&mut rng);
        Ok(choices)
    }

    fn misses(&self) -> Result<Vec<Miss>, Error> {
        let (grammar, spec, before) = (self.grammar(), self.kind.spec, &self.context[0]);
        let miss = |distance, text, explanation| Miss { distance, slip: Slip { text, explanation } };
        let mut all = Vec::new();
        if let Task::Mend = spec.task {
            all.extend(
                spoiled(self.kind, &self.answers[0], &self.attributes)?.into_iter().map(|text| miss(1, text, None)),
            );
        } else if let Task::Join { .. } = spec.task {
            for text in with_other_forms(self.kind, &self.answers[0], &self.attributes)? {
                // The word after it must still fit, or the spelling would give it away.
                let mended = grammar.mistakes(&text)?.iter().rev().fold(text, |text, mistake| mistake.mend(&text));
                all.push(miss(1, mended, None));
            }
        } else if let Some(near) = &spec.near
            && let Some(wanted) = self.wanted(near)?
        {
            for (distance, phrase) in near.phrases(grammar, &wanted, before)? {
                all.extend(match &spec.task {
                    Task::Identify(forms) => {
                        forms.first().and_then(|form| grammar.fill(form, phrase.attributes(), &[])).map(|said| {
                            let why = format!("{said} is {phrase}");
                            miss(distance, said, Some(why))
                        })
                    }
                    _ => Some(miss(distance.max(1), phrase.to_string(), None)),
                });
            }
        }
        if !matches!(spec.task, Task::Identify(_)) {
            // Where the exercise is about something else, a misspelling is too easy to rule out.
            let rank = if all.is_empty() { 0 } else { 2 };
            let misspelt = grammar.misspellings(before, &self.answers[0])?.into_iter();
            let unlikely = |text: &str| 4 + strsim::levenshtein(text, &self.answers[0]);
            all.extend(misspelt.map(|own| miss(if own.likely { rank } else { unlikely(&own.text) }, own.text, None)));
            let unchanged = self.shown.clone().filter(|_| spec.sentences);
            all.extend(unchanged.map(|text| miss(if rank == 0 { 0 } else { 1 }, text, None)));
        }
        all.sort_by_key(|miss| miss.distance);
        let bare = |text: &str| undotted(&plain(text));
        let right = self.answers.iter().map(|answer| bare(answer)).collect_vec();
        Ok(all
            .into_iter()
            .filter(|miss| !right.contains(&bare(&miss.slip.text)))
            .unique_by(|miss| plain(&miss.slip.text))
            .collect())
    }
}
