//! Brings sines and exponentials into a shape in which the normal forms can contract them.

use simplify_expr::{Expr, Exprs, Head, Kinds, Leaf, require};
use simplify_number::Rational;

use super::replacing;
use crate::search::Search;
use crate::survey::{self, is_sin_or_cos};

/// Multiplies the number of a product into a sum with sines: `a*(1 - cos(2*x))/2 = a*sin(x)^2`.
pub(super) fn absorb_number<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    if product.coefficient().abs().is_one() {
        return;
    }
    for (place, &sum) in product.args().iter().enumerate() {
        let has_number = sum.is(Head::Sum) && !sum.split_constant().0.is_zero();
        if has_number && sum.has(Kinds::ANGLE | Kinds::HYPERBOLIC) {
            let part = cx.scale(sum, product.coefficient().clone());
            let shorter = search.normalised(part);
            found.extend(
                (shorter != part).then(|| replacing(search, product, &[0, place], shorter)),
            );
        }
    }
}

/// `exp(u) + 1 = 2*exp(u/2)*cosh(u/2)`, and the same for `exp(u) - 1`, beside another exponential.
pub(super) fn balance<'a>(search: &Search<'_, 'a>, product: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    require(product.factors().iter().any(|factor| factor.is(Head::Exp)))?;
    let balanced = |factor: Expr<'a>| {
        let (one, &[exponential]) = factor.base().split_constant() else { return None };
        require(one.abs().is_one() && factor.is_arithmetic())?;
        let half = cx.scale(exponential.operand_of(Head::Exp)?, Rational::HALF);
        let wave = cx.unary(if one.is_positive() { Head::Cosh } else { Head::Sinh }, half);
        Some(cx.pow(cx.product([cx.int(2), cx.unary(Head::Exp, half), wave]), cx.exponent(factor)))
    };
    Some(cx.map_reduced(product, |factor| balanced(factor).unwrap_or(factor)))
        .filter(|&new| new != product)
}

/// Searches with one symbol for a complex angle of which all are multiples, since the normal forms
/// would take that apart.
pub(super) fn whole_angle<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Option<Expr<'a>> {
    /// No reader gives a symbol this name.
    const NAME: &str = "angle'";
    let (cx, kernels) = (search.cx, survey::kernels(expr));
    let is_wave = |kernel: &Expr<'a>| is_sin_or_cos(*kernel) || kernel.is(Head::Exp);
    require(kernels.len() > 1 && kernels.iter().all(is_wave))?;
    let angle = |kernel: Expr<'a>| cx.primitive(kernel.arg(0).terms());
    let common = angle(kernels[0]).1;
    require(common.is(Head::Sum) && kernels.iter().all(|&kernel| angle(kernel).1 == common))?;
    let Leaf::Variable { index, .. } = cx.variable_named(NAME).leaf() else { return None };
    let symbol = cx.variable(index, true);
    require(!expr.any(|node| node == symbol))?;
    let images = kernels
        .iter()
        .map(|&kernel| (kernel, cx.unary(kernel.head(), cx.scale(symbol, angle(kernel).0))));
    let best = cx.unrecorded(|| search.best(super::kernels::replaced(expr, images.collect(), cx)));
    Some(cx.reduce(cx.replace(best, Kinds::SYMBOL, |node| (node == symbol).then_some(common))))
}
