//! The `seeding` pass: gives each `random()` an id and a value, before any rewrite can copy it.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_expr::{Expr, Head, Kinds, with_stack};
use simplify_number::Rational;
use simplify_pass::{Context, Interrupt, Pass, Place};

/// A draw is a multiple of one over this, strictly between 0 and 1.
const RESOLUTION: u64 = 10u64.pow(15);

/// Numbers the draws from left to right.
pub struct Seeding;

impl Pass for Seeding {
    fn name(&self) -> &str {
        "seeding"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("strategy")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        if !expr.has(Kinds::RANDOM) {
            return Ok(expr);
        }
        let mut count = 0;
        let seeded = number_draws(expr, &mut count, cx);
        let mut source = ChaCha8Rng::seed_from_u64(cx.settings().seed);
        source.set_stream(cx.settings().draw_stream);
        cx.set_draws((0..count).map(|_| draw(&mut source)).collect());
        Ok(seeded)
    }
}

/// Equal subtrees are one node, yet each occurrence draws anew, so nothing here is memoised.
fn number_draws<'a>(expr: Expr<'a>, count: &mut u32, cx: &Context<'a>) -> Expr<'a> {
    if expr.is(Head::Random) {
        *count += 1;
        return cx.draw(*count - 1);
    }
    match expr.has(Kinds::RANDOM) {
        true => with_stack(|| cx.map_args(expr, |arg| number_draws(arg, count, cx))),
        false => expr,
    }
}

/// Uniform, by rejection.
fn draw(source: &mut ChaCha8Rng) -> Rational {
    loop {
        let candidate = source.next_u64() % RESOLUTION.next_power_of_two();
        if (1..RESOLUTION).contains(&candidate) {
            return Rational::ratio(candidate as i64, RESOLUTION as i64);
        }
    }
}
