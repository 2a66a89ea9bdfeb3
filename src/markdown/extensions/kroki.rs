//! Diagram fences as images from a Kroki server. It needs `kroki_url`.

use super::Definition;
use crate::escape::push_attribute;
use crate::markdown::Flavor::{Commonmark, Github, Gitiles, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Nodes};
use crate::markdown::{draw, url};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(embed),
    ..Definition::new("kroki", &[Mixed, Gitiles, Github, Gitlab, Commonmark])
};

fn embed(nodes: &mut Nodes, context: &mut Context) {
    let Some(server) = &context.options.kroki_url else {
        return;
    };
    for node in nodes {
        if let Kind::CodeBlock(fence) = &node.kind
            && !fence.has_failed
            && let Some(image) = draw::kroki_url(server, &fence.language, &fence.code)
        {
            let mut html = String::from("<div class=\"md-diagram\"><img src=\"");
            url::push(&mut html, &image);
            html.push_str("\" alt=\"");
            push_attribute(&mut html, &fence.language);
            html.push_str(" diagram\"></div>\n");
            node.kind = Kind::block_markup(html, fence.code.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, html_with};
    use crate::markdown::{Flavor, Options};

    #[test]
    fn a_fence_is_an_image_only_with_a_server() {
        let text = "```plantuml\nA -> B\n```";
        let options = Options {
            kroki_url: Some("https://k.example".into()),
            ..Options::new(Flavor::Mixed)
        };
        assert!(
            html_with(&options, text).starts_with(
                "<div class=\"md-diagram\"><img src=\"https://k.example/plantuml/svg/"
            )
        );
        assert!(html(text).starts_with("<pre"));
    }
}
