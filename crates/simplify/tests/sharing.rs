//! Work is paid for by distinct nodes, however large their tree is.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use simplify::{Answer, Cancel, Error, ErrorKind, Options, Simplifier, Stop, Watch};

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

/// The next value of a chain and its slope by `x`, from the last ones and `x`.
type Recurrence = fn(f64, f64, f64) -> (f64, f64);

#[test]
fn a_deep_chain_keeps_its_value_and_its_slope_in_a_few_words_for_each_line() {
    const DEPTH: usize = 300;
    let chains: [(&str, Recurrence); 8] = [
        ("t# := abs(t@ - 2)*2/3 + x", |t, slope, x| {
            ((t - 2.0).abs() / 1.5 + x, (t - 2.0).signum() * slope / 1.5 + 1.0)
        }),
        ("t# := piecewise(t@/2, y > # + 1, sin(t@) + x)", |t, slope, x| {
            (t.sin() + x, t.cos() * slope + 1.0)
        }),
        ("t# := sin(t@) + t@*x/3", |t, slope, x| {
            (t.sin() + t * x / 3.0, (t.cos() + x / 3.0) * slope + t / 3.0)
        }),
        ("t# := (t@ + x*cos(t@))/2", |t, slope, x| {
            ((t + x * t.cos()) / 2.0, (slope + t.cos() - x * t.sin() * slope) / 2.0)
        }),
        ("t# := (t@ + x/t@)/2", |t, slope, x| {
            ((t + x / t) / 2.0, (slope + 1.0 / t - x * slope / (t * t)) / 2.0)
        }),
        ("t# := sqrt(t@^2 + x*sin(t@)^2)", |t, slope, x| {
            let (sin, cos) = t.sin_cos();
            let next = (t * t + x * sin * sin).sqrt();
            (next, ((t + x * sin * cos) * slope + sin * sin / 2.0) / next)
        }),
        ("t# := t@*cos(t@*x)", |t, slope, x| {
            (t * (t * x).cos(), slope * (t * x).cos() - t * (t * x).sin() * (slope * x + t))
        }),
        ("t# := t@*exp(-x*t@)", |t, slope, x| {
            (t * (-x * t).exp(), (-x * t).exp() * (slope - t * (t + x * slope)))
        }),
    ];
    for (step, next) in chains {
        let (value, slope) = (0..DEPTH).fold((1.0, 0.0), |(t, slope), _| next(t, slope, PI / 12.0));
        for (last, expected) in [("t#", value), ("diff(t#, x)", slope)] {
            let text = answer(&chain(DEPTH, ["t0 := y", step, last]), &[SHARED]);
            assert!(text.len() < 400 * DEPTH, "{last} of {step} takes {} bytes", text.len());
            let mut printed: Vec<_> = text.lines().map(String::from).collect();
            printed.splice(..0, ["x := pi/12".into(), "y := 1".into()]);
            let found = answer(&printed, &[("strategy", "approximate")]);
            let found: f64 = found.parse().unwrap_or_else(|_| panic!("{last} of {step}: {found}"));
            assert!((found - expected).abs() < 1e-10, "{last} of {step}: {found}, not {expected}");
        }
    }
}

#[test]
fn a_deep_chain_keeps_the_conditions_of_its_early_lines() {
    const DEPTH: usize = 150;
    for parts in [
        ["t0 := identity(2)", "t# := t@*[[1, a#/a#], [y, 1]]/y", "t#(1, 2)"],
        ["t0 := [[y], [1]]", "t# := t@ + [[sin(t@(2, 1))*a#/a#], [0]]", "t#(1, 1)"],
        ["t0 := [[y], [1]]", "t# := [[1, a#/a#], [0, 1]]*t@/y", "diff(t#, y)(1, 1)"],
        ["t0 := y", "t# := piecewise(t@/2, t@ > 1, t@ + 1) + 1/a#", "t#"],
        ["t0 := y", "t# := piecewise(t@/a#, y > 0, t@ + 1)", "t# - t#"],
        ["t0 := y", "t# := abs(t@ - 2*y*a#) + y - 1", "diff(t# + abs(y - 1 - a7), y)"],
    ] {
        let text = answer(&chain(DEPTH, parts), &[SHARED]);
        for a7 in [0, 1] {
            let values = (1..=DEPTH).map(|k| format!("a{k} := {}", if k == 7 { a7 } else { 1 }));
            let lines = values.chain(["y := 1".into()]).chain(text.lines().map(String::from));
            let found = answer(&lines.collect::<Vec<_>>(), &[]);
            assert_eq!(found == "undef", a7 == 0, "{}: {found}", parts[1]);
        }
    }
}

#[test]
fn a_short_chain_of_choices_that_may_lack_a_value_is_within_the_limits() {
    let step = "a# := piecewise(t@ + 1/(x - #), t@ < 2, -t@) + 1/(y + #)\n\
                b# := piecewise(a# - 1, 1/(y - 5*#) > a#, z)\n\
                c# := piecewise(1/b#, z > 0, b#)\n\
                t# := piecewise(c#, c# != z, c# + 1/(z - #))";
    let text = chain(3, ["t0 := x", step, "t#"]).join("\n");
    let lines: Vec<_> = text.lines().map(String::from).collect();
    let found = answer(&lines, &[SHARED, ("effort", "1")]);
    assert!(found.len() < 1000 && !found.contains("where"), "{found}");
}

#[test]
fn the_lines_of_a_deep_chain_still_cancel() {
    let flow = "p# := p@ - k*sin(p@*q@)\nq# := q@ + k*sin(p@*q@)";
    for (last, expected) in [
        ("p# + q#", "x + y"),
        ("p# - p@ + k*sin(p@*q@) + sin(p#) - sin(p#)", "0"),
        ("exp(p# + 1)/exp(p#)", "e"),
    ] {
        let text = chain(400, ["p0 := x\nq0 := y", flow, last]).join("\n");
        assert_eq!(answer(&text.lines().map(String::from).collect::<Vec<_>>(), &[]), expected);
    }
}

#[test]
fn the_search_does_not_leave_a_chain_in_two_spellings() {
    let lines = chain(70, ["t0 := y", "t# := t@ + h*sin(t@)", "ln(t#)"]);
    let text = answer(&lines, &[SHARED, ("effort", "1")]);
    assert!(!text.contains("where") && text.lines().count() < 80, "{text}");
}

#[test]
fn a_search_that_would_fill_the_arena_leaves_the_answer_so_far() {
    let lines = chain(200, ["t0 := y", "t# := (t@ + x/t@)/2", "t#"]);
    let flags = [SHARED, ("effort", "1"), ("limit", "arena-bytes=1200000")];
    let answer = run(&lines, &flags).0.expect("the search gives way");
    assert_eq!(answer.stop(), Stop::Budget);
}

#[test]
fn a_limit_on_the_search_for_fewer_operations_is_told() {
    let lines = ["[[a*x + a*y + b*z, b*x + b*y + a*z]]".into()];
    let warnings = |work| {
        let answer = run(&lines, &[SHARED, ("effort", "1"), ("limit", work)]).0;
        format!("{:?}", answer.expect("it has an answer").warnings())
    };
    assert!(warnings("work=2").contains("fewer operations"));
    assert_eq!(warnings("work=1000"), "[]");
}

#[test]
fn the_steps_of_a_deep_chain_do_not_visit_each_use() {
    let (mut options, mut watch) = (Options::default(), Watch::default());
    options.set("cse", "true").expect("the option exists");
    watch.steps = true;
    let mut lines = chain(40, ["t0 := y", "t# := t@ + h*sin(t@)", "t#"]);
    let last = lines.pop().expect("there is a line");
    lines.iter().for_each(|line| options.define(line).expect("it is a definition"));
    let (answer, trace) = Simplifier::new().run_watched(&last, &options, watch);
    assert!(answer.is_ok() && trace.steps[0].expression == "t40");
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
