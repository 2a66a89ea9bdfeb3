//! TeX as MathML: `$a$`, `` $`a`$ ``, `$$a$$` and `math` fences.

use super::Definition;
use crate::escape::push_text;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::draw::{self, Display};
use crate::markdown::element::Element;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::markers::{Marker, Recognizer};
use crate::markdown::node::{Kind, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    // As a fence, a formula's lines cannot start lists or headings.
    marker: Some(Recognizer {
        first: b'$',
        recognize: |line| (line.content == "$$").then_some(Marker::Fence("math")),
    }),
    inline: Some(Matcher {
        triggers: |_| b"$",
        scope: Scope::Prose,
        find,
    }),
    after_inline: Some(draw_blocks),
    ..Definition::new("math", &[Mixed, Github, Gitlab])
};

/// Around display math that shares its paragraph.
const WITHIN_LINE: [&str; 2] = ["<span class=\"md-math\">", "</span>"];

fn find<'a>(cursor: &Cursor<'a, '_>, context: &mut Context<'a>) -> Option<Match<'a>> {
    let before = cursor.char_before(cursor.at);
    if before.is_ascii_alphanumeric() || before == '$' || is_spaced_letter(before) {
        return None;
    }
    let (tex, end, display) = match (cursor.rest(), cursor.following) {
        ("$", [code, next, ..]) if matches!(code.kind, Kind::Code(_)) => {
            let Kind::Text(text) = next.kind else {
                return None;
            };
            text.starts_with('$').then(|| {
                (
                    code.kind.shown().to_owned(),
                    next.start + 1,
                    Display::Inline,
                )
            })?
        }
        (rest, _) if rest.starts_with("$$") => {
            let (tex, end) = read_to(cursor, "$$")?;
            is_display_math(&tex).then_some((tex, end, Display::Block))?
        }
        _ => {
            let (tex, end) = read_to(cursor, "$")?;
            is_inline_math(&tex, cursor.char_at(end)).then_some((tex, end, Display::Inline))?
        }
    };
    let after = cursor.char_at(end);
    if after.is_ascii_alphanumeric() || is_spaced_letter(after) || matches!(after, '{' | '$') {
        return None;
    }
    cursor.replace(end - cursor.at, formula(tex, display, cursor.at, context))
}

/// A formula within a paragraph, or its source if it cannot be drawn.
pub(super) fn formula(
    tex: String,
    display: Display,
    at: usize,
    context: &mut Context,
) -> Kind<'static> {
    let html = match draw::math(&tex, display) {
        Ok(html) if display == Display::Block => [WITHIN_LINE[0], &html, WITHIN_LINE[1]].concat(),
        Ok(html) => html,
        Err(failure) => {
            failure.report(at, 0, context);
            let dollars = if display == Display::Block { "$$" } else { "$" };
            let mut html = format!("<code class=\"md-failed\">{dollars}");
            push_text(&mut html, &tex);
            html + dollars + "</code>"
        }
    };
    Kind::markup(html, tex)
}

/// Chinese, Japanese and Korean put no space around a formula.
fn is_spaced_letter(c: char) -> bool {
    c.is_alphanumeric() && c < '\u{2e80}'
}

/// The source between the delimiter and the next one, and where that ends.
fn read_to(cursor: &Cursor, delimiter: &str) -> Option<(String, usize)> {
    let start = cursor.at + delimiter.len();
    if let Some((tex, _)) = cursor.rest()[delimiter.len()..].split_once(delimiter) {
        return Some((tex.to_owned(), start + tex.len() + delimiter.len()));
    }
    let mut tex = cursor.source[start..cursor.run.end].to_owned();
    for node in cursor.following {
        match node.kind {
            Kind::Text(text) => match text.split_once(delimiter) {
                Some((last, _)) => {
                    return Some((tex + last, node.start + last.len() + delimiter.len()));
                }
                None => tex.push_str(text),
            },
            _ if node.is_line_break() => tex.push('\n'),
            Kind::Literal(ref bar) if cursor.is_in_table && bar == "|" => tex.push('|'),
            Kind::Literal(_) => tex.push_str(cursor.source.get(node.range())?),
            _ if node.emphasis().is_some() => tex.push_str(&cursor.source[node.range()]),
            _ => break,
        }
    }
    None
}

/// Tells `$x$` from what lies between two shell variables, as in `"$a" "$@"` or `$(A)/$(B)`.
fn is_inline_math(tex: &str, after: char) -> bool {
    let is_tight = !tex.is_empty()
        && !tex.starts_with(char::is_whitespace)
        && !tex.ends_with(char::is_whitespace);
    let leads_to_variable = match tex.as_bytes() {
        [.., b'\\', _] | [_] => false,
        [.., b' ', b'\''] | [.., b'(' | b'{' | b'"' | b'/' | b'`'] => true,
        [b'(', ..] => after == '(',
        [.., b'[' | b'=' | b':' | b'-' | b'.' | b','] => "(@*#_".contains(after),
        _ => after == '@',
    };
    is_tight && !leads_to_variable && !matches!(tex, "/" | "\"" | "," | "(" | "{")
}

/// Between two `$$` that mean a price range or a process id there are only words.
fn is_display_math(tex: &str) -> bool {
    let is_words = tex
        .chars()
        .all(|c| c.is_alphabetic() || " \n,.;:'\"/$".contains(c))
        && tex.split_whitespace().any(|word| word.len() > 1);
    let is_prose = is_words && tex.contains([' ', '\n']);
    !is_prose && !tex.trim().is_empty()
}

fn draw_blocks<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let block = |html: &str, tex: &str| {
        Kind::block_markup(
            format!("<div class=\"md-math\">{html}</div>\n"),
            tex.to_owned(),
        )
    };
    if !["math", "$$", "\\[", "\\begin{"]
        .iter()
        .any(|it| context.mentions(it))
    {
        return;
    }
    for index in 0..nodes.len() {
        if let [before, node, after, ..] = &mut nodes[index..]
            && let Kind::Markup(markup) = &node.kind
            && before.opens(Element::P)
            && after.closes(Element::P)
            && let Some(html) = markup
                .html
                .strip_prefix(WITHIN_LINE[0])
                .and_then(|it| it.strip_suffix(WITHIN_LINE[1]))
        {
            (before.kind, node.kind, after.kind) =
                (Kind::Nothing, block(html, &markup.text), Kind::Nothing);
        }
        let node = &mut nodes[index];
        if let Kind::CodeBlock(fence) = &mut node.kind
            && fence.language.eq_ignore_ascii_case("math")
        {
            match draw::math(&fence.code, Display::Block) {
                Ok(html) => node.kind = block(&html, &fence.code),
                Err(failure) => {
                    fence.has_failed = true;
                    failure.report(node.start, 1, context);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{document, html, problems};

    #[test]
    fn formulas_keep_what_looks_like_markdown() {
        assert_eq!(
            document("$a*b$ and $c*d \\{e\\}$ *f*").texts.text,
            "a*b and c*d \\{e\\} f\n"
        );
        assert!(!html("$a*b$ and $c*d$").contains("<em>"));
        assert_eq!(html("$`a`$ $b$-th 式$c$は").matches("<math").count(), 3);
        assert_eq!(document("> $$a\n> b^2$$").texts.text, "a\nb^2\n");
    }

    #[test]
    fn in_a_table_an_escaped_bar_is_a_bar() {
        let formulas = r"$P(a \| b)$ $`c \| d`$ $$\|e\|$$";
        assert_eq!(
            document(&format!("|t|\n|-|\n|{formulas}|\n\n$f \\| g$"))
                .texts
                .text,
            "t\nP(a | b) c | d |e|\nf \\| g\n"
        );
    }

    #[test]
    fn blocks_hold_any_line() {
        for text in ["$$\na\n- b\n=\n\nc\n$$", "$$a^2$$", "```math\na\n```"] {
            let page = html(text);
            assert!(
                page.starts_with("<div class=\"md-math\"><math") && page.ends_with("</math></div>"),
                "{page}"
            );
        }
        assert!(html("```\n$$\na\n$$\n```").contains("$$a$$"));
    }

    #[test]
    fn a_delimiter_beside_text_pairs_with_one_on_its_own_line() {
        for first in ["$$ a^2\n$$", "$$\na^2 $$"] {
            let page = html(&format!("{first}\n\n*b*\n\n$$\nc\n- d\n$$"));
            assert_eq!(page.matches("<math").count(), 2, "{page}");
            assert!(page.contains("<em>b</em>"), "{page}");
        }
    }

    #[test]
    fn prices_and_variables_are_text() {
        for text in [
            "$3 or $8",
            "$5-$10",
            "$A/$B",
            "${A}${B}",
            "$(A)/$(B)",
            "\"$a\" \"$@\"",
            "5$ or 6$",
            "$$ or $$",
            "$$",
            "$a ($)",
        ] {
            assert_eq!(html(text), format!("<p>{text}</p>"));
        }
        assert_eq!(html("\\$a$ $b `c$`"), "<p>$a$ $b <code>c$</code></p>");
    }

    #[test]
    fn a_failure_shows_its_source() {
        assert!(
            html("$\\nosuch{$x $\\nosuch<$")
                .contains("<code class=\"md-failed\">$\\nosuch&lt;$</code>")
        );
        assert_eq!(problems("a\n\n$$\n\\nosuch\n$$"), ["4:1 bad-math"]);
    }
}
