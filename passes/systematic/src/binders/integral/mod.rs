//! `int`: the integral from one real bound to another.
//!
//! The body may lack a value at isolated points, as long as the integral converges there. An integral
//! that has no closed form here stays, and the `approximation` pass may give it its digits.

mod antiderivative;

use simplify_algebra::forms;
use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require};
use simplify_pass::Context;

use super::chain_rule::ChainRule;
use super::taylor::{self, Expansion};
use super::{completed, line, pruned, root};

/// A body with more corners in its range is not taken piece by piece.
const MOST_CORNERS: usize = 64;

struct Integral<'i, 'a> {
    cx: &'i Context<'a>,
    variable: Expr<'a>,
    ends: [Expr<'a>; 2],
}

/// The bounds are reduced, and have no conditions.
pub(super) fn reduce<'a>(binder: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let integral = Integral::of(binder, cx);
    let body = completed(binder.arg(0), cx);
    if body.is_no_value() {
        return body;
    }
    let (value, conditions) = body.scope();
    let (own, mut outer): (Exprs, Exprs) =
        conditions.iter().copied().partition(|u| u.mentions(integral.variable));
    outer.push(integral.are_ends_real());
    let Some(outer) = cx.settle(&outer) else { return cx.constant(Head::Undef) };
    match cx.assuming(&outer, || integral.carry_out(value, &own)) {
        Ok(value) => cx.fired("integrate", cx.reduce(cx.scoped(value, &outer))),
        Err(body) => {
            let (value, own) = body.scope();
            let kept = conditions.iter().filter(|u| !u.mentions(integral.variable)).chain(own);
            let body = pruned(cx.scoped(value, &kept.copied().collect::<Exprs>()), cx);
            cx.with_args(binder, &[&[body], &binder.args()[1..]].concat())
        }
    }
}

/// The condition under which a reduced integral has a value, if its body is plainly bounded.
pub(super) fn domain<'a>(binder: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let integral = Integral::of(binder, cx);
    require(integral.is_bounded(binder.arg(0)))?;
    Some(cx.reduce(integral.are_ends_real()))
}

/// Leibniz's rule, unreduced, given the `slopes` of the bounds.
pub(super) fn derivative<'a>(
    binder: Expr<'a>,
    slopes: [Expr<'a>; 2],
    by: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let (integral, body) = (Integral::of(binder, cx), binder.arg(0));
    let may_jump = |node: Expr<'a>| {
        let head = node.head();
        (head.definition().is_discrete
            || head.kinds().contains(Kinds::BINDER) && head != Head::INTEGRAL
            || matches!(head, Head::Sign | Head::Floor | Head::ArgRad | Head::LibraryRad(_)))
            && (node.mentions(integral.variable) || node.mentions(by))
    };
    require(!body.any(may_jump))?;
    let mut terms = Exprs::new();
    for (end, slope) in integral.ends.into_iter().zip([cx.neg(slopes[0]), slopes[1]]) {
        if !slope.is_zero() {
            terms.push(
                cx.node(Head::Product, &[slope, cx.substitute(body, integral.variable, end)]),
            );
        }
    }
    if body.mentions(by) {
        let mut rule = ChainRule::new(by, cx);
        let slope = rule.of(body.scope().0).filter(|_| rule.kinks.is_empty())?;
        let slope = cx.scoped(slope, &rule.needs);
        require(integral.is_bounded(body) && integral.is_bounded(slope))?;
        terms.push(cx.with_args(binder, &[&[slope], &binder.args()[1..]].concat()));
    }
    Some(cx.node(Head::Sum, &terms))
}

impl<'i, 'a> Integral<'i, 'a> {
    fn of(binder: Expr<'a>, cx: &'i Context<'a>) -> Self {
        Self { cx, variable: binder.arg(1), ends: [binder.arg(2), binder.arg(3)] }
    }

    fn are_ends_real(&self) -> Expr<'a> {
        let finite = self.ends.iter().filter(|&&end| crate::infinity::sign(end).is_none());
        let each: Exprs = finite.map(|&end| self.cx.node(Head::IsReal, &[end])).collect();
        self.cx.apply(Head::And, &each.iter().map(|&u| self.cx.reduce(u)).collect::<Exprs>())
    }

    fn holds(&self, head: Head, a: Expr<'a>, b: Expr<'a>) -> bool {
        self.cx.apply(head, &[a, b]).is(Head::True)
    }

    /// The lower end and the upper, if they compare so in either order.
    fn ordered(&self, head: Head) -> Option<[Expr<'a>; 2]> {
        let [a, b] = self.ends;
        [[a, b], [b, a]].into_iter().find(|&[low, high]| self.holds(head, low, high))
    }

    /// Runs `work` with the variable known to be between the ends: strictly so, if `is_open` and the
    /// ends differ.
    fn within<R>(&self, is_open: bool, work: impl FnOnce() -> R) -> R {
        let (cx, x) = (self.cx, self.variable);
        let strictly = self.ordered(Head::Less).filter(|_| is_open);
        let heads = match strictly {
            Some(_) => [Head::Greater, Head::Less],
            None => [Head::GreaterEq, Head::LessEq],
        };
        let mut facts = Exprs::new();
        if let Some(ends) = strictly.or_else(|| self.ordered(Head::LessEq)) {
            let sides = heads.into_iter().zip(ends).filter(|(_, end)| !end.has(Kinds::INFINITE));
            facts.extend(sides.map(|(head, end)| cx.apply(head, &[x, end])));
        }
        let signs = cx.known(self.ends[0]).signs | cx.known(self.ends[1]).signs;
        if [Signs::NONNEGATIVE, Signs::NONPOSITIVE].iter().any(|side| side.contains(signs)) {
            facts.extend(Head::comparison_for(signs).map(|head| cx.apply(head, &[x, cx.int(0)])));
        }
        facts.retain(|fact| fact.head().is_comparison());
        cx.assuming(&facts, work)
    }

    /// Whether a body has a value on the whole of a finite range, and no choice can hide a pole.
    fn is_bounded(&self, body: Expr<'a>) -> bool {
        let body = self.within(false, || completed(body, self.cx));
        !self.ends.iter().any(|end| end.has(Kinds::INFINITE))
            && !body.has(Kinds::WHERE | Kinds::NO_VALUE | Kinds::INFINITE)
            && !body.any(|node| node.encloses_scopes() && !node.is(Head::INTEGRAL))
    }

    /// The unreduced value, or else the reduced body. Each condition is on the variable.
    fn carry_out(&self, value: Expr<'a>, conditions: &[Expr<'a>]) -> Result<Expr<'a>, Expr<'a>> {
        let (cx, [a, b]) = (self.cx, self.ends);
        if a == b && !a.has(Kinds::INFINITE) || value.is_zero() && conditions.is_empty() {
            return Ok(cx.int(0));
        }
        let (points, stretches): (Exprs, Exprs) =
            conditions.iter().copied().partition(|&u| self.fails_only_at_points(u));
        let body = self.within(true, || completed(cx.scoped(value, &stretches), cx));
        if body.is_no_value() {
            return self.ordered(Head::Less).map(|_| body).ok_or(cx.scoped(value, conditions));
        }
        let closed = self.within(true, || {
            let of = |body| antiderivative::between(body, self.variable, self.ends, cx);
            let plain = Some(body).filter(|body| !body.is(Head::Where));
            plain.and_then(of).or_else(|| of(self.cancelled(body)?))
        });
        if let Some(closed) = closed.or_else(|| self.of_odd(body)).or_else(|| self.in_pieces(body))
        {
            return Ok(closed);
        }
        let has_gap = || {
            let whole = cx.node(Head::INTEGRAL, &[body, self.variable, a, b]);
            body.is(Head::Where) && simplify_eval::has_gap(whole, cx.meaning(), cx.fuel())
        };
        match points.iter().any(|&u| self.has_pole(body.scope().0, u)) || has_gap() {
            true => Ok(cx.constant(Head::Undef)),
            false => Err(body),
        }
    }

    /// A fraction in lowest terms, if that leaves it no pole in the range.
    fn cancelled(&self, body: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, (value, conditions)) = (self.cx, body.scope());
        require(
            value.has(Kinds::DIVISION) && conditions.iter().all(|&u| self.fails_only_at_points(u)),
        )?;
        let (lowest, _) = forms::lowest_terms(value, cx.budget(), cx).ok()?;
        Some(completed(lowest, cx)).filter(|lowest| !lowest.is(Head::Where))
    }

    /// An odd body has no integral but 0 between opposite ends.
    fn of_odd(&self, body: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, x) = (self.cx, self.variable);
        require(cx.add(self.ends[0], self.ends[1]).is_zero() && self.is_bounded(body))?;
        let mirrored = cx.reduce(cx.substitute(body, x, cx.neg(x)));
        Some(cx.add(body, mirrored)).filter(|sum| sum.is_zero())
    }

    /// The sum of the closed forms on both sides of a corner or a step.
    fn in_pieces(&self, body: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, x, [low, high]) = (self.cx, self.variable, self.ordered(Head::Less)?);
        let corner = |node: Expr<'a>| match (node.head(), node.args()) {
            (Head::Abs | Head::Sign, &[u]) => root(u, x, cx),
            (Head::Min | Head::Max, &[u, v]) => root(cx.sub(u, v), x, cx),
            (head, &[u, v]) if head.is_comparison() => root(cx.sub(u, v), x, cx),
            _ => None,
        };
        let is_inside =
            |&at: &Expr<'a>| self.holds(Head::Less, low, at) && self.holds(Head::Less, at, high);
        let corners: Exprs =
            body.scope().0.subtrees().filter_map(corner).filter(is_inside).collect();
        require(corners.len() <= MOST_CORNERS)?;
        let middle = *corners.get(corners.len() / 2)?;
        let piece = |[a, b]: [Expr<'a>; 2]| {
            let value = cx.reduce(cx.node(Head::INTEGRAL, &[body, x, a, b]));
            (!value.mentions_head(Head::INTEGRAL)).then_some(value)
        };
        Some(cx.node(Head::Sum, &[piece([self.ends[0], middle])?, piece([middle, self.ends[1]])?]))
    }

    /// Whether it is `u != 0` for a `u` whose zeros are isolated.
    fn fails_only_at_points(&self, condition: Expr<'a>) -> bool {
        let (cx, x) = (self.cx, self.variable);
        let (Head::NotEqual, &[left, right]) = (condition.head(), condition.args()) else {
            return false;
        };
        let u = cx.sub(left, right);
        let is_entire = |part: Expr<'a>| {
            use Head::*;
            matches!(part.head(), Sum | Product | Exp | SinRad | CosRad | Sinh | Cosh)
                || !part.mentions(x)
                || taylor::degree(part, x).is_some()
                || part.is(Pow) && part.integer_exponent() > Some(0)
        };
        let is_not_zero = || {
            let lead = Expansion::new(x, cx.int(0), cx).leading(u);
            lead.is_some_and(|(_, lead)| cx.is(lead, Signs::NONZERO))
        };
        line(u, x, cx).is_some_and(|[slope, _]| cx.is(slope, Signs::NONZERO))
            || !u.any(|part| !is_entire(part)) && is_not_zero()
    }

    /// Whether `value` has a pole in the range, where a linear condition `u != 0` fails.
    fn has_pole(&self, value: Expr<'a>, condition: Expr<'a>) -> bool {
        let (cx, x) = (self.cx, self.variable);
        let zero = root(cx.sub(condition.arg(0), condition.arg(1)), x, cx);
        zero.zip(self.ordered(Head::Less)).is_some_and(|(zero, [low, high])| {
            self.holds(Head::LessEq, low, zero)
                && self.holds(Head::LessEq, zero, high)
                && Expansion::new(x, zero, cx).has_pole(value)
        })
    }
}
