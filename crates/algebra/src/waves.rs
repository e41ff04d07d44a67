//! From polynomials in exponentials back to sines and cosines.
//!
//! Divided by its middle monomial, a polynomial has its exponents in opposite pairs, and each pair
//! is a sine or a cosine: `z^2 - 1` with `z = exp(i*x)` is `2*i*z*sin(x)`.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::Rational;
use simplify_poly::Poly;
use smallvec::SmallVec;

use crate::factored::{exponent_ranges, for_each_term};
use crate::{Factored, Ring};

/// What a variable turns into.
#[derive(Clone, Copy)]
enum Wave<'a> {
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
    fn wave(&self, variable: usize, is_hyperbolic: bool) -> Wave<'a> {
        let (cx, family) = (self.cx, &self.families[variable]);
        let angle = |index| cx.scale(index, family.step.clone());
        match family.index.factors().iter().position(|factor| factor.is(Head::I)) {
            _ if !family.base.is(Head::E) => Wave::None,
            Some(place) => Wave::Circular(angle(cx.cofactor(family.index, place))),
            None if is_hyperbolic => Wave::Hyperbolic(angle(family.index)),
            None => Wave::None,
        }
    }

    /// Whether a real exponential occurs in a sum of `value`.
    pub fn has_real_exponentials(&self, value: &Factored) -> bool {
        let occurs = |variable| value.powers.iter().any(|(poly, _)| poly.degree(variable) > 0);
        (0..self.variables()).any(|variable| {
            occurs(variable) && matches!(self.wave(variable, true), Wave::Hyperbolic(_))
        })
    }

    /// The product of the factors, each by sines and cosines; by hyperbolic ones too, if asked.
    pub fn by_waves(&self, value: &Factored, is_hyperbolic: bool) -> Expr<'a> {
        let cx = self.cx;
        let waves: Vec<_> =
            (0..self.variables()).map(|variable| self.wave(variable, is_hyperbolic)).collect();
        let mut left: Doubled = value.monomial.iter().map(|k| 2 * k).collect();
        let mut factors = Exprs::from_slice(&[cx.number(value.unit.clone())]);
        for (poly, k) in &value.powers {
            let middle = |(range, wave): (&(u32, u32), &Wave)| match wave {
                Wave::None => 0,
                _ => i64::from(range.0) + i64::from(range.1),
            };
            let middles: Doubled = exponent_ranges(poly).iter().zip(&waves).map(middle).collect();
            left.iter_mut().zip(&middles).for_each(|(left, middle)| *left += middle * k);
            factors.push(cx.powi(self.centred(poly, &middles, &waves), *k));
        }
        for (variable, &doubled) in left.iter().enumerate().filter(|(_, doubled)| **doubled != 0) {
            let exp = |angle| cx.unary(Head::Exp, cx.scale(angle, Rational::ratio(doubled, 2)));
            factors.push(match waves[variable] {
                Wave::Circular(angle) => exp(cx.times_i(angle)),
                Wave::Hyperbolic(angle) => exp(angle),
                Wave::None => self.generator_power(variable, doubled / 2),
            });
        }
        cx.product(factors)
    }

    fn centred(&self, poly: &Poly, middles: &[i64], waves: &[Wave<'a>]) -> Expr<'a> {
        let cx = self.cx;
        let mut terms = Vec::new();
        for_each_term(poly, |coefficient, exponents| {
            let (mut circular, mut hyperbolic, mut others) =
                (Exprs::new(), Exprs::new(), Exprs::new());
            for (variable, &k) in exponents.iter().enumerate() {
                let part = |angle| {
                    cx.scale(angle, Rational::ratio(2 * i64::from(k) - middles[variable], 2))
                };
                match waves[variable] {
                    _ if 2 * i64::from(k) == middles[variable] => {}
                    Wave::Circular(angle) => circular.push(part(angle)),
                    Wave::Hyperbolic(angle) => hyperbolic.push(part(angle)),
                    Wave::None => others.push(self.generator_power(variable, k.into())),
                }
            }
            others.push(cx.number(coefficient.clone().into()));
            let (rest, turn, growth) = (cx.product(others), cx.sum(circular), cx.sum(hyperbolic));
            let turns = [cx.unary(Head::CosRad, turn), cx.times_i(cx.unary(Head::SinRad, turn))];
            for growth in [Head::Cosh, Head::Sinh]
                .map(|head| cx.unary(head, growth))
                .into_iter()
                .filter(|g| !g.is_zero())
            {
                terms.extend(
                    turns
                        .iter()
                        .filter(|turn| !turn.is_zero())
                        .map(|&turn| cx.product([rest, turn, growth])),
                );
            }
        });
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
