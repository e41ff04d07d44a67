//! Signs, floors and digits of constants.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use simplify_eval::{approximate, floor, sign, signs};
use simplify_expr::{AngleUnit, Arena, Expr, Head, Meaning, Storage};
use simplify_number::Fuel;
use simplify_syntax::{Names, read};

const REAL: Meaning = Meaning::REAL;
const COMPLEX: Meaning = Meaning::COMPLEX;

fn with<T>(text: &str, question: impl FnOnce(Expr<'_>) -> T) -> T {
    let storage = Storage::default();
    let parsed = read(text, &Arena::new(&storage), &Names::default());
    question(parsed.unwrap_or_else(|error| panic!("{text}: {error}")).expr)
}

fn check_signs(expected: Option<Ordering>, texts: &[&str]) {
    for text in texts {
        assert_eq!(with(text, |expr| sign(expr, REAL, &Fuel::unlimited())), expected, "{text}");
    }
}

/// An expectation is the real part, then the imaginary part unless that is 0; or `none`.
fn check_digits(meaning: Meaning, digits: u32, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let shown = match with(text, |expr| approximate(expr, meaning, digits, &Fuel::unlimited()))
        {
            Some([re, im]) if im.mantissa().is_zero() => re.to_string(),
            Some([re, im]) => format!("{re} {im}"),
            None => "none".into(),
        };
        assert_eq!(shown, *expected, "{text}");
    }
}

#[test]
fn proves_signs() {
    check_signs(Some(Greater), &["sqrt(2) + sqrt(3) - pi", "exp(10^-200) - 1", "(-8)^(2/3)"]);
    check_signs(Some(Less), &["exp(pi*sqrt(163)) - 640320^3 - 744", "cbrt(-2)", "i^2"]);
    check_signs(Some(Equal), &["1/3 + 2/3 - 1", "sin(pi)", "cos(pi/3) - 1/2", "log(1000) - 3"]);
}

#[test]
fn numbers_out_of_range_have_a_sign() {
    check_signs(Some(Greater), &["exp(10^30)", "exp(-10^30)", "2^(10^12)", "(10^100)!"]);
    check_signs(Some(Less), &["(-2)^(10^30 + 1)", "-exp(-exp(exp(100)))", "sin(-2^(-10^12))"]);
}

#[test]
fn claims_no_sign_without_proof() {
    check_signs(None, &["sqrt(2)^2 - 2", "sin(10^100000)", "1/(sin(1)^2 + cos(1)^2 - 1)^2"]);
    check_signs(None, &["0/0", "0^0", "0*ln(0)", "abs(tan(pi/2))", "sqrt(-1)^2", "1 where 2 < 1"]);
    check_signs(None, &["1 + i", "x^2 + 1", "exp(f(1))", "random()", "inf", "1 < 2", "{1}"]);
}

#[test]
fn proves_signs_of_parts() {
    let parts = |text| with(text, |expr| signs(expr, COMPLEX, &Fuel::unlimited()));
    assert_eq!(parts("sqrt(-2)"), Some([Some(Equal), Some(Greater)]));
    assert_eq!(parts("exp(i*pi)"), Some([Some(Less), Some(Equal)]));
    assert_eq!(parts("i^i"), Some([Some(Greater), Some(Equal)]));
    assert_eq!(parts("exp(i)*exp(-i)"), Some([Some(Greater), None]));
    assert_eq!(parts("atan(i)"), None);
}

#[test]
fn proves_floors() {
    let floor =
        |text| with(text, |expr| floor(expr, REAL, &Fuel::unlimited())).map(|n| n.to_string());
    assert_eq!(floor("-pi").unwrap(), "-4");
    assert_eq!(floor("exp(pi*sqrt(163))").unwrap(), "262537412640768743");
    assert_eq!(floor("3*(1/3)").unwrap(), "1");
    assert_eq!([floor("sqrt(2)^2"), floor("exp(10^30)"), floor("i")], [None, None, None]);
}

#[test]
fn digits_survive_cancellation() {
    let cases = [
        ("exp(pi*sqrt(163)) - 640320^3 - 744", "-7.49927e-13"),
        ("exp(10^4) + 1 - exp(10^4)", "1"),
        ("cos(10^-1000) - 1", "-5e-2001"),
        ("tanh(1000) - 1", "-5.15307e-869"),
        ("sin(10^22)", "-0.852201"),
        ("2^(10^12)", "9.57624e301029995663"),
        ("(10^6)!", "8.26393e5565708"),
        ("exp(10^30)", "none"),
    ];
    check_digits(REAL, 6, &cases);
    check_digits(REAL, 2, &[("sqrt(2)^2/16", "0.13"), ("-sqrt(2)^2/16", "-0.13")]);
    check_digits(REAL, 0, &[("pi", "none")]);
}

#[test]
fn zero_must_be_tiny_against_every_scale() {
    let cases = [
        ("sin(1)^2 + cos(1)^2 - 1", "0"),
        ("exp(i)*exp(-i)", "1"),
        ("exp(10^5) + 1 - exp(10^5)", "none"),
        ("exp(exp(-10^5)) - 1", "none"),
        ("tanh(10^5) - 1", "none"),
    ];
    check_digits(COMPLEX, 6, &cases);
}

#[test]
fn branch_cuts_are_those_of_mpmath() {
    let cases = [
        ("(-8)^(1/3)", "1 1.732"),
        ("ln(-1)", "0 3.142"),
        ("asin(2)", "1.571 -1.317"),
        ("asin(-2)", "-1.571 1.317"),
        ("acos(2)", "0 1.317"),
        ("acos(-2)", "3.142 -1.317"),
        ("atan(2*i)", "1.571 0.5493"),
        ("atan(-2*i)", "-1.571 -0.5493"),
        ("asinh(2*i)", "1.317 1.571"),
        ("asinh(-2*i)", "-1.317 -1.571"),
        ("acosh(-2)", "1.317 3.142"),
        ("acosh(1/2)", "0 1.047"),
        ("acosh(-2*i)", "1.444 -1.571"),
        ("atanh(2)", "0.5493 -1.571"),
        ("atanh(-2)", "-0.5493 1.571"),
    ];
    check_digits(COMPLEX, 4, &cases);
}

#[test]
fn written_angles_follow_the_unit() {
    let cases =
        [("sin(30)", "0.5"), ("tan(90)", "none"), ("acot(-1)", "135"), ("atan(2)", "63.43")];
    check_digits(Meaning { angle: AngleUnit::Degree, ..REAL }, 4, &cases);
    check_digits(Meaning { angle: AngleUnit::Gradian, ..COMPLEX }, 4, &[("arg(i)", "100")]);
}

#[test]
fn internal_heads_ignore_the_meaning() {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let meaning = Meaning { angle: AngleUnit::Degree, ..COMPLEX };
    let sign = |head, args: &[_]| sign(arena.node(head, args), meaning, arena.fuel());
    assert_eq!(sign(Head::SinRad, &[arena.int(4)]), Some(Less));
    assert_eq!(sign(Head::Sin, &[arena.int(4)]), Some(Greater));
    assert_eq!(sign(Head::PowReal, &[arena.int(-8), arena.ratio(1, 3)]), Some(Less));
    assert_eq!(signs(arena.node(Head::LnReal, &[arena.int(-1)]), meaning, arena.fuel()), None);
}

#[test]
fn deep_and_shared_trees_take_linear_time() {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let third = arena.ratio(1, 3);
    let tower = (0..50_000).fold(third, |below, _| arena.node(Head::Max, &[below, below]));
    assert_eq!(sign(tower, REAL, arena.fuel()), Some(Greater));
    assert_eq!(
        sign(arena.node(Head::Sum, &[tower, arena.ratio(-1, 3)]), REAL, arena.fuel()),
        Some(Equal)
    );
}

#[test]
fn no_head_panics_on_any_operands() {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let texts =
        "0; -1; 1/2; i; true; undef; 10^30; exp(10^30); -exp(-10^30); 3^(10^12); sqrt(2)^2 - 2";
    let read = |text| read(text, &arena, &Names::default()).unwrap().expr;
    let operands: Vec<_> = texts.split(';').map(read).collect();
    for &head in Head::ALL {
        signs(arena.node(head, &[]), COMPLEX, arena.fuel());
        for &first in &operands {
            signs(arena.node(head, &[first]), COMPLEX, arena.fuel());
            for &second in operands.iter().filter(|_| head.arity().most > 1) {
                floor(arena.node(head, &[first, second]), REAL, arena.fuel());
            }
        }
    }
}

#[test]
fn machine_precision_proves_only_what_is_not_real() {
    use Head::*;
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let is_nonreal = |expr| simplify_eval::is_plainly_nonreal(expr, COMPLEX);
    let point = |y| {
        let imaginary = arena.node(Product, &[arena.int(y), arena.constant(I)]);
        arena.node(Sum, &[arena.ratio(2, 3), imaginary])
    };
    for (head, exponent) in [(Exp, 1), (SinRad, 2), (CosRad, -1), (Sinh, -3), (Cosh, 5)] {
        let at = |y| arena.node(Pow, &[arena.node(head, &[point(y)]), arena.int(exponent)]);
        assert!(is_nonreal(at(1)), "{head:?}");
        // Conjugates have a real sum and a real product.
        assert!(!is_nonreal(arena.node(Sum, &[at(1), at(-1)])), "{head:?}");
        assert!(!is_nonreal(arena.node(Product, &[at(1), at(-1)])), "{head:?}");
        let [_, im] = approximate(at(1), COMPLEX, 25, arena.fuel()).unwrap();
        let scale = simplify_number::Rational::from(10).pow(im.exponent());
        let im = arena.number(scale * simplify_number::Rational::from(im.mantissa().clone()));
        let rest = arena.node(Product, &[arena.int(-1), im, arena.constant(I)]);
        assert!(!is_nonreal(arena.node(Sum, &[at(1), rest])), "{head:?}");
    }
}
