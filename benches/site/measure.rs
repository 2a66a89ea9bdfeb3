//! The time, peak memory and output of whole processes.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use walkdir::WalkDir;

use crate::report::megabytes;
use crate::{MDTILES, Result};

pub struct Job {
    name: String,
    program: OsString,
    arguments: Vec<OsString>,
    /// Removed before each run.
    output: Option<PathBuf>,
    folder: Option<PathBuf>,
    /// Removed too, but not counted as output.
    caches: Vec<PathBuf>,
    /// If set, nothing is removed, and this file gets a new paragraph before each run.
    edited: Option<PathBuf>,
}

pub struct Measurement {
    pub name: String,
    pub seconds: f64,
    /// Unknown without GNU time.
    pub peak_mb: Option<f64>,
    pub output_mb: f64,
    pub html_files: usize,
}

impl Job {
    pub fn new(name: &str, program: impl Into<OsString>, arguments: &[&dyn AsRef<OsStr>]) -> Job {
        Job {
            name: name.to_owned(),
            program: program.into(),
            arguments: arguments
                .iter()
                .map(|argument| argument.as_ref().to_owned())
                .collect(),
            output: None,
            folder: None,
            caches: Vec::new(),
            edited: None,
        }
    }

    /// A default `mdtiles build` into an empty folder beside `source`.
    pub fn mdtiles_build(name: &str, source: &Path) -> Job {
        let output = source.with_extension("out");
        Job::new(name, MDTILES, &[&"build", &source, &"-o", &output]).writing_to(output)
    }

    pub fn writing_to(self, output: PathBuf) -> Job {
        Job {
            output: Some(output),
            ..self
        }
    }

    pub fn in_folder(self, folder: &Path) -> Job {
        Job {
            folder: Some(folder.to_owned()),
            ..self
        }
    }

    pub fn without(mut self, cache: PathBuf) -> Job {
        self.caches.push(cache);
        self
    }

    pub fn after_editing(self, file: PathBuf) -> Job {
        Job {
            edited: Some(file),
            ..self
        }
    }

    /// Runs the job through `command`, which lacks only the arguments, and returns the seconds.
    fn run(&self, command: &mut Command) -> Result<f64> {
        let own_cache = self.output.as_ref().map(|it| it.with_extension("cache"));
        command.envs(own_cache.iter().map(|folder| ("MDTILES_CACHE", folder)));
        if let Some(file) = &self.edited {
            let text = fs::read_to_string(file)?;
            fs::write(
                file,
                format!("{text}\nThe word edit{} is new here.\n", text.len()),
            )?;
        } else {
            let folders = self.output.iter().chain(&own_cache).chain(&self.caches);
            folders
                .filter(|it| it.exists())
                .try_for_each(fs::remove_dir_all)?;
        }
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        command
            .args(&self.arguments)
            .stdin(Stdio::null())
            .stdout(Stdio::null());
        let start = Instant::now();
        let result = command.output()?;
        let seconds = start.elapsed().as_secs_f64();
        if !result.status.success() {
            let log = String::from_utf8_lossy(&result.stderr);
            return Err(format!("{} failed ({}):\n{log}", self.name, result.status).into());
        }
        Ok(seconds)
    }

    /// Fills the caches, and takes the figures that would disturb a timed run.
    fn warm_up(&self) -> Result<Measurement> {
        let report = tempfile::NamedTempFile::new()?;
        match ["time", "gtime"]
            .into_iter()
            .find(|time| version(time, "--version").is_some())
        {
            Some(time) => self.run(
                Command::new(time)
                    .args(["-f", "%M", "-o"])
                    .arg(report.path())
                    .arg(&self.program),
            ),
            None => self.run(&mut Command::new(&self.program)),
        }?;
        let peak_kib = fs::read_to_string(report.path())?
            .trim()
            .parse::<u64>()
            .ok();
        let (mut bytes, mut html_files) = (0, 0);
        for entry in self.output.iter().flat_map(WalkDir::new) {
            let entry = entry?;
            if entry.file_type().is_file() {
                bytes += entry.metadata()?.len();
                html_files += usize::from(entry.path().extension() == Some("html".as_ref()));
            }
        }
        Ok(Measurement {
            name: self.name.clone(),
            seconds: 0.0,
            peak_mb: peak_kib.map(|kib| megabytes(kib * 1024)),
            output_mb: megabytes(bytes),
            html_files,
        })
    }
}

/// Runs the jobs in turn, so that a change in the machine's load meets them all.
pub fn in_turn(jobs: &[Job], rounds: usize) -> Result<Vec<Measurement>> {
    let mut measurements = jobs.iter().map(Job::warm_up).collect::<Result<Vec<_>>>()?;
    let mut times = vec![Vec::new(); jobs.len()];
    for _ in 0..rounds {
        for (job, times) in jobs.iter().zip(&mut times) {
            times.push(job.run(&mut Command::new(&job.program))?);
        }
    }
    for (measurement, times) in measurements.iter_mut().zip(times) {
        measurement.seconds = median(times);
    }
    Ok(measurements)
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// All that a tool prints when asked for its version, or `None` if it is not on `PATH`.
pub fn version(program: &str, argument: &str) -> Option<String> {
    let result = Command::new(program).arg(argument).output().ok()?;
    let printed = [result.stdout, result.stderr].concat();
    result
        .status
        .success()
        .then(|| String::from_utf8_lossy(&printed).into_owned())
}
