//! Sorting by exact comparison.

use simplify_expr::{Expr, Exprs, Head};
use simplify_pass::{Context, order};

/// The reduced values of real elements, and the conditions of them all. `Err` if one has no value.
pub(crate) fn real_values<'a>(
    elements: &[Expr<'a>],
    cx: &Context<'a>,
) -> Result<(Exprs<'a>, Exprs<'a>), Expr<'a>> {
    let (mut values, mut conditions) = (Exprs::new(), Exprs::new());
    for &element in elements {
        let (value, own) = cx.reduce(element).scope();
        match cx.unary(Head::IsReal, value) {
            none if none.is_no_value() => return Err(none),
            is_real if is_real.is(Head::False) => return Err(cx.constant(Head::Undef)),
            is_real => conditions.extend((!is_real.is(Head::True)).then_some(is_real)),
        }
        conditions.extend_from_slice(own);
        values.push(value);
    }
    Ok((values, conditions))
}

/// No element has a value unless all have. `None` if the order of three or more is not known.
pub(crate) fn sorted<'a>(elements: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (values, conditions) = match real_values(elements, cx) {
        Ok(parts) => parts,
        Err(none) => return Some(cx.node(Head::List, &vec![none; elements.len()])),
    };
    let sorted: Exprs = match order(&values, cx) {
        Some(places) => places.into_iter().map(|place| values[place]).collect(),
        None if values.len() == 2 => {
            [Head::Min, Head::Max].iter().map(|&end| cx.node(end, &values)).collect()
        }
        None => return None,
    };
    let scopes: Exprs = sorted.iter().map(|&value| cx.scoped(value, &conditions)).collect();
    Some(cx.node(Head::List, &scopes))
}
