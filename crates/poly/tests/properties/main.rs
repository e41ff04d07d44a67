//! Seeded properties and hard cases, through the public interface.
#![expect(clippy::unwrap_used, reason = "the helpers of tests fail like tests")]

mod arithmetic;
mod factoring;
mod fractions;
mod gcd;
mod support;
