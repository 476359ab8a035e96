//! Which column each cell of a word list belongs to.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Reader, mean_alike, plain};
use crate::load::sheet::{HEADER_WITHIN, Record};
use crate::text::closest;

/// The rows, and the cells of each, by which the columns of a list with no header are told.
const SAMPLED_ROWS: usize = 50;
const SAMPLED_CELLS: usize = 16;

/// For each cell of a row, the table's column, unless it is not used.
type Header = Vec<Option<usize>>;

impl Reader<'_, '_> {
    /// A list's rows under the table's columns.
    pub(super) fn arrange(&mut self, records: &[Record]) -> Vec<Record> {
        let names_headword = |cell: &String| self.table.sheet.find(cell) == Some(self.citation[0]);
        let top = || records.iter().take(HEADER_WITHIN);
        let at = top().position(|record| record.cells.iter().any(names_headword));
        let Some(at) = at.or_else(|| top().position(|record| self.named(record).iter().flatten().count() > 1)) else {
            return self.without_header(records);
        };
        self.has_header = true;
        let Some(header) = self.header(&records[at]) else { return Vec::new() };
        // One word alone may be a title.
        let lost = records[..at].iter().filter(|record| !self.like(record.get(0)).is_empty()).collect_vec();
        for row in lost.iter().filter(|row| lost.len() > 1 || row.cells.len() > 1) {
            self.selection.known.insert(row.place);
            self.warn(row, "this row is above the header, and is not used".into(), "put the header first");
        }
        let arranged = records[at + 1..].iter().map(|row| row.clone().arranged(&header));
        arranged.filter_map(|row| row.map_err(|fault| self.selection.skipped.push(fault)).ok()).collect()
    }

    /// The columns that a row names: by their own names, or else by the grammar's `headings`.
    fn named(&self, record: &Record) -> Header {
        let sheet = &self.table.sheet;
        let mut header = record.cells.iter().map(|cell| sheet.find(cell)).collect_vec();
        for (at, cell) in record.cells.iter().map(|cell| plain(cell)).enumerate() {
            let headed = self.sheets.headings.iter().filter(|(_, names)| names.iter().any(|name| plain(name) == cell));
            let column = headed.filter_map(|(column, _)| sheet.find(column)).find(|&own| !header.contains(&Some(own)));
            header[at] = header[at].or(column);
        }
        header.iter().enumerate().map(|(at, own)| own.filter(|_| !header[..at].contains(own))).collect()
    }

    fn header(&mut self, names: &Record) -> Option<Header> {
        let (table, headword, mut header) = (self.table, self.citation[0], self.named(names));
        self.selection.fit.known_columns = header.iter().flatten().count();
        if !header.contains(&Some(headword)) {
            let name = &table.sheet.columns[headword];
            if header[0].is_some() || names.cells[0].is_empty() {
                self.warn(names, format!("this header has no `{name}`"), format!("name the column of words `{name}`"));
                self.selection.unreadable = true;
                return None;
            }
            // The words come first, under some name of the user's.
            header[0] = Some(headword);
        }
        // An unknown column that is like none of the table's holds the user's own notes.
        let written = self.written().into_iter().map(|column| table.sheet.columns[column].as_str()).collect_vec();
        for (cell, _) in
            names.cells.iter().zip(&header).filter(|(cell, own)| own.is_none() && table.sheet.find(cell).is_none())
        {
            if let Some(near) = closest(cell, written.iter().copied()) {
                self.selection.fit.known_columns += 1;
                self.warn(names, format!("the column `{cell}` is not used"), format!("did you mean `{near}`?"));
            }
        }
        Some(header)
    }

    /// The columns that are not only ever derived.
    fn written(&self) -> Vec<usize> {
        let sheet = &self.table.sheet;
        (0..sheet.columns.len()).filter(|&column| sheet.records.iter().any(|row| !row.get(column).is_empty())).collect()
    }

    fn without_header(&mut self, records: &[Record]) -> Vec<Record> {
        let is_number = |cell: &str| {
            !cell.is_empty() && cell.trim_end_matches(['.', ')']).bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_numbered =
            |row: &Record| row.cells.len() > 1 && is_number(row.get(0)) && self.like(row.get(0)).is_empty();
        let numbered = 2 * records.iter().filter(|row| is_numbered(row)).count() > records.len();
        let cells = |row: &Record| row.cells[usize::from(numbered && row.cells.len() > 1)..].to_vec();
        let records = records.iter().map(|row| Record { cells: cells(row), place: row.place }).collect_vec();

        let header = self.inferred(&records);
        let unused =
            |row: &Record| row.cells.iter().zip(&header).position(|(cell, own)| own.is_none() && !cell.is_empty());
        if let Some((row, at)) = records.iter().find_map(|row| Some((row, unused(row)?))) {
            let names = self
                .citation
                .iter()
                .chain(&self.written())
                .unique()
                .take(3)
                .map(|&own| &self.table.sheet.columns[own])
                .join(",");
            let hint = format!("put one word on each line, and name the columns in a first row, such as `{names}`");
            self.warn(row, format!("the column that holds `{}` is not used", row.get(at)), hint);
        }
        let cited = self.citation.iter().copied().map(Some).collect_vec();
        let arranged = |row: Record| {
            // Among words with their meanings, a new one may have its citation.
            let is_new =
                !header.starts_with(&cited) && row.cells.len() == cited.len() && self.like(row.get(0)).is_empty();
            let citation = is_new.then(|| row.clone().arranged(&cited).ok()).flatten();
            let usable = |own: &Record| header[0] == cited[0] && self.plan.can_use(own, self.grammar, self.rewriter);
            citation.filter(usable).or_else(|| row.arranged(&header).ok())
        };
        records.into_iter().filter_map(arranged).collect()
    }

    /// Each column is the one that holds the same for the words that the table knows. The others are
    /// those of a citation, in order, and then the table's next, unless the known words speak against it.
    fn inferred(&self, records: &[Record]) -> Header {
        let width = records.iter().map(|row| row.cells.len()).max().unwrap_or(1);
        let agreeing = |word, at| self.meaning.map_or(0, |meaning| self.votes(records, word, at, meaning).0);
        let word = usize::from(agreeing(1, 0) > agreeing(0, 1));
        let (mut header, written) = (vec![None; width], self.written());
        header[word] = Some(self.citation[0]);
        let others = (0..width.min(SAMPLED_CELLS)).filter(|&at| at != word);
        for at in others.clone() {
            let free = self.citation.iter().chain(&written).filter(|&&own| !header.contains(&Some(own)));
            let votes = free.map(|&column| (self.votes(records, word, at, column), column));
            let likely = votes.filter(|&((agreeing, all), _)| agreeing > 0 && 2 * agreeing >= all);
            header[at] = likely.min_by_key(|&((agreeing, _), _)| Reverse(agreeing)).map(|(_, column)| column);
        }
        let order = self.citation.iter().copied().chain(0..self.table.sheet.columns.len()).unique();
        let mut order =
            order.take(self.citation.len() + 1).filter(|&own| !header.contains(&Some(own))).collect_vec().into_iter();
        for at in others.filter(|&at| at > word) {
            let is_open = |column: &usize| {
                self.citation.contains(column) || self.trusted || self.votes(records, word, at, *column).1 == 0
            };
            header[at] = header[at].or_else(|| order.next().filter(is_open));
        }
        header
    }

    /// Of the rows whose cell `word` is a known word, how many have in the cell `at` what the table has in
    /// `column`, and how many have anything there.
    fn votes(&self, records: &[Record], word: usize, at: usize, column: usize) -> (usize, usize) {
        let rows = records.iter().filter(|row| !row.get(at).is_empty()).take(SAMPLED_ROWS);
        let votes = rows.filter(|row| !self.like(row.get(word)).is_empty()).map(|row| {
            let agrees = |own: &str| {
                if Some(column) == self.meaning {
                    mean_alike(own, row.get(at))
                } else {
                    plain(own) == plain(row.get(at))
                }
            };
            self.like(row.get(word)).iter().flat_map(|entry| entry.alternatives(column)).any(agrees)
        });
        votes.fold((0, 0), |(agreeing, all), agrees| (agreeing + usize::from(agrees), all + 1))
    }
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
