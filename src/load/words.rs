//! A user's word list, in place of a table's own rows.

mod columns;
mod doubts;
mod rows;

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::{Definition, TableDefinition};
use super::forms::Rewriter;
use super::sheet::{self, Record};
use super::source::Fault;
use super::tables::Plan;
use crate::grammar::expr::{Name, Place};
use crate::grammar::lessons::Sheets;
use crate::text::{Fold, undotted};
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
#[derive(Default)]
pub(crate) struct Selection {
    pub table: usize,
    file: Option<Place>,
    /// The fault is with the whole list, and is among `skipped`.
    unreadable: bool,
    /// The rows that begin with a word of the table.
    known: FxHashSet<Option<Place>>,
    /// Those of them that give it the table's meaning, and those that give it another.
    agreeing: FxHashSet<Option<Place>>,
    disagreeing: FxHashSet<Option<Place>>,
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
    /// Rows that begin with one of its words but for their dots.
    undotted: usize,
    /// Of the first rows, those that it can use, and those that are nearly a word of its own.
    usable: usize,
    near: usize,
    has_paradigm: bool,
    /// Rows that have all that it requires.
    complete: usize,
    warnings: Reverse<usize>,
}

/// Reads a list for one table.
struct Reader<'a, 'g> {
    table: &'a TableDefinition,
    plan: &'a Plan,
    grammar: &'a Grammar,
    rewriter: &'a mut Rewriter<'g>,
    sheets: &'a Sheets,
    citation: Vec<usize>,
    /// The column that says what a word means.
    meaning: Option<usize>,
    by_plain_headword: FxHashMap<String, Vec<&'a Record>>,
    /// The user named the table, and so means each row as it is.
    trusted: bool,
    has_header: bool,
    selection: Selection,
}

impl<'a> Reader<'a, '_> {
    fn read(mut self, records: &[Record]) -> Selection {
        let rows = self.arrange(records);
        self.complete(rows);
        self.selection.fit.warnings = Reverse(self.selection.skipped.len());
        self.selection
    }

    /// The table's rows for a word, however it is dotted.
    fn like(&self, word: &str) -> &[&'a Record] {
        self.by_plain_headword.get(&plain(word)).map_or(&[], Vec::as_slice)
    }

    fn warn(&mut self, row: &Record, message: String, hint: impl Into<String>) {
        self.selection.skipped.push(Fault::new(row.place, message, hint));
    }
}

fn plain(text: &str) -> String {
    undotted(&Fold::LOOSE.key(text))
}

/// Whether two meanings have a word in common.
fn mean_alike(one: &str, other: &str) -> bool {
    let words = |text: &str| {
        plain(text).split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1).map(String::from).collect_vec()
    };
    let others = words(other);
    words(one).iter().any(|word| others.contains(word))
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
        let (paradigm, trusted) = (self.guide.paradigm.as_ref(), table.is_some());
        let selections = candidates.map(|(index, table)| {
            let selection = Selection {
                table: index,
                file: Some(file),
                unreadable: records.is_empty() && !unreadable.is_empty(),
                skipped: unreadable.clone(),
                fit: Fit {
                    has_paradigm: paradigm.is_some_and(|layout| layout.table == table.name.text),
                    ..Fit::default()
                },
                ..Selection::default()
            };
            let citation = table.citation();
            let plain = table.sheet.records.iter().map(|record| (plain(record.get(citation[0])), record));
            let reader = Reader {
                table,
                plan: &plans[index],
                grammar,
                rewriter,
                sheets: &self.guide.sheets,
                meaning: paradigm.and_then(|layout| table.sheet.find(layout.meaning.as_ref()?)),
                by_plain_headword: plain.into_group_map().into_iter().collect(),
                citation,
                trusted,
                has_header: false,
                selection,
            };
            reader.read(&records)
        });
        let mut ranked = selections.sorted_by_key(|selection| Reverse(selection.fit));
        let Some(mut best) = ranked.next() else {
            let unknown =
                |name| Error::unknown(NameKind::Table, name, self.tables.iter().map(|own| own.name.text.as_str()));
            return Err(table.map_or(Error::Undeclared { section: "tables" }, unknown));
        };
        let belongs_to = |other: &Selection, place| {
            let [own, other] = [best.table, other.table].map(|index| &self.tables[index].name);
            let message = format!("this is one of the {other}, and the list is taken as {own}");
            Fault::new(place, message, format!("put the {other} in a list of their own"))
        };
        for fault in best.skipped.iter_mut().filter(|fault| !best.known.contains(&fault.place)) {
            if let Some(other) = ranked.as_slice().iter().find(|other| other.known.contains(&fault.place)) {
                *fault = belongs_to(other, fault.place);
            }
        }
        // A word that two tables have is told by its meaning.
        best.records.retain(|Record { place, .. }| {
            let other = ranked
                .as_slice()
                .iter()
                .find(|other| best.disagreeing.contains(place) && other.agreeing.contains(place));
            best.skipped.extend(other.map(|other| belongs_to(other, *place)));
            other.is_none()
        });
        Ok(best)
    }
}

impl Selection {
    /// The fault of a list that leaves its table empty, unless the cause has been given.
    pub fn gives_nothing(&self, table: &Name) -> Option<Fault> {
        let hint = "put one word on each line, or start with a header that names each column, such as `lemma,gloss`";
        let message = format!("this list gives no word for the table `{table}`");
        (!self.unreadable).then(|| Fault::new(self.file, message, hint))
    }
}

impl TableDefinition {
    /// The columns that cite a word. The first is the one that names it.
    pub fn citation(&self) -> Vec<usize> {
        let required = self.required.iter().filter_map(|column| self.sheet.find(&column.text)).collect_vec();
        if required.is_empty() { vec![self.sheet.find("lemma").unwrap_or(0)] } else { required }
    }
}
