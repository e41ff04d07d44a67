//! GCDs of every size, and those that mislead a modular method.

use simplify_poly::{Exhausted, Poly, gcd};

use crate::support::{Random, ample, budget_of, poly, shape, times};

/// The GCD, checked against its cofactors.
fn divisor(a: &Poly, b: &Poly) -> Poly {
    let found = gcd(a, b, &ample()).unwrap();
    assert_eq!((&times(&found.divisor, &found.left), &times(&found.divisor, &found.right)), (a, b));
    assert!(!found.divisor.leading_coefficient().is_negative());
    found.divisor
}

fn assert_gcd(common: &str, left: &str, right: &str) {
    let (a, b) = (times(&poly(common), &poly(left)), times(&poly(common), &poly(right)));
    assert_eq!(divisor(&a, &b), poly(common), "{left}, {right}");
    assert_eq!(divisor(&b, &a), poly(common), "{right}, {left}");
}

#[test]
fn finds_a_planted_factor_and_leaves_coprime_cofactors() {
    let small = [shape(1, 4, 4, 3), shape(2, 3, 2, 2), shape(3, 4, 2, 3), shape(6, 4, 1, 2)];
    let large = [
        shape(1, 30, 50, 150),
        shape(2, 30, 8, 70),
        shape(4, 90, 3, 5),
        shape(5, 20, 9, 100),
        shape(12, 25, 40, 8),
        shape(150, 12, 3, 8),
    ];
    let mut random = Random::new(6);
    for shape in [small.repeat(300), large.repeat(12)].concat() {
        let [a, b, c, d] = [(); 4].map(|()| random.poly(shape));
        let common = if shape.terms < 5 { times(&c, &d) } else { c };
        let (a, b) = (times(&a, &common), times(&b, &common));
        let found = divisor(&a, &b);
        assert!(found.div_exact(&common, &ample()).unwrap().is_some(), "{a:?}, {b:?}");
        let [left, right] = [a, b].map(|poly| poly.div_exact(&found, &ample()).unwrap().unwrap());
        assert!(divisor(&left, &right).is_one());
    }
}

#[test]
fn handles_zeros_terms_and_contents() {
    assert_eq!(divisor(&poly("0"), &poly("0")), poly("0"));
    assert_gcd("2*x-4", "0", "-1");
    assert_gcd("6*x*y^2", "-2*x*z", "3*y+3*z");
    assert_gcd("(y+1)*(x*y+z)", "(y+2)*(x+z)", "(y+2)*x+y*z");
    assert_gcd("(y^2+1)*(z+3)*(x^3+2^70*y+z)*(x+5)", "x*y*z+1", "x*y*z-1");
}

#[test]
fn handles_dense_inputs() {
    assert_gcd("(1+3*x+5*y-7*z+9*u-11*v)^4+3", "(1+x+y+z+u+v)^3-2", "(1-x+2*y-z+u+v)^4+1");
    assert_gcd("(x*y+y*z+x*z+2^40)^4", "(x*y-z+1)^3", "(x*y+z)^3+1");
}

#[test]
fn survives_unlucky_primes() {
    for prime in ["(2^62-57)", "(2^62-87)", "(2^62-57)*(2^62-87)*(2^62-117)"] {
        let with = |text: &str| text.replace('P', prime);
        assert_gcd("1", "x+1", &with("x+1+P"));
        assert_gcd("x+2^80", "x+1", &with("x+1+P"));
        assert_gcd(&with("P*x+1"), "x+2", "x+3");
        assert_gcd(&with("P*x*y+1"), "x+y", &with("x+y+P"));
        assert_gcd(&with("x^3+P*y^9*z^7*u^5+z^3*u+y"), "x+y+z^8+u", &with("x+y+z^8+u+P*z"));
        assert_gcd("y+2^70", "x+y", &with("x+y+P"));
    }
}

#[test]
fn survives_unlucky_points() {
    // The first points are the first words of the stream, modulo the prime.
    let words: [u64; 8] = [
        0xe220_a839_7b1d_cdaf,
        0x6e78_9e6a_a1b9_65f4,
        0x06c4_5d18_8009_454f,
        0xf88b_b8a8_724c_81ec,
        0x1b39_896a_51a8_749b,
        0x53cb_9f0c_747e_a2ea,
        0x2c82_9abe_1f45_32e1,
        0xc584_133a_c916_ab3c,
    ];
    let vanishing = words.map(|word| format!("(y-{word})"));
    let with = |text: &str| text.replace('V', &vanishing.join("*"));
    assert_gcd("1", "x+y", &with("x+y+V"));
    assert_gcd("x^2+y+1", "x+y", &with("x+y+V"));
    assert_gcd(&with("V*x+1"), "x+y", "x-y");
    assert_gcd(&with("x^12+V*x*z^9*u^8+z*u^7+y^3"), "x+y^9*z+u", "x-y*z^9-u");
}

#[test]
fn huge_exponents_are_deflated_or_refused() {
    assert_gcd("x^1000000000-y", "x^1000000000+y", "x^2000000000+1");
    assert_gcd("x+1", "y^4000000000+y+x", "x+2");
    assert_gcd("x-1", "x^20000+x+1", "x+3");
    let budget = budget_of(1_000_000);
    assert_eq!(gcd(&poly("x^4000000001+x+1"), &poly("x^3000000000+2"), &budget), Err(Exhausted));
}
