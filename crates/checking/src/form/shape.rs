//! A written tree, up to the order of its terms and factors and to its brackets.

use simplify_expr::{Arena, Expr, Exprs, Head, Memo};
use simplify_number::Sorting;

pub(super) fn of<'a>(expr: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    shape(expr, arena, &Memo::default())
}

fn shape<'a>(expr: Expr<'a>, arena: &Arena<'a>, done: &Memo<Expr<'a>>) -> Expr<'a> {
    use Head::*;
    done.get_or(expr, || {
        let mut parts: Exprs = expr.args().iter().map(|&part| shape(part, arena, done)).collect();
        match expr.head() {
            Neg | Mul | Div => product(expr.head(), &parts, arena),
            head @ (Add | And | Or | Union | Intersection) => {
                let mut flat: Exprs =
                    parts.iter().flat_map(|part| part.operands(head)).copied().collect();
                flat.order();
                arena.node(head, &flat)
            }
            head @ (Set | Equal | NotEqual) => {
                parts.order();
                arena.node(head, &parts)
            }
            head @ (Greater | GreaterEq) => arena.node(head.mirrored(), &[parts[1], parts[0]]),
            Pair => arena.node(Tuple, &parts),
            _ => arena.with_args(expr, &parts),
        }
    })
}

/// Perhaps a minus, and then sorted factors over sorted factors. The parts are such shapes.
fn product<'a>(head: Head, parts: &[Expr<'a>], arena: &Arena<'a>) -> Expr<'a> {
    let (mut is_negative, mut sides) = (head == Head::Neg, [Exprs::new(), Exprs::new()]);
    for (place, &part) in parts.iter().enumerate() {
        is_negative ^= part.is(Head::Neg);
        let size = part.operand_of(Head::Neg).unwrap_or(part);
        let is_below = head == Head::Div && place == 1;
        for (side, factors) in size.operands(Head::Div).iter().enumerate() {
            sides[side ^ usize::from(is_below)].extend_from_slice(factors.operands(Head::Mul));
        }
    }
    let has_bar = !sides[1].is_empty();
    let [above, below] = sides.map(|mut factors| {
        // The 1 of `1/2*x` is only there to carry the bar.
        factors.retain(|factor| !(has_bar && factor.is_one()));
        factors.order();
        if factors.is_empty() { arena.int(1) } else { arena.sorted(Head::Mul, &factors) }
    });
    let size = if has_bar { arena.node(Head::Div, &[above, below]) } else { above };
    if is_negative { arena.node(Head::Neg, &[size]) } else { size }
}
