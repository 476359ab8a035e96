//! One exercise.

use itertools::Itertools;
use serde::ser::SerializeStruct;

use super::DrillKind;
use super::mark::plain;
use crate::grammar::lessons::{GAP, Task};
use crate::text::capitalised;
use crate::{Attributes, Grammar};

/// One exercise. It serialises as `{"prompt", "answers", "attributes", "id"}`.
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let dogs = grammar.start().filter("lemma", &["kelb"])?.filter("number", &["pl"])?;
/// let drill = dogs.drill(Some("article"), 1, 42)?;
/// let item = &drill.items()[0];
/// assert_eq!((item.answers()[0].as_str(), item.attributes().get("number")), ("il-klieb", Some("pl")));
/// assert_eq!((item.prompt().matches("___").count(), item.id().len()), (1, 16));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DrillItem<'g> {
    pub(super) kind: DrillKind<'g>,
    pub(super) prompt: String,
    /// The prompt's two sides as they are printed.
    pub(super) sides: [String; 2],
    /// The words on each side that the answer is spelled to fit.
    pub(super) context: [String; 2],
    /// The phrase that the prompt shows.
    pub(super) shown: Option<String>,
    pub(super) answers: Vec<String>,
    /// How many of the answers are worth a place in a key.
    pub(super) keyed: usize,
    pub(super) attributes: Attributes,
}

impl<'g> DrillItem<'g> {
    /// The question, with `___` where the answer goes.
    pub fn prompt(&self) -> &str {
        &self.prompt
    }

    /// Every right answer, the standard one first. There is at least one.
    pub fn answers(&self) -> &[String] {
        &self.answers
    }

    /// The first answers, which are enough for a printed key.
    pub fn key(&self) -> &[String] {
        &self.answers[..self.keyed]
    }

    /// The attributes of the phrase that it asks for, or asks about.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// Sixteen hexadecimal digits, which are the same wherever this kind asks this question.
    pub fn id(&self) -> String {
        format!("{:016x}", self.hash())
    }

    /// The prompt before and after its gap, as a sheet prints it: a sentence has its capital and its full stop.
    pub fn sides(&self) -> [&str; 2] {
        [&self.sides[0], &self.sides[1]]
    }

    /// Whether the answer is a sentence or a list, and needs a line of its own.
    pub fn is_long(&self) -> bool {
        self.is_sentence() || matches!(self.kind.spec.task, Task::Identify(_))
    }

    /// An answer, right or wrong, as a sheet prints it.
    pub fn printed(&self, answer: &str) -> String {
        if self.is_sentence() { sentence(answer) } else { answer.into() }
    }

    fn is_sentence(&self) -> bool {
        self.kind.spec.sentences && !matches!(self.kind.spec.task, Task::Fill(_) | Task::Identify(_))
    }

    /// FNV-1a, which no release of a library can change.
    pub(super) fn hash(&self) -> u64 {
        let bytes = self.kind.name().bytes().chain([0]).chain(self.prompt.bytes());
        bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
    }

    pub(super) fn grammar(&self) -> &'g Grammar {
        self.kind.grammar
    }
}

/// The parts of an item that its task decides.
#[derive(Default)]
pub(super) struct Draft {
    /// The phrases that stand for `{text}`.
    pub shown: Vec<String>,
    /// The phrase on each side of the gap, if it stands in the prompt.
    pub around: Option<[String; 2]>,
    pub context: [String; 2],
    /// The standard one first.
    pub answers: Vec<String>,
    /// Right too, but not for a key.
    pub tolerated: Vec<String>,
}

impl Draft {
    /// The item that puts it in a kind's `prompt`, unless it has no answer.
    pub fn item<'g>(self, kind: DrillKind<'g>, prompt: usize, attributes: &Attributes) -> Option<DrillItem<'g>> {
        const MOST_IN_A_KEY: usize = 4;
        let DrillKind { grammar, spec, .. } = kind;
        let sides = |shown: &str, [left, right]: [String; 2]| {
            let [before, after] =
                spec.prompts[prompt].each_ref().map(|side| grammar.fill_some(side, attributes, &[("text", shown)]));
            [before + &left, right + &after]
        };
        let around = self.around.clone().unwrap_or_default();
        let bare = sides(&self.shown.join(" + "), around.clone());
        let printed = match self.around {
            _ if !spec.sentences => bare.clone(),
            Some([left, right]) => sides("", [capitalised(&left), right + "."]),
            None => sides(&self.shown.iter().map(|shown| sentence(shown)).join(" "), around),
        };
        let keyed = self.answers.iter().unique_by(|own| plain(own)).count().min(MOST_IN_A_KEY);
        (keyed > 0).then(|| DrillItem {
            kind,
            prompt: bare.join(GAP),
            sides: printed,
            context: self.context,
            shown: self.shown.into_iter().exactly_one().ok(),
            answers: self.answers.into_iter().chain(self.tolerated).unique_by(|own| plain(own)).collect(),
            keyed,
            attributes: attributes.clone(),
        })
    }
}

fn sentence(text: &str) -> String {
    capitalised(text) + "."
}

impl serde::Serialize for DrillItem<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("DrillItem", 4)?;
        fields.serialize_field("prompt", &self.prompt)?;
        fields.serialize_field("answers", &self.answers)?;
        fields.serialize_field("attributes", &self.attributes)?;
        fields.serialize_field("id", &self.id())?;
        fields.end()
    }
}
