//! Functions that a program adds, and the names of special ones that users have taken.

use simplify::{Function, Number, Options, Rules, Simplifier, Verdict};
use simplify_expr::Binding;

/// The sine integral, by its alternating series.
fn sine_integral(x: &[Number]) -> Option<Number> {
    let (x, square) = (&x[0], &x[0] * &x[0]);
    let (mut power, mut sum) = (x.clone(), x.ratio(0, 1));
    for n in (1..2000).step_by(2) {
        if power.is_negligible() {
            return Some(sum.within(&power));
        }
        sum = &sum + &power.over(&x.ratio(n, 1))?;
        power = -&(&power * &square).over(&x.ratio((n + 1) * (n + 2), 1))?;
    }
    None
}

static SI: Function = Function::unary("si")
    .latex(r"\operatorname{Si}")
    .python("Si")
    .mathematica("SinIntegral")
    .odd()
    .keeps_sign()
    .range(-2.0, 2.0)
    .derivatives(&["sin(x)/x"])
    .rules(&["always at-infinity: si(inf) => pi/2"])
    .value(sine_integral);

static LOGIT: Function = Function::unary("logit")
    .domain("x != 0 and x != 1")
    .real_domain("x > 0 and x < 1")
    .derivatives(&["1/(x*(1 - x))"])
    .rules(&[
        "always even-odds: logit(1/2) => 0",
        "always undo: exp(logit(a_)) => a_/(1 - a_)",
        "split complement: logit(a_) => -logit(1 - a_), if minus(a_)",
    ])
    .value(|x| x[0].over(&(&x[0].ratio(1, 1) - &x[0]))?.ln());

fn pipeline() -> Simplifier {
    Simplifier::builder().function(&SI).function(&LOGIT).build().expect("both are well defined")
}

fn options(flags: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    flags.iter().for_each(|(flag, value)| options.set(flag, value).expect("the option exists"));
    options
}

fn answer(simplifier: &mut Simplifier, text: &str, flags: &[(&str, &str)]) -> String {
    match simplifier.run(text, &options(flags)) {
        Ok(answer) => answer.to_string(),
        Err(error) => format!("error: {}", error.kind),
    }
}

#[test]
fn what_a_definition_says_works_in_every_pass() {
    for (text, expected) in [
        ("si(y - x) + si(x - y)", "0"),
        ("si(inf)", "pi/2"),
        ("abs(si(x) - 2) + si(x)", "2"),
        ("si(3) > si(4)", "true"),
        ("floor(100*si(1))", "94"),
        ("diff(si(t^2), t)", "2*sin(t^2)/t"),
        ("logit(p) - logit(p)", "0 where p > 0 and p < 1"),
        ("logit({1/2, 1, 2})", "{0, undef, nonreal}"),
        ("logit(p) + logit(1 - p)", "0 where p > 0 and p < 1"),
        ("exp(logit(2/3))", "2"),
        ("diff(logit(p), p, 1/4)", "16/3"),
        ("sum(logit(k/4), k, 0, 2)", "undef"),
        ("si(2_m)", "error: dimension"),
        ("si*(si(x + 1))", "si^2*(x + 1)"),
    ] {
        assert_eq!(answer(&mut pipeline(), text, &[("verify", "true")]), expected, "{text}");
    }
}

#[test]
fn it_has_floats_and_is_spelled_in_every_notation() {
    let run = |text: &str, flags: &[_]| answer(&mut pipeline(), text, flags);
    let digits = [("strategy", "approximate"), ("digits", "30")];
    assert_eq!(run("si(1)", &digits), "0.946083070367183014941353313823");
    for (notation, si, logit) in [
        ("latex", r"\operatorname{Si}\left(x\right)", r"\operatorname{logit}\left(x\right)"),
        ("python", "Si(x)", "Function('logit')(x)"),
    ] {
        assert_eq!([si, logit], ["si(x)", "logit(x)"].map(|text| run(text, &[("to", notation)])));
        assert_eq!(run(&si.replace('x', "-x"), &[("from", notation)]), "-si(x)");
        assert_eq!(run(&logit.replace('x', "1"), &[("from", notation)]), "undef");
    }
    assert_eq!(run("si(x)", &[("to", "mathematica")]), "SinIntegral[x]");
}

#[test]
fn its_value_tells_answers_apart_and_catches_a_false_rule() {
    let verdict = |a, b| pipeline().equal(a, b, &Options::default()).expect("both read").verdict;
    assert!(matches!(verdict("si(2*x)", "2*si(x)"), Verdict::Different));

    static SQUARE: Function = Function::unary("sq")
        .rules(&["always wrong: sq(a_) => 2*a_"])
        .value(|x| Some(&x[0] * &x[0]));
    let mut simplifier = Simplifier::builder().function(&SQUARE).build().expect("it compiles");
    assert_eq!(answer(&mut simplifier, "sq(x)", &[("verify", "true")]), "error: internal");
}

#[test]
fn a_mistake_in_a_definition_is_an_error_of_the_builder() {
    static MISTAKEN: [Function; 7] = [
        Function::unary("sin"),
        Function::new("u", &[]),
        Function::unary("u").derivatives(&["1/y"]),
        Function::unary("u").domain("x +"),
        Function::unary("u").domain("u(x) > 0"),
        Function::unary("u").domain("x - 1"),
        Function::unary("u").rules(&["always bad: u(a_) => b_"]),
    ];
    let causes = [
        "reserved",
        "parameters",
        "`y` is no parameter",
        "expected",
        "condition",
        "condition",
        "`b_`",
    ];
    for (function, cause) in MISTAKEN.iter().zip(causes) {
        let error =
            Simplifier::builder().function(function).build().expect_err("it is wrong").to_string();
        assert!(error.starts_with("the function `") && error.contains(cause), "{error}");
    }
    assert!(Simplifier::builder().function(&SI).function(&SI).build().is_err());
}

#[test]
fn rules_of_a_function_that_loop_are_switched_off() {
    static ENDLESS: Function = Function::unary("u").rules(&["always on: u(a_) => u(a_ + 1)"]);
    let mut simplifier = Simplifier::builder().function(&ENDLESS).build().expect("it compiles");
    let answer = simplifier.run("u(x)", &Options::default()).expect("it has an answer");
    assert!(answer.warnings()[0].message.contains("rule `on` loops"));
}

#[test]
fn a_binder_needs_nothing_but_its_definition_to_keep_its_variable() {
    static AREA: Function = Function::new("area", &["u", "t", "a", "b"]).binds(Binding::Index);
    let mut simplifier = Simplifier::builder().function(&AREA).build().expect("it compiles");
    for (text, expected) in [
        ("area(t + t, t, 0, 1 + 1)", "area(2*t, t, 0, 2)"),
        ("subs(area(t*x, t, 0, t), t, 5)", "area(t*x, t, 0, 5)"),
        ("subs(area(t*x, t, 0, 1), x, t)", "area(t*t1, t1, 0, 1)"),
        ("area(t/t, t, 1, 2)", "area(1 where t != 0, t, 1, 2)"),
        ("0*area(t, t, 0, 1)", "0 where defined(area(t, t, 0, 1))"),
        ("area(t, 2, 0, 1)", "error: dimension"),
    ] {
        assert_eq!(answer(&mut simplifier, text, &[]), expected, "{text}");
    }
}

#[test]
fn a_special_name_yields_to_rules_and_to_an_added_function() {
    let with_rules = |rules, text| {
        let rules = Rules::read("mine", rules).expect("they compile");
        answer(&mut Simplifier::builder().rules(rules).build().expect("it has an order"), text, &[])
    };
    assert_eq!(
        with_rules("always one: gamma(1) => 7", "gamma(1) + gamma(2) + erf(0)"),
        "gamma(2) + 7"
    );
    assert_eq!(with_rules("always one: digamma(1) => 7", "diff(gamma(x), x)"), "diff(gamma(x), x)");
    // A replacement that only uses a name leaves it its meaning.
    assert_eq!(with_rules("always tail: tail(a_) => erfc(a_)/2", "tail(0)"), "1/2");

    static BETA: Function = Function::unary("beta").even();
    let mut simplifier = Simplifier::builder().function(&BETA).build().expect("it compiles");
    assert_eq!(answer(&mut simplifier, "beta(-x) + beta(1, 1)", &[]), "beta(1, 1) + beta(x)");
}

#[test]
fn a_file_may_join_and_split() {
    let rules =
        "split down: fib(n_) => fib(n_ - 1) + fib(n_ - 2), if beside(fib(m_)) && steps(n_ - m_ - 1)
                 join up: fib(m_) + fib(n_) => fib(n_ + 1), if zero(n_ - m_ - 1)";
    let rules = Rules::read("fibonacci", rules).expect("they compile");
    let mut simplifier = Simplifier::builder().rules(rules).build().expect("it has an order");
    assert_eq!(answer(&mut simplifier, "fib(n + 5) - 5*fib(n + 1) - 3*fib(n)", &[]), "0");
    assert_eq!(answer(&mut simplifier, "fib(n) + fib(n + 1)", &[]), "fib(n + 2)");
    assert!(Rules::read("mine", "always no: f(a_) => 0, if beside(f(b_))").is_err());
}
