//! How large a grammar may be. Some passes take time or memory in the product of two of these.

use super::definition::Definition;
use super::lower::Lowering;
use super::source::Fault;
use crate::grammar::expr::{Expr, Kind, Look};
use crate::grammar::labels;
use crate::grammar::node::Node;

const MOST_RULES: usize = 2000;
const MOST_LETTERS: usize = 20_000;
const MOST_PARTS: usize = 200_000;
const MOST_NAMES: usize = 2000;
const MOST_LOOK_BACKS: usize = 500;
const MOST_LABELLED: usize = 10_000_000;

/// `len(n)` is spelled out as so many nodes.
pub(super) const MOST_COUNTED: usize = 1000;

fn within(count: usize, most: usize, what: &str, hint: &str) -> Result<(), Fault> {
    if count > most {
        return Err(Fault::new(None, format!("this grammar passes the limit of {most} {what}"), hint));
    }
    Ok(())
}

impl Definition {
    pub fn check_size(&self) -> Result<(), Fault> {
        const USE_A_TABLE: &str = "put words in a table";
        within(
            self.rules.len() + self.forms.len() + self.tables.len(),
            MOST_RULES,
            "rules, forms and tables",
            USE_A_TABLE,
        )?;
        let letters = self.classes.iter().map(|(_, letters)| letters).chain(&self.alphabet).map(Vec::len);
        within(letters.sum(), MOST_LETTERS, "letters in its classes", USE_A_TABLE)?;
        let patterns = self.forms.iter().flat_map(|(_, cases)| cases).flat_map(|case| &case.patterns);
        let all = self.rules.iter().map(|(_, body)| body).chain(patterns).flat_map(Expr::descendants);
        let parts = all.take(MOST_PARTS + 1).map(|expr| match &*expr.kind {
            Kind::Counted(_, count) => 1 + count.min(&MOST_COUNTED),
            Kind::Listed(_, letters) => 1 + letters.chars().count(),
            _ => 1,
        });
        within(parts.sum(), MOST_PARTS, "parts in its expressions", USE_A_TABLE)?;
        if let Some(list) = self.guide.too_deep_list() {
            let message = format!("the labels `{list}` pass the limit of {} levels of lists", labels::DEEPEST);
            return Err(Fault::new(None, message, "a list of labels may not use itself"));
        }
        within(
            self.guide.largest_list(),
            MOST_LABELLED,
            "bytes for a list of labels, with those that it uses",
            "use fewer fields",
        )
    }
}

impl Lowering<'_> {
    pub fn check_size(&self) -> Result<(), Fault> {
        let grammar = &self.grammar;
        within(grammar.nodes.len(), 2 * MOST_PARTS, "parts, once its sets are spelled out", "put values in a table")?;
        within(grammar.keys.len(), MOST_NAMES, "names of attributes and scopes", "use one name with several values")?;
        let look_backs =
            grammar.nodes.iter().filter(|(_, node)| matches!(node, Node::Look(Look { behind: true, .. }, _)));
        within(look_backs.count(), MOST_LOOK_BACKS, "different look-backs", "look back for a class, or for a choice")
    }
}
