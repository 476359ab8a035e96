//! Reading YAML nodes as the kinds of value that the format wants, with a fault for each that is not.

use unicode_normalization::UnicodeNormalization;

use super::definition::Definition;
use super::source::Fault;
use super::yaml::{Node, Value};
use crate::grammar::expr::{Name, Place};

/// The entries of a map with fixed keys.
pub(crate) struct Fields {
    place: Option<Place>,
    entries: Vec<(Name, Node)>,
}

impl Fields {
    pub fn place_of(&self, key: &str) -> Option<Place> {
        self.entries.iter().find(|(name, _)| name.text == key)?.0.place
    }

    pub fn take(&mut self, key: &str) -> Option<Node> {
        let index = self.entries.iter().position(|(name, _)| name.text == key)?;
        Some(self.entries.remove(index).1)
    }
}

impl Definition {
    pub fn fault(&mut self, place: Option<Place>, message: impl Into<String>, hint: impl Into<String>) {
        self.faults.push(Fault::new(place, message, hint));
    }

    pub fn keep<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.faults.push(fault)).ok()
    }

    /// A scalar, exactly as it is, so that offsets in it hold.
    pub fn source(&mut self, node: Node) -> Option<Name> {
        if let Value::Text(text) = node.value {
            return Some(Name { text, place: node.place });
        }
        self.fault(
            node.place,
            "expected text, found a list or a map",
            "put `|` after the colon, and the text on the next line",
        );
        None
    }

    pub fn text(&mut self, node: Node) -> Option<Name> {
        self.source(node).map(normal)
    }

    /// A list. Anything else but an empty value is a list of one.
    pub fn list(node: Option<Node>) -> Vec<Node> {
        match node {
            Some(Node { value: Value::List(items), .. }) => items,
            Some(Node { value: Value::Text(text), .. }) if text.is_empty() => Vec::new(),
            other => Vec::from_iter(other),
        }
    }

    pub fn texts(&mut self, node: Option<Node>) -> Vec<Name> {
        Self::list(node).into_iter().filter_map(|item| self.text(item)).collect()
    }

    pub fn map(&mut self, node: Option<Node>) -> Vec<(Name, Node)> {
        let entries = match node {
            Some(Node { value: Value::Map(entries), .. }) => entries,
            Some(Node { value: Value::Text(text), .. }) if text.is_empty() => Vec::new(),
            Some(Node { place, .. }) => {
                self.fault(place, "expected a map", "write one `name: value` on each line");
                Vec::new()
            }
            None => Vec::new(),
        };
        let mut seen = rustc_hash::FxHashSet::default();
        let mut first = |(name, _): &(Name, Node)| {
            let new = seen.insert(name.text.clone());
            if !new {
                self.faults.push(defined_twice(name));
            }
            new
        };
        entries.into_iter().map(|(name, node)| (normal(name), node)).filter(|entry| first(entry)).collect()
    }

    pub fn fields(&mut self, node: Node, keys: &[&str]) -> Fields {
        let fields = Fields { place: node.place, entries: self.map(Some(node)) };
        let unknown = fields.entries.iter().filter(|(name, _)| !keys.contains(&name.text.as_str()));
        self.faults.extend(unknown.map(|(name, _)| Fault::unknown("key", name, keys.iter().copied())));
        fields
    }

    pub fn required(&mut self, fields: &mut Fields, key: &str) -> Option<Node> {
        let node = fields.take(key);
        if node.is_none() {
            self.fault(fields.place, format!("`{key}` is missing"), format!("add `{key}:` at this level"));
        }
        node
    }

    pub fn required_text(&mut self, fields: &mut Fields, key: &str) -> Option<Name> {
        self.required(fields, key).and_then(|node| self.text(node))
    }
}

fn normal(name: Name) -> Name {
    Name { text: name.text.nfc().collect(), ..name }
}

pub(crate) fn defined_twice(name: &Name) -> Fault {
    Fault::new(name.place, format!("`{name}` is defined twice"), "rename one of them, or join the two")
}
