//! Streams: how a sum is cut, what comes out, and that memory and jobs change nothing.

use std::io::{self, Read, Write};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use simplify::stream::{Stream, StreamError, Sum};
use simplify::{Cancel, ErrorKind, Options, Rules, Simplifier, Verdict};

fn options(flags: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    flags.iter().for_each(|(flag, value)| options.set(flag, value).expect("the flag is good"));
    options
}

fn text_of(sum: &Sum) -> String {
    let mut bytes = Vec::new();
    sum.write_to(&mut bytes).expect("a vector takes anything");
    String::from_utf8(bytes).expect("the sum is UTF-8")
}

fn try_stream(map: &str, input: &str, options: &Options) -> Result<String, StreamError> {
    let simplifier = Simplifier::new();
    Ok(text_of(&Stream::new(&simplifier, options).jobs(1).map(map).run(input.as_bytes())?))
}

fn stream(map: &str, input: &str) -> String {
    try_stream(map, input, &Options::default()).unwrap_or_else(|error| panic!("{input}: {error}"))
}

/// The offset, the kind and the message of the bad term.
fn bad_term(outcome: Result<String, StreamError>) -> (u64, ErrorKind, String) {
    match outcome {
        Err(StreamError::Term { offset, error, .. }) => (offset, error.kind, error.message),
        other => panic!("expected a bad term, got {other:?}"),
    }
}

fn ordinary(input: &str, options: &Options) -> String {
    Simplifier::new().run(input, options).expect("the input is good").to_string()
}

fn long_sum(count: usize) -> String {
    let term = |k: usize| match k % 50 {
        0 => format!(" + {k}/(x + {})", k % 900),
        1 => format!(" - sin({}*y)/7", k % 40),
        _ => format!(" - {}*x^{}*y^{}/{}", k % 13, k * k % 61 + 1, k % 47 + 1, k % 3 + 1),
    };
    (0..count).map(term).collect()
}

#[test]
fn only_signs_between_terms_split() {
    let cases = [
        ("-a - b + c", 3),
        ("x^-2 + 2*-x + 1/-y - -z + x**-1", 5),
        ("1e-5 + 2.E+3*x + 1_000e-3", 3),
        ("2e - 5 + 2e-x + x1e-5 + 1e5e-3", 8),
        ("f(a + b, c - d) + (a - b)*sum({1 + 2, -3})", 2),
        ("|a + b| + ||a - b| - c| + 2|a - 1|b|c + 1| - |-a|", 4),
        ("n! - 1 + 2. - x", 4),
        ("x² − 3·y⁻¹ ＋ ⌊a − b⌋ + √-(-a) + π2e-3", 5),
        ("a # - b\n + c*\n d\r\n - (e\n f) # the end", 3),
    ];
    for (input, count) in cases {
        assert_eq!(stream("1", input), count.to_string(), "{input}");
    }
    let python = options(&[("from", "python")]);
    let sum = try_stream("term", "x**-2 - 7 % 4 + (a if 1 < 2 else b) + 1e-1", &python);
    assert_eq!(sum.unwrap(), "a - 29/10 + 1/x^2");
}

#[test]
fn like_terms_add_up_and_the_domain_survives() {
    let cases = [
        ("term", "x*y - y*x", "0"),
        ("term", "1/x - 1/x", "0 where x != 0"),
        ("term", "ln(x) + 1 - ln(x)", "1 where x > 0"),
        ("term", "x/x + 1/x", "1 + 1/x"),
        ("term", "2*sin(x)*cos(x) - sin(x)*cos(x) - cos(x)*sin(x)", "0"),
        ("term", "(x^2 - 1)/(x - 1) - x", "1 where x != 1"),
        ("term", "x + y where x > 0 and y - 1 != 0", "x + y where x > 0 and y != 1"),
        ("term", "(x where x > 0) + (y where x > 1)", "x + y where x > 1"),
        ("term", "(x where x > 0) + (y where x < 0)", "undef"),
        ("term", "x + 1/0 + sqrt(-1)", "undef"),
        ("term", "x + sqrt(-1)", "nonreal"),
        ("term", "3 + 4*i + sqrt(2)*x + i", "sqrt(2)*x + 3 + 5*i"),
        ("diff(term, x)", "x*exp(x) - exp(x)", "x*exp(x)"),
        ("diff(term, x)", "x^5 + 1/y", "5*x^4 where y != 0"),
        ("diff(term, x)", "f(x) + 2*f(x)", "3*diff(f(x), x)"),
        ("term/x", "x^7 + x", "x^6 + 1 where x != 0"),
        ("term/x", "x^7 + 1", "x^6 + 1/x"),
        ("subs(term, x, t)", "x + 1 where x > 0", "t + 1 where t > 0"),
        ("expand(term)", "(x + 1)^2 - x^2", "2*x + 1"),
    ];
    for (map, input, expected) in cases {
        assert_eq!(stream(map, input), expected, "{map} of {input}");
    }
}

#[test]
fn options_hold_for_each_term() {
    let under = |flags: &[_], input| try_stream("term", input, &options(flags)).unwrap();
    assert_eq!(under(&[("assume", "x > 0")], "abs(x) + x"), "2*x where x > 0");
    assert_eq!(under(&[("no-conditions", "")], "x/x + y"), "y + 1");
    assert_eq!(under(&[("angle", "degree")], "sin(30) + cos(x)"), "cos(x) + 1/2");
    assert_eq!(under(&[("complex", "cartesian")], "sqrt(-1) + i"), "2*i");
    let rounded = [("strategy", "approximate"), ("digits", "3")];
    assert_eq!(under(&rounded, "x/3 + x/3 - 1/7"), "0.667*x - 0.143");
    let mut defined = Options::default();
    defined.define("a := x^2").unwrap();
    defined.define("d(u) := diff(u, x)").unwrap();
    assert_eq!(try_stream("diff(term, x)", "a*x^5 + x^6", &defined).unwrap(), "7*x^6 + 6*x^5");
    let draws = stream("term*random()", "x + y");
    let (x, y) = draws.split_once(" + ").unwrap();
    assert_ne!(x.replace('x', ""), y.replace('y', ""));
}

#[test]
fn a_users_rules_see_every_term() {
    let rules = Rules::new("fifth", &["always fifth: x_^5 => x_"]).unwrap();
    let simplifier = Simplifier::builder().rules(rules).build().unwrap();
    let sum = Stream::new(&simplifier, &Options::default()).run("x^5 + x^6".as_bytes());
    assert_eq!(text_of(&sum.unwrap()), "x^6 + x");
}

#[test]
fn every_notation_prints_a_long_sum_as_the_ordinary_printer_does() {
    let terms = (0..2500).map(|k| format!(" - {}*x^{}*a{}/2", k % 7 - 3, k % 60 + 1, k / 60));
    let input = terms.collect::<String>() + " + 1/2 where (b > 0 or c > 0) and d != 1";
    for notation in ["plain", "compact", "unicode", "latex", "python", "mathematica"] {
        let options = options(&[("to", notation), ("form", "expanded")]);
        let streamed = try_stream("term", &input, &options).unwrap();
        assert!(streamed == ordinary(&input, &options), "{notation}: {streamed}");
    }
}

#[test]
fn any_memory_and_any_jobs_give_the_same_bytes() {
    let (simplifier, options, input) = (Simplifier::new(), Options::default(), long_sum(6000));
    for map in ["diff(term, x)", "diff(term, y)"] {
        let under = |memory, jobs| {
            let stream = Stream::new(&simplifier, &options).map(map).memory(memory).jobs(jobs);
            text_of(&stream.run(input.as_bytes()).unwrap())
        };
        let expected = under(usize::MAX, 1);
        assert!(expected.len() > 20_000);
        for (memory, jobs) in [(0, 2), (3000, 1), (100_000, 7), (1 << 20, 3)] {
            assert!(under(memory, jobs) == expected, "{map}, {memory} bytes, {jobs} jobs");
        }
        assert!(stream("term", &expected) == expected, "{map} does not read back");
    }
}

#[test]
fn more_conditions_than_are_compared_all_survive_once() {
    let input: String = (1..=1500).map(|k| format!(" + 1/(x - {k}) - 1/(x - {k})")).collect();
    let (simplifier, options) = (Simplifier::new(), Options::default());
    let sum = Stream::new(&simplifier, &options).memory(5000).run(input.as_bytes()).unwrap();
    let expected: Vec<_> = (1..=1500).map(|k| format!("x != {k}")).collect();
    assert_eq!(sum.conditions().unwrap(), expected);
    assert_eq!(text_of(&sum), format!("0 where {}", expected.join(" and ")));
}

/// Gives a byte at a time, as a slow pipe may.
struct Trickle<'b>(&'b [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

#[test]
fn tokens_may_straddle_reads() {
    let input = "θ² − 1e-2 # − x\n + ".repeat(5000) + "0";
    let (simplifier, options) = (Simplifier::new(), Options::default());
    let sum = Stream::new(&simplifier, &options).run(Trickle(input.as_bytes()));
    assert_eq!(text_of(&sum.unwrap()), "5000*θ^2 - 50");
}

#[test]
fn a_bad_term_is_reported_with_its_offset() {
    use ErrorKind::*;
    let cases = [
        ("", 0, Syntax, "no expression"),
        ("x + y +", 7, Syntax, "no expression"),
        ("x + (y + z", 4, Syntax, "never closed"),
        ("x + y\nz", 4, Syntax, "line break"),
        ("x + y < 2 + z", 4, Dimension, "not a sum"),
        ("x + {1, 2}", 4, Dimension, "list"),
        ("x + 3_m", 4, Dimension, "unit"),
        ("x + inf - inf", 4, Dimension, "inf"),
        ("x + sin(1, 2)", 4, Dimension, "sin"),
        ("x + random()", 4, Syntax, "random"),
        ("x + sqrt(y) + i", 4, Syntax, "read as real"),
    ];
    for (input, offset, kind, part) in cases {
        let found = bad_term(try_stream("term", input, &Options::default()));
        assert!(
            (found.0, found.1) == (offset, kind) && found.2.contains(part),
            "{input}: {found:?}"
        );
    }
    let python = options(&[("from", "python")]);
    assert_eq!(bad_term(try_stream("term", "a + b if c > 0 else d", &python)).0, 4);
    let (short, endless) = (options(&[("limit", "line-bytes=1000")]), io::repeat(b'('));
    let outcome = Stream::new(&Simplifier::new(), &short).run(b"x + ".chain(endless));
    assert!(matches!(bad_term(outcome.map(|sum| text_of(&sum))), (4, Limit, _)));
}

#[test]
fn the_first_bad_term_is_reported_whatever_the_jobs() {
    let good = long_sum(3000);
    let input = [good.as_bytes(), b" + x\xff", good.as_bytes(), b" + *\n x"].concat();
    let (simplifier, options) = (Simplifier::new(), Options::default());
    for jobs in [1, 4] {
        let outcome = Stream::new(&simplifier, &options).jobs(jobs).run(input.as_slice());
        assert_eq!(bad_term(outcome.map(|sum| text_of(&sum))).0, good.len() as u64 + 3);
    }
}

#[test]
fn a_bad_map_or_notation_is_refused_before_any_term() {
    for (map, flags) in [("term +", &[][..]), ("term(x)", &[]), ("term", &[("from", "latex")])] {
        assert!(matches!(try_stream(map, "x", &options(flags)), Err(StreamError::Map(_))), "{map}");
    }
}

/// Cancels once it has been written to.
struct Impatient(Vec<u8>, Cancel);

impl Write for Impatient {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.cancel();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn cancelling_stops_the_reading_and_spoils_what_is_printed() {
    let (simplifier, mut options) = (Simplifier::new(), Options::default());
    let cancel = options.cancel.insert(Cancel::default()).clone();
    let input = long_sum(4000);
    let stream = Stream::new(&simplifier, &options).jobs(1);
    let (sum, mut output) =
        (stream.run(input.as_bytes()).unwrap(), Impatient(vec![], cancel.clone()));
    assert!(matches!(sum.write_to(&mut output), Err(StreamError::Cancelled)));
    let printed = String::from_utf8(output.0).unwrap();
    assert!(printed.len() > 1000 && simplify::simplify(&printed).is_err());

    cancel.reset();
    let stream = stream.map_with(|term, _| {
        cancel.cancel();
        Ok(term)
    });
    assert!(matches!(stream.run(input.as_bytes()), Err(StreamError::Cancelled)));
}

#[test]
fn a_closure_may_bring_in_symbols_and_poles() {
    let (simplifier, options) = (Simplifier::new(), Options::default());
    let stream = Stream::new(&simplifier, &options).map_with(|term, cx| {
        let other = if cx.formula(term).to_string() == "b" { "a" } else { "b" };
        cx.read(&format!("u/(x - {other}) + u*{other}"), &[("u", term)])
    });
    let text = text_of(&stream.run("a + b".as_bytes()).unwrap());
    assert_eq!(text, "2*a*b + a/(x - b) + b/(x - a)");
}

fn monomials() -> impl Strategy<Value = String> {
    let name = prop::sample::select(&["x", "y", "a", "b", "x2", "x10", "θ"][..]);
    let powers = prop::collection::vec((name, 1..8), 0..4);
    (-9..10, 1..4, powers).prop_map(|(p, q, powers)| {
        let powers: String = powers.iter().map(|(name, n)| format!("*{name}^{n}")).collect();
        format!("{p}{powers}/{q}")
    })
}

fn scalars() -> impl Strategy<Value = String> {
    let factors =
        &["x", "y^2", "1/x", "ln(x)", "sqrt(y)", "sin(x)", "1/(x - 1)", "(x + y)", "exp(x)"];
    let factors = prop::collection::vec(prop::sample::select(&factors[..]), 1..3);
    (-2..3, factors).prop_map(|(n, factors)| format!("{n}*{}", factors.join("*")))
}

/// The sum, and the sum of the maps of its terms.
fn both_ways(map: &str, terms: &[String]) -> (String, String) {
    let mapped =
        terms.iter().map(|term| format!("({})", map.replace("term", &format!("({term})"))));
    (terms.join(" + "), mapped.collect::<Vec<_>>().join(" + "))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn polynomials_print_as_the_ordinary_pipeline_expands_them(
        terms in prop::collection::vec(monomials(), 1..12),
        map in prop::sample::select(&[
            "term", "diff(term, x)", "diff(diff(term, x), y)", "diff(term, x, x, 2)",
            "diff(term, x, x, 6)", "subs(term, x, -2*a)", "subs(term, y, 1/2)", "subs(term, x, 0)",
            "term^2 - a*term", "expand(term*(x - b)^2)", "sum(term, a, 1, 3)",
        ][..]),
    ) {
        let (input, whole) = both_ways(map, &terms);
        prop_assert_eq!(stream(map, &input), ordinary(&whole, &options(&[("form", "expanded")])));
    }

    #[test]
    fn any_sum_is_the_partial_function_that_the_ordinary_pipeline_gives(
        terms in prop::collection::vec(scalars(), 1..6),
        map in prop::sample::select(&["term", "diff(term, x)", "term/y", "x*term - term"][..]),
    ) {
        let (input, whole) = both_ways(map, &terms);
        let streamed = stream(map, &input);
        let comparison = Simplifier::new().equal(&streamed, &whole, &options(&[("strict", "")]))?;
        prop_assert_eq!(comparison.verdict, Verdict::Equal, "{} against {}", streamed, whole);
    }
}
