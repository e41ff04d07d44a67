//! The step that is left where no route reaches the answer.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::path::{Difference, seem_equal};
use crate::rule::Rule;
use crate::step::{Chain, Step};
use crate::view::{Scaled, numeral, terms};

/// What the simplifier did and no school rule explains.
pub static JUMP: Rule = Rule::new("jump", "a step of the simplifier that no school rule explains")
    .says("the simplifier finds that {a} is {b}; no school steps were found for this");

pub(crate) static ROUND: Rule =
    Rule::new("approximate", "round to a decimal").says("work out {a} as a decimal, and round it");

/// The steps up to the expression that is nearest to the answer, and then the rest at once.
pub(crate) fn from_nearest<'a>(desk: &Desk<'_, 'a>, routes: &[Chain<'a>]) -> Vec<Step<'a>> {
    let end = |steps: &[Step<'a>]| steps.last().map_or(desk.start, |step| step.expr);
    let beginnings = (routes.iter().take(2))
        .flat_map(|chain| (0..=chain.steps.len()).map(|count| &chain.steps[..count]));
    let nearest = beginnings.min_by_key(|steps| {
        let is_rounded = rounds_to(desk, end(steps), desk.goal);
        (!is_rounded, weight(Difference::of(desk, end(steps), desk.goal).before))
    });
    let steps = nearest.unwrap_or_default();
    let mut chain = Chain { end: end(steps), steps: steps.to_vec() };
    let mut leaps = leaps(desk, chain.end, desk.goal);
    // Terms that come to nothing leave no zero behind.
    leaps.last_mut().into_iter().for_each(|last| last.expr = desk.goal);
    leaps.into_iter().for_each(|step| chain.push(step));
    chain.steps
}

/// How much is left to do in it.
fn weight(expr: Expr<'_>) -> usize {
    let undone = expr.subtrees().filter(|node| node.head().kinds().contains(Kinds::BINDER));
    expr.size() as usize + 40 * undone.count()
}

/// A step for each of the smallest parts that differ.
fn leaps<'a>(desk: &Desk<'_, 'a>, from: Expr<'a>, to: Expr<'a>) -> Vec<Step<'a>> {
    let difference = Difference::of(desk, from, to);
    let Difference { before, after, .. } = difference;
    let pairs = || before.args().iter().copied().zip(after.args().iter().copied());
    let is_table = matches!(before.head(), Head::List | Head::Matrix | Head::Row);
    let has_equal_parts = after.is(before.head())
        && after.leaf() == before.leaf()
        && after.args().len() == before.args().len()
        && !before.args().is_empty()
        && (is_table || pairs().all(|(a, b)| seem_equal(desk, a, b)));
    let mut steps = Vec::new();
    if has_equal_parts {
        for (place, (a, b)) in pairs().enumerate().filter(|(_, (a, b))| !desk.are_alike(*a, *b)) {
            let [done, rest] = [&after.args()[..place], &before.args()[place + 1..]];
            let whole = |part| desk.rebuild(before, &[done, &[part], rest].concat());
            steps.extend(leaps(desk, a, b).into_iter().map(|step| step.within(&whole)));
        }
    } else {
        let rule = if rounds_to(desk, before, after) { &ROUND } else { &JUMP };
        steps.push(Step::new(rule, before, after));
    }
    steps.into_iter().map(|step| step.within(&|part| difference.whole(desk, part))).collect()
}

/// Whether the two differ only in that constants have become decimals.
fn rounds_to<'a>(desk: &Desk<'_, 'a>, exact: Expr<'a>, rounded: Expr<'a>) -> bool {
    if !desk.is_rounded || !rounded.has(Kinds::FLOAT) {
        return false;
    }
    let is_measured = |factor: &Expr<'a>| !factor.is_constant() || factor.has(Kinds::UNIT);
    let is_rounding = |exact: Expr<'a>, rounded: &Scaled<'a>| {
        let (mut constant, mut rest) = (Scaled::of(exact), Scaled::of(desk.int(1)));
        for is_above in [true, false] {
            let own = constant.rest.side(is_above);
            (*rest.rest.side(is_above), *own) = own.iter().copied().partition(is_measured);
        }
        require(desk.are_alike(desk.term(&rest.rest), desk.term(&rounded.rest)))?;
        let constant = desk.scaled(&constant);
        require(!constant.has(Kinds::BINDER | Kinds::LIST))?;
        let constant =
            desk.replace(constant, Kinds::FLOAT, |node| Some(desk.number(numeral(node)?)));
        let (meaning, digits) = (desk.cx.meaning(), desk.cx.settings().digits);
        let [real, _] = simplify_eval::approximate(constant, meaning, digits, desk.fuel())?;
        let size: Rational = numeral(desk.float(&real))?;
        require(size == rounded.coefficient)
    };
    let rounded: Vec<_> = terms(rounded).into_iter().map(Scaled::of).collect();
    let exact = if rounded.len() == 1 { vec![exact] } else { terms(exact) };
    exact.len() == rounded.len()
        && exact.iter().all(|&term| rounded.iter().any(|other| is_rounding(term, other).is_some()))
}
