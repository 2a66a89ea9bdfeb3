//! Scratch repositories that real Git has made.

use std::process::Command;

use crate::support::{Repo, run};

/// Ends a test early, and says so, where Git is not installed.
macro_rules! needs_git {
    () => {
        if std::process::Command::new("git")
            .arg("--version")
            .output()
            .is_err()
        {
            // Past the test runner, which would hide it.
            let note = format!("SKIPPED a test in {}: it needs `git`\n", file!());
            std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
            return;
        }
    };
}
pub(crate) use needs_git;

impl Repo {
    pub fn git_command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new("git");
        self.isolate(&mut command);
        for who in ["AUTHOR", "COMMITTER"] {
            command.env(format!("GIT_{who}_NAME"), "a");
            command.env(format!("GIT_{who}_EMAIL"), "a@example.org");
        }
        command.env("GIT_ALLOW_PROTOCOL", "file");
        command.args(arguments).current_dir(self.source(""));
        command
    }

    /// Runs Git with the words of `line`, and returns what it prints.
    pub fn git(&self, line: &str) -> String {
        self.git_on("2024-01-01", line)
    }

    pub fn git_on(&self, day: &str, line: &str) -> String {
        let mut command = self.git_command(&line.split(' ').collect::<Vec<_>>());
        for who in ["AUTHOR", "COMMITTER"] {
            command.env(format!("GIT_{who}_DATE"), format!("{day}T12:00:00Z"));
        }
        let done = run(&mut command);
        assert_eq!(done.status, 0, "git {line}: {}{}", done.out, done.log);
        done.out
    }

    /// Writes these files, and commits all that has changed.
    pub fn commit(&self, day: &str, files: &[(&str, &str)]) -> &Repo {
        if !self.source(".git").exists() {
            self.git("init -q -b main");
        }
        files.iter().for_each(|(path, text)| self.write(path, text));
        self.git("add -A");
        self.git_on(day, "commit -q --allow-empty -m change");
        self
    }

    /// Clones into a folder beside the repository, as from a server.
    pub fn clone_to(&self, name: &str, option: &str) {
        let url = format!("file://{}", self.source("").display());
        let arguments = ["clone", "-q", option, &url, &format!("../{name}")];
        assert_eq!(run(&mut self.git_command(&arguments)).status, 0);
    }

    pub fn add_submodule(&self, other: &Repo, path: &str) {
        let place = other.source("");
        let arguments = ["submodule", "add", "-q", place.to_str().unwrap(), path];
        assert_eq!(run(&mut self.git_command(&arguments)).status, 0);
    }
}
