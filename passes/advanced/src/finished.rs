//! Shapes that no built-in move can shorten. Most answers have one, and so are spared a last search.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::Rational;
use simplify_pass::Context;

const MOST_NODES: u32 = 16;
/// A longer number may be shorter as a power, or by its primes.
const MOST_BITS: u64 = 24;

/// Whether it has such a shape, and no user's cost or rule may think otherwise.
pub(crate) fn is_finished(expr: Expr<'_>, cx: &Context<'_>) -> bool {
    if expr.size() > MOST_NODES || cx.has_custom_cost() || cx.has_user_rules() {
        return false;
    }
    if !expr.has(Kinds::FUNCTION | Kinds::ROOT) {
        return is_monomials(expr);
    }
    match expr.split_constant().1 {
        [term] => match *term.factors() {
            [power] if power.is(Head::Pow) => is_plain_root(power, cx) || is_nested_root(expr),
            [function] => !expr.is(Head::Sum) && is_plain_function(function, expr.coefficient()),
            [sine, cosine] => !expr.is(Head::Sum) && is_like_a_tangent(sine, cosine),
            _ => false,
        },
        [first, second] => [first, second].iter().all(|term| radicand(term.factors()).is_some()),
        _ => false,
    }
}

/// A sum of monomials in different symbols.
fn is_monomials(expr: Expr<'_>) -> bool {
    let is_letter = |u: Expr<'_>| matches!(u.head(), Head::Variable | Head::Pi | Head::I);
    let mut seen = Exprs::new();
    expr.terms().iter().flat_map(|term| term.factors()).all(|factor| {
        let is_new = is_letter(factor.base()) && !seen.contains(&factor.base());
        seen.push(factor.base());
        is_new
    })
}

fn is_plain_operand(u: &Expr<'_>) -> bool {
    u.is(Head::Variable) || u.number().is_some_and(|value| value.bits() <= MOST_BITS)
}

/// A root of a number or of a symbol.
fn is_plain_root(power: Expr<'_>, cx: &Context<'_>) -> bool {
    let base = power.arg(0);
    power.arg(1).is(Head::Number)
        && (base.is(Head::Number) || base.is(Head::Variable) && cx.meaning().is_real)
}

/// A function of a symbol or a number. A coefficient may move into the logarithm of a number.
fn is_plain_function(function: Expr<'_>, coefficient: &Rational) -> bool {
    use Head::*;
    let stays = match function.head() {
        Ln => coefficient.abs().is_one() || !function.is_constant(),
        SinRad | CosRad | Sinh | Cosh | Exp | AsinRad | AcosRad | AtanRad => true,
        Asinh | Acosh | Atanh | Floor | Factorial | Call => true,
        _ => false,
    };
    stays && function.args().iter().all(is_plain_operand)
}

/// Powers of the sine and the cosine of one plain angle, on either side of the bar.
fn is_like_a_tangent<'a>(sine: Expr<'a>, cosine: Expr<'a>) -> bool {
    let heads = [sine, cosine].map(|power| power.base().head());
    let exponents = sine.integer_exponent().zip(cosine.integer_exponent());
    matches!(heads, [Head::SinRad, Head::CosRad] | [Head::Sinh, Head::Cosh])
        && exponents.is_some_and(|(m, n)| (m < 0) != (n < 0))
        && sine.base().args() == cosine.base().args()
        && is_plain_operand(&sine.base().arg(0))
}

/// The number under the square root that is the only factor.
fn radicand<'a>(factors: &[Expr<'a>]) -> Option<&'a Rational> {
    let &[root] = factors else { return None };
    root.base().number().filter(|_| root.rational_exponent() == Some(&Rational::HALF))
}

/// `sqrt(a + b*sqrt(c))`, which denests only if `a^2 - b^2*c` is a square, or `-c` times one.
fn is_nested_root(root: Expr<'_>) -> bool {
    let is_square = |n: Rational| n.to_integer().is_none_or(|n| n.exact_root(2).is_some());
    let base = root.base();
    let (a, [surd]) = base.split_constant() else { return false };
    root.rational_exponent() == Some(&Rational::HALF)
        && a.is_positive()
        && radicand(surd.factors()).is_some_and(|c| {
            let norm = a * a - surd.coefficient() * surd.coefficient() * c;
            let is_real = norm.is_positive() || surd.coefficient().is_positive();
            is_real && !is_square(-&norm * c) && !is_square(norm)
        })
}
