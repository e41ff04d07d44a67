//! Roots of sums that have roots in them.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::{Integer, Rational, primes};
use simplify_pass::Context;

use crate::search::Search;

const MOST_TERMS: usize = 400;
/// Each level takes three roots of the level below.
const MOST_LEVELS: u32 = 5;
const MOST_DEGREE: i64 = 12;

fn is_square_root(factor: Expr<'_>) -> bool {
    factor.is(Head::Pow)
        && factor.arg(1).number().is_some_and(|r| r.denominator() == Integer::from(2))
}

/// How deeply roots are nested.
fn nesting(expr: Expr<'_>) -> u32 {
    let own = u32::from(expr.is(Head::Pow) && !expr.arg(1).is_integer());
    if expr.has(Kinds::ROOT) {
        own + expr.args().iter().map(|&arg| nesting(arg)).max().unwrap_or(0)
    } else {
        0
    }
}

/// A number of the form `a + b*root`, where `a` and `b` are free of the square root.
struct Surd<'a> {
    a: Expr<'a>,
    b: Expr<'a>,
    root: Expr<'a>,
}

impl<'a> Surd<'a> {
    /// Splits an expanded sum at `i`, or else at its most nested root, or at its greatest prime.
    fn of(sum: Expr<'a>, cx: &Context<'a>) -> Option<Self> {
        let factors = || sum.factors_of_terms().copied();
        let deepest = || {
            factors()
                .filter(|&f| is_square_root(f))
                .max_by_key(|&f| (nesting(f), !f.base().is(Head::Number), f.size()))
        };
        let mut root = factors()
            .find(|factor| factor.is(Head::I))
            .or_else(|| Some(cx.sqrt(deepest()?.base())))?;
        let prime = root
            .base()
            .number()
            .and_then(|n| primes::split(&n.numerator(), cx.fuel()).pop())
            .map(|(prime, _)| prime);
        if let Some(prime) = &prime {
            root = cx.sqrt(cx.number(prime.clone().into()));
        }
        let has_root = |term: &Expr<'a>| {
            term.factors().iter().any(|&factor| match (&prime, factor.base().number()) {
                (Some(prime), Some(n)) => {
                    is_square_root(factor) && n.numerator().div_exact(prime).is_some()
                }
                _ => factor == root || is_square_root(factor) && factor.base() == root.base(),
            })
        };
        let (with, without): (Exprs, Exprs) = sum.terms().iter().copied().partition(has_root);
        let b = cx.expand(cx.sum(with.iter().map(|&term| cx.div(term, root))), MOST_TERMS)?;
        Some(Self { a: cx.sum(without), b, root })
    }

    /// `a^2 - b^2*root^2`.
    fn norm(&self, cx: &Context<'a>) -> Option<Expr<'a>> {
        cx.expand(cx.sub(cx.powi(self.a, 2), cx.powi(cx.mul(self.b, self.root), 2)), MOST_TERMS)
    }
}

/// The same root, less nested.
pub(super) fn root<'a>(search: &Search<'_, 'a>, power: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, base, r) = (search.cx, power.base(), power.arg(1).number()?);
    let degree = r.denominator().to_i64().filter(|degree| (2..=MOST_DEGREE).contains(degree))?;
    require(base.has(Kinds::SUM) && base.has(Kinds::ROOT | Kinds::COMPLEX) && base.size() < 200)?;
    let base = cx.expand(simplify_algebra::rationalised(base, cx), MOST_TERMS)?;
    let (root, taken) = match degree % 2 {
        0 => (square_root(search, base, MOST_LEVELS)?, 2),
        _ => (odd_root(base, degree, cx)?, degree),
    };
    Some(search.best(cx.pow(root, cx.number(r * &taken.into()))))
}

/// `sqrt(a + b*t) = sqrt((a + n)/2) + sign(b)*sqrt((a - n)/2)`, where `n^2 = a^2 - b^2*t^2`.
/// `None` unless the result has fewer levels of roots than the plain root has.
fn square_root<'a>(search: &Search<'_, 'a>, u: Expr<'a>, levels: u32) -> Option<Expr<'a>> {
    let cx = search.cx;
    if !u.is(Head::Sum) {
        return (!u.has(Kinds::ROOT)).then(|| cx.sqrt(u));
    }
    require(levels > 0 && search.affords(u))?;
    if !u.has(Kinds::ROOT | Kinds::COMPLEX) {
        let root = search.best(cx.sqrt(u));
        return (!root.has(Kinds::ROOT)).then_some(root);
    }
    if !cx.meaning().is_real && cx.is(u, Signs::NEGATIVE) {
        return Some(cx.times_i(square_root(search, cx.neg(u), levels)?));
    }
    let surd = Surd::of(u, cx)?;
    let (norm, Surd { a, b, root }) = (surd.norm(cx)?, &surd);
    let is_complex = root.is(Head::I);
    if !is_complex
        && cx.is(norm, Signs::NEGATIVE)
        && u.is_constant()
        && cx.is(*root, Signs::POSITIVE)
    {
        // `sqrt(u) = sqrt(u*t)/sqrt(t)`, and the norm of `u*t` is positive.
        let turned = square_root(search, cx.expand(cx.mul(u, *root), MOST_TERMS)?, levels - 1)?;
        return cx.expand(cx.div(turned, cx.sqrt(*root)), MOST_TERMS);
    }
    let n = multiple_of_a_root(norm, *a, cx).or_else(|| square_root(search, norm, levels - 1))?;
    let (n, is_ordered) = if is_complex { (n, true) } else { without_abs(n, cx) };
    // The root of the norm must lie in the field of `a` and `b`, or nothing gets simpler.
    require(is_within(n, [*a, *b]) && cx.known(n).is_real() && cx.known(*a).is_real())?;
    let sign = weak_sign(if is_complex { *b } else { cx.mul(*b, *root) }, is_complex, cx)?;
    let half = |n| cx.expand(cx.scale(cx.add(*a, n), Rational::HALF), MOST_TERMS);
    let (p, q) = (half(n)?, half(cx.neg(n))?);
    let q = if is_complex { cx.neg(q) } else { q };
    require(is_complex || cx.is(p, Signs::NONNEGATIVE) && cx.is(q, Signs::NONNEGATIVE))?;
    let [first, second] =
        [p, q].map(|part| square_root(search, part, levels - 1).unwrap_or_else(|| cx.sqrt(part)));
    let second = cx.scale(if is_complex { cx.times_i(second) } else { second }, sign.into());
    let result = cx.expand(cx.add(first, second), MOST_TERMS)?;
    let result = if is_ordered { result } else { cx.unary(Head::Abs, result) };
    (nesting(result) <= nesting(u).max(1) + u32::from(levels == MOST_LEVELS)).then_some(result)
}

/// `n` up to its sign, which only swaps the two roots; and whether that sign is kept.
fn without_abs<'a>(n: Expr<'a>, cx: &Context<'a>) -> (Expr<'a>, bool) {
    let bare = |&factor: &Expr<'a>| factor.operand_of(Head::Abs).unwrap_or(factor);
    let signed = cx.product(n.operands(Head::Product).iter().map(bare));
    (signed, signed == n)
}

/// 1 or -1, for what keeps to one side of 0. Unless that must be strict, it may be 0.
fn weak_sign<'a>(u: Expr<'a>, is_strict: bool, cx: &Context<'a>) -> Option<i64> {
    let zero = if is_strict { Signs::empty() } else { Signs::ZERO };
    [(1, Signs::POSITIVE), (-1, Signs::NEGATIVE)]
        .into_iter()
        .find_map(|(sign, side)| cx.is(u, side | zero).then_some(sign))
}

/// The root of a sum, if it is a rational multiple of a nested root that `within` has.
fn multiple_of_a_root<'a>(
    square: Expr<'a>,
    within: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let root = Some(square).filter(|square| square.is(Head::Sum)).map(|square| cx.sqrt(square))?;
    let &[factor] = root.factors() else { return None };
    within.terms().iter().any(|term| term.factors().contains(&factor)).then_some(root)
}

/// Whether the roots of numbers in `n` have only primes that some root of the `field` has.
fn is_within<'a>(n: Expr<'a>, field: [Expr<'a>; 2]) -> bool {
    let radicands = |expr: Expr<'a>| {
        let mut all = Integer::ONE;
        expr.walk(|node| {
            if let Some(base) = node.base().number().filter(|_| is_square_root(node)) {
                all = all.lcm(&base.numerator());
            }
            node.has(Kinds::ROOT)
        });
        all
    };
    let known = radicands(field[0]).lcm(&radicands(field[1]));
    nesting(n) <= nesting(field[0]).max(nesting(field[1]))
        && (known.div_exact(&radicands(n)).is_some() || !known.is_one())
}

/// The real root `x + y*t` of `a + b*t`, with rational parts. Rounding suggests it; a power checks.
fn odd_root<'a>(u: Expr<'a>, degree: i64, cx: &Context<'a>) -> Option<Expr<'a>> {
    const DENOMINATOR: f64 = 5040.0;
    let Surd { a, b, root } = Surd::of(u, cx)?;
    let (a, b, t) = (a.number()?, b.number()?, root.base().number()?);
    // The content that left the root may be what made the sum a power. Its norm tells.
    let scale = missing_content(&(a * a - b * b * t), degree, cx)?;
    let (a, b, t) = ((a * &scale).to_f64(), (b * &scale).to_f64(), t.to_f64().sqrt());
    require(cx.meaning().is_real || cx.is(u, Signs::POSITIVE))?;
    let [up, down] =
        [a + b * t, a - b * t].map(|value| value.abs().powf(1.0 / degree as f64).copysign(value));
    let rounded = |value: f64| {
        Rational::ratio((value * DENOMINATOR).round() as i64 % (1 << 60), DENOMINATOR as i64)
    };
    let guess = cx.add(
        cx.number(rounded((up + down) / 2.0)),
        cx.scale(root, rounded((up - down) / (2.0 * t))),
    );
    let is_root = cx.expand(cx.powi(guess, degree), MOST_TERMS)? == cx.scale(u, scale.clone());
    is_root.then(|| cx.mul(guess, cx.pow(cx.number(scale), cx.ratio(-1, degree))))
}

/// The least `c` for which `c^2 * norm` is a power of this odd degree.
fn missing_content(norm: &Rational, degree: i64, cx: &Context<'_>) -> Option<Rational> {
    require(!norm.is_zero() && norm.bits() < 64)?;
    primes::exponents([(&norm.abs(), &Rational::ONE)], cx.fuel()).into_iter().try_fold(
        Rational::ONE,
        |content, (prime, count)| {
            let count = count.to_i64()?;
            Some(
                content
                    * Rational::from(prime)
                        .pow((0..degree).find(|k| (2 * k + count) % degree == 0)?),
            )
        },
    )
}

/// `sqrt(u) = sqrt(u*v)/sqrt(v)`, for an earlier nested root whose product with this one denests.
pub(super) fn by_another<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let cx = search.cx;
    let is_nested = |root: &Expr<'a>| {
        is_square_root(*root)
            && root.is_constant()
            && nesting(*root) == 2
            && cx.is(root.base(), Signs::POSITIVE)
    };
    require(is_nested(&kernel))?;
    let earlier = kernels.iter().filter(|other| is_nested(other) && other.base() < kernel.base());
    earlier.map(|other| other.base()).find_map(|v| {
        let both =
            square_root(search, cx.expand(cx.mul(kernel.base(), v), MOST_TERMS)?, MOST_LEVELS - 1)?;
        Some(cx.pow(cx.div(both, cx.sqrt(v)), cx.scale(kernel.arg(1), 2.into())))
    })
}

/// A real constant with nested roots as the root of its square.
pub(super) fn under_one_root<'a>(search: &Search<'_, 'a>, u: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    require(u.is_constant() && !u.has(Kinds::FUNCTION) && u.size() < 60 && nesting(u) == 2)?;
    let sign = cx.unary(Head::Sign, u).number()?;
    let square = cx.expand(simplify_algebra::rationalised(cx.powi(u, 2), cx), MOST_TERMS)?;
    (square.size() < u.size()).then(|| cx.scale(cx.sqrt(square), sign.clone()))
}
