//! Completing each row of a word list from the table, or saying why it cannot be used.

use itertools::{EitherOrBoth, Itertools};

use super::{Reader, mean_alike};
use crate::load::definition::TableDefinition;
use crate::load::sheet::{HEADER_WITHIN, NONE, Record};
use crate::load::source::Fault;
use crate::text::{Fold, closest};

/// Finding a suggestion takes a pass over the table, so only so many rows get one.
const MOST_SUGGESTIONS: usize = 50;

impl Reader<'_, '_> {
    /// Fills each row from the table's own row for that word.
    pub(super) fn complete(&mut self, rows: Vec<Record>) {
        let (table, citation) = (self.table, self.citation.clone());
        let known = table.sheet.records.iter().map(|record| (self.key(record, citation[0]), record)).into_group_map();
        let has_capitals =
            |column| table.sheet.records.iter().any(|record| record.get(column).contains(char::is_uppercase));
        let lower = citation.iter().copied().filter(|&column| !has_capitals(column)).collect_vec();
        for mut row in rows {
            for &column in &lower {
                row.set(column, self.grammar.fold.letters(row.get(column)));
            }
            // A word processor turns a lone hyphen into a dash.
            row.cells.iter_mut().filter(|cell| matches!(cell.as_str(), "–" | "—")).for_each(|cell| *cell = NONE.into());
            let suggest = self.selection.skipped.len() < MOST_SUGGESTIONS;
            if let Some(word) =
                citation.iter().map(|&column| row.get(column)).find(|cell| cell.contains(['?', '\u{FFFD}']))
            {
                self.selection.skipped.push(table.damaged(&row, word, suggest));
                continue;
            }
            let namesakes = known.get(&self.key(&row, citation[0])).map_or(&[][..], Vec::as_slice);
            self.selection.known.extend(namesakes.first().map(|_| row.place));
            let entries = self.cited(&row, namesakes);
            self.selection.fit.known_words += usize::from(!entries.is_empty());
            if let Some(&missing) = citation.iter().find(|&&column| entries.is_empty() && row.get(column).is_empty()) {
                let (word, words) = (row.get(citation[0]), table.sheet.records.iter().map(|own| own.get(citation[0])));
                let near = suggest.then(|| closest(word, words)).flatten();
                self.selection.fit.near += usize::from(near.is_some());
                self.selection.skipped.push(table.incomplete(&row, word, missing, near));
                continue;
            }
            let is_undotted = namesakes.is_empty() && !self.like(row.get(citation[0])).is_empty();
            let fit = &mut self.selection.fit;
            fit.complete += 1;
            fit.undotted += usize::from(is_undotted);
            // A table that asks only for a word can use any text, which says nothing of the list.
            if fit.complete <= HEADER_WITHIN && citation.len() > 1 {
                fit.usable += usize::from(!entries.is_empty() || self.plan.can_use(&row, self.grammar, self.rewriter));
            }
            if !self.believes(&row, &entries, namesakes) {
                continue;
            }
            if entries.is_empty() {
                self.selection.records.push(row);
            } else {
                self.selection.records.extend(entries.iter().map(|entry| merged(&row, entry)));
            }
        }
        self.selection.fit.known_headwords = self.selection.known.len();
    }

    /// A cell as it is compared.
    fn key(&mut self, record: &Record, column: usize) -> String {
        self.plan.comparable(record, column, Fold::LOOSE, self.rewriter)
    }

    /// Those of the table's rows for a word that `row` cites, and that have its meaning if any has.
    fn cited<'r>(&mut self, row: &Record, namesakes: &[&'r Record]) -> Vec<&'r Record> {
        let given = self.citation.iter().copied().filter(|&column| !row.get(column).is_empty()).collect_vec();
        let mut entries = namesakes.to_vec();
        entries.retain(|entry| given.iter().all(|&column| self.key(row, column) == self.key(entry, column)));
        if let Some(meaning) = self.meaning.filter(|&column| !entries.is_empty() && !row.get(column).is_empty()) {
            let agrees = |entry: &&Record| mean_alike(row.get(meaning), entry.get(meaning));
            if entries.iter().any(agrees) {
                entries.retain(agrees);
                self.selection.agreeing.insert(row.place);
            } else {
                self.selection.disagreeing.insert(row.place);
            }
        }
        entries
    }
}

impl TableDefinition {
    /// A spreadsheet that saves in a Western code page writes `?` for each letter that it lacks.
    fn damaged(&self, row: &Record, word: &str, suggest: bool) -> Fault {
        let same = |pair: EitherOrBoth<char>| {
            pair.both().is_some_and(|(lost, own)| lost == own || (!lost.is_alphabetic() && !own.is_ascii()))
        };
        let cells =
            self.citation().into_iter().flat_map(|column| self.sheet.records.iter().map(move |own| own.get(column)));
        let guess = cells.take_while(|_| suggest).find(|own| word.chars().zip_longest(own.chars()).all(same));
        let guess = guess.map_or(String::new(), |own| format!("it may have been `{own}`. "));
        Fault::new(
            row.place,
            format!("`{word}` has lost a letter: Excel writes `?` for special letters when it saves as plain CSV"),
            format!("{guess}Type it again, and save as \"CSV UTF-8\" or as an Excel Workbook (.xlsx)"),
        )
    }

    fn incomplete(&self, row: &Record, word: &str, missing: usize, near: Option<&str>) -> Fault {
        let column = self.sheet.columns.get(missing).map_or("word", String::as_str);
        if word.is_empty() {
            return Fault::new(row.place, format!("this row has no {column}"), "fill it in, or remove the row");
        }
        let near = near.map_or(String::new(), |near| format!("did you mean `{near}`? "));
        let message = format!("`{word}` is not among the {}, and its row has no {column}", self.name);
        Fault::new(row.place, message, format!("{near}A new word needs its {column}"))
    }
}

/// `entry`, with each cell in which `row` says something else.
fn merged(row: &Record, entry: &Record) -> Record {
    let mut merged = Record { place: row.place, ..entry.clone() };
    for (column, cell) in row.cells.iter().enumerate() {
        if !cell.is_empty() && Fold::LOOSE.key(cell) != Fold::LOOSE.key(entry.get(column)) {
            merged.set(column, cell.clone());
        }
    }
    merged
}
