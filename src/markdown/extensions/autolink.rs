//! Bare URLs and e-mail addresses as links, by GFM's rules.

use std::borrow::Cow;
use std::ops::Range;

use super::Definition;
use crate::markdown::Flavor::{Github, Gitiles, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::{Kind, Tag};
use crate::markdown::{LinkKind, url};

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |context| {
            if context.mentions("www.") {
                b":@."
            } else {
                b":@"
            }
        },
        scope: Scope::OutsideLinks,
        find,
    }),
    ..Definition::new("autolink", &[Mixed, Gitiles, Github, Gitlab])
};

/// The longest host name that DNS allows. Looking no further keeps failed matches cheap.
const HOST_BYTES: usize = 253;

fn find<'a>(cursor: &Cursor<'a, '_>, context: &mut Context<'a>) -> Option<Match<'a>> {
    let (before, rest) = (cursor.before(), cursor.rest());
    if rest.starts_with('@') {
        return email(cursor);
    }
    let (start, host, prefix) = if rest.starts_with("://") {
        let length = before
            .bytes()
            .rev()
            .take_while(u8::is_ascii_alphabetic)
            .count();
        let start = cursor.at - length;
        let is_web = ["http", "https", "ftp"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(&cursor.source[start..cursor.at]));
        let takes_any = matches!(context.flavor(), Gitiles | Gitlab) && length > 1;
        let is_safe = || url::is_safe(&cursor.source[start..=cursor.at], LinkKind::Hyperlink);
        (is_web || (takes_any && is_safe())).then_some((start, cursor.at + 3, ""))?
    } else if rest.starts_with('.') && before.ends_with("www") {
        let previous = cursor.char_before(cursor.at - 3);
        (previous.is_whitespace() || "*_~(|".contains(previous)).then_some((
            cursor.at - 3,
            cursor.at + 1,
            "http://",
        ))?
    } else {
        return None;
    };
    if !starts_with_host(&cursor.source[host..cursor.run.end]) {
        return None;
    }
    let mut end = host + without_punctuation(&cursor.source[host..reach(cursor)]).len();
    let mut text = Cow::Borrowed(&cursor.source[start..end.min(cursor.run.end)]);
    let covered = cursor.following.iter().scan(cursor.run.end, |done, node| {
        Some((std::mem::replace(done, node.end), node))
    });
    for (done, node) in covered {
        match &node.kind {
            _ if done >= end => break,
            Kind::Literal(literal) if node.end <= end => text.to_mut().push_str(literal),
            Kind::Text(_) => text
                .to_mut()
                .push_str(&cursor.source[node.start..node.end.min(end)]),
            _ if node.end <= end => text.to_mut().push_str(&cursor.source[node.range()]),
            _ => end = node.start,
        }
    }
    Some(link(start..end, prefix, text))
}

fn link<'a>(range: Range<usize>, prefix: &str, text: Cow<'a, str>) -> Match<'a> {
    let url = if prefix.is_empty() {
        text.clone()
    } else {
        format!("{prefix}{text}").into()
    };
    Match {
        range,
        nodes: vec![
            Kind::Open(Tag::link(url)),
            Kind::Literal(text),
            Kind::Close(Element::A),
        ],
    }
}

fn starts_with_host(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(HOST_BYTES)];
    let length = text
        .find(|c: char| !c.is_alphanumeric() && !"-_.".contains(c))
        .unwrap_or(text.len());
    let host = text[..length].trim_end_matches(['.', '_']);
    host.starts_with(char::is_alphanumeric)
        && !host.rsplit('.').take(2).any(|label| label.contains('_'))
}

fn ends_url(c: char) -> bool {
    c.is_whitespace() || c == '<' || (!c.is_ascii() && "，。、；：！？（）「」【】“”".contains(c))
}

/// Where the URL's word ends. It runs on through escapes, and through emphasis that opens in it.
fn reach(cursor: &Cursor) -> usize {
    if let Some(length) = cursor.rest().find(ends_url) {
        return cursor.at + length;
    }
    let (mut end, mut depth) = (cursor.run.end, 0);
    for node in cursor.following {
        match &node.kind {
            _ if node.start != end || node.start == node.end => break,
            Kind::Text(text) => {
                if let Some(length) = text.find(ends_url) {
                    return end + length;
                }
            }
            Kind::Literal(text) if !text.contains(ends_url) => {}
            _ if node.emphasis().is_some() && depth + node.nesting() >= 0 => {
                depth += node.nesting()
            }
            _ => break,
        }
        end = node.end;
    }
    end
}

/// Without the punctuation that belongs to the sentence around it.
fn without_punctuation(mut url: &str) -> &str {
    let surplus = |open, close| {
        url.matches(close)
            .count()
            .saturating_sub(url.matches(open).count())
    };
    let (mut parentheses, mut brackets) = (surplus('(', ')'), surplus('[', ']'));
    while let Some(last) = url.bytes().next_back() {
        match last {
            b'?' | b'!' | b'.' | b',' | b':' | b'*' | b'_' | b'~' | b'\'' | b'"' => {}
            b')' if parentheses > 0 => parentheses -= 1,
            b']' if brackets > 0 => brackets -= 1,
            b';' => {
                let name =
                    url[..url.len() - 1].trim_end_matches(|c: char| c.is_ascii_alphanumeric());
                if name.ends_with('&') {
                    url = name;
                }
            }
            _ => break,
        }
        url = &url[..url.len() - 1];
    }
    url
}

fn email<'a>(cursor: &Cursor<'a, '_>) -> Option<Match<'a>> {
    let is_part = |c: char| c.is_ascii_alphanumeric() || ".-_".contains(c);
    let before = cursor.before().trim_end_matches(|c| is_part(c) || c == '+');
    let after = &cursor.rest()[1..];
    let (host, rest) = after.split_at(after.find(|c| !is_part(c)).unwrap_or(after.len()));
    let host = host.trim_end_matches('.');
    // `pkg@1.2.3` is a version, `git@host.org:repo` a remote, and `a/b@c.d` a path.
    let is_remote = cursor.before().ends_with("git") && rest.starts_with(':');
    let is_address = before.len() < cursor.before().len()
        && host.contains('.')
        && !host.starts_with('.')
        && host.ends_with(|c: char| c.is_ascii_alphabetic())
        && !rest.starts_with('@');
    if !is_address || is_remote || before.ends_with('/') {
        return None;
    }
    let scheme = ["mailto:", "xmpp:"]
        .into_iter()
        .find(|scheme| before.ends_with(scheme));
    let range =
        cursor.run.start + before.len() - scheme.map_or(0, str::len)..cursor.at + 1 + host.len();
    Some(link(
        range.clone(),
        if scheme.is_some() { "" } else { "mailto:" },
        cursor.source[range].into(),
    ))
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Gitlab;
    use crate::markdown::tests::{html, html_in};

    fn link(url: &str) -> String {
        format!("<a href=\"{url}\">{url}</a>")
    }

    #[test]
    fn a_url_leaves_the_sentence_its_punctuation() {
        assert_eq!(
            html("(see http://a.b/c_(d)), ok"),
            format!("<p>(see {}), ok</p>", link("http://a.b/c_(d)"))
        );
        assert_eq!(
            html("**http://a.b**,x"),
            format!("<p><strong>{}</strong>,x</p>", link("http://a.b"))
        );
        assert_eq!(
            html("www.a.b."),
            "<p><a href=\"http://www.a.b\">www.a.b</a>.</p>"
        );
    }

    #[test]
    fn a_url_runs_through_emphasis_and_escapes() {
        assert_eq!(
            html("http://a.b/__init__.py x"),
            format!("<p>{} x</p>", link("http://a.b/__init__.py"))
        );
        assert_eq!(
            html("http://a.b/c\\_d?e&amp;f\\."),
            format!("<p>{}.</p>", link("http://a.b/c_d?e&amp;f"))
        );
    }

    #[test]
    fn addresses_and_their_look_alikes() {
        assert_eq!(
            html("a.b+c@d.org."),
            "<p><a href=\"mailto:a.b+c@d.org\">a.b+c@d.org</a>.</p>"
        );
        for text in [
            "pkg@1.2.3",
            "git@host.org:a/b",
            "awww.a.b",
            "http://",
            "irc://a.b",
        ] {
            assert_eq!(html(text), format!("<p>{text}</p>"));
        }
        assert_eq!(
            html_in(Gitlab, "irc://a.b"),
            format!("<p>{}</p>", link("irc://a.b"))
        );
    }

    #[test]
    fn links_do_not_nest() {
        assert_eq!(
            html("<a href=\"//a\">http://a.b</a>"),
            "<p><a href=\"//a\">http://a.b</a></p>"
        );
        assert_eq!(
            html("<code>http://a.b</code>"),
            "<p><code>http://a.b</code></p>"
        );
    }
}
