//! Reading and writing at an offset, which threads can do side by side.

use std::fs::File;
use std::io;
#[cfg(unix)]
use std::os::unix::fs::FileExt;
#[cfg(windows)]
use std::os::windows::fs::FileExt;

pub(super) fn read(file: &File, start: u64, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; usize::try_from(length).map_err(io::Error::other)?];
    #[cfg(unix)]
    let done = file.read_at(&mut bytes, start)?;
    #[cfg(windows)]
    let done = file.seek_read(&mut bytes, start)?;
    whole(done, bytes.len()).map(|()| bytes)
}

pub(super) fn write(file: &File, start: u64, bytes: &[u8]) -> io::Result<()> {
    #[cfg(unix)]
    let done = file.write_at(bytes, start)?;
    #[cfg(windows)]
    let done = file.seek_write(bytes, start)?;
    whole(done, bytes.len())
}

/// A plain file stops short only at its end, or when the disk is full.
fn whole(done: usize, wanted: usize) -> io::Result<()> {
    match done == wanted {
        true => Ok(()),
        false => Err(io::ErrorKind::UnexpectedEof.into()),
    }
}
