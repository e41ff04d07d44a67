//! Large expressions that share their parts, as derivations in mechanics make them.

use simplify::{Options, Simplifier, Stop, Watch};

use crate::generate::Dice;
use crate::{Case, for_seeds, oracle};

const ANGLES: &str = "x y a x+y x-y y+a 2*x x/2 b";
const SCALARS: &str = "a b a b x y 2 -3 1/2 a*b b^2 1/a (a-b) (x-y)";

/// A point of the plane, turned by an angle, or moved along a hyperbola.
fn turned([u, v]: &[String; 2], angle: &str, is_hyperbolic: bool) -> [String; 2] {
    let (h, sign) = if is_hyperbolic { ("h", '+') } else { ("", '-') };
    let (cos, sin) = (format!("cos{h}({angle})"), format!("sin{h}({angle})"));
    [format!("({u}*{cos} {sign} {v}*{sin})"), format!("({u}*{sin} + {v}*{cos})")]
}

/// Arithmetic on the coordinates of points that were turned and moved a few times.
fn derivation(dice: &mut Dice) -> String {
    let mut point = [(); 2].map(|()| dice.word(SCALARS).to_string());
    let mut parts = Vec::new();
    for _ in 0..2 + dice.below(2) {
        if dice.below(5) > 0 {
            point = turned(&point, dice.word(ANGLES), dice.below(6) == 0);
        }
        point[0] = format!("({} + {})", point[0], dice.word(SCALARS));
        parts.extend(point.clone());
    }
    for _ in 0..1 + dice.below(3) {
        let last = &parts[parts.len() - 1];
        let (other, scalar) = (dice.pick(&parts), dice.word(SCALARS));
        parts.push(match dice.below(10) {
            0 | 1 => format!("({last}^2 + {other}^2)"),
            2 | 3 => format!("({last}*{other} - {scalar}*{})", point[1]),
            4 | 5 => format!("({scalar}*{last} + {other})"),
            6 => format!("({scalar}/{last} + 1/{other})"),
            7 => format!("(({last}*{other} + {scalar}*{other})/{other})"),
            8 => format!("({last}/sqrt({other}) + {scalar}*sqrt({other}))"),
            _ => format!("({last}*ln({other}) - {other}/({scalar}))"),
        });
    }
    parts.pop().unwrap_or_default()
}

fn run(text: &str) -> simplify::Answer {
    Simplifier::new().run(text, &Options::default()).expect("it has an answer")
}

#[test]
fn a_large_answer_is_the_same_partial_function() {
    let mut compared = 0;
    for_seeds(160, |seed, dice| {
        let (case, input) = (Case::new(seed, dice), derivation(dice));
        compared += oracle::compare(&input, &case.answer(&input)?, case.meaning, dice)?;
        Ok(())
    });
    assert!(compared > 800, "only {compared} points had values to compare");
}

#[test]
fn each_step_to_a_large_answer_is_the_same_partial_function() {
    let mut watch = Watch::default();
    watch.steps = true;
    for_seeds(30, |seed, dice| {
        let (case, input) = (Case::new(seed, dice), derivation(dice));
        let steps = Simplifier::new().run_watched(&input, &case.options, watch).1.steps;
        steps.iter().try_for_each(|step| {
            oracle::compare(&input, &step.expression, case.meaning, dice).map(drop)
        })
    });
}

#[test]
fn turns_that_are_undone_in_any_order_leave_the_point() {
    for_seeds(40, |_, dice| {
        let mut angles: Vec<_> = (0..4).map(|_| dice.word(ANGLES)).collect();
        let mut point = ["p".to_string(), "q".to_string()];
        angles.iter().for_each(|angle| point = turned(&point, angle, false));
        while !angles.is_empty() {
            let angle = angles.swap_remove(dice.below(angles.len()));
            point = turned(&point, &format!("-({angle})"), false);
        }
        let answer = run(&format!("{{{}, {}}}", point[0], point[1]));
        if answer.result() == "{p, q}" { Ok(()) } else { Err(answer.to_string()) }
    });
}

#[test]
fn no_answer_depends_on_its_place_in_a_list() {
    let dice = &mut Dice::new(1);
    let mut elements: Vec<_> = (0..20).map(|_| derivation(dice)).collect();
    // These take all the budget that they get.
    elements.extend(
        (60..63)
            .map(|n| format!("(({0})^{n} - 1)*(({0})^{n} + 1) - ({0})^(2*{n})", "x + y + a + 1")),
    );
    elements.push("sin(t)^2 + cos(t)^2".into());
    let answers = |elements: &[String]| {
        let answer = run(&format!("{{{}}}", elements.join(", ")));
        assert_eq!(answer.stop(), Stop::Budget);
        assert!(answer.warnings().iter().any(|warning| warning.message.contains("budget")));
        answer.result().trim_matches(['{', '}']).split(", ").map(String::from).collect::<Vec<_>>()
    };
    let mut forwards = answers(&elements);
    assert_eq!(forwards[23], "1");
    elements.reverse();
    forwards.reverse();
    assert_eq!(answers(&elements), forwards);
}

#[test]
fn every_part_of_a_long_sum_is_simplified() {
    let sum = |term: fn(usize) -> String| (0..2000).map(term).collect::<Vec<_>>().join(" + ");
    for (text, expected) in [
        (sum(|k| format!("sin(x{k})^2 + cos(x{k})^2")), "2000"),
        (sum(|k| format!("m*sin(x{k})^2 + m*cos(x{k})^2")), "2000*m"),
        (sum(|k| format!("exp(x{k})*(exp(-x{k}) + 1) - exp(x{k})")), "2000"),
        (sum(|k| format!("cos(t)*cos(x{k}) + sin(t)*sin(x{k}) - cos(t - x{k})")), "0"),
    ] {
        let answer = run(&text);
        assert_eq!((answer.to_string().as_str(), answer.stop()), (expected, Stop::Done));
    }
}
