//! Code spans that name their language: `` `#!python print()` `` or `` `:::python print()` ``.

use super::Definition;
use crate::escape::push_attribute;
use crate::highlight::Mode;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(colour),
    ..Definition::new("inlinecode", &[Mkdocs])
};

fn read(span: &str) -> Option<(&str, &str)> {
    let named = span.strip_prefix("#!").or(span.strip_prefix(":::"))?;
    let (language, code) = named.split_once(' ')?;
    let is_part = |c: char| c.is_ascii_alphanumeric() || "_#.+-".contains(c);
    let is_language = !language.is_empty() && language.chars().all(is_part);
    is_language.then(|| (language, code.trim_start()))
}

fn colour<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    for node in nodes {
        let Kind::Code(span) = &node.kind else {
            continue;
        };
        let Some((language, code)) = read(span) else {
            continue;
        };
        // The grammars of the rarer languages take too long to load for a few words.
        let mode = context.options.highlight.then(|| Mode::find(language));
        node.kind = match mode.flatten().filter(|mode| mode.is_built_in()) {
            None => Kind::Code(code.to_owned().into()),
            Some(mode) => {
                let mut html = String::from("<code class=\"md-coloured ");
                push_attribute(&mut html, &context.options.code_classes);
                html.push_str("\">");
                mode.write_html(code, &mut html);
                Kind::markup(html + "</code>", code.to_owned())
            }
        };
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::mkdocs;

    #[test]
    fn the_language_is_not_shown() {
        let page = mkdocs("`#!python if` `#!nosuch <a>` `#!/bin/sh -e`");
        assert!(
            page.contains("<span class=\"cm-keyword\">if</span></code>"),
            "{page}"
        );
        assert!(page.ends_with("<code>&lt;a&gt;</code> <code>#!/bin/sh -e</code></p>"));
    }
}
