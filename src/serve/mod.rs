//! The preview: a site held in memory, served over HTTP, and kept in step with the disk.

mod answer;
mod findings;
mod http;
mod media_type;
mod overlay;
mod poll;
mod session;
mod watch;

use std::io::ErrorKind;
use std::net::{SocketAddr, TcpListener};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::SystemTime;

use foldhash::HashMap;

use self::session::Session;
use crate::diagnostic::{Code, Diagnostic};
use crate::escape::push_url_path;
use crate::plan::Plan;
use crate::project::Overrides;
use crate::render;

const DEFAULT_PORT: u16 = 4000;
const PORTS_TRIED: u16 = 100;
const RENDERING_THREADS: usize = 4;

pub(crate) struct Settings {
    /// A folder, or one Markdown file.
    pub path: PathBuf,
    pub overrides: Overrides,
    pub host: String,
    /// `None` takes the first free port from the default on.
    pub port: Option<u16>,
    pub poll: bool,
}

/// What the preview has to tell the terminal.
pub(crate) enum Notice<'a> {
    Updated { what: &'a str },
    Diagnostics(&'a [Diagnostic]),
    Note(&'a str),
    Polling { cause: &'a str },
}

/// What is served. It never changes: the watching thread swaps in another.
#[derive(Default)]
struct State {
    /// The last site that loaded.
    site: Option<Arc<Plan>>,
    /// Why the files on disk give no site now. It is shown in place of every page.
    error: Option<Diagnostic>,
    /// Made at the first search.
    search_files: OnceLock<HashMap<String, Vec<u8>>>,
}

impl State {
    fn search_file(&self, path: &str) -> Option<&[u8]> {
        let site = self.site.as_ref()?;
        let make_files = || {
            let files = Mutex::new(HashMap::default());
            let emit = |path: &str, bytes: &[u8]| {
                let mut files = files.lock().unwrap_or_else(PoisonError::into_inner);
                files.insert(path.to_owned(), bytes.to_owned());
            };
            render::search_indexes(site, &emit);
            files.into_inner().unwrap_or_else(PoisonError::into_inner)
        };
        self.search_files
            .get_or_init(make_files)
            .get(path)
            .map(Vec::as_slice)
    }
}

/// Tells a browser how out of date its page is.
#[derive(Clone, Copy)]
struct Version {
    /// Changes with anything that a page has loaded, and from one run to the next.
    assets: u64,
    pages: u64,
}

impl std::fmt::Display for Version {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}.{}", self.assets, self.pages)
    }
}

/// What the watching thread writes and the HTTP handlers read.
struct Shared {
    /// Locked only to take or swap the pointer.
    state: Mutex<Arc<State>>,
    version: tokio::sync::watch::Sender<Version>,
}

impl Shared {
    fn state(&self) -> Arc<State> {
        Arc::clone(&self.locked())
    }

    fn swap_in(&self, site: Option<Arc<Plan>>, error: Option<Diagnostic>) {
        let search_files = OnceLock::new();
        let old = std::mem::replace(
            &mut *self.locked(),
            Arc::new(State {
                site,
                error,
                search_files,
            }),
        );
        // Only now, so that requests need not wait while the old site is freed.
        drop(old);
    }

    fn locked(&self) -> MutexGuard<'_, Arc<State>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Serves until the user interrupts it. `announce` gets the URL once that answers.
pub(crate) fn serve(
    settings: Settings,
    announce: impl FnOnce(&str),
    tell: fn(Notice),
) -> Result<(), Diagnostic> {
    let failure =
        |error: std::io::Error| Diagnostic::general(Code::Usage, format!("cannot serve: {error}"));
    let listener = listen(&settings)?;
    let address = listener.local_addr().map_err(failure)?;
    let hosts = http::AllowedHosts::new(&settings.host, address.ip());
    let started = SystemTime::UNIX_EPOCH
        .elapsed()
        .map_or(0, |since| since.as_millis() as u64);
    let version = tokio::sync::watch::Sender::new(Version {
        assets: started,
        pages: 0,
    });
    let shared = Arc::new(Shared {
        state: Mutex::default(),
        version,
    });
    let session = Session::start(settings, Arc::clone(&shared), tell)?;

    let mut url = format!("http://{}/", reachable(address));
    push_url_path(&mut url, &session.first_page());
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(RENDERING_THREADS)
        .build()
        .map_err(failure)?;
    let served = runtime.block_on(async {
        listener.set_nonblocking(true)?;
        let listener = tokio::net::TcpListener::from_std(listener)?;
        let answer = async {
            announce(&url);
            std::thread::spawn(move || session.follow_changes());
            axum::serve(listener, http::router(shared, hosts)).await
        };
        // In this order, so that Ctrl-C is caught from the moment that the URL shows.
        tokio::select! {
            biased;
            interrupted = tokio::signal::ctrl_c() => interrupted,
            ended = answer => ended,
        }
    });
    runtime.shutdown_background();
    served.map_err(failure)
}

fn listen(settings: &Settings) -> Result<TcpListener, Diagnostic> {
    let host = settings.host.trim_matches(['[', ']']);
    let mut port = settings.port.unwrap_or(DEFAULT_PORT);
    loop {
        match TcpListener::bind((host, port)) {
            Ok(listener) => return Ok(listener),
            Err(error)
                if error.kind() == ErrorKind::AddrInUse
                    && settings.port.is_none()
                    && port < DEFAULT_PORT + PORTS_TRIED =>
            {
                port += 1
            }
            Err(error) => {
                let help = (error.kind() == ErrorKind::AddrInUse)
                    .then(|| "`--port 0` picks a free port".to_owned());
                return Err(Diagnostic::general(
                    Code::Usage,
                    format!("cannot listen on {host}, port {port}: {error}"),
                )
                .with_help(help));
            }
        }
    }
}

/// A browser cannot go to "any address".
fn reachable(address: SocketAddr) -> SocketAddr {
    match address {
        SocketAddr::V4(_) if address.ip().is_unspecified() => {
            (std::net::Ipv4Addr::LOCALHOST, address.port()).into()
        }
        SocketAddr::V6(_) if address.ip().is_unspecified() => {
            (std::net::Ipv6Addr::LOCALHOST, address.port()).into()
        }
        _ => address,
    }
}
