//! What a request gives.

use std::fmt;
use std::ops::Range;

use simplify_syntax::Notation;

/// Why the work on an expression ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// Nothing was left to try.
    Done,
    /// The step budget ran out. The answer is right, and may not be the shortest.
    Budget,
    /// The timeout passed. The answer is right, and may not be the shortest.
    Timeout,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Done => "done",
            Self::Budget => "budget",
            Self::Timeout => "timeout",
        })
    }
}

/// Something about an answer that its reader should know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What to know.
    pub message: String,
    /// The bytes of the input that it is about, if it is about a part.
    pub span: Option<Range<usize>>,
}

/// A simplified expression. It displays as `result where conditions`, or as its notation says that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) result: String,
    pub(crate) conditions: Vec<String>,
    pub(crate) notation: Notation,
    pub(crate) stop: Stop,
    pub(crate) warnings: Vec<Warning>,
}

impl Answer {
    /// The expression without its conditions.
    pub fn result(&self) -> &str {
        &self.result
    }

    /// What must hold, beside the result having a value, for the input to have one.
    /// Joined by `and`, they read as one condition.
    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }

    /// Why the work ended.
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// Doubtful readings and hints.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notation.join(&self.result, &self.conditions, f)
    }
}
