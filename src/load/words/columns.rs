//! Which column each cell of a word list belongs to.

use itertools::Itertools;

use super::Selection;
use crate::load::definition::TableDefinition;
use crate::load::sheet::{HEADER_WITHIN, Record};
use crate::load::source::Fault;
use crate::text::{Fold, closest};

impl TableDefinition {
    /// A list's rows under this table's columns. `meaning` is the column that says what a word means.
    pub(super) fn arrange(&self, records: &[Record], meaning: Option<usize>, selection: &mut Selection) -> Vec<Record> {
        let (headword, top) = (self.citation()[0], || records.iter().take(HEADER_WITHIN));
        let columns = |record: &Record| record.cells.iter().map(|cell| self.sheet.find(cell)).collect_vec();
        let at = top().position(|record| columns(record).contains(&Some(headword)));
        let (header, rows) = match at
            .or_else(|| top().position(|record| columns(record).iter().flatten().unique().count() > 1))
        {
            Some(at) => {
                let (mut header, mut names) = (columns(&records[at]), records[at].clone());
                selection.fit.known_columns = header.iter().flatten().count();
                if !header.contains(&Some(headword)) {
                    let name = &self.sheet.columns[headword];
                    if header[0].is_some() || names.cells[0].is_empty() {
                        let hint = format!("name the column of words `{name}`");
                        selection.skipped.push(Fault::new(names.place, format!("this header has no `{name}`"), hint));
                        selection.unreadable = true;
                        return Vec::new();
                    }
                    // The words come first, under some name of the user's.
                    (header[0], names.cells[0]) = (Some(headword), name.clone());
                }
                selection.skipped.extend(self.misspelt_columns(&names));
                (header, &records[at + 1..])
            }
            None => (self.bare_order(records, meaning).into_iter().map(Some).collect(), records),
        };
        let arranged = rows.iter().map(|row| row.clone().arranged(&header));
        arranged.filter_map(|row| row.map_err(|fault| selection.skipped.push(fault)).ok()).collect()
    }

    /// The columns of a list with no header: those of a citation, unless most of its words that the
    /// table knows stand beside their meanings.
    fn bare_order(&self, records: &[Record], meaning: Option<usize>) -> Vec<usize> {
        const SAMPLED: usize = 50;
        let citation = self.citation();
        let pairs = records.iter().filter(|record| record.cells.len() > 1).take(SAMPLED).collect_vec();
        let mut first = Vec::new();
        if let Some(meaning) = meaning.filter(|_| !pairs.is_empty()) {
            let key = |record: &Record, column| Fold::LOOSE.key(record.get(column));
            let meanings =
                self.sheet.records.iter().map(|own| (key(own, citation[0]), key(own, meaning))).into_group_map();
            let is_paired = |word: usize| {
                let votes = pairs.iter().filter_map(|row| {
                    let (known, given) = (meanings.get(&key(row, word))?, key(row, 1 - word));
                    Some(known.iter().flat_map(|own| words(own)).any(|own| words(&given).contains(&own)))
                });
                let (agreeing, all) =
                    votes.fold((0, 0), |(agreeing, all), agrees| (agreeing + usize::from(agrees), all + 1));
                agreeing > 0 && 2 * agreeing >= all
            };
            if is_paired(0) {
                first = vec![citation[0], meaning];
            } else if is_paired(1) {
                first = vec![meaning, citation[0]];
            }
        }
        first.into_iter().chain(citation).chain(0..self.sheet.columns.len()).unique().collect()
    }

    /// Other unknown columns are the user's own notes.
    fn misspelt_columns(&self, header: &Record) -> Vec<Fault> {
        // A column that is only ever derived is not one that a user means.
        let is_written = |&column: &usize| self.sheet.records.iter().any(|record| !record.get(column).is_empty());
        let written =
            (0..self.sheet.columns.len()).filter(is_written).map(|column| self.sheet.columns[column].as_str());
        let misspelt = |cell: &String| {
            let hint = format!("did you mean `{}`?", closest(cell, written.clone())?);
            Some(Fault::new(header.place, format!("the column `{cell}` is not used"), hint))
        };
        header.cells.iter().filter(|cell| self.sheet.find(cell).is_none()).filter_map(misspelt).collect()
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1)
}

/// The rows without the number or the bullet that a word processor puts before each.
pub(super) fn unnumbered(mut records: Vec<Record>) -> Vec<Record> {
    for cell in records.iter_mut().filter_map(|record| record.cells.first_mut()) {
        let rest = match cell.trim_start_matches(|c: char| c.is_ascii_digit()) {
            rest if rest.len() < cell.len() => rest.strip_prefix(['.', ')']),
            rest => rest.strip_prefix(['-', '*', '•']),
        };
        if let Some(word) = rest.filter(|rest| rest.starts_with(char::is_whitespace)) {
            *cell = word.trim_start().to_owned();
        }
    }
    records
}
