//! The exponents of the base units.

use std::fmt;

use simplify_number::Rational;

use crate::table::Powers;
use crate::{Measure, Unit};

/// The coherent base units, in the order of the exponents.
const BASES: [&str; 8] = ["m", "kg", "s", "A", "K", "mol", "cd", "rad"];

const NAMES: &[(&[i8], &str)] = &[
    (&[], "a number"),
    (&[1], "a length"),
    (&[2], "an area"),
    (&[3], "a volume"),
    (&[0, 1], "a mass"),
    (&[0, 0, 1], "a time"),
    (&[0, 0, -1], "a frequency"),
    (&[1, 0, -1], "a speed"),
    (&[1, 0, -2], "an acceleration"),
    (&[-3, 1], "a density"),
    (&[1, 1, -2], "a force"),
    (&[-1, 1, -2], "a pressure"),
    (&[2, 1, -2], "an energy"),
    (&[2, 1, -3], "a power"),
    (&[0, 0, 0, 1], "a current"),
    (&[0, 0, 1, 1], "a charge"),
    (&[2, 1, -3, -1], "a voltage"),
    (&[2, 1, -3, -2], "a resistance"),
    (&[0, 0, 0, 0, 1], "a temperature"),
    (&[0, 0, 0, 0, 0, 1], "an amount of substance"),
    (&[0, 0, 0, 0, 0, 0, 1], "a luminous intensity"),
    (&[0, 0, 0, 0, 0, 0, 0, 1], "an angle"),
];

/// What a quantity is a quantity of. Only those of one dimension can be added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dimension(pub(crate) [Rational; 8]);

impl Dimension {
    /// That of a plain number.
    pub const NONE: Self = Self([Rational::ZERO; 8]);

    /// Multiplies by a power of a unit with these exponents.
    pub(crate) fn times(mut self, powers: Powers, exponent: &Rational) -> Self {
        for (own, power) in self.0.iter_mut().zip(powers).filter(|(_, power)| *power != 0) {
            *own += &(Rational::from(i64::from(power)) * exponent);
        }
        self
    }

    pub(crate) fn is(&self, powers: &[i8]) -> bool {
        let padded = powers.iter().chain([0].iter().cycle());
        self.0.iter().zip(padded).all(|(own, &power)| own.to_i64() == Some(power.into()))
    }

    /// Whether it is that of the radian.
    pub fn is_angle(&self) -> bool {
        self.is(&[0, 0, 0, 0, 0, 0, 0, 1])
    }

    /// Whether the kelvin is in it.
    pub fn has_temperature(&self) -> bool {
        !self.0[4].is_zero()
    }

    /// The power of the radian by which it exceeds `other`, where that is all that parts them and
    /// the radian counts as 1. It does so beside a length or a mass, as in a torque times an angular
    /// speed. It does not between radians a second and hertz, or between lumens and candelas.
    pub fn radians_beyond(&self, other: &Self) -> Option<Rational> {
        let is_mechanical = !(self.0[0].is_zero() && self.0[1].is_zero()) && self.0[6].is_zero();
        let excess = &self.0[7] - &other.0[7];
        (is_mechanical && self.0[..7] == other.0[..7] && !excess.is_zero()).then_some(excess)
    }

    /// The product of base units that has it, with the kilogram first.
    pub(crate) fn in_base_units(&self) -> Measure {
        let present = [7, 1, 0, 3, 2, 5, 4, 6].into_iter().filter(|&base| !self.0[base].is_zero());
        let factor = |base: usize| Some((Unit::named(BASES[base])?, self.0[base].clone()));
        Measure(present.filter_map(factor).collect())
    }
}

/// "a length", or "a quantity in ..." if it has no name.
impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match NAMES.iter().find(|(powers, _)| self.is(powers)) {
            Some((_, name)) => f.write_str(name),
            None => write!(f, "a quantity in {}", self.in_base_units()),
        }
    }
}
