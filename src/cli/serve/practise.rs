//! Practise. The address holds the items that are still to do, and the score.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use itertools::Itertools;
use kelma::{DrillItem, Grammar, Mark};
use maud::{Markup, html};

use super::layout::{self, Tab, language, letters};
use super::params::Params;
use super::visit::{self, Visit};
use super::{choices, worksheet};
use crate::args::new_seed;
use crate::failure::Failure;
use crate::worksheet::Worksheet;

/// The fields that say how far a pupil has got.
const PROGRESS: [&str; 4] = ["asked", "right", "missed", "answer"];

pub fn page(visit: &Visit) -> Response {
    let (params, mut problems) = (&visit.params, Vec::new());
    let Some(seed) = params.get("seed") else {
        return Redirect::to(&worksheet::begun(visit).address("/practise")).into_response();
    };
    let card = choices::dealt(visit, &mut problems, |sheet| card(&visit.site.grammar, sheet, params));
    let status = if card.is_some() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    let main = html! {
        h1 { "Practise" }
        div.columns.result-first {
            section #result data-renewed aria-label="The exercise" {
                @match card { Some(card) => (card), None => div.empty { @for problem in &problems { p { (problem.message) } } } }
            }
            form.panel action="/practise" data-live="change" {
                (choices::fields(&visit.site.grammar, params, &problems, html! {}))
                input #seed type="hidden" name="seed" value=(seed) data-renewed;
                button.unscripted { "Start" }
            }
        }
    };
    visit::page(status, layout::page(Some(Tab::Practise), "Practise", main))
}

fn card(grammar: &Grammar, sheet: &Worksheet<'_>, params: &Params) -> Result<Markup, Failure> {
    let items = sheet
        .versions
        .iter()
        .take(1)
        .flatten()
        .flat_map(|part| part.items.iter().map(|item| (part.drill.kind(), item)))
        .collect_vec();
    let wording = grammar.wording(params.get("language"))?;
    let word = |key| wording.get(key).unwrap_or_default();
    let mut asked = params.numbers("asked").last().unwrap_or(0).min(items.len());
    let mut right = params.numbers("right").last().unwrap_or(0).min(asked);
    let mut missed = params.numbers("missed").filter(|&index| index < items.len()).unique().collect_vec();
    let current = |asked: usize, missed: &[usize]| (asked < items.len()).then_some(asked).or(missed.first().copied());
    let mut verdict = html! {};
    if let Some((index, answer)) = current(asked, &missed).zip(params.get("answer")) {
        let (item, mark) = (items[index].1, items[index].1.mark(answer)?);
        missed.retain(|&own| own != index);
        missed.extend((mark != Mark::Right).then_some(index));
        right += usize::from(mark == Mark::Right && index == asked);
        asked += usize::from(index == asked);
        verdict = marked(grammar, item, answer, &mark, &crate::worksheet::verdict(item, &mark, wording));
    }
    let base = params.without(&PROGRESS);
    let next = current(asked, &missed)
        .map(|index| sheet.choices(items[index].1).map(|choices| (items[index], choices)))
        .transpose()?;
    Ok(html! {
        div.card lang=(wording.language()) {
            div.score {
                progress max=(items.len()) value=(asked) aria-label="Exercises done" {}
                p #score { (word("score")) ": " b { (right) "/" (asked) } }
            }
            (verdict)
            @match next {
                Some(((kind, item), choices)) => form action="/practise" data-live="submit" {
                    @for (name, value) in base.pairs() { input type="hidden" name=(name) value=(value); }
                    input type="hidden" name="asked" value=(asked);
                    input type="hidden" name="right" value=(right);
                    input type="hidden" name="missed" value=(missed.iter().join(","));
                    @if asked == items.len() { p.again { (word("again")) } }
                    p #instructions { (kind.instructions(wording)) }
                    (question(grammar, item, &choices, word("check")))
                },
                None => p.done lang="en" { "That was all of them. "
                    a #another .button.primary href=(base.without(&["seed"]).with("seed", new_seed()).address("/practise")) data-live data-focus { "Other exercises" }
                },
            }
        }
    })
}

fn question(grammar: &Grammar, item: &DrillItem<'_>, choices: &[String], check: &str) -> Markup {
    let [before, after] = item.sides();
    html! {
        p #question lang=(language(grammar)) { (before) span.gap { span.unseen lang="en" { "blank" } } (after) }
        @if choices.is_empty() {
            div.entry {
                input #answer type="text" name="answer" required maxlength="300" aria-labelledby="instructions question" lang=(language(grammar))
                    autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" data-focus;
                button.primary { (check) }
            }
            (letters(grammar, "answer"))
        } @else {
            div.options role="group" aria-labelledby="instructions question" lang=(language(grammar)) {
                @for (index, choice) in choices.iter().enumerate() { button name="answer" value=(choice) data-focus[index == 0] { (item.printed(choice)) } }
            }
        }
    }
}

fn marked(grammar: &Grammar, item: &DrillItem<'_>, answer: &str, mark: &Mark, verdict: &str) -> Markup {
    let ([before, after], why) = (item.sides(), if let Mark::Wrong(why) = mark { why.as_deref() } else { None });
    html! {
        div #verdict .right[*mark == Mark::Right] .near[matches!(mark, Mark::Undotted(_))] data-status={ (verdict) " " (why.unwrap_or_default()) } {
            p lang=(language(grammar)) { (before) span.gap { (answer) } (after) }
            p { b { (verdict) } }
            @if let Some(why) = why { p #why lang="en" { (why) } }
        }
    }
}
