//! The addresses, and what guards them all: the host, the limits and the content security policy.

use std::net::IpAddr;
use std::time::Duration;

use axum::Router;
use axum::body::to_bytes;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};
use tokio::sync::Semaphore;
use tokio::time::timeout;

use super::params::Params;
use super::visit::{Site, Visit, refusal};
use super::{check, choices, look_up, practise, worksheet};

const LARGEST_BODY: usize = 1 << 20;
const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// Each has a thread of its own, so a slow one shares the cores with the others and does not stop them.
static AT_WORK: Semaphore = Semaphore::const_new(16);

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

pub fn router(site: &'static Site) -> Router {
    let page = |work: fn(&Visit) -> Response| move |request| answer(site, request, work);
    let file =
        |kind: &'static str, text: &'static str| get(move || async move { ([(header::CONTENT_TYPE, kind)], text) });
    Router::new()
        .route("/", get(page(worksheet::page)))
        .route("/sheet", get(page(worksheet::download)))
        .route("/word-list", post(page(choices::upload)))
        .route("/look-up", get(page(look_up::page)))
        .route("/complete", get(page(look_up::complete)))
        .route("/practise", get(page(practise::page)))
        .route("/check", get(page(check::page)).post(page(check::page)))
        .route("/page.css", file("text/css; charset=utf-8", include_str!("page.css")))
        .route("/page.js", file("text/javascript; charset=utf-8", include_str!("page.js")))
        .route("/icon.svg", file("image/svg+xml", include_str!("icon.svg")))
        .fallback(|| async { refusal(StatusCode::NOT_FOUND, "There is no such page.") })
        .layer(middleware::from_fn_with_state(site, guard))
}

/// A page on another site can point a name of its own at this computer, but cannot hide that name.
fn is_own(host: &str) -> bool {
    let name = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok()).map_or(host, |(name, _)| name);
    name.eq_ignore_ascii_case("localhost")
        || name.trim_matches(['[', ']']).parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}

async fn guard(State(site): State<&'static Site>, request: Request, next: Next) -> Response {
    let host = request.headers().get(header::HOST).and_then(|host| host.to_str().ok());
    let mut response = if site.address.ip().is_loopback() && !host.is_some_and(is_own) {
        refusal(StatusCode::FORBIDDEN, "This page answers only at localhost. For a classroom, start it with --host.")
    } else {
        let late = || {
            refusal(StatusCode::SERVICE_UNAVAILABLE, "That passed the limit of 30 seconds. Ask for less, or try again.")
        };
        timeout(LONGEST_WAIT, next.run(request)).await.unwrap_or_else(|_| late())
    };
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "no-referrer"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

async fn answer(site: &'static Site, request: Request, work: fn(&Visit) -> Response) -> Response {
    let params = Params::new(request.uri().query().unwrap_or_default().as_bytes());
    let announced =
        request.headers().get(header::CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse::<u64>().ok());
    let fits = announced.is_none_or(|length| length <= LARGEST_BODY as u64);
    let Some(body) = (if fits { to_bytes(request.into_body(), LARGEST_BODY).await.ok() } else { None }) else {
        return refusal(StatusCode::PAYLOAD_TOO_LARGE, "That passes the limit of 1 MB for a request.");
    };
    let turn = AT_WORK.acquire().await;
    let done = tokio::task::spawn_blocking(move || (work(&Visit { site, params, body }), drop(turn)).0).await;
    done.unwrap_or_else(|_| refusal(StatusCode::INTERNAL_SERVER_ERROR, "Something went wrong with that request."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_loopback_names_are_own() {
        assert!(["localhost", "LocalHost:80", "127.0.0.1:8356", "[::1]:8356", "[::1]"].into_iter().all(is_own));
        assert!(!["example.test", "localhost.example.test:80", "127.0.0.1.example.test", ""].into_iter().any(is_own));
    }
}
