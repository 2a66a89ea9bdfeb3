//! What carries over from the `theme` section and from `extra`.

use crate::data::Node;
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::project::tools::Docs;

/// The hues of Material Design that Material for MkDocs names.
const COLOURS: &[(&str, &str)] = &[
    ("red", "#f44336"),
    ("pink", "#e91e63"),
    ("purple", "#9c27b0"),
    ("deep purple", "#673ab7"),
    ("indigo", "#3f51b5"),
    ("blue", "#2196f3"),
    ("light blue", "#03a9f4"),
    ("cyan", "#00bcd4"),
    ("teal", "#009688"),
    ("green", "#4caf50"),
    ("light green", "#8bc34a"),
    ("lime", "#cddc39"),
    ("yellow", "#ffeb3b"),
    ("amber", "#ffc107"),
    ("orange", "#ff9800"),
    ("deep orange", "#ff5722"),
    ("brown", "#795548"),
    ("blue grey", "#607d8b"),
];

pub(super) fn translate(files: &ConfigFiles, config: &Node, docs: &mut Docs) {
    docs.carry_lang(config.get("theme.language").or(config.get("theme.locale")));
    for key in ["logo", "favicon"] {
        // It may also lie in the theme, which does not carry over.
        let is_at_hand = |node: &&Node| {
            let exists = |path| files.exists(&paths::follow(&docs.folder, path).0);
            node.text()
                .is_some_and(|path| crate::markdown::is_external(path) || exists(path))
        };
        let image = config.get("theme").and_then(|theme| theme.get(key));
        match image.filter(is_at_hand) {
            Some(image) => docs.carry(key, Some(image)),
            None => docs
                .notes
                .extend(image.filter(|it| it.text().is_some()).map(|it| {
                    it.unsupported(format!(
                        "the {key} is not in the docs folder, so pages have none"
                    ))
                })),
        }
    }
    docs.carry("accent", accent(config).as_ref());
    for feature in ["tabs", "sections", "expand", "indexes"] {
        docs.set(
            &format!("sidebar.{feature}"),
            has_feature(config, &format!("navigation.{feature}")),
        );
    }
    if config.text_at("extra.analytics.provider") == Some("google") {
        docs.carry("analytics_id", config.filled("extra.analytics.property"));
    }
}

pub(super) fn has_feature(config: &Node, name: &str) -> bool {
    config
        .get("theme.features")
        .is_some_and(|features| features.texts().any(|feature| feature == name))
}

/// The first palette's primary colour, unless that is black, white, grey or the project's own.
fn accent(config: &Node) -> Option<Node> {
    let palettes = config.get("theme.palette")?.items();
    let hue = |palette: &Node, key| {
        let node = palette.get(key)?;
        let name = node.text()?.to_lowercase().replace('-', " ");
        COLOURS
            .iter()
            .find(|(known, _)| *known == name)
            .map(|(_, colour)| node.with(*colour))
    };
    ["primary", "accent"]
        .into_iter()
        .find_map(|key| palettes.iter().find_map(|palette| hue(palette, key)))
}
