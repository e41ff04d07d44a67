//! The named identities of the circular and hyperbolic functions.
//!
//! In a sum of two, the first term must show all the letters.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::Rational;

use super::angles::is_circular;
use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*};
use crate::step::Move;
use crate::view::{Scaled, counted, terms, unsigned};

const PYTHAGORAS: Rule = Rule::new("pythagorean-identity", "use the Pythagorean identity")
    .says("use the Pythagorean identity {0}");
const DOUBLE: Rule = Rule::new("double-angle", "use the double-angle formulas")
    .says("use the double-angle formula {0}");
const SUM: Rule = Rule::new("angle-sum", "use the formulas for sums of angles")
    .says("use the addition formula {0}");
const RATIO: Rule = Rule::new("trig-ratio", "write by sines and cosines").says("use {0}");
const INVERSE: Rule =
    Rule::new("inverse-function", "a function undoes its inverse").says("use {0}");
const HYPERBOLIC: Rule =
    Rule::new("hyperbolic", "use the definitions of the hyperbolic functions").says("use {0}");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &PYTHAGORAS.uses(Identities, &["sin(a)^2 + cos(a)^2 = 1", "cosh(a)^2 - sinh(a)^2 = 1"]),
    &DOUBLE.only(Ways::JOIN).uses(Identities, &[
        "cos(a)^2 - sin(a)^2 = cos(2*a)", "-2*sin(a)^2 + 1 = cos(2*a)", "2*cos(a)^2 - 1 = cos(2*a)",
        "2*sin(a)*cos(a) = sin(2*a)", "2*tan(a)/(1 - tan(a)^2) = tan(2*a)",
    ]),
    &DOUBLE.uses(Identities, &["tan(2*atan(a)) = 2*a/(1 - a^2)"]),
    &Rule::new("triple-angle", "use the triple-angle formulas").says("use the triple-angle formula {0}").only(Ways::JOIN).uses(Identities, &[
        "4*cos(a)^3 - 3*cos(a) = cos(3*a)", "-4*sin(a)^3 + 3*sin(a) = sin(3*a)",
    ]),
    &PYTHAGORAS.only(Ways::PYTHAGORAS).uses(Identities, &[
        "-sin(a)^2 + 1 = cos(a)^2", "-cos(a)^2 + 1 = sin(a)^2",
        "sec(a)^2 - tan(a)^2 = 1", "tan(a)^2 + 1 = sec(a)^2", "sec(a)^2 - 1 = tan(a)^2",
        "csc(a)^2 - cot(a)^2 = 1", "cot(a)^2 + 1 = csc(a)^2", "csc(a)^2 - 1 = cot(a)^2",
        "sinh(a)^2 + 1 = cosh(a)^2", "cosh(a)^2 - 1 = sinh(a)^2",
    ]),
    &SUM.only(Ways::JOIN).uses(Identities, &[
        "sin(a)*cos(b) + cos(a)*sin(b) = sin(a + b)", "sin(a)*cos(b) - cos(a)*sin(b) = sin(a - b)",
        "cos(a)*cos(b) - sin(a)*sin(b) = cos(a + b)", "cos(a)*cos(b) + sin(a)*sin(b) = cos(a - b)",
        "(tan(a) + tan(b))/(1 - tan(a)*tan(b)) = tan(a + b)", "(tan(a) - tan(b))/(1 + tan(a)*tan(b)) = tan(a - b)",
    ]),
    &INVERSE.uses(Identities, &["sin(asin(a)) = a", "cos(acos(a)) = a", "tan(atan(a)) = a"]),
    &Rule::new("right-triangle", "read a ratio off a right triangle").says("a right triangle with this angle shows that {0}").uses(Identities, &[
        "cos(asin(a)) = sqrt(1 - a^2)", "sin(acos(a)) = sqrt(1 - a^2)", "tan(asin(a)) = a/sqrt(1 - a^2)",
        "tan(acos(a)) = sqrt(1 - a^2)/a", "sin(atan(a)) = a/sqrt(1 + a^2)", "cos(atan(a)) = 1/sqrt(1 + a^2)",
    ]),
    &RATIO.only(Ways::RATIOS).uses(Detours, &[
        "tan(a) = sin(a)/cos(a)", "cot(a) = cos(a)/sin(a)", "sec(a) = 1/cos(a)", "csc(a) = 1/sin(a)",
    ]),
    &SUM.back(&SUM).by(Detours, sum_of_angles).only(Ways::ANGLES),
    &DOUBLE.back(&DOUBLE).by(Detours, multiple_angle).only(Ways::ANGLES),
    &PYTHAGORAS.back(&PYTHAGORAS).by(Finish, |d, node| square(d, node, Head::Sin, "1 - cos(a)^2")).only(Ways::COSINES),
    &PYTHAGORAS.back(&PYTHAGORAS).by(Finish, |d, node| square(d, node, Head::Cos, "1 - sin(a)^2")).only(Ways::SINES),
    &HYPERBOLIC.uses(Laws, &["sinh(0) = 0", "cosh(0) = 1", "tanh(0) = 0"]),
    &HYPERBOLIC.only(Ways::SPLIT).uses(Detours, &[
        "sinh(a) = (e^a - e^(-a))/2", "cosh(a) = (e^a + e^(-a))/2", "tanh(a) = sinh(a)/cosh(a)",
        "coth(a) = cosh(a)/sinh(a)", "sech(a) = 1/cosh(a)", "csch(a) = 1/sinh(a)",
    ]),
];

fn used<'a>(d: &Desk<'_, 'a>, node: Expr<'a>, result: Expr<'a>) -> Option<Move<'a>> {
    Some(Move::to(result).with(d.equation(node, result)))
}

/// The sine or cosine of `a + b`, or of `a - b` if `b` has a minus.
fn of_two<'a>(d: &Desk<'_, 'a>, node: Expr<'a>, a: Expr<'a>, b: Expr<'a>) -> Option<Move<'a>> {
    let (is_difference, b) = unsigned(b);
    let formula = match (node.head(), is_difference) {
        (Head::Sin, false) => "sin(a)*cos(b) + cos(a)*sin(b)",
        (Head::Sin, true) => "sin(a)*cos(b) - cos(a)*sin(b)",
        (Head::Cos, false) => "cos(a)*cos(b) - sin(a)*sin(b)",
        (Head::Cos, true) => "cos(a)*cos(b) + sin(a)*sin(b)",
        _ => return None,
    };
    used(d, node, d.formula(formula, &[a, b]))
}

fn sum_of_angles<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (&last, others) =
        node.args().first().filter(|angle| angle.is(Head::Add))?.args().split_last()?;
    of_two(d, node, d.add(others.iter().copied()), last)
}

/// Only as far as the greatest angle of which all that are mentioned are multiples.
fn multiple_angle<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(matches!(node.head(), Head::Sin | Head::Cos))?;
    let angle = Scaled::of(node.arg(0));
    let kind = d.term(&angle.rest);
    require(
        !kind.is_constant()
            || kind.args().iter().all(|u| u.is_constant()) && kind.has(Kinds::FUNCTION),
    )?;
    let mentioned = d.mentioned.subtrees().filter(|&call| is_circular(call));
    let others = mentioned.flat_map(|call| terms(call.arg(0))).map(Scaled::of);
    let mut least = others
        .filter(|other| d.are_alike(d.term(&other.rest), kind))
        .fold(angle.coefficient.clone(), |least, other| least.gcd(&other.coefficient));
    if matches!(kind.head(), Head::Asin | Head::Acos | Head::Atan) {
        least = Rational::ONE;
    }
    let times = (&angle.coefficient / &Some(least.clone()).filter(|least| !least.is_zero())?)
        .to_i64()
        .filter(|k| (2..=6).contains(k))?;
    let part = |k: i64| d.scaled(&angle.with(&least * &k.into()));
    if times % 2 == 1 {
        return Some(
            of_two(d, node, part(times - 1), part(1))?.saying("use the addition formula {0}"),
        );
    }
    let formula = if node.is(Head::Sin) { "2*sin(a)*cos(a)" } else { "cos(a)^2 - sin(a)^2" };
    used(d, node, d.formula(formula, &[part(times / 2)]))
}

/// Writes the even part of a power of `head` by the other function.
fn square<'a>(
    d: &Desk<'_, 'a>,
    node: Expr<'a>,
    head: Head,
    formula: &'static str,
) -> Option<Move<'a>> {
    let (call, count) = Some(counted(node)).filter(|(_, count)| *count > 1)?;
    let square = d.formula(formula, &[call.operand_of(head)?]);
    let result = d.product([d.raised(call, count % 2), d.raised(square, count / 2)]);
    Some(Move::to(result).with(d.equation(d.raised(call, 2), square)))
}
