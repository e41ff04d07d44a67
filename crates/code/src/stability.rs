//! Tells by trial whether one form of a value loses digits that another keeps.
//!
//! Both are evaluated in intervals of doubles, at points where sums tend to cancel. That only
//! chooses between two right answers, so a sample is enough.

use simplify_expr::{Angle, Expr, Head};
use simplify_number::{Bounds, Fuel, portable_hash};

/// Larger forms are not tried.
const MOST_NODES: u32 = 400;
const MIXED_POINTS: u64 = 32;
const MOST_ROOTS: usize = 6;
const WORK_OF_A_NODE: u64 = 40;
const GREATEST_ANGLE: f64 = 1e4;
/// Relative errors.
const ACCURATE: f64 = 1e-12;
const RUINED: f64 = 1e-8;

/// Whether `new` cancels somewhere that `old` does not, and not the other way round. Both are
/// reduced forms. An `old` that is many times longer is no alternative.
pub fn is_less_stable<'a>(new: Expr<'a>, old: Expr<'a>, fuel: &Fuel) -> bool {
    let is_tried = new != old
        && new.size().max(old.size()) <= MOST_NODES
        && old.size() <= 2 * new.size() + 20
        && fuel.offer(2 * MIXED_POINTS * WORK_OF_A_NODE * u64::from(new.size() + old.size()));
    if !is_tried {
        return false;
    }
    let errors: Vec<_> =
        points(old).map(|point| [new, old].map(|form| relative_error(at(point, form)))).collect();
    let is_ruined =
        |form: usize| errors.iter().any(|both| both[form] > RUINED && both[1 - form] < ACCURATE);
    is_ruined(0) && !is_ruined(1)
}

/// NaN where there is no value, which is neither large nor small.
fn relative_error(value: Bounds) -> f64 {
    let size = value.abs();
    if value.is_empty() || size.hi < f64::MIN_POSITIVE {
        f64::NAN
    } else {
        (value.hi - value.lo) / size.hi
    }
}

/// A number from 1 to 2 that depends on a node and a salt.
fn arbitrary(node: Expr<'_>, salt: u64) -> f64 {
    let mixed = portable_hash(portable_hash((salt, node)));
    1.0 + (mixed % 1009) as f64 / 1009.0
}

#[derive(Clone, Copy)]
enum Point {
    /// All symbols are of about this size.
    About(f64),
    /// All are very near this number, and so near each other.
    Near(f64),
    /// Each is as at a point of its own, which this salt picks.
    Mixed(u64),
}

const APART: f64 = 1e-10;
const KINDS: [Point; 7] = {
    use Point::*;
    [About(APART), About(1.0 / APART), Near(1.0), Near(0.7), About(1.0), About(1.0), About(1.0)]
};

/// The usual points, and those near which a factor such as `x - 3` vanishes.
fn points(form: Expr<'_>) -> impl Iterator<Item = Point> {
    let mut roots = Vec::new();
    form.walk(|node| {
        let number =
            node.args().last().filter(|_| node.is(Head::Sum)).and_then(|last| last.number());
        roots.extend(number.map(|number| Point::Near(number.to_f64())));
        true
    });
    roots.truncate(MOST_ROOTS);
    let alike = KINDS.into_iter().take(4).chain(roots).flat_map(|point| [point, point.mirrored()]);
    alike.chain((0..MIXED_POINTS).map(Point::Mixed))
}

impl Point {
    fn mirrored(self) -> Self {
        match self {
            Self::About(size) => Self::About(-size),
            Self::Near(center) => Self::Near(-center),
            mixed => mixed,
        }
    }

    fn coordinate(self, symbol: Expr<'_>) -> f64 {
        match self {
            Self::About(size) => size * arbitrary(symbol, 0),
            Self::Near(center) => center * (1.0 + APART * arbitrary(symbol, 0)),
            Self::Mixed(salt) => {
                let choice =
                    ((arbitrary(symbol, salt + 1) - 1.0) * 2.0 * KINDS.len() as f64) as usize;
                let kind = KINDS[choice / 2];
                [kind, kind.mirrored()][choice % 2].coordinate(symbol)
            }
        }
    }
}

fn at(point: Point, form: Expr<'_>) -> Bounds {
    let operands = form.args().iter().map(|&operand| at(point, operand));
    let definition = form.head().definition();
    match (form.head(), form.args()) {
        _ if let Some(number) = form.number() => Bounds::of(number),
        (Head::Pi, _) => Bounds::PI,
        (Head::Variable, _) => Bounds::point(point.coordinate(form)),
        (Head::Sum, _) => operands.fold(Bounds::point(0.0), |a, b| a + b),
        (Head::Product, _) => operands.fold(Bounds::point(1.0), |a, b| a * b),
        (Head::Pow, &[base, exponent]) => match (at(point, base), exponent.small_integer()) {
            (base, Some(n)) => base.powi(n),
            (base, None) => base.abs().pow(at(point, exponent)),
        },
        (_, &[operand]) if let Some(image) = definition.image => match at(point, operand) {
            // No form of such an angle is accurate.
            angle
                if definition.angle.is_some_and(|(own, _)| own == Angle::Taken)
                    && angle.abs().lo > GREATEST_ANGLE =>
            {
                Bounds::ALL
            }
            value => image(value),
        },
        // Any other function is taken for one more input.
        _ => Bounds::point(arbitrary(form, 0)),
    }
}
