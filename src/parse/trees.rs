//! The general parser's trees, read from its forest one at a time.

use num_bigint::BigUint;

use super::tree::{Tree, TreeBuilder};
use crate::Attributes;
use crate::derivation::forest::{Branch, Forest, Part, Sizes, Walk};
use crate::derivation::pool::Pool;
use crate::grammar::node::Node;

pub(super) struct Trees<'g> {
    pool: Pool<'g>,
    forest: Forest,
    root: Option<(Branch, Walk)>,
}

impl<'g> Trees<'g> {
    pub fn new(pool: Pool<'g>, mut forest: Forest, roots: impl IntoIterator<Item = Branch>) -> Self {
        let root = forest.union(roots).map(|root| (root, Walk::new(root)));
        Trees { pool, forest, root }
    }

    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn count(&self) -> BigUint {
        self.root.as_ref().and_then(|&(root, _)| Sizes::new().count(&self.forest, root).cloned()).unwrap_or_default()
    }

    /// The next derivation of `text`, whose fold is `folded`, from `start`.
    pub fn next(&mut self, text: &str, folded: &str, start: usize) -> Option<(Tree, Attributes)> {
        let steps = self.root.as_mut()?.1.next(&self.forest)?;
        let grammar = self.pool.grammar;
        let mut tree = TreeBuilder::default();
        // For each open call, the branches that it has opened: more than one after a jump.
        let mut calls: Vec<usize> = Vec::new();
        for &step in steps {
            let at = start + tree.len();
            match step {
                Part::Open(node) | Part::Jump(node) => {
                    calls.extend(matches!(step, Part::Open(_)).then_some(0));
                    if let Node::Rule(rule) = grammar.nodes[node]
                        && (grammar.rules[rule].is_shown() || tree.is_new())
                    {
                        tree.open(&grammar.rules[rule].name);
                        calls.last_mut().into_iter().for_each(|opened| *opened += 1);
                    }
                }
                Part::Close => (0..calls.pop().unwrap_or(0)).for_each(|_| tree.close()),
                Part::Read(node) => {
                    tree.text(grammar.read(node, &folded[at..]).map_or("", |read| read.shown(&text[at..])))
                }
                Part::Text(own) => tree.text(&self.pool.texts[own]),
                Part::Echo(from, to) => tree.echo(from as usize - start..to as usize - start),
                Part::Entry(column, entry) => {
                    let column = &grammar.columns[column];
                    tree.open(&column.name);
                    tree.text(column.entries[entry as usize].spelling.shown());
                    tree.close();
                }
                _ => {}
            }
        }
        Some((tree.finish(), self.pool.attributes(steps)))
    }
}
