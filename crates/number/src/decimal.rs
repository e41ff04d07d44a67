//! Rounded numbers, as an approximating strategy prints them.

use std::fmt;

use crate::{Integer, Rational};

/// `mantissa * 10^exponent`, with no trailing zero in the mantissa.
///
/// The derived order is structural: it sorts expressions and does not compare values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal {
    mantissa: Integer,
    exponent: i64,
}

/// From this many digits before the point, or zeros after it, a decimal prints with an exponent.
const MOST_WHOLE_DIGITS: i64 = 15;
const MOST_LEADING_ZEROS: i64 = 4;

impl Decimal {
    /// The number `mantissa * 10^exponent`.
    pub fn new(mut mantissa: Integer, mut exponent: i64) -> Self {
        if mantissa.is_zero() {
            return Self { mantissa, exponent: 0 };
        }
        for (zeros, power) in [(9, 1_000_000_000), (1, 10)] {
            while mantissa.is_multiple_of_word(power)
                && let Some(shorter) = mantissa.div_exact(&i64::from(power).into())
            {
                (mantissa, exponent) = (shorter, exponent + zeros);
            }
        }
        Self { mantissa, exponent }
    }

    /// `value` to `digits` significant digits, halves away from zero.
    pub fn round(value: &Rational, digits: u32) -> Self {
        if value.is_zero() {
            return Self::new(Integer::ZERO, 0);
        }
        let ten = Rational::from(10);
        let size = value.abs();
        let bits = size.numerator().bits() as i64 - size.denominator().bits() as i64;
        // An underestimate of the exponent, which the loop then raises.
        let magnitude = ((bits - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64;
        let mut exponent = magnitude - i64::from(digits);
        let mut scaled = size * ten.pow(-exponent);
        let too_long = ten.pow(i64::from(digits));
        while scaled >= too_long {
            scaled /= &ten;
            exponent += 1;
        }
        let mantissa = (scaled + Rational::HALF).floor();
        Self::new(if value.is_negative() { -&mantissa } else { mantissa }, exponent)
    }

    /// The significant digits, with the sign.
    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    /// The power of ten.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// Whether the number is below zero.
    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "-" } else { "" };
        let digits = self.mantissa.abs().to_string();
        let whole = digits.len() as i64 + self.exponent;
        let is_padded = self.exponent > 0 && whole > MOST_WHOLE_DIGITS;
        if is_padded || -whole > MOST_LEADING_ZEROS {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(f, "{sign}{first}{point}{rest}e{}", whole - 1)
        } else if self.exponent >= 0 {
            write!(f, "{sign}{digits}{}", "0".repeat(self.exponent as usize))
        } else if whole <= 0 {
            write!(f, "{sign}0.{}{digits}", "0".repeat(-whole as usize))
        } else {
            let (before, after) = digits.split_at(whole as usize);
            write!(f, "{sign}{before}.{after}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_significant_digits() {
        let shown = |p, q, digits| Decimal::round(&Rational::ratio(p, q), digits).to_string();
        assert_eq!(shown(2, 3, 4), "0.6667");
        assert_eq!(shown(-5, 2, 15), "-2.5");
        assert_eq!(shown(-5, 2, 1), "-3");
        assert_eq!(shown(9999, 1, 3), "10000");
        assert_eq!(shown(1, 80_000, 15), "0.0000125");
        assert_eq!(shown(1, 8_000_000, 15), "1.25e-7");
        assert_eq!(shown(i64::MAX, 1, 3), "9.22e18");
        assert_eq!(shown(0, 1, 3), "0");
    }
}
