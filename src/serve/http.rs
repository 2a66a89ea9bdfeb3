//! The routes of the preview, and who may use them.

use std::convert::Infallible;
use std::net::IpAddr;
use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, HOST};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::{self, Next};
use axum::response::sse::{Event, Sse};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use mime_guess::mime;
use tower_http::services::ServeFile;

use super::Shared;
use super::answer::{Answer, answer};

/// A web page could otherwise read the preview, by pointing a name of its own at this machine.
pub(super) struct AllowedHosts {
    named: String,
    is_loopback_only: bool,
}

impl AllowedHosts {
    pub(super) fn new(host: &str, address: IpAddr) -> AllowedHosts {
        AllowedHosts {
            named: host.to_ascii_lowercase(),
            is_loopback_only: address.is_loopback(),
        }
    }

    fn allow(&self, header: &str) -> bool {
        let without_port = header
            .rsplit_once(':')
            .filter(|(_, port)| port.bytes().all(|byte| byte.is_ascii_digit()));
        let host = without_port
            .map_or(header, |(host, _)| host)
            .to_ascii_lowercase();
        match host.trim_matches(['[', ']']).parse::<IpAddr>() {
            Ok(address) => address.is_loopback() || !self.is_loopback_only,
            Err(_) => host == self.named || host == "localhost" || host.ends_with(".localhost"),
        }
    }
}

pub(super) fn router(shared: Arc<Shared>, hosts: AllowedHosts) -> Router {
    let asset = |kind: &'static str, text: &'static str| {
        get(move || async move { ([(CONTENT_TYPE, kind)], text) })
    };
    Router::new()
        .route("/_mdtiles/live/changes", get(changes))
        .route(
            "/_mdtiles/live/live.js",
            asset("text/javascript; charset=utf-8", include_str!("live.js")),
        )
        .route(
            "/_mdtiles/live/live.css",
            asset("text/css; charset=utf-8", include_str!("live.css")),
        )
        .fallback(get(site_file))
        .layer(middleware::from_fn_with_state(Arc::new(hosts), guard))
        .with_state(shared)
}

async fn guard(State(hosts): State<Arc<AllowedHosts>>, request: Request, next: Next) -> Response {
    let host = request
        .headers()
        .get(HOST)
        .and_then(|host| host.to_str().ok());
    if !host.is_some_and(|host| hosts.allow(host)) {
        return (
            StatusCode::FORBIDDEN,
            "This preview answers only to localhost, its address, or the name given with --host.\n",
        )
            .into_response();
    }
    let mut response = next.run(request).await;
    response
        .headers_mut()
        .insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}

/// Sends the current version, and then each new one.
async fn changes(State(shared): State<Arc<Shared>>) -> impl IntoResponse {
    let mut versions = shared.version.subscribe();
    versions.mark_changed();
    let events = Sse::new(futures_util::stream::unfold(
        versions,
        |mut versions| async move {
            versions.changed().await.ok()?;
            let event = Event::default().data(versions.borrow_and_update().to_string());
            Some((Ok::<_, Infallible>(event), versions))
        },
    ));
    // nginx would hold the events back.
    ([("x-accel-buffering", "no")], events)
}

async fn site_file(State(shared): State<Arc<Shared>>, request: Request) -> Response {
    let uri = request.uri().clone();
    match tokio::task::spawn_blocking(move || answer(&shared, &uri)).await {
        Ok(Answer::Ready(response)) => response,
        Ok(Answer::File(path, kind)) => {
            let kind = kind.parse().unwrap_or(mime::APPLICATION_OCTET_STREAM);
            match ServeFile::new_with_mime(path, &kind)
                .try_call(request)
                .await
            {
                Ok(response) => response.into_response(),
                Err(_) => StatusCode::NOT_FOUND.into_response(),
            }
        }
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_machine_s_names_are_allowed() {
        let local = AllowedHosts::new("127.0.0.1", [127, 0, 0, 1].into());
        for host in [
            "127.0.0.1:4000",
            "LOCALHOST",
            "docs.localhost:1",
            "[::1]:4000",
            "[::1]",
        ] {
            assert!(local.allow(host), "{host}");
        }
        for host in [
            "example.com",
            "localhost.example.com",
            "127.0.0.1.example.com:80",
            "192.0.2.1",
            "",
        ] {
            assert!(!local.allow(host), "{host}");
        }
        let open = AllowedHosts::new("0.0.0.0", [0, 0, 0, 0].into());
        assert!(open.allow("192.0.2.1:4000") && !open.allow("example.com"));
    }
}
