//! Make a worksheet.

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use itertools::Itertools;
use maud::{Markup, html};

use super::layout::{self, Tab};
use super::params::Params;
use super::visit::{self, Visit};
use super::{choices, preview};
use crate::args::new_seed;
use crate::failure::Failure;
use crate::format::Target;

const DOWNLOADS: [(Target, &str); 8] = [
    (Target::Pdf, "PDF"),
    (Target::Html, "Page to print"),
    (Target::Quiz, "Quiz"),
    (Target::Gift, "Moodle"),
    (Target::Anki, "Anki"),
    (Target::Csv, "Excel"),
    (Target::Text, "Text"),
    (Target::Json, "JSON"),
];

/// The fields of a first visit, with a seed and a kind.
pub fn begun(visit: &Visit) -> Params {
    let first = visit.site.grammar.drill_kinds().next().filter(|_| visit.params.get("kind").is_none());
    first
        .into_iter()
        .fold(visit.params.clone(), |params, kind| params.with("kind", kind.name()))
        .with("seed", new_seed())
}

pub fn page(visit: &Visit) -> Response {
    let (params, mut problems) = (&visit.params, Vec::new());
    let Some(seed) = params.get("seed") else { return Redirect::to(&begun(visit).address("/")).into_response() };
    let sheet = choices::dealt(visit, &mut problems, |sheet| Ok(sheet.sheet(false)?));
    let versions = choices::select("Versions", "versions", [("", "1"), ("2", "2"), ("3", "3"), ("4", "4")], params);
    let main = html! {
        h1 { "Make a worksheet" }
        div.columns {
            form.panel action="/" data-live="change" {
                (choices::fields(&visit.site.grammar, params, &problems, versions))
                label { "Title" input type="text" name="title" maxlength="200" value=[params.get("title")]; }
                input #seed type="hidden" name="seed" value=(seed) data-renewed;
                button.unscripted { "Show the sheet" }
                a.button.primary.to-result.scripted href="#result" { "See the sheet" }
            }
            section #result data-renewed aria-label="The sheet" data-status=(if sheet.is_some() { "The sheet is ready." } else { "There is no sheet." }) {
                @match &sheet {
                    Some(sheet) => { (tools(params)) (preview::sheet(sheet, params)) }
                    None => div.empty { @for problem in &problems { p { (problem.message) } } },
                }
            }
        }
    };
    visit::page(
        if sheet.is_some() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY },
        layout::page(Some(Tab::Worksheet), "Make a worksheet", main),
    )
}

fn tools(params: &Params) -> Markup {
    html! {
        div.tools {
            div role="group" aria-label="Download" {
                @for (target, name) in DOWNLOADS {
                    a.button.primary[target == Target::Pdf] href=(params.clone().with("format", target.name()).address("/sheet")) download {
                        span.unseen[target != Target::Pdf] { "Download " } (name)
                    }
                }
            }
            a #another .button href=(params.without(&["seed", "replace"]).with("seed", new_seed()).address("/")) data-live { "Other exercises" }
        }
    }
}

pub fn download(visit: &Visit) -> Response {
    let Some((target, _)) = DOWNLOADS.into_iter().find(|(target, _)| visit.params.has("format", &target.name())) else {
        let known = DOWNLOADS.iter().map(|(target, _)| target.name()).join(", ");
        return visit::refusal(StatusCode::BAD_REQUEST, &format!("The format must be one of {known}."));
    };
    let mut problems = Vec::new();
    let file = choices::dealt(visit, &mut problems, |sheet| match target.sheet() {
        Some(format) => Ok((format.media_type(), sheet.render(format)?)),
        None => Ok::<_, Failure>(("application/x-ndjson", sheet.json()?.into())),
    });
    let Some((kind, bytes)) = file else {
        return visit::refusal(StatusCode::UNPROCESSABLE_ENTITY, &problems.iter().map(|own| &own.message).join(" "));
    };
    let seed = visit.params.get("seed").and_then(|seed| seed.trim().parse::<u64>().ok()).unwrap_or(0);
    let name = format!("attachment; filename=\"kelma-{seed}.{}\"", target.extensions()[0]);
    ([(header::CONTENT_TYPE, kind), (header::CONTENT_DISPOSITION, &name)], bytes).into_response()
}
