//! Hypergeometric series. From some index on, a term is `c*r(k)*z^k*g(k)`, for a rational `r` and a
//! product `g` of rising factorials. Those tell where it converges, and which known series it is a
//! combination of, but for a difference. Gosper's equation finds the combination.

use simplify_algebra::cancelled;
use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use super::{Outcome, Series, rational, taylor};
use crate::binders::exceptions::{Free, patched};
use crate::binders::fractions::{divisors, factored, factors};
use crate::binders::hypergeometric::{Gammas, Term, by_relatives};
use crate::binders::range::Range;
use crate::binders::root;

/// The terms `r(k)*z^k*g(k)`, over a range that starts at a natural number, beyond all poles.
struct Tail<'t, 'a> {
    range: Range<'t, 'a>,
    start: i64,
    /// Its `scale` is `z`, and its `rational` is `r`.
    gammas: Gammas<'a>,
    free: Free<'a>,
}

impl<'a> Range<'_, 'a> {
    /// The first index from 0 on that lies beyond each rational zero of these polynomials.
    pub(super) fn beyond(&self, polynomials: impl IntoIterator<Item = Expr<'a>>) -> Option<i64> {
        let zeros = polynomials.into_iter().filter_map(|u| root(u, self.index, self.cx)?.number());
        let mut after = zeros.map(|zero| zero.floor().to_i64()?.checked_add(1));
        after.try_fold(self.low.small_integer()?.max(0), |start, own| Some(start.max(own?)))
    }
}

impl<'a> Series<'_, 'a> {
    pub(super) fn hypergeometric(&self) -> Option<Outcome<'a>> {
        let (range, cx, Term { rational, kernel }) = (self.range, self.range.cx, self.term);
        let link = range.link(kernel)?;
        if !range.low.is(Head::Number) {
            let moved = |u| cx.reduce(range.at(u, cx.add(range.index, range.low)));
            let term = Term { rational: moved(rational), kernel: moved(kernel) };
            let of_terms: Exprs = self.of_terms.iter().map(|&u| moved(u)).collect();
            return Series { range: Range { low: cx.int(0), ..range }, term, of_terms: &of_terms }
                .hypergeometric();
        }
        let start = range
            .beyond(link.above.iter().chain(&link.below).copied().chain(divisors(rational, cx)?))?;
        let rest = Range { low: cx.int(start), ..range };
        let free = Free::of(self.term.unreduced(cx), range.index, cx);
        require(rest.within(|| free.avoid(&link.below, cx)))?;
        let head = range.added_up(self.term.unreduced(cx), range.low, rest.low)?;
        let (ratio, first) = (link.ratio(cx), cx.reduce(range.at(kernel, rest.low)));
        if first.is_zero() || factored(rational, cx)?.is_zero() {
            return Some(Outcome::Sum(head));
        }

        let mut gammas = Gammas::of(ratio, &range)?;
        let own = [cx.reduce(range.at(gammas.rational, rest.low)), cx.pow(gammas.scale, rest.low)];
        let unit = cx.div(first, cx.mul(cx.product(own), gammas.risings_at(start, cx)?));
        let (weight, varying) = range.split(factored(cx.mul(rational, gammas.rational), cx)?);
        gammas.rational = cx.sorted(Head::Product, &varying);
        let tail = Tail { range: rest, start, gammas, free };
        let plain = |u| by_relatives(u, &|all| tail.free.avoid(all, cx), cx);
        let weight = cancelled(plain(cx.mul(weight, unit)), cx);
        require(!weight.is_no_value())?;

        let (converges, is_exact) = tail.convergence();
        let converges = cx.reduce(converges);
        require(is_exact || converges.is(Head::True))?;
        if converges.is(Head::False) {
            return Some(Outcome::Doubtful(cx.node(Head::Sum, &[head, tail.divergence(weight)?])));
        }
        let facts = cx.settle(&[converges])?;
        let closed = cx.assuming(&facts, || {
            let parts = tail.sum()?;
            let sum =
                cx.sum(parts.terms().iter().map(|&part| cx.mul(weight, part)).chain([plain(head)]));
            let closed = cancelled(sum, cx);
            require(!closed.is_no_value())?;
            // One fraction may have a root below its bar, and a pole there, that the terms have not.
            let apart = || {
                Some(cx.sum(sum.terms().iter().map(|&u| cancelled(u, cx))))
                    .filter(|&u| cx.is_total(u))
            };
            let closed = (!cx.is_total(closed)).then(apart).flatten().unwrap_or(closed);
            // By Abel's theorem the formula holds at the ends of the interval, if it has a value there.
            patched(closed, &[], self.binder(), cx)
        })?;
        if converges.is(Head::True) {
            return Some(Outcome::Sum(closed));
        }
        // Terms that are all 0 converge anywhere. A factor of `z` is 0 only inside.
        let of_scale = factors(tail.gammas.scale, cx)?;
        let others = factors(weight, cx)?
            .into_iter()
            .filter(|own| own.1 > 0 && !of_scale.iter().any(|z| z.0 == own.0.base()));
        let vanishes = cx.apply(Head::Equal, &[cx.product(others.map(|own| own.0)), cx.int(0)]);
        Some(Outcome::Doubtful(match vanishes.is(Head::False) {
            true => cx.scoped(closed, &facts),
            false => cx.node(Head::Piecewise, &[closed, converges, head, vanishes]),
        }))
    }
}

impl<'a> Tail<'_, 'a> {
    /// `g` grows like this power of `k!`, times a power of `k`.
    fn growth(&self) -> i64 {
        self.gammas.risings.iter().map(|rising| rising.1).sum()
    }

    /// Where `g` does not, `u*g` grows like this power of `k`.
    fn order(&self, u: Expr<'a>) -> Option<Rational> {
        let degree = Rational::from(self.range.leading_term(u)?.0);
        let mut risings = self.gammas.risings.iter();
        risings.try_fold(degree, |order, &(a, n)| Some(order + a.number()? * &Rational::from(n)))
    }

    /// A condition under which it converges, and whether it diverges everywhere else.
    fn convergence(&self) -> (Expr<'a>, bool) {
        let (cx, z, order) = (self.range.cx, self.gammas.scale, self.order(self.gammas.rational));
        let is_exact = order.is_some();
        let size = |head| cx.node(head, &[cx.node(Head::Abs, &[z]), cx.int(1)]);
        let condition = match (self.growth(), order) {
            (..=-1, _) => cx.truth(true),
            (1.., _) => return (cx.truth(false), is_exact && cx.is(z, Signs::NONZERO)),
            (_, Some(order)) if order < Rational::MINUS_ONE => size(Head::LessEq),
            (_, Some(order)) if order.is_negative() => {
                cx.node(Head::And, &[size(Head::LessEq), cx.node(Head::NotEqual, &[z, cx.int(1)])])
            }
            _ => size(Head::Less),
        };
        (condition, is_exact)
    }

    /// Terms of one sign run off to infinity, and the partial sums of others have no limit.
    fn divergence(&self, weight: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, z) = (self.range.cx, self.gammas.scale);
        let lead = cx.mul(weight, self.range.leading_term(self.gammas.rational)?.1);
        if cx.is(z, Signs::POSITIVE) && cx.is(lead, Signs::SIGNED) {
            return Some(cx.mul(lead, cx.constant(Head::Inf)));
        }
        let turns = cx.is(z, Signs::NEGATIVE | Signs::NONREAL) && cx.is(lead, Signs::NONZERO);
        turns.then(|| cx.constant(Head::Undef))
    }

    /// The sum, where it converges.
    fn sum(&self) -> Option<Expr<'a>> {
        let (range, cx, Gammas { scale: z, rational: r, .. }) =
            (self.range, self.range.cx, &self.gammas);
        match z.small_integer().filter(|_| self.gammas.risings.is_empty()) {
            Some(1) => self.by_known_series(&[]).or_else(|| rational::sum(*r, &range)),
            // In pairs, the terms of an alternating series are rational.
            Some(-1) => {
                let pair = |odd| cx.sum([cx.scale(range.index, 2.into()), range.low, cx.int(odd)]);
                let pairs =
                    cx.reduce(range.difference(range.at(*r, pair(0)), range.at(*r, pair(1))));
                let sum = || rational::sum(pairs, &Range { low: cx.int(0), ..range });
                self.by_known_series(&[]).or_else(|| Some(cx.mul(cx.pow(*z, range.low), sum()?)))
            }
            _ => self.by_known_series(&taylor::known(&self.gammas, range.index, cx)),
        }
    }

    fn by_known_series(&self, known: &[taylor::Known<'a>]) -> Option<Expr<'a>> {
        let (range, cx, z) = (self.range, self.range.cx, self.gammas.scale);
        let steps = self.gammas.risings.iter().map(|&(a, n)| cx.powi(cx.add(range.index, a), n));
        let rationals: Exprs = known.iter().map(|series| series.rational).collect();
        let found =
            range.telescoped(cx.product(steps.chain([z])), self.gammas.rational, &rationals)?;
        let y = found.certificate;
        let poles: Exprs = divisors(y, cx)?.into_iter().filter(|&u| range.varies(u)).collect();
        require(range.within(|| self.free.avoid(&poles, cx)))?;
        let term = |rational, k: i64| {
            let at = cx.reduce(range.at(rational, cx.int(k)));
            Some(cx.product([at, cx.powi(z, k), self.gammas.risings_at(k, cx)?]))
        };
        let mut parts = Exprs::from_slice(&[cx.neg(term(y, self.start)?)]);
        if z.is_one() && self.growth() == 0 && !y.is_zero() {
            // Only here can the difference leave something at infinity.
            let order = self.order(y)?;
            require(order.is_negative() || order.is_zero() && self.gammas.risings.is_empty())?;
            parts.extend(order.is_zero().then_some(range.leading_term(y)?.1));
        }
        for (series, &multiplier) in
            known.iter().zip(&found.multipliers).filter(|pair| !pair.1.is_zero())
        {
            require(self.start <= taylor::MOST_OMITTED)?;
            let omitted =
                (0..self.start).map(|k| term(series.rational, k)).collect::<Option<Exprs>>()?;
            parts
                .push(cx.sub(cx.mul(multiplier, series.sum?), cx.mul(multiplier, cx.sum(omitted))));
        }
        Some(cx.sum(parts))
    }
}
