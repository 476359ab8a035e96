//! `--words`.

use crate::{Folder, Run};

fn forms(list: impl AsRef<[u8]>, options: &str) -> Run {
    let cell = "--where tense=imperfect --where person=1 --where number=pl --where polarity=positive";
    let plain = "--where object=none --where recipient=none --where spelling=standard";
    Folder::new().with("list.csv", list).run(&format!("generate --rule verb --format tsv {cell} {plain} {options}"))
}

#[test]
fn a_list_reads_the_same_however_it_is_saved() {
    let clean = forms("lemma,imperfect\nħareġ,joħroġ\nsema',jisma'\n", "--words verbs=list.csv")
        .exits(0)
        .prints("noħorġu\t")
        .prints("gloss=");
    assert_eq!(clean.lines().len(), 2);
    let utf16: Vec<u8> = "\u{FEFF}lemma\timperfect\r\nħareġ\tjoħroġ\r\nsema'\tjisma'\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let lists: [&[u8]; 5] = [
        "ħareġ\nsema'".as_bytes(),
        "ĦAREG\u{307} , Joħroġ\n\nSema’\nħareġ\n".as_bytes(),
        "\u{FEFF}Week 3;;\r\n;;\r\nImperfect;LEMMA;notes\r\njoħroġ;ħareġ;hard\r\n;sema';\r\n".as_bytes(),
        b"\xb1are\xf5\rsema'\r",
        &utf16,
    ];
    for list in lists {
        let run = forms(list, "--words list.csv --strict").exits(0);
        assert_eq!(run.out, clean.out);
    }
}

#[test]
fn a_known_verb_may_be_cited_with_its_euphonic_i() {
    forms("ipparkja\nċempel,iċempel", "--words list.csv --strict")
        .exits(0)
        .prints("gloss=park")
        .prints("nċemplu\tclass=quadriliteral form=I gloss=");
    Folder::new().with("list.csv", "ipprova,jipprova").run("conjugate ipprova --words list.csv").prints(" ppruvajt ");
    assert!(!crate::kelma("conjugate ipprova jipprova").prints(" ppruvajt ").out.contains("made by rule"));
}

#[test]
fn a_rows_own_cells_win() {
    forms("lemma,gloss\nkiteb,\"jot, \"\"note\"\"\"", "--words list.csv")
        .prints(r#"gloss="jot, \"note\"""#)
        .prints("root=k-t-b");
}

#[test]
fn a_bad_row_is_named_and_skipped_unless_strict() {
    let list = "kiteb\nkitebb\nrikeb,jorqod\n";
    let run = forms(list, "--words verbs=list.csv")
        .exits(0)
        .says("list.csv:2")
        .says("did you mean `kiteb`?")
        .says("list.csv:3");
    assert_eq!(run.lines().len(), 1);
    assert_eq!(forms(list, "--words verbs=list.csv --strict").exits(2).out, "");
}

#[test]
fn a_list_that_cannot_be_used_is_an_error() {
    forms("", "--words verbs=list.csv").exits(2).says("gives no word");
    forms("kiteb", "--words verb=list.csv").exits(2).says("did you mean `verbs`?");
    forms("kiteb", "--words verbs=other.csv").exits(2).says("cannot read other.csv");
    forms(b"PK\x03\x04\0\0\x01\x02\xff\x81abcdefgh", "--words list.csv").exits(2).says("CSV UTF-8");
}

#[test]
fn a_drill_uses_every_word_of_a_list_whatever_its_level() {
    let run = Folder::new()
        .with("list.txt", "kiteb\nattakka\nċempet,jċempet")
        .run("drill --seed 1 -n 3 --words list.txt")
        .exits(0);
    run.prints("(kiteb,").prints("(attakka,").prints("(ċempet,");
}

#[test]
fn a_list_may_be_numbered() {
    let folder = Folder::new().with("list.txt", "1. kiteb\n2) attakka\n• rikeb");
    folder
        .run("drill --seed 1 -n 3 --strict --words list.txt")
        .exits(0)
        .prints("(kiteb,")
        .prints("(attakka,")
        .prints("(rikeb,");
}

#[test]
fn verbs_are_not_taken_for_new_words_of_another_table() {
    for list in ["kiteb, ħareġ, rikeb", "kitteb", "qqqqqq"] {
        Folder::new().with("list.txt", list).run("drill --words list.txt").exits(2).says("the table `verbs`");
    }
}

#[test]
fn a_drill_suits_the_list_or_says_that_it_does_not() {
    let folder = Folder::new().with("list.txt", "kelb\nqattus");
    folder.run("drill -n 4 --seed 1 --words list.txt").exits(0).prints("with its article").prints("qattus");
    folder
        .run("drill conjugate --seed 1 --words list.txt")
        .exits(0)
        .says("no exercise of the kind `conjugate` is about");
}

#[test]
fn a_new_noun_takes_its_article_by_rule() {
    let run = Folder::new()
        .with("list.csv", "lemma,gender\nskrejjen,m\nżiffarella,f")
        .run("generate --rule definite_noun --where spelling=standard --words list.csv");
    assert_eq!(itertools::sorted(run.exits(0).lines()).collect::<Vec<_>>(), ["iż-żiffarella", "l-iskrejjen"]);
}

#[test]
fn a_list_may_give_meanings_without_a_header() {
    for list in ["kiteb,to write down\nrikeb,ride", "to write down\tkiteb\nride\trikeb"] {
        let run = forms(list, "--words list.csv --strict").exits(0).prints("gloss=\"to write down\"");
        assert_eq!(run.prints("niktbu").prints("nirkbu").lines().len(), 2);
    }
    forms("kiteb,write\ngerbex,tumble", "--words list.csv").exits(0).says("`gerbex` is not among the verbs");
}

#[test]
fn a_header_needs_a_column_of_words() {
    nouns("lemma,gender,plurals\nżibġa,f,żibġiet", "").says("did you mean `plural`?").prints("żibġa");
    let nouns = |list| nouns(list, "--strict");
    assert_eq!(nouns("word,gender,plural\nżibġa,f,żibġiet").exits(0).lines()[0], "żibġa");
    let run = nouns("gender,plural,gloss\nm,klieb,dog").exits(2).says("this header has no `lemma`");
    assert!(!run.err.contains("gives no word"));
}

#[test]
fn a_word_of_another_sort_is_named_as_that() {
    forms("kiteb\nrikeb\nqattus", "--words list.csv").exits(0).says("one of the nouns, and the list is taken as verbs");
}

fn nouns(list: &str, options: &str) -> Run {
    let line = format!("generate --rule noun --where spelling=standard {options}");
    Folder::new().with("list.csv", list).run(&if options.contains("--words") {
        line
    } else {
        line + " --words list.csv"
    })
}

fn sorted(run: &Run) -> Vec<&str> {
    itertools::sorted(run.lines()).collect()
}

#[test]
fn a_column_is_told_by_what_it_holds() {
    for list in [
        "kelb,m,dog\nqattus,m,cat",
        "kelb,dog,klieb\nqattus,cat,qtates",
        "1,kelb,the dog\n2.,qattus,the cat",
        "Malti;Ingliż\nkelb;dog\nqattus;cat",
        "Nru,English,Nom\n1,dog,kelb\n2,cat,qattus",
    ] {
        assert_eq!(sorted(&nouns(list, "--strict").exits(0)), ["kelb", "klieb", "qattus", "qtates"], "{list}");
    }
    assert_eq!(sorted(&nouns("dog,kelb\nbank,bank", "--strict").exits(0))[..2], ["banek", "bank"]);
    forms("kiteb,jikteb,k-t-b", "--strict --words list.csv").exits(0).prints("gloss=write ");
    forms("kiteb,write\ngugla,jgugla", "--strict --words list.csv").exits(0).prints("niktbu").prints("nguglaw");
    let side_by_side = nouns("kelb,m,klieb,qattus,m,qtates", "").says("the column that holds `qattus` is not used");
    assert_eq!(sorted(&side_by_side), ["kelb", "klieb"]);
}

#[test]
fn a_row_that_looks_mistaken_reaches_no_sheet() {
    for (row, warning) in [
        ("cavetta,f,cwievet", "did you mean `ċavetta`?"),
        ("qattus,f", "this word is `qattus, m`"),
        ("qattus,m,qattusi", "is known as `qtates`"),
        ("żiffarella,f,puff", "does not look like the plural"),
        ("#dar,f", "has a `#`"),
        ("żiffarella,f,n/a", "has a `/`"),
    ] {
        assert_eq!(sorted(&nouns(&format!("kelb,m,klieb\n{row}"), "").says(warning)), ["kelb", "klieb"]);
    }
    nouns("cavetta,f", "").exits(2).says("did you mean `ċavetta`?");
    nouns("żiffarella,f,puff", "").exits(2).says("does not look like the plural");
    forms("kiteb\nmar,jmar", "--words list.csv").says("this word is `mar, jmur`");
    assert_eq!(nouns("żiffarella,f,–", "--strict").exits(0).lines(), ["żiffarella"]);
    crate::kelma("conjugate hareg johrog").says("the lexicon has ħareġ, joħroġ");
}

#[test]
fn a_header_or_a_tables_name_makes_a_row_count() {
    nouns("lemma,plural\nqattus,qattusi", "").prints("qattusi").says("used all the same");
    nouns("qattus,m,qattusi", "--strict --words nouns=list.csv").exits(0).prints("qattusi");
}

#[test]
fn a_meaning_tells_words_apart() {
    let run =
        forms("kiteb,write\nrikeb,ride\ndar,house", "--words list.csv").says("list.csv:3").says("one of the nouns");
    assert_eq!(run.lines().len(), 2);
}

#[test]
fn rows_above_a_header_are_named() {
    forms("kiteb\nrikeb\nlemma,imperfect\ngugla,jgugla", "--words list.csv").says("above the header");
    assert_eq!(nouns("kelb\nqattus\nlemma,gender\nżiffarella,f", "").says("above the header").lines(), ["żiffarella"]);
}

#[test]
fn a_drill_of_agreement_uses_every_adjective_of_a_list() {
    let folder = Folder::new().with("list.csv", "kbir\nħażin\nżaffran,żaffrana,żaffrani");
    folder
        .run("drill agree -n 3 --seed 1 --strict --words list.csv --format tsv")
        .prints("(kbir)")
        .prints("(ħażin)")
        .prints("(żaffran)");
}
