//! Splits each kernel by its family's rules, so that a ring can see what kernels have in common.

use simplify_expr::{Expr, Head, Kinds, Memo};
use simplify_pass::Context;

use super::{absolute, denest, divisors, factorials, inverse, logarithms, powers, rounding};
use crate::search::Search;
use crate::survey::{self, is_arithmetic};

/// Writes the kernels at the top over a basis in which they are independent, as far as is known.
pub(super) fn split_kernels<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Expr<'a> {
    const MOST_KERNELS: usize = 64;
    const MOST_ROUNDS: usize = 3;
    if !expr.has(Kinds::FUNCTION | Kinds::ROOT) {
        return expr;
    }
    let mut current = expr;
    for _ in 0..MOST_ROUNDS {
        let kernels = survey::kernels(current);
        let image = |&kernel: &Expr<'a>| match kernel.head() {
            Head::Ln => {
                let split = search.split.get_or(kernel, || logarithms::split(search, kernel));
                split
                    .filter(|split| *split != kernel)
                    .or_else(|| logarithms::of_square(search, kernel, &kernels))
            }
            Head::Abs | Head::Sign | Head::Min | Head::Max => {
                absolute::split(search, kernel, &kernels)
            }
            Head::Pow => {
                let alone =
                    || powers::split(search, kernel).or_else(|| denest::root(search, kernel));
                search
                    .split
                    .get_or(kernel, alone)
                    .or_else(|| denest::by_another(search, kernel, &kernels))
            }
            Head::Factorial | Head::Binomial | Head::Permute => {
                factorials::split(search, kernel, &kernels)
            }
            Head::Gcd => divisors::euclid(kernel, search.cx),
            Head::Rem if let Some(rem) = divisors::drop_multiples(kernel, search.cx) => Some(rem),
            Head::Quo if let Some(quo) = divisors::take_out_multiples(kernel, search.cx) => {
                Some(quo)
            }
            Head::Floor if let Some(floor) = rounding::unnested(kernel, search.cx) => Some(floor),
            _ if rounding::is_rounding(kernel) => rounding::split(search, kernel, &kernels),
            _ => inverse::split(search, kernel, &kernels),
        };
        let images: Vec<_> = kernels
            .iter()
            .take(MOST_KERNELS)
            .filter_map(|kernel| Some((*kernel, image(kernel)?)))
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
