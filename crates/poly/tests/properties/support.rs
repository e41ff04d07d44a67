//! Reading and drawing polynomials.

use std::iter::Peekable;
use std::str::Chars;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_number::{Budget, Fuel, Integer};
use simplify_poly::{Poly, PolyBuilder};

const NAMES: &str = "xyzuvw";

pub fn ample() -> Budget<'static> {
    budget_of(2_000_000_000)
}

pub fn budget_of(steps: u64) -> Budget<'static> {
    Budget::new(steps, Box::leak(Box::new(Fuel::unlimited())))
}

pub fn times(a: &Poly, b: &Poly) -> Poly {
    a.mul(b, &ample()).unwrap()
}

/// Reads sums, products, powers and brackets in the variables x, y, z, u, v and w.
pub fn poly(text: &str) -> Poly {
    let text = text.replace(' ', "");
    let mut rest = text.chars().peekable();
    let poly = sum(&mut rest);
    assert_eq!(rest.next(), None, "in {text}");
    poly
}

fn sum(rest: &mut Peekable<Chars>) -> Poly {
    let mut total = if rest.peek() == Some(&'-') { Poly::zero(NAMES.len()) } else { product(rest) };
    while let Some(sign) = rest.next_if(|c| "+-".contains(*c)) {
        total = if sign == '+' { total.add(&product(rest)) } else { total.sub(&product(rest)) };
    }
    total
}

fn product(rest: &mut Peekable<Chars>) -> Poly {
    let mut base = if rest.next_if_eq(&'(').is_some() {
        let inner = sum(rest);
        assert_eq!(rest.next(), Some(')'));
        inner
    } else if let Some(name) = rest.next_if(char::is_ascii_alphabetic) {
        Poly::variable(NAMES.len(), NAMES.find(name).unwrap())
    } else {
        Poly::constant(NAMES.len(), Integer::from_digits(&digits(rest)).unwrap())
    };
    if rest.next_if_eq(&'^').is_some() {
        base = base.pow(digits(rest).parse().unwrap(), &ample()).unwrap();
    }
    if rest.next_if_eq(&'*').is_some() { times(&base, &product(rest)) } else { base }
}

fn digits(rest: &mut Peekable<Chars>) -> String {
    std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)).collect()
}

/// Upper limits for a random polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub variables: usize,
    pub terms: usize,
    pub degree: u32,
    pub bits: u32,
}

pub const fn shape(variables: usize, terms: usize, degree: u32, bits: u32) -> Shape {
    Shape { variables, terms, degree, bits }
}

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u64() as usize % limit
    }

    /// A nonzero integer.
    pub fn integer(&mut self, bits: u32) -> Integer {
        let digits = (0..bits).map(|_| Integer::from(self.below(2) as i64));
        let magnitude =
            digits.fold(Integer::ZERO, |high, low| &high + &high + low).max(Integer::ONE);
        if self.below(2) == 0 { magnitude } else { -&magnitude }
    }

    /// A nonzero polynomial with at most four variables in a term.
    pub fn poly(&mut self, shape: Shape) -> Poly {
        let mut builder = PolyBuilder::new(shape.variables);
        for _ in 0..=self.below(shape.terms) {
            let mut exponents = vec![0; shape.variables];
            for _ in 0..4 {
                exponents[self.below(shape.variables)] =
                    self.below(shape.degree as usize + 1) as u32;
            }
            builder.push(self.integer(shape.bits), &exponents);
        }
        Some(builder.finish()).filter(|poly| !poly.is_zero()).unwrap_or_else(|| self.poly(shape))
    }
}
