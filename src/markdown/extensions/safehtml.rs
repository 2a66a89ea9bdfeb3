//! The few tags that Gitiles keeps when it drops HTML.

use super::Definition;
use crate::markdown::Flavor::{Gitiles, Mixed};
use crate::markdown::element::Element;
use crate::markdown::html::{StartTag, Token, allows_iframe};
use crate::markdown::node::{Kind, Tag};
use crate::markdown::{Options, is_web};

pub(super) const DEFINITION: Definition = Definition::new("safehtml", &[Mixed, Gitiles]);

pub(in crate::markdown) fn keep(token: &Token, options: &Options) -> Option<Kind<'static>> {
    let Token::Start(tag) = token else {
        return None;
    };
    let (element, names): (_, &[&str]) = match tag.name.as_str() {
        _ if !options.extensions.has(&DEFINITION) => return None,
        "br" => (Element::Br, &[]),
        "hr" => (Element::Hr, &[]),
        "a" if tag.get("href").is_none() && tag.get("name").or(tag.get("id")).is_some() => {
            (Element::A, &["name", "id"])
        }
        "iframe" if is_valid_frame(tag, options) => (
            Element::Iframe,
            &["src", "width", "height", "frameborder", "title"],
        ),
        _ => return None,
    };
    let attributes = tag.attributes_where(|name| names.contains(&name));
    Some(Kind::Empty(Tag {
        element,
        attributes,
        is_raw: true,
    }))
}

fn is_valid_frame(tag: &StartTag, options: &Options) -> bool {
    let is_size = |name, unit| {
        let number = tag.get(name).and_then(|size: &str| size.strip_suffix(unit));
        number.is_some_and(|number: &str| number.parse::<u32>().is_ok())
    };

    tag.get("src")
        .is_some_and(|url| is_web(url) && allows_iframe(url, options))
        && is_size("height", "px")
        && (is_size("width", "px") || is_size("width", "%"))
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html_in, html_with};
    use crate::markdown::{Flavor::Gitiles, Options};

    #[test]
    fn breaks_and_anchors_stay() {
        assert_eq!(
            html_in(Gitiles, "a<BR/><b>b</b><a name='c'></a>"),
            "<p>a<br>b<a name=\"c\"></a></p>"
        );
    }

    #[test]
    fn a_frame_needs_a_listed_url_and_a_size() {
        let options = Options {
            allow_iframe: vec!["https://a.example/v/".into()],
            ..Options::new(Gitiles)
        };
        let frame = |url, width| {
            html_with(
                &options,
                &format!("<iframe src='{url}' width={width} height=9px onload=x></iframe>"),
            )
        };
        assert_eq!(
            frame("https://a.example/v/1", "80%"),
            "<iframe src=\"https://a.example/v/1\" width=\"80%\" height=\"9px\"></iframe>"
        );
        for (url, width) in [
            ("https://a.example/v/1", "8em"),
            ("https://a.example/w", "8px"),
            ("https://a.example/v/%2E./w", "8px"),
        ] {
            assert_eq!(frame(url, width), "");
        }
    }
}
