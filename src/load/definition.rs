//! A grammar as it was written, before its names are resolved.

use super::references::Reference;
use super::sheet::Sheet;
use super::source::{Fault, Sources};
use crate::grammar::expr::{Expr, Name};
use crate::grammar::guide::Guide;
use crate::text::Fold;

#[derive(Debug, Default)]
pub(crate) struct Definition {
    pub start: Option<Name>,
    /// The main file is one of forms: it needs no rules, and `start` names a form.
    pub rewrites: bool,
    pub fold: Fold,
    pub alphabet: Option<Vec<Name>>,
    /// With no values, an attribute takes any.
    pub attributes: Vec<(Name, Vec<Name>)>,
    pub hidden: Vec<Name>,
    pub classes: Vec<(Name, Vec<Name>)>,
    pub tables: Vec<TableDefinition>,
    pub rules: Vec<(Name, Expr)>,
    pub forms: Vec<(Name, Vec<Case>)>,
    pub guide: Guide,
    /// The names that the guide uses, to be checked once the grammar is built.
    pub references: Vec<Reference>,
    pub sources: Sources,
    pub files: Vec<std::path::PathBuf>,
    pub faults: Vec<Fault>,
    pub warnings: Vec<Fault>,
    /// A file could not be read, so names that seem unknown may not be.
    pub incomplete: bool,
}

#[derive(Debug)]
pub(crate) struct TableDefinition {
    pub name: Name,
    pub sheet: Sheet,
    /// The columns that every row must fill, in the order in which a bare list gives them.
    pub required: Vec<Name>,
    /// The columns that are attributes, if the grammar lists them.
    pub attributes: Option<Vec<Name>>,
    pub derive: Vec<(Name, Action)>,
    /// What of a cell counts, when a word of a user's list is looked for in the table.
    pub compare: Vec<(Name, Action)>,
}

impl TableDefinition {
    pub fn new(name: Name, sheet: Sheet) -> Self {
        TableDefinition { name, sheet, required: Vec::new(), attributes: None, derive: Vec::new(), compare: Vec::new() }
    }

    pub fn column(&self, name: &Name) -> Result<usize, Fault> {
        self.sheet
            .find(&name.text)
            .ok_or_else(|| Fault::unknown("column", name, self.sheet.columns.iter().map(String::as_str)))
    }
}

/// One case of a form: a pattern for each argument, and what to build from their named parts.
#[derive(Debug)]
pub(crate) struct Case {
    pub patterns: Vec<Expr>,
    pub action: Action,
}

pub(crate) type Action = Vec<Piece>;

#[derive(Debug)]
pub(crate) enum Piece {
    Text(String),
    Name(Name),
    Call(Name, Vec<Action>),
    /// The first that does not fail.
    First(Vec<Action>),
}

/// The pieces of `action`, and all within them.
pub(crate) fn pieces(action: &Action) -> impl Iterator<Item = &Piece> {
    let mut stack = Vec::from_iter(action);
    std::iter::from_fn(move || {
        let piece = stack.pop()?;
        if let Piece::Call(_, actions) | Piece::First(actions) = piece {
            stack.extend(actions.iter().flatten());
        }
        Some(piece)
    })
}
