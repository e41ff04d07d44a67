//! Sparse polynomials over the integers: arithmetic, GCD, factoring and rational functions.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Whatever input can make long draws on a [`Budget`](simplify_number::Budget), and fails with
//! [`Exhausted`] when that refuses. Random choices come from a fixed stream, so results and step
//! counts repeat. Modular methods only ever propose a divisor: exact division confirms it.
//!
//! ```
//! use simplify_number::Budget;
//! use simplify_poly::{Poly, factor, gcd};
//!
//! let fuel = simplify_number::Fuel::unlimited();
//! let budget = Budget::new(10_000, &fuel);
//! let (x, y) = (Poly::variable(2, 0), Poly::variable(2, 1));
//! let difference = x.pow(2, &budget)?.sub(&y.pow(2, &budget)?);
//! let square = x.add(&y).pow(2, &budget)?;
//! assert_eq!(gcd(&difference, &square, &budget)?.divisor, x.add(&y));
//! assert_eq!(factor(&difference, &budget).factors, [(x.sub(&y), 1), (x.add(&y), 1)]);
//! # Ok::<(), simplify_poly::Exhausted>(())
//! ```

mod accumulate;
mod apart;
mod builder;
mod divide;
mod factor;
mod fraction;
mod gcd;
mod key;
mod layout;
mod linear;
mod modular;
mod multiply;
mod poly;
mod power;
mod real_roots;
mod structure;
mod work;

pub use apart::{Apart, PartialFraction, apart};
pub use builder::PolyBuilder;
pub use divide::PseudoDivision;
pub use factor::{Factors, factor};
pub use fraction::Fraction;
pub use gcd::{Gcd, gcd};
pub use modular::field::Field;
pub use poly::Poly;
pub use real_roots::{RealRoot, Sturm};
pub use work::{Charge, Exhausted};
