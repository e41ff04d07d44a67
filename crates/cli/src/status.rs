//! The exit status.

use std::process::ExitCode;

/// From the best to the worst. A run ends with the worst that it met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    /// A line failed, or a fixture differs.
    Failure = 1,
    /// Bad usage, or a file that cannot be read or written.
    Refusal = 2,
    /// `equal` could show neither.
    Undecided = 3,
    /// The answer is equal, but not written as required.
    Misformed = 4,
    /// The terminal has gone. A shell reports this signal and those below by these numbers.
    HungUp = 129,
    /// Ctrl-C.
    Interrupted = 130,
    /// SIGTERM.
    Terminated = 143,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
