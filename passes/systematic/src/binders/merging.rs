//! Sums and products over ranges that stay undone join where they meet, which lets terms cancel.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_pass::Context;

/// Each is compared with all the others.
const MOST_COMPARED: usize = 32;

/// A reduced sum or product with two of its ranges joined, unreduced.
pub(crate) fn merged<'a>(whole: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    // Two series may each diverge where their difference does not.
    require(!whole.has(Kinds::INFINITE))?;
    let is_sum = match whole.head() {
        Head::Sum => true,
        Head::Product => false,
        _ => return None,
    };
    // A range, with its rational multiple in a sum or its integer exponent in a product.
    let weighted = |(place, part): (usize, &Expr<'a>)| match (is_sum, part.factors()) {
        (true, &[range]) if range.is(Head::RangeSum) => {
            Some((place, range, cx.number(part.coefficient().clone())))
        }
        (false, _) if part.base().is(Head::RangeProduct) && cx.exponent(*part).is_integer() => {
            Some((place, part.base(), cx.exponent(*part)))
        }
        _ => None,
    };
    let weigh = |u, weight| cx.node(if is_sum { Head::Product } else { Head::Pow }, &[u, weight]);
    let ranges: Vec<_> =
        whole.args().iter().enumerate().filter_map(weighted).take(MOST_COMPARED).collect();
    let mut pairs = ranges.iter().flat_map(|a| ranges.iter().map(move |b| (a, b)));
    pairs.find_map(|(&(first, a, v), &(second, b, w))| {
        let (&[f, index, low, high], &[g, other, start, end]) = (a.args(), b.args()) else {
            return None;
        };
        require(first != second && index == other)?;
        let over = |body, from, to| cx.with_args(a, &[body, index, from, to]);
        let after = |u| cx.add(u, cx.int(1));
        let is_in_order = |u, v| cx.is(cx.sub(v, u), Signs::NONNEGATIVE);
        let cancels = f == g && cx.add(v, w).is_zero();
        let joined = if [low, high] == [start, end] {
            over(cx.node(whole.head(), &[weigh(f, v), weigh(g, w)]), low, high)
        } else if f == g && v == w && after(high) == start {
            weigh(over(f, low, end), v)
        } else if cancels && low == start && is_in_order(end, high) {
            weigh(over(f, after(end), high), v)
        } else if cancels && high == end && is_in_order(low, start) {
            weigh(over(f, low, cx.sub(start, cx.int(1))), v)
        } else {
            return None;
        };
        let others =
            whole.args().iter().enumerate().filter(|(place, _)| ![first, second].contains(place));
        Some(
            cx.node(
                whole.head(),
                &others.map(|(_, &part)| part).chain([joined]).collect::<Exprs>(),
            ),
        )
    })
}
