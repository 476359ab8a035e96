//! Near misses, for "did you mean" and for words typed without their marks.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The candidates within a slip or two of `word`, nearest first.
pub(crate) fn near_misses<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    /// A comparison costs the square of the length.
    const LONGEST: usize = 200;
    if word.len() > LONGEST {
        return Vec::new();
    }
    let word = undotted(word);
    let length = word.chars().count();
    let allowed = length.div_ceil(4).min(length.saturating_sub(1)).min(3);
    candidates
        .into_iter()
        .unique()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&word, &undotted(candidate)), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .sorted_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
        .collect()
}

pub(crate) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    near_misses(word, candidates).first().copied()
}

/// A hint that names the nearest candidate or, failing that, the first few.
pub(crate) fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 12;
    let candidates = candidates.into_iter().unique().collect_vec();
    if let Some(near) = closest(word, candidates.iter().copied()) {
        return format!("did you mean `{near}`?");
    }
    let listed = candidates.iter().take(LISTED).map(|candidate| format!("`{candidate}`")).join(", ");
    match candidates.len() {
        0 => "there is none to choose from".into(),
        1..=LISTED => format!("choose from {listed}"),
        all => format!("choose from {listed} and {} more", all - LISTED),
    }
}

/// Lower case without accents, dots or strokes: a text as a plain keyboard types it.
pub(crate) fn undotted(text: &str) -> String {
    // Unicode gives the letters with a stroke no decomposition.
    let unstruck = |c| match c {
        '\u{F8}' => 'o',
        '\u{111}' => 'd',
        '\u{127}' => 'h',
        '\u{142}' => 'l',
        '\u{167}' => 't',
        _ => c,
    };
    text.nfd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).map(unstruck).collect()
}
