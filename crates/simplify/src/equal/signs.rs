//! Proves a statement false by trying every sign for each factor of what it compares.

use simplify_algebra::{Basis, Ring};
use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_number::{Budget, Rational};
use simplify_pass::Context;

const MOST_FACTORS: usize = 8;
const MOST_STEPS: u64 = 200_000;

/// The comparisons that logic joins into a scope. `None` if it holds any other kind of statement.
pub(super) fn comparisons(scope: Expr<'_>) -> Option<Exprs<'_>> {
    let (mut found, mut is_plain) = (Exprs::new(), true);
    scope.walk(|node| {
        let joins =
            matches!(node.head(), Head::Where | Head::And | Head::Or | Head::Xor | Head::Not);
        found.extend(node.head().is_comparison().then_some(node));
        is_plain &= joins || node.head().is_comparison() || node.is(Head::True);
        joins
    });
    is_plain.then_some(found)
}

/// A number, and powers of irreducible stems, of which no two are multiples of each other.
pub(super) type Product<'a> = (Rational, Vec<(Expr<'a>, i64)>);

pub(super) fn factored<'a>(exprs: &[Expr<'a>], cx: &Context<'a>) -> Option<Vec<Product<'a>>> {
    let budget = Budget::new(MOST_STEPS, cx.fuel());
    let ring = Ring::new(exprs, Basis::OPAQUE, &budget, cx).ok()?;
    exprs.iter().map(|&u| Some(ring.powers(&ring.convert(u).ok()?.split(&budget).0))).collect()
}

/// Whether a reduced statement is false wherever it has a value.
pub(super) fn is_never_true<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Option<bool> {
    let atoms = comparisons(scope)?;
    let differences: Exprs = atoms.iter().map(|atom| cx.sub(atom.arg(0), atom.arg(1))).collect();
    let products = factored(&differences, cx)?;
    let mut stems = Exprs::new();
    for (atom, (_, powers)) in atoms.iter().zip(&products) {
        for &(stem, _) in powers {
            // For an equation, the two signs together stand for all values but zero.
            let is_equation = matches!(atom.head(), Head::Equal | Head::NotEqual);
            require(is_equation || cx.known(stem).is_real())?;
            stems.extend((!stems.contains(&stem)).then_some(stem));
        }
    }
    require(stems.len() <= MOST_FACTORS)?;
    let is_true_under = |case: u32| {
        let sign_of = |stem| {
            let place = stems.iter().position(|other| *other == stem).unwrap_or(0);
            i64::from(case / 3u32.pow(place as u32) % 3) - 1
        };
        let can_be = |&stem: &Expr<'a>| {
            let nonreal = if sign_of(stem) == 0 { Signs::empty() } else { Signs::NONREAL };
            cx.known(stem).may_be(Signs::of(sign_of(stem).cmp(&0)) | nonreal)
        };
        let mut truths = Vec::new();
        for (atom, (unit, powers)) in atoms.iter().zip(&products) {
            let mut sign = unit.cmp(&Rational::ZERO) as i64;
            for &(stem, n) in powers {
                if n < 0 && sign_of(stem) == 0 {
                    return false;
                }
                sign *= sign_of(stem).pow(2 - n.rem_euclid(2) as u32);
            }
            truths.push((*atom, atom.head().accepted_signs().contains(Signs::of(sign.cmp(&0)))));
        }
        stems.iter().all(can_be) && holds(scope, &truths)
    };
    Some(!(0..3u32.pow(stems.len() as u32)).any(is_true_under))
}

/// The truth of a scope, given that of each of its comparisons.
fn holds<'a>(statement: Expr<'a>, truths: &[(Expr<'a>, bool)]) -> bool {
    let mut parts = statement.args().iter().map(|&part| holds(part, truths));
    match statement.head() {
        Head::Where | Head::And | Head::True => parts.all(|holds| holds),
        Head::Or => parts.any(|holds| holds),
        Head::Not => !parts.all(|holds| holds),
        Head::Xor => parts.filter(|holds| *holds).count() % 2 == 1,
        _ => truths.contains(&(statement, true)),
    }
}
