//! Long and deep texts. Quadratic work on these would not finish.

use simplify_expr::{Arena, Storage};
use simplify_syntax::{Names, Notation, ReadErrorKind, print, read};

fn reprinted(text: &str) -> Result<String, ReadErrorKind> {
    read(text, &Arena::new(&Storage::default()), &Names::default())
        .map(|parsed| print(parsed.expr, Notation::Plain))
        .map_err(|error| error.kind)
}

#[test]
fn a_sum_of_300_000_terms_comes_back() {
    let term = |k: u32| format!("{k}*x{}^{}*abs(f(y))", k % 10, k % 7);
    let text = (0..300_000).map(term).collect::<Vec<_>>().join(" - ");
    assert!(reprinted(&text) == Ok(text.clone()));
    assert!(reprinted(&text.replace("abs(f(y))", "|f(y)|")) == Ok(text));
}

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_beyond() {
    let levels = [
        ("(", ")"),
        ("sin(", ")"),
        ("sin ", ""),
        ("f(", ")"),
        ("{", "}"),
        ("|", "|"),
        ("-", ""),
        ("not ", ""),
        ("x^", ""),
        ("", "!"),
        ("", "/y"),
        ("", " where p"),
        ("1 + 2*(", ")"),
    ];
    for (before, after) in levels {
        let nested = |depth| format!("{}x{}", before.repeat(depth), after.repeat(depth));
        assert_eq!(
            reprinted(&nested(simplify_expr::Limits::default().nesting)).err(),
            None,
            "{before}x{after}"
        );
        let too_deep = reprinted(&nested(simplify_expr::Limits::default().nesting + 1));
        assert_eq!(too_deep.err(), Some(ReadErrorKind::Limit), "{before}x{after}");
    }
}
