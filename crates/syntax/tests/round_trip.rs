//! Properties: what is printed reads back, and no text upsets the reader.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use simplify_expr::{AngleUnit, Arena, Expr, Head, Storage};
use simplify_syntax::{Names, Notation, Source, Style, print, read};

/// A written tree with every operation in brackets, so that its shape is beyond doubt.
fn bracketed_text() -> impl Strategy<Value = String> {
    let leaves = [
        "0", "2", "17", "x", "y", "f", "e", "E", "e2", "pq", "θ", "pi", "i", "random()", "d",
        "x_1", "1234567", "lambda", "a_b_", "_m",
    ];
    let operators = ["+", "-", "*", "*", "*", "/", "^", "<", "!=", "and", "or", "xor", "where"];
    let around = [
        "(-@)",
        "(@!)",
        "(not @)",
        "sin(@)",
        "g(@)",
        "u(@, 1)",
        "|@|",
        "{@, x}",
        "sqrt(@)",
        "floor(@)",
        "(@^-2)",
        "det([[2*@], [y]])",
        "log(@, 3)",
        "sum(@, k, 1, n)",
        "diff(@, x)",
        "piecewise(@, x < 1, 2)",
        "integer(@)",
    ];
    select(leaves.to_vec()).prop_map(String::from).prop_recursive(6, 40, 2, move |inner| {
        prop_oneof![
            3 => (inner.clone(), select(operators.to_vec()), inner.clone())
                .prop_map(|(left, operator, right)| format!("({left} {operator} {right})")),
            1 => (select(around.to_vec()), inner).prop_map(|(outer, text)| outer.replace('@', &text)),
        ]
    })
}

fn token_soup() -> impl Strategy<Value = String> {
    let tokens = "x f sin 2 0.5 1e e _ θ π € ( ) [ ] { } | | , + - * / ^ ! = < := -> . not where";
    let unicode = "² ⁻ ₁ ½ ⁄ √ ⌊ ⌋ ‖ ∈ ℤ ° ｘ − ≠ \u{200b} ; log_";
    let python = "** // % np. Sum Matrix ' if else for .T j";
    let latex = r"\ \frac \left \right \sum_ \sin \sqrt \mathrm{ \text{ \begin{cases} \end{cases} & $ d \, {d}";
    let tokens: Vec<&str> = [tokens, unicode, python, latex]
        .into_iter()
        .flat_map(|all| all.split(' '))
        .chain([" "])
        .collect();
    prop::collection::vec(select(tokens), 0..10).prop_map(|tokens| tokens.concat())
}

/// The printer leaves out the brackets of an associative operator within itself.
fn flattened<'a>(expr: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    let expr = arena.map_args(expr, |arg| flattened(arg, arena));
    let head = expr.head();
    if !matches!(head, Head::Add | Head::Mul | Head::And | Head::Or | Head::Xor) {
        return expr;
    }
    let spliced = |arg: &Expr<'a>| if arg.is(head) { arg.args().to_vec() } else { vec![*arg] };
    arena.node(head, &expr.args().iter().flat_map(spliced).collect::<Vec<_>>())
}

fn style(options: &[(&str, &str)]) -> Style {
    let mut style = Style::default();
    for (flag, value) in options {
        assert_eq!(style.set(flag, value), Ok(true));
    }
    style
}

/// Python has no `where`, and its leading minus covers one factor.
fn as_in_python<'a>(expr: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    let expr = arena.map_args(expr, |arg| as_in_python(arg, arena));
    match (expr.head(), expr.args()) {
        (Head::Where, args) => arena.node(Head::Piecewise, args),
        (Head::Neg, &[term]) if matches!(term.head(), Head::Mul | Head::Div) => {
            let mut operands = term.args().to_vec();
            operands[0] = as_in_python(arena.node(Head::Neg, &operands[..1]), arena);
            arena.node(term.head(), &operands)
        }
        _ => expr,
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_printed_tree_reads_back_without_warnings(text in bracketed_text()) {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let tree = read(&text, &arena, &Names::default())?.expr;
        for (source, options) in [
            (Source::Plain, &[("to", "plain")][..]),
            (Source::Plain, &[("to", "compact")]),
            (Source::Plain, &[("to", "unicode")]),
            (Source::Plain, &[("times", "space"), ("superscripts", ""), ("group-digits", "underscore")]),
            (Source::Plain, &[("to", "unicode"), ("times", "space"), ("group-digits", "space")]),
            (Source::Plain, &[("times", "cross")]),
            (Source::Latex, &[("to", "latex")]),
            (Source::Latex, &[("to", "latex"), ("times", "dot"), ("group-digits", "space")]),
        ] {
            let printed = print(tree, style(options));
            let again = source.read(&printed, &arena, &Names::default());
            let again = again.map_err(|error| TestCaseError::fail(format!("{printed}: {error}")))?;
            prop_assert_eq!(flattened(again.expr, &arena), flattened(tree, &arena), "{}", printed);
            prop_assert_eq!(again.warnings, [], "{}", printed);
        }
    }

    #[test]
    fn a_tree_reads_back_from_python(text in bracketed_text()) {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let tree = read(&text, &arena, &Names::default())?.expr;
        let printed = print(tree, Style::from(Notation::Python).with_meaning(AngleUnit::Radian, true));
        let again = Source::Python.read(&printed, &arena, &Names::default());
        let again = again.map_err(|error| TestCaseError::fail(format!("{printed}: {error}")))?;
        let normal = |expr| flattened(as_in_python(expr, &arena), &arena);
        prop_assert_eq!(normal(again.expr), normal(tree), "{}", printed);
    }

    #[test]
    fn every_span_is_a_part_of_the_text(text in token_soup()) {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let sources = [Source::Plain, Source::Python, Source::Latex];
        let readers = [Source::read, Source::read_definition];
        for (source, reader) in sources.into_iter().flat_map(|source| readers.map(|reader| (source, reader))) {
            let spans: Vec<_> = match reader(source, &text, &arena, &Names::default()) {
                Ok(parsed) => {
                    let warnings = parsed.warnings.iter().map(|warning| warning.span);
                    let whole = source.spans(&text, &arena, &Names::default()).of(parsed.expr);
                    prop_assert!(whole.is_some() || parsed.expr.is(Head::Definition));
                    warnings.chain(whole).collect()
                }
                Err(error) => {
                    prop_assert!(!error.labels.is_empty());
                    error.labels.iter().map(|label| label.0).collect()
                }
            };
            prop_assert!(spans.iter().all(|span| text.get(span.range()).is_some()));
        }
    }
}
