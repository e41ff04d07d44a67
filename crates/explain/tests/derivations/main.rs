//! Derivations of exercises and of random inputs: each step keeps the value, and few are jumps.
//!
//! `SEED` and `COUNT` in the environment choose other random inputs, and more.

#![allow(clippy::unwrap_used, reason = "these are tests")]

mod checker;
mod random;

use checker::{Checker, has_jump};
use random::Dice;
use simplify::{Options, Simplifier};

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn check_exercises(form: &str) {
    let (mut checker, mut problems) = (Checker::new(), Vec::new());
    let lines = include_str!("exercises.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some((flag, value)) = line.strip_prefix('@').and_then(|line| line.split_once(' ')) {
            checker.options.set(flag, value).unwrap();
            let is_degree = value == "degree";
            checker.angle =
                if is_degree { simplify_expr::AngleUnit::Degree } else { Default::default() };
        } else if line.contains(":=") {
            checker.options.define(line).unwrap();
            checker.defined.push(line[..1].into());
        } else {
            match checker
                .explained(line, form)
                .map(|answer| answer.unwrap().derivation().cloned().unwrap())
            {
                Ok(found) if has_jump(&found.steps) => problems.push(format!("a jump:\n{found}")),
                Ok(_) => {}
                Err(problem) => problems.push(problem),
            }
        }
    }
    assert!(problems.is_empty(), "{}", problems.join("\n\n"));
    assert!(checker.compared > 1500, "only {} steps were compared", checker.compared);
}

#[test]
fn exercises_are_explained_in_the_school_form() {
    check_exercises("school");
}

#[test]
fn exercises_are_explained_in_the_default_form() {
    check_exercises("simplest");
}

/// The inputs whose derivations have a jump, and how many there were in all.
fn check_random(templates: &[&str], count: usize) -> (Vec<String>, usize) {
    let (count, mut dice) = (setting("COUNT", count), Dice::new(setting("SEED", 1) as u64));
    let (mut checker, mut jumps, mut problems) = (Checker::new(), Vec::new(), Vec::new());
    for form in ["school", "simplest", "expanded", "factored"].iter().cycle().take(count) {
        let input = dice.text(templates);
        match checker.explained(&input, form) {
            Ok(Some(answer)) if has_jump(&answer.derivation().unwrap().steps) => {
                jumps.push(format!("{input} ({form}) => {answer}"));
            }
            Ok(_) => {}
            Err(problem) => problems.push(problem),
        }
    }
    assert!(problems.is_empty(), "{}", problems.join("\n\n"));
    assert!(checker.compared > 2 * count, "only {} steps were compared", checker.compared);
    (jumps, count)
}

#[test]
fn generated_exercises_seldom_jump() {
    let (jumps, count) = check_random(random::EXERCISES, 200);
    println!("{} of {count} jump:\n{}", jumps.len(), jumps.join("\n"));
    assert!(jumps.len() * 50 <= count);
}

#[test]
fn no_step_is_wrong_on_random_trees() {
    let (jumps, count) = check_random(random::ANYTHING, 200);
    println!("{} of {count} jump:\n{}", jumps.len(), jumps.join("\n"));
}

/// Laws that fail on a branch cut, at zero, or where a part has no derivative.
#[test]
fn no_law_is_used_beyond_its_conditions() {
    let mut checker = Checker::new();
    for input in [
        "(1/x)^(-1/2)*i",
        "sqrt(x)*sqrt(y) + i",
        "(x^2)^(1/2) + (x^y)^(1/2)",
        "sqrt(x^2*y)",
        "ln(x^2) - ln(x*y)",
        "1/(sqrt(x) + 1)",
        "x^(-y) + 1",
        "diff(x*abs(x), x)",
        "diff(cbrt(x)*(x + x^2), x)",
        "diff(sinh(0)*x^(1/2), x)",
    ] {
        for form in ["school", "simplest"] {
            assert!(checker.explained(input, form).unwrap().is_some());
        }
    }
}

fn explaining() -> Options {
    let mut options = Options::default();
    options.set("explain", "true").unwrap();
    options
}

#[test]
fn a_jump_is_on_the_smallest_part() {
    let answer = Simplifier::new().run("2*x + 3*x + y*sum(k, k, 1, n)", &explaining()).unwrap();
    let steps = &answer.derivation().unwrap().steps;
    let jump = steps.iter().find(|step| step.rule == "jump").unwrap();
    assert_eq!(steps[0].rule, "combine-like-terms");
    assert!(jump.before.contains("sum(") && !jump.before.contains('x'), "{}", jump.before);
}

#[test]
fn large_inputs_keep_their_answers() {
    let sum =
        |count: usize| Vec::from_iter((1..=count).map(|k| format!("(x + {k})^2"))).join(" + ");
    let nested = format!("{}x{}", "(1 + 2*".repeat(200), ")".repeat(200));
    for input in [sum(30), sum(300), sum(3000), nested, "expand((a + b + c + d)^9)".into()] {
        let plain = simplify::simplify(&input).unwrap();
        let answer = Simplifier::new().run(&input, &explaining()).unwrap();
        assert_eq!(answer.result(), plain.result());
        assert_eq!(answer.derivation().unwrap().steps.last().unwrap().expr, plain.result());
    }
}

#[test]
fn a_tight_limit_costs_the_steps_and_not_the_answer() {
    let mut options = explaining();
    options.limits.arena_bytes = 6_000;
    let answer = Simplifier::new().run("(x + 1)^6 - (x - 1)^6 - 12*x^5 - 12*x", &options).unwrap();
    assert_eq!(answer.result(), "40*x^3");
    assert!(has_jump(&answer.derivation().unwrap().steps));
}

/// `BLESS=1` rewrites the table.
#[test]
fn the_manual_lists_every_rule() {
    const HEADING: &str = "| Id | Does |\n|---|---|\n";
    let mut rows: Vec<(&str, &str)> = Vec::new();
    for rule in simplify_explain::all_rules() {
        match rows.iter().find(|(id, _)| *id == rule.id) {
            Some((id, title)) => assert_eq!(*title, rule.title, "`{id}` has two titles"),
            None => rows.push((rule.id, rule.title)),
        }
    }
    let table: String = rows.iter().map(|(id, title)| format!("| `{id}` | {title} |\n")).collect();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/explain.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let (before, listed) = manual.split_once(HEADING).unwrap();
    match std::env::var_os("BLESS") {
        Some(_) => std::fs::write(path, [before, HEADING, &table].concat()).unwrap(),
        None => assert_eq!(listed, table),
    }
}
