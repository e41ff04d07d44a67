//! Products without end: of powers, of rational functions, and of factors that telescope.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use super::limits;
use super::taylor::signed_root;
use crate::binders::exceptions::patched;
use crate::binders::fractions::{factored, factors};
use crate::binders::range::Range;
use crate::binders::{library_call, line, products};

pub(super) fn closed_form<'a>(
    body: Expr<'a>,
    of_terms: &[Expr<'a>],
    range: &Range<'_, 'a>,
) -> Option<Expr<'a>> {
    let rational = || {
        require(range.is_rational(body))?;
        by_gammas(body, range).or_else(|| by_sines(body, of_terms, range))
    };
    (rational().or_else(|| of_exponentials(body, of_terms, range)))
        .or_else(|| limits::of_partial(range, |partial| products::closed_form(body, partial)))
}

impl<'a> Range<'_, 'a> {
    /// The reduced product of `u` from `low` on and before `end`, if that has few factors.
    fn multiplied(&self, u: Expr<'a>, low: i64, end: i64) -> Option<Expr<'a>> {
        const MOST_FACTORS: i64 = 200;
        require((0..=MOST_FACTORS).contains(&end.checked_sub(low)?))?;
        Some(self.cx.product((low..end).map(|k| self.cx.reduce(self.at(u, self.cx.int(k))))))
    }
}

/// The product of `c^u` is `c` to the sum of `u`.
fn of_exponentials<'a>(
    body: Expr<'a>,
    of_terms: &[Expr<'a>],
    range: &Range<'_, 'a>,
) -> Option<Expr<'a>> {
    let cx = range.cx;
    let (base, exponent) = match (body.head(), body.args()) {
        (Head::Exp, &[u]) => (cx.unary(Head::Exp, cx.int(1)), u),
        (Head::Pow, &[base, u]) if !range.varies(base) && cx.is(base, Signs::POSITIVE) => (base, u),
        _ => return None,
    };
    // Where the exponents diverge, the product may still be 0.
    let sum = super::sum(exponent, of_terms, range).map(|sum| cx.reduce(sum))?;
    require(!sum.has(Kinds::WHERE | Kinds::NO_VALUE | Kinds::BINDER))?;
    Some(cx.pow(base, sum)).filter(|power| !power.is_no_value())
}

/// The product of `k + a` up to `n` grows like `n!*n^a`, over the gamma function of its first factor.
fn by_gammas<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, powers) = (range.cx, factors(body, range.cx)?);
    let start = range.beyond(powers.iter().map(|power| power.0))?;
    let head = range.multiplied(body, range.low.small_integer()?, start)?;
    let (mut parts, mut order) = (Exprs::from_slice(&[head]), Rational::ZERO);
    for &(factor, n) in powers.iter().filter(|power| range.varies(power.0)) {
        let [slope, intercept] = line(factor, range.index, cx)?;
        let a = intercept.number()? / slope.number()?;
        order = order + &a * &Rational::from(n);
        let gamma = library_call("gamma", &[cx.number(a + Rational::from(start))], cx)?;
        parts.push(cx.node(Head::Pow, &[gamma, cx.int(-n)]));
    }
    let (degree, lead) = range.leading_term(body)?;
    let excess = cx.sub(cx.unary(Head::Abs, lead), cx.int(1));
    let trend = [cx.int(degree), excess, cx.number(order)].into_iter().find(|u| !u.is_zero());
    match trend {
        _ if head.is_zero() || trend.is_some_and(|u| cx.is(u, Signs::NEGATIVE)) => Some(cx.int(0)),
        None if lead.is_one() => Some(cx.node(Head::Product, &parts)),
        _ if !trend.is_none_or(|u| cx.is(u, Signs::POSITIVE)) => None,
        _ if cx.is(lead, Signs::NEGATIVE) => Some(cx.constant(Head::Undef)),
        _ => cx.is(lead, Signs::POSITIVE).then(|| cx.mul(head, cx.constant(Head::Inf))),
    }
}

/// Euler's products of `1 - s^2/k^2`: `sin(pi*s)/(pi*s)` over the positive integers, and `cos(pi*s)`
/// over the odd halves.
fn by_sines<'a>(body: Expr<'a>, of_terms: &[Expr<'a>], range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let cx = range.cx;
    let (weight, varying) = range.split(factored(cx.sub(body, cx.int(1)), cx)?);
    let [power] = varying[..] else { return None };
    let [slope, intercept] = line(power.base(), range.index, cx)?;
    let offset = intercept.number()? / slope.number()?;
    require(power.integer_exponent() == Some(-2))?;
    let (s, is_negative) = signed_root(cx.div(weight, cx.powi(slope, 2)), cx)?;
    let angle = cx.mul(cx.constant(Head::Pi), s);
    let [sine, cosine] =
        if is_negative { [Head::SinRad, Head::CosRad] } else { [Head::Sinh, Head::Cosh] };
    let least = Rational::ONE - (-&offset).fract();
    let whole = match least.to_small()? {
        (1, 1) => cx.div(cx.unary(sine, angle), angle),
        (1, 2) => cx.unary(cosine, angle),
        _ => return None,
    };
    let omitted = range.multiplied(body, (least - offset).to_i64()?, range.low.small_integer()?)?;
    let closed = cx.node(Head::Product, &[whole, cx.node(Head::Pow, &[omitted, cx.int(-1)])]);
    let binder = cx
        .node(Head::RangeProduct, &[cx.scoped(body, of_terms), range.index, range.low, range.high]);
    patched(closed, &[], binder, cx)
}
