//! Runs forms, on the descent parser.

use std::borrow::Cow;
use std::fmt;

use itertools::Itertools;

use super::{Action, Form};
use crate::Grammar;
use crate::parse::descent::Descent;
use crate::text::BOUNDARY;

/// How far one run may go.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub calls: usize,
    /// A byte that an action copies is a step too, so this bounds memory.
    pub steps: u64,
    pub bytes: usize,
}

const FOR_A_CELL: Limits = Limits { calls: 200, steps: 2_000_000, bytes: 1 << 16 };

/// A form, and the limit that it passed. It prints as the form's name.
pub(crate) struct Overrun {
    form: String,
    pub limit: Limit,
}

impl fmt::Display for Overrun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.form)
    }
}

/// The limit at which a rewrite stopped.
///
/// ```
/// assert_eq!(kelma::pattern::Limit::Calls(10_000).to_string(), "10000 nested calls");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// So many calls of forms, one within another.
    Calls(usize),
    /// So many steps of matching and copying.
    Steps(u64),
    /// So many bytes in one text.
    Bytes(usize),
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Limit::Calls(most) => write!(f, "{most} nested calls"),
            Limit::Steps(most) => write!(f, "{most} steps"),
            Limit::Bytes(most) => write!(f, "{most} bytes of text"),
        }
    }
}

/// Why an action stopped, other than by failing.
pub(crate) enum Stop {
    Refused(String),
    Unsettled(Overrun),
}

pub(crate) struct Rewriter<'g> {
    grammar: &'g Grammar,
    forms: &'g [Form],
    descent: Descent<'g>,
    depth: usize,
    pub limits: Limits,
}

impl<'g> Rewriter<'g> {
    pub fn new(grammar: &'g Grammar, forms: &'g [Form]) -> Self {
        let descent = Descent::new(grammar, Cow::Borrowed(&grammar.keys), 0);
        Rewriter { grammar, forms, descent, depth: 0, limits: FOR_A_CELL }
    }

    /// The text that `action` builds from clean `variables`, or `None` if it fails.
    pub fn run(&mut self, action: &Action, variables: &[&str]) -> Result<Option<String>, Stop> {
        (self.descent.steps_left, self.depth) = (self.limits.steps, 0);
        let mut text = String::new();
        Ok(self.append(action, variables, &mut text)?.then_some(text))
    }

    /// Appends what `action` builds. If it fails, `out` is as it was.
    fn append(&mut self, action: &Action, variables: &[&str], out: &mut String) -> Result<bool, Stop> {
        let before = out.len();
        match action {
            Action::Text(text) => self.copy(text, out),
            Action::Variable(index) => self.copy(variables[*index], out),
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
                // Between two calls lies one action, whose depth the notation bounds.
                let done = stacker::maybe_grow(256 << 10, 4 << 20, || self.call(&self.forms[*form], &text, out));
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

    fn copy(&mut self, text: &str, out: &mut String) {
        self.descent.steps_left = self.descent.steps_left.saturating_sub(text.len() as u64);
        out.push_str(text);
    }

    /// Runs the first case whose patterns match and whose action, on their first match, succeeds.
    fn call(&mut self, form: &Form, text: &str, out: &mut String) -> Result<bool, Stop> {
        let (grammar, Limits { calls, steps, bytes }) = (self.grammar, self.limits);
        let unsettled = |limit| Stop::Unsettled(Overrun { form: form.name.clone(), limit });
        if self.depth > calls {
            return Err(unsettled(Limit::Calls(calls)));
        }
        if text.len().max(out.len()) > bytes {
            return Err(unsettled(Limit::Bytes(bytes)));
        }
        let folded = grammar.fold.letters(text);
        for case in &form.cases {
            self.descent.start(case.pattern, 0..text.len(), true);
            if self.descent.next(&folded).map_err(|_| unsettled(Limit::Steps(steps)))?.is_some() {
                let captured = |&slot| self.descent.captured(slot).map_or("", |range| &text[range]);
                let value = |&key| self.descent.env().get(key).map_or("", |value| &*grammar.values[value]);
                let parts = case.slots.iter().map(captured).chain(case.keys.iter().map(value)).collect_vec();
                if self.append(&case.action, &parts, out)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
