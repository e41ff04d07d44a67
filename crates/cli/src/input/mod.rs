//! Text as it is saved: in any common encoding, with any line ends.

mod decoder;
mod encoding;
mod lines;
mod rewrite;
mod source;

pub use decoder::Decoder;
pub use lines::{Line, Lines, SavedLine};
pub use rewrite::{Edit, rewrite};
pub use source::{STANDARD_INPUT, Source};
