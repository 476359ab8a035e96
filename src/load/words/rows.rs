//! Completing each row of a word list from the table, or saying why it cannot be used.

use itertools::{EitherOrBoth, Itertools};

use super::Selection;
use crate::load::definition::TableDefinition;
use crate::load::sheet::Record;
use crate::load::source::Fault;
use crate::text::{Fold, closest};

/// Finding a suggestion takes a pass over the table, so only so many rows get one.
const MOST_SUGGESTIONS: usize = 50;

impl TableDefinition {
    /// Fills each row from the table's own row for that word. `key` gives a cell as it is compared.
    pub(super) fn complete(
        &self,
        rows: Vec<Record>,
        fold: Fold,
        key: &mut dyn FnMut(&Record, usize) -> String,
        selection: &mut Selection,
    ) {
        let citation = self.citation();
        let known = self.sheet.records.iter().map(|record| (key(record, citation[0]), record)).into_group_map();
        let has_capitals =
            |column| self.sheet.records.iter().any(|record| record.get(column).contains(char::is_uppercase));
        let lower = citation.iter().copied().filter(|&column| !has_capitals(column)).collect_vec();
        for mut row in rows {
            for &column in &lower {
                row.set(column, fold.letters(row.get(column)));
            }
            if let Some(word) =
                citation.iter().map(|&column| row.get(column)).find(|cell| cell.contains(['?', '\u{FFFD}']))
            {
                selection.skipped.push(self.damaged(&row, word, selection.skipped.len() < MOST_SUGGESTIONS));
                continue;
            }
            let mut entries = known.get(&key(&row, citation[0])).cloned().unwrap_or_default();
            selection.known.extend(entries.first().map(|_| row.place));
            selection.fit.known_headwords = selection.known.len();
            entries.retain(|entry| {
                citation.iter().all(|&column| row.get(column).is_empty() || key(&row, column) == key(entry, column))
            });
            selection.fit.known_words += usize::from(!entries.is_empty());
            selection.records.extend(entries.iter().map(|entry| merged(&row, entry)));
            match citation.iter().find(|&&column| row.get(column).is_empty()) {
                _ if !entries.is_empty() => {}
                Some(&missing) => {
                    let (word, words) =
                        (row.get(citation[0]), self.sheet.records.iter().map(|record| record.get(citation[0])));
                    let near = (selection.skipped.len() < MOST_SUGGESTIONS).then(|| closest(word, words)).flatten();
                    selection.fit.near += usize::from(near.is_some());
                    selection.skipped.push(self.incomplete(&row, word, missing, near));
                }
                None => selection.records.push(row),
            }
        }
    }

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
