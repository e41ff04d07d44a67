//! Fewer and rounder steps: what goes without saying is left out, and runs become substeps.

use simplify_expr::{Expr, Head};

use crate::desk::Desk;
use crate::rule::{Rule, Weight};
use crate::rules::ARITHMETIC;
use crate::step::Step;
use crate::view::{grouped, unsigned};

/// The nodes that the sentence of a run may quote.
const MOST_QUOTED: u32 = 40;

pub(crate) static REORDER: Rule = Rule::new("reorder", "put the terms in order");

/// The steps as they are shown. The last ends in the very answer.
pub(crate) fn folded<'a>(desk: &Desk<'_, 'a>, steps: Vec<Step<'a>>) -> Vec<Step<'a>> {
    let mut steps = without_trivia(steps);
    let is_small = |step: &Step<'a>| step.rule.weight <= Weight::Small;
    if !steps.iter().all(is_small) {
        steps = in_groups(desk, steps, |_, run, next| is_small(&run[0]) && is_small(next));
    }
    steps = in_groups(desk, steps, |from, run, next| {
        // The same idea at another place, which was there from the start of the run.
        next.rule.id == run[0].rule.id
            && !is_small(next)
            && !next.has_jump()
            && holds(from, next.before)
    });
    let end = steps.last().map_or(desk.start, |step| step.expr);
    match steps.last_mut() {
        Some(last) if !has_terms_moved(desk, end, desk.goal) => ends_in(last, desk.goal),
        _ if end == desk.goal => {}
        _ if has_terms_moved(desk, end, desk.goal) => {
            steps.push(Step::new(&REORDER, end, desk.goal))
        }
        _ => steps.push(Step::new(&REORDER, end, desk.goal).saying("write it in the usual way")),
    }
    steps
}

fn ends_in<'a>(step: &mut Step<'a>, end: Expr<'a>) {
    if step.after == step.expr {
        step.after = end;
    }
    step.expr = end;
    step.substeps.last_mut().into_iter().for_each(|last| ends_in(last, end));
}

pub(crate) fn without_trivia(steps: Vec<Step<'_>>) -> Vec<Step<'_>> {
    let mut kept: Vec<Step<'_>> = Vec::new();
    for step in steps {
        match kept.last_mut() {
            // What was put in for a name or an entry is shown as it came.
            Some(last)
                if step.rule.weight == Weight::Trivial
                    && !last.rule.takes_anything
                    && last.rule.weight > Weight::Trivial =>
            {
                ends_in(last, step.expr)
            }
            _ => kept.push(step),
        }
    }
    kept
}

fn holds<'a>(whole: Expr<'a>, part: Expr<'a>) -> bool {
    let has_operands = |node: Expr<'a>| {
        node.is(Head::Add)
            && part.is(Head::Add)
            && part.args().iter().all(|u| node.args().contains(u))
    };
    whole.any(|node| node == unsigned(part).1 || has_operands(node))
}

/// Makes one step of each run. `continues` is given where a run starts, the run, and the next step.
fn in_groups<'a>(
    desk: &Desk<'_, 'a>,
    steps: Vec<Step<'a>>,
    continues: impl Fn(Expr<'a>, &[Step<'a>], &Step<'a>) -> bool,
) -> Vec<Step<'a>> {
    let (mut runs, mut end): (Vec<(Expr<'a>, Vec<Step<'a>>)>, _) = (Vec::new(), desk.start);
    for step in steps {
        let from = std::mem::replace(&mut end, step.expr);
        match runs.last_mut() {
            Some((start, run)) if continues(*start, run, &step) => run.push(step),
            _ => runs.push((from, vec![step])),
        }
    }
    let as_one = |(from, mut run): (Expr<'a>, Vec<Step<'a>>)| {
        if run.len() == 1 {
            return run.remove(0);
        }
        let is_one_idea = run.iter().all(|step| step.rule.id == run[0].rule.id);
        let rule = if is_one_idea { run[0].rule } else { &ARITHMETIC };
        let mut step = desk.step_between(rule, from, run[run.len() - 1].expr).saying(rule.title);
        let places = grouped(run.iter().map(|step| Some(step.before)));
        let parts: Vec<_> = places.iter().map(|same| run[same[0]].before).collect();
        if rule.weight > Weight::Small
            && parts.iter().map(|part| part.size()).sum::<u32>() <= MOST_QUOTED
        {
            step = step.saying("{0}: {1}").with(rule.title).with(parts);
        } else if !is_one_idea && !parts.iter().all(|part| part.is_constant()) {
            step = step.saying("tidy up");
        }
        // How a formula is filled in is shown only where it is used alone.
        run.iter_mut()
            .filter(|step| step.rule.how.is_some())
            .for_each(|step| step.substeps.clear());
        Step { substeps: run, ..step }
    };
    runs.into_iter().map(as_one).collect()
}

/// Whether some sum has its terms in another order, in two trees of one shape.
fn has_terms_moved<'a>(desk: &Desk<'_, 'a>, a: Expr<'a>, b: Expr<'a>) -> bool {
    let order = |sum: Expr<'a>| Vec::from_iter(sum.args().iter().map(|&term| desk.shape(term)));
    let orders: Vec<_> = b.subtrees().filter(|node| node.is(Head::Add)).map(order).collect();
    a.any(|node| node.is(Head::Add) && !orders.contains(&order(node)))
}
