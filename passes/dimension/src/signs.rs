//! Writes `±` out: a value becomes the set of its choices, and an equation several.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, with_stack};
use simplify_pass::{Context, Failure};

use crate::operation::{Checked, mismatch};

/// The input without `±` and `∓`.
pub(crate) fn written_out<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Checked<'a, Expr<'a>> {
    match expr.has(Kinds::EITHER_SIGN) {
        true => Chooser { cx, done: Memo::default() }.whole(expr),
        false => Ok(expr),
    }
}

struct Chooser<'c, 'a> {
    cx: &'c Context<'a>,
    done: Memo<Expr<'a>>,
}

impl<'a> Chooser<'_, 'a> {
    /// What is no operand of arithmetic, and so may be a set.
    fn whole(&self, expr: Expr<'a>) -> Checked<'a, Expr<'a>> {
        use Head::*;
        if !expr.has(Kinds::EITHER_SIGN) {
            return Ok(expr);
        }
        self.done.try_get_or(expr, || match (expr.head(), expr.args()) {
            (
                Let | Definition | Where | Convert | Not | And | Or | Xor | Union | Intersection
                | Without,
                _,
            ) => self.in_operands(expr),
            (head, _) if head.is_form() => self.in_operands(expr),
            (In, [element, _]) if !element.has(Kinds::EITHER_SIGN) => self.in_operands(expr),
            (Set, elements) => {
                let choices = elements
                    .iter()
                    .map(|&element| self.choices(element))
                    .collect::<Checked<Vec<_>>>()?;
                Ok(self.cx.node(Set, &choices.into_iter().flatten().collect::<Exprs>()))
            }
            (Equal, _) => Ok(self.cx.node(Or, &self.choices(expr)?)),
            (NotEqual, _) => Ok(self.cx.node(And, &self.choices(expr)?)),
            (head, _)
                if head.kinds().intersects(Kinds::LOGIC | Kinds::LIST) || head == Interval =>
            {
                let message = "`±` stands only in a value, a tuple, a set or an equation";
                Err(mismatch(message).at(expr, None, "this is none of them"))
            }
            _ => Ok(self.cx.node(Set, &self.choices(expr)?)),
        })
    }

    fn in_operands(&self, expr: Expr<'a>) -> Checked<'a, Expr<'a>> {
        let operands = expr.args().iter().map(|&operand| with_stack(|| self.whole(operand)));
        Ok(self.cx.with_args(expr, &operands.collect::<Checked<Exprs>>()?))
    }

    fn choices(&self, expr: Expr<'a>) -> Checked<'a, Exprs<'a>> {
        let too_many =
            || Failure::limit("elements", format_args!("the signs give more than 64 choices"));
        self.cx.sign_choices(expr).ok_or_else(too_many)
    }
}
