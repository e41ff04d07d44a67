//! `diff`: the derivative has a value where the function has one and the rules hold.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use super::chain_rule::ChainRule;
use super::kinks::Kinks;
use super::{completed, innermost_first, pruned};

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

/// As the pass reduces its input, so that a long chain of `piecewise` is worked on once.
fn reduced<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_chain = u.shared_size() < u.size() as usize && cx.has_no_facts();
    cx.reduce(if is_chain { innermost_first(u, &Memo::default(), cx).0 } else { u })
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
        reduced(self.cx.substitute(u, self.variable, self.point), self.cx)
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
            // Whether a corner is smoothed is asked of one entry at a time.
            require(rule.kinks.is_empty() || !value.is(Head::Row))?;
            let kinks = Kinks::new(self.variable, self.point, cx);
            let smooth = kinks.conditions(&mut rule, value)?;
            if expands {
                derivative = cx.expand(derivative, MOST_TERMS).unwrap_or(derivative);
            }
            Some(cx.scoped(derivative, &[conditions, &rule.needs, &smooth].concat()))
        })?;
        Some(reduced(derivative, cx))
    }

    fn opened(&self, u: Expr<'a>) -> Expr<'a> {
        let opened = if u.has(Kinds::FUNCTION) { self.open(u, &Memo::default()).0 } else { u };
        if opened == u { u } else { self.cx.reduce(opened) }
    }

    /// `max(a, b) = (a + b + abs(a - b))/2`, and `min` with a minus. A function of the library
    /// that has no derivative of its own is written by its `split` rules. Gives also whether `u`
    /// mentions the variable.
    fn open(&self, u: Expr<'a>, done: &Memo<(Expr<'a>, bool)>) -> (Expr<'a>, bool) {
        if !u.has(Kinds::SYMBOL) || u.args().is_empty() {
            return (u, u == self.variable);
        }
        done.get_or(u, || {
            if u.encloses_scopes() {
                return (u, u.mentions(self.variable));
            }
            let (cx, mut varies) = (self.cx, false);
            let node = cx.map_args(u, |arg| {
                let (arg, own) = self.open(arg, done);
                varies |= own;
                arg
            });
            let opened = match node.head() {
                _ if !varies => node,
                Head::Max | Head::Min if node.args().len() <= MOST_EXTREME_OPERANDS => {
                    let side = if node.is(Head::Max) { 1 } else { -1 };
                    let extreme = |a, b| {
                        let gap = cx.scale(cx.unary(Head::Abs, cx.sub(a, b)), side.into());
                        cx.sealed_if_deep(cx.scale(cx.sum([a, b, gap]), Rational::HALF))
                    };
                    node.args().iter().map(|&arg| cx.reduce(arg)).reduce(extreme).unwrap_or(node)
                }
                Head::Library(_) if self.lacks_derivative(node) => {
                    let call = cx.map_reduced(node, |arg| cx.reduce(arg));
                    cx.split_by_rules(call, &[call])
                }
                _ => node,
            };
            (opened, varies)
        })
    }

    fn lacks_derivative(&self, call: Expr<'a>) -> bool {
        let varies = |(place, arg): (usize, &Expr<'a>)| {
            self.cx.partial_derivative(call, place).is_none() && arg.mentions(self.variable)
        };
        call.args().iter().enumerate().any(varies)
    }
}
