//! A user's pass is a pass like any other.

use simplify::{Options, Simplifier, Watch};
use simplify_horner::Horner;

#[test]
fn it_nests_polynomials_and_keeps_the_conditions() {
    let mut simplifier = Simplifier::builder().pass(Horner).build().unwrap();
    let mut options = Options::default();
    options.set("verify", "true").unwrap();
    let mut answer = |text| simplifier.run(text, &options).unwrap().to_string();
    assert_eq!(answer("sin(x^7 + 3x^4 + 5)"), "sin(x^4*(x^3 + 3) + 5)");
    assert_eq!(answer("1/(x^3 + 3x^2 + 7) + y/y"), "1 + 1/(x^2*(x + 3) + 7) where y != 0");
    assert_eq!(answer("{x^2 + 3x + 5, x + y}"), "{x*(x + 3) + 5, x + y}");
}

#[test]
fn it_shows_in_the_order_dumps_steps_and_timing() {
    let mut simplifier = Simplifier::builder().pass(Horner).build().unwrap();
    assert_eq!(simplifier.passes().skip(7).take(2).collect::<Vec<_>>(), ["advanced", "horner"]);
    let mut watch = Watch::default();
    (watch.dumps, watch.steps, watch.timings) = (true, true, true);
    let (_, trace) = simplifier.run_watched("x^2 + 3*x + 5", &Options::default(), watch);
    assert!(trace.dumps[8].pass == "horner" && trace.dumps[8].changed);
    assert_eq!(
        (trace.steps[1].rule.as_str(), trace.steps[1].expression.as_str()),
        ("horner: nest", "x*(x + 3) + 5")
    );
    assert!(trace.timings[8].pass == "horner" && trace.timings[8].steps > 0);
}
