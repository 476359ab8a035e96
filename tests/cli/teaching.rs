//! `drill`, `practice` and `check`, as a teacher meets them.

use itertools::Itertools;

use crate::{Folder, kelma};

const ONE: &str = "--where lemma=ħareġ --where tense=imperfect --where gender=m -n 1";

#[test]
fn the_list_shows_every_kind_with_an_example() {
    let kinds = kelma("drill --list --format json").exits(0).json();
    let names = kinds.iter().map(|kind| kind["kind"].as_str().unwrap()).join(" ");
    assert!(
        names.starts_with("conjugate table gap identify suffix article preposition agree negate plural tense mend")
    );
    assert!(kinds.iter().all(|kind| kind["example"]["answers"][0].is_string()));
}

#[test]
fn filters_combine() {
    let line = "drill --seed 1 -n 6 --where tense=perfect --where person=1 --where class=weak --where silent=no --where topic=food,money";
    for item in kelma(&format!("{line} --format json")).exits(0).json() {
        let attributes = &item["attributes"];
        assert!(attributes["tense"] == "perfect" && attributes["person"] == "1" && attributes["class"] == "weak");
        assert!(attributes["topic"] == "food" || attributes["topic"] == "money");
    }
    kelma("drill article --where tense=perfect").exits(2).says("`tense` does not apply to article");
    kelma("drill article negate -n 1 --where tense=perfect").exits(0).says("does not apply to article");
    kelma("drill negate --where polarity=positive").exits(1);
}

#[test]
fn asking_for_too_many_says_how_many_there_are() {
    kelma("drill -n 1000000 --where lemma=kiteb --where tense=perfect").exits(0).says("only 7 such");
    kelma("drill table -n 50 --where lemma=kiteb").exits(0).says("only 14 such");
    kelma("drill -n 1000000").exits(2).says("limit of 10000");
}

#[test]
fn the_seed_on_a_sheet_remakes_it_and_versions_differ() {
    let sheet = kelma("drill gap table --seed 1 -n 3 --versions 2").exits(0).prints("Version B").out;
    let seed = sheet.split_whitespace().last().unwrap();
    assert_eq!(kelma(&format!("drill gap table -n 3 --versions 2 --seed {seed}")).out, sheet);
    let rows = kelma("drill --versions 2 --seed 1 --format tsv").out;
    assert!(rows.lines().take(10).ne(rows.lines().skip(10)));
}

#[test]
fn one_item_can_be_replaced() {
    let [first, second] =
        ["", "--replace 2"].map(|option| kelma(&format!("drill -n 3 --seed 1 --format tsv {option}")).out);
    assert_eq!(first.lines().zip(second.lines()).map(|(one, other)| one == other).collect_vec(), [true, false, true]);
}

#[test]
fn every_reading_of_a_prompt_is_accepted() {
    let run = kelma("drill identify --seed 1 -n 9 --where lemma=kiteb --where tense=imperfect --format tsv");
    let row = run.out.lines().find(|row| row.starts_with("tikteb ")).unwrap();
    assert!(row.contains("kiteb, k-t-b, inti, preżent") && row.contains("kiteb, k-t-b, hija, preżent"));
}

#[test]
fn instructions_come_in_maltese() {
    kelma("drill -n 1 --language mt").exits(0).prints("Karta tat-Taħriġ").prints("Tweġibiet");
    kelma("drill --language fr").exits(2).says("choose from `en`, `mt`");
}

#[test]
fn the_extension_picks_the_format() {
    let folder = Folder::new();
    for (name, start) in
        [("a.pdf", "%PDF"), ("a.HTML", "<!DOCTYPE"), ("a.anki.txt", "#separator"), ("a.csv", "\u{FEFF}")]
    {
        folder.run(&format!("drill -n 1 -o {name}")).exits(0);
        assert!(std::fs::read(folder.0.path().join(name)).unwrap().starts_with(start.as_bytes()), "{name}");
    }
    folder.run("drill -n 1 -o a.quiz.html").exits(0);
    assert!(folder.read("a.quiz.html").contains("<script") && !folder.read("a.HTML").contains("<script"));
    folder.run("drill -o a.doc").exits(2).says(".pdf");
    folder.run("parse x --format pdf").exits(2).says("choose from text, json, tsv");
}

#[test]
fn practice_explains_and_asks_again() {
    let run = Folder::new().pipe(&format!("practice {ONE}"), "toħroġ\njohrog\n JOĦROĠ \n").exits(0);
    let run = run.prints("toħroġ is 'you go out' or 'she goes out'; 'he goes out' is joħroġ");
    run.prints("Mind the dots").prints("Right.").prints("Score: 0/1");
    Folder::new().pipe(&format!("practice {ONE}"), "joħroġ\n").exits(0).prints("Score: 1/1");
    Folder::new().pipe(&format!("practice {ONE}"), "tohrog\n").prints("'she goes out'");
    let euphony = "practice --where lemma=dar --where tense=imperfect --where person=2 --where number=pl -n 1";
    Folder::new().pipe(euphony, "dduru\n").prints("after intom, dduru is spelled idduru");
}

#[test]
fn meanings_are_in_good_english() {
    for (lemma, typed, meaning) in [
        ("kiel", "kielet", "'she ate'"),
        ("beża'", "bżajna", "'we were afraid'"),
        ("emmen", "emmnu", "'they believed'"),
        ("waqaf", "waqfet", "'she stopped'"),
        ("beka", "tibkix", "'she does not cry'"),
    ] {
        Folder::new()
            .pipe(&format!("practice --where lemma={lemma} --where gender=m -n 1"), format!("{typed}\n"))
            .prints(meaning);
    }
}

fn mistakes(text: &str) -> Vec<String> {
    let found = Folder::new().pipe("check --format json", text).json();
    found.iter().map(|own| format!("{} > {}", own["found"], own["expected"]).replace('"', "")).collect()
}

#[test]
fn check_mends_articles_and_agreement() {
    for case in [
        "il-serp > is-serp",
        "Il-blorgu u il-zing|il-zing > z-zing",
        "is-kelb > il-kelb",
        "il-omm > l-omm",
        "l-kelb > il-kelb",
        "fil-dar > fid-dar",
        "fil-ilma > fl-ilma",
        "fl-belt > fil-belt",
        "mill-lista > mil-lista",
        "mil-belt > mill-belt",
        "fi id-dar > fid-dar",
        "ma il-ħbieb > mal-ħbieb",
        "iġ-ġurdien > il-ġurdien",
        "fil ġnien > fil-ġnien",
        "It-tifla mar l-iskola|mar > marret",
        "ta’ il-kelb > tal-kelb",
        "is-skola > l-iskola",
        "il-skuna > l-iskuna",
        "is-Spanjol > l-Ispanjol",
        "qara Il-Riħ|Il-Riħ > Ir-Riħ",
        "f'Is-Kelb|Is-Kelb > Il-Kelb",
        "tas-PN > tal-PN",
        "il-z\u{307}ibel > iż-żibel",
        "It-tifla jikteb l-ittra.|jikteb > tikteb",
        "Dan it-tifla tiekol|Dan > Din",
        "it-tifla ż-żgħir tiekol|ż-żgħir > ż-żgħira",
        "It-tfal kiteb il-ktieb|kiteb il-ktieb > kitbu l-ktieb",
    ] {
        let (text, expected) = case.split_once('|').unwrap_or_else(|| (case.split(" > ").next().unwrap(), case));
        assert_eq!(mistakes(text), [expected]);
    }
}

#[test]
fn check_is_quiet_when_unsure() {
    let text = "iċ-chairman, l-MCA, il-MCA, is-CV, ix-show, il-hotel, is-stalker. Ra 'l-kelb u ħdax-il ktieb. An in-depth look.\n\
        Fl-2010 l-gvern qela\nl-laħam. L-ittra kitibha. Is-Sibt morna. Pawlu u\nMarija jiktbu. Qara Il-Mument għal tifel. Pawlu ġie mill-iskola għajjien.";
    assert_eq!(mistakes(text), [""; 0]);
}

#[test]
fn check_names_the_place_in_any_encoding() {
    let text = "Ħafna.\r\nĦareġ  mill-dar.\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into(), utf16, b"\xa1afna.\r\xa1are\xf5  mill-dar.".to_vec()] {
        let run = Folder::new().with("essay.txt", bytes).run("check essay.txt").exits(1);
        assert_eq!(run.out, "essay.txt:2:8: mill-dar  d is a sun letter: mid-dar\n");
    }
    Folder::new().with("a.txt", "is-serp").run("check a.txt").exits(0);
    Folder::new().with("a.txt", "il-serp").run("check none.txt a.txt").exits(2).says("none.txt").prints("is-serp");
    Folder::new().with("a.txt", "il-serp").run("check a.txt -o a.txt").exits(2).says("one of the inputs");
}

#[test]
fn a_workbook_is_a_word_list() {
    let folder = Folder::new().with("verbs.xlsx", include_bytes!("../lists/verbs.xlsx"));
    let run = folder.run("generate --words verbs.xlsx --rule verb --where gender=m --where tense=perfect --where object=none --where recipient=none --where polarity=positive");
    assert_eq!(run.lines().into_iter().sorted().collect_vec(), ["gugla", "sema'", "ħareġ"]);
    run.says("verbs.xlsx:8").says("did you mean `kiteb`?");
    folder.with("bad.xlsx", b"PK\x03\x04 nothing").run("drill --words bad.xlsx").exits(2).says("damaged");
}

#[test]
fn a_letter_that_excel_lost_is_named() {
    let run =
        Folder::new().with("list.csv", "kiteb\n?are?,jo?ro?\n").run("drill --seed 1 -n 1 --words list.csv").exits(0);
    run.says("list.csv:2").says("`ħareġ`").says("CSV UTF-8");
}

#[test]
fn a_teachers_own_verb_gets_plain_sentences() {
    let run = Folder::new()
        .with("list.csv", "gugla,jgugla\n")
        .run("drill gap --seed 1 -n 5 --words list.csv --format json")
        .exits(0);
    assert!(
        run.json()
            .iter()
            .all(|item| item["attributes"]["subject.kind"] == "person"
                && item["attributes"]["complement.lemma"].is_null())
    );
}

#[test]
fn no_sentence_on_a_sheet_is_nonsense() {
    for filter in ["recipient=3sgm", "object=3sgf", "level=3"] {
        let items = kelma(&format!("drill gap negate -n 4 --seed 2 --where {filter} --format json")).exits(0).json();
        assert!(
            items
                .iter()
                .all(|item| item["attributes"]["sense"] != "odd" && item["attributes"]["subject.kind"] == "person")
        );
    }
}

#[test]
fn a_rewritten_sentence_keeps_its_other_words() {
    let they = "--where subject.lemma=tifel --where subject.number=pl --where lemma=raqad --where tense=perfect -n 1 --format tsv";
    assert_eq!(kelma(&format!("drill negate {they}")).out, "it-tfal raqdu → ___\tit-tfal ma raqdux\n");
}

#[test]
fn a_value_may_be_named_by_its_label() {
    let drill = |conditions| kelma(&format!("drill --seed 1 --format tsv {conditions}")).exits(0).out;
    assert_eq!(
        drill("--where tense=passat,prezent --where number=plural"),
        drill("--where tense=perfect,imperfect --where number=pl")
    );
}

#[test]
fn a_letter_that_the_pdf_cannot_show_is_named() {
    kelma("drill --seed 1 --title 漢 -o sheet.pdf").exits(0).says("font has no 漢");
    assert_eq!(kelma("drill --seed 1 --title Ħż -o sheet.pdf").exits(0).err, "");
}
