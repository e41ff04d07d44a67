//! Splits each kernel by its family's rules, so that a ring can see what kernels have in common.

use simplify_expr::{Expr, Kinds, Memo};
use simplify_pass::Context;

use super::row::image;
use crate::search::Search;
use crate::survey::{self, is_arithmetic};
use crate::tuning::TUNING;

/// Writes the kernels at the top over a basis in which they are independent, as far as is known.
pub(super) fn split_kernels<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Expr<'a> {
    if !expr.has(Kinds::FUNCTION | Kinds::ROOT) {
        return expr;
    }
    let mut current = expr;
    for _ in 0..TUNING.split_rounds {
        let kernels = survey::kernels(current);
        let images: Vec<_> = kernels
            .iter()
            .take(TUNING.most_kernels)
            .filter_map(|kernel| Some((*kernel, image(search, *kernel, &kernels)?)))
            .collect();
        if images.iter().all(|(kernel, image)| kernel == image) {
            break;
        }
        current = replaced(current, images, search.cx);
    }
    current
}

/// The same arithmetic, with an image in place of each of these kernels.
pub(super) fn replaced<'a>(
    expr: Expr<'a>,
    images: Vec<(Expr<'a>, Expr<'a>)>,
    cx: &Context<'a>,
) -> Expr<'a> {
    let done = Memo::default();
    images.into_iter().for_each(|(kernel, image)| done.insert(kernel, image));
    with_images(expr, &done, cx)
}

fn with_images<'a>(expr: Expr<'a>, done: &Memo<Expr<'a>>, cx: &Context<'a>) -> Expr<'a> {
    done.get_or(expr, || {
        if is_arithmetic(expr) {
            cx.map_reduced(expr, |arg| with_images(arg, done, cx))
        } else {
            expr
        }
    })
}
