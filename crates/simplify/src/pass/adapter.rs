//! A user's pass as the manager sees it.

use simplify_expr::{Expr, Exprs, Kinds, Signature};
use simplify_pass::{Context, Failure, Interrupt, Place};

/// What every pass on the reduced form stands on.
pub(crate) const NEEDS: &[&str] = &["systematic"];

/// Gives a user's pass its budget. One that has run out stays so, since the answer's `stop` has to tell.
pub(super) fn grant_steps(cx: &Context<'_>) {
    if !cx.budget().is_exhausted() {
        cx.budget().grant(cx.settings().steps);
    }
}

/// Applies `work` to each scalar value under its conditions, and keeps the domain that it had.
pub(crate) fn for_each_value<'a>(
    expr: Expr<'a>,
    cx: &Context<'a>,
    work: impl Fn(Expr<'a>) -> Result<Expr<'a>, Interrupt<'a>>,
) -> Result<Expr<'a>, Interrupt<'a>> {
    cx.map_elements(expr, |scope| {
        let scope = with_calls_in_conditions(scope, cx, &work)?;
        let (value, stated) = scope.scope();
        // Once conditions are pruned, the value itself holds some of them.
        let own = if cx.are_conditions_pruned() { cx.needs(value) } else { Exprs::new() };
        let Some(conditions) = cx.settle(&[stated, &own].concat()) else { return Ok(scope) };
        Ok(match cx.assuming(&conditions, || work(value))? {
            new if new == value => scope,
            new if new.is_no_value() => new,
            new if cx.are_conditions_pruned() => {
                simplify_advanced::pruned(cx.scoped(new, &conditions), cx)
            }
            new => cx.scoped(new, &conditions),
        })
    })
}

/// A pass that gives a function its meaning must give it in the conditions too.
fn with_calls_in_conditions<'a>(
    scope: Expr<'a>,
    cx: &Context<'a>,
    work: &impl Fn(Expr<'a>) -> Result<Expr<'a>, Interrupt<'a>>,
) -> Result<Expr<'a>, Interrupt<'a>> {
    let (value, stated) = scope.scope();
    let mut failure = None;
    let mut operand = |node: Expr<'a>| {
        let is_statement =
            matches!(node.head().signature(), Signature::Predicate | Signature::Logical);
        (!is_statement).then(|| {
            work(node).unwrap_or_else(|interrupt| {
                failure.get_or_insert(interrupt);
                node
            })
        })
    };
    let new: Exprs = stated.iter().map(|&old| cx.replace(old, Kinds::CALL, &mut operand)).collect();
    match failure {
        Some(interrupt) => Err(interrupt),
        None if new[..] == *stated => Ok(scope),
        None => Ok(cx.reduce(cx.scoped(value, &new))),
    }
}

pub(crate) struct Adapter {
    name: String,
    places: Vec<super::Place>,
    pass: Box<dyn super::Pass>,
}

impl Adapter {
    /// `name` is the pass's own, or that of the pass that it replaces.
    pub fn new(name: String, mut places: Vec<super::Place>, pass: Box<dyn super::Pass>) -> Self {
        let (early, late) =
            (super::Place::before("bubbling"), super::Place::after("approximation"));
        let after =
            if places.contains(&early) || name == "bubbling" { "systematic" } else { "bubbling" };
        let before = if places.contains(&late) || name == "approximation" {
            "beautification"
        } else {
            "approximation"
        };
        places.extend([super::Place::after(after), super::Place::before(before)]);
        Self { name, places, pass }
    }
}

impl simplify_pass::Pass for Adapter {
    fn name(&self) -> &str {
        &self.name
    }

    fn places(&self) -> Vec<Place<'_>> {
        self.places.iter().map(super::Place::for_manager).collect()
    }

    fn needs(&self) -> &[&str] {
        NEEDS
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        grant_steps(cx);
        for_each_value(expr, cx, |value| {
            let root = super::Expr(value);
            self.pass.run(root, &super::Context { inner: cx, root }).map(|new| new.0).map_err(
                |interrupt| match interrupt {
                    super::Interrupt::RelaxContext(reason) => Interrupt::RelaxContext { reason },
                    super::Interrupt::Fail(kind, message) => {
                        Failure::new(kind.of_pass(), message).into()
                    }
                },
            )
        })
    }
}
