//! Exact numbers, primes, intervals, and the fuel that long computations burn.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod bounds;
mod bounds_functions;
mod budget;
mod decimal;
mod endpoint;
mod fuel;
mod hash;
mod integer;
mod interval;
mod interval_functions;
mod interval_parts;
mod operators;
pub mod platform;
pub mod primes;
mod rational;
mod sorting;
mod squaring;
pub mod work;

pub use bounds::Bounds;
pub use budget::Budget;
pub use decimal::Decimal;
pub use fuel::{Fuel, Halt};
pub use hash::portable_hash;
pub use integer::Integer;
pub use interval::Interval;
pub use rational::Rational;
pub use sorting::{Sorting, text_key};
pub use squaring::by_squaring;
