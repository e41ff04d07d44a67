//! Tries a formula at points, the easiest to check by hand first.

use rustc_hash::FxHashSet;
use simplify_eval::Value;
use simplify_expr::{Expr, Head, Kinds, Leaf, Signs};
use simplify_number::Rational;
use simplify_pass::Context;

use super::formula::{accepts, substituted, truth};
use super::{Coordinate, Point, Prover};
use crate::typed::symbols_of;

const SIMPLE_VALUES: [(i64, i64); 13] = [
    (1, 1),
    (2, 1),
    (-1, 1),
    (0, 1),
    (3, 1),
    (-2, 1),
    (1, 2),
    (-1, 2),
    (5, 1),
    (-7, 1),
    (1, 10),
    (100, 1),
    (-100, 1),
];
/// Most different answers differ at one of the first few points.
const POINTS_OF_A_GLANCE: usize = 4;
const MOST_POINTS: usize = 600;
/// The fuel after which no further point is tried.
const MOST_WORK: u64 = 3_000_000;
/// The numbers of the formula itself, where its poles and jumps tend to be, that are tried.
const MOST_OWN_NUMBERS: usize = 12;
/// Agreement is reported once it is seen at so many points.
const AGREEING_POINTS: usize = 3;

/// That of the intervals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    Machine,
    High,
}

type Values<'a> = Vec<(Expr<'a>, Expr<'a>)>;

impl<'a> Prover<'_, 'a> {
    fn value(&self, constant: Expr<'a>) -> Value {
        let draws = |node: Expr<'a>| match node.leaf() {
            Leaf::Draw(id) => self.cx.draw_value(id),
            _ => None,
        };
        simplify_eval::any_value_at(constant, self.cx.meaning(), &draws, self.cx.fuel())
    }

    /// The classes that a constant may be in, if it is proven to have a value.
    pub(super) fn classes_by_intervals(
        &self,
        constant: Expr<'a>,
        precision: Precision,
    ) -> Option<Signs> {
        if let Some(number) = constant.number() {
            return Some(Signs::of_number(number));
        }
        self.cx.fuel().charge(10 * constant.shared_size() as u64);
        if constant.has(Kinds::BINDER) && constant.mentions_head(Head::INTEGRAL) {
            // Only a request for digits integrates.
            let (meaning, fuel) = (self.cx.meaning(), self.cx.fuel());
            simplify_expr::require(precision == Precision::High)?;
            let [re, im] = simplify_eval::approximate(constant, meaning, 1, fuel)?;
            let is_real =
                im.mantissa().is_zero() && !constant.has(Kinds::COMPLEX) && meaning.is_real;
            let sign = if re.is_negative() { Signs::NEGATIVE } else { Signs::POSITIVE };
            return (is_real && !re.mantissa().is_zero()).then_some(sign);
        }
        let quick = simplify_eval::machine_sign(constant, self.cx.meaning()).map(Signs::of);
        quick.or_else(|| match (precision == Precision::High).then(|| self.value(constant))? {
            Value::Number(number) => Some(number.classes()),
            _ => None,
        })
    }

    pub(super) fn truth_at(
        &self,
        formula: Expr<'a>,
        values: &[(Expr<'a>, Expr<'a>)],
        precision: Precision,
    ) -> Option<bool> {
        truth(formula, self.cx, &|atom| match substituted(atom, values, self.cx) {
            there if there.head().is_comparison() => {
                accepts(there.head(), self.classes_by_intervals(there.arg(0), precision)?)
            }
            there => match self.value(there) {
                Value::Truth(holds) => Some(holds),
                _ => None,
            },
        })
    }

    /// A point of the formula that takes next to no work to find.
    pub fn glance(&self, formula: Expr<'a>) -> Option<Point<'a>> {
        let values = SIMPLE_VALUES[..POINTS_OF_A_GLANCE].iter().map(|&(p, q)| self.cx.ratio(p, q));
        let mut points = points(formula, values.collect(), self.cx).take(POINTS_OF_A_GLANCE);
        points.find(|at| self.truth_at(formula, at, Precision::Machine) == Some(true)).map(exact)
    }

    /// The points that there is fuel for.
    fn affordable_points(&self, formula: Expr<'a>) -> impl Iterator<Item = Values<'a>> {
        let (fuel, start) = (self.cx.fuel(), self.cx.fuel().burnt());
        points(formula, candidates(formula, self.cx), self.cx)
            .take(MOST_POINTS)
            .take_while(move |_| fuel.burnt() - start < MOST_WORK && !fuel.is_halted())
    }

    /// A point of the formula, among many.
    pub(super) fn sample(&self, formula: Expr<'a>) -> Option<Point<'a>> {
        let mut points = self.affordable_points(formula);
        points.find(|at| self.truth_at(formula, at, Precision::High) == Some(true)).map(exact)
    }

    /// Whether `u` can be worked out at some points of the domain, and cannot be told from 0 there.
    pub fn seems_zero(&self, u: Expr<'a>, domain: Expr<'a>) -> bool {
        let cx = self.cx;
        let inside = (self.affordable_points(cx.node(Head::Row, &[u, domain])))
            .filter(|at| self.truth_at(domain, at, Precision::High) == Some(true));
        let classes: Vec<_> = inside
            .filter_map(|at| self.classes_by_intervals(substituted(u, &at, cx), Precision::High))
            .take(AGREEING_POINTS)
            .collect();
        !classes.is_empty() && classes.iter().all(|signs| signs.contains(Signs::ZERO))
    }

    /// Whether the formula can be worked out at some points, and is false at those.
    pub fn seems_false(&self, formula: Expr<'a>) -> bool {
        let mut truths =
            self.affordable_points(formula).map(|at| self.truth_at(formula, &at, Precision::High));
        truths.any(|holds| holds == Some(false))
    }
}

pub(super) fn exact(values: Values<'_>) -> Point<'_> {
    values.into_iter().map(|(x, value)| (x, Coordinate::Exact(value))).collect()
}

fn candidates<'a>(formula: Expr<'a>, cx: &Context<'a>) -> Vec<Expr<'a>> {
    let mut values: Vec<_> = SIMPLE_VALUES.into_iter().map(|(p, q)| cx.ratio(p, q)).collect();
    let own: Vec<_> = formula.subtrees().filter_map(Expr::number).take(MOST_OWN_NUMBERS).collect();
    for (p, q) in [(0, 1), (1, 1), (-1, 1), (1, 1000), (-1, 1000)] {
        let step = Rational::ratio(p, q);
        values.extend(own.iter().flat_map(|&n| [n + &step, &step - n]).map(|n| cx.number(n)));
    }
    if formula.has(Kinds::ANGLE) {
        let turn = |(p, q)| match cx.meaning().half_turn() {
            Some(half) => cx.ratio(p * half, q),
            None => cx.half_turns(Rational::ratio(p, q)),
        };
        values.splice(4..4, [(1, 2), (1, 1), (1, 4), (-1, 2), (1, 3), (1, 6)].map(turn));
    }
    let mut seen = FxHashSet::default();
    values.retain(|&value| seen.insert(value));
    values
}

/// Each variable steps through the values, at a distance from the others that changes every lap.
/// A complex one leaves the real line after the first few, by another height each lap.
fn points<'a>(
    formula: Expr<'a>,
    values: Vec<Expr<'a>>,
    cx: &Context<'a>,
) -> impl Iterator<Item = Values<'a>> {
    let variables = symbols_of(formula, cx);
    (0..if variables.is_empty() { 1 } else { usize::MAX }).map(move |round| {
        let (step, lap) = (round % values.len(), round / values.len());
        let distance = [1, 0].get(lap).copied().unwrap_or(lap);
        let value_of = |(place, &x): (usize, &Expr<'a>)| {
            let turn = place % values.len();
            let value =
                values[(step + turn * distance + turn * turn.saturating_sub(1) * (lap / 3))
                    % values.len()];
            let is_turned = x.has(Kinds::COMPLEX) && round >= POINTS_OF_A_GLANCE;
            let height = values[(lap + turn) % values.len()];
            (x, if is_turned { cx.add(value, cx.times_i(height)) } else { value })
        };
        variables.iter().enumerate().map(value_of).collect()
    })
}
