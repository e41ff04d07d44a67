//! Replaces the constants of a reduced expression by floats.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, Signature};
use simplify_facts::Signs;
use simplify_number::{Decimal, Integer, Rational};
use simplify_pass::{ComplexFormat, Context};

/// A deeper constant that cannot be rounded whole stays exact in all its parts.
const MOST_RETRIED_LEVELS: u32 = 32;

/// What becomes a float.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// Fractions that are long, finite decimals, as draws make them. They lose no digit.
    LongDecimals,
    /// Rationals that are not integers.
    Fractions,
    /// Every constant.
    Constants,
}

pub(crate) struct Rounder<'r, 'a> {
    rounding: Rounding,
    cx: &'r Context<'a>,
    done: Memo<Expr<'a>>,
    of_integrals: Memo<bool>,
}

/// The decimal that is exactly this fraction, if it has from 7 to 60 places.
fn long_decimal(value: &Rational) -> Option<Decimal> {
    let shifted = |places: u32| (value * &Integer::from(10).pow(places).into()).to_integer();
    shifted(60).filter(|_| shifted(6).is_none()).map(|mantissa| Decimal::new(mantissa, -60))
}

impl<'r, 'a> Rounder<'r, 'a> {
    pub fn new(rounding: Rounding, cx: &'r Context<'a>) -> Self {
        Self { rounding, cx, done: Memo::default(), of_integrals: Memo::default() }
    }

    /// In the polar format, a whole answer that is not real has a modulus and an angle.
    pub fn round_answer(&self, value: Expr<'a>) -> Expr<'a> {
        let (cx, rounded) = (self.cx, self.round(value));
        let is_polar = cx.settings().complex == ComplexFormat::Polar
            && rounded.has(Kinds::COMPLEX)
            && self.is_rounded_whole(value);
        is_polar.then(|| cx.rounded_polar(value)).flatten().unwrap_or(rounded)
    }

    fn round(&self, expr: Expr<'a>) -> Expr<'a> {
        use Head::*;
        let cx = self.cx;
        self.done.get_or(expr, || match expr.head() {
            _ if self.is_rounded_whole(expr)
                && let Some(float) = self.whole(expr) =>
            {
                float
            }
            // Each level of a chain would evaluate all those below it.
            _ if self.is_rounded_whole(expr) && expr.height() > MOST_RETRIED_LEVELS => expr,
            Sum => self.gathered(expr),
            Product => self.gathered(self.with_monic_sum(expr).unwrap_or(expr)),
            // `x^(1/3)` has a value at negative numbers, and `x^0.333` has none.
            Pow if expr.arg(1).is(Number)
                || cx.meaning().is_real
                    && cx.known(expr.arg(0)).may_be(Signs::NEGATIVE)
                    && !expr.arg(1).is_constant() =>
            {
                cx.with_args(expr, &[self.round(expr.arg(0)), expr.arg(1)])
            }
            // These jump, or need integers, so the least change of an operand can be a large one.
            head if head.definition().is_discrete => expr,
            Redraw | Held => expr,
            // A rounded body could have its poles elsewhere.
            head if head == Head::INTEGRAL || head == Head::TAYLOR => expr,
            // Conditions, bounds and orders stay exact.
            head if head == Where || head.kinds().contains(Kinds::BINDER) => {
                let mut args = Exprs::from_slice(expr.args());
                let step = if expr.is(Piecewise) { 2 } else { args.len() };
                args.iter_mut().step_by(step).for_each(|value| *value = self.round(*value));
                cx.with_args(expr, &args)
            }
            _ if expr.head().kinds().contains(Kinds::LOGIC) => expr,
            // Rounded, the operand of `gamma(1/2 - 10^30)` would be a pole.
            _ => Some(cx.map_args(expr, |arg| self.round(arg)))
                .filter(|&rounded| rounded == expr || cx.keeps_its_domain(rounded))
                .unwrap_or(expr),
        })
    }

    fn is_rounded_whole(&self, expr: Expr<'a>) -> bool {
        match self.rounding {
            Rounding::Constants => {
                !expr.has(Kinds::VARYING | Kinds::FLOAT | Kinds::INFINITE | Kinds::LOGIC)
                    || self.is_of_integrals(expr)
            }
            _ => expr.is(Head::Number) && !expr.is_integer(),
        }
    }

    /// Whether it is a number whose only symbols are the variables of integrals.
    fn is_of_integrals(&self, expr: Expr<'a>) -> bool {
        let is_fixed = |&arg: &Expr<'a>| self.is_rounded_whole(arg);
        expr.kinds().contains(Kinds::BINDER | Kinds::LIBRARY)
            && !expr.has(Kinds::CALL | Kinds::RANDOM | Kinds::FLOAT | Kinds::INFINITE)
            && self.of_integrals.get_or(expr, || match expr.head() {
                head if head == Head::INTEGRAL => {
                    let is_free = |node: Expr<'a>| node.is(Head::Variable) && node != expr.arg(1);
                    !expr.arg(0).any(is_free) && expr.args()[2..].iter().all(is_fixed)
                }
                head => head.signature() == Signature::Numeric && expr.args().iter().all(is_fixed),
            })
    }

    fn whole(&self, constant: Expr<'a>) -> Option<Expr<'a>> {
        match self.rounding {
            Rounding::LongDecimals => {
                Some(self.cx.float_times(&long_decimal(constant.number()?)?, &[]))
            }
            _ => self.cx.rounded(constant),
        }
    }

    /// `(2*x + 1)^2/4` as `(x + 1/2)^2`, where that leaves no number in front.
    fn with_monic_sum(&self, product: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let is_numeric = |factor: &Expr<'a>| factor.base().is(Head::Number) && factor.is_constant();
        let (numbers, mut others): (Exprs, Exprs) =
            product.args().iter().copied().partition(is_numeric);
        let (place, sign) =
            others.iter().enumerate().filter(|(_, factor)| factor.base().is(Head::Sum)).find_map(
                |(place, factor)| {
                    let (lead, r) =
                        (factor.base().arg(0).coefficient().abs(), factor.rational_exponent()?);
                    let left = cx.mul(
                        cx.sorted(Head::Product, &numbers),
                        cx.pow(cx.number(lead), cx.number(r.clone())),
                    );
                    left.number().filter(|left| left.abs().is_one()).map(|_| (place, left))
                },
            )?;
        let (sum, exponent) = (others[place].base(), cx.exponent(others[place]));
        let monic = cx.scale_terms(sum.args(), &sum.arg(0).coefficient().abs().recip());
        others[place] =
            if exponent.is_one() { monic } else { cx.node(Head::Pow, &[monic, exponent]) };
        others.push(sign);
        Some(cx.node(Head::Product, &others))
    }

    /// The constant operands of a sum or product round to one float.
    fn gathered(&self, expr: Expr<'a>) -> Expr<'a> {
        let (cx, head) = (self.cx, expr.head());
        // The base of `log(x)` is part of the function, not a number to round.
        let has_logarithm =
            head == Head::Product && expr.args().iter().any(|u| u.is(Head::Ln) && !u.is_constant());
        let is_base = |u: Expr<'a>| {
            has_logarithm
                && u.integer_exponent() == Some(-1)
                && u.base().operand_of(Head::Ln).is_some_and(Expr::is_integer)
        };
        let (constants, others): (Exprs, Exprs) = expr
            .args()
            .iter()
            .copied()
            .partition(|&arg| self.is_rounded_whole(arg) && !is_base(arg));
        let mut args: Exprs =
            others.iter().map(|&arg| if is_base(arg) { arg } else { self.round(arg) }).collect();
        let constant = cx.sorted(head, &constants);
        let rounded = if constants.is_empty() { None } else { self.whole(constant) };
        args.extend(Some(rounded.unwrap_or(constant)).filter(|&c| c != cx.sorted(head, &[])));
        cx.node(head, &args)
    }
}
