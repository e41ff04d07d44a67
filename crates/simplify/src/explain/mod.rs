//! The derivation of an answer, found after the answer and apart from it.
//!
//! It is worked out on copies, in an arena and with fuel of its own. So whatever goes wrong there,
//! the request keeps its answer, and gets the derivation that is one jump.

mod derivation;
mod layout;
mod wording;

use simplify_beautification::Beautification;
use simplify_explain::{MOST_LEVELS, MOST_NODES};
use simplify_expr::{Arena, Expr, Leaf, Storage};
use simplify_pass::{Context, Form, Settings, Strategy};
use simplify_systematic::Systematic;

pub use derivation::{Derivation, DerivationStep};

use crate::guard::guarded;
use crate::{Answer, Options, Warning};

/// The nodes of the largest tree that even a jump prints.
const MOST_PRINTED: u32 = 100_000;

/// The answer with its derivation, or with a warning that there is none.
pub(crate) fn added_to<'a>(
    mut answer: Answer,
    input: Expr<'a>,
    written: Expr<'a>,
    options: &Options,
    cx: &Context<'a>,
) -> Answer {
    answer.derivation = derivation(input, written, options, cx).map(Box::new);
    if answer.derivation.is_none() {
        let message = "the expression is too long to be explained".into();
        answer.warnings.push(Warning { message, span: None });
    }
    answer
}

/// The derivation of the written `answer` from the written `input`, unless they are too long to print.
pub(crate) fn derivation<'a>(
    input: Expr<'a>,
    answer: Expr<'a>,
    options: &Options,
    cx: &Context<'a>,
) -> Option<Derivation> {
    let style = options.style_for(cx.meaning()).within(input);
    let by_rules = |fuel: &_| {
        let storage = Storage::default();
        let arena = Arena::within(options.limits, fuel, &storage).with_library(cx.library());
        let [input, answer] = [input, answer].map(|expr| copied(expr, &arena));
        let settings =
            Settings { strategy: Strategy::Exact, form: Form::Simplest, ..options.settings() };
        let own = Context::new(arena, input, settings, &Systematic, &Beautification);
        let found =
            simplify_explain::explain(input, answer, cx.strategy() != Strategy::Exact, &own);
        Ok(wording::of(&found, style, Some(&own)))
    };
    let is_exercise = |expr: &Expr<'a>| expr.size() <= MOST_NODES && expr.height() <= MOST_LEVELS;
    let found = [input, answer].iter().all(is_exercise).then(|| guarded(options, 0, by_rules).ok());
    found.flatten().or_else(|| {
        let jump = simplify_explain::Derivation::by_one_jump(input, answer);
        (jump.start.size().max(answer.size()) <= MOST_PRINTED)
            .then(|| wording::of(&jump, style, None))
    })
}

fn copied<'a>(expr: Expr<'_>, arena: &Arena<'a>) -> Expr<'a> {
    let args: Vec<_> = expr.args().iter().map(|&arg| copied(arg, arena)).collect();
    match (expr.leaf(), expr.head()) {
        (Leaf::None, head) => arena.node(head, &args),
        (Leaf::Number(value), _) => arena.number(value.clone()),
        (Leaf::Float(value), _) => arena.float(value),
        (Leaf::Name(name), simplify_expr::Head::Symbol) => arena.symbol(name),
        (Leaf::Name(name), simplify_expr::Head::Unit) => arena.unit(name),
        (Leaf::Name(name), _) => arena.call(name, &args),
        (Leaf::Variable { index, is_complex }, _) => arena.variable(index, is_complex),
        (Leaf::Draw(id), _) => arena.draw(id),
    }
}
