//! A wiki's links: `[[Page]]`, `[[text|Page]]` and `[[image.png]]`.
//!
//! Only GitLab takes every pair of double brackets for a link. Elsewhere the site decides, and a name
//! that no page has stays as it was written.

use super::Definition;
use crate::escape::url_path;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::{Kind, Node, Nodes, Role, Tag, WikiLink};
use crate::markdown::{LinkKind, Naming, url};
use crate::paths;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |context| if context.mentions("[[") { b"[" } else { b"" },
        scope: Scope::OutsideLinks,
        find,
    }),
    after_inline: Some(localize_urls),
    ..Definition::new("wikilinks", &[Mixed, Github, Gitlab])
};

/// Looking no further for the closing brackets keeps failed matches cheap.
const LINK_BYTES: usize = 500;
const IMAGES: &[&str] = &["png", "jpg", "jpeg", "gif", "svg", "webp", "avif", "bmp"];

/// What stands between the brackets.
pub(in crate::markdown) struct Parts<'t> {
    pub label: &'t str,
    pub url: String,
    pub kind: LinkKind,
}

impl Parts<'_> {
    pub(in crate::markdown) fn read(inside: &str) -> Option<Parts<'_>> {
        let (first, second) = inside.split_once('|').unwrap_or((inside, inside));
        let (first, second) = (first.trim(), second.trim());
        let is_image = paths::strip_extension(first, IMAGES).is_some()
            && (first == second || second.contains('='));
        let (label, target, kind) = match is_image {
            true => {
                let alt = second
                    .split([',', '|'])
                    .find_map(|it| it.trim().strip_prefix("alt="));
                (alt.unwrap_or_default(), first, LinkKind::Image)
            }
            false => (first, second, LinkKind::Hyperlink),
        };
        let url = if url::is_web(target) {
            target.to_owned()
        } else {
            // A page's name may hold what means something in a URL.
            let (name, fragment) = target.split_at(target.find('#').unwrap_or(target.len()));
            url_path(name) + fragment
        };
        (!first.is_empty() && !target.is_empty()).then_some(Parts { label, url, kind })
    }

    fn tag(&self) -> Tag<'static> {
        let (url, role) = (self.url.clone(), Role::Url(self.kind));
        match self.kind {
            LinkKind::Hyperlink => Tag::link(url),
            _ => Tag::new(Element::Img)
                .with_role("src", url, role)
                .with("alt", self.label.to_owned()),
        }
    }
}

fn find<'a>(cursor: &Cursor<'a, '_>, context: &mut Context<'a>) -> Option<Match<'a>> {
    let (inside, end) = read_to_end(cursor)?;
    let parts = Parts::read(&inside)?;
    let (options, tag) = (context.options, parts.tag());
    let is_certain = options.flavor == Gitlab;
    let could_be_syntax =
        inside.contains(['$', '{', '@', '<', '"']) || inside.matches(':').count() > 1;
    let may_be_link = match options.flavor {
        _ if is_certain || options.is_wiki => true,
        Github => false,
        _ => url::is_web(&parts.url) || !(could_be_syntax || inside.starts_with(' ')),
    };
    let label = Kind::Literal(parts.label.to_owned().into());
    let nodes = match (url::is_local(&parts.url), parts.kind) {
        _ if !may_be_link || inside.eq_ignore_ascii_case("_toc_") => return None,
        (false, _) if !url::is_web(&parts.url) => return None,
        (false, LinkKind::Hyperlink) => vec![Kind::Open(tag), label, Kind::Close(Element::A)],
        (false, _) => vec![Kind::Empty(tag)],
        (true, _) => vec![Kind::WikiLink(Box::new(WikiLink {
            tag,
            label: parts.label.to_owned(),
            written: format!("[[{inside}]]"),
            naming: if is_certain {
                Naming::Wiki
            } else {
                Naming::WikiOrText
            },
            is_likely: is_certain || options.is_wiki,
        }))],
    };
    Some(Match {
        range: cursor.at..end,
        nodes,
    })
}

/// The text between the brackets, which may have escapes such as a table's `\|`, and where they end.
fn read_to_end(cursor: &Cursor) -> Option<(String, usize)> {
    let first = cursor.rest().strip_prefix("[[")?;
    let first = Node::text(cursor.source, cursor.run.end - first.len()..cursor.run.end);
    let mut inside = String::new();
    for node in [&first].into_iter().chain(cursor.following) {
        match &node.kind {
            Kind::Text(text) => {
                let text = &text[..text.floor_char_boundary(LINK_BYTES)];
                if let Some(at) = text.find(['[', ']']) {
                    let end = node.start + at + "]]".len();
                    return text[at..]
                        .starts_with("]]")
                        .then(|| (inside + &text[..at], end));
                }
                inside.push_str(text);
            }
            Kind::Literal(text) => inside.push_str(text),
            _ => return None,
        }
        if inside.len() >= LINK_BYTES {
            return None;
        }
    }
    None
}

/// Authors link to their own wiki by its full address, since relative links differ on its front page.
fn localize_urls(nodes: &mut Nodes, context: &mut Context) {
    let options = context.options;
    let Some(repository) = options.repository.as_ref().filter(|_| options.is_wiki) else {
        return;
    };
    for attribute in nodes.iter_mut().filter_map(Node::attributes_mut).flatten() {
        if attribute.role == Role::Url(LinkKind::Hyperlink)
            && let Some(page) = repository.own_wiki_page(&attribute.value)
        {
            attribute.value = page.into();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::{Commonmark, Github, Gitlab};
    use crate::markdown::Href;
    use crate::markdown::tests::{document, html, html_in};

    /// As in a site where every name exists.
    fn linked(text: &str) -> String {
        let mut html = String::new();
        document(text).write_html(&mut html, |link| <Href>::url(link.url.clone()));
        html.replace('\n', "")
    }

    #[test]
    fn the_text_comes_before_the_name() {
        assert_eq!(
            linked("[[Low tide]] [[a & b | Why?#c]] [[i.png|alt=d]]"),
            "<p><a href=\"Low%20tide\">Low tide</a> <a href=\"Why%3F#c\">a &amp; b</a> <img src=\"i.png\" alt=\"d\"></p>"
        );
        assert!(linked("|a|\n|-|\n|[[b\\|c]]|").contains("<td><a href=\"c\">b</a></td>"));
        assert!(linked("[[javascript:a]]").contains("href=\"javascript%3Aa\""));
    }

    #[test]
    fn a_name_that_leads_nowhere_stays_as_written() {
        for text in [
            "a[[1]] [[b|c & d]] [[e.png]]",
            "[[ -f a ]]",
            "[[a] [b]] [[]] [[[c]]]",
            "[[*a*]]",
        ] {
            assert_eq!(html(text), html_in(Commonmark, text));
        }
        assert_eq!(html("[[:bug:]]"), "<p>[[🐛]]</p>");
        assert_eq!(
            document("# Array [[1]]").document.title.unwrap(),
            "Array [[1]]"
        );
    }

    #[test]
    fn gitlab_and_addresses_need_no_page() {
        assert_eq!(html_in(Gitlab, "[[a|b]]"), "<p><a href=\"b\">a</a></p>");
        let text = "[[a|https://b.example]]";
        assert_eq!(html(text), "<p><a href=\"https://b.example\">a</a></p>");
        assert!(html_in(Github, text).starts_with("<p>[[a|"));
    }
}
