//! Answers, sets, and long and deep texts in the notations other than plain ASCII.

use simplify_expr::{Arena, Limits, Storage};
use simplify_number::Fuel;
use simplify_syntax::{Names, Notation, ReadErrorKind, Source, print, read};

#[test]
fn python_and_latex_are_read_and_printed_deep_and_refused_beyond_the_limit() {
    let levels = [
        (Source::Python, "(", ")"),
        (Source::Python, "sin(", ")"),
        (Source::Python, "-", ""),
        (Source::Python, "x**", ""),
        (Source::Python, "", "/y"),
        (Source::Python, "", ".diff(x)"),
        (Source::Python, "quo(y, ", ")"),
        (Source::Latex, "{", "}"),
        (Source::Latex, r"\sin ", ""),
        (Source::Latex, r"\sqrt ", ""),
        (Source::Latex, r"\frac{1}{", "}"),
        (Source::Latex, r"2\left|", r"\right|"),
        (Source::Latex, r"\sum_{k=1}^n ", ""),
        (Source::Latex, "x^{", "}"),
        (Source::Latex, "", "!"),
    ];
    for (source, before, after) in levels {
        let storage = Storage::default();
        let read = |depth| {
            let text = format!("{}x{}", before.repeat(depth), after.repeat(depth));
            source.read(&text, &Arena::new(&storage), &Names::default()).map_err(|error| error.kind)
        };
        let deep = read(2_000).unwrap().expr;
        for notation in
            [Notation::Unicode, Notation::Latex, Notation::Python, Notation::Mathematica]
        {
            assert!(print(deep, notation).len() < 200_000, "{before}x{after}");
        }
        assert_eq!(read(30_000).err(), Some(ReadErrorKind::Limit), "{before}x{after}");
    }
}

#[test]
fn long_sums_come_back_in_every_notation_that_is_read() {
    let term = |k: u32| format!("{k}*θ_{}^{}*abs(f(y))", k % 10, k % 7);
    let text = (0..30_000).map(term).collect::<Vec<_>>().join(" + ");
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let sum = read(&text, &arena, &Names::default()).unwrap().expr;
    for (notation, source) in [
        (Notation::Unicode, Source::Plain),
        (Notation::Python, Source::Python),
        (Notation::Latex, Source::Latex),
    ] {
        let again = source.read(&print(sum, notation), &arena, &Names::default()).unwrap();
        assert!(again.expr == sum, "{notation:?}");
    }
}

/// The tree of an answer in prefix notation, or `refused at` the text that the error points to.
fn answer(source: Source, text: &str, names: &Names) -> String {
    let storage = Storage::default();
    match source.read_answer(text, &Arena::new(&storage), names) {
        Ok(parsed) => format!("{:?}", parsed.expr),
        Err(error) => format!("refused at {}", text[error.labels[0].0.range()].trim()),
    }
}

#[test]
fn answers_are_read_as_a_teacher_reads_them() {
    let mut source = Source::Plain;
    for line in include_str!("answers.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        match line.split_once("  =>  ") {
            Some((text, tree)) => {
                assert_eq!(answer(source, text, &Names::default()), tree, "{text}")
            }
            None => source = line.trim_start_matches("@from ").parse().unwrap(),
        }
    }
}

#[test]
fn a_known_symbol_multiplies_and_is_no_unit() {
    let names = Names { symbols: &["g", "k", "m"], ..Names::default() };
    assert_eq!(answer(Source::Latex, "g(t+1)", &names), "Mul(g, Add(t, 1))");
    assert_eq!(answer(Source::Latex, "3km", &names), "Mul(3, k, m)");
    assert_eq!(answer(Source::Latex, r"3\text{ m}", &names), "Mul(3, _m)");
}

#[test]
fn a_backslash_that_an_escape_has_taken_is_missed() {
    for text in ["\x0crac{1}{2}", "2\times 3", "\x08oxed{4}", "\\left(1\right)", "x\neq 1"] {
        let storage = Storage::default();
        let error = Source::Latex.read(text, &Arena::new(&storage), &Names::default()).unwrap_err();
        assert!(error.message.contains("backslash"), "{text:?}: {error}");
    }
    assert_eq!(
        answer(Source::Latex, "x = 1\ny = 2", &Names::default()),
        "Set(Equal(x, 1), Equal(y, 2))"
    );
}

#[test]
fn a_huge_answer_is_refused_before_it_is_looked_at() {
    for (source, piece) in
        [(Source::Latex, "{"), (Source::Latex, "1,"), (Source::Plain, "7"), (Source::Plain, "²")]
    {
        let (storage, fuel) = (Storage::default(), Fuel::new(10_000_000));
        let arena = Arena::within(Limits::default(), &fuel, &storage);
        let error =
            source.read_answer(&piece.repeat(1 << 20), &arena, &Names::default()).unwrap_err();
        assert_eq!((error.kind, arena.node_count()), (ReadErrorKind::Limit, 0));
    }
}

#[test]
fn sets_and_signs_come_back_in_every_notation_that_is_read() {
    let sets = [
        "set()",
        "set(x)",
        "set(tuple(1, x), -2)",
        "interval(-inf, x)",
        "interval(0, 1, true, true)",
        "interval(0, 1, false, true) where x > 0",
        "union(interval(0, x), interval(1, 2, true, false), set(y))",
        "without(union(set(x), interval(0, 1)), intersection(interval(0, x), set(y, 1)))",
        "not x + 1 in union(set(1, 2), interval(3, 4))",
    ];
    // SymPy has no signs and no percent, and its tuples are read as lists.
    let others =
        ["tuple(x)", "tuple(1, 2)", "y = x + 1 ± 2*x ∓ 3", "(±x)^2", "x*(5%) + (x + 1)% + 2^(3%)"];
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    for text in sets.iter().chain(&others) {
        let tree = read(text, &arena, &Names::default()).unwrap().expr;
        let has_python = sets.contains(text) && !text.contains("where");
        let notations = [
            (Notation::Plain, Source::Plain),
            (Notation::Compact, Source::Plain),
            (Notation::Unicode, Source::Plain),
            (Notation::Latex, Source::Latex),
        ];
        for (notation, source) in
            notations.into_iter().chain(has_python.then_some((Notation::Python, Source::Python)))
        {
            let printed = print(tree, notation);
            let again = source.read(&printed, &arena, &Names::default());
            assert_eq!(again.map(|parsed| parsed.expr), Ok(tree), "{printed}");
        }
    }
}
