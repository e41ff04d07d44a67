//! Field laws and partial fractions.

use simplify_poly::{Fraction, PartialFraction, Poly, apart};

use crate::support::{Random, ample, poly, shape, times};

fn over(numerator: Poly, denominator: Poly) -> Fraction {
    Fraction::new(numerator, denominator, &ample()).unwrap().unwrap()
}

fn fraction(numerator: &str, denominator: &str) -> Fraction {
    over(poly(numerator), poly(denominator))
}

#[test]
fn is_always_in_lowest_terms() {
    assert_eq!(fraction("2*x^2-2", "-4*x-4").into_parts(), (poly("1-x"), poly("2")));
    assert_eq!(fraction("0", "-x").into_parts(), (poly("0"), poly("1")));
    assert_eq!(Fraction::new(poly("x"), poly("0"), &ample()), Ok(None));
}

#[test]
fn obeys_the_field_laws() {
    let (mut random, budget) = (Random::new(10), &ample());
    for shape in [shape(1, 3, 2, 2), shape(3, 3, 2, 2)].repeat(150) {
        let shared = random.poly(shape);
        let [a, b, c] =
            [(); 3].map(|()| over(random.poly(shape), times(&random.poly(shape), &shared)));
        let (add, mul) = (
            |a: &Fraction, b: &Fraction| a.add(b, budget).unwrap(),
            |a: &Fraction, b: &Fraction| a.mul(b, budget).unwrap(),
        );
        assert_eq!(mul(&a, &add(&b, &c)), add(&mul(&a, &b), &mul(&c, &a)));
        assert_eq!(add(&a, &b).sub(&a, budget).unwrap(), b);
        assert_eq!(a.sub(&a, budget).unwrap(), Poly::zero(shape.variables).into());
    }
}

#[test]
fn splits_with_parameters() {
    let term = |numerator, base, power| PartialFraction { numerator, base: poly(base), power };
    let found = apart(&fraction("x^3", "2*(x-y)*(x+y)"), 0, &ample()).unwrap();
    assert_eq!(found.polynomial, fraction("x", "2"));
    assert_eq!(
        found.terms,
        [term(fraction("y^2", "4"), "x-y", 1), term(fraction("y^2", "4"), "x+y", 1)]
    );
    let found = apart(&fraction("1", "y*x^2*(x^2+1)"), 0, &ample()).unwrap();
    assert_eq!(
        found.terms,
        [term(fraction("1", "y"), "x", 2), term(fraction("-1", "y"), "x^2+1", 1)]
    );
}

#[test]
fn partial_fractions_are_proper_and_add_back() {
    let (mut random, budget) = (Random::new(11), &ample());
    for shape in [shape(1, 4, 4, 3), shape(2, 3, 2, 2)].repeat(100) {
        let [a, b, c, d] = [(); 4].map(|()| random.poly(shape));
        let whole = over(times(&a, &d.pow(3, budget).unwrap()), times(&b, &times(&c, &c)));
        let found = apart(&whole, 0, budget).unwrap();
        assert_eq!(found.polynomial.denominator().degree(0), 0);
        let sum = found.terms.iter().fold(
            found.polynomial,
            |sum, PartialFraction { numerator, base, power }| {
                assert!(
                    numerator.numerator().degree(0) < base.degree(0)
                        && numerator.denominator().degree(0) == 0
                );
                let denominator =
                    times(numerator.denominator(), &base.pow(*power, budget).unwrap());
                sum.add(&over(numerator.numerator().clone(), denominator), budget).unwrap()
            },
        );
        assert_eq!(sum, whole);
    }
}
