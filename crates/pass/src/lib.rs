//! The [`Pass`] trait, the [`Context`] that a pass works in, and the [`Manager`] that runs them.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod algebra;
mod angles;
mod binding;
mod conditions;
mod context;
mod cost;
mod draws;
mod elements;
mod expand;
mod linear;
mod manager;
mod pass;
mod rounding;
pub mod rules;
mod selection;
mod settings;
mod trail;
mod user_rules;

pub use context::{Context, Presenter, Reducer};
pub use cost::{Cost, CostFunction};
pub use draws::Draws;
pub use manager::{Manager, Observer, OrderError};
pub use pass::{Culprit, Failure, FailureKind, Interrupt, Pass, Place};
pub use settings::{ComplexFormat, Form, Settings, Strategy};
pub use simplify_number::Budget;

pub use trail::Rewrite;

pub use selection::Selection;
pub use user_rules::UserRules;
