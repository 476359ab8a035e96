//! Rule bodies that YAML would misread because they lack its `|`.
//!
//! `s: "a" b` is not YAML at all, and `s: "a"` loses its quotes. Both are found before the YAML
//! parser runs, and blanked out so that the file's other faults can be found too.

use std::ops::Range;

use super::source::Fault;
use crate::grammar::expr::Place;

/// One such body.
pub(crate) struct Misread {
    name: String,
    bytes: Range<usize>,
    sign: char,
}

impl Misread {
    pub fn fault(&self, text: &str, file: Place) -> Fault {
        let Misread { name, bytes, sign } = self;
        let begins = if matches!(sign, '"' | '\'') { "a quote".into() } else { format!("`{sign}`") };
        let first = text[bytes.clone()].lines().next().unwrap_or_default();
        Fault::new(
            Some(Place { start: bytes.start, end: bytes.end, ..file }),
            format!("the body of `{name}` begins with {begins}, which YAML takes as its own"),
            format!("put `|` after the name, and the body on the next line:\n{name}: |\n  {first}"),
        )
    }
}

/// Finds them, and returns `text` with a harmless body of the same size in place of each.
pub(crate) fn mend(text: &str) -> (Vec<Misread>, String) {
    let mut mended = text.to_owned();
    let found: Vec<_> = entries(text).into_iter().filter_map(|entry| misread(text, entry)).collect();
    for Misread { bytes, .. } in &found {
        let blank = text[bytes.start + 1..bytes.end].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
        mended.replace_range(bytes.clone(), &std::iter::once('_').chain(blank).collect::<String>());
    }
    (found, mended)
}

/// The bytes of each entry under `rules:` and `forms:`.
fn entries(text: &str) -> Vec<Range<usize>> {
    let mut entries: Vec<Range<usize>> = Vec::new();
    let (mut at, mut inside, mut depth) = (0, false, None);
    for line in text.split_inclusive('\n') {
        let content = line.trim_start_matches(' ');
        let (indent, end) = (line.len() - content.len(), at + line.trim_end().len());
        match entries.last_mut() {
            _ if content.trim().is_empty() || content.starts_with('#') => {}
            _ if indent == 0 => {
                let header = line.split('#').next().unwrap_or_default().trim_end();
                (inside, depth) = (matches!(header, "rules:" | "forms:"), None);
            }
            _ if !inside => {}
            Some(entry) if depth.is_some_and(|depth| indent > depth) => entry.end = end,
            _ => {
                depth = Some(indent);
                entries.push(at + indent..end);
            }
        }
        at += line.len();
    }
    entries
}

fn misread(text: &str, entry: Range<usize>) -> Option<Misread> {
    let (name, body) = text[entry.clone()].split_once(':')?;
    let body = body.trim_start();
    let sign = body.chars().next()?;
    let whole = || serde_yaml::from_str::<String>(body).ok();
    let wrong = match sign {
        _ if name.starts_with(['{', '"', '\'']) => false,
        // A program that writes YAML quotes the whole body, and escapes the quotes within it.
        '"' => !whole().is_some_and(|value| value.contains('"') || value.ends_with('\n')),
        '\'' => whole().is_none(),
        '{' => true,
        '|' => !body.lines().next()?.split('#').next()?.trim_end()[1..].chars().all(|c| "+-123456789".contains(c)),
        _ => false,
    };
    wrong.then(|| Misread { name: name.into(), bytes: entry.end - body.len()..entry.end, sign })
}
