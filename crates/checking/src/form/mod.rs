//! Whether an answer is written as it was asked for. Each test looks at the tree as typed.

mod fractions;
mod polynomials;
mod shape;

use std::str::FromStr;

use simplify_expr::{Expr, Exprs, Head};

use crate::finding::Reason;
use crate::matching::Matcher;
use crate::scalars::Workshop;
use crate::typed::{Amount, scalars_of};

/// What is wrong with a scalar, if anything.
type Test = for<'a> fn(Expr<'a>, &Matcher<'_, 'a>) -> Option<Reason<'a>>;

/// A way of writing that can be asked for.
#[derive(Clone, Copy, Debug)]
pub struct Requirement(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    OfEachScalar(Test),
    LikeTheReference,
}

const REQUIREMENTS: [(&str, Kind); 7] = [
    ("expanded", Kind::OfEachScalar(polynomials::expanded)),
    ("factored", Kind::OfEachScalar(polynomials::factored)),
    ("lowest-terms", Kind::OfEachScalar(fractions::lowest_terms)),
    ("single-fraction", Kind::OfEachScalar(fractions::single)),
    ("rational-denominator", Kind::OfEachScalar(fractions::rational_denominator)),
    ("number", Kind::OfEachScalar(fractions::number)),
    ("same-form", Kind::LikeTheReference),
];

impl FromStr for Requirement {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        simplify_syntax::choice(name, &REQUIREMENTS).map(Self)
    }
}

/// The first requirement that the answer fails.
pub(crate) fn complaint<'a>(typed: [Expr<'a>; 2], matcher: &Matcher<'_, 'a>) -> Option<Reason<'a>> {
    let cx = matcher.cx;
    matcher.demands.requirements.iter().find_map(|requirement| {
        let [reference, answer] = typed.map(|side| matcher.without_labels(side));
        match requirement.0 {
            Kind::OfEachScalar(test) => {
                scalars_of(answer).into_iter().find_map(|scalar| test(bare(scalar, cx), matcher))
            }
            Kind::LikeTheReference => (shape::of(reference, cx) != shape::of(answer, cx))
                .then_some(Reason("the answer is not written as the reference is", None)),
        }
    })
}

/// The pieces of the answer whose values the tests ask for.
pub(crate) fn parts<'a>(answer: Expr<'a>, workshop: &Workshop<'a>) -> Exprs<'a> {
    let mut parts = Exprs::new();
    for scalar in scalars_of(answer).into_iter().filter(|&scalar| !workshop.hides_structure(scalar))
    {
        let scalar = bare(scalar, &workshop.cx);
        let has_units =
            |part: Expr<'a>| Amount::of(part, workshop.cx.meaning(), &workshop.cx).of.is_some();
        parts.extend(arithmetic(scalar).into_iter().filter(|&part| !has_units(part)));
    }
    parts
}

/// A scalar without its unit and its conditions.
fn bare<'a>(scalar: Expr<'a>, cx: &simplify_pass::Context<'a>) -> Expr<'a> {
    Amount::of(scalar, cx.meaning(), cx).bare.unwrap_or(scalar).scope().0
}

/// An expression, and the operands of its arithmetic as far down as that goes.
fn arithmetic(expr: Expr<'_>) -> Exprs<'_> {
    let mut parts = Exprs::new();
    expr.walk(|node| {
        parts.push(node);
        matches!(node.head(), Head::Add | Head::Neg | Head::Mul | Head::Div | Head::Pow)
    });
    parts
}

fn without_sign(mut expr: Expr<'_>) -> Expr<'_> {
    while let Some(inner) = expr.operand_of(Head::Neg) {
        expr = inner;
    }
    expr
}

/// The reduced value of one of the [`parts`].
fn value<'a>(part: Expr<'a>, matcher: &Matcher<'_, 'a>) -> Option<Expr<'a>> {
    Some(matcher.scalars.reduced(part)?.scope().0).filter(|value| !value.is_no_value())
}
