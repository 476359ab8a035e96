// Property tests on a grammar of your own. Put the body of `main` in a `#[test]`.

use kelma::Grammar;

const SUMS: &str = r#"
format: 1
start: sum
classes:
  digit: [0, 1, 2]
rules:
  sum: term ("+" term)*
  term: digit | "(" sum ")"
"#;

fn main() -> Result<(), kelma::Error> {
    let grammar = Grammar::from_yaml(SUMS)?;

    // Every phrase parses back with its attributes.
    assert_eq!(grammar.start().round_trip(200, 1)?.counterexample(), None);

    // Any other property can be tried on the phrases. This one is false, and its counterexample is shrunk.
    let verdict = grammar.start().check(200, 1, |phrase| !phrase.text().contains("((2"))?;
    assert_eq!(verdict.counterexample().map(|phrase| phrase.text()), Some("((2))"));
    println!("the round trip holds; `((2))` breaks the false property");
    Ok(())
}
