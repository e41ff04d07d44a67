//! Decimal digits of a constant, from a precision that rises until they are settled.

use simplify_expr::{Expr, Head, Meaning, Valuation};
use simplify_number::{Decimal, Fuel, Integer};
use simplify_numeric::{Failure, Form, Real};

use crate::evaluation::Evaluation;
use crate::operations::Setting;

/// The most digits that [`approximate`] gives.
pub const MOST_DIGITS: u32 = 10_000;

/// The first try has this many bits more than the digits need.
const GUARD_BITS: usize = 48;
/// The last try has this many bits more than the digits need.
const MOST_EXTRA_BITS: usize = 20_000;
const EASY_EXTRA_BITS: usize = 432;
/// What an operation takes at any precision, in bits that would take as much.
const IDLE_BITS: usize = 256;
/// Bounds the distinct subtrees times the square of the extra bits: about the work of a try.
const MOST_WORK: u64 = 100 * (MOST_EXTRA_BITS as u64).pow(2);
/// Agreement with zero or with a tie, to this many bits more than needed, is taken for equality.
const COINCIDENCE_BITS: u64 = 1000;

/// The real and the imaginary part of a constant, each rounded to `digits` significant digits.
///
/// `None` if there is no value, if `digits` is 0 or above [`MOST_DIGITS`], or if 20,000 bits more
/// than the digits need do not settle them. An expression of over 100 nodes gets fewer, and so does
/// one that the fuel could not pay for.
///
/// Intervals cannot prove an equality, so two answers rest on strong evidence instead. A part is 0
/// if it cannot be told from zero and is smaller, by 1,000 bits more than the digits need, than
/// the cube of the most extreme scale among the subexpressions. A part as close as that to a tie
/// is rounded as the tie would be.
pub fn approximate(
    expr: Expr<'_>,
    meaning: Meaning,
    digits: u32,
    fuel: &Fuel,
) -> Option<[Decimal; 2]> {
    within(MOST_EXTRA_BITS, expr, meaning, digits, fuel)
}

/// The same, but `None` if a few hundred bits more do not settle the digits. That mostly means an
/// exact coincidence, as in `ceil(ln(8)/ln(2))`, which is for algebra to see.
pub fn approximate_if_easy(
    expr: Expr<'_>,
    meaning: Meaning,
    digits: u32,
    fuel: &Fuel,
) -> Option<[Decimal; 2]> {
    within(EASY_EXTRA_BITS, expr, meaning, digits, fuel)
}

fn within(
    most_extra: usize,
    expr: Expr<'_>,
    meaning: Meaning,
    digits: u32,
    fuel: &Fuel,
) -> Option<[Decimal; 2]> {
    if !(1..=MOST_DIGITS).contains(&digits) {
        return None;
    }
    let needed = digits as usize * 10 / 3;
    let mut extra = GUARD_BITS;
    loop {
        let burnt = fuel.burnt();
        let mut evaluation =
            Evaluation::new(Setting { meaning, bits: needed + extra, point: None }, fuel);
        match evaluation.value(expr) {
            Ok(value) => {
                let negligible =
                    || needed as u64 + COINCIDENCE_BITS + 3 * widest_scale(&evaluation);
                let parts = value.number().ok()?.parts();
                if let [Some(re), Some(im)] = parts.map(|part| round(part, digits, negligible)) {
                    return Some([re, im]);
                }
            }
            Err(Failure::Imprecise) => {}
            Err(Failure::NoValue | Failure::OutOfReach) => return None,
        }
        if extra == most_extra {
            return None;
        }
        // Beside many digits, a small step would cost as much as a large one.
        let bits = needed + extra;
        extra = (extra * 3).max(needed / 8).min(most_extra);
        // The work of a function grows more slowly than the cube of the bits.
        let growth = ((needed + extra + IDLE_BITS) as f64 / (bits + IDLE_BITS) as f64).powi(3);
        if evaluation.subtrees().count() as u64 * (extra as u64).pow(2) > MOST_WORK
            || !fuel.can_spare(((fuel.burnt() - burnt) as f64 * growth) as u64)
        {
            return None;
        }
    }
}

/// The digits, if they are settled. A difference `negligible` bits down counts as none.
fn round(part: &Real, digits: u32, negligible: impl Fn() -> u64) -> Option<Decimal> {
    if let Some(exact) = part.rational() {
        return Some(Decimal::round(exact, digits));
    }
    let interval = part.interval();
    if interval.sign().is_none() {
        let depth = u64::try_from(-interval.magnitude()).ok()?;
        return (depth > negligible()).then(|| Decimal::new(Integer::ZERO, 0));
    }
    let [lo, hi] = interval.to_decimals(digits)?;
    let is_settled = lo == hi || interval.accuracy().min(part.bits as u64) > negligible();
    is_settled.then_some(if lo.is_negative() { lo } else { hi })
}

/// How far from 1, in bits, the most extreme of the numbers met is, large or small.
fn widest_scale(evaluation: &Evaluation<'_, '_>) -> u64 {
    let parts = |expr| Some(evaluation.recall(expr)?.number().ok()?.parts());
    let scales = evaluation.subtrees().filter_map(|expr| {
        let [re, im] = parts(expr)?;
        let function = expr.head().definition();
        let flatness = match (function.flatness, function.value) {
            (Some(flatness), _) => {
                let operands = expr.args().iter().map(|&arg| evaluation.recall(arg)?.number().ok());
                flatness(&operands.collect::<Option<Vec<_>>>()?)
            }
            _ if expr.is(Head::INTEGRAL) => u32::MAX.into(),
            // Nothing is known of how near to a constant a user's function comes.
            (_, Some(Valuation::User(_))) => u32::MAX.into(),
            _ => 0,
        };
        Some(scale(re).max(scale(im)).max(flatness))
    });
    scales.max().unwrap_or(0)
}

/// A long fraction counts by its length, since it may be that close to a short one.
fn scale(x: &Real) -> u64 {
    match &x.form {
        Form::Exact(value) | Form::PiTimes(value) => value.bits(),
        Form::Within(interval) if interval.sign().is_some() => interval.magnitude().unsigned_abs(),
        Form::Within(_) => 0,
    }
}
