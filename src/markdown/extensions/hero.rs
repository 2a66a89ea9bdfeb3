//! The `hero` and `features` in the front matter of VitePress' `layout: home`.

use serde_json::Value;

use super::Definition;
use crate::escape::push_attribute;
use crate::markdown::Flavor::Vitepress;
use crate::markdown::expand::{Edits, Rewriter, Text};

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &[],
        rewrite,
    }),
    ..Definition::new("hero", &[Vitepress])
};

/// VitePress takes these texts as HTML. They are written as such, and the page's policy then holds.
fn rewrite(_: &Text, edits: &mut Edits) {
    if edits
        .front_matter
        .get("layout")
        .is_none_or(|it| it != "home")
    {
        return;
    }
    let mut html = String::new();
    if let Some(hero) = edits.front_matter.get("hero") {
        push_hero(&mut html, hero);
    }
    if let Some(Value::Array(features)) = edits.front_matter.get("features") {
        html.push_str("<div class=\"grid\">");
        features.iter().for_each(|it| push_feature(&mut html, it));
        html.push_str("</div>");
    }
    // A blank line would end the block of HTML.
    edits.replace(0..0, &(html.replace('\n', " ") + "\n\n"));
}

fn text<'v>(parent: &'v Value, key: &str) -> Option<&'v str> {
    parent[key].as_str().filter(|text| !text.is_empty())
}

fn push_hero(html: &mut String, hero: &Value) {
    html.push_str("<div class=\"md-hero\">");
    push_image(html, &hero["image"], "");
    let mut lines = ["name", "text"]
        .into_iter()
        .filter_map(|key| text(hero, key));
    html.extend(lines.next().map(|it| format!("<h1>{it}</h1>")));
    html.extend(
        lines
            .next()
            .map(|it| format!("<p><strong>{it}</strong></p>")),
    );
    html.extend(text(hero, "tagline").map(|it| format!("<p class=\"md-hero-tagline\">{it}</p>")));
    if let Some(actions) = hero["actions"].as_array() {
        html.push_str("<p class=\"md-hero-actions\">");
        for action in actions {
            let class = match text(action, "theme") {
                None | Some("brand") => " class=\"md-button md-button--primary\"",
                Some(_) => " class=\"md-button\"",
            };
            push_link(
                html,
                action,
                class,
                text(action, "text").unwrap_or_default(),
            );
            html.push(' ');
        }
        html.push_str("</p>");
    }
    html.push_str("</div>");
}

fn push_feature(html: &mut String, feature: &Value) {
    html.push_str("<div class=\"card\"><p>");
    match &feature["icon"] {
        // The policy would take out all of it, and warn.
        Value::String(icon) if icon.contains("<svg") => {}
        Value::String(icon) => html.push_str(icon),
        icon => push_image(html, icon, " width=\"24\""),
    }
    html.push_str(" <strong>");
    let title = text(feature, "title").unwrap_or_default();
    let link_text = text(feature, "linkText");
    match link_text {
        Some(_) => html.push_str(title),
        None => push_link(html, feature, "", title),
    }
    html.push_str("</strong></p>");
    html.extend(text(feature, "details").map(|it| format!("<p>{it}</p>")));
    if let Some(label) = link_text {
        html.push_str("<p>");
        push_link(html, feature, "", label);
        html.push_str("</p>");
    }
    html.push_str("</div>");
}

fn push_link(html: &mut String, parent: &Value, attributes: &str, label: &str) {
    let Some(url) = text(parent, "link") else {
        return html.push_str(label);
    };
    html.push_str("<a href=\"");
    push_attribute(html, url);
    html.extend(["\"", attributes, ">", label, "</a>"]);
}

/// A URL, or a map with `src` or with `light` and `dark`.
fn push_image(html: &mut String, image: &Value, attributes: &str) {
    for (url, scheme) in [
        (image.as_str().or(text(image, "src")), ""),
        (text(image, "light"), "#only-light"),
        (text(image, "dark"), "#only-dark"),
    ] {
        let Some(url) = url else { continue };
        html.push_str("<img src=\"");
        push_attribute(html, url);
        html.extend([scheme, "\" alt=\""]);
        push_attribute(html, text(image, "alt").unwrap_or_default());
        html.extend(["\"", attributes, ">"]);
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html_in, html_of};
    use crate::markdown::{Flavor, Options, parse};

    const HERO: &str = "hero: {name: Kiln, tagline: 'Hot <script>a</script>', actions: [{text: Go, link: /go}]}\n\
                        features: [{title: Fast, details: Very, link: 'javascript:a'}]\n---\nMore";

    #[test]
    fn a_home_page_starts_with_its_hero_under_the_html_policy() {
        let text = format!("---\nlayout: home\n{HERO}");
        let page = parse(&text, &Options::new(Flavor::Vitepress)).unwrap();
        let html = html_of(&page);
        assert_eq!(page.title.as_deref(), Some("Kiln"));
        assert!(
            html.contains("<a href=\"/go\" class=\"md-button md-button--primary\">Go</a>"),
            "{html}"
        );
        assert!(
            html.ends_with("<p>Very</p></div></div><p>More</p>") && !html.contains("script"),
            "{html}"
        );
        assert_eq!(
            html_in(Flavor::Vitepress, &format!("---\n{HERO}")),
            "<p>More</p>"
        );
    }
}
