//! Sparse polynomials over the integers: arithmetic, GCD, factoring and rational functions.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod accumulate;
mod apart;
mod builder;
mod divide;
mod factor;
mod fraction;
mod gcd;
mod key;
mod layout;
mod linear;
mod modular;
mod multiply;
mod poly;
mod power;
mod structure;
mod work;

pub use apart::{Apart, PartialFraction, apart};
pub use builder::PolyBuilder;
pub use divide::PseudoDivision;
pub use factor::{Factors, factor, square_free};
pub use fraction::Fraction;
pub use gcd::{Gcd, gcd};
pub use poly::Poly;
pub use work::Exhausted;
