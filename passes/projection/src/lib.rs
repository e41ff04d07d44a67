//! The `projection` pass: from the written form to the few heads of the internal one.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! It takes the angle unit and the complex format out of the heads, and records what each partial
//! operation needs as conditions of its scope, so that later rules are free to cancel.

mod form;
mod long_product;
mod long_sum;
mod units;

use simplify_expr::{
    Definitions, Expr, Exprs, Head, Kinds, Memo, Signature, chained_branches, hyperbolic, require,
    with_images,
};
use simplify_pass::{Context, Form, Interrupt, Pass, Place};

/// Rewrites every written head, and leaves simplifying to the passes after it.
pub struct Projection;

impl Pass for Projection {
    fn name(&self) -> &str {
        "projection"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("seeding")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let projector = Projector {
            cx,
            may_hide_matrices: expr.is(Head::Let) && expr.has(Kinds::MATRIX)
                || expr.kinds().contains(Kinds::MATRIX | Kinds::BINDER),
            may_hide_lists: expr.has(Kinds::LIST)
                && (expr.is(Head::Let) || expr.has(Kinds::BINDER)),
            definitions: Definitions::of(expr),
            substitutions: (expr.is(Head::Let) && expr.has(Kinds::BINDER)).then(Box::default),
            done: Memo::default(),
        };
        Ok(match expr.head().signature() {
            Signature::Special => projector.structure(expr),
            _ => projector.with_needs(projector.project(expr)),
        })
    }
}

struct Projector<'p, 'a> {
    cx: &'p Context<'a>,
    /// Whether a name may stand for a matrix.
    may_hide_matrices: bool,
    /// Whether a name may stand for a list.
    may_hide_lists: bool,
    definitions: Definitions<'a>,
    /// Which definitions carry out a `subs`, if any may.
    substitutions: Option<Box<Memo<bool>>>,
    done: Memo<Expr<'a>>,
}

impl<'a> Projector<'_, 'a> {
    /// The projection of an input that may ask for a form, or come with definitions.
    fn structure(&self, input: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        // A series only has a usual form, which yields to one that the options ask for.
        if let Some((form, subject)) = form::asked_for(input, &self.definitions)
            && (form != Form::Series || cx.form() == Form::Simplest)
        {
            cx.set_form(form, subject.map(|subject| self.project(subject)));
        }
        if !input.is(Head::Let) {
            return self.scope(input);
        }
        cx.map_args(input, |part| match part.args() {
            &[target, body] if part.is(Head::Definition) => {
                cx.with_args(part, &[target, self.scope(body)])
            }
            _ => self.scope(part),
        })
    }

    /// The projection, with its needs after the conditions that it has.
    fn scope(&self, expr: Expr<'a>) -> Expr<'a> {
        if let (Head::Quantity, &[amount, unit, is_asked_for]) = (expr.head(), expr.args()) {
            let amount = self.with_needs(units::counted_in(self.project(amount), unit, self.cx));
            return self.cx.with_args(expr, &[amount, unit, is_asked_for]);
        }
        self.with_needs(self.project(expr))
    }

    fn with_needs(&self, projected: Expr<'a>) -> Expr<'a> {
        if !projected.has(Kinds::PARTIAL) {
            return projected;
        }
        let (value, stated) = projected.scope();
        let mut needs = self.cx.needs(projected);
        if stated.is_empty() {
            return self.cx.scoped(value, &needs);
        }
        simplify_expr::remove_all(&mut needs, stated);
        self.cx.scoped(value, &[stated, &needs].concat())
    }

    fn project(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() && !matches!(expr.head(), Head::E | Head::Unit) {
            return expr;
        }
        self.done.get_or_if_large(expr, || self.cx.unless_halted(|| self.operation(expr)))
    }

    fn operation(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.encloses_scopes() {
            return self.enclosing(expr);
        }
        if let Some(known) = &self.substitutions
            && self.definitions.may_substitute(expr, known)
        {
            // A `subs` acts on the domain of an argument too, so that must not rise to the caller.
            return self.cx.map_args(expr, |arg| self.cx.node(Head::Scope, &[self.scope(arg)]));
        }
        if let Some(whole) = self.long_sum(expr).or_else(|| self.long_product(expr)) {
            return whole;
        }
        let flat = self.is_nested_in_itself(expr).then(|| self.flattened(expr));
        with_images(
            flat.as_deref().unwrap_or(expr.args()),
            |arg| self.project(arg),
            |args| {
                units::project(expr, args, self.cx)
                    .or_else(|| self.in_order(expr, args))
                    .or_else(|| self.by_exponentials(expr.head(), args))
                    .unwrap_or_else(|| self.cx.lower_node(expr, args))
            },
        )
    }

    /// A hyperbolic function by exponentials, where that is the same partial function. It is not at
    /// `inf`, nor in the real format on complex operands, whose logarithms have no value there.
    fn by_exponentials(&self, head: Head, args: &[Expr<'a>]) -> Option<Expr<'a>> {
        let (cx, is_real) = (self.cx, self.cx.meaning().is_real);
        require(!(cx.mentions(Kinds::INFINITE) || is_real && cx.mentions_complex()))?;
        hyperbolic::definition(cx, head, *args.first()?, is_real)
    }

    /// The operands, with those of a nested operation of the same kind in its place. Flattening
    /// from the top takes linear time, where doing so at each level would take quadratic.
    fn flattened(&self, expr: Expr<'a>) -> Exprs<'a> {
        let head = expr.head();
        let (mut flat, mut pending) = (Exprs::new(), Exprs::from_slice(&[expr]));
        while let Some(next) = pending.pop() {
            if self.cx.fuel().burn(10).is_err() {
                return Exprs::from_slice(expr.args());
            }
            match next.is(head) {
                true => pending.extend(next.args().iter().rev().copied()),
                false => flat.push(next),
            }
        }
        flat
    }

    fn is_nested_in_itself(&self, expr: Expr<'a>) -> bool {
        matches!(expr.head(), Head::Add | Head::Min | Head::Max)
            && expr.args().iter().any(|arg| arg.is(expr.head()))
            && self.may_flatten(expr)
    }

    fn may_flatten(&self, expr: Expr<'a>) -> bool {
        !self.may_hide_lists && !expr.has(Kinds::LIST | Kinds::UNIT)
    }

    fn enclosing(&self, expr: Expr<'a>) -> Expr<'a> {
        let chained = (expr.is(Head::Piecewise) && self.may_flatten(expr))
            .then(|| chained_branches(expr.args()));
        let mut args = Exprs::new();
        args.extend(chained.as_deref().unwrap_or(expr.args()).iter().map(|&arg| self.scope(arg)));
        if expr.is(Head::Diff) {
            // By default, the first derivative at the variable itself.
            let defaults = [args[1], self.cx.int(1)];
            args.extend_from_slice(&defaults[expr.args().len() - 2..]);
        }
        if expr.is(Head::SERIES) {
            args.insert(2, args[1]);
            return self.cx.node(Head::TAYLOR, &args);
        }
        self.cx.with_args(expr, &args)
    }

    /// A product of two things that may be matrices keeps its order, as a [`Head::Mul`].
    fn in_order(&self, written: Expr<'a>, args: &[Expr<'a>]) -> Option<Expr<'a>> {
        let names =
            if self.may_hide_matrices { Kinds::SYMBOL | Kinds::CALL } else { Kinds::empty() };
        require(written.has(Kinds::MATRIX) || self.may_hide_matrices)?;
        require(matches!(written.head(), Head::Mul | Head::Div))?;
        args.iter().filter(|arg| arg.has(Kinds::MATRIX | names)).nth(1)?;
        let cx = self.cx;
        Some(match *args {
            [a, b] if written.is(Head::Div) => {
                cx.node(Head::Mul, &[a, cx.node(Head::Pow, &[b, cx.int(-1)])])
            }
            _ => cx.node(Head::Mul, args),
        })
    }
}
