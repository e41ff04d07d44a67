//! The series that others are reduced to, by the rising factorials in their terms.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_pass::Context;

use crate::binders::hypergeometric::Gammas;
use crate::binders::library_call;

/// So many first terms are taken off a known series, at most.
pub(super) const MOST_OMITTED: i64 = 64;

/// The sum from `k = 0` of `rational(k)*z^k*g(k)`.
pub(super) struct Known<'a> {
    pub rational: Expr<'a>,
    /// `None` if it has no name for this `z`.
    pub sum: Option<Expr<'a>>,
}

/// An `s` of either sign for which `z` is `s^2`, or `-s^2` if the flag is set.
pub(super) fn signed_root<'a>(z: Expr<'a>, cx: &Context<'a>) -> Option<(Expr<'a>, bool)> {
    let mut is_negative = z.coefficient().is_negative();
    let mut roots = Exprs::from_slice(&[cx.sqrt(cx.number(z.coefficient().abs()))]);
    for &factor in z.factors() {
        roots.push(match factor.integer_exponent() {
            Some(n) if n % 2 == 0 => cx.powi(factor.base(), n / 2),
            _ if cx.is(factor, Signs::NONNEGATIVE) || !cx.meaning().is_real => cx.sqrt(factor),
            _ if cx.is(factor, Signs::NONPOSITIVE) => {
                is_negative = !is_negative;
                cx.sqrt(cx.neg(factor))
            }
            _ => return None,
        });
    }
    Some((cx.product(roots), is_negative))
}

/// Those whose `z` and `g` are as in `gammas`.
pub(super) fn known<'a>(gammas: &Gammas<'a>, k: Expr<'a>, cx: &Context<'a>) -> Vec<Known<'a>> {
    use Head::{AsinRad, Asinh, AtanRad, Atanh, CosRad, Cosh, Exp, Ln, SinRad, Sinh};
    let (z, one, half) = (gammas.scale, cx.int(1), cx.ratio(1, 2));
    let (rest, root) = (cx.sub(one, z), signed_root(z, cx));
    let [by_next, by_odd] = [k, cx.scale(k, 2.into())].map(|u| cx.powi(cx.add(u, one), -1));
    // `f(m*s)`, by the first function if `z` is `s^2`, and by the second if it is `-s^2`.
    let of_root = |heads: [Head; 2], m: i64| {
        root.map(|(s, is_negative)| {
            cx.unary(heads[usize::from(is_negative)], cx.scale(s, m.into()))
        })
    };
    let over_root = |u: Option<Expr<'a>>, m: i64| Some(cx.div(u?, cx.scale(root?.0, m.into())));
    let bessel = |order| {
        let (s, is_negative) = root?;
        let name = if is_negative { "besselj" } else { "besseli" };
        Some(cx.reduce(library_call(name, &[cx.int(order), cx.scale(s, 2.into())], cx)?))
    };
    let error_function = || {
        let erf = cx.reduce(library_call("erf", &[root.filter(|root| root.1)?.0], cx)?);
        over_root(Some(cx.mul(cx.sqrt(cx.constant(Head::Pi)), erf)), 2)
    };
    let arcsine = || over_root(of_root([AsinRad, Asinh], 1), 1);
    let rows = match gammas.risings[..] {
        [] => vec![
            (by_next, Some(cx.neg(cx.div(cx.unary(Ln, rest), z)))),
            (by_odd, over_root(of_root([Atanh, AtanRad], 1), 1)),
        ],
        [(a, -1)] if a == one => vec![(one, Some(cx.unary(Exp, z))), (by_odd, error_function())],
        [(a, -2)] if a == one => vec![(one, bessel(0)), (by_next, over_root(bessel(1), 1))],
        [(a, -1), (b, -1)] if [a, b] == [half, one] => {
            vec![
                (one, of_root([Cosh, CosRad], 2)),
                (by_odd, over_root(of_root([Sinh, SinRad], 2), 2)),
            ]
        }
        [(a, 1), (b, -1)] if [a, b] == [half, one] => {
            vec![(one, Some(cx.pow(rest, cx.neg(a)))), (by_odd, arcsine())]
        }
        [(a, 1), (b, -1)] if b == one => vec![(one, Some(cx.pow(rest, cx.neg(a))))],
        [(a, -1), (b, 1)] if [a, b] == [half, one] => vec![
            (by_odd, arcsine().map(|u| cx.div(u, cx.sqrt(rest)))),
            (cx.mul(by_odd, by_next), arcsine().map(|u| cx.powi(u, 2))),
        ],
        _ => Vec::new(),
    };
    rows.into_iter().map(|(rational, sum)| Known { rational, sum }).collect()
}
