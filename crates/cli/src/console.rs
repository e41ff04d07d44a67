//! The two output streams, and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;

/// From the best to the worst. A run ends with the worst that it met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// A line failed, or a fixture differs.
    Failure = 1,
    /// Bad usage, or a file that cannot be read or written.
    Refusal = 2,
    /// `equal` could show neither.
    Undecided = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

pub struct Console {
    results: BufWriter<StdoutLock<'static>>,
    is_watched: bool,
    status: Status,
}

impl Console {
    pub fn new() -> Self {
        let stdout = io::stdout().lock();
        let is_watched = stdout.is_terminal();
        Self { results: BufWriter::new(stdout), is_watched, status: Status::Success }
    }

    /// Writes a line to standard output.
    pub fn result(&mut self, line: impl Display) -> io::Result<()> {
        writeln!(self.results, "{line}")?;
        if self.is_watched { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.results.flush()
    }

    /// Writes to standard error, after the results so far.
    pub fn remark(&mut self, text: &str) {
        // What could not be flushed stays buffered, so the error comes again where it is handled.
        let _ = self.flush();
        // Results are still of use when nobody reads the remarks.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn fail(&mut self) {
        self.status = self.status.max(Status::Failure);
    }

    pub fn end_with(&mut self, status: Status) {
        self.status = status;
    }

    pub fn refuse(&mut self, message: impl Display) {
        self.status = Status::Refusal;
        self.remark(&format!("error: {message}\n"));
    }

    pub fn status(&self) -> Status {
        self.status
    }
}

/// Whether standard error should be coloured.
pub fn has_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
