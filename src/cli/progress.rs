//! A progress bar, for builds that are watched on a terminal and take long enough to need one.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::progress::Progress;

const DELAY: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(80);

pub(super) fn shown<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }
    std::thread::scope(|scope| {
        // Dropping the sender ends the drawing.
        let (_running, ended) = channel::<()>();
        scope.spawn(move || {
            let is_running_after =
                |pause| ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
            if !is_running_after(DELAY) {
                return;
            }
            let style = ProgressStyle::with_template("Building {bar:40} {percent:>3}%");
            let bar = ProgressBar::new(0)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            while is_running_after(REDRAW) {
                let (done, total) = progress.read();
                bar.set_length(total.max(1) as u64);
                bar.set_position(done as u64);
            }
            bar.finish_and_clear();
        });
        work(progress)
    })
}
