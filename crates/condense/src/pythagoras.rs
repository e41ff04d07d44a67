//! `cos^2 + k*sin^2 = 1`: one way for a normal form, and whichever way is shortest for writing.

use simplify_number::{Rational, Sorting};
use simplify_poly::Charge;

use crate::Result;
use crate::atoms::{Angle, Atom, Atoms};
use crate::by_angle::ByAngle;
use crate::expansion::STEPS_PER_TERM;
use crate::terms::{Monomial, Term, Terms, grouped};

/// Higher powers of a cosine are written as they stand.
const MOST_DEGREE: i32 = 64;

/// The same value with no square of a sine.
pub(crate) fn reduced(mut terms: Terms, atoms: &Atoms) -> Result<Terms> {
    let squared = |terms: &Terms| terms.powers().find(|(atom, n)| atom.is_sine() && *n > 1);
    while let Some(angle) = squared(&terms).and_then(|(sine, _)| sine.angle()) {
        atoms.budget().charge_each(terms.len(), STEPS_PER_TERM)?;
        let mut lowered = Vec::with_capacity(2 * terms.len());
        for term in terms {
            if term.monomial.exponent(angle.sine()) < 2 {
                lowered.push(term);
                continue;
            }
            let rest = term.times(&Term::power(angle.sine(), -2)).scaled(&angle.curvature().into());
            lowered.push(rest.times(&Term::power(angle.cosine(), 2)).scaled(&Rational::MINUS_ONE));
            lowered.push(rest);
        }
        terms = lowered.into_iter().collect();
    }
    Ok(terms)
}

/// The same value in as few terms as squares of sines and double angles give, angle by angle.
pub(crate) fn sparsest(terms: Terms, atoms: &Atoms) -> Result<Terms> {
    let is_square = |(atom, n): (Atom, i32)| atom.angle().filter(|_| n > 1);
    let mut angles: Vec<_> = terms.powers().filter_map(is_square).collect();
    angles.order();
    angles.dedup();
    if angles.is_empty() {
        return Ok(terms);
    }
    let mut all = ByAngle::new(terms);
    for angle in angles {
        let terms = all.take(angle);
        atoms.budget().charge_each(terms.len(), 2 * STEPS_PER_TERM)?;
        let squares = |term: &Term| term.monomial.exponent(angle.cosine()) / 2;
        let cofactor =
            |term: &Term| term.monomial.times(&Monomial::power(angle.cosine(), 2), -squares(term));
        for (cofactor, mut slice) in grouped(terms, cofactor) {
            slice.extend(all.take_like(&cofactor));
            let degree = slice.iter().map(squares).max().unwrap_or(0);
            if slice.len() == 1 || 2 * degree > MOST_DEGREE {
                all.extend(slice);
                continue;
            }
            atoms.budget().charge_each((degree * degree) as usize, STEPS_PER_TERM)?;
            let mut coefficients = vec![Rational::ZERO; degree as usize + 1];
            for term in &slice {
                coefficients[squares(term) as usize] = term.coefficient.clone();
            }
            all.extend(shortest(coefficients, cofactor, angle, atoms));
        }
    }
    Ok(all.into_terms())
}

/// The terms of `cofactor` times a polynomial in the squared cosine, whose coefficients ascend.
fn shortest(
    mut of_square: Vec<Rational>,
    cofactor: Monomial,
    angle: Angle,
    atoms: &Atoms,
) -> Terms {
    let k = Rational::from(angle.curvature());
    let [cosine, sine] = [angle.cosine(), angle.sine()].map(|atom| Monomial::power(atom, 2));
    let mut outside = Term { monomial: cofactor, coefficient: Rational::ONE };
    while of_square[0].is_zero() {
        of_square.remove(0);
        outside.monomial = outside.monomial.times(&cosine, 1);
    }
    // A polynomial that is 0 at 1 has the factor `1 - cos^2`.
    while let Some(quotient) = over_one_minus_square(&of_square) {
        of_square = quotient;
        outside = outside.times(&Term { monomial: sine.clone(), coefficient: k.clone() });
    }
    let written = |coefficients: Vec<Rational>, base: &Monomial| -> Terms {
        let term = |(coefficient, n)| {
            Term { monomial: outside.monomial.times(base, n), coefficient }
                .scaled(&outside.coefficient)
        };
        coefficients.into_iter().zip(0..).map(term).collect()
    };
    let by_sine = written(composed(&of_square, &Rational::ONE, &-&k), &sine);
    let by_double = (of_square.len() == 2 && of_square[1] == &of_square[0] * &Rational::from(-2))
        .then(|| atoms.double(angle))
        .flatten()
        .map(|double| {
            let halves = composed(&of_square, &Rational::HALF, &Rational::HALF);
            written(halves, &Monomial::power(double.cosine(), 1))
        });
    let others = [by_sine].into_iter().chain(by_double);
    others.fold(written(of_square, &cosine), |a, b| if b.len() < a.len() { b } else { a })
}

/// `f(u)/(1 - u)`, if that is a polynomial.
fn over_one_minus_square(f: &[Rational]) -> Option<Vec<Rational>> {
    let mut total = Rational::ZERO;
    let mut partial_sums = Vec::new();
    for coefficient in f {
        total += coefficient;
        partial_sums.push(total.clone());
    }
    partial_sums.pop()?.is_zero().then_some(partial_sums)
}

/// `f(a + b*v)`, by Horner's rule.
fn composed(f: &[Rational], a: &Rational, b: &Rational) -> Vec<Rational> {
    let mut result = vec![Rational::ZERO; f.len()];
    for coefficient in f.iter().rev() {
        let mut carry = coefficient.clone();
        for own in &mut result {
            (*own, carry) = (&*own * a + carry, &*own * b);
        }
    }
    result
}
