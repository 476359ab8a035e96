//! Attributes in plain words.

use std::borrow::Cow;

use itertools::Itertools;

use super::guide::{Conditions, Guide, Label, Segment, Template};
use super::{Attributes, Grammar};

/// A label may use another list, so many levels deep.
pub(crate) const DEEPEST: usize = 8;

/// Fields that a template has besides those of its attributes.
pub(crate) type Extras<'a> = &'a [(&'a str, &'a str)];

impl Attributes {
    pub(crate) fn meets(&self, conditions: &Conditions) -> bool {
        let holds = |name, values: &Vec<String>| {
            self.get(name).is_some_and(|value| values.is_empty() || values.iter().any(|own| own == value))
        };
        conditions.iter().all(|(name, values)| holds(name, values))
    }
}

impl Guide {
    /// A list of labels that uses others more than [`DEEPEST`] levels deep, or uses itself.
    pub fn too_deep_list(&self) -> Option<&str> {
        let reaching = (0..DEEPEST).fold(vec![true; self.labels.len()], |inner, _| {
            let reaches = |segment: &Segment| matches!(segment, Segment::Field(name) if self.labels.get_index_of(name).is_some_and(|at| inner[at]));
            self.labels.values().map(|labels| labels.iter().flat_map(|label| &label.text.0).any(reaches)).collect()
        });
        self.labels.keys().zip(reaching).find(|&(_, reaches)| reaches).map(|(name, _)| name.as_str())
    }

    /// The most bytes of templates that the search for one label can go through.
    pub fn largest_list(&self) -> usize {
        let sizes = (0..DEEPEST).fold(vec![0; self.labels.len()], |inner, _| {
            let size = |segment: &Segment| match segment {
                Segment::Text(text) => text.len(),
                Segment::Field(name) => {
                    name.len().saturating_add(self.labels.get_index_of(name).map_or(0, |at| inner[at]))
                }
            };
            let list = |labels: &Vec<Label>| {
                labels.iter().flat_map(|label| &label.text.0).map(size).fold(0, usize::saturating_add)
            };
            self.labels.values().map(list).collect()
        });
        sizes.into_iter().max().unwrap_or(0)
    }
}

impl Grammar {
    /// The index of the first label of a list whose conditions hold.
    pub(crate) fn label(&self, list: &str, attributes: &Attributes) -> Option<usize> {
        self.guide.labels.get(list)?.iter().position(|label| attributes.meets(&label.conditions))
    }

    /// The first of some labels that fits, filled.
    pub(crate) fn first_label(&self, labels: &[Label], attributes: &Attributes, extras: Extras<'_>) -> Option<String> {
        self.label_within(labels, attributes, extras, 0)
    }

    fn label_within(
        &self,
        labels: &[Label],
        attributes: &Attributes,
        extras: Extras<'_>,
        depth: usize,
    ) -> Option<String> {
        let mut fitting = labels.iter().filter(|label| depth < DEEPEST && attributes.meets(&label.conditions));
        fitting.find_map(|label| self.segments(&label.text, attributes, extras, depth + 1).collect())
    }

    /// The segments of a template, with `None` for a field that has no value.
    fn segments<'a>(
        &'a self,
        template: &'a Template,
        attributes: &'a Attributes,
        extras: Extras<'a>,
        depth: usize,
    ) -> impl Iterator<Item = Option<Cow<'a, str>>> {
        template.0.iter().map(move |segment| match segment {
            Segment::Text(text) => Some(text.into()),
            Segment::Field(name) => match (extras.iter().find(|extra| extra.0 == name), self.guide.labels.get(name)) {
                (Some(&(_, text)), _) => Some(text.into()),
                (_, Some(labels)) => self.label_within(labels, attributes, extras, depth).map(Cow::Owned),
                _ => attributes.get(name).or_else(|| self.cell(name, attributes)).map(Cow::Borrowed),
            },
        })
    }

    /// What `table.column` holds for the word that has these attributes.
    fn cell(&self, name: &str, attributes: &Attributes) -> Option<&str> {
        let (table, column) = name.split_once('.')?;
        let table = self.tables.values().find(|own| *own.name == *table)?;
        let shown = table.keys.iter().filter(|&&key| !self.keys.is_hidden(key)).map(|&key| &**self.keys.name(key));
        table.cell(column, &shown.map(|name| (name, attributes.get(name))).collect_vec())
    }

    /// A template, unless a field has no value.
    pub(crate) fn fill(&self, template: &Template, attributes: &Attributes, extras: Extras<'_>) -> Option<String> {
        self.segments(template, attributes, extras, 0).collect()
    }

    /// A template, without the fields that have no value.
    pub(crate) fn fill_some(&self, template: &Template, attributes: &Attributes, extras: Extras<'_>) -> String {
        self.segments(template, attributes, extras, 0).flatten().collect()
    }

    /// The templates whose fields all have values, filled.
    pub(crate) fn say(&self, templates: &[Template], attributes: &Attributes) -> Vec<String> {
        let filled = templates.iter().filter_map(|template| self.fill(template, attributes, &[]));
        filled.filter(|text| !text.is_empty()).collect()
    }

    /// Says attributes in the words of the grammar's `describe` section: one line for those in no
    /// scope, then one for each scope. A grammar without that section gives no lines.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("english")?;
    /// let parse = grammar.rule("noun")?.parse("mice").next().unwrap()?;
    /// assert_eq!(grammar.describe(parse.attributes()), ["mouse, plural"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn describe(&self, attributes: &Attributes) -> Vec<String> {
        let scopes = attributes
            .iter()
            .take_while(|_| !self.guide.describe.is_empty())
            .map(|(name, _)| name.rsplit_once('.').map(|(scope, _)| scope))
            .unique();
        // Names are numbered as the grammar first uses them, which puts a subject before its complement.
        let scopes = scopes
            .sorted_by_key(|scope| scope.map(|scope| scope.split('.').map(|name| self.keys.find(name)).collect_vec()));
        let line = |scope: Option<&str>| {
            let words = self
                .say(&self.guide.describe, &scope.map_or_else(|| attributes.clone(), |scope| attributes.within(scope)));
            let heading = scope.map_or(String::new(), |scope| format!("{}: ", scope.replace(['.', '_'], " ")));
            (!words.is_empty()).then(|| heading + &words.join(", "))
        };
        scopes.filter_map(line).collect()
    }
}
