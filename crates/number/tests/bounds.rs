//! `Bounds` against exact rationals.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_number::{Bounds, Rational};

const INFINITY: f64 = f64::INFINITY;

fn exact(x: f64) -> Rational {
    let (fraction, exponent) = libm::frexp(x);
    Rational::from(libm::ldexp(fraction, 53) as i64) * Rational::from(2).pow((exponent - 53).into())
}

fn holds(bounds: Bounds, value: &Rational) -> bool {
    (bounds.lo == -INFINITY || exact(bounds.lo) <= *value)
        && (bounds.hi == INFINITY || *value <= exact(bounds.hi))
}

/// A finite number: a short one, an ordinary one, or one of any size.
fn sample(rng: &mut ChaCha8Rng) -> f64 {
    let signed = rng.next_u64() as i64;
    match rng.next_u32() % 4 {
        0 => (signed % 17) as f64 / 4.0,
        1 => signed as f64 / 2f64.powi(61),
        2 => signed as f64 / 2f64.powi(56),
        _ => Some(f64::from_bits(signed as u64)).filter(|x| x.is_finite()).unwrap_or(f64::MAX),
    }
}

/// An interval and a number inside it.
fn sample_inside(rng: &mut ChaCha8Rng) -> (Bounds, f64) {
    let x = sample(rng);
    let others = (0..rng.next_u32() % 3).map(|_| Bounds::point(sample(rng)));
    (others.fold(Bounds::point(x), Bounds::hull), x)
}

#[test]
fn arithmetic_encloses_the_exact_result() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..4000 {
        let ((a, x), (b, y)) = (sample_inside(&mut rng), sample_inside(&mut rng));
        let (x, y, n) = (exact(x), exact(y), i64::from(rng.next_u32() % 9) - 4);
        assert!(holds(a + b, &(&x + &y)), "{a:?} + {b:?}");
        assert!(holds(a * b, &(&x * &y)), "{a:?} * {b:?}");
        assert!(holds(a.abs(), &x.abs()) && holds(a.floor(), &x.floor().into()), "{a:?}");
        if !x.is_zero() {
            assert!(holds(a.powi(n), &x.pow(n)), "{a:?} ^ {n}");
            assert!(holds(Bounds::of(&(&y / &x)), &(&y / &x)), "{y} / {x}");
        }
    }
}

#[test]
fn exact_results_stay_exact() {
    let (new, point) = (Bounds::new, Bounds::point);
    for (found, expected) in [
        (point(1.0) + -new(0.0, 1.0), new(0.0, 1.0)),
        (new(-1.0, 1.0).powi(2), new(0.0, 1.0)),
        (new(-1.0, 2.0).powi(-2), new(0.25, INFINITY)),
        (point(0.0) * Bounds::ALL, point(0.0)),
        (new(0.0, 2.0).recip(), new(0.5, INFINITY)),
        (new(-1.0, 2.0).recip(), Bounds::ALL),
        (new(-1.0, 4.0).pow(point(0.5)), new(0.0, 2.0)),
        (new(1.0, INFINITY).pow(new(0.0, 0.3)), new(1.0, INFINITY)),
        (Bounds::of(&Rational::from(2).pow(-100)), point(2f64.powi(-100))),
        (new(-INFINITY, 0.0).exp(), new(0.0, 1.0)),
        (new(-1.0, 1.0).ln(), new(-INFINITY, 0.0)),
        (new(-2.0, -1.0).ln(), Bounds::ALL),
        (point(0.0).sin(), point(0.0)),
        (Bounds::ALL.cos(), new(-1.0, 1.0)),
        (new(1.0, 2.0).tan(), Bounds::ALL),
        (Bounds::ALL.cosh(), new(1.0, INFINITY)),
        (new(1.0, 2.0).acos(), point(0.0)),
        (new(0.0, 1.0).atanh(), new(0.0, INFINITY)),
    ] {
        assert_eq!(found, expected);
    }
}
