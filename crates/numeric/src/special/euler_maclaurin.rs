//! The formula of Euler and Maclaurin for the sum of `(x + k)^-s` from `k = 0`.
//!
//! With the correction `C(s, x)`, the sum of `B_2k (s + 1)_(2k-2) / ((2k)! x^2k)` from `k = 1`:
//!
//! - `zeta(s, x) = x^(1-s) (1/(s - 1) + 1/(2x) + s C(s, x))`,
//! - `digamma(x) = ln(x) - 1/(2x) - C(1, x)`,
//! - `ln(gamma(x)) = (x - 1/2) ln(x) - x + ln(2 pi)/2 + x C(0, x)`.

use std::f64::consts::TAU;

use simplify_number::{Fuel, Integer, Interval, Rational};

use super::bernoulli::{cost_of_tangent_numbers, tangent_numbers};
use super::cost::{self, MOST_WORK, STEP, pay};
use super::measures::{ROUGH_BITS, rough};
use super::rectangle::{Rectangle, rising_product};
use crate::complex::Complex;
use crate::failure::{Failure, Outcome};

/// The correction converges only for a large `x`, so the first terms are taken one by one.
pub struct Plan {
    /// How many those are.
    pub shift: u64,
    /// The terms of the correction.
    order: u64,
}

impl Plan {
    /// The cheapest plan from `x = z`, where each step of the shift costs `step`. The caller pays
    /// for the shift.
    pub fn new(s: &Complex, z: &Complex, step: f64, fuel: &Fuel) -> Outcome<Self> {
        let ([sigma, t], [re, im], bits) = (s.estimate(), z.estimate(), z.bits());
        let log = |k: u64| libm::log2(libm::hypot(sigma + k as f64, t).max(1.0));
        let first_term = -sigma.max(0.0) * libm::log2(libm::hypot(re.max(1.0), im));
        let term = 8.0 * STEP + cost::product(bits) * (2.0 + cost::width(s) + cost::width(z));
        let overhead = |order: u64| order as f64 * term + cost_of_tangent_numbers(order);
        // The binary logarithm of the remainder over the tolerance, but for the power of `x`.
        let mut excess = bits as f64 + 3.0 + log(0) + log(1) - 2.0 * libm::log2(TAU) - first_term;
        let (mut best, mut least) = (None, MOST_WORK);
        for order in 2.. {
            if overhead(order) >= least {
                break;
            }
            excess += log(2 * order - 2) + log(2 * order - 1) - 2.0 * libm::log2(TAU);
            let radius = libm::exp2(excess / (sigma + (2 * order - 1) as f64)) * (1.0 + 1e-9);
            let shift = (libm::sqrt((radius * radius - im * im).max(0.0)) - re + 1.0).max(0.0);
            let total = shift.floor() * step + overhead(order);
            if total < least {
                (best, least) = (Some(Self { shift: shift as u64, order }), total);
            }
        }
        let plan = best.ok_or(Failure::OutOfReach)?;
        pay(fuel, overhead(plan.order))?;
        Ok(plan)
    }

    /// `C(s, x)`, where `s` is real or `x` is positive.
    pub fn correction(&self, s: &Complex, x: &Complex) -> Outcome<Complex> {
        let (bits, order) = (x.bits(), self.order as i64);
        if !x.re.is_at_least_zero() || !s.plus(2 * order - 2).re.is_at_least_zero() {
            return Err(Failure::Imprecise);
        }
        // B_2k / (2k)! = (-1)^(k-1) T_k / ((2k - 1)! 4^k (4^k - 1)), with the tangent numbers T.
        let integer = |n: i64| Rectangle::integer(n, bits);
        let inverse = Rectangle::from(&x.times(2).recip()?).square();
        let exponent = Rectangle::from(s);
        let mut sum = integer(0);
        for (index, tangent) in tangent_numbers(self.order).into_iter().enumerate().rev() {
            let k = index as i64 + 1;
            let rise = &(&exponent + &integer(2 * k - 1)) * &(&exponent + &integer(2 * k));
            let divisor = Integer::from(4).pow(k as u32) - Integer::ONE;
            let coefficient =
                &Rectangle::integer(tangent, bits) * &Rectangle::integer(divisor, bits).recip();
            let rest = &(&sum * &rise) * &integer(-2 * k * (2 * k + 1)).recip();
            sum = &(&coefficient + &rest) * &inverse;
        }
        // After M terms the remainder is an integral of `(x + t)^(-s-2M)` against a periodic
        // function below `4 / (2 pi)^2M`. As `|x + t|^2 >= |x|^2 + t^2` and `Re(s) + 2M >= 2`, its
        // share in C is at most `2 pi |(s + 1)_(2M-1)| / (2 pi |x|)^2M`.
        let rise = rising_product(&s.plus(1).at(ROUGH_BITS), 2 * self.order - 1).size();
        let radius = Interval::of(&Rational::ratio(6283, 1000), ROUGH_BITS) * x.size();
        let error = rough(7) * rise / radius.powi(&(2 * order).into());
        Ok(sum.complex().widened(&error, s.is_real() && x.is_real()))
    }

    /// `zeta(s, x) / x^(1-s)`.
    pub fn scaled_tail(&self, s: &Complex, x: &Complex) -> Outcome<Complex> {
        let integral = &s.plus(-1).recip()? + &x.times(2).recip()?;
        Ok(&integral + &(s * &self.correction(s, x)?))
    }
}
