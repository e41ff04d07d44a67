//! The walk from the leaves up, and the mapping of scalar operations over lists.
//!
//! What it gives is a scalar, a list, a matrix with its conditions, or an operation that stays
//! undone. Only the entries of a matrix are reduced on the way.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_pass::Context;

use crate::matrices::{self, Grid};
use crate::{Bubbled, lists, misfit};

/// A larger scope within another is worked on under the conditions of that one alone.
const MOST_REVISITED_NODES: u32 = 4096;

pub(crate) struct Bubbler<'b, 'a> {
    pub cx: &'b Context<'a>,
    done: Memo<Expr<'a>>,
}

/// Whether it is a list or a matrix whose elements are not at hand.
pub(crate) fn is_undone(u: Expr<'_>) -> bool {
    u.has(Kinds::LIST) && !matches!(u.scope().0.head(), Head::List | Head::Matrix)
}

/// The operation as it stands. One that gives a number is hidden, so that rules can work round it.
pub(crate) fn left_undone<'a>(expr: Expr<'a>, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    use Head::*;
    let undone = cx.with_args(expr, &args.iter().map(|&arg| tidy(arg, cx)).collect::<Exprs>());
    let gives_scalar = match expr.head() {
        Det | Trace | Rank | Dot | Norm | Entry => true,
        Dim => !undone.has(Kinds::MATRIX),
        Equal | NotEqual | Defined => undone.has(Kinds::MATRIX),
        _ => expr.is_aggregate() && expr.list_sources().is_some(),
    };
    if gives_scalar { cx.with_needs(cx.node(Held, &[undone])) } else { undone }
}

/// A scalar, or each element of a list, reduced: no later pass looks into what stays undone.
fn tidy<'a>(operand: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if operand.is(Head::List) {
        return cx.map_args(operand, |element| tidy(element, cx));
    }
    if operand.has(Kinds::LIST) {
        return operand;
    }
    let (value, conditions) = cx.reduce(operand).scope();
    cx.scoped(value, &cx.essential(value, conditions))
}

impl<'b, 'a> Bubbler<'b, 'a> {
    pub fn new(cx: &'b Context<'a>) -> Self {
        Self { cx, done: Memo::default() }
    }

    pub fn of(&self, expr: Expr<'a>) -> Bubbled<'a> {
        if !expr.has(Kinds::LIST) {
            return Ok(expr);
        }
        self.done.try_get_or(expr, || match expr.head() {
            // Whatever an operation on lists needs comes with its result.
            Head::HasValue => Ok(self.cx.truth(true)),
            Head::Where => self.of_scope(expr),
            _ if expr.bound_variable().is_some() || expr.is(Head::Piecewise) => {
                self.of_binder(expr)
            }
            _ => self.operation(expr, &self.of_each(self.operands(expr))?),
        })
    }

    pub fn of_each(&self, exprs: &[Expr<'a>]) -> Bubbled<'a, Exprs<'a>> {
        exprs.iter().map(|&expr| self.of(expr)).collect()
    }

    /// The operands, less a `sort` that the operation would not notice.
    fn operands(&self, expr: Expr<'a>) -> &'a [Expr<'a>] {
        let is_real = self.cx.meaning().is_real && !self.cx.mentions_complex();
        match expr.args() {
            [list] if is_real && expr.is_aggregate() && list.is(Head::Sort) => list.args(),
            args => args,
        }
    }

    /// The conditions of a scope are facts when a pivot is chosen or a list is sorted.
    fn of_scope(&self, scope: Expr<'a>) -> Bubbled<'a> {
        let (cx, (value, conditions)) = (self.cx, scope.scope());
        let conditions = self.of_each(conditions)?;
        let plain: Exprs = conditions.iter().copied().filter(|u| !u.has(Kinds::LIST)).collect();
        // New facts void what was done before, which a chain of definitions cannot afford.
        let takes_facts = cx.has_no_facts() || value.size() <= MOST_REVISITED_NODES;
        let facts = takes_facts.then(|| cx.settle(&plain)).flatten().unwrap_or_default();
        let value = match facts.is_empty() {
            true => self.of(value)?,
            false => cx.assuming(&facts, || Bubbler::new(cx).of(value))?,
        };
        let (value, own) = if value.has(Kinds::LIST) { value.scope() } else { (value, &[][..]) };
        if own.is_empty() && conditions.iter().all(|condition| condition.is(Head::True)) {
            return Ok(value);
        }
        let args = [&[value], own, &conditions].concat();
        match args.iter().any(|arg| arg.is(Head::List)) || !value.has(Kinds::MATRIX) {
            true => self.operation(cx.node(Head::Where, &args), &args),
            false => Ok(cx.node(Head::Where, &args)),
        }
    }

    /// An operation that binds nothing, on operands that have bubbled.
    pub fn operation(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Bubbled<'a> {
        let (cx, head) = (self.cx, expr.head());
        let has_matrix = args.iter().any(|arg| arg.has(Kinds::MATRIX));
        match head {
            Head::List | Head::Row => Ok(cx.with_args(expr, args)),
            Head::Matrix => {
                Ok(Grid::of(cx.with_args(expr, args)).ok_or_else(|| misfit(expr))?.reduced(&[], cx))
            }
            Head::Sealed if is_undone(args[0]) => Ok(args[0]),
            Head::RandIntNoRep => lists::distinct_integers(expr, args, cx),
            _ if has_matrix
                || head.takes_matrices()
                || head.is_part_of_matrix()
                || head.kinds().contains(Kinds::MATRIX) =>
            {
                matrices::operation(expr, args, cx)
            }
            _ if expr.is_aggregate() => lists::aggregate(expr, args, cx),
            _ if args.iter().any(|&arg| is_undone(arg)) => {
                Ok(self.within_sequence(expr, args).unwrap_or_else(|| left_undone(expr, args, cx)))
            }
            _ => mapped(expr, args, cx, |element| element),
        }
    }

    /// `f(sequence(u, k, n)) = sequence(f(u), k, n)`.
    fn within_sequence(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Option<Expr<'a>> {
        let (cx, model) = (self.cx, *args.iter().find(|arg| arg.is(Head::Sequence))?);
        let body = |&arg: &Expr<'a>| match arg.is(Head::Sequence)
            && arg.args()[1..] == model.args()[1..]
        {
            true => Some(cx.with_needs(arg.arg(0))),
            false => (!arg.has(Kinds::LIST | Kinds::BINDER)).then_some(arg),
        };
        let body = cx.with_args(expr, &args.iter().map(body).collect::<Option<Exprs>>()?);
        Some(left_undone(model, &[body, model.arg(1), model.arg(2)], cx))
    }
}

/// The list of the operation on each element, or the operation itself if no operand is a list.
pub(crate) fn mapped<'a>(
    expr: Expr<'a>,
    args: &[Expr<'a>],
    cx: &Context<'a>,
    finish: impl Fn(Expr<'a>) -> Expr<'a>,
) -> Bubbled<'a> {
    let mut lengths = args.iter().filter(|arg| arg.is(Head::List)).map(|list| list.args().len());
    let Some(length) = lengths.next() else { return Ok(finish(cx.with_args(expr, args))) };
    if lengths.any(|other| other != length) {
        return Err(misfit(expr));
    }
    if !cx.afford(length * args.len()) {
        return Err(crate::too_large("the work on lists"));
    }
    let element = |place: usize| {
        let pick = |&arg: &Expr<'a>| if arg.is(Head::List) { arg.arg(place) } else { arg };
        finish(cx.with_args(expr, &args.iter().map(pick).collect::<Exprs>()))
    };
    Ok(cx.node(Head::List, &(0..length).map(element).collect::<Exprs>()))
}
