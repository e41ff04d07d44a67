//! Convergent sums of rational functions, by partial fractions.
//!
//! The sum of `1/(k + a)^(n + 1)` from `k = 0` is `(-1)^(n + 1)*polygamma(n, a)/n!`. For `n = 0` that
//! holds but for an infinite constant, and those cancel in a sum that converges.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_number::Rational;
use simplify_pass::Context;

use super::taylor::signed_root;
use crate::binders::fractions::coefficients;
use crate::binders::library_call;
use crate::binders::range::Range;

const MOST_ORDER: i64 = 100;
/// The reflection formula is used up to this order.
const MOST_REFLECTED: i64 = 20;

/// The reduced sum from a number on.
pub(super) fn sum<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, mut parts) = (range.cx, Exprs::new());
    let fractions = range.in_partial_fractions(body)?;
    for &fraction in fractions.terms() {
        let (weight, varying) = range.split(fraction);
        let [power] = varying[..] else { return None };
        let order = power.integer_exponent().filter(|n| (-MOST_ORDER..0).contains(n))?;
        let all = coefficients(power.base(), range.index, cx)?;
        let lead = all.last()?.number()?;
        let sum = match all.iter().map(|&u| cx.scale(u, lead.recip())).collect::<Exprs>()[..] {
            [a, _] => of_linear(a, -order, range)?,
            [c, b, _] if order == -1 => {
                let middle = cx.scale(b, Rational::HALF);
                of_quadratic(middle.number()?, cx.sub(c, cx.powi(middle, 2)), range)?
            }
            _ => return None,
        };
        parts.push(cx.product([weight, cx.powi(cx.number(lead.clone()), order), sum]));
    }
    Some(cx.sum(parts))
}

impl<'a> Range<'_, 'a> {
    /// What the sum of `term` over the range has more than that from the index `first` on.
    pub(super) fn beside(&self, term: Expr<'a>, first: Expr<'a>) -> Option<Expr<'a>> {
        let fewer = || Some(self.cx.neg(self.added_up(term, first, self.low)?));
        self.added_up(term, self.low, first).or_else(fewer).filter(|sum| !sum.is_no_value())
    }
}

/// The sum of `1/(k + a)^power`.
fn of_linear<'a>(a: Expr<'a>, power: i64, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, n) = (range.cx, power - 1);
    let by_polygamma = |at| {
        let call = cx.reduce(library_call("polygamma", &[cx.int(n), at], cx)?);
        Some(cx.div(cx.mul(cx.powi(cx.int(-1), power), call), cx.unary(Head::Factorial, cx.int(n))))
    };
    let near = a.number().and_then(|value| {
        let least = Rational::ONE - (-value).fract();
        let term = cx.powi(cx.add(range.index, a), -power);
        Some((range.beside(term, cx.number(&least - value))?, least))
    });
    let Some((beside, least)) = near else { return by_polygamma(cx.add(a, range.low)) };
    let whole = match least.to_small()? {
        (p, q)
            if n == 0
                && let Some(gap) = digamma_below_one(p, q, cx) =>
        {
            cx.add(by_polygamma(cx.int(1))?, gap)
        }
        (1, q @ 1..=2) => {
            let zeta = cx.reduce(library_call("zeta", &[cx.int(power)], cx)?);
            cx.mul(cx.sub(cx.powi(cx.int(2), (q - 1) * power), cx.int(q - 1)), zeta)
        }
        // The sum over all integers is elementary, so one half of it is written by the other.
        (p, q) if 2 * p > q && n <= MOST_REFLECTED => {
            let other = cx.mul(cx.powi(cx.int(-1), power), by_polygamma(cx.ratio(q - p, q))?);
            cx.sub(over_all_integers(&least, power, cx), other)
        }
        _ => by_polygamma(cx.number(least))?,
    };
    Some(cx.add(beside, whole))
}

fn cotangent<'a>(angle: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.div(cx.unary(Head::CosRad, angle), cx.unary(Head::SinRad, angle))
}

/// `digamma(1) - digamma(p/q)` for `0 < p <= q`, by Gauss's theorem, if its logarithms are plain.
fn digamma_below_one<'a>(p: i64, q: i64, cx: &Context<'a>) -> Option<Expr<'a>> {
    let [twos, threes] = match q {
        1 => return Some(cx.int(0)),
        2 => [4, 0],
        3 => [0, 3],
        4 => [6, 0],
        6 => [4, 3],
        _ => return None,
    };
    let logarithm = |count, of| cx.mul(cx.int(count), cx.unary(Head::Ln, cx.int(of)));
    let turn = cx.mul(cx.constant(Head::Pi), cotangent(cx.half_turns(Rational::ratio(p, q)), cx));
    Some(cx.scale(cx.sum([turn, logarithm(twos, 2), logarithm(threes, 3)]), Rational::HALF))
}

/// The sum of `1/(k + a)^power` over all integers: `pi*cot(pi*a)`, and then its derivatives.
fn over_all_integers<'a>(a: &Rational, power: i64, cx: &Context<'a>) -> Expr<'a> {
    // A polynomial in the cotangent, whose own derivative is `-(1 + cot^2)`.
    let mut p = vec![Rational::ZERO, Rational::ONE];
    for m in 1..power {
        let slope =
            |d: usize| p.get(d).map_or(Rational::ZERO, |c| c * &Rational::ratio(d as i64, m));
        p = (0..=p.len()).map(|d| slope(d + 1) + slope(d.wrapping_sub(1))).collect();
    }
    let cot = cotangent(cx.half_turns(a.clone()), cx);
    let terms = p.into_iter().zip(0..).map(|(c, d)| cx.mul(cx.number(c), cx.powi(cot, d)));
    cx.mul(cx.powi(cx.constant(Head::Pi), power), cx.sum(terms))
}

/// The sum of `1/((k + middle)^2 + d)`, which is half of that over all integers if `2*middle` is one.
fn of_quadratic<'a>(middle: &Rational, d: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, part) = (range.cx, middle.fract());
    require(part.is_zero() || part == Rational::HALF)?;
    let (s, is_negative) = signed_root(d, cx)?;
    let angle = cx.mul(cx.constant(Head::Pi), s);
    let [sine, cosine] =
        if is_negative { [Head::SinRad, Head::CosRad] } else { [Head::Sinh, Head::Cosh] }
            .map(|head| cx.unary(head, angle));
    let half = match part.is_zero() {
        true => {
            cx.div(cx.add(cx.div(cx.mul(angle, cosine), sine), cx.int(1)), cx.scale(d, 2.into()))
        }
        false => cx.div(cx.mul(angle, sine), cx.product([cx.int(2), s, s, cosine])),
    };
    let term = cx.powi(cx.add(cx.powi(cx.add(range.index, cx.number(middle.clone())), 2), d), -1);
    Some(cx.add(half, range.beside(term, cx.number(part - middle))?))
}
