//! Exact numbers, primes and intervals.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod bounds;
mod bounds_functions;
mod decimal;
mod integer;
mod operators;
pub mod primes;
mod rational;

pub use bounds::Bounds;
pub use decimal::Decimal;
pub use integer::Integer;
pub use rational::Rational;
