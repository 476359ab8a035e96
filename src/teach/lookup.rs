//! Finding a word of the paradigm's table from whatever a user typed.

use itertools::Itertools;

use crate::grammar::guide::ParadigmLayout;
use crate::text::{near_misses, undotted};
use crate::{Attributes, Error, Grammar, NameKind};

/// The words that [`Grammar::look_up`] found.
#[derive(Clone, Debug)]
pub struct Lookup {
    found_by: FoundBy,
    words: Vec<Attributes>,
}

/// What a text turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FoundBy {
    /// The word as the lexicon cites it.
    Headword,
    /// One of its forms.
    Form,
    /// The word or one of its forms, typed without dots, strokes or accents.
    PlainLetters,
    /// Its meaning.
    Meaning,
}

impl Lookup {
    /// How they were found.
    pub fn found_by(&self) -> FoundBy {
        self.found_by
    }

    /// Each word's attributes in the lexicon. There is at least one word.
    pub fn words(&self) -> &[Attributes] {
        &self.words
    }
}

impl ParadigmLayout {
    pub(super) fn citation<'a>(&self, word: &'a Attributes) -> Vec<&'a str> {
        self.cite.iter().map(|name| word.get(name).unwrap_or_default()).collect()
    }
}

impl Grammar {
    pub(super) fn layout(&self) -> Result<&ParadigmLayout, Error> {
        self.guide.paradigm.as_ref().ok_or(Error::Undeclared { section: "paradigm" })
    }

    /// Finds the words that have a [paradigm](crate::Query::paradigms), by the first way in
    /// [`FoundBy`] that finds any. If none does, the error suggests near misses.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let lookup = grammar.look_up("hareg")?;
    /// assert_eq!(lookup.found_by(), kelma::FoundBy::PlainLetters);
    /// assert_eq!(lookup.words()[0].get("lemma"), Some("ħareġ"));
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn look_up(&self, text: &str) -> Result<Lookup, Error> {
        let layout = self.layout()?;
        let rows =
            self.tables.values().filter(|table| *table.name == layout.table).flat_map(|table| table.rows.values());
        let all = rows.map(|row| Attributes::new(row, &self.keys, &self.values)).collect_vec();
        let (typed, rule) = (self.fold.key(text), self.rule(&layout.rule)?);
        let plain = |text: &str| undotted(text).replace('\'', "");
        let headword = |word: &Attributes| self.fold.key(layout.citation(word)[0]);
        let found = |found_by, wanted: &dyn Fn(&Attributes) -> bool| {
            let words =
                all.iter().filter(|word| wanted(word)).unique_by(|word| layout.citation(word)).cloned().collect_vec();
            (!words.is_empty()).then_some(Lookup { found_by, words })
        };
        let of_forms = |found_by, forms: Vec<Attributes>| {
            found(found_by, &|word| forms.iter().any(|form| layout.citation(form) == layout.citation(word)))
        };
        let by_meaning = |fits: &dyn Fn(&str) -> bool| {
            let meaning = layout.meaning.as_ref()?;
            found(FoundBy::Meaning, &|word| {
                word.get(meaning)
                    .is_some_and(|senses| senses.split([';', ',']).any(|sense| fits(&self.fold.key(sense))))
            })
        };

        if let Some(lookup) = found(FoundBy::Headword, &|word| headword(word) == typed) {
            return Ok(lookup);
        }
        // A form may come with the words that go before it, such as a pronoun or a negation.
        let last_word = text.split_whitespace().next_back().unwrap_or_default();
        let forms = rule.parse(last_word).map_ok(|parse| parse.attributes().clone()).try_collect()?;
        let bare = plain(&typed);
        let lookup = of_forms(FoundBy::Form, forms)
            .or_else(|| found(FoundBy::PlainLetters, &|word| plain(&headword(word)) == bare))
            .or_else(|| by_meaning(&|sense| sense == typed))
            // "to write" finds "write", and "look" finds "look for".
            .or_else(|| by_meaning(&|sense| typed.split_once(' ').is_some_and(|(_, rest)| rest == sense)))
            .or_else(|| by_meaning(&|sense| sense.split(' ').any(|word| word == typed)));
        if let Some(lookup) = lookup {
            return Ok(lookup);
        }
        let forms = rule.with_defaults(&layout.defaults)?.generate().filter_ok(|form| plain(form.text()) == bare);
        of_forms(FoundBy::PlainLetters, forms.map_ok(|form| form.attributes().clone()).try_collect()?).ok_or_else(
            || {
                let near = near_misses(&typed, all.iter().map(|word| layout.citation(word)[0]));
                let hint = match near.iter().take(5).map(|word| format!("`{word}`")).join(", ") {
                    near if near.is_empty() => format!("none of the {} is like it", layout.table),
                    near => format!("did you mean {near}?"),
                };
                Error::Unknown { kind: NameKind::Word, name: text.into(), hint }
            },
        )
    }

    /// The word of the lexicon that is cited so, if there is one. Each form may be spelled in any
    /// accepted way.
    pub fn cited(&self, citation: &[&str]) -> Result<Option<Attributes>, Error> {
        let layout = self.layout()?;
        let words = match self.look_up(citation.first().unwrap_or(&"")) {
            Ok(Lookup { found_by: FoundBy::Headword | FoundBy::Form, words }) => words,
            Ok(_) | Err(Error::Unknown { .. }) => return Ok(None),
            Err(error) => return Err(error),
        };
        for word in words {
            let forms = self.rule(&layout.rule)?.like(&word, &layout.cite)?.with_defaults(&layout.defaults)?;
            let cells = |text: &str| {
                forms.parse(text).flatten().filter_map(|parse| self.cell_of(layout, parse.attributes())).collect_vec()
            };
            let same = |(typed, own): (&&str, &str)| {
                self.fold.key(typed) == self.fold.key(own) || cells(typed).iter().any(|cell| cells(own).contains(cell))
            };
            if citation.iter().zip(layout.citation(&word)).all(same) {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}
