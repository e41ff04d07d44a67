//! `a/b*c/d*...` nests to the left. Taken apart from the top it takes linear time, where building
//! the product at each level would take quadratic.

use simplify_expr::{Expr, Exprs, Head, require};

use crate::Projector;

const LEAST_LEVELS: usize = 16;

impl<'a> Projector<'_, 'a> {
    /// The projection of a long run of factors and divisors that are plain numbers.
    pub(crate) fn long_product(&self, whole: Expr<'a>) -> Option<Expr<'a>> {
        require(whole.height() as usize > LEAST_LEVELS)?;
        require(self.may_flatten(whole) && !self.may_hide_matrices)?;
        let is_level = |u: &Expr<'a>| matches!(u.head(), Head::Mul | Head::Div);
        let levels = || {
            std::iter::successors(Some(whole), |level| level.args().first().copied())
                .take_while(is_level)
        };
        levels().nth(LEAST_LEVELS)?;
        let (cx, mut factors) = (self.cx, Exprs::new());
        for level in levels() {
            cx.fuel().charge(10);
            factors.extend(level.args()[1..].iter().map(|&operand| match level.head() {
                Head::Div => cx.lower(Head::Div, &[cx.int(1), self.project(operand)]),
                _ => self.project(operand),
            }));
            factors.extend((!is_level(&level.arg(0))).then(|| self.project(level.arg(0))));
        }
        Some(cx.node(Head::Product, &factors))
    }
}
