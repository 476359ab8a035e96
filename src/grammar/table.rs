//! Tables of words, indexed by spelling for the parser and by attribute for the generator.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::env::{Env, Value};
use super::id::{Store, ids};
use super::keys::Key;
use crate::text::Spelling;

ids! {
    TableId;
    RowId;
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Table {
    pub name: Arc<str>,
    /// The attributes that a row may set.
    pub keys: Vec<Key>,
    /// Each row's attributes.
    pub rows: Store<RowId, Env>,
    /// Its rows are those of a user's list.
    pub listed: bool,
    pub header: Vec<String>,
    /// Each row's cells, the derived ones too. They are seldom read, so they load as one block.
    #[serde(with = "serde_bytes")]
    cells: Vec<u8>,
    #[serde(skip)]
    text: OnceLock<Vec<Vec<String>>>,
    /// For each of `keys`, the rows by their value. Built at first use.
    #[serde(skip)]
    by_value: OnceLock<Vec<OnceLock<Index>>>,
}

/// No byte of UTF-8.
const END_OF_CELL: u8 = 0xFF;

type Index = FxHashMap<Option<Value>, Vec<RowId>>;

impl Table {
    pub fn new(name: &str, header: Vec<String>, keys: Vec<Key>) -> Self {
        Table {
            name: name.into(),
            keys,
            rows: Store::default(),
            listed: false,
            header,
            cells: Vec::new(),
            text: OnceLock::new(),
            by_value: OnceLock::new(),
        }
    }

    /// Keeps a row's cells, one for each column.
    pub fn keep(&mut self, cells: &[String]) {
        cells.iter().for_each(|cell| self.cells.extend(cell.bytes().chain([END_OF_CELL])));
    }

    /// The header, then each row that was kept.
    pub fn text(&self) -> &[Vec<String>] {
        self.text.get_or_init(|| {
            let cells = self.cells.split(|&byte| byte == END_OF_CELL).dropping_back(1);
            let rows = cells.map(|cell| String::from_utf8_lossy(cell).into()).chunks(self.header.len().max(1));
            std::iter::once(self.header.clone()).chain(rows.into_iter().map(Vec::from_iter)).collect()
        })
    }

    /// Whether `name` is `table.column` for this table.
    pub fn has_column(&self, name: &str) -> bool {
        name.split_once('.')
            .is_some_and(|(table, column)| *self.name == *table && self.header.iter().contains(&column.to_owned()))
    }

    /// A cell of the first row that offers each of these values, if any is given.
    pub fn cell(&self, column: &str, values: &[(&str, Option<&str>)]) -> Option<&str> {
        let at = |name| self.header.iter().position(|own| own == name);
        let wanted = values.iter().filter_map(|&(name, value)| at(name).zip(value)).collect_vec();
        let offers = |cell: &str, value: &str| cell.split('|').any(|own| own.trim().eq_ignore_ascii_case(value));
        let fits = |row: &&Vec<String>| !wanted.is_empty() && wanted.iter().all(|&(at, value)| offers(&row[at], value));
        Some(self.text()[1..].iter().find(fits)?[at(column)?].as_str()).filter(|cell| !cell.is_empty() && *cell != "-")
    }

    /// The rows that give `key` one of `values` or leave it unset, in runs. `None` if the table
    /// does not have that attribute.
    pub fn rows_allowing(&self, key: Key, values: &[Value]) -> Option<Vec<&[RowId]>> {
        let indexes = self.by_value.get_or_init(|| self.keys.iter().map(|_| OnceLock::new()).collect());
        let index = indexes[self.keys.iter().position(|&own| own == key)?].get_or_init(|| {
            let mut index = FxHashMap::<_, Vec<_>>::default();
            self.rows.iter().for_each(|(row, env)| index.entry(env.get(key)).or_default().push(row));
            index
        });
        let wanted = values.iter().copied().map(Some).chain([None]);
        Some(wanted.filter_map(|value| index.get(&value).map(Vec::as_slice)).collect())
    }
}

/// A column that some rule spells.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Column {
    /// As `table.column`.
    pub name: Arc<str>,
    pub table: TableId,
    /// In the order of their rows. No spelling is empty.
    pub entries: Vec<Entry>,
    /// Indexes of `entries`, by folded spelling: a trie, laid flat. Built at first use.
    #[serde(serialize_with = "stored", deserialize_with = "restored")]
    sorted: OnceLock<Vec<u32>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub spelling: Spelling,
    pub row: RowId,
}

/// The entries of a column that begin with the text read so far.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cursor {
    range: Range<usize>,
    /// The bytes read.
    pub depth: usize,
}

impl Column {
    pub fn new(name: &str, table: TableId) -> Self {
        Column { name: name.into(), table, entries: Vec::new(), sorted: OnceLock::new() }
    }

    fn folded(&self, entry: u32) -> &[u8] {
        self.entries[entry as usize].spelling.folded().as_bytes()
    }

    pub fn sorted(&self) -> &[u32] {
        self.sorted.get_or_init(|| (0..self.entries.len() as u32).sorted_by_key(|&entry| self.folded(entry)).collect())
    }

    /// Indexes of the entries of one row.
    pub fn of_row(&self, row: RowId) -> Range<usize> {
        self.entries.partition_point(|entry| entry.row < row)..self.entries.partition_point(|entry| entry.row <= row)
    }

    pub fn cursor(&self) -> Cursor {
        Cursor { range: 0..self.entries.len(), depth: 0 }
    }

    /// Reads one more folded character. `None` if no entry goes on so.
    pub fn advance(&self, cursor: &Cursor, c: char) -> Option<Cursor> {
        let mut cursor = cursor.clone();
        for byte in c.encode_utf8(&mut [0; 4]).bytes() {
            let entries = &self.sorted()[cursor.range.clone()];
            let next = |&entry: &u32| self.folded(entry).get(cursor.depth).copied();
            let skipped = entries.partition_point(|entry| next(entry) < Some(byte));
            let kept = entries[skipped..].partition_point(|entry| next(entry) == Some(byte));
            let start = cursor.range.start + skipped;
            cursor = Cursor { range: start..start + kept, depth: cursor.depth + 1 };
        }
        Some(cursor).filter(|cursor| !cursor.range.is_empty())
    }

    /// Indexes of the entries that are exactly the text read.
    pub fn complete<'a>(&'a self, cursor: &Cursor) -> impl Iterator<Item = u32> + use<'a> {
        let depth = cursor.depth;
        self.sorted()[cursor.range.clone()].iter().copied().take_while(move |&entry| self.folded(entry).len() == depth)
    }

    /// The cursor after each character of the folded `text`, as long as some entry goes on so.
    pub fn cursors(&self, text: &str) -> impl Iterator<Item = Cursor> {
        text.chars().scan(self.cursor(), |cursor, c| {
            *cursor = self.advance(cursor, c)?;
            Some(cursor.clone())
        })
    }

    /// Indexes of the entries that begin the folded `text`, shortest first.
    pub fn prefixes_of(&self, text: &str) -> impl Iterator<Item = u32> {
        self.cursors(text).flat_map(|cursor| self.complete(&cursor))
    }
}

fn stored<S: serde::Serializer>(index: &OnceLock<Vec<u32>>, serializer: S) -> Result<S::Ok, S::Error> {
    index.get().serialize(serializer)
}

fn restored<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<OnceLock<Vec<u32>>, D::Error> {
    Ok(Option::<Vec<u32>>::deserialize(deserializer)?.map_or_else(OnceLock::new, OnceLock::from))
}
