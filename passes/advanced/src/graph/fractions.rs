//! Large arithmetic that takes a ring: cancelled there, and each factor then written short.

use simplify_algebra::{Basis, Exhausted, Pythagoras, Result, Ring};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};

use super::Graph;
use crate::search::is_better;
use crate::tuning::TUNING;

impl<'a> Graph<'_, 'a> {
    /// One fraction in lowest terms.
    pub(super) fn in_lowest_terms(&self, expr: Expr<'a>) -> Option<Expr<'a>> {
        let first = self.fraction(expr, Pythagoras::DropSines).ok()?;
        // The powers of a divisor with a sine stay apart only if squares of sines are kept.
        let has_sine = |factor: &Expr<'a>| {
            factor.integer_exponent().is_some_and(|n| n < 0)
                && factor.base().is(Head::Sum)
                && factor.any(|node| matches!(node.head(), Head::SinRad | Head::Sinh))
        };
        let second = first.factors().iter().any(has_sine);
        let second = second.then(|| self.fraction(expr, Pythagoras::DropCosines).ok()).flatten();
        Some(second.filter(|&second| is_better(second, first, self.cx)).unwrap_or(first))
    }

    fn fraction(&self, expr: Expr<'a>, relation: Pythagoras) -> Result<Expr<'a>> {
        let cx = self.cx;
        let ring = self.ring(expr, Basis { pythagoras: Some(relation), ..Basis::REDUCING })?;
        let value = ring.reduced(&ring.convert(expr)?)?;
        if value.terms() > TUNING.most_terms_per_node * expr.size() as usize {
            return Err(Exhausted);
        }
        let (unit, powers) = ring.powers(&value.rejoined(cx.budget())?);
        let mut factors = Exprs::from_slice(&[cx.number(unit)]);
        for (base, exponent) in powers {
            let short = if base.is(Head::Sum) { self.condenser.condensed(base)? } else { None };
            factors.push(cx.powi(short.unwrap_or(base), exponent));
        }
        self.with_whole_part(cx.product(factors))
    }

    /// The fraction, or else one of its divisors divided into its longest sum, if that is cheaper.
    fn with_whole_part(&self, fraction: Expr<'a>) -> Result<Expr<'a>> {
        let (cx, factors) = (self.cx, fraction.factors());
        let is_below = |factor: &Expr<'a>| cx.exponent(*factor).leads_with_minus();
        let sums = factors.iter().copied().filter(|factor| factor.is(Head::Sum));
        let Some(above) = sums.max_by_key(|sum| sum.size()) else { return Ok(fraction) };
        let all_below = cx.product(factors.iter().copied().filter(is_below));
        let mut best = fraction;
        for &divisor in factors.iter().filter(|&u| is_below(u) && u.base().is(Head::Sum)) {
            let whole = divisor.rational_exponent().map(|r| -r).and_then(|r| r.floor().to_i64());
            let below = cx.powi(divisor.base(), whole.unwrap_or(1).max(1));
            let divided = self.condenser.divided(above, below)?;
            let has_it =
                |term: &Expr<'a>| term.factors().iter().any(|u| u.base() == divisor.base());
            let (with, without): (Exprs, Exprs) = above.args().iter().copied().partition(has_it);
            let as_written =
                (!with.is_empty()).then(|| [cx.div(cx.sum(with), below), cx.sum(without)]);
            // What the two parts share stays outside, or goes into each.
            let shared = cx.div(cx.mul(fraction, below), above);
            for [quotient, rest] in divided.into_iter().chain(as_written) {
                for inside in [cx.int(1), cx.mul(all_below, below), shared] {
                    let parts = [quotient, cx.div(rest, below)].map(|part| cx.mul(part, inside));
                    let split = cx.mul(cx.div(shared, inside), cx.sum(parts));
                    best = if is_better(split, best, cx) { split } else { best };
                }
            }
        }
        Ok(best)
    }

    /// The number that `expr` is by all the formulas for angles and exponentials, if it is one.
    pub(super) fn constant_value(&self, expr: Expr<'a>) -> Option<Expr<'a>> {
        require(expr.has(Kinds::FUNCTION | Kinds::DIVISION | Kinds::SUM))?;
        let basis = Basis { opens_sines: true, ..Basis::REDUCING };
        let ring = self.ring(expr, basis).ok()?;
        let value = ring.reduced(&ring.convert(expr).ok()?).ok()?;
        require(value.terms() == 0)?;
        Some(ring.product(&value)).filter(|number| number.is(Head::Number))
    }

    /// Pays for finding the kernels, which in a deep graph would be done at each level.
    fn ring(&self, expr: Expr<'a>, basis: Basis) -> Result<Ring<'_, 'a>> {
        let budget = self.cx.budget();
        if budget.spend(expr.size().min(TUNING.most_searched) as usize) {
            expr.walk(|node| budget.spend(TUNING.steps_per_node) && node.has(Kinds::SUM));
        }
        if budget.is_exhausted() {
            return Err(Exhausted);
        }
        Ring::new(&[expr], basis, budget, self.cx)
    }
}
