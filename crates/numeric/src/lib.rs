//! Real and complex numbers that are known exactly or within proven bounds, and functions of them.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

#![allow(missing_docs, reason = "a method that is named as in mathematics needs no more words")]

mod complex;
pub mod discrete;
mod failure;
mod real;
mod real_functions;
pub mod special;
mod trigonometry;

pub use complex::Complex;
pub use failure::{Failure, Outcome, decided, require};
pub use real::{Form, Real};
