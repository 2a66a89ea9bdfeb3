//! Code blocks and code spans as HTML.

use std::net::Ipv4Addr;

use super::code_block::{Annotation, CodeBlock};
use super::context::{Context, excerpt};
use super::node::{Kind, Node};
use crate::diagnostic::Code;
use crate::escape::{push_attribute, push_text};
use crate::highlight::{self, Mode};

/// A longer line may need scrolling, which the keyboard must be able to do.
const NARROW_LINE_CHARS: usize = 30;
/// Once a page has this much code in the rarer languages, its further blocks of them are plain.
const MAX_LONG_TAIL_BYTES: usize = 64 << 10;

/// Lets the extensions read each block's options and comments.
pub(super) fn describe_blocks<'a>(nodes: &mut [Node<'a>], context: &Context<'a>) {
    let hooks: Vec<_> = context.options.extensions.hooks(|it| it.code).collect();
    for node in nodes {
        if let Kind::CodeBlock(block) = &mut node.kind {
            hooks.iter().for_each(|describe| describe(block, context));
        }
    }
}

pub(super) fn write_block(out: &mut String, block: &CodeBlock, at: usize, context: &mut Context) {
    let options = context.options;
    let language = match block.language.as_str() {
        "" => options.default_mode.as_deref().unwrap_or_default(),
        language => language,
    };
    let wants_colours = options.highlight && !block.has_failed && !language.is_empty();
    let mode = wants_colours.then(|| Mode::find(language)).flatten();
    if wants_colours && mode.is_none() && highlight::needs_long_tail(language) {
        let message = format!(
            "this build of mdtiles cannot highlight `{}`",
            excerpt(language)
        );
        context.warn(
            Code::MissingFeature,
            at,
            message,
            "install mdtiles with its default features",
        );
    }

    if let Some(title) = &block.title {
        out.push_str("<div class=\"md-titled\"><div class=\"md-code-title\">");
        push_text(out, title);
        out.push_str("</div>");
    }
    out.push_str("<pre class=\"CodeMirror");
    if !options.code_classes.is_empty() {
        out.push(' ');
        push_attribute(out, &options.code_classes);
    }
    if block.has_failed {
        out.push_str(" md-failed");
    }
    if let Some(first) = block.first_number {
        out.extend([" md-numbered\" style=\"--md-first:", &first.to_string()]);
    }
    out.push_str("\" data-mode=\"");
    push_attribute(out, mode.as_ref().map_or("none", |mode| mode.name()));
    let is_wide =
        |line: &str| line.len() > NARROW_LINE_CHARS && line.chars().count() > NARROW_LINE_CHARS;
    if block.code.lines().any(is_wide) {
        out.push_str("\" tabindex=\"0");
    }
    out.push_str("\"><code>");
    let mode = mode.filter(|it| it.is_built_in() || context.long_tail_bytes < MAX_LONG_TAIL_BYTES);
    if mode.is_some_and(|mode| !mode.is_built_in()) {
        context.long_tail_bytes += block.code.len();
    }
    match mode {
        _ if block.has_special_lines() => write_lines(out, block, mode),
        Some(mode) => mode.write_html(&block.code, out),
        None => push_text(out, &block.code),
    }
    out.push_str("</code></pre>");
    out.push_str(if block.title.is_some() {
        "</div>\n"
    } else {
        "\n"
    });
}

fn write_lines(out: &mut String, block: &CodeBlock, mode: Option<Mode>) {
    let mut html = String::new();
    match mode {
        Some(mode) => mode.write_html_lines(&block.code, &mut html),
        None => push_text(&mut html, &block.code),
    }
    let mut annotations = &block.annotations[..];
    for (index, line) in html.split_inclusive('\n').enumerate() {
        out.push_str("<span class=\"md-line");
        out.extend(block.marks_of(index).classes().flat_map(|it| [" ", it]));
        out.push_str("\">");
        let count = annotations.iter().take_while(|it| it.line == index).count();
        push_annotated(
            out,
            line,
            annotations.split_off(..count).unwrap_or_default(),
        );
        out.push_str("</span>");
    }
}

fn push_annotated(out: &mut String, line: &str, annotations: &[Annotation]) {
    let mut rest = line.trim_end_matches('\n');
    let mut pieces = vec![&line[rest.len()..]];
    for Annotation { marker, link, .. } in annotations.iter().rev() {
        // Highlighting splits a marker that is in no comment after all.
        let Some((before, after)) = rest.rsplit_once(marker.as_str()) else {
            break;
        };
        pieces.extend([after, link]);
        rest = before;
    }
    out.push_str(rest);
    out.extend(pieces.into_iter().rev());
}

pub(super) fn write_span(out: &mut String, code: &str) {
    match classify(code) {
        Some(class) => out.extend(["<code data-span=\"", class, "\">"]),
        None => out.push_str("<code>"),
    }
    push_text(out, code);
    out.push_str("</code>");
}

fn classify(code: &str) -> Option<&'static str> {
    match code.as_bytes() {
        b"true" | b"false" | b"null" | b"nil" | b"undefined" => Some("keyword"),
        [quote @ (b'"' | b'\''), inner @ .., last] if last == quote => {
            let mut pairs = code.as_bytes().iter().zip(inner);
            pairs
                .all(|(before, byte)| byte != quote || *before == b'\\')
                .then_some("string")
        }
        [b'0'..=b'9', ..] | [b'-' | b'+', b'0'..=b'9', ..] if is_number(code) => Some("number"),
        [b'0'..=b'9', ..] if is_ipv4(code) => Some("ipv4"),
        _ => is_path(code).then_some("path"),
    }
}

fn is_number(code: &str) -> bool {
    let digits = code.trim_start_matches(['-', '+']).replace('_', "");
    let radix = match digits.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => 16,
        [b'0', b'o', _, ..] => 8,
        [b'0', b'b', _, ..] => 2,
        _ => return !digits.ends_with('.') && digits.parse::<f64>().is_ok(),
    };
    digits[2..].chars().all(|c| c.is_digit(radix))
}

/// An address, with or without a port or a prefix length.
fn is_ipv4(code: &str) -> bool {
    let (address, suffix) = code.split_once([':', '/']).unwrap_or((code, "0"));
    address.parse::<Ipv4Addr>().is_ok() && suffix.parse::<u16>().is_ok()
}

fn is_path(code: &str) -> bool {
    let is_part = |c: char| c.is_alphanumeric() || "/._-~*@+$".contains(c);
    code.bytes().any(|byte| byte == b'/')
        && code.contains(char::is_alphabetic)
        && code.chars().all(is_part)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(feature = "long-tail")]
    fn a_page_has_a_budget_for_the_rarer_languages() {
        let long_line = "x".repeat(MAX_LONG_TAIL_BYTES);
        let text = format!("```zig\nconst a = 1;\n{long_line}\n```\n```zig\nconst b = 2;\n```");
        let page = crate::markdown::tests::html(&text);
        assert!(!page.contains("const a = 1;") && page.contains("const b = 2;"));
    }

    #[test]
    fn spans_are_classified() {
        for (class, spans) in [
            (
                Some("path"),
                &["src/io", "/etc/hosts", "~/.config/a.toml", "docs/"][..],
            ),
            (Some("number"), &["42", "-3.5", "1e9", "0xFF", "1_000"]),
            (Some("string"), &["\"a b\"", "'c'", r#""a\"b""#]),
            (Some("keyword"), &["true", "nil"]),
            (Some("ipv4"), &["10.0.0.1", "10.0.0.0/8", "127.0.0.1:80"]),
            (
                None,
                &[
                    "a / b",
                    "https://a.b/c",
                    "1.2.3",
                    "1/2",
                    "999.1.1.1",
                    "\"a\" \"b\"",
                    "\"",
                    "x",
                ],
            ),
        ] {
            for span in spans {
                assert_eq!(classify(span), class, "{span}");
            }
        }
    }
}
