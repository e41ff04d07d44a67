//! A body as a sum of rational functions of the index, each times a kernel of its own.

use simplify_expr::{Expr, Exprs, Head, require, with_stack};
use simplify_pass::Context;

use crate::binders::line;
use crate::binders::range::Range;

const MOST_TERMS: usize = 32;
/// A larger body is not looked into.
const MOST_NODES: u32 = 4000;

#[derive(Clone, Copy)]
pub(in crate::binders) struct Term<'a> {
    pub rational: Expr<'a>,
    /// The product of the factors that are not rational in the index.
    pub kernel: Expr<'a>,
}

impl<'a> Term<'a> {
    pub fn whole(self, cx: &Context<'a>) -> Expr<'a> {
        cx.mul(self.rational, self.kernel)
    }

    /// The same, unreduced, so that no pole of one cancels against the other.
    pub fn unreduced(self, cx: &Context<'a>) -> Expr<'a> {
        cx.node(Head::Product, &[self.rational, self.kernel])
    }
}

/// Adds up the terms that have the same kernel.
fn collected<'a>(
    all: impl IntoIterator<Item = Term<'a>>,
    cx: &Context<'a>,
) -> Option<Vec<Term<'a>>> {
    let mut terms: Vec<Term<'a>> = Vec::new();
    for term in all {
        match terms.iter_mut().find(|old| old.kernel == term.kernel) {
            Some(old) => old.rational = cx.add(old.rational, term.rational),
            None => terms.push(term),
        }
        require(terms.len() <= MOST_TERMS)?;
    }
    Some(terms)
}

impl<'a> Range<'_, 'a> {
    /// The terms of `u`. Only sums that hold a kernel are multiplied out.
    pub(in crate::binders) fn terms(&self, u: Expr<'a>) -> Option<Vec<Term<'a>>> {
        let (cx, one) = (self.cx, self.cx.int(1));
        let times = |left: Vec<Term<'a>>, factor: Expr<'a>| {
            let right = with_stack(|| self.terms(factor))?;
            let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
            let product = |(a, b): (&Term<'a>, &Term<'a>)| Term {
                rational: cx.mul(a.rational, b.rational),
                kernel: cx.mul(a.kernel, b.kernel),
            };
            collected(pairs.map(product), cx)
        };
        let unit = vec![Term { rational: one, kernel: one }];
        require(u.size() <= MOST_NODES)?;
        match (u.head(), u.integer_exponent()) {
            _ if self.is_rational(u) => Some(vec![Term { rational: u, kernel: one }]),
            (Head::Sum, _) => {
                let parts = u.args().iter().map(|&part| with_stack(|| self.terms(part)));
                collected(parts.collect::<Option<Vec<_>>>()?.into_iter().flatten(), cx)
            }
            (Head::Product, _) => u.args().iter().copied().try_fold(unit, times),
            (Head::Pow, Some(n @ 2..=8)) if u.base().is(Head::Sum) => {
                (0..n).map(|_| u.base()).try_fold(unit, times)
            }
            _ => Some(vec![Term { rational: one, kernel: u }]),
        }
    }

    /// The same, with `x^(k + c)` as `x^c` times the kernel `x^k`, which holds if `x` is not 0.
    pub(super) fn terms_without_offsets(&self, u: Expr<'a>) -> Option<Vec<Term<'a>>> {
        let cx = self.cx;
        let without_offsets = |term: Term<'a>| {
            let (mut fixed, mut varying) = (Exprs::from_slice(&[term.rational]), Exprs::new());
            for &factor in term.kernel.operands(Head::Product) {
                match (factor.head(), factor.args()) {
                    _ if !self.varies(factor) => fixed.push(factor),
                    (Head::Pow, &[base, u])
                        if !self.varies(base)
                            && let Some([slope, offset]) = line(u, self.index, cx) =>
                    {
                        fixed.push(cx.pow(base, offset));
                        varying.push(cx.pow(base, cx.mul(slope, self.index)));
                    }
                    _ => varying.push(factor),
                }
            }
            Term { rational: cx.product(fixed), kernel: cx.product(varying) }
        };
        collected(self.terms(u)?.into_iter().map(without_offsets), cx)
    }
}
