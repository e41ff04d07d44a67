//! Replaces `q(t)`, or one of its derivatives, and leaves the others as they are.
//!
//! A derivative may not be carried out yet: `diff(sin(q(t)), t)` holds both `q(t)` and its slope
//! without showing either. So the function itself is changed. To make its derivative of order `n`
//! at `t` equal `v` in place of `d`, each `q(s)` that is taken at `t` becomes
//! `q(s) + (v - d)*(s - t)^n/n!`, whose other derivatives at `t` are those of `q`.

use simplify_expr::{Expr, Exprs, Head, Kinds, MARK, Memo, require};
use simplify_number::Rational;
use simplify_pass::Context;

use crate::inline::Inlined;

/// `body` with `value` for `variable`, which is a call whose name tells its orders.
pub(crate) fn replaced<'a>(
    body: Expr<'a>,
    variable: Expr<'a>,
    value: Expr<'a>,
    cx: &Context<'a>,
) -> Inlined<'a> {
    let (name, orders) = variable.partial_orders();
    let result = Jet { cx, variable, name, orders, value }.within(body, &[], &Memo::default());
    cx.fuel().check()?;
    Ok(result)
}

/// The variable of each derivative around a part, with its point.
type Points<'p, 'a> = &'p [(Expr<'a>, Expr<'a>)];

struct Jet<'j, 'a> {
    cx: &'j Context<'a>,
    variable: Expr<'a>,
    name: &'a str,
    orders: Vec<u32>,
    value: Expr<'a>,
}

impl<'a> Jet<'_, 'a> {
    fn within(&self, expr: Expr<'a>, points: Points<'_, 'a>, done: &Memo<Expr<'a>>) -> Expr<'a> {
        let cx = self.cx;
        if !expr.has(Kinds::CALL) || cx.fuel().is_halted() {
            return expr;
        }
        done.get_or(expr, || match (expr.head(), expr.args()) {
            _ if expr == self.variable => self.value,
            (Head::Diff, &[body, by, point, order]) => {
                let inner = [points, &[(by, self.at(point, points))]].concat();
                let body = self.within(body, &inner, &Memo::default());
                let [point, order] = [point, order].map(|arg| self.within(arg, points, done));
                cx.node(Head::Diff, &[body, by, point, order])
            }
            _ => {
                let image = cx.map_args(expr, |arg| self.within(arg, points, done));
                let change = expr.is(Head::Call).then(|| self.change(expr, points)).flatten();
                change.map_or(image, |change| cx.node(Head::Sum, &[image, change]))
            }
        })
    }

    fn at(&self, expr: Expr<'a>, points: Points<'_, 'a>) -> Expr<'a> {
        let point_of = |node| points.iter().rfind(|pair| pair.0 == node).map(|pair| pair.1);
        self.cx.replace(expr, Kinds::SYMBOL, point_of)
    }

    /// What is added to a call, if it is of the function and may be taken at the variable's place.
    fn change(&self, call: Expr<'a>, points: Points<'_, 'a>) -> Option<Expr<'a>> {
        let (cx, (name, orders)) = (self.cx, call.partial_orders());
        require(name == self.name && orders.len() == self.orders.len())?;
        let minus = |a, b| cx.node(Head::Sum, &[a, cx.node(Head::Product, &[cx.int(-1), b])]);
        let mut factors = Exprs::from_slice(&[minus(self.value, self.variable)]);
        for (place, (&argument, &own)) in call.args().iter().zip(self.variable.args()).enumerate() {
            let degree = self.orders[place].checked_sub(orders[place])?;
            require(degree == 0 || argument != own)?;
            let there = self.at(argument, points);
            if there != own {
                factors.push(self.coincidence(there, own, minus(there, own))?);
            }
            if degree > 0 {
                let scale =
                    (1..=degree.into()).fold(Rational::ONE, |all, n| all * Rational::ratio(1, n));
                let power = cx.node(Head::Pow, &[minus(argument, own), cx.int(degree.into())]);
                factors.extend([cx.number(scale), power]);
            }
        }
        Some(cx.node(Head::Product, &factors))
    }

    /// 1 where two arguments are the same, and 0 elsewhere. `None` if they are told apart as two
    /// symbols are. An index or an element of a list has no value yet, so its test must wait.
    fn coincidence(&self, a: Expr<'a>, b: Expr<'a>, difference: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let is_open = |node: Expr<'a>| {
            node.has(Kinds::LIST | Kinds::BINDER)
                || node.is(Head::Symbol) && node.name().is_some_and(|name| name.contains(MARK))
        };
        if difference.any(is_open) {
            let test = cx.node(Head::Equal, &[a, b]);
            return Some(cx.node(Head::Piecewise, &[cx.int(1), test, cx.int(0)]));
        }
        cx.reduce(difference).scope().0.is_zero().then(|| cx.int(1))
    }
}
