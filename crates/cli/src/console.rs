//! The two output streams, and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use crate::progress::Progress;
use crate::tally::Tally;
use crate::transcript::{self, Transcript};

const BUFFER_BYTES: usize = 64 << 10;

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
    /// Ctrl-C, as a shell reports it.
    Interrupted = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

pub struct Console {
    results: BufWriter<Stdout>,
    is_watched: bool,
    status: Status,
    pub progress: Progress,
    pub tally: Tally,
}

impl Console {
    pub fn new() -> Self {
        Self {
            results: BufWriter::with_capacity(BUFFER_BYTES, io::stdout()),
            is_watched: io::stdout().is_terminal(),
            status: Status::Success,
            progress: Progress::default(),
            tally: Tally::default(),
        }
    }

    /// Writes a line to standard output.
    pub fn result(&mut self, line: impl Display) -> io::Result<()> {
        writeln!(self.results, "{line}")?;
        if self.is_watched { self.flush() } else { Ok(()) }
    }

    /// Writes what was recorded, with each remark in its place among the results.
    pub fn play(&mut self, transcript: &Transcript) -> io::Result<()> {
        self.status = self.status.max(transcript.status);
        let mut written = 0;
        for (place, remark) in &transcript.remarks {
            self.write(&transcript.results[written..*place])?;
            self.flush()?;
            self.remark(remark);
            written = *place;
        }
        if let Err(message) = self.tally.keep(transcript) {
            self.refuse(message);
        }
        self.write(&transcript.results[written..])
    }

    fn write(&mut self, lines: &str) -> io::Result<()> {
        let results = &mut self.results;
        if !self.is_watched || lines.is_empty() {
            return results.write_all(lines.as_bytes());
        }
        self.progress.aside(|| results.write_all(lines.as_bytes()).and_then(|()| results.flush()))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.results.flush()
    }

    /// Writes to standard error, after the results so far.
    pub fn remark(&mut self, text: &str) {
        // What could not be flushed stays buffered, so the error comes again where it is handled.
        let _ = self.flush();
        // Results are still of use when nobody reads the remarks.
        let _ = self.progress.aside(|| io::stderr().write_all(text.as_bytes()));
    }

    pub fn end_with(&mut self, status: Status) {
        self.status = status;
    }

    pub fn refuse(&mut self, message: impl Display) {
        self.status = Status::Refusal;
        self.remark(&transcript::refusal(message));
    }

    pub fn status(&self) -> Status {
        self.status
    }
}

/// Whether standard error should be coloured.
pub fn has_colour() -> bool {
    static HAS_COLOUR: LazyLock<bool> = LazyLock::new(|| {
        io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
    });
    *HAS_COLOUR
}
