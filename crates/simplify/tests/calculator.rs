//! Seeded properties of ranges, derivatives, choices, lists, matrices, units and draws.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use simplify::{ErrorKind, Options, Simplifier};

fn config() -> Config {
    Config {
        cases: 200,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    }
}

fn answer_under(text: &str, options: &Options) -> String {
    let answer = Simplifier::new().run(text, options);
    answer.unwrap_or_else(|error| panic!("{text}: {error}")).to_string()
}

fn answer(text: &str) -> String {
    answer_under(text, &Options::default())
}

/// The digits of a constant, or `undef` if it has no real value.
fn digits(text: &str) -> String {
    let mut options = Options::default();
    options.set("strategy", "approximate").expect("the option exists");
    answer_under(text, &options).replace("nonreal", "undef")
}

/// The text with a value for each occurrence of a letter that no function's name has.
fn at(text: &str, letter: char, value: impl std::fmt::Display) -> String {
    text.replace(letter, &format!("({value})"))
}

fn formula(
    leaves: &'static [&'static str],
    shapes: &'static [&'static str],
) -> impl Strategy<Value = String> {
    select(leaves).prop_map(String::from).prop_recursive(3, 8, 2, move |inner| {
        (select(shapes), inner.clone(), inner)
            .prop_map(|(shape, a, b)| at(&at(shape, '#', a), '@', b))
    })
}

fn rational(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    formula(leaves, &["# + @", "# - @", "#*@", "#/@", "#^2"])
}

fn matrix(side: usize, entries: &'static [&'static str]) -> impl Strategy<Value = String> {
    let row = vec(select(entries), side).prop_map(|row| format!("[{}]", row.join(", ")));
    vec(row, side).prop_map(|rows| format!("[{}]", rows.join(", ")))
}

fn list(numbers: &[i64]) -> String {
    format!("{{{}}}", numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
}

const NUMBERS: &[&str] = &["0", "0", "1", "-1", "2", "3", "1/2", "-2/3"];
const ENTRIES: &[&str] = &["0", "1", "-2", "Y", "Y", "Y + 1", "Y^2", "1/Y"];
const LENGTHS: &[&str] = &["_m", "_km", "_um", "_in", "_ft", "_mi", "_ly", "_pc"];

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_range_is_its_terms(
        body in rational(&["K", "K", "1", "2", "Y", "2^K", "(-1)^K", "Y^K", "K!", "K + 1"]),
        (name, joint, neutral) in select(&[("sum", "+", "0"), ("product", "*", "1")][..]),
        low in -1..3_i64, count in 0..5_i64, y in -1..3_i64,
    ) {
        let general = answer(&format!("{name}({body}, K, {low}, N)"));
        let terms = (low..low + count).map(|k| format!("{joint}({})", at(&body, 'K', k)));
        let expected = at(&format!("{neutral}{}", terms.collect::<String>()), 'Y', y);
        let found = at(&at(&general, 'N', low + count - 1), 'Y', y);
        prop_assert_eq!(digits(&found), digits(&expected), "{}", general);
    }

    #[test]
    fn a_derivative_is_the_limit_of_its_quotients(
        body in formula(&["Y", "Y", "2", "1/3"], &["# + @", "#*@", "#/(@^2 + 1)", "sin#", "atan#", "exp(cos#)", "ln(#^2 + 2)", "sqrt(#^2 + 1)"]),
        y in -3..4_i64,
    ) {
        let [above, below] = ["+", "-"].map(|side| at(&body, 'Y', format!("{y} {side} 10^-20")));
        let slope = at(&answer(&format!("diff({body}, Y)")), 'Y', y);
        let gap = digits(&format!("(({above}) - ({below}))*10^20/2 - ({slope}) + 1/7"));
        prop_assert_eq!(gap, digits("1/7"));
    }

    #[test]
    fn a_choice_takes_the_same_branch_after_simplifying(
        text in formula(&["Y", "Y", "0", "1", "-1"], &["# + @", "#/@", "sqrt#", "piecewise(#, @ > 0)", "piecewise(#, Y <= 1, @)", "piecewise(1, # = 0, @)", "piecewise(#, Y < 0, @, Y > 1)"]),
        y in -2..4_i64,
    ) {
        let general = answer(&text);
        prop_assert_eq!(digits(&at(&general, 'Y', y)), digits(&at(&text, 'Y', y)), "{}", general);
        prop_assert_eq!(digits(&format!("subs({text}, Y, {y})")), digits(&at(&text, 'Y', y)));
    }

    #[test]
    fn determinants_multiply_and_inverses_undo(a in matrix(4, NUMBERS), b in matrix(4, NUMBERS)) {
        prop_assert_eq!(answer(&format!("det({a}*{b}) - det({a})*det({b})")), "0");
        let is_singular = answer(&format!("det({a})")) == "0";
        let expected = if is_singular { "undef".into() } else { answer(&b) };
        prop_assert_eq!(answer(&format!("inverse({a})*{a}*{b}")), expected);
        prop_assert_eq!(answer(&format!("rank({a}) < 4")), is_singular.to_string());
        prop_assert_eq!(answer(&format!("rref({a}) != identity(4)")), is_singular.to_string());
    }

    #[test]
    fn an_operation_on_symbols_holds_at_every_point(
        entries in matrix(3, ENTRIES),
        operation in select(&["det#", "inverse#", "rank#", "rref#", "#^2", "#^-2"][..]),
        y in -2..3_i64,
    ) {
        let text = at(operation, '#', entries);
        let general = answer(&text);
        prop_assert_eq!(answer(&at(&general, 'Y', y)), answer(&at(&text, 'Y', y)), "{}", general);
    }

    #[test]
    fn a_weight_repeats_its_element(
        pairs in vec((-9..10_i64, 0..4_i64), 1..6),
        name in select(&["mean", "median", "variance", "stddev", "samplestddev"][..]),
    ) {
        let (values, weights): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
        let mut repeated: Vec<_> = pairs.iter().flat_map(|&(x, w)| vec![x; w as usize]).collect();
        let weighted = answer(&format!("{name}({}, {})", list(&values), list(&weights)));
        prop_assert_eq!(weighted, answer(&format!("{name}({})", list(&repeated))));
        let sorted = answer(&format!("sort({})", list(&repeated)));
        repeated.sort_unstable();
        prop_assert_eq!(sorted, list(&repeated));
    }

    #[test]
    fn a_quantity_keeps_its_size(a in select(LENGTHS), b in select(LENGTHS), amount in 1..5000_i64) {
        let quantity = format!("{amount}*{a}");
        let back = answer(&format!("({quantity} -> {b}) + 1*{b} - 1*{b} -> {a}"));
        prop_assert_eq!(back, quantity.clone());
        let shown = answer(&format!("{quantity}*_N"));
        prop_assert_eq!(answer(&format!("abs(({shown})/({quantity}*_N) - 1) < 10^-13")), "true");
        prop_assert_eq!(answer(&shown), shown);
        let misfit = Simplifier::new().run(&format!("{quantity} + 1*{b}^2"), &Options::default());
        prop_assert_eq!(misfit.err().map(|error| error.kind), Some(ErrorKind::Dimension));
    }

    #[test]
    fn draws_stay_in_range_and_survive_a_restart(seed in any::<u64>(), low in -5..5_i64, count in 1..9_i64) {
        let mut options = Options::default();
        options.set("seed", &seed.to_string()).expect("any seed is taken");
        let (drawn, high) = (|text: &str| answer_under(text, &options), low + count - 1);
        let all: Vec<_> = (low..=high).collect();
        prop_assert_eq!(drawn(&format!("sort(randintnorep({low}, {high}, {count}))")), list(&all));
        let die = drawn(&format!("randint({low}, {high})"));
        prop_assert!(all.iter().any(|n| n.to_string() == die), "{}", die);
        prop_assert_eq!(drawn("random()*_m/_m"), drawn("random()"));
    }
}
