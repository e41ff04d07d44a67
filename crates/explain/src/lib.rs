//! Derivations: a route from an input to its answer, by the rules of school algebra.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Everything here works on written trees. A *route* applies the [rules](all_rules) stage by stage
//! until none applies. The input's route is followed until it reaches the answer, or meets the
//! answer's own route, which is then walked backwards. Where the two never meet, one step is a
//! [`JUMP`]. The pipeline is asked only for signs and for the sizes of units, never for a rewrite.

mod applying;
mod backward;
mod desk;
mod facts;
mod folding;
mod jump;
mod meeting;
mod path;
mod pattern;
mod plans;
mod ring;
mod route;
mod rule;
mod rules;
mod spelling;
mod step;
mod view;
mod writing;

use simplify_expr::Expr;
use simplify_pass::Context;

use desk::Desk;
pub use jump::JUMP;
pub use rule::Rule;
pub use rules::all_rules;
pub use spelling::bracketed;
pub use step::{Piece, Step};

/// The levels of the deepest tree that is explained. It bounds the recursions of this crate.
pub const MOST_LEVELS: u32 = 64;
/// The nodes of the largest.
pub const MOST_NODES: u32 = 4000;

/// Steps that each keep the value wherever the input has one.
pub struct Derivation<'a> {
    /// The input, without its assumptions and definitions.
    pub start: Expr<'a>,
    /// The last ends in the answer, without its conditions. There is none if that is the input.
    pub steps: Vec<Step<'a>>,
}

impl<'a> Derivation<'a> {
    /// The derivation that explains nothing, for trees of any size.
    pub fn by_one_jump(input: Expr<'a>, answer: Expr<'a>) -> Self {
        let (start, end) = (bare(input), bare(answer));
        let steps = Vec::from_iter((start != end).then(|| Step::new(&JUMP, start, end)));
        Self { start, steps }
    }
}

fn bare(mut written: Expr<'_>) -> Expr<'_> {
    written = written.with_definitions().0;
    while let (value, [_, ..]) = written.scope() {
        written = value;
    }
    written
}

/// Explains how the written `input`, with its assumptions and definitions, gives the written
/// `answer`, which an approximating strategy may have rounded.
///
/// Both are within [`MOST_LEVELS`] and [`MOST_NODES`], in a context that no pass has run
/// in. If its fuel is halted afterwards, the result means nothing.
pub fn explain<'a>(
    input: Expr<'a>,
    answer: Expr<'a>,
    is_rounded: bool,
    cx: &Context<'a>,
) -> Derivation<'a> {
    let desk = Desk { is_rounded, ..Desk::new(input, answer, cx) };
    let steps = cx.assuming(&desk.conditions(input, answer), || meeting::steps(&desk));
    spelling::as_typed(&desk, bare(input), bare(answer), folding::folded(&desk, steps))
}
