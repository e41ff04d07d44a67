//! Seeded properties of the pipeline on scalar expressions.
//!
//! `CASES=20000 cargo test --release -p simplify --test scalars` runs more of them.

mod disguise;
mod generate;
mod graphs;
mod oracle;
mod sums;

use simplify::{Options, Simplifier, Watch};
use simplify_beautification::Beautification;
use simplify_expr::{Arena, Storage};
use simplify_pass::{Context, Pass, Settings};
use simplify_projection::Projection;
use simplify_syntax::{Names, read};
use simplify_systematic::Systematic;
use simplify_variables::Variables;

use generate::{Dice, Tree};

/// Each setting with whether the generator may use `i`.
const SETTINGS: [(&str, &str, bool); 4] = [
    ("real", "radian", false),
    ("cartesian", "radian", true),
    ("real", "radian", false),
    ("real", "degree", false),
];

/// Calls `check` on so many seeds, and fails with all that it reports.
fn for_seeds(count: u64, mut check: impl FnMut(u64, &mut Dice) -> Result<(), String>) {
    let count = std::env::var("CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(count);
    let failures: Vec<_> =
        (0..count).filter_map(|seed| check(seed, &mut Dice::new(seed)).err()).collect();
    assert!(
        failures.is_empty(),
        "{} of {count} cases failed:\n{}",
        failures.len(),
        failures.join("\n")
    );
}

struct Case {
    tree: Tree,
    options: Options,
    meaning: simplify_expr::Meaning,
}

impl Case {
    fn new(seed: u64, dice: &mut Dice) -> Self {
        let (complex, angle, is_complex) = SETTINGS[seed as usize % SETTINGS.len()];
        let mut options = Options::default();
        options
            .set("complex", complex)
            .and(options.set("angle", angle))
            .expect("these options exist");
        let unit = if angle == "degree" {
            simplify_expr::AngleUnit::Degree
        } else {
            simplify_expr::AngleUnit::Radian
        };
        Self {
            tree: generate::tree(dice, is_complex),
            options,
            meaning: simplify_expr::Meaning { is_real: !is_complex, angle: unit },
        }
    }

    fn answer(&self, text: &str) -> Result<String, String> {
        let answer = Simplifier::new().run(text, &self.options);
        answer
            .map(|answer| answer.to_string())
            .map_err(|error| format!("{text}  gave an error: {error}"))
    }
}

#[test]
fn the_answer_is_the_same_partial_function() {
    let mut compared = 0;
    for_seeds(1500, |seed, dice| {
        let case = Case::new(seed, dice);
        let input = case.tree.text();
        compared += oracle::compare(&input, &case.answer(&input)?, case.meaning, dice)?;
        Ok(())
    });
    assert!(compared > 5000, "only {compared} points had values to compare");
}

#[test]
fn every_form_is_the_same_partial_function() {
    for_seeds(600, |seed, dice| {
        let case = Case::new(seed, dice);
        let input = case.tree.text();
        let (name, subject) = *dice.pick(&[
            ("expand", ""),
            ("factor", ""),
            ("cancel", ""),
            ("together", ""),
            ("apart", ", x"),
            ("collect", ", x"),
        ]);
        let asked = format!("{name}({input}{subject})");
        oracle::compare(&asked, &case.answer(&asked)?, case.meaning, dice).map(drop)
    });
}

#[test]
fn the_school_form_is_the_same_partial_function_and_stays_as_it_is() {
    for_seeds(400, |seed, dice| {
        let mut case = Case::new(seed, dice);
        case.options.set("form", "school").expect("this form exists");
        let input = case.tree.text();
        let once = case.answer(&input)?;
        oracle::compare(&input, &once, case.meaning, dice)?;
        let twice = case.answer(&once)?;
        if once == twice {
            Ok(())
        } else {
            Err(format!("{input}\n    gave {once}\n    then {twice}"))
        }
    });
}

#[test]
fn each_step_is_the_same_partial_function_and_the_last_is_the_answer() {
    let (mut watch, mut longest) = (Watch::default(), 0);
    (watch.steps, watch.search_graph) = (true, true);
    for_seeds(800, |seed, dice| {
        let case = Case::new(seed, dice);
        let input = if seed % 8 == 0 { disguise::puzzle(dice).1 } else { case.tree.text() };
        let steps = Simplifier::new().run_watched(&input, &case.options, watch).1.steps;
        for step in &steps {
            oracle::compare(&input, &step.expression, case.meaning, dice)?;
        }
        longest = longest.max(steps.len());
        match (steps.last(), case.answer(&input)?) {
            (Some(last), answer) if last.expression == answer => Ok(()),
            (last, answer) => {
                Err(format!("{input}\n    gave {answer}\n    but its steps end in {last:?}"))
            }
        }
    });
    assert!(longest > 4, "no derivation had more than {longest} lines");
}

#[test]
fn the_oracle_sees_a_wrong_value_and_a_lost_domain() {
    let compare = |input, answer| {
        oracle::compare(input, answer, simplify_expr::Meaning::REAL, &mut Dice::new(0))
    };
    assert!(compare("sqrt(x^2)", "abs(x)").is_ok());
    assert!(compare("sqrt(x^2)", "x").is_err());
    assert!(compare("exp(ln(x))", "x").is_err());
    assert!(compare("x", "x where x > 0").is_err());
}

#[test]
fn simplifying_an_answer_changes_nothing() {
    for_seeds(1500, |seed, dice| {
        let case = Case::new(seed, dice);
        let input = case.tree.text();
        let once = case.answer(&input)?;
        let twice = case.answer(&once)?;
        if once == twice {
            Ok(())
        } else {
            Err(format!("{input}\n    gave {once}\n    then {twice}"))
        }
    });
}

#[test]
fn the_order_of_terms_and_factors_does_not_matter() {
    for_seeds(1000, |seed, dice| {
        let case = Case::new(seed, dice);
        let (input, shuffled) = (case.tree.text(), case.tree.shuffled(dice).text());
        let (first, second) = (case.answer(&input)?, case.answer(&shuffled)?);
        if first == second {
            Ok(())
        } else {
            Err(format!("{input}\n    gave {first}\n    but {shuffled}\n    gave {second}"))
        }
    });
}

#[test]
fn projection_and_systematic_reduction_are_idempotent() {
    for_seeds(3000, |seed, dice| {
        let text = Case::new(seed, dice).tree.text();
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let input = read(&text, &arena, &Names::default()).map_err(|error| error.message)?.expr;
        let cx = Context::new(arena, input, Settings::default(), &Systematic, &Beautification);
        let run =
            |pass: &dyn Pass, expr| pass.run(expr, &cx).map_err(|stop| format!("{text}: {stop:?}"));
        let projected = run(&Projection, input)?;
        let reduced = run(&Systematic, run(&Variables, projected)?)?;
        for (pass, once) in [(&Projection as &dyn Pass, projected), (&Systematic, reduced)] {
            let twice = run(pass, once)?;
            if once != twice {
                return Err(format!(
                    "{text}\n    {} gave {once:?}\n    then {twice:?}",
                    pass.name()
                ));
            }
        }
        Ok(())
    });
}

#[test]
fn a_small_answer_is_found_behind_identities() {
    for_seeds(400, |_, dice| {
        let (hidden, input) = disguise::puzzle(dice);
        let answer = simplify::simplify(&input).map_err(|error| format!("{input}: {error}"))?;
        oracle::compare(&input, &answer.to_string(), simplify_expr::Meaning::REAL, dice)?;
        match oracle::words(answer.result()) <= oracle::words(&hidden) + oracle::words(&hidden) / 4
        {
            true => Ok(()),
            false => Err(format!("{input}\n    hides {hidden}\n    gave {answer}")),
        }
    });
}
