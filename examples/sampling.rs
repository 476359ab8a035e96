// Draws Maltese sentences with a feminine subject, and parses each one back.

use kelma::Grammar;

fn main() -> Result<(), kelma::Error> {
    let maltese = Grammar::builtin("maltese")?;
    let sentences = maltese.rule("sentence")?.filter("subject.gender", &["f"])?;

    for phrase in sentences.sample(5, 2024)? {
        let parses = sentences.parse(phrase.text()).collect::<Result<Vec<_>, _>>()?;
        assert!(parses.iter().any(|parse| parse.attributes() == phrase.attributes()));
        println!("{phrase}");
    }
    Ok(())
}
