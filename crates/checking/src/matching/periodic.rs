//! The general solutions of trigonometry: `x = pi/4 + k*pi, integer(k)` is a set of angles.

use rustc_hash::FxHashSet;
use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require, with_stack};
use simplify_number::Rational;

use super::Matcher;
use crate::finding::Finding;
use crate::proof::{Coordinate, grouped};
use crate::typed::{is_statement, symbols_of};

/// The angles of one side within the common period.
const MOST_ANGLES: i64 = 720;

/// `start + k*step*pi` for all integers `k`.
struct Progression<'a> {
    start: Expr<'a>,
    step: Rational,
}

impl<'a> Matcher<'_, 'a> {
    /// `None` unless both sides are such, and one says that its index is an integer.
    pub(super) fn periodic(&self, a: Expr<'a>, b: Expr<'a>) -> Option<Finding<'a>> {
        let cx = self.cx;
        require(
            [a, b].iter().any(|side| side.has(Kinds::LOGIC) && side.mentions_head(Head::IsInteger)),
        )?;
        let ((first_label, first), (second_label, second)) =
            (self.progressions(a)?, self.progressions(b)?);
        require(first_label.zip(second_label).is_none_or(|(x, y)| x == y))?;
        let steps = first.iter().chain(&second).map(|own| own.step.clone());
        let period = steps.reduce(|a, b| &(&a * &b) / &a.gcd(&b))?;
        let (first, second) = (self.angles(&first, &period)?, self.angles(&second, &period)?);

        let is_among = |angle: Expr<'a>, others: &FxHashSet<Expr<'a>>| {
            let is_it = |&other: &Expr<'a>| self.prover.classes(cx.sub(angle, other));
            match others.contains(&angle) {
                true => Signs::ZERO,
                false => others.iter().map(is_it).fold(Signs::empty(), |all, own| {
                    if all == Signs::ZERO || own == Signs::ZERO { Signs::ZERO } else { all | own }
                }),
            }
        };
        let sets = [&first, &second].map(|angles| angles.iter().copied().collect::<FxHashSet<_>>());
        let label = first_label.or(second_label).and_then(|label| label.name()).unwrap_or("x");
        let all = first
            .iter()
            .map(|&angle| (angle, &sets[1]))
            .chain(second.iter().map(|&angle| (angle, &sets[0])));
        Some(Finding::all(all.map(|(angle, others)| match is_among(angle, others) {
            Signs::ZERO => Finding::equal(),
            classes if classes.contains(Signs::ZERO) => {
                Finding::unknown("two angles may be the same")
            }
            _ => Finding::different_at(vec![(cx.variable_named(label), Coordinate::Exact(angle))]),
        })))
    }

    /// The label of a side, if it has one, and its values.
    fn progressions(&self, side: Expr<'a>) -> Option<(Option<Expr<'a>>, Vec<Progression<'a>>)> {
        let cx = self.cx;
        let stated = self.without_integer_tests(side)?;
        let (label, values) = match self.solutions(stated) {
            Some(solutions) if solutions.labels.len() == 1 => {
                (Some(solutions.labels[0]), solutions.values(cx))
            }
            _ => (None, stated),
        };
        let progression = |&value: &Expr<'a>| {
            let value = self.scalars.reduced(self.scalars.amount(value)?.standard)?.scope().0;
            let [index] = symbols_of(value, cx)[..] else { return None };
            let (mut start, mut step) = (cx.int(0), None);
            for (part, coefficient) in grouped(value, |factor| !factor.is_constant(), cx)? {
                match part.is_one() {
                    true => start = coefficient,
                    false => {
                        require(part == index && coefficient.factors() == [cx.constant(Head::Pi)])?;
                        step = Some(coefficient.coefficient().abs());
                    }
                }
            }
            Some(Progression { start, step: step? })
        };
        Some((label, values.operands(Head::Set).iter().map(progression).collect::<Option<_>>()?))
    }

    /// `None` if nothing else is left.
    fn without_integer_tests(&self, part: Expr<'a>) -> Option<Expr<'a>> {
        match part.head() {
            Head::IsInteger if part.arg(0).is(Head::Symbol) => None,
            head @ (Head::Set | Head::And | Head::Or | Head::Where) if is_statement(part) => {
                let kept = part
                    .args()
                    .iter()
                    .filter_map(|&own| with_stack(|| self.without_integer_tests(own)));
                let kept: Exprs = kept.collect();
                (!kept.is_empty()).then(|| self.cx.sorted(head, &kept))
            }
            _ => Some(part),
        }
    }

    /// Those from 0 up to `period*pi`.
    fn angles(&self, progressions: &[Progression<'a>], period: &Rational) -> Option<Exprs<'a>> {
        let (cx, mut angles) = (self.cx, Exprs::new());
        for Progression { start, step } in progressions {
            let count = (period / step)
                .to_i64()
                .filter(|count| count + angles.len() as i64 <= MOST_ANGLES)?;
            let step = cx.half_turns(step.clone());
            let turns =
                cx.unary(Head::Floor, cx.expand(cx.div(*start, step), crate::proof::MOST_TERMS)?);
            let least = cx.sub(*start, cx.scale(step, turns.number()?.clone()));
            angles.extend((0..count).map(|k| cx.add(least, cx.scale(step, k.into()))));
        }
        Some(angles)
    }
}
