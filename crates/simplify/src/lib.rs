//! A symbolic simplifier whose answer is the same partial function as its input.
//!
//! ```
//! let answer = simplify::simplify("x/x + sqrt(8)")?;
//! assert_eq!(answer.to_string(), "1 + 2*sqrt(2) where x != 0");
//! # Ok::<(), simplify::Error>(())
//! ```
//!
//! For options, or for many expressions, keep a [`Simplifier`].
//!
//! What these pages show stays compatible in later releases. Hidden items do not.

mod answer;
mod builder;
mod code;
#[cfg(test)]
mod cut_short;
mod equal;
mod error;
mod explain;
mod formula;
mod guard;
mod options;
pub mod pass;
mod printing;
mod reading;
mod request;
mod rules;
mod simplifier;
pub mod stream;
#[doc(hidden)]
pub mod trees;
mod watch;

use simplify_expr::{Head, Library};

pub use answer::{Answer, Stop, Warning};
pub use builder::{Builder, PipelineError};
pub use equal::{Comparison, Verdict};
pub use error::{Error, ErrorKind, Label};
pub use explain::{Derivation, DerivationStep};
pub use formula::Formula;
pub use guard::Cancel;
pub use options::{OptionError, Options};
pub use rules::Rules;
pub use simplifier::Simplifier;
/// Set them through [`Options::limits`].
///
/// ```
/// let mut options = simplify::Options::default();
/// options.limits.elements = 10;
/// let error = simplify::Simplifier::new().run("sequence(k, k, 11)", &options).unwrap_err();
/// assert_eq!(error.kind, simplify::ErrorKind::Limit);
/// ```
pub use simplify_expr::Limits;
pub use simplify_expr::{Function, Number};
pub use watch::{Dump, Step, Timing, Trace, Watch};

/// Simplifies one expression with the default options.
///
/// ```
/// assert_eq!(simplify::simplify("(x + 1)^2 - x^2")?.result(), "2*x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn simplify(text: &str) -> Result<Answer, Error> {
    Simplifier::new().run(text, &Options::default())
}

/// The names of the built-in functions, constants and units, for an editor to complete.
///
/// ```
/// assert!(simplify::names().any(|name| name == "sqrt"));
/// assert!(simplify::names().any(|name| name == "_km"));
/// ```
pub fn names() -> impl Iterator<Item = String> {
    let heads = Head::ALL.iter().filter(|head| head.is_function() || head.is_constant());
    let functions = heads.map(|head| head.definition()).chain(Library::STANDARD.functions());
    let spellings = functions.flat_map(|function| function.spellings()).map(String::from);
    spellings.chain(simplify_units::Unit::usual().map(simplify_units::Unit::name))
}
