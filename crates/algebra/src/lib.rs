//! The bridge between expressions and polynomials: any reduced expression as a rational function
//! of kernels such as `sin(x)`, and back.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Every result has the value of the original wherever that has one. It may have one elsewhere too:
//! what cancels is among the conditions of the scope already.

mod basis;
mod factored;
pub mod forms;
mod kernels;
mod relations;
mod ring;
mod sines;
mod telescoping;
mod writing;
mod zeros;

pub use basis::{Basis, Pythagoras, is_written_as_ratio};
pub use factored::Factored;
pub use forms::{cancelled, rationalised};
pub use kernels::opens;
pub use ring::Ring;
pub use simplify_poly::Exhausted;
pub use telescoping::{Telescoped, telescoped};
pub use zeros::{divides_a_power, has_no_real_root, has_nonzero_norm};

/// The result of work that draws on a budget.
pub type Result<T> = std::result::Result<T, Exhausted>;
