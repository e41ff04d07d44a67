//! Reduces a function by what its definition says.

use simplify_expr::{Expr, Exprs, Head, Kinds, Parity, require};
use simplify_number::Sorting;
use simplify_pass::Context;
use smallvec::SmallVec;

use crate::most_bits;

/// `undef` or `nonreal`, if the operands are outside the function's domain.
///
/// The conditions of the scope would tell that there is no value, but not which of the two it is.
pub(crate) fn outside_domain<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let is_tested = call.is_constant() || !call.head().definition().real_domain.is_empty();
    require(is_tested && call.head().kinds().contains(Kinds::PARTIAL) && cx.knows_definitions())?;
    let fails = |needs: Exprs<'a>| needs.iter().any(|&need| cx.reduce(need).is(Head::False));
    let [for_a_value, to_be_real] = cx.domain_of_root(call);
    match fails(for_a_value) {
        true => Some(cx.constant(Head::Undef)),
        false => fails(to_be_real).then(|| cx.constant(Head::Nonreal)),
    }
}

/// The value at rational operands, which are within the domain.
pub(crate) fn exact<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let exact = call.head().definition().exact.filter(|_| cx.knows_definitions())?;
    let operands =
        call.args().iter().map(|arg| arg.number()).collect::<Option<SmallVec<[_; 2]>>>()?;
    Some(cx.number(exact(&operands, most_bits(cx), cx.fuel())?))
}

/// The call with its operands in order, or without the minus of its operand.
pub(crate) fn by_symmetry<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (head, function) = (call.head(), call.head().definition());
    require(cx.knows_definitions())?;
    match (function.parity, call.args()) {
        (Some(Parity::Odd), &[u]) if u.is_zero() => Some(u),
        (Some(parity), &[u]) if u.leads_with_minus() => {
            let image = cx.unary(head, cx.neg(u));
            Some(if parity == Parity::Odd { cx.neg(image) } else { image })
        }
        (_, args) if function.is_symmetric && !args.is_sorted() => {
            let mut sorted = Exprs::from_slice(args);
            sorted.order();
            Some(cx.apply(head, &sorted))
        }
        _ => None,
    }
}
