//! The inverse of a distribution that is symmetric about 0.

use std::cmp::Ordering;

use simplify_number::{Fuel, Rational};

use super::terms::{complement, real_exp, real_ln, require_that};
use crate::complex::Complex;
use crate::failure::{Failure, Outcome, decided};
use crate::real::Real;

const MOST_STEPS: usize = 60;
const GUARD_BITS: usize = 32;
/// The root is bracketed with so many bits fewer than the operands have, in turn.
const LOSSES: [usize; 3] = [4, 16, 48];

/// A distribution for which `ln(tail(exp(u)))` is concave, so that Newton's method converges.
pub trait Symmetric {
    /// The probability of a value above `x`, which is positive.
    fn tail(&self, x: &Real) -> Outcome<Real>;
    fn density(&self, x: &Real) -> Outcome<Real>;
    /// How many bits of its parameters are known.
    fn accuracy(&self) -> usize;
}

/// The value below which the probability is `a`.
pub fn quantile(law: &impl Symmetric, a: &Real, fuel: &Fuel) -> Outcome<Real> {
    require_that(a, Ordering::is_gt, 0)?;
    require_that(a, Ordering::is_lt, 1)?;
    let half = a.constant(Rational::HALF);
    let side = decided(a.compare(&half))?;
    if side.is_eq() {
        return Ok(a.constant(0));
    }
    let tail = if side.is_lt() { a.clone() } else { complement(a) };
    let gap = Complex::from(&half - &tail);
    let known = Complex::from(tail.clone()).accuracy().min(gap.accuracy()).min(law.accuracy());
    let tail = tail.at(a.bits + GUARD_BITS + gap.leading_zeros());
    let root = estimate(law, &tail, known, fuel)?;
    // Newton's method only suggests. The tail falls, so the two ends prove that the root is between.
    for loss in LOSSES.into_iter().filter(|loss| loss + 2 <= known) {
        let radius = &root * &root.constant(Rational::HALF.pow((known - loss) as i64));
        let [low, high] = [&root - &radius, &root + &radius].map(|end| point(&end));
        if law.tail(&low)?.compare(&tail) == Some(Ordering::Greater)
            && law.tail(&high)?.compare(&tail) == Some(Ordering::Less)
        {
            let size = Real::from(low.interval().hull(&high.interval()));
            return Ok(size.at(a.bits).signed(Some(side)));
        }
    }
    Err(Failure::Imprecise)
}

fn point(x: &Real) -> Real {
    x.interval().midpoint().into()
}

/// Newton's method on the logarithms of the tail and of its operand.
fn estimate(law: &impl Symmetric, tail: &Real, known: usize, fuel: &Fuel) -> Outcome<Real> {
    let goal = real_ln(&point(tail), fuel)?;
    let mut x = point(&match tail.rough().estimate() > 0.25 {
        true => (&tail.constant(Rational::HALF) - tail).over(&law.density(&tail.constant(0))?)?,
        false => (&goal * &goal.constant(-2)).sqrt(),
    });
    for _ in 0..MOST_STEPS {
        let own = point(&law.tail(&x)?);
        let slope = (&x * &point(&law.density(&x)?)).over(&own)?;
        let step = point(&(&real_ln(&own, fuel)? - &goal).over(&slope)?);
        x = point(&(&x * &real_exp(&step, fuel)?));
        if step.is_zero() || step.rough().magnitude() < -((known / 2 + 8) as i64) {
            break;
        }
    }
    Ok(x)
}
