//! `init`: files for the user to start from. It writes all of them or none, and overwrites nothing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::args::{Init, Service};
use super::terminal;
use crate::diagnostic::{Code, Diagnostic};
use crate::git::Checkout;
use crate::{project, theme};

const GITHUB_WORKFLOW: &str = include_str!("../../templates/ci/github.yml");
const GITLAB_PIPELINE: &str = include_str!("../../templates/ci/gitlab.yml");

pub(super) fn init(arguments: &Init) -> Result<(), Diagnostic> {
    let mut files: Vec<(PathBuf, String)> = Vec::new();
    let mut notes = Vec::new();
    if let Some(file) = &arguments.from {
        let translation = project::translate(file)?;
        terminal::tell_diagnostics(&translation.notes);
        let path = file.with_file_name("mdtiles.yaml");
        notes.push(format!("Wrote {}", path.display()));
        if translation.needs_original {
            notes.push(format!(
                "It still imports {}, for the settings that have no key of their own.",
                file.display()
            ));
        }
        files.push((path, translation.yaml));
    }
    if let Some(service) = arguments.ci {
        let install_from = arguments
            .install_from
            .as_deref()
            .unwrap_or(env!("CARGO_PKG_REPOSITORY"));
        let (path, text) = workflow(service, install_from);
        notes.push(format!("Wrote {}", path.display()));
        if install_from.is_empty() {
            notes.push("It installs mdtiles from Git: put that repository's URL in the file, or in a CI variable named MDTILES_GIT.".to_owned());
        }
        files.push((path, text));
    }
    if let Some(folder) = &arguments.theme {
        files.extend(
            theme::built_in_files()
                .into_iter()
                .map(|(path, text)| (folder.join(path), text.to_owned())),
        );
        let folder = folder.display();
        notes.push(format!("Wrote a theme into {folder}. Use it with `theme: {folder}` in mdtiles.yaml, and delete the files that you do not change."));
    }
    if let Some((path, _)) = files
        .iter()
        .find(|(path, _)| path.symlink_metadata().is_ok())
    {
        let help = "move it away and merge the two afterwards; nothing was written";
        return Err(Diagnostic::general(
            Code::Usage,
            format!("`{}` already exists", path.display()),
        )
        .with_help(help.to_owned()));
    }
    for (path, text) in &files {
        create(path, text).map_err(|error| {
            Diagnostic::general(
                Code::Output,
                format!("cannot write `{}`: {error}", path.display()),
            )
        })?;
    }
    notes.iter().for_each(|note| terminal::tell(note));
    Ok(())
}

/// The services look only at the top of the repository, so in a subfolder the workflow goes there.
fn workflow(service: Service, install_from: &str) -> (PathBuf, String) {
    let checkout = Path::new(".")
        .canonicalize()
        .ok()
        .and_then(|here| Checkout::enclosing(&here));
    let branch = checkout.as_ref().and_then(|checkout| {
        checkout
            .default_branch()
            .or_else(|| checkout.current_branch())
    });
    let below_top = checkout.filter(|checkout| !checkout.prefix.is_empty());
    let (path, template) = match service {
        Service::Github => (".github/workflows/pages.yml", GITHUB_WORKFLOW),
        Service::Gitlab => (".gitlab-ci.yml", GITLAB_PIPELINE),
    };
    // A JSON string is a YAML string too.
    let quoted = |text: &str| serde_json::Value::from(text).to_string();
    let text = template
        .replace("@BRANCH@", &quoted(branch.as_deref().unwrap_or("main")))
        .replace(
            "@SOURCE@",
            &quoted(
                &below_top
                    .as_ref()
                    .map_or(".".to_owned(), |checkout| format!("./{}", checkout.prefix)),
            ),
        )
        .replace("@INSTALL_URL@", &quoted(install_from));
    (
        below_top
            .map(|checkout| checkout.top)
            .unwrap_or_default()
            .join(path),
        text,
    )
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    File::create_new(path)?.write_all(text.as_bytes())
}
