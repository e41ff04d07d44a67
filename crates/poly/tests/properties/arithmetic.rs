//! Ring laws, division and powers, across the boundaries of words.

use std::hash::{BuildHasher, RandomState};

use simplify_number::Integer;
use simplify_poly::{Exhausted, Poly, PolyBuilder};

use crate::support::{Random, Shape, ample, budget_of, poly, shape, times};

const SHAPES: [Shape; 12] = [
    shape(1, 6, 7, 4),
    shape(3, 8, 3, 4),
    shape(1, 80, 90, 30),
    shape(2, 90, 9, 63),
    shape(2, 60, 7, 61),
    shape(3, 200, 9, 10),
    shape(2, 50, 6, 200),
    shape(6, 60, 600, 64),
    shape(10, 40, 20, 8),
    shape(4, 30, 1 << 30, 8),
    shape(200, 30, 9, 70),
    shape(1, 40, 40, 3000),
];

/// The product, term by term.
fn schoolbook(a: &Poly, b: &Poly) -> Poly {
    let mut builder = PolyBuilder::new(a.variables());
    let (mut left, mut right) = (vec![0; a.variables()], vec![0; a.variables()]);
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        a.exponents(i, &mut left);
        b.exponents(j, &mut right);
        left.iter_mut().zip(&right).for_each(|(left, right)| *left += right);
        builder.push(a.coefficient(i) * b.coefficient(j), &left);
    }
    builder.finish()
}

#[test]
fn obeys_the_ring_laws() {
    let mut random = Random::new(1);
    for shape in SHAPES.repeat(12) {
        let [a, b, c] = [(); 3].map(|()| random.poly(shape));
        let product = times(&a, &b);
        assert_eq!(product, schoolbook(&a, &b));
        assert_eq!(times(&a, &b.add(&c)), product.add(&times(&c, &a)));
        assert_eq!(a.add(&b).sub(&a), b);
        assert_eq!(Poly::sum(shape.variables, [&a, &b, &c, &b.neg()]), c.add(&a));
        assert_eq!(
            product.derivative(0),
            times(&a.derivative(0), &b).add(&times(&a, &b.derivative(0)))
        );
    }
}

#[test]
fn multiplies_dense_polynomials_at_every_size_of_coefficient() {
    let (a, b) = (poly("(1+x-y+z)^17"), poly("(1-x-y+z)^17+y^3"));
    let (c, d) = (poly("((1+x)*(1-y)*(1+u)*(1-w))^5"), poly("((1+x)*(1+y)*(1-u)*(1-w))^5"));
    for (a, b) in [(a, b), (c, d)] {
        let expected = schoolbook(&a, &b);
        for bits in 0..40 {
            let factor = Integer::from(-(1i64 << bits));
            assert_eq!(times(&a.scale(&factor), &b.scale(&factor)), expected.scale(&factor.pow(2)));
        }
    }
}

#[test]
fn division_undoes_multiplication() {
    let mut random = Random::new(2);
    for shape in SHAPES.repeat(12) {
        let (a, b) = (random.poly(shape), random.poly(shape));
        let product = times(&a, &b);
        assert_eq!(product.div_exact(&b, &ample()), Ok(Some(a)));
        if !b.is_constant() {
            assert_eq!(product.add(&Poly::one(shape.variables)).div_exact(&b, &ample()), Ok(None));
        }
    }
    assert_eq!(poly("x+1").div_exact(&poly("2"), &ample()), Ok(None));
    assert_eq!(poly("0").div_exact(&poly("0"), &ample()), Ok(None));
}

#[test]
fn roots_undo_squares() {
    let mut random = Random::new(3);
    for shape in SHAPES.repeat(6) {
        let a = random.poly(shape);
        let square = a.pow(2, &ample()).unwrap();
        let root = square.sqrt(&ample()).unwrap().unwrap();
        assert!((root == a || root == a.neg()) && !root.leading_coefficient().is_negative());
    }
    for text in ["x^2+2*x*y+y^2+x-y", "-x^2", "x^2+x*y-y^2+y^4-y^3", "x*y+x^2*y^2-x^3+x^4-x^2", "2"]
    {
        assert_eq!(poly(text).sqrt(&ample()), Ok(None), "{text}");
    }
}

#[test]
fn powers_are_repeated_products() {
    let mut random = Random::new(4);
    for shape in [shape(1, 4, 4, 5), shape(3, 4, 2, 40), shape(20, 3, 100, 3)].repeat(20) {
        let (base, mut power) = (random.poly(shape), Poly::one(shape.variables));
        for exponent in 0..14 {
            assert_eq!(base.pow(exponent, &ample()).unwrap(), power);
            power = times(&power, &base);
        }
    }
}

#[test]
fn pseudo_division_keeps_its_identity() {
    let mut random = Random::new(5);
    for _ in 0..200 {
        let (a, b) = (random.poly(shape(3, 8, 5, 5)), random.poly(shape(3, 4, 3, 3)));
        let division = a.pseudo_div_rem(&b, 1, &ample()).unwrap();
        assert_eq!(
            times(&division.multiplier, &a),
            times(&division.quotient, &b).add(&division.remainder)
        );
        assert!(division.remainder.is_zero() || division.remainder.degree(1) < b.degree(1));
        assert_eq!(division.multiplier.degree(1), 0);
    }
}

#[test]
fn putting_in_a_power_leaves_the_remainder_of_the_division() {
    let mut random = Random::new(15);
    for degree in (1..=4).cycle().take(200) {
        let (a, b) = (random.poly(shape(3, 8, 5, 5)), random.poly(shape(3, 4, 3, 3)));
        let free = b.coefficients_in(1).pop().map_or(Poly::zero(3), |(_, coefficient)| coefficient);
        for divisor in [Poly::term(3, Integer::ONE, &[0, degree]).sub(&free), b] {
            let division = a.pseudo_div_rem(&divisor, 1, &ample()).unwrap();
            assert_eq!(a.pseudo_rem(&divisor, 1, &ample()).unwrap(), division.remainder);
        }
    }
}

#[test]
fn reflecting_turns_the_odd_powers_of_one_variable() {
    assert_eq!(poly("x*y^3+x^3*y^2-5*y+x").reflected(1), poly("-x*y^3+x^3*y^2+5*y+x"));
}

#[test]
fn exponents_widen_at_every_boundary() {
    let hasher = RandomState::new();
    for (variables, bits) in
        [1, 2, 3, 7, 16, 17, 65].into_iter().flat_map(|n| (1..=32).map(move |k| (n, k)))
    {
        let (top, one) = (u32::MAX >> (32 - bits), Poly::one(variables));
        let power = |exponent| Poly::term(variables, Integer::ONE, &vec![exponent; variables]);
        let product = power(top).add(&one).mul(&power(1), &ample());
        let Some(next) = top.checked_add(1) else {
            assert_eq!(product, Err(Exhausted));
            continue;
        };
        let narrow_again = product.unwrap().sub(&power(next));
        assert_eq!(narrow_again, power(1));
        assert_eq!(hasher.hash_one(narrow_again), hasher.hash_one(power(1)));
    }
}

#[test]
fn sums_of_products_overflow_into_big_integers() {
    for bits in [31, 32, 52, 60, 61, 62, 63, 64, 104, 127, 128] {
        for text in ["(2^B-1)", "(0-2^B)"] {
            let ones = poly("(x+1)*(x^2+1)*(x^4+1)*(x^8+1)*(x^16+1)");
            let a = times(&ones, &poly(&text.replace('B', &bits.to_string())));
            assert_eq!(times(&a, &a), schoolbook(&a, &a));
            assert_eq!(times(&a, &a).div_exact(&a, &ample()), Ok(Some(a)));
        }
    }
}

#[test]
fn describes_its_structure() {
    let p = poly("-6*x^2*y + 4*x*y^3*z - 2*y + 8");
    assert_eq!((p.len(), p.degree(1), p.total_degree(), p.as_constant()), (4, 3, 5, None));
    assert_eq!(
        p.primitive(ample().fuel()),
        (Integer::from(-2), poly("3*x^2*y - 2*x*y^3*z + y - 4"))
    );
    assert_eq!(p.coefficients_in(1), [(3, poly("4*x*z")), (1, poly("-6*x^2-2")), (0, poly("8"))]);
    assert_eq!(poly("0").primitive(ample().fuel()), (Integer::ZERO, poly("0")));
    let seven = Poly::constant(0, 7.into());
    assert_eq!(times(&seven, &seven).as_constant(), Some(49.into()));
}

#[test]
fn refuses_huge_results_before_building_them() {
    let unlimited = || budget_of(u64::MAX);
    assert_eq!(poly("x+y+z+u").pow(3000, &unlimited()), Err(Exhausted));
    assert_eq!(poly("x+1").pow(u32::MAX, &unlimited()), Err(Exhausted));
    assert_eq!(poly("3").pow(u32::MAX, &ample()), Err(Exhausted));
    assert_eq!(poly("-x").pow(u32::MAX, &ample()).unwrap().degree(0), u32::MAX);
    assert_eq!(poly("x^4000000000-1").div_exact(&poly("x-1"), &budget_of(100_000)), Err(Exhausted));
}
