//! A user's word list, in place of a table's own rows.

use itertools::Itertools;

use super::definition::{Definition, TableDefinition};
use super::sheet::{self, HEADER_WITHIN, Record};
use super::source::{Fault, Location};
use crate::grammar::expr::Place;
use crate::text::{Fold, closest, near_misses};
use crate::{Error, NameKind};

/// A list of words, to use in place of a table's own. See [`Builder::words`](crate::Builder::words).
///
/// It is CSV or TSV with a header, or has no header and gives each word in the columns that the
/// table requires: `kiteb`, or `kiteb,jikteb`.
#[derive(Clone, Debug)]
pub struct WordList {
    name: String,
    text: String,
}

impl WordList {
    /// A list from text. Messages call it `name`.
    pub fn new(name: &str, text: &str) -> Self {
        WordList { name: name.into(), text: text.trim_start_matches('\u{FEFF}').into() }
    }

    /// A list from a file, in any encoding that [`decode`](crate::decode) reads.
    pub fn from_file(path: impl AsRef<std::path::Path>) -> Result<Self, Error> {
        let location = Location::Disk(path.as_ref().into());
        let unreadable = |fault| Error::Load(super::source::Sources::default().report(vec![fault], false));
        Ok(WordList { name: location.name(), text: location.read(None).map_err(unreadable)? })
    }
}

/// A word list's rows, completed from one table.
pub(crate) struct Selection {
    pub table: usize,
    pub file: Place,
    pub records: Vec<Record>,
    pub skipped: Vec<Fault>,
    /// How well the list fits: the words that the table knows, and the columns that it has.
    fit: (usize, usize),
}

impl Definition {
    /// Reads `list` for the named table, or for the one that it fits best.
    pub fn select(&mut self, table: Option<&str>, list: &WordList) -> Result<Selection, Error> {
        let file = self.sources.add_file(&list.name, &list.text, None);
        let mut unreadable = Vec::new();
        let records = sheet::records(&list.text, file, &mut unreadable);
        let candidates =
            self.tables.iter().enumerate().filter(|(_, own)| table.is_none_or(|name| own.name.text == name));
        let selections = candidates.map(|(index, table)| table.select(index, file, &records, self.fold));
        let names = self.tables.iter().map(|table| table.name.text.as_str());
        let best = selections.min_by_key(|selection| std::cmp::Reverse((selection.fit, selection.records.len())));
        let mut best = best.ok_or_else(|| {
            table.map_or(Error::Undeclared { section: "tables" }, |name| Error::unknown(NameKind::Table, name, names))
        })?;
        best.skipped.extend(unreadable);
        Ok(best)
    }
}

impl TableDefinition {
    /// The columns that cite a word. The first is the one that names it.
    pub fn citation(&self) -> Vec<usize> {
        let required = self.required.iter().filter_map(|column| self.sheet.find(&column.text)).collect_vec();
        if required.is_empty() { vec![self.sheet.find("lemma").unwrap_or(0)] } else { required }
    }

    fn select(&self, table: usize, file: Place, records: &[Record], fold: Fold) -> Selection {
        let columns = &self.sheet.columns;
        let citation = self.citation();
        let mut selection = Selection { table, file, records: Vec::new(), skipped: Vec::new(), fit: (0, 0) };
        let headword = columns.get(citation[0]..=citation[0]).unwrap_or_default();
        let (header, rows) = match records.iter().take(HEADER_WITHIN).position(|record| record.names_any(headword)) {
            Some(at) => {
                let header = records[at].cells.iter().map(|cell| self.sheet.find(cell)).collect_vec();
                for (cell, _) in records[at].cells.iter().zip(&header).filter(|(_, column)| column.is_none()) {
                    // A column that is only ever derived is not one that a user means.
                    let written = columns
                        .iter()
                        .enumerate()
                        .filter(|&(column, _)| self.sheet.records.iter().any(|record| !record.get(column).is_empty()));
                    if let Some(near) = closest(cell, written.map(|(_, name)| name.as_str())) {
                        let message = format!("the column `{cell}` is not used");
                        selection.skipped.push(Fault::new(
                            records[at].place,
                            message,
                            format!("did you mean `{near}`?"),
                        ));
                    }
                }
                selection.fit.1 = header.iter().flatten().count();
                (header, &records[at + 1..])
            }
            None => (citation.iter().copied().chain(0..columns.len()).unique().map(Some).collect(), records),
        };

        // Teachers type words as they come, whatever a grammar lets its input vary in.
        let loose = Fold { case: true, spaces: true, apostrophes: true };
        let known = self.sheet.records.iter().into_group_map_by(|record| loose.key(record.get(citation[0])));
        let has_capitals =
            |column| self.sheet.records.iter().any(|record| record.get(column).contains(char::is_uppercase));
        let lower = header.iter().flatten().copied().filter(|&column| fold.case && !has_capitals(column)).collect_vec();
        for row in rows {
            let mut row = match row.clone().arranged(&header) {
                Ok(row) => row,
                Err(fault) => {
                    selection.skipped.push(fault);
                    continue;
                }
            };
            let word = row.get(citation[0]).to_owned();
            let same = |own: &Record, column| loose.key(row.get(column)) == loose.key(own.get(column));
            let agrees =
                |own: &&&Record| citation.iter().all(|&column| row.get(column).is_empty() || same(own, column));
            let entries = known.get(&loose.key(&word)).into_iter().flatten().filter(agrees).collect_vec();
            selection.fit.0 += usize::from(!entries.is_empty());
            for &entry in &entries {
                let mut merged = Record { place: row.place, ..(*entry).clone() };
                for column in (0..row.cells.len()).filter(|&column| !row.get(column).is_empty() && !same(entry, column))
                {
                    merged.set(column, row.get(column).into());
                }
                selection.records.push(merged);
            }
            if !entries.is_empty() {
                continue;
            }
            match citation.iter().find(|&&column| row.get(column).is_empty()) {
                Some(&missing) => selection.skipped.push(self.incomplete(&row, &word, missing)),
                None => {
                    lower.iter().for_each(|&column| row.set(column, fold.letters(row.get(column))));
                    selection.records.push(row);
                }
            }
        }
        selection
    }

    fn incomplete(&self, row: &Record, word: &str, missing: usize) -> Fault {
        let column = self.sheet.columns.get(missing).map_or("word", String::as_str);
        if word.is_empty() {
            return Fault::new(row.place, format!("this row has no {column}"), "fill it in, or remove the row");
        }
        let headword = self.citation()[0];
        let near = near_misses(word, self.sheet.records.iter().map(|record| record.get(headword)));
        let near = near.first().map_or(String::new(), |near| format!("did you mean `{near}`? "));
        let message = format!("`{word}` is not among the {}, and its row has no {column}", self.name);
        Fault::new(row.place, message, format!("{near}A new word needs its {column}"))
    }
}
