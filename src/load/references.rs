//! What the sections on presentation and teaching ask of a grammar. It is checked once that is built.

use std::borrow::Cow;

use super::source::Fault;
use crate::grammar::expr::{Name, Place};
use crate::grammar::lessons::Method;
use crate::grammar::node::{Node, NodeId};
use crate::parse::descent::Descent;
use crate::{Error, Grammar};

#[derive(Debug)]
pub(crate) enum Reference {
    Rule(Name),
    Table(Name),
    /// A column of any table.
    Column(Name),
    Labels(Name),
    Attribute(Name, Vec<Name>),
    /// A scope, or an attribute.
    Scope(Name),
    /// A list of labels, an attribute or a column.
    Field {
        name: Name,
        or_rule: bool,
    },
    /// An attribute that the table sets.
    Cited {
        table: String,
        name: Name,
    },
    /// A rule that can be a branch in the trees of another.
    Branch {
        rule: String,
        name: Name,
    },
    /// A text that the rule parses.
    Phrase {
        rule: String,
        text: Name,
    },
    /// A key that does nothing without a section.
    Needs {
        key: &'static str,
        place: Option<Place>,
        section: Section,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Section {
    Conjunction,
    Paradigm,
    Checks,
    SpellingChecks,
}

impl Reference {
    /// Whether it can only be checked in a grammar that has no other fault.
    pub fn runs_the_grammar(&self) -> bool {
        matches!(self, Reference::Branch { .. } | Reference::Phrase { .. } | Reference::Needs { .. })
    }

    pub fn check(&self, grammar: &Grammar) -> Result<(), Fault> {
        let at = |name: &Name, error| match error {
            Error::Unknown { kind, name: text, hint } => {
                Fault::new(name.place, format!("unknown {kind} `{text}`"), hint)
            }
            other => Fault::new(name.place, other.to_string(), ""),
        };
        let among = |kind, name: &Name, known: Vec<&str>| {
            if known.contains(&name.text.as_str()) { Ok(()) } else { Err(Fault::unknown(kind, name, known)) }
        };
        // A rule that does not exist is the fault of another reference.
        let root = |rule: &str| grammar.rule(rule).ok().map(|query| query.root());
        let (guide, mut query) = (&grammar.guide, grammar.start());
        match self {
            Reference::Rule(name) => among("rule", name, grammar.rule_names().collect()),
            Reference::Table(name) => among("table", name, grammar.tables.values().map(|table| &*table.name).collect()),
            Reference::Column(name) => {
                among("column", name, grammar.tables.values().flat_map(|own| &own.header).map(String::as_str).collect())
            }
            Reference::Labels(name) => among("list of labels", name, guide.labels.keys().map(String::as_str).collect()),
            Reference::Field { name, or_rule }
                if guide.labels.contains_key(&name.text)
                    || grammar.tables.values().any(|table| table.has_column(&name.text))
                    || (*or_rule && grammar.rule_names().any(|rule| rule == name.text)) =>
            {
                Ok(())
            }
            Reference::Scope(name) if name.text.split('.').all(|part| grammar.keys.find(part).is_some()) => Ok(()),
            Reference::Field { name, .. } | Reference::Scope(name) => {
                query.key(&name.text).map(drop).map_err(|error| at(name, error))
            }
            Reference::Attribute(name, values) => {
                let key = query.key(&name.text).map_err(|error| at(name, error))?;
                values
                    .iter()
                    .try_for_each(|value| query.values(key, &[&value.text]).map(drop).map_err(|error| at(value, error)))
            }
            Reference::Cited { table, name } => {
                grammar.tables.values().filter(|own| *own.name == **table).try_for_each(|table| {
                    among(
                        "attribute of this table",
                        name,
                        table.keys.iter().map(|&key| &**grammar.keys.name(key)).collect(),
                    )
                })
            }
            Reference::Branch { rule, name } => match root(rule).zip(root(&name.text)) {
                Some((root, branch)) if !is_branch(grammar, root, branch) => Err(Fault::new(
                    name.place,
                    format!("`{name}` is in no tree of `{rule}`"),
                    format!("name a rule that `{rule}` spells, and whose name does not begin with `_`"),
                )),
                _ => Ok(()),
            },
            Reference::Phrase { rule, text } => match root(rule) {
                Some(root) if !may_parse(grammar, root, &text.text) => Err(Fault::new(
                    text.place,
                    format!("\"{text}\" is no phrase of `{rule}`"),
                    "write a subject that can stand in for the conjoined ones, such as a pronoun",
                )),
                _ => Ok(()),
            },
            Reference::Needs { key, place, section } => {
                let (name, missing) = match section {
                    Section::Conjunction => ("conjunction", guide.coordination.conjunctions.is_empty()),
                    Section::Paradigm => ("paradigm", guide.paradigm.is_none()),
                    Section::SpellingChecks if !guide.checks.is_empty() => {
                        let spells = guide.checks.values().any(|own| matches!(own.method, Method::Spelling { .. }));
                        let fault = Fault::new(
                            *place,
                            "`mend` has no way to make a mistake",
                            "give this drill `near`, the forms that a word may be changed to",
                        );
                        return if spells { Ok(()) } else { Err(fault) };
                    }
                    Section::Checks | Section::SpellingChecks => ("checks", guide.checks.is_empty()),
                };
                let fault = || {
                    Fault::new(
                        *place,
                        format!("`{key}` needs the grammar's `{name}`"),
                        format!("add `{name}:` at the top level"),
                    )
                };
                if missing { Err(fault()) } else { Ok(()) }
            }
        }
    }
}

fn is_branch(grammar: &Grammar, root: NodeId, branch: NodeId) -> bool {
    let is_shown = matches!(grammar.nodes[branch], Node::Rule(rule) if grammar.rules[rule].is_shown());
    branch == root || (is_shown && grammar.spelled_by(root).contains(&branch))
}

/// False only if descent is sure.
fn may_parse(grammar: &Grammar, root: NodeId, text: &str) -> bool {
    const STEPS: u64 = 1_000_000;
    let (text, mut descent) = (grammar.fold.phrase(text), Descent::new(grammar, Cow::Borrowed(&grammar.keys), STEPS));
    descent.start(root, 0..text.len(), true);
    let mut ends = std::iter::from_fn(|| descent.next(&text).transpose());
    grammar.is_left_recursive(root) || ends.any(|end| end.map_or(true, |end| end == text.len()))
}
