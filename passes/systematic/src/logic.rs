//! `not`, `and`, `or` and `xor`.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_number::Sorting;
use simplify_pass::Context;

/// Merging comparisons pair by pair takes quadratic time.
const MOST_COMPARED: usize = 32;

pub(crate) fn operation<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    match head {
        Head::Not => not(args[0], cx),
        Head::Xor => Some(xor(args, cx)),
        _ => Some(junction(head, args, cx)),
    }
}

fn not<'a>(p: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let negated = || p.args().iter().map(|&part| cx.unary(Head::Not, part)).collect::<Exprs>();
    match p.head() {
        Head::True | Head::False => Some(cx.truth(p.is(Head::False))),
        Head::Not => Some(p.arg(0)),
        Head::And => Some(cx.apply(Head::Or, &negated())),
        Head::Or => Some(cx.apply(Head::And, &negated())),
        head if head.is_comparison() => {
            Some(cx.apply(Head::comparison_for(!head.accepted_signs())?, p.args()))
        }
        _ => None,
    }
}

fn flat<'a>(head: Head, args: &[Expr<'a>]) -> Exprs<'a> {
    let mut operands: Exprs = args.iter().flat_map(|arg| arg.operands(head)).copied().collect();
    operands.order_by_key(|&operand| (operand.args().first().copied(), operand));
    operands
}

/// `and` or `or`.
fn junction<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let is_and = head == Head::And;
    let (neutral, absorbing) = (cx.truth(is_and), cx.truth(!is_and));
    let mut operands = flat(head, args);
    operands.dedup();
    operands.retain(|operand| *operand != neutral);
    let is_denied = |p: &Expr<'a>| p.operand_of(Head::Not).is_some_and(|q| operands.contains(&q));
    if operands.contains(&absorbing) || operands.iter().any(is_denied) {
        return absorbing;
    }
    if operands.len() <= MOST_COMPARED {
        let pairs =
            (0..operands.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        for (first, second) in pairs {
            if let Some(merged) = merge(is_and, operands[first], operands[second], cx) {
                operands[first] = merged;
                operands.remove(second);
                return cx.apply(head, &operands);
            }
        }
    }
    if operands.is_empty() { neutral } else { cx.sorted(head, &operands) }
}

/// One comparison for two of the same subject, if there is one.
fn merge<'a>(is_and: bool, p: Expr<'a>, q: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    require(p.head().is_comparison() && q.head().is_comparison() && p.arg(0) == q.arg(0))?;
    let (low, high) = if p.arg(1).number()? <= q.arg(1).number()? { (p, q) } else { (q, p) };
    let is_real = cx.known(p.arg(0)).is_real();
    require(is_real)?;
    // The two limits cut the line into five pieces, the middle one empty if they are equal.
    let (below, at, above) = (Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE);
    let pieces: &[[Signs; 2]] = match low.arg(1) == high.arg(1) {
        true => &[[below, below], [at, at], [above, above]],
        false => &[[below, below], [at, below], [above, below], [above, at], [above, above]],
    };
    let holds = |head: Head, side: Signs| head.accepted_signs().contains(side);
    let joint = |piece: &[Signs; 2]| {
        let (first, second) = (holds(low.head(), piece[0]), holds(high.head(), piece[1]));
        if is_and { first && second } else { first || second }
    };
    if pieces.iter().all(|piece| joint(piece) == joint(&pieces[0])) {
        return Some(cx.truth(joint(&pieces[0])));
    }
    let candidates = Head::COMPARISONS.into_iter().flat_map(|head| [(head, 0), (head, 1)]);
    let mut fitting = candidates
        .filter(|&(head, end)| pieces.iter().all(|piece| holds(head, piece[end]) == joint(piece)));
    fitting.next().map(|(head, end)| cx.apply(head, [low, high][end].args()))
}

fn xor<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let operands = flat(Head::Xor, args);
    let odd = operands.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]);
    let (constants, others): (Exprs, Exprs) =
        odd.partition(|p| matches!(p.head(), Head::True | Head::False));
    let rest = if others.is_empty() { cx.truth(false) } else { cx.sorted(Head::Xor, &others) };
    if constants.contains(&cx.truth(true)) { cx.unary(Head::Not, rest) } else { rest }
}
