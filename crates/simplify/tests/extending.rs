//! Rules, and changes to the pipeline.

use simplify::pass::{Context, Expr, Interrupt, Pass, Place};
use simplify::{Answer, Options, Rules, Simplifier, Stop, Watch};

fn with_rules(rules: &str, text: &str) -> Answer {
    let mut simplifier = Simplifier::builder()
        .rules(Rules::read("mine", rules).unwrap_or_else(|error| panic!("{error}")))
        .build()
        .expect("it has an order");
    simplifier.run(text, &Options::default()).expect("it has an answer")
}

#[test]
fn a_rule_matches_as_it_is_written() {
    let answer = |rules, text| with_rules(rules, text).to_string();
    assert_eq!(
        answer("always t: f(tan(a_)) => g(a_)", "f(sin(x)/cos(x))"),
        "g(x) where cos(x) != 0"
    );
    assert_eq!(answer("always q: f(a_/b_) => f(a_) - f(b_)", "f(x/y)"), "f(x) - f(y) where y != 0");
    assert_eq!(
        answer("always add: f(a_) + f(b_) => f(a_ + b_)", "f(x) + z + f(y)"),
        "z + f(x + y)"
    );
    assert_eq!(
        answer("always out: f(c_*rest__) => c_*f(rest__), if number(c_)", "f(3x*y) - 3f(x*y)"),
        "0"
    );
    assert_eq!(answer("always unit: j^2 => -k", "j^2 + m^2"), "m^2 - k");
    assert_eq!(
        answer(
            "\u{feff}@version 1\r\n\r\nalways h: f(sinh(a_)) => cosh(a_)  # why not\r\n",
            "f(sinh(2x))"
        ),
        "cosh(2*x)"
    );
}

#[test]
fn a_rule_matches_in_any_order_with_a_rest_and_a_guard() {
    let rules = "always merge: f(a_) + g(a_) + rest__ => a_ + rest__, if positive(a_)";
    let answer = |text| with_rules(rules, text).to_string();
    assert_eq!(answer("g(exp(x)) + y + f(2) + f(exp(x))"), "y + f(2) + exp(x)");
    assert_eq!(answer("f(3) + g(3)"), "3");
    assert_eq!(answer("f(x) + g(x)"), "f(x) + g(x)");
    assert_eq!(answer("f(2) + g(3)"), "f(2) + g(3)");
}

#[test]
fn guards_use_the_conditions() {
    let rules = "always p: f(a_) => a_, if positive(a_) && integer(a_)";
    assert_eq!(
        with_rules(rules, "f(n) + f(m) where n > 0 and m > 0 and integer(n)").result(),
        "n + f(m)"
    );
}

#[test]
fn rules_act_inside_the_search_and_moves_only_if_they_pay() {
    assert_eq!(with_rules("always z: f(0) => 0", "f((x + 1)^2 - x^2 - 2x - 1)").result(), "0");
    let doubling = "try d: f(2*a_) => f(a_)^2 + 1";
    assert_eq!(with_rules(doubling, "f(2x)").result(), "f(2*x)");
    assert_eq!(with_rules(doubling, "f(2x) - f(x)^2").result(), "1");
}

#[test]
fn rules_that_loop_are_named() {
    let answer = with_rules(
        "always there: f(a_) => g(a_)\nalways back: g(a_) => f(a_)\nalways idle: h(a_) => a_",
        "f(x)",
    );
    let warnings: Vec<_> =
        answer.warnings().iter().map(|warning| warning.message.as_str()).collect();
    assert_eq!((answer.result(), answer.stop(), warnings.len()), ("f(x)", Stop::Budget, 2));
    assert!(
        warnings.concat().contains("`there` loops") && warnings.concat().contains("`back` loops")
    );
    assert_eq!(
        with_rules("always grow: f(a_) => f(a_ + 1) + f(a_ + y)", "f(x)").stop(),
        Stop::Budget
    );
}

#[test]
fn a_mistake_points_at_its_place() {
    let blamed = |text: &'static str| {
        Rules::read("mine", text).map(drop).map_err(|error| &text[error.labels[0].span.clone()])
    };
    assert_eq!(blamed("# fine\nalways r: f(a_) => ab_ + b_"), Err("ab_"));
    assert_eq!(blamed("always r: f(a_) => 1, if prime(a_)"), Err("prime"));
    assert_eq!(blamed("always r: f(a_) => 1, if real(c_)"), Err("c_"));
    assert_eq!(blamed("sometimes r: f(a_) => 1"), Err("sometimes r"));
    assert_eq!(blamed("try r: f(a_) = 1"), Err("f(a_) = 1"));
    assert_eq!(blamed("try r: f(a_) => (a_"), Err("("));
    assert_eq!(blamed("try r: sin(a_, 2) => 1"), Err("sin(a_, 2)"));
    assert_eq!(blamed("try r: a_/a_ => 1"), Err("a_/a_"));
    assert_eq!(blamed("@version 2"), Err("2"));
}

#[test]
fn a_false_rule_gets_a_warning_and_is_caught_by_verification() {
    let warnings = |text| Rules::read("mine", text).expect("it reads").warnings().len();
    assert_eq!(warnings("always r: ln(a_*b_) => ln(a_) + ln(b_)"), 1);
    assert_eq!(warnings("always r: ln(a_*b_) => ln(a_) + ln(b_), if positive(a_)"), 0);
    let rules = Rules::read("mine", "always hasty: abs(a_) => a_").expect("it reads");
    let mut options = Options::default();
    options.set("verify", "true").expect("the option exists");
    let error = Simplifier::builder()
        .rules(rules)
        .build()
        .expect("it has an order")
        .run("abs(t) + 1", &options)
        .expect_err("the rule is false");
    assert!(
        error.message.starts_with("pass `mine` changed the value by rule `hasty` at t = -"),
        "{error}"
    );
}

/// Asks for floats, and then doubles the value.
struct Doubling(Vec<Place>);

impl Pass for Doubling {
    fn name(&self) -> &str {
        "doubling"
    }

    fn places(&self) -> Vec<Place> {
        self.0.clone()
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
        match cx.is_approximate() {
            true => cx
                .read("u + u", &[("u", expr)])
                .map_err(|error| Interrupt::Fail(error.kind, error.message)),
            false => Err(Interrupt::RelaxContext("it prefers floats".into())),
        }
    }
}

#[test]
fn a_pass_can_relax_the_context() {
    let mut watch = Watch::default();
    watch.dumps = true;
    let mut simplifier =
        Simplifier::builder().pass(Doubling(Vec::new())).build().expect("it has an order");
    let (answer, trace) = simplifier.run_watched("x/8", &Options::default(), watch);
    assert_eq!(answer.expect("it has an answer").result(), "0.25*x");
    assert_eq!(trace.dumps[7].text, "restart under `approximate`: it prefers floats");
}

#[test]
fn built_in_passes_can_be_replaced_and_removed() {
    let run = |builder: simplify::Builder| {
        let mut simplifier = builder.build().map_err(|error| error.to_string())?;
        Ok::<_, String>(
            simplifier
                .run("(x + 1)^2 - 1", &Options::default())
                .expect("it has an answer")
                .to_string(),
        )
    };
    assert_eq!(run(Simplifier::builder()).as_deref(), Ok("x*(x + 2)"));
    assert_eq!(run(Simplifier::builder().remove("advanced")).as_deref(), Ok("(x + 1)^2 - 1"));
    assert_eq!(
        run(Simplifier::builder().replace("advanced", Doubling(Vec::new()))).as_deref(),
        Ok("2*(x + 1)^2 - 2")
    );
    assert_eq!(
        run(Simplifier::builder().remove("variables")),
        Err("`systematic` cannot run without variables".into())
    );
    assert!(run(Simplifier::builder().replace("projection", Doubling(Vec::new()))).is_err());
    assert!(
        run(Simplifier::builder().pass(Doubling(vec![Place::before("projection")])))
            .is_err_and(|why| why.contains("between `systematic` and"))
    );
    assert!(
        run(Simplifier::builder().pass(Doubling(vec![Place::after("nowhere")])))
            .is_err_and(|why| why.contains("`nowhere`"))
    );
}

#[test]
fn a_negated_wildcard_matches_any_leading_minus() {
    for text in ["s(2) + s(-2)", "s(3x*y) + s(-3x*y)", "s(x - 1) + s(1 - x)"] {
        let text = text.replace('s', "sigmoid");
        let rule = "always halves: sigmoid(a_) + sigmoid(-a_) => 1";
        assert_eq!(with_rules(rule, &text).result(), "1", "{text}");
    }
}

#[test]
fn a_forgotten_underscore_gets_a_warning() {
    let rules = Rules::read("mine", "always p: relu(u_) => u, if positive(u_)").expect("it loads");
    assert_eq!(rules.warnings()[0].message, "`u` is a plain symbol here, not the wildcard `u_`");
}

#[test]
fn verification_leaves_the_meaning_of_a_new_function_to_its_rules() {
    let mut options = Options::default();
    options.set("verify", "true").expect("the option exists");
    let run = |rules, text| {
        let rules = Rules::read("mine", rules).expect("it loads");
        Simplifier::builder().rules(rules).build().expect("it has an order").run(text, &options)
    };
    let answer = run("always d: twice(u_) => 2*u_", "twice(x) + x").expect("it is not refuted");
    assert_eq!(answer.result(), "3*x");
    assert!(answer.warnings()[0].message.contains("cannot check"));
    let error = run("always w: sin(u_) => u_", "sin(x) + f(x)").expect_err("the rule is false");
    assert!(error.message.contains("by rule `w`"), "{error}");
}

#[test]
fn a_pass_gives_a_function_its_meaning_in_conditions_too() {
    let less_one = |text| {
        let answer = simplify::pass::apply(text, |expr, cx| {
            Ok(cx.bottom_up(expr, |node| match node.view() {
                simplify::pass::View::Function("less", args) => cx.sum([args[0], cx.integer(-1)]),
                _ => node,
            }))
        });
        answer.expect("it has an answer").to_string()
    };
    assert_eq!(less_one("less(1)/less(1)"), "undef");
    assert_eq!(less_one("less(5)! + ln(less(2))"), "24");
    assert_eq!(less_one("sqrt(less(x))^2"), "x - 1 where x >= 1");
}

#[test]
fn a_rule_that_breaks_what_is_assumed_of_a_function_gets_a_warning() {
    let warnings = |rule| {
        let rules = Rules::read("mine", rule).expect("it reads");
        rules.warnings().iter().map(|warning| warning.message.clone()).collect::<Vec<_>>()
    };
    assert!(warnings("always r: turn(a_) => exp(i*a_)")[0].contains("complex values"));
    assert!(warnings("always r: over(a_) => 1/a_")[0].contains("may leave no value"));
    assert_eq!(warnings("always r: over(a_) => 1/a_, if nonzero(a_)"), [""; 0]);
    assert_eq!(warnings("always r: sinc(0) => 1"), [""; 0]);
}
