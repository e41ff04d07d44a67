//! Elementary functions that pay for their work, and stay quick at thousands of digits.

use simplify_number::{Fuel, Rational};

use super::cost::{self, pay};
use super::measures::{ROUGH_BITS, is_below, rough};
use super::precision::MOST_MAGNITUDE;
use super::rectangle::Rectangle;
use super::series::{Partial, Series};
use crate::complex::Complex;
use crate::failure::{Failure, Outcome};
use crate::real::{Form, Real};

/// Up to this precision the methods of [`Complex`] are as quick.
const MOST_PLAIN_BITS: usize = 400;

/// `e^z`, which is out of reach if it overflows.
pub fn exp(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let (bits, re) = (z.bits(), z.re.rough());
    if is_below(&rough(MOST_MAGNITUDE), &re) {
        return Err(Failure::OutOfReach);
    }
    if bits <= MOST_PLAIN_BITS {
        pay(fuel, cost::exp(z))?;
        return Ok(z.exp());
    }
    if !is_below(&re.abs(), &rough(MOST_MAGNITUDE)) || z.error_magnitude() > Some(-2) {
        return Ok(z.at(ROUGH_BITS).exp().at(bits));
    }
    if matches!(&z.im.form, Form::PiTimes(turns) if (turns + turns).is_integer()) {
        let unit = Complex { re: z.im.cos(), im: z.im.sin() };
        return Ok(&exp(&z.re.clone().into(), fuel)? * &unit);
    }
    let mut z = z.clone();
    if z.im.rough().magnitude() > 3 {
        let turn = z.pi().times(2).re;
        let turns = Real::from(z.im.over(&turn)?.interval().midpoint().floor());
        z.im = &z.im - &(&turns * &turn);
        if z.error_magnitude() > Some(-2) {
            return Ok(z.at(ROUGH_BITS).exp().at(bits));
        }
    }
    // |e^d - 1 - d| <= |d|^2 for |d| <= 1.
    let middle = z.midpoint();
    let offset = &z - &middle;
    let change = offset.plus(1).widened(&offset.size().square(), z.is_real());
    Ok(&exp_of_point(&middle, fuel)? * &change)
}

/// `e^z = (e^(z/2))^2`, until the series is short.
fn exp_of_point(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    if z.vanishes() == Some(true) {
        return Ok(z.constant(1));
    }
    let halvings = (z.magnitude() + z.bits().isqrt() as i64 / 2).max(0);
    let bits = z.bits() + 2 * halvings as usize + 8;
    pay(fuel, halvings as f64 * cost::product(bits) * cost::width(z))?;
    let small = z.at(bits).times(Rational::HALF.pow(halvings));
    let sum = Series { tops: &[], bottoms: &[small.constant(1)], z: &small }.sum(fuel)?;
    let power = (0..halvings).fold(Rectangle::from(&sum), |power, _| power.square());
    Ok(power.complex().at(z.bits()))
}

/// The principal logarithm, within about `2^-bits`.
pub fn ln(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let bits = z.bits();
    if bits <= MOST_PLAIN_BITS {
        pay(fuel, 1.5 * cost::exp(z))?;
        return z.ln(false);
    }
    if z.re.is_zero() || (z.is_real() && z.re.is_negative()) {
        return Ok(Complex { im: z.arg()?, re: ln(&z.abs().into(), fuel)?.re });
    }
    let coarse = ln(&z.at(bits / 16 + ROUGH_BITS), fuel)?.at(bits);
    if coarse.error_magnitude().is_none_or(|error| error > -4) {
        return Ok(coarse);
    }
    // ln(1 + u) is `u` times the sum of `(-u)^k / (k + 1)`, whose terms at least halve.
    let guess = coarse.midpoint();
    let u = (z * &exp(&-&guess, fuel)?).plus(-1);
    if u.leading_zeros() < 2 {
        return Ok(coarse);
    }
    let count = (bits / u.leading_zeros()).min(20) as u64 + 1;
    let series = Series { tops: &[z.constant(1)], bottoms: &[z.constant(2)], z: &-&u };
    let Partial { sum, next, .. } = series.partial(count, false, fuel)?;
    Ok(&guess + &(&u * &sum.widened(&next.size().doubled(1), u.is_real())))
}

/// Whether a power takes only products and a square root.
pub fn is_algebraic(base: &Complex, exponent: &Complex) -> bool {
    let is_positive = base.is_real() && base.re.is_at_least_zero();
    matches!(
        exponent.rational().and_then(Rational::to_small),
        Some((top, bottom)) if top.abs() < 1 << 24 && (bottom == 1 || (bottom == 2 && is_positive))
    )
}

/// The principal power of a base that is not zero.
pub fn pow(base: &Complex, exponent: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    if !is_algebraic(base, exponent) {
        return exp(&(exponent * &ln(base, fuel)?), fuel);
    }
    let steps = 4.0 + exponent.whole_bits() as f64;
    pay(fuel, steps * cost::product(base.bits()) * cost::width(base))?;
    base.pow(exponent, false)
}

/// The principal square root of a number that is not zero.
pub fn sqrt(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    pow(z, &z.constant(Rational::HALF), fuel)
}

/// `e^(i pi z)`.
pub fn half_turns(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    exp(&(z * &z.pi()).times_i(), fuel)
}

/// `sin(pi z)`, which is accurate near its zeros too.
pub fn sin_pi(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let whole = z.nearest_integer()?;
    let rest = z.plus(-&whole);
    let sine = if rest.magnitude() < -8 {
        let angle = &rest * &z.pi();
        let bottoms = [z.constant(1), z.constant(Rational::ratio(3, 2))];
        let square = (&angle * &angle).times(Rational::ratio(-1, 4));
        &angle * &Series { tops: &[], bottoms: &bottoms, z: &square }.sum(fuel)?
    } else if z.is_real() {
        half_turns(&rest, fuel)?.im.into()
    } else {
        let turn = half_turns(&rest, fuel)?;
        (&turn - &turn.recip()?).over_i().halved()
    };
    Ok(sine.negated_if(!whole.is_even()))
}
