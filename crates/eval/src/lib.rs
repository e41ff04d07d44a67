//! Numeric values of expressions, written or internal, from intervals of rising precision.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! A sign or a floor is tried with `f64` intervals first, and then at up to about 2,000 bits.
//! Small rationals and rational multiples of pi stay exact, so `sin(pi)` is 0 and `tan(pi/2)` has
//! no value. Nothing else proves an equality: the sign of `sqrt(2)^2 - 2` stays unknown.
//! Nor is anything proven once the fuel has run out.
//!
//! ```
//! use std::cmp::Ordering;
//! use simplify_expr::{Arena, Head, Meaning, Storage};
//!
//! let storage = Storage::default();
//! let arena = Arena::new(&storage);
//! let gap = arena.node(Head::Sum, &[arena.constant(Head::Pi), arena.ratio(-22, 7)]);
//! assert_eq!(simplify_eval::sign(gap, Meaning::REAL, arena.fuel()), Some(Ordering::Less));
//! let [real, _] = simplify_eval::approximate(gap, Meaning::REAL, 3, arena.fuel()).unwrap();
//! assert_eq!(real.to_string(), "-0.00126");
//! ```

mod digits;
mod evaluation;
mod integrand;
mod operations;
mod quadrature;
mod quick;
mod rectangle;
mod steps;
mod value;
mod work;

use std::cmp::Ordering;

use simplify_expr::{Expr, Kinds, Meaning};
use simplify_number::{Bounds, Fuel, Integer};
use simplify_numeric::{Complex, Failure, Real};

pub use digits::{MOST_DIGITS, approximate, approximate_if_easy};
pub use quadrature::has_gap;
pub use value::{Enclosure, Value, any_value_at, value_at};

/// The proven sign of a real constant. `None` if it is not proven, not real, or without a value.
pub fn sign(expr: Expr<'_>, meaning: Meaning, fuel: &Fuel) -> Option<Ordering> {
    machine_sign(expr, meaning).or_else(|| prove_of_real(expr, meaning, fuel, Real::sign))
}

/// The same, as far as `f64` intervals prove it.
pub fn machine_sign(expr: Expr<'_>, meaning: Meaning) -> Option<Ordering> {
    quick::bounds(expr, meaning).and_then(quick::sign)
}

/// The proven signs of the real and the imaginary part of a constant that is proven to have a
/// value. A part is [`Ordering::Equal`] only when it is exactly zero by construction.
pub fn signs(expr: Expr<'_>, meaning: Meaning, fuel: &Fuel) -> Option<[Option<Ordering>; 2]> {
    if let Some(sign) = machine_sign(expr, meaning) {
        return Some([Some(sign), Some(Ordering::Equal)]);
    }
    let signs = |number: &Complex| number.parts().map(Real::sign);
    constant(expr, meaning, fuel, |number| !signs(number).contains(&None)).as_ref().map(signs)
}

/// Whether machine precision proves that a constant has a value that is not real.
pub fn is_plainly_nonreal(expr: Expr<'_>, meaning: Meaning) -> bool {
    !meaning.is_real
        && expr.has(Kinds::COMPLEX)
        && rectangle::of(expr, meaning).is_some_and(|z| z.im.lo > 0.0 || z.im.hi < 0.0)
}

/// The proven floor of a real constant.
pub fn floor(expr: Expr<'_>, meaning: Meaning, fuel: &Fuel) -> Option<Integer> {
    match quick::bounds(expr, meaning).map(Bounds::floor) {
        Some(Bounds { lo, hi }) if lo == hi && lo.abs() < i64::MAX as f64 => {
            Some((lo as i64).into())
        }
        _ => prove_of_real(expr, meaning, fuel, |x| x.floor().to_integer().ok()),
    }
}

/// The answer to `question` about a real constant, at the first precision that gives one.
fn prove_of_real<T>(
    expr: Expr<'_>,
    meaning: Meaning,
    fuel: &Fuel,
    question: impl Fn(&Real) -> Option<T>,
) -> Option<T> {
    let is_enough = |number: &Complex| match number.real() {
        Ok(real) => question(real).is_some(),
        Err(why) => why == Failure::NoValue,
    };
    question(constant(expr, meaning, fuel, is_enough)?.real().ok()?)
}

fn constant(
    expr: Expr<'_>,
    meaning: Meaning,
    fuel: &Fuel,
    is_enough: impl Fn(&Complex) -> bool,
) -> Option<Complex> {
    if !expr.is_constant() {
        return None;
    }
    let value =
        evaluation::refine(expr, meaning, None, fuel, |v| v.number().map_or(true, &is_enough));
    value.ok()?.number().ok().cloned()
}
