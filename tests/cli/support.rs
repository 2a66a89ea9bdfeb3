//! Scratch repositories, and reading what the binary makes of them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use percent_encoding::percent_decode_str;
use tempfile::TempDir;

/// Any bytes with a zero in them pass for an image.
pub const IMAGE: &str = "\u{89}PNG\0image";

pub struct Repo {
    scratch: TempDir,
}

pub struct Run {
    pub status: i32,
    pub out: String,
    pub log: String,
}

impl Repo {
    pub fn new(files: &[(&str, &str)]) -> Repo {
        let repo = Repo {
            scratch: TempDir::new().unwrap(),
        };
        fs::create_dir(repo.source("")).unwrap();
        files.iter().for_each(|(path, text)| repo.write(path, text));
        repo
    }

    /// Builds, and expects success.
    pub fn built(files: &[(&str, &str)]) -> Repo {
        let repo = Repo::new(files);
        repo.build();
        repo
    }

    pub fn beside(&self, path: &str) -> PathBuf {
        self.scratch.path().join(path)
    }

    pub fn source(&self, path: &str) -> PathBuf {
        self.beside("repo").join(path)
    }

    pub fn output(&self, path: &str) -> PathBuf {
        self.beside("out").join(path)
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        write(&self.source(path), content);
    }

    /// Makes this a checkout, as far as mdtiles reads one.
    pub fn with_origin(self, url: &str) -> Repo {
        self.write(
            ".git/config",
            format!("[remote \"origin\"]\n\turl = {url}\n"),
        );
        self.write(".git/HEAD", "ref: refs/heads/trunk\n");
        self
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mdtiles"));
        self.isolate(&mut command);
        command.args(arguments).current_dir(self.source(""));
        command
    }

    /// Keeps the Git settings, CI variables and cache of whoever runs the tests out of them.
    pub fn isolate(&self, command: &mut Command) {
        let names = std::env::vars_os().map(|(name, _)| name);
        for name in names.filter(|name| {
            ["GIT_", "GITHUB_", "CI_", "MDTILES_"]
                .iter()
                .any(|start| name.to_string_lossy().starts_with(start))
        }) {
            command.env_remove(name);
        }
        command.env("GIT_CONFIG_NOSYSTEM", "1");
        command.env("HOME", self.beside(""));
        command.env("XDG_CONFIG_HOME", self.beside("xdg"));
        command.env("XDG_CACHE_HOME", self.beside("cache"));
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        run(&mut self.command(arguments))
    }

    pub fn try_build(&self, flags: &[&str]) -> Run {
        self.run(&[&["build", "-o", "../out"], flags].concat())
    }

    /// Returns the messages.
    pub fn build(&self) -> String {
        let run = self.try_build(&[]);
        assert_eq!(run.status, 0, "{}", run.log);
        run.log
    }

    /// Each diagnostic as `file:line:column code`.
    pub fn findings(&self) -> Vec<String> {
        let report: Vec<serde_json::Value> =
            serde_json::from_str(&self.run(&["check", "--format", "json"]).out).unwrap();
        let brief = |it: &serde_json::Value| {
            format!(
                "{}:{}:{} {}",
                it["file"], it["line"], it["column"], it["code"]
            )
            .replace('"', "")
        };
        report.iter().map(brief).collect()
    }

    pub fn page(&self, path: &str) -> String {
        fs::read_to_string(self.output(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
    }

    pub fn article(&self, path: &str) -> String {
        between(
            &self.page(path),
            "<article class=\"md-content\"",
            "</article>",
        )
        .to_owned()
    }

    /// The `href` and `src` values in a page's article, but for permalinks.
    pub fn links(&self, path: &str) -> Vec<String> {
        urls(&self.article(path).replace("class=\"md-anchor\" href", ""))
    }

    pub fn files(&self) -> BTreeMap<String, Vec<u8>> {
        files_in(&self.output(""))
    }

    /// The files of the site, but for those that every site has.
    pub fn published(&self) -> Vec<String> {
        let is_own = |path: &String| {
            path.starts_with("_mdtiles/") || path == "404.html" || path == ".nojekyll"
        };
        self.files()
            .into_keys()
            .filter(|path| !is_own(path))
            .collect()
    }

    pub fn files_holding(&self, text: &str) -> Vec<String> {
        self.files()
            .into_iter()
            .filter(|(_, bytes)| String::from_utf8_lossy(bytes).contains(text))
            .map(|(path, _)| path)
            .collect()
    }

    /// The URLs that lead nowhere when the site is opened from disk, and are not marked as broken.
    pub fn dead_links(&self) -> Vec<String> {
        let files = self.files();
        let mut dead = Vec::new();
        for path in files
            .keys()
            .filter(|path| path.ends_with(".html") && *path != "404.html")
        {
            let html = self.page(path);
            let tags = html
                .split('<')
                .map(|tag| tag.split('>').next().unwrap())
                .filter(|tag| !tag.contains("md-broken"));
            for url in tags
                .flat_map(urls)
                .filter(|url| !url.contains(':') && !url.starts_with("//"))
            {
                let (file, fragment) = url.split_once('#').unwrap_or((&url, ""));
                let file = file.split('?').next().unwrap();
                // The theme's script turns a range of lines into its first.
                let fragment = fragment
                    .split_once("-L")
                    .filter(|_| fragment.starts_with('L'))
                    .map_or(fragment, |(first, _)| first);
                let decoded = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
                let here = self.output(path);
                let target = if file.is_empty() {
                    here
                } else {
                    here.parent().unwrap().join(decoded(file))
                };
                let has_anchor = |html: String| {
                    ["id", "name"]
                        .iter()
                        .any(|key| html.contains(&format!("{key}=\"{}\"", decoded(fragment))))
                };
                let needs_anchor = !["", "top"].contains(&fragment) && file.ends_with(".html");
                if url.starts_with('/')
                    || !target.is_file()
                    || (needs_anchor && !has_anchor(fs::read_to_string(target).unwrap()))
                {
                    dead.push(format!("{path} -> {url}"));
                }
            }
        }
        dead
    }
}

pub fn run(command: &mut Command) -> Run {
    let done = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: done.status.code().unwrap_or(-1),
        out: text(done.stdout),
        log: text(done.stderr),
    }
}

pub fn write(path: &Path, content: impl AsRef<[u8]>) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

pub fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let files = walkdir::WalkDir::new(folder)
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file());
    let name = |path: &Path| {
        path.strip_prefix(folder)
            .unwrap()
            .to_str()
            .unwrap()
            .replace('\\', "/")
    };
    files
        .map(|file| (name(file.path()), fs::read(file.path()).unwrap()))
        .collect()
}

pub fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let rest = text
        .split_once(start)
        .unwrap_or_else(|| panic!("no {start} in {text}"))
        .1;
    rest.split_once(end).unwrap().0
}

pub fn urls(html: &str) -> Vec<String> {
    let html = html.replace(" src=\"", " href=\"");
    html.split(" href=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap().to_owned())
        .collect()
}
