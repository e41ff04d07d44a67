//! The settings on which the value of an expression depends.

/// The unit of the angles that written trigonometric functions take and give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AngleUnit {
    /// A half turn is `pi`.
    #[default]
    Radian,
    /// A half turn is 180.
    Degree,
    /// A half turn is 200.
    Gradian,
}

/// How to read an expression as a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Meaning {
    /// The real format: a root, power or inverse function of a real number is real or has no value,
    /// odd roots of negative numbers are real, and `ln` takes positive numbers only.
    /// Otherwise all take their principal values.
    pub is_real: bool,
    /// The unit of written angles. Internal heads are always in radians.
    pub angle: AngleUnit,
}

impl Meaning {
    /// The real format, in radians.
    pub const REAL: Self = Self { is_real: true, angle: AngleUnit::Radian };
    /// Principal values, in radians.
    pub const COMPLEX: Self = Self { is_real: false, angle: AngleUnit::Radian };

    /// A half turn in the angle unit, unless that is the radian.
    pub fn half_turn(self) -> Option<i64> {
        match self.angle {
            AngleUnit::Radian => None,
            AngleUnit::Degree => Some(180),
            AngleUnit::Gradian => Some(200),
        }
    }
}
