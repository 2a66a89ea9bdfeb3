//! Keeping a fault in one file from ending the whole run.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::diagnostic::{Code, Position, Problem};

/// Turns a panic, ours or a dependency's, into an error for one file.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        let message = format!(
            "mdtiles failed on this file: {}",
            cause.unwrap_or("no cause given")
        );
        let help = "this is a fault in mdtiles; please report it, with the file";
        Err(Problem::new(Code::Internal, Position::START, message).with_help(help.to_owned()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_problem_with_its_cause() {
        let problem = guarded::<()>(|| panic!("index {} is out of range", 7)).unwrap_err();
        assert_eq!(problem.code, Code::Internal);
        assert!(problem.message.ends_with("index 7 is out of range"));
    }
}
