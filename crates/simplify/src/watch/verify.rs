//! After each pass: is the tree well formed, and is it still the input at sample points?

use std::rc::Rc;

use simplify_eval::{Value, value_at};
use simplify_expr::{Expr, Head, Kinds, Leaf};
use simplify_number::{Fuel, Rational};
use simplify_pass::rules::at_point;
use simplify_pass::{Context, Failure, FailureKind, Rewrite, Strategy};

use crate::simplifier::standard_passes;

const POINTS: usize = 10;
/// A larger tree has only its form checked.
const MOST_EVALUATED_NODES: u32 = 20_000;

/// Remembers the first values that could be computed, for each scalar at each point.
#[derive(Default)]
pub(super) struct Verifier {
    expected: Vec<[Value; POINTS]>,
    /// Its own, from the first check on, so that checking changes no answer.
    fuel: Option<Rc<Fuel>>,
}

/// The name under which a symbol, numbered or not, gets its values.
fn name_of<'a>(symbol: Expr<'a>, cx: &Context<'a>) -> Option<&'a str> {
    match symbol.leaf() {
        Leaf::Variable { index, .. } => cx.symbol_of(index)?.name(),
        _ => symbol.name().filter(|_| symbol.is(Head::Symbol)),
    }
}

/// Small integers and halves, where poles and jumps sit, alternate with ordinary numbers.
pub(crate) fn sample(name: &str, point: usize) -> Rational {
    let hash = simplify_number::portable_hash((name, point));
    let (reach, denominator, offset) =
        [(2, 1, 0), (90, 97, 0), (200, 101, 201), (4, 2, 0), (500, 103, 0)][point % 5];
    Rational::ratio((hash % (2 * reach + 1)) as i64 - reach as i64 + offset, denominator)
}

fn value<'a>(expr: Expr<'a>, point: usize, fuel: &Fuel, cx: &Context<'a>) -> Value {
    // Rounding changes the value, and sorting the operands of a function changes its stand-in.
    let is_comparable =
        !expr.has(Kinds::FLOAT) && (cx.settings().symmetric.is_empty() || !expr.has(Kinds::CALL));
    let at = |leaf: Expr<'a>| match leaf.leaf() {
        Leaf::Draw(id) => cx.draw_value(id),
        _ => name_of(leaf, cx).map(|name| sample(name, point)),
    };
    if !is_comparable || expr.size() > MOST_EVALUATED_NODES {
        return Value::Unknown;
    }
    let value = value_at(expr, cx.meaning(), &at, fuel);
    if fuel.is_halted() || fuel.has_declined() {
        cx.warn("`--verify` ran out of work or time, and has not compared every value");
    }
    match value {
        _ if fuel.is_halted() => Value::Unknown,
        // A list may be empty, and then nothing is asked of the operands beside it.
        Value::None if expr.has(Kinds::LIST) => Value::Unknown,
        value => value,
    }
}

fn shown(value: &Value) -> String {
    match value {
        Value::Number(number) => format!("{number:?}"),
        Value::Truth(holds) => holds.to_string(),
        _ => "no value".into(),
    }
}

/// The first way in which a tree is not what the passes after this one may assume.
fn flaw<'a>(tree: Expr<'a>, is_written: bool) -> Option<String> {
    let mut flaw = None;
    tree.walk(|node| {
        let (head, args) = (node.head(), node.args());
        let is_internal = matches!(head, Head::Sum | Head::Product | Head::Variable)
            || head.is_internal_function();
        let problem = match head {
            _ if is_written && is_internal => "is internal, and is in the answer",
            Head::Sum | Head::Product if args.len() < 2 || args.iter().any(|arg| arg.is(head)) => {
                "is not flat"
            }
            Head::Sum if !args.is_sorted() => "is not sorted",
            Head::Product if !args.is_sorted_by(|a, b| a.cmp_as_factor(*b).is_le()) => {
                "is not sorted"
            }
            _ => return flaw.is_none(),
        };
        flaw.get_or_insert_with(|| {
            format!("a `{}` {problem}", head.name().trim_matches(['<', '>']))
        });
        false
    });
    flaw
}

impl Verifier {
    pub fn check<'a>(
        &mut self,
        pass: &str,
        [input, result]: [Expr<'a>; 2],
        rewrites: &[Rewrite<'a>],
        cx: &Context<'a>,
    ) -> Result<(), Failure<'a>> {
        let is_first = self.fuel.is_none();
        let fuel = &*Rc::clone(self.fuel.get_or_insert_with(|| Rc::new(cx.fuel().another())));
        // The first pass may be a user's, and is held to the input too.
        if is_first && pass != "dimension" {
            self.check(pass, [input, input], &[], cx)?;
        }
        let fail =
            |problem| Err(Failure::new(FailureKind::Internal, format!("pass `{pass}` {problem}")));
        if let Some(flaw) = flaw(result, pass == "beautification") {
            return fail(format!("broke the tree: {flaw}"));
        }
        if input == result && !self.expected.is_empty() {
            return Ok(());
        }
        // Rounding to 1 leaves no float to tell of it.
        if matches!(pass, "strategy" | "approximation") && cx.strategy() != Strategy::Exact {
            self.expected.clear();
        }
        let scalars = result.operands(Head::List);
        if self.expected.len() != scalars.len() {
            self.expected = vec![[const { Value::Unknown }; POINTS]; scalars.len()];
        }
        for (&scalar, expected) in scalars.iter().zip(&mut self.expected) {
            let constant = scalar.is_constant().then(|| value(scalar, 0, fuel, cx));
            for (point, expected) in expected.iter_mut().enumerate() {
                let got = constant.clone().unwrap_or_else(|| value(scalar, point, fuel, cx));
                if expected.differs_from(&got) {
                    let culprit = culprit(rewrites, point, fuel, cx);
                    let may_define = cx.has_user_rules() || !is_standard(pass);
                    if may_define && culprit.map_or(input, |rewrite| rewrite.from).has(Kinds::CALL)
                    {
                        cx.warn(&format!("pass `{pass}` rewrites a function that is not built in, which `--verify` cannot check"));
                        // What follows is checked against what this pass gave.
                        self.expected.clear();
                        return self.check(pass, [input, result], &[], cx);
                    }
                    let rule = culprit.and_then(|rewrite| rewrite.rule.as_ref());
                    let rule = rule.map(|rule| format!(" by rule `{rule}`")).unwrap_or_default();
                    let place = place(input, point, cx);
                    return fail(format!(
                        "changed the value{rule}{place}: {} became {}",
                        shown(expected),
                        shown(&got)
                    ));
                }
                if matches!(expected, Value::Unknown) {
                    *expected = got;
                }
            }
        }
        Ok(())
    }
}

/// The first rule that is wrong at the point. One may give a value where there was none.
fn culprit<'r, 'a>(
    rewrites: &'r [Rewrite<'a>],
    point: usize,
    fuel: &Fuel,
    cx: &Context<'a>,
) -> Option<&'r Rewrite<'a>> {
    let is_wrong = |rewrite: &&Rewrite<'a>| {
        let before = value(rewrite.from, point, fuel, cx);
        !matches!(before, Value::None) && before.differs_from(&value(rewrite.to, point, fuel, cx))
    };
    rewrites.iter().filter(is_wrong).find(|rewrite| rewrite.rule.is_some())
}

fn is_standard(pass: &str) -> bool {
    standard_passes().iter().any(|standard| standard.name() == pass)
}

fn place<'a>(expr: Expr<'a>, point: usize, cx: &Context<'a>) -> String {
    at_point(expr.subtrees().filter_map(|node| name_of(node, cx)).collect(), |name| {
        sample(name, point)
    })
}

#[cfg(test)]
mod tests {
    use simplify_pass::{Interrupt, Manager, Pass, Place};

    use super::*;

    use crate::{ErrorKind, Options, Simplifier};

    /// Applies one rule that is not sound.
    struct Careless(for<'a> fn(Expr<'a>, &Context<'a>) -> Expr<'a>);

    impl Pass for Careless {
        fn name(&self) -> &str {
            "careless"
        }

        fn places(&self) -> Vec<Place<'_>> {
            vec![Place::After("bubbling"), Place::Before("advanced")]
        }

        fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
            let result = self.0(expr, cx);
            Ok(if cx.allows("hasty", expr, result) { result } else { expr })
        }
    }

    fn complaint(pass: Careless, text: &str) -> String {
        let mut passes = standard_passes();
        passes.push(Box::new(pass));
        let (mut simplifier, mut options) = (
            Simplifier::of(Manager::new(passes).expect("it has a place"), Vec::new()),
            Options::default(),
        );
        assert!(simplifier.run(text, &options).is_ok());
        options.set("verify", "true").expect("the option exists");
        let error = simplifier.run(text, &options).expect_err("the pass is wrong");
        assert_eq!(error.kind, ErrorKind::Internal);
        error.message
    }

    #[test]
    fn a_wrong_value_is_named_with_its_pass_rule_and_point() {
        let message = complaint(Careless(|abs, _| abs.arg(0)), "sqrt(t^2)");
        assert!(
            message.starts_with("pass `careless` changed the value by rule `hasty` at t = -"),
            "{message}"
        );
    }

    #[test]
    fn a_lost_condition_is_a_changed_value() {
        let message = complaint(Careless(|scope, _| scope.scope().0), "exp(ln(t))");
        assert!(message.contains("no value became"), "{message}");
    }

    #[test]
    fn checking_takes_none_of_the_work_that_the_answer_needs() {
        let run = |verify| {
            let mut options = Options::default();
            options.set("limit", "work=1").expect("the limit exists");
            options.set("verify", verify).expect("the option exists");
            let text = "gamma(x + 1)*erf(x)*(sin(x)^2 + cos(x)^2)";
            Simplifier::new().run(text, &options).expect("it has an answer")
        };
        let checked = run("true");
        assert_eq!(checked.result(), run("false").result());
        assert!(format!("{:?}", checked.warnings()).contains("`--verify` ran out"));
    }

    #[test]
    fn an_unsorted_sum_is_a_broken_tree() {
        let message =
            complaint(Careless(|sum, cx| cx.sorted(Head::Sum, &[sum.arg(1), sum.arg(0)])), "s + t");
        assert_eq!(message, "pass `careless` broke the tree: a `sum` is not sorted");
    }
}
