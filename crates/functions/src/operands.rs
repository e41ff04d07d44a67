//! How the numeric value of a function is asked for.

use simplify_number::{Fuel, Integer};
use simplify_numeric::{Complex, Failure, Outcome, Real, decided};

use crate::Number;

/// The values of a function's operands, of which there are as many as it takes.
pub struct Operands<'o> {
    /// Each of them, with angles in radians.
    pub all: &'o [&'o Complex],
    /// Whether the format is real.
    pub is_real: bool,
    /// What long work draws on.
    pub fuel: &'o Fuel,
}

impl Operands<'_> {
    pub(crate) fn complex(&self, place: usize) -> &Complex {
        self.all[place]
    }

    pub(crate) fn real(&self, place: usize) -> Outcome<&Real> {
        self.all[place].real()
    }

    pub(crate) fn integer(&self, place: usize) -> Outcome<Integer> {
        self.all[place].to_integer()
    }

    pub(crate) fn natural(&self, place: usize) -> Outcome<Integer> {
        simplify_numeric::discrete::natural(self.all[place])
    }

    /// An exact number, at the precision of the operands.
    pub(crate) fn constant(&self, value: impl Into<Integer>) -> Complex {
        self.all[0].constant(value.into())
    }

    pub(crate) fn bits(&self) -> usize {
        self.all[0].re.bits
    }
}

/// What computes a function's value.
#[derive(Clone, Copy)]
pub enum Valuation {
    /// It tells by itself where there is no value.
    BuiltIn(fn(&Operands<'_>) -> Outcome<Complex>),
    /// It is asked only within the function's domain.
    User(fn(&[Number]) -> Option<Number>),
}

impl Valuation {
    /// The value at these operands.
    pub fn at(self, operands: &Operands<'_>) -> Result<Complex, Failure> {
        match self {
            Self::BuiltIn(value) => value(operands),
            Self::User(value) => {
                let numbers: Vec<_> = operands.all.iter().map(|&z| Number(z.clone())).collect();
                decided(value(&numbers)).map(|number| number.0)
            }
        }
    }
}
