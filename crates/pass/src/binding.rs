//! Bound variables: substitution, and the index of a range.

use simplify_expr::{Expr, Exprs, Head, Kinds, Leaf, Memo, require};

use crate::Context;

impl<'a> Context<'a> {
    /// `body` with `value` for each free occurrence of a bound variable, unreduced.
    ///
    /// A binder's variable differs from those of the binders inside it, so that what is known of
    /// one is never taken for the other. A binder that `value` would break this for is renamed.
    pub fn substitute(&self, body: Expr<'a>, variable: Expr<'a>, value: Expr<'a>) -> Expr<'a> {
        self.substitute_once(body, [variable, value], &Memo::default())
    }

    fn substitute_once(
        &self,
        expr: Expr<'a>,
        pair: [Expr<'a>; 2],
        done: &Memo<Expr<'a>>,
    ) -> Expr<'a> {
        let [variable, value] = pair;
        if expr == variable {
            return value;
        }
        if !expr.has(Kinds::SYMBOL) || expr.args().is_empty() {
            return expr;
        }
        done.get_or(expr, || {
            let mut args = Exprs::from_slice(expr.args());
            let mut first = 0;
            match expr.bound_variable() {
                Some(own) if own == variable => first = 2,
                Some(own) if value.mentions(own) && args[0].mentions(variable) => {
                    args[1] = self.fresh_variable(own);
                    args[0] = self.substitute(args[0], own, args[1]);
                }
                _ => {}
            }
            args[first..].iter_mut().for_each(|arg| *arg = self.substitute_once(*arg, pair, done));
            self.with_args(expr, &args)
        })
    }

    /// A variable like this one, which occurs nowhere yet.
    pub fn fresh_variable(&self, like: Expr<'a>) -> Expr<'a> {
        let Leaf::Variable { index, is_complex } = like.leaf() else { return like };
        let name = self.symbol_of(index).and_then(Expr::name).unwrap_or_default();
        let index = self.add_symbol(|index| self.symbol(&format!("{name}.{index}")));
        self.variable(index, is_complex)
    }

    /// The unreduced conditions under which `low` and `high` bound a range, which may be empty,
    /// or without end on either side.
    pub fn range_conditions(&self, low: Expr<'a>, high: Expr<'a>) -> [Expr<'a>; 3] {
        let past_the_end = self.node(Head::Sum, &[high, self.int(1)]);
        let is_bound = |end: Expr<'a>, side: i64| match end.has(Kinds::INFINITE)
            && end == self.term(side.into(), &[self.constant(Head::Inf)])
        {
            true => self.truth(true),
            false => self.node(Head::IsInteger, &[end]),
        };
        [is_bound(low, -1), is_bound(high, 1), self.node(Head::GreaterEq, &[past_the_end, low])]
    }

    /// The body at each of `count` indices from `low` on, unreduced. `None` if the request is
    /// refused as too large.
    pub fn unrolled(&self, binder: Expr<'a>, low: Expr<'a>, count: usize) -> Option<Exprs<'a>> {
        let (body, index) = (binder.arg(0), binder.arg(1));
        // A list that the index only selects from is not walked again at each step.
        let (mut fixed, mut size) = (Exprs::new(), 0);
        body.walk(|node| {
            let is_fixed = node.is(Head::List) && !node.mentions(index);
            fixed.extend(is_fixed.then_some(node));
            size += 1;
            !is_fixed
        });
        require(self.afford(count.saturating_mul(size)))?;
        let at = |step| {
            let done = Memo::default();
            fixed.iter().for_each(|&list| done.insert(list, list));
            self.substitute_once(body, [index, self.add(low, self.int(step as i64))], &done)
        };
        Some((0..count).map(at).collect())
    }

    /// An unreduced value with what it needs as its conditions.
    pub fn with_needs(&self, value: Expr<'a>) -> Expr<'a> {
        self.scoped(value, &self.needs(value))
    }
}
