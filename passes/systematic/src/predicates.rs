//! `integer(u)`, `real(u)`, and whether a power has a value.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_pass::Context;

use crate::{complex, radicals};

/// Whether `u` is a rational plus a rational times one number that is known to be irrational.
fn is_irrational(u: Expr<'_>) -> bool {
    let (_, [term]) = u.split_constant() else { return false };
    let &[factor] = term.factors() else { return false };
    match factor.base().head() {
        Head::Pi => factor.rational_exponent().is_some(),
        Head::Exp | Head::Ln | Head::SinRad | Head::CosRad
            if factor.rational_exponent().is_some() =>
        {
            factor.base().arg(0).is(Head::Number)
        }
        _ => {
            radicals::is_radical(factor)
                && !factor.arg(1).is_integer()
                && factor.arg(0).small_integer().is_some()
        }
    }
}

pub(crate) fn is_integer<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let known = cx.known(u);
    if known.is_integer {
        return Some(cx.truth(true));
    }
    let holds_none = known.bounds.lo.ceil() > known.bounds.hi.floor();
    if u.is(Head::Number) || holds_none || known.is(Signs::NONREAL) || is_irrational(u) {
        return Some(cx.truth(false));
    }
    if let Some(part) = cx.fractional_part(u) {
        return Some(cx.truth(part.is_zero()));
    }
    let fractional = |&term: &Expr<'a>| match term.number() {
        Some(value) => Some(cx.number(value.fract())),
        None => (!cx.known(term).is_integer).then_some(term),
    };
    let turned = if u.leads_with_minus() { cx.neg(u) } else { u };
    let rest = cx.sum(turned.terms().iter().filter_map(fractional));
    (rest != u).then(|| cx.unary(Head::IsInteger, rest))
}

pub(crate) fn is_real<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let known = cx.known(u);
    if known.is_real() || known.is(Signs::NONREAL) {
        return Some(cx.truth(known.is_real()));
    }
    if let Some([_, imaginary]) = complex::explicit_parts(u, cx) {
        return Some(cx.apply(Head::Equal, &[imaginary, cx.int(0)]));
    }
    let is_real = |part| cx.known(part).is_real();
    let at_least_zero = |part| Some(cx.apply(Head::GreaterEq, &[part, cx.int(0)]));
    match (u.head(), u.args()) {
        (Head::Pow, &[base, r]) if is_real(base) && r.is(Head::Number) => at_least_zero(base),
        (Head::Ln, &[a]) if is_real(a) => at_least_zero(a),
        (Head::Sum | Head::Product, args) => {
            let is_idle = |&arg: &Expr<'a>| {
                if u.is(Head::Sum) { is_real(arg) } else { cx.is(arg, Signs::SIGNED) }
            };
            let rest: Exprs = args.iter().copied().filter(|arg| !is_idle(arg)).collect();
            (rest.len() < args.len()).then(|| cx.unary(Head::IsReal, cx.sorted(u.head(), &rest)))
        }
        _ => None,
    }
}

pub(crate) fn power_defined<'a>(
    base: Expr<'a>,
    exponent: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let sign = |head, u| cx.apply(head, &[u, cx.int(0)]);
    let either = |a, b| cx.apply(Head::Or, &[a, b]);
    let known = cx.known(base);
    if known.is(Signs::POSITIVE | Signs::NONREAL) {
        return Some(cx.truth(true));
    }
    // `0^b` needs a positive `re(b)`.
    let at_zero = || match exponent.number() {
        Some(r) if r.is_positive() => cx.truth(true),
        Some(_) => sign(Head::NotEqual, base),
        None => {
            either(sign(Head::NotEqual, base), sign(Head::Greater, cx.unary(Head::Re, exponent)))
        }
    };
    let takes_negatives = !cx.meaning().is_real
        || !known.may_be(Signs::NEGATIVE)
        || cx.known(exponent).is_integer
        || exponent.number().is_some_and(|r| !r.denominator().is_even());
    if takes_negatives {
        return Some(at_zero());
    }
    if !(exponent.is(Head::Number) || is_irrational(exponent) || cx.is(exponent, Signs::NONREAL)) {
        // Only the sign of the base matters.
        let signed = base
            .operands(Head::Product)
            .iter()
            .copied()
            .filter(|&factor| !cx.is(factor, Signs::POSITIVE));
        return Some(cx.product(signed))
            .filter(|rest| *rest != base)
            .map(|rest| cx.apply(Head::PowDefined, &[rest, exponent]));
    }
    let is_not_negative = match known.is_real() {
        true if cx.is(exponent, Signs::NEGATIVE) => return Some(sign(Head::Greater, base)),
        true if exponent.is(Head::Number) => return Some(sign(Head::GreaterEq, base)),
        true => sign(Head::GreaterEq, base),
        false => either(
            sign(Head::NotEqual, cx.unary(Head::Im, base)),
            sign(Head::GreaterEq, cx.unary(Head::Re, base)),
        ),
    };
    Some(cx.apply(Head::And, &[is_not_negative, at_zero()]))
}
