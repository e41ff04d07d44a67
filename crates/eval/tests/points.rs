//! Values at a point, and when two of them are proven to differ.

use simplify_eval::{Value, value_at};
use simplify_expr::{Arena, Meaning, Storage};
use simplify_number::Rational;
use simplify_syntax::{Names, read};

/// The value in the real format at `x = -3/2` and `n = 4`.
fn value(text: &str) -> Value {
    let storage = Storage::default();
    let parsed = read(text, &Arena::new(&storage), &Names::default());
    let expr = parsed.unwrap_or_else(|error| panic!("{text}: {error}")).expr;
    value_at(
        expr,
        Meaning::REAL,
        &|symbol| match symbol.name()? {
            "x" => Some(Rational::ratio(-3, 2)),
            "n" => Some(4.into()),
            _ => None,
        },
        &simplify_number::Fuel::unlimited(),
    )
}

fn check(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(format!("{:?}", value(text)), expected, "{text}");
    }
}

#[test]
fn rationals_stay_exact() {
    check(
        "Number(3/2)",
        &["sqrt(x^2)", "max(x, -x)", "1 + frac(x)", "cbrt(27/8)", "-x where x < 0"],
    );
    check("Number(-1)", &["round(x)", "ceil(x)", "sign(x)", "quo(-3, n)", "round(-1.004, 2)"]);
    check("Number(1)", &["rem(-3, n)", "gcd(n, -9)", "binomial(n, n)", "log(n, n)", "abs(i)"]);
    check("Number(12)", &["lcm(n, -6)", "permute(n, 2)", "n!/2", "32*binomial(x, 2)/5"]);
    check("Number(0)", &["binomial(n, 5)", "binomial(x, -1)", "permute(2, n)", "cot(pi/2)"]);
}

#[test]
fn proves_that_there_is_no_value() {
    check("None", &["1/(n - 4)", "0^0", "ln(0)", "tan(pi/2)", "arg(0)", "atanh(1)", "root(2, 0)"]);
    check("None", &["sqrt(x)", "x^pi", "ln(x)", "ln(i)*i", "asin(x)", "acosh(x)", "i*x"]);
    check("None", &["x!", "sqrt(2)!", "gcd(x, 3)", "rem(n, 0)", "sign(i)", "i < 1", "log(2, 1)"]);
    check("None", &["y where x > 0", "y + 1/0", "true or 1/0 > 0"]);
}

#[test]
fn decides_conditions() {
    check("Truth(true)", &["x < 0 < n", "integer(2*x)", "real(i^2)", "x != i", "x > 0 xor n > 0"]);
    check("Truth(false)", &["defined(ln(x))", "integer(pi)", "not x <= x", "x > 0 and n > 0"]);
}

#[test]
fn leaves_open_what_it_cannot_prove() {
    check("Unknown", &["y", "1/inf", "{1/0}", "random()", "defined(y)", "true + 1"]);
    check("Unknown", &["sqrt(2)^2 = 2", "1/(sqrt(2)^2 - 2)", "x^(sqrt(2)^2)", "(sqrt(2)^2)!"]);
}

#[test]
fn differs_only_when_proven() {
    let differ = |a, b| value(a).differs_from(&value(b));
    assert!(differ("sin(x)", "sin(x) + 10^-20"));
    assert!(differ("exp(500) + x - exp(500)", "0"));
    assert!(differ("exp(ln(x))", "x"));
    assert!(differ("x < 0", "x > 0"));
    assert!(!differ("sin(2*x)", "2*sin(x)*cos(x)"));
    assert!(!differ("1/0", "sqrt(x)"));
    assert!(!differ("y", "1/0"));
}

#[test]
fn unknown_functions_depend_on_name_and_operands() {
    let differ = |a, b| value(a).differs_from(&value(b));
    assert!(!differ("f(x)", "f(-3/2)"));
    for other in ["g(x, n)", "f(n, x)", "f(-x, -n)", "-f(-x, -n)", "f(x + 2*pi, n)"] {
        assert!(differ("f(x, n)", other), "{other}");
    }
}
