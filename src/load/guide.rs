//! Reads the sections that say how a grammar is presented.

use itertools::Itertools;

use super::definition::Definition;
use super::references::Reference;
use super::schema::{Fields, defined_twice};
use super::yaml::Node;
use crate::grammar::expr::{Name, Place};
use crate::grammar::guide::{Conditions, Label, ParadigmLayout, Sampling, Segment, Template};

/// The fields that a template has besides labels, attributes and columns.
#[derive(Clone, Copy, Default)]
pub(super) struct Extras {
    pub names: &'static [&'static str],
    /// Each rule's name is one.
    pub rules: bool,
}

impl Definition {
    pub fn read_guide(&mut self, fields: &mut Fields) {
        for (name, list) in self.map(fields.take("labels")) {
            // The reason for a mistake may use any list.
            let labels = self.labels(Some(list), Extras { names: &[], rules: true });
            if self.guide.labels.insert(name.text.clone(), labels).is_some() {
                self.faults.push(defined_twice(&name));
            }
        }
        let describe = self.templates(fields.take("describe"));
        self.guide.describe.extend(describe);
        for (rule, features) in self.map(fields.take("unimorph")) {
            let features = self.templates(Some(features));
            self.guide.unimorph.entry(rule.text.clone()).or_insert(features);
            self.references.push(Reference::Rule(rule));
        }
        // A file is read before its imports, so its own choices come first and win.
        if let Some(node) = fields.take("sampling") {
            let mut fields = self.fields(node, &["prefer", "spread"]);
            let Sampling { prefer, spread } = self.sampling(&mut fields);
            let sampling = &mut self.guide.sampling;
            sampling.prefer = sampling.prefer.drain(..).chain(prefer).unique_by(|(name, _)| name.clone()).collect();
            sampling.spread = sampling.spread.take().or(spread);
        }
        let paradigm = fields.take("paradigm").and_then(|node| self.paradigm(node));
        self.guide.paradigm = self.guide.paradigm.take().or(paradigm);
    }

    /// A map from templates to their conditions.
    pub fn labels(&mut self, node: Option<Node>, extras: Extras) -> Vec<Label> {
        let entries = self.map(node);
        let label = |(text, node): (Name, Node)| Label {
            text: self.template(&text.text, text.place, extras),
            conditions: self.conditions(Some(node)),
        };
        entries.into_iter().map(label).collect()
    }

    pub fn sampling(&mut self, fields: &mut Fields) -> Sampling {
        Sampling { prefer: self.conditions(fields.take("prefer")), spread: self.attribute(fields.take("spread")) }
    }

    fn paradigm(&mut self, node: Node) -> Option<ParadigmLayout> {
        let fields =
            &mut self.fields(node, &["rule", "table", "cite", "meaning", "about", "rows", "columns", "defaults"]);
        let (rule, table) =
            (self.refer(fields, "rule", Reference::Rule), self.refer(fields, "table", Reference::Table));
        let (rows, columns) =
            (self.refer(fields, "rows", Reference::Labels), self.refer(fields, "columns", Reference::Labels));
        let place = fields.place_of("cite");
        let cite = self.attribute_list(fields, "cite")?;
        for (table, text) in table.iter().cartesian_product(&cite) {
            self.references.push(Reference::Cited { table: table.clone(), name: Name { text: text.clone(), place } });
        }
        Some(ParadigmLayout {
            cite,
            meaning: self.attribute(fields.take("meaning")),
            about: self.templates(fields.take("about")),
            defaults: self.conditions(fields.take("defaults")),
            rule: rule?,
            table: table?,
            rows: rows?,
            columns: columns?,
        })
    }

    pub fn refer(&mut self, fields: &mut Fields, key: &str, kind: fn(Name) -> Reference) -> Option<String> {
        let name = self.required_text(fields, key)?;
        self.references.push(kind(name.clone()));
        Some(name.text)
    }

    fn attribute(&mut self, node: Option<Node>) -> Option<String> {
        let name = self.text(node?)?;
        self.references.push(Reference::Attribute(name.clone(), Vec::new()));
        Some(name.text)
    }

    pub fn attributes(&mut self, node: Option<Node>) -> Vec<String> {
        Self::list(node).into_iter().filter_map(|item| self.attribute(Some(item))).collect()
    }

    pub fn attribute_list(&mut self, fields: &mut Fields, key: &str) -> Option<Vec<String>> {
        let node = self.required(fields, key)?;
        let place = node.place;
        let names = self.attributes(Some(node));
        if names.is_empty() {
            self.fault(place, format!("`{key}` is empty"), "list at least one attribute");
        }
        Some(names)
    }

    pub fn conditions(&mut self, node: Option<Node>) -> Conditions {
        let mut conditions = Conditions::new();
        for (name, values) in self.map(node) {
            let values = self.texts(Some(values));
            conditions.push((name.text.clone(), values.iter().map(ToString::to_string).collect()));
            self.references.push(Reference::Attribute(name, values));
        }
        conditions
    }

    pub fn templates(&mut self, node: Option<Node>) -> Vec<Template> {
        self.texts(node).iter().map(|source| self.template(&source.text, source.place, Extras::default())).collect()
    }

    pub fn template(&mut self, mut text: &str, place: Option<Place>, extras: Extras) -> Template {
        let mut segments = Vec::new();
        while let Some((before, (field, rest))) =
            text.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        {
            segments.extend([Segment::Text(before.into()), Segment::Field(field.into())]);
            if !extras.names.contains(&field) {
                self.references
                    .push(Reference::Field { name: Name { text: field.into(), place }, or_rule: extras.rules });
            }
            text = rest;
        }
        if text.contains('{') {
            self.fault(place, "this `{` is never closed", "write a field as `{name}`");
        }
        segments.push(Segment::Text(text.into()));
        Template(segments)
    }
}
