//! Shapes that no built-in move can shorten. Most answers have one, and so are spared a last search.

use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Rational;
use simplify_pass::Context;

use crate::survey::{self, Letters, radicand};

const MOST_NODES: u32 = 16;
/// A longer number may be shorter as a power, or by its primes.
const MOST_BITS: u64 = 24;

/// Whether it has such a shape, and no user's cost or rule may think otherwise.
pub(crate) fn is_finished(expr: Expr<'_>, cx: &Context<'_>) -> bool {
    if expr.size() > MOST_NODES || cx.has_custom_cost() || cx.has_user_rules() {
        return false;
    }
    if !expr.has(Kinds::FUNCTION | Kinds::ROOT) {
        return has_distinct_letters(expr);
    }
    match expr.split_constant().1 {
        [term] => match *term.factors() {
            [power] if power.is(Head::Pow) => {
                is_plain_root(power, cx) || !expr.is(Head::Sum) && is_nested_root(power)
            }
            [surd, root] if radicand(&[surd]).is_some() => {
                !expr.is(Head::Sum) && is_nested_root(root)
            }
            [function] => !expr.is(Head::Sum) && is_plain_function(function, expr.coefficient()),
            [sine, cosine] => !expr.is(Head::Sum) && is_like_a_tangent(sine, cosine),
            _ => false,
        },
        _ => survey::is_linear_in_independents(expr) && !expr.has(Kinds::LOG),
    }
}

/// A sum of monomials, or a product of powers of such sums, in which no letter occurs twice.
fn has_distinct_letters(expr: Expr<'_>) -> bool {
    let mut seen: Letters = 0;
    let mut is_new = |factor: &Expr<'_>| {
        let (own, before) = (survey::letter(factor.base()).unwrap_or(0), seen);
        seen |= own;
        seen != before
    };
    let mut is_plain_sum =
        |sum: Expr<'_>| sum.terms().iter().all(|term| term.factors().iter().all(&mut is_new));
    if expr.is(Head::Sum) {
        return is_plain_sum(expr);
    }
    expr.factors().iter().map(|factor| factor.base()).all(|base| {
        (!base.is(Head::Sum) || !base.has(Kinds::DIVISION | Kinds::COMPLEX)) && is_plain_sum(base)
    })
}

fn is_plain_operand(u: &Expr<'_>) -> bool {
    u.is(Head::Variable) || u.number().is_some_and(|value| value.bits() <= MOST_BITS)
}

/// A root of a number, of `pi` or of a symbol.
fn is_plain_root(power: Expr<'_>, cx: &Context<'_>) -> bool {
    let base = power.arg(0);
    power.arg(1).is(Head::Number)
        && (matches!(base.head(), Head::Number | Head::Pi)
            || base.is(Head::Variable) && cx.meaning().is_real)
}

/// A function that no move opens, of operands that none shortens.
fn is_plain_function(function: Expr<'_>, coefficient: &Rational) -> bool {
    use Head::*;
    let are_plain = || function.args().iter().all(is_plain_operand);
    let are_finished = || {
        let is_finished = |&u: &Expr<'_>| {
            is_plain_operand(&u)
                || !u.is(Number) && !u.has(Kinds::FUNCTION | Kinds::ROOT) && has_distinct_letters(u)
        };
        function.args().iter().all(is_finished)
    };
    match function.head() {
        // A coefficient may move into the logarithm of a number.
        Ln => (coefficient.abs().is_one() || !function.is_constant()) && are_plain(),
        Factorial | Abs | Sign => are_plain(),
        // The complement of a part of a turn may be shorter.
        SinRad | CosRad => {
            !matches!(function.arg(0).factors(), [pi] if pi.is(Pi)) && are_finished()
        }
        Exp => !function.has(Kinds::COMPLEX) && are_finished() || are_plain(),
        // That of a quadratic may be twice a simpler one.
        AcosRad | Acosh => are_finished() && !survey::is_quadratic(function.arg(0)),
        Sinh | Cosh | AsinRad | AtanRad | Asinh | Atanh | Floor | Call => are_finished(),
        _ => false,
    }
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
