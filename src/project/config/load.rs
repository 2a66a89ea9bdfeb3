//! Finding the configuration files, and laying them over one another.

use std::path::Path;
use std::sync::Arc;

use super::{Config, Overrides, file, gitiles};
use crate::data::{Node, Value};
use crate::diagnostic::{Code, Diagnostic};
use crate::paths;
use crate::project::files::ConfigFiles;
use crate::project::tools::{self, Docs};
use crate::store::{Disk, Kind, Store};

/// The first of these that exists is read.
const YAML_FILES: [&str; 2] = ["mdtiles.yaml", "mdtiles.yml"];
const GITILES_FILE: &str = "gitiles.config";
const DEFAULT_INPUT_LIMIT: u64 = 5 << 20;
const DEFAULT_IMAGE_LIMIT: u64 = 256 << 10;

pub(crate) fn is_config_file(name: &str) -> bool {
    YAML_FILES.contains(&name) || name == GITILES_FILE
}

pub(crate) fn is_configured(folder: &Path) -> bool {
    YAML_FILES
        .iter()
        .chain([&GITILES_FILE])
        .any(|name| folder.join(name).is_file())
}

/// Whether a folder has an `mdtiles.yaml`.
pub(crate) fn is_configured_in(store: &dyn Store, folder: &str) -> bool {
    let exists = |name: &&str| store.kind(&paths::join(folder, name)).is_some();
    YAML_FILES.iter().any(exists)
}

impl Config {
    /// `top` is where the top of the store lies on disk.
    pub(in crate::project) fn load(
        files: &ConfigFiles,
        top: &Path,
        overrides: &Overrides,
    ) -> Result<Config, Diagnostic> {
        let mut config = Config {
            folder: top.join(files.folder),
            docs: files.folder.to_owned(),
            lang: "en".to_owned(),
            search: true,
            theme: "default".to_owned(),
            input_limit: DEFAULT_INPUT_LIMIT,
            image_limit: DEFAULT_IMAGE_LIMIT,
            highlight: true,
            ..Config::default()
        };
        if let Some(text) = files.text(&paths::join(files.folder, GITILES_FILE))? {
            gitiles::apply(&mut config, &text).map_err(|problem| problem.error_in(GITILES_FILE))?;
        }
        let mut own = None;
        let mut start = files.folder.to_owned();
        if let Some(path) = &overrides.stored_config {
            start = paths::parent(path).to_owned();
            config.folder = top.join(&start);
            if tools::is_importable(files.store, path) {
                config.import(tools::import(files, path)?);
            } else {
                own = files.tree(path)?;
            }
        } else if let Some(path) = &overrides.config_file {
            let absolute = std::path::absolute(path).unwrap_or_else(|_| path.clone());
            config.folder = absolute.parent().unwrap_or(top).to_owned();
            let in_store = config
                .folder
                .canonicalize()
                .ok()
                .and_then(|folder| paths::within(top, &folder));
            start = in_store.unwrap_or(start);
            let (around, name) = Disk::around(path);
            if tools::is_importable(&around, &name) {
                config.import(tools::import(files, &paths::join(&start, &name))?);
            } else {
                let shown = path.display().to_string();
                let missing =
                    || Diagnostic::general(Code::Config, format!("`{shown}` does not exist"));
                let text = files.text_in(&around, &name, &shown)?.ok_or_else(missing)?;
                let settings = Node::from_yaml(&text, &shown);
                if let Some(refusal) = tools::refusal_to_import(&shown)
                    && !settings.as_ref().is_ok_and(|it| file::verify(it).is_ok())
                {
                    return Err(refusal);
                }
                own = Some(settings?);
            }
        } else {
            let mut found = YAML_FILES
                .iter()
                .map(|name| files.tree(&paths::join(files.folder, name)));
            own = found.find_map(Result::transpose).transpose()?;
        }
        if let Some(own) = &own {
            config.follow_paths(files, own, &start)?;
        }
        if let Some(settings) = config.layered(own) {
            file::apply(&mut config, &settings)?;
        }
        config.apply(overrides.clone());
        config.warnings.extend(files.take_warnings());
        Ok(config)
    }

    fn import(&mut self, docs: Docs) {
        self.docs = docs.folder.clone();
        self.output = docs.output.clone();
        self.imported = Some(Arc::new(docs));
    }

    fn follow_paths(
        &mut self,
        files: &ConfigFiles,
        own: &Node,
        start: &str,
    ) -> Result<(), Diagnostic> {
        let existing = |key: &str, kind: Kind, noun: &str| {
            let Some(node) = own.get(key) else {
                return Ok(None);
            };
            let path = files.follow(start, node)?;
            let real = files
                .store
                .link_target(&path)
                .and_then(|real| files.store.kind(&real));
            match real == Some(kind) {
                true => Ok(Some(path)),
                false => Err(node.mistake(format!("{key}: `{}` is no {noun}", files.shown(&path)))),
            }
        };
        if let Some(file) = existing("import", Kind::File, "file")? {
            self.import(tools::import(files, &file)?);
        }
        if let Some(folder) = existing("docs", Kind::Folder, "folder")? {
            self.docs = folder;
        }
        if let Some(folders) = own.get("markdown.snippet_folders") {
            let followed = folders
                .items()
                .iter()
                .map(|folder| files.follow(start, folder));
            self.snippet_folders = Some(followed.collect::<Result<_, _>>()?);
        }
        if let Some(output) = own.get("output") {
            self.output = Some(files.follow(start, output)?);
        }
        Ok(())
    }

    /// The user's own keys over the imported ones. An imported value that we cannot take is passed over.
    fn layered(&mut self, own: Option<Node>) -> Option<Node> {
        let Some(docs) = &self.imported else {
            return own;
        };
        let (mut settings, passed_over) = usable(&docs.settings);
        self.warnings.extend(passed_over);
        if let Some(mut own) = own.filter(|own| !own.is_null()) {
            // What either file withholds stays withheld.
            if let (Some(theirs), Some(ours)) = (settings.get("exclude"), own.get("exclude")) {
                own.set(
                    "exclude",
                    ours.with([theirs.items(), ours.items()].concat()),
                );
            }
            settings.merge(own);
        }
        Some(settings)
    }
}

/// The keys that hold no mistake, and a note for each of the others.
pub(in crate::project) fn usable(settings: &Node) -> (Node, Vec<Diagnostic>) {
    let (mut kept, mut notes) = (Vec::new(), Vec::new());
    for entry in settings.entries() {
        match file::verify(&settings.with(Value::Map(vec![entry.clone()]))) {
            Ok(()) => kept.push(entry.clone()),
            Err(mistake) => notes.push(tools::as_note(mistake)),
        }
    }
    (settings.with(Value::Map(kept)), notes)
}
