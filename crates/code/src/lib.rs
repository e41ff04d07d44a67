//! From an answer to a program: its shared parts get names.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Everything here takes written expressions, and works on each distinct node once.

mod sharing;
mod temporaries;

pub use sharing::{Program, share};
pub use temporaries::Temporaries;
