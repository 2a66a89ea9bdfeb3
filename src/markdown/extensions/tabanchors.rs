//! The ids that MkDocs gives to tabs: `__tabbed_2_1`, or a slug of the label if the project asks.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::blocks::Tab;
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Node, Nodes, Role, end_of};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(name_tabs),
    ..Definition::new("tabanchors", &[Mkdocs])
};

/// Each tab repeats its heading's slug.
const MAX_SLUG_CHARS: usize = 200;

fn text_of(nodes: &[Node], start: usize) -> String {
    let content = &nodes[start..end_of(nodes, start).unwrap_or(start)];
    let text = content.iter().flat_map(|node| node.kind.shown().chars());
    text.take(MAX_SLUG_CHARS).collect()
}

fn name_tabs<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.has_markers() {
        return;
    }
    // The number, the depth and the count of tabs of each open set.
    let mut sets: Vec<(usize, isize, usize)> = Vec::new();
    let (mut count, mut depth, mut heading) = (0, 0, String::new());
    for index in 0..nodes.len() {
        let node = &nodes[index];
        depth += node.nesting();
        sets.pop_if(|(_, set_depth, _)| *set_depth > depth);
        if node.opens_class(Tab::SET_CLASS) {
            count += 1;
            sets.push((count, depth, 0));
        } else if let Some((set, _, tab)) = sets.last_mut()
            && node.opens_class(Tab::CLASS)
        {
            *tab += 1;
            let id = match &context.options.tab_slugs {
                None => format!("__tabbed_{set}_{tab}"),
                Some(rule) => rule.slug(&heading, &text_of(nodes, index + 1)),
            };
            if let Kind::Open(tag) = &mut nodes[index].kind {
                tag.add("id", id, Role::SpareAnchor);
            }
        } else if let Kind::Open(tag) = &node.kind
            && tag.element.heading_level().is_some()
            && sets.is_empty()
        {
            heading = text_of(nodes, index);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::{Flavor, Options, PythonSlugs, TabSlugs, parse};

    #[test]
    fn tabs_go_by_number_or_by_label() {
        let text = "# A b\n=== \"C\"\n    === \"D\"\n        e\n=== \"F\"\n    g";
        let mut options = Options::new(Flavor::Mkdocs);
        let page = parse(text, &options).unwrap();
        assert!(
            ["1_1", "2_1", "1_2"]
                .iter()
                .all(|it| page.has_anchor(&format!("__tabbed_{it}")))
        );
        options.tab_slugs = Some(TabSlugs {
            slugs: PythonSlugs::default(),
            with_heading: true,
        });
        assert!(parse(text, &options).unwrap().has_anchor("a-b-f"));
    }
}
