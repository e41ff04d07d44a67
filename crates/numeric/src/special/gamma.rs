//! The gamma function, and its quotients.

use std::cmp::Ordering::Greater;
use std::f64::consts::LN_2;

use simplify_number::{Fuel, Integer, Rational};

use super::cost::{self, STEP, pay};
use super::elementary::{exp, ln, sin_pi, sqrt};
use super::euler_maclaurin::Plan;
use super::measures::{is_below, rough};
use super::precision::{MOST_MAGNITUDE, refined};
use super::rectangle::{Fraction, balanced, rising_product};
use super::series::Series;
use crate::complex::Complex;
use crate::failure::{Failure, Outcome, require};
use crate::real::most_exact_bits;

/// So many factors are multiplied out at any precision.
const FEW_FACTORS: i64 = 1000;
/// From this precision on, a short fraction is better off without Bernoulli numbers.
const LEAST_BITS_FOR_INTEGRAL: usize = 4000;

/// `factor * e^log`, which does not overflow.
pub(super) struct Scaled {
    factor: Complex,
    log: Complex,
}

impl Scaled {
    fn times(&self, other: &Self) -> Self {
        Self { factor: &self.factor * &other.factor, log: &self.log + &other.log }
    }

    fn over(&self, other: &Self) -> Outcome<Self> {
        Ok(Self { factor: self.factor.over(&other.factor)?, log: &self.log - &other.log })
    }

    pub fn value(&self, fuel: &Fuel) -> Outcome<Complex> {
        Ok(&self.factor * &exp(&self.log, fuel)?)
    }
}

impl From<Complex> for Scaled {
    fn from(factor: Complex) -> Self {
        Self { log: factor.constant(0), factor }
    }
}

/// There is no value at zero and at the negative integers.
pub(super) fn off_poles(z: &Complex) -> Outcome<()> {
    match z.to_integer() {
        _ if z.re.sign() == Some(Greater) => Ok(()),
        Ok(_) => Err(Failure::NoValue),
        Err(Failure::NoValue) => Ok(()),
        Err(failure) => Err(failure),
    }
}

/// Refuses a number so large that its gamma function overflows or underflows.
pub(super) fn in_range(z: &Complex) -> Outcome<()> {
    if is_below(&rough(MOST_MAGNITUDE), &z.size()) { Err(Failure::OutOfReach) } else { Ok(()) }
}

/// The gamma function.
pub fn gamma(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    off_poles(z)?;
    in_range(z)?;
    refined([z], z.whole_bits(), fuel, |[z]: &[Complex; 1]| scaled_gamma(z, fuel)?.value(fuel))
}

/// `ln(abs(gamma(z)))`.
pub fn ln_abs_gamma(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    off_poles(z)?;
    refined([z], 0, fuel, |[z]: &[Complex; 1]| {
        let Scaled { factor, log } = scaled_gamma(z, fuel)?;
        Ok((&log.re + &ln(&factor.abs().into(), fuel)?.re).into())
    })
}

/// `gamma(a) gamma(b) / gamma(a + b)`, where all three have values.
pub fn beta(a: &Complex, b: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let failure = [a, b, &(a + b)].into_iter().filter_map(|z| off_poles(z).err()).min();
    failure.map_or(Ok(()), Err)?;
    refined([a, b], a.whole_bits().max(b.whole_bits()), fuel, |[a, b]: &[Complex; 2]| {
        let product = scaled_gamma(a, fuel)?.times(&scaled_gamma(b, fuel)?);
        product.over(&scaled_gamma(&(a + b), fuel)?)?.value(fuel)
    })
}

/// `x (x + 1) ... (x + n - 1)`, for an `n` that is not negative.
pub fn rising(x: &Complex, n: &Integer, fuel: &Fuel) -> Outcome<Complex> {
    require(!n.is_negative())?;
    let last = x.plus(n - &Integer::ONE);
    if off_poles(x) == Err(Failure::NoValue) && last.re.is_at_least_zero() {
        return Ok(x.constant(0));
    }
    if let Some(count) = n.to_i64().filter(|count| *count <= FEW_FACTORS) {
        return refined([x], 0, fuel, |[x]: &[Complex; 1]| exact_product(x, count as u64, fuel));
    }
    in_range(&x.constant(n.clone()))?;
    let guard = x.whole_bits().max(n.bits() as usize);
    refined([x], guard, fuel, |[x]: &[Complex; 1]| {
        let last = x.plus(n - &Integer::ONE);
        let is_negated = last.re.is_negative();
        let first = if is_negated { -&last } else { x.clone() };
        let quotient =
            scaled_gamma(&first.plus(n.clone()), fuel)?.over(&scaled_gamma(&first, fuel)?);
        Ok(quotient?.value(fuel)?.negated_if(is_negated && !n.is_even()))
    })
}

/// The rising product, exact if it is short.
fn exact_product(x: &Complex, count: u64, fuel: &Fuel) -> Outcome<Complex> {
    let length = x.parts().into_iter().map(|part| Some(part.rational()?.bits())).sum();
    match length {
        Some::<u64>(length) if count * length <= most_exact_bits(x.bits()) => {
            let total = (count * (length + 10)) as usize;
            pay(fuel, (count as f64 * STEP + 10.0 * cost::product(total)) * cost::width(x))?;
            let product = balanced(0..count, &|k| x.plus(k as i64), &|a, b| a * b);
            Ok(product.unwrap_or_else(|| x.constant(1)))
        }
        _ => product(x, count, fuel),
    }
}

fn cost_of_factor(z: &Complex) -> f64 {
    3.0 * STEP + cost::factor(Fraction::from(z).length + 12, z.bits()) * cost::width(z)
}

fn product(z: &Complex, count: u64, fuel: &Fuel) -> Outcome<Complex> {
    pay(fuel, count as f64 * cost_of_factor(z))?;
    Ok(rising_product(z, count))
}

/// The gamma function, which loses the bits of `z` before the point.
pub(super) fn scaled_gamma(z: &Complex, fuel: &Fuel) -> Outcome<Scaled> {
    off_poles(z)?;
    if let Some(value) = of_short_fraction(z, fuel)? {
        return Ok(value.into());
    }
    if z.estimate()[0] >= -20.0 {
        return stirling(z, fuel);
    }
    // gamma(z) gamma(1 - z) = pi / sin(pi z)
    Scaled::from(z.pi()).over(&scaled_sine(z, fuel)?.times(&stirling(&(-z).plus(1), fuel)?))
}

/// `sin(pi z) = e^w (1 - e^(-2w)) / 2i`, with `w = i pi z`, which is large below the real axis.
fn scaled_sine(z: &Complex, fuel: &Fuel) -> Outcome<Scaled> {
    if z.im.rough().magnitude() < 8 {
        return sin_pi(z, fuel).map(Scaled::from);
    }
    let is_above = !z.im.is_negative();
    let log = (z * &z.pi()).times_i().negated_if(is_above);
    let factor = exp(&log.times(-2), fuel)?.plus(-1).times_i().halved().negated_if(is_above);
    Ok(Scaled { factor, log })
}

fn stirling(z: &Complex, fuel: &Fuel) -> Outcome<Scaled> {
    let zero = z.constant(0);
    let plan = Plan::new(&zero, z, cost_of_factor(z), fuel)?;
    let divisor = product(z, plan.shift, fuel)?;
    let x = z.plus(plan.shift as i64);
    let leading = &x.plus(-&Rational::HALF) * &ln(&x, fuel)?;
    let log = &leading + &(&x * &plan.correction(&zero, &x)?.plus(-1));
    Ok(Scaled { factor: sqrt(&z.pi().times(2), fuel)?.over(&divisor)?, log })
}

/// The gamma function by steps from its value between 0 and 1, if that is the quicker way.
fn of_short_fraction(z: &Complex, fuel: &Fuel) -> Outcome<Option<Complex>> {
    let bits = z.bits();
    let Some((top, bottom)) = z.rational().and_then(Rational::to_small) else { return Ok(None) };
    let steps = top.div_euclid(bottom);
    let is_near = |most: i64| steps.abs() <= most + bits as i64 / 4;
    let base = z.plus(-steps);
    let value = match bottom {
        1 if is_near(FEW_FACTORS) => {
            pay(fuel, steps as f64 * STEP + cost::product(12 * steps as usize))?;
            return Ok(Some(z.constant(Integer::range_product(1, steps - 1))));
        }
        2 if is_near(0) => sqrt(&z.pi(), fuel)?,
        3.. if is_near(0) && bits >= LEAST_BITS_FOR_INTEGRAL => integral(&base, fuel)?,
        _ => return Ok(None),
    };
    Ok(Some(match steps {
        0.. => &value * &product(&base, steps.unsigned_abs(), fuel)?,
        _ => value.over(&product(z, steps.unsigned_abs(), fuel)?)?,
    }))
}

/// For `0 < x < 1`, Euler's integral up to `n` is `n^x e^-n / x` times the sum of `n^k / (x + 1)_k`
/// (DLMF 8.7.1), and the rest is below `e^-n`.
fn integral(x: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let count = (x.bits() as f64 * LN_2) as i64;
    let n = x.constant(count);
    let sum = Series { tops: &[], bottoms: &[x.plus(1)], z: &n }.sum(fuel)?;
    let scale = exp(&(&(x * &ln(&n, fuel)?) - &n), fuel)?.over(x)?;
    Ok((&scale * &sum).widened(&rough(-count).exp(), true))
}
