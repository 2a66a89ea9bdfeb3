//! The navigation: `nav`, else the order of the files.

use super::{Named, look};
use crate::data::Node;
use crate::diagnostic::Diagnostic;
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::project::outline::{Outline, OutlineItem, title_from_path};
use crate::project::tools::{Docs, Level};

pub(super) fn outline(
    files: &ConfigFiles,
    config: &Node,
    plugins: &[Named],
    level: Level,
    docs: &mut Docs,
) -> Result<Option<Outline>, Diagnostic> {
    let mut outline = match config.get("nav") {
        Some(nav) => Outline::from_nav(nav)?,
        None => {
            let mut items = Vec::new();
            let mut waiting = vec![(0, String::new())];
            while let Some((depth, folder)) = waiting.pop() {
                if depth > 0 {
                    items.push(OutlineItem::group(depth - 1, title_from_path(&folder)));
                }
                let (mut pages, folders) = files.list(&paths::join(&docs.folder, &folder));
                pages.retain(|name| paths::markdown_stem(name).is_some());
                pages.sort_by_key(|name| {
                    !matches!(paths::markdown_stem(name), Some("index" | "README"))
                });
                items.extend(
                    pages
                        .iter()
                        .map(|name| OutlineItem::found_page(depth, &paths::join(&folder, name))),
                );
                waiting.extend(
                    folders
                        .iter()
                        .rev()
                        .map(|name| (depth + 1, paths::join(&folder, name))),
                );
            }
            Outline {
                items,
                ..Outline::default()
            }
        }
    };
    outline.is_complete = level == Level::Imported;
    if look::has_feature(config, "navigation.indexes")
        || plugins.iter().any(|it| it.name == "section-index")
    {
        outline.fold_indexes();
    }
    Ok(Some(outline))
}
