//! A statement in one symbol, tried at each point where its truth can change, and between those.

use std::cmp::Ordering;

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_pass::Context;

use super::signs::{comparisons, factored};

const MOST_TERMS: usize = 64;
const MOST_PIECES: usize = 64;
const MOST_ROOTS: usize = 24;

/// Where a statement is true.
pub(super) enum Truth<'a> {
    Nowhere,
    At(Expr<'a>),
}

/// Examines a reduced scope that has no symbol but `x`. `None` if that shows nothing.
pub(super) fn examine<'a>(scope: Expr<'a>, x: Expr<'a>, cx: &Context<'a>) -> Option<Truth<'a>> {
    let (value, stated) = scope.scope();
    let scope = cx.scoped(value, &[stated, &cx.settle(&cx.needs(scope))?].concat());
    let (mut points, mut is_complete) = (Exprs::new(), cx.known(x).is_real());
    for (_, powers) in factored(&pieces(&comparisons(scope)?, cx)?, cx)? {
        for (stem, _) in powers {
            let found = roots(stem, x, cx);
            is_complete &= found.is_some() && cx.known(stem).is_real();
            points.extend(found.into_iter().flatten());
        }
    }
    require(points.len() <= MOST_ROOTS)?;
    if cx.known(x).is_real() {
        points.retain(|point| !cx.is(*point, Signs::NONREAL));
        match in_order(&points, cx) {
            Some(sorted) => points = with_points_between(&sorted, cx),
            None => is_complete = false,
        }
    }
    for point in points {
        match truth_at(scope, x, point, cx) {
            Some(true) if cx.known(point).is_real() || !cx.known(x).is_real() => {
                return Some(Truth::At(point));
            }
            Some(false) => {}
            _ => is_complete = false,
        }
    }
    is_complete.then_some(Truth::Nowhere)
}

/// What the comparisons subtract, with `abs(u)` as `u` and as `-u`; and each such `u`.
fn pieces<'a>(atoms: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    let mut pending: Exprs = atoms.iter().map(|atom| cx.sub(atom.arg(0), atom.arg(1))).collect();
    let mut done = Exprs::new();
    for _ in 0..MOST_PIECES {
        let Some(piece) = pending.pop() else { return Some(done) };
        let mut inner = piece.subtrees().filter_map(|node| node.operand_of(Head::Abs));
        let Some(u) = inner.find(|&u| cx.known(u).is_real()) else {
            done.push(piece);
            continue;
        };
        let with = |image| {
            let is_it = |node: Expr<'a>| (node.operand_of(Head::Abs) == Some(u)).then_some(image);
            cx.reduce(cx.replace(piece, Kinds::ABS, is_it))
        };
        pending.extend([u, with(u), with(cx.neg(u))]);
    }
    None
}

/// The roots of a polynomial in `x` of at most the second degree; only real ones if `x` is real.
fn roots<'a>(polynomial: Expr<'a>, x: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    let mut coefficients = [cx.int(0); 3];
    for &term in cx.expand(polynomial, MOST_TERMS)?.terms() {
        let (degree, coefficient) = (0..3)
            .map(|degree| (degree, cx.div(term, cx.powi(x, degree as i64))))
            .find(|(_, coefficient)| coefficient.is_constant())?;
        coefficients[degree] = cx.add(coefficients[degree], coefficient);
    }
    match coefficients {
        [_, b, a] if a.is_zero() && b.is_zero() => Some(Exprs::new()),
        [c, b, a] if a.is_zero() => {
            cx.is(b, Signs::NONZERO).then(|| Exprs::from_slice(&[cx.neg(cx.div(c, b))]))
        }
        [c, b, a] => {
            require(cx.is(a, Signs::NONZERO))?;
            let discriminant = cx.sub(cx.powi(b, 2), cx.scale(cx.mul(a, c), 4.into()));
            if cx.is(discriminant, Signs::NEGATIVE) && cx.known(x).is_real() {
                return Some(Exprs::new());
            }
            require(cx.is(discriminant, Signs::NONNEGATIVE) || !cx.meaning().is_real)?;
            let root = cx.sqrt(discriminant);
            let solution = |root| cx.div(cx.sub(root, b), cx.add(a, a));
            Some([root, cx.neg(root)].map(solution).into_iter().collect())
        }
    }
}

/// The distinct values in ascending order, if that can be proven.
fn in_order<'a>(points: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    let mut sorted = Exprs::new();
    for &point in points {
        let order = |&other: &Expr<'a>| {
            let gap = cx.expand(cx.sub(other, point), MOST_TERMS)?;
            let all = [Ordering::Less, Ordering::Equal, Ordering::Greater];
            all.into_iter().find(|&order| cx.is(gap, Signs::of(order)))
        };
        let orders = sorted.iter().map(order).collect::<Option<Vec<_>>>()?;
        if !orders.contains(&Ordering::Equal) {
            sorted.insert(orders.iter().filter(|order| order.is_lt()).count(), point);
        }
    }
    Some(sorted)
}

fn with_points_between<'a>(sorted: &[Expr<'a>], cx: &Context<'a>) -> Exprs<'a> {
    let (Some(&first), Some(&last)) = (sorted.first(), sorted.last()) else {
        return Exprs::from_slice(&[cx.int(0)]);
    };
    let middles = sorted.windows(2).map(|pair| cx.div(cx.add(pair[0], pair[1]), cx.int(2)));
    let outside = [cx.sub(first, cx.int(1)), cx.add(last, cx.int(1))];
    sorted.iter().copied().chain(middles).chain(outside).collect()
}

/// Whether the scope has a value at the point and is true there, if algebra decides that.
fn truth_at<'a>(scope: Expr<'a>, x: Expr<'a>, point: Expr<'a>, cx: &Context<'a>) -> Option<bool> {
    let decided = cx.replace(scope, Kinds::SYMBOL, |node| {
        node.head().is_comparison().then(|| {
            let difference = cx.sub(node.arg(0), node.arg(1));
            let there = cx.replace(difference, Kinds::SYMBOL, |leaf| (leaf == x).then_some(point));
            let there = cx.reduce(there);
            cx.node(node.head(), &[cx.expand(there, MOST_TERMS).unwrap_or(there), cx.int(0)])
        })
    });
    let outcome = cx.reduce(decided);
    match outcome.head() {
        Head::True => Some(true),
        _ if outcome.scope().0.is(Head::False) || outcome.is_no_value() => Some(false),
        _ => None,
    }
}
