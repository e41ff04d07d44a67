//! The identities that a key applies even where they save nothing.

use simplify_algebra::{Basis, Pythagoras};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_pass::ComplexFormat;

use super::School;
use crate::moves::{absorb_coefficient, merge_logarithms, with_ring};
use crate::search::Search;
use crate::survey::is_sin_or_cos;
use crate::tuning::TUNING;

impl<'a> School<'_, 'a> {
    /// `2*ln(x) + 3*ln(y) = ln(x^2*y^3)`, and `2*ln(3) = ln(9)`.
    pub(super) fn with_one_logarithm(&self, mut value: Expr<'a>) -> Expr<'a> {
        if !value.has(Kinds::LOG) || value.terms().len() > TUNING.most_paired {
            return value;
        }
        let search = Search::new(value, self.cx);
        while value.is(Head::Sum) {
            let mut found = Exprs::new();
            merge_logarithms(&search, value, &mut found);
            // Of two as short, the later has no number left in front.
            match found.into_iter().rev().min_by_key(|merged| merged.terms().len()) {
                Some(merged) if merged.terms().len() < value.terms().len() => value = merged,
                _ => break,
            }
        }
        let is_of_number = value.is(Head::Product)
            && value.factors().iter().all(|u| u.base().is(Head::Ln) && u.is_constant());
        is_of_number.then(|| absorb_coefficient(&search, value)).flatten().unwrap_or(value)
    }

    /// The one term that `sin^2 + cos^2 = 1` makes of a sum: `csc(x) - sin(x) = cos(x)*cot(x)`.
    pub(super) fn as_one_term(&self, value: Expr<'a>) -> Option<Expr<'a>> {
        let by = |relation| {
            let basis = Basis { pythagoras: Some(relation), ..Basis::POWERS };
            with_ring(value, basis, self.cx, |ring, value| {
                let reduced = ring.reduced(&value)?;
                Ok((reduced.terms() == 0).then(|| ring.product(&reduced)))
            })?
        };
        let may_join = value.kinds().contains(Kinds::ANGLE | Kinds::SUM) && value.is_arithmetic();
        may_join
            .then(|| [Pythagoras::DropSines, Pythagoras::DropCosines].into_iter().find_map(by))?
    }

    /// What the formulas for angles make of it, if that has no angle left, or is a power of one
    /// function of a whole angle: `cos(2*asin(x)) = 1 - 2*x^2`, `1 + cos(2*x) = 2*cos(x)^2`.
    pub(super) fn by_angles(&self, value: Expr<'a>) -> Option<Expr<'a>> {
        require(value.has(Kinds::ANGLE) && !value.has(Kinds::COMPLEX | Kinds::LOGIC))?;
        let form = with_ring(value, Basis::TRIGONOMETRIC, self.cx, |ring, value| {
            let split = ring.reduced(&value)?.split(ring.budget()).0.rejoined(ring.budget())?;
            Ok(ring.by_sines(&split, false))
        })?;
        let is_whole_angle = |u: Expr<'a>| {
            is_sin_or_cos(u) && u.arg(0).terms().iter().all(|term| term.coefficient().is_integer())
        };
        let is_one_power = matches!(form.factors(), [only] if is_whole_angle(only.base()));
        let is_plainer = !form.has(Kinds::ANGLE) || is_one_power && value.is(Head::Sum);
        (is_plainer && !form.has(Kinds::COMPLEX | Kinds::NO_VALUE)).then_some(form)
    }

    /// `ln(x^2) = 2*ln(x)`, for a positive `x`.
    pub(super) fn without_power(&self, logarithm: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, power) = (self.cx, logarithm.arg(0));
        require(power.is(Head::Pow) && !power.is_constant())?;
        let (base, exponent) = (power.arg(0), power.arg(1));
        (cx.is(base, Signs::POSITIVE) && cx.known(exponent).is_real())
            .then(|| cx.mul(self.shape(exponent), cx.unary(Head::Ln, self.shape(base))))
    }

    /// `exp(a + b*i) = exp(a)*(cos(b) + i*sin(b))`, for constants.
    pub(super) fn by_euler(&self, exp: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let is_wanted = exp.has(Kinds::COMPLEX)
            && exp.is_constant()
            && cx.settings().complex != ComplexFormat::Polar;
        let [re, im] = is_wanted.then(|| [Head::Re, Head::Im].map(|part| cx.unary(part, exp)))?;
        (!re.has(Kinds::COMPLEX) && !im.has(Kinds::COMPLEX)).then(|| cx.add(re, cx.times_i(im)))
    }
}
