//! Running a library that recurses over its input, and that may panic or never finish.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::Failure;
use crate::diagnostic::Code;

/// The last resort. The limits on size come first, since they do not depend on the machine.
pub(super) const MAX_DRAWING_TIME: Duration = Duration::from_secs(10);

/// Runs `work` on the caller's stack. A panic is reported under `code`.
pub(super) fn here(
    code: Code,
    work: impl FnOnce() -> Result<String, Failure>,
) -> Result<String, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(crashed(code)))
}

/// Runs `work` on a thread with a stack of `stack_bytes`, of which only the part in use takes memory.
pub(super) fn apart(
    code: Code,
    stack_bytes: usize,
    work: impl FnOnce() -> Result<String, Failure> + Send + 'static,
) -> Result<String, Failure> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .name("draw".to_owned())
        .stack_size(stack_bytes)
        .spawn(move || sender.send(work()))
        .map_err(|error| {
            Failure::new(
                code,
                0,
                format!("cannot start a thread to draw this: {error}"),
            )
        })?;
    match receiver.recv_timeout(MAX_DRAWING_TIME) {
        Ok(result) => result,
        Err(RecvTimeoutError::Timeout) => Err(too_slow(code)),
        Err(RecvTimeoutError::Disconnected) => Err(crashed(code)),
    }
}

pub(super) fn too_slow(code: Code) -> Failure {
    let seconds = MAX_DRAWING_TIME.as_secs();
    Failure::new(
        code,
        0,
        format!("drawing this takes more than {seconds} seconds (MAX_DRAWING_TIME)"),
    )
}

fn crashed(code: Code) -> Failure {
    Failure::new(code, 0, "the library that draws this crashed on it")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_failure() {
        let expected = Err(crashed(Code::BadMath));
        assert_eq!(here(Code::BadMath, || panic!("expected")), expected);
        assert_eq!(
            apart(Code::BadMath, 1 << 20, || panic!("expected")),
            expected
        );
    }
}
