//! The forms that users ask for by name. Each looks at the arithmetic at the top of an expression;
//! [`inside_kernels`] takes one into the operands of functions as well.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_number::{Budget, Rational};
use simplify_pass::Context;
use simplify_poly::{Fraction, Poly};

use crate::{Basis, Exhausted, Factored, Result, Ring};

/// Roots that multiply into sums are multiplied out again, up to so many terms.
const MOST_REOPENED_TERMS: usize = 100_000;

fn is_arithmetic(expr: Expr<'_>) -> bool {
    matches!(expr.head(), Head::Sum | Head::Product)
        || expr.is(Head::Pow) && expr.arg(1).is_integer()
}

/// Applies `form` to the operands of every kernel, innermost first, and then to the whole.
pub fn inside_kernels<'a>(
    expr: Expr<'a>,
    form: &impl Fn(Expr<'a>) -> Result<Expr<'a>>,
    cx: &Context<'a>,
) -> Result<Expr<'a>> {
    fn below<'a>(
        expr: Expr<'a>,
        form: &impl Fn(Expr<'a>) -> Result<Expr<'a>>,
        done: &Memo<Expr<'a>>,
        cx: &Context<'a>,
    ) -> Result<Expr<'a>> {
        if !expr.has(Kinds::FUNCTION | Kinds::CALL | Kinds::ROOT)
            || !expr.has(Kinds::SUM)
            || expr.has(Kinds::LOGIC)
        {
            return Ok(expr);
        }
        done.try_get_or(expr, || {
            let operand = |&arg: &Expr<'a>| {
                let arg = below(arg, form, done, cx)?;
                if is_arithmetic(expr) || !arg.has(Kinds::SUM) { Ok(arg) } else { form(arg) }
            };
            Ok(cx.rebuild(expr, &expr.args().iter().map(operand).collect::<Result<Exprs>>()?))
        })
    }
    form(below(expr, form, &Memo::default(), cx)?)
}

fn is_monomial(term: Expr<'_>) -> bool {
    !term.has(Kinds::SUM)
        || term
            .factors()
            .iter()
            .all(|factor| !(factor.base().is(Head::Sum) && is_arithmetic(*factor)))
}

/// A sum of terms with no sum above the bar, and at most one below it.
pub fn expanded<'a>(
    expr: Expr<'a>,
    most_terms: usize,
    budget: &Budget,
    cx: &Context<'a>,
) -> Result<Expr<'a>> {
    if expr.terms().iter().all(|&term| is_monomial(term)) {
        return Ok(expr);
    }
    let is_too_high = |factor: &Expr<'a>| {
        factor.base().is(Head::Sum)
            && is_arithmetic(*factor)
            && factor.rational_exponent().is_some_and(|n| n.is_positive() && n.bits() > 31)
    };
    if expr.factors_of_terms().any(is_too_high) {
        return Err(Exhausted);
    }
    // A divisor is a kernel here: `(x + 1)/(x - 1)` is two terms.
    let is_divisor = |factor: &Expr<'a>| {
        factor.base().is(Head::Sum) && factor.integer_exponent().is_some_and(|n| n < 0)
    };
    let basis = Basis { opens_divisors: false, ..Basis::OPAQUE };
    let ring = Ring::new(&[expr], basis, budget, cx)?;
    let value = ring.convert(expr)?;
    let above = value.sums(1, budget)?;
    if above.len() > most_terms {
        return Err(Exhausted);
    }
    let sum = ring.shifted(&above, &value.unit, &value.monomial);
    if !sum.has(Kinds::ROOT | Kinds::ABS | Kinds::DIVISION) {
        return Ok(sum);
    }
    let sum = cx.expand(sum, MOST_REOPENED_TERMS).ok_or(Exhausted)?;
    let with_open_divisor = |&term: &Expr<'a>| {
        if !term.factors().iter().any(is_divisor) {
            return Ok(term);
        }
        let is_below = |factor: &Expr<'a>| factor.integer_exponent().is_some_and(|n| n < 0);
        let (below, above): (Exprs, Exprs) =
            term.operands(Head::Product).iter().copied().partition(is_below);
        let below = cx.powi(cx.product(below), -1);
        Ok(cx.div(
            cx.product(above),
            simplify_expr::with_stack(|| expanded(below, most_terms, budget, cx))?,
        ))
    };
    Ok(cx.sum(sum.terms().iter().map(with_open_divisor).collect::<Result<Vec<_>>>()?))
}

/// A product of irreducible factors, and whether the budget sufficed to find them all.
pub fn factored<'a>(expr: Expr<'a>, budget: &Budget, cx: &Context<'a>) -> Result<(Expr<'a>, bool)> {
    let ring = Ring::new(&[expr], Basis::POWERS, budget, cx)?;
    let (value, is_complete) = ring.convert(expr)?.split(budget);
    Ok((ring.product(&value), is_complete))
}

/// One fraction in lowest terms. Factors that the expression keeps apart stay apart.
pub fn together<'a>(expr: Expr<'a>, budget: &Budget, cx: &Context<'a>) -> Result<Expr<'a>> {
    let ring = Ring::new(&[expr], Basis::POWERS, budget, cx)?;
    Ok(ring.product(&ring.convert(expr)?))
}

/// One fraction in lowest terms, or the expression itself if the request's budget does not suffice.
/// It is 0 whenever the expression is by the equations of its roots.
pub fn cancelled<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let attempt = || {
        let ring = Ring::new(&[expr], Basis::POWERS, cx.budget(), cx)?;
        Ok::<_, Exhausted>(ring.product(&ring.reduced(&ring.convert(expr)?)?))
    };
    if expr.has(Kinds::SUM) { attempt().unwrap_or(expr) } else { expr }
}

/// The expression with no root or `i` in a sum below the bar, if that adds no pole.
pub fn rationalised<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let attempt = || {
        let ring = Ring::new(&[expr], Basis::POWERS, cx.budget(), cx).ok()?;
        Some(ring.product(&ring.rationalised(&ring.convert(expr).ok()?, -1).ok()??))
    };
    if expr.has(Kinds::DIVISION) { attempt().unwrap_or(expr) } else { expr }
}

/// One fraction in lowest terms, cancelled factor by factor.
///
/// If the expression has one sum below the bar, also that sum and the factor of it that cancelled.
pub fn lowest_terms<'a>(
    expr: Expr<'a>,
    budget: &Budget,
    cx: &Context<'a>,
) -> Result<(Expr<'a>, Option<[Expr<'a>; 2]>)> {
    let ring = Ring::new(&[expr], Basis::POWERS, budget, cx)?;
    let value = ring.convert(expr)?;
    let mut divisors = expr
        .factors()
        .iter()
        .filter(|factor| factor.base().is(Head::Sum) && factor.integer_exponent() == Some(-1));
    let mut cancelled = None;
    if let (Some(divisor), None, false) =
        (divisors.next(), divisors.next(), expr.has(Kinds::FUNCTION | Kinds::ROOT))
    {
        let (old, new) = (ring.convert(divisor.base())?, value.sums(-1, budget)?);
        if let (false, Some(common)) =
            (divisor.base().has(Kinds::DIVISION), old.side(1, budget)?.div_exact(&new, budget)?)
        {
            cancelled = Some([divisor.base(), ring.polynomial(&common, &Rational::ONE)]);
        }
    }
    Ok((ring.product(&value), cancelled))
}

impl<'a> Ring<'_, 'a> {
    /// The value without its factors that are never zero: exponentials and `i`.
    pub(crate) fn without_units(&self, mut value: Factored) -> Factored {
        for (exponent, family) in value.monomial.iter_mut().zip(&self.families) {
            if matches!(family.base.head(), Head::E | Head::I | Head::Number | Head::Pi) {
                *exponent = 0;
            }
        }
        value
    }

    /// The sum of the powers of one variable, each times a coefficient that is multiplied out.
    pub fn by_powers(&self, value: &Factored, variable: usize) -> Result<Expr<'a>> {
        let cx = self.cx;
        let mut monomial = value.monomial.clone();
        let least = std::mem::take(&mut monomial[variable]);
        let term = |(k, coefficient): (u32, Poly)| {
            cx.mul(
                self.generator_power(variable, least + i64::from(k)),
                self.shifted(&coefficient, &value.unit, &monomial),
            )
        };
        let above =
            cx.sum(value.sums(1, self.budget)?.coefficients_in(variable).into_iter().map(term));
        Ok(cx.mul(above, self.divisors(value)))
    }

    pub(crate) fn quotient(&self, above: &Poly, below: &Poly) -> Result<Factored> {
        let mut value = Factored::of(above.clone(), self.budget)?;
        value.multiply_by(below.clone(), -1, self.budget)?;
        Ok(value)
    }

    /// A polynomial in one variable, plus partial fractions.
    ///
    /// Their coefficients can divide by what the whole does not: `1/((x - a)*(x - b))` has a value
    /// at `a = b`. So each such divisor must pass `is_nonzero`, or the result is `None`.
    pub fn apart(
        &self,
        value: &Factored,
        variable: usize,
        is_nonzero: impl Fn(Expr<'a>) -> bool,
    ) -> Result<Option<Expr<'a>>> {
        let cx = self.cx;
        let whole =
            Fraction::new(value.side(1, self.budget)?, value.side(-1, self.budget)?, self.budget)?;
        let parts = simplify_poly::apart(&whole.ok_or(Exhausted)?, variable, self.budget)?;
        for part in parts.terms.iter().map(|term| &term.numerator).chain([&parts.polynomial]) {
            let divisor =
                Factored::of(part.denominator().clone(), self.budget)?.split(self.budget).0;
            if !self.numerator_factors(&divisor).into_iter().all(&is_nonzero) {
                return Ok(None);
            }
        }
        let of = |part: &Fraction| self.quotient(part.numerator(), part.denominator());
        let mut terms = vec![self.expanded(&of(&parts.polynomial)?)?];
        for part in &parts.terms {
            let base = cx.powi(self.polynomial(&part.base, &Rational::ONE), -i64::from(part.power));
            terms.push(cx.mul(self.product(&of(&part.numerator)?.split(self.budget).0), base));
        }
        Ok(Some(cx.sum(terms)))
    }

    /// The sum, over the monomials in the chosen variables, of each times its own cancelled
    /// coefficient. Divisors in which those variables occur stay common to all.
    pub fn collected(
        &self,
        value: &Factored,
        is_chosen: impl Fn(usize) -> bool,
    ) -> Result<Exprs<'a>> {
        let chosen: Vec<_> =
            (0..self.variables()).filter(|&variable| is_chosen(variable)).collect();
        let mut outside = value.clone();
        outside.powers.retain(|(_, k)| *k < 0);
        let mut groups = vec![(outside, value.sums(1, self.budget)?)];
        for variable in chosen {
            let split = |(outside, poly): (Factored, Poly)| {
                poly.coefficients_in(variable).into_iter().map(move |(k, coefficient)| {
                    let mut outside = outside.clone();
                    outside.monomial[variable] += i64::from(k);
                    (outside, coefficient)
                })
            };
            groups = groups.into_iter().flat_map(split).collect();
        }
        let term = |(mut outside, coefficient): (Factored, Poly)| {
            outside.multiply_by(coefficient, 1, self.budget)?;
            Ok(self.product(&outside))
        };
        groups.into_iter().map(term).collect()
    }

    /// Whether the generator of a variable is a plain symbol.
    pub fn is_symbol(&self, variable: usize) -> bool {
        let family = &self.families[variable];
        family.base.is(Head::Variable) && family.index.is_one()
    }

    /// The variables that occur in a sum below the bar.
    pub fn pole_variables(&self, value: &Factored) -> Vec<usize> {
        let occurs = |variable| {
            value.monomial[variable] < 0
                || value.powers.iter().any(|(poly, k)| *k < 0 && poly.degree(variable) > 0)
        };
        (0..self.variables()).filter(|&variable| occurs(variable)).collect()
    }
}
