//! What a path is answered with. A path that the site lacks never reaches the disk.

use std::path::PathBuf;

use axum::http::header::CONTENT_TYPE;
use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Redirect, Response};
use percent_encoding::percent_decode_str;

use super::overlay::Overlay;
use super::{Shared, media_type};
use crate::content::Raw;
use crate::encoding::SNIFFED_BYTES;
use crate::escape::push_url_path;
use crate::plan::{Item, Plan};
use crate::render::{self, Body, Buffers};
use crate::{check, paths};

const SEARCH_FOLDER: &str = "_mdtiles/search/";
const INDEX_FILE: &str = "index.html";

pub(super) enum Answer {
    Ready(Response),
    /// With its media type.
    File(PathBuf, String),
}

pub(super) fn answer(shared: &Shared, uri: &Uri) -> Answer {
    let root = way_to_top(uri.path());
    let overlay = Overlay {
        // Read first: a page newer than its version is only fetched once more, but an older one would stay.
        version: *shared.version.borrow(),
        root: &root,
    };
    let state = shared.state();
    let site = match (&state.error, &state.site) {
        (None, Some(site)) => site,
        (error, _) => {
            return html(
                StatusCode::INTERNAL_SERVER_ERROR,
                overlay.error_page(error.as_slice()),
            );
        }
    };
    let path = percent_decode_str(uri.path()).decode_utf8_lossy();
    let path = path.trim_start_matches('/');
    if path.starts_with(SEARCH_FOLDER)
        && let Some(bytes) = state.search_file(path)
    {
        return typed(
            StatusCode::OK,
            media_type::of(path, bytes, false),
            bytes.to_vec(),
        );
    }
    let file = if path.is_empty() || path.ends_with('/') {
        format!("{path}{INDEX_FILE}")
    } else {
        path.to_owned()
    };
    let mut buffers = Buffers::default();
    let (status, body) = if site.publishes(&file) {
        (StatusCode::OK, render::body(site, &file, &mut buffers))
    } else if let Some(better) = better_path(site, path) {
        let mut url = root.clone();
        push_url_path(&mut url, &better);
        url.extend(uri.query().into_iter().flat_map(|query| ["?", query]));
        return Answer::Ready(Redirect::temporary(&url).into_response());
    } else {
        (
            StatusCode::NOT_FOUND,
            render::not_found(site, &root, &mut buffers),
        )
    };
    match body {
        Some(Ok(Body::Page(page))) => html(
            status,
            overlay.add_to(page, &check::diagnostics_for(site, &file)),
        ),
        Some(Ok(Body::Bytes(bytes))) if status.is_success() => {
            let kind = media_type::of(&file, &bytes, is_source_text(site, &file));
            typed(status, kind, bytes.into_owned())
        }
        Some(Ok(Body::File(on_disk))) if status.is_success() => {
            let source = site.routes.item(&file).and_then(Item::source);
            let start =
                source.and_then(|node| site.tree.read_start(node, SNIFFED_BYTES as u64).ok());
            let kind = media_type::of(
                &file,
                &start.unwrap_or_default(),
                is_source_text(site, &file),
            );
            Answer::File(on_disk, kind)
        }
        // The site's own `404.html`.
        Some(Ok(Body::Bytes(bytes))) => html(status, bytes.into_owned()),
        Some(Ok(Body::File(on_disk))) => html(status, std::fs::read(on_disk).unwrap_or_default()),
        Some(Err(error)) => html(
            StatusCode::INTERNAL_SERVER_ERROR,
            overlay.error_page(&[error]),
        ),
        None => Answer::Ready(status.into_response()),
    }
}

/// A relative URL, since a proxy may have put a prefix before the path.
fn way_to_top(url_path: &str) -> String {
    match url_path.matches('/').count() {
        0 | 1 => "./".to_owned(),
        slashes => "../".repeat(slashes - 1),
    }
}

/// Leads `dir` to `dir/`, and `a` and `a.md` to that page.
fn better_path(site: &Plan, path: &str) -> Option<String> {
    let as_folder = |folder: &str| {
        site.publishes(&paths::join(folder, INDEX_FILE))
            .then(|| format!("{folder}/"))
    };
    let as_file = || {
        Some(format!("{path}.html"))
            .filter(|page| !paths::name(path).contains('.') && site.publishes(page))
    };
    let of_source = || {
        paths::page_stem(path)
            .and(site.path_of(path))
            .map(|page| site.address(page).to_owned())
    };
    as_folder(path).or_else(as_file).or_else(of_source)
}

fn is_source_text(site: &Plan, path: &str) -> bool {
    let Some(Item::Raw(file)) = site.routes.item(path) else {
        return false;
    };
    let attachment = site.content.attachments.get(&file);
    attachment.is_some_and(|it| it.line_count.is_some() || it.raw == Raw::Defused)
}

fn html(status: StatusCode, page: Vec<u8>) -> Answer {
    Answer::Ready((status, Html(page)).into_response())
}

fn typed(status: StatusCode, kind: String, bytes: Vec<u8>) -> Answer {
    Answer::Ready((status, [(CONTENT_TYPE, kind)], bytes).into_response())
}
