//! Output that is made on one thread, to be shown in its turn.

use std::fmt::{Display, Write};

use simplify::{Timing, Trace};

use crate::report;
use crate::status::Status;

#[derive(Default)]
pub struct Transcript {
    /// For standard output.
    pub results: String,
    /// For standard error, each after so many bytes of the results.
    pub remarks: Vec<(usize, String)>,
    pub status: Status,
    pub search_graphs: String,
    pub timings: Vec<Timing>,
}

impl Transcript {
    pub fn result(&mut self, line: impl Display) {
        // A string takes whatever it is given.
        let _ = writeln!(self.results, "{line}");
    }

    pub fn remark(&mut self, text: String) {
        if !text.is_empty() {
            self.remarks.push((self.results.len(), text));
        }
    }

    pub fn fail(&mut self) {
        self.status = self.status.max(Status::Failure);
    }

    pub fn refuse(&mut self, message: impl Display) {
        self.status = Status::Refusal;
        self.remark(report::refusal(message));
    }

    /// Takes in what belongs to the whole run.
    pub fn keep(&mut self, trace: Trace) {
        self.search_graphs.extend(trace.search_graph);
        self.timings.extend(trace.timings);
    }

    /// Roughly the memory that it holds.
    pub fn bytes(&self) -> usize {
        let remarks: usize = self.remarks.iter().map(|(_, text)| text.len()).sum();
        let timings = size_of_val(self.timings.as_slice());
        size_of::<Self>() + self.results.len() + remarks + self.search_graphs.len() + timings
    }
}
