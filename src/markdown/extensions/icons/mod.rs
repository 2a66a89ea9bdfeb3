//! Icons such as `:material-check:`, and the emoji that go by their Unicode names.

mod pack;

use foldhash::HashMap;

use super::{Definition, emoji};
use crate::diagnostic::Code;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::context::{Context, excerpt};
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes, take_all};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(draw),
    ..Definition::new("icons", &[Mkdocs])
};

const SETS: [&str; 5] = [
    "material-",
    "octicons-",
    "fontawesome-",
    "simple-",
    "lucide-",
];
/// Each different code is a search, and each use repeats a drawing.
const MAX_CODES: usize = 2000;
const MAX_DRAWN_BYTES: usize = 8 << 20;

#[derive(Clone)]
enum Meaning {
    Icon(String),
    UnknownIcon,
    Emoji(&'static str),
    Text,
}

fn look_up(code: &str) -> Meaning {
    if SETS.iter().any(|set| code.starts_with(set)) {
        return pack::svg(code).map_or(Meaning::UnknownIcon, Meaning::Icon);
    }
    let spells = |name: &str| {
        let letters = name.bytes().filter(|&byte| byte != b':');
        let code = code.bytes().map(|it| if it == b'_' { b' ' } else { it });
        letters.map(|it| it.to_ascii_lowercase()).eq(code)
    };
    let named = || Some(emojis::iter().find(|emoji| spells(emoji.name()))?.as_str());
    let emoji = code.contains('_').then(|| emoji::flag(code).or_else(named));
    emoji.flatten().map_or(Meaning::Text, Meaning::Emoji)
}

/// The code after the colon that starts the text.
fn code_at(text: &str) -> Option<&str> {
    let is_part = |c: char| matches!(c, 'a'..='z' | '0'..='9' | '-' | '_');
    let after = text[1..].trim_start_matches(is_part);
    let code = &text[1..text.len() - after.len()];
    (after.starts_with(':') && code.contains(['-', '_'])).then_some(code)
}

/// Whether an icon is all that a link or a cell says, and so needs a name for screen readers.
fn stands_alone(text: &str, code: &str, before: Option<&Node>) -> bool {
    let parents = [Element::A, Element::Td, Element::Th];
    let after = text.strip_prefix(':').and_then(|it| it.strip_prefix(code));
    after.is_some_and(|it| it == ":" || (it.starts_with(":{") && it.ends_with('}')))
        && before.is_some_and(|node| parents.into_iter().any(|it| node.opens(it)))
}

fn labelled(svg: &str, code: Option<&str>) -> String {
    let label = match code.and_then(|it| it.split_once('-')) {
        Some((_, name)) => format!("role=\"img\" aria-label=\"{}\"", name.replace('-', " ")),
        None => "aria-hidden=\"true\"".to_owned(),
    };
    svg.replacen('>', &format!(" {label}>"), 1)
}

fn draw<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let has_code = |node: &Node| match node.kind {
        Kind::Text(text) => (text.match_indices(':')).any(|(at, _)| code_at(&text[at..]).is_some()),
        _ => false,
    };
    if !nodes.iter().any(has_code) {
        return;
    }
    let (source, mut known, mut drawn) = (context.source, HashMap::default(), 0);
    let mut first_left_out = None;
    for node in take_all(nodes) {
        let Kind::Text(text) = node.kind else {
            nodes.push(node);
            continue;
        };
        let mut done = node.start;
        for (at, _) in text.match_indices(':') {
            let start = node.start + at;
            let Some(code) = code_at(&text[at..]).filter(|_| start >= done) else {
                continue;
            };
            if known.len() >= MAX_CODES || drawn > MAX_DRAWN_BYTES {
                first_left_out.get_or_insert(start);
                break;
            }
            let kind = match known.entry(code).or_insert_with(|| look_up(code)).clone() {
                Meaning::Text => continue,
                Meaning::Emoji(emoji) => Kind::Symbol(emoji),
                Meaning::Icon(svg) => {
                    drawn += svg.len();
                    let is_alone = stands_alone(text, code, nodes.last());
                    Kind::markup(labelled(&svg, is_alone.then_some(code)), "")
                }
                Meaning::UnknownIcon => {
                    let message = format!("there is no icon `{}`", excerpt(code));
                    context.warn(Code::UnknownIcon, start, message, "it is left out");
                    Kind::markup("", "")
                }
            };
            let end = start + code.len() + 2;
            nodes.extend([Node::text(source, done..start), kind.at(start..end)]);
            done = end;
        }
        nodes.push(Node::text(source, done..node.end));
    }
    if let Some(at) = first_left_out {
        let message = format!(
            "icons past {MAX_CODES} different codes (MAX_CODES) or {MAX_DRAWN_BYTES} bytes (MAX_DRAWN_BYTES) stay text"
        );
        context.warn(Code::Limit, at, message, "split the page");
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{mkdocs, problems_of};
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn every_set_has_icons() {
        let page = mkdocs(
            ":fontawesome-brands-42-group::fontawesome-solid-user: :lucide-check: :material-check:{ .lg } \
             :material-user: :octicons-arrow-right-24: :simple-zulip:",
        );
        assert_eq!(
            page.matches("<svg class=\"md-icon\" viewBox=\"0 0 ")
                .count(),
            7
        );
        assert!(page.contains("<span class=\"lg\"><svg"));
    }

    #[test]
    fn only_an_icon_that_stands_alone_has_a_name() {
        assert!(mkdocs("[:material-arrow-up:](a)").contains("aria-label=\"arrow up\">"));
        assert!(mkdocs("[:material-arrow-up: b](a)").contains("aria-hidden=\"true\">"));
    }

    #[test]
    fn an_unknown_icon_is_left_out_with_a_warning() {
        let text = "a :material-nosuch: :b-c: :man_raising_hand::flag_se:";
        assert_eq!(mkdocs(text), "<p>a  :b-c: 🙋\u{200d}♂\u{fe0f}🇸🇪</p>");
        let page = parse(text, &Options::new(Flavor::Mkdocs)).unwrap();
        assert_eq!(problems_of(&page), ["1:3 unknown-icon"]);
    }
}
