//! Reading one file, within a limit.

use std::io::{self, Read};

use super::Store;
use crate::diagnostic::{Code, Position, Problem};
use crate::encoding::{self, Decoded};

/// Reads a text file of at most `limit` bytes.
pub(crate) fn read_text(store: &dyn Store, path: &str, limit: u64) -> Result<Decoded, Problem> {
    read_bytes(store, path, limit).map(encoding::decode)
}

pub(crate) fn read_bytes(store: &dyn Store, path: &str, limit: u64) -> Result<Vec<u8>, Problem> {
    let bytes = store.read(path, limit.saturating_add(1));
    within(bytes.map_err(unreadable)?, limit)
}

pub(crate) fn read_standard_input(limit: u64) -> Result<Decoded, Problem> {
    let mut bytes = Vec::new();
    let mut input = io::stdin().take(limit.saturating_add(1));
    input.read_to_end(&mut bytes).map_err(unreadable)?;
    within(bytes, limit).map(encoding::decode)
}

fn within(bytes: Vec<u8>, limit: u64) -> Result<Vec<u8>, Problem> {
    if bytes.len() as u64 > limit {
        return Err(too_large(limit));
    }
    Ok(bytes)
}

fn too_large(limit: u64) -> Problem {
    Problem::new(
        Code::Limit,
        Position::START,
        format!("the page is larger than `input_limit`, {limit} bytes"),
    )
    .with_help("split the page, or raise `markdown.input_limit` in mdtiles.yaml".to_owned())
}

pub(crate) fn unreadable(error: io::Error) -> Problem {
    Problem::new(
        Code::Unreadable,
        Position::START,
        format!("cannot be read: {error}"),
    )
}
