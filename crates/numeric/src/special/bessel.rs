//! Bessel functions of any order: their domains and symmetries.

use std::cmp::Ordering::Greater;

use simplify_number::{Fuel, Rational};

use super::bessel_expansions::{Kind, asymptotic, convergent};
use super::elementary::{half_turns, sin_pi};
use super::precision::analytic;
use crate::complex::Complex;
use crate::failure::{Failure, Outcome, decided, require};

/// The Bessel function of the first kind.
pub fn bessel_j(order: &Complex, z: &Complex, is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    bessel(Kind::J, order, z, is_real, fuel)
}

/// The Bessel function of the second kind.
pub fn bessel_y(order: &Complex, z: &Complex, is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    bessel(Kind::Y, order, z, is_real, fuel)
}

/// The modified Bessel function of the first kind.
pub fn bessel_i(order: &Complex, z: &Complex, is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    bessel(Kind::I, order, z, is_real, fuel)
}

/// The modified Bessel function of the second kind.
pub fn bessel_k(order: &Complex, z: &Complex, is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    bessel(Kind::K, order, z, is_real, fuel)
}

fn bessel(
    kind: Kind,
    order: &Complex,
    z: &Complex,
    is_real: bool,
    fuel: &Fuel,
) -> Outcome<Complex> {
    let whole = order.to_integer();
    match z.vanishes() {
        Some(true) => return at_zero(kind, order),
        None if kind.is_second() || whole.is_err() => return Err(Failure::Imprecise),
        _ => {}
    }
    // On their cut they are real at isolated zeros alone, which no enclosure can prove.
    let has_cut = kind.is_second() || whole == Err(Failure::NoValue);
    require(!(is_real && order.is_real() && z.is_real() && z.re.is_negative() && has_cut))?;
    // At an integer the functions of the order `-n` are those of `n`, up to a sign.
    let bits = order.bits().max(z.bits());
    let is_mirrored = whole.is_ok() && order.re.is_negative();
    let is_negated = is_mirrored && !kind.is_modified() && whole.is_ok_and(|n| !n.is_even());
    let value = turned(kind, &order.at(bits).negated_if(is_mirrored), &z.at(bits), fuel)?;
    if is_real && order.is_real() && z.is_real() {
        value.real()?;
    }
    Ok(value.negated_if(is_negated))
}

fn at_zero(kind: Kind, order: &Complex) -> Outcome<Complex> {
    require(!kind.is_second())?;
    if order.real()?.sign() == Some(Greater) {
        return Ok(order.constant(0));
    }
    Ok(order.constant(i64::from(order.to_integer()?.is_zero())))
}

/// Turns `z` to the right of the imaginary axis, except for `K` (DLMF 10.11, 10.27.6 and 10.34.1).
fn turned(kind: Kind, order: &Complex, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let (is_below, guard) = (z.im.is_negative(), guard(order, z)?);
    let turn = |order: &Complex| half_turns(&order.clone().negated_if(is_below), fuel);
    if z.re.is_zero() && z.im.sign().is_some() && !kind.is_second() {
        let other = if kind == Kind::J { Kind::I } else { Kind::J };
        return analytic([order, &z.im.abs().into()], guard, fuel, |[order, w]: &[Complex; 2]| {
            Ok(&turn(&order.halved())? * &direct(other, order, w, fuel)?)
        });
    }
    if !z.re.is_negative() || kind == Kind::K {
        return analytic([order, z], guard, fuel, |[v, z]: &[Complex; 2]| direct(kind, v, z, fuel));
    }
    if kind.is_second() || order.to_integer().is_err() {
        decided(z.im.sign())?;
    }
    analytic([order, &-z], guard, fuel, |[order, w]: &[Complex; 2]| {
        let value = direct(kind, order, w, fuel)?;
        if kind != Kind::Y {
            return Ok(&turn(order)? * &value);
        }
        // Y(-w) = e^(-i pi v) Y(w) + 2i cos(pi v) J(w), where `-w` is above the axis.
        let jump = sin_pi(&order.plus(Rational::HALF), fuel)?.times(2).times_i();
        let jump = &jump.negated_if(is_below) * &direct(Kind::J, order, w, fuel)?;
        Ok(&(&turn(&-order)? * &value) + &jump)
    })
}

/// The bits that phases lose, and those that cancel near an integer order.
fn guard(order: &Complex, z: &Complex) -> Outcome<usize> {
    let rest = order.plus(-&order.nearest_integer().map_err(|_| Failure::OutOfReach)?);
    let nearness = if rest.vanishes() == Some(false) { rest.leading_zeros() } else { 0 };
    Ok(z.whole_bits() + order.whole_bits() + nearness.min(4 * z.bits()))
}

fn direct(kind: Kind, order: &Complex, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let value = match asymptotic(kind, order, z, fuel)? {
        Some(value) => value,
        None => convergent(kind, order, z, fuel)?,
    };
    // K is even in its order, so it is real for an imaginary one too.
    let is_order_fit = order.is_real() || (kind == Kind::K && order.re.is_zero());
    Ok(value.real_if(is_order_fit && z.is_real() && z.re.is_at_least_zero()))
}
