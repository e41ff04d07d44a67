//! `piecewise`: dead branches go, equal ones merge, and each knows the tests that lead to it.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_pass::Context;

use super::{completed, is_unconditional, pruned};

/// A branch knows that so many of the tests before it have failed.
const MOST_REMEMBERED: usize = 16;

/// A value and its test, which is `true` for the branch that is taken otherwise.
type Branch<'a> = [Expr<'a>; 2];

/// The branches, with those of a `piecewise` in the last place among them.
fn branches<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Vec<Branch<'a>> {
    let chained = simplify_expr::chained_branches(args);
    let (pairs, otherwise) = chained.as_chunks::<2>();
    pairs.iter().copied().chain(otherwise.iter().map(|&value| [value, cx.truth(true)])).collect()
}

/// Calls `visit` on each branch that can be reached, completed under the tests that lead to it.
fn for_each_live<'a>(
    all: &[Branch<'a>],
    cx: &Context<'a>,
    mut visit: impl FnMut(Branch<'a>, &[Expr<'a>]),
) {
    let mut failed = Exprs::new();
    for (place, &[value, test]) in all.iter().enumerate() {
        let mut facts = Exprs::from_slice(&failed[failed.len().saturating_sub(MOST_REMEMBERED)..]);
        let scope = match place {
            0 => test,
            _ => cx.assuming(&facts, || pruned(completed(test, cx), cx)),
        };
        let test = scope.scope().0;
        if test.is_no_value() {
            return visit([test, cx.truth(true)], &facts);
        }
        if scope.is(Head::False) || !cx.afford(facts.len() + 1) {
            continue;
        }
        facts.extend(
            test.operands(Head::And).iter().copied().filter(|fact| !fact.args().is_empty()),
        );
        let value = match *test.args() {
            [x, at] if test.is(Head::Equal) && x.is(Head::Variable) => {
                cx.substitute(cx.with_needs(value), x, at)
            }
            _ => value,
        };
        visit([cx.assuming(&facts, || completed(value, cx)), scope], &facts);
        if test.is(Head::True) {
            return;
        }
        failed.extend_from_slice(cx.unary(Head::Not, test).operands(Head::And));
    }
}

/// The first test is reduced, and has no conditions.
pub(super) fn reduce<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    // Equal values merge first: under their own tests, they might reduce to different ones.
    let mut written = branches(args, cx);
    merge_neighbours(&mut written, cx);
    if let Some([_, test]) = written.first_mut() {
        *test = cx.reduce(*test);
    }
    let (mut live, mut first) = (Vec::new(), None);
    for_each_live(&written, cx, |[value, test], facts| {
        first.get_or_insert([value, test]);
        live.push([cx.assuming(facts, || pruned(value, cx)), test]);
    });
    let count = live.len();
    merge_neighbours(&mut live, cx);
    while live.len() > 1 && live.pop_if(|[value, _]| value.is_no_value()).is_some() {}
    match (&live[..], first) {
        ([], _) | (_, None) => cx.constant(Head::Undef),
        (&[[_, test]], Some([value, _])) if count == 1 && test.is(Head::True) => value,
        (&[[value, test]], _) => completed(cx.scoped(value, &[test]), cx),
        (&[first, [otherwise, last]], _)
            if last.is(Head::True)
                && let Some(one) = as_one(first, otherwise, cx) =>
        {
            cx.fired("join-branches", completed(one, cx))
        }
        _ => {
            let node = to_expr(&live, cx);
            // A test that has become the first gives up its conditions.
            if live[0][1].is(Head::Where) { cx.reduce(node) } else { node }
        }
    }
}

fn to_expr<'a>(all: &[Branch<'a>], cx: &Context<'a>) -> Expr<'a> {
    let args = all.as_flattened();
    let has_otherwise = args.last().is_some_and(|test| test.is(Head::True));
    cx.node(Head::Piecewise, &args[..args.len() - usize::from(has_otherwise)])
}

/// Neighbours with one value become one branch, if their tests have a value everywhere.
fn merge_neighbours<'a>(all: &mut Vec<Branch<'a>>, cx: &Context<'a>) {
    all.dedup_by(|[value, test], [earlier_value, earlier_test]| {
        let merges = value == earlier_value
            && is_unconditional(*test, cx)
            && is_unconditional(*earlier_test, cx);
        if merges {
            *earlier_test = cx.reduce(cx.node(Head::Or, &[*earlier_test, *test]));
        }
        merges
    });
}

/// A `piecewise` of reduced operands, with equal neighbours merged. It brings up no condition.
pub(crate) fn without_repeats<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let mut all = branches(args, cx);
    // The search may have decided a test.
    all.retain(|[_, test]| !test.is(Head::False));
    all.truncate(
        all.iter().position(|[_, test]| test.is(Head::True)).map_or(all.len(), |taken| taken + 1),
    );
    merge_neighbours(&mut all, cx);
    match all[..] {
        [] => cx.constant(Head::Undef),
        [[value, test]] if test.is(Head::True) && !value.is(Head::Where) => value,
        _ => to_expr(&all, cx),
    }
}

/// One unreduced formula for a branch and the one that is taken otherwise.
fn as_one<'a>(
    [value, test]: Branch<'a>,
    otherwise: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    match [value.head(), otherwise.head()] {
        [Head::True, Head::False] => return Some(test),
        [Head::False, Head::True] => return Some(cx.node(Head::Not, &[test])),
        [Head::True, _] if is_unconditional(test, cx) && is_unconditional(otherwise, cx) => {
            return Some(cx.node(Head::Or, &[test, otherwise]));
        }
        [_, Head::True] if is_unconditional(test, cx) && is_unconditional(value, cx) => {
            return Some(cx.node(Head::Or, &[cx.node(Head::Not, &[test]), value]));
        }
        _ => {}
    }
    let &[subject, limit] = test.args() else { return None };
    require(test.head().is_comparison() && !test.has(Kinds::INFINITE) && cx.is_total(test))?;
    // The general value may cover the one point of the other branch as well.
    let covering = |general: Expr<'a>, special: Expr<'a>| {
        let at_point = |u| completed(cx.substitute(cx.with_needs(u), subject, limit), cx);
        (subject.is(Head::Variable) && at_point(general) == at_point(special)).then_some(general)
    };
    match test.head() {
        Head::Equal => covering(otherwise, value),
        Head::NotEqual => covering(value, otherwise),
        // `piecewise(c*u, u > 0, -c*u) = c*abs(u)`.
        head => {
            let is_plain = |u: Expr<'a>| {
                !u.has(Kinds::WHERE | Kinds::NO_VALUE | Kinds::INFINITE | Kinds::LOGIC)
            };
            require(is_plain(value) && is_plain(otherwise) && cx.add(value, otherwise).is_zero())?;
            let gap = cx.sub(subject, limit);
            let above =
                if matches!(head, Head::Greater | Head::GreaterEq) { value } else { otherwise };
            let scale = cx.div(above, gap);
            cx.is_total(scale).then(|| cx.mul(scale, cx.unary(Head::Abs, gap)))
        }
    }
}

/// Where a reduced `piecewise` has a value, if conditions that always have one can say so.
pub(super) fn domain<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (mut live, mut is_stated) = (Vec::new(), true);
    for_each_live(&branches(args, cx), cx, |[value, test], _| {
        let (value, conditions) = value.scope();
        let is_total = |&u: &Expr<'a>| !u.is(Head::Where) && cx.is_total(u);
        is_stated &= !value.has(Kinds::INFINITE) || crate::infinity::sign(value).is_some();
        is_stated &= conditions.iter().all(is_total) && is_total(&test);
        live.push((if value.is_no_value() { None } else { Some(conditions) }, test));
    });
    require(is_stated)?;
    let (or, and) = (|p, q| cx.apply(Head::Or, &[p, q]), |p, q| cx.apply(Head::And, &[p, q]));
    Some(live.iter().rfold(cx.truth(false), |later, &(conditions, test)| {
        let own = conditions.map_or(cx.truth(false), |all| cx.apply(Head::And, all));
        let passed = cx.unary(Head::Not, test);
        match (own.head(), later.head()) {
            (Head::True, _) => or(test, later),
            (_, Head::True) => or(passed, own),
            _ => or(and(test, own), and(passed, later)),
        }
    }))
}
