//! A user's word list, in place of a table's own rows.

mod columns;
mod rows;

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::definition::{Definition, TableDefinition};
use super::forms::Rewriter;
use super::sheet::{self, HEADER_WITHIN, Record};
use super::source::Fault;
use super::tables::Plan;
use crate::grammar::expr::{Name, Place};
use crate::text::Fold;
use crate::{Error, Grammar, NameKind};

/// A list of words, to use in place of a table's own. See [`Builder::words`](crate::Builder::words).
///
/// It is CSV, TSV or a workbook with a header, or has no header and gives each word in the columns that the
/// table requires, or beside its meaning: `kiteb`, `kiteb,jikteb` or `kiteb,write`.
///
/// ```
/// let list = kelma::WordList::from_bytes("week 3", b"lemma,plural\r\nox,oxen\r\n")?;
/// assert_eq!(list.text(), "lemma,plural\nox,oxen\n");
/// let grammar = kelma::Builder::builtin("english")?.words(Some("nouns"), list).build()?;
/// assert!(grammar.rule("noun")?.recognises("oxen")?);
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordList {
    name: String,
    text: String,
}

impl WordList {
    /// Its rows, as CSV or TSV.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A list from text. Messages call it `name`.
    pub fn new(name: &str, text: &str) -> Self {
        WordList { name: name.into(), text: text.trim_start_matches('\u{FEFF}').into() }
    }
}

/// A word list's rows, completed from one table.
pub(crate) struct Selection {
    pub table: usize,
    file: Place,
    /// The fault is with the whole list, and is among `skipped`.
    unreadable: bool,
    /// The rows that begin with a word of the table.
    known: FxHashSet<Option<Place>>,
    pub records: Vec<Record>,
    pub skipped: Vec<Fault>,
    fit: Fit,
}

/// How well a list fits a table. Earlier fields count for more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    known_words: usize,
    known_columns: usize,
    /// Rows that begin with one of its words, whatever follows.
    known_headwords: usize,
    /// Of the first rows, those that it can use, and those that are nearly a word of its own.
    usable: usize,
    near: usize,
    has_paradigm: bool,
}

impl Definition {
    /// Reads `list` for the named table, or for the one that it fits best.
    pub fn select(
        &mut self,
        table: Option<&str>,
        list: &WordList,
        plans: &[Plan],
        grammar: &Grammar,
        rewriter: &mut Rewriter<'_>,
    ) -> Result<Selection, Error> {
        let file = self.sources.add_file(&list.name, &list.text, None);
        let mut unreadable = Vec::new();
        let records = columns::unnumbered(sheet::records(&list.text, file, &mut unreadable));
        let candidates =
            self.tables.iter().enumerate().filter(|(_, own)| table.is_none_or(|name| own.name.text == name));
        let selections = candidates.map(|(index, table)| {
            let has_paradigm = self.guide.paradigm.as_ref().is_some_and(|layout| layout.table == table.name.text);
            let mut selection = Selection {
                table: index,
                file,
                unreadable: records.is_empty() && !unreadable.is_empty(),
                known: FxHashSet::default(),
                records: Vec::new(),
                skipped: unreadable.clone(),
                fit: Fit { has_paradigm, ..Fit::default() },
            };
            let meaning = self.guide.paradigm.as_ref().and_then(|layout| table.sheet.find(layout.meaning.as_ref()?));
            let rows = table.arrange(&records, meaning, &mut selection);
            table.complete(
                rows,
                self.fold,
                &mut |record, column| plans[index].comparable(record, column, Fold::LOOSE, rewriter),
                &mut selection,
            );
            // A table that asks only for a word can use any text, which says nothing of the list.
            let first = selection.records.iter().take(HEADER_WITHIN).filter(|_| table.citation().len() > 1);
            selection.fit.usable = first.filter(|record| plans[index].can_use(record, grammar, rewriter)).count();
            selection
        });
        let mut ranked = selections.sorted_by_key(|selection| Reverse((selection.fit, selection.records.len())));
        let Some(mut best) = ranked.next() else {
            let unknown =
                |name| Error::unknown(NameKind::Table, name, self.tables.iter().map(|own| own.name.text.as_str()));
            return Err(table.map_or(Error::Undeclared { section: "tables" }, unknown));
        };
        for fault in best.skipped.iter_mut().filter(|fault| !best.known.contains(&fault.place)) {
            if let Some(other) = ranked.as_slice().iter().find(|other| other.known.contains(&fault.place)) {
                let [own, other] = [best.table, other.table].map(|index| &self.tables[index].name);
                let message = format!("this is one of the {other}, and the list is taken as {own}");
                *fault = Fault::new(fault.place, message, format!("put the {other} in a list of their own"));
            }
        }
        Ok(best)
    }
}

impl Selection {
    /// The fault of a list that leaves its table empty, unless the cause has been given.
    pub fn gives_nothing(&self, table: &Name) -> Option<Fault> {
        let hint = "put one word on each line, or start with a header that names each column, such as `lemma,gloss`";
        let message = format!("this list gives no word for the table `{table}`");
        (!self.unreadable).then(|| Fault::new(Some(self.file), message, hint))
    }
}

impl TableDefinition {
    /// The columns that cite a word. The first is the one that names it.
    pub fn citation(&self) -> Vec<usize> {
        let required = self.required.iter().filter_map(|column| self.sheet.find(&column.text)).collect_vec();
        if required.is_empty() { vec![self.sheet.find("lemma").unwrap_or(0)] } else { required }
    }
}
