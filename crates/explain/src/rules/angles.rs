//! Exact values of the circular functions, by the unit circle.

use simplify_expr::{Expr, Head, Parity, require};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*};
use crate::step::Move;
use crate::view::{Scaled, operands_of, unsigned};

const PARITY: Rule = Rule::new("odd-or-even", "use that a function is odd or even")
    .says("the function is {0}: {a} is {b}");
const EXACT: Rule = Rule::new("exact-value", "use the exact values of special angles");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &PARITY.by(Laws, of_negative),
    &EXACT.says("{a} has the exact value {b}").back(&EXACT.says("write {a} by a special angle, as {b}")).by(Laws, exact),
    &EXACT.says("the regular pentagon gives {a} the exact value {b}").by(Detours, of_pentagon),
    &Rule::new("period", "leave out whole turns").says("whole turns change nothing, so take {0} off the angle").by(Laws, period),
    &Rule::new("reference-angle", "go back to the first quadrant").says("{0} is in the {1} quadrant, where the {2} is {3}; its reference angle is {4}").by(Laws, reference),
    &Rule::new("quarter-turns", "shift an angle by quarter turns").says("on the unit circle, a shift by {0} makes {a} into {b}").by(Laws, shifted),
    &Rule::new("special-angles", "write an angle by special ones").says("write {0} as {1}, and use {2}").by(Detours, by_special_angles),
    &Rule::new("cofunction", "use the complementary angle").says("the angles add up to a right angle, so {a} is {b}").by(Detours, complementary).only(Ways::RATIOS),
    &EXACT.says("{a} is {b}, since {0} is {1}").by(Finish, inverse),
    &PARITY.by(Standardise, of_negative_sum),
];

/// A circular function: its name, its cofunction, and its values at 0, 30, 45, 60 and 90 degrees.
struct Circular {
    head: Head,
    name: &'static str,
    cofunction: Head,
    is_positive_in: [bool; 4],
    values: [&'static str; 5],
}

const SPECIAL_DEGREES: [i64; 5] = [0, 30, 45, 60, 90];

#[rustfmt::skip]
static CIRCULAR: [Circular; 6] = {
    use Head::*;
    const fn of(head: Head, name: &'static str, cofunction: Head, signs: &[u8; 4], values: [&'static str; 5]) -> Circular {
        let is_positive_in = [signs[0] == b'+', signs[1] == b'+', signs[2] == b'+', signs[3] == b'+'];
        Circular { head, name, cofunction, is_positive_in, values }
    }
    [
        of(Sin, "sine", Cos, b"++--", ["0", "1/2", "sqrt(2)/2", "sqrt(3)/2", "1"]),
        of(Cos, "cosine", Sin, b"+--+", ["1", "sqrt(3)/2", "sqrt(2)/2", "1/2", "0"]),
        of(Tan, "tangent", Cot, b"+-+-", ["0", "sqrt(3)/3", "1", "sqrt(3)", ""]),
        of(Cot, "cotangent", Tan, b"+-+-", ["", "sqrt(3)", "1", "sqrt(3)/3", "0"]),
        of(Sec, "secant", Csc, b"+--+", ["1", "2*sqrt(3)/3", "sqrt(2)", "2", ""]),
        of(Csc, "cosecant", Sec, b"++--", ["", "2", "sqrt(2)", "2*sqrt(3)/3", "1"]),
    ]
};

fn circular(head: Head) -> Option<&'static Circular> {
    CIRCULAR.iter().find(|function| function.head == head)
}

pub(super) fn is_circular(node: Expr<'_>) -> bool {
    circular(node.head()).is_some()
}

/// An angle that is a rational part of a turn.
struct Angle<'a> {
    degrees: Rational,
    /// One degree, as the angle is written.
    unit: Scaled<'a>,
}

impl<'a> Angle<'a> {
    /// One degree in the request's unit.
    fn unit(d: &Desk<'_, 'a>) -> Scaled<'a> {
        match d.cx.meaning().half_turn() {
            Some(half_turn) => Scaled::of(d.fraction(&Rational::ratio(half_turn, 180))),
            None => Scaled::of(d.formula("pi/180", &[])),
        }
    }

    fn of(d: &Desk<'_, 'a>, written: Expr<'a>) -> Option<Self> {
        let scaled = Scaled::of(written);
        let unit = match scaled.only_factor() {
            Some(unit) if unit.is(Head::Unit) && unit.name() == Some("_deg") => {
                scaled.with(Rational::ONE)
            }
            _ => Self::unit(d),
        };
        let is_alike = scaled.rest.below.is_empty() && scaled.rest.above == unit.rest.above;
        (is_alike || written.is_zero())
            .then(|| Self { degrees: &scaled.coefficient / &unit.coefficient, unit })
    }

    /// Another angle, written like this one.
    fn other(&self, d: &Desk<'_, 'a>, degrees: impl Into<Rational>) -> Expr<'a> {
        d.scaled(&self.unit.with(&self.unit.coefficient * &degrees.into()))
    }
}

fn call<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<(&'static Circular, Angle<'a>)> {
    let function = circular(node.head())?;
    Some((function, Angle::of(d, node.arg(0)).filter(|angle| !angle.degrees.is_negative())?))
}

/// The quadrant, from 0, and the reference angle.
fn quadrant(degrees: &Rational) -> Option<(usize, Rational)> {
    let quadrant =
        (degrees / &Rational::from(90)).floor().to_i64().filter(|k| (0..4).contains(k))?;
    let nearest = Rational::from((quadrant + 1) / 2 * 180);
    Some((quadrant as usize, (degrees - &nearest).abs()))
}

/// The text of the size of a value in the first quadrant or on an axis, and whether it is negative.
fn tabled(function: &Circular, degrees: &Rational) -> Option<(&'static str, bool)> {
    let (quadrant, reference) = quadrant(degrees)?;
    let place = SPECIAL_DEGREES.iter().position(|&special| reference == special.into())?;
    require(quadrant == 0 || place % 4 == 0)?;
    Some((
        function.values[place],
        !function.is_positive_in[quadrant] && function.values[place] != "0",
    ))
}

pub(super) fn is_pole<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> bool {
    call(d, node)
        .and_then(|(function, angle)| tabled(function, &angle.degrees))
        .is_some_and(|(text, _)| text.is_empty())
}

fn exact<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (function, angle) = call(d, node)?;
    let (text, is_negative) =
        tabled(function, &angle.degrees).filter(|(text, _)| !text.is_empty())?;
    Some(Move::to(d.signed(is_negative, d.parsed(text))))
}

fn of_pentagon<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let text = match (node.head(), call(d, node)?.1.degrees.to_i64()?) {
        (Head::Sin, 18) | (Head::Cos, 72) => "(sqrt(5) - 1)/4",
        (Head::Sin, 54) | (Head::Cos, 36) => "(1 + sqrt(5))/4",
        _ => return None,
    };
    Some(Move::to(d.parsed(text)))
}

fn period<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let ((_, angle), turn) = (call(d, node)?, Rational::from(360));
    let turns = Some(Rational::from((&angle.degrees / &turn).floor()) * turn)
        .filter(Rational::is_positive)?;
    let result = d.call_of(node.head(), angle.other(d, &angle.degrees - &turns));
    Some(Move::to(result).with(angle.other(d, turns)))
}

fn reference<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (function, angle) = call(d, node).filter(|_| !is_pole(d, node))?;
    let (quadrant, reference) = quadrant(&angle.degrees).filter(|(quadrant, _)| *quadrant > 0)?;
    let (reference, is_positive) = (angle.other(d, reference), function.is_positive_in[quadrant]);
    let result =
        Move::to(d.signed(!is_positive, d.call_of(node.head(), reference))).with(node.arg(0));
    let sign = if is_positive { "positive" } else { "negative" };
    Some(
        result
            .with(["second", "third", "fourth"][quadrant - 1])
            .with(function.name)
            .with(sign)
            .with(reference),
    )
}

/// `f(u + k*90°)` has the sign that it would have for an acute `u`.
fn shifted<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (function, terms) =
        (circular(node.head())?, operands_of(*node.args().first()?, Head::Add)?);
    let quarters = |term| (Angle::of(d, term)?.degrees / Rational::from(90)).to_i64();
    let (place, quarters) =
        (0..terms.len()).find_map(|place| Some((place, quarters(terms[place])?)))?;
    let rest = d.add([&terms[..place], &terms[place + 1..]].concat());
    require(!rest.is_constant())?;
    let (is_subtracted, rest) = unsigned(rest);
    let is_positive =
        function.is_positive_in[(quarters - i64::from(is_subtracted)).rem_euclid(4) as usize];
    let head = if quarters % 2 == 0 { function.head } else { function.cofunction };
    Some(Move::to(d.signed(!is_positive, d.call_of(head, rest))).with(terms[place]))
}

fn by_special_angles<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (_, angle) = call(d, node)?;
    let (whole, formula) = match ((&angle.degrees * &Rational::from(2)).to_i64()?, node.head()) {
        (30, Head::Sin) => ("a - b", "sin(a)*cos(b) - cos(a)*sin(b)"),
        (30, Head::Cos) => ("a - b", "cos(a)*cos(b) + sin(a)*sin(b)"),
        (30, Head::Tan) => ("a - b", "(tan(a) - tan(b))/(1 + tan(a)*tan(b))"),
        (150, Head::Sin) => ("a + b", "sin(a)*cos(b) + cos(a)*sin(b)"),
        (150, Head::Cos) => ("a + b", "cos(a)*cos(b) - sin(a)*sin(b)"),
        (150, Head::Tan) => ("a + b", "(tan(a) + tan(b))/(1 - tan(a)*tan(b))"),
        (45 | 135, Head::Sin) => ("c/2", "sqrt((1 - cos(c))/2)"),
        (45 | 135, Head::Cos) => ("c/2", "sqrt((1 + cos(c))/2)"),
        (45 | 135, Head::Tan) => ("c/2", "(1 - cos(c))/sin(c)"),
        _ => return None,
    };
    let angles = [45.into(), 30.into(), &angle.degrees * &Rational::from(2)]
        .map(|degrees| angle.other(d, degrees));
    let name = match whole {
        "a - b" => "the formula for a difference of angles",
        "a + b" => "the formula for a sum of angles",
        _ => "the half-angle formula",
    };
    Some(
        Move::to(d.formula(formula, &angles))
            .with(node.arg(0))
            .with(d.formula(whole, &angles))
            .with(name),
    )
}

fn complementary<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (function, angle) = call(d, node)?;
    let rest = Some(Rational::from(90) - &angle.degrees)
        .filter(|rest| rest.is_positive() && *rest < angle.degrees)?;
    Some(Move::to(d.call_of(function.cofunction, angle.other(d, rest))))
}

fn inverse<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let head = match node.head() {
        Head::Asin => Head::Sin,
        Head::Acos => Head::Cos,
        Head::Atan => Head::Tan,
        Head::Acot => Head::Cot,
        Head::Asec => Head::Sec,
        Head::Acsc => Head::Csc,
        _ => return None,
    };
    let (is_negative, size) = unsigned(node.arg(0));
    let is_size = |text: &&'static str| !text.is_empty() && d.are_alike(d.parsed(text), size);
    let degrees = SPECIAL_DEGREES[circular(head)?.values.iter().position(is_size)?];
    let degrees = match head {
        _ if !is_negative => degrees,
        Head::Cos | Head::Cot | Head::Sec => 180 - degrees,
        _ => -degrees,
    };
    let angle = Angle { degrees: degrees.into(), unit: Angle::unit(d) }.other(d, degrees);
    Some(Move::to(angle).with(d.call_of(head, angle)).with(node.arg(0)))
}

/// The function of `opposite`, which is the negative of its operand, by its parity.
fn by_parity<'a>(
    d: &Desk<'_, 'a>,
    node: Expr<'a>,
    opposite: impl FnOnce(Expr<'a>) -> Option<Expr<'a>>,
) -> Option<Move<'a>> {
    let is_odd = match node.head() {
        Head::Sec => false,
        Head::Csc => true,
        Head::Abs => return None,
        head => head.definition().parity.filter(|_| node.args().len() == 1)? == Parity::Odd,
    };
    let result = d.signed(is_odd, d.with_args(node, &[opposite(node.arg(0))?]));
    Some(Move::to(result).with(if is_odd { "odd" } else { "even" }))
}

fn of_negative<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    by_parity(d, node, |operand| operand.operand_of(Head::Neg))
}

fn of_negative_sum<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    by_parity(d, node, |operand| Some(super::factoring::minus_taken_out(d, operand)?.after.arg(0)))
}
