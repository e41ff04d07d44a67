//! A formula in several variables that holds an equation: solve that for one, and put each solution
//! into the rest.

use simplify_expr::{Expr, Head, with_stack};

use super::formula::all;
use super::{Coordinate, Found, Prover};
use crate::typed::symbols_of;

/// The cases of `or`, and the variables that are solved for, on the way to any one case.
const MOST_DEPTH: usize = 64;
/// A coefficient that may be zero is a case of its own, at most so many times over.
const MOST_SPECIAL_CASES: usize = 2;
const WORK_OF_A_CASE: u64 = 5000;

#[derive(Clone, Copy, Default)]
struct Depth {
    all: usize,
    special: usize,
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn by_solving(&self, formula: Expr<'a>) -> Found<'a> {
        self.by_cases(formula, Depth::default())
    }

    fn case(&self, formula: Expr<'a>, depth: Depth) -> Found<'a> {
        match symbols_of(formula)[..] {
            _ if depth.all > MOST_DEPTH || !self.may_try(WORK_OF_A_CASE) => Found::Open,
            [] | [_] => self.find(formula),
            _ if self.is_contradictory(formula) => Found::Nowhere,
            _ => with_stack(|| self.by_cases(formula, Depth { all: depth.all + 1, ..depth })),
        }
    }

    fn by_cases(&self, formula: Expr<'a>, depth: Depth) -> Found<'a> {
        let (cx, parts) = (self.cx, formula.operands(Head::And));
        let equations = parts.iter().filter(|part| part.is(Head::Equal)).map(|part| part.arg(0));
        let choices = equations
            .flat_map(|u| symbols_of(u).into_iter().rev().map(move |x| (x, self.zeros(u, x))));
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
                return self.glance(formula).map_or(Found::Open, Found::At);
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
                Found::At(point) => self.extended(point, x, value, formula),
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

    /// A point of the formula, from one of the case in which `x` is `value`.
    fn extended(
        &self,
        point: super::Point<'a>,
        x: Expr<'a>,
        value: Expr<'a>,
        formula: Expr<'a>,
    ) -> Found<'a> {
        let cx = self.cx;
        let coordinate = |variable| match point.iter().find(|(own, _)| *own == variable) {
            Some((_, Coordinate::Exact(value))) => Some((variable, *value)),
            Some(_) => None,
            None => Some((variable, cx.int(1))),
        };
        let others = symbols_of(formula).into_iter().filter(|other| *other != x).map(coordinate);
        let Some(mut values) = others.collect::<Option<Vec<_>>>() else { return Found::Open };
        let own = cx.reduce(super::formula::substituted(value, &values, cx));
        values.push((x, own));
        values.sort();
        let fits = !cx.known(x).is_real() || cx.known(own).is_real();
        match fits && self.restricted(formula, &values).is(Head::True) {
            true => Found::At(super::sampling::exact(values)),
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
