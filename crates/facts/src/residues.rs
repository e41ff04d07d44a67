//! The fractional part of a polynomial in integers, where that is always the same: `(n^2 + n)/2` has
//! none, and `n^2/8` has 1/8 for an odd `n`.
//!
//! A polynomial of degree `d` is an integer at all integers if it is one at `d + 1` in a row.

use simplify_expr::{Expr, Head, require};
use simplify_number::{Fuel, Rational};
use smallvec::SmallVec;

const MOST_NODES: u32 = 100;
const MOST_POINTS: u64 = 500;
const WORK_OF_A_NODE: u64 = 40;

/// The integers `start + step*j`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Progression {
    pub start: i32,
    pub step: i32,
}

impl Progression {
    pub const ALL: Self = Self { start: 0, step: 1 };

    /// Those in both, or in this one if they have none in common or the step would be huge.
    pub fn meet(self, other: Self) -> Self {
        let is_in_other = |j: &i64| {
            (i64::from(self.start) + j * i64::from(self.step) - i64::from(other.start))
                % i64::from(other.step)
                == 0
        };
        let mut places = (0..2 * i64::from(other.step).min(MOST_POINTS as i64)).filter(is_in_other);
        let both = places.next().zip(places.next()).and_then(|(first, second)| {
            let start = i64::from(self.start) + first * i64::from(self.step);
            Some(Self {
                start: start.try_into().ok()?,
                step: ((second - first) * i64::from(self.step)).try_into().ok()?,
            })
        });
        both.unwrap_or(if self == Self::ALL { other } else { self })
    }
}

/// Each unknown, with the integers that it may be and a bound on its degree.
type Unknowns<'a> = SmallVec<[(Expr<'a>, Progression, u64); 4]>;

/// `progression` tells which integers an operand of the arithmetic is among, if it is an integer.
pub(crate) fn fractional_part<'a>(
    expr: Expr<'a>,
    progression: &dyn Fn(Expr<'a>) -> Option<Progression>,
    fuel: &Fuel,
) -> Option<Rational> {
    require(expr.size() <= MOST_NODES)?;
    let unknowns = unknowns(expr, progression)?;
    let points = unknowns.iter().try_fold(1u64, |all, own| all.checked_mul(own.2 + 1))?;
    require(points <= MOST_POINTS && fuel.offer(points * u64::from(expr.size()) * WORK_OF_A_NODE))?;
    let at = |point: u64| value(expr, &unknowns, point).fract();
    let first = at(0);
    (1..points).all(|point| at(point) == first).then_some(first)
}

fn power_of(expr: Expr<'_>) -> Option<(Expr<'_>, u64)> {
    let n = expr.is(Head::Pow).then(|| expr.integer_exponent())??;
    Some((expr.base(), u64::try_from(n).ok().filter(|n| *n < 64)?))
}

fn unknowns<'a>(
    expr: Expr<'a>,
    progression: &dyn Fn(Expr<'a>) -> Option<Progression>,
) -> Option<Unknowns<'a>> {
    let mut all = Unknowns::new();
    match expr.head() {
        Head::Number => require(expr.number()?.bits() <= 64)?,
        head @ (Head::Sum | Head::Product) => {
            for &part in expr.args() {
                for new in unknowns(part, progression)? {
                    match all.iter_mut().find(|old| old.0 == new.0) {
                        Some(old) => {
                            old.2 = if head == Head::Sum { old.2.max(new.2) } else { old.2 + new.2 }
                        }
                        None => all.push(new),
                    }
                }
            }
        }
        _ if let Some((base, n)) = power_of(expr) => {
            all = unknowns(base, progression)?;
            all.iter_mut().for_each(|own| own.2 *= n);
        }
        _ => all.push((expr, progression(expr)?, 1)),
    }
    all.iter().all(|own| own.2 < 64).then_some(all)
}

/// The digits of `point` say which member of its progression each unknown is.
fn value<'a>(expr: Expr<'a>, unknowns: &Unknowns<'a>, mut point: u64) -> Rational {
    let parts = expr.args().iter().map(|&part| value(part, unknowns, point));
    match expr.head() {
        Head::Sum => parts.fold(Rational::ZERO, |all, part| all + part),
        Head::Product => parts.fold(Rational::ONE, |all, part| all * part),
        _ if let Some(number) = expr.number() => number.clone(),
        _ if let Some((base, n)) = power_of(expr) => value(base, unknowns, point).pow(n as i64),
        _ => {
            let digit =
                |&(unknown, Progression { start, step }, degree): &(Expr<'a>, Progression, u64)| {
                    let own = (point % (degree + 1)) as i64;
                    point /= degree + 1;
                    (unknown == expr).then_some(i64::from(start) + own * i64::from(step))
                };
            unknowns.iter().find_map(digit).unwrap_or(0).into()
        }
    }
}
