//! Why a stream gave no sum.

use std::io;

use crate::Error;

/// Why a sum could not be mapped, printed or folded.
///
/// ```
/// use simplify::stream::{Stream, StreamError};
/// use simplify::{Options, Simplifier};
///
/// match Stream::new(&Simplifier::new(), &Options::default()).run("x + y*/2 - z".as_bytes()) {
///     Err(StreamError::Term { offset, text, .. }) => assert_eq!((offset, &*text), (4, "y*/2")),
///     other => panic!("{other:?}"),
/// }
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StreamError {
    /// The map or an option is at fault. Any labels point into the map.
    #[error("{0}")]
    Map(Error),
    /// A term cannot be read, or cannot be mapped.
    #[error("the term at byte {offset}: {error}")]
    #[non_exhaustive]
    Term {
        /// The bytes of the input before `text`.
        offset: u64,
        /// The term, or the start of one whose end was not found.
        text: String,
        /// What is wrong. Its labels point into `text`.
        error: Error,
    },
    /// The terms were mapped, and simplifying or printing their sum failed.
    #[error("{0}")]
    Sum(Error),
    /// The input cannot be read.
    #[error("cannot read the sum: {0}")]
    Read(io::Error),
    /// A temporary file cannot be made, written or read, as when its disk is full.
    #[error("cannot use a temporary file: {0}")]
    Spill(io::Error),
    /// The result cannot be written.
    #[error("cannot write the sum: {0}")]
    Write(io::Error),
    /// The [`Cancel`](crate::Cancel) of the options has stopped the work.
    #[error("the stream was cancelled")]
    Cancelled,
}

/// What a merge can fail with. The public error has no conversion, as it has three that would fit.
pub(super) struct MergeError(pub StreamError);

impl From<io::Error> for MergeError {
    fn from(error: io::Error) -> Self {
        Self(StreamError::Spill(error))
    }
}
