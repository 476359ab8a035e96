//! Forms, in the sense of Reeker's Post-X: ordered patterns, with actions over their named parts.
//!
//! A table's derived columns are actions over its other columns, and a rewrite is one call of a form.

mod file;
mod run;

use itertools::Itertools;
use rustc_hash::FxHashSet;

pub(crate) use self::file::FormFile;
pub use self::run::Limit;
pub(crate) use self::run::{Limits, Rewriter, Stop};
use super::definition::{self, Case, Definition, Piece, pieces};
use super::lower::Lowering;
use super::source::Fault;
use crate::grammar::expr::Name;
use crate::grammar::keys::Key;
use crate::grammar::node::{Node, NodeId, Slot};
use crate::text::Spelling;

/// The one form that is built in: it refuses the row, for the reason that it is given.
const REFUSE: &str = "refuse";

pub(crate) struct Form {
    pub name: String,
    /// How many arguments it takes.
    pub arity: usize,
    cases: Vec<CompiledCase>,
}

struct CompiledCase {
    /// All the patterns, each followed by a boundary.
    pattern: NodeId,
    /// The action's variables: its captures, and then the attributes that it spells.
    slots: Vec<Slot>,
    keys: Vec<Key>,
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
    pub fn forms(&mut self, definition: &Definition) -> Vec<Form> {
        let form = |(name, cases): &(Name, Vec<Case>)| {
            if let Some(odd) = cases.iter().find(|case| case.patterns.len() != cases[0].patterns.len()) {
                let message = format!("the cases of `{name}` differ in how many patterns they have");
                self.faults.push(Fault::new(
                    odd.patterns[0].place,
                    message,
                    "give each a pattern for every argument; `rem` matches anything",
                ));
            }
            Form {
                name: name.text.clone(),
                arity: cases.first().map_or(1, |case| case.patterns.len()),
                cases: cases.iter().map(|case| self.case(case, definition)).collect(),
            }
        };
        definition.forms.iter().map(form).collect()
    }

    fn case(&mut self, case: &Case, definition: &Definition) -> CompiledCase {
        let mut captures = self.captures(&case.patterns, true);
        let boundary = self.node(Node::Text(Spelling::boundary()));
        let items = case.patterns.iter().flat_map(|pattern| [self.lower(pattern, &mut captures), boundary]).collect();
        let pattern = self.node(Node::Seq(items));
        self.places.extend(case.patterns[0].place.map(|place| (pattern, place)));
        let (mut names, slots): (Vec<_>, _) = captures.slots.into_iter().unzip();
        let mut keys = Vec::new();
        for piece in pieces(&case.action).filter(|_| definition.rewrites) {
            if let Piece::Name(name) = piece
                && !names.contains(&name.text)
                && self.may_be_attribute(name)
            {
                names.push(name.text.clone());
                keys.push(self.read(name));
            }
        }
        CompiledCase { pattern, slots, keys, action: self.action(&case.action, &names, &definition.forms) }
    }

    /// Whether `name` may be an attribute, in some scope.
    fn may_be_attribute(&self, name: &Name) -> bool {
        let last = name.text.rsplit('.').next().unwrap_or_default();
        self.grammar.keys.find(last).is_some() || self.tables.iter().any(|table| table.sheet.find(last).is_some())
    }

    /// Tables are made by forms, so a form that may run before they are filled cannot look in one.
    pub fn check_forms(&mut self, forms: &[Form], definition: &Definition) {
        let grammar = &self.grammar;
        let in_tables = grammar.runs_any(|node| matches!(grammar.nodes[node], Node::Column(_)));
        let for_tables = definition.forms_of_tables();
        for form in forms {
            let early = !definition.rewrites || for_tables.contains(form.name.as_str());
            for &CompiledCase { pattern, .. } in &form.cases {
                let place = self.places.get(&pattern).copied();
                if early && in_tables[pattern] {
                    let hint = "forms run before the tables are filled: use classes, texts, and rules made of those";
                    self.faults.push(Fault::new(place, "this pattern uses a table", hint));
                } else if !early && let Some(cycle) = grammar.left_cycle(pattern) {
                    let hint = "forms match by descent: write `a b*` for `s: s b | a`";
                    self.faults.push(Fault::new(place, format!("this pattern is left-recursive: {cycle}"), hint));
                }
            }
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

impl Definition {
    /// The forms that the tables' actions may call.
    fn forms_of_tables(&self) -> FxHashSet<&str> {
        let columns = self.tables.iter().flat_map(|table| table.derive.iter().chain(&table.compare));
        let (mut called, mut actions) = (FxHashSet::default(), columns.map(|(_, action)| action).collect_vec());
        while let Some(action) = actions.pop() {
            for piece in pieces(action) {
                if let Piece::Call(name, _) = piece
                    && called.insert(name.text.as_str())
                {
                    let forms = self.forms.iter().filter(|(form, _)| form.text == name.text);
                    actions.extend(forms.flat_map(|(_, cases)| cases).map(|case| &case.action));
                }
            }
        }
        called
    }
}
