//! The `systematic` pass: the rewrites that always pay, in one sweep from the leaves up.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Each rule keeps the value wherever its operands and the original operation have one, and needs
//! nothing new. It may give a value elsewhere: projection has recorded the domain.

mod absolute;
mod angles;
mod binders;
mod comparison;
mod complex;
mod definitions;
mod exponential;
mod gaussian;
mod infinity;
mod integers;
mod inverse_trig;
mod logic;
mod power;
mod predicates;
mod product;
mod radicals;
mod reducer;
mod scope;
mod sealing;
mod sum;
mod trig;

use simplify_expr::{Expr, Head, Kinds, Memo};
use simplify_number::Halt;
use simplify_pass::{Context, Interrupt, Pass, Place};

/// An exact number of more bits than this stays an unevaluated power or factorial.
fn most_bits(cx: &Context<'_>) -> u64 {
    // Room is left for the products of a few such numbers.
    cx.most_bits() / 8
}

/// Many copies of one long sum or product take little room until their operands are laid out.
fn pay_for_flattening(head: Head, args: &[Expr<'_>], cx: &Context<'_>) -> Result<(), Halt> {
    const WORK_OF_AN_OPERAND: u64 = 20;
    let count: usize = args.iter().map(|arg| arg.operands(head).len()).sum();
    cx.fuel().burn(WORK_OF_AN_OPERAND * count as u64)
}

/// The pass, and the [`Reducer`](simplify_pass::Reducer) behind [`Context::reduce`].
pub struct Systematic;

impl Pass for Systematic {
    fn name(&self) -> &str {
        "systematic"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("variables")]
    }

    fn needs(&self) -> &[&str] {
        &["seeding", "projection", "variables"]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let is_plain = !expr.has(Kinds::BINDER | Kinds::LIST | Kinds::UNIT)
            && !cx.mentions(Kinds::WHERE | Kinds::RANDOM);
        if is_plain {
            return Ok(cx.reduce(expr));
        }
        cx.map_amount(expr, |given| {
            let mut amount = given;
            if amount.has(Kinds::BINDER | Kinds::LIST) {
                // A draw may decide a bound, a branch or an order, so its value cannot wait.
                (amount, _) =
                    binders::innermost_first(cx.with_draw_values(amount), &Memo::default(), cx);
            }
            let reduced = cx.reduce(amount);
            if reduced.is_no_value()
                && given.has(Kinds::WHERE)
                && scope::has_contradictory_assumptions(given, cx)
            {
                cx.warn("the assumptions contradict each other, so there is no value");
            }
            Ok(reduced)
        })
    }
}
