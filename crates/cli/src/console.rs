//! Where all output goes, in order, and the worst status so far.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use crate::graph_file::GraphFile;
use crate::progress::Progress;
use crate::report;
use crate::status::Status;
use crate::timings::Timings;
use crate::transcript::Transcript;

const BUFFER_BYTES: usize = 64 << 10;

pub struct Console {
    results: BufWriter<Stdout>,
    is_terminal: bool,
    status: Status,
    pub progress: Progress,
    pub timings: Timings,
    pub graph_file: Option<GraphFile>,
}

impl Console {
    pub fn new() -> Self {
        Self {
            results: BufWriter::with_capacity(BUFFER_BYTES, io::stdout()),
            is_terminal: io::stdout().is_terminal(),
            status: Status::Success,
            progress: Progress::default(),
            timings: Timings::default(),
            graph_file: None,
        }
    }

    /// Writes a line to standard output.
    pub fn result(&mut self, line: impl Display) -> io::Result<()> {
        writeln!(self.results, "{line}")?;
        if self.is_terminal { self.flush() } else { Ok(()) }
    }

    /// Writes what was recorded, with each remark in its place among the results.
    pub fn write_transcript(&mut self, transcript: &Transcript) -> io::Result<()> {
        self.status = self.status.max(transcript.status);
        let mut written = 0;
        for (place, remark) in &transcript.remarks {
            self.write(&transcript.results[written..*place])?;
            self.flush()?;
            self.remark(remark);
            written = *place;
        }
        self.timings.add(&transcript.timings);
        if let Some(Err(message)) =
            self.graph_file.as_mut().map(|file| file.write(&transcript.search_graphs))
        {
            self.graph_file = None;
            self.refuse(message);
        }
        self.write(&transcript.results[written..])
    }

    fn write(&mut self, lines: &str) -> io::Result<()> {
        let results = &mut self.results;
        if !self.is_terminal || lines.is_empty() {
            return results.write_all(lines.as_bytes());
        }
        self.progress.suspend(|| results.write_all(lines.as_bytes()).and_then(|()| results.flush()))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.results.flush()
    }

    /// Writes to standard error, after the results so far.
    pub fn remark(&mut self, text: &str) {
        // What could not be flushed stays buffered, so the error comes again where it is handled.
        let _ = self.flush();
        // Results are still of use when nobody reads the remarks.
        let _ = self.progress.suspend(|| io::stderr().write_all(text.as_bytes()));
    }

    pub fn end_with(&mut self, status: Status) {
        self.status = status;
    }

    pub fn refuse(&mut self, message: impl Display) {
        self.status = Status::Refusal;
        self.remark(&report::refusal(message));
    }

    pub fn status(&self) -> Status {
        self.status
    }
}
