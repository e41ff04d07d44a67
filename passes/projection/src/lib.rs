//! The `projection` pass: from the written form to the few heads of the internal one.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! It takes the angle unit and the complex format out of the heads, and records what each partial
//! operation needs as conditions of its scope, so that later rules are free to cancel.

mod form;
mod rows;

use simplify_expr::{Expr, Exprs, Head, Memo};
use simplify_pass::{Context, Interrupt, Pass, Place};

/// Rewrites every written head, and simplifies nothing.
pub struct Projection;

impl Pass for Projection {
    fn name(&self) -> &str {
        "projection"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("seeding")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let projector = Projector { cx, done: Memo::default() };
        if let Some((form, subject)) = form::asked_for(expr) {
            cx.set_form(form, subject.map(|subject| projector.project(subject)));
        }
        Ok(match expr.head() {
            Head::Let => cx.map_args(expr, |part| match part.args() {
                &[target, body] if part.is(Head::Definition) => {
                    cx.with_args(part, &[target, projector.scope(body)])
                }
                _ => projector.scope(part),
            }),
            _ => projector.scope(expr),
        })
    }
}

struct Projector<'p, 'a> {
    cx: &'p Context<'a>,
    done: Memo<Expr<'a>>,
}

impl<'a> Projector<'_, 'a> {
    /// The projection, with its needs after the conditions that it has.
    fn scope(&self, expr: Expr<'a>) -> Expr<'a> {
        let projected = self.project(expr);
        let (value, stated) = projected.scope();
        let mut conditions = Exprs::from_slice(stated);
        let needs = self.cx.needs(projected);
        conditions.extend(needs.into_iter().filter(|need| !stated.contains(need)));
        self.cx.scoped(value, &conditions)
    }

    fn project(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() && !expr.is(Head::E) {
            return expr;
        }
        self.done.get_or(expr, || {
            if expr.encloses_scopes() {
                return self.cx.map_args(expr, |arg| self.scope(arg));
            }
            let args: Exprs = expr.args().iter().map(|&arg| self.project(arg)).collect();
            rows::Rows(self.cx).project(expr, &args)
        })
    }
}
