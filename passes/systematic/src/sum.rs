//! Sums: flat, sorted, with like terms added up.

use simplify_expr::{Expr, Exprs, Head, Kinds, append};
use simplify_number::{Halt, Rational};
use simplify_pass::Context;

pub(crate) fn sum<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let is_one_term = |u: Expr<'a>| !u.is(Head::Sum) && !may_hold_parts(u);
    match *args {
        [only] if !only.is(Head::Sum) => return only,
        [zero, term] | [term, zero] if zero.is_zero() && is_one_term(term) => return term,
        [a, b] if is_one_term(a) && is_one_term(b) && a.factors() != b.factors() => {
            return cx.node(Head::Sum, args);
        }
        _ => {}
    }
    of_any(args, cx).unwrap_or_else(|_| cx.constant(Head::Undef))
}

fn of_any<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Result<Expr<'a>, Halt> {
    let total_of = |like: &[Expr<'a>]| {
        like.iter()
            .try_fold(Rational::ZERO, |total, term| cx.fuel().add(&total, term.coefficient()))
    };
    if args.iter().all(|arg| arg.is(Head::Number)) {
        return Ok(cx.number(total_of(args)?));
    }
    crate::pay_for_flattening(Head::Sum, args, cx)?;
    let mut terms = Exprs::new();
    args.iter().filter(|arg| !arg.is_zero()).for_each(|arg| append(&mut terms, arg.terms()));
    simplify_expr::sort_terms(&mut terms);
    let mut collected = Exprs::new();
    for like in terms.chunk_by(|a, b| a.factors() == b.factors()) {
        if let [only] = like {
            collected.push(*only);
            continue;
        }
        let total = total_of(like)?;
        if !total.is_zero() {
            collected.push(cx.term(total, like[0].factors()));
        }
    }
    let sum = cx.sorted(Head::Sum, &collected);
    Ok(if may_hold_parts(sum) { join_parts(sum, cx).unwrap_or(sum) } else { sum })
}

fn may_hold_parts(u: Expr<'_>) -> bool {
    u.kinds().contains(Kinds::COMPLEX | Kinds::FUNCTION)
}

/// `c*re(z) + c*i*im(z) = c*z`.
fn join_parts<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    sum.terms().iter().find_map(|&real| {
        let &[part] = real.factors() else { return None };
        let (z, scale) = (part.operand_of(Head::Re)?, real.coefficient());
        let imaginary = cx.term(scale.clone(), &[cx.constant(Head::I), cx.node(Head::Im, &[z])]);
        sum.terms().binary_search(&imaginary).ok()?;
        let others = sum.terms().iter().copied().filter(|&term| term != real && term != imaginary);
        Some(cx.fired("join-parts", cx.sum(others.chain([cx.scale(z, scale.clone())]))))
    })
}
