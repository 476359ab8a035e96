// The Maltese article, as in section 3 of Pace's paper, built in Rust.

use kelma::Builder;
use kelma::combinator::*;

fn main() -> Result<(), kelma::Error> {
    let weak_i = behind(class("vowel") + space()) / text("i");
    let article = alt([
        text("l-") + ahead(class("vowel")),
        rule("weak_i") + capture("c", class("sun")) + text("-") + ahead(spell("c")),
        rule("weak_i") + text("l-") + not_ahead(class("vowel") | class("sun")),
    ]);
    let grammar = Builder::new("definite_noun")
        .class("vowel", &["a", "e", "i", "o", "u"])
        .class("sun", &["ċ", "d", "n", "r", "s", "t", "x", "ż", "z"])
        .table("nouns", ["lemma", "gender"], &[["kelb", "m"], ["serp", "m"], ["ittra", "f"]])
        .rule("weak_i", weak_i)
        .rule("article", article)
        .rule("definite_noun", rule("article") + column("nouns", "lemma"))
        .build()?;

    let after_a_vowel = grammar.start().after("qela ").generate().collect::<Result<Vec<_>, _>>()?;
    let texts: Vec<_> = after_a_vowel.iter().map(|phrase| phrase.text()).collect();
    assert_eq!(texts, ["l-ittra", "s-serp", "l-kelb"]);

    for parse in grammar.start().parse("is-serp") {
        let parse = parse?;
        println!("{} {}", parse.tree(), parse.attributes());
    }
    Ok(())
}
