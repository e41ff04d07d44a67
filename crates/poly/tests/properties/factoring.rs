//! Factors multiply back, and known irreducibles are found.

use simplify_number::Integer;
use simplify_poly::{Factors, Poly, factor};

use crate::support::{Random, Shape, ample, budget_of, poly, shape, times};

fn product(factors: &Factors, variables: usize) -> Poly {
    let unit = Poly::constant(variables, factors.unit.clone());
    factors.factors.iter().fold(unit, |product, (base, power)| {
        assert!(!base.is_constant() && base.primitive(ample().fuel()).0.is_one(), "{base:?}");
        times(&product, &base.pow(*power, &ample()).unwrap())
    })
}

/// The complete factorisation, checked by multiplying back.
fn factors_of(whole: &Poly) -> Vec<(Poly, u32)> {
    let factors = factor(whole, &ample());
    assert!(factors.is_complete, "{whole:?}");
    assert_eq!(&product(&factors, whole.variables()), whole);
    factors.factors
}

fn assert_splits_into(irreducibles: &[Poly]) {
    let whole =
        irreducibles.iter().fold(Poly::one(irreducibles[0].variables()), |a, b| times(&a, b));
    let found = factors_of(&whole);
    for base in irreducibles {
        let count = irreducibles
            .iter()
            .filter(|other| other.primitive(ample().fuel()).1 == base.primitive(ample().fuel()).1)
            .count();
        assert!(
            found.contains(&(base.primitive(ample().fuel()).1, count as u32)),
            "{base:?} is not in {found:?}"
        );
    }
}

/// Irreducible by Eisenstein's criterion at 2, and without content since it leads with one term.
fn eisenstein(random: &mut Random, shape: Shape) -> Poly {
    let variable = random.below(shape.variables);
    let x = Poly::variable(shape.variables, variable);
    let lower = times(&random.poly(shape), &x).add(&Poly::constant(shape.variables, 1.into()));
    let mut exponents: Vec<_> =
        (0..shape.variables).map(|k| u32::from(k < 4 && random.below(3) == 0)).collect();
    exponents[variable] = lower.degree(variable) + 1;
    let odd = random.integer(shape.bits) * Integer::from(2) + Integer::ONE;
    Poly::term(shape.variables, odd, &exponents).add(&lower.scale(&2.into()))
}

#[test]
fn splits_products_of_known_irreducibles() {
    let small = [shape(1, 3, 2, 2), shape(1, 5, 5, 9), shape(2, 3, 2, 2), shape(3, 2, 1, 2)];
    let large = [shape(1, 12, 20, 90), shape(2, 9, 5, 70), shape(5, 8, 3, 8), shape(40, 5, 2, 4)];
    let mut random = Random::new(7);
    for shape in [small.repeat(150), large.repeat(10)].concat() {
        let mut irreducibles: Vec<_> =
            (0..=random.below(3)).map(|_| eisenstein(&mut random, shape)).collect();
        irreducibles.extend((random.below(4) == 0).then(|| irreducibles[0].clone()));
        assert_splits_into(&irreducibles);
    }
}

#[test]
fn factors_of_a_product_are_those_of_its_parts() {
    let mut random = Random::new(8);
    for shape in
        [shape(1, 4, 4, 2), shape(2, 3, 4, 1), shape(3, 5, 3, 2), shape(6, 4, 2, 3)].repeat(150)
    {
        let parts = [(); 3].map(|()| random.poly(shape));
        let repeated = |(base, power)| std::iter::repeat_n(base, power as usize);
        let irreducibles: Vec<_> = parts.iter().flat_map(factors_of).flat_map(repeated).collect();
        if !irreducibles.is_empty() {
            assert_splits_into(&irreducibles);
        }
    }
}

#[test]
fn splits_the_classics() {
    for text in [
        "x+y+z; x^2+y^2+z^2-x*y-y*z-x*z",
        "x^2+2*x*y+2*y^2; x^2-2*x*y+2*y^2",
        "18*x^2+6*x*y^3+y^6; 18*x^2-6*x*y^3+y^6",
        "x-y; x-z; x-u; y-z; y-u; z-u",
        "x^2-2; x^4+2*x^2+4",
        "2*x-3*y^2; 2*x+3*y^2; 4*x^2+9*y^4",
        "x-y-1; x+y+1",
        "x^4+1; x^4-10*x^2+1",
        "2*x-1; 2*x-1; 3*x+2; x; x^2+1",
        "(y+1)*x^3+z*x+y^3*z^3+1; (y+1)*x^3+y^3*z+z^3; (z^3-y)*x^3+y^3+x",
        "(2^62-57)*x^3*y^3+x+y; x^3*y^3+(2^62-87)*x+y",
        "x^3+y^3+x*y+1; x^3+y^3+x*y+1+(2^62-57)",
        "x^4000000000+2",
        "x^1000000007*y+z^3+1; y+z",
    ] {
        assert_splits_into(&text.split(';').map(poly).collect::<Vec<_>>());
    }
}

#[test]
fn orders_its_factors() {
    let expected = [("x", 2), ("y", 1), ("x-1", 1), ("x+1", 3), ("y+2", 1), ("x^2+1", 1)];
    let factors = factor(&poly("-6*(x^4-1)*(x+1)^2*x^2*y*(y+2)"), &ample());
    assert_eq!(factors.unit, Integer::from(-6));
    assert_eq!(factors.factors, expected.map(|(text, power)| (poly(text), power)));
    assert_eq!(
        factor(&poly("0"), &ample()),
        Factors { unit: 0.into(), factors: vec![], is_complete: true }
    );
}

#[test]
fn finds_the_cyclotomic_polynomials() {
    let divisors = |n: usize| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
    for n in (1..=72).chain([105]) {
        assert_eq!(factors_of(&poly(&format!("x^{n}-1"))).len(), divisors(n));
        assert_eq!(factors_of(&poly(&format!("x^{n}+y^{n}"))).len(), divisors(2 * n) - divisors(n));
        // No longer a binomial, so this takes the general method.
        assert_eq!(factors_of(&poly(&format!("(x^{n}-1)*(x^2+x+2)"))).len(), divisors(n) + 1);
    }
    assert_eq!(factors_of(&poly("x^2147483648-1")).len(), 32);
}

/// The product of all `x ± sqrt(p) ± sqrt(q) ...`, which splits into quadratics modulo every prime.
fn swinnerton_dyer(primes: &[i32]) -> Poly {
    primes.iter().fold(poly("x"), |previous, prime| {
        let shifted = previous
            .coefficients_in(0)
            .into_iter()
            .map(|(power, c)| times(&c, &poly(&format!("(x+y)^{power}"))));
        let modulus = poly(&format!("y^2-{prime}"));
        let reduce = |p: &Poly| p.pseudo_div_rem(&modulus, 1, &ample()).unwrap().remainder;
        let plus = reduce(&Poly::sum(6, shifted));
        let minus = plus.sub(&times(&poly("2*y"), &plus.derivative(1)));
        reduce(&times(&plus, &minus))
    })
}

#[test]
fn recombines_swinnerton_dyer_polynomials() {
    assert_splits_into(&[swinnerton_dyer(&[2, 3, 5, 7, 11])]);
    assert_splits_into(&[
        swinnerton_dyer(&[2, 3, 5, 7]),
        swinnerton_dyer(&[2, 3, 11]),
        poly("3*x^2+x+1"),
    ]);
    let hopeless = times(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), &poly("x^2+x+1"));
    let partial = factor(&hopeless, &budget_of(20_000_000));
    assert_eq!((partial.is_complete, partial.factors.len()), (false, 2));
    assert_eq!(product(&partial, 6), hopeless);
}

#[test]
fn any_budget_gives_a_correct_product() {
    let whole = poly("-4*x*(x^3*y^3+x+y+1)^2*(x^3+y^3*x+2)*(x^4+y^3+x*y)*(y^4+y+1)*(y^4+3)");
    let mut was_complete = false;
    for steps in (0..70).map(|k| 1.25f64.powi(k) as u64 - 1) {
        let budget = budget_of(steps);
        let factors = factor(&whole, &budget);
        assert_eq!(product(&factors, 6), whole);
        assert_eq!(factors.is_complete, !budget.is_exhausted());
        was_complete = factors.is_complete;
    }
    assert!(was_complete);
    for text in ["x^4000000000+x+1", "x^4000000000*y^3+x^3+y^4000000000*x+y", "x^4294967291-1"] {
        assert!(!factor(&poly(text), &budget_of(1_000_000)).is_complete, "{text}");
    }
}

#[test]
fn small_quartics_split_into_their_quadratics() {
    let irreducible =
        ["x^2 + 1", "x^2 - 2", "2*x^2 + x + 3", "6*x^2 - 7*x - 4", "3*x^2 + 9*x + 1"].map(poly);
    for a in &irreducible {
        irreducible.iter().for_each(|b| assert_splits_into(&[a.clone(), b.clone()]));
    }
    for quartic in ["x^4 - 10*x^2 + 1", "x^4 + x^3 + x^2 + x + 1", "6*x^4 + 2*x^2 + 3*x + 4"] {
        assert_splits_into(&[poly(quartic)]);
    }
}
