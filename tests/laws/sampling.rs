//! Sampling is even over phrases, whatever the shape of the grammar.

use itertools::Itertools;
use kelma::{Grammar, Query};

/// One phrase at the top and twelve further down, among branches that conditions cut.
const LOPSIDED: &str = r#"
format: 1
start: s
classes: {letter: [a, b, c]}
rules:
  s: |
    "x" | "y" ("" | letter {kind=short} | letter not_ahead("c" end) letter {kind=long} | "z" (behind("q") | "1" | "2"))
"#;

/// Pearson's statistic for the phrase at `position` of a sample, over many seeds.
fn chi_square(query: &Query<'_>, phrases: usize, position: usize) -> f64 {
    const EACH: usize = 150;
    let draws =
        (0..(phrases * EACH) as u64).map(|seed| query.sample(position + 1, seed).unwrap().remove(position)).counts();
    assert_eq!(draws.len(), phrases);
    draws.values().map(|&seen| (seen as f64 - EACH as f64).powi(2) / EACH as f64).sum()
}

/// Exceeded by chance once in 1,000 times, with 12 degrees of freedom.
const CRITICAL: f64 = 32.91;

#[test]
fn a_lopsided_grammar_is_sampled_evenly() {
    let grammar = Grammar::from_yaml(LOPSIDED).unwrap();
    assert_eq!(grammar.start().generate().count(), 13);
    assert!(chi_square(&grammar.start(), 13, 0) < CRITICAL);
}

#[test]
fn later_draws_are_as_even_as_the_first() {
    let grammar = Grammar::from_yaml(LOPSIDED).unwrap();
    assert!(chi_square(&grammar.start(), 13, 11) < CRITICAL);
}

#[test]
fn an_endless_language_is_sampled_evenly_up_to_a_length() {
    let grammar = Grammar::from_yaml("format: 1\nstart: s\nclasses: {c: [a, b, c]}\nrules: {s: c*}").unwrap();
    assert!(chi_square(&grammar.start().max_length(2), 13, 0) < CRITICAL);
}

#[test]
fn a_seed_gives_the_same_sample_everywhere() {
    let grammar = Grammar::from_yaml(LOPSIDED).unwrap();
    assert_eq!(grammar.start().sample(5, 1).unwrap().iter().join(" "), "y ycb yz1 ybb yaa");
}

const DEFAULTS: &str = r#"
format: 1
start: s
classes: {digit: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]}
sampling: {prefer: {style: plain}, spread: word}
rules:
  s: |
    | ("a" {word=a} | "b" {word=b} digit digit) ({style=plain} ("." | ".." | "...") | {style=loud} "!")
    | "c" {word=c style=loud}
"#;

fn words(query: &Query<'_>, n: usize) -> String {
    query.sample(n, 5).unwrap().iter().map(|phrase| &phrase.text()[..1]).sorted().collect()
}

#[test]
fn defaults_prefer_and_spread_until_they_are_overridden() {
    let grammar = Grammar::from_yaml(DEFAULTS).unwrap();
    assert_eq!(words(&grammar.start(), 6), "aaabbb");
    assert_eq!(words(&grammar.start(), 8), "aaabbbbb");
    assert_eq!(words(&grammar.start().filter("style", &["loud"]).unwrap(), 3), "abc");
    assert_eq!(words(&grammar.start().without_sampling_defaults(), 3), "bbb");
    // A word that is asked for by name is not ruled out by a preference.
    assert_eq!(words(&grammar.start().filter("word", &["a", "c"]).unwrap(), 9), "aaac");
    assert_eq!(grammar.start().generate().count(), 405);
}
