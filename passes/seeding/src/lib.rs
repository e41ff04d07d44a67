//! The `seeding` pass: gives each `random()` an id and a value, before any rewrite can copy it.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

use simplify_expr::{Expr, Head, Kinds, with_stack};
use simplify_pass::{Context, Draws, Interrupt, Pass, Place};

/// Numbers the draws from left to right.
pub struct Seeding;

impl Pass for Seeding {
    fn name(&self) -> &str {
        "seeding"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("strategy")]
    }

    fn concerns(&self) -> Option<Kinds> {
        Some(Kinds::RANDOM)
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        if !expr.has(Kinds::RANDOM) {
            return Ok(expr);
        }
        let mut count = 0;
        let numbered = number_draws(expr, &mut count, cx);
        let mut source = Draws::new(cx.settings().seed, cx.settings().draw_stream);
        cx.set_draws((0..count).map(|_| source.draw()).collect());
        Ok(numbered)
    }
}

/// Equal subtrees are one node, yet each occurrence draws anew, so nothing here is memoised.
fn number_draws<'a>(expr: Expr<'a>, count: &mut u32, cx: &Context<'a>) -> Expr<'a> {
    if !expr.has(Kinds::RANDOM) {
        return expr;
    }
    let expr = with_stack(|| cx.map_args(expr, |arg| number_draws(arg, count, cx)));
    if !expr.head().kinds().contains(Kinds::RANDOM) {
        return expr;
    }
    let draw = cx.draw(*count);
    *count += 1;
    match *expr.args() {
        [low, high] => integer_between(low, high, draw, cx),
        [low, high, length] => cx.with_args(expr, &[low, high, length, draw]),
        _ => draw,
    }
}

/// `low + floor(draw*(high - low + 1))`, for integers in order.
fn integer_between<'a>(
    low: Expr<'a>,
    high: Expr<'a>,
    draw: Expr<'a>,
    cx: &Context<'a>,
) -> Expr<'a> {
    let choices = cx.node(Head::Add, &[high, cx.node(Head::Neg, &[low]), cx.int(1)]);
    let offset = cx.node(Head::Floor, &[cx.node(Head::Mul, &[draw, choices])]);
    let [a, b] = [low, high].map(|end| cx.node(Head::IsInteger, &[end]));
    cx.scoped(cx.node(Head::Add, &[low, offset]), &[a, b, cx.node(Head::LessEq, &[low, high])])
}
