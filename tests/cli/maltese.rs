//! The Maltese grammar, through the command.

use std::collections::HashSet;

use crate::{Folder, kelma};

#[test]
fn the_paradigm_tests_hold_in_both_directions() {
    let folder = Folder::new()
        .with("verbs.tsv", include_str!("../maltese/verbs.tsv"))
        .with("phrases.tsv", include_str!("../maltese/phrases.tsv"));
    folder.run("grammar test verbs.tsv phrases.tsv").exits(0);
}

#[test]
fn tirkeb_is_you_and_she() {
    let run = kelma("parse --rule verb tirkeb").exits(0);
    assert_eq!(
        run.lines()[1..],
        ["  1. t-irkeb: rikeb, “ride”, you (singular), imperfect", "  2. t-irkeb: rikeb, “ride”, she, imperfect"]
    );
}

#[test]
fn rikeb_has_the_papers_table() {
    let run = kelma("conjugate rikeb --where tense=imperfect --format tsv").exits(0);
    let forms: Vec<_> = run.lines().iter().map(|line| line.split('\t').next().unwrap()).collect();
    assert_eq!(forms, ["nirkeb", "tirkeb", "jirkeb", "tirkeb", "nirkbu", "tirkbu", "jirkbu"]);
}

#[test]
fn the_article_and_agreement_are_enforced() {
    let right = "il-kelb\nis-serp\nl-orfni\nl-ispazju\nl-iskola\niz-ziju\nit-tifla tikteb l-ittra";
    Folder::new().pipe("parse", right).exits(0);
    assert_eq!(kelma("parse --count il-serp il-orfni l-kelb \"it-tifla jikteb l-ittra\"").lines(), ["0"; 4]);
    assert_eq!(
        kelma("generate --rule definite_noun --where lemma=kelb --where number=sg --after \"qela \"").lines(),
        ["l-kelb"]
    );
}

#[test]
fn completions_agree_with_what_is_typed() {
    let phrases =
        kelma("complete \"it-tifla t\" --rule sentence --limit 30 --format json").exits(0).says("more than 30").json();
    assert!(
        phrases.iter().all(|phrase| phrase["text"].as_str().unwrap().starts_with("it-tifla t")
            && phrase["attributes"]["gender"] == "f")
    );
    kelma("complete il-serp").exits(1).says("no phrase");
}

#[test]
fn a_word_is_shown_in_its_pieces() {
    kelma("parse kitibhielu").prints("kitib-hie-lu: kiteb");
}

#[test]
fn capitals_curly_apostrophes_and_decomposed_letters_read_as_the_clean_text() {
    let run = kelma("parse --format json jibża' JIBZ\u{307}A’").exits(0).json();
    assert_eq!(run[0]["parses"], run[1]["parses"]);
}

#[test]
fn conjugate_finds_a_verb_however_it_is_typed() {
    kelma("conjugate kiteb").prints("kiteb, jikteb\n“write”, root k-t-b, form I, strong");
    kelma("conjugate ktibt").prints("kiteb, jikteb  (found by its form \"ktibt\")");
    kelma("conjugate \"ma ktibtx\"").prints("kiteb, jikteb  (found by its form");
    kelma("conjugate \"to write\"").prints("kiteb, jikteb  (found by its meaning");
    // Draw is also a form of dara.
    kelma("conjugate \"to draw\"").prints("pinġa, jpinġi  (found by its meaning");
    kelma("conjugate hareg").prints("ħareġ, joħroġ  (found as \"hareg\"");
    kelma("conjugate johorgu").prints("ħareġ, joħroġ");
    kelma("conjugate kitteeb").exits(1).says("`kiteb`").says("kelma conjugate kitteeb IMPERFECT");
}

#[test]
fn conjugate_takes_negatives_and_suffixes() {
    kelma("conjugate kiteb --negative").prints("ktibniex").prints("ma goes before");
    kelma("conjugate kiteb --object 3sgf --recipient 3sgm,1sg").prints("kitibhielu").prints("kitibhieli");
    kelma("conjugate raqad --object 3sgf").exits(1).says("no such forms");
}

#[test]
fn conjugate_makes_a_new_verb_by_rule() {
    kelma("conjugate ċempet jċempet").exits(0).prints("made by rule").prints("jċemptu");
    kelma("conjugate ċempet iċempet").exits(0).prints("ċempitna");
    assert!(!kelma("conjugate ċempel iċempel").exits(0).prints("jċemplu").out.contains("made by rule"));
    kelma("conjugate kiteb jorqod").exits(2).says("are not the perfect and the imperfect of one verb");
}

#[test]
fn every_answer_of_a_drill_stands_after_its_prompt() {
    let items =
        kelma("drill conjugate -n 60 --seed 1 --where polarity=positive,negative --format json").exits(0).json();
    assert_eq!(items.iter().map(|item| item["attributes"]["lemma"].as_str()).collect::<HashSet<_>>().len(), 60);
    let filled = |item: &serde_json::Value| {
        let (pronoun, _) = item["prompt"].as_str().unwrap().split_once("___").unwrap();
        item["answers"]
            .as_array()
            .unwrap()
            .iter()
            .map(|answer| format!("{pronoun}{}\n", answer.as_str().unwrap()))
            .collect::<String>()
    };
    Folder::new().pipe("parse --rule sentence", items.iter().map(filled).collect::<String>()).exits(0);
}

#[test]
fn a_drill_spells_the_euphonic_i_by_its_pronoun() {
    let drill = |person| {
        kelma(&format!(
            "drill --where lemma=dar --where tense=imperfect --where number=pl --where person={person} --format tsv"
        ))
    };
    drill(2).says("only 1").prints("intom ___ (dar, preżent)\tidduru\n");
    drill(3).prints("huma ___ (dar, preżent)\tjduru\n");
}

#[test]
fn sampled_sentences_are_sensible_plain_and_spread_over_verbs() {
    let sentences = kelma("sample --rule sentence -n 40 --seed 2 --format json").exits(0).json();
    for attributes in sentences.iter().map(|sentence| &sentence["attributes"]) {
        assert_eq!(
            [&attributes["sense"], &attributes["object"], &attributes["spelling"]],
            ["sensible", "none", "standard"]
        );
    }
    assert_eq!(
        sentences.iter().map(|sentence| sentence["attributes"]["lemma"].as_str()).collect::<HashSet<_>>().len(),
        40
    );
    kelma("parse --format tsv \"is-serp jikteb il-kelb\"").exits(0).prints("sense=odd");
}

#[test]
fn words_for_adults_are_sampled_only_when_named() {
    let adult = kelma("generate --rule noun --where audience=adult --where number=sg --format json").exits(0).json();
    let sampled = kelma("sample --rule noun -n 4000 --seed 1 --where level=1,2,3 --format json").json();
    let word =
        |phrase: &serde_json::Value| format!("{} {}", phrase["attributes"]["lemma"], phrase["attributes"]["gloss"]);
    assert!(sampled.iter().map(word).collect::<HashSet<_>>().is_disjoint(&adult.iter().map(word).collect()));
    kelma(&format!("sample --rule noun -n 1 --where lemma={}", adult[0]["attributes"]["lemma"].as_str().unwrap()))
        .exits(0);
}
