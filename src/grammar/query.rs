//! A rule, and the conditions under which the engines run it.

use std::borrow::Cow;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::Grammar;
use super::env::{Env, Value};
use super::guide::Conditions;
use super::keys::{Key, Keys};
use super::node::{NodeId, RuleId};
use crate::{Error, NameKind};

/// One rule of a grammar, ready to [`parse`](Self::parse), [`generate`](Self::generate),
/// [`count`](Self::count) or [`sample`](Self::sample).
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let dog = grammar.rule("definite_noun")?.filter("lemma", &["kelb"])?.filter("number", &["sg"])?;
/// assert_eq!(dog.generate().next().unwrap()?.text(), "il-kelb");
/// assert_eq!(dog.after("qela ").generate().next().unwrap()?.text(), "l-kelb");
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) rule: RuleId,
    /// The grammar's names, and those of the filter.
    pub(crate) keys: Cow<'g, Keys>,
    pub(crate) filter: Filter,
    /// Clean.
    pub(crate) after: String,
    pub(crate) max_length: Option<usize>,
    pub(crate) work_limit: Option<u64>,
    pub(crate) sampling_defaults: bool,
    pub(crate) engine: Engine,
    /// The default engine uses no automaton, since that comes from the generator.
    pub(crate) independent: bool,
    /// What generated phrases must begin with. Clean.
    pub(crate) prefix: String,
    /// The words that generated phrases must have, if it lists any. `None` is any word.
    pub(crate) outline: Vec<Option<String>>,
    /// In order. The parser must be Earley's to heed them.
    pub(crate) seams: Vec<Seam>,
    /// What follows generated phrases, for look-aheads to see. Clean.
    pub(crate) following: String,
    /// The attributes, by their undotted names, that keep their first value where the parser would refuse a second.
    pub(crate) clashing: Vec<Key>,
}

/// From this word of a phrase on, look-backs see another text before it.
#[derive(Clone, Debug)]
pub(crate) struct Seam {
    /// How many spaces precede it.
    pub word: usize,
    pub before: String,
}

/// A parser. All that take a rule give it the same parses.
///
/// ```
/// use kelma::Engine;
///
/// let grammar = kelma::Grammar::builtin("english")?;
/// for engine in [Engine::Descent, Engine::Earley, Engine::Automaton] {
///     assert_eq!(grammar.rule("noun")?.engine(engine).count_parses("mice")?, 1u8.into());
/// }
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Descent for a rule that is LL(1), and Earley's for any other. Single words of a finite rule
    /// go to its automaton, once enough have been parsed to pay for building it. It never takes
    /// exponential time.
    #[default]
    Auto,
    /// The list of successes. The first parse does not pay for the others, but all of them may
    /// take exponential time. It refuses left recursion.
    Descent,
    /// Earley's algorithm, for any rule. It finds all parses at once, and builds each tree on demand.
    Earley,
    /// Leermakers' recursive ascent. It only [recognises](Query::recognises), and refuses a rule
    /// that is not context-free.
    Ascent,
    /// The rule's minimal automaton, which is built at first use. It refuses a rule that is not
    /// [regular](crate::Shape::regular), and parses only whole texts.
    Automaton,
}

/// What the attributes of a finished phrase must be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Filter(pub BTreeMap<Key, Allowed>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Allowed {
    /// Sorted.
    pub values: Vec<Value>,
    pub unset: bool,
}

impl Filter {
    pub fn restrict(&mut self, key: Key, mut allowed: Allowed) {
        allowed.values.sort_unstable();
        allowed.values.dedup();
        if let Some(old) = self.0.get(&key) {
            allowed.values.retain(|value| old.values.contains(value));
            allowed.unset &= old.unset;
        }
        self.0.insert(key, allowed);
    }

    /// Whether no value that is set rules the attributes out.
    pub fn may_accept(&self, env: &Env) -> bool {
        let allows =
            |key, allowed: &Allowed| env.get(key).is_none_or(|value| allowed.values.binary_search(&value).is_ok());
        self.0.iter().all(|(&key, allowed)| allows(key, allowed))
    }

    pub fn accepts(&self, env: &Env) -> bool {
        self.may_accept(env) && self.0.iter().all(|(&key, allowed)| allowed.unset || env.get(key).is_some())
    }
}

impl<'g> Query<'g> {
    pub(crate) fn new(grammar: &'g Grammar, rule: RuleId) -> Self {
        Query {
            grammar,
            rule,
            keys: Cow::Borrowed(&grammar.keys),
            filter: Filter::default(),
            after: String::new(),
            max_length: None,
            work_limit: None,
            sampling_defaults: true,
            engine: Engine::Auto,
            independent: false,
            prefix: String::new(),
            outline: Vec::new(),
            seams: Vec::new(),
            following: String::new(),
            clashing: Vec::new(),
        }
    }

    /// The rule's name.
    pub fn name(&self) -> &'g str {
        &self.grammar.rules[self.rule].name
    }

    /// Keeps only phrases in which the attribute has one of these values. Filters add up.
    ///
    /// An unknown attribute is an error, and so is a value outside a declared list that is no
    /// [label](crate::DrillFilter::values) of one. Any other value that no phrase has just matches nothing.
    pub fn filter(mut self, name: &str, values: &[&str]) -> Result<Self, Error> {
        let key = self.key(name)?;
        let labelled = |text: &str| self.grammar.guide.sheets.labelled(self.keys.name(self.keys.last(key)), text);
        let value =
            |text: &&str| self.values(key, &[text]).or_else(|error| self.values(key, &[labelled(text).ok_or(error)?]));
        let values = values.iter().map(value).flatten_ok().try_collect()?;
        self.filter.restrict(key, Allowed { values, unset: false });
        Ok(self)
    }

    /// Sets the text that precedes the phrase, for look-backs to see. Include the space: `"qela "`.
    #[must_use]
    pub fn after(mut self, text: &str) -> Self {
        self.after = self.grammar.fold.clean(text);
        self
    }

    /// Generates, counts and samples only phrases of at most this many characters.
    #[must_use]
    pub fn max_length(mut self, characters: usize) -> Self {
        self.max_length = Some(characters);
        self
    }

    /// Sets the steps after which an engine gives up with [`Error::WorkLimit`]. The default is
    /// 10 million for generating, 30 million for parsing, and 200 million for parsing by descent.
    #[must_use]
    pub fn work_limit(mut self, steps: u64) -> Self {
        self.work_limit = Some(steps);
        self
    }

    /// Chooses the parser.
    #[must_use]
    pub fn engine(mut self, engine: Engine) -> Self {
        self.engine = engine;
        self
    }

    /// Makes [`sample`](Self::sample) ignore the grammar's sampling defaults.
    #[must_use]
    pub fn without_sampling_defaults(mut self) -> Self {
        self.sampling_defaults = false;
        self
    }

    pub(crate) fn root(&self) -> NodeId {
        self.grammar.rules[self.rule].call
    }

    /// Makes the parser let these attributes clash, in every scope.
    pub(crate) fn letting_clash(mut self, names: &[String]) -> Result<Self, Error> {
        self.clashing = names.iter().map(|name| self.key(name)).collect::<Result<_, _>>()?;
        Ok(self.engine(Engine::Earley))
    }

    /// The same conditions on another rule.
    pub(crate) fn for_rule(&self, name: &str) -> Result<Self, Error> {
        Ok(Query { rule: self.grammar.rule(name)?.rule, ..self.clone() })
    }

    /// Applies each condition whose attribute has no filter yet.
    pub(crate) fn with_defaults(mut self, conditions: &Conditions) -> Result<Self, Error> {
        for (name, values) in conditions {
            if !self.filters(name) {
                self = self.filter(name, &values.iter().map(String::as_str).collect::<Vec<_>>())?;
            }
        }
        Ok(self)
    }

    pub(crate) fn filters(&self, name: &str) -> bool {
        self.keys.find(name).is_some_and(|key| self.filter.0.contains_key(&key))
    }

    pub(crate) fn key(&mut self, name: &str) -> Result<Key, Error> {
        let grammar = self.grammar;
        let name = grammar.fold.clean(name);
        let (scopes, last) = name.rsplit_once('.').unwrap_or(("", &name));
        let known = grammar.keys.find(last).is_some_and(|key| grammar.domains.contains_key(&key))
            && (last == name || scopes.split('.').all(|scope| grammar.keys.find(scope).is_some()));
        if !known {
            let mentioned = grammar.facts[self.root()].mentions.listed();
            let shown = grammar.domains.keys().copied().chain(mentioned).filter(|&key| !grammar.keys.is_hidden(key));
            return Err(Error::unknown(NameKind::Attribute, &name, shown.map(|key| &**grammar.keys.name(key))));
        }
        Ok(self.keys.find(&name).unwrap_or_else(|| self.keys.to_mut().intern(&name)))
    }

    /// The values of `key` that these texts name: exactly, or else as the grammar folds text.
    pub(crate) fn values(&self, key: Key, texts: &[impl AsRef<str>]) -> Result<Vec<Value>, Error> {
        let Grammar { values, fold, domains, .. } = self.grammar;
        let Some(domain) = domains.get(&self.keys.last(key)) else { return Ok(Vec::new()) };
        let mut found = Vec::new();
        for text in texts.iter().map(AsRef::as_ref) {
            let before = found.len();
            found.extend(values.find(text).filter(|value| domain.values.contains(value)));
            if found.len() == before {
                let wanted = fold.key(text);
                found.extend(domain.values.iter().filter(|&&value| fold.key(&values[value]) == wanted));
            }
            if found.len() == before && domain.closed {
                return Err(Error::unknown(NameKind::Value, text, domain.values.iter().map(|&value| &*values[value])));
            }
        }
        Ok(found)
    }
}
