//! JSON for what is written piece by piece.

use kelma::{Tree, Visit};

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// `{"rule", "children"}`, with each leaf a string. Serde would recurse as deep as the tree.
pub fn tree(tree: &Tree) -> String {
    let mut text = String::new();
    for visit in tree.walk() {
        if visit != Visit::Close && !text.is_empty() && !text.ends_with('[') {
            text.push(',');
        }
        text += &match visit {
            Visit::Open(rule) => format!(r#"{{"rule":{},"children":["#, json(&rule)),
            Visit::Text(leaf) => json(&leaf),
            Visit::Close => "]}".into(),
        };
    }
    text
}
