//! `expanded` and `factored`.

use rustc_hash::FxHashSet;
use simplify_algebra::{Basis, Ring};
use simplify_expr::{Expr, Head};
use simplify_number::{Budget, Rational};

use super::{arithmetic, value, without_sign};
use crate::finding::Reason;
use crate::matching::Matcher;

const STEPS_OF_FACTORING: u64 = 200_000;

/// No sum is multiplied, negated or raised to a power, and no two terms are alike. A denominator
/// may stay as it is.
pub(super) fn expanded<'a>(scalar: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let is_sum = |part: &Expr<'a>| part.is(Head::Add);
    let mut complaint = None;
    scalar.walk_as(|node| {
        let is_closed = match (node.head(), node.args()) {
            (Head::Mul | Head::Neg, parts) => parts.iter().any(is_sum),
            (Head::Pow, [base, n]) => {
                n.small_integer().is_some_and(|n| n > 0)
                    && matches!(base.head(), Head::Add | Head::Mul | Head::Neg)
            }
            _ => false,
        };
        let own = match is_closed {
            true => Some(Reason("`{}` is not multiplied out", Some(node))),
            false => like_terms(node, matcher),
        };
        complaint = complaint.or(own);
        match node.head() {
            Head::Div => Some(matcher.cx.node(Head::Row, &[node.arg(0)])),
            Head::Add | Head::Neg | Head::Mul => Some(node),
            _ => None,
        }
    });
    complaint
}

fn like_terms<'a>(sum: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let mut kinds = FxHashSet::default();
    let mut terms =
        sum.is(Head::Add).then(|| sum.args().iter().filter_map(|&term| value(term, matcher)))?;
    (terms.any(|term| !kinds.insert(matcher.cx.term(Rational::ONE, term.factors()))))
        .then_some(Reason("`{}` has like terms", Some(sum)))
}

/// It is a product of powers, over another, and no sum among those splits over the integers.
pub(super) fn factored<'a>(scalar: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let mut complaint = None;
    scalar.walk(|node| {
        if node.is(Head::Add) && complaint.is_none() {
            complaint = like_terms(node, matcher).or_else(|| splits(node, matcher));
        }
        match node.head() {
            Head::Pow => without_sign(node.arg(1)).is_integer(),
            head => matches!(head, Head::Neg | Head::Mul | Head::Div),
        }
    });
    complaint
}

fn splits<'a>(sum: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let cx = matcher.cx;
    let reduced = value(sum, matcher).filter(|value| !value.is_constant())?;
    let budget = Budget::new(STEPS_OF_FACTORING, cx.fuel());
    let split = || {
        let ring = Ring::new(&[reduced], Basis::OPAQUE, &budget, cx).ok()?;
        let (factors, is_complete) = ring.convert(reduced).ok()?.split(&budget);
        is_complete.then(|| ring.powers(&factors))
    };
    let Some((content, powers)) = split() else {
        return Some(Reason("`{}` is too large to be shown irreducible", Some(sum)));
    };
    // `x/2 + 1` may stay, as `x + 1/2` may.
    let has_fractions = arithmetic(sum)
        .iter()
        .any(|part| part.is(Head::Div) || part.number().is_some_and(|n| !n.is_integer()));
    let has_content =
        !content.numerator().abs().is_one() && (content.is_integer() || !has_fractions);
    let above = powers.iter().map(|(_, n)| n.max(&0)).sum::<i64>();
    (has_content || above > 1).then_some(Reason("`{}` has factors", Some(sum)))
}
