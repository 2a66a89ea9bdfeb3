//! `mermaid` fences as inline SVG.

use super::Definition;
use crate::diagnostic::Code;
use crate::labels::Label;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::draw;
use crate::markdown::node::{Kind, Nodes};

/// Each takes milliseconds, a thousand times what its text would as prose.
const MAX_DIAGRAMS: usize = 500;

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(draw_fences),
    ..Definition::new("mermaid", &[Mixed, Github, Gitlab])
};

fn draw_fences(nodes: &mut Nodes, context: &mut Context) {
    let mut number = 0;
    for node in nodes {
        let Kind::CodeBlock(fence) = &mut node.kind else {
            continue;
        };
        if !fence.language.eq_ignore_ascii_case("mermaid") {
            continue;
        }
        number += 1;
        if number > MAX_DIAGRAMS {
            let message = format!(
                "the page has more than {MAX_DIAGRAMS} diagrams (MAX_DIAGRAMS), so the rest show their source"
            );
            return context.warn(Code::Limit, node.start, message, "split the page");
        }
        match draw::mermaid(
            &fence.code,
            &format!("md-diagram-{number}"),
            context.labels.get(Label::Diagram),
        ) {
            Ok(svg) => {
                node.kind = Kind::block_markup(
                    format!("<div class=\"md-diagram\">{svg}</div>\n"),
                    fence.code.clone(),
                )
            }
            Err(failure) => {
                fence.has_failed = true;
                failure.report(node.start, 1, context);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, problems};

    #[test]
    #[cfg(feature = "mermaid")]
    fn each_diagram_has_its_own_id() {
        let page = html(&"```mermaid\ngraph TD\nA-->B\n```\n".repeat(2));
        assert!(page.starts_with("<div class=\"md-diagram\">") && page.contains("md-diagram-2"));
    }

    #[test]
    fn diagrams_past_the_limit_get_one_warning() {
        let found = problems(&"```mermaid\n```\n".repeat(super::MAX_DIAGRAMS + 5));
        assert_eq!(found.len(), super::MAX_DIAGRAMS + 1);
        assert!(
            found[super::MAX_DIAGRAMS].contains("limit"),
            "{:?}",
            found.last()
        );
    }

    #[test]
    fn a_failure_shows_its_source() {
        let text = "```mermaid\nno <diagram>\n```";
        assert!(html(text).contains("md-failed\" data-mode=\"none\"><code>no &lt;diagram&gt;"));
        assert!(problems(text)[0].starts_with("2:1 "));
    }
}
