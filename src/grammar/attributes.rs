//! The attributes of a finished phrase.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::env::{Env, Values};
use super::expr::quoted;
use super::keys::Keys;

/// The attributes of a phrase or a parse, in the order of their names.
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let parse = grammar.rule("noun")?.parse("mice").next().unwrap()?;
/// assert_eq!(parse.attributes().get("lemma"), Some("mouse"));
/// assert_eq!(parse.attributes().get("number"), Some("pl"));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attributes(Vec<(Arc<str>, Arc<str>)>);

impl Attributes {
    /// All of `env` that is not hidden.
    pub(crate) fn new(env: &Env, keys: &Keys, values: &Values) -> Self {
        let shown = env.pairs().iter().filter(|&&(key, _)| !keys.is_hidden(key));
        let mut pairs = shown.map(|&(key, value)| (keys.name(key).clone(), values[value].clone())).collect_vec();
        pairs.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        Attributes(pairs)
    }

    /// Those in `scope`, by their names within it.
    pub(crate) fn within(&self, scope: &str) -> Self {
        let inner = |name: &str| Some(name.strip_prefix(scope)?.strip_prefix('.')?.into());
        Attributes(self.0.iter().filter_map(|(name, value)| Some((inner(name)?, value.clone()))).collect())
    }

    /// The value of an attribute, if it is set. A scoped one has a dotted name: `subject.gender`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|&(key, _)| key == name).map(|(_, value)| value)
    }

    /// Each name with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }
}

/// As `gender=f gloss="ice cream"`.
impl fmt::Display for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self.iter().format_with(" ", |(name, value), f| {
            let bare = !value.contains(|c: char| c.is_whitespace() || c == '"');
            if bare { f(&format_args!("{name}={value}")) } else { f(&format_args!("{name}={}", quoted(value))) }
        });
        write!(f, "{pairs}")
    }
}

impl fmt::Debug for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// A map from names to values.
impl serde::Serialize for Attributes {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
