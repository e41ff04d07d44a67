//! Passes every limit, and goes on. `cargo xtask ci` runs this with `panic = "abort"`, under which
//! any unwinding would end the program.

use simplify::stream::Stream;
use simplify::{Cancel, Error, ErrorKind, Options, Simplifier};

const LONG: &str = "sequence(k!, k, 9000)";

fn options_with(name: &str, value: &str) -> Options {
    let mut options = Options::default();
    options.set(name, value).expect("the option exists");
    options
}

fn expect_limit<T>(outcome: Result<T, Error>, words: &str) {
    let error = outcome.err().expect("a limit is passed");
    assert!(error.kind == ErrorKind::Limit && error.message.contains(words), "{error}");
    println!("{error}");
}

fn main() {
    let mut simplifier = Simplifier::new();
    for (name, most, text) in [
        ("line-bytes", 8, "x + y + z"),
        ("nesting", 3, "sin(sin(sin(sin(x))))"),
        ("digits", 30, "123456789012345678901234567890123456789"),
        ("terms", 3, "a + b + c + d"),
        ("elements", 8, "identity(3)"),
        ("arena-bytes", 2000, "expand((x + y)^30)"),
        ("work", 1, LONG),
    ] {
        expect_limit(simplifier.run(text, &options_with("limit", &format!("{name}={most}"))), name);
    }
    expect_limit(simplifier.run(LONG, &options_with("timeout", "0")), "timeout");
    let mut options = Options::default();
    options.cancel = Some(Cancel::when(|| true));
    expect_limit(simplifier.run(LONG, &options), "cancelled");

    // Comparisons and streams, cut short at each stage of their work.
    for bytes in (0..20_000).step_by(100) {
        let options = options_with("limit", &format!("arena-bytes={bytes}"));
        for other in ["sin(2*x)/2", "abs(x - 1)/(x + 2)"] {
            let outcome = simplifier.equal("sin(x)*cos(x)", other, &options);
            assert!(outcome.err().is_none_or(|error| error.kind == ErrorKind::Limit));
        }
        let stream = Stream::new(&simplifier, &options).jobs(1).map("diff(term, x)");
        let outcome = stream.run("3*x^2 + sin(x)/x - sqrt(x + 1)".as_bytes());
        assert!(outcome.err().is_none_or(|error| error.to_string().contains("arena-bytes")));
    }
    let answer = simplifier.run("x + x", &Options::default()).expect("it has an answer");
    assert_eq!(answer.result(), "2*x");
}
