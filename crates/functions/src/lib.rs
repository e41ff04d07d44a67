//! The definition of each function: all that readers, printers, passes and evaluators know of it.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! A definition is data, and knows numbers but no expressions. Its formulas and rules are text,
//! which the `pass` crate compiles on first use.

mod description;
pub mod families;
mod function;
mod kinds;
mod known;
mod library;
mod number;
mod operands;

pub use description::{Angle, Arity, Binding, Description, Parity, Role, Signature, Takes, Units};
pub use function::Function;
pub use kinds::Kinds;
pub use known::{Known, Signs};
pub use library::Library;
pub use number::Number;
pub use operands::{Operands, Valuation};
