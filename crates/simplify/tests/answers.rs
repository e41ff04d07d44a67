//! The pairs under `answers/`: `REFERENCE :: ANSWER => VERDICT`, with the witness where it is given.
//! A line `@flag value` sets an option, and `@reset` takes all back. The verdicts are model-labelled.

use simplify::{ErrorKind, Options, Simplifier, Verdict};

/// Verdicts that do not depend on which side is the reference are checked both ways.
fn check(pairs: &str, is_symmetric: bool) {
    let (mut simplifier, mut options) = (Simplifier::new(), Options::default());
    let mut misses = Vec::new();
    for line in pairs.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(setting) = line.strip_prefix('@') {
            match setting.split_once(' ') {
                Some((flag, value)) => options.set(flag, value).expect("it is an option"),
                None => options = Options::default(),
            }
            continue;
        }
        let (pair, expected) = line.split_once(" => ").expect("there is a verdict");
        let (first, second) = pair.split_once(" :: ").expect("there are two sides");
        let expected = expected.trim();
        let mut outcome =
            |a: &str, b: &str, has_point| match simplifier.equal(a.trim(), b.trim(), &options) {
                Ok(found) if has_point => {
                    found.to_string().lines().take(2).collect::<Vec<_>>().join(" ")
                }
                Ok(found) => {
                    format!("{}{}", found.verdict, if found.sampled { ", sampled" } else { "" })
                }
                Err(error) => format!("error: {}", error.kind),
            };
        let found = outcome(first, second, expected.contains(" at "));
        let mirrored = is_symmetric.then(|| outcome(second, first, false));
        if found != expected || mirrored.as_ref().is_some_and(|own| !expected.starts_with(own)) {
            misses.push(format!("{line}\n    found {found}, and the other way round {mirrored:?}"));
        }
    }
    assert!(misses.is_empty(), "\n{}", misses.join("\n"));
}

#[test]
fn formulas() {
    check(include_str!("answers/formulas.txt"), true);
}

#[test]
fn statements() {
    check(include_str!("answers/statements.txt"), true);
}

#[test]
fn kinds() {
    check(include_str!("answers/kinds.txt"), true);
}

#[test]
fn loose_demands() {
    check(include_str!("answers/loose.txt"), false);
}

#[test]
fn forms() {
    check(include_str!("answers/forms.txt"), false);
}

#[test]
fn an_error_tells_its_side_and_its_place() {
    for (sides, kind, side, span) in [
        (["x + 1", "2*(x + 1"], ErrorKind::Syntax, 1, 2..3),
        (["3 + [[1, 2]]", "4"], ErrorKind::Dimension, 0, 0..1),
    ] {
        let error = Simplifier::new().equal(sides[0], sides[1], &Options::default()).unwrap_err();
        assert_eq!(
            (error.kind, error.side, error.labels[0].span.clone()),
            (kind, Some(side), span)
        );
    }
}

#[test]
fn a_hostile_answer_ends_within_the_limit() {
    let sum = (1..3000).map(|k| format!("1/(x + {k})")).collect::<Vec<_>>().join(" + ");
    for hostile in [
        "9^9^9^9",
        "(10^7)!",
        "(x + y + z + 1)^900",
        "sum(sin(k^k), k, 1, 10^9)",
        &"(".repeat(1 << 20),
        &"7".repeat(1 << 20),
        &"1, ".repeat(1 << 16),
        &format!("x{}", "^x".repeat(900)),
        &sum,
    ] {
        match Simplifier::new().equal("2", hostile, &Options::default()) {
            Ok(comparison) => assert_ne!(comparison.verdict, Verdict::Equal),
            Err(error) => assert_eq!(error.kind, ErrorKind::Limit, "{error}"),
        }
    }
    let error =
        Simplifier::new().equal("2", &"7".repeat(1 << 20), &Options::default()).unwrap_err();
    assert_eq!(error.help.as_deref(), Some("`--limit equal-work=N` raises it"));
}

#[test]
fn large_sets_are_matched_in_any_order() {
    let listed = |numbers: &mut dyn Iterator<Item = i32>, unit: &str| {
        format!("set({})", numbers.map(|k| format!("{k}{unit}")).collect::<Vec<_>>().join(", "))
    };
    let reference = listed(&mut (1..=1000), "*sqrt(8)");
    let verdict = |last| {
        let answer = listed(&mut (1..=last).rev(), "*2*sqrt(2)");
        Simplifier::new()
            .equal(&reference, &answer, &Options::default())
            .expect("both read")
            .verdict
    };
    assert_eq!([verdict(1000), verdict(999)], [Verdict::Equal, Verdict::Different]);
}
