//! `abs`, `sign`, `min` and `max`.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_number::Rational;

use super::{factored, pairs, replacing};
use crate::search::Search;

/// `abs(a*b) = abs(a)*abs(b)`, the same for `sign`, and `max(a, b) = (a + b + abs(a - b))/2`.
pub(super) fn split<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let (cx, head) = (search.cx, kernel.head());
    if let &[a, b] = kernel.args() {
        let gap = cx.unary(Head::Abs, cx.sub(a, b));
        let gap = if head == Head::Max { gap } else { cx.neg(gap) };
        return Some(cx.scale(cx.sum([a, b, gap]), Rational::HALF));
    }
    let whole = matches!(head, Head::Abs | Head::Sign).then(|| factored(search, kernel.arg(0)))?;
    let factors = whole.operands(Head::Product);
    if head == Head::Sign && !factors.iter().all(|&factor| cx.known(factor).is_real()) {
        return None;
    }
    // `sign(u) = u/abs(u)`, where `u` is not zero and its absolute value occurs anyway.
    if head == Head::Sign
        && cx.is(whole, Signs::NONZERO)
        && kernels.iter().any(|other| other.is(Head::Abs))
    {
        return Some(cx.div(whole, cx.unary(Head::Abs, whole)));
    }
    Some(cx.product(factors.iter().map(|&factor| cx.unary(head, factor))))
}

pub(super) fn merge<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let factors = product.args();
    for places in pairs(factors.len()) {
        let [a, b] = places.map(|place| factors[place]);
        if let Some(merged) = merged(search, a, b).or_else(|| merged(search, b, a)) {
            found.push(replacing(search, product, &places, merged));
        }
    }
}

/// One factor for two, the first of them a power of `abs` or `sign`.
fn merged<'a>(search: &Search<'_, 'a>, first: Expr<'a>, second: Expr<'a>) -> Option<Expr<'a>> {
    use Head::{Abs, Sign};
    let (cx, a, b) = (search.cx, first.base(), second.base());
    let u = matches!(a.head(), Abs | Sign).then(|| a.arg(0))?;
    let (m, n) = (first.rational_exponent()?, second.integer_exponent()?);
    let raised = |base, r: Rational| cx.pow(base, cx.number(r));
    match (a.head(), b.head()) {
        // What is above the bar may be zero, so it must stay there.
        (Abs, Abs) | (Sign, Sign) if m.abs() == n.abs().into() && (m.is_positive() || n < 0) => {
            let joined = cx.mul(u, raised(b.arg(0), Rational::from(n) / m));
            Some(raised(cx.unary(a.head(), search.best(joined)), m.clone()))
        }
        _ if !cx.known(u).is_real() => None,
        // `u^2 = abs(u)^2`, and `u/abs(u) = sign(u)`.
        (Abs, _) if b == u && n % 2 == 0 => Some(raised(a, m + &n.into())),
        (Abs, _) if b == u && (m + &n.into()).is_zero() => Some(cx.unary(Sign, u)),
        (Abs, _) if b == u && m.is_negative() && m.is_integer() => {
            Some(cx.mul(cx.unary(Sign, u), raised(a, m + &n.into())))
        }
        // `u*sign(u) = abs(u)`, and `abs(u)*sign(u) = u`.
        (Sign, _) if b == u && m.abs().is_one() && n % 2 != 0 => Some(cx.powi(cx.unary(Abs, u), n)),
        (Sign, _) if b == u && m.numerator().is_even() && m.is_integer() => Some(second),
        (Sign, Abs) if b.arg(0) == u && m.abs().is_one() && n % 2 != 0 => Some(cx.powi(u, n)),
        _ => None,
    }
}
