//! Arguments in, messages and an exit status out. The work itself is `site`'s and `serve`'s.

mod args;
mod ci_report;
mod init;
mod lists;
mod progress;
mod report;
mod terminal;
mod workflow;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};

use self::args::{Command, CommandLine, Look};
use self::report::SHOWN_BY_BUILD;
use crate::cache;
use crate::content::Single;
use crate::diagnostic::{Code, Diagnostic};
use crate::output::{self, Place};
use crate::paths;
use crate::project::{Overrides, Project};
use crate::render::{render_fragment, render_standalone};
use crate::serve::{self, Notice};
use crate::site::{self, Report};

#[derive(Clone, Copy)]
enum Status {
    Success = 0,
    /// A page failed, or there were warnings where none are wanted.
    Findings = 1,
    /// The call, the configuration or a template is wrong.
    Mistake = 2,
}

impl Status {
    fn of(diagnostics: &[Diagnostic], is_strict: bool) -> Status {
        if diagnostics.iter().any(Diagnostic::is_fatal) {
            Status::Mistake
        } else if diagnostics
            .iter()
            .any(|diagnostic| diagnostic.is_error() || (is_strict && !diagnostic.is_note()))
        {
            Status::Findings
        } else {
            Status::Success
        }
    }
}

/// Runs the `mdtiles` command. The first argument is the program's name.
///
/// ```
/// let status = mdtiles::run(["mdtiles", "themes"]);
/// assert_eq!(status, std::process::ExitCode::SUCCESS);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let status = match CommandLine::try_parse_from(arguments.into_iter().map(Into::into)) {
        Ok(line) => dispatch(line.command).unwrap_or_else(|mistake| {
            terminal::tell_diagnostics(&[mistake]);
            Status::Mistake
        }),
        Err(error) => {
            // A closed pipe is no error, and nothing else could be reported.
            let _ = error.print();
            if error.use_stderr() {
                Status::Mistake
            } else {
                Status::Success
            }
        }
    };
    ExitCode::from(status as u8)
}

fn dispatch(command: Command) -> Result<Status, Diagnostic> {
    match command {
        Command::Build(arguments) => return build(arguments),
        Command::Check(arguments) => return check(arguments),
        Command::Render(arguments) => return render(arguments),
        Command::Serve(arguments) => preview(arguments)?,
        Command::Init(arguments) => init::init(&arguments)?,
        Command::Modes => terminal::print(lists::modes().as_bytes())?,
        Command::Themes => terminal::print(lists::themes().as_bytes())?,
        Command::Licenses => terminal::print(include_bytes!("../../NOTICES.txt"))?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "mdtiles", &mut script);
            terminal::print(&script)?;
        }
    }
    Ok(Status::Success)
}

fn build(arguments: args::Build) -> Result<Status, Diagnostic> {
    let started = Instant::now();
    let mut overrides = arguments.reading.into_overrides(arguments.look);
    overrides.base_url = arguments.base_url.map(|url| url.0);
    overrides.fallback_base_url = arguments.fallback_base_url.map(|url| url.0);
    overrides.revision = arguments.revision.name;
    overrides.versions = arguments.versions;
    let project = Project::open(&arguments.source, &overrides)?;
    if project.is_bare() && arguments.output.is_none() {
        let message = "a bare repository is no place for its site; name a folder with `-o`";
        return Err(Diagnostic::general(Code::Usage, message));
    }
    let configured = project.configured_output();
    let place = Place::choose(
        &project.folder,
        arguments.output.as_deref().or(configured.as_deref()),
        arguments.force,
    )?;
    let default =
        paths::within(&project.folder, place.path()).map(|path| arguments.source.join(path));
    let cache = cache::user_folder();
    let Report {
        plan: site,
        diagnostics,
        notes,
    } = progress::shown(|progress| {
        site::build(
            project.into(),
            &place,
            cache.as_deref(),
            progress,
            SHOWN_BY_BUILD,
        )
    })?;
    notes.iter().for_each(|note| terminal::tell(note));
    terminal::tell_diagnostics(&diagnostics);
    let folder = arguments
        .output
        .or(default)
        .unwrap_or_else(|| place.path().to_owned());
    let folder = folder.strip_prefix(".").unwrap_or(&folder).display();
    let (pages, seconds) = (
        report::counted(site.page_count(), "page"),
        started.elapsed().as_secs_f64(),
    );
    terminal::tell(&format!(
        "Built {pages} into {folder} in {seconds:.2} s, {}",
        report::tally(&diagnostics)
    ));
    // Freeing every page would only delay the exit.
    std::thread::spawn(move || drop(site));
    Ok(Status::of(&diagnostics, arguments.strict))
}

fn check(arguments: args::Check) -> Result<Status, Diagnostic> {
    let mut overrides = arguments.reading.into_overrides(Look::default());
    overrides.revision = arguments.revision.name;
    let checked = Project::open(&arguments.source, &overrides)
        .and_then(|project| site::check(project, arguments.since.as_deref()));
    let (diagnostics, status) = match checked {
        Ok(Report {
            plan: site,
            diagnostics,
            notes,
        }) => {
            notes.iter().for_each(|note| terminal::tell(note));
            let status = Status::of(&diagnostics, true);
            (diagnostics, Ok((status, site.page_count())))
        }
        // A program that reads the report should find the mistake in it.
        Err(mistake) if !matches!(arguments.format, args::Format::Text) => {
            (vec![mistake.clone()], Err(mistake))
        }
        Err(mistake) => return Err(mistake),
    };
    terminal::print(
        report::formatted(&diagnostics, arguments.format, &arguments.source).as_bytes(),
    )?;
    if matches!(arguments.format, args::Format::Github) {
        ci_report::add_to_job_summary(&diagnostics, &arguments.source);
    }
    let (status, page_count) = status?;
    terminal::tell(&format!(
        "Checked {}, {}",
        report::counted(page_count, "page"),
        report::tally(&diagnostics)
    ));
    Ok(status)
}

fn render(arguments: args::Render) -> Result<Status, Diagnostic> {
    let file = Some(arguments.file.as_path()).filter(|&file| file != Path::new("-"));
    let real = |path: Option<&Path>| path?.canonicalize().ok();
    if real(file).is_some_and(|file| Some(file) == real(arguments.output.as_deref())) {
        return Err(Diagnostic::general(
            Code::Usage,
            "`-o` names the file that is being rendered",
        ));
    }
    let overrides = Overrides {
        is_for_one_document: true,
        ..arguments.reading.into_overrides(arguments.look)
    };
    let input = match Single::read(file, &overrides) {
        Ok(input) => input,
        Err(failure) => {
            let failure = [failure];
            terminal::tell_diagnostics(&failure);
            return Ok(Status::of(&failure, false));
        }
    };
    let (html, warnings) = if arguments.standalone {
        render_standalone(&input)?
    } else {
        render_fragment(&input)
    };
    terminal::tell_diagnostics(&warnings);
    match &arguments.output {
        Some(path) => output::write_file(path, &html)?,
        None => terminal::print(&html)?,
    }
    Ok(Status::Success)
}

fn preview(arguments: args::Serve) -> Result<(), Diagnostic> {
    let args::Serve {
        path,
        port,
        host,
        no_open,
        poll,
        revision,
        look,
        reading,
    } = arguments;
    let settings = serve::Settings {
        path,
        overrides: Overrides {
            revision: revision.name,
            ..reading.into_overrides(look)
        },
        host,
        port,
        poll,
    };
    let announce = |url: &str| {
        let _ = terminal::print(format!("Serving at {url} (Ctrl-C stops)\n").as_bytes());
        if !no_open && open::that_detached(url).is_err() {
            terminal::tell("No browser could be opened; go to the address above.");
        }
    };
    serve::serve(settings, announce, |notice| match notice {
        Notice::Updated { what } => terminal::tell(&format!("Updated {what}")),
        Notice::Diagnostics(diagnostics) => terminal::tell_diagnostics(diagnostics),
        Notice::Note(note) => terminal::tell(note),
        Notice::Polling { cause } => terminal::tell(&format!(
            "Polling for changes, since watching failed: {cause}"
        )),
    })
}
