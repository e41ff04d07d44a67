//! How an expression behaves as the index grows, as far as its leading terms tell.

use simplify_algebra::cancelled;
use simplify_expr::{Expr, Exprs, Head, Kinds, require, with_stack};
use simplify_facts::Signs;
use simplify_number::Rational;

use crate::binders::range::Range;
use crate::infinity;

/// A larger expression is not looked into.
const MOST_NODES: u32 = 400;

/// `coefficient*k^order`, with a real coefficient that is not 0.
struct Leading<'a> {
    coefficient: Expr<'a>,
    order: Rational,
}

/// The limit of what `closed_form` gives for the range up to an index.
pub(super) fn of_partial<'a>(
    range: &Range<'_, 'a>,
    closed_form: impl Fn(&Range<'_, 'a>) -> Option<Expr<'a>>,
) -> Option<Expr<'a>> {
    let cx = range.cx;
    let ends = Range { index: cx.fresh_variable(range.index), ..*range };
    let partial = Range { high: ends.index, ..*range };
    ends.within(|| {
        let closed =
            partial.within(|| closed_form(&partial)).filter(|&closed| cx.is_total(closed))?;
        let closed = cx.reduce(closed);
        require(closed.size() <= MOST_NODES)?;
        let limit = ends.limit(closed).or_else(|| ends.limit(cancelled(closed, cx)))?;
        Some(limit).filter(|&limit| limit.has(Kinds::INFINITE) || cx.is_total(limit))
    })
}

/// Real terms that fall no faster than `1/k` diverge, and so do alternating ones that do not fall.
pub(super) fn by_comparison<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, (alternates, size)) = (range.cx, range.without_alternation(body));
    require(size.size() <= MOST_NODES && range.within(|| cx.known(size).is_real()))?;
    let Some(Leading { coefficient, order }) = range.leading(size) else {
        let limit = range.limit(size).filter(|_| !alternates)?;
        let has_a_sign = infinity::sign(limit).is_some() || cx.is(limit, Signs::SIGNED);
        return has_a_sign.then(|| cx.mul(limit, cx.constant(Head::Inf)));
    };
    match alternates {
        // Only an algebraic function is sure to be monotonic in the end.
        true => {
            (!order.is_negative() && !size.has(Kinds::FUNCTION)).then(|| cx.constant(Head::Undef))
        }
        false => {
            (order >= Rational::MINUS_ONE).then(|| cx.mul(coefficient, cx.constant(Head::Inf)))
        }
    }
}

impl<'a> Range<'_, 'a> {
    fn leading(&self, u: Expr<'a>) -> Option<Leading<'a>> {
        let cx = self.cx;
        let of = |u| with_stack(|| self.leading(u));
        let all = || u.args().iter().map(|&arg| of(arg)).collect::<Option<Vec<_>>>();
        let (coefficient, order) = match (u.head(), u.args()) {
            _ if !self.varies(u) => (u, Rational::ZERO),
            (Head::Variable, _) => (cx.int(1), Rational::ONE),
            (Head::Product, _) => {
                all()?.into_iter().fold((cx.int(1), Rational::ZERO), |so_far, own| {
                    (cx.mul(so_far.0, own.coefficient), so_far.1 + own.order)
                })
            }
            (Head::Sum, _) => {
                // A constant term may be 0.
                let term = |&arg: &Expr<'a>| match self.varies(arg) {
                    true => of(arg),
                    false => Some(Leading { coefficient: arg, order: Rational::ZERO }),
                };
                let all = u.args().iter().map(term).collect::<Option<Vec<_>>>()?;
                let order = all.iter().map(|own| own.order.clone()).max()?;
                (
                    cx.sum(all.iter().filter(|own| own.order == order).map(|own| own.coefficient)),
                    order,
                )
            }
            (Head::Pow, &[base, n]) => {
                let (base, exponent) = (of(base)?, n.number()?);
                require(n.is_integer() || cx.is(base.coefficient, Signs::POSITIVE))?;
                (cx.pow(base.coefficient, n), base.order * exponent)
            }
            // These are their operand, near 0.
            (Head::SinRad | Head::AtanRad | Head::AsinRad | Head::Sinh, &[v])
                if let Some(own) = of(v).filter(|own| own.order.is_negative()) =>
            {
                (own.coefficient, own.order)
            }
            (Head::Ln, &[v])
                if let Some(own) = of(cancelled(cx.sub(v, cx.int(1)), cx))
                    .filter(|own| own.order.is_negative()) =>
            {
                (own.coefficient, own.order)
            }
            _ => return None,
        };
        cx.is(coefficient, Signs::SIGNED).then_some(Leading { coefficient, order })
    }

    /// A finite limit, `inf` or `-inf`.
    fn limit(&self, u: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        if !self.varies(u) {
            return Some(u);
        }
        if let Some(Leading { coefficient, order }) = self.leading(u) {
            let growth = cx.constant(Head::Inf);
            return Some(match order {
                order if order.is_zero() => coefficient,
                order if order.is_negative() => cx.int(0),
                _ => Some(cx.mul(coefficient, growth)).filter(|&u| infinity::sign(u).is_some())?,
            });
        }
        let limits = u.args().iter().map(|&arg| with_stack(|| self.limit(arg)));
        let limits = limits.collect::<Option<Exprs>>()?;
        let is_continuous = match (u.head(), &limits[..]) {
            (
                Head::Sum | Head::Product | Head::Exp | Head::SinRad | Head::CosRad | Head::Abs,
                _,
            ) => true,
            (Head::AtanRad, &[v]) => infinity::sign(v).is_some() || cx.known(v).is_real(),
            (Head::Ln | Head::Pow, &[v, ..])
                if infinity::sign(v) == Some(1) || cx.is(v, Signs::POSITIVE) =>
            {
                true
            }
            (Head::Pow, &[v, _]) => u.arg(1).is_integer() && cx.is(v, Signs::NONZERO),
            _ => false,
        };
        let limit = is_continuous.then(|| cx.apply(u.head(), &limits))?;
        let is_plain =
            !limit.has(Kinds::INFINITE | Kinds::NO_VALUE) || infinity::sign(limit).is_some();
        is_plain.then_some(limit)
    }
}
