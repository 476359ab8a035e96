//! Boolean formulas as reduced ordered decision diagrams (Bryant).
//!
//! Equal formulas get one id. That keeps the states of a regular condition finite, however its
//! look-aheads nest and repeat.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::derivation::budget::Budget;
use crate::grammar::id::{Id, Interner, ids};

ids! {
    /// The default formula is true.
    Formula;
    /// A variable.
    Atom;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Diagram {
    Constant(bool),
    Test { atom: Atom, yes: Formula, no: Formula },
}

pub(super) struct Formulas {
    diagrams: Interner<Formula, Diagram>,
    chosen: FxHashMap<[Formula; 3], Formula>,
}

impl From<bool> for Formula {
    fn from(value: bool) -> Self {
        Formula::new(usize::from(!value))
    }
}

impl Formulas {
    pub fn new() -> Self {
        let mut diagrams = Interner::default();
        diagrams.intern(Diagram::Constant(true));
        diagrams.intern(Diagram::Constant(false));
        Formulas { diagrams, chosen: FxHashMap::default() }
    }

    pub fn atom(&mut self, atom: Atom) -> Formula {
        self.diagrams.intern(Diagram::Test { atom, yes: true.into(), no: false.into() })
    }

    /// The first variable that it tests, and the formulas if that is true and if it is false.
    pub fn split(&self, formula: Formula) -> Option<(Atom, Formula, Formula)> {
        match self.diagrams[formula] {
            Diagram::Constant(_) => None,
            Diagram::Test { atom, yes, no } => Some((atom, yes, no)),
        }
    }

    /// The variables that it tests, some more than once.
    pub fn atoms(&self, formula: Formula) -> Vec<Atom> {
        let (mut atoms, mut seen, mut stack) = (Vec::new(), FxHashSet::default(), vec![formula]);
        while let Some(formula) = stack.pop() {
            if let Some((atom, yes, no)) = self.split(formula).filter(|_| seen.insert(formula)) {
                atoms.push(atom);
                stack.extend([yes, no]);
            }
        }
        atoms
    }

    /// Its value when every variable is false.
    pub fn when_all_false(&self, mut formula: Formula) -> bool {
        while let Some((_, _, no)) = self.split(formula) {
            formula = no;
        }
        formula == true.into()
    }

    /// If `test` then `yes`, else `no`.
    pub fn choose(&mut self, test: Formula, yes: Formula, no: Formula, budget: &Budget) -> Formula {
        let Some((first, ..)) = self.split(test) else { return if test == true.into() { yes } else { no } };
        if yes == no {
            return yes;
        }
        let parts = [test, yes, no];
        if let Some(&known) = self.chosen.get(&parts) {
            return known;
        }
        let Some(_level) = budget.descend() else { return false.into() };
        // The newest variable is tested first, so that adding one to a formula takes one step.
        let atom = parts.iter().filter_map(|&part| self.split(part)).fold(first, |top, (atom, ..)| top.max(atom));
        let [test, yes, no] = parts.map(|part| match self.split(part) {
            Some((top, yes, no)) if top == atom => (yes, no),
            _ => (part, part),
        });
        let (yes, no) = (self.choose(test.0, yes.0, no.0, budget), self.choose(test.1, yes.1, no.1, budget));
        let chosen = if yes == no { yes } else { self.diagrams.intern(Diagram::Test { atom, yes, no }) };
        self.chosen.insert(parts, chosen);
        chosen
    }
}
