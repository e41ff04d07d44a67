//! What each head does to the values of its operands.

use std::cmp::Ordering;

use simplify_expr::{Expr, Head, Leaf, Meaning};
use simplify_number::{Integer, Rational};
use simplify_numeric::{Complex, Failure, Outcome, Real, decided, discrete, require};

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

    fn truth(&self) -> Outcome<bool> {
        match self {
            Self::Truth(holds) => Ok(*holds),
            Self::Number(_) => Err(Failure::OutOfReach),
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
    pub fn apply(&self, expr: Expr<'a>, outcomes: &[&Outcome<Scalar>]) -> Outcome<Scalar> {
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
        let exact = |value: Integer| Real::exact(value, bits);
        let int = |n: i64| Complex::from(Real::exact(n, bits));
        let root = |degree: &Complex| z(0)?.pow(&degree.recip()?, is_real);
        let log = |base: &Complex| z(0)?.log(base, is_real);
        let radians = || Outcome::Ok(z(0)? * &self.angle_unit());
        let angle = |radians: Complex| radians.over(&self.angle_unit());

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
            Inf | Random | List | Let | Definition | Unit | Convert | Quantity | Subs | Diff
            | RangeSum | RangeProduct | Sequence | Dim | Sort | Mean | Median | Variance
            | Stddev | SampleStddev | Det | Inverse | Transpose | Trace | Rank | Ref | Rref
            | Dot | Cross | Norm | Identity | RandInt | RandIntNoRep | Redraw | Held | Element
            | Matrix | Row => return Err(Failure::OutOfReach),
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
            Expand | Factor | Cancel | Together | Apart | Collect => z(0)?.clone().into(),
            Neg => (-z(0)?).into(),
            Div => z(0)?.over(z(1)?)?.into(),
            Pow => z(0)?.pow(z(1)?, is_real)?.into(),
            PowReal => z(0)?.pow(z(1)?, true)?.into(),
            Sqrt => root(&int(2))?.into(),
            Cbrt => root(&int(3))?.into(),
            Root => root(z(1)?)?.into(),
            Exp => z(0)?.exp().into(),
            Ln => z(0)?.ln(is_real)?.into(),
            LnReal => z(0)?.ln(true)?.into(),
            Log if outcomes.len() > 1 => log(z(1)?)?.into(),
            Log | Log10 => log(&int(10))?.into(),
            Log2 => log(&int(2))?.into(),

            Sin => radians()?.sin().into(),
            Cos => radians()?.cos().into(),
            Tan => radians()?.tan()?.into(),
            Cot => radians()?.cot()?.into(),
            Sec => radians()?.cos().recip()?.into(),
            Csc => radians()?.sin().recip()?.into(),
            Asin => angle(z(0)?.asin(is_real)?)?.into(),
            Acos => angle(z(0)?.acos(is_real)?)?.into(),
            Atan => angle(z(0)?.atan()?)?.into(),
            Acot => angle(&Complex::from(z(0)?.re.right_angle()) - &z(0)?.atan()?)?.into(),
            Asec => angle(z(0)?.recip()?.acos(is_real)?)?.into(),
            Acsc => angle(z(0)?.recip()?.asin(is_real)?)?.into(),
            Arg => angle(z(0)?.arg()?.into())?.into(),
            SinRad => z(0)?.sin().into(),
            CosRad => z(0)?.cos().into(),
            TanRad => z(0)?.tan()?.into(),
            AsinRad => z(0)?.asin(is_real)?.into(),
            AcosRad => z(0)?.acos(is_real)?.into(),
            AtanRad => z(0)?.atan()?.into(),
            ArgRad => z(0)?.arg()?.into(),

            Sinh => z(0)?.sinh().into(),
            Cosh => z(0)?.cosh().into(),
            Tanh => z(0)?.tanh()?.into(),
            Coth => z(0)?.tanh()?.recip()?.into(),
            Sech => z(0)?.cosh().recip()?.into(),
            Csch => z(0)?.sinh().recip()?.into(),
            Asinh => z(0)?.asinh()?.into(),
            Acosh => z(0)?.acosh(is_real)?.into(),
            Atanh => z(0)?.atanh(is_real)?.into(),

            Abs => z(0)?.abs().into(),
            Re => z(0)?.re.clone().into(),
            Im => z(0)?.im.clone().into(),
            Conj => z(0)?.conj().into(),
            Sign => int(decided(x(0)?.sign())? as i64).into(),
            Floor => x(0)?.floor().into(),
            Ceil => (-&(-x(0)?).floor()).into(),
            Frac => (x(0)? - &x(0)?.floor()).into(),
            Round if outcomes.len() > 1 => discrete::round(x(0)?, &z(1)?.to_integer()?)?.into(),
            Round => discrete::round(x(0)?, &Integer::ZERO)?.into(),
            Max => numbers()?
                .iter()
                .try_fold(x(0)?.clone(), |a, b| Outcome::Ok(a.max(b.real()?)))?
                .into(),
            Min => numbers()?
                .iter()
                .try_fold(x(0)?.clone(), |a, b| Outcome::Ok(a.min(b.real()?)))?
                .into(),

            Factorial => discrete::factorial(&discrete::natural(z(0)?)?, bits).into(),
            Binomial => discrete::binomial(z(0)?, &z(1)?.to_integer()?)?.into(),
            Permute => {
                let (n, k) = (discrete::natural(z(0)?)?, discrete::natural(z(1)?)?);
                discrete::permute(&n, &k, bits)?.into()
            }
            Gcd => exact(discrete::join_integers(&numbers()?, Integer::gcd)?).into(),
            Lcm => exact(discrete::join_integers(&numbers()?, Integer::lcm)?).into(),
            Quo => exact(discrete::divide(z(0)?, z(1)?)?.0).into(),
            Rem => exact(discrete::divide(z(0)?, z(1)?)?.1).into(),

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
        })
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
