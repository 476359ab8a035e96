//! What the parser and the generator promise beyond the laws: laziness, cost, and depth.
//! Cost is tested by work limits, never by the clock.

use itertools::Itertools;
use kelma::combinator::*;
use kelma::{Builder, Count, Engine, Error, Grammar, Query};

fn grammar(body: &str) -> Grammar {
    Grammar::from_yaml(&format!("format: 1\nstart: s\nrules:\n  s: |\n    {body}")).unwrap()
}

fn first(query: &Query<'_>, n: usize) -> Vec<String> {
    query.generate().take(n).map(|phrase| phrase.unwrap().to_string()).collect()
}

#[test]
fn the_first_parse_does_not_pay_for_the_others() {
    let grammar = grammar(r#"("a" | "a")*"#);
    let text = "a".repeat(100);
    let mut parses = grammar.start().engine(Engine::Descent).work_limit(1000).parse(&text);
    assert!(parses.next().unwrap().is_ok());
    assert!(matches!(parses.last(), Some(Err(Error::WorkLimit { .. }))));
}

#[test]
fn descent_names_the_left_recursion_that_it_refuses() {
    let error =
        grammar("t \"a\" | \"b\"\n  t: s").start().engine(Engine::Descent).parse("b").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "the descent engine cannot run left recursion: s -> t -> s");
}

/// Whether 10,000 letters parse in `steps` for each.
fn is_linear(body: &str, engine: Engine, steps: u64) -> bool {
    grammar(body)
        .start()
        .engine(engine)
        .work_limit(steps * 10_000)
        .count_parses(&"a".repeat(10_000))
        .is_ok_and(|count| count == 1u8.into())
}

#[test]
fn recursion_on_either_side_is_linear() {
    assert!(is_linear(r#"s "a" | "a""#, Engine::Earley, 20));
    assert!(is_linear("t \"a\"\n  t: one u | \"\"\n  u: t", Engine::Earley, 20));
    assert!(is_linear(r#""a" s | """#, Engine::Descent, 20));
}

#[test]
fn a_look_back_does_not_pay_for_the_text_behind_it() {
    for engine in [Engine::Descent, Engine::Earley] {
        assert!(is_linear(r#"("a" behind("a"+) not_behind("a"* "b" "c"*))*"#, engine, 60));
    }
}

#[test]
fn completions_are_the_phrases_that_begin_so() {
    let english = Grammar::builtin("english").unwrap();
    let query = english.rule("noun_phrase").unwrap();
    for prefix in ["", "a", "an ", "the big c", "a o", "dogs", "dogs "] {
        let all = query.generate().map(Result::unwrap).filter(|phrase| phrase.text().starts_with(prefix));
        assert_eq!(query.complete(prefix).map(Result::unwrap).sorted().collect_vec(), all.sorted().collect_vec());
    }
    assert_eq!(grammar(r#""a"+ | "b""#).start().complete("b").count(), 1);
}

#[test]
fn a_failure_says_how_far_and_what_was_expected() {
    let grammar = grammar(r#""a" {n=1} ("b" | "c" ("d" | end) | "cx" {n=2})"#);
    let mismatch = |text| {
        let [descent, earley] =
            [Engine::Descent, Engine::Earley].map(|engine| grammar.start().engine(engine).parse(text).mismatch());
        assert_eq!(descent, earley);
        descent.to_string()
    };
    assert_eq!(mismatch("x"), r#"at the start: expected "a""#);
    assert_eq!(mismatch("ace"), r#"after "ac": expected "d" or the end of the text"#);
    assert_eq!(mismatch("acx"), r#"after "acx": n cannot be both 1 and 2"#);
}

fn lexicon(size: usize) -> Grammar {
    let words = (0..size).map(|n| format!("w{n}x")).collect_vec();
    let rows = words.iter().map(|word| [word.as_str()]).collect_vec();
    let body = (text("n") | text("t")) + column("words", "lemma") + opt(text("u"));
    Builder::new("s").table("words", ["lemma"], &rows).rule("s", body).build().unwrap()
}

#[test]
fn one_word_costs_the_same_among_a_hundred_or_ten_thousand() {
    let least_work = |grammar: &Grammar| {
        let query = grammar.start().filter("lemma", &["w42x"]).unwrap();
        let lists = |&steps: &u64| query.clone().work_limit(steps).generate().filter(Result::is_ok).count() == 4;
        let parses = |&steps: &u64| query.clone().work_limit(steps).parse("tw42xu").all(|parse| parse.is_ok());
        ((1..200).find(lists).unwrap(), (1..200).find(parses).unwrap())
    };
    assert_eq!(least_work(&lexicon(100)), least_work(&lexicon(10_000)));
}

#[test]
fn endless_languages_come_fairly_and_shortest_first() {
    let grammar = grammar(r#""a"+ | "b" s "c""#);
    assert_eq!(first(&grammar.start(), 6).iter().map(String::len).collect_vec(), [1, 2, 3, 3, 4, 4]);
    assert!(first(&grammar.start(), 9).contains(&"bbacc".into()));
    assert_eq!(grammar.start().count(), Count::Infinite);
}

#[test]
fn a_loop_that_conditions_cut_is_finite() {
    let grammar = grammar(r#""a"* not_behind("aaa")"#);
    assert_eq!(grammar.start().max_length(9).count(), Count::Exact(3u8.into()));
    assert_eq!(grammar.start().count(), Count::Exact(3u8.into()));
    assert_eq!(first(&grammar.start(), 9).len(), 3);
}

#[test]
fn conditions_may_be_context_sensitive() {
    let yaml = r#"
format: 1
start: s
rules:
  s: |
    ahead(ab "c") "a"+ bc
  ab: |
    "a" ab? "b"
  bc: |
    "b" bc? "c"
"#;
    let grammar = Grammar::from_yaml(yaml).unwrap();
    assert_eq!(first(&grammar.start(), 3), ["abc", "aabbcc", "aaabbbccc"]);
}

#[test]
fn a_count_that_is_too_costly_is_a_bound() {
    let doubled = grammar(r#"w:("a" | "b")+ $w"#);
    assert!(matches!(doubled.start().work_limit(20_000).count(), Count::AtLeast(found) if found > 2u8.into()));
    let wide = grammar(&format!("w:({}) $w", r#"("a" | "b") "#.repeat(40)));
    assert_eq!(wide.start().work_limit(20_000).count(), Count::AtMost((1u64 << 40).into()));
}

#[test]
fn a_very_ambiguous_grammar_gives_each_phrase_once() {
    let grammar = grammar(r#""a" s s | """#);
    assert_eq!(first(&grammar.start(), 40), (0..40).map(|n| "a".repeat(n)).collect_vec());
    assert_eq!(grammar.start().sample(30, 1).unwrap().iter().unique().count(), 30);
    assert_eq!(grammar.start().max_length(10).count(), Count::Exact(23_714u32.into()));
}

#[test]
fn scopes_nest_through_recursion() {
    let grammar = grammar(r#""a" {n=1} (s as next)?"#);
    let query = grammar.start().filter("next.next.n", &["1"]).unwrap();
    let phrase = query.generate().next().unwrap().unwrap();
    assert_eq!((phrase.text(), phrase.attributes().to_string().as_str()), ("aaa", "n=1 next.n=1 next.next.n=1"));
}

#[test]
fn folding_holds_in_both_directions() {
    let yaml = "format: 1\nstart: s\nfold: [case, spaces]\nrules:\n  s: |\n    _? \"Żeb\" _ _? c:one ahead(end) behind(\"b \" $c) behind(\"z\")\n  t: |\n    \"z\"";
    let grammar = Grammar::from_yaml(yaml).unwrap();
    assert_eq!(first(&grammar.start(), 9), ["Żeb z"]);
    let parse = grammar.start().parse(" z\u{307}EB \t z ").next().unwrap().unwrap();
    assert_eq!(parse.tree().root().text(), "Żeb z");
}

#[test]
fn a_word_may_be_among_those_of_another_attribute() {
    let grammar = grammar(r#"{eats="fish meat"} {food=fish|fruit|meat|fi} is(food in $eats) $food"#);
    assert_eq!(first(&grammar.start(), 9), ["fish", "meat"]);
    assert_eq!(grammar.start().round_trip(9, 0).unwrap().counterexample(), None);
}

#[test]
fn a_failed_round_trip_is_shrunk() {
    // A combining dot joins the z before it when the text is read back.
    let grammar = grammar("(\"q\" | \"z\" | \"\u{307}\")*");
    assert_eq!(grammar.start().round_trip(100, 0).unwrap().counterexample().unwrap().text(), "z\u{307}");
}

#[test]
fn derived_columns_yield_to_a_rows_own_cells() {
    let yaml = r#"
format: 1
start: s
forms:
  swap: |
    / a:arb "o" b:rem => $a "e" swap($b)
    / w:rem => $w
  plural: |
    / w:rem, "strong" => swap($w)
    / w:(arb "x"), rem => never($w)
    / w:rem, rem => $w "s"
  never: |
    "" => ""
tables:
  nouns:
    columns: [lemma, kind, plural]
    rows: [[goose, strong], [ox, weak, oxen|oxes], [fox, weak], [sheep, weak, "-"], [1], [no]]
    derive:
      plural: plural($lemma, $kind)
rules: {s: nouns.plural}
"#;
    assert_eq!(first(&Grammar::from_yaml(yaml).unwrap().start(), 9), ["geese", "oxen", "oxes", "foxs", "1s", "nos"]);
}
