//! Exercises with their answers.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::meets;
use crate::grammar::guide::{DrillKind, GAP, Sampling};
use crate::{Attributes, Error, NameKind, Phrase, Query};

/// A set of exercises of one kind.
#[derive(Clone, Debug)]
pub struct Drill {
    title: String,
    instructions: String,
    items: Vec<DrillItem>,
}

/// One exercise. It serialises as `{"prompt", "answers", "attributes"}`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct DrillItem {
    prompt: String,
    answers: Vec<String>,
    attributes: Attributes,
}

impl Drill {
    /// The heading of the sheet.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// What the pupil is to do.
    pub fn instructions(&self) -> &str {
        &self.instructions
    }

    /// The exercises. No two have one prompt.
    pub fn items(&self) -> &[DrillItem] {
        &self.items
    }
}

impl DrillItem {
    /// The question, with `___` where the answer goes.
    pub fn prompt(&self) -> &str {
        &self.prompt
    }

    /// Every right answer, the standard one first. There is at least one.
    pub fn answers(&self) -> &[String] {
        &self.answers
    }

    /// The attributes of the first answer.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }
}

impl Query<'_> {
    /// Makes `n` exercises that pass this query's filters, or as many as there are. `kind` is one
    /// of the grammar's `drills`, which names the rule; `None` is the first.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let we = grammar.start().filter("person", &["1"])?.filter("number", &["pl"])?;
    /// let drill = we.filter("lemma", &["kiteb"])?.filter("tense", &["imperfect"])?.drill(Some("conjugate"), 1, 7)?;
    /// assert!(drill.items()[0].prompt().starts_with("aħna ___"));
    /// assert_eq!(drill.items()[0].answers(), ["niktbu"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn drill(&self, kind: Option<&str>, n: usize, seed: u64) -> Result<Drill, Error> {
        let guide = &self.grammar.guide;
        let (_, first) = guide.drills.first().ok_or(Error::Undeclared { section: "drills" })?;
        let named = |name| {
            guide
                .drills
                .get(name)
                .ok_or_else(|| Error::unknown(NameKind::Drill, name, guide.drills.keys().map(String::as_str)))
        };
        let kind = kind.map_or(Ok(first), named)?;
        let sampling = Sampling {
            prefer: guide
                .sampling
                .prefer
                .iter()
                .filter(|(name, _)| kind.sampling.prefer.iter().all(|(own, _)| own != name))
                .chain(&kind.sampling.prefer)
                .cloned()
                .collect(),
            spread: kind.sampling.spread.clone().or(guide.sampling.spread.clone()),
        };
        let query = self.for_rule(&kind.rule)?.with_defaults(&kind.only)?;
        let mut prompts = FxHashSet::default();
        let items = query
            .sampler(&sampling, n, seed)?
            .filter_map(|phrase| phrase.and_then(|phrase| self.item(kind, &phrase)).transpose());
        let items = items.filter_ok(|item| prompts.insert(item.prompt.clone())).take(n).try_collect()?;
        Ok(Drill { title: kind.title.clone(), instructions: kind.instructions.clone(), items })
    }

    /// The exercise that asks for `phrase`, unless nothing can stand in its gap.
    fn item(&self, kind: &DrillKind, phrase: &Phrase) -> Result<Option<DrillItem>, Error> {
        let fill = |template| self.grammar.guide.fill(template, phrase.attributes()).flatten().collect::<String>();
        let (before, after) = (fill(&kind.before), fill(&kind.after));
        let query = self.grammar.rule(&kind.rule)?.like(phrase.attributes(), &kind.given)?.after(&before);
        let mut answers: Vec<Phrase> = query.generate().take(MOST_ANSWERS).try_collect()?;
        answers.sort_by_key(|answer| {
            (!meets(answer.attributes(), &kind.standard), answer.attributes() != phrase.attributes())
        });
        Ok(answers.first().map(|first| DrillItem {
            prompt: format!("{before}{GAP}{after}"),
            answers: answers.iter().map(ToString::to_string).unique().collect(),
            attributes: first.attributes().clone(),
        }))
    }
}

/// Keeps a drill whose prompt gives too little away from listing a whole language.
const MOST_ANSWERS: usize = 1000;
