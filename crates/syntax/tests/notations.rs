//! Long and deep texts in the notations other than plain ASCII.

use simplify_expr::{Arena, Storage};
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
