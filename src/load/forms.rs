//! Forms, in the sense of Reeker's Post-X: ordered patterns, with actions over their named parts.
//!
//! A table's derived columns are actions over its other columns.

use std::borrow::Cow;

use itertools::Itertools;

use super::definition::{self, Case, Piece};
use super::lower::Lowering;
use super::source::Fault;
use crate::Grammar;
use crate::grammar::expr::Name;
use crate::grammar::node::{Node, NodeId, Slot};
use crate::parse::descent::{Descent, OutOfSteps};
use crate::text::{BOUNDARY, Spelling};

const DEEPEST_CALL: usize = 200;
const STEPS_FOR_A_CELL: u64 = 2_000_000;
const LONGEST_TEXT: usize = 1 << 16;

/// The one form that is built in: it refuses the row, for the reason that it is given.
const REFUSE: &str = "refuse";

pub(crate) struct Form {
    name: String,
    cases: Vec<CompiledCase>,
}

struct CompiledCase {
    /// All the patterns, each followed by a boundary.
    pattern: NodeId,
    slots: Vec<Slot>,
    action: Action,
}

pub(crate) enum Action {
    Text(String),
    /// A capture of the case, or a cell of the row, by index.
    Variable(usize),
    Join(Vec<Action>),
    First(Vec<Action>),
    Call(usize, Vec<Action>),
    Refuse(Box<Action>),
}

type Forms<'d> = &'d [(Name, Vec<Case>)];

impl Lowering<'_> {
    pub fn forms(&mut self, forms: Forms<'_>) -> Vec<Form> {
        let form = |(name, cases): &(Name, Vec<Case>)| {
            if let Some(odd) = cases.iter().find(|case| case.patterns.len() != cases[0].patterns.len()) {
                let message = format!("the cases of `{name}` differ in how many patterns they have");
                self.faults.push(Fault::new(
                    odd.patterns[0].place,
                    message,
                    "give each a pattern for every argument; `rem` matches anything",
                ));
            }
            Form { name: name.text.clone(), cases: cases.iter().map(|case| self.case(case, forms)).collect() }
        };
        forms.iter().map(form).collect()
    }

    fn case(&mut self, case: &Case, forms: Forms<'_>) -> CompiledCase {
        let mut captures = self.captures(&case.patterns, true);
        let boundary = self.node(Node::Text(Spelling::boundary()));
        let items = case.patterns.iter().flat_map(|pattern| [self.lower(pattern, &mut captures), boundary]).collect();
        let pattern = self.node(Node::Seq(items));
        self.places.extend(case.patterns[0].place.map(|place| (pattern, place)));
        let (names, slots): (Vec<_>, _) = captures.slots.into_iter().unzip();
        CompiledCase { pattern, slots, action: self.action(&case.action, &names, forms) }
    }

    /// Tables are made by forms, so a form cannot look in one.
    pub fn check_forms(&mut self, forms: &[Form]) {
        let grammar = &self.grammar;
        let in_tables = grammar.solve(grammar.call_components(), false, |node, known, _| {
            matches!(grammar.nodes[node], Node::Column(_)) || grammar.children(node).iter().any(|&child| known[child])
        });
        for case in forms.iter().flat_map(|form| &form.cases).filter(|case| in_tables[case.pattern]) {
            let hint = "forms run before the tables are filled: use classes, texts, and rules made of those";
            self.faults.push(Fault::new(self.places.get(&case.pattern).copied(), "this pattern uses a table", hint));
        }
    }

    /// Resolves an action in which `$name` is one of `variables`.
    pub fn action(&mut self, action: &definition::Action, variables: &[String], forms: Forms<'_>) -> Action {
        let mut pieces = action.iter().map(|piece| self.piece(piece, variables, forms)).collect_vec();
        if pieces.len() == 1 { pieces.remove(0) } else { Action::Join(pieces) }
    }

    fn piece(&mut self, piece: &Piece, variables: &[String], forms: Forms<'_>) -> Action {
        let mut all = |actions: &[definition::Action]| {
            actions.iter().map(|action| self.action(action, variables, forms)).collect_vec()
        };
        let resolved = match piece {
            Piece::Text(text) => Ok(Action::Text(self.grammar.fold.clean(text))),
            Piece::First(actions) => Ok(Action::First(all(actions))),
            Piece::Name(name) => {
                let index = variables.iter().position(|variable| *variable == name.text);
                index
                    .map(Action::Variable)
                    .ok_or_else(|| Fault::unknown("name", name, variables.iter().map(String::as_str)))
            }
            Piece::Call(name, arguments) => {
                match (forms.iter().position(|(form, _)| form.text == name.text), all(arguments)) {
                    (Some(form), arguments) => match forms[form].1.first().map(|case| case.patterns.len()) {
                        Some(wanted) if wanted != arguments.len() => {
                            let message = format!("`{name}` takes {wanted} arguments, not {}", arguments.len());
                            Err(Fault::new(name.place, message, "give one for each pattern of its cases"))
                        }
                        _ => Ok(Action::Call(form, arguments)),
                    },
                    (None, arguments) if name.text == REFUSE => Ok(Action::Refuse(Box::new(Action::Join(arguments)))),
                    (None, _) => Err(Fault::unknown(
                        "form",
                        name,
                        forms.iter().map(|(form, _)| form.text.as_str()).chain([REFUSE]),
                    )),
                }
            }
        };
        resolved.map_err(|fault| self.faults.push(fault)).unwrap_or(Action::Join(Vec::new()))
    }
}

/// Why an action stopped, other than by failing.
pub(crate) enum Stop {
    Refused(String),
    /// This form passed a limit.
    Unsettled(String),
}

pub(crate) struct Rewriter<'g> {
    grammar: &'g Grammar,
    forms: &'g [Form],
    descent: Descent<'g>,
    depth: usize,
}

impl<'g> Rewriter<'g> {
    pub fn new(grammar: &'g Grammar, forms: &'g [Form]) -> Self {
        Rewriter { grammar, forms, descent: Descent::new(grammar, Cow::Borrowed(&grammar.keys), 0), depth: 0 }
    }

    /// The text that `action` builds from clean `variables`, or `None` if it fails.
    pub fn run(&mut self, action: &Action, variables: &[&str]) -> Result<Option<String>, Stop> {
        (self.descent.steps_left, self.depth) = (STEPS_FOR_A_CELL, 0);
        let mut text = String::new();
        Ok(self.append(action, variables, &mut text)?.then_some(text))
    }

    /// Appends what `action` builds. If it fails, `out` is as it was.
    fn append(&mut self, action: &Action, variables: &[&str], out: &mut String) -> Result<bool, Stop> {
        let before = out.len();
        match action {
            Action::Text(text) => out.push_str(text),
            Action::Variable(index) => out.push_str(variables[*index]),
            Action::Join(actions) => {
                for action in actions {
                    if !self.append(action, variables, out)? {
                        out.truncate(before);
                        return Ok(false);
                    }
                }
            }
            Action::First(actions) => {
                return actions
                    .iter()
                    .map(|action| self.append(action, variables, out))
                    .find(|done| !matches!(done, Ok(false)))
                    .unwrap_or(Ok(false));
            }
            Action::Call(form, arguments) => {
                let mut text = String::new();
                for argument in arguments {
                    if !self.append(argument, variables, &mut text)? {
                        return Ok(false);
                    }
                    text.push(BOUNDARY);
                }
                self.depth += 1;
                let done = self.call(&self.forms[*form], &text, out);
                self.depth -= 1;
                return done;
            }
            Action::Refuse(reason) => {
                self.append(reason, variables, out)?;
                return Err(Stop::Refused(out.split_off(before)));
            }
        }
        Ok(true)
    }

    /// Runs the first case whose patterns match and whose action, on their first match, succeeds.
    fn call(&mut self, form: &Form, text: &str, out: &mut String) -> Result<bool, Stop> {
        let unsettled = || Stop::Unsettled(form.name.clone());
        if self.depth > DEEPEST_CALL || text.len().max(out.len()) > LONGEST_TEXT {
            return Err(unsettled());
        }
        let folded = self.grammar.fold.letters(text);
        for case in &form.cases {
            self.descent.start(case.pattern, 0..text.len(), true);
            if self.descent.next(&folded).map_err(|OutOfSteps| unsettled())?.is_some() {
                let parts = case
                    .slots
                    .iter()
                    .map(|&slot| self.descent.captured(slot).map_or("", |range| &text[range]))
                    .collect_vec();
                if self.append(&case.action, &parts, out)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
