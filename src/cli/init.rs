//! `init`: files for the user to start from. It writes all of them or none, and overwrites nothing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::args::Init;
use super::terminal;
use super::workflow::Workflow;
use crate::diagnostic::{Code, Diagnostic};
use crate::{project, theme};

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
        let workflow = Workflow::for_current_folder(service, install_from)?;
        notes.push(format!("Wrote {}", workflow.path.display()));
        notes.extend(workflow.notes);
        files.push((workflow.path, workflow.text));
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

fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    File::create_new(path)?.write_all(text.as_bytes())
}
