//! The special functions against reference values and identities.

use simplify_number::{Fuel, Integer, Interval, Rational};
use simplify_numeric::Failure::{Imprecise, NoValue, OutOfReach};
use simplify_numeric::{Complex, Outcome, Real, special};

const BITS: usize = 120;

/// Reads a decimal such as `-1.5e3`, or a quotient of two.
fn real(text: &str, bits: usize) -> Real {
    if let Some((top, bottom)) = text.split_once('/') {
        return real(top, bits).over(&real(bottom, bits)).expect("a divisor");
    }
    if let Some(size) = text.strip_prefix('-') {
        return -&real(size, bits);
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = Integer::from_digits(&format!("{whole}{places}")).expect("digits");
    let exponent = exponent.parse::<i64>().expect("an exponent") - places.len() as i64;
    &Real::exact(digits, bits) * &Real::exact(10, bits).powi(&exponent.into())
}

fn number(text: &str, bits: usize) -> Complex {
    let (re, im) = text.split_once(',').unwrap_or((text, "0"));
    Complex { re: real(re, bits), im: real(im, bits) }
}

fn apply(name: &str, operands: &[Complex], is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    match (name, operands) {
        ("gamma", [z]) => special::gamma(z, fuel),
        ("ln_abs_gamma", [z]) => special::ln_abs_gamma(z, fuel),
        ("beta", [a, b]) => special::beta(a, b, fuel),
        ("polygamma", [n, z]) => special::polygamma(&n.to_integer()?, z, fuel),
        ("harmonic", [n]) => special::harmonic(n, fuel),
        ("rising", [x, n]) => special::rising(x, &n.to_integer()?, fuel),
        ("erf", [z]) => special::erf(z, fuel),
        ("erfc", [z]) => special::erfc(z, fuel),
        ("lambert_w", [z]) => special::lambert_w(z, is_real, fuel),
        ("zeta", [s]) => special::zeta(s, fuel),
        ("bessel_j", [order, z]) => special::bessel_j(order, z, is_real, fuel),
        ("bessel_y", [order, z]) => special::bessel_y(order, z, is_real, fuel),
        ("bessel_i", [order, z]) => special::bessel_i(order, z, is_real, fuel),
        ("bessel_k", [order, z]) => special::bessel_k(order, z, is_real, fuel),
        _ => panic!("no function {name} of {} operands", operands.len()),
    }
}

/// Evaluates a name followed by operands. One that starts with `~` is known only to the precision.
fn call(text: &str, bits: usize, is_real: bool, fuel: &Fuel) -> Outcome<Complex> {
    let operand = |word: &str| match word.strip_prefix('~') {
        Some(word) => {
            let ulp = Interval::of(&Rational::ONE, bits).doubled(-(bits as i32));
            let (z, error) = (number(word, bits), Complex::from(Real::from(ulp.hull(&-&ulp))));
            &z + &(&z * &error)
        }
        None => number(word, bits),
    };
    let (name, operands) = text.split_once(' ').expect("operands");
    apply(name, &operands.split(' ').map(operand).collect::<Vec<_>>(), is_real, fuel)
}

fn value(text: &str, bits: usize) -> Complex {
    call(text, bits, false, &Fuel::new(1_000_000_000)).expect(text)
}

/// The two overlap, and both are known to so many bits.
fn assert_agree(found: &Complex, expected: &Complex, bits: usize, case: &str) {
    let size = expected.abs().interval().magnitude();
    for part in (found - expected).parts() {
        assert!(part.sign().is_none_or(|sign| sign.is_eq()), "{case} is wrong");
        let known = size - part.interval().magnitude();
        assert!(known >= bits as i64, "{case} is known to {known} bits");
    }
}

/// Each call of the table, with an interval around its value.
fn references() -> impl Iterator<Item = (&'static str, Complex)> {
    let error = Real::from(real("1e-48", 200).interval().hull(&real("-1e-48", 200).interval()));
    let rows = include_str!("special_values.txt").lines().filter_map(|row| row.split_once(" = "));
    rows.map(move |(case, text)| {
        let value = number(text, 200);
        (case, &value + &(&value * &error.clone().into()))
    })
}

#[test]
fn exact_operands_give_the_reference_values() {
    for (case, expected) in references() {
        let found = value(case, BITS);
        assert_agree(&found, &expected, BITS - 4, case);
        assert_eq!(found.im.is_zero(), expected.im.is_zero(), "{case}");
        assert_agree(&value(case, 700), &expected, 150, case);
    }
}

#[test]
fn cancellation_does_not_widen_an_interval() {
    for (case, lost) in [
        ("gamma ~7/3,5/7", 12),
        ("erfc ~8", 14),
        ("erf ~-5,4", 14),
        ("lambert_w ~-1", 6),
        ("zeta ~1/2,100", 20),
        ("bessel_j -3 ~40", 14),
        ("bessel_j ~100 ~100", 16),
        ("bessel_y 0 ~-3", 14),
        ("bessel_k 3 ~25", 14),
    ] {
        assert_agree(&value(case, BITS), &value(&case.replace('~', ""), 200), BITS - lost, case);
    }
}

#[test]
fn identities_hold_to_many_digits() {
    let bits = 4200;
    let of = |text: &str| value(text, bits);
    let pi = Complex::from(Real::pi_times(Rational::ONE, bits));
    let times = |z: &Complex, factor: &str| z * &number(factor, bits);
    let w = of("lambert_w -2");
    let wronskian = |a, b, c, d| &(&of(a) * &of(b)) - &(&of(c) * &of(d));
    let j_y = wronskian("bessel_j 1 5", "bessel_y 0 5", "bessel_j 0 5", "bessel_y 1 5");
    let root_3 = real("3", bits).sqrt().into();
    for (case, left, right) in [
        ("reflection", &(&of("gamma 1/3") * &of("gamma 2/3")) * &root_3, times(&pi, "2")),
        ("recurrence", of("gamma 4/3,1"), times(&of("gamma 1/3,1"), "1/3,1")),
        ("digamma", &of("polygamma 0 3/4") - &of("polygamma 0 1/4"), pi.clone()),
        ("Euler's constant", &of("polygamma 0 1001") - &of("polygamma 0 1"), of("harmonic 1000")),
        ("Basel", times(&of("zeta 2"), "6"), &pi * &pi),
        ("complement", &of("erf 2,1") + &of("erfc 2,1"), number("1", bits)),
        ("inverse", &w * &w.exp(), number("-2", bits)),
        ("Wronskian", &j_y * &pi, number("2/5", bits)),
    ] {
        assert_agree(&left, &right, bits - 16, case);
    }
}

#[test]
fn cheap_values_are_exact() {
    for (case, expected) in [
        ("gamma 6", "120"),
        ("ln_abs_gamma 2", "0"),
        ("beta 3 4", "1/60"),
        ("harmonic 0", "0"),
        ("harmonic 4", "25/12"),
        ("rising 1/2 3", "15/8"),
        ("rising 0 0", "1"),
        ("rising -5 1e20", "0"),
        ("erf 0", "0"),
        ("erfc 0", "1"),
        ("lambert_w 0", "0"),
        ("zeta 0", "-1/2"),
        ("zeta -11", "691/32760"),
        ("zeta -1e20", "0"),
        ("bessel_j 0 0", "1"),
        ("bessel_j -3 0", "0"),
        ("bessel_i 1/2 0", "0"),
    ] {
        let error = &value(case, BITS) - &number(expected, BITS);
        assert_eq!(error.vanishes(), Some(true), "{case}");
    }
}

#[test]
fn failures_say_why_and_come_at_once() {
    let no_value = "gamma 0; ln_abs_gamma -3; beta 1/2 -1/2; beta ~0 -1; polygamma 2 -1; \
        harmonic 1/2; harmonic -1; zeta 1; lambert_w -1; bessel_j -1/2 0; bessel_y 1 0; \
        bessel_k 0 0; bessel_j 1/2 -1; bessel_y 0 -1; bessel_k 1 -1";
    let imprecise = "gamma ~-3; polygamma 0 ~-1; zeta ~1; harmonic ~3; bessel_y ~1 2";
    let out_of_reach = "gamma 1e20; erfc 1e20; erf 0,1e20; zeta 1/2,1e20; polygamma 1e20 1; \
        bessel_j 1e9 1e9; bessel_i 0 1e20; bessel_y 1e9 1";
    for (cases, why) in [(no_value, NoValue), (imprecise, Imprecise), (out_of_reach, OutOfReach)] {
        for case in cases.split("; ") {
            let fuel = Fuel::new(10_000_000);
            assert_eq!(call(case, BITS, true, &fuel).err(), Some(why), "{case}");
            assert!(!fuel.is_halted(), "{case}");
        }
    }
    assert_eq!(call("zeta 1/3", 2000, true, &Fuel::new(1_000_000)).err(), Some(OutOfReach));
}

#[test]
fn an_interval_across_a_cut_is_imprecise() {
    let (z, fuel) = (number("-2", BITS), Fuel::unlimited());
    let height = real("1e-40", BITS).interval();
    let across = Complex { im: height.hull(&-&height).into(), ..z };
    let [third, two] = ["1/3", "2"].map(|order| number(order, BITS));
    assert_eq!(special::lambert_w(&across, false, &fuel).err(), Some(Imprecise));
    assert_eq!(special::bessel_j(&third, &across, false, &fuel).err(), Some(Imprecise));
    assert_eq!(special::bessel_k(&two, &across, false, &fuel).err(), Some(Imprecise));
    assert!(special::bessel_j(&two, &across, false, &fuel).is_ok());
}

#[test]
fn bernoulli_numbers_obey_their_recurrence() {
    // The sum of `binomial(n, k) B_k` over `k < n` is zero.
    let (n, fuel) = (261, Fuel::unlimited());
    let (mut sum, mut binomial) = (Rational::ZERO, Rational::ONE);
    for k in 0..n {
        sum = &sum + &(&binomial * &special::bernoulli(k, &fuel).unwrap());
        binomial = &binomial * &Rational::ratio((n - k).into(), (k + 1).into());
    }
    assert!(sum.is_zero());
    assert_eq!(special::bernoulli(12, &fuel), Ok(Rational::ratio(-691, 2730)));
    assert_eq!(special::bernoulli(u32::MAX - 1, &fuel), Err(OutOfReach));
}
