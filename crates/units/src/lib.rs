//! Units: their table, their dimensions, and the choice of one for an answer.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! ```
//! use simplify_units::{Measure, Unit};
//!
//! let [newton, metre] = ["_N", "_m"].map(|name| Measure::from(Unit::named(name).unwrap()));
//! let work = newton.times(&metre);
//! assert_eq!(work.dimension().to_string(), "an energy");
//! assert_eq!(work.tidied().to_string(), "_J");
//! ```

mod choice;
mod dimension;
mod english;
mod measure;
mod table;
mod unit;

pub use dimension::Dimension;
pub use english::in_english;
pub use measure::Measure;
pub use unit::Unit;
