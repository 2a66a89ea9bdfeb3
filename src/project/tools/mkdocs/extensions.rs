//! `markdown_extensions` as our extensions.

use super::Named;
use crate::data::Node;
use crate::markdown::Extension;
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::project::tools::Docs;

pub(super) fn translate(
    files: &ConfigFiles,
    _config: &Node,
    extensions: &[Named],
    docs: &mut Docs,
) {
    let project = paths::parent(&docs.file).to_owned();
    for Named { name, options, .. } in extensions {
        let folders = |key| {
            let listed = options.get(key).map_or(&[][..], Node::items);
            listed
                .iter()
                .filter_map(|folder| files.follow(&project, folder).ok())
        };
        let includes = &mut docs.options.includes;
        match *name {
            "pymdownx.snippets" => {
                includes.snippet_folders = folders("base_path").collect();
                includes.auto_append = options
                    .get("auto_append")
                    .iter()
                    .flat_map(|it| it.texts())
                    .map(str::to_owned)
                    .collect();
                includes.dedent_snippets = options.truth_at("dedent_subsections") == Some(true);
                enable(docs, "snippets");
            }
            "markdown_include.include" | "mdx_include" => {
                includes.bang_folder = folders("base_path").next();
                enable(docs, "bangincludes");
            }
            _ => {}
        }
    }
}

pub(super) fn enable(docs: &mut Docs, name: &str) {
    if let Some(extension) = Extension::from_name(name) {
        docs.options.extensions.set(extension, true);
    }
}
