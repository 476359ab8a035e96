//! What a page is given, and what it gives back.

use std::net::SocketAddr;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use kelma::Grammar;
use maud::{Markup, html};

use super::layout::{self, Tab};
use super::params::Params;
use crate::args::Shared;

/// What every request sees.
pub struct Site {
    pub shared: Shared,
    pub grammar: Grammar,
    pub address: SocketAddr,
}

/// A request as a page sees it.
pub struct Visit {
    pub site: &'static Site,
    pub params: Params,
    pub body: axum::body::Bytes,
}

pub fn page(status: StatusCode, markup: Markup) -> Response {
    (status, axum::response::Html(markup.into_string())).into_response()
}

pub fn refusal(status: StatusCode, why: &str) -> Response {
    page(status, layout::page(None::<Tab>, "Sorry", html! { h1 { "Sorry" } p #refusal { (why) } }))
}
