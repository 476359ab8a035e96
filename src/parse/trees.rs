//! The parses in a forest, read one at a time: the general parser's, or an automaton's.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Input;
use super::tree::{Tree, TreeBuilder};
use crate::Error;
use crate::automaton::Reader;
use crate::derivation::forest::{Branch, Forest, Part};
use crate::derivation::pool::Texts;
use crate::derivation::replay::Replay;
use crate::derivation::sizes::Sizes;
use crate::derivation::walk::Walk;
use crate::grammar::Grammar;
use crate::grammar::env::Env;
use crate::grammar::keys::Keys;
use crate::grammar::node::Node;

/// The most parses that are put in order.
const MOST_SORTED: usize = 256;

pub(super) enum Source {
    Earley(Texts),
    Automaton(Arc<Reader>),
}

pub(super) struct Trees<'g> {
    pub keys: Cow<'g, Keys>,
    source: Source,
    forest: Forest,
    root: Option<Branch>,
    walk: Option<Walk>,
    /// Read from the walk, and not yet given. The next is the last.
    ready: Vec<Derivation>,
}

pub(super) struct Derivation {
    pub env: Env,
    steps: Vec<Part>,
}

impl<'g> Trees<'g> {
    pub fn new(source: Source, keys: Cow<'g, Keys>, forest: Forest, root: Option<Branch>) -> Self {
        Trees { keys, source, forest, root, walk: root.map(Walk::new), ready: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn count(&self) -> Result<BigUint, Error> {
        Sizes::new().count(&self.forest, self.root)
    }

    pub fn next(&mut self, grammar: &Grammar) -> Result<Option<Derivation>, Error> {
        self.ready.pop().map_or_else(|| self.read(grammar), |ready| Ok(Some(ready)))
    }

    fn read(&mut self, grammar: &Grammar) -> Result<Option<Derivation>, Error> {
        let Some(steps) = self.walk.as_mut().map_or(Ok(None), |walk| walk.next(&self.forest))? else { return Ok(None) };
        let steps = match &self.source {
            Source::Earley(_) => steps.to_vec(),
            Source::Automaton(automaton) => automaton.steps.derivation(
                steps
                    .iter()
                    .rev()
                    .filter_map(|&step| if let Part::Output(output) = step { Some(output) } else { None }),
            ),
        };
        Ok(Some(Derivation { env: Replay::of(&steps, grammar, &mut self.keys), steps }))
    }

    /// Puts the parses in an order that no engine has a say in: by their attributes as the grammar
    /// declares them, then by their trees. Returns whether there were few enough.
    pub fn sort(&mut self, input: &Input<'g>) -> Result<bool, Error> {
        let grammar = input.query.grammar;
        let (mut all, mut steps) = (Vec::new(), 0);
        while let Some(derivation) = self.read(grammar)? {
            steps += derivation.steps.len();
            self.forest.check_steps(steps)?;
            all.push(derivation);
            if all.len() > MOST_SORTED {
                break;
            }
        }
        let few = all.len() <= MOST_SORTED;
        if few {
            all.sort_by(|one, other| {
                // An attribute that is set comes before one that is not.
                let [own, others] = [one, other].map(|own| {
                    own.env.pairs().iter().filter(|pair| !self.keys.is_hidden(pair.0)).map(Ok).chain([Err(())])
                });
                let tree = |own| self.tree(own, grammar, [&input.text, &input.folded], input.start).to_string();
                own.cmp(others).then_with(|| tree(one).cmp(&tree(other)))
            });
        }
        all.reverse();
        self.ready = all;
        Ok(few)
    }

    /// The tree of a derivation that begins at `start` of a text, which is given clean and folded.
    pub fn tree(&self, derivation: &Derivation, grammar: &Grammar, [text, folded]: [&str; 2], start: usize) -> Tree {
        let texts = match &self.source {
            Source::Earley(texts) => texts,
            Source::Automaton(automaton) => &automaton.texts,
        };
        let mut tree = TreeBuilder::default();
        // For each open call, the branches that it has opened: more than one after a jump.
        let mut calls: Vec<usize> = Vec::new();
        for &step in &derivation.steps {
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
                Part::Text(own) => tree.text(&texts[own]),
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
        tree.finish()
    }
}
