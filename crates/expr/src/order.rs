//! The one total order of expressions. It depends on structure alone.
//!
//! Each expression is compared as a monomial: by its factors, higher powers first, and only then by
//! its coefficient. So like terms are neighbours in a sum, powers of one base are neighbours in a
//! product, and scaling a sum does not reorder it.

use std::cmp::Ordering;

use crate::{Expr, Head, with_stack};

impl Ord for Expr<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let ((a, ours), (b, theirs)) = (self.split_coefficient(), other.split_coefficient());
        (ours.iter().zip(theirs).find(|(x, y)| x != y))
            .map_or_else(|| theirs.len().cmp(&ours.len()), |(x, y)| x.cmp_as_factor(*y))
            .then_with(|| a.cmp(b))
            .then_with(|| by_structure(*self, *other))
    }
}

impl PartialOrd for Expr<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<'a> Expr<'a> {
    /// The order of the factors of a product: numbers first, then by base, higher powers first.
    pub fn cmp_as_factor(self, other: Expr<'a>) -> Ordering {
        if let (Some(a), Some(b)) = (self.number(), other.number()) {
            return a.cmp(b);
        }
        let exponents = || match (self.rational_exponent(), other.rational_exponent()) {
            (Some(a), Some(b)) => b.cmp(a),
            (None, None) => with_stack(|| self.arg(1).cmp(&other.arg(1))),
            (ours, theirs) => ours.is_some().cmp(&theirs.is_some()),
        };
        (other.is(Head::Number).cmp(&self.is(Head::Number)))
            .then_with(|| by_structure(self.base(), other.base()))
            .then_with(exponents)
            .then_with(|| self.head().cmp(&other.head()))
    }
}

fn by_structure<'a>(a: Expr<'a>, b: Expr<'a>) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    a.head().cmp(&b.head()).then_with(|| a.leaf().cmp(&b.leaf())).then_with(|| {
        match a.args().iter().zip(b.args()).find(|(x, y)| x != y) {
            Some((x, y)) => with_stack(|| x.cmp(y)),
            None => a.args().len().cmp(&b.args().len()),
        }
    })
}
