//! Check a text.

use axum::http::StatusCode;
use axum::response::Response;
use kelma::Mistake;
use maud::{Markup, html};

use super::layout::{self, Tab, language, letters, messages, sentence};
use super::params::Params;
use super::visit::{self, Visit};

const LONGEST_TEXT: usize = 30_000;

pub fn page(visit: &Visit) -> Response {
    let (grammar, form) = (&visit.site.grammar, Params::new(&visit.body));
    let text = form.get("text").unwrap_or_default().replace("\r\n", "\n");
    let outcome = match text.chars().count() {
        _ if !grammar.has_checks() => Err("This grammar knows no mistakes.".into()),
        0 if !visit.body.is_empty() => Err("Type or paste a text first.".into()),
        length if length > LONGEST_TEXT => {
            Err(format!("That passes the limit of {LONGEST_TEXT} characters. Check it in parts."))
        }
        _ => grammar.mistakes(&text).map_err(|error| sentence(&error.to_string())),
    };
    let main = html! {
        h1 { "Check a text" }
        div.single {
            form.panel action="/check" method="post" data-live="submit" {
                label for="text" { "Type or paste it here" }
                textarea #text name="text" rows="7" lang=(language(grammar)) spellcheck="false" aria-describedby="text-messages" { "\n" (text) }
                (messages("text-messages", outcome.as_ref().err().map(String::as_str)))
                div.spread { (letters(grammar, "text")) button.primary { "Check" } }
            }
            section #result data-renewed aria-label="The mistakes" {
                @if let Some(mistakes) = outcome.as_ref().ok().filter(|_| !text.is_empty()) { (report(&text, mistakes, language(grammar))) }
            }
        }
    };
    visit::page(
        if outcome.is_ok() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY },
        layout::page(Some(Tab::Check), "Check a text", main),
    )
}

fn report(text: &str, mistakes: &[Mistake], language: &str) -> Markup {
    let summary = match mistakes.len() {
        0 => "No mistake found".into(),
        1 => "1 mistake".into(),
        count => format!("{count} mistakes"),
    };
    let starts = [0].into_iter().chain(mistakes.iter().map(|mistake| mistake.range().end));
    html! {
        div.card data-status=(summary) {
            h2 { (summary) }
            p.essay lang=(language) {
                @for (index, start) in starts.enumerate() {
                    @match mistakes.get(index) {
                        Some(own) => {
                            (text[start..own.range().start])
                            mark title=(own.reason()) { del { (own.found()) } " " ins { (own.expected()) } sup { (index + 1) } }
                        }
                        None => (text[start..]),
                    }
                }
            }
            ol.reasons { @for own in mistakes { li { b lang=(language) { (own.found()) } " — " (own.reason()) } } }
            p.aside { "Only the mistakes that kelma is sure of are marked. The text may have others." }
        }
    }
}
