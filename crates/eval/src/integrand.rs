//! The body of an integral on a stretch of its range, and continued to a rectangle around that.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, Kinds, Meaning, require, with_stack};
use simplify_number::{Fuel, Rational};
use simplify_numeric::{Complex, Failure, Outcome, Real, decided};

use crate::evaluation::Evaluation;
use crate::operations::{Scalar, Setting};
use crate::steps::across_a_step;
use crate::work;

/// The outcome for each part of the body.
pub(crate) type Values = Vec<Outcome<Scalar>>;

/// A body as a list of its distinct parts, each after its operands.
pub(crate) struct Integrand<'p, 'a> {
    setting: Setting<'p, 'a>,
    fuel: &'p Fuel,
    variable: Expr<'a>,
    parts: Vec<Part<'a>>,
}

enum Part<'a> {
    Fixed(Outcome<Scalar>),
    Variable,
    /// With the places of its operands.
    Operation(Expr<'a>, Vec<usize>),
}

impl<'p, 'a> Integrand<'p, 'a> {
    pub fn new(integral: Expr<'a>, setting: Setting<'p, 'a>, fuel: &'p Fuel) -> Outcome<Self> {
        let mut integrand = Self { setting, fuel, variable: integral.arg(1), parts: Vec::new() };
        let mut fixed = Evaluation::new(setting, fuel);
        integrand.add(integral.arg(0), &mut fixed, &mut FxHashMap::default())?;
        Ok(integrand)
    }

    fn add(
        &mut self,
        expr: Expr<'a>,
        fixed: &mut Evaluation<'p, 'a>,
        places: &mut FxHashMap<Expr<'a>, usize>,
    ) -> Outcome<usize> {
        if let Some(&place) = places.get(&expr) {
            return Ok(place);
        }
        self.fuel.burn(10 * expr.shared_size() as u64)?;
        let part = match expr.head() {
            _ if expr == self.variable => Part::Variable,
            _ if !expr.mentions(self.variable) => match fixed.value(expr) {
                Err(Failure::OutOfReach) => return Err(Failure::OutOfReach),
                outcome => Part::Fixed(outcome),
            },
            // A written function would have no continuation, and take long to fail.
            head if expr.bound_variable().is_some()
                || head.is_only_written()
                || matches!(head, Head::Add | Head::Mul | Head::Div | Head::Neg) =>
            {
                return Err(Failure::OutOfReach);
            }
            _ => {
                let add = |&arg| with_stack(|| self.add(arg, fixed, places));
                Part::Operation(expr, expr.args().iter().map(add).collect::<Outcome<_>>()?)
            }
        };
        self.parts.push(part);
        places.insert(expr, self.parts.len() - 1);
        Ok(self.parts.len() - 1)
    }

    /// Each part, given `x` and what to do with an operation: its place, itself and its operands.
    fn each(
        &self,
        x: Complex,
        operation: impl Fn(usize, Expr<'a>, &[usize], &Values) -> Outcome<Scalar>,
    ) -> Values {
        let mut values = Values::with_capacity(self.parts.len());
        for (place, part) in self.parts.iter().enumerate() {
            values.push(match part {
                Part::Fixed(outcome) => outcome.clone(),
                Part::Variable => Ok(x.clone().into()),
                Part::Operation(expr, operands) => operation(place, *expr, operands, &values),
            });
        }
        values
    }

    fn apply(
        &self,
        setting: Setting<'p, 'a>,
        expr: Expr<'a>,
        operands: &[&Outcome<Scalar>],
    ) -> Outcome<Scalar> {
        self.fuel.burn(work::of_operation(expr, operands, setting.bits as u64))?;
        setting.apply(expr, operands, self.fuel)
    }

    /// Encloses each part on a real interval. One that has a value has it at every point.
    pub fn on(&self, x: Real) -> Values {
        self.each(x.into(), |_, expr, operands, values| {
            let operands: Vec<_> = operands.iter().map(|&place| &values[place]).collect();
            match self.apply(self.setting, expr, &operands) {
                Err(Failure::Imprecise) => {
                    across_a_step(expr, self.setting.meaning.is_real, &operands)
                }
                outcome => outcome,
            }
        })
    }

    /// Encloses, on the rectangle `z`, an analytic function that is the body on the real interval
    /// within it that gave `real`.
    pub fn continued(&self, z: Complex, real: &Values) -> Values {
        self.each(z, |place, expr, operands, values| {
            let own = real[place].as_ref().map_err(|why| *why)?;
            let is_exact = |number: &Complex| number.parts().iter().all(|u| u.rational().is_some());
            if own.number().map_or(true, is_exact) {
                return Ok(own.clone());
            }
            let [real, wide] =
                [real, values].map(|all| Vec::from_iter(operands.iter().map(|&k| &all[k])));
            if wide.iter().all(|u| number(u).is_ok_and(|u| u.im.is_zero())) {
                // No operand varies here.
                return Ok(own.clone());
            }
            self.continuation(expr, &real, &wide).map(Scalar::from)
        })
    }

    /// Encloses `g(x)/(x - c)` on an interval that holds `c`, where an analytic `g` is exactly zero.
    /// By Schwarz's lemma, it is at most `M/r` within a radius `r` in which `g` is at most `M`.
    pub fn at_a_removable_point(&self, x: &Real) -> Option<Complex> {
        let Part::Operation(product, places) = self.parts.last()? else { return None };
        let pole = |factor: &Expr<'a>| {
            let base = Some(factor.base()).filter(|_| factor.integer_exponent() == Some(-1))?;
            let c = x.constant(match *base.terms() {
                [only] if only == self.variable => Rational::ZERO,
                [first, shift] if first == self.variable => -shift.number()?,
                _ => return None,
            });
            x.compare(&c).is_none().then_some(c)
        };
        let factors = product.is(Head::Product).then(|| product.args())?;
        let (divisor, c) = factors.iter().enumerate().find_map(|(k, u)| Some((k, pole(u)?)))?;
        let g = |values: &Values| {
            let mut others = places.iter().filter(|&&place| place != places[divisor]);
            others.try_fold(Complex::from(x.constant(1)), |all, &k| {
                Some(&all * number(&values[k]).ok()?)
            })
        };
        g(&self.on(c.clone()))?.vanishes().filter(|is_zero| *is_zero)?;
        let exponent = (x - &c).interval().magnitude().try_into().ok()?;
        let radius = Real::from(x.constant(1).interval().doubled(exponent));
        let (across, height) = (&c + &radius.signed(None), radius.signed(None));
        let real = self.on(across.clone());
        let most = g(&self.continued(Complex { re: across, im: height }, &real))?.abs();
        let bound = most.over(&radius).ok()?.signed(None);
        Some(Complex {
            im: if g(&real)?.im.is_zero() { x.constant(0) } else { bound.clone() },
            re: bound,
        })
    }

    fn continuation(
        &self,
        expr: Expr<'a>,
        real: &[&Outcome<Scalar>],
        wide: &[&Outcome<Scalar>],
    ) -> Outcome<Complex> {
        use Head::*;
        let (head, is_real) = (expr.head(), self.setting.meaning.is_real);
        let (x, z) = (|k: usize| number(real[k]), |k: usize| number(wide[k]));
        let is_negative =
            || x(0).is_ok_and(|x| x.im.is_zero() && x.re.sign() == Some(Ordering::Less));
        let principal =
            Setting { meaning: Meaning { is_real: false, ..self.setting.meaning }, ..self.setting };
        if !matches!(head, Sum | Product) {
            self.fuel.burn(3 * work::of_operation(expr, wide, self.setting.bits as u64))?;
        }
        match head {
            Where | Sealed => z(0).cloned(),
            Sum | Product => self.apply(principal, expr, wide)?.number().cloned(),
            // The cut is turned away from a base that is negative on the interval.
            Pow | PowReal if is_negative() => {
                let turn = z(0)?.constant(-1).pow(z(1)?, is_real)?;
                Ok(&turn * &(-z(0)?).pow(z(1)?, false)?)
            }
            Pow | PowReal => z(0)?.pow(z(1)?, false),
            Ln | LnReal if is_negative() => {
                Ok(&(-z(0)?).ln(false)? + &z(0)?.constant(-1).ln(is_real)?)
            }
            Ln | LnReal => z(0)?.ln(false),
            Abs => {
                let sign = decided(x(0)?.real().ok().and_then(Real::sign))?;
                z(0).map(|z| if sign.is_lt() { -z } else { z.clone() })
            }
            Min | Max => {
                let beaten = if head == Min { Ordering::Greater } else { Ordering::Less };
                let best = (1..real.len()).try_fold(0, |best, next| {
                    let order = decided(x(best)?.re.compare(&x(next)?.re))?;
                    Outcome::Ok(if order == beaten { next } else { best })
                });
                z(best?).cloned()
            }
            Piecewise => {
                let is_taken =
                    |&k: &usize| real.get(k + 1).is_none_or(|test| truth(test) != Ok(false));
                let taken = decided((0..real.len()).step_by(2).find(is_taken))?;
                real.get(taken + 1).map(|test| truth(test)).transpose()?;
                z(taken).cloned()
            }
            _ => {
                let operands = (0..wide.len()).map(z).collect::<Outcome<Vec<_>>>()?;
                self.require_analytic(head, &operands)?;
                let value = self.apply(principal, expr, wide)?.number()?.clone();
                // What is real off the real line is not analytic.
                if value.im.is_zero() { Err(Failure::Imprecise) } else { Ok(value) }
            }
        }
    }

    /// A function that has derivatives is analytic wherever it has a value, but for its cuts. Those
    /// are the real numbers outside its real domain, or for two functions on the imaginary axis.
    fn require_analytic(&self, head: Head, operands: &[&Complex]) -> Outcome<()> {
        let function = head.definition();
        let is_smooth =
            !function.derivatives.is_empty() || matches!(head, Head::Tanh | Head::TanRad);
        decided(require(is_smooth && !function.kinds.contains(Kinds::ABS)))?;
        if matches!(head, Head::AtanRad | Head::Asinh) {
            let Complex { re, im } = operands[0];
            let is_below_cut = im.abs().compare(&im.constant(1)) == Some(Ordering::Less);
            return decided(require(is_below_cut || re.sign().is_some_and(Ordering::is_ne)));
        }
        let shadows: Vec<Complex> = operands.iter().map(|z| z.re.clone().into()).collect();
        let shadows: Vec<_> = shadows.iter().collect();
        // One alternative that is proven is enough, whatever is open of the others.
        let holds = |test| self.setting.require(test, function, &shadows, self.fuel).is_ok();
        decided(require(function.real_domain.split(" or ").any(holds)))
    }
}

pub(crate) fn number(outcome: &Outcome<Scalar>) -> Outcome<&Complex> {
    outcome.as_ref().map_err(|why| *why)?.number()
}

fn truth(outcome: &Outcome<Scalar>) -> Outcome<bool> {
    outcome.as_ref().map_err(|why| *why)?.truth()
}

/// The value of the whole body.
pub(crate) fn whole(values: &Values) -> Outcome<Complex> {
    number(values.last().ok_or(Failure::OutOfReach)?).cloned()
}
