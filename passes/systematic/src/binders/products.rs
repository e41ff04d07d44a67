//! Closed forms of products: powers, telescoping factors and factorials. They are unreduced, so
//! that the caller can check that they have a value.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_pass::Budget;

use super::range::Range;
use super::{line, series};

/// The budget for factoring the body.
const MOST_STEPS: u64 = 200_000;
const MOST_TERMS: usize = 64;

pub(super) fn closed_form<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let cx = range.cx;
    let power = |base, exponent| cx.node(Head::Pow, &[base, exponent]);
    let factored =
        || simplify_algebra::forms::factored(body, &Budget::new(MOST_STEPS, cx.fuel()), cx).ok();
    let body = range.varies(body).then(factored).flatten().map_or(body, |(product, _)| product);
    let (fixed, varying) = range.split(body);
    let (mut parts, mut kernels) = (Exprs::from_slice(&[power(fixed, range.count())]), Vec::new());
    for factor in varying {
        match (factor.head(), factor.args()) {
            (Head::Exp, &[u]) => parts.push(cx.node(Head::Exp, &[total_of(u, range)?])),
            (Head::Pow, &[base, u]) if !range.varies(base) => {
                require(cx.is(base, Signs::POSITIVE) || cx.known(u).is_integer)?;
                parts.push(power(base, total_of(u, range)?));
            }
            (Head::Pow, &[base, n])
                if !range.varies(n)
                    && (n.is_integer()
                        || cx.is(base, Signs::POSITIVE) && cx.known(n).is_real()) =>
            {
                kernels.push((n, base));
            }
            _ => kernels.push((cx.int(1), factor)),
        }
    }
    for class in range.classes(&kernels)? {
        let left = cx.sum(class.members.iter().map(|member| member.0));
        if !left.is_zero() {
            parts.push(power(range.by_factorials(class.first)?, left));
        }
        for (n, steps) in class.members {
            let ends = range.ends(class.first, steps);
            parts
                .extend(ends.flat_map(|[gained, lost]| [power(gained, n), power(lost, cx.neg(n))]));
        }
    }
    Some(cx.node(Head::Product, &parts))
}

/// The sum of an exponent over the range, multiplied out if it is a polynomial.
fn total_of<'a>(exponent: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, total) = (range.cx, series::closed_form(exponent, range)?);
    let expanded = cx.is_total(total).then(|| cx.expand(cx.reduce(total), MOST_TERMS)).flatten();
    Some(expanded.unwrap_or(total))
}

impl<'a> Range<'_, 'a> {
    /// The product of a linear factor whose values are consecutive integers, or odd ones.
    fn by_factorials(&self, factor: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let power = |base, exponent| cx.node(Head::Pow, &[base, exponent]);
        let at = |u, end| cx.reduce(self.at(u, end));
        // The integers after `before`, up to `last`.
        let run = |before, last| {
            let [below, above] = [before, last].map(|end| cx.node(Head::Factorial, &[end]));
            cx.node(Head::Product, &[above, power(below, cx.int(-1))])
        };
        let rising = |u| run(cx.sub(at(u, self.low), cx.int(1)), at(u, self.high));
        let falling = |u| run(cx.sub(at(u, self.high), cx.int(1)), at(u, self.low));
        let (opposite, sign) = (cx.neg(factor), power(cx.int(-1), self.count()));
        let candidates = match line(factor, self.index, cx)?[0].small_integer()? {
            1 => [rising(factor), cx.node(Head::Product, &[sign, falling(opposite)])],
            -1 => [falling(factor), cx.node(Head::Product, &[sign, rising(opposite)])],
            // All the integers, without the even ones.
            2 => {
                let even = cx.add(factor, cx.int(1));
                let all = run(cx.sub(at(factor, self.low), cx.int(1)), at(even, self.high));
                let evens = [power(cx.int(2), self.count()), rising(cx.div(even, cx.int(2)))];
                [cx.node(Head::Product, &[all, power(cx.node(Head::Product, &evens), cx.int(-1))]);
                    2]
            }
            _ => return None,
        };
        candidates.into_iter().find(|&candidate| cx.is_total(candidate))
    }
}
