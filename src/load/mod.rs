//! From YAML files, word lists and combinators to a checked [`Grammar`].

mod bodies;
mod check;
mod compile;
mod declare;
mod definition;
mod document;
pub(crate) mod forms;
mod guide;
mod lessons;
pub(crate) mod lexer;
mod limits;
mod lower;
mod notation;
mod references;
mod schema;
pub(crate) mod sheet;
mod source;
mod tables;
mod words;
mod yaml;

use std::path::Path;

pub(crate) use source::{LARGEST_FILE, read_bytes, unreadable};
pub use words::WordList;

use self::definition::{Definition, TableDefinition};
use self::document::Imports;
use self::sheet::{Record, Sheet};
use self::source::{EMBEDDED, Location};
use crate::grammar::expr::Name;
use crate::{Error, Expr, Grammar, NameKind};

/// A grammar that is not yet checked. Start from nothing or from YAML, add to it, and
/// [`build`](Self::build) it, which reports all its faults at once.
///
/// ```
/// use kelma::{Builder, WordList};
///
/// let mine = WordList::new("my list", "kiteb\nrikeb\n");
/// let grammar = Builder::builtin("maltese")?.words(Some("verbs"), mine).build()?;
/// assert!(grammar.rule("verb")?.parse("nirkeb").next().is_some());
/// assert!(grammar.rule("verb")?.parse("nixrob").next().is_none());
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Builder {
    definition: Definition,
    lists: Vec<(Option<String>, WordList)>,
}

fn names(texts: &[&str]) -> Vec<Name> {
    texts.iter().copied().map(Name::from).collect()
}

impl Builder {
    /// A grammar with no rules yet, which will start at the rule `start`.
    pub fn new(start: &str) -> Self {
        Self::reading(|definition| definition.start = Some(start.into()))
    }

    /// A grammar that is built in: `maltese` or `english`.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        if !Grammar::builtin_names().any(|own| own == name) {
            return Err(Error::unknown(NameKind::Grammar, name, Grammar::builtin_names()));
        }
        let main = Location::Embedded(format!("{name}/{name}.yaml").into());
        Ok(Self::reading(|definition| definition.read_file(&main, None, &mut Imports::default())))
    }

    /// The grammar in a YAML file, with its imports and tables.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self::reading(|definition| {
            definition.read_file(&Location::Disk(path.as_ref().into()), None, &mut Imports::default())
        })
    }

    /// The grammar in a YAML text. The files that it names are found from the current folder.
    pub fn from_yaml(text: &str) -> Self {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        Self::reading(|definition| {
            definition.read_text(&Location::Disk("grammar.yaml".into()), &text, &mut Imports::default())
        })
    }

    fn reading(read: impl FnOnce(&mut Definition)) -> Self {
        let mut definition = Definition::default();
        read(&mut definition);
        Builder { definition, lists: Vec::new() }
    }

    /// The files on disk that have been read for it.
    pub fn files(&self) -> &[std::path::PathBuf] {
        &self.definition.files
    }

    /// Adds a rule.
    pub fn rule(mut self, name: &str, body: Expr) -> Self {
        self.definition.rules.push((name.into(), body));
        self
    }

    /// Adds a class of letters.
    pub fn class(mut self, name: &str, letters: &[&str]) -> Self {
        self.definition.classes.push((name.into(), names(letters)));
        self
    }

    /// Declares an attribute's values, so that any other is a fault.
    pub fn attribute(mut self, name: &str, values: &[&str]) -> Self {
        self.definition.attributes.push((name.into(), names(values)));
        self
    }

    /// Lists the letters that [`one`](crate::combinator::one) generates.
    pub fn alphabet(mut self, letters: &[&str]) -> Self {
        self.definition.alphabet = Some(names(letters));
        self
    }

    /// Adds a table of words.
    pub fn table<const N: usize>(mut self, name: &str, columns: [&str; N], rows: &[[&str; N]]) -> Self {
        let records = rows.iter().map(|row| Record { cells: row.map(String::from).into(), place: None }).collect();
        let sheet = Sheet { columns: columns.map(String::from).into(), records };
        self.definition.tables.push(TableDefinition::new(name.into(), sheet));
        self
    }

    /// Uses just these words in a table, or with `None` in the table that they fit best.
    ///
    /// A row that names a word of the table takes its missing columns from there. A row that
    /// cannot be used is skipped, and listed in [`Grammar::warnings`].
    pub fn words(mut self, table: Option<&str>, list: WordList) -> Self {
        self.lists.push((table.map(String::from), list));
        self
    }

    /// Uses just one word in the table of the grammar's `paradigm`, given by the forms that cite it.
    pub fn paradigm_word(self, citation: &[&str]) -> Result<Self, Error> {
        let layout = self.definition.guide.paradigm.as_ref().ok_or(Error::Undeclared { section: "paradigm" })?;
        if citation.len() > layout.cite.len() {
            return Err(Error::Limit { what: "the number of forms that cite a word", limit: layout.cite.len() as u64 });
        }
        let cell = |text: &&str| {
            if text.contains([',', ';', '\t', '\n', '"']) {
                format!("\"{}\"", text.replace('"', "\"\""))
            } else {
                (*text).into()
            }
        };
        let list = WordList::new("the given word", &itertools::join(citation.iter().map(cell), ","));
        let table = layout.table.clone();
        Ok(self.words(Some(&table), list))
    }

    /// Checks the grammar and derives its tables.
    pub fn build(self) -> Result<Grammar, Error> {
        let mut grammar = compile::compile(self.definition, &self.lists)?;
        // The lengths of the words bound what a look-back can see.
        grammar.analyse();
        Ok(grammar)
    }
}

impl Grammar {
    /// The names of the grammars that are built in.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        EMBEDDED.dirs().filter_map(|folder| folder.path().to_str())
    }

    /// The grammar in a YAML file, with its imports and tables.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Builder::from_file(path).build()
    }

    /// The grammar in a YAML text. The files that it names are found from the current folder.
    ///
    /// ```
    /// let grammar = kelma::Grammar::from_yaml("
    /// format: 1
    /// start: greeting
    /// rules:
    ///   greeting: |
    ///     \"good\" _ (\"morning\" | \"night\")
    /// ")?;
    /// assert_eq!(grammar.start().count().to_string(), "2");
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn from_yaml(text: &str) -> Result<Self, Error> {
        Builder::from_yaml(text).build()
    }
}
