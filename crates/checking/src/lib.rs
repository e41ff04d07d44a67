//! Whether an answer is the same as its reference: by a proof, or by a witness that it is not.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! `typed` finds the structure of the two written trees, and `scalars` takes all the numbers and
//! formulas in it through the pipeline at once. `matching` then pairs the parts up, and `proof`
//! decides what that leaves. `form` looks at how the answer is written.

mod demands;
mod finding;
mod form;
mod matching;
mod proof;
mod scalars;
mod symbols;
mod typed;

use std::cell::OnceCell;

use simplify_expr::{Arena, Expr};
use simplify_pass::{Context, Failure, Manager, Selection};

pub use demands::{Demands, Tolerance};
pub use finding::{Report, Verdict};
pub use form::Requirement;

use finding::Finding;
use matching::Matcher;
use proof::Prover;
use scalars::{Scalars, Workshop};

/// The written trees of a request.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    /// All of them as one.
    pub whole: Expr<'a>,
    /// The reference, then the answer.
    sides: [Expr<'a>; 2],
    assumptions: &'a [Expr<'a>],
    definitions: &'a [Expr<'a>],
    complex_symbols: &'a OnceCell<Vec<String>>,
}

impl<'a> Question<'a> {
    /// That of a node whose two operands are the sides, within its assumptions and definitions.
    /// The empty cell is for the names of the complex symbols, which a context only borrows.
    pub fn of(whole: Expr<'a>, complex_symbols: &'a OnceCell<Vec<String>>) -> Self {
        let (scope, definitions) = whole.with_definitions();
        let (both, assumptions) = scope.scope();
        Self { whole, sides: [both.arg(0), both.arg(1)], assumptions, definitions, complex_symbols }
    }
}

/// The passes that a check runs.
pub struct Pipeline<'m> {
    manager: &'m Manager,
    reduction: Selection,
    search: Selection,
}

impl<'m> Pipeline<'m> {
    /// The selected passes, or all, as far as the search. Nothing is rounded or printed.
    pub fn new(manager: &'m Manager, selection: Option<Selection>) -> Self {
        let names: Vec<_> = manager.names().collect();
        let places = selection.map_or_else(|| Vec::from_iter(0..names.len()), |some| some.0);
        let is_late =
            |place: usize| matches!(names[place], "advanced" | "approximation" | "beautification");
        let reduction = places.iter().copied().take_while(|&place| !is_late(place)).collect();
        let search = places.iter().copied().filter(|&place| names[place] == "advanced").collect();
        Self { manager, reduction: Selection(reduction), search: Selection(search) }
    }
}

/// Compares the two sides. `blame` words a failure, while the arena is there to find its place.
pub fn check<'a, E>(
    question: Question<'a>,
    demands: &Demands,
    pipeline: Pipeline<'a>,
    cx: Context<'a>,
    blame: impl FnOnce(Failure<'a>, &Arena<'a>) -> E,
) -> Result<Report, E> {
    let mut workshop = Workshop { question, pipeline, cx };
    report(demands, &mut workshop).map_err(|failure| blame(failure, &workshop.cx))
}

fn report<'a>(demands: &Demands, workshop: &mut Workshop<'a>) -> Result<Report, Failure<'a>> {
    let booleans = typed::booleans::symbols(workshop.question.sides);
    let [first, second] = workshop.question.sides.map(|side| {
        typed::tidied(typed::booleans::as_tests(side, &booleans, &workshop.cx), &workshop.cx)
    });
    let (first, second) = (first?, second?);
    let typed = [(first, second), (second, first)]
        .map(|(own, other)| typed::beside(own, other, &workshop.cx));
    let sides = [workshop.carried_out(typed[0])?, workshop.carried_out(typed[1])?];

    let mut scalars = Scalars::of(sides, demands, &workshop.cx);
    if !demands.requirements.is_empty() {
        scalars.include(form::parts(typed[1], workshop));
    }
    scalars.reduce(symbols::taken_as_complex(sides, demands, workshop), workshop)?;

    let prover = Prover { cx: &workshop.cx, pipeline: &workshop.pipeline };
    let matcher = Matcher {
        prover,
        cx: prover.cx,
        scalars: &scalars,
        demands,
        roundings: Default::default(),
    };
    let mut finding = matcher.answers(sides[0], sides[1]);
    if finding.verdict == Verdict::Different
        && let Some(call) = symbols::strange_call(sides, prover.cx)
    {
        finding = Finding::unknown("`{}` is not a known function").about(call);
    }
    if finding.verdict == Verdict::Equal
        && let Some(complaint) = form::complaint(typed, &matcher)
    {
        (finding.verdict, finding.reason) = (Verdict::Form, Some(complaint));
    }
    Ok(finding.into_report(&booleans, prover))
}
