//! Which texts go to an automaton, and when one is built.
//!
//! A rule's automaton costs as much to build as some hundreds of words cost the general parser.
//! So the default engine builds it once it has parsed that many, and the grammar keeps it.

use std::sync::{Arc, Mutex, PoisonError};

use crate::automaton::{Purpose, Reader};
use crate::grammar::demands::Reach;
use crate::grammar::node::Node;
use crate::grammar::query::Filter;
use crate::{Engine, Error, Query};

const WORDS_BEFORE_BUILDING: u32 = 200;
/// The automata that one rule keeps, for different filters and contexts.
const MOST_KEPT: usize = 4;

/// What a rule keeps.
pub(super) struct Automata {
    /// It is a finite rule that spells from a table.
    pub lexical: bool,
    /// It spells `one`, which reads any character but generates only the alphabet.
    open: bool,
    /// The latest to be used is first.
    kept: Mutex<Vec<Kept>>,
}

struct Kept {
    conditions: Conditions,
    words: u32,
    automaton: Option<Result<Arc<Reader>, Error>>,
}

/// All of a query that its automaton depends on.
#[derive(PartialEq)]
struct Conditions {
    reach: Reach,
    after: String,
    filter: Filter,
    /// Two queries may give one number to two names that the grammar lacks.
    names: Vec<Arc<str>>,
    work_limit: Option<u64>,
}

impl Conditions {
    fn of(query: &Query<'_>, reach: Reach) -> Self {
        Conditions {
            reach,
            after: query.after.clone(),
            filter: query.filter.clone(),
            names: query.filter.0.keys().map(|&key| query.keys.name(key).clone()).collect(),
            work_limit: query.work_limit,
        }
    }
}

impl Automata {
    pub fn of<'g>(query: &Query<'g>) -> Option<&'g Self> {
        let (grammar, root) = (query.grammar, query.root());
        grammar.memo(query.rule, || {
            let spelled = grammar.spelled_by(root);
            let nodes = || spelled.iter().map(|&node| &grammar.nodes[node]);
            Automata {
                lexical: !grammar.facts[root].loops && nodes().any(|node| matches!(node, Node::Column(_))),
                open: nodes().any(|node| matches!(*node, Node::Class(class) if grammar.classes[class].open)),
                kept: Mutex::default(),
            }
        })
    }

    /// The automaton that reads every word, if it has been built.
    pub fn of_words(&self, query: &Query<'_>) -> Option<Arc<Reader>> {
        let (all, conditions) = (self.kept.lock().ok()?, Conditions::of(query, Reach::Words));
        all.iter().find(|kept| self.lexical && !self.open && kept.conditions == conditions)?.automaton.clone()?.ok()
    }

    /// The automaton for the clean `text`, unless the general parser is to take it.
    pub fn for_text(&self, query: &Query<'_>, text: &str) -> Result<Option<Arc<Reader>>, Error> {
        let conditions = Conditions::of(query, Reach::of(text));
        let mut all = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let at = all.iter().position(|kept| kept.conditions == conditions).unwrap_or_else(|| {
            if all.len() == MOST_KEPT {
                let spare = all.iter().rposition(|kept| kept.automaton.is_none()).unwrap_or(MOST_KEPT - 1);
                all.remove(spare);
            }
            all.push(Kept { conditions, words: 0, automaton: None });
            all.len() - 1
        });
        all[..=at].rotate_right(1);
        let Kept { conditions, words, automaton } = &mut all[0];
        let asked = query.engine == Engine::Automaton;
        *words = words.saturating_add(1);
        if automaton.is_none() && (asked || *words > WORDS_BEFORE_BUILDING) {
            *automaton = Some(
                query
                    .automaton(Purpose::Parsing, conditions.reach)
                    .map(|own| Arc::new(Reader::new(own, query.grammar))),
            );
        }
        let alphabet = &query.grammar.classes[query.grammar.alphabet].letters;
        let is_letter = |c: char| alphabet.iter().any(|letter| letter.spelling.shown().chars().eq([c]));
        match automaton {
            Some(Err(error)) if asked => Err(error.clone()),
            Some(Ok(automaton)) if !self.open || text.chars().all(is_letter) => Ok(Some(automaton.clone())),
            _ => Ok(None),
        }
    }
}
