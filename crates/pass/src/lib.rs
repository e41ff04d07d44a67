//! The [`Pass`] trait, the [`Context`] that a pass works in, and the [`Manager`] that runs them.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod algebra;
mod angles;
mod binding;
mod cases;
mod conditions;
mod context;
mod cost;
mod domain;
mod draws;
mod elements;
mod expand;
mod groups;
mod lowering;
mod manager;
mod ordering;
mod pass;
mod rounding;
pub mod rules;
mod selection;
mod sets;
mod settings;
mod signs;
mod spelling;
mod trail;

pub use context::{Context, Presenter, Reducer};
pub use cost::{Cost, Length, Measure, MeasuredBy};
pub use draws::Draws;
pub use groups::Groups;
pub use manager::{Manager, Observer, OrderError};
pub use ordering::order;
pub use pass::{Culprit, Failure, FailureKind, Interrupt, Pass, Place};
pub use settings::{ComplexFormat, Declared, Form, Settings, Strategy};
pub use simplify_number::Budget;
pub use spelling::Spelling;

pub use trail::Rewrite;

pub use selection::Selection;
