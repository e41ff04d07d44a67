//! Products of powers of units, and the expressions that stand for them.

use std::fmt;

use simplify_expr::{Arena, Expr, Exprs, Head, Meaning};
use simplify_number::Rational;

use crate::{Dimension, Unit};

/// A product of distinct units, each to a nonzero rational power. The default is no unit at all.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Measure(pub(crate) Vec<(Unit, Rational)>);

impl From<Unit> for Measure {
    fn from(unit: Unit) -> Self {
        Self(vec![(unit, Rational::ONE)])
    }
}

impl Measure {
    /// Whether there is no unit in it.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each unit with its exponent.
    pub fn factors(&self) -> &[(Unit, Rational)] {
        &self.0
    }

    /// The unit, if it is one alone to the first power.
    pub fn only(&self) -> Option<Unit> {
        match &self.0[..] {
            [(unit, exponent)] if exponent.is_one() => Some(*unit),
            _ => None,
        }
    }

    /// Whether it is a scale whose zero is not absolute zero.
    pub fn is_thermometer(&self) -> bool {
        self.only().is_some_and(|unit| unit.zero().is_some())
    }

    /// The product.
    pub fn times(mut self, other: &Self) -> Self {
        for (unit, exponent) in &other.0 {
            match self.0.iter_mut().find(|own| own.0 == *unit) {
                Some(own) => own.1 += exponent,
                None => self.0.push((*unit, exponent.clone())),
            }
        }
        self.0.retain(|(_, exponent)| !exponent.is_zero());
        self
    }

    /// A power.
    pub fn pow(&self, by: &Rational) -> Self {
        let raised = self.0.iter().map(|(unit, exponent)| (*unit, exponent * by));
        Self(raised.filter(|(_, exponent)| !exponent.is_zero()).collect())
    }

    /// The exponents of the base units.
    pub fn dimension(&self) -> Dimension {
        self.0.iter().fold(Dimension::NONE, |all, (unit, n)| all.times(unit.entry.powers, n))
    }

    /// Whether its units do not cancel, as those of `_m/_km` do.
    pub fn has_dimension(&self) -> bool {
        match &self.0[..] {
            [] => false,
            [(unit, _)] => unit.entry.powers != [0; 8],
            _ => self.dimension() != Dimension::NONE,
        }
    }

    /// Whether it is larger than another of its dimension.
    pub fn exceeds(&self, other: &Self) -> bool {
        let size = |measure: &Self| -> f64 {
            measure.0.iter().map(|(unit, n)| libm::log(unit.rough_size()) * n.to_f64()).sum()
        };
        size(self) > size(other) + 1e-9
    }

    /// The product of powers of [`Head::Unit`] leaves that [`Measure::of`] reads back.
    pub fn to_expr<'a>(&self, arena: &Arena<'a>) -> Expr<'a> {
        let power = |(unit, n): &(Unit, Rational)| match arena.unit(&unit.name()) {
            leaf if n.is_one() => leaf,
            leaf => arena.node(Head::Pow, &[leaf, arena.number(n.clone())]),
        };
        arena.sorted(Head::Mul, &self.0.iter().map(power).collect::<Exprs>())
    }

    /// The measure of a unit leaf, or of what [`Measure::to_expr`] gave.
    pub fn of(expr: Expr<'_>) -> Self {
        let factor = |power: &Expr<'_>| {
            Some((Unit::named(power.base().name()?)?, power.rational_exponent()?.clone()))
        };
        Self(expr.operands(Head::Mul).iter().filter_map(factor).collect())
    }

    /// Its exact size in coherent SI units, as an unreduced internal expression. Angles are in the
    /// unit of `meaning`, so that a written function of an angle takes them as they are.
    pub fn size<'a>(&self, arena: &Arena<'a>, meaning: Meaning) -> Expr<'a> {
        let mut factors = Exprs::new();
        for (unit, n) in &self.0 {
            let (mut size, mut pi) = (unit.rational_size(), unit.entry.pi);
            let angles = i64::from(unit.entry.powers[7]);
            if let Some(half_turn) = meaning.half_turn().filter(|_| angles != 0) {
                (size, pi) = (size * Rational::from(half_turn).pow(angles), pi - angles);
            }
            let power = |base, n: Rational| match n.is_one() {
                true => base,
                false => arena.node(Head::Pow, &[base, arena.number(n)]),
            };
            factors.extend((!size.is_one()).then(|| power(arena.number(size), n.clone())));
            factors.extend((pi != 0).then(|| power(arena.constant(Head::Pi), n * &pi.into())));
        }
        arena.node(Head::Product, &factors)
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, (unit, n)) in self.0.iter().enumerate() {
            write!(f, "{}{unit}", if place > 0 { "*" } else { "" })?;
            match n {
                _ if n.is_one() => {}
                _ if n.is_integer() => write!(f, "^{n}")?,
                _ => write!(f, "^({n})")?,
            }
        }
        Ok(())
    }
}
