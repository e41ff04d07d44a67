//! A rational times powers of symbols, outside any arena.

use simplify_expr::{Expr, Head, require};
use simplify_number::Rational;
use simplify_variables::natural_order;
use smallvec::SmallVec;

/// A larger tree is left to the passes, which also bounds the recursion here.
const MOST_NODES: u32 = 400;
/// A larger power of a number is left to the passes, which may keep it as it is written.
const MOST_POWER_BITS: u64 = 1 << 12;

#[derive(Clone, Debug)]
pub(super) struct Monomial<'n> {
    pub coefficient: Rational,
    /// Names and exponents. A name may repeat until [`Monomial::normalise`].
    pub powers: SmallVec<[(&'n str, i32); 4]>,
}

impl<'n> Monomial<'n> {
    pub fn number(coefficient: Rational) -> Self {
        Self { coefficient, powers: SmallVec::new() }
    }

    /// The normalised value of a written tree, if it is a monomial that has a value everywhere.
    pub fn of_written(written: Expr<'n>, is_negated: bool) -> Option<Self> {
        require(written.size() <= MOST_NODES)?;
        let mut monomial =
            Self::number(if is_negated { Rational::MINUS_ONE } else { Rational::ONE });
        monomial.multiply_by_written(written)?;
        monomial.normalise()?;
        Some(monomial)
    }

    fn multiply_by_written(&mut self, factor: Expr<'n>) -> Option<()> {
        match (factor.head(), factor.args()) {
            (Head::Number, _) => self.coefficient *= factor.number()?,
            (Head::Symbol, _) => self.powers.push((factor.name()?, 1)),
            (Head::Pow, [base, exponent]) if base.is(Head::Symbol) => {
                let exponent = exponent.small_integer().filter(|n| *n > 0)?;
                self.powers.push((base.name()?, exponent.try_into().ok()?));
            }
            (Head::Mul, factors) => {
                factors.iter().try_for_each(|&factor| self.multiply_by_written(factor))?;
            }
            (Head::Neg, [size]) => {
                self.coefficient = -&self.coefficient;
                self.multiply_by_written(*size)?;
            }
            (Head::Div, [dividend, divisor]) => {
                self.coefficient *= &divisor.number().filter(|n| !n.is_zero())?.recip();
                self.multiply_by_written(*dividend)?;
            }
            _ => return None,
        }
        Some(())
    }

    /// Multiplies by a power of another, unless that is huge or has no value.
    pub fn multiply(&mut self, other: &Self, exponent: i32) -> Option<()> {
        for &(name, own) in &other.powers {
            self.powers.push((name, own.checked_mul(exponent)?));
        }
        self.coefficient *= &power(&other.coefficient, exponent)?;
        Some(())
    }

    /// Leaves each symbol once and in order, with an exponent that is not zero.
    pub fn normalise(&mut self) -> Option<()> {
        let powers = &mut self.powers;
        powers.sort_unstable_by(|a, b| natural_order(a.0).cmp(&natural_order(b.0)));
        for place in (1..powers.len()).rev() {
            if powers[place].0 == powers[place - 1].0 {
                let repeated = powers.remove(place).1;
                powers[place - 1].1 = powers[place - 1].1.checked_add(repeated)?;
            }
        }
        powers.retain(|power| power.1 != 0);
        Some(())
    }
}

/// A power of a number, unless it is huge or has no value.
pub(super) fn power(base: &Rational, exponent: i32) -> Option<Rational> {
    require(exponent > 0 || !base.is_zero())?;
    base.checked_pow(&exponent.into(), MOST_POWER_BITS)
}
