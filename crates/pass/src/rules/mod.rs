//! The rule language: one for rule files and for the definitions of functions.
//!
//! `line` cuts a rule into its parts, `reading` makes written trees of them, and `compile` takes
//! those to patterns over the reduced form. `check` tries a rule at sample points.

mod applying;
mod check;
mod compile;
mod definitions;
mod guard;
mod line;
mod reading;
mod rule;

pub(crate) use applying::ActiveRules;
pub use check::at_point;
pub use compile::Templates;
pub use definitions::compile_definition;
pub use line::{Line, Mark, Piece, RuleError};
pub use reading::{Checker, Doubt, WrittenRule};
pub use rule::RuleSet;
