//! The `mdtiles` command.

use std::process::ExitCode;

/// A build makes many small allocations on every thread, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    // A panic while a page or a formula is rendered is caught, and reported with its file.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    std::panic::catch_unwind(|| mdtiles::run(std::env::args_os())).unwrap_or_else(|_| {
        eprintln!("error[internal]: mdtiles failed; RUST_BACKTRACE=1 shows where");
        ExitCode::FAILURE
    })
}
