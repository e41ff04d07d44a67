//! `abs`, `sign`, `min` and `max`.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::Sorting;
use simplify_pass::Context;

use crate::complex;

/// Comparing each operand of `min` with every other takes quadratic time.
const MOST_COMPARED: usize = 32;

pub(crate) fn abs<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let abs = |part| cx.unary(Head::Abs, part);
    match (u.head(), u.args()) {
        (Head::Product, _) => factor_by_factor(Head::Abs, u, cx),
        (Head::Sum, _)
            if !cx.known(u).is_real()
                && let Some(parts) = complex::explicit_parts(u, cx) =>
        {
            Some(cx.fired("modulus", complex::modulus(parts, cx)))
        }
        (Head::Sum, terms) => {
            let (content, primitive) = cx.primitive(terms);
            (primitive != u).then(|| cx.scale(abs(primitive), content.abs()))
        }
        _ => None,
    }
}

/// Takes out of `abs` or `sign` the factors on which it has a value without itself.
fn factor_by_factor<'a>(head: Head, product: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (mut out, mut within) = (Exprs::new(), Exprs::new());
    for &factor in product.args() {
        let image = cx.unary(head, factor);
        let is_free = match head {
            Head::Abs => {
                !image.has(Kinds::ABS)
                    || image == factor
                    || factor.has(Kinds::ABS) && !image.base().is(Head::Abs)
            }
            _ => image.is(Head::Number),
        };
        if is_free { out.push(image) } else { within.push(factor) }
    }
    (!out.is_empty())
        .then(|| cx.mul(cx.product(out), cx.unary(head, cx.sorted(Head::Product, &within))))
}

pub(crate) fn sign<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let signs = cx.signs(u);
    for (class, value) in [(Signs::NEGATIVE, -1), (Signs::ZERO, 0), (Signs::POSITIVE, 1)] {
        if signs & Signs::REAL == class {
            return Some(cx.int(value));
        }
    }
    let sign = |part| cx.unary(Head::Sign, part);
    let is_real = |part| cx.known(part).is_real();
    match (u.head(), u.args()) {
        // A function with a real domain states that more briefly than conditions would.
        (head, &[a])
            if head.definition().has_sign_of_operand()
                && head.definition().real_domain.is_empty()
                && is_real(a) =>
        {
            Some(sign(a))
        }
        (Head::Pow, &[base, n])
            if is_real(base)
                && let Some(n) = n.small_integer() =>
        {
            Some(cx.powi(sign(base), 2 - n.rem_euclid(2)))
        }
        (Head::Product, factors) if factors.iter().all(|&factor| is_real(factor)) => {
            factor_by_factor(Head::Sign, u, cx)
        }
        (Head::Sum, terms) => {
            let (content, primitive) = cx.primitive(terms);
            (primitive != u).then(|| cx.mul(sign(cx.number(content)), sign(primitive)))
        }
        _ => None,
    }
}

/// `min` or `max`, without the operands that another is known to beat.
pub(crate) fn extreme<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let mut operands: Exprs = args.iter().flat_map(|arg| arg.operands(head)).copied().collect();
    operands.order();
    operands.dedup();
    let no_better = if head == Head::Min { Signs::NONNEGATIVE } else { Signs::NONPOSITIVE };
    let loses = |a: Expr<'a>, b: Expr<'a>| cx.is(cx.sub(a, b), no_better);
    let mut kept = Exprs::new();
    for operand in operands {
        let recent = kept.len().saturating_sub(MOST_COMPARED);
        if !kept[recent..].iter().any(|&rival| loses(operand, rival)) {
            let rivals: Exprs =
                kept.drain(recent..).filter(|&rival| !loses(rival, operand)).collect();
            kept.extend(rivals.into_iter().chain([operand]));
        }
    }
    match kept[..] {
        // Of a lone operand, nothing else records that it must be real.
        [only] if args.len() > 1 || cx.known(only).is_real() => only,
        _ => cx.node(head, &kept),
    }
}
