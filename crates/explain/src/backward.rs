//! Walking the answer's own route backwards.

use simplify_expr::Expr;

use crate::desk::Desk;
use crate::path::Difference;
use crate::rule::{Action, Rule, Weight};
use crate::rules::{factored_as, is_adding};
use crate::step::{Chain, Step};

/// The way back of a rule that names none.
pub(crate) static REWRITE: Rule =
    Rule::new("rewrite", "write a part in an equal form").says("write {a} as {b}");

/// How many steps before the meeting are given up for a direct way.
const MOST_GIVEN_UP: usize = 6;

/// The steps to the meeting, and then those of the answer's route backwards.
pub(crate) fn joined<'a>(
    desk: &Desk<'_, 'a>,
    there: &[Step<'a>],
    back: &[Step<'a>],
) -> Vec<Step<'a>> {
    let stop = |count: usize| there[..count].last().map_or(desk.start, |step| step.expr);
    let direct = |count| Some((count, vec![factoring(desk, stop(count), desk.goal)?]));
    let earlier = there.len().saturating_sub(MOST_GIVEN_UP)..there.len();
    let mut earlier = earlier.filter(|&count| there[count].rule.weight > Weight::Small);
    let (count, rest) = earlier
        .find_map(direct)
        .unwrap_or_else(|| (there.len(), steps(desk, stop(there.len()), back)));
    [there[..count].to_vec(), rest].concat()
}

/// The steps from `from`, which has the shape that `route` ends in, to the answer.
fn steps<'a>(desk: &Desk<'_, 'a>, from: Expr<'a>, route: &[Step<'a>]) -> Vec<Step<'a>> {
    let stop = |count: usize| route[..count].last().map_or(desk.goal, |step| step.expr);
    let (mut chain, mut left) = (Chain::from(from), route.len());
    while left > 0 {
        let by_factoring = |count| Some((count, factoring(desk, chain.end, stop(count))?));
        let (count, step) = (0..left).find_map(by_factoring).unwrap_or_else(|| {
            // A step is undone together with the tidying after it.
            let is_tidying = |step: &Step<'a>| step.rule.weight < Weight::Large && !is_adding(step);
            let main = route[..left].iter().rposition(|step| !is_tidying(step));
            let main = main.filter(|&main| !is_adding(&route[main])).unwrap_or(left - 1);
            (main, undone(desk, &route[main..left], chain.end, stop(main)))
        });
        chain.push(step);
        left = count;
    }
    chain.steps
}

/// Factoring has methods of its own, which are more than multiplying out in reverse.
fn factoring<'a>(desk: &Desk<'_, 'a>, from: Expr<'a>, to: Expr<'a>) -> Option<Step<'a>> {
    let difference = Difference::of(desk, from, to);
    let step =
        factored_as(desk, difference.before, difference.after).filter(|step| !step.has_jump())?;
    Some(Step {
        expr: to,
        after: difference.after,
        ..step.within(&|part| difference.whole(desk, part))
    })
}

fn way_back(rule: &'static Rule) -> &'static Rule {
    match rule.action {
        Action::Identities(_) => rule.back.unwrap_or(rule),
        _ => rule.back.unwrap_or(&REWRITE),
    }
}

/// Whether it is a large step that can only be undone as "write this as that".
pub(crate) fn has_no_name(step: &Step<'_>) -> bool {
    step.rule.weight == Weight::Large && way_back(step.rule).id == REWRITE.id
}

/// The step that undoes the first of `steps`, and the others with it.
fn undone<'a>(desk: &Desk<'_, 'a>, steps: &[Step<'a>], from: Expr<'a>, to: Expr<'a>) -> Step<'a> {
    let main = &steps[0];
    let rule = way_back(main.rule);
    let step = match steps {
        [_] => Step { expr: to, ..Step::new(rule, main.after, main.before) },
        _ => desk.step_between(rule, from, to),
    };
    Step { slots: main.slots.clone(), ..step }
}
