//! Compiles and runs the code of each language, and compares its values with the simplifier's own.
//!
//! A language whose tool is missing is shown as ignored; with `NO_SKIPS=1` it fails. `PYTHON` names
//! the interpreter that has NumPy.

mod cases;
mod programs;

use std::env;
use std::process::ExitCode;
use std::sync::LazyLock;

use cases::{Case, EXTERNALS, POINTS};
use libtest_mimic::{Arguments, Failed, Trial};
use programs::{Function, Source, Toolchain};
use simplify::{ErrorKind, Options, Simplifier};

/// The values of an expression, row by row. `None` stands for no value.
type Values = Vec<Option<f64>>;

/// Each case, with its values at each point.
static CASES: LazyLock<Vec<(Case, Vec<Values>)>> = LazyLock::new(|| {
    let with_values = |case: Case| {
        let values = POINTS.iter().map(|point| own_values(&case, point)).collect();
        (case, values)
    };
    cases::all().into_iter().map(with_values).collect()
});

fn main() -> ExitCode {
    let trials = programs::ALL.iter().map(|tools| {
        let is_there = (tools.probe)().output().is_ok_and(|output| output.status.success());
        let is_skipped = !is_there && env::var_os("NO_SKIPS").is_none();
        let why =
            if is_skipped { format!(" (skipped: needs {})", tools.needs) } else { String::new() };
        Trial::test(format!("{}{why}", tools.language), || compare(tools))
            .with_ignored_flag(is_skipped)
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn options(flags: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    flags.iter().for_each(|(flag, value)| options.set(flag, value).expect("the flag is valid"));
    options
}

/// The numbers and truth values in a printed scalar, list or matrix.
fn values_in(text: &str) -> Values {
    let words = text.split(|c: char| c.is_whitespace() || ",[]{}".contains(c));
    let value = |word: &str| match word.to_lowercase().as_str() {
        "true" => Some(1.0),
        "false" => Some(0.0),
        "undef" | "nonreal" => None,
        number => Some(number.parse().unwrap_or_else(|_| panic!("`{text}` is no value"))),
    };
    words.filter(|word| !word.is_empty()).map(value).collect()
}

fn own_values(case: &Case, point: &[&str; 3]) -> Values {
    let mut options =
        options(&[("angle", case.angle), ("strategy", "approximate"), ("complex", "real")]);
    let coordinates =
        case.parameters.split(',').zip(point).map(|(name, value)| format!("{name} := {value}"));
    let externals = EXTERNALS.into_iter().filter(|_| case.expr.contains("j1(")).map(String::from);
    coordinates
        .chain(externals)
        .for_each(|definition| options.define(&definition).expect("it is valid"));
    values_in(Simplifier::new().run(&case.expr, &options).expect("it has an answer").result())
}

fn compare(tools: &Toolchain) -> Result<(), Failed> {
    let (mut functions, mut expected) = (Vec::new(), Vec::new());
    for (case, values) in CASES.iter() {
        let count = values.iter().map(Vec::len).max().filter(|_| case.expr.starts_with(['{', '[']));
        let is_known = |place| values.iter().any(|at| at.get(place).is_some_and(Option::is_some));
        assert!((0..count.unwrap_or(1)).all(is_known), "no point tests all of {}", case.expr);
        let mut options = options(&[
            ("angle", case.angle),
            ("to", tools.language),
            ("parameters", case.parameters),
        ]);
        for is_whole in [false, true] {
            if !is_whole && case.only_in_function.contains(&tools.language) {
                continue;
            }
            let name = format!("f{}", functions.len());
            options.set("emit-function", if is_whole { &name } else { "false" })?;
            let answer = Simplifier::new().run(&case.expr, &options);
            if case.refused_by.contains(&tools.language) {
                assert_eq!(answer.map_err(|error| error.kind), Err(ErrorKind::Dimension));
                continue;
            }
            let text = answer.map_err(|error| format!("{}: {error}", case.expr))?.to_string();
            expected.extend(
                values.iter().zip(POINTS).map(|(values, point)| (values, point, text.clone())),
            );
            let source = if is_whole { Source::Whole(text) } else { Source::Expression(text) };
            functions.push(Function { name, count, source });
        }
    }
    let output = (tools.run)(
        &functions,
        &POINTS.map(|point| point.join(", ")),
        tempfile::tempdir()?.path(),
    )?;
    assert_eq!(output.lines().count(), expected.len());
    for (line, (values, point, text)) in output.lines().zip(expected) {
        let actual = values_in(line);
        let is_close = |(own, theirs): (&Option<f64>, &Option<f64>)| {
            own.zip(*theirs)
                .is_none_or(|(own, theirs)| (own - theirs).abs() <= 1e-11 * own.abs() + 1e-13)
        };
        if values != &[None]
            && (actual.len() != values.len() || !values.iter().zip(&actual).all(is_close))
        {
            return Err(format!("{text}\nat {point:?} gives\n{line}\nand not\n{values:?}").into());
        }
    }
    Ok(())
}
