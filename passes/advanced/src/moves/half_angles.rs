//! Sines and cosines of half an inverse function, and inverse functions that are twice a simpler one.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use crate::search::Search;
use crate::survey::{self, is_inverse, is_sin_or_cos};

/// `state` with each such function as a root: `cos(t/2)^2 = (1 + cos(t))/2`, and its like.
pub(super) fn as_roots<'a>(search: &Search<'_, 'a>, state: Expr<'a>) -> Option<Expr<'a>> {
    let kernels = survey::kernels(state);
    let roots: Vec<_> = kernels
        .iter()
        .filter_map(|&function| Some((function, as_root(search, function)?)))
        .collect();
    roots.first()?;
    Some(search.best(super::kernels::replaced(state, roots, search.cx)))
}

fn as_root<'a>(search: &Search<'_, 'a>, function: Expr<'a>) -> Option<Expr<'a>> {
    use Head::*;
    let (cx, angle) = (search.cx, is_sin_or_cos(function).then(|| function.arg(0))?);
    let (part, &[inverse]) = angle.split_coefficient() else { return None };
    require(is_inverse(inverse) && part.denominator().is_even() && cx.known(inverse).is_real())?;
    // Inverse functions stay within half a turn of 0, and `acos` and `acosh` are not negative.
    let is_small = part.is_positive() && *part <= Rational::HALF;
    let is_circular = matches!(inverse.head(), AsinRad | AcosRad | AtanRad);
    let is_nonnegative = match function.head() {
        CosRad => is_small && is_circular,
        SinRad => is_small && inverse.is(AcosRad),
        Sinh => part.is_positive() && inverse.is(Acosh),
        _ => true,
    };
    let sign = if is_nonnegative || cx.is(function, Signs::NONNEGATIVE) {
        1
    } else {
        cx.is(function, Signs::NONPOSITIVE).then_some(-1)?
    };
    let cosine = if matches!(function.head(), SinRad | CosRad) { CosRad } else { Cosh };
    let double = search.best(cx.unary(cosine, cx.scale(angle, 2.into())));
    require(!double.has(Kinds::ANGLE | Kinds::HYPERBOLIC))?;
    let twice_the_square = match function.head() {
        SinRad => cx.sub(cx.int(1), double),
        Sinh => cx.sub(double, cx.int(1)),
        _ => cx.add(double, cx.int(1)),
    };
    Some(cx.scale(cx.sqrt(cx.scale(twice_the_square, Rational::HALF)), sign.into()))
}

/// An inverse function of a quadratic, or of a quotient of such, as twice one of less degree.
pub(super) fn doubled<'a>(search: &Search<'_, 'a>, inverse: Expr<'a>, found: &mut Exprs<'a>) {
    use Head::*;
    let (cx, u) = (search.cx, inverse.arg(0));
    if !survey::is_quadratic(u) || !cx.known(inverse).is_real() || !cx.known(u).is_real() {
        return;
    }
    let (one, square) = (cx.int(1), cx.powi(u, 2));
    let root = |radicand| Some(search.best(cx.sqrt(radicand))).filter(|r| !r.has(Kinds::ROOT));
    let half = |u| cx.scale(u, Rational::HALF);
    let (above, below) = (cx.add(one, u), cx.sub(one, u));
    // `tan(t/2) = sin(t)/(1 + cos(t))`.
    let tangent = |radicand| Some(search.best(cx.div(u, cx.add(one, root(radicand)?))));
    let mut offer = |head, operand: Option<Expr<'a>>| {
        let twice = operand.map(|operand| cx.scale(cx.unary(head, operand), 2.into()));
        found.extend(twice);
    };
    match inverse.head() {
        AsinRad => offer(AtanRad, tangent(cx.sub(one, square))),
        AtanRad => offer(AtanRad, tangent(cx.add(one, square))),
        Acosh => {
            offer(Acosh, root(half(above)));
            offer(Asinh, root(half(cx.neg(below))));
        }
        _ => {
            offer(AcosRad, root(half(above)));
            offer(AsinRad, root(half(below)));
            if cx.is(super::factored(search, above), Signs::POSITIVE) {
                offer(AtanRad, root(cx.div(below, above)));
            } else if cx.is(super::factored(search, below), Signs::POSITIVE) {
                // `acos(u) = pi - acos(-u)`.
                let twice = |operand| cx.scale(cx.unary(AtanRad, operand), 2.into());
                found.extend(root(cx.div(above, below)).map(|v| cx.sub(cx.constant(Pi), twice(v))));
            }
        }
    }
}
