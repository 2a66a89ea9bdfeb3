//! Git's configuration: the system's, the user's, the repository's and the environment's.

use std::path::{Path, PathBuf};

use gix::config::file::{Metadata, includes, init};
use gix::config::path::interpolate;
use gix::config::{File, Source};
use gix::path::env;
use gix::refs::FullNameRef;

#[derive(Clone)]
pub(super) struct Settings(File);

impl Settings {
    /// A file that cannot be read is passed over, and the others still hold. Who owns a file does
    /// not matter, since no setting that is used here names a program.
    pub(super) fn load(
        git_folder: &Path,
        common_folder: &Path,
        branch: Option<&FullNameRef>,
    ) -> Settings {
        let mut all = File::default();
        for source in [Source::System, Source::Git, Source::User] {
            append(&mut all, source, source.storage_location(&mut env::var));
        }
        append(&mut all, Source::Local, Some(common_folder.join("config")));
        if matches!(all.boolean("extensions.worktreeConfig"), Ok(Some(true))) {
            let path = git_folder.join("config.worktree");
            append(&mut all, Source::Worktree, Some(path));
        }
        let home = env::home_dir();
        let conditions = includes::conditional::Context {
            git_dir: Some(git_folder),
            branch_name: branch,
        };
        let options = init::Options {
            includes: includes::Options::follow(with_home(home.as_deref()), conditions),
            ignore_io_errors: true,
            lossy: true,
        };
        let _ = all.resolve_includes(options);
        if let Ok(Some(from_environment)) = File::from_env(options) {
            let _ = all.append(from_environment);
        }
        Settings(all)
    }

    pub(super) fn is_on(&self, name: &str) -> bool {
        matches!(self.0.boolean(name), Ok(Some(true)))
    }

    pub(super) fn text(&self, name: &str) -> Option<String> {
        Some(self.0.string(name)?.to_string())
    }

    /// Of several URLs, Git fetches from the first.
    pub(super) fn first_text(&self, name: &str) -> Option<String> {
        Some(self.0.strings(name)?.first()?.to_string())
    }

    /// The kind of object id, if it is one that can be read.
    pub(super) fn hash(&self) -> Option<gix::hash::Kind> {
        let format = self.text("extensions.objectFormat");
        format.as_deref().unwrap_or("sha1").parse().ok()
    }

    /// The file of ignore patterns that hold in all of the user's repositories.
    pub(super) fn excludes_file(&self) -> Option<PathBuf> {
        match self.0.path("core.excludesFile") {
            Some(path) => path.interpolate(with_home(env::home_dir().as_deref())).ok(),
            // Git takes an empty variable for one that is not set.
            None => env::xdg_config("ignore", &mut |name| {
                env::var(name).filter(|value| !value.is_empty())
            }),
        }
    }

    /// The URL with the longest `insteadOf` that it starts with replaced.
    pub(super) fn rewritten_url(&self, url: &str) -> String {
        let mut longest = (0, String::new());
        for section in self.0.sections_by_name("url").into_iter().flatten() {
            let Some(base) = section.header().subsection_name() else {
                continue;
            };
            for start in section.values("insteadOf") {
                if start.len() > longest.0 && url.as_bytes().starts_with(&start) {
                    longest = (start.len(), base.to_string());
                }
            }
        }
        longest.1 + url.get(longest.0..).unwrap_or_default()
    }
}

fn append(all: &mut File, source: Source, path: Option<PathBuf>) {
    let file = path.filter(|path| path.is_file()).and_then(|path| {
        let bytes = std::fs::read(&path).ok()?;
        let origin = Metadata::from(source).at(path);
        File::from_bytes_no_includes(&bytes, origin, Default::default()).ok()
    });
    if let Some(file) = file {
        let _ = all.append(file);
    }
}

fn with_home(home: Option<&Path>) -> interpolate::Context<'_> {
    interpolate::Context {
        home_dir: home,
        ..Default::default()
    }
}
