//! A preview server that the benchmark started on 127.0.0.1, and requests to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use crate::report::megabytes;
use crate::{MDTILES, Result};

const PATIENCE: Duration = Duration::from_secs(120);

/// Ends its process when dropped.
pub struct Server {
    process: Child,
    port: u16,
}

impl Server {
    pub fn mdtiles(folder: &Path) -> Result<Server> {
        let mut command = Command::new(MDTILES);
        command
            .arg("serve")
            .arg(folder)
            .args(["--port", "0", "--no-open"]);
        let process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let mut server = Server { process, port: 0 };
        let mut output = BufReader::new(server.process.stdout.take().ok_or("no standard output")?);
        let mut line = String::new();
        output.read_line(&mut line)?;
        server.port =
            port_in(&line).ok_or_else(|| format!("`mdtiles serve` printed no URL: {line:?}"))?;
        // A full pipe would stop the server.
        thread::spawn(move || std::io::copy(&mut output, &mut std::io::sink()));
        Ok(server)
    }

    pub fn mdbook(folder: &Path) -> Result<Server> {
        let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?
            .local_addr()?
            .port();
        let mut command = Command::new("mdbook");
        command.arg("serve").arg(folder).args([
            "--hostname",
            "127.0.0.1",
            "--port",
            &port.to_string(),
        ]);
        let process = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;
        Ok(Server { process, port })
    }

    /// The whole response, if it is a success that ends as a page does.
    pub fn get(&self, url: &str) -> Result<String> {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?;
        stream.set_read_timeout(Some(PATIENCE))?;
        let request = format!(
            "GET {url} HTTP/1.0\r\nHost: 127.0.0.1:{}\r\n\r\n",
            self.port
        );
        stream.write_all(request.as_bytes())?;
        let mut response = String::new();
        stream.read_to_string(&mut response)?;
        if response.split(' ').nth(1) != Some("200") || !response.contains("</html>") {
            return Err(format!(
                "{url} is no whole page: {}",
                response.lines().next().unwrap_or_default()
            )
            .into());
        }
        Ok(response)
    }

    /// Asks until the page holds `text`. Pauses grow with the wait, so asking adds about 2% to it.
    pub fn wait_for(&mut self, url: &str, text: &str) -> Result<()> {
        let start = Instant::now();
        while !self.get(url).is_ok_and(|page| page.contains(text)) {
            if let Some(status) = self.process.try_wait()? {
                return Err(format!("the server ended ({status})").into());
            }
            if start.elapsed() > PATIENCE {
                return Err(format!("{url} did not show {text:?} within {PATIENCE:?}").into());
            }
            thread::sleep((start.elapsed() / 50).max(Duration::from_millis(1)));
        }
        Ok(())
    }

    /// Unknown without `ps`.
    pub fn resident_mb(&self) -> Option<f64> {
        let id = self.process.id().to_string();
        let printed = Command::new("ps")
            .args(["-o", "rss=", "-p", &id])
            .output()
            .ok()?
            .stdout;
        let kib: u64 = String::from_utf8_lossy(&printed).trim().parse().ok()?;
        Some(megabytes(kib * 1024))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if self.process.kill().is_ok() {
            let _ = self.process.wait();
        }
    }
}

fn port_in(line: &str) -> Option<u16> {
    let (_, after_host) = line.split_once("http://")?.1.split_once(':')?;
    after_host
        .split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
