//! Exact numbers, primes, intervals, and the budget that long computations draw on.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod bounds;
mod bounds_functions;
mod budget;
mod decimal;
mod endpoint;
mod integer;
mod interval;
mod interval_functions;
pub mod meter;
mod operators;
pub mod primes;
mod rational;
mod seldom;

pub use bounds::Bounds;
pub use budget::Budget;
pub use decimal::Decimal;
pub use integer::Integer;
pub use interval::Interval;
pub use rational::Rational;
pub use seldom::Seldom;
