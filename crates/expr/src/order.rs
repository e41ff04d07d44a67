//! The one total order of expressions. It depends on structure alone.
//!
//! Each expression is compared as a monomial: by its factors, higher powers first, and only then by
//! its coefficient. So like terms are neighbours in a sum, powers of one base are neighbours in a
//! product, and scaling a sum does not reorder it.
//!
//! Two expressions may first differ far below their roots. So that sorting a chain of definitions
//! does not take quadratic time, very deep ones go by their height, and then by their hash, which
//! is made of their structure too.

use std::cmp::Ordering;

use simplify_number::{Sorting, text_key};

use crate::table::Table;
use crate::{Expr, Head, Leaf, READABLE_LEVELS, with_stack};

impl Ord for Expr<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        // A number is a monomial without factors, and those come last.
        match (self.is(Head::Number), other.is(Head::Number)) {
            (true, false) => return Ordering::Greater,
            (false, true) => return Ordering::Less,
            _ => {}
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
        let (ours, theirs) = (self.base(), other.base());
        if ours.head() != theirs.head() && !self.is(Head::Number) && !other.is(Head::Number) {
            return ours.head().order(theirs.head());
        }
        if let (Leaf::Variable { index: a, .. }, Leaf::Variable { index: b, .. }) =
            (ours.leaf(), theirs.leaf())
            && a != b
        {
            return a.cmp(&b);
        }
        if let (Some(a), Some(b)) = (self.number(), other.number()) {
            return a.cmp(b);
        }
        let exponents = || match (self.rational_exponent(), other.rational_exponent()) {
            (Some(a), Some(b)) => b.cmp(a),
            (None, None) => by_depth(self.arg(1), other.arg(1))
                .then_with(|| with_stack(|| self.arg(1).cmp(&other.arg(1)))),
            (ours, theirs) => ours.is_some().cmp(&theirs.is_some()),
        };
        (other.is(Head::Number).cmp(&self.is(Head::Number)))
            .then_with(|| by_structure(ours, theirs))
            .then_with(exponents)
            .then_with(|| self.head().order(other.head()))
    }
}

/// Sorts the terms of a sum.
pub fn sort_terms(terms: &mut [Expr<'_>]) {
    const LEAST_FOR_KEYS: usize = 256;
    if terms.len() < LEAST_FOR_KEYS {
        return terms.sort();
    }
    if terms.is_sorted() {
        return;
    }
    // Many terms have few distinct factors. Their ranks, packed into a key, spare nearly all the
    // comparisons a walk through memory.
    let mut places = Table::<u32>::new();
    let (mut factors, mut rows) = (Vec::new(), Vec::with_capacity(terms.len()));
    for term in terms.iter() {
        let mut row = [u32::MAX; KEYED_FACTORS];
        for (slot, &factor) in row.iter_mut().zip(term.factors()) {
            *slot = places.get(factor.id()).unwrap_or_else(|| {
                places.insert(factor.id(), factors.len() as u32);
                factors.push((factor, factors.len(), letter(factor)));
                factors.len() as u32 - 1
            });
        }
        rows.push(row);
    }
    factors.sort_by(|a, b| match a.2.zip(b.2) {
        Some((ours, theirs)) if ours.0 == theirs.0 && ours.1 != theirs.1 => ours.1.cmp(&theirs.1),
        _ => a.0.cmp_as_factor(b.0),
    });
    let mut ranks = vec![0; factors.len()];
    factors.iter().enumerate().for_each(|(rank, factor)| ranks[factor.1] = rank as u128);
    // A term that has run out of factors comes after those that go on.
    let (last, bits) = (factors.len() as u128, usize::BITS - factors.len().leading_zeros());
    let width = KEYED_FACTORS.min((u128::BITS / bits.max(1)) as usize);
    let key = |row: &[u32]| {
        row[..width].iter().fold(0, |key: u128, &place| {
            key << bits | ranks.get(place as usize).copied().unwrap_or(last)
        })
    };
    let mut keyed: Vec<_> = rows.iter().map(|row| key(row)).zip(terms.iter().copied()).collect();
    keyed.sort_unstable_by_key(|entry| entry.0);
    keyed.chunk_by_mut(|a, b| a.0 == b.0).for_each(|ties| ties.order_by_key(|entry| entry.1));
    terms.iter_mut().zip(keyed).for_each(|(term, entry)| *term = entry.1);
}

/// For a power of a letter, or of a function of one: their heads, and a number by which factors with
/// the same heads are ordered where it differs.
fn letter(factor: Expr<'_>) -> Option<([Head; 2], u64)> {
    let base = factor.base();
    let letter = match (base.leaf(), base.args()) {
        (Leaf::None, &[operand]) => operand,
        _ => base,
    };
    let place = match letter.leaf() {
        Leaf::Variable { index, .. } => index.into(),
        Leaf::Name(name) if letter.args().is_empty() => text_key(name).0,
        _ => return None,
    };
    Some(([base.head(), letter.head()], place))
}

/// A key holds the ranks of at most so many of a term's factors.
const KEYED_FACTORS: usize = 10;

fn by_structure<'a>(a: Expr<'a>, b: Expr<'a>) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    a.head()
        .order(b.head())
        .then_with(|| a.leaf().cmp(&b.leaf()))
        .then_with(|| by_depth(a, b))
        .then_with(|| match a.args().iter().zip(b.args()).find(|(x, y)| x != y) {
            Some((x, y)) => with_stack(|| x.cmp(y)),
            None => a.args().len().cmp(&b.args().len()),
        })
}

/// All expressions of a readable depth are equal in this.
fn by_depth<'a>(a: Expr<'a>, b: Expr<'a>) -> Ordering {
    let key = |u: Expr<'a>| (u.height() > READABLE_LEVELS).then(|| (u.height(), u.0.hash));
    key(a).cmp(&key(b))
}

#[test]
fn many_terms_come_out_as_if_they_were_compared_whole() {
    let storage = crate::Storage::default();
    let arena = crate::Arena::new(&storage);
    let factor = |k: u32| {
        let (name, index) = (format!("{}{}", ["a", "long_name_"][k as usize % 2], k % 23), k % 19);
        let letter = match k % 3 {
            0 => arena.symbol(&name),
            1 => arena.variable(index, false),
            _ => arena.call(&name, &[arena.int(index.into())]),
        };
        let base = match k % 7 {
            0 | 1 => arena.node(Head::SinRad, &[letter]),
            2 => arena.node(Head::Ln, &[letter]),
            3 => arena.call("f", &[letter]),
            _ => letter,
        };
        if k % 5 < 2 { arena.node(Head::Pow, &[base, arena.int((k % 5 + 2).into())]) } else { base }
    };
    let term = |k: u32| arena.node(Head::Product, &[factor(k * 37 % 1009), factor(k * k % 997)]);
    let mut terms: Vec<_> = (0..2000).map(term).collect();
    sort_terms(&mut terms);
    assert!(terms.is_sorted());
}
