//! The derivative of each operation, and the chain rule that joins them.

use std::rc::Rc;

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, require, with_stack};
use simplify_number::Rational;
use simplify_pass::Context;

/// Differentiates reduced expressions by one variable, or by one kernel.
pub(super) struct ChainRule<'c, 'a> {
    cx: &'c Context<'a>,
    by: Expr<'a>,
    done: Rc<Memo<Option<Expr<'a>>>>,
    shared: Rc<Shared<'a>>,
    /// The unreduced conditions under which the rules that were used hold.
    pub needs: Exprs<'a>,
    /// The kernels met that have a corner or a jump, where the result may be wrong.
    pub kinks: Exprs<'a>,
}

/// What the rules for the branches of a `piecewise` share with the one around them.
#[derive(Default)]
struct Shared<'a> {
    /// The derivative of each `piecewise`.
    choices: Memo<Option<Expr<'a>>>,
    varies: Memo<bool>,
}

impl<'c, 'a> ChainRule<'c, 'a> {
    pub fn new(by: Expr<'a>, cx: &'c Context<'a>) -> Self {
        let (done, shared, needs, kinks) = Default::default();
        Self { cx, by, done, shared, needs, kinks }
    }

    /// `None` if some part has no rule.
    pub fn of(&mut self, u: Expr<'a>) -> Option<Expr<'a>> {
        // The entries of a matrix, which may share their parts.
        if u.is(Head::Row) {
            let slopes = u.args().iter().map(|&entry| self.of(entry)).collect::<Option<Exprs>>()?;
            return Some(self.cx.node(Head::Row, &slopes));
        }
        if u == self.by || !u.has(Kinds::SYMBOL) || u.args().is_empty() {
            return Some(self.cx.int((u == self.by).into()));
        }
        if let Some(done) = self.done.get(u) {
            return done;
        }
        Rc::clone(&self.done).climb(u, |part| self.of(part));
        // That of `sin(t1)` has all the factors of that of `t1`.
        let derivative = with_stack(|| self.of_operation(u)).map(|v| self.cx.sealed_if_deep(v));
        self.done.insert(u, derivative);
        derivative
    }

    /// Whether `u` has been differentiated outside all branches.
    pub fn has_met(&self, u: Expr<'a>) -> bool {
        self.done.get(u).is_some()
    }

    fn varies(&self, u: Expr<'a>) -> bool {
        let by_operands = || u.args().iter().any(|&arg| self.varies(arg));
        u == self.by || u.has(Kinds::SYMBOL) && self.shared.varies.get_or(u, by_operands)
    }

    fn of_operation(&mut self, u: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        if u.encloses_scopes() || u.has(Kinds::LOGIC) && !u.has(Kinds::BINDER) {
            return if self.varies(u) { self.of_scopes(u) } else { Some(cx.int(0)) };
        }
        let slopes = u.args().iter().map(|&arg| self.of(arg)).collect::<Option<Exprs>>()?;
        match u.head() {
            Head::Sum => return Some(cx.sum(slopes)),
            Head::Sealed => return Some(cx.unary(Head::Sealed, slopes[0])),
            _ => {}
        }
        let mut terms = Exprs::new();
        for (place, &slope) in slopes.iter().enumerate().filter(|(_, slope)| !slope.is_zero()) {
            require(cx.afford(slopes.len()))?;
            terms.push(match u.head() {
                // The variable is real, or else these are not differentiable.
                Head::Re | Head::Im => {
                    cx.known(self.by).is_real().then(|| cx.unary(u.head(), slope))?
                }
                _ => cx.mul(self.partial(u, place)?, slope),
            });
        }
        Some(cx.sum(terms))
    }

    /// The derivative of `whole` by its operand at `place`.
    fn partial(&mut self, whole: Expr<'a>, place: usize) -> Option<Expr<'a>> {
        use Head::*;
        let (cx, u) = (self.cx, whole.arg(place));
        let is_real = || cx.known(u).is_real();
        let mut power = |base, exponent| {
            self.needs.extend(cx.needs_beyond(cx.node(Pow, &[base, exponent]), whole.args()));
            cx.pow(base, exponent)
        };
        Some(match whole.head() {
            Product => {
                let mut others = Exprs::from_slice(whole.args());
                others.remove(place);
                cx.product(others)
            }
            Pow if place == 0 => cx.mul(whole.arg(1), power(u, cx.sub(whole.arg(1), cx.int(1)))),
            Pow => {
                // `0^u` is 0 all around a point where it has a value.
                if whole.arg(0).is_zero() {
                    return Some(cx.int(0));
                }
                self.needs.extend(cx.needs_beyond(cx.node(Ln, &[whole.arg(0)]), whole.args()));
                cx.mul(whole, cx.unary(Ln, whole.arg(0)))
            }
            Call => cx.partial(whole, place),
            Abs | Sign | Floor | Round if place == 0 && is_real() => {
                self.kinks.push(whole);
                if whole.is(Abs) { cx.unary(Sign, u) } else { cx.int(0) }
            }
            Binomial if place == 0 => {
                // A polynomial: the sum of the products of all factors but one.
                let count =
                    whole.arg(1).small_integer().filter(|count| (1..=32).contains(count))?;
                let factor = |j: i64| cx.scale(cx.sub(u, cx.int(j)), Rational::ratio(1, j + 1));
                let without =
                    |skipped| cx.product((0..count).filter(|&j| j != skipped).map(factor));
                cx.sum((0..count).map(|j| cx.scale(without(j), Rational::ratio(1, j + 1))))
            }
            _ => {
                let derivative = cx.partial_derivative(whole, place)?;
                let (formula, stated) = derivative.scope();
                let own = cx.needs_beyond(whole, whole.args());
                let needs = stated.iter().copied().chain(cx.needs_beyond(derivative, whole.args()));
                self.needs.extend(needs.filter(|need| !own.contains(need)));
                cx.reduce(formula)
            }
        })
    }

    /// Termwise for a sum over a fixed range, and branch by branch for a `piecewise`.
    fn of_scopes(&mut self, u: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, mut args) = (self.cx, Exprs::from_slice(u.args()));
        match u.head() {
            Head::Piecewise => {
                let derivative = Rc::clone(&self.shared).choices.get_or(u, || {
                    for value in args.iter_mut().step_by(2) {
                        *value = self.of_scope(*value)?;
                    }
                    Some(cx.with_args(u, &args))
                })?;
                args = derivative.args().into();
                self.kinks.push(u);
            }
            Head::RangeSum if !args[2..].iter().any(|bound| bound.mentions(self.by)) => {
                let count = self.kinks.len();
                args[0] = self.of_scope(args[0]).filter(|_| self.kinks.len() == count)?;
            }
            head if head == Head::INTEGRAL => {
                let slopes = [self.of(args[2])?, self.of(args[3])?];
                let derivative = super::integral::derivative(u, slopes, self.by, cx)?;
                self.needs.extend(cx.needs(derivative));
                return Some(cx.reduce(derivative).scope().0);
            }
            _ => return None,
        }
        let derivative = cx.with_args(u, &args);
        self.needs.extend(cx.needs(derivative));
        Some(derivative)
    }

    fn of_scope(&mut self, scope: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, (value, conditions)) = (self.cx, scope.scope());
        if value.is_no_value() {
            return Some(value);
        }
        let mut inner = Self { shared: Rc::clone(&self.shared), ..Self::new(self.by, cx) };
        let derivative = inner.of(value)?;
        self.kinks.extend(inner.kinks);
        Some(cx.scoped(derivative, &[conditions, &cx.needs(value), &inner.needs].concat()))
    }
}
