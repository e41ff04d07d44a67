//! Proves two positive products equal by their logarithms, as `2^(r + 1)` and `5^r` are for
//! `r = ln(2)/ln(5/2)`.

use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require};
use simplify_number::{Rational, primes};
use simplify_pass::Context;

pub(super) fn is_zero<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    let of_quotient = || {
        let &[a, b] = u.terms() else { return None };
        require(a.coefficient().is_negative() != b.coefficient().is_negative())?;
        Some(cx.sub(logarithm_of_size(a, cx)?, logarithm_of_size(b, cx)?))
    };
    let vanishes = |w| simplify_algebra::cancelled(over_primes(w, cx), cx).is_zero();
    u.has(Kinds::LOG) && (vanishes(u) || of_quotient().is_some_and(vanishes))
}

/// For a rational times positive factors.
fn logarithm_of_size<'a>(term: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let of_factor = |&factor: &Expr<'a>| match (factor.head(), factor.args()) {
        (Head::Exp, &[w]) => cx.known(w).is_real().then_some(w),
        _ => {
            let (base, exponent) = (factor.base(), cx.exponent(factor));
            require(cx.is(base, Signs::POSITIVE) && cx.known(exponent).is_real())?;
            Some(cx.mul(exponent, cx.unary(Head::Ln, base)))
        }
    };
    let all = term.factors().iter().map(of_factor).collect::<Option<Exprs>>()?;
    Some(cx.add(cx.sum(all), cx.unary(Head::Ln, cx.number(term.coefficient().abs()))))
}

/// Writes the logarithm of each rational by those of primes, which are independent.
fn over_primes<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.reduce(cx.replace(u, Kinds::LOG, |node| {
        let value = node.operand_of(Head::Ln)?.number().filter(|value| value.is_positive())?;
        let sides = [(value.numerator(), 1), (value.denominator(), -1)];
        let terms = sides.into_iter().flat_map(|(part, side)| {
            primes::split(&part, cx.fuel()).into_iter().map(move |(prime, count)| {
                cx.scale(
                    cx.unary(Head::Ln, cx.number(prime.into())),
                    Rational::from(side * i64::from(count)),
                )
            })
        });
        Some(cx.sum(terms))
    }))
}
