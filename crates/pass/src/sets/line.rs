//! Sets of real numbers whose ends can all be put in order.
//!
//! With `n` ends the line has `2n + 1` cells: cell `2k + 1` is the end `k`, and the even ones lie between.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::Sorting;

use crate::{Context, order};

#[derive(Clone, Copy)]
pub(super) struct Interval<'a> {
    pub ends: [Expr<'a>; 2],
    pub closed: [bool; 2],
}

impl<'a> Interval<'a> {
    pub fn of(expr: Expr<'a>) -> Option<Self> {
        match *expr.is(Head::Interval).then(|| expr.args())? {
            [a, b] => Some(Self { ends: [a, b], closed: [false; 2] }),
            [a, b, first, last] => {
                Some(Self { ends: [a, b], closed: [first, last].map(|own| own.is(Head::True)) })
            }
            _ => None,
        }
    }

    /// Whether the lower end, 0, is `-inf`, or the upper, 1, is `inf`.
    pub fn is_unbounded(self, end: usize) -> bool {
        let (sign, factors) = self.ends[end].split_coefficient();
        matches!(factors, [only] if only.is(Head::Inf)) && sign.is_negative() == (end == 0)
    }

    fn to_expr(self, cx: &Context<'a>) -> Expr<'a> {
        let closed = [0, 1].map(|end| cx.truth(self.closed[end] && !self.is_unbounded(end)));
        match closed.iter().any(|own| own.is(Head::True)) {
            true => cx.node(Head::Interval, &[self.ends, closed].concat()),
            false => cx.node(Head::Interval, &self.ends),
        }
    }

    /// Itself, or the one point or none that it turns out to hold.
    pub fn settled(self, cx: &Context<'a>) -> Expr<'a> {
        let ([a, b], is_closed) = (self.ends, self.closed == [true; 2]);
        let is_point = a == b || cx.holds(Head::Equal, a, b);
        if is_point && is_closed && !a.has(Kinds::INFINITE) {
            cx.node(Head::Set, &[a])
        } else if is_point
            || cx.holds(if is_closed { Head::Greater } else { Head::GreaterEq }, a, b)
        {
            cx.node(Head::Set, &[])
        } else {
            self.to_expr(cx)
        }
    }
}

/// The intervals of a settled set, with each element as a closed one.
fn pieces<'a>(set: &Expr<'a>) -> Option<Vec<Interval<'a>>> {
    let mut all = Vec::new();
    for &part in set.operands(Head::Union) {
        match part.head() {
            Head::Set => all.extend(
                part.args().iter().map(|&point| Interval { ends: [point; 2], closed: [true; 2] }),
            ),
            _ => all.push(Interval::of(part)?),
        }
    }
    Some(all)
}

/// The distinct finite ends from the least, and the place among them of each end.
fn ends_in_order<'a>(
    sets: &[Vec<Interval<'a>>],
    cx: &Context<'a>,
) -> Option<(Exprs<'a>, FxHashMap<Expr<'a>, usize>)> {
    let finite = |piece: &Interval<'a>| {
        [0, 1].map(|end| (!piece.is_unbounded(end)).then_some(piece.ends[end]))
    };
    let all = super::sorted(sets.iter().flatten().flat_map(finite).flatten().collect());
    require(all.iter().all(|&end| !end.has(Kinds::INFINITE) && cx.is_real_number(end)))?;
    let (mut ends, mut places) = (Exprs::new(), FxHashMap::default());
    for end in order(&all, cx)?.into_iter().map(|place| all[place]) {
        match ends.last() {
            Some(&last) if !cx.holds(Head::Less, last, end) => {
                require(cx.holds(Head::Equal, last, end))?
            }
            _ => ends.push(end),
        }
        places.insert(end, ends.len() - 1);
    }
    Some((ends, places))
}

/// The points that `keeps` takes, given in how many of the sets each is, and whether in the first.
pub(super) fn combined<'a>(
    sets: &[Expr<'a>],
    keeps: impl Fn(usize, bool) -> bool,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let sets = sets.iter().map(pieces).collect::<Option<Vec<_>>>()?;
    let (ends, places) = ends_in_order(&sets, cx)?;
    let cells = 2 * ends.len() + 1;
    // How the count changes at each cell, for all the sets and for the first.
    let mut steps = vec![[0_isize; 2]; cells + 1];
    for (index, set) in sets.iter().enumerate() {
        let cell = |piece: &Interval<'a>, end: usize| match piece.is_unbounded(end) {
            true => end * cells,
            false => {
                2 * places[&piece.ends[end]] + 1 + usize::from(piece.closed[end] == (end == 1))
            }
        };
        let mut ranges: Vec<_> = set.iter().map(|piece| [cell(piece, 0), cell(piece, 1)]).collect();
        ranges.order();
        let mut reached = 0;
        for [start, stop] in ranges {
            let start = start.max(reached);
            reached = stop.max(start);
            for (cell, change) in [(start, 1), (reached, -1)] {
                steps[cell][0] += change;
                steps[cell][1] += if index == 0 { change } else { 0 };
            }
        }
    }
    let (mut counts, mut start) = ([0; 2], None);
    let (mut parts, mut points, infinity) = (Exprs::new(), Exprs::new(), cx.constant(Head::Inf));
    for (cell, step) in steps.iter().enumerate() {
        counts = [counts[0] + step[0], counts[1] + step[1]];
        if cell < cells && keeps(counts[0].unsigned_abs(), counts[1] > 0) {
            start.get_or_insert(cell);
        } else if let Some(first) = start.take() {
            let low = first.checked_sub(1).map_or_else(
                || cx.apply(Head::Product, &[cx.int(-1), infinity]),
                |before| ends[before / 2],
            );
            let (high, closed) = (
                ends.get((cell - 1) / 2).copied().unwrap_or(infinity),
                [first % 2 == 1, cell % 2 == 0],
            );
            match low == high {
                true => points.push(low),
                false => parts.push(Interval { ends: [low, high], closed }.to_expr(cx)),
            }
        }
    }
    parts.extend((parts.is_empty() || !points.is_empty()).then(|| cx.node(Head::Set, &points)));
    Some(cx.sorted(Head::Union, &parts))
}
