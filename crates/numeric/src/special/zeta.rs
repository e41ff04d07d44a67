//! Riemann's zeta function.

use simplify_number::{Fuel, Rational};

use super::bernoulli::bernoulli;
use super::cost::{self, STEP, pay};
use super::elementary::{is_algebraic, pow, sin_pi};
use super::euler_maclaurin::Plan;
use super::gamma::{in_range, scaled_gamma};
use super::precision::analytic;
use super::rectangle::Rectangle;
use crate::complex::Complex;
use crate::failure::{Outcome, decided, require};

/// The values at the odd integers are exact down to the negative of this.
const MOST_EXACT: i64 = 500;

/// Riemann's zeta function.
pub fn zeta(s: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    require(!decided(s.plus(-1).vanishes())?)?;
    if let Ok(n) = (-s).to_integer() {
        match n.to_i64() {
            Some(0) => return Ok(s.constant(-&Rational::HALF)),
            _ if n.is_even() && !n.is_negative() => return Ok(s.constant(0)),
            Some(n @ 1..=MOST_EXACT) => {
                return Ok(s.constant(&bernoulli(n as u32 + 1, fuel)? / &(-n - 1).into()));
            }
            _ => {}
        }
    }
    analytic([s], s.whole_bits().min(64), fuel, |[s]: &[Complex; 1]| {
        if s.estimate()[0] > -0.5 {
            return by_summation(s, fuel);
        }
        // zeta(s) = 2 (2 pi)^(s-1) sin(pi s / 2) gamma(1 - s) zeta(1 - s)
        in_range(s)?;
        let mirror = (-s).plus(1);
        let zeta = by_summation(&mirror, fuel)?;
        let gamma = scaled_gamma(&mirror, fuel)?.value(fuel)?;
        let power = pow(&s.pi().times(2), &-&mirror, fuel)?;
        Ok(&(&power * &sin_pi(&s.halved(), fuel)?.times(2)) * &(&gamma * &zeta))
    })
}

fn by_summation(s: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let (one, product) = (s.constant(1), cost::product(s.bits()));
    let composite = 3.0 * STEP + product * cost::width(s);
    let prime = match is_algebraic(&one, s) {
        true => product * (4 + s.whole_bits()) as f64,
        false => cost::exp(s) + 1.5 * cost::exp(&one),
    };
    // About one in six of the first few thousand numbers is a prime.
    let plan = Plan::new(s, &one, composite + prime / 6.0, fuel)?;
    let last = plan.shift as usize + 1;
    pay(fuel, last as f64 * composite)?;
    // `powers[k - 1]` is `k^-s`, a product of two earlier ones unless `k` is a prime.
    let mut powers = vec![Rectangle::from(&one)];
    let mut sum = Rectangle::from(&s.constant(0));
    for k in 2..=last {
        sum = &sum + &powers[k - 2];
        powers.push(match (2..=k.isqrt()).find(|divisor| k % divisor == 0) {
            Some(divisor) => &powers[divisor - 1] * &powers[k / divisor - 1],
            None => (&pow(&s.constant(k as i64), &-s, fuel)?).into(),
        });
    }
    let x = s.constant(last as i64);
    let tail = &powers[last - 1] * &(&(&x * &plan.scaled_tail(s, &x)?)).into();
    Ok((&sum + &tail).complex())
}
