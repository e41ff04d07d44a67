//! From an answer to a program: [`optimise`] lowers its count of operations, [`share`] names what it
//! uses twice, and [`lower`] and [`emit`] make code of it.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! All of those take written expressions, and work in proportion to their distinct nodes.

mod emit;
mod optimise;
mod sharing;
mod stability;
mod temporaries;

pub use emit::{Code, Language, Refusal, Target, emit, lower};
pub use optimise::{operations, optimise};
pub use sharing::{Program, share};
pub use stability::is_less_stable;
pub use temporaries::Temporaries;
