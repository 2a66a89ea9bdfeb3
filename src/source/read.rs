//! Reading one file, within a limit.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

use crate::diagnostic::{Code, Position, Problem};
use crate::encoding::{self, Decoded};

/// Changes when a file does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Stamp {
    pub(crate) fn of(path: &Path) -> Option<Stamp> {
        fs::metadata(path).ok().as_ref().map(Stamp::from_metadata)
    }

    fn from_metadata(metadata: &Metadata) -> Stamp {
        Stamp {
            modified: metadata.modified().ok(),
            length: metadata.len(),
        }
    }
}

/// Reads a Markdown file of at most `limit` bytes.
pub(crate) fn read_text(path: &Path, limit: u64) -> Result<(Decoded, Stamp), Problem> {
    let file = File::open(path).map_err(unreadable)?;
    let stamp = Stamp::from_metadata(&file.metadata().map_err(unreadable)?);
    if stamp.length > limit {
        return Err(too_large(limit));
    }
    Ok((read_within(file, stamp.length as usize, limit)?, stamp))
}

pub(crate) fn read_standard_input(limit: u64) -> Result<Decoded, Problem> {
    read_within(io::stdin(), 0, limit)
}

/// A pipe has no length to check beforehand, so the limit is checked while reading too.
fn read_within(input: impl Read, expected: usize, limit: u64) -> Result<Decoded, Problem> {
    let mut bytes = Vec::with_capacity(expected + 1);
    input
        .take(limit.saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > limit {
        return Err(too_large(limit));
    }
    Ok(encoding::decode(bytes))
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
