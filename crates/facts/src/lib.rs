//! What is known of an expression, from its structure and from the conditions in force.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Everything here reads the internal form and rewrites nothing.

mod facts;
mod generations;
mod ledger;
mod range;
mod residues;
mod structure;

pub use facts::Facts;
pub use simplify_expr::{Known, Signs};
