//! Bessel functions by their series at zero and at infinity.

use std::f64::consts::LOG2_E;

use simplify_number::{Fuel, Rational};

use super::cost::{self, pay};
use super::elementary::{exp, half_turns, ln, pow, sin_pi, sqrt};
use super::gamma::{in_range, scaled_gamma};
use super::measures::rough;
use super::polygamma::{euler_constant, harmonic};
use super::series::{Partial, Series};
use crate::complex::Complex;
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    J,
    Y,
    I,
    K,
}

impl Kind {
    pub fn is_modified(self) -> bool {
        matches!(self, Self::I | Self::K)
    }

    /// Whether it is of the second kind, which has no value at zero.
    pub fn is_second(self) -> bool {
        matches!(self, Self::Y | Self::K)
    }
}

/// The value by the series at zero. An integer order is not negative.
pub fn convergent(kind: Kind, order: &Complex, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    in_range(order)?;
    // The terms reach `e^|z|`, unless the order holds them down.
    let ([re, im], size) = (z.estimate(), z.estimated_size());
    let growth = match kind {
        Kind::J | Kind::Y => im.abs(),
        Kind::I => re.abs(),
        Kind::K => -re,
    };
    let lost = (size - growth).min(size * size / (order.estimated_size() + 1.0)) * LOG2_E;
    let bits = z.bits().saturating_add(lost as usize);
    pay(fuel, 60.0 * cost::product(bits))?;
    let (order, half) = (order.at(bits), z.at(bits).halved());
    let square = (&half * &half).negated_if(!kind.is_modified());
    // DLMF 10.2.2 and 10.25.2. For the first kind, only the sum cancels.
    let outer = if kind.is_second() { bits } else { z.bits() };
    let first_kind = |order: &Complex| {
        let bottoms = [order.constant(1), order.plus(1)];
        let sum = Series { tops: &[], bottoms: &bottoms, z: &square }.sum(fuel)?;
        Outcome::Ok(&leading_term(&order.at(outer), &half.at(outer), fuel)? * &sum)
    };
    if !kind.is_second() {
        return first_kind(&order);
    }
    match order.to_integer() {
        Ok(_) => return logarithmic(kind, &order, &half, &square, fuel),
        Err(Failure::NoValue) => {}
        Err(failure) => return Err(failure),
    }
    // DLMF 10.2.3 and 10.27.4.
    let (mirrored, plain) = (first_kind(&-&order)?, first_kind(&order)?);
    let difference = match kind {
        Kind::Y => &(&plain * &sin_pi(&order.plus(Rational::HALF), fuel)?) - &mirrored,
        _ => &(&mirrored - &plain) * &order.pi().halved(),
    };
    difference.over(&sin_pi(&order, fuel)?)
}

/// `(z/2)^v / gamma(v + 1)`.
fn leading_term(order: &Complex, half: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    if order.vanishes() == Some(true) {
        return Ok(order.constant(1));
    }
    pow(half, order, fuel)?.over(&scaled_gamma(&order.plus(1), fuel)?.value(fuel)?)
}

/// The second kind at a whole order `n` (DLMF 10.8.1 and 10.31.1).
fn logarithmic(
    kind: Kind,
    n: &Complex,
    half: &Complex,
    square: &Complex,
    fuel: &Fuel,
) -> Outcome<Complex> {
    let count = n.to_integer()?.to_i64().ok_or(Failure::OutOfReach)?.unsigned_abs();
    let (log, leading) = (ln(half, fuel)?, leading_term(n, half, fuel)?);
    let mut singular = n.constant(0);
    if count > 0 {
        let finite = Series { tops: &[], bottoms: &[n.constant(1), (-n).plus(1)], z: square };
        let Partial { sum, next, .. } = finite.partial(count - 1, false, fuel)?;
        singular = (&sum + &next).over(&(&leading * n))?;
    }
    let series = Series { tops: &[], bottoms: &[n.constant(1), n.plus(1)], z: square };
    let (sum, slope) = series.sum_and_slope(fuel)?;
    let weight = &(&log + &euler_constant(n, fuel)?).times(2) - &harmonic(n, fuel)?;
    let regular = &leading * &(&(&weight * &sum) + &slope);
    match kind {
        Kind::Y => (&regular - &singular).over(&n.pi()),
        _ => Ok((&singular + &regular.negated_if(count % 2 == 0)).halved()),
    }
}

/// The value by Hankel's expansions (DLMF 10.17.5, 10.17.6, 10.40.2 and 10.40.5), if `z` is large
/// enough for them. For `J` and `Y` they are accurate only in the right half of the plane.
pub fn asymptotic(
    kind: Kind,
    order: &Complex,
    z: &Complex,
    fuel: &Fuel,
) -> Outcome<Option<Complex>> {
    let (size, height) = (z.estimated_size(), order.estimated_size());
    if size < 8.0 || size < height || z.vanishes().is_none() {
        return Ok(None);
    }
    let spread = 4.0 * LOG2_E * libm::exp2(2.0 * order.estimated_log() - z.estimated_log());
    // These are the bits that the bound on the remainder gives away.
    if spread > size {
        return Ok(None);
    }
    let depth = z.bits() as f64 + spread;
    let plan = with_series(order, z, |series| series.cut(depth, height, fuel))?;
    let Some(cut) = plan else { return Ok(None) };
    let bits = z.bits().saturating_add(cut.peak);
    pay(fuel, 60.0 * cost::product(bits))?;
    let (order, z) = (order.at(bits), z.at(bits));
    let is_principal = match kind {
        Kind::J | Kind::Y => z.re.is_at_least_zero(),
        Kind::I | Kind::K => z.im.sign().is_some(),
    };
    let decayed = |w: &Complex| decaying(&order, w, is_principal, cut.count, fuel);
    let root = sqrt(&(&z * &z.pi().times(2)), fuel)?;
    let phase = order.plus(Rational::HALF);
    let scaled = match kind {
        Kind::K => &decayed(&z)? * &z.pi(),
        Kind::I => {
            let turn = half_turns(&phase.negated_if(z.im.is_negative()), fuel)?;
            &decayed(&-&z)? + &(&turn * &decayed(&z)?)
        }
        Kind::J | Kind::Y => {
            let turn = half_turns(&phase.halved(), fuel)?;
            let second = &decayed(&z.times_i())? * &turn;
            let is_real = order.is_real() && z.is_real();
            let first = if is_real { second.conj() } else { decayed(&z.over_i())?.over(&turn)? };
            if kind == Kind::J { &first + &second } else { (&first - &second).over_i() }
        }
    };
    scaled.over(&root).map(Some)
}

/// Uses the series of `(1/2 + v)_k (1/2 - v)_k / (k! (-2w)^k)`.
fn with_series<T>(
    order: &Complex,
    w: &Complex,
    work: impl FnOnce(Series) -> Outcome<T>,
) -> Outcome<T> {
    let tops = [order.plus(Rational::HALF), (-order).plus(Rational::HALF)];
    work(Series { tops: &tops, bottoms: &[w.constant(1)], z: &w.times(-2).recip()? })
}

/// `K(w) sqrt(2w / pi)`, continued over the cut unless `is_principal`.
fn decaying(
    order: &Complex,
    w: &Complex,
    is_principal: bool,
    count: u64,
    fuel: &Fuel,
) -> Outcome<Complex> {
    let scale = exp(&-w, fuel)?;
    let Partial { sum, next, .. } = with_series(order, w, |all| all.partial(count, false, fuel))?;
    // By DLMF 10.40.11 and 10.40.12 the remainder after `n` terms is at most the next one times
    // `4 (n + 1) (|w|/r)^n exp(4 |v^2 - 1/4| / r)`, where `r` is `|w|`, or `|Re(w)|` beyond the
    // cut.
    let radius = if is_principal { w.size() } else { w.re.rough().abs() };
    let spread = (order * order).plus(Rational::ratio(-1, 4)).size().doubled(2) / &radius;
    let stretch = (w.size() / radius).powi(&(count as i64).into()) * spread.exp();
    let error = next.size() * rough(4 * count as i64 + 4) * stretch;
    Ok(&scale * &sum.widened(&error, false))
}
