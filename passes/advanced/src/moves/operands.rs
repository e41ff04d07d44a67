//! What moves on a few operands of a sum or product have in common.

use simplify_expr::{Expr, Exprs};

use crate::search::Search;
use crate::tuning::TUNING;

/// Each two places in a short list, the lower first.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..if count > TUNING.most_paired { 0 } else { count })
        .flat_map(|second| (0..second).map(move |first| [first, second]))
}

/// The sum or product with `new` in place of the operands at `places`.
pub(super) fn replacing<'a>(
    search: &Search<'_, 'a>,
    whole: Expr<'a>,
    places: &[usize],
    new: Expr<'a>,
) -> Expr<'a> {
    let kept = whole.args().iter().enumerate().filter(|(place, _)| !places.contains(place));
    search.cx.apply(whole.head(), &kept.map(|(_, arg)| *arg).chain([new]).collect::<Exprs>())
}
