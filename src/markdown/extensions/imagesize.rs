//! GitLab's `{width=75% height=60px}` straight after an image or a video.

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(apply),
    ..Definition::new("imagesize", &[Mixed, Gitlab])
};

fn apply<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions("width=") && !context.mentions("height=") {
        return;
    }
    for index in 1..nodes.len() {
        if let [image, after, ..] = &mut nodes[index - 1..]
            && matches!(&image.kind, Kind::Empty(tag) if tag.element == Element::Img)
            && let Kind::Text(text) = after.kind
            && let Some((list, _)) = text.strip_prefix('{').and_then(|it| it.split_once('}'))
        {
            let words = list.split_whitespace();
            let sizes: Vec<_> = words.clone().filter_map(size).collect();
            // GitLab throws other attributes away. Elsewhere they are prose, or another syntax.
            let is_whole = context.flavor() == Gitlab || sizes.len() == words.count();
            if sizes.is_empty() || !is_whole {
                continue;
            }
            for name in ["width", "height"] {
                if let Some(&(_, value)) = sizes.iter().rfind(|(it, _)| *it == name) {
                    image.add_attribute(name, value);
                }
            }
            let rest = after.start + list.len() + "{}".len()..after.end;
            *after = match rest.is_empty() {
                true => Kind::Nothing.at(rest),
                false => Node::text(context.source, rest),
            };
        }
    }
}

/// The name and value of `width=60px`, `height="75%"` and the like.
fn size(word: &str) -> Option<(&str, &str)> {
    let (name, value) = word.split_once('=')?;
    let value = value.trim_matches('"');
    let (digits, value) = match value.strip_suffix("px") {
        Some(digits) => (digits, digits),
        None => (value.strip_suffix('%').unwrap_or(value), value),
    };
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (matches!(name, "width" | "height") && is_number).then_some((name, value))
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::{Github, Gitlab};
    use crate::markdown::tests::{html, html_in};

    #[test]
    fn images_and_videos_take_a_size() {
        assert_eq!(
            html("![a](b.png){width=75% height=\"60px\"} c"),
            "<p><img src=\"b.png\" alt=\"a\" width=\"75%\" height=\"60\"> c</p>"
        );
        assert!(html("![a](b.mp4){width=1 width=2}").contains("label=\"a\" width=\"2\" controls"));
        assert_eq!(
            html_in(Gitlab, "![a](b.png){onclick=c width=3}"),
            "<p><img src=\"b.png\" alt=\"a\" width=\"3\"></p>"
        );
    }

    #[test]
    fn other_braces_are_text() {
        for after in [" {width=1}", "{width=wide}", "{width=1 or so}", "{width=1"] {
            let page = html(&format!("![a](b.png){after}"));
            assert!(page.ends_with(&format!(">{after}</p>")), "{page}");
        }
        assert!(html_in(Github, "![a](b.png){width=1}").contains("{width=1}"));
    }
}
