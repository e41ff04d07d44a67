//! Limits, cancellation, and inputs that could run away.

use std::sync::atomic::{AtomicU32, Ordering};

use simplify::{Cancel, ErrorKind, Options, Simplifier};

#[path = "../../../xtask/src/bench/oversized.rs"]
mod oversized;

/// `answer`, or the name of the limit that is passed.
fn outcome(text: &str, options: &Options) -> String {
    match Simplifier::new().run(text, options) {
        Ok(_) => "answer".into(),
        Err(error) if error.kind == ErrorKind::Limit => {
            error.message.split('`').nth(1).unwrap_or(&error.message).into()
        }
        Err(error) => format!("error: {}", error.kind),
    }
}

#[test]
fn each_oversized_input_has_its_outcome_on_a_small_stack() {
    let check = || {
        let cases = oversized::cases(include_str!("../../../fixtures/limits/oversized.txt"));
        assert!(cases.len() >= 50);
        let outcomes = cases.iter().map(|case| (case, outcome(&case.text(), &Options::default())));
        let wrong = outcomes.filter(|(case, outcome)| case.outcome != outcome);
        wrong.map(|(case, outcome)| format!("{}  =>  {outcome}", case.template)).collect::<Vec<_>>()
    };
    let worker = std::thread::Builder::new().stack_size(512 << 10).spawn(check);
    let wrong = worker.expect("a thread starts").join().expect("nothing panics");
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_limit_can_be_lowered() {
    for (limit, text) in [
        ("line-bytes=8", "x + y + z"),
        ("nesting=3", "sin(sin(sin(sin(x))))"),
        ("digits=30", "123456789012345678901234567890123456789"),
        ("terms=3", "a + b + c + d"),
        ("elements=8", "identity(3)"),
        ("arena-bytes=2000", "expand((x + y)^30)"),
        ("work=1", "sequence(k^k, k, 600)"),
    ] {
        let mut options = Options::default();
        assert_eq!(outcome(text, &options), "answer");
        options.set("limit", limit).expect("the limit exists");
        assert_eq!(Some(outcome(text, &options).as_str()), limit.split('=').next());
    }
    assert!(Options::default().set("limit", "width=3").is_err());
}

#[test]
fn a_power_beyond_the_digits_stays_as_it_is_written() {
    let mut options = Options::default();
    options.limits.digits = 100;
    for (text, result) in [("3^500 + 1", "1 + 3^500"), ("x*3^500 + x^2", "x*(x + 3^500)")] {
        let answer = Simplifier::new().run(text, &options).expect("it has an answer");
        assert_eq!(answer.result(), result);
    }
}

#[test]
fn cancellation_and_the_timeout_reach_numbers_factoring_and_matrices() {
    let long = [
        "product(k^k + 1, k, 1, 400)*sequence(k!, k, 9000)",
        "factor(x^3000 + x + 1)",
        "expand((a + b + c + d)^150)",
        "det(identity(400)*3)",
    ];
    for text in long {
        let (mut options, polls) = (Options::default(), AtomicU32::new(0));
        options.limits.work = usize::MAX;
        options.cancel = Some(Cancel::when(move || polls.fetch_add(1, Ordering::Relaxed) > 3));
        assert_eq!(outcome(text, &options), "the request was cancelled", "{text}");
    }
    let mut options = Options::default();
    options.set("timeout", "0").expect("the option exists");
    assert_eq!(outcome(long[0], &options), "the timeout passed before there was an answer");
}

#[test]
fn a_simplifier_is_as_good_after_a_halt() {
    let (mut simplifier, mut options) = (Simplifier::new(), Options::default());
    options.limits.work = 1;
    assert!(simplifier.run("sequence(k!, k, 9000) where x > 0", &options).is_err());
    let answer = simplifier.run("abs(x)", &options).expect("it has an answer");
    assert_eq!(answer.to_string(), "abs(x)");
}
