//! Work is paid for by distinct nodes, however large their tree is.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use simplify::{Answer, Cancel, Error, ErrorKind, Options, Simplifier};

#[path = "../../../xtask/src/bench/shared.rs"]
#[allow(dead_code, reason = "the sizes are the benchmark's")]
mod shared;

use shared::{SHAPES, STEP, chain};

/// The answer to the last line, and its work in the slices after which a request looks for a
/// cancellation.
fn run(lines: &[String], flags: &[(&str, &str)]) -> (Result<Answer, Error>, u32) {
    let (mut options, slices) = (Options::default(), Arc::new(AtomicU32::new(0)));
    for (flag, value) in [("effort", "0")].iter().chain(flags) {
        options.set(flag, value).expect("the option exists");
    }
    let (last, definitions) = lines.split_last().expect("there is a line");
    definitions.iter().for_each(|line| options.define(line).expect("it is a definition"));
    let counter = Arc::clone(&slices);
    options.cancel =
        Some(Cancel::when(move || counter.fetch_add(1, Ordering::Relaxed) == u32::MAX));
    (Simplifier::new().run(last, &options), slices.load(Ordering::Relaxed))
}

fn answer(lines: &[String], flags: &[(&str, &str)]) -> String {
    run(lines, flags).0.expect("it has an answer").to_string()
}

const SHARED: (&str, &str) = ("cse", "true");

#[test]
fn each_further_part_of_an_input_takes_as_much_work_as_the_one_before() {
    for shape in SHAPES {
        // All are beyond the size from which memory costs more.
        let [one, two, three] = [1, 2, 3].map(|times| {
            let (answer, slices) = run(&(shape.lines)(times * shape.size / 4), &[SHARED]);
            assert!(answer.is_ok(), "{}: {answer:?}", shape.name);
            slices
        });
        // Quadratic work would make the second step 5/3 of the first.
        let (first, second) = (two - one, three - two);
        assert!(first > 20 && 5 * second <= 6 * first, "{}: {first}, then {second}", shape.name);
    }
}

#[test]
fn a_deep_chain_keeps_its_value_and_its_slope() {
    const DEPTH: usize = 300;
    let (x, mut value, mut slope) = (0.25_f64, 1.0_f64, 0.0);
    for _ in 0..DEPTH {
        slope = (value.cos() + x / 3.0) * slope + value / 3.0;
        value = value.sin() + value * x / 3.0;
    }
    for (last, expected) in [("t#", value), ("diff(t#, x)", slope)] {
        let lines = chain(DEPTH, ["t0 := y", "t# := sin(t@) + t@*x/3", last]);
        let mut printed: Vec<_> = answer(&lines, &[SHARED]).lines().map(String::from).collect();
        printed.splice(..0, ["x := 1/4".into(), "y := 1".into()]);
        let found: f64 = answer(&printed, &[("strategy", "approximate")]).parse().expect("a float");
        assert!((found - expected).abs() < 1e-10, "{last}: {found}, and not {expected}");
    }
}

#[test]
fn sums_and_products_that_double_are_joined_level_by_level() {
    let doubled = |step| answer(&chain(60, ["t0 := x + y", step, "t#"]), &[]);
    assert_eq!(doubled("t# := t@ + t@ - x - y"), "x + y");
    assert_eq!(doubled("t# := t@ + t@ - x - y + 0/z"), "x + y where z != 0");
    assert_eq!(doubled("t# := t@*t@"), format!("(x + y)^{}", 1_u64 << 60));
}

#[test]
fn a_tree_that_is_too_long_to_print_is_refused_at_once_with_advice() {
    let (outcome, slices) = run(&chain(60, ["t0 := y", STEP, "t#"]), &[]);
    let error = outcome.expect_err("it has 2^60 nodes");
    assert_eq!((error.kind, slices), (ErrorKind::Limit, 0));
    assert!(error.help.is_some_and(|help| help.contains("--cse")));
}

#[test]
fn chains_stay_within_a_small_stack() {
    let check = || {
        for flag in [("angle", "degree"), ("strategy", "approximate"), ("assume", "x > 0")] {
            let lines = chain(3000, ["t0 := y", "t# := f(t@)*t@/2 + sin(t@)", "diff(t#, y)"]);
            assert!(answer(&lines, &[SHARED, flag]).lines().count() > 3000, "{flag:?}");
        }
    };
    let worker = std::thread::Builder::new().stack_size(512 << 10).spawn(check);
    worker.expect("a thread starts").join().expect("nothing panics");
}
