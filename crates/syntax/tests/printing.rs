//! Where the printers put brackets and stars.

use simplify_expr::{AngleUnit, Arena, Head, Storage};
use simplify_syntax::{Names, Notation, Style, print, read};

#[track_caller]
fn assert_printed(notation: Notation, cases: &[(&str, &str)]) {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    for (text, expected) in cases {
        let printed = read(text, &arena, &Names::default()).map(|read| print(read.expr, notation));
        assert_eq!(printed.as_deref(), Ok(*expected), "{text}");
    }
}

#[test]
fn needless_brackets_go() {
    assert_printed(
        Notation::Plain,
        &[
            ("((a)) + (b + (c*d))", "a + b + c*d"),
            ("a + (-(b/c))", "a - b/c"),
            ("(a*(b*c))/(d^2)", "a*b*c/d^2"),
            ("(sin(x))^(n!)", "sin(x)^n!"),
            ("((a < b) and (not c)) or d", "a < b and not c or d"),
            ("{(x where (x > 0)), 0.5}", "{x where x > 0, 1/2}"),
        ],
    );
}

#[test]
fn brackets_that_carry_meaning_stay() {
    let texts = [
        "a - (b + c)",
        "a - (-b)",
        "a/(b*c)",
        "a/(b/c)",
        "(-a)^2",
        "(a^b)^c",
        "(a + b)!",
        "not (a or b)",
        "(a or b) and c",
        "(x where p) + 1",
    ];
    assert_printed(Notation::Plain, &texts.map(|text| (text, text)));
}

#[test]
fn brackets_stay_where_conventions_differ() {
    let texts = ["a^(b^c)", "x^(-1)", "(n!)!", "(a or b) xor c"];
    assert_printed(Notation::Plain, &texts.map(|text| (text, text)));
}

#[test]
fn compact_drops_a_star_only_where_the_text_reads_back() {
    assert_printed(
        Notation::Compact,
        &[
            ("12*x^2 - 4*x/3", "12x^2 - 4x/3"),
            ("2*a*(b + c)*(b - c)", "2a(b + c)(b - c)"),
            ("x^2*y*z", "x^2y*z"),
            ("2*sin(x)*cos(x)", "2sin(x)cos(x)"),
            ("2*3^x", "2*3^x"),
            ("2*e1", "2*e1"),
            ("1/2*x", "1/2*x"),
            ("f*(x + 1) + ab*(x + 1)", "f*(x + 1) + ab*(x + 1)"),
        ],
    );
}

#[test]
fn internal_trees_are_readable() {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let plain = |expr| print(expr, Notation::Plain);
    let (variable, a) = (arena.variable(0, false), arena.symbol("a"));
    let sine = arena.node(Head::SinRad, &[arena.draw(1)]);
    let negated = arena.node(Head::Product, &[arena.int(-1), variable]);
    let scaled = arena.node(Head::Product, &[arena.ratio(-2, 3), sine]);
    assert_eq!(plain(arena.sorted(Head::Sum, &[negated, scaled])), "-$0 - 2/3*sinRad(random#1)");
    assert_eq!(plain(arena.node(Head::Pow, &[arena.int(-2), arena.ratio(1, 2)])), "(-2)^(1/2)");
    let definition = arena.node(Head::Definition, &[a, arena.int(2)]);
    assert_eq!(plain(arena.node(Head::Let, &[a, definition])), "a with a := 2");
    assert_eq!(plain(arena.node(Head::Factorial, &[a, a])), "factorial(a, a)");
}

#[test]
fn code_spells_out_the_angle_unit_and_the_kind_of_root() {
    let storage = Storage::default();
    let tree = read("sin(x + 1)*acos(y) + cbrt(x)", &Arena::new(&storage), &Names::default())
        .unwrap()
        .expr;
    let python = |angle, is_complex| {
        print(tree, Style::from(Notation::Python).with_meaning(angle, is_complex))
    };
    assert_eq!(python(AngleUnit::Radian, false), "sin(x + 1)*acos(y) + real_root(x, 3)");
    assert_eq!(python(AngleUnit::Degree, true), "sin(pi*(x + 1)/180)*(180*acos(y)/pi) + cbrt(x)");
}

#[test]
fn an_odd_denominator_in_an_exponent_takes_the_real_root() {
    assert_printed(Notation::Python, &[("(-5)^(n/3)", "real_root(-5, 3)**n")]);
    assert_printed(
        Notation::Mathematica,
        &[("x^(-2/5)", "Surd[x, 5]^(-2)"), ("x^(1/4)", "x^(1/4)")],
    );
}

#[test]
fn python_never_divides_or_raises_its_own_integers() {
    assert_printed(
        Notation::Python,
        &[("3/4*x", "Rational(3, 4)*x"), ("(1 + 2)/5", "(1 + 2)/S(5)"), ("10^-3", "S(10)**(-3)")],
    );
}
