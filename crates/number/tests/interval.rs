//! Intervals hold the exact result, keep their precision, and survive extreme operands.

use std::cmp::Ordering::{Equal, Greater, Less};

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_number::{Integer, Interval, Rational};

fn of(p: i64, q: i64, bits: usize) -> Interval {
    Interval::of(&Rational::ratio(p, q), bits)
}

fn digits(x: &Interval, count: u32) -> String {
    let [lo, hi] = x.to_decimals(count).expect("a bounded interval without zero");
    assert_eq!(lo, hi);
    lo.to_string()
}

/// Whether `narrow`, which is computed far more precisely, is not proven to be outside `wide`.
fn meets(wide: &Interval, narrow: &Interval) -> bool {
    !matches!((wide - narrow).sign(), Some(Less | Greater))
}

/// A fraction of either sign, between about `2^-150` and `2^150` in size, or zero.
fn random(rng: &mut ChaCha8Rng) -> Rational {
    let mut below = |limit: u64| (rng.next_u64() % limit) as i64;
    let size = 1 << below(40);
    let fraction = Rational::ratio(below(2 * size + 1) - size as i64, 1 + below(size));
    fraction * Rational::from(2).pow(if below(2) == 0 { 0 } else { below(300) - 150 })
}

#[test]
fn arithmetic_holds_the_exact_result() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..4000 {
        let bits = 16 + round % 90;
        let [a, b, c, d] = [(); 4].map(|()| random(&mut rng));
        let [mut x, mut y] = [&a, &b].map(|value| Interval::of(value, bits));
        if round % 2 == 0 {
            (x, y) = (x.hull(&Interval::of(&c, bits)), y.hull(&Interval::of(&d, bits)));
        }
        let check = |name, wide: Interval, exact: Rational| {
            assert!(meets(&wide, &Interval::of(&exact, 2000)), "{name} of {a}, {b} at {bits}");
        };
        check("sum", &x + &y, &a + &b);
        check("difference", &x - &y, &a - &b);
        check("product", &x * &y, &a * &b);
        check("cube", x.powi(&3.into()), a.pow(3));
        check("root", x.square().sqrt(), a.abs());
        check("floor", x.floor(), a.floor().into());
        check("max", x.max(&y), a.clone().max(b.clone()));
        if !b.is_zero() {
            check("quotient", &x / &y, &a / &b);
        }
    }
}

#[test]
fn functions_agree_across_precisions() {
    use Interval as I;
    let total = [I::exp, I::sin, I::cos, I::atan, I::sinh, I::cosh, I::tanh, I::asinh];
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for round in 0..200 {
        let value = random(&mut rng);
        let check = |function: fn(&I) -> I, at: &Rational| {
            let [rough, middle, fine] =
                [16 + round, 300, 700].map(|bits| function(&I::of(at, bits)));
            assert!(meets(&rough, &fine) && meets(&middle, &fine), "{at} in round {round}");
        };
        total.into_iter().for_each(|function| check(function, &value));
        let above_one = value.abs() + Rational::ONE;
        [I::asin, I::acos, I::atanh].into_iter().for_each(|f| check(f, &(&value / &above_one)));
        [I::ln, I::acosh].into_iter().for_each(|function| check(function, &above_one));
        check(I::ln, &above_one.recip());
    }
}

#[test]
fn gives_known_digits() {
    for bits in [100, 1000] {
        let shown = |x: Interval| digits(&x, 20);
        assert_eq!(shown(Interval::pi(bits)), "3.1415926535897932385");
        assert_eq!(shown(of(2, 1, bits).sqrt()), "1.4142135623730950488");
        assert_eq!(shown(of(1, 1, bits).exp()), "2.7182818284590452354");
        assert_eq!(shown(of(1, 2, bits).ln()), "-0.69314718055994530942");
        assert_eq!(shown(of(1, 1, bits).sin()), "0.84147098480789650665");
        assert_eq!(shown(of(1, 1, bits).cos()), "0.5403023058681397174");
        assert_eq!(shown(of(-1, 1, bits).atan()), "-0.78539816339744830962");
        assert_eq!(shown(of(-1, 2, bits).acos()), "2.0943951023931954923");
    }
}

#[test]
fn identities_hold_to_ten_thousand_digits() {
    const BITS: usize = 33_300;
    let is_negligible = |x: Interval| x.sign().is_none() && x.magnitude() < -33_250;
    assert!(is_negligible(of(3, 1, BITS).ln().exp() - of(3, 1, BITS)));
    assert!(is_negligible(of(1, 1, BITS).atan() * of(4, 1, BITS) - Interval::pi(BITS)));
}

#[test]
fn extreme_operands_keep_their_sign() {
    let power = |base, exponent: u32| of(base, 1, 100).powi(&Integer::from(10).pow(exponent));
    let (huge, overflown) = (power(2, 12), power(2, 30));
    assert_eq!(digits(&huge, 6), "9.57624e301029995663");
    assert_eq!(digits(&huge.ln(), 6), "693147000000");
    assert_eq!(digits(&huge.atan(), 6), "1.5708");
    assert_eq!(digits(&huge.recip().sin(), 6), "1.04425e-301029995664");
    assert_eq!((huge.sin().sign(), huge.sin().magnitude()), (None, 1));
    for x in [overflown.recip(), overflown.exp(), (-&overflown).exp(), overflown] {
        assert_eq!(x.sign(), Some(Greater));
        assert_eq!(x.to_decimals(6), None);
        assert_eq!((&x * &-&x).sign(), Some(Less));
        assert_eq!((&x - &x).sign(), None);
        assert_eq!((&x * &of(0, 1, 100)).sign(), Some(Equal));
    }
}
