//! Takes a formula apart into cases with fewer variables or functions. An equation in it is solved for
//! one variable, and each solution is put into the rest.

use simplify_expr::{Expr, Head, with_stack};
use simplify_number::Sorting;

use super::formula::{all, substituted};
use super::sampling::exact;
use super::{Coordinate, Found, Point, Prover};
use crate::typed::symbols_of;

/// The cases of `or`, and the variables that are solved for, on the way to any one case.
const MOST_DEPTH: usize = 64;
/// A coefficient that may be zero is a case of its own, at most so many times over.
const MOST_SPECIAL_CASES: usize = 2;
const WORK_OF_A_CASE: u64 = 5000;

#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    all: usize,
    special: usize,
}

impl<'a> Prover<'_, 'a> {
    fn case(&self, formula: Expr<'a>, depth: Depth) -> Found<'a> {
        match symbols_of(formula, self.cx)[..] {
            _ if depth.all > MOST_DEPTH || !self.may_try(WORK_OF_A_CASE) => Found::Open,
            [] => self.find(formula),
            [x] => match self.on_line(formula, x) {
                Found::Open if self.is_contradictory(formula) => Found::Nowhere,
                Found::Open => with_stack(|| self.by_branches(formula, depth)),
                decided => decided,
            },
            _ if self.is_contradictory(formula) => Found::Nowhere,
            _ => with_stack(|| self.by_cases(formula, Depth { all: depth.all + 1, ..depth })),
        }
    }

    pub(super) fn by_cases(&self, formula: Expr<'a>, depth: Depth) -> Found<'a> {
        let (cx, parts) = (self.cx, formula.operands(Head::And));
        let equations = parts.iter().filter(|part| part.is(Head::Equal)).map(|part| part.arg(0));
        let choices = equations.flat_map(|u| {
            symbols_of(u, self.cx).into_iter().rev().map(move |x| (x, self.zeros(u, x)))
        });
        let usable = choices.filter(|(_, zeros)| {
            !zeros.is_partial && !zeros.has_stretches && zeros.stems.is_empty()
        });
        let mut best = None;
        for (x, zeros) in usable {
            let cost = 2 * zeros.unless_zero.len() + zeros.points.len();
            if best.as_ref().is_none_or(|(least, _, _)| cost < *least) {
                best = Some((cost, x, zeros));
            }
            if cost <= 1 {
                break;
            }
        }
        let Some((_, x, zeros)) = best else {
            let Some(place) = parts.iter().position(|part| part.is(Head::Or)) else {
                return match cx.settle(parts) {
                    None => Found::Nowhere,
                    Some(_) => self.by_branches(formula, depth),
                };
            };
            let rest =
                || parts.iter().enumerate().filter(|other| other.0 != place).map(|other| *other.1);
            return first_of(
                parts[place]
                    .args()
                    .iter()
                    .map(|&case| self.case(all(rest().chain([case]), cx), depth)),
            );
        };
        let solved = zeros.points.iter().map(|&value| {
            let has_value = self.domain(cx.reduce(cx.with_needs(value)));
            let there = all([has_value, self.restricted(formula, &[(x, value)])], cx);
            match self.case(there, depth) {
                Found::At(point) => self.extended(point, Some((x, value)), formula),
                other => other,
            }
        });
        let special = zeros.unless_zero.iter().map(|&u| match depth.special {
            MOST_SPECIAL_CASES => Found::Open,
            special => self.case(
                all([self.atom(Head::Equal, u), formula], cx),
                Depth { special: special + 1, ..depth },
            ),
        });
        first_of(solved.chain(special))
    }

    /// By the cases of one `piecewise`, `abs` or the like.
    pub(super) fn by_branches(&self, formula: Expr<'a>, depth: Depth) -> Found<'a> {
        let Some(branches) = self.branches(formula) else { return Found::Open };
        let depth = Depth { all: depth.all + 1, ..depth };
        first_of(branches.into_iter().map(|branch| match self.case(branch, depth) {
            Found::At(point) => self.extended(point, None, formula),
            other => other,
        }))
    }

    /// A point of the formula, from one of a case that may lack some of its variables. One of those
    /// may have been solved for.
    fn extended(
        &self,
        point: Point<'a>,
        solved: Option<(Expr<'a>, Expr<'a>)>,
        formula: Expr<'a>,
    ) -> Found<'a> {
        let cx = self.cx;
        let coordinate = |variable| match point.iter().find(|(own, _)| *own == variable) {
            Some((_, Coordinate::Exact(value))) => Some((variable, *value)),
            Some(_) => None,
            None => Some((variable, cx.int(1))),
        };
        let others = symbols_of(formula, self.cx)
            .into_iter()
            .filter(|&other| solved.is_none_or(|(x, _)| x != other));
        let Some(mut values) = others.map(coordinate).collect::<Option<Vec<_>>>() else {
            return Found::Open;
        };
        values.extend(solved.map(|(x, value)| (x, cx.reduce(substituted(value, &values, cx)))));
        values.order();
        let fits = |&(x, value): &(Expr<'a>, Expr<'a>)| {
            !cx.known(x).is_real() || cx.known(value).is_real()
        };
        match values.iter().all(fits) && self.restricted(formula, &values).is(Head::True) {
            true => Found::At(exact(values)),
            false => Found::Open,
        }
    }
}

/// The first point of any case, or whether all cases have none.
fn first_of<'a>(cases: impl Iterator<Item = Found<'a>>) -> Found<'a> {
    let mut outcome = Found::Nowhere;
    for case in cases {
        match case {
            Found::At(_) => return case,
            Found::Open => outcome = Found::Open,
            Found::Nowhere => {}
        }
    }
    outcome
}
