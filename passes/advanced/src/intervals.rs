//! Inequalities: a polynomial one as intervals, and one with a square root by comparing squares.

use simplify_algebra::{Basis, has_no_real_root};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::{Rational, Sorting};
use simplify_pass::Context;

use crate::moves::with_ring;

/// With more roots than this, the inequality is shorter than its intervals.
const MOST_ROOTS: usize = 2;

/// `(x - 1)*(x - 3) < 0` is `x > 1 and x < 3`.
pub(crate) fn solve<'a>(comparison: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let difference = cx.sub(comparison.arg(0), comparison.arg(1));
    let is_polynomial = comparison.arg(0).has(Kinds::SUM) && !difference.has(Kinds::DIVISION);
    require(is_polynomial)?;
    let (t, product) = with_ring(difference, Basis::OPAQUE, cx, |ring, value| {
        Ok((ring.variables() == 1)
            .then(|| (ring.kernel_of(0), ring.product(&value.split(ring.budget()).0))))
    })??;
    require(cx.known(t).is_real() && !t.is_constant())?;
    // Every factor leads with a plus, so it is positive beyond its roots.
    let mut roots: Vec<(Rational, i64)> = Vec::new();
    for factor in product.factors() {
        match factor.base().split_constant() {
            (offset, [term]) if term.factors() == [t] => {
                roots.push((-&(offset / term.coefficient()), factor.integer_exponent()?))
            }
            _ if cx.is(factor.base(), Signs::POSITIVE) || has_no_real_root(factor.base(), cx) => {}
            _ => return None,
        }
    }
    require(roots.len() <= MOST_ROOTS && !product.is_zero())?;
    roots.order();
    let accepted = comparison.head().accepted_signs();
    let side_before = |place: usize| {
        let turns: i64 = roots[place..].iter().map(|root| root.1).sum();
        if (turns % 2 == 0) == product.coefficient().is_positive() {
            Signs::POSITIVE
        } else {
            Signs::NEGATIVE
        }
    };
    let is_closed = accepted.contains(Signs::ZERO);
    let at = |head, place: usize| cx.apply(head, &[t, cx.number(roots[place].0.clone())]);
    let (above, below) =
        if is_closed { (Head::GreaterEq, Head::LessEq) } else { (Head::Greater, Head::Less) };
    let holds = |place| accepted.contains(side_before(place));
    let mut pieces = Exprs::new();
    for place in (0..=roots.len()).filter(|&place| holds(place)) {
        let ends = [
            (place > 0).then(|| at(above, place - 1)),
            (place < roots.len()).then(|| at(below, place)),
        ];
        pieces.push(cx.apply(Head::And, &ends.into_iter().flatten().collect::<Exprs>()));
    }
    let is_lone = |place: &usize| is_closed && !holds(*place) && !holds(place + 1);
    pieces.extend((0..roots.len()).filter(is_lone).map(|place| at(Head::Equal, place)));
    let solved = cx.apply(Head::Or, &pieces);
    (!solved.is(Head::Or) || solved.args().iter().all(|piece| !piece.is(Head::And)))
        .then_some(solved)
}

/// The outcome of comparing `u` with 0, if that is decided.
pub(crate) fn by_sign_of<'a>(u: Expr<'a>, head: Head, cx: &Context<'a>) -> Option<Expr<'a>> {
    Some(cx.apply(head, &[u, cx.int(0)])).filter(|decided| decided.args().is_empty())
}

/// Decides `a*sqrt(u) + b > 0` where `a^2*u > b^2` everywhere, so that it has the sign of `a`. A
/// weak inequality also holds where it holds of a part whose square is at least the other's.
pub(crate) fn by_squares<'a>(comparison: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let difference = Some(cx.sub(comparison.arg(0), comparison.arg(1)))
        .filter(|u| u.has(Kinds::ROOT) && cx.known(*u).is_real())?;
    let product = with_ring(difference, Basis::POWERS, cx, |ring, value| Ok(ring.product(&value)))?;
    let dominant = |&factor: &Expr<'a>| match root_and_rest(factor, cx) {
        Some([root, rest]) if outweighs(root, rest, Signs::POSITIVE, cx) => root,
        _ => factor,
    };
    let same_sign = cx.product(product.operands(Head::Product).iter().map(dominant));
    let compared = |u| by_sign_of(u, comparison.head(), cx);
    if let Some(decided) = compared(same_sign) {
        return Some(decided);
    }
    require(matches!(comparison.head(), Head::GreaterEq | Head::LessEq))?;
    let ([root, rest], holds) = (root_and_rest(difference, cx)?, cx.truth(true));
    let decides = |a, b| compared(a) == Some(holds) && outweighs(a, b, Signs::NONNEGATIVE, cx);
    (decides(root, rest) || decides(rest, root)).then_some(holds)
}

/// The first term of a sum that has the square root of something varying, and the other terms.
fn root_and_rest<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<[Expr<'a>; 2]> {
    let is_root =
        |root: &Expr<'a>| root.rational_exponent() == Some(&Rational::HALF) && !root.is_constant();
    let terms = sum.is(Head::Sum).then(|| sum.args())?;
    let &root = terms.iter().find(|term| term.factors().iter().any(is_root))?;
    Some([root, cx.sub(sum, root)])
}

/// Whether both are real, and `a^2 - b^2` has one of these signs.
fn outweighs<'a>(a: Expr<'a>, b: Expr<'a>, signs: Signs, cx: &Context<'a>) -> bool {
    const MOST_TERMS: usize = 32;
    let gap = || cx.expand(cx.sub(cx.powi(a, 2), cx.powi(b, 2)), MOST_TERMS);
    cx.known(a).is_real() && cx.known(b).is_real() && gap().is_some_and(|gap| cx.is(gap, signs))
}
