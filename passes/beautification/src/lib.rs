//! The `beautification` pass: from the internal form to the one that a textbook prints.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! It undoes projection and gives symbols their names back. Where several written forms have the
//! same value and the same domain, it takes the cheapest; the search's cost is that form's.

mod binder;
mod comparison;
mod compound;
mod function;
mod layout;
mod numbers;
mod recover;
mod scaling;
mod school;
mod sum;
mod term;

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_pass::{ComplexFormat, Context, Form, Interrupt, Pass, Place, Presenter, Spelling};

pub use sum::half_degrees;

/// The most terms that multiplying out the square of a polar modulus may give.
const MOST_MODULUS_TERMS: usize = 64;

/// The pass, and the [`Presenter`] behind [`Context::present`].
pub struct Beautification;

impl Pass for Beautification {
    fn name(&self) -> &str {
        "beautification"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("approximation")]
    }

    fn needs(&self) -> &[&str] {
        &["systematic", "bubbling"]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        if cx.form() == Form::School {
            return Ok(in_one_spelling(expr, cx));
        }
        let is_plain = !expr.has(Kinds::LIST | Kinds::UNIT | Kinds::COMPLEX | Kinds::COLLECTION)
            && cx.settings().complex != ComplexFormat::Polar;
        Ok(if is_plain { cx.present(expr) } else { compound::answer(expr, cx) })
    }
}

/// The answer in the spelling that it shows itself, so that it stays as it is when it is read again.
/// In particular, it has decimals only if all its numbers end.
fn in_one_spelling<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (written, given) = (compound::answer(expr, cx), cx.spelling());
    let shown = Spelling::of(written);
    let settled = Spelling {
        has_decimals: given.has_decimals && shown.has_decimals,
        has_long_bars: given.has_long_bars || shown.has_long_bars,
        ..given
    };
    if settled == given {
        return written;
    }
    cx.set_spelling(settled);
    compound::answer(expr, cx)
}

/// The written form of a value that stands alone, or on one side of a comparison.
fn whole<'a>(value: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let descending = (cx.form() == Form::School).then(|| school::whole(value, cx));
    descending.flatten().unwrap_or_else(|| cx.present(value))
}

/// The written form of one scalar of the answer, with its conditions.
fn scalar<'a>(element: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = element.scope();
    let is_nonreal = || value.has(Kinds::COMPLEX) && cx.is(value, Signs::NONREAL);
    if cx.meaning().is_real && is_nonreal() {
        return cx.constant(Head::Nonreal);
    }
    let wants_polar = cx.settings().complex == ComplexFormat::Polar && value.is_constant();
    let shaped = (wants_polar && is_nonreal()).then(|| polar(value, cx)).flatten();
    // `x^(-n)` goes below the bar only where `x` is positive.
    let facts = if cx.form() == Form::School && value.has(Kinds::ROOT) { conditions } else { &[] };
    cx.assuming(&comparison::realities(element, cx), || {
        let written = cx.assuming(facts, || whole(shaped.unwrap_or(value), cx));
        cx.scoped(written, &conditions.iter().map(|&u| cx.present(u)).collect::<Exprs>())
    })
}

/// `r*exp(t*i)`, which no rule may see, as it would turn `exp(pi*i/2)` back into `i`.
fn polar<'a>(z: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let angle = Some(cx.unary(Head::ArgRad, z))
        .filter(|angle| !angle.has(Kinds::COMPLEX | Kinds::FLOAT))?;
    let size = cx.unary(Head::Abs, z);
    let tidied = || {
        require(size.has(Kinds::SUM))?;
        let tidied = cx.sqrt(cx.expand(cx.powi(size, 2), MOST_MODULUS_TERMS)?);
        (tidied != size && cx.cost(tidied) < cx.cost(size)).then_some(tidied)
    };
    let size = tidied().unwrap_or(size);
    let turn = cx.node(Head::Exp, &[cx.times_i(angle)]);
    Some(if size.is_one() { turn } else { cx.node(Head::Product, &[size, turn]) })
}

impl Presenter for Beautification {
    fn present<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
        if let Some(written) = expr.number().and_then(|value| numbers::short(value, cx))
            && !cx.spelling().has_decimals
        {
            return written;
        }
        if expr.number().is_some_and(numbers::is_natural_as_it_stands) {
            return expr;
        }
        if expr.has(Kinds::LIST) {
            return compound::undone(expr, cx);
        }
        let is_value = !expr.is(Head::Where)
            && (!expr.has(Kinds::LOGIC)
                || expr.has(Kinds::BINDER) && !expr.head().kinds().contains(Kinds::LOGIC));
        let expr = if is_value { cx.in_angle_unit(expr) } else { expr };
        match expr.head() {
            Head::Sum => sum::present(expr, cx),
            Head::Number | Head::Product | Head::Pow | Head::Floor => term::present(expr, cx),
            head if head.is_comparison() => comparison::present(expr, cx),
            Head::Where => {
                cx.assuming(&comparison::realities(expr, cx), || function::present(expr, cx))
            }
            _ => function::present(expr, cx),
        }
    }
}
