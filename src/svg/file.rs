//! The forms in which an SVG is saved: in any encoding, and compressed or not.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;

use super::xml::{Markup, Reader};
use super::{active_parts, without};
use crate::paths;

/// A compressed SVG that is larger cannot be looked through, and so is emptied.
const MAX_INFLATED_BYTES: usize = 64 << 20;
/// Cutting a part out of broken markup can join its neighbours into a new one.
const MAX_PASSES: usize = 4;
const EMPTY: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\"/>";
const GZIP_HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const GZIP_LEVEL: u8 = 6;

pub(crate) fn is_svg(name: &str) -> bool {
    paths::strip_extension(name, &["svg", "svgz"]).is_some()
}

/// The file without what is active in it. `None` if nothing is.
pub(crate) fn clean(bytes: &[u8]) -> Option<Vec<u8>> {
    if !bytes.starts_with(&GZIP_HEADER[..2]) {
        return clean_plain(bytes);
    }
    let cleaned = match gunzip(bytes) {
        Some(plain) => clean_plain(&plain)?,
        None => EMPTY.into(),
    };
    Some(gzip(&cleaned))
}

fn clean_plain(bytes: &[u8]) -> Option<Vec<u8>> {
    let (mut text, encoding, _) = declared_encoding(bytes).decode(bytes);
    // A host's header may say UTF-8, and then the file's own word does not count.
    let is_active_as_utf8 =
        || encoding != UTF_8 && !active_parts(&String::from_utf8_lossy(bytes)).is_empty();
    let mut parts = active_parts(&text);
    if parts.is_empty() && !is_active_as_utf8() {
        return None;
    }
    for _ in 0..MAX_PASSES {
        text = Cow::Owned(without(&text, &parts));
        parts = active_parts(&text);
        // The text is written as UTF-8, whatever it said of itself.
        if declared_encoding(text.as_bytes()) != UTF_8 {
            parts = Vec::from_iter(Reader::new(&text).next().map(|(_, span)| span));
        } else if parts.is_empty() {
            return Some(text.into_owned().into_bytes());
        }
    }
    Some(EMPTY.into())
}

/// A byte order mark wins over this.
fn declared_encoding(bytes: &[u8]) -> &'static Encoding {
    let named = || {
        let end = memchr::memmem::find(bytes, b"?>")?;
        let start = String::from_utf8_lossy(&bytes[..end]);
        let (Markup::Instruction(content), _) = Reader::new(&start).next()? else {
            return None;
        };
        let attributes = Reader::new(content).tag().attributes;
        let label = attributes.iter().find(|it| it.name == "encoding")?.value;
        Encoding::for_label_no_replacement(label.as_bytes())
    };
    match bytes {
        [b'<', 0, ..] => UTF_16LE,
        [0, b'<', ..] => UTF_16BE,
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        [b'<', b'?', b'x', b'm', b'l', ..] => named().map_or(UTF_8, Encoding::output_encoding),
        _ => UTF_8,
    }
}

/// `None` unless the file is one whole gzip stream.
fn gunzip(bytes: &[u8]) -> Option<Vec<u8>> {
    let [has_checksum, has_extra, has_name, has_comment] =
        [2, 4, 8, 16].map(|flag| bytes.get(3).is_some_and(|flags| flags & flag != 0));
    let mut rest = bytes.get(GZIP_HEADER.len()..)?;
    if has_extra {
        let (length, after) = rest.split_first_chunk()?;
        rest = after.get(usize::from(u16::from_le_bytes(*length))..)?;
    }
    for _ in 0..usize::from(has_name) + usize::from(has_comment) {
        rest = &rest[memchr::memchr(0, rest)? + 1..];
    }
    let stream = rest.get(2 * usize::from(has_checksum)..)?;
    let plain = decompress_to_vec_with_limit(stream, MAX_INFLATED_BYTES).ok()?;
    let trailer = gzip_trailer(&plain);
    (memchr::memmem::find(stream, &trailer)? + trailer.len() == stream.len()).then_some(plain)
}

pub(super) fn gzip(plain: &[u8]) -> Vec<u8> {
    [
        &GZIP_HEADER[..],
        &compress_to_vec(plain, GZIP_LEVEL),
        &gzip_trailer(plain),
    ]
    .concat()
}

fn gzip_trailer(plain: &[u8]) -> Vec<u8> {
    [crc32fast::hash(plain), plain.len() as u32]
        .map(u32::to_le_bytes)
        .concat()
}
