//! Where the chain rule holds for a function that has corners or jumps.

use simplify_expr::{Expr, Exprs, Head, Memo, remove_all, require};
use simplify_facts::Signs;
use simplify_number::Sorting;
use simplify_pass::Context;

use super::chain_rule::ChainRule;
use super::fractions::coefficients;
use super::{boundaries, completed, is_unconditional, line, root};

/// The kinks within a corner or a jump are examined against it, if they are at most so many.
const MOST_EXAMINED_WITHIN: usize = 2;
/// If one kink has more than so many within it, no corner is examined against the function.
const MOST_NESTED: usize = 6;
/// Each kink is examined against all the nodes of the function, up to so many in all.
const MOST_EXAMINED_NODES: usize = 1 << 21;

/// The kinks in one variable, for a derivative at this point.
pub(super) struct Kinks<'k, 'a> {
    cx: &'k Context<'a>,
    variable: Expr<'a>,
    point: Expr<'a>,
    continuous: Memo<Option<()>>,
}

/// What a kink adds to the function around it.
#[derive(Clone, Copy)]
enum Flaw<'a> {
    /// This much of a corner of `abs(u)`.
    Corner { weight: Expr<'a>, u: Expr<'a> },
    /// A jump of this height.
    Jump(Expr<'a>),
}

impl<'k, 'a> Kinks<'k, 'a> {
    pub fn new(variable: Expr<'a>, point: Expr<'a>, cx: &'k Context<'a>) -> Self {
        Self { cx, variable, point, continuous: Memo::default() }
    }

    /// The conditions under which the slope that `rule` has found of `whole` holds at its kinks.
    pub fn conditions(&self, rule: &mut ChainRule<'k, 'a>, whole: Expr<'a>) -> Option<Exprs<'a>> {
        let mut kinks = std::mem::take(&mut rule.kinks);
        kinks.order_by_key(|kink| kink.id());
        kinks.dedup();
        let is_crowded = kinks.iter().filter(|kink| kink.is(Head::Abs)).count() > MOST_NESTED
            && (kinks.len() * whole.graph_size() > MOST_EXAMINED_NODES
                || kinks.iter().rev().any(|kink| self.count_within(kink.arg(0)) > MOST_NESTED));
        // What this one needs, the branches have stated for themselves.
        let mut within_branches = ChainRule::new(self.variable, self.cx);
        let condition = |&kink: &Expr<'a>| {
            let is_in_branch = !rule.has_met(kink);
            let condition = match is_crowded && kink.is(Head::Abs) {
                true => self.flat_at(kink, if is_in_branch { &mut within_branches } else { rule }),
                false => self.smooth_at(kink, whole),
            }?;
            Some(match is_in_branch && !condition.is(Head::True) {
                true => {
                    self.where_reached(whole, [kink, self.cx.reduce(condition)], &Memo::default())
                }
                false => condition,
            })
        };
        kinks.iter().map(condition).collect()
    }

    /// The condition of a kink, asked only where `u` takes a branch that has the kink.
    fn where_reached(&self, u: Expr<'a>, pair: [Expr<'a>; 2], done: &Memo<Expr<'a>>) -> Expr<'a> {
        let (cx, [kink, condition], u) = (self.cx, pair, u.scope().0);
        if u == kink || u.height() <= kink.height() {
            return if u == kink { condition } else { cx.truth(true) };
        }
        done.get_or(u, || {
            let step = if u.is(Head::Piecewise) { 2 } else { 1 };
            let mut parts = Exprs::from_slice(u.args());
            for part in parts.iter_mut().step_by(step) {
                *part = self.where_reached(*part, pair, done);
            }
            if u.is(Head::Piecewise) && !parts.iter().step_by(2).all(|part| part.is(Head::True)) {
                return cx.node(Head::Piecewise, &parts);
            }
            let own = parts.into_iter().step_by(step).filter(|part| !part.is(Head::True));
            own.reduce(|a, b| if a == b { a } else { cx.node(Head::And, &[a, b]) })
                .unwrap_or(cx.truth(true))
        })
    }

    fn count_within(&self, u: Expr<'a>) -> usize {
        let mut rule = ChainRule::new(self.variable, self.cx);
        rule.of(u).map_or(0, |_| rule.kinks.len())
    }

    /// `abs(u)` is smooth at a zero where `u` is flat. This is to be asked of every corner within
    /// `u` as well, so that its slope by the rule is right.
    fn flat_at(&self, corner: Expr<'a>, rule: &mut ChainRule<'_, 'a>) -> Option<Expr<'a>> {
        let (cx, u) = (self.cx, corner.operand_of(Head::Abs)?);
        let elsewhere = cx.node(Head::NotEqual, &[u, cx.int(0)]);
        Some(cx.node(Head::Or, &[elsewhere, self.is_zero(rule.of(u)?)]))
    }

    /// The condition that the corner or jump of `kink` is elsewhere, or that `whole` smooths it.
    fn smooth_at(&self, kink: Expr<'a>, whole: Expr<'a>) -> Option<Expr<'a>> {
        // The chain rule does not look into tests, whose sides may leap past each other.
        if kink.is(Head::Piecewise) {
            let tests = boundaries::comparisons(kink, self.variable)?;
            if tests.is_empty() {
                return Some(self.cx.truth(true));
            }
            for &side in tests.iter().flat_map(|test| test.args()) {
                self.continuous.get_or(side, || self.continuity(side))?;
            }
        }
        let (cx, u) = (self.cx, kink.arg(0));
        // How much of the kink reaches the whole. It tells nothing of a jump that it takes part
        // in, or that sets off another.
        let mut above = ChainRule::new(kink, cx);
        let weight = above.of(whole);
        let jump = |height| {
            require(!above.kinks.iter().any(|&outer| may_jump_with(outer, kink)))?;
            Some(Flaw::Jump(cx.mul(weight.filter(|weight| !weight.mentions(kink))?, height)))
        };
        let step = || jump(cx.int(1)).unwrap_or(Flaw::Jump(cx.int(1)));
        match (kink.head(), kink.args()) {
            (Head::Abs, _) => Some(self.off_zero(u, Flaw::Corner { weight: weight?, u })),
            (Head::Sign, _) => self.off_step(u, step()),
            (Head::Floor | Head::Round, _) => {
                let places = kink.args().get(1).map_or(cx.int(1), |&n| cx.pow(cx.int(10), n));
                let offset = if kink.is(Head::Round) { cx.ratio(1, 2) } else { cx.int(0) };
                let level = cx.add(cx.mul(u, places), offset);
                let between = cx.node(Head::Not, &[cx.node(Head::IsInteger, &[level])]);
                let Some([slope, _]) = line(level, self.variable, cx) else {
                    return self.if_proven(between);
                };
                let flat = self.vanishing(step()).map_or(cx.truth(false), |(_, flat)| flat);
                Some(cx.node(Head::Or, &[between, self.is_zero(slope), flat]))
            }
            (_, &[a, test, b])
                if matches!(
                    test.head(),
                    Head::Less | Head::LessEq | Head::Greater | Head::GreaterEq
                ) && test.mentions(self.variable)
                    && is_unconditional(a, cx)
                    && is_unconditional(b, cx)
                    && let Some(jump) = jump(cx.sub(a, b)) =>
            {
                self.off_step(cx.sub(test.arg(0), test.arg(1)), jump)
            }
            _ => {
                let comparisons = boundaries::comparisons(kink, self.variable)?;
                let is_off = |test: &Expr<'a>| {
                    self.if_proven(cx.node(Head::NotEqual, test.args())).is_some()
                };
                match comparisons.iter().all(is_off) {
                    true => Some(cx.truth(true)),
                    false => boundaries::smoothness(whole, &comparisons, self.variable, cx),
                }
            }
        }
    }

    /// `None` unless `u` is known not to jump at the point, if it has a value there.
    fn continuity(&self, u: Expr<'a>) -> Option<()> {
        let mut rule = ChainRule::new(self.variable, self.cx);
        rule.of(u)?;
        for &step in rule.kinks.iter().filter(|kink| !kink.is(Head::Abs)) {
            rule.needs.push(self.smooth_at(step, u)?);
        }
        remove_all(&mut rule.needs, &self.cx.needs(u));
        rule.needs.iter().try_for_each(|&need| self.if_proven(need).map(drop))
    }

    /// The size of a flaw, and a condition under which it leaves no trace in the slope. At a kink
    /// of its own, the chain rule may give a slope of 0 to what has none.
    fn vanishing(&self, flaw: Flaw<'a>) -> Option<(Expr<'a>, Expr<'a>)> {
        let (cx, Flaw::Corner { u, .. } | Flaw::Jump(u)) = (self.cx, flaw);
        let mut rule = ChainRule::new(self.variable, cx);
        let (slope, kinks) = (rule.of(u)?, std::mem::take(&mut rule.kinks));
        let each = kinks.iter().map(|&kink| match kinks.len() <= MOST_EXAMINED_WITHIN {
            true => self.smooth_at(kink, u),
            false => self.flat_at(kink, &mut rule),
        });
        let each = each.collect::<Option<Exprs>>()?;
        let is_smooth = (!each.is_empty()).then(|| cx.sorted(Head::And, &each));
        let (size, more) = match flaw {
            Flaw::Corner { weight, .. } => {
                let or_unseen = |smooth| cx.node(Head::Or, &[self.is_zero(weight), smooth]);
                (cx.mul(weight, slope), [None, is_smooth.map(or_unseen)])
            }
            Flaw::Jump(height) => (height, [Some(self.is_zero(slope)), is_smooth]),
        };
        let all: Exprs = more.into_iter().flatten().chain([self.is_zero(size)]).collect();
        Some((size, cx.sorted(Head::And, &all)))
    }

    /// `true` if the condition is known to hold at the point.
    fn if_proven(&self, condition: Expr<'a>) -> Option<Expr<'a>> {
        Some(self.at(condition, self.point)).filter(|holds| holds.is(Head::True))
    }

    fn at(&self, u: Expr<'a>, point: Expr<'a>) -> Expr<'a> {
        completed(self.cx.substitute(u, self.variable, point), self.cx)
    }

    fn is_zero(&self, u: Expr<'a>) -> Expr<'a> {
        self.cx.node(Head::Equal, &[u, self.cx.int(0)])
    }

    /// As [`Self::off_zero`], for a step: there is none where `u` is zero all around.
    fn off_step(&self, u: Expr<'a>, jump: Flaw<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        if let Some([slope, _]) = line(u, self.variable, cx) {
            return Some(cx.node(Head::Or, &[self.off_zero(u, jump), self.is_zero(slope)]));
        }
        // The zeros of a rational function of the variable alone are isolated.
        let mut is_rational = true;
        u.walk(|node| {
            is_rational &= node.is_arithmetic() || node == self.variable || node.is_constant();
            node.is_arithmetic()
        });
        // So are those of a polynomial in it that no value of its parameters makes 0.
        let is_never_zero = |all: Exprs<'a>| all.iter().any(|&c| cx.is(c, Signs::NONZERO));
        match is_rational
            || coefficients(u, self.variable, cx).is_some_and(is_never_zero)
            || u.args() == [self.variable] && matches!(u.head(), Head::SinRad | Head::CosRad)
        {
            true => Some(self.off_zero(u, jump)),
            false => self.if_proven(cx.node(Head::NotEqual, &[u, cx.int(0)])),
        }
    }

    /// `u != 0`, or else the flaw vanishes.
    fn off_zero(&self, u: Expr<'a>, flaw: Flaw<'a>) -> Expr<'a> {
        let (cx, elsewhere) = (self.cx, self.cx.node(Head::NotEqual, &[u, self.cx.int(0)]));
        let Some((size, flat)) = self.vanishing(flaw) else { return elsewhere };
        let flat = match root(u, self.variable, cx).map(|root| self.at(flat, root)) {
            Some(there) if there.is_no_value() => return elsewhere,
            Some(there) if !there.is(Head::Where) => there,
            _ if self.never_vanish_together(u, size) => return elsewhere,
            _ => flat,
        };
        cx.node(Head::Or, &[elsewhere, flat])
    }

    fn never_vanish_together(&self, u: Expr<'a>, jump: Expr<'a>) -> bool {
        let cx = self.cx;
        let is_apart = |factor: &Expr<'a>| {
            let heads = [u.head(), factor.head()];
            let is_other_wave =
                matches!(heads, [Head::SinRad, Head::CosRad] | [Head::CosRad, Head::SinRad]);
            cx.is(*factor, Signs::NONZERO)
                || is_other_wave && u.args() == factor.args()
                || root(factor.base(), self.variable, cx)
                    .is_some_and(|root| cx.is(self.at(u, root), Signs::NONZERO))
        };
        jump.operands(Head::Product).iter().all(is_apart)
    }
}

/// Whether `outer` is a step, or a choice of branches, that depends on `inner`.
fn may_jump_with<'a>(outer: Expr<'a>, inner: Expr<'a>) -> bool {
    match outer.head() {
        Head::Abs => false,
        Head::Piecewise => outer.args().iter().skip(1).step_by(2).any(|test| test.mentions(inner)),
        _ => true,
    }
}
