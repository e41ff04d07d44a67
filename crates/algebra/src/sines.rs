//! From polynomials in exponentials back to sines and cosines.
//!
//! Divided by its middle monomial, a polynomial has its exponents in opposite pairs, and each pair
//! is a sine or a cosine: `z^2 - 1` with `z = exp(i*x)` is `2*i*z*sin(x)`.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::{Integer, Rational};
use simplify_poly::Poly;
use smallvec::SmallVec;

use crate::factored::{exponent_ranges, for_each_term};
use crate::{Factored, Ring};

/// What a variable turns into.
#[derive(Clone, Copy)]
enum Exponential<'a> {
    /// It is `exp(i*angle)`.
    Circular(Expr<'a>),
    /// It is `exp(angle)`.
    Hyperbolic(Expr<'a>),
    /// It stays a power of its generator.
    None,
}

/// Twice the exponent of each variable, since a middle can be a half.
type Doubled = SmallVec<[i64; 8]>;

impl<'a> Ring<'_, 'a> {
    fn exponential(&self, variable: usize, is_hyperbolic: bool) -> Exponential<'a> {
        let (cx, family) = (self.cx, &self.families[variable]);
        let angle = |index| cx.scale(index, family.step.clone());
        match family.index.factors().iter().position(|factor| factor.is(Head::I)) {
            _ if !family.base.is(Head::E) => Exponential::None,
            Some(place) => Exponential::Circular(angle(cx.cofactor(family.index, place))),
            None if is_hyperbolic => Exponential::Hyperbolic(angle(family.index)),
            None => Exponential::None,
        }
    }

    /// Whether a real exponential occurs in a sum of `value`.
    pub fn has_real_exponentials(&self, value: &Factored) -> bool {
        let occurs = |variable| value.powers.iter().any(|(poly, _)| poly.degree(variable) > 0);
        (0..self.variables()).any(|variable| {
            occurs(variable)
                && matches!(self.exponential(variable, true), Exponential::Hyperbolic(_))
        })
    }

    /// The product of the factors, each by sines and cosines; by hyperbolic ones too, if asked.
    pub fn by_sines(&self, value: &Factored, is_hyperbolic: bool) -> Expr<'a> {
        let cx = self.cx;
        let exponentials: Vec<_> = (0..self.variables())
            .map(|variable| self.exponential(variable, is_hyperbolic))
            .collect();
        let mut left: Doubled = value.monomial.iter().map(|k| 2 * k).collect();
        let mut factors = Exprs::from_slice(&[cx.number(value.unit.clone())]);
        for (poly, k) in &value.powers {
            let middle = |(range, exponential): (&(u32, u32), &Exponential)| match exponential {
                Exponential::None => 0,
                _ => i64::from(range.0) + i64::from(range.1),
            };
            let middles: Doubled =
                exponent_ranges(poly).iter().zip(&exponentials).map(middle).collect();
            left.iter_mut().zip(&middles).for_each(|(left, middle)| *left += middle * k);
            factors.push(cx.powi(self.centred(poly, &middles, &exponentials), *k));
        }
        for (variable, &doubled) in left.iter().enumerate().filter(|(_, doubled)| **doubled != 0) {
            let exp = |angle| cx.unary(Head::Exp, cx.scale(angle, Rational::ratio(doubled, 2)));
            factors.push(match exponentials[variable] {
                Exponential::Circular(angle) => exp(cx.times_i(angle)),
                Exponential::Hyperbolic(angle) => exp(angle),
                Exponential::None => self.generator_power(variable, doubled / 2),
            });
        }
        cx.product(factors)
    }

    fn centred(&self, poly: &Poly, middles: &[i64], exponentials: &[Exponential<'a>]) -> Expr<'a> {
        let cx = self.cx;
        // Opposite exponents share their angles, so their coefficients are added before any tree is built.
        let mut groups: Vec<(Doubled, [Integer; 4])> = Vec::new();
        let mut places = FxHashMap::<Doubled, usize>::default();
        for_each_term(poly, |coefficient, exponents| {
            let mut offsets: Doubled = exponents
                .iter()
                .zip(middles)
                .map(|(&k, middle)| 2 * i64::from(k) - middle)
                .collect();
            let is_circular =
                |exponential: &Exponential| matches!(exponential, Exponential::Circular(_));
            let is_hyperbolic =
                |exponential: &Exponential| matches!(exponential, Exponential::Hyperbolic(_));
            let [turn, growth] = [
                make_positive(&mut offsets, exponentials, is_circular),
                make_positive(&mut offsets, exponentials, is_hyperbolic),
            ];
            let place = *places.entry(offsets.clone()).or_insert(groups.len());
            if place == groups.len() {
                groups.push((offsets, [Integer::ZERO; 4]));
            }
            for (total, sign) in groups[place].1.iter_mut().zip([1, turn, growth, turn * growth]) {
                total.add_product(coefficient, &sign.into());
            }
        });
        let mut terms = Exprs::new();
        for (offsets, totals) in groups {
            let (mut circular, mut hyperbolic, mut others) =
                (Exprs::new(), Exprs::new(), Exprs::new());
            for (variable, &doubled) in
                offsets.iter().enumerate().filter(|(_, doubled)| **doubled != 0)
            {
                let part = |angle| cx.scale(angle, Rational::ratio(doubled, 2));
                match exponentials[variable] {
                    Exponential::Circular(angle) => circular.push(part(angle)),
                    Exponential::Hyperbolic(angle) => hyperbolic.push(part(angle)),
                    Exponential::None => others.push(self.generator_power(variable, doubled / 2)),
                }
            }
            let [turn, growth] =
                [circular, hyperbolic].map(|parts| (!parts.is_empty()).then(|| cx.sum(parts)));
            for (kind, total) in
                totals.into_iter().enumerate().filter(|(_, total)| !total.is_zero())
            {
                let (is_sine, is_sinh) = (kind % 2 == 1, kind >= 2);
                let mut factors = others.clone();
                factors.push(cx.number(total.into()));
                factors.extend(is_sine.then(|| cx.constant(Head::I)));
                factors.extend(
                    turn.map(|u| cx.unary(if is_sine { Head::SinRad } else { Head::CosRad }, u)),
                );
                factors.extend(
                    growth.map(|u| cx.unary(if is_sinh { Head::Sinh } else { Head::Cosh }, u)),
                );
                terms.push(cx.apply(Head::Product, &factors));
            }
        }
        let sum = cx.sum(terms);
        let unit = cx.constant(Head::I);
        let is_imaginary = sum.is(Head::Sum)
            && sum.has(Kinds::COMPLEX)
            && sum.terms().iter().all(|term| term.factors().contains(&unit));
        match is_imaginary {
            true => cx.times_i(cx.sum(sum.terms().iter().map(|&term| cx.div(term, unit)))),
            false => sum,
        }
    }
}

/// Negates the chosen offsets if their first nonzero one is negative, and gives the sign that it had.
fn make_positive(
    offsets: &mut [i64],
    exponentials: &[Exponential<'_>],
    is_chosen: impl Fn(&Exponential) -> bool,
) -> i64 {
    let mut sign = 0;
    for (offset, _) in
        offsets.iter_mut().zip(exponentials).filter(|(_, exponential)| is_chosen(exponential))
    {
        sign = if sign == 0 { offset.signum() } else { sign };
        *offset *= sign;
    }
    sign
}
