//! Adds up more terms than memory holds, by an external merge sort.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! A term here is a key of bytes and a rational coefficient. Terms with equal keys are alike, and
//! the order of terms is that of their keys. Temporary files have no name, so the system removes
//! them however the process ends, and their layout is not a stored format.

pub mod codec;
mod merge;
mod parallel;
mod records;
mod run;
mod sorter;

pub use parallel::{Emit, map_in_order};
pub use records::Records;
pub use run::{Run, RunWriter, Scratch};
pub use sorter::Sorter;
