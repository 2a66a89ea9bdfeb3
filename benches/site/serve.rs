//! The preview: its first page, the time from a save to the new page, its memory, and many clients.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::corpus::{Corpus, Page};
use crate::measure::{Job, in_turn, median};
use crate::report::Targets;
use crate::server::Server;
use crate::{Result, rivals};

const STARTS: usize = 5;
const TIMED_SAVES: usize = 21;
const MDBOOK_SAVES: usize = 3;
const MEMORY_SAVES: usize = 1_000;
const CLIENTS: usize = 64;
const REQUESTS_PER_CLIENT: usize = 100;

/// Lets a server finish one save before the next. mdBook looks for changes once a second.
const PAUSE: Duration = Duration::from_millis(300);
const MDBOOK_PAUSE: Duration = Duration::from_millis(2_500);

/// One page of a scratch copy, open for editing.
struct Editor<'a> {
    file: PathBuf,
    url: String,
    text: &'a str,
    saves: usize,
    changes_title: bool,
}

impl<'a> Editor<'a> {
    fn new(file: PathBuf, url: String, page: &'a Page) -> Editor<'a> {
        Editor {
            file,
            url,
            text: &page.text,
            saves: 0,
            changes_title: false,
        }
    }

    /// Saves a new last paragraph or title, and returns the milliseconds until the server shows it.
    fn save(&mut self, server: &mut Server) -> Result<f64> {
        let marker = self.write()?;
        let start = Instant::now();
        server.wait_for(&self.url, &marker)?;
        Ok(start.elapsed().as_secs_f64() * 1000.0)
    }

    fn write(&mut self) -> Result<String> {
        self.saves += 1;
        let marker = format!("revision{}saved", self.saves);
        let text = match self.changes_title {
            true => format!("---\ntitle: {marker}\n---\n{}", self.text),
            false => format!("{}\n\n{marker}\n", self.text),
        };
        fs::write(&self.file, text)?;
        Ok(marker)
    }

    fn median_save(&mut self, server: &mut Server, saves: usize, pause: Duration) -> Result<f64> {
        server.wait_for(&self.url, "")?;
        let times = (0..saves).map(|_| {
            thread::sleep(pause);
            self.save(server)
        });
        Ok(median(times.collect::<Result<_>>()?))
    }
}

pub fn run(corpus: &Corpus, scratch: &Path) -> Result<()> {
    let (number, page) = corpus.median_page()?;
    let url = &page.plain_url().unwrap_or_default();
    println!("\nEditing the page of median size, `{}`", page.path);

    let one = scratch.join("one");
    corpus.copy_to(&one)?;
    let build = in_turn(&[Job::mdtiles_build("mdtiles", &one)], STARTS)?[0].seconds * 1000.0;
    let first_page = median(
        (0..STARTS)
            .map(|_| first_page(&one, url))
            .collect::<Result<_>>()?,
    );

    let mut server = Server::mdtiles(&one)?;
    let mut editor = Editor::new(one.join(&page.path), url.clone(), page);
    let save = editor.median_save(&mut server, TIMED_SAVES, PAUSE)?;
    let memory_before = server.resident_mb();
    (0..MEMORY_SAVES).try_for_each(|_| editor.save(&mut server).map(drop))?;
    let memory_after = server.resident_mb();
    let urls: Vec<String> = corpus.pages.iter().filter_map(Page::plain_url).collect();
    let errors = errors_under_load(&server, &mut editor, &urls)?;
    drop(server);

    let ten = scratch.join("ten");
    corpus.copy_ten_times_to(&ten)?;
    let mut server = Server::mdtiles(&ten)?;
    let mut editor = Editor::new(
        ten.join("copy-0").join(&page.path),
        format!("/copy-0{url}"),
        page,
    );
    let save_in_ten = editor.median_save(&mut server, TIMED_SAVES, PAUSE)?;
    editor.changes_title = true;
    let title_in_ten = editor.median_save(&mut server, TIMED_SAVES, PAUSE)?;
    drop(server);

    let book = scratch.join("mdbook");
    let mdbook_save = match rivals::mdbook(corpus, &book)? {
        Some(_) => Some(
            Editor::new(
                book.join(format!("src/p{number}.md")),
                format!("/p{number}.html"),
                page,
            )
            .median_save(&mut Server::mdbook(&book)?, MDBOOK_SAVES, MDBOOK_PAUSE)?,
        ),
        None => None,
    };

    let targets = Targets::start();
    targets.without_target("cold build, ms", build);
    targets.at_most("first page, ms", first_page, 200.0);
    targets.at_most("first page, times the cold build", first_page / build, 1.0);
    targets.at_most("save to served, ms", save, 50.0);
    targets.without_target("save to served by mdBook, ms", mdbook_save);
    targets.at_least(
        "times sooner than mdBook",
        mdbook_save.map(|theirs| theirs / save),
        20.0,
    );
    targets.without_target("save to served in ten copies, ms", save_in_ten);
    targets.at_most("times the save in one copy", save_in_ten / save, 2.0);
    targets.without_target("the same with a new title, ms", title_in_ten);
    targets.at_most("times the plain save", title_in_ten / save_in_ten, 3.0);
    targets.without_target("resident MB", memory_before);
    targets.without_target(
        &format!("resident MB after {MEMORY_SAVES} more saves"),
        memory_after,
    );
    let requests = CLIENTS * REQUESTS_PER_CLIENT;
    targets.at_most(
        &format!("errors in {requests} requests from {CLIENTS} clients"),
        errors as f64,
        0.0,
    );
    Ok(())
}

/// Milliseconds from starting the server to holding a page.
fn first_page(folder: &Path, url: &str) -> Result<f64> {
    let start = Instant::now();
    let mut server = Server::mdtiles(folder)?;
    server.wait_for(url, "")?;
    Ok(start.elapsed().as_secs_f64() * 1000.0)
}

/// Counts failed requests while a page keeps changing. Every other request is for that page.
fn errors_under_load(server: &Server, editor: &mut Editor, urls: &[String]) -> Result<usize> {
    let edited = editor.url.clone();
    let url_of = |request: usize| {
        if request.is_multiple_of(2) {
            &edited
        } else {
            &urls[request / 2 % urls.len()]
        }
    };
    let client = |number: usize| {
        let requests = number * REQUESTS_PER_CLIENT..(number + 1) * REQUESTS_PER_CLIENT;
        let errors = requests.filter_map(|request| server.get(url_of(request)).err());
        errors.inspect(|error| eprintln!("{error}")).count()
    };
    thread::scope(|scope| {
        let clients: Vec<_> = (0..CLIENTS)
            .map(|number| scope.spawn(move || client(number)))
            .collect();
        while !clients.iter().all(|client| client.is_finished()) {
            editor.write()?;
            thread::sleep(Duration::from_millis(20));
        }
        clients
            .into_iter()
            .map(|client| client.join().map_err(|_| "a client panicked".into()))
            .sum()
    })
}
