//! `mkdocs.yml` with what it inherits, or `zensical.toml`, as one tree of plain data.

use crate::data::{Node, Value};
use crate::diagnostic::{Code, Diagnostic};
use crate::paths;
use crate::project::files::ConfigFiles;

const MAX_INHERITED_FILES: usize = 16;

pub(super) fn load(files: &ConfigFiles, path: &str) -> Result<Node, Diagnostic> {
    let missing = || {
        Diagnostic::general(
            Code::Config,
            format!("`{}` does not exist", files.shown(path)),
        )
    };
    let mut config = files.tree(path)?.ok_or_else(missing)?;
    if path.ends_with(".toml") {
        config = config.get("project").cloned().unwrap_or(config);
    }
    let mut heirs = Vec::new();
    let mut path = path.to_owned();
    while let Some(parent) = config.get("INHERIT") {
        if heirs.len() == MAX_INHERITED_FILES {
            return Err(parent.mistake(format!("`INHERIT` goes round in a circle, or through over {MAX_INHERITED_FILES} files (MAX_INHERITED_FILES)")));
        }
        path = files.follow(paths::parent(&path), parent)?;
        let missing = || parent.mistake(format!("`{}` does not exist", files.shown(&path)));
        let inherited = files.tree(&path)?.ok_or_else(missing)?;
        heirs.push(std::mem::replace(&mut config, inherited));
    }
    heirs.into_iter().rev().for_each(|heir| config.merge(heir));
    if !matches!(config.value, Value::Map(_)) {
        return Err(config.mistake("expected settings such as `site_name: …`"));
    }
    resolve_tags(&mut config, &|name| std::env::var(name).ok());
    Ok(config)
}

/// `!ENV` takes a variable's value, unless its name says that it is a secret, which a page could then
/// print. `!relative` becomes a path from the project's folder.
fn resolve_tags(config: &mut Node, environment: &dyn Fn(&str) -> Option<String>) {
    let docs = config.text_at("docs_dir").unwrap_or("docs").to_owned();
    let mut waiting = vec![config];
    while let Some(node) = waiting.pop() {
        match node.tag.as_deref() {
            Some("!ENV") => {
                let (names, default) = match node.items() {
                    [names @ .., default] if !names.is_empty() => (names, Some(default)),
                    names => (names, None),
                };
                let names = names
                    .iter()
                    .filter_map(Node::text)
                    .filter(|name| !looks_secret(name));
                let found = names.filter_map(environment).next().map(Value::Bare);
                *node = node.with(
                    found
                        .or(default.map(|it| it.value.clone()))
                        .unwrap_or_default(),
                );
            }
            Some("!relative") => {
                let path = node
                    .text()
                    .unwrap_or("$docs_dir")
                    .replace("$config_dir", ".")
                    .replace("$docs_dir", &docs);
                *node = node.with(path);
            }
            _ => match &mut node.value {
                Value::List(items) => waiting.extend(items),
                Value::Map(entries) => waiting.extend(entries.iter_mut().map(|(_, value)| value)),
                _ => {}
            },
        }
    }
}

fn looks_secret(name: &str) -> bool {
    let name = name.to_ascii_uppercase();
    let is_analytics = name.contains("ANALYTICS");
    !is_analytics
        && ["TOKEN", "SECRET", "PASS", "KEY", "CREDENTIAL", "AUTH_"]
            .iter()
            .any(|word| name.contains(word))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn variables_have_defaults_and_secrets_stay_unread() {
        let text = "a: !ENV SET\nb: !ENV [UNSET, SET, x]\nc: !ENV [UNSET, false]\nd: !ENV UNSET\ne: !ENV [GITHUB_TOKEN, none]\nf: [!relative $docs_dir/x]";
        let mut config = Node::from_yaml(text, "").unwrap();
        resolve_tags(&mut config, &|name| {
            (name != "UNSET").then(|| "set".to_owned())
        });
        assert_eq!(
            config.to_json(),
            json!({"a": "set", "b": "set", "c": false, "d": null, "e": "none", "f": ["docs/x"]})
        );
    }
}
