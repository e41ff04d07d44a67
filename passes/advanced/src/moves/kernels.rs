//! Splits each kernel by its family's rules, so that a ring can see what kernels have in common.

use simplify_expr::{Expr, Head, Memo};
use simplify_pass::Context;

use super::row::image;
use crate::search::Search;
use crate::survey::{self};
use crate::tuning::TUNING;

/// Writes the kernels at the top over a basis in which they are independent, as far as is known.
pub(super) fn split_kernels<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Expr<'a> {
    let mut current = expr;
    for _ in 0..TUNING.split_rounds {
        let mut kernels = survey::kernels(current);
        kernels.truncate(TUNING.most_kernels);
        let by_rules = match search.cx.split_by_rules(current, &kernels) {
            same if same == current => same,
            split => with_best_roots(search, split, &kernels),
        };
        let image = |&kernel: &Expr<'a>| Some((kernel, image(search, kernel, &kernels)?));
        let images: Vec<_> = kernels.iter().filter_map(image).collect();
        if by_rules == current && images.iter().all(|(kernel, image)| kernel == image) {
            break;
        }
        current = replaced(by_rules, images, search.cx);
    }
    current
}

/// Searches the roots that rules have brought in, as the `old` kernels have been.
fn with_best_roots<'a>(search: &Search<'_, 'a>, expr: Expr<'a>, old: &[Expr<'a>]) -> Expr<'a> {
    let new = survey::kernels(expr)
        .into_iter()
        .filter(|kernel| kernel.is(Head::Pow) && !old.contains(kernel));
    replaced(expr, new.map(|root| (root, search.best(root))).collect(), search.cx)
}

/// The same arithmetic, with an image in place of each of these kernels.
pub(super) fn replaced<'a>(
    expr: Expr<'a>,
    images: Vec<(Expr<'a>, Expr<'a>)>,
    cx: &Context<'a>,
) -> Expr<'a> {
    let done = Memo::default();
    images.into_iter().for_each(|(kernel, image)| done.insert(kernel, image));
    cx.map_arithmetic(expr, &|_| None, &done)
}
