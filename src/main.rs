//! The `mdtiles` command.

use std::process::ExitCode;

/// A build makes many small allocations on every thread, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    mdtiles::run(std::env::args_os())
}
