//! Calls that are products of others. If those are computed anyway, the product costs no more, and
//! its factors can be shared.

use simplify_expr::{Arena, Expr, Head};

/// The product, with the same value and domain. `uses` tells how often the whole has an expression.
pub fn as_product<'a>(
    call: Expr<'a>,
    uses: impl Fn(Expr<'a>) -> u32,
    arena: &Arena<'a>,
) -> Option<Expr<'a>> {
    use Head::*;
    let known = |head, operand| Some(arena.node(head, &[operand])).filter(|&other| uses(other) > 0);
    let over = |above, below| arena.node(Div, &[above, below]);
    let two = arena.int(2);
    Some(match (call.head(), call.args()) {
        (Tan, &[u]) => over(known(Sin, u)?, known(Cos, u)?),
        (Cot, &[u]) => over(known(Cos, u)?, known(Sin, u)?),
        (Sec, &[u]) => over(arena.int(1), known(Cos, u)?),
        (Csc, &[u]) => over(arena.int(1), known(Sin, u)?),
        (Sin, &[angle]) if angle.is(Mul) && uses(angle) == 1 => match *angle.args() {
            [factor, u] if factor == two => arena.node(Mul, &[two, known(Sin, u)?, known(Cos, u)?]),
            _ => return None,
        },
        (Pow, &[u, exponent])
            if exponent.is(Div) && exponent.arg(0).is_integer() && exponent.arg(1) == two =>
        {
            arena.node(Pow, &[known(Sqrt, u)?, exponent.arg(0)])
        }
        _ => return None,
    })
}
