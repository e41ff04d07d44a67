//! The moves of the search, by family, and which are tried where.

mod absolute;
mod denest;
mod divisors;
mod factorials;
mod half_angles;
mod inverse;
mod kernels;
mod logarithms;
mod normal;
mod parts;
mod powers;
mod ring_forms;
mod rounding;
mod shape;
mod table;
mod trig;

use simplify_expr::{Expr, Exprs, Head, Kinds};
use smallvec::SmallVec;

use crate::search::Search;
use crate::survey::is_arithmetic;

pub(crate) use normal::{factored, normal_forms, with_ring};

/// Candidates, each with the name of its move.
pub(crate) type Found<'a> = SmallVec<[(&'static str, Expr<'a>); 8]>;

/// Moves that look at each pair of operands are tried on at most so many.
const MOST_PAIRED: usize = 24;

fn offer<'a>(found: &mut Found<'a>, name: &'static str, candidate: Option<Expr<'a>>) {
    found.extend(candidate.map(|candidate| (name, candidate)));
}

/// Each two places in a short list, the lower first.
fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..if count > MOST_PAIRED { 0 } else { count })
        .flat_map(|second| (0..second).map(move |first| [first, second]))
}

/// The sum or product with `new` in place of the operands at `places`.
fn replacing<'a>(
    search: &Search<'_, 'a>,
    whole: Expr<'a>,
    places: &[usize],
    new: Expr<'a>,
) -> Expr<'a> {
    let kept = whole.args().iter().enumerate().filter(|(place, _)| !places.contains(place));
    search.cx.apply(whole.head(), &kept.map(|(_, arg)| *arg).chain([new]).collect::<Exprs>())
}

/// The moves that may go uphill, or that search a part.
pub(crate) fn steps<'a>(search: &Search<'_, 'a>, state: Expr<'a>, found: &mut Found<'a>) {
    if is_arithmetic(state) {
        parts::search_operands(search, state, found);
        offer(found, "under-one-root", denest::under_one_root(search, state));
    }
    match state.head() {
        Head::Sum => {
            parts::search_subsets(search, state, found);
            parts::expand_one_term(search, state, found);
        }
        Head::Product => parts::distribute(search, state, found),
        Head::SinRad | Head::CosRad => {
            offer(found, "complement-angle", trig::complement(search, state))
        }
        Head::AsinRad | Head::AcosRad | Head::AtanRad | Head::Acosh => {
            half_angles::doubled(search, state, found)
        }
        head if head.is_comparison() => {
            offer(found, "compare-difference", parts::compare(search, state))
        }
        _ => {}
    }
    for moved in search.cx.user_moves(state) {
        found.extend([moved, search.normalised(moved)].map(|next| ("user-rule", next)));
    }
    if state.has(Kinds::FUNCTION) {
        table::expand(search, state, found);
        if state.has(Kinds::ANGLE | Kinds::HYPERBOLIC) {
            offer(found, "half-angle", half_angles::as_roots(search, state));
        }
        offer(found, "by-cases", absolute::by_cases(search, state));
    }
}

pub(crate) fn contract_sum<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Found<'a>) {
    if search.survey.shares_letters(sum) {
        shape::collect(search, sum, found);
        shape::factor(search, sum, found);
        offer(found, "complete-power", shape::complete_power(search, sum));
    }
    if sum.has(Kinds::LOG) {
        logarithms::merge(search, sum, found);
    }
    if sum.has(Kinds::ANGLE) {
        offer(found, "phase-shift", trig::phase_shift(search, sum, false));
        offer(found, "add-arctangents", inverse::add_arctangents(search, sum));
        offer(found, "add-arctangents", inverse::add_two_arctangents(search, sum));
    }
    if sum.kinds().contains(Kinds::HYPERBOLIC | Kinds::COMPLEX) {
        offer(found, "phase-shift", trig::phase_shift(search, sum, true));
    }
    if sum.has(Kinds::FUNCTION) {
        table::contract(search, sum, found);
    }
}

pub(crate) fn contract_product<'a>(
    search: &Search<'_, 'a>,
    product: Expr<'a>,
    found: &mut Found<'a>,
) {
    if product.factors().len() < 2 {
        return;
    }
    if product.has(Kinds::ANGLE | Kinds::HYPERBOLIC) {
        trig::double_angles(search, product, found);
    }
    if product.has(Kinds::ROOT) {
        powers::merge(search, product, found);
        powers::absorb_base(search, product, found);
    }
    if product.has(Kinds::ABS) {
        absolute::merge(search, product, found);
    }
    if product.has(Kinds::FACTORIAL) {
        factorials::merge(search, product, found);
    }
    if product.has(Kinds::FUNCTION) {
        offer(found, "gcd-times-lcm", divisors::merge(search, product));
    }
    if product.has(Kinds::LOG) {
        offer(found, "power-into-log", logarithms::absorb_coefficient(search, product));
    }
}
