//! How factorials, binomials and powers change when their operands move by whole steps.
//!
//! No factor is cancelled, so a link holds wherever both its ends have a value, even at their zeros:
//! `(k + 1)*binomial(n, k + 1) = (n - k)*binomial(n, k)` for every integer `k`.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Sorting;
use simplify_pass::Context;

use crate::binders::line;
use crate::binders::range::Range;

const MOST_STEPS: i64 = 64;
const MOST_FACTORS: usize = 128;

/// The product of `below` times the new value is that of `above` times the old one.
#[derive(Clone, Default)]
pub(in crate::binders) struct Link<'a> {
    pub above: Exprs<'a>,
    pub below: Exprs<'a>,
}

impl<'a> Link<'a> {
    /// The new value over the old one.
    pub fn ratio(&self, cx: &Context<'a>) -> Expr<'a> {
        let below = self.below.iter().map(|&factor| cx.powi(factor, -1));
        cx.product(below.chain(self.above.iter().copied()))
    }

    /// Takes in the link of a factor that has the exponent `n`.
    pub fn multiply(&mut self, other: &Self, n: i64) -> Option<()> {
        require(n.unsigned_abs() <= MOST_FACTORS as u64)?;
        let [above, below] =
            if n > 0 { [&other.above, &other.below] } else { [&other.below, &other.above] };
        for _ in 0..n.abs() {
            self.above.extend_from_slice(above);
            self.below.extend_from_slice(below);
        }
        require(self.above.len() + self.below.len() <= MOST_FACTORS)
    }
}

/// The functions that have links.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::binders) enum Special {
    Factorial,
    Gamma,
    Binomial,
    Falling,
    Rising,
}

impl Special {
    pub fn of<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Self> {
        match call.head() {
            Head::Factorial => Some(Self::Factorial),
            Head::Binomial => Some(Self::Binomial),
            Head::Permute => Some(Self::Falling),
            Head::Library(function) if !cx.library().hides(function.name) => match function.name {
                "gamma" => Some(Self::Gamma),
                "falling" => Some(Self::Falling),
                "rising" => Some(Self::Rising),
                _ => None,
            },
            _ => None,
        }
    }

    /// From the function of `args` to that of operands which are `steps` more.
    pub(super) fn link<'a>(
        self,
        args: &[Expr<'a>],
        steps: &[i64],
        cx: &Context<'a>,
    ) -> Option<Link<'a>> {
        require(steps.iter().all(|step| step.unsigned_abs() <= MOST_STEPS as u64))?;
        let plus = |u, n: i64| cx.add(u, cx.int(n));
        // Each is `u!` over some of `v!` and `(u - v)!`.
        let (u, v, goal) = match (self, args, steps) {
            (Self::Factorial, &[u], &[du]) => (u, None, [du, 0]),
            (Self::Gamma, &[u], &[du]) => (plus(u, -1), None, [du, 0]),
            (Self::Rising, &[x, v], &[dx, dv]) => (plus(cx.add(x, v), -1), Some(v), [dx + dv, dv]),
            (_, &[u, v], &[du, dv]) => (u, Some(v), [du, dv]),
            _ => return None,
        };
        let (mut link, mut at) = (Link::default(), [0, 0]);
        while at != goal {
            let [du, dv] = [0, 1].map(|place| (goal[place] - at[place]).signum());
            let step = if du * dv < 0 { [0, dv] } else { [du, dv] };
            let (next, direction) =
                ([at[0] + step[0], at[1] + step[1]], (step[0] + step[1]).signum());
            let [i, j] = if direction > 0 { at } else { next };
            let mut up = Link::default();
            up.above.extend((step[0] != 0).then(|| plus(u, i + 1)));
            if let Some(v) = v {
                up.below.extend((step[1] != 0 && self == Self::Binomial).then(|| plus(v, j + 1)));
                up.above.extend((step[0] == 0).then(|| plus(cx.sub(u, v), i - j)));
                up.below.extend((step[1] == 0).then(|| plus(cx.sub(u, v), i - j + 1)));
            }
            link.multiply(&up, direction)?;
            at = next;
        }
        Some(link)
    }
}

impl<'a> Range<'_, 'a> {
    /// From a kernel to the same at the next index. `None` if it is not hypergeometric.
    pub(in crate::binders) fn link(&self, kernel: Expr<'a>) -> Option<Link<'a>> {
        let (cx, mut link) = (self.cx, Link::default());
        let slope = |u| Some(line(u, self.index, cx)?[0]);
        for &factor in kernel.factors().iter().filter(|&&factor| self.varies(factor)) {
            match (factor.head(), factor.args()) {
                (Head::Exp, &[u]) => link.above.push(cx.unary(Head::Exp, slope(u)?)),
                (Head::Pow, &[base, u]) if !self.varies(base) => match slope(u)? {
                    n if n.is_integer() && n.leads_with_minus() => {
                        link.below.push(cx.pow(base, cx.neg(n)))
                    }
                    n if n.is_integer() || cx.is(base, Signs::POSITIVE) => {
                        link.above.push(cx.pow(base, n))
                    }
                    _ => return None,
                },
                _ => {
                    let (call, special) = (factor.base(), Special::of(factor.base(), cx)?);
                    let steps = call.args().iter().map(|&arg| slope(arg)?.small_integer());
                    let own = special.link(call.args(), &steps.collect::<Option<Vec<_>>>()?, cx)?;
                    link.multiply(&own, factor.integer_exponent()?)?;
                }
            }
        }
        Some(link)
    }
}

/// `u` with each binomial or factorial written by a plain one that is whole steps from it, or as a
/// polynomial. That divides only by what `is_nonzero`.
pub(in crate::binders) fn by_relatives<'a>(
    u: Expr<'a>,
    is_nonzero: &dyn Fn(&[Expr<'a>]) -> bool,
    cx: &Context<'a>,
) -> Expr<'a> {
    let mut firsts = Exprs::new();
    let mut image = |call: Expr<'a>| {
        let special = Special::of(call, cx)?;
        let from = |first: Expr<'a>| {
            require(first.head() == call.head())?;
            let pairs = call.args().iter().zip(first.args());
            let steps = pairs.map(|(&to, &from)| cx.sub(to, from).small_integer());
            let link = special.link(first.args(), &steps.collect::<Option<Vec<_>>>()?, cx)?;
            is_nonzero(&link.below).then(|| cx.node(Head::Product, &[link.ratio(cx), first]))
        };
        let of_no_factors = match *call.args() {
            [top, _] => Some(cx.with_args(call, &[top, cx.int(0)])),
            _ => None,
        };
        if let Some(found) = of_no_factors.into_iter().chain(firsts.iter().copied()).find_map(from)
        {
            return Some(found);
        }
        let bare =
            cx.map_args(call, |arg| cx.sub(arg, cx.number(arg.split_constant().0.floor().into())));
        let found = cx.is_total(bare).then(|| from(bare)).flatten();
        firsts.push(if found.is_some() { bare } else { call });
        found
    };
    let mut calls: Exprs = u.subtrees().filter(|&node| Special::of(node, cx).is_some()).collect();
    calls.order();
    calls.dedup();
    let images: Vec<_> = calls.iter().filter_map(|&call| Some((call, image(call)?))).collect();
    let replaced = |node| images.iter().find(|pair| pair.0 == node).map(|pair| pair.1);
    cx.reduce(cx.replace(u, Kinds::FUNCTION, replaced))
}
