//! Compares two texts at sample points, by intervals, which share no rule with the passes.

use simplify_eval::{Value, value_at};
use simplify_expr::{Arena, Expr, Meaning, Storage};
use simplify_number::Rational;
use simplify_syntax::{Names, read};

use crate::generate::Dice;

const POINTS: usize = 12;

/// The number of points at which both have a value, or a point at which they differ.
pub fn compare(
    input: &str,
    answer: &str,
    meaning: Meaning,
    dice: &mut Dice,
) -> Result<usize, String> {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let parse =
        |text| read(text, &arena, &Names::default()).map_err(|error| format!("{text}: {error}"));
    let (ours, theirs) = (parse(input)?.expr, parse(answer)?.expr);
    let mut compared = 0;
    for round in 0..POINTS {
        // Poles and jumps sit at integers and halves.
        let (reach, denominator) = [(2, 1), (4, 2), (97, 101), (400, 103)][round % 4];
        let point = [(); 4].map(|()| {
            Rational::ratio(dice.below(2 * reach + 1) as i64 - reach as i64, denominator)
        });
        let at = |symbol: Expr<'_>| Some(point["xyab".find(symbol.name()?)?].clone());
        let (expected, got) = (
            value_at(ours, meaning, &at, arena.fuel()),
            value_at(theirs, meaning, &at, arena.fuel()),
        );
        if expected.differs_from(&got) {
            return Err(format!(
                "{input}\n    gave {answer}\n    at x, y, a, b = {point:?}: {got:?}, not {expected:?}"
            ));
        }
        compared += usize::from(matches!((expected, got), (Value::Number(_), Value::Number(_))));
    }
    Ok(compared)
}

/// The numbers and names in a text.
pub fn words(text: &str) -> usize {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).count()
}
