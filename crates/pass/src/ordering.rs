//! The order of real values, by exact comparison.

use simplify_expr::{Expr, Head};

use crate::Context;

/// Whether `a <= b` or, if not that, `b <= a`. `None` if neither is proven.
fn is_in_order<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<bool> {
    if let (Some(a), Some(b)) = (a.number(), b.number()) {
        return Some(a <= b);
    }
    let is_proven = |pair| cx.apply(Head::LessEq, pair).is(Head::True);
    let pairs = [[a, b], [b, a]];
    if is_proven(&pairs[0]) { Some(true) } else { is_proven(&pairs[1]).then_some(false) }
}

/// The places of the values from the least up. It is a merge sort, which can stop at the first
/// comparison that stays open.
pub fn order<'a>(values: &[Expr<'a>], cx: &Context<'a>) -> Option<Vec<usize>> {
    if values.len() < 2 {
        return Some((0..values.len()).collect());
    }
    let half = values.len() / 2;
    let mut left = order(&values[..half], cx)?.into_iter().peekable();
    let mut right = order(&values[half..], cx)?.into_iter().map(|place| place + half).peekable();
    let mut merged = Vec::with_capacity(values.len());
    while let (Some(&a), Some(&b)) = (left.peek(), right.peek()) {
        merged.extend(if is_in_order(values[a], values[b], cx)? {
            left.next()
        } else {
            right.next()
        });
    }
    merged.extend(left.chain(right));
    Some(merged)
}
