//! Formats, exit codes and shared options.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::{Folder, kelma};

fn tiny() -> Folder {
    Folder::new().with("g.yaml", "format: 1\nstart: s\nrules:\n  s: |\n    \"a\" t {n=1} | \"b\"\n  t: |\n    \"x\"*\n")
}

#[test]
fn parse_gives_one_object_for_each_line() {
    let run = tiny().pipe("parse --grammar g.yaml --format json", "\u{FEFF}axx\r\n\nb").exits(1);
    let tree = json!({"rule": "s", "children": ["a", {"rule": "t", "children": ["xx"]}]});
    assert_eq!(
        run.json(),
        [
            json!({"text": "axx", "parses": [{"attributes": {"n": "1"}, "tree": tree}]}),
            json!({"text": "", "parses": []}),
            json!({"text": "b", "parses": [{"attributes": {}, "tree": {"rule": "s", "children": ["b"]}}]}),
        ]
    );
}

#[test]
fn standard_input_may_be_utf16_with_any_line_ends() {
    let input: Vec<u8> = "\u{FEFF}a\rb\r\nax".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(tiny().pipe("parse --grammar g.yaml --count", input).exits(0).lines(), ["1", "1", "1"]);
}

#[test]
fn a_bad_line_is_reported_and_the_others_go_on() {
    let run = tiny()
        .pipe("parse --grammar g.yaml --format tsv", &b"a\n\xff\nb\n"[..])
        .exits(2)
        .says("line 2: this is not UTF-8");
    assert_eq!(run.lines(), ["a\tn=1", "\u{FFFD}\t?", "b\t"]);
}

#[test]
fn parse_counts_limits_and_filters() {
    assert_eq!(kelma("parse --grammar english --rule verb --count saw sees see-").exits(1).lines(), ["6", "1", "0"]);
    assert_eq!(kelma("parse --grammar english --rule verb --count saw --where person=1").exits(0).lines(), ["2"]);
    assert_eq!(kelma("parse --grammar english --rule verb saw --limit 2 --format tsv").lines().len(), 2);
    tiny().run("parse --grammar g.yaml axy").exits(1).says(r#"after "ax": expected the end of the text or "x""#);
}

#[test]
fn ascent_says_yes_or_no_and_refuses_attributes() {
    assert_eq!(tiny().run("parse --grammar g.yaml --rule t --engine ascent xx xy").exits(1).lines(), ["yes", "no"]);
    tiny().run("parse --grammar g.yaml --engine ascent b").exits(2).says("takes only context-free rules");
}

#[test]
fn english_has_a_and_an_and_agreement() {
    let texts = "an egg cries\na unicorn sees an honest owl\ndogs cry\na egg cries\nan unicorn cries\nthe dog cry\nshe cries the dog";
    assert_eq!(
        Folder::new().pipe("parse --grammar english --count", texts).lines(),
        ["1", "1", "1", "0", "0", "0", "0"]
    );
}

#[test]
fn generate_and_count() {
    assert_eq!(
        tiny().run("generate --grammar g.yaml --limit 4 --where n=1").exits(0).lines(),
        ["a", "ax", "axx", "axxx"]
    );
    assert_eq!(
        tiny().run("generate --grammar g.yaml --limit 1 --where n=1 --format json").json(),
        [json!({"text": "a", "attributes": {"n": "1"}})]
    );
    assert_eq!(tiny().run("count --grammar g.yaml").exits(0).lines(), ["infinite"]);
    assert_eq!(tiny().run("count --grammar g.yaml --max-length 2").lines(), ["3"]);
    assert_eq!(tiny().run("count --grammar g.yaml --where n=2").exits(1).lines(), ["0"]);
    kelma("generate --grammar english --where person=1 --where person=2")
        .exits(1)
        .says("nothing with person=1 and person=2");
}

#[test]
fn a_seed_remakes_a_sample_and_a_short_one_says_so() {
    let sample = |seed| kelma(&format!("sample --grammar english -n 20 --seed {seed}")).exits(0).out;
    assert_eq!(sample(3), sample(3));
    assert_ne!(sample(3), sample(4));
    assert_eq!(
        kelma("sample --grammar english --rule adjective -n 99999999999").exits(0).says("only 6").lines().len(),
        6
    );
}

#[test]
fn mistaken_names_get_suggestions() {
    kelma("generate --grammar english --rule nuon").exits(2).says("did you mean `noun`?");
    kelma("generate --grammar english --where tnese=past").exits(2).says("did you mean `tense`?");
    kelma("generate --grammar english --where tense=psat").exits(2).says("did you mean `past`?");
    kelma("generate --grammar english --where tense").exits(2).says("NAME=VALUE");
    kelma("drill conjugat --grammar english").exits(2).says("did you mean `conjugate`?");
    kelma("count --grammar nowhere.yaml").exits(2).says("cannot read nowhere.yaml");
    tiny().run("conjugate a --grammar g.yaml").exits(2).says("no `paradigm` section");
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = tiny().with("old.json", "old");
    folder.run("generate --grammar g.yaml --rule nothing --output old.json").exits(2);
    folder.run("generate --grammar g.yaml --where n=2 --output old.json").exits(1);
    assert_eq!(folder.read("old.json"), "old");
    folder.run("generate --grammar g.yaml --limit 1 --where n=1 --output old.json").exits(0);
    assert_eq!(folder.read("old.json"), "{\"text\":\"a\",\"attributes\":{\"n\":\"1\"}}\n");
    folder.run("grammar show --grammar g.yaml --output g.yaml").exits(2).says("one of the inputs");
    folder.run("count --grammar g.yaml --output out.xyz").exits(2).says("no format has the extension");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kelma"));
    let mut child = command
        .args(["generate", "--grammar", "english"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn what_show_prints_loads_again() {
    let shown = tiny().run("grammar show --grammar g.yaml").exits(0).out;
    assert_eq!(Folder::new().with("again.yaml", &shown).run("grammar show --grammar again.yaml").out, shown);
    kelma("grammar show --grammar english --table nouns").prints("box\tboxes\n");
}

#[test]
fn check_finds_a_start_rule_that_always_clashes() {
    tiny().run("grammar check --grammar g.yaml").exits(0).prints("s: regular, LL(1)\nt: regular, LL(1)\nno faults");
    let folder = Folder::new().with("g.yaml", "format: 1\nstart: s\nrules:\n  s: end {n=1} {n=2}");
    folder.run("grammar check --grammar g.yaml").exits(1).says("has no phrase");
}

#[test]
fn expected_forms_are_checked_in_both_directions() {
    let test =
        |rows: &str| Folder::new().with("forms.tsv", rows).run("grammar test forms.tsv --grammar english --rule noun");
    test("text\tlemma\tnumber\nmice\tmouse\tpl\n*mouses\n").exits(0).prints("2 tested, 0 failed");
    test(&kelma("generate --grammar english --rule noun --format tsv").out).exits(0).prints("26 tested");
    test("text\tlemma\nmice\tmouse\n").exits(1).prints("forms.tsv:2: these attributes also generate \"mouse\"");
    test("text\tnumber\tlemma\nmice\tsg\tmouse\n").exits(1).prints("forms.tsv:2: \"mice\" does not parse");
    test("My nouns\r\n\r\n\"Text\"\t\"lemma\"\r\n\"mice\"\t\"mouse\"\r\nmouse\tmouse\r\n").exits(0).prints("2 tested");
    test("text\n*mice\n").exits(1).prints("\"mice\" parses");
    test("text\tnumbr\nmice\tpl\n").exits(2).says("forms.tsv:2: unknown attribute `numbr`");
    tiny().run("grammar test --grammar g.yaml -n 50").exits(0).prints("50 tested, 0 failed");
}

#[test]
fn a_final_full_stop_is_named_as_the_cause() {
    kelma("parse \"It-tifla tikteb.\"").exits(1).says("it parses without the punctuation");
    assert!(!kelma("parse \"It-tifla jikteb.\"").exits(1).err.contains("punctuation"));
}
