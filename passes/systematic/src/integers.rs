//! Rounding, counting and divisibility.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_number::{Integer, Rational, work};
use simplify_pass::Context;

use crate::most_bits;

/// Integers up to this size are exact in an `f64`.
const EXACT_IN_F64: f64 = (1u64 << 53) as f64;

fn undef<'a>(cx: &Context<'a>) -> Expr<'a> {
    cx.constant(Head::Undef)
}

/// Whether an operand that must be an integer is a number that is none.
fn is_fraction(u: Expr<'_>) -> bool {
    u.is(Head::Number) && !u.is_integer()
}

/// Euclidean division. `None` for a zero divisor, or if the request is halted.
fn quotient(a: &Integer, b: &Integer, cx: &Context<'_>) -> Option<(Integer, Integer)> {
    cx.fuel().burn(work::division(a.bits().saturating_sub(b.bits()), b.bits())).ok()?;
    a.div_rem(b)
}

pub(crate) fn floor<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if let Some(value) = u.number() {
        return Some(cx.number(quotient(&value.numerator(), &value.denominator(), cx)?.0.into()));
    }
    let known = cx.known(u);
    if known.is_integer || known.is(Signs::NONREAL) {
        return Some(if known.is_integer { u } else { undef(cx) });
    }
    let floors = known.bounds.floor();
    if floors.lo == floors.hi && floors.lo.abs() < EXACT_IN_F64 {
        return Some(cx.int(floors.lo as i64));
    }
    // Bounds are closed, so an open end at an integer takes a comparison.
    if floors.hi - floors.lo == 1.0
        && floors.lo.abs() < EXACT_IN_F64
        && cx.is(cx.sub(u, cx.int(floors.hi as i64)), Signs::NEGATIVE)
    {
        return Some(cx.int(floors.lo as i64));
    }
    if u.is_constant()
        && let Some(value) = simplify_eval::floor(u, cx.meaning(), cx.fuel())
    {
        return Some(cx.number(value.into()));
    }
    let (whole, rest): (Exprs, Exprs) =
        u.terms().iter().copied().partition(|&term| cx.known(term).is_integer);
    (!whole.is_empty()).then(|| cx.add(cx.sum(whole), cx.unary(Head::Floor, cx.sum(rest))))
}

/// `round(u, n) = floor(u*10^n + 1/2)/10^n`, if that floor is known.
pub(crate) fn round<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (u, places) = (args[0], args.get(1).copied().unwrap_or(cx.int(0)));
    let known = cx.known(u);
    if is_fraction(places) || known.is(Signs::NONREAL) {
        return Some(undef(cx));
    }
    if known.is_integer && cx.is(places, Signs::NONNEGATIVE) {
        return Some(u);
    }
    let scale = cx.fuel().pow(&10.into(), &places.number()?.to_integer()?, most_bits(cx))?;
    let floor =
        cx.unary(Head::Floor, cx.add(cx.scale(u, scale.clone()), cx.number(Rational::HALF)));
    match floor.number() {
        Some(floor) => Some(cx.number(cx.fuel().mul(floor, &scale.recip()).ok()?)),
        None => (args.len() == 2 && places.is_zero()).then(|| cx.node(Head::Round, &[u])),
    }
}

/// `n*(n - 1)*...`, of `count` factors, unless it is too large.
fn falling(n: &Rational, count: i64, cx: &Context<'_>) -> Option<Rational> {
    let bits = n.bits().max(count.max(1).ilog2().into()) + n.denominator().bits();
    let total = bits.checked_mul(count as u64).filter(|&total| total <= most_bits(cx))?;
    Some(match n.to_i64() {
        Some(n) if (0..count).contains(&n) => Rational::ZERO,
        Some(n) if n >= count => {
            cx.fuel().burn(work::product(total / 2, total)).ok()?;
            Integer::range_product(n - count + 1, n).into()
        }
        _ => {
            let (top, step) = (n.numerator(), n.denominator());
            let cancelling = if step.is_one() { 0 } else { work::gcd(total, total / 4) };
            cx.fuel().burn(count as u64 * work::product(total / 2, bits) + cancelling).ok()?;
            let tops = (0..count).fold(Integer::ONE, |all, j| all * (&top - &(&step * &j.into())));
            Rational::new(tops, step.pow(count as u32))
        }
    })
}

pub(crate) fn factorial<'a>(n: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if is_fraction(n) || !cx.known(n).may_be(Signs::NONNEGATIVE) {
        return Some(undef(cx));
    }
    falling(n.number()?, n.small_integer()?, cx).map(|value| cx.number(value))
}

/// `binomial(n, k)` or `permute(n, k)`.
pub(crate) fn choose<'a>(
    head: Head,
    n: Expr<'a>,
    k: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let is_negative = |u| cx.is(u, Signs::NEGATIVE);
    if is_fraction(k)
        || head == Head::Permute && (is_fraction(n) || is_negative(n) || is_negative(k))
    {
        return Some(undef(cx));
    }
    let is_natural = |u| cx.known(u).is_integer && cx.is(u, Signs::NONNEGATIVE);
    let left = cx.sub(n, k);
    if is_negative(k) || is_natural(n) && is_negative(left) {
        return Some(cx.int(0));
    }
    if k.is_zero() || k.is_one() {
        return Some(if k.is_zero() { cx.int(1) } else { n });
    }
    if head == Head::Permute && left.is_zero() {
        return Some(cx.unary(Head::Factorial, n));
    }
    // `binomial(n, k) = binomial(n, n - k)` for a natural `n`.
    let is_shorter = left.number().is_some_and(|left| k.number().is_none_or(|k| left < k));
    if head == Head::Binomial && is_shorter && is_natural(n) {
        return Some(cx.apply(head, &[n, left]));
    }
    let count = k.small_integer()?;
    let product = falling(n.number()?, count, cx)?;
    Some(cx.number(if head == Head::Permute {
        product
    } else {
        cx.fuel().mul(&product, &falling(k.number()?, count, cx)?.recip()).ok()?
    }))
}

pub(crate) fn gcd_or_lcm<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let (neutral, absorbing) = if head == Head::Gcd {
        (Integer::ZERO, Integer::ONE)
    } else {
        (Integer::ONE, Integer::ZERO)
    };
    let joined = |a: &Integer, b: &Integer| match head {
        Head::Gcd => cx.fuel().gcd(&a.clone().into(), &b.clone().into()).map(|gcd| gcd.numerator()),
        _ => cx.fuel().lcm(a, b),
    };
    let (mut number, mut others) = (neutral.clone(), Exprs::new());
    for &operand in args.iter().flat_map(|arg| arg.operands(head)) {
        match operand.number().map(Rational::to_integer) {
            Some(Some(n)) if let Ok(both) = joined(&number, &n) => number = both,
            Some(_) => return undef(cx),
            None => others.push(if operand.leads_with_minus() { cx.neg(operand) } else { operand }),
        }
    }
    if others.is_empty() || number == absorbing {
        return cx.number(number.into());
    }
    others.extend((number != neutral).then(|| cx.number(number.into())));
    others.sort();
    others.dedup();
    if let [only] = others[..] { cx.unary(Head::Abs, only) } else { cx.node(head, &others) }
}

/// `quo` or `rem`, Euclidean.
pub(crate) fn divide<'a>(
    head: Head,
    a: Expr<'a>,
    b: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    if is_fraction(a) || is_fraction(b) || b.is_zero() {
        return Some(undef(cx));
    }
    if let (Some(a), Some(b)) = (a.number(), b.number()) {
        let (quotient, remainder) = quotient(&a.numerator(), &b.numerator(), cx)?;
        return Some(cx.number(if head == Head::Quo { quotient } else { remainder }.into()));
    }
    let ratio = cx.div(a, b);
    cx.known(ratio).is_integer.then(|| if head == Head::Quo { ratio } else { cx.int(0) })
}
