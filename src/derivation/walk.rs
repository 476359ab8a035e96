//! The derivations of a forest, one after another.

use super::forest::{Branch, Forest, Part, Way};
use crate::Error;

/// Goes through the derivations of an acyclic branch, in the order of their ranks.
pub(crate) struct Walk {
    steps: Vec<Part>,
    /// Linked lists of the parts still to come.
    agenda: Vec<(Part, Option<u32>)>,
    choices: Vec<Choice>,
}

struct Choice {
    branch: Branch,
    way: usize,
    then: Option<u32>,
    steps: usize,
    agenda: usize,
}

impl Walk {
    pub fn new(root: Branch) -> Self {
        let first = Choice { branch: root, way: 0, then: None, steps: 0, agenda: 0 };
        Walk { steps: Vec::new(), agenda: Vec::new(), choices: vec![first] }
    }

    /// The steps of the next derivation.
    pub fn next(&mut self, forest: &Forest) -> Result<Option<&[Part]>, Error> {
        let Some(Choice { mut branch, mut way, mut then, steps, agenda }) = self.choices.pop() else { return Ok(None) };
        self.steps.truncate(steps);
        self.agenda.truncate(agenda);
        let mut taken = steps.max(self.choices.len());
        loop {
            taken += 1;
            forest.check_steps(taken)?;
            let ways = forest.ways(branch);
            if way + 1 < ways.len() {
                self.choices.push(Choice {
                    branch,
                    way: way + 1,
                    then,
                    steps: self.steps.len(),
                    agenda: self.agenda.len(),
                });
            }
            if let Some(&Way { left, right }) = ways.get(way) {
                if right != Part::Nothing {
                    self.agenda.push((right, then));
                    then = Some(self.agenda.len() as u32 - 1);
                }
                (branch, way) = (left, 0);
                continue;
            }
            branch = loop {
                let Some(top) = then else { return Ok(Some(&self.steps)) };
                let part;
                (part, then) = self.agenda[top as usize];
                // A cell that no choice can come back to is used again.
                if self.choices.last().is_none_or(|choice| choice.agenda <= top as usize) {
                    self.agenda.truncate(top as usize);
                }
                match part {
                    Part::Branch(next) => break next,
                    step => self.steps.push(step),
                }
            };
        }
    }
}
