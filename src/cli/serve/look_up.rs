//! Look up a form, a word, a meaning or a phrase.

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use itertools::Itertools;
use kelma::{Attributes, Error, Grammar, Paradigm, Parse, Phrase, Subtree};
use maud::{Markup, html};

use super::choices::{WORK_LIMIT, filter_field, select};
use super::layout::{self, Tab, language, letters, messages, sentence};
use super::params::Params;
use super::visit::{self, Visit};
use crate::json::json;

const LONGEST_TEXT: usize = 200;
const MOST_SHOWN: usize = 8;

fn link(text: &str) -> String {
    Params::default().with("q", text).address("/look-up")
}

/// A JSON list of texts, each with its meaning: words of the lexicon, or else phrases.
pub fn complete(visit: &Visit) -> Response {
    let (grammar, typed) =
        (&visit.site.grammar, visit.params.get("q").filter(|text| text.len() <= LONGEST_TEXT).unwrap_or_default());
    let mut found = grammar
        .suggest(typed)
        .into_iter()
        .take(MOST_SHOWN)
        .map(|(word, meaning)| (word.to_owned(), meaning))
        .collect_vec();
    if found.is_empty() && typed.chars().count() > 2 {
        let phrases =
            grammar.start().work_limit(WORK_LIMIT / 4).complete(typed).map_while(Result::ok).take(8 * MOST_SHOWN);
        found.extend(phrases.map(|phrase| phrase.to_string()).unique().take(MOST_SHOWN).map(|text| (text, "")));
    }
    ([(header::CONTENT_TYPE, "application/json")], json(&found)).into_response()
}

pub fn page(visit: &Visit) -> Response {
    let (grammar, params) = (&visit.site.grammar, &visit.params);
    let typed = params.get("q").unwrap_or_default();
    let outcome = match typed.trim().trim_end_matches(['.', '!', '?']) {
        "" => Ok(html! {}),
        text if text.chars().count() > LONGEST_TEXT => {
            Err(format!("That passes the limit of {LONGEST_TEXT} characters."))
        }
        text => found(grammar, text, params).map_err(|error| sentence(&error.to_string())).flatten(),
    };
    let main = html! {
        h1 { "Look up" }
        div.single {
            form.panel action="/look-up" role="search" {
                label for="q" { "A word in any form, its meaning, or a phrase" }
                div.entry {
                    input #q type="search" name="q" value=(typed) list="completions" maxlength=(LONGEST_TEXT) autofocus[typed.is_empty()]
                        autocomplete="off" autocapitalize="off" spellcheck="false" aria-describedby="q-messages";
                    button.primary { "Look up" }
                }
                datalist #completions {}
                (messages("q-messages", outcome.as_ref().err().map(String::as_str)))
                (letters(grammar, "q"))
            }
            section #result data-renewed aria-label="What was found" { @if let Ok(result) = &outcome { (result) } }
        }
    };
    visit::page(StatusCode::OK, layout::page(Some(Tab::LookUp), if typed.is_empty() { "Look up" } else { typed }, main))
}

/// All that is known of a text, or why there is nothing.
fn found(grammar: &Grammar, text: &str, params: &Params) -> Result<Result<Markup, String>, Error> {
    let (query, suggested) = (grammar.start().work_limit(WORK_LIMIT), grammar.suggest(text));
    let parses = |text: &str| query.parse(text).take(MOST_SHOWN).collect::<Result<Vec<_>, _>>();
    let mut all = parses(text)?;
    let is_phrase = text.contains([' ', '-']);
    let mut words = if is_phrase && !all.is_empty() {
        Vec::new()
    } else {
        grammar.look_up(text).map_or(Vec::new(), |own| own.words().into())
    };
    let readings = if is_phrase && all.is_empty() {
        query.coordinator().and_then(|own| own.split(text)).unwrap_or_default()
    } else {
        Vec::new()
    };
    if all.is_empty() && is_phrase && !suggested.iter().any(|(_, meaning)| meaning.contains(text)) {
        words.clear();
    }
    if let Some((word, _)) = suggested
        .first()
        .filter(|(_, meaning)| all.is_empty() && meaning.split(';').any(|own| own.trim().eq_ignore_ascii_case(text)))
    {
        all = parses(word)?;
    }
    if all.is_empty() && words.is_empty() && readings.is_empty() && suggested.is_empty() {
        return Ok(Err(match (grammar.mistakes(text)?.first(), grammar.look_up(text)) {
            (Some(mistake), _) => format!("“{}” is a mistake: {}", mistake.found(), mistake.reason()),
            (_, Err(Error::Unknown { hint, .. })) if !is_phrase => {
                format!("“{text}” is not a word that kelma knows. {}", sentence(&hint))
            }
            _ => format!(
                "kelma could read as far as “{}”, and no further.",
                query.parse(text).mismatch().parsed().trim()
            ),
        }));
    }
    let tables: Vec<_> = words.iter().take(3).map(|word| paradigms(grammar, word, params, text)).try_collect()?;
    Ok(Ok(html! {
        @if !all.is_empty() { ol.card.analyses { @for parse in &all { li { (analysis(grammar, parse)) } } } }
        @for reading in readings.iter().take(MOST_SHOWN) {
            div.card { h2 { "As simple sentences" } ul lang=(language(grammar)) { @for own in reading.sentences() { li { a href=(link(own)) { (own) } } } } }
        }
        @if !tables.is_empty() {
            form.row.panel action="/look-up" data-live="change" {
                input type="hidden" name="q" value=(text);
                @for filter in grammar.drill_filters().filter(|own| own.varies_paradigm() && own.values().len() > 2) {
                    (select(filter.title(), &filter_field(filter.name()), filter.values().iter().copied(), params))
                }
                button.unscripted { "Show" }
            }
        }
        @for table in tables { (table) }
        @if suggested.iter().any(|(word, _)| *word != text) {
            div.card { h2 { "Other words" } ul.related { @for (word, meaning) in suggested.iter().filter(|(word, _)| *word != text).take(12) {
                li { a href=(link(word)) lang=(language(grammar)) { (word) } " " small { (meaning) } }
            } } }
        }
    }))
}

fn analysis(grammar: &Grammar, parse: &Parse) -> Markup {
    let (tree, lines) = (parse.tree(), grammar.describe(parse.attributes()));
    // A piece is named for the innermost rule that it is all of. What a table spells is a stem.
    let name = |leaf: Subtree<'_>| {
        tree.branches().skip(1).filter(|own| own.range() == leaf.range()).last().and_then(Subtree::name)
    };
    let leaves = std::iter::successors(Some(vec![tree.root()]), |level| {
        let deeper =
            level.iter().flat_map(|&own| if own.name().is_some() { own.children().collect() } else { vec![own] });
        level.iter().any(|own| own.name().is_some()).then(|| deeper.collect())
    });
    html! {
        @if tree.root().text().contains(' ') {
            div.tree tabindex="0" role="group" aria-label="The tree" { ul { (branch(tree.root(), language(grammar))) } }
        } @else {
            p.pieces {
                @for (index, leaf) in leaves.last().unwrap_or_default().into_iter().enumerate() {
                    @let name = name(leaf).unwrap_or_default();
                    span class=(if name.contains('.') { "stem".into() } else { format!("affix-{}", index % 3) }) {
                        b lang=(language(grammar)) { (leaf.text()) } small { (if name.contains('.') { "stem".into() } else { name.replace('_', " ") }) }
                    }
                }
            }
        }
        @for line in &lines { p { (line) } }
        @if lines.is_empty() { p { (parse.attributes()) } }
    }
}

fn branch(tree: Subtree<'_>, language: &str) -> Markup {
    html! {
        @match tree.name().filter(|name| !name.contains('.')) {
            _ if tree.text().trim().is_empty() => {},
            Some(name) => li { span { (name.replace('_', " ")) } ul { @for child in tree.children() { (branch(child, language)) } } },
            None => li { b lang=(language) { (tree.text().trim()) } },
        }
    }
}

/// A choice between two values shows both, side by side.
fn paradigms(grammar: &Grammar, word: &Attributes, params: &Params, typed: &str) -> Result<Markup, Error> {
    let mut query = grammar.start().work_limit(WORK_LIMIT);
    for filter in grammar.drill_filters().filter(|own| own.varies_paradigm()) {
        let both = filter.values().iter().map(|own| own.0).filter(|_| filter.values().len() <= 2);
        let values = params.get(&filter_field(filter.name())).into_iter().chain(both).collect_vec();
        query = if values.is_empty() { query } else { query.filter(filter.name(), &values)? };
    }
    let tables = query.paradigms(word)?;
    Ok(html! {
        div.card {
            h2 lang=(language(grammar)) { (tables.first().map_or_else(|| grammar.describe(word).join(" "), |own| own.title().into())) }
            @if tables.is_empty() { p { "It has no such forms." } }
            div.grids { @for own in &tables { (table(own, language(grammar), typed)) } }
        }
    })
}

fn table(paradigm: &Paradigm, language: &str, typed: &str) -> Markup {
    html! {
        div.wide tabindex="0" role="group" aria-label=(paradigm.title()) { table {
            caption { (paradigm.about().join(", ")) }
            tr { td {} @for column in paradigm.columns() { th scope="col" { (column) } } }
            @for (label, cells) in paradigm.rows() {
                tr lang=(language) {
                    th scope="row" { (label) }
                    @for cell in cells {
                        @let forms = cell.standard().iter().map(Phrase::text).unique().join(", ");
                        td { @if forms == typed { mark { (forms) } } @else { (forms) } }
                    }
                }
            }
        } }
    }
}
