//! `diff`: the derivative has a value where the function has one and the rules hold.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use super::chain_rule::ChainRule;
use super::{boundaries, completed, line, pruned, root};

/// A higher derivative is multiplied out, so that its like terms meet, up to so many terms.
const MOST_TERMS: usize = 4000;
/// Each operand of `min` or `max` doubles the formula that stands for it.
const MOST_EXTREME_OPERANDS: usize = 4;
/// Each branch for an exponent has branches for the other exponents.
const MOST_BRANCHES: usize = 4;

/// The point and the order are reduced, and have no conditions.
pub(super) fn reduce<'a>(diff: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let &[body, variable, point, order] = diff.args() else { return diff };
    let body = completed(body, cx);
    let is_unfit =
        cx.unary(Head::IsInteger, order).is(Head::False) || cx.is(order, Signs::NEGATIVE);
    if body.is_no_value() {
        return body;
    }
    if is_unfit || crate::infinity::sign(body.scope().0).is_some() && !order.is_zero() {
        return cx.constant(Head::Undef);
    }
    let derivation = Derivation { cx, variable, point };
    match order.small_integer().and_then(|n| derivation.by_exponents(body, n)) {
        Some(derivative) => cx.fired("differentiate", derivative),
        None => cx.with_args(diff, &[pruned(body, cx), variable, point, order]),
    }
}

/// `u` with `new` in the place of each exponent `old`.
fn with_exponent<'a>(u: Expr<'a>, old: Expr<'a>, new: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.replace(u, Kinds::SYMBOL, |node| match (node.head(), node.args()) {
        (Head::Pow | Head::PowDefined, &[base, exponent]) if exponent == old => {
            Some(cx.node(node.head(), &[with_exponent(base, old, new, cx), new]))
        }
        _ => None,
    })
}

/// Where `u^v` has a value, so has `u^(v + 1)`, which need not be stated.
fn with_lowest_powers<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    let follows = |higher: Expr<'a>| {
        let lower = |v| cx.node(Head::PowDefined, &[higher.arg(0), cx.sub(v, cx.int(1))]);
        higher.is(Head::PowDefined) && conditions.contains(&lower(higher.arg(1)))
    };
    cx.scoped(value, &conditions.iter().copied().filter(|&u| !follows(u)).collect::<Exprs>())
}

struct Derivation<'d, 'a> {
    cx: &'d Context<'a>,
    variable: Expr<'a>,
    point: Expr<'a>,
}

impl<'a> Derivation<'_, 'a> {
    fn at_point(&self, u: Expr<'a>) -> Expr<'a> {
        self.cx.reduce(self.cx.substitute(u, self.variable, self.point))
    }

    /// The derivative at the point. The power rule gives `u^v` no derivative at `u = 0` where `v`
    /// is a whole number up to the order, so each such exponent is a branch of its own.
    fn by_exponents(&self, body: Expr<'a>, order: i64) -> Option<Expr<'a>> {
        let cx = self.cx;
        let general = self.at_point(self.repeated(body, order)?);
        let mut branches = Exprs::new();
        for [exponent, whole] in self.whole_exponents(body, order) {
            let test = cx.apply(Head::Equal, &[exponent, whole]);
            let special = cx.assuming(&[test], || {
                self.by_exponents(cx.reduce(with_exponent(body, exponent, whole, cx)), order)
            })?;
            branches.extend([special, test]);
        }
        if branches.is_empty() {
            return Some(general);
        }
        branches.push(with_lowest_powers(general, cx));
        let cases = cx.node(Head::Piecewise, &branches);
        Some(cx.reduce(cx.scoped(cases, &cx.needs(cases))))
    }

    /// Each symbolic exponent of a base that may be 0, with each value from 1 to `order` that it
    /// may have. None, if they are too many.
    fn whole_exponents(&self, body: Expr<'a>, order: i64) -> Vec<[Expr<'a>; 2]> {
        let (cx, (value, conditions), mut found) = (self.cx, body.scope(), Vec::new());
        let may_vanish = |base| {
            !cx.assuming(conditions, || cx.is(base, Signs::NONZERO))
                && !cx.is(self.at_point(base), Signs::NONZERO)
        };
        value.walk(|node| {
            if let (Head::Pow, &[base, exponent]) = (node.head(), node.args())
                && !exponent.is_constant()
                && !exponent.mentions(self.variable)
                && base.mentions(self.variable)
                && found.len() <= MOST_BRANCHES
                && may_vanish(base)
            {
                for whole in (1..=order).take(MOST_BRANCHES + 1).map(|n| cx.int(n)) {
                    let is_excluded = cx.apply(Head::Equal, &[exponent, whole]).is(Head::False);
                    if !is_excluded && !found.contains(&[exponent, whole]) {
                        found.push([exponent, whole]);
                    }
                }
            }
            !node.encloses_scopes() && !node.is(Head::Row)
        });
        if found.len() > MOST_BRANCHES { Vec::new() } else { found }
    }

    /// Whole cycles, as of `sin` or 0, are skipped.
    fn repeated(&self, mut scope: Expr<'a>, mut left: i64) -> Option<Expr<'a>> {
        let (mut seen, expands) = (FxHashMap::default(), left > 2);
        while left > 0 && !scope.is_no_value() {
            if let Some(earlier) = seen.insert(scope, left) {
                left %= earlier - left;
                seen.clear();
                continue;
            }
            scope = self.once(scope, expands)?;
            let bits =
                scope.scope().0.terms().iter().map(|term| term.coefficient().bits()).sum::<u64>();
            require(self.cx.afford(16 + 4 * scope.shared_size() + bits as usize / 16))?;
            left -= 1;
        }
        Some(scope)
    }

    fn once(&self, scope: Expr<'a>, expands: bool) -> Option<Expr<'a>> {
        let (cx, (value, conditions)) = (self.cx, scope.scope());
        // A function on isolated points has no derivative that a formula gives.
        let isolates = |u: &Expr<'a>| {
            matches!(u.head(), Head::Equal | Head::IsInteger) && u.mentions(self.variable)
        };
        require(!value.has(Kinds::INFINITE) && !conditions.iter().any(isolates))?;
        let derivative = cx.assuming(conditions, || {
            let value = self.opened(value);
            let mut rule = ChainRule::new(self.variable, cx);
            let mut derivative = rule.of(value)?;
            if expands {
                derivative = cx.expand(derivative, MOST_TERMS).unwrap_or(derivative);
            }
            // Whether a corner is smoothed is asked of one entry at a time.
            require(rule.kinks.is_empty() || !value.is(Head::Row))?;
            for &kink in &rule.kinks {
                rule.needs.push(self.smooth_at(kink, value)?);
            }
            Some(cx.scoped(derivative, &[conditions, &rule.needs].concat()))
        })?;
        Some(cx.reduce(derivative))
    }

    /// `max(a, b) = (a + b + abs(a - b))/2`, and `min` with a minus. A function of the library
    /// that has no derivative of its own is written by its `split` rules.
    fn opened(&self, u: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let opened = cx.replace(u, Kinds::FUNCTION, |node| {
            let side = match node.head() {
                _ if node.encloses_scopes() => return Some(node),
                Head::Max => 1,
                Head::Min => -1,
                Head::Library(_) if self.lacks_derivative(node) => {
                    let call = cx.map_reduced(node, |arg| self.opened(arg));
                    return Some(cx.split_by_rules(call, &[call]));
                }
                _ => return None,
            };
            require(node.args().len() <= MOST_EXTREME_OPERANDS && node.mentions(self.variable))?;
            node.args().iter().map(|&arg| self.opened(arg)).reduce(|a, b| {
                let gap = cx.scale(cx.unary(Head::Abs, cx.sub(a, b)), side.into());
                cx.scale(cx.sum([a, b, gap]), Rational::HALF)
            })
        });
        if opened == u { u } else { cx.reduce(opened) }
    }

    fn lacks_derivative(&self, call: Expr<'a>) -> bool {
        let varies = |(place, arg): (usize, &Expr<'a>)| {
            arg.mentions(self.variable) && self.cx.partial_derivative(call, place).is_none()
        };
        call.args().iter().enumerate().any(varies)
    }

    fn slope(&self, u: Expr<'a>) -> Option<Expr<'a>> {
        ChainRule::new(self.variable, self.cx).of(u)
    }

    /// The condition that the corner or jump of `kink` is elsewhere, or that `whole` smooths it.
    fn smooth_at(&self, kink: Expr<'a>, whole: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, u) = (self.cx, kink.arg(0));
        // How much of the kink reaches the whole. It tells nothing of a jump that it takes part in.
        let weight = ChainRule::new(kink, cx).of(whole);
        let jump = |height| {
            let jump = cx.mul(weight.filter(|weight| !weight.mentions(kink))?, height);
            Some([jump, self.slope(jump)?])
        };
        let sure_jump = [cx.int(1); 2];
        match (kink.head(), kink.args()) {
            (Head::Abs, _) => Some(self.off_zero(u, &[cx.mul(weight?, self.slope(u)?)])),
            (Head::Sign, _) => self.off_step(u, &jump(cx.int(1)).unwrap_or(sure_jump)),
            (Head::Floor | Head::Round, _) => {
                let places = kink.args().get(1).map_or(cx.int(1), |&n| cx.pow(cx.int(10), n));
                let offset = if kink.is(Head::Round) { cx.ratio(1, 2) } else { cx.int(0) };
                let step = cx.add(cx.mul(u, places), offset);
                let between = cx.node(Head::Not, &[cx.node(Head::IsInteger, &[step])]);
                let Some([slope, _]) = line(step, self.variable, cx) else {
                    return self.if_proven(between);
                };
                let flat = self.all_zero(&jump(cx.int(1)).unwrap_or(sure_jump));
                Some(cx.node(Head::Or, &[between, self.all_zero(&[slope]), flat]))
            }
            (_, &[a, test, b])
                if matches!(
                    test.head(),
                    Head::Less | Head::LessEq | Head::Greater | Head::GreaterEq
                ) && test.mentions(self.variable)
                    && self.are_total([a, b])
                    && let Some(jump) = jump(cx.sub(a, b)) =>
            {
                self.off_step(cx.sub(test.arg(0), test.arg(1)), &jump)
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

    fn are_total(&self, values: [Expr<'a>; 2]) -> bool {
        values.iter().all(|&u| !u.has(Kinds::WHERE | Kinds::NO_VALUE) && self.cx.is_total(u))
    }

    /// `true` if the condition is known to hold at the point.
    fn if_proven(&self, condition: Expr<'a>) -> Option<Expr<'a>> {
        Some(self.at(condition, self.point)).filter(|holds| holds.is(Head::True))
    }

    fn at(&self, u: Expr<'a>, point: Expr<'a>) -> Expr<'a> {
        completed(self.cx.substitute(u, self.variable, point), self.cx)
    }

    fn all_zero(&self, parts: &[Expr<'a>]) -> Expr<'a> {
        let cx = self.cx;
        let each: Exprs =
            parts.iter().map(|&part| cx.node(Head::Equal, &[part, cx.int(0)])).collect();
        cx.sorted(Head::And, &each)
    }

    /// As [`Self::off_zero`], for a step: there is none where `u` is zero all around.
    fn off_step(&self, u: Expr<'a>, jumps: &[Expr<'a>]) -> Option<Expr<'a>> {
        let cx = self.cx;
        if let Some([slope, _]) = line(u, self.variable, cx) {
            return Some(cx.node(Head::Or, &[self.off_zero(u, jumps), self.all_zero(&[slope])]));
        }
        // The zeros of a rational function of the variable alone are isolated.
        let mut is_rational = true;
        u.walk(|node| {
            is_rational &= node.is_arithmetic() || node == self.variable || node.is_constant();
            node.is_arithmetic()
        });
        match is_rational
            || u.args() == [self.variable] && matches!(u.head(), Head::SinRad | Head::CosRad)
        {
            true => Some(self.off_zero(u, jumps)),
            false => self.if_proven(cx.node(Head::NotEqual, &[u, cx.int(0)])),
        }
    }

    /// `u != 0`, or else every one of `jumps` is zero.
    fn off_zero(&self, u: Expr<'a>, jumps: &[Expr<'a>]) -> Expr<'a> {
        let cx = self.cx;
        let (elsewhere, flat) = (cx.node(Head::NotEqual, &[u, cx.int(0)]), self.all_zero(jumps));
        let flat = match root(u, self.variable, cx).map(|root| self.at(flat, root)) {
            Some(there) if there.is_no_value() => return elsewhere,
            Some(there) if !there.is(Head::Where) => there,
            _ if self.never_vanish_together(u, jumps[0]) => return elsewhere,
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
