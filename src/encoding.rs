//! Bytes as people save them, to text with `\n` line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::diagnostic::{Code, Position, Problem};

/// How much of a file is looked at to tell text from binary, and UTF-16 from the rest.
pub(crate) const SNIFFED_BYTES: usize = 8000;

pub(crate) struct Decoded {
    pub text: String,
    /// Set when the encoding had to be guessed, or some bytes made no sense in it.
    pub problem: Option<Problem>,
}

pub(crate) fn decode(bytes: Vec<u8>) -> Decoded {
    let (text, message) = to_unicode(bytes);
    let text = normalize_line_ends(text);
    let problem = message.map(|message| {
        Problem::new(Code::Encoding, first_doubtful_character(&text), message)
            .with_help("save the file as UTF-8".to_owned())
    });
    Decoded { text, problem }
}

/// Whether a file that starts with these bytes is text.
pub(crate) fn is_text(start: &[u8]) -> bool {
    let start = &start[..start.len().min(SNIFFED_BYTES)];
    Encoding::for_bom(start).is_some() || memchr::memchr(0, start).is_none()
}

fn to_unicode(bytes: Vec<u8>) -> (String, Option<String>) {
    if let Some((encoding, mark)) = Encoding::for_bom(&bytes) {
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        return (text.into_owned(), damaged.then(|| damage_message(encoding)));
    }
    if let Some(encoding) = unmarked_utf16(&bytes) {
        return guessed(encoding, &bytes);
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return (text, None),
        Err(error) => error.into_bytes(),
    };
    if is_mostly_utf8(&bytes) {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        return (text, Some(damage_message(UTF_8)));
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes, true);
    guessed(detector.guess(None, false), &bytes)
}

fn guessed(encoding: &'static Encoding, bytes: &[u8]) -> (String, Option<String>) {
    let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
    let message = format!("the file is not UTF-8; it was read as {}", encoding.name());
    (text, Some(message))
}

fn damage_message(encoding: &'static Encoding) -> String {
    format!(
        "some bytes are not valid {} and show as \u{FFFD}",
        encoding.name()
    )
}

/// One stray byte in a UTF-8 file should not garble all its other characters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    good > bad
}

/// UTF-16 without a mark shows in Latin text as a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(SNIFFED_BYTES)];
    memchr::memchr(0, start)?;
    let zeros = |parity: usize| {
        start
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    let (even, odd, units) = (zeros(0), zeros(1), start.len() / 2);
    if odd * 2 > units && even * 10 < odd {
        Some(UTF_16LE)
    } else if even * 2 > units && odd * 10 < even {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn normalize_line_ends(text: String) -> String {
    match memchr::memchr(b'\r', text.as_bytes()) {
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n"),
        None => text,
    }
}

fn first_doubtful_character(text: &str) -> Position {
    let at = text
        .find('\u{FFFD}')
        .or_else(|| text.find(|c: char| !c.is_ascii()));
    let before = &text[..at.unwrap_or(0)];
    let line = before.rsplit('\n').next().unwrap_or_default();
    Position::new(before.matches('\n').count() + 1, line.chars().count() + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16le(text: &str) -> Vec<u8> {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    }

    #[test]
    fn marks_and_line_ends_leave_no_trace() {
        for bytes in ["\u{FEFF}é\r\nb\rc".into(), utf16le("\u{FEFF}é\r\nb\nc")] {
            let decoded = decode(bytes);
            assert_eq!((decoded.text.as_str(), decoded.problem), ("é\nb\nc", None));
        }
    }

    #[test]
    fn a_guess_is_named_with_its_place() {
        let decoded = decode(b"# Menu\nCr\xe8me br\xfbl\xe9e, caf\xe9".to_vec());
        assert_eq!(decoded.text, "# Menu\nCrème brûlée, café");
        let problem = decoded.problem.unwrap();
        assert!(problem.message.contains("windows-1252"));
        assert_eq!(problem.position, Position::new(2, 3));
    }

    #[test]
    fn utf16_needs_no_mark() {
        assert_eq!(decode(utf16le("# Kiln")).text, "# Kiln");
    }

    #[test]
    fn a_stray_byte_spoils_only_itself() {
        let bytes = ["“é” ".as_bytes(), b"\xe9"].concat();
        assert_eq!(decode(bytes).text, "“é” \u{FFFD}");
    }
}
