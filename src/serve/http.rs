//! Answering requests from the site in memory. A path that the site lacks never reaches the disk.

use std::convert::Infallible;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, HOST};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::{self, Next};
use axum::response::sse::{Event, Sse};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::get;
use mime_guess::{Mime, mime};
use percent_encoding::percent_decode_str;
use tower_http::services::ServeFile;

use super::{Shared, Version, overlay};
use crate::check;
use crate::diagnostic::Diagnostic;
use crate::escape::push_url_path;
use crate::paths;
use crate::plan::Plan;
use crate::render::{self, Body, Buffers};

const SEARCH_FOLDER: &str = "_mdtiles/search/";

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
    Sse::new(futures_util::stream::unfold(
        versions,
        |mut versions| async move {
            versions.changed().await.ok()?;
            let event = Event::default().data(versions.borrow_and_update().to_string());
            Some((Ok::<_, Infallible>(event), versions))
        },
    ))
}

enum Answer {
    Ready(Response),
    File(PathBuf, Mime),
}

async fn site_file(State(shared): State<Arc<Shared>>, request: Request) -> Response {
    let path = percent_decode_str(request.uri().path())
        .decode_utf8_lossy()
        .trim_start_matches('/')
        .to_owned();
    match tokio::task::spawn_blocking(move || answer(&shared, &path)).await {
        Ok(Answer::Ready(response)) => response,
        Ok(Answer::File(path, kind)) => match ServeFile::new_with_mime(path, &kind)
            .try_call(request)
            .await
        {
            Ok(response) => response.into_response(),
            Err(_) => StatusCode::NOT_FOUND.into_response(),
        },
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}

fn answer(shared: &Shared, path: &str) -> Answer {
    // Read first: a page newer than its version is only fetched once more, but an older one would stay.
    let version = *shared.version.borrow();
    let state = shared.read();
    let site = match (&state.error, &state.site) {
        (None, Some(site)) => site,
        (error, _) => return failure(error.as_slice(), version),
    };
    if path.starts_with(SEARCH_FOLDER)
        && let Some(bytes) = state
            .search_files
            .get_or_init(|| search_files(site))
            .get(path)
    {
        return bytes_of(path, bytes.clone());
    }
    let file = if path.is_empty() || path.ends_with('/') {
        format!("{path}index.html")
    } else {
        path.to_owned()
    };
    let mut buffers = Buffers::default();
    let (status, body) = if site.publishes(&file) {
        (StatusCode::OK, render::body(site, &file, &mut buffers))
    } else if let Some(better) = better_path(site, path) {
        let mut url = String::from("/");
        push_url_path(&mut url, &better);
        return Answer::Ready(Redirect::temporary(&url).into_response());
    } else {
        (
            StatusCode::NOT_FOUND,
            render::local_not_found(site, &mut buffers),
        )
    };
    match body {
        Some(Ok(Body::Page(html))) => Answer::Ready(
            (
                status,
                Html(overlay::add_to(
                    html,
                    &check::diagnostics_for(site, &file),
                    version,
                )),
            )
                .into_response(),
        ),
        Some(Ok(Body::Bytes(bytes))) => bytes_of(&file, bytes.into_owned()),
        Some(Ok(Body::File {
            path,
            is_source_text,
        })) if status.is_success() => Answer::File(
            path,
            if is_source_text {
                mime::TEXT_PLAIN_UTF_8
            } else {
                content_type(&file)
            },
        ),
        Some(Ok(Body::File { path, .. })) => {
            Answer::Ready((status, Html(std::fs::read(path).unwrap_or_default())).into_response())
        }
        Some(Err(error)) => failure(&[error], version),
        None => Answer::Ready(status.into_response()),
    }
}

/// Leads `/dir` to `/dir/`, and `/a` and `/a.md` to `/a.html`.
fn better_path(site: &Plan, path: &str) -> Option<String> {
    if site.publishes(&paths::join(path, "index.html")) {
        return Some(format!("{path}/"));
    }
    let page = format!("{path}.html");
    let of_source = || {
        paths::markdown_stem(path)
            .and(site.path_of(path))
            .map(str::to_owned)
    };
    (site.publishes(&page) && !paths::name(path).contains('.'))
        .then_some(page)
        .or_else(of_source)
}

fn search_files(site: &Plan) -> foldhash::HashMap<String, Vec<u8>> {
    let files = Mutex::new(foldhash::HashMap::default());
    render::search_index(site, &|path, bytes| {
        drop(
            files
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert(path.to_owned(), bytes.to_owned()),
        )
    });
    files.into_inner().unwrap_or_else(PoisonError::into_inner)
}

fn failure(errors: &[Diagnostic], version: Version) -> Answer {
    Answer::Ready(
        (
            StatusCode::INTERNAL_SERVER_ERROR,
            Html(overlay::error_page(errors, version)),
        )
            .into_response(),
    )
}

fn bytes_of(path: &str, bytes: Vec<u8>) -> Answer {
    let kind = content_type(path);
    let charset = if kind.type_() == mime::TEXT {
        "; charset=utf-8"
    } else {
        ""
    };
    Answer::Ready(([(CONTENT_TYPE, format!("{kind}{charset}"))], bytes).into_response())
}

fn content_type(path: &str) -> Mime {
    mime_guess::from_path(path).first_or_octet_stream()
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
