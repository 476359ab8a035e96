//! What a grammar offers a teacher: its kinds of drill, its filters, and the words of its sheets.

use indexmap::IndexMap;
use itertools::Itertools;

use crate::grammar::lessons::{DEFAULT_LANGUAGE, Kind, Translations, WORDING};
use crate::{Error, Grammar, NameKind};

/// A kind of drill that a grammar defines. See [`Grammar::drill_kinds`].
#[derive(Clone, Copy)]
pub struct DrillKind<'g> {
    pub(super) grammar: &'g Grammar,
    name: &'g str,
    pub(super) spec: &'g Kind,
}

/// An attribute that a grammar offers teachers to choose by.
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let number = grammar.drill_filters().find(|filter| filter.name() == "number").unwrap();
/// assert_eq!((number.title(), number.values()), ("Number", &[("sg", "singular"), ("pl", "plural")][..]));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DrillFilter<'g> {
    name: &'g str,
    title: &'g str,
    values: Vec<(&'g str, &'g str)>,
    varies_paradigm: bool,
}

/// The fixed words of a sheet, in one language.
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// assert!(grammar.languages().eq(["en", "mt"]));
/// assert_eq!(grammar.wording(Some("mt"))?.get("class"), Some("Klassi"));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Wording<'g> {
    language: &'g str,
    own: Option<&'g IndexMap<String, String>>,
}

impl Grammar {
    /// The kinds of drill.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let kind = grammar.drill_kinds().next().unwrap();
    /// assert_eq!((kind.name(), kind.title(grammar.wording(Some("en"))?)), ("conjugate", "Verbs"));
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn drill_kinds(&self) -> impl Iterator<Item = DrillKind<'_>> {
        self.guide.drills.iter().map(|(name, spec)| DrillKind { grammar: self, name, spec })
    }

    /// The kind of drill of this name, or with `None` the first that uses the words of the user's lists, if there are any.
    pub fn drill_kind(&self, name: Option<&str>) -> Result<DrillKind<'_>, Error> {
        let first = self.drill_kinds().next().ok_or(Error::Undeclared { section: "drills" })?;
        let Some(name) = name else {
            let suits = |kind: &DrillKind<'_>| {
                !self.start().drill(Some(kind.name), 1, 0).is_ok_and(|own| own.misses_word_list())
            };
            return Ok(self.drill_kinds().take_while(|_| !self.chosen.is_empty()).find(suits).unwrap_or(first));
        };
        let unknown = || Error::unknown(NameKind::Drill, name, self.drill_kinds().map(|kind| kind.name));
        self.drill_kinds().find(|kind| kind.name == name).ok_or_else(unknown)
    }

    /// The attributes to offer for [`Query::filter`](crate::Query::filter).
    pub fn drill_filters(&self) -> impl Iterator<Item = DrillFilter<'_>> {
        self.guide.sheets.filters.iter().map(|(name, filter)| {
            let mut values = filter.values.iter().map(|(value, label)| (value.as_str(), label.as_str())).collect_vec();
            if let Some(domain) =
                self.keys.find(name).and_then(|key| self.domains.get(&key)).filter(|_| values.is_empty())
            {
                values = domain.values.iter().map(|&value| (&*self.values[value], &*self.values[value])).collect();
                if !domain.closed {
                    values.sort_unstable();
                }
            }
            let varies_paradigm =
                self.guide.paradigm.iter().flat_map(|layout| &layout.defaults).any(|own| own.0 == *name);
            DrillFilter { name, title: &filter.title, values, varies_paradigm }
        })
    }

    /// The languages that instructions come in, by their tags. The first is the default.
    pub fn languages(&self) -> impl Iterator<Item = &str> {
        [DEFAULT_LANGUAGE].into_iter().chain(self.guide.sheets.wording.keys().map(String::as_str)).unique()
    }

    /// The fixed words in one of the [`languages`](Self::languages), or with `None` in the default.
    pub fn wording(&self, language: Option<&str>) -> Result<Wording<'_>, Error> {
        let wanted = language.unwrap_or(DEFAULT_LANGUAGE);
        let language = self.languages().find(|own| own.eq_ignore_ascii_case(wanted));
        let language = language.ok_or_else(|| Error::unknown(NameKind::Language, wanted, self.languages()))?;
        Ok(Wording { language, own: self.guide.sheets.wording.get(language) })
    }

    /// The tag of the grammar's own language, if it says.
    pub fn language(&self) -> Option<&str> {
        self.guide.sheets.language.as_deref()
    }

    /// The letters of its language that a plain keyboard lacks.
    pub fn special_letters(&self) -> &[String] {
        &self.guide.sheets.letters
    }
}

impl<'g> DrillKind<'g> {
    /// Its name in the grammar.
    pub fn name(self) -> &'g str {
        self.name
    }

    /// The heading of a sheet.
    pub fn title(self, wording: Wording<'_>) -> &'g str {
        wording.pick(&self.spec.title)
    }

    /// What the pupil is to do.
    pub fn instructions(self, wording: Wording<'_>) -> &'g str {
        wording.pick(&self.spec.instructions)
    }

    /// Whether its phrases can have this attribute. A drill ignores a filter on any other.
    pub fn uses(self, attribute: &str) -> bool {
        let Ok(mut query) = self.grammar.rule(&self.spec.rule) else { return false };
        query.key(attribute).is_ok_and(|key| self.grammar.facts[query.root()].mentions.contains(key, &query.keys))
    }
}

impl std::fmt::Debug for DrillKind<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("DrillKind").field(&self.name).finish()
    }
}

impl<'g> DrillFilter<'g> {
    /// The attribute.
    pub fn name(&self) -> &'g str {
        self.name
    }

    /// What to call it.
    pub fn title(&self) -> &'g str {
        self.title
    }

    /// Whether each of its values gives a word another [table](crate::Query::paradigms).
    pub fn varies_paradigm(&self) -> bool {
        self.varies_paradigm
    }

    /// Each value, and what to call that.
    pub fn values(&self) -> &[(&'g str, &'g str)] {
        &self.values
    }
}

impl<'g> Wording<'g> {
    /// Its language's tag.
    pub fn language(self) -> &'g str {
        self.language
    }

    /// The words for one of the keys of a grammar's `wording`, such as `name` or `answers`.
    pub fn get(self, key: &str) -> Option<&'g str> {
        let built_in = || WORDING.iter().find(|own| own.0 == key).map(|own| own.1);
        self.own.and_then(|own| own.get(key)).map(String::as_str).or_else(built_in)
    }

    fn pick(self, texts: &Translations) -> &str {
        let found = texts.get(self.language).or_else(|| texts.get(DEFAULT_LANGUAGE)).or_else(|| texts.values().next());
        found.map_or("", String::as_str)
    }
}
