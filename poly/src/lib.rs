//! Sparse polynomials over the integers: arithmetic, GCD, factoring and rational functions.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod accumulate;
mod builder;
mod divide;
mod key;
mod layout;
mod linear;
mod multiply;
mod poly;
mod power;
mod structure;
mod work;

pub use builder::PolyBuilder;
pub use divide::PseudoDivision;
pub use poly::Poly;
pub use work::Exhausted;
