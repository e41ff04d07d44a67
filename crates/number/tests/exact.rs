//! The inline numbers agree with num-rational on both sides of every overflow boundary.

use num_bigint::BigInt;
use num_rational::BigRational;
use simplify_number::{Integer, Rational};

fn boundaries() -> Vec<BigInt> {
    let centres = [0, 6, 1 << 32, 1 << 63, 1 << 64, 3 << 100].map(|n: i128| BigInt::from(n));
    centres.iter().flat_map(|n| [n - 1, n.clone(), n + 1]).flat_map(|n| [-&n, n]).collect()
}

fn ours(value: &BigRational) -> Rational {
    Rational::new(value.numer().clone().into(), value.denom().clone().into())
}

#[test]
fn rational_arithmetic_matches() {
    let denominators = [1, 6, i128::from(i64::MAX), 1 << 63].map(BigInt::from);
    let over = |p: BigInt| denominators.clone().map(|q| BigRational::new(p.clone(), q));
    let values: Vec<_> = boundaries().into_iter().flat_map(over).collect();
    for x in &values {
        assert_eq!(ours(x).to_string(), x.to_string());
        assert_eq!(ours(x).floor(), x.floor().to_integer().into());
        assert_eq!(ours(x).pow(3), ours(&x.pow(3)));
        for y in &values {
            let (a, b) = (ours(x), ours(y));
            assert_eq!(&a + &b, ours(&(x + y)));
            assert_eq!(&a - &b, ours(&(x - y)));
            assert_eq!(&a * &b, ours(&(x * y)));
            assert_eq!(a.cmp(&b), x.cmp(y));
            assert!(b.is_zero() || &a / &b == ours(&(x / y)));
        }
    }
}

#[test]
fn integer_division_is_euclidean() {
    for x in boundaries() {
        for y in boundaries() {
            let (a, b) = (Integer::from(x.clone()), Integer::from(y.clone()));
            assert_eq!(a.gcd(&b), num_integer::gcd(x.clone(), y).into());
            match a.div_rem(&b) {
                None => assert!(b.is_zero()),
                Some((quotient, rest)) => {
                    assert!(!rest.is_negative() && rest < b.abs());
                    assert_eq!(quotient * b + rest, a);
                }
            }
        }
    }
}

#[test]
fn a_power_that_is_too_long_is_declined() {
    let huge = Integer::from(10).pow(30);
    assert_eq!(Rational::from(2).checked_pow(&huge, 1000), None);
    assert_eq!(Rational::MINUS_ONE.checked_pow(&huge, 1000), Some(Rational::ONE));
    assert_eq!(Rational::ZERO.checked_pow(&(-1).into(), 1000), None);
    assert_eq!(Rational::HALF.checked_pow(&(-3).into(), 1000), Some(8.into()));
}
