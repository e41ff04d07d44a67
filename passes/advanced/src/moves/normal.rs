//! The large moves: into a ring of kernels, where equal things cancel, and back in several shapes.

use simplify_algebra::{Basis, Factored, Pythagoras, Result, Ring};
use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Budget;
use simplify_pass::Context;

use super::Found;
use super::kernels::split_kernels;
use super::ring_forms::Forms;
use crate::search::Search;
use crate::survey::{
    self, has_brackets, is_arithmetic, is_inverse, is_letter, is_linear_in_independents, is_wave,
};

/// One attempt may take so many steps, and so many more for each node, before it is given up.
const STEPS_PER_ATTEMPT: u64 = 20_000;
const STEPS_PER_NODE: u64 = 300;

/// Runs `work` on `expr` in its ring, on a share of the budget. `None` if that runs out.
pub(crate) fn with_ring<'a, R>(
    expr: Expr<'a>,
    basis: Basis,
    cx: &Context<'a>,
    work: impl FnOnce(&Ring<'_, 'a>, Factored) -> Result<R>,
) -> Option<R> {
    let effort = (cx.budget().granted().unwrap_or(0) / cx.settings().steps.max(1)).max(1);
    let steps =
        (STEPS_PER_ATTEMPT + STEPS_PER_NODE * u64::from(expr.size())).saturating_mul(effort);
    let attempt = |budget: &Budget| {
        Ring::new(&[expr], basis, budget, cx).and_then(|ring| work(&ring, ring.convert(expr)?))
    };
    cx.budget().share(steps, attempt).ok()
}

/// The expression as a product of irreducible factors, if it is a sum that has some.
pub(crate) fn factored<'a>(search: &Search<'_, 'a>, u: Expr<'a>) -> Expr<'a> {
    let cx = search.cx;
    let may_split = |factor: &Expr<'a>| {
        let sum = factor.base();
        sum.is(Head::Sum)
            && (search.survey.repeats(sum)
                || sum.has(Kinds::DIVISION | Kinds::EXP)
                || sum.args().iter().any(|t| t.factors().iter().any(|f| f.is(Head::Pow))))
    };
    if !u.factors().iter().any(may_split) {
        return u;
    }
    with_ring(u, Basis::POWERS, cx, |ring, value| Ok(ring.product(&value.split(ring.budget()).0)))
        .unwrap_or(u)
}

/// The normal forms of `expr`, and the state that they are one move from: `expr` with its kernels split.
pub(crate) fn normal_forms<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> (Expr<'a>, Found<'a>) {
    let mut found = Found::new();
    if expr.has(Kinds::LOGIC) && !is_arithmetic(expr) {
        return (expr, found);
    }
    // `sin(x)^2 + cos(x)^2` needs no ring.
    if expr.is(Head::Sum)
        && expr.args().len() <= 3
        && expr.has(Kinds::ANGLE)
        && has_wave_squares(expr)
    {
        super::table::contract(search, expr, &mut found);
        found.retain(|(_, form)| form.args().is_empty());
        if !found.is_empty() {
            return (expr, found);
        }
    }
    let split = Some(split_kernels(search, expr))
        .filter(|&split| split != expr && search.cx.allows("split-kernels", expr, split));
    found.extend(split.map(|split| ("split-kernels", split)));
    from_rings(search, expr, split.unwrap_or(expr), &mut found);
    (split.unwrap_or(expr), found)
}

fn from_rings<'a>(search: &Search<'_, 'a>, expr: Expr<'a>, split: Expr<'a>, found: &mut Found<'a>) {
    let cx = search.cx;
    if !may_combine(search, split) && !has_opening_wave(split) {
        return;
    }
    let kernels = survey::kernels(split);
    let count = |is: fn(Expr<'a>) -> bool| kernels.iter().filter(|&&kernel| is(kernel)).count();
    let (waves, exponentials) = (count(is_wave), count(|kernel| kernel.is(Head::Exp)));
    let forms = Forms { search, rival: expr };
    let has_one_angle = exponentials == 0
        && has_one_plain_angle(&kernels)
        && !split.has(Kinds::COMPLEX)
        && !cx.has_custom_cost();
    let is_related = |kernel: Expr<'a>| matches!(kernel.head(), Head::Pow | Head::Abs);
    let is_monomial = count(is_related) == 0 && !split.is(Head::Sum) && !has_brackets(split);
    let is_real =
        !split.has(Kinds::COMPLEX) && (exponentials == 0 || !split.has(Kinds::HYPERBOLIC));
    let are_apart = || is_real && exponentials < 2 && are_waves_apart(&kernels);
    let is_alone =
        || exponentials == 0 && has_one_closed_angle(&kernels) && !has_opening_wave(split);
    if is_monomial && !cx.has_custom_cost() && (are_apart() || is_alone()) {
        return;
    }
    if waves > 0 && !(has_one_angle && is_linear_in_waves(split))
        || exponentials > 1
        || exponentials > 0 && (split.has(Kinds::COMPLEX) || has_opening_wave(split))
    {
        let before = found.len();
        with_ring(split, Basis::WAVES, cx, |ring, value| forms.by_waves(ring, &value, found));
        // In the real format, an answer must not come to mention `i`.
        found.retain(|(_, form)| !form.has(Kinds::COMPLEX) || expr.has(Kinds::COMPLEX));
        if found[before.min(found.len())..].iter().any(|(_, form)| {
            survey::kernels(*form).len() < 2 && form.size() < 8
                || form.size() < 12 && 2 * form.size() <= expr.size()
        }) {
            return;
        }
    }
    let relations: &[_] = match waves > 0 && has_wave_squares(split) {
        true => &[None, Some(Pythagoras::DropSines), Some(Pythagoras::DropCosines)],
        false => &[None],
    };
    for &pythagoras in relations {
        // The search goes on from a form that is far shorter, at far less cost than from here.
        if pythagoras.is_some()
            && found.iter().any(|(_, form)| form.size() < 12 && 2 * form.size() <= expr.size())
        {
            return;
        }
        with_ring(split, Basis { pythagoras, ..Basis::POWERS }, cx, |ring, value| {
            let before = found.len();
            forms.rational(ring, &value, found)?;
            found[before..]
                .iter_mut()
                .filter(|_| pythagoras.is_some())
                .for_each(|form| form.0 = "pythagoras");
            Ok(())
        });
    }
}

/// Whether a normal form can differ from `expr` by more than its brackets.
fn may_combine<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> bool {
    let is_loaded = |factor: &Expr<'a>| {
        let is_raised =
            factor.is(Head::Pow) && is_arithmetic(*factor) && factor.base().is(Head::Sum);
        // Beside a letter of its own, the roots of a sum cannot collapse its powers.
        let has_letter = || factor.base().terms().iter().any(|term| is_letter(term.factors()));
        is_raised
            && (factor
                .base()
                .has(Kinds::DIVISION | Kinds::COMPLEX | Kinds::ANGLE | Kinds::HYPERBOLIC)
                || factor.base().has(Kinds::ROOT) && !has_letter())
    };
    let is_monomial = || {
        expr.factors()
            .iter()
            .all(|factor| factor.base().args().is_empty() && !factor.has(Kinds::LOG))
    };
    let has_squares = || {
        expr.is(Head::Sum)
            && expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC)
            && expr.split_constant().1.len() < expr.args().len()
    };
    // By the built-in cost, what has nothing to combine only gets longer.
    is_arithmetic(expr)
        && !is_monomial()
        && (search.cx.has_custom_cost()
            || search.survey.repeats(expr) && !is_linear_in_independents(expr)
            || expr.factors().iter().any(is_loaded)
            || has_squares())
}

/// Whether there are waves, all circular or all hyperbolic, of one angle that has no part of a turn.
fn has_one_closed_angle(kernels: &[Expr<'_>]) -> bool {
    let mut waves = kernels.iter().filter(|kernel| is_wave(**kernel));
    let is_circular = |wave: &Expr<'_>| matches!(wave.head(), Head::SinRad | Head::CosRad);
    waves.next().is_some_and(|first| {
        let mut factors = first.args()[0].terms().iter().flat_map(|term| term.factors());
        !factors
            .any(|factor| factor.is(Head::Pi) || factor.is(Head::Exp) && factor.has(Kinds::COMPLEX))
            && waves
                .all(|wave| wave.args() == first.args() && is_circular(wave) == is_circular(first))
    })
}

/// Whether the waves among the kernels, if any, all take one angle, with no function in it.
fn has_one_plain_angle(kernels: &[Expr<'_>]) -> bool {
    let mut angles = kernels.iter().filter(|kernel| is_wave(**kernel)).map(|wave| wave.arg(0));
    let is_plain = |angle: Expr<'_>| {
        !angle.has(Kinds::FUNCTION) && (!angle.is_constant() || angle.is(Head::Number))
    };
    angles.next().is_none_or(|first| is_plain(first) && angles.all(|angle| angle == first))
}

/// Whether no product of the waves among the kernels is shorter as a sum: their angles are plain
/// terms, and none is a small multiple of another.
fn are_waves_apart<'a>(kernels: &[Expr<'a>]) -> bool {
    const MOST_RATIO: i64 = 8;
    let angles = || kernels.iter().filter(|kernel| is_wave(**kernel)).map(|wave| wave.arg(0));
    let is_apart = |a: Expr<'a>, b: Expr<'a>| {
        let ratio = || (a.coefficient() / b.coefficient()).to_i64();
        !a.is(Head::Sum)
            && !a.factors().iter().any(|factor| factor.is(Head::Pi))
            && (a.factors() != b.factors() || ratio().is_none_or(|n| n.abs() > MOST_RATIO))
    };
    angles().count() <= super::MOST_PAIRED
        && angles().all(|a| !a.has(Kinds::FUNCTION) && angles().all(|b| a == b || is_apart(a, b)))
}

/// Whether the waves are circular, and no term multiplies two, divides by one, or has one in a bracket.
fn is_linear_in_waves(expr: Expr<'_>) -> bool {
    !expr.has(Kinds::HYPERBOLIC)
        && expr.terms().iter().all(|term| {
            let mut wavy = term.factors().iter().filter(|factor| factor.has(Kinds::ANGLE));
            wavy.next().is_none_or(|factor| is_wave(*factor)) && wavy.next().is_none()
        })
}

/// A wave of a logarithm or of an inverse function is algebraic.
fn has_opening_wave(expr: Expr<'_>) -> bool {
    let opens = |kernel: &Expr<'_>| {
        (is_wave(*kernel) || kernel.is(Head::Exp))
            && kernel
                .arg(0)
                .terms()
                .iter()
                .any(|term| term.factors().iter().any(|&f| is_inverse(f)))
    };
    expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC) && survey::kernels(expr).iter().any(opens)
}

/// Whether multiplying out can give the square of a sine or cosine.
fn has_wave_squares(expr: Expr<'_>) -> bool {
    let is_nested = |factor: &Expr<'_>| factor.base().is(Head::Sum) && is_arithmetic(*factor);
    let is_square = |factor: &Expr<'_>| {
        is_wave(factor.base()) && factor.integer_exponent().is_some_and(|n| n != 1)
    };
    expr.terms()
        .iter()
        .flat_map(|term| term.factors())
        .any(|factor| is_square(factor) || is_nested(factor))
        && expr.has(Kinds::SUM)
}
