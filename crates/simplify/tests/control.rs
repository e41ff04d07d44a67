//! Effort, the timeout, a user's cost, and `equal`.

use simplify::{Formula, Options, Simplifier, Stop, Verdict};

fn options(flags: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    flags.iter().for_each(|(flag, value)| options.set(flag, value).expect("the option exists"));
    options
}

fn run(text: &str, flags: &[(&str, &str)]) -> simplify::Answer {
    Simplifier::new().run(text, &options(flags)).expect("it has an answer")
}

#[test]
fn no_effort_is_systematic_reduction_alone() {
    let answer = run("sin(x)^2 + cos(x)^2 + y/y", &[("effort", "0")]);
    assert_eq!(
        (answer.to_string().as_str(), answer.stop()),
        ("sin(x)^2 + cos(x)^2 + 1 where y != 0", Stop::Budget)
    );
}

#[test]
fn more_effort_finds_more_and_never_less() {
    let text = "(a + b + c + d + 1)^18*(a - b + c - d + 2)^2 - ((a + b + c + d + 1)^18 - 1)*(a - b + c - d + 2)^2 + (x + y + z + 1)^30 - (x^2 + y^2 + z^2 + 1 + 2*(x*y + x*z + y*z + x + y + z))^14*(x + y + z + 1)^2 + u";
    let lengths =
        ["0", "1", "2", "8", "64"].map(|effort| run(text, &[("effort", effort)]).result().len());
    assert!(lengths.is_sorted_by(|less, more| less >= more), "{lengths:?}");
    let hard = "((x + y + z + 1)^30 - 1)*((x + y + z + 1)^30 + 1) - (x + y + z + 1)^60";
    assert_ne!(run(hard, &[]).result(), "-1");
    assert_eq!(run(hard, &[("effort", "1024")]).result(), "-1");
}

#[test]
fn a_timeout_gives_the_answer_so_far() {
    let answer = run("(x^2 - 1)/(x - 1) + x + x", &[("timeout", "0")]);
    assert_eq!(
        (answer.to_string().as_str(), answer.stop()),
        ("2*x + (x^2 - 1)/(x - 1)", Stop::Timeout)
    );
    let form = run("expand((x + y)^40)", &[("timeout", "0")]);
    assert_eq!(
        (form.result(), form.stop(), form.warnings().len()),
        ("(x + y)^40", Stop::Timeout, 1)
    );
    assert_eq!(run("x/x", &[("timeout", "1e6")]).stop(), Stop::Done);
    assert!(Options::default().set("timeout", "-1").is_err());
}

#[test]
fn a_users_cost_chooses_the_form() {
    fn dear_powers(formula: Formula) -> u32 {
        let own = if formula.operator() == Some("^") { 100 } else { 1 };
        own + formula.operands().map(dear_powers).sum::<u32>()
    }
    let answer = |simplifier: &mut Simplifier, text| {
        simplifier.run(text, &Options::default()).expect("it has an answer").to_string()
    };
    let mut custom = Simplifier::new().with_cost(dear_powers);
    assert_eq!(answer(&mut Simplifier::new(), "sin(x)^2"), "sin(x)^2");
    assert_eq!(answer(&mut custom, "sin(x)^2"), "(1 - cos(2*x))/2");
    assert_eq!(answer(&mut custom, "x^2 - y^2"), "(x + y)*(x - y)");
}

#[test]
fn one_unit_of_a_users_cost_outweighs_the_familiar_form() {
    fn nodes(formula: Formula) -> u32 {
        1 + formula.operands().map(nodes).sum::<u32>()
    }
    let mut by_nodes = Simplifier::new().with_cost(nodes);
    for (text, cheapest) in
        [("(3*x + 7)/(x + 2)", "3 + 1/(x + 2)"), ("x^3 + 2*x^2 + 3*x + 4", "x*(x*(x + 2) + 3) + 4")]
    {
        assert_eq!(run(text, &[]).result(), text);
        let answer = by_nodes.run(text, &Options::default()).expect("it has an answer");
        assert_eq!(answer.result(), cheapest);
    }
}

#[test]
fn contradictory_assumptions_get_a_warning() {
    let answer = run("x + 1 where x > 2", &[("assume", "x < 0")]);
    assert_eq!((answer.result(), answer.warnings().len()), ("undef", 1));
    assert!(run("1/(x - x) where x > 2", &[]).warnings().is_empty());
    assert!(run("sum(k, k, 1, 1/2)", &[]).warnings().is_empty());
}

#[test]
fn equal_proves_or_shows_a_point() {
    let equal = |a, b, flags: &[(&str, &str)]| {
        Simplifier::new().equal(a, b, &options(flags)).expect("both read").to_string()
    };
    let strict = [("strict", "true")];
    assert_eq!(equal("sin(2x)", "2 sin(x) cos(x)", &strict), "equal");
    assert_eq!(equal("sqrt(x^2)", "x", &[]), "different\nat x = -1");
    assert_eq!(equal("(x + y)^2", "x^2 + y^2", &[]), "different\nat x = 1, y = 2");
    assert_eq!(equal("22/7", "pi", &[]), "different");
    assert_eq!(equal("x", "x + 10^-300", &[("strategy", "approximate")]), "different");
    assert_eq!(equal("abs(x - 1000)", "1000 - x", &[]), "different\nat x = 1001");
    assert_eq!(equal("x/x", "1", &[]), "equal\nonly the first needs x != 0");
    assert_eq!(equal("x/x", "1", &strict), "different\nat x = 0\nonly the first needs x != 0");
    assert_eq!(
        equal("sin(x)", "tan(x)*cos(x)", &strict),
        "different\nat x = pi/2\nonly the second needs cos(x) != 0"
    );
    assert_eq!(
        equal("ln(x*y)", "ln(x) + ln(y)", &[("assume", "x > 0"), ("strict", "true")]),
        "equal"
    );
    assert_eq!(equal("x > 1", "2x > 2", &[]), "equal");
    assert_eq!(equal("x > 1", "x >= 1", &[]), "different\nat x = 1");
    assert_eq!(equal("{x + x, 1}", "{2x, 1}", &[]), "equal");
    assert_eq!(equal("{1, 1}", "1", &[]), "different");
    assert_eq!(equal("[[1, 2]]*2", "[[2, 4]]", &[]), "equal");
    assert_eq!(equal("1_km", "1000_m", &[]), "equal");
    assert_eq!(equal("1_km", "1000_s", &[]), "different");
    assert_eq!(equal("10_degC", "283.15_K", &[]), "equal");
    assert_eq!(equal("10_degC", "10_K", &[]), "different");
    assert_eq!(equal("inf", "-inf", &[]), "different");
    assert_eq!(
        equal("ln(x)", "ln(-x)", &[]),
        "different\nat x = -1\nonly the first needs x > 0\nonly the second needs x < 0"
    );
    assert_eq!(equal("diff(x^3, x)", "3x^2", &strict), "equal");
}

#[test]
fn equal_does_not_guess() {
    let verdict =
        |a, b| Simplifier::new().equal(a, b, &Options::default()).expect("both read").verdict;
    assert_eq!(verdict("floor(sqrt(floor(x)))", "floor(sqrt(x))"), Verdict::Unknown);
    assert_eq!(verdict("1/0", "x"), Verdict::Different);
    assert_eq!(verdict("ln(x)", "ln(-x)"), Verdict::Different);
    assert_eq!(verdict("1/0", "ln(0)"), Verdict::Unknown);
}

#[test]
fn equal_compares_where_statements_hold() {
    let equal =
        |a, b| Simplifier::new().equal(a, b, &options(&[("strict", "true")])).expect("both read");
    for (a, b) in [
        ("y = (x - 4)*(x + 1)", "y = x^2 - 3x - 4"),
        ("(x + 2)^2 + y^2 < 9", "2x^2 + 8x + 2y^2 < 10"),
        ("x^2 - 9x + 20 = 0", "x = 5 or x = 4"),
        ("abs(x - 1) > 3", "x < -2 or x > 4"),
        ("x^2 = 2x + 1", "x = 1 + sqrt(2) or x = 1 - sqrt(2)"),
        ("(x - 1)/(x + 5) <= 0", "x <= 1 and x > -5 where x != -5"),
        ("(x^2 - 16)/(x^2 + x - 12)", "(x - 4)/(x - 3) where x != -4"),
        ("w = 2 + 3i", "w - 3i = 2"),
    ] {
        assert_eq!(equal(a, b).to_string(), "equal", "{a}");
    }
    for (a, b, point) in [
        ("x = sqrt(5)", "x^2 = 5", "x = -sqrt(5)"),
        ("x > ln(7)", "x >= ln(7)", "x = ln(7)"),
        ("y = exp(3x)", "y = exp(x)", "x = 1, y = e"),
        ("x^2 < 2", "x^2 < 2 and x != 1 - pi/2", "x = 1 - pi/2"),
    ] {
        assert_eq!(equal(a, b).to_string(), format!("different\nat {point}"));
    }
    for (a, b) in [("w = 2 + 3i", "w = 2 - 3i"), ("sqrt(-25)", "sqrt(-16)")] {
        assert_eq!(equal(a, b).verdict, Verdict::Different, "{a}");
    }
}
