//! Images whose file is a video or a sound, as players.

use super::Definition;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::LinkKind;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes, Role};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(convert),
    ..Definition::new("media", &[Mixed, Gitlab])
};

fn player_for(url: &str) -> Option<Element> {
    let (_, extension) = url.split(['?', '#']).next()?.rsplit_once('.')?;
    match extension.to_ascii_lowercase().as_str() {
        "mp4" | "m4v" | "mov" | "webm" | "ogv" => Some(Element::Video),
        "mp3" | "oga" | "ogg" | "spx" | "wav" | "m4a" | "flac" | "opus" => Some(Element::Audio),
        _ => None,
    }
}

fn convert(nodes: &mut Nodes, context: &mut Context) {
    if !context.mentions("![") {
        return;
    }
    for node in nodes {
        if let Kind::Empty(tag) = &mut node.kind
            && tag.element == Element::Img
            && !tag.is_raw
            && let Some(player) = tag.get("src").and_then(player_for)
        {
            tag.element = player;
            for attribute in &mut tag.attributes {
                match attribute.name.as_ref() {
                    "src" => attribute.role = Role::Url(LinkKind::Media),
                    "alt" => attribute.name = "aria-label".into(),
                    _ => {}
                }
            }
            node.add_attribute("controls", "");
            node.add_attribute("preload", "metadata");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::LinkKind;
    use crate::markdown::tests::{document, html};

    #[test]
    fn the_extension_picks_the_player() {
        assert_eq!(
            html("![a](b.MP4?c)"),
            "<p><video src=\"b.MP4?c\" aria-label=\"a\" controls=\"\" preload=\"metadata\"></video></p>"
        );
        assert!(html("![a](b.wav)").contains("<audio") && html("![a](mp4.png)").contains("<img"));
        assert_eq!(document("![a](b.ogg)").links[0].kind, LinkKind::Media);
    }
}
