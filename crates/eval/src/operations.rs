//! What each operation does to the values of its operands.

use std::cmp::Ordering;

use simplify_expr::{
    Angle, AngleUnit, Arena, Expr, Function, Head, Leaf, Meaning, Operands, Storage, Valuation,
};
use simplify_number::{Fuel, Rational};
use simplify_numeric::{Complex, Failure, Outcome, Real, decided, require};
use simplify_syntax::Names;

use crate::evaluation::Evaluation;

/// The value of a subtree.
#[derive(Clone, Debug)]
pub(crate) enum Scalar {
    Number(Complex),
    Truth(bool),
}

impl Scalar {
    pub fn number(&self) -> Outcome<&Complex> {
        match self {
            Self::Number(number) => Ok(number),
            Self::Truth(_) => Err(Failure::OutOfReach),
        }
    }

    pub fn truth(&self) -> Outcome<bool> {
        match self {
            Self::Truth(holds) => Ok(*holds),
            // The value of a Boolean symbol.
            Self::Number(number) => Ok(decided(number.real()?.sign())?.is_gt()),
        }
    }
}

impl From<Complex> for Scalar {
    fn from(number: Complex) -> Self {
        Self::Number(number)
    }
}

impl From<Real> for Scalar {
    fn from(number: Real) -> Self {
        Self::Number(number.into())
    }
}

impl From<bool> for Scalar {
    fn from(holds: bool) -> Self {
        Self::Truth(holds)
    }
}

/// Gives the values of symbols, variables and draws.
pub(crate) type Point<'p, 'a> = &'p dyn Fn(Expr<'a>) -> Option<Rational>;

/// All that a value depends on beside the expression.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'p, 'a> {
    pub meaning: Meaning,
    pub bits: usize,
    /// Without a point only constants have values: unknown functions get no stand-in either.
    pub point: Option<Point<'p, 'a>>,
}

impl<'a> Setting<'_, 'a> {
    /// The value of `expr`, given the outcome for each of its operands.
    pub fn apply(
        &self,
        expr: Expr<'a>,
        outcomes: &[&Outcome<Scalar>],
        fuel: &Fuel,
    ) -> Outcome<Scalar> {
        use Head::*;
        let operand =
            |at: usize| outcomes.get(at).ok_or(Failure::OutOfReach)?.as_ref().map_err(|why| *why);
        let z = |at| operand(at)?.number();
        let x = |at| z(at)?.real();
        let numbers = || (0..outcomes.len()).map(z).collect::<Outcome<Vec<_>>>();
        let holding = || {
            (0..outcomes.len())
                .try_fold(0, |n, at| Outcome::Ok(n + usize::from(operand(at)?.truth()?)))
        };
        let order = || decided(x(0)?.compare(x(1)?));

        let (bits, is_real) = (self.bits, self.meaning.is_real);
        let int = |n: i64| Complex::from(Real::exact(n, bits));

        let is_lazy = matches!(expr.head(), Piecewise | HasValue);
        if let Some(failure) = inherited_failure(expr.head(), outcomes).filter(|_| !is_lazy) {
            return Err(failure);
        }
        Ok(match expr.head() {
            Number | Float | Symbol | Variable | Draw => self.leaf(expr)?.into(),
            Call => match expr.name().filter(|_| self.point.is_some()) {
                Some(name) => stand_in(name, &numbers()?, bits).into(),
                None => return Err(Failure::OutOfReach),
            },
            Pi => Real::pi_times(Rational::ONE, bits).into(),
            E => int(1).exp().into(),
            I => int(1).times_i().into(),
            True => true.into(),
            False => false.into(),
            Undef | Nonreal => return Err(Failure::NoValue),
            Piecewise => {
                for at in (0..outcomes.len()).step_by(2) {
                    if at + 1 == outcomes.len() || operand(at + 1)?.truth()? {
                        return operand(at).cloned();
                    }
                }
                return Err(Failure::NoValue);
            }

            Sum | Add => numbers()?.into_iter().fold(int(0), |sum, term| &sum + term).into(),
            Product | Mul => numbers()?.into_iter().fold(int(1), |all, next| &all * next).into(),
            head if head.is_form() => z(0)?.clone().into(),
            Sealed => z(0)?.clone().into(),
            Neg => (-z(0)?).into(),
            Percent => z(0)?.over(&int(100))?.into(),
            Div => z(0)?.over(z(1)?)?.into(),
            Pow => z(0)?.pow(z(1)?, is_real)?.into(),
            PowReal => z(0)?.pow(z(1)?, true)?.into(),
            LnReal => z(0)?.ln(true)?.into(),

            Holds => operand(0)?.truth()?.into(),
            IsInteger => has_value(z(0)?.to_integer())?.into(),
            IsReal => has_value(z(0)?.real())?.into(),
            Defined | HasValue => has_value(operand(0))?.into(),
            PowDefined => has_value(z(0)?.pow(z(1)?, is_real))?.into(),
            Greater => order().map(Ordering::is_gt)?.into(),
            GreaterEq => order().map(Ordering::is_ge)?.into(),
            Less => order().map(Ordering::is_lt)?.into(),
            LessEq => order().map(Ordering::is_le)?.into(),
            Equal => decided((z(0)? - z(1)?).vanishes())?.into(),
            NotEqual => (!decided((z(0)? - z(1)?).vanishes())?).into(),
            Not => (holding()? == 0).into(),
            And => (holding()? == outcomes.len()).into(),
            Or => (holding()? > 0).into(),
            Xor => (holding()? % 2 == 1).into(),
            Where => {
                (1..outcomes.len()).try_for_each(|at| require(operand(at)?.truth()?))?;
                operand(0)?.clone()
            }
            head if head.definition().value.is_some() => {
                self.function(head, &numbers()?, fuel)?.into()
            }
            _ => return Err(Failure::OutOfReach),
        })
    }

    /// The value of a function, by its definition.
    fn function(&self, head: Head, operands: &[&Complex], fuel: &Fuel) -> Outcome<Complex> {
        let (function, is_real) = (head.definition(), self.meaning.is_real);
        let value = function.value.filter(|_| function.arity.admits(operands.len()));
        let value = value.ok_or(Failure::OutOfReach)?;
        if let Valuation::User(_) = value {
            self.require(function.domain, function, operands, fuel)?;
            if is_real && operands.iter().all(|operand| operand.im.is_zero()) {
                self.require(function.real_domain, function, operands, fuel)?;
            }
        }
        let at = |all: &[&Complex]| value.at(&Operands { all, is_real, fuel });
        match head.written_angle() {
            Some(Angle::Taken) => at(&[&(operands[0] * &self.angle_unit())]),
            Some(Angle::Given) => at(operands)?.over(&self.angle_unit()),
            None => at(operands),
        }
    }

    /// There is no value unless a condition on the parameters of a function holds.
    pub fn require(
        &self,
        condition: &str,
        function: &Function,
        operands: &[&Complex],
        fuel: &Fuel,
    ) -> Outcome<()> {
        if condition.is_empty() {
            return Ok(());
        }
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let parsed = simplify_syntax::read(condition, &arena, &Names::default());
        let meaning = Meaning { angle: AngleUnit::Radian, ..self.meaning };
        let mut evaluation =
            Evaluation::new(Setting { meaning, bits: self.bits, point: None }, fuel);
        for (name, &operand) in function.parameters.iter().zip(operands) {
            evaluation.assign(arena.symbol(name), operand.clone().into());
        }
        require(evaluation.value(parsed.map_err(|_| Failure::OutOfReach)?.expr)?.truth()?)
    }

    fn leaf(&self, expr: Expr<'a>) -> Outcome<Real> {
        let exact = |value: Rational| Real::exact(value, self.bits);
        match expr.leaf() {
            Leaf::Number(value) => Ok(exact(value.clone())),
            Leaf::Float(value) => {
                let scale = exact(10.into()).powi(&value.exponent().into());
                Ok(&exact(value.mantissa().clone().into()) * &scale)
            }
            _ => self.point.and_then(|point| point(expr)).map(exact).ok_or(Failure::OutOfReach),
        }
    }

    /// The unit of written angles, in radians.
    fn angle_unit(&self) -> Complex {
        Complex::from(match self.meaning.half_turn() {
            Some(half_turn) => Real::pi_times(Rational::ratio(1, half_turn), self.bits),
            None => Real::exact(1, self.bits),
        })
    }
}

/// The most conclusive reason that the operands give for `head` to have no known value.
fn inherited_failure(head: Head, outcomes: &[&Outcome<Scalar>]) -> Option<Failure> {
    let is_false = |outcome: &&Outcome<Scalar>| matches!(outcome, Ok(Scalar::Truth(false)));
    match head {
        Head::Defined => None,
        Head::Where if outcomes.iter().skip(1).any(is_false) => Some(Failure::NoValue),
        _ => outcomes.iter().filter_map(|outcome| outcome.as_ref().err().copied()).min(),
    }
}

fn has_value<T>(outcome: Outcome<T>) -> Outcome<bool> {
    match outcome {
        Ok(_) => Ok(true),
        Err(Failure::NoValue) => Ok(false),
        Err(open) => Err(open),
    }
}

/// An entire function, real on real operands, that is neither odd, even, periodic nor symmetric.
fn stand_in(name: &str, operands: &[&Complex], bits: usize) -> Complex {
    const MODULUS: i64 = 65_521;
    let code = name.bytes().fold(1, |code, byte| (code + i64::from(byte)) * 7919 % MODULUS);
    let start = Complex::from(Real::exact(Rational::ratio(code + 1, MODULUS), bits));
    let slope = start.constant(Rational::ratio(2, 3));
    operands.iter().fold(start, |state, operand| {
        let mixed = &state + &(*operand * &slope);
        &mixed + &(&state + &mixed).sin()
    })
}
