//! Functions, by their written names.

use simplify_expr::{Expr, Exprs, Head};
use simplify_number::Rational;
use simplify_pass::{ComplexFormat, Context};

use crate::binder;

pub(crate) fn present<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    use Head::*;
    let of = |head, u| cx.node(head, &[cx.present(u)]);
    let args = || expr.args().iter().map(|&arg| cx.present(arg)).collect::<Exprs>();
    let is_reciprocal = |u: Expr<'a>| {
        let is_divisor = |factor: &Expr<'a>| factor.integer_exponent().is_some_and(|n| n < 0);
        !u.is(Number)
            && u.coefficient().numerator().abs().is_one()
            && u.factors().iter().all(is_divisor)
    };
    match (expr.head().written(), expr.args()) {
        (_, []) => expr,
        (Exp, [u]) if u.is_one() => cx.constant(E),
        (Exp, [u]) if u.number() == Some(&Rational::HALF) => cx.node(Sqrt, &[cx.constant(E)]),
        (Exp, &[u]) if let Some(root) = root_of_i(u, cx) => cx.node(root, &[cx.constant(I)]),
        (Acos, &[u]) if is_reciprocal(u) => of(Asec, cx.powi(u, -1)),
        (Asin, &[u]) if is_reciprocal(u) => of(Acsc, cx.powi(u, -1)),
        (Floor, &[u])
            if let (offset, rest) = u.split_constant()
                && *offset == Rational::HALF =>
        {
            of(Round, cx.sorted(Sum, rest))
        }
        (PowDefined, _) => cx.node(Defined, &[cx.node(Pow, &args())]),
        (HasValue, _) => cx.node(Defined, &args()),
        (Held | Holds | Sealed, &[inner]) => cx.present(inner),
        (Redraw, _) => cx.constant(Random),
        (Call, _) => binder::call(cx.with_args(expr, &args()), cx),
        (head, _) if expr.bound_variable().is_some() => binder::named(head, &args(), cx),
        (head, &[u]) => of(head, u),
        (head, _) => cx.node(head, &args()),
    }
}

/// `exp(pi*i/4)` is `sqrt(i)`, except in the polar format.
fn root_of_i(u: Expr<'_>, cx: &Context<'_>) -> Option<Head> {
    let is_turn = matches!(u.factors(), [pi, i] if pi.is(Head::Pi) && i.is(Head::I));
    match u
        .coefficient()
        .to_small()
        .filter(|_| is_turn && cx.settings().complex != ComplexFormat::Polar)?
    {
        (1, 4) => Some(Head::Sqrt),
        (1, 6) => Some(Head::Cbrt),
        _ => None,
    }
}
