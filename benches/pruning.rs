//! What one verb's forms cost among 100 verbs and among 10,000: `cargo bench --bench pruning`.

use std::time::{Duration, Instant};

use itertools::iproduct;
use kelma::{Builder, Error, Grammar, WordList};

/// The Maltese grammar with kiteb and invented verbs of its shape.
fn grammar(verbs: usize) -> Result<Grammar, Error> {
    let letters = "bċdfġgħkpqstvxżz".chars().collect::<Vec<_>>();
    let invented = iproduct!(["iee", "aaa", "ooo", "eee"], &letters, &letters, &letters)
        .filter(|(_, a, b, c)| a != b && b != c)
        .map(|(vowels, a, b, c)| {
            let (first, second) = (&vowels[..1], &vowels[1..2]);
            format!("{a}{first}{b}{second}{c},j{first}{a}{b}{second}{c}\n")
        });
    let list: String =
        invented.filter(|row| !row.starts_with("kiteb") && !row.contains("għ")).take(verbs - 1).collect();
    let grammar =
        Builder::builtin("maltese")?.words(Some("verbs"), WordList::new("invented", &(list + "kiteb\n"))).build()?;
    assert_eq!(grammar.table("verbs")?.len() - 1, verbs);
    Ok(grammar)
}

/// The forms, and the time that listing them took.
fn forms(grammar: &Grammar) -> Result<(Vec<String>, Duration), Error> {
    let (query, start) = (grammar.rule("verb")?.filter("lemma", &["kiteb"])?, Instant::now());
    let forms = query.generate().map(|form| Ok(form?.to_string())).collect::<Result<_, Error>>()?;
    Ok((forms, start.elapsed()))
}

fn main() -> Result<(), Error> {
    let (small, large) = (grammar(100)?, grammar(10_000)?);
    let (mut few, mut many) = (Duration::MAX, Duration::MAX);
    // The two take turns, so that a busy moment slows both.
    for _ in 0..100 {
        let (among_few, among_many) = (forms(&small)?, forms(&large)?);
        assert_eq!(among_few.0, among_many.0);
        (few, many) = (few.min(among_few.1), many.min(among_many.1));
    }
    println!("the forms of kiteb: {few:.1?} among 100 verbs, {many:.1?} among 10,000");
    println!("ratio: {:.2}", many.as_secs_f64() / few.as_secs_f64());
    Ok(())
}
