//! A derivation's attributes, from its steps. A chart forgets each attribute as soon as it can.

use super::forest::Part;
use super::pool::Pool;
use crate::Attributes;
use crate::grammar::env::{Env, Op};
use crate::grammar::node::{Node, NodeId};

impl Pool<'_> {
    pub fn attributes(&mut self, steps: &[Part]) -> Attributes {
        let grammar = self.grammar;
        let (mut env, mut outer) = (Env::default(), Vec::new());
        for &step in steps {
            // The chart has already ruled out every clash.
            let changed = match step {
                Part::Set(key, value) => env.with(&[(key, value)]).ok(),
                Part::Entry(column, entry) => grammar.row_of(column, entry).with(env.pairs()).ok(),
                Part::Rename(node) => match &grammar.nodes[node] {
                    Node::Op(Op::Rename(pairs)) => env.renamed(pairs).ok(),
                    _ => None,
                },
                Part::Enter(scope) => {
                    let inner = env.enter(scope, &self.keys);
                    outer.push(std::mem::take(&mut env));
                    Some(inner)
                }
                Part::Leave(scope) => outer.pop().map(|outer| outer.leave(scope, &env, &mut self.keys)),
                _ => None,
            };
            env = changed.unwrap_or(env);
        }
        Attributes::new(&env, &self.keys, &grammar.values)
    }
}

impl Part {
    /// The step that records the operation `op` of `node`, which led to `env`.
    pub fn of_op(op: &Op, node: NodeId, env: &Env) -> Part {
        match *op {
            Op::Set(key, _) | Op::Copy { to: key, .. } => {
                env.get(key).map_or(Part::Nothing, |value| Part::Set(key, value))
            }
            Op::Rename(_) => Part::Rename(node),
            _ => Part::Nothing,
        }
    }
}
