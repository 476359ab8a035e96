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

/// The forms, and the least time that listing them took.
fn forms(grammar: &Grammar) -> Result<(Vec<String>, Duration), Error> {
    let query = grammar.rule("verb")?.filter("lemma", &["kiteb"])?;
    let (mut forms, mut best) = (Vec::new(), Duration::MAX);
    for _ in 0..50 {
        let start = Instant::now();
        forms = query.generate().map(|form| Ok(form?.to_string())).collect::<Result<_, Error>>()?;
        best = best.min(start.elapsed());
    }
    Ok((forms, best))
}

fn main() -> Result<(), Error> {
    let ((few_forms, few), (many_forms, many)) = (forms(&grammar(100)?)?, forms(&grammar(10_000)?)?);
    assert_eq!(few_forms, many_forms);
    println!("{} forms of kiteb: {few:.1?} among 100 verbs, {many:.1?} among 10,000", few_forms.len());
    println!("ratio: {:.2}", many.as_secs_f64() / few.as_secs_f64());
    Ok(())
}
