//! Splits on the sign of one subject, and joins the branches again.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use crate::search::Search;

const MOST_TERMS: usize = 64;
/// Cases are told apart in expressions of at most so many nodes.
const MOST_NODES: u32 = 200;

/// One form for what an expression is where the subject is positive, and where it is negative.
pub(super) fn by_cases<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    require(expr.size() <= MOST_NODES && !expr.has(Kinds::WHERE | Kinds::LOGIC))?;
    let u = subject(search, expr)?;
    let (abs, sign) = (cx.unary(Head::Abs, u), cx.unary(Head::Sign, u));
    let on_side = |side: i64| {
        let image = |node| {
            (node == abs).then(|| cx.scale(u, side.into())).or((node == sign).then(|| cx.int(side)))
        };
        cx.replace(expr, Kinds::ABS, image)
    };
    let case = |head: Head, side: i64| {
        let condition = cx.apply(head, &[u, cx.int(0)]);
        let value = cx.assuming(condition.operands(Head::And), || cx.reduce(on_side(side)));
        cx.expand(value, MOST_TERMS).filter(|value| !value.is_no_value())
    };
    let (above, below) = (case(Head::GreaterEq, 1)?, case(Head::LessEq, -1)?);
    // The part that the cases share, and the part that changes sign with `u`.
    let [even, odd] =
        [cx.add(above, below), cx.sub(above, below)].map(|twice| cx.scale(twice, Rational::HALF));
    let is_polynomial =
        |value: Expr<'a>| !value.has(Kinds::FUNCTION | Kinds::ROOT | Kinds::DIVISION);
    let joined = match odd {
        _ if odd.is_zero() => above,
        _ if is_polynomial(above) && is_polynomial(below) => {
            let odd = cx.expand(cx.div(cx.mul(odd, abs), u), MOST_TERMS);
            cx.add(even, odd.filter(|odd| !odd.has(Kinds::DIVISION))?)
        }
        _ => Some(above).filter(|&above| {
            cx.is_total(above) && cx.is_total(below) && search.normalised(odd).is_zero()
        })?,
    };
    // `abs(u)` is both `u` and `-u` at 0, but `sign(u)` has a third value there.
    let holds_at_zero = || {
        cx.is(u, Signs::NONZERO)
            || !expr.any(|node| node == sign)
            || vanishes_with(cx.sub(on_side(0), joined), u, cx)
    };
    (cx.is_total(joined) && holds_at_zero()).then_some(joined)
}

/// The operand of an `abs` or `sign` that may cancel, or a difference that orders a long `min` or `max`.
fn subject<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, mut breaks) = (search.cx, Exprs::new());
    if let (Head::Min | Head::Max, [first, .., _, last]) = (expr.head(), expr.args()) {
        let letters = search.survey.letters(expr);
        require(letters.count_ones() == 1)?;
        let gap = Some(cx.sub(*last, *first)).filter(|gap| !gap.is_constant())?;
        return Some(cx.primitive(gap.terms()).1);
    }
    expr.walk(|node| {
        breaks.extend(matches!(node.head(), Head::Abs | Head::Sign).then_some(node));
        node.has(Kinds::ABS)
    });
    let innermost = breaks
        .iter()
        .rfind(|node| !node.arg(0).has(Kinds::ABS) && cx.known(node.arg(0)).is_real())?;
    let letters = search.survey.letters(innermost.arg(0));
    let is_under_even =
        |node: Expr<'a>| matches!(node.head(), Head::CosRad | Head::Cosh) && node.has(Kinds::ABS);
    let has_another =
        breaks.iter().filter(|&&other| search.survey.letters(other) & letters != 0).count() > 1;
    (has_another || expr.any(is_under_even)).then(|| innermost.arg(0))
}

/// Whether `gap` is zero where `u` is, which is linear in its first term.
fn vanishes_with<'a>(gap: Expr<'a>, u: Expr<'a>, cx: &Context<'a>) -> bool {
    let first = u.terms()[0];
    let &[kernel] = first.factors() else { return false };
    let root = cx.scale(cx.sub(first, u), first.coefficient().recip());
    cx.reduce(cx.replace(gap, Kinds::SYMBOL, |node| (node == kernel).then_some(root))).is_zero()
}
