//! Rows that could be used, but would most likely put a wrong form on a sheet.

use itertools::Itertools;

use super::{Reader, plain};
use crate::load::sheet::Record;
use crate::text::Fold;

const AS_IT_IS: &str = "To use a list just as it is, name its table";

impl Reader<'_, '_> {
    /// Warns of what looks wrong in a row, and returns whether to use it. `entries` are the table's rows
    /// that it cites, and `namesakes` all with its headword.
    pub(super) fn believes(&mut self, row: &Record, entries: &[&Record], namesakes: &[&Record]) -> bool {
        let (word, name) = (row.get(self.citation[0]), &self.table.name);
        if self.trusted {
            return true;
        }
        if let Some(dotted) = self.like(word).first().filter(|_| namesakes.is_empty()) {
            let hint = format!("did you mean `{}`? {AS_IT_IS}", dotted.get(self.citation[0]));
            self.warn(row, format!("`{word}` is not among the {name}"), hint);
            return false;
        }
        if let Some(sign) = sign(word).filter(|_| namesakes.is_empty()) {
            self.warn(row, format!("`{word}` has a `{sign}`"), format!("give the word alone. {AS_IT_IS}"));
            return false;
        }
        let doubt =
            match namesakes.first().filter(|_| entries.is_empty()) {
                Some(entry) => {
                    let cited = self.citation.iter().map(|&column| entry.get(column)).join(", ");
                    Some((format!("among the {name}, this word is `{cited}`"), self.has_header))
                }
                None => self.plan.forms().filter(|&column| column != self.citation[0]).find_map(|column| {
                    row.alternatives(column).find_map(|form| self.doubt(word, form, column, entries))
                }),
            };
        let Some((message, used)) = doubt else { return true };
        let outcome = if used { "the row is used all the same" } else { "the row is left out" };
        self.warn(row, message, format!("check it: {outcome}. {AS_IT_IS}"));
        used
    }

    /// What is odd about a form of a word, and whether to use it anyway.
    fn doubt(&self, word: &str, form: &str, column: usize, entries: &[&Record]) -> Option<(String, bool)> {
        let (name, key) = (&self.table.sheet.columns[column], Fold::LOOSE.key(form));
        let mut known =
            entries.iter().flat_map(|entry| self.plan.forms().flat_map(|column| entry.alternatives(column)));
        if known.any(|own| Fold::LOOSE.key(own) == key) {
            return None;
        }
        if let Some(sign) = sign(form) {
            return Some((format!("`{form}` has a `{sign}`; write `-` for no {name}, and `|` between two"), false));
        }
        if let Some(own) = entries.iter().find_map(|entry| entry.alternatives(column).next()) {
            return Some((format!("the {name} of `{word}` is known as `{own}`, not `{form}`"), self.has_header));
        }
        let (letters, form_letters) = (plain(word).chars().unique().collect_vec(), plain(form));
        let shared = letters.iter().filter(|&&letter| form_letters.contains(letter)).count();
        (2 * shared < letters.len())
            .then(|| (format!("`{form}` does not look like the {name} of `{word}`"), self.has_header))
    }
}

/// A character that is no part of a word.
fn sign(text: &str) -> Option<char> {
    Fold::LOOSE.key(text).chars().find(|&c| c.is_ascii_punctuation() && !matches!(c, '\'' | '-' | '|'))
}
