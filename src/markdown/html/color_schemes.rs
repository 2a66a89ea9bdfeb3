//! The images and links that GitHub, or MkDocs Material, shows in only one colour scheme.

use crate::markdown::Flavor;
use crate::markdown::context::Context;
use crate::markdown::node::{Attribute, Nodes, add_class};

/// Gives each a class in the place of the mark on its URL.
pub(in crate::markdown) fn mark_color_schemes(nodes: &mut Nodes, context: &Context) {
    const SCHEMES: [(&str, &str); 4] = [
        ("#gh-dark-mode-only", "md-only-dark"),
        ("#gh-light-mode-only", "md-only-light"),
        ("#only-dark", "md-only-dark"),
        ("#only-light", "md-only-light"),
    ];
    if context.flavor() == Flavor::Commonmark
        || !(context.mentions("#gh-") || context.mentions("#only-"))
    {
        return;
    }
    for attributes in nodes.iter_mut().filter_map(|node| node.attributes_mut()) {
        // GitHub goes by the link around an image.
        let is_marked = |it: &&mut Attribute| {
            it.name == "src" || (it.name == "href" && it.value.contains("#gh-"))
        };
        let Some(source) = attributes.iter_mut().find(is_marked) else {
            continue;
        };
        let Some((suffix, class)) = SCHEMES
            .iter()
            .find(|(suffix, _)| source.value.ends_with(suffix))
        else {
            continue;
        };
        // A link that was only the mark still needs a target.
        let length = (source.value.len() - suffix.len()).max("#".len());
        source.value.to_mut().truncate(length);
        add_class(attributes, class);
    }
}
