//! Refuses grammars that no engine could finish with, and rules that can never match.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lower::Lowering;
use super::source::Fault;
use crate::Grammar;
use crate::grammar::analysis::Component;
use crate::grammar::node::{Node, NodeId};

/// Wording one of these faults takes a pass over the grammar.
const MOST_OF_A_KIND: usize = 50;

impl Lowering<'_> {
    pub fn check(&mut self) {
        let mut faults = self.empty_repeats();
        let mut blamed = self.barren_rules(&mut faults);
        let grammar = &self.grammar;
        let mut cycles = |edges: &dyn Fn(NodeId) -> Vec<NodeId>,
                          wanted: &dyn Fn(&[NodeId]) -> bool,
                          what: &str,
                          hint: &str| {
            for component in
                grammar.components(edges).into_iter().filter(|component| component.cyclic && wanted(&component.nodes))
            {
                // Calls are the first nodes made, and every cycle has one.
                let call = component.nodes.iter().copied().min().unwrap_or_default();
                if component.nodes.iter().all(|node| !blamed.contains(node)) {
                    let name = grammar.rule_name(call).unwrap_or_default();
                    let message = format!("`{name}` {what}: {}", grammar.cycle(call, edges));
                    faults.push(Fault::new(self.places.get(&call).copied(), message, hint));
                }
                blamed.extend(component.nodes);
            }
        };
        cycles(
            &|node| grammar.whole_text_parts(node),
            &|_| true,
            "derives itself, so a text could be derived in endlessly many ways",
            "make something on this cycle spell at least one letter",
        );
        cycles(
            &|node| grammar.children(node),
            &|nodes| nodes.iter().any(|&node| matches!(grammar.nodes[node], Node::Look(look, _) if look.behind)),
            "looks back for itself",
            "look back for a rule that does not lead to this look-back",
        );
        cycles(
            &|node| grammar.first_parts(node),
            &|nodes| {
                nodes.iter().any(|&node| match grammar.nodes[node] {
                    Node::Ordered { first, .. } => nodes.contains(&first),
                    ref other => matches!(other, Node::Look(..)),
                })
            },
            "is left-recursive through a condition or `/`, so whether it matches depends on whether it matches",
            "use `|` for a left-recursive choice, or spell something before the rule recurs",
        );
        self.faults.extend(faults);
    }

    fn empty_repeats(&self) -> Vec<Fault> {
        let Grammar { nodes, facts, rules, .. } = &self.grammar;
        let empty = nodes.iter().filter(|(_, node)| matches!(node, Node::Repeat { body, .. } if facts[*body].nullable));
        let fault = |(node, _)| {
            let own = |body| self.grammar.own_nodes(body).contains(&node);
            let within =
                rules.values().find(|rule| own(rule.body)).map_or(String::new(), |rule| format!(" in `{}`", rule.name));
            let message = format!("this repetition{within} is an endless cycle: what it repeats can be empty");
            Fault::new(self.places.get(&node).copied(), message, "make the repeated part spell at least one letter")
        };
        empty.take(MOST_OF_A_KIND).map(fault).collect()
    }

    /// Reports the rules that derive nothing through no fault of another, and returns their calls.
    fn barren_rules(&self, faults: &mut Vec<Fault>) -> FxHashSet<NodeId> {
        let grammar = &self.grammar;
        let components = grammar.call_components();
        let derives = grammar.solve(components, false, |node, known, _| {
            let mut parts = grammar.children(node).into_iter().map(|child| known[child]);
            match grammar.nodes[node] {
                // A body that is just `fail` is meant.
                Node::Rule(rule) if grammar.nodes[grammar.rules[rule].body] == Node::Alt([].into()) => true,
                Node::Class(class) => grammar.classes[class].open || !grammar.classes[class].letters.is_empty(),
                Node::Alt(_) | Node::Ordered { .. } => parts.any(|derives| derives),
                Node::Look(look, _) if look.negated => true,
                Node::Repeat { .. } => true,
                _ => parts.all(|derives| derives),
            }
        });
        let barren = |node: NodeId| !derives[node] && grammar.rule_name(node).is_some();
        let mut passed_on = FxHashSet::<NodeId>::default();
        let mut causes = Vec::new();
        // Components come after those that they use.
        for Component { nodes, .. } in components {
            let inherited = |child| passed_on.contains(&child) && !derives[child];
            let innocent = nodes.iter().any(|&node| grammar.children(node).into_iter().any(inherited));
            causes.extend(nodes.iter().copied().filter(|&node| barren(node) && !innocent));
            if innocent || nodes.iter().any(|&node| barren(node)) {
                passed_on.extend(nodes);
            }
        }
        for rule in grammar.rules.values().filter(|rule| causes.contains(&rule.call)).take(MOST_OF_A_KIND) {
            let cycle = grammar.cycle(rule.call, &|node| grammar.children(node));
            let hint = if cycle.is_empty() {
                "every branch holds `fail` or an empty class".into()
            } else {
                format!("add a branch that ends the cycle {cycle}")
            };
            faults.push(Fault::new(
                self.places.get(&rule.call).copied(),
                format!("`{}` derives nothing", rule.name),
                hint,
            ));
        }
        causes.into_iter().collect()
    }
}

impl Grammar {
    /// The nodes of an expression, without those of the rules that it calls.
    fn own_nodes(&self, root: NodeId) -> FxHashSet<NodeId> {
        let (mut nodes, mut stack) = (FxHashSet::default(), vec![root]);
        while let Some(node) = stack.pop() {
            if self.rule_name(node).is_none() && nodes.insert(node) {
                stack.extend(self.children(node));
            }
        }
        nodes
    }

    /// The parts of `node` that may spell all that it spells.
    fn whole_text_parts(&self, node: NodeId) -> Vec<NodeId> {
        match &self.nodes[node] {
            Node::Seq(items) => match items.iter().copied().filter(|&item| !self.facts[item].nullable).at_most_one() {
                Ok(None) => items.to_vec(),
                Ok(Some(only)) => vec![only],
                Err(_) => Vec::new(),
            },
            Node::Look(..) => Vec::new(),
            _ => self.children(node),
        }
    }
}
