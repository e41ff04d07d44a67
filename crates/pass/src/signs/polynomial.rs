//! The sign of a polynomial whose unknowns lie in intervals.
//!
//! `t = (a*y + b)/(c*y + d)` takes the positive `y` onto an open interval. If all the coefficients in
//! such `y` have one sign, the polynomial has that sign there. In one unknown the positive numbers
//! are halved at 1 until they do, which ends unless there is a root.

use std::collections::BTreeMap;

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_number::{Budget, Rational};

use crate::Context;

const MOST_UNKNOWNS: usize = 4;
const MOST_DEGREE: i64 = 24;
const MOST_HALVINGS: u32 = 16;
const STEPS: u64 = 20_000;

type Polynomial = BTreeMap<[u8; MOST_UNKNOWNS], Rational>;
/// `[a, b, c, d]`, with `c` and `d` not negative. A point has `a = c = 0`.
type Piece = [Rational; 4];

fn point(at: &Rational) -> Piece {
    [Rational::ZERO, at.clone(), Rational::ZERO, Rational::ONE]
}

/// The numbers above or below one.
fn ray(from: &Rational, direction: i64) -> Piece {
    [direction.into(), from.clone(), Rational::ZERO, Rational::ONE]
}

fn between(low: &Rational, high: &Rational) -> Piece {
    [high.clone(), low.clone(), Rational::ONE, Rational::ONE]
}

impl<'a> Context<'a> {
    /// The classes of a real sum of products of powers. `None` if this is not likely to tell.
    pub(super) fn by_coefficients(&self, sum: Expr<'a>) -> Option<Signs> {
        let degree = |term: &Expr<'a>| {
            term.factors()
                .iter()
                .map(|factor| factor.integer_exponent().unwrap_or(1))
                .fold(0, i64::saturating_add)
        };
        let (constant, terms) = sum.split_constant();
        let highest = terms.iter().map(degree).max().filter(|highest| *highest > 1)?;
        // Quadratics are known by their discriminant.
        let may_keep_sign =
            highest > 2 && highest % 2 == 0 && (constant * terms[0].coefficient()).is_positive();
        require(
            self.facts.has_bounds()
                || may_keep_sign && terms.iter().all(|term| term.factors().len() == 1),
        )?;

        let (mut unknowns, mut polynomial) = (Exprs::new(), Polynomial::new());
        for term in sum.terms() {
            let mut exponents = [0; MOST_UNKNOWNS];
            for &factor in term.factors() {
                let power = factor.integer_exponent().filter(|n| (1..=MOST_DEGREE).contains(n));
                let (base, n) = power.map_or((factor, 1), |n| (factor.base(), n));
                let place =
                    unknowns.iter().position(|other| *other == base).unwrap_or(unknowns.len());
                require(
                    place < MOST_UNKNOWNS && !base.is(Head::Sum) && self.known(base).is_real(),
                )?;
                unknowns.extend((place == unknowns.len()).then_some(base));
                exponents[place] = n as u8;
            }
            polynomial.insert(exponents, term.coefficient().clone());
        }
        let is_free = |&unknown: &Expr<'a>| {
            self.ends(unknown) == [None, None] && !self.known(unknown).is_integer
        };
        require(!unknowns.iter().all(is_free) || may_keep_sign && unknowns.len() == 1)?;
        let pieces: Vec<_> = unknowns.iter().map(|&unknown| self.pieces(unknown)).collect();
        let halvings = if unknowns.len() == 1 { MOST_HALVINGS } else { 0 };
        signs_on(&polynomial, &pieces, halvings, &Budget::new(STEPS, self.fuel()))
    }

    /// Points and open intervals that cover the values of an unknown.
    fn pieces(&self, unknown: Expr<'a>) -> Vec<Piece> {
        let ends = self.ends(unknown);
        let closed = ends.iter().flatten().filter(|(_, is_open)| !is_open).map(|(at, _)| point(at));
        let (zero, one) = (&Rational::ZERO, &Rational::ONE);
        let inside = match &ends {
            [Some((low, _)), Some((high, _))] => vec![between(low, high)],
            [Some((low, _)), None] => vec![ray(low, 1)],
            [None, Some((high, _))] => vec![ray(high, -1)],
            _ if self.known(unknown).is_integer => {
                vec![ray(zero, -1), point(zero), point(one), ray(one, 1)]
            }
            _ => vec![ray(zero, -1), point(zero), ray(zero, 1)],
        };
        closed.chain(inside).collect()
    }
}

/// `pieces` has those of each unknown that is not yet moved, the last of which is moved first.
/// `None` as soon as both signs seem possible.
fn signs_on(
    polynomial: &Polynomial,
    pieces: &[Vec<Piece>],
    halvings: u32,
    budget: &Budget,
) -> Option<Signs> {
    if let Some((own, others)) = pieces.split_last() {
        return own.iter().try_fold(Signs::empty(), |all, piece| {
            let signs = signs_on(
                &moved(polynomial, others.len(), piece, budget)?,
                others,
                halvings,
                budget,
            )?;
            Some(all | signs).filter(|all| !all.contains(Signs::SIGNED))
        });
    }
    let signs = polynomial.values().fold(Signs::empty(), |all, c| all | Signs::of_number(c));
    if signs != Signs::SIGNED {
        return Some(if signs.is_empty() { Signs::ZERO } else { signs });
    }
    // The first and the last coefficient give the signs near 0 and far out.
    let (first, last) = (polynomial.values().next()?, polynomial.values().next_back()?);
    require(first.is_negative() == last.is_negative())?;
    let halves = vec![
        point(&Rational::ONE),
        between(&Rational::ZERO, &Rational::ONE),
        ray(&Rational::ONE, 1),
    ];
    signs_on(polynomial, &[halves], halvings.checked_sub(1)?, budget)
}

/// `(c*y + d)^n` times the polynomial at `(a*y + b)/(c*y + d)`, where `n` is its degree in that unknown.
fn moved(
    polynomial: &Polynomial,
    place: usize,
    [a, b, c, d]: &Piece,
    budget: &Budget,
) -> Option<Polynomial> {
    let degree = polynomial.keys().map(|exponents| exponents[place]).max().unwrap_or(0);
    let mut image = Polynomial::new();
    for (exponents, coefficient) in polynomial {
        let words = 1 + (coefficient.bits() + u64::from(degree) * (a.bits() + b.bits())) / 32;
        require(
            budget
                .spend(usize::try_from(2 * u64::from(degree).pow(2) * words).unwrap_or(usize::MAX)),
        )?;
        let mut product = vec![coefficient.clone()];
        for k in 0..degree {
            let (slope, offset) = if k < exponents[place] { (a, b) } else { (c, d) };
            let lower = product.iter().map(|own| own * offset).chain([Rational::ZERO]);
            let higher = [Rational::ZERO].into_iter().chain(product.iter().map(|own| own * slope));
            product = lower.zip(higher).map(|(x, y)| x + y).collect();
        }
        for (k, own) in (0..).zip(&product) {
            let mut exponents = *exponents;
            exponents[place] = k;
            *image.entry(exponents).or_insert(Rational::ZERO) += own;
        }
    }
    image.retain(|_, coefficient| !coefficient.is_zero());
    Some(image)
}
