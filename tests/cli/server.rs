//! A running `mdtiles serve`, and requests to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::Duration;

use crate::support::{Repo, between};

pub struct Server {
    pub child: Child,
    pub address: String,
    pub first_page: String,
}

impl Server {
    pub fn start(repo: &Repo, arguments: &[&str]) -> Server {
        let mut command = repo.command(&[&["serve", "--no-open"], arguments].concat());
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let line = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let (address, first_page) = between(&line, "http://", " ").split_once('/').unwrap();
        Server {
            child,
            address: address.to_owned(),
            first_page: first_page.to_owned(),
        }
    }

    pub fn on(repo: &Repo) -> Server {
        Server::start(repo, &["--port", "0"])
    }

    pub fn request(&self, path: &str, headers: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        write!(
            stream,
            "GET {path} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n"
        )
        .unwrap();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).unwrap();
        String::from_utf8_lossy(&reply).into_owned()
    }

    pub fn get(&self, path: &str) -> String {
        self.request(path, "Host: localhost")
    }

    pub fn wait_for(&self, path: &str, text: &str) {
        self.wait_until(&format!("{path} shows {text}"), || {
            self.get(path).contains(text)
        });
    }

    pub fn wait_until(&self, what: &str, holds: impl Fn() -> bool) {
        let has_held = (0..1500).any(|_| {
            std::thread::sleep(Duration::from_millis(20));
            holds()
        });
        assert!(has_held, "gave up waiting until {what}");
    }

    pub fn updates(&self) -> u32 {
        between(&self.get("/"), "data-version=\"", "\"")
            .split_once('.')
            .unwrap()
            .1
            .parse()
            .unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}
