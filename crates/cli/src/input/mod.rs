//! Text as it is saved: in any common encoding, with any line ends.

mod decoder;
mod encoding;
mod lines;
mod rewrite;
mod source;

pub use decoder::Decoder;
pub use lines::{Lines, SavedLine};
pub use rewrite::{Edit, rewrite};
pub use source::{STANDARD_INPUT, Source};

/// One line of input, and where it came from.
#[derive(Clone, Copy)]
pub struct Line<'l> {
    pub source: &'l str,
    /// Counts from 1.
    pub number: usize,
    /// Without the line ending.
    pub text: &'l str,
}
