//! Past each limit comes a refusal that names it, and no file is harmed.

use itertools::Itertools;

use crate::{Folder, kelma};

fn grammar(rest: &str) -> Folder {
    Folder::new().with("g.yaml", format!("format: 1\nstart: s\n{rest}"))
}

fn refused(rest: &str, message: &str) {
    grammar(rest).run("count --grammar g.yaml").exits(2).says(message);
}

#[test]
fn a_grammar_has_limits() {
    refused(&format!("rules:\n  s: |\n    {}one{}", "(".repeat(5000), ")".repeat(5000)), "100");
    refused(&format!("rules: {}{}", "[".repeat(5000), "]".repeat(5000)), "limit of 128 levels");
    refused(&format!("rules: {}{}", "[".repeat(200), "]".repeat(200)), "limit of 128 levels");
    refused("rules: {s: len(99999999999999999999)}", "1000");
    refused(&format!("#{}", "x".repeat(17 << 20)), "limit of 16 MB");
    let doubling = (1..40).map(|level| format!("  a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).join("");
    refused(&format!("classes:\n  a0: &a0 [x]\n{doubling}"), "limit of a million values");
    refused(&format!("classes:\n  a: [&a {}{}]", "x".repeat(1 << 20), ", *a".repeat(50)), "32 MB of text");
    refused(&format!("rules:\n  s: |\n    {}", ["\"a\""; 20_000].join(" / ")), "limit of 1000 branches");
    refused("import: [.]", "cannot read");
    let wide = grammar("tables: {t: {file: t.csv}}\nrules: {s: t.w}").with("t.csv", "w,".repeat(1000));
    wide.run("count --grammar g.yaml").exits(2).says("limit of 256 columns");
    let rows = grammar("tables: {t: {file: t.csv}}\nrules: {s: t.w}")
        .with("t.csv", format!("w,x\n{}", "a,b\n".repeat(200_001)));
    rows.run("count --grammar g.yaml").exits(2).says("limit of 200000 rows");
}

/// So many rules, each of which is `body` with the next for `@`.
fn chain(body: &str, length: usize, last: &str) -> String {
    let rule = |index: usize| format!("  r{index}: |\n    {}\n", body.replace('@', &format!("r{}", index + 1)));
    format!("rules:\n  s: r0 \"a\"\n{}  r{length}: |\n    {last}\n", (0..length).map(rule).join(""))
}

fn numbered(count: usize, part: &str) -> String {
    format!("rules:\n  s: |\n    {} \"a\"\n", (0..count).map(|index| part.replace('@', &index.to_string())).join(" "))
}

#[test]
fn a_grammar_is_of_a_size_that_can_be_analysed() {
    refused(&chain("@", 2000, "one"), "limit of 2000 rules");
    refused(&numbered(201, "len(1000)"), "limit of 200000 parts");
    refused(&numbered(2001, "{a@=1}"), "limit of 2000 names");
    refused(&numbered(501, "not_behind(\"@\")"), "limit of 500 different look-backs");
    refused(&format!("rules: {{s: c}}\nclasses: {{c: [{}]}}", (0..20_001).join(",")), "limit of 20000 letters");
    let lists = (0..3)
        .map(|level| format!("  l{level}: {{\"{}\": {{}}}}\n", format!("{{l{}}}", level + 1).repeat(200)))
        .join("");
    refused(&format!("rules: {{s: one}}\nlabels:\n{lists}  l3: {{x: {{}}}}"), "for a list of labels");
    let values = (0..40).join("|");
    refused(
        &format!("rules: {{s: t.w}}\ntables: {{t: [{{w: a, x: {values}, y: {values}}}]}}"),
        "more than 1024 combinations",
    );
}

#[test]
fn rules_that_double_meet_a_limit() {
    let run = |body, last, line: &str| grammar(&chain(body, 60, last)).run(&format!("{line} --grammar g.yaml"));
    for line in ["generate", "sample", "parse a --engine earley"] {
        run("@ @", "\"\"", line).exits(2).says("steps in one phrase passes the limit of 10000000");
    }
    run("@ @", "\"\"", "parse a --engine descent").exits(2).says("memory, in MB, passes the limit of 500");
    run("@ @", "\"a\"", "complete a").exits(2).says("length of a phrase passes the limit of 1000000");
    run("@ @ | \"\"", "\"\"", "parse a --count").exits(2).says("digits in a count passes the limit of 10000");
    run("@ @", "\"a\"", "grammar check").exits(0).says("`s` cannot be generated");
}

#[test]
fn one_text_may_have_more_readings_than_can_be_held() {
    let sets = grammar(&numbered(60, "{a@=1|2}"));
    assert_eq!(sets.run("generate --limit 3 --grammar g.yaml").exits(0).lines(), ["a"; 3]);
    let hidden =
        grammar(&format!("hidden: [{}]\n{}", (0..60).map(|n| format!("a{n}")).join(","), numbered(60, "{a@=1|2}")));
    hidden.run("generate --work-limit 100000 --grammar g.yaml").exits(2).says("work limit");

    let some = grammar(&numbered(17, "(\"\" | \"\" \"\")"));
    let run = some.run("parse a --format tsv --grammar g.yaml").exits(2).says("limit of 100000 parses");
    assert_eq!(run.lines().len(), 100_000);
    some.run("parse a --grammar g.yaml").exits(2).says("limit of 100000 parses");
    assert_eq!(some.run("parse a --format tsv --limit 200000 --grammar g.yaml").exits(0).lines().len(), 1 << 17);
    grammar(&numbered(12, "{a@=1|2}")).run("grammar test -n 5 --grammar g.yaml").exits(0).prints("5 tested, 0 failed");
}

#[test]
fn a_crowded_text_among_many_leaves_each_phrase_listed_once() {
    let sets = (0..12).map(|index| format!("{{a{index}=1|2}}")).join(" ");
    let folder = grammar(&format!("classes: {{c: [a, z]}}\nrules:\n  s: |\n    {} | \"m\" {sets}", "c ".repeat(17)));
    let run = folder.run("generate --format tsv --grammar g.yaml").exits(0);
    assert_eq!((run.lines().len(), run.lines().into_iter().all_unique()), ((1 << 17) + (1 << 12), true));
}

#[test]
fn a_vast_count_is_a_bound() {
    let endless = grammar("rules:\n  s: |\n    (\"a\" | \"b\")*");
    endless.run("count --max-length 100000000 --grammar g.yaml").exits(0).prints("at least ").says("this is a bound");
    endless.run("sample --max-length 100000000 --grammar g.yaml").exits(2).says("passes the limit");
}

#[test]
fn a_long_text_is_abridged_in_a_message() {
    let run = Folder::new().pipe("parse", "x".repeat(100_000)).exits(1).says("x … x");
    assert!(run.err.len() < 1000);
}

#[test]
fn a_coordination_has_limits() {
    Folder::new().pipe("split", "kiteb u ".repeat(101)).exits(2).says("limit of 200");
}

#[test]
fn very_many_faults_are_summed_up() {
    let list = (0..5000).map(|number| format!("x{number}\n")).join("") + "kiteb";
    Folder::new().with("list.txt", list).run("drill -n 1 --words list.txt").exits(0).says("4500 more");
}

#[test]
fn a_huge_request_is_refused() {
    kelma("sample -n 18446744073709551615").exits(2).says("limit of 1000000");
    kelma("sample -n 18446744073709551615 --rule noun --where lemma=kelb").exits(0).says("only 2");
    kelma("drill -n 10001").exits(2).says("limit of 10000");
    kelma("drill -n 0").exits(2).says("1 or more");
    kelma("grammar export --rule sentence --work-limit 100000").exits(2).says("work limit of 100000");
}

#[test]
fn a_line_that_is_too_long_is_skipped() {
    let run = Folder::new().pipe("parse --count", format!("kelb\n{}\nkelb\n", "a".repeat(17 << 20))).exits(2);
    assert_eq!(run.says("line 2: this is longer than the limit").lines(), ["1", "?", "1"]);
}

#[test]
fn a_damaged_line_does_not_stop_a_check() {
    let run = Folder::new().pipe("check", [b"il-serp\n\xff\n", "il-żiemel\n".as_bytes()].concat()).exits(2);
    run.says("line 2 is not UTF-8").prints("1:1: il-serp").prints("3:1: il-żiemel");
}

#[test]
fn an_output_never_replaces_a_file_that_the_grammar_names() {
    let folder = grammar("tables: {t: {file: t.tsv}}\nrules: {s: t.w}").with("t.tsv", "w\tx\na\tb\n");
    folder.run("generate --grammar g.yaml -o t.tsv").exits(2).says("one of the inputs");
    assert_eq!(folder.read("t.tsv"), "w\tx\na\tb\n");
}

#[cfg(target_os = "linux")]
#[test]
fn an_output_never_replaces_standard_input() {
    let folder = Folder::new().with("in.txt", "kiteb\n");
    let path = folder.0.path().join("in.txt");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_kelma"));
    let run = command.args(["check", "-o"]).arg(&path).stdin(std::fs::File::open(&path).unwrap()).output().unwrap();
    assert_eq!((run.status.code(), folder.read("in.txt").as_str()), (Some(2), "kiteb\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    kelma("drill --format pdf -o /dev/full").exits(2).says("cannot write");
    let full = std::fs::File::create("/dev/full").unwrap();
    let help = std::process::Command::new(env!("CARGO_BIN_EXE_kelma")).arg("--help").stdout(full).output().unwrap();
    assert_eq!(help.status.code(), Some(2));
}

/// The shell's limit on the size of a file makes a write fail as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let folder = Folder::new().with("sheet.pdf", "old");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" drill -o sheet.pdf";
    let mut shell = std::process::Command::new("sh");
    let run = shell.current_dir(folder.0.path()).args(["-c", script, env!("CARGO_BIN_EXE_kelma")]).output().unwrap();
    assert_eq!((run.status.code(), folder.read("sheet.pdf").as_str()), (Some(2), "old"));
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}
