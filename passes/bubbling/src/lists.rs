//! The operations that take a list as a whole.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::{Integer, Rational};
use simplify_pass::{Context, Draws};

use crate::bubbler::{is_undone, left_undone};
use crate::{Bubbled, misfit, sorting, statistics, within_limit};

pub(crate) fn aggregate<'a>(expr: Expr<'a>, args: &[Expr<'a>], cx: &Context<'a>) -> Bubbled<'a> {
    use Head::*;
    if args.iter().any(|&arg| is_undone(arg)) {
        return Ok(
            of_sequence(expr.head(), args, cx).unwrap_or_else(|| left_undone(expr, args, cx))
        );
    }
    let lists = if expr.is(Element) { &args[..1] } else { args };
    // Only an operation that has no value gives a scalar where a list was due.
    if !lists.iter().all(|list| list.is(List)) {
        return Ok(if matches!(expr.head(), Min | Max) {
            cx.with_needs(cx.with_args(expr, args))
        } else {
            cx.constant(Undef)
        });
    }
    let elements = args[0].args();
    if lists.iter().any(|list| list.args().len() != elements.len()) {
        return Err(misfit(expr));
    }
    Ok(match (expr.head(), &args[1..]) {
        (Dim, _) => cx.int(elements.len() as i64),
        (RangeSum, _) => cx.node(Sum, elements),
        (RangeProduct, _) => cx.node(Product, elements),
        (Sort, _) => sorting::sorted(elements, cx).unwrap_or_else(|| left_undone(expr, args, cx)),
        (Element, &[place]) => element(elements, place, cx),
        (Element, &[from, to]) => {
            slice(elements, [from, to], cx).unwrap_or_else(|| left_undone(expr, args, cx))
        }
        _ if elements.is_empty() => cx.constant(Undef),
        (Min | Max, _) => cx.with_needs(cx.node(expr.head(), elements)),
        (head, weights) => {
            statistics::of(head, elements, weights.first().map(|list| list.args()), cx)
        }
    })
}

/// What can be said of a sequence whose length is not known.
fn of_sequence<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (Head::Sequence, &[body, index, length]) = (args[0].head(), args[0].args()) else {
        return None;
    };
    let (body, one) = (cx.with_needs(body), cx.int(1));
    let range = |head| cx.node(head, &[body, index, one, length]);
    let value = match (head, &args[1..]) {
        (Head::Dim, _) => length,
        (Head::RangeSum | Head::RangeProduct, _) => range(head),
        (Head::Mean, []) => cx.node(
            Head::Product,
            &[range(Head::RangeSum), cx.node(Head::Pow, &[length, cx.int(-1)])],
        ),
        (Head::Element, &[place]) => {
            let is_within =
                [[one, place], [place, length]].map(|pair| cx.node(Head::LessEq, &pair));
            let conditions = [cx.node(Head::IsInteger, &[place]), is_within[0], is_within[1]];
            cx.scoped(cx.substitute(body, index, place), &conditions)
        }
        _ => return None,
    };
    Some(cx.scoped(cx.with_needs(value), &cx.range_conditions(one, length)))
}

pub(crate) fn element<'a>(elements: &[Expr<'a>], place: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (place, conditions) = cx.reduce(place).scope();
    if place.is(Head::Number) || elements.is_empty() {
        let found = place
            .small_integer()
            .and_then(|n| elements.get(usize::try_from(n).ok()?.checked_sub(1)?));
        return cx.scoped(found.copied().unwrap_or(cx.constant(Head::Undef)), conditions);
    }
    let branch = |(&element, n)| [element, cx.node(Head::Equal, &[place, cx.int(n)])];
    let choice =
        cx.node(Head::Piecewise, &elements.iter().zip(1..).flat_map(branch).collect::<Exprs>());
    cx.scoped(cx.with_needs(choice), conditions)
}

/// Both ends are included, and lie within the list. `None` if one depends on a symbol.
fn slice<'a>(elements: &[Expr<'a>], ends: [Expr<'a>; 2], cx: &Context<'a>) -> Option<Expr<'a>> {
    let [from, to] = ends.map(|end| cx.reduce(end));
    require(from.is_constant() && to.is_constant())?;
    let place = |end: Expr<'a>| usize::try_from(end.small_integer()?).ok();
    let part = || elements.get(place(from)?.checked_sub(1)?..place(to)?);
    Some(part().map_or(cx.constant(Head::Undef), |part| cx.node(Head::List, part)))
}

/// `randintnorep(low, high, count)` and its draw: the start of a Fisher-Yates shuffle.
pub(crate) fn distinct_integers<'a>(
    expr: Expr<'a>,
    args: &[Expr<'a>],
    cx: &Context<'a>,
) -> Bubbled<'a> {
    let args: Exprs = args.iter().map(|&arg| cx.reduce(arg)).collect();
    if args.iter().any(|arg| arg.has(Kinds::VARYING)) {
        return Ok(left_undone(expr, &args, cx));
    }
    let integer = |place: usize| args[place].number().filter(|n| n.is_integer());
    let (Some(low), Some(high), Some(count), Some(key)) =
        (integer(0), integer(1), integer(2), args[3].number())
    else {
        return Ok(cx.constant(Head::Undef));
    };
    let choices = high - low + Rational::ONE;
    if count.is_negative() || *count > choices {
        return Ok(cx.constant(Head::Undef));
    }
    let count = within_limit(count.to_i64(), cx)? as i64;
    // Each draw is scaled, and kept twice.
    cx.fuel().burn((count as u64).saturating_mul(500 + choices.bits() + low.bits()))?;
    // Only the places that a swap has touched are stored.
    let (mut draws, mut moved) =
        (Draws::keyed_by(key, 0), FxHashMap::<Integer, Integer>::default());
    let next = |taken: i64| {
        let first = Integer::from(taken);
        let place = (draws.draw() * (&choices - &taken.into())).floor() + &first;
        let replacement = moved.get(&first).cloned().unwrap_or(first);
        cx.number(Rational::from(moved.insert(place.clone(), replacement).unwrap_or(place)) + low)
    };
    Ok(cx.node(Head::List, &(0..count).map(next).collect::<Exprs>()))
}
