//! Means, medians and spreads. A weight says how often its element counts, and is not negative.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::{Context, order};

use crate::sorting;

/// A statistic of one or more elements, with its conditions.
pub(crate) fn of<'a>(
    head: Head,
    elements: &[Expr<'a>],
    weights: Option<&[Expr<'a>]>,
    cx: &Context<'a>,
) -> Expr<'a> {
    let ones = vec![cx.int(1); elements.len()];
    let weights = weights.unwrap_or(&ones);
    let sign = |head, u| cx.node(head, &[u, cx.int(0)]);
    let mut conditions: Exprs = weights
        .iter()
        .filter(|w| !w.is_one())
        .map(|&w| cx.with_needs(sign(Head::GreaterEq, w)))
        .collect();
    conditions.push(sign(Head::Greater, cx.node(Head::Sum, weights)));
    // Reduced as one row, the elements and the weights give up their conditions together.
    let row = cx.reduce(cx.scoped(cx.node(Head::Row, &[elements, weights].concat()), &conditions));
    let (row, conditions) = row.scope();
    if row.is_no_value() {
        return row;
    }
    let (values, weights) = row.args().split_at(elements.len());
    let sample = Sample { cx, values, weights, size: cx.sum(weights.iter().copied()) };
    let value = cx.assuming(conditions, || match head {
        Head::Mean => sample.mean(),
        Head::Median => sample.median(),
        Head::Variance => sample.variance(),
        Head::Stddev => sample.root(sample.variance(), true),
        _ => {
            let freedom = cx.sub(sample.size, cx.int(1));
            let scaled =
                [sample.variance(), sample.size, cx.node(Head::Pow, &[freedom, cx.int(-1)])];
            sample.root(cx.node(Head::Product, &scaled), cx.is(freedom, Signs::POSITIVE))
        }
    });
    cx.scoped(value, conditions)
}

struct Sample<'s, 'a> {
    cx: &'s Context<'a>,
    values: &'s [Expr<'a>],
    weights: &'s [Expr<'a>],
    /// The sum of the weights, which is positive.
    size: Expr<'a>,
}

impl<'a> Sample<'_, 'a> {
    fn mean_of(&self, image: impl Fn(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let terms = self.values.iter().zip(self.weights).map(|(&x, &w)| cx.mul(w, image(x)));
        cx.div(cx.sum(terms), self.size)
    }

    fn mean(&self) -> Expr<'a> {
        self.mean_of(|x| x)
    }

    fn variance(&self) -> Expr<'a> {
        self.cx.sub(self.mean_of(|x| self.cx.powi(x, 2)), self.cx.powi(self.mean(), 2))
    }

    /// The variance of real values is not negative, so its root needs nothing.
    fn root(&self, spread: Expr<'a>, keeps_sign: bool) -> Expr<'a> {
        let cx = self.cx;
        let root = cx.node(Head::Pow, &[spread, cx.ratio(1, 2)]);
        let is_real = self.values.iter().all(|&x| cx.known(x).is_real());
        if is_real && keeps_sign { root } else { cx.with_needs(root) }
    }

    fn median(&self) -> Expr<'a> {
        let cx = self.cx;
        let conditions = match sorting::real_values(self.values, cx) {
            Ok((_, conditions)) => conditions,
            Err(none) => return none,
        };
        let is_even = self.weights.iter().all(|&weight| weight == self.weights[0]);
        let undone = || {
            let lists = [self.values, self.weights].map(|list| cx.node(Head::List, list));
            cx.node(Head::Held, &[cx.node(Head::Median, &lists[..if is_even { 1 } else { 2 }])])
        };
        let value = match self.middle() {
            Some([a, b]) if a == b => a,
            Some([a, b]) => cx.scale(cx.add(a, b), Rational::HALF),
            None if is_even && self.values.len() == 2 => self.mean(),
            None => undone(),
        };
        cx.scoped(value, &conditions)
    }

    /// The least values with half the weight at or below them, and with more than half.
    fn middle(&self) -> Option<[Expr<'a>; 2]> {
        let cx = self.cx;
        let (mut excess, mut lower) = (cx.scale(self.size, -&Rational::HALF), None);
        for place in order(self.values, cx)? {
            excess = cx.add(excess, self.weights[place]);
            match cx.known(excess).signs {
                Signs::NEGATIVE => {}
                Signs::ZERO => lower = lower.or(Some(self.values[place])),
                Signs::POSITIVE => {
                    return Some([lower.unwrap_or(self.values[place]), self.values[place]]);
                }
                _ => return None,
            }
        }
        None
    }
}
