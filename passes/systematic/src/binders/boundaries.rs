//! Whether a function that is given piece by piece is differentiable where its pieces meet.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_number::{Rational, Sorting};
use simplify_pass::Context;

use super::chain_rule::ChainRule;
use super::completed;

/// The comparisons that the tests of a `piecewise` make on the variable, if they ask nothing else
/// of it.
pub(super) fn comparisons<'a>(piecewise: Expr<'a>, variable: Expr<'a>) -> Option<Exprs<'a>> {
    let mut pending: Exprs = piecewise.args().iter().copied().skip(1).step_by(2).collect();
    let mut found = Exprs::new();
    while let Some(test) = pending.pop() {
        match test.head() {
            _ if !test.mentions(variable) => {}
            Head::And | Head::Or | Head::Not | Head::Xor => pending.extend_from_slice(test.args()),
            head if head.is_comparison() => found.push(test),
            _ => return None,
        }
    }
    Some(found)
}

/// The condition under which `whole` has the derivative that its branches give, if each of the
/// comparisons is of the variable with a number, and each such number can be decided.
pub(super) fn smoothness<'a>(
    whole: Expr<'a>,
    comparisons: &[Expr<'a>],
    variable: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let boundary = |test: &Expr<'a>| test.arg(1).number().filter(|_| test.arg(0) == variable);
    let mut points = comparisons.iter().map(boundary).collect::<Option<Vec<_>>>()?;
    points.order();
    points.dedup();
    // No other boundary is as near to one as this.
    let reach = points.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(Rational::ONE);
    let mut conditions = Exprs::from_slice(&[cx.truth(true)]);
    for point in points {
        let pieces = Pieces { cx, whole, variable, point };
        if !pieces.join_smoothly(&reach)? {
            conditions.push(cx.node(Head::NotEqual, &[variable, cx.number(point.clone())]));
        }
    }
    Some(cx.sorted(Head::And, &conditions))
}

/// A function around one boundary.
struct Pieces<'p, 'a> {
    cx: &'p Context<'a>,
    whole: Expr<'a>,
    variable: Expr<'a>,
    point: &'p Rational,
}

impl<'a> Pieces<'_, 'a> {
    /// The value at the boundary, if there is one without conditions.
    fn at_point(&self, u: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let value = completed(cx.substitute(u, self.variable, cx.number(self.point.clone())), cx);
        Some(value).filter(|value| !value.is(Head::Where) && !value.is_no_value())
    }

    fn between(&self, ends: [Rational; 2]) -> Expr<'a> {
        let (cx, [low, high]) = (self.cx, ends.map(|end| self.cx.number(end)));
        let facts = [
            cx.node(Head::Greater, &[self.variable, low]),
            cx.node(Head::Less, &[self.variable, high]),
        ];
        cx.assuming(&facts, || completed(self.whole, cx))
    }

    /// `None` if it is not proven either way.
    fn join_smoothly(&self, reach: &Rational) -> Option<bool> {
        let (cx, point) = (self.cx, self.point);
        let own = completed(cx.substitute(self.whole, self.variable, cx.number(point.clone())), cx);
        let sides = [[point - reach, point.clone()], [point.clone(), point + reach]]
            .map(|ends| self.between(ends));
        if own.is_no_value() || sides.iter().any(|side| side.is_no_value()) {
            return Some(false);
        }
        let own = self.at_point(own)?;
        let limits = |side: Expr<'a>| {
            let (value, mut rule) = (side.scope().0, ChainRule::new(self.variable, cx));
            let slope = rule.of(value).filter(|_| rule.kinks.is_empty())?;
            Some([self.at_point(value)?, self.at_point(slope)?])
        };
        let ([left, left_slope], [right, right_slope]) = (limits(sides[0])?, limits(sides[1])?);
        let gaps = [cx.sub(left, own), cx.sub(right, own), cx.sub(left_slope, right_slope)];
        if gaps.iter().any(|&gap| cx.is(gap, Signs::NONZERO)) {
            return Some(false);
        }
        // The branch that is taken at the boundary itself must give that slope too.
        let taken = self.at_point(ChainRule::new(self.variable, cx).of(self.whole)?)?;
        (gaps.iter().all(|gap| gap.is_zero()) && taken == left_slope).then_some(true)
    }
}
