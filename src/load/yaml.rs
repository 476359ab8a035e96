//! YAML as a tree of texts that know their places.
//!
//! `serde_yaml` gives types but no places, and we want the reverse. So a first pass learns the
//! shape and a second reads every scalar as text. A node's place is found, when it is at fault,
//! by a pass that fails on purpose at that node: errors do carry places.

use std::cell::Cell;
use std::fmt;
use std::ops::Range;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_yaml::Deserializer as Yaml;

use super::source::{Fault, Sources};
use crate::grammar::expr::{Name, Place};

#[derive(Debug)]
pub(crate) struct Node {
    pub place: Option<Place>,
    pub value: Value,
}

#[derive(Debug)]
pub(crate) enum Value {
    Text(String),
    List(Vec<Node>),
    /// In order, with any repeated keys.
    Map(Vec<(Name, Node)>),
}

const TOO_DEEP: &str = "this passes the limit of 128 levels for YAML";
const TOO_LARGE: &str = "with its aliases expanded, this passes the limit of a million values, 32 MB of text, \
                         or 100 aliases for each value written";

/// Reads the newest file of `sources`, whose place is `file`.
pub(crate) fn parse(text: &str, file: Place, sources: &mut Sources) -> Result<Node, Fault> {
    if let Some(at) = too_deep(text) {
        return Err(Fault::new(Some(Place { start: at, end: at + 1, ..file }), TOO_DEEP, "close the brackets"));
    }
    let pass =
        |shape| Pass { next: &Cell::new(0), bytes: &Cell::new(0), stop: None, shape }.deserialize(Yaml::from_str(text));
    let fault = |error: serde_yaml::Error| {
        let at = error.location().map_or(0, |location| offset(text, &location));
        let place = Some(Place { start: at, end: at + 1, ..file });
        // The parser's own limits have no types or figures.
        match error.to_string() {
            cause if cause.starts_with("recursion limit") => Fault::new(place, TOO_DEEP, "close the brackets"),
            cause if cause.starts_with("repetition limit") || cause.contains(TOO_LARGE) => {
                Fault::new(place, TOO_LARGE, "use fewer aliases, and put long tables in CSV files")
            }
            cause => Fault::new(
                place,
                format!("invalid YAML: {cause}"),
                "indent with spaces; put `|` after a rule's name and its body on the lines below",
            ),
        }
    };
    let shape = pass(None).map_err(fault)?;
    Ok(placed(pass(Some(&shape)).map_err(fault)?, &mut 0, sources))
}

/// Where so many brackets are open that the parser, which takes time in their square, should not begin.
fn too_deep(text: &str) -> Option<usize> {
    /// Well past the parser's own limit, since this also counts the brackets in rules.
    const MOST_OPEN: usize = 500;
    // The byte that ends the quoted text or the comment that is being read.
    let (mut open, mut until, mut before) = (0usize, None, b'\n');
    text.bytes().position(|byte| {
        let escaped = before == b'\\' && until == Some(b'"');
        match (until, byte) {
            (Some(_), b'\n') if open == 0 => until = None,
            (Some(end), _) => until = until.filter(|_| byte != end || escaped),
            (None, b'"' | b'\'') if b" \t\n[{,:'".contains(&before) => until = Some(byte),
            (None, b'#') if before.is_ascii_whitespace() => until = Some(b'\n'),
            (None, b'[' | b'{') => open += 1,
            (None, b']' | b'}') => open = open.saturating_sub(1),
            _ => {}
        }
        before = if escaped { b'e' } else { byte };
        open > MOST_OPEN
    })
}

fn placed(shape: Shape, next: &mut usize, sources: &mut Sources) -> Node {
    let place = Some(sources.add_node(*next, if let Shape::Text(text) = &shape { text } else { "" }));
    *next += 1;
    let value = match shape {
        Shape::Text(text) => Value::Text(text),
        Shape::List(items) => Value::List(items.into_iter().map(|item| placed(item, next, sources)).collect()),
        Shape::Map(entries) => {
            let entry = |(key, value)| {
                let Node { place, value: key } = placed(key, next, sources);
                let text = if let Value::Text(text) = key { text } else { String::new() };
                (Name { text, place }, placed(value, next, sources))
            };
            Value::Map(entries.into_iter().map(entry).collect())
        }
    };
    Node { place, value }
}

/// The bytes of `text` that hold `range` of the `value` of the node with this ordinal.
pub(crate) fn locate(text: &str, ordinal: usize, value: &str, range: Range<usize>) -> Range<usize> {
    let stopped = Pass { next: &Cell::new(0), bytes: &Cell::new(0), stop: Some(ordinal), shape: None }
        .deserialize(Yaml::from_str(text));
    let mut at = stopped.err().and_then(|error| error.location()).map_or(0, |location| offset(text, &location));
    let mut found = at..at + 1;
    if text[at..].starts_with(['|', '>']) {
        at += text[at..].find('\n').unwrap_or(0);
    }
    // Folding and quoting only add to the source, so the value's visible characters are in it, in order.
    let mut begun = false;
    for (index, c) in value.char_indices().filter(|&(_, c)| !c.is_whitespace()) {
        let Some(skipped) = text[at..].find(c).filter(|_| index < range.end.max(range.start + 1)) else { break };
        at += skipped + c.len_utf8();
        found = if begun { found.start } else { at - c.len_utf8() }..at;
        begun = index >= range.start;
    }
    found
}

fn offset(text: &str, location: &serde_yaml::Location) -> usize {
    let line = text.split_inclusive('\n').take(location.line().saturating_sub(1)).map(str::len).sum::<usize>();
    line + text[line..].chars().take(location.column().saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}

enum Shape {
    Text(String),
    List(Vec<Shape>),
    Map(Vec<(Shape, Shape)>),
}

#[derive(Clone, Copy)]
struct Pass<'a> {
    /// The ordinal of the next node, in the order of the source.
    next: &'a Cell<usize>,
    /// The text so far. An alias can make that far more than the file holds.
    bytes: &'a Cell<usize>,
    stop: Option<usize>,
    /// This node, as an earlier pass read it.
    shape: Option<&'a Shape>,
}

impl Pass<'_> {
    fn enter<E: de::Error>(self) -> Result<(), E> {
        if self.next.get() > 1_000_000 || self.bytes.get() > 32 << 20 {
            return Err(E::custom(TOO_LARGE));
        }
        if Some(self.next.replace(self.next.get() + 1)) == self.stop { Err(E::custom("here")) } else { Ok(()) }
    }
}

impl<'de> DeserializeSeed<'de> for Pass<'_> {
    type Value = Shape;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Shape, D::Error> {
        match self.shape {
            Some(Shape::Text(_)) => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

macro_rules! scalars {
    ($($method:ident($($type:ty)?))*) => {$(
        fn $method<E: de::Error>(self $(, _: $type)?) -> Result<Shape, E> {
            self.visit_str("")
        }
    )*};
}

impl<'de> Visitor<'de> for Pass<'_> {
    type Value = Shape;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text, a list or a map, without a `!` tag")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Shape, E> {
        self.bytes.update(|bytes| bytes + text.len());
        self.enter().map(|()| Shape::Text(text.into()))
    }

    scalars!(visit_unit() visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128) visit_f64(f64));

    fn visit_none<E: de::Error>(self) -> Result<Shape, E> {
        self.enter().map(|()| Shape::Map(Vec::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Shape, A::Error> {
        self.enter()?;
        let known = if let Some(Shape::List(known)) = self.shape { &known[..] } else { &[] };
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(Pass { shape: known.get(items.len()), ..self })? {
            items.push(item);
        }
        Ok(Shape::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Shape, A::Error> {
        self.enter()?;
        let known = if let Some(Shape::Map(known)) = self.shape { &known[..] } else { &[] };
        let mut entries = Vec::new();
        loop {
            let (key, value) = known.get(entries.len()).map(|(key, value)| (key, value)).unzip();
            let Some(key) = access.next_key_seed(Pass { shape: key, ..self })? else { return Ok(Shape::Map(entries)) };
            entries.push((key, access.next_value_seed(Pass { shape: value, ..self })?));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::too_deep;

    #[test]
    fn brackets_in_texts_and_comments_neither_open_nor_close() {
        for level in ["[", "[\"]\", ", "['it''s]', ", "[\"\\\"]\\\\\", ", "[ # ]\n", "[it's, "] {
            assert!(too_deep(&level.repeat(1000)).is_some(), "{level}");
        }
        for flat in ["- \"[\"\n", "# [\n", "- [it's]\n", "- ['[', \"{\"]\n"] {
            assert_eq!(too_deep(&flat.repeat(1000)), None, "{flat}");
        }
    }
}
