//! Rational functions of an index, as reduced expressions.

use simplify_algebra::{Basis, Ring, Telescoped};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_pass::{Budget, Context};

use super::range::Range;

/// The budget for factoring once, and for solving one equation.
const MOST_STEPS: u64 = 1_000_000;
const MOST_DEGREE: i64 = 200;

/// Irreducible polynomials and numbers, each with its exponent.
pub(super) type Powers<'a> = Vec<(Expr<'a>, i64)>;

/// A rational function in lowest terms and irreducible factors.
pub(super) fn factors<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Powers<'a>> {
    let budget = Budget::new(MOST_STEPS, cx.fuel());
    let ring = Ring::new(&[u], Basis::OPAQUE, &budget, cx).ok()?;
    let (value, is_complete) = ring.convert(u).ok()?.split(&budget);
    let (unit, mut powers) = ring.powers(&value);
    powers.push((cx.number(unit), 1));
    (is_complete && powers.iter().all(|power| power.1.abs() <= MOST_DEGREE)).then_some(powers)
}

pub(super) fn product<'a>(powers: &[(Expr<'a>, i64)], cx: &Context<'a>) -> Expr<'a> {
    cx.product(powers.iter().map(|&(base, n)| cx.powi(base, n)))
}

pub(super) fn factored<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    Some(product(&factors(u, cx)?, cx)).filter(|u| !u.is_no_value())
}

/// The irreducible factors below the bar, in lowest terms.
pub(super) fn divisors<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    Some(factors(u, cx)?.into_iter().filter(|power| power.1 < 0).map(|power| power.0).collect())
}

/// The coefficients of a polynomial that is multiplied out, from the constant up.
pub(super) fn coefficients<'a>(
    polynomial: Expr<'a>,
    variable: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Exprs<'a>> {
    let mut all = Exprs::new();
    for &term in polynomial.terms() {
        let (degree, rest) = match term.factors().iter().position(|u| u.base() == variable) {
            Some(place) => (term.factors()[place].integer_exponent()?, cx.cofactor(term, place)),
            None => (0, term),
        };
        require((0..=MOST_DEGREE).contains(&degree) && !rest.mentions(variable))?;
        all.resize(all.len().max(degree as usize + 1), cx.int(0));
        all[degree as usize] = cx.add(all[degree as usize], rest);
    }
    Some(all)
}

impl<'a> Range<'_, 'a> {
    /// Whether the index occurs only under sums, products and the integer powers that a ring opens.
    pub fn is_rational(&self, u: Expr<'a>) -> bool {
        let mut is_rational = true;
        u.walk(|node| {
            let is_open = simplify_algebra::opens(node);
            is_rational &= is_open || node == self.index || !self.varies(node);
            is_rational && is_open
        });
        is_rational
    }

    /// The degree of a rational function, and the ratio of its leading coefficients. `None` unless
    /// its degree is the same for all values of the symbols that leave that ratio nonzero.
    pub fn leading_term(&self, rational: Expr<'a>) -> Option<(i64, Expr<'a>)> {
        let (cx, mut degree, mut leads) = (self.cx, 0, Powers::new());
        for (factor, n) in factors(rational, cx)? {
            let all = coefficients(factor, self.index, cx)?;
            let lead = *all.last()?;
            require(all.len() == 1 || lead.is(Head::Number))?;
            degree += n * (all.len() as i64 - 1);
            leads.push((lead, n));
        }
        Some((degree, product(&leads, cx)))
    }

    /// `target` as multiples of the `others` and a difference, all times a term with this `ratio`.
    pub fn telescoped(
        &self,
        ratio: Expr<'a>,
        target: Expr<'a>,
        others: &[Expr<'a>],
    ) -> Option<Telescoped<'a>> {
        let budget = Budget::new(MOST_STEPS, self.cx.fuel());
        let found =
            simplify_algebra::telescoped([self.index, ratio, target], others, &budget, self.cx);
        found.ok()?.filter(|found| {
            !found.multipliers.iter().chain([&found.certificate]).any(|u| u.has(Kinds::NO_VALUE))
        })
    }
}
