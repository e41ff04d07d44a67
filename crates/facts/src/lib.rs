//! What is known of an expression, and what an expression needs in order to have a value.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Everything here reads the internal form and rewrites nothing.

mod domain;
mod facts;
mod generations;
mod known;
mod ledger;
mod range;
mod structure;

pub use domain::Domain;
pub use facts::Facts;
pub use known::{Known, Signs};
