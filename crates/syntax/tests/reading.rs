//! What the reader builds, what it doubts and what it refuses.

use simplify_expr::{Arena, Storage};
use simplify_syntax::{
    Names, ReadError, ReadErrorKind, Source, defined_name, read, read_definition, split_definition,
};

fn tree_with(text: &str, names: &Names) -> Result<String, ReadError> {
    read(text, &Arena::new(&Storage::default()), names).map(|parsed| format!("{:?}", parsed.expr))
}

#[track_caller]
fn assert_trees(cases: &[(&str, &str)]) {
    for (text, tree) in cases {
        assert_eq!(tree_with(text, &Names::default()).as_deref(), Ok(*tree), "{text}");
    }
}

#[test]
fn operators_bind_as_in_a_textbook() {
    assert_trees(&[
        ("a - b + c", "Add(a, Neg(b), c)"),
        ("-x^2", "Neg(Pow(x, 2))"),
        ("-a*b", "Neg(Mul(a, b))"),
        ("+a + -b", "Add(a, Neg(b))"),
        ("a^b**c", "Pow(a, Pow(b, c))"),
        ("a^-b*c", "Mul(Pow(a, Neg(b)), c)"),
        ("a*b/c*d", "Mul(Div(Mul(a, b), c), d)"),
        ("a/b/c", "Div(Div(a, b), c)"),
        ("2^n!", "Pow(2, Factorial(n))"),
        ("n!^2", "Pow(Factorial(n), 2)"),
        ("n!=1", "NotEqual(n, 1)"),
        ("n!==1", "Equal(Factorial(n), 1)"),
        ("a < b <= c", "And(Less(a, b), LessEq(b, c))"),
        ("not a and b or c xor d", "Xor(Or(And(Not(a), b), c), d)"),
        ("x where x > 0 or p", "Where(x, Or(Greater(x, 0), p))"),
        ("{[a + 1]*2, {}}", "List(Mul(Add(a, 1), 2), List)"),
    ]);
}

#[test]
fn nothing_is_simplified_or_counted() {
    assert_trees(&[
        ("0*x + 2/4", "Add(Mul(0, x), Div(2, 4))"),
        ("--1", "Neg(Neg(1))"),
        ("(a + b) + c", "Add(Add(a, b), c)"),
        ("sin(1, 2)", "Sin(1, 2)"),
    ]);
}

#[test]
fn numbers_are_exact() {
    assert_trees(&[
        ("0.30", "3/10"),
        (".5 + 5.", "Add(1/2, 5)"),
        ("1.25e2", "125"),
        ("4E-3", "1/250"),
        ("1_000\u{2009}000\u{202f}000", "1000000000"),
        ("18446744073709551616", "18446744073709551616"),
        ("7e-99999999999", "Mul(7, Pow(10, Neg(99999999999)))"),
        ("2e + 3", "Add(Mul(2, E), 3)"),
    ]);
}

#[test]
fn juxtaposition_binds_like_a_star() {
    assert_trees(&[
        ("x^2y", "Mul(Pow(x, 2), y)"),
        ("1/2x", "Mul(Div(1, 2), x)"),
        ("(a)(b)c", "Mul(a, b, c)"),
        ("xy x2 x_1 θ a_ rest__", "Mul(xy, x2, x_1, θ, a_, rest__)"),
        ("2πr", "Mul(2, Pi, r)"),
    ]);
}

#[test]
fn a_name_before_a_bracket_calls_or_multiplies() {
    assert_trees(&[
        ("a(c + d)^2", "Mul(a, Pow(Add(c, d), 2))"),
        ("f(x) + area(x) + u(x, y)", "Add(f(x), area(x), u(x, y))"),
        ("u(g(x, y))", "Mul(u, g(x, y))"),
        ("rate(x) + rate", "Add(Mul(rate, x), rate)"),
        ("pi(x) + ArcSin(x)", "Add(Mul(Pi, x), Asin(x))"),
    ]);
    let names = Names { functions: &["u"], symbols: &["rate"], ..Names::default() };
    assert_eq!(tree_with("u(x) + rate(x)", &names).unwrap(), "Add(u(x), Mul(rate, x))");
}

#[test]
fn built_in_functions_take_textbook_forms() {
    assert_trees(&[
        ("cos^2(x)", "Pow(Cos(x), 2)"),
        ("cos^2 x", "Pow(Cos(x), 2)"),
        ("sin 2x cos x^2", "Mul(Sin(Mul(2, x)), Cos(Pow(x, 2)))"),
        ("ln x/ln y + 1", "Add(Div(Ln(x), Ln(y)), 1)"),
        ("ln|x|y", "Mul(Ln(Abs(x)), y)"),
    ]);
}

#[test]
fn bars_pair_up() {
    assert_trees(&[
        ("|a||b|-|a*b|", "Add(Mul(Abs(a), Abs(b)), Neg(Abs(Mul(a, b))))"),
        ("|a|b|c|", "Mul(Abs(a), b, Abs(c))"),
        ("||a| - 3|b||", "Abs(Add(Abs(a), Neg(Mul(3, Abs(b)))))"),
        ("|-a|-|b|", "Add(Abs(Neg(a)), Neg(Abs(b)))"),
        ("|a(|b|)|!", "Factorial(Abs(Mul(a, Abs(b))))"),
        ("u(|a|, |b|)", "u(Abs(a), Abs(b))"),
    ]);
}

#[test]
fn doubtful_readings_are_warned_of() {
    let warnings = |text: &str| -> Vec<String> {
        let storage = Storage::default();
        let parsed = read(text, &Arena::new(&storage), &Names::default()).unwrap();
        let show =
            |w: &simplify_syntax::Warning| format!("{}: {}", &text[w.span.range()], w.message);
        parsed.warnings.iter().map(show).collect()
    };
    assert_eq!(warnings("y + 1/2x"), ["1/2x: `1/2x` is read as `(1/2)*x`, not as `1/(2*x)`"]);
    assert_eq!(
        warnings("sqtr(x)"),
        ["sqtr: `sqtr` is read as an unknown function; did you mean `sqrt`?"]
    );
    assert_eq!(warnings("12 345"), ["12 345: `12 345` is read as `12*345`, not as one number"]);
    assert_eq!(warnings("n!!"), ["n!!: `n!!` is read as `(n!)!`, not as a double factorial"]);
    assert_eq!(
        warnings("sin x/2"),
        ["sin x/: `sin` is applied to `x` alone; brackets make that clear"]
    );
    assert_eq!(warnings("1/2*x + area(x) + sin x/cos x"), [""; 0]);
    assert_eq!(warnings(&["1/2x"; 100].join("+")).len(), 8);
}

#[test]
fn errors_point_at_their_cause() {
    use ReadErrorKind::Syntax;
    for (text, kind, culprit, message) in [
        (" ", Syntax, "", "there is no expression"),
        ("1 + ", Syntax, "+", "expected an expression after `+`"),
        ("1 + * 2", Syntax, "*", "expected an expression, found `*`"),
        ("2*(x", Syntax, "(", "`(` is never closed"),
        ("|x", Syntax, "|", "`|` is never closed"),
        ("(x]", Syntax, "]", "`(` is closed by `]`"),
        ("x)", Syntax, ")", "unexpected `)`"),
        ("1,5", Syntax, ",", "a decimal comma is not read"),
        ("θ € 2", Syntax, "€", "unexpected character `€`"),
        ("\0", Syntax, "\0", "unexpected character `\\0`"),
        ("1.2.3", Syntax, ".3", "expected an operator before this number"),
        ("1 000", Syntax, "000", "expected an operator before this number"),
        ("3_kq", Syntax, "_kq", "there is no unit `_kq`"),
        ("[[1, 2], 3]", Syntax, "3", "unexpected `3`"),
        (
            "-args(1)",
            Syntax,
            "args",
            "`args(...)` can only stand for arguments, elements or entries",
        ),
        ("sin + 1", Syntax, "sin", "the function `sin` needs round brackets after its name"),
        ("ln^-1(x)", Syntax, "-1", "`ln^-1` may be a reciprocal or an inverse"),
        ("ｘ² ＋ ）", Syntax, "）", "expected an expression, found `）`"),
        ("²x", Syntax, "²", "this superscript has no base"),
    ] {
        let error = tree_with(text, &Names::default()).unwrap_err();
        let found = (error.kind, &text[error.labels[0].0.range()], error.message.as_str());
        assert_eq!(found, (kind, culprit, message), "{text}");
    }
}

#[test]
fn nodes_know_where_they_were_written() {
    let (text, storage) = ("y*(x + 1) + x*x", Storage::default());
    let arena = Arena::new(&storage);
    read("x*x", &arena, &Names::default()).unwrap();
    let parsed = read(text, &arena, &Names::default()).unwrap();
    let spans = Source::Plain.spans(text, &arena, &Names::default());
    let (first, square) = (parsed.expr.arg(0), parsed.expr.arg(1));
    assert_eq!(spans.of(parsed.expr).unwrap().range(), 0..15);
    assert_eq!(spans.of(first.arg(1)).unwrap().range(), 2..9);
    assert_eq!(spans.of(arena.symbol("x")).unwrap().range(), 3..4);
    assert_eq!(spans.of_operand(square, 1).unwrap().range(), 14..15);
    assert_eq!(spans.of_operand(square, 2), None);
    assert_eq!(spans.of(arena.symbol("z")), None);
}

#[test]
fn spans_point_into_the_text_as_it_was_typed() {
    for (source, text, operands) in [
        (Source::Plain, "（ｘ\u{200b}＋１）² − 2½", ["（ｘ\u{200b}＋１）²", "− 2½"]),
        (Source::Python, "np.sin(θ) − 2", ["np.sin(θ)", "− 2"]),
        (Source::Latex, r"$\frac{θ}{2} − \left|x\right|$", [r"\frac{θ}{2}", r"− \left|x\right|"]),
    ] {
        let storage = Storage::default();
        let (arena, names) = (Arena::new(&storage), Names::default());
        let parsed = source.read(text, &arena, &names).unwrap();
        let spans = source.spans(text, &arena, &names);
        let typed = |index| &text[spans.of_operand(parsed.expr, index).unwrap().range()];
        assert_eq!([0, 1].map(typed), operands);
    }
}

#[test]
fn invisible_characters_are_dropped_and_controls_are_not_echoed() {
    assert_trees(&[(
        "\u{feff}s\u{ad}in\u{2061}x\u{2062}y\u{a0}+\u{3000}1",
        "Add(Mul(Sin(x), y), 1)",
    )]);
    for source in [Source::Plain, Source::Python, Source::Latex] {
        let storage = Storage::default();
        let error =
            source.read("1 \u{1b}[2J", &Arena::new(&storage), &Names::default()).unwrap_err();
        assert!(error.message.contains(r"`\u{1b}`"), "{}", error.message);
    }
}

#[test]
fn definitions_name_a_symbol_or_a_function() {
    let tree = |text| {
        let names = Names { functions: &["p"], ..Names::default() };
        read_definition(text, &Arena::new(&Storage::default()), &names)
            .map_or_else(|error| error.message, |parsed| format!("{:?}", parsed.expr))
    };
    assert_eq!(split_definition(" a := 1 "), Some(("a", "1")));
    assert_eq!(split_definition("a = 1"), None);
    assert_eq!(defined_name("u(x, y) := ("), Ok(("u".into(), 2)));
    assert_eq!(tree("a := p(|x|)"), "Definition(a, p(Abs(x)))");
    assert_eq!(tree("u(p) := u(p(2))"), "Definition(u(p), u(Mul(p, 2)))");
    assert_eq!(tree("2 := 1"), "expected a name to define");
    assert_eq!(tree("u("), "expected the name of a parameter");
    assert_eq!(tree("u(x"), "expected `,` or `)` after a parameter");
    assert_eq!(tree("u(x, x) := 1"), "the parameter `x` is repeated");
    assert_eq!(tree("pi := 3"), "`pi` is built in and cannot be defined");
    assert_eq!(tree("u(e) := 3"), "`e` is built in and cannot be a parameter");
    assert_eq!(tree("a :="), "expected an expression after `:=`");
    assert_eq!(tree("a := b := 1"), "unexpected `:=`");
}
