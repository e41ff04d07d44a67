//! `lowest-terms`, `single-fraction`, `rational-denominator` and `number`.

use simplify_algebra::{Basis, Ring};
use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Budget;

use super::{arithmetic, value, without_sign};
use crate::finding::Reason;
use crate::matching::Matcher;

const STEPS_OF_FACTORING: u64 = 200_000;

/// What it divides by, with a bar or with a negative exponent.
fn divisor(part: Expr<'_>) -> Option<Expr<'_>> {
    match part.head() {
        Head::Div => Some(part.arg(1)),
        Head::Pow => {
            part.arg(1).is(Head::Neg).then(|| part.arg(0)).filter(|base| !base.is(Head::E))
        }
        _ => None,
    }
}

/// Whether it divides, anywhere but in an exponent or a function.
fn has_fraction(expr: Expr<'_>) -> bool {
    let mut is_found = false;
    expr.walk_as(|node| {
        is_found |= divisor(node).is_some();
        match node.head() {
            Head::Pow => {
                is_found |= has_fraction(node.arg(0));
                None
            }
            head => matches!(head, Head::Add | Head::Neg | Head::Mul).then_some(node),
        }
    });
    is_found
}

/// No fraction holds another or a decimal, is over 1, or has a factor on both sides of its bar.
pub(super) fn lowest_terms<'a>(scalar: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    scalar.subtrees().filter(|part| part.is(Head::Div)).find_map(|fraction| {
        let is_decimal = |part: &Expr<'a>| part.number().is_some_and(|n| !n.is_integer());
        let is_compound =
            |side: &Expr<'a>| has_fraction(*side) || arithmetic(*side).iter().any(is_decimal);
        let sentence = match fraction.args() {
            sides if sides.iter().any(is_compound) => "`{}` has a fraction within it",
            &[_, bottom] if without_sign(bottom).is_one() => "`{}` need not be a fraction",
            &[_, bottom] if bottom.is(Head::Neg) => "`{}` has a minus below the bar",
            &[top, bottom] if share_a_factor(top, bottom, matcher)? => "`{}` can be cancelled",
            _ => return None,
        };
        Some(Reason(sentence, Some(fraction)))
    })
}

fn share_a_factor<'a>(top: Expr<'a>, bottom: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<bool> {
    let cx = matcher.cx;
    let value = |side: Expr<'a>| value(side, matcher).or(side.number().map(|_| side));
    let (sides, budget) =
        ([value(top)?, value(bottom)?], Budget::new(STEPS_OF_FACTORING, cx.fuel()));
    let ring = Ring::new(&sides, Basis::OPAQUE, &budget, cx).ok()?;
    let split = |side| Some(ring.powers(&ring.convert(side).ok()?.split(&budget).0));
    let ((m, above), (n, below)) = (split(sides[0])?, split(sides[1])?);
    let is_above = |(stem, _): &(Expr<'a>, i64)| above.iter().any(|(own, _)| own == stem);
    Some(!m.numerator().gcd(&n.numerator()).is_one() || below.iter().any(is_above))
}

/// It has no fraction, or is one.
pub(super) fn single<'a>(scalar: Expr<'a>, _: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let whole = without_sign(scalar);
    (whole.operands(Head::Div).iter().any(|&side| has_fraction(side)))
        .then_some(Reason("`{}` is not a single fraction", Some(scalar)))
}

/// Nothing is divided by a root or by `i`, and no root is taken of a fraction.
pub(super) fn rational_denominator<'a>(
    scalar: Expr<'a>,
    _: &Matcher<'_, 'a>,
) -> Option<Reason<'a>> {
    let is_fractional = |exponent: Expr<'a>| {
        let size = without_sign(exponent);
        size.is(Head::Div) && size.is_constant() || size.number().is_some_and(|n| !n.is_integer())
    };
    let is_root = |part: &Expr<'a>| match part.head() {
        Head::Sqrt | Head::Cbrt | Head::Root | Head::I => true,
        head => head == Head::Pow && is_fractional(part.arg(1)),
    };
    let divides_by_root = |part: &Expr<'a>| {
        divisor(*part).is_some_and(|below| is_root(part) || arithmetic(below).iter().any(is_root))
            || is_root(part) && part.args().first().is_some_and(|&radicand| has_fraction(radicand))
    };
    let culprit = scalar.subtrees().find(divides_by_root)?;
    let has_i = culprit.has(Kinds::COMPLEX);
    Some(Reason(
        if has_i { "`{}` divides by `i` or a root" } else { "`{}` divides by a root" },
        Some(culprit),
    ))
}

/// An integer, a decimal, a fraction of integers, a mixed number, a percentage, or a decimal times
/// a power of ten.
pub(super) fn number<'a>(scalar: Expr<'a>, _: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let is_whole = |part: Expr<'a>| without_sign(part).is_integer();
    let is_fraction =
        |part: Expr<'a>| part.is(Head::Div) && part.args().iter().all(|&own| is_whole(own));
    let size = without_sign(scalar);
    let size = size.operand_of(Head::Percent).map_or(size, without_sign);
    let is_number = match (size.head(), size.args()) {
        (Head::Add, &[whole, part]) => whole.is_integer() && is_fraction(part),
        (Head::Mul, &[digits, power]) => {
            without_sign(digits).is(Head::Number)
                && power.is(Head::Pow)
                && power.arg(0).small_integer() == Some(10)
                && is_whole(power.arg(1))
        }
        _ => size.is(Head::Number) || is_fraction(size),
    };
    (!is_number).then_some(Reason("`{}` is not written as a number", Some(scalar)))
}
