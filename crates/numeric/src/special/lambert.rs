//! The principal branch of Lambert's W, the inverse of `w e^w`.

use std::cmp::Ordering::{Equal, Greater, Less};

use simplify_number::{Fuel, Interval, Rational};

use super::elementary::{exp, ln, sqrt};
use super::measures::{ROUGH_BITS, is_below, rough};
use super::precision::refined;
use crate::complex::Complex;
use crate::failure::{Failure, Outcome, decided, require};

const MOST_STEPS: usize = 40;

/// The principal branch; in the real format, a number below `-1/e` has no value.
pub fn lambert_w(z: &Complex, is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    if z.vanishes() == Some(true) {
        return Ok(z.constant(0));
    }
    refined([z], 16, fuel, |[z]: &[Complex; 1]| {
        let gap = gap(z, fuel)?;
        if is_real && z.is_real() {
            require(decided(gap.re.sign())?.is_gt())?;
        }
        let z = z.at(z.bits() + gap.leading_zeros());
        let guess = approximation(&z.midpoint(), &gap, fuel)?;
        // With `t = z e^-w` and Newton's step `d`, a root is at `w + x` where
        // `x = d + t (e^-x - 1 + x) / (1 + t)`. If `|d| <= 1/2` and `4c|d| <= 1`, for
        // `c = |t / (1 + t)|`, that maps the disc `|x| <= 2|d|` into itself, within `4c|d|^2` of
        // `d`.
        let (step, bend) = newton(&z, &guess, fuel)?;
        let slack = (bend * step.size()).doubled(2);
        let root =
            (&guess + &step).widened(&(&slack * &step.size()), guess.is_real() && z.is_real());
        let is_root = step.size().magnitude() < 0 && is_below(&slack, &rough(1));
        decided((is_root && is_principal(&root, &z)).then_some(root))
    })
}

/// `e z + 1`, which is zero at the branch point, to some bits.
fn gap(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let at = |z: &Complex| Outcome::Ok((z * &exp(&z.constant(1), fuel)?).plus(1));
    let coarse = at(&z.at(ROUGH_BITS))?;
    let gap = if coarse.leading_zeros() < ROUGH_BITS / 2 { coarse } else { at(z)? };
    if gap.vanishes() == Some(false) { Ok(gap) } else { Err(Failure::Imprecise) }
}

/// Newton's step from `w` for `w - t`, where `t = z e^-w`; and `|t / (1 + t)|`.
fn newton(z: &Complex, w: &Complex, fuel: &Fuel) -> Outcome<(Complex, Interval)> {
    let t = z * &exp(&-w, fuel)?;
    let slope = t.plus(1);
    Ok(((&t - w).over(&slope)?, t.size() / slope.size()))
}

/// A point with half of the bits of the root, of which nothing is proven.
fn approximation(z: &Complex, gap: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let (bits, nearness) = (z.bits(), gap.leading_zeros());
    let least_bits = 2 * ROUGH_BITS + nearness;
    let mut w = match z.magnitude() {
        ..-3 => z.clone(),
        -3..=2 => {
            let p = sqrt(&gap.times(2).midpoint().at(least_bits), fuel)?;
            p.over(&p.times(Rational::ratio(1, 3)).plus(1))?.plus(-1)
        }
        _ => {
            let log = ln(&z.at(ROUGH_BITS), fuel)?;
            let log_log = ln(&log, fuel)?;
            &(&log - &log_log) + &log_log.over(&log)?
        }
    };
    let mut known = 0;
    for _ in 0..MOST_STEPS {
        let working = bits.min(least_bits + 4 * known);
        w = w.at(working).midpoint();
        let (step, _) = newton(&z.at(working), &w, fuel)?;
        known = (w.magnitude().min(0) - step.magnitude()).clamp(0, bits as i64) as usize;
        w = &w + &step;
        if known > bits / 4 + nearness / 2 + 4 {
            break;
        }
    }
    Ok(w.at(bits).midpoint())
}

/// The principal values `x + iy` have `|y| < pi` and `x >= -y cot(y)`, which is at most `y^2/2 - 1`
/// for `|y| <= 1`. No other root has `|y| < pi` on the side of the real axis where `z` is, the cut
/// counting as above.
fn is_principal(w: &Complex, z: &Complex) -> bool {
    let height = w.im.rough().abs();
    let is_central = is_below(&height, &rough(1))
        && is_below(&height.square().doubled(-1), &w.plus(1).re.rough());
    let is_on_side = matches!(
        (w.im.sign(), z.im.sign()),
        (Some(Greater), Some(Greater | Equal)) | (Some(Less), Some(Less))
    );
    is_central || (is_on_side && is_below(&height, &Interval::pi(ROUGH_BITS)))
}
