//! Properties: what is printed reads back, and no text upsets the reader.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use simplify_expr::{Arena, Expr, Head, Storage};
use simplify_syntax::{Names, Notation, print, read, read_definition};

/// A written tree with every operation in brackets, so that its shape is beyond doubt.
fn bracketed_text() -> impl Strategy<Value = String> {
    let leaves = ["0", "2", "17", "x", "y", "f", "e", "E", "e2", "xy", "θ", "pi", "i", "random()"];
    let operators = ["+", "-", "*", "*", "*", "/", "^", "<", "!=", "and", "or", "xor", "where"];
    let around = ["(-@)", "(@!)", "(not @)", "sin(@)", "g(@)", "u(@, 1)", "|@|", "{@, x}"];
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
    let tokens: Vec<&str> = tokens.split(' ').chain([" "]).collect();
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
        for notation in [Notation::Plain, Notation::Compact] {
            let printed = print(tree, notation);
            let again = read(&printed, &arena, &Names::default())?;
            prop_assert_eq!(flattened(again.expr, &arena), flattened(tree, &arena), "{}", printed);
            prop_assert_eq!(again.warnings, [], "{}", printed);
        }
    }

    #[test]
    fn every_span_is_a_part_of_the_text(text in token_soup()) {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        for reader in [read, read_definition] {
            let spans: Vec<_> = match reader(&text, &arena, &Names::default()) {
                Ok(parsed) => {
                    let warnings = parsed.warnings.iter().map(|warning| warning.span);
                    warnings.chain(parsed.span_of(parsed.expr)).collect()
                }
                Err(error) => error.labels.iter().map(|label| label.0).collect(),
            };
            prop_assert!(!spans.is_empty());
            prop_assert!(spans.iter().all(|span| text.get(span.range()).is_some()));
        }
    }
}
