//! The derivative of each function, and where it has one.

use simplify_expr::{Expr, Head, Kinds, Signs, require};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::ring::Ring;
use crate::view::{as_root, counted, pair, value};

/// Derivatives as textbooks have them, where a function's definition has none or another form.
const TEXTBOOK: &[(Head, &str)] = &[
    (Head::Sqrt, "1/(2*sqrt(a))"),
    (Head::Tan, "sec(a)^2"),
    (Head::Cot, "-csc(a)^2"),
    (Head::Sec, "sec(a)*tan(a)"),
    (Head::Csc, "-csc(a)*cot(a)"),
    (Head::Asin, "1/sqrt(1 - a^2)"),
    (Head::Acos, "-1/sqrt(1 - a^2)"),
    (Head::Acot, "-1/(1 + a^2)"),
    (Head::Tanh, "sech(a)^2"),
    (Head::Coth, "-csch(a)^2"),
    (Head::Sech, "-sech(a)*tanh(a)"),
    (Head::Csch, "-csch(a)*coth(a)"),
    (Head::Asinh, "1/sqrt(a^2 + 1)"),
];

/// Whether each part has a derivative wherever the facts hold.
pub(super) fn is_smooth<'a>(d: &Desk<'_, 'a>, part: Expr<'a>, x: Expr<'a>) -> bool {
    let factored =
        |u: Expr<'a>| super::factoring::factor(&Ring::of(d, &[u], false)?, u).map(|step| step.expr);
    let is_nonzero = |u: Expr<'a>| d.is(u, Signs::NONZERO);
    let is_off_zero =
        |u: Expr<'a>| !u.mentions(x) || is_nonzero(u) || factored(u).is_some_and(is_nonzero);
    let is_raised = |root: Expr<'a>| {
        let under = as_root(root).map(|(under, _)| under);
        part.is(Head::Mul) && part.args().iter().any(|&factor| Some(counted(factor).0) == under)
    };
    let is_own_smooth = match (part.head(), part.args()) {
        _ if !part.mentions(x) => return true,
        (Head::Abs | Head::Sign, &[u]) => is_off_zero(u),
        (Head::Pow, &[u, n]) => value(n).is_none_or(|n| n >= Rational::ONE) || is_off_zero(u),
        _ => as_root(part).is_none_or(|(under, _)| is_off_zero(under)),
    };
    let operands = part
        .args()
        .iter()
        .map(|&operand| if is_raised(operand) { operand.arg(0) } else { operand });
    is_own_smooth && operands.into_iter().all(|operand| is_smooth(d, operand, x))
}

pub(super) fn lowered<'a>(d: &Desk<'_, 'a>, base: Expr<'a>, n: Expr<'a>) -> Expr<'a> {
    d.pow(base, d.sub(n, d.int(1)))
}

/// The derivative of a function by its one operand that varies, and that operand.
pub(super) fn outer<'a>(
    d: &Desk<'_, 'a>,
    call: Expr<'a>,
    x: Expr<'a>,
) -> Option<(Expr<'a>, Expr<'a>)> {
    let mut varying = call.args().iter().filter(|operand| operand.mentions(x));
    let inner = *varying.next().filter(|_| varying.next().is_none())?;
    let (head, function) = (call.head(), call.head().definition());
    require(head.written_angle().is_none() || d.cx.meaning().half_turn().is_none())?;
    let outer = match (pair(call, Head::Pow), d.as_logarithm(call)) {
        (Some((base, n)), _) if base == inner => match value(n) {
            Some(n) => d.times(&n, d.raised(base, &n - &Rational::ONE)),
            None => d.mul([n, lowered(d, base, n)]),
        },
        (Some((base, _)), _) if base.is(Head::E) => call,
        (Some((base, _)), _) => {
            d.is(base, Signs::POSITIVE).then(|| d.formula("a*ln(b)", &[call, base]))?
        }
        (_, Some((_, base))) if base.is(Head::E) => d.formula("1/a", &[inner]),
        (_, Some((of, base))) => (of == inner).then(|| d.formula("1/(a*ln(b))", &[of, base]))?,
        _ if head == Head::Abs && d.is_real() && d.goal.mentions_head(Head::Sign) => {
            d.call_of(Head::Sign, inner)
        }
        _ if head == Head::Abs && d.is_real() && d.is(inner, Signs::NONZERO) => d.div(inner, call),
        _ if matches!(head, Head::Asec | Head::Acsc) && d.is_real() => {
            d.signed(head == Head::Acsc, d.formula("1/(abs(a)*sqrt(a^2 - 1))", &[inner]))
        }
        _ if let Some((_, text)) = TEXTBOOK.iter().find(|(own, _)| *own == head) => {
            d.formula(text, &[inner])
        }
        _ => {
            let (&[text], &[parameter]) = (function.derivatives, function.parameters) else {
                return None;
            };
            let formula = Some(d.parsed(text)).filter(|formula| !formula.has(Kinds::NO_VALUE))?;
            d.replaced(formula, &|node| {
                (node.is(Head::Symbol) && node.name() == Some(parameter)).then_some(inner)
            })
        }
    };
    Some((outer, inner))
}
