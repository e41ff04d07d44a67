//! Sums and products without end: the limits of their partial sums and products.
//!
//! Where symbols decide whether one converges, the answer has that as its condition.

mod limits;
mod power_series;
mod powers;
mod products;
mod rational;
mod taylor;

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;

use super::hypergeometric::Term;
use super::range::Range;
use super::{completed, pruned, series};
use crate::infinity;

/// Whether this is a sum or a product with a bound at infinity.
pub(super) fn is_endless(binder: Expr<'_>) -> bool {
    matches!(binder.head(), Head::RangeSum | Head::RangeProduct)
        && binder.args().iter().skip(2).any(|bound| bound.has(Kinds::INFINITE))
}

/// The unreduced value, or else the reduced body.
pub(super) fn carry_out<'a>(binder: Expr<'a>, range: Range<'_, 'a>) -> Result<Expr<'a>, Expr<'a>> {
    let cx = range.cx;
    let body = range.within(|| completed(binder.arg(0), cx));
    let reflected = || range.at(binder.arg(0), cx.neg(range.index));
    let from = |body, low| {
        cx.reduce(cx.with_args(binder, &[body, range.index, low, cx.constant(Head::Inf)]))
    };
    let is_solved = |u: &Expr<'a>| !u.any(is_endless);
    let value =
        match [range.low, range.high].map(|end| (end.has(Kinds::INFINITE), infinity::sign(end))) {
            _ if body.is_no_value() => Some(body),
            [(false, _), (_, Some(1))] => closed_form(binder.head(), body, &range),
            [(_, Some(-1)), (false, _)] => {
                Some(from(reflected(), cx.neg(range.high))).filter(is_solved)
            }
            [(_, Some(-1)), (_, Some(1))] => {
                let halves = [from(binder.arg(0), cx.int(0)), from(reflected(), cx.int(1))];
                let joint = if binder.is(Head::RangeSum) { Head::Sum } else { Head::Product };
                Some(cx.node(joint, &halves)).filter(is_solved)
            }
            _ => None,
        };
    value
        .map(|value| cx.fired("closed-form", value))
        .ok_or_else(|| range.within(|| pruned(body, cx)))
}

fn closed_form<'a>(head: Head, body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, (value, of_terms)) = (range.cx, body.scope());
    require(!value.has(Kinds::INFINITE | Kinds::NO_VALUE | Kinds::RANDOM))?;
    let Some(conditions) = cx.settle(&range.all_throughout(of_terms)?) else {
        return Some(cx.constant(Head::Undef));
    };
    let closed = cx.assuming(&conditions, || match head {
        Head::RangeSum => sum(value, of_terms, range),
        _ => products::closed_form(value, of_terms, range),
    })?;
    Some(cx.scoped(closed, &conditions))
}

/// A sum of one term, and the conditions of that at each index.
struct Series<'s, 'a> {
    range: Range<'s, 'a>,
    term: Term<'a>,
    of_terms: &'s [Expr<'a>],
}

impl<'a> Series<'_, 'a> {
    fn binder(&self) -> Expr<'a> {
        let Range { cx, index, low, high } = self.range;
        cx.node(Head::RangeSum, &[cx.scoped(self.term.whole(cx), self.of_terms), index, low, high])
    }
}

/// What is known of a series. All of it is unreduced.
enum Outcome<'a> {
    /// It converges to this wherever its terms have values.
    Sum(Expr<'a>),
    /// It diverges, or may: `inf`, `-inf`, `undef`, or a value with a condition.
    Doubtful(Expr<'a>),
}

fn sum<'a>(body: Expr<'a>, of_terms: &[Expr<'a>], range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    if body.is_zero() {
        return Some(body);
    }
    termwise(body, of_terms, range)
        .or_else(|| limits::of_partial(range, |partial| series::closed_form(body, partial)))
        .or_else(|| limits::by_comparison(body, range))
}

/// Terms may be summed apart if at most one diverges: two might cancel.
fn termwise<'a>(body: Expr<'a>, of_terms: &[Expr<'a>], range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, mut parts, mut doubts) = (range.cx, Exprs::new(), 0);
    for term in range.terms(body)? {
        let series = Series { range: *range, term, of_terms };
        let outcome =
            series.that_ends().or_else(|| series.of_powers()).or_else(|| series.hypergeometric());
        let (Outcome::Sum(value) | Outcome::Doubtful(value)) = *outcome.as_ref()?;
        doubts += usize::from(matches!(outcome, Some(Outcome::Doubtful(_))));
        parts.push(value);
    }
    (doubts <= 1).then(|| cx.node(Head::Sum, &parts))
}

impl<'a> Series<'_, 'a> {
    /// `binomial(n, k)` is 0 beyond a natural `n`.
    fn that_ends(&self) -> Option<Outcome<'a>> {
        let (Range { cx, index, low, .. }, body) = (self.range, self.binder().arg(0));
        let last = self.term.kernel.factors().iter().find_map(|&factor| {
            let (Head::Binomial, &[n, k]) = (factor.base().head(), factor.base().args()) else {
                return None;
            };
            require(k == index && !n.mentions(index) && factor.integer_exponent()? > 0)?;
            (cx.known(n).is_integer && cx.is(n, Signs::NONNEGATIVE)).then_some(n)
        })?;
        let finite = cx.reduce(cx.node(Head::RangeSum, &[body, index, low, last]));
        cx.is(cx.sub(cx.add(last, cx.int(1)), low), Signs::NONNEGATIVE)
            .then_some(Outcome::Sum(finite))
    }
}
