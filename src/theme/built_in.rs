//! The files of the built-in themes, compiled in.

/// A path within a theme folder, and the file's text.
pub(super) type File = (&'static str, &'static str);

macro_rules! file {
    ($path:literal) => {
        ($path, include_str!(concat!("../../templates/", $path)))
    };
}

/// Made by `build/main.rs`.
const MINIFIED: &[File] = &include!(concat!(env!("OUT_DIR"), "/minified.rs"));

pub(super) const TEMPLATES: &[File] = &[
    file!("base.html"),
    file!("page.html"),
    file!("classic.html"),
    file!("partials/head.html"),
    file!("partials/brand.html"),
    file!("partials/tools.html"),
    file!("partials/footer.html"),
    file!("partials/versions.html"),
    file!("partials/languages.html"),
];

/// In the order of the cascade.
pub(super) const STYLES: &[File] = &[
    file!("styles/base.css"),
    file!("styles/icons.css"),
    file!("styles/banner.css"),
    file!("styles/search.css"),
    file!("styles/layout.css"),
    file!("styles/sidebar.css"),
    file!("styles/navigation.css"),
    file!("styles/text.css"),
    file!("styles/callouts.css"),
    file!("styles/blocks.css"),
    file!("styles/code.css"),
    file!("styles/lines.css"),
    file!("styles/tabs.css"),
    file!("styles/components.css"),
    file!("styles/draw.css"),
    file!("styles/history.css"),
    file!("styles/classic.css"),
    file!("styles/print.css"),
    file!("styles/book.css"),
];

pub(super) const SCRIPTS: &[File] = &[
    file!("scripts/scheme.js"),
    file!("scripts/sidebar.js"),
    file!("scripts/navigation.js"),
    file!("scripts/languages.js"),
    file!("scripts/code.js"),
    file!("scripts/tabs.js"),
    file!("scripts/reveal.js"),
    file!("scripts/outline.js"),
    file!("scripts/lines.js"),
    file!("scripts/search-box.js"),
];

/// Every built-in file, laid out as a theme folder.
pub(crate) fn built_in_files() -> Vec<File> {
    [TEMPLATES, STYLES, SCRIPTS].concat()
}

/// A style sheet or script of `templates/`, as readers get it.
pub(crate) fn minified(path: &str) -> &'static str {
    let file = MINIFIED.iter().find(|(known, _)| *known == path);
    file.expect("every built-in style and script is minified").1
}
