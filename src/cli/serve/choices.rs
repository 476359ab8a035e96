//! The choice of exercises, which a worksheet and a practice share: its form, and what it asks for.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use itertools::Itertools;
use kelma::{Diagnostic, Error, Grammar, WordList};
use maud::{Markup, html};

use super::layout::{language, letters, messages, sentence};
use super::params::{Field, Params, Problem};
use super::visit::Visit;
use crate::failure::Failure;
use crate::worksheet::{Order, Worksheet};

const MOST_OF_A_KIND: u64 = 50;
const MOST_IN_ALL: usize = 200;
/// A list must fit in an address.
const LONGEST_LIST: usize = 12_000;
pub const WORK_LIMIT: u64 = 3_000_000;

/// The name of the field that filters by an attribute.
pub fn filter_field(name: &str) -> String {
    format!("where.{name}")
}

fn said(fault: &Diagnostic) -> String {
    let row = fault.line().map_or(String::new(), |line| format!("row {line}: "));
    format!("{} {}", sentence(&(row + fault.message())), sentence(fault.hint()))
}

fn too_long() -> String {
    format!("The list passes the limit of {LONGEST_LIST} characters for this page. The command line takes longer ones.")
}

/// Gives the text of an uploaded file, for the box that holds the list.
pub fn upload(visit: &Visit) -> Response {
    match WordList::from_bytes("the file", &visit.body) {
        Ok(list) if list.text().len() > LONGEST_LIST => (StatusCode::PAYLOAD_TOO_LARGE, too_long()),
        Ok(list) => (StatusCode::OK, list.text().into()),
        Err(Error::Load(faults)) => (StatusCode::UNPROCESSABLE_ENTITY, faults.iter().map(said).join(" ")),
        Err(error) => (StatusCode::UNPROCESSABLE_ENTITY, error.to_string()),
    }
    .into_response()
}

/// Makes the exercises that the fields ask for, and gives them to `then`. What is wrong, or only
/// worth knowing, goes into `problems`.
pub fn dealt<T>(
    visit: &Visit,
    problems: &mut Vec<Problem>,
    then: impl FnOnce(&Worksheet<'_>) -> Result<T, Failure>,
) -> Option<T> {
    const MOST_SAID: usize = 5;
    let own = visit.params.get("words").map(|list| {
        if list.len() > LONGEST_LIST {
            return Err(Failure::Usage(too_long()));
        }
        Ok(visit.site.shared.builder()?.words(None, WordList::new("the list", list)).build()?)
    });
    let faults = match &own {
        Some(Ok(grammar)) => grammar.warnings().iter().map(said).collect(),
        Some(Err(Failure::Library(Error::Load(faults)))) => faults.iter().map(said).collect(),
        other => other.iter().filter_map(|own| own.as_ref().err()).map(ToString::to_string).collect_vec(),
    };
    problems.extend(faults.iter().take(MOST_SAID).map(|fault| Field::Words.has(fault)));
    problems.extend(
        (faults.len() > MOST_SAID).then(|| Field::Words.has(format_args!("and {} more", faults.len() - MOST_SAID))),
    );
    let own = own.transpose().ok()?;
    let sheet = deal(own.as_ref().unwrap_or(&visit.site.grammar), &visit.params, problems)
        .map_err(|problem| problems.push(problem))
        .ok()?;
    then(&sheet).map_err(|failure| problems.push(Field::Size.has(failure))).ok()
}

fn deal<'g>(grammar: &'g Grammar, params: &Params, problems: &mut Vec<Problem>) -> Result<Worksheet<'g>, Problem> {
    let order = Order {
        kinds: params.all("kind").unique().map(String::from).collect(),
        n: params.number("n", "the number of exercises", 1..=MOST_OF_A_KIND)?.unwrap_or(10) as usize,
        seed: params.number("seed", "the seed", 0..=u64::MAX)?.unwrap_or(0),
        title: params.get("title").map(|title| title.chars().take(200).collect()),
        language: params.get("language").map(String::from),
        choices: params.number("choices", "the number of choices", 2..=8)?.map(|count| count as usize),
        versions: params.number("versions", "the number of versions", 1..=6)?.unwrap_or(1) as usize,
        replaced: params.numbers("replace").take(MOST_IN_ALL).collect(),
    };
    let kinds: Vec<_> = order
        .kinds
        .iter()
        .map(|name| grammar.drill_kind(Some(name)))
        .try_collect()
        .map_err(|error| Field::Kinds.has(error))?;
    if kinds.is_empty() {
        return Err(Field::Kinds.has("choose at least one kind of exercise"));
    }
    if kinds.len() * order.n * order.versions > MOST_IN_ALL {
        return Err(Field::Size.has(format_args!("that passes the limit of {MOST_IN_ALL} exercises in all")));
    }
    let mut query = grammar.start().work_limit(WORK_LIMIT);
    for filter in grammar.drill_filters() {
        let field = filter_field(filter.name());
        let values = params.all(&field).collect_vec();
        if values.is_empty() {
            continue;
        }
        query = query.filter(filter.name(), &values).map_err(|error| Field::Filters.has(error))?;
        if !kinds.iter().any(|kind| kind.uses(filter.name())) {
            problems.push(
                Field::Filters.has(format_args!("“{}” does not apply to these kinds of exercise", filter.title())),
            );
        }
    }
    let sheet = Worksheet::new(grammar, &query, &[], order).map_err(|failure| Field::Filters.has(failure))?;
    if sheet.items().next().is_none() {
        return Err(Field::Filters.has("no exercise fits all these choices. Take one of them away"));
    }
    problems.extend(sheet.notes.iter().map(|note| Field::Size.has(note)));
    Ok(sheet)
}

/// The fields. `more` stands beside the number of exercises.
pub fn fields(grammar: &Grammar, params: &Params, problems: &[Problem], more: Markup) -> Markup {
    let beside =
        |id, field| messages(id, problems.iter().filter(|own| own.field == field).map(|own| own.message.as_str()));
    let wording = grammar.wording(None).ok();
    let (common, rest): (Vec<_>, Vec<_>) = grammar.drill_filters().enumerate().partition(|(index, _)| *index < 3);
    let filter = |(_, filter): &(usize, kelma::DrillFilter<'_>)| {
        let field = filter_field(filter.name());
        chips(filter.title(), &field, filter.values().iter().copied(), params, "filters-messages")
    };
    let is_used = |(_, own): &(usize, kelma::DrillFilter<'_>)| params.get(&filter_field(own.name())).is_some();
    html! {
        (chips("Exercises", "kind", grammar.drill_kinds().filter_map(|kind| Some((kind.name(), kind.title(wording?)))), params, "kinds-messages"))
        (beside("kinds-messages", Field::Kinds))
        @for own in &common { (filter(own)) }
        @if !rest.is_empty() {
            details open[rest.iter().any(is_used)] { summary { "More choices" } @for own in &rest { (filter(own)) } }
        }
        (beside("filters-messages", Field::Filters))
        details open[params.get("words").is_some()] {
            summary { "Your own words" }
            label for="words" { "One on each line" }
            textarea #words name="words" rows="5" lang=(language(grammar)) spellcheck="false" autocapitalize="off" aria-describedby="words-messages" {
                "\n" (params.get("words").unwrap_or_default())
            }
            (letters(grammar, "words"))
            label.scripted { "Or a file: Excel, CSV or text" input #upload type="file" accept=".xlsx,.csv,.tsv,.txt" aria-describedby="words-messages"; }
            (beside("words-messages", Field::Words))
        }
        div.row {
            label { "How many of each"
                input type="number" name="n" min="1" max=(MOST_OF_A_KIND) value=(params.get("n").unwrap_or("10")) aria-describedby="size-messages";
            }
            (select("Answers", "choices", [("", "written"), ("3", "3 to choose from"), ("4", "4 to choose from")], params))
            (select("Instructions", "language", grammar.languages().filter_map(|tag| Some((tag, grammar.wording(Some(tag)).ok()?.get("language")?))), params))
            (more)
        }
        (beside("size-messages", Field::Size))
    }
}

fn chips<'a>(
    title: &str,
    field: &str,
    values: impl Iterator<Item = (&'a str, &'a str)>,
    params: &Params,
    messages: &str,
) -> Markup {
    html! {
        fieldset.chips aria-describedby=(messages) {
            legend { (title) }
            @for (value, label) in values {
                label { input type="checkbox" name=(field) value=(value) checked[params.has(field, value)]; span { (label) } }
            }
        }
    }
}

pub fn select<'a>(
    title: &str,
    field: &str,
    values: impl IntoIterator<Item = (&'a str, &'a str)>,
    params: &Params,
) -> Markup {
    html! {
        label { (title)
            select name=(field) {
                @for (value, label) in values { option value=(value) selected[params.has(field, value)] { (label) } }
            }
        }
    }
}
