//! Whether a ring can save a word. Most small expressions have nothing to combine, and a ring is
//! the dearest of the moves. A wrong guess here makes an answer longer, never wrong.

use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Rational;

use crate::survey::{Surveyor, has_brackets, is_sin_or_cos};
use crate::tuning::TUNING;

/// Whether no built-in move has anything to work on: a monomial with at most one root, a sum of
/// multiples of different letters, or a sine or an exponential of either. Most operands are such.
pub(crate) fn is_bare(expr: Expr<'_>) -> bool {
    let is_power = |u: &Expr<'_>| {
        matches!(u.base().head(), Head::Variable | Head::Number) && u.rational_exponent().is_some()
    };
    let is_plain = |u: Expr<'_>| match u.head() {
        Head::Sum => u
            .split_constant()
            .1
            .iter()
            .all(|term| matches!(term.factors(), [x] if x.is(Head::Variable))),
        _ => {
            u.factors().iter().all(is_power)
                && u.factors().iter().filter(|factor| factor.has(Kinds::ROOT)).count() < 2
        }
    };
    match expr.args() {
        _ if expr.has(Kinds::COMPLEX) => false,
        &[operand] if is_sin_or_cos(expr) || expr.is(Head::Exp) => is_plain(operand),
        _ => is_plain(expr),
    }
}

/// Whether a normal form of this arithmetic can differ from it by more than its brackets.
pub(super) fn may_combine(expr: Expr<'_>, survey: &Surveyor) -> bool {
    // A number can cancel where no letter repeats: `1 - sin(x)^2`, `1 - 1/(n + 1)`.
    let has_number = expr.is(Head::Sum) && expr.split_constant().1.len() < expr.args().len();
    let has_sum_below = || expr.has(Kinds::DIVISION) && has_brackets(expr);
    has_number && (expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC) || has_sum_below())
        || survey.repeats(expr) && !is_linear_in_independents(expr)
        || expr.factors().iter().any(|&factor| is_power_that_may_collapse(factor))
}

/// A power of a sum whose terms have relations among their powers, as in `(1 + i)^4`.
fn is_power_that_may_collapse(factor: Expr<'_>) -> bool {
    let sum = factor.base();
    let has_letter = || sum.terms().iter().any(|term| is_letter(term.factors()));
    factor.is(Head::Pow)
        && factor.is_arithmetic()
        && sum.is(Head::Sum)
        && (sum.has(Kinds::DIVISION | Kinds::COMPLEX | Kinds::ANGLE | Kinds::HYPERBOLIC)
            || sum.has(Kinds::ROOT) && !has_letter())
}

/// Whether these are the factors of a multiple of a symbol or of `pi`.
fn is_letter(factors: &[Expr<'_>]) -> bool {
    matches!(factors, [only] if matches!(only.head(), Head::Variable | Head::Pi))
}

/// A sum of multiples of letters, of logarithms of numbers, and of square roots that have no prime
/// in common or are only two.
fn is_linear_in_independents(expr: Expr<'_>) -> bool {
    let (terms, mut radicands) = (expr.split_constant().1, Rational::ONE);
    let is_independent = |term: &Expr<'_>| match *term.factors() {
        [ln] if ln.is(Head::Ln) => ln.arg(0).is(Head::Number),
        [root] if root.rational_exponent() == Some(&Rational::HALF) => {
            root.base().number().is_some_and(|radicand| {
                let is_new = terms.len() <= 2 || radicands.gcd(radicand).is_one();
                radicands *= radicand;
                is_new
            })
        }
        _ => is_letter(term.factors()),
    };
    expr.is(Head::Sum) && terms.len() <= TUNING.most_paired && terms.iter().all(is_independent)
}

/// A product of powers of kernels, of which no formula for angles or exponentials joins two.
pub(super) fn is_product_of_unrelated<'a>(expr: Expr<'a>, kernels: &[Expr<'a>]) -> bool {
    let is_algebraic = |kernel: &Expr<'_>| matches!(kernel.head(), Head::Pow | Head::Abs);
    if expr.is(Head::Sum) || has_brackets(expr) || kernels.iter().any(is_algebraic) {
        return false;
    }
    let exponentials = kernels.iter().filter(|kernel| kernel.is(Head::Exp)).count();
    let is_real = !expr.has(Kinds::COMPLEX) && (exponentials == 0 || !expr.has(Kinds::HYPERBOLIC));
    is_real && exponentials < 2 && are_angles_apart(kernels)
        || exponentials == 0 && has_one_angle_without_turns(kernels)
}

/// A sum of multiples of the circular sine and cosine of one angle, which has no function in it.
/// Not so `c ± c*cos(2*u)`, which is a square.
pub(super) fn is_linear_in_one_angle<'a>(expr: Expr<'a>, kernels: &[Expr<'a>]) -> bool {
    let is_plain = |angle: Expr<'_>| {
        !angle.has(Kinds::FUNCTION) && (!angle.is_constant() || angle.is(Head::Number))
    };
    let is_linear = |term: &Expr<'_>| {
        let mut with_angle = term.factors().iter().filter(|factor| factor.has(Kinds::ANGLE));
        with_angle.next().is_none_or(|&only| is_sin_or_cos(only)) && with_angle.next().is_none()
    };
    let is_square = match expr.terms() {
        [a, b] => a.coefficient().abs() == b.coefficient().abs() && !a.coefficient().is_integer(),
        _ => false,
    };
    let mut angles = sines(kernels).map(|sine| sine.arg(0));
    !is_square
        && !expr.has(Kinds::COMPLEX | Kinds::HYPERBOLIC | Kinds::EXP)
        && angles.next().is_none_or(|first| is_plain(first) && angles.all(|angle| angle == first))
        && expr.terms().iter().all(is_linear)
}

fn sines<'a>(kernels: &[Expr<'a>]) -> impl Iterator<Item = Expr<'a>> {
    kernels.iter().copied().filter(|&kernel| is_sin_or_cos(kernel))
}

/// Whether there are sines, all circular or all hyperbolic, of one angle with no part of a turn.
fn has_one_angle_without_turns(kernels: &[Expr<'_>]) -> bool {
    let is_circular = |sine: Expr<'_>| matches!(sine.head(), Head::SinRad | Head::CosRad);
    let is_turn = |u: &Expr<'_>| u.is(Head::Pi) || u.is(Head::Exp) && u.has(Kinds::COMPLEX);
    let mut sines = sines(kernels);
    sines.next().is_some_and(|first| {
        !first.args()[0].factors_of_terms().any(is_turn)
            && sines.all(|u| u.args() == first.args() && is_circular(u) == is_circular(first))
    })
}

/// Whether no product of the sines is shorter as a sum: their angles are plain terms, and none is a
/// small multiple of another.
fn are_angles_apart<'a>(kernels: &[Expr<'a>]) -> bool {
    let angles = || sines(kernels).map(|sine| sine.arg(0));
    let is_apart = |a: Expr<'a>, b: Expr<'a>| {
        let ratio = || (a.coefficient() / b.coefficient()).to_i64();
        !a.is(Head::Sum)
            && !a.factors().iter().any(|factor| factor.is(Head::Pi))
            && (a.factors() != b.factors()
                || ratio().is_none_or(|n| n.abs() > TUNING.most_angle_ratio))
    };
    angles().count() <= TUNING.most_paired
        && angles().all(|a| !a.has(Kinds::FUNCTION) && angles().all(|b| a == b || is_apart(a, b)))
}
