//! Cuts each fixture short at many points, by each limit that can pass in the middle of a pass.
//!
//! The requests run outside `guarded`, so that a panic after a halt is seen too.

use std::fs;
use std::path::Path;

use simplify_eval::value_at;
use simplify_expr::{Arena, Expr, Meaning, Storage};
use simplify_number::{Fuel, Rational};
use simplify_syntax::{Names, read};

use crate::watch::Watcher;
use crate::{Answer, ErrorKind, Limits, Options, Simplifier, Stop, Watch};

/// The cuts of each input, for each of the work and the bytes. `CUTS=N` asks for more.
const CUTS: u64 = 12;
/// About what reading takes, which no pass accounts for.
const BYTES_OF_A_CHARACTER: u64 = 50;

/// The inputs of the `.simp` files below a folder, each with the options that bear on its value.
fn inputs(path: &Path, found: &mut Vec<(String, Options)>) {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.for_each(|entry| inputs(&entry.unwrap().path(), found));
    }
    if path.extension().is_none_or(|extension| extension != "simp") {
        return;
    }
    let mut options = Options::default();
    for line in fs::read_to_string(path).unwrap().lines().filter(|line| !line.starts_with('#')) {
        if let Some((name, value)) = line.strip_prefix('@').and_then(|rest| rest.split_once(' ')) {
            if !["to", "times", "superscripts", "group-digits", "no-conditions"].contains(&name) {
                let _ = options.set(name, value);
            }
        } else if let Some((input, _)) = line.split_once(" =>") {
            found.push((input.into(), options.clone()));
        } else if line.contains(":=") {
            let _ = options.define(line);
        }
    }
}

/// The answer, or `None` for a limit.
fn run(text: &str, options: &Options, is_watched: bool, fuel: &Fuel) -> Option<Answer> {
    let watch = Watch { steps: true, search_graph: true, dumps: true, ..Watch::default() };
    let mut watcher = Watcher::new(watch, options);
    let observer: &mut dyn simplify_pass::Observer =
        if is_watched { &mut watcher } else { &mut () };
    let outcome = Simplifier::new().unguarded(text, options, observer, fuel);
    fuel.check().ok()?;
    outcome.inspect_err(|error| assert_eq!(error.kind, ErrorKind::Limit, "{error}")).ok()
}

/// Whether two answers are proven to differ at a sample point. Rounded ones are let off.
fn differ(answers: [&Answer; 2], options: &Options) -> bool {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let texts = answers.map(Answer::to_string);
    let [Ok(a), Ok(b)] = texts.each_ref().map(|text| read(text, &arena, &Names::default())) else {
        return true;
    };
    let is_real = options.settings().complex == simplify_pass::ComplexFormat::Real
        || !(a.expr.kinds() | b.expr.kinds()).contains(simplify_expr::Kinds::COMPLEX)
            && options.settings().complex == simplify_pass::ComplexFormat::Auto;
    let meaning = Meaning { is_real, angle: options.settings().angle };
    let differ_at = |round: i64| {
        let at = |symbol: Expr<'_>| {
            let code = symbol.name()?.bytes().map(i64::from).sum::<i64>();
            Some(Rational::ratio((code * (7 * round + 3)) % 23 - 8, 1 + round % 3 * 3))
        };
        let [a, b] = [a.expr, b.expr].map(|expr| value_at(expr, meaning, &at, arena.fuel()));
        a.differs_from(&b)
    };
    !texts.iter().any(|text| text.contains('.') || text.contains("e-")) && (0..6).any(differ_at)
}

/// How many cuts ended in each way.
#[derive(Debug, Default)]
struct Tally {
    limits: u32,
    other_answers: u32,
}

fn check(text: &str, options: &Options, cuts: u64, tally: &mut Tally) {
    let ample = Fuel::unlimited();
    let watch = Watch { timings: true, ..Watch::default() };
    let (Ok(whole), trace) = Simplifier::new().run_watched(text, options, watch) else { return };
    run(text, options, false, &ample);
    let bytes = BYTES_OF_A_CHARACTER * text.len() as u64
        + trace.timings.iter().map(|t| t.bytes).sum::<u64>();
    let within = |change: &dyn Fn(&mut Limits)| {
        let mut options = options.clone();
        change(&mut options.limits);
        options
    };
    let mut try_cut = |options: &Options, work: u64, is_watched: bool, may_differ: bool| {
        let Some(answer) = run(text, options, is_watched, &Fuel::new(work)) else {
            return tally.limits += 1;
        };
        tally.other_answers += u32::from(answer.to_string() != whole.to_string());
        let is_right = answer.to_string() == whole.to_string()
            || (may_differ || answer.stop() == Stop::Budget) && !differ([&whole, &answer], options);
        assert!(is_right, "with {work} units and {:?}: {answer}, not {whole}", options.limits);
    };
    for cut in 1..=cuts {
        // The search ends at half of the fuel, so twice the work is needed for it all.
        try_cut(options, 2 * ample.burnt() * cut / cuts, false, false);
        let options = within(&|limits| limits.arena_bytes = (bytes * cut / cuts) as usize);
        try_cut(&options, u64::MAX, cut % 4 == 0, false);
    }
    for most in [2, 3, 5] {
        try_cut(&within(&|limits| limits.terms = most), u64::MAX, false, false);
        try_cut(&within(&|limits| limits.elements = most), u64::MAX, false, false);
        // A power that would be too long stays as it is written.
        try_cut(&within(&|limits| limits.digits = most * most), u64::MAX, false, true);
    }
}

#[test]
fn a_request_that_is_cut_short_is_right_or_names_a_limit() {
    let cuts = std::env::var("CUTS").map_or(CUTS, |cuts| cuts.parse().unwrap());
    let mut all = Vec::new();
    inputs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures"), &mut all);
    assert!(all.len() > 500);
    let mut tally = Tally::default();
    let fails = |(text, options): &&(String, Options)| {
        let check = std::panic::AssertUnwindSafe(|| check(text, options, cuts, &mut tally));
        std::panic::catch_unwind(check).inspect_err(|_| println!("in {text}")).is_err()
    };
    assert_eq!(all.iter().filter(fails).count(), 0);
    println!("{tally:?}");
    assert!(tally.limits > 5000 && tally.other_answers > 200, "{tally:?}");
}

/// The answer with each shared part in the place of its name.
fn inlined(mut answer: Answer) -> Answer {
    for (name, part) in answer.lets.take().into_iter().flatten().rev() {
        for text in answer.conditions.iter_mut().chain([&mut answer.result]) {
            *text = text.replace(&name, &format!("({part})"));
        }
    }
    answer
}

#[test]
fn shared_parts_and_code_that_are_cut_short_are_right_or_name_a_limit() {
    const TEXT: &str = "(a*x*y + a*x^3*y + b*x*y/(x - y))*sin(x*y) + (x - 3)*(x + 3)*b/b";
    let whole = run(TEXT, &Options::default(), false, &Fuel::unlimited()).unwrap();
    for flags in [&[("cse", "true")][..], &[("to", "c"), ("emit-function", "f")]] {
        let (mut options, mut tally) = (Options::default(), Tally::default());
        flags.iter().for_each(|(flag, value)| options.set(flag, value).unwrap());
        for work in std::iter::successors(Some(1000), |work| Some(work * 9 / 8)).take(80) {
            let Some(answer) = run(TEXT, &options, false, &Fuel::new(work)) else {
                tally.limits += 1;
                continue;
            };
            tally.other_answers += u32::from(answer.stop() == Stop::Budget);
            assert!(answer.lets().is_none() || !differ([&whole, &inlined(answer)], &options));
        }
        assert!(tally.limits > 5 && tally.other_answers > 5, "{tally:?}");
    }
}
