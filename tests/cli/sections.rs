//! A part of a grammar that could not work is refused when the grammar loads.

use crate::{Folder, Run};

fn check(rest: &str) -> Run {
    let rules = "rules:\n  s: subject _ \"ran\"\n  subject: |\n    \"we\" {n=pl} | \"it\" {n=sg}\n  other: one";
    Folder::new().with("g.yaml", format!("format: 1\nstart: s\n{rules}\n{rest}")).run("grammar check --grammar g.yaml")
}

fn drill(rest: &str) -> Run {
    check(&format!("drills: {{d: {{title: T, instructions: I, rule: s, {rest}}}}}"))
}

#[test]
fn an_empty_part_is_refused() {
    drill("prompt: []").exits(2).says("`prompt` is empty");
    drill("prompt: ___, answer: []").exits(2).says("`answer` is empty");
    check("conjunction: []").exits(2).says("`conjunction` is empty");
}

#[test]
fn a_key_needs_its_section() {
    check("coordination: {rule: s}").exits(2).says("`coordination` needs the grammar's `conjunction`");
    drill("prompt: ___, table: yes").exits(2).says("`table` needs the grammar's `paradigm`");
    drill("prompt: ___, mend: yes").exits(2).says("`mend` needs the grammar's `checks`");
    drill("prompt: ___, join: {}").exits(2).says("`join` needs the grammar's `conjunction`");
    drill("prompt: ___, table: no").exits(0);
}

#[test]
fn a_gap_is_a_branch_of_the_rule() {
    drill("prompt: ___, gap: subject").exits(0);
    drill("prompt: ___, gap: other").exits(2).says("`other` is in no tree of `s`");
}

#[test]
fn a_stand_in_is_a_subject() {
    let agreeing = |text| {
        check(&format!(
            "conjunction: and\ncoordination: {{agreement: {{rule: subject, changes: [n], as: {{{text}: {{}}}}}}}}"
        ))
    };
    agreeing("we").exits(0);
    agreeing("they").exits(2).says("\"they\" is no phrase of `subject`");
}

#[test]
fn a_template_has_only_fields_that_it_can_fill() {
    drill("prompt: \"{text ___\"").exits(2).says("this `{` is never closed");
    drill("prompt: \"{subject} ___\"").exits(2).says("unknown attribute `subject`");
    let reason =
        |text| check(&format!("checks: {{c: {{rule: s, clashing: [n], free: [n], reasons: {{\"{text}\": {{}}}}}}}}"));
    reason("{subject} {found}").exits(0);
    reason("{letter}").exits(2).says("unknown attribute `letter`");
    check("checks: {c: {rule: s, written: s, free: [n], reasons: {x: {}}}}")
        .exits(2)
        .says("means nothing without `clashing`");
}

#[test]
fn a_paradigm_cites_attributes_of_its_table() {
    let paradigm = "paradigm: {rule: s, table: t, cite: [n], rows: l, columns: l}";
    check(&format!("tables: {{t: [{{lemma: a}}]}}\nlabels: {{l: {{x: {{}}}}}}\n{paradigm}"))
        .exits(2)
        .says("attribute of this table `n`");
}

#[test]
fn a_misspelt_scope_is_named() {
    check("  t: subject as actor {n=$actr.n}").exits(2).says("unknown scope `actr`").says("did you mean `actor`?");
}

#[test]
fn a_table_file_is_not_misread_in_silence() {
    let table = |bytes: &[u8], options| {
        let grammar = Folder::new()
            .with("g.yaml", "format: 1\nstart: s\nrules: {s: t.w}\ntables: {t: {file: t.csv, required: [w]}}");
        grammar.with("t.csv", bytes).run(&format!("generate --grammar g.yaml {options}"))
    };
    table(b"", "").exits(2).says("t.csv is empty");
    table(b"w\nbr\xf8d", "").exits(0).says("t.csv is not UTF-8; read as ISO-8859-3, it has `ĝ`");
    table(b"w\ncaf\xe9", "--strict").exits(0).prints("café");
}

#[test]
fn mending_needs_a_way_to_make_a_mistake() {
    let checks = "checks: {c: {rule: s, clashing: [n], free: [n], reasons: {x: {}}}}";
    let drills = "drills: {d: {title: T, instructions: I, rule: s, prompt: ___, mend: yes}}";
    check(&format!("{checks}\n{drills}")).exits(2).says("give this drill `near`");
}

#[test]
fn a_list_of_labels_does_not_use_itself() {
    check("labels: {a: {\"{b}\": {}}, b: {\"{a}\": {}}}").exits(2).says("limit of 8 levels");
}
