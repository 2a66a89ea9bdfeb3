//! Diagram fences as images from a Kroki server. It needs `kroki_url`.

use super::Definition;
use crate::diagnostic::Code;
use crate::escape::push_attribute;
use crate::labels::Label;
use crate::markdown::Flavor::{Commonmark, Github, Gitiles, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Nodes};
use crate::markdown::{draw, url};

/// What a Kroki server accepts unless it is told otherwise.
const MAX_KROKI_URL_BYTES: usize = 4096;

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
            if image.len() > MAX_KROKI_URL_BYTES {
                let message = format!(
                    "this diagram's URL has {} bytes, and Kroki refuses more than {MAX_KROKI_URL_BYTES} by default",
                    image.len()
                );
                let help = "split the diagram, or raise KROKI_MAX_URI_LENGTH on the server";
                context.warn(Code::BadDiagram, node.start, message, help);
            }
            let mut html = String::from("<div class=\"md-diagram\"><img src=\"");
            url::push(&mut html, &image);
            html.push_str("\" alt=\"");
            push_attribute(
                &mut html,
                &context.labels.with(Label::Diagram, "kind", &fence.language),
            );
            html.push_str("\"></div>\n");
            node.kind = Kind::block_markup(html, fence.code.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, html_with, problems_of};
    use crate::markdown::{Flavor, Options, parse};

    fn with_server() -> Options {
        Options {
            kroki_url: Some("https://k.example".into()),
            ..Options::new(Flavor::Mixed)
        }
    }

    #[test]
    fn a_url_that_the_server_would_refuse_gets_a_warning() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut problems = |length| {
            let noise: String = (0..length).map(|_| rng.alphanumeric()).collect();
            problems_of(&parse(&format!("```goat\n{noise}\n```"), &with_server()).unwrap())
        };
        assert_eq!(problems(5000), ["1:1 bad-diagram"]);
        assert!(problems(3000).is_empty());
    }

    #[test]
    fn a_fence_is_an_image_only_with_a_server() {
        let (text, options) = ("```plantuml\nA -> B\n```", with_server());
        assert!(
            html_with(&options, text).starts_with(
                "<div class=\"md-diagram\"><img src=\"https://k.example/plantuml/svg/"
            )
        );
        assert!(html(text).starts_with("<pre"));
    }
}
