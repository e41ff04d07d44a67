//! The shortest way from the input to the answer, among the routes of all plans from both.

use rustc_hash::FxHashMap;
use simplify_expr::Expr;

use crate::desk::Desk;
use crate::plans::{Ways, plans};
use crate::route::Router;
use crate::rule::Weight;
use crate::step::{Chain, Step};
use crate::{backward, jump};

/// A route that ends in the answer within this cost is not worth bettering.
const LOW_COST: usize = 12;

/// How much a step asks of its reader.
fn cost(step: &Step<'_>) -> usize {
    let own = match step.rule.weight {
        _ if step.has_jump() => 100,
        Weight::Trivial => 0,
        Weight::Small => 1,
        Weight::Routine => 2,
        Weight::Large => 3,
    };
    own + step.after.size() as usize / 16
}

/// Each expression on a route, with the steps that lead to it and their cost.
fn stops<'s, 'a>(
    start: Expr<'a>,
    steps: &'s [Step<'a>],
) -> impl Iterator<Item = (Expr<'a>, &'s [Step<'a>], usize)> {
    let later = steps.iter().enumerate().scan(0, |total, (place, step)| {
        *total += cost(step);
        Some((step.expr, &steps[..=place], *total))
    });
    [(start, &steps[..0], 0)].into_iter().chain(later)
}

pub(crate) fn steps<'a>(desk: &Desk<'_, 'a>) -> Vec<Step<'a>> {
    let (mut forward, mut from_goal) = (Vec::new(), Vec::new());
    for plan in plans(desk.mentioned) {
        let direct = (plan | Ways::SHORTCUTS, Router::new(desk).keeping_parts_of(desk.goal));
        for (ways, router) in [direct, (plan, Router::new(desk))] {
            desk.ways.set(ways);
            let chain = router.route(desk.start, Some(desk.goal));
            let total: usize = chain.steps.iter().map(cost).sum();
            let is_good = total <= LOW_COST || forward.len() < 2 && !has_jump(&chain);
            if desk.are_alike(chain.end, desk.goal) && is_good {
                return chain.steps;
            }
            forward.push(chain);
        }
        from_goal.push(Router::new(desk).route(desk.goal, None));
    }
    match meeting(desk, &forward, &from_goal) {
        Some([there, back]) => backward::joined(desk, there, back),
        None => jump::from_nearest(desk, &forward),
    }
}

fn has_jump(chain: &Chain<'_>) -> bool {
    chain.steps.iter().any(Step::has_jump)
}

/// The steps from each end to the cheapest shape that both reach.
fn meeting<'s, 'a>(
    desk: &Desk<'_, 'a>,
    forward: &'s [Chain<'a>],
    from_goal: &'s [Chain<'a>],
) -> Option<[&'s [Step<'a>]; 2]> {
    let mut ways_back: FxHashMap<_, (&[Step<'a>], usize)> = FxHashMap::default();
    for (expr, steps, cost) in from_goal.iter().flat_map(|chain| stops(desk.goal, &chain.steps)) {
        let cost = cost + 3 * steps.iter().filter(|step| backward::has_no_name(step)).count();
        let known = ways_back.entry(desk.shape(expr)).or_insert((steps, cost));
        if cost < known.1 {
            *known = (steps, cost);
        }
    }
    let all = forward.iter().flat_map(|chain| stops(desk.start, &chain.steps));
    let meetings = all.filter_map(|(expr, there, cost)| {
        let &(back, cost_back) = ways_back.get(&desk.shape(expr))?;
        // A step backwards is harder to see coming.
        Some((2 * cost + 3 * cost_back, [there, back]))
    });
    meetings.min_by_key(|(cost, _)| *cost).map(|(_, steps)| steps)
}
