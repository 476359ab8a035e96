//! From a phrase to an exercise on it, with every right answer.

use itertools::Itertools;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::deal::Dealer;
use super::item::Draft;
use super::slips;
use crate::grammar::guide::{Conditions, Template};
use crate::grammar::lessons::Task;
use crate::grammar::likeness::Unset;
use crate::{Attributes, Error, Phrase, Query};

/// Keeps a drill whose prompt gives too little away from listing a whole language.
const MOST_PHRASES: usize = 1000;
const MOST_SPELLINGS: usize = 4;

/// The phrases of a query, the standard ones first.
pub(super) fn listed(query: &Query<'_>) -> Result<Vec<Phrase>, Error> {
    let mut all: Vec<Phrase> = query.generate().take(MOST_PHRASES).try_collect()?;
    all.sort_by_key(|phrase| !query.grammar.is_standard(phrase.attributes()));
    Ok(all)
}

/// The texts of `all`, with the model's first. One that has its attributes but other words is
/// something else that the attributes do not tell apart, and is left out.
fn texts(all: Vec<Phrase>, model: &Phrase) -> Vec<String> {
    let words = |phrase: &Phrase| phrase.text().split(' ').count();
    let alike = all.into_iter().filter(|own| own.attributes() != model.attributes() || words(own) == words(model));
    alike
        .sorted_by_key(|own| (own.attributes() != model.attributes(), own != model))
        .map(|own| own.to_string())
        .collect()
}

impl Draft {
    /// An exercise in which `shown` is to be rewritten. An answer that respells what needed no change
    /// is only tolerated, and one that puts another word there is not an answer.
    fn rewriting(self, shown: String, all: Vec<String>) -> Draft {
        let first = all.first().cloned().unwrap_or_default();
        let kept = first.split(' ').filter(|&word| shown.split(' ').contains(word)).collect_vec();
        let distance = |answer: &str| {
            let nearest = |word: &&str| answer.split(' ').map(|own| strsim::levenshtein(own, word)).min();
            kept.iter().filter_map(nearest).max().unwrap_or(0)
        };
        let (answers, tolerated) = all.into_iter().filter(|own| distance(own) <= 2).partition(|own| distance(own) == 0);
        Draft { shown: vec![shown.clone()], answers, tolerated, ..self }
    }
}

impl<'g> Dealer<'g> {
    /// `None` if the phrase does not suit the task.
    pub fn draft(&mut self, phrase: &Phrase, prompt: usize) -> Result<Option<Draft>, Error> {
        let (grammar, spec, attributes) = (self.kind.grammar, self.kind.spec, phrase.attributes());
        // An answer that follows a word is spelled to fit it. One that follows a sign stands alone.
        let before = grammar.fill_some(&spec.prompts[prompt][0], attributes, &[("text", phrase.text())]);
        let follows_word = before.trim_end().ends_with(|c: char| c.is_alphabetic() || c == '\'');
        let context = [if follows_word { before } else { String::new() }, String::new()];
        let rule = grammar.rule(&spec.rule)?.after(&context[0]);
        let draft = Draft { context, ..Draft::default() };
        Ok(match &spec.task {
            Task::Produce | Task::Table => {
                Some(Draft { answers: texts(listed(&rule.like(attributes, &spec.given)?)?, phrase), ..draft })
            }
            Task::Transform { rule: from, conditions, free } => {
                let found = self.transform(phrase, &rule, from, conditions, free)?;
                found.map(|(shown, answers)| draft.rewriting(shown, answers))
            }
            Task::Fill(branch) => self.fill(phrase, branch)?,
            Task::Identify(forms) => identify(phrase, &rule, forms, &spec.given, &spec.prompts[prompt])?,
            Task::Mend => {
                let mut spoiled = slips::spoiled(self.kind, phrase.text(), attributes)?;
                spoiled.shuffle(&mut self.rng);
                let answers = texts(listed(&rule.clone().like(attributes, rule.shown(&[""; 0]))?)?, phrase);
                spoiled.pop().map(|wrong| draft.rewriting(wrong, answers))
            }
            Task::Join { conditions, free } => self.join(phrase, conditions, free)?,
        })
    }

    /// A related phrase to show, and the answers for every way of reading it.
    fn transform(
        &mut self,
        phrase: &Phrase,
        rule: &Query<'g>,
        from: &str,
        conditions: &Conditions,
        free: &[String],
    ) -> Result<Option<(String, Vec<String>)>, Error> {
        let from = self.kind.grammar.rule(from)?;
        let changed = conditions.iter().map(|(name, _)| name).chain(free).collect_vec();
        let theirs = from.shown(&changed);
        let (kept, told): (Vec<_>, Vec<_>) = rule.shown(&[""; 0]).into_iter().partition(|name| theirs.contains(name));
        let from = from.meeting(conditions, Unset::Refused)?;
        let related = listed(&from.clone().like(phrase.attributes(), &kept)?.standard()?)?;
        let related = related
            .into_iter()
            .sorted_by_key(|own| strsim::levenshtein(own.text(), phrase.text()))
            .unique_by(|own| own.attributes().clone())
            .filter(|own| own.text() != phrase.text())
            .collect_vec();
        let Some(shown) = related.choose(&mut self.rng) else { return Ok(None) };
        let mut answers = Vec::new();
        for reading in from.standard()?.readings(shown.text())? {
            answers.extend(listed(&rule.clone().like(&reading, &kept)?.like(phrase.attributes(), &told)?)?);
        }
        // If it can be left as it is, it is no exercise.
        let answers = texts(answers, phrase);
        Ok((!answers.iter().contains(&shown.to_string())).then(|| (shown.to_string(), answers)))
    }

    /// Finds a sentence that has words in common with `phrase`. The two may be joined in either order.
    fn join(&mut self, phrase: &Phrase, conditions: &Conditions, free: &[String]) -> Result<Option<Draft>, Error> {
        let rule = self.kind.grammar.rule(&self.kind.spec.rule)?;
        let partners = rule.clone().like(phrase.attributes(), rule.shown(free))?.meeting(conditions, Unset::Refused)?;
        let Some(partner) = partners.standard()?.granting(&self.sampling)?.sample(1, self.rng.next_u64())?.pop() else {
            return Ok(None);
        };
        if partner.text() == phrase.text() || self.repeats_a_word(&partner) {
            return Ok(None);
        }
        let coordinator = rule.coordinator()?;
        let joined = |sentences: [&str; 2]| {
            let shares_words = |joined: &String| joined.split(' ').count() <= sentences.join(" ").split(' ').count();
            Ok::<_, Error>(coordinator.conjoin(&sentences)?.next().transpose()?.filter(shares_words))
        };
        let spellings = texts(listed(&rule.clone().like(phrase.attributes(), rule.shown(&[""; 0]))?)?, phrase);
        let spellings = Draft::default().rewriting(phrase.to_string(), spellings);
        let answers = Vec::from_iter(joined([phrase.text(), partner.text()])?);
        let mut tolerated = Vec::new();
        for own in spellings.answers.iter().chain(&spellings.tolerated).take(MOST_SPELLINGS * answers.len()) {
            let first = if own == phrase.text() { None } else { joined([own, partner.text()])? };
            tolerated.extend([first, joined([partner.text(), own])?].into_iter().flatten());
        }
        Ok(Some(Draft { shown: vec![phrase.to_string(), partner.to_string()], answers, tolerated, ..Draft::default() }))
    }

    /// Leaves out a branch. Whatever else can stand there, and has what the prompt gives, is right too.
    fn fill(&self, phrase: &Phrase, branch: &str) -> Result<Option<Draft>, Error> {
        let (spec, text) = (self.kind.spec, phrase.text());
        let rule = self.kind.grammar.rule(&spec.rule)?.like(phrase.attributes(), &spec.given)?;
        let Some(parse) =
            rule.parse(text).find(|parse| parse.as_ref().is_ok_and(|own| own.attributes() == phrase.attributes()))
        else {
            return Ok(None);
        };
        let parse = parse?;
        let Some(inner) = parse.tree().branches().find(|own| own.name() == Some(branch)) else { return Ok(None) };
        let (left, right) = (&text[..inner.range().start], &text[inner.range().end..]);
        let all = texts(listed(&Query { prefix: left.into(), ..rule })?, phrase);
        let answers = all.iter().filter_map(|own| Some(own.strip_prefix(left)?.strip_suffix(right)?.to_owned()));
        let words = inner.text().split(' ').count();
        let answers = answers.filter(|answer| !answer.is_empty() && answer.split(' ').count() == words).collect();
        let around = [left.to_owned(), right.to_owned()];
        Ok(Some(Draft { context: around.clone(), around: Some(around), answers, ..Draft::default() }))
    }
}

/// Each reading is right that has the `given` attributes, and would have had the same prompt.
fn identify(
    phrase: &Phrase,
    rule: &Query<'_>,
    forms: &[Template],
    given: &[String],
    prompt: &[Template; 2],
) -> Result<Option<Draft>, Error> {
    let (grammar, Some((first, others))) = (rule.grammar, forms.split_first()) else { return Ok(None) };
    let Some(answer) = grammar.fill(first, phrase.attributes(), &[]) else { return Ok(None) };
    let asked = |own: &Attributes| prompt.each_ref().map(|side| grammar.fill_some(side, own, &[("text", "")]));
    let mut readings = rule.clone().like(phrase.attributes(), given)?.readings(phrase.text())?;
    readings.retain(|reading| asked(reading) == asked(phrase.attributes()));
    let said = |form| readings.iter().filter_map(move |reading| grammar.fill(form, reading, &[]));
    Ok(Some(Draft {
        shown: vec![phrase.to_string()],
        answers: [answer].into_iter().chain(said(first)).collect(),
        tolerated: others.iter().flat_map(said).collect(),
        ..Draft::default()
    }))
}
