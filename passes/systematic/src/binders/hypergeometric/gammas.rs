//! From the ratio of a sequence back to the sequence: a power, a rational function and rising factorials.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_number::{Rational, Sorting};
use simplify_pass::Context;

use crate::binders::fractions::{factored, factors};
use crate::binders::range::Range;
use crate::binders::{library_call, line};

const MOST_STEPS: i64 = 64;

/// The sequence `scale^k*rational(k)*rising(a, k)^n*...`.
pub(in crate::binders) struct Gammas<'a> {
    pub scale: Expr<'a>,
    pub rational: Expr<'a>,
    /// Each `a` and `n`. No two differ by an integer, and the numbers lie in `(0, 1]`, in order.
    pub risings: Vec<(Expr<'a>, i64)>,
}

impl<'a> Gammas<'a> {
    /// The one that has this ratio, beyond the zeros and poles of the ratio.
    pub fn of(ratio: Expr<'a>, range: &Range<'_, 'a>) -> Option<Self> {
        let cx = range.cx;
        let (mut scales, mut varying) = (Exprs::new(), Vec::new());
        for (factor, n) in factors(ratio, cx)? {
            match range.varies(factor) {
                true => varying.push((cx.int(n), factor)),
                false => scales.push(cx.powi(factor, n)),
            }
        }
        // The ratio of this is `(u(k + steps)/u(k))^n`.
        let run = |u, steps: i64, n: i64| {
            let each = (steps.min(0)..steps.max(0)).map(|step| range.shifted(u, step));
            cx.product(each.map(|factor| cx.powi(factor, n * steps.signum())))
        };
        let (mut rationals, mut risings) = (Exprs::new(), Vec::new());
        for class in range.classes(&varying)? {
            let mut total = 0;
            for (n, steps) in class.members {
                rationals.push(run(class.first, steps, n.small_integer()?));
                total += n.small_integer()?;
            }
            if total == 0 {
                continue;
            }
            let [slope, intercept] = line(class.first, range.index, cx)?;
            let mut offset = cx.scale(intercept, slope.number()?.recip());
            if let Some(value) = offset.number() {
                let least = Rational::ONE - (-value).fract();
                let steps = (value - &least).to_i64().filter(|steps| steps.abs() <= MOST_STEPS)?;
                offset = cx.number(least);
                rationals.push(run(cx.add(range.index, offset), steps, total));
            }
            scales.push(cx.powi(slope, total));
            match risings.iter_mut().find(|(old, _)| *old == offset) {
                Some((_, n)) => *n += total,
                None => risings.push((offset, total)),
            }
        }
        risings.retain(|rising| rising.1 != 0);
        risings.order_by_key(|rising| (rising.0.number().cloned(), rising.0));
        let rational = factored(cx.product(rationals), cx)?;
        Some(Self { scale: cx.product(scales), rational, risings })
    }

    /// The product of the rising factorials at a small index.
    pub fn risings_at(&self, index: i64, cx: &Context<'a>) -> Option<Expr<'a>> {
        require(self.risings.is_empty() || index <= MOST_STEPS)?;
        let powers =
            |&(a, n): &(Expr<'a>, i64)| (0..index).map(move |j| cx.powi(cx.add(a, cx.int(j)), n));
        Some(cx.product(self.risings.iter().flat_map(powers)))
    }

    /// All but the rational function at a natural `k`, by binomials and factorials where they serve.
    pub(super) fn kernel(&self, k: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
        let (mut left, mut scale, mut parts) = (self.risings.clone(), self.scale, Exprs::new());
        let times = |m: i64| cx.scale(k, m.into());
        // `(m*k)!` is `m^(m*k)` times the rising factorials of all `j/m`.
        for m in [4, 3] {
            let exponent = |j| left.iter().find(|own| own.0 == cx.ratio(j, m)).map(|own| own.1);
            let Some(n) = exponent(1).filter(|&n| exponent(m - 1) == Some(n)) else { continue };
            parts.push(cx.powi(cx.unary(Head::Factorial, times(m)), n));
            scale = cx.mul(scale, cx.powi(cx.int(m), -m * n));
            for a in (1..=m).map(|j| cx.ratio(j, m)) {
                match left.iter_mut().find(|own| own.0 == a) {
                    Some(own) => own.1 -= n,
                    None => left.push((a, -n)),
                }
            }
        }
        let factorial = cx.unary(Head::Factorial, k);
        for (a, n) in left.into_iter().filter(|own| own.1 != 0) {
            let (rising, base) = match a {
                _ if a.is_one() => (factorial, cx.int(1)),
                _ if a == cx.ratio(1, 2) => {
                    (cx.mul(cx.apply(Head::Binomial, &[times(2), k]), factorial), cx.ratio(1, 4))
                }
                _ if a.leads_with_minus() && cx.known(a).is_real() => {
                    (cx.mul(cx.apply(Head::Binomial, &[cx.neg(a), k]), factorial), cx.int(-1))
                }
                _ if !a.is(Head::Number) && cx.known(a).is_real() => {
                    let top = cx.sum([a, k, cx.int(-1)]);
                    (cx.mul(cx.apply(Head::Binomial, &[top, k]), factorial), cx.int(1))
                }
                _ => (cx.reduce(library_call("rising", &[a, k], cx)?), cx.int(1)),
            };
            parts.push(cx.powi(rising, n));
            scale = cx.mul(scale, cx.powi(base, n));
        }
        // A negative number is written as a sign and a size.
        let sign = cx.int(if scale.coefficient().is_negative() { -1 } else { 1 });
        let scale = cx.mul(sign, scale);
        parts.extend(
            scale.operands(Head::Product).iter().chain([&sign]).map(|&base| cx.pow(base, k)),
        );
        Some(cx.product(parts))
    }
}
