//! Earley's scanner: the nodes that have no parts.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Earley, SpansId, Thread};
use crate::derivation::forest::Part;
use crate::grammar::env::Effect;
use crate::grammar::node::{ColumnId, Node, NodeId, Slot};
use crate::grammar::program::Dot;
use crate::parse::mismatch::Expected;

impl Earley<'_, '_> {
    /// Matches a node without parts. Returns whether `thread` goes on.
    pub(super) fn scan(&mut self, node: NodeId, rest: &str, thread: &mut Thread, next: Dot) -> bool {
        let grammar = self.grammar;
        let env = &self.pool.envs[thread.state.env];
        // A word of a table is seen to in `entries`.
        let seen = match grammar.nodes[node] {
            Node::Column(_) => 0,
            Node::Text(ref text) => text.folded().len(),
            _ => grammar.facts[node].longest.map_or(rest.len(), |letters| letters * char::MAX.len_utf8()),
        };
        self.reached = self.reached.max(thread.state.at as usize + seen);
        let (length, part) = match grammar.nodes[node] {
            Node::Column(column) => {
                self.entries(column, rest, Thread { dot: next, ..*thread });
                return self.fail(thread, Expected::Node(node));
            }
            Node::End if rest.is_empty() => return true,
            Node::Echo(slot) => match self.captured(thread.state.spans, slot) {
                Some(span) if rest.starts_with(&self.text[span.clone()]) => {
                    (span.len(), Part::Echo(span.start as u32, span.end as u32))
                }
                Some(span) => return self.fail(thread, Expected::Input(span)),
                None => return false,
            },
            Node::Spell(key) => match env.get(key).map(|value| (value, &grammar.values[value])) {
                Some((_, text)) if rest.starts_with(&grammar.fold.letters(text)) => {
                    (text.len(), Part::Text(self.pool.text(text)))
                }
                Some((value, _)) => return self.fail(thread, Expected::Value(value)),
                None => return false,
            },
            Node::Op(ref op) => match op.apply(env, &grammar.values) {
                Effect::Fail => return false,
                Effect::Clash(clash) if self.clashing.contains(&self.pool.keys.last(clash.key)) => return true,
                Effect::Clash(clash) => return self.fail(thread, Expected::Agreement(clash)),
                Effect::Keep => return true,
                Effect::Change(env) => {
                    let part = Part::of_op(op, node, &env);
                    thread.state.env = self.pool.env(env);
                    (0, part)
                }
            },
            _ => match grammar.read(node, rest) {
                Some(text) => (text.len(), Part::Read(node)),
                None => return self.fail(thread, Expected::Node(node)),
            },
        };
        thread.state.at += length as u32;
        self.step(thread, part);
        true
    }

    fn entries(&mut self, id: ColumnId, rest: &str, thread: Thread) {
        let (grammar, before) = (self.grammar, self.agenda.len());
        let found = self.entries.entry((id, thread.state.at, rest.len())).or_insert_with(|| {
            let (column, mut found) = (&grammar.columns[id], SmallVec::new());
            for cursor in column.cursors(rest) {
                self.reached = self.reached.max(thread.state.at as usize + cursor.depth);
                found.extend(column.complete(&cursor));
            }
            found
        });
        for index in found.clone() {
            let mut thread = thread;
            thread.state.at += grammar.columns[id].entries[index as usize].spelling.folded().len() as u32;
            let (env, row) = (&self.pool.envs[thread.state.env], grammar.row_of(id, index));
            let may_clash = |key| self.clashing.contains(&self.pool.keys.last(key));
            let merged = env.with(row.pairs()).or_else(|clash| match may_clash(clash.key) {
                true => env.with(row.filtered(|key| !may_clash(key) || env.get(key).is_none()).pairs()),
                false => Err(clash),
            });
            match merged {
                Ok(env) => {
                    thread.state.env = self.pool.env(env);
                    self.step(&mut thread, Part::Entry(id, index));
                    self.agenda.push(thread);
                }
                Err(clash) => _ = self.fail(&thread, Expected::Agreement(clash)),
            }
        }
        self.agenda[before..].reverse();
    }

    fn captured(&self, spans: SpansId, slot: Slot) -> Option<Range<usize>> {
        self.spans[spans]
            .iter()
            .find_map(|&(own, start, end)| Some(start as usize..end? as usize).filter(|_| own == slot))
    }
}
