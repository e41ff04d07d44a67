//! The unit of a result, given those of the operands.

use rustc_hash::FxHashMap;
use simplify_expr::{Angle, Expr, Head, Kinds, Memo, Units};
use simplify_number::Rational;
use simplify_pass::Context;
use simplify_units::{Measure, Unit};

use crate::operation::{Checked, Operation, mismatch};
use crate::shape::{Layout, Shape, Sort};

/// A measure, and whether it is that of a difference of thermometer readings.
type Measured = (Measure, bool);

impl<'a> Operation<'_, 'a> {
    /// Some operand has a unit.
    pub fn measure(&self) -> Checked<'a, Measured> {
        use Head::*;
        let (head, first) = (self.expr.head(), &self.operands[0]);
        let same = || (first.measure.clone(), first.is_difference);
        let plain = |measure| (measure, false);
        let none = |_| Measured::default();
        match head {
            Add => self.of_sum(),
            Convert => self.of_conversion().map(plain),
            Mul if let Some(reading) = self.reading() => Ok(plain(reading)),
            List | Min | Max => self.common_measure(self.places()),
            Interval => self.common_measure(0..2),
            Tuple | Set | Union | Intersection | Without => {
                self.common_measure(self.places().filter(|&place| {
                    self.expr.arg(place).size() > 1 || !self.expr.arg(place).is(Set)
                }))
            }
            In => self.common_measure(self.places()).map(none),
            Piecewise => self.common_measure(self.branches()),
            _ if head.is_comparison() => self.common_measure(self.places()).map(none),
            Dim | Defined | IsReal => Ok(Measured::default()),
            // The minus of a subtraction: `of_sum` sees to readings.
            Where | Subs | Sequence | Element | Sort | Neg => Ok(same()),
            Mean | Median => self.require_no_unit(self.places().skip(1)).map(|()| same()),
            _ => self.of_scaling().map(|measure| {
                let is_difference =
                    self.operands.iter().any(|u| u.is_difference && u.measure == measure);
                (measure, is_difference)
            }),
        }
    }

    /// The operations that take amounts counted from a true zero, as readings are not.
    fn of_scaling(&self) -> Checked<'a, Measure> {
        use Head::*;
        if let Some(place) = self.operands.iter().position(|shape| shape.measure.is_thermometer()) {
            return Err(self.misfit(place, "a temperature in `_K`"));
        }
        let first = &self.operands[0].measure;
        let power = |exponent: Option<Rational>, what: &str| {
            self.require_no_unit(self.places().skip(1))?;
            match exponent {
                Some(exponent) if exponent.bits() <= 64 => Ok(first.pow(&exponent)),
                _ if !self.operands[0].has_unit() => Ok(Measure::default()),
                _ => Err(self.misfit(0, &format!("{what}, or else a number"))),
            }
        };
        let over = |place: usize, n: &Rational| {
            first.clone().times(&self.operands[place].measure.pow(&-n))
        };
        match (self.expr.head(), self.operands.len()) {
            (Mul, _) => {
                Ok(self.operands.iter().fold(Measure::default(), |all, u| all.times(&u.measure)))
            }
            (Div, _) => Ok(over(1, &Rational::ONE)),
            (Pow, _) => power(self.constant(1), "a rational exponent"),
            (Root, _) => power(
                self.constant(1).filter(|n| !n.is_zero()).map(|n| n.recip()),
                "a rational degree",
            ),
            (RangeProduct, _) => power(self.count_of_factors(), "a known number of factors"),
            (Diff, 4) => match self.constant(3) {
                Some(order) => Ok(over(1, &order)),
                None => self.require_no_unit(1..2).map(|()| first.clone()),
            },
            (Diff, _) => Ok(over(1, &Rational::ONE)),
            (head, _) if head == Head::INTEGRAL => {
                Ok(first.clone().times(&self.common_measure(2..4)?.0))
            }
            (head, _) if head.written_angle() == Some(Angle::Taken) => {
                match first.dimension().is_angle() || !self.operands[0].has_unit() {
                    true => Ok(Measure::default()),
                    false => Err(self.misfit(0, "an angle or a number")),
                }
            }
            (head, _) => match head.definition().units {
                Units::Refused => self.require_no_unit(self.places()).map(|()| Measure::default()),
                Units::Power(0, _) => Ok(Measure::default()),
                Units::Power(p, q) => power(Some(Rational::ratio(p, q)), ""),
                Units::Shared => self.common_measure(self.places()).map(|common| common.0),
                Units::Cancelled => self.common_measure(self.places()).map(|_| Measure::default()),
            },
        }
    }

    fn count_of_factors(&self) -> Option<Rational> {
        match (self.operands.len(), self.operands[0].layout) {
            (1, Layout::List(length)) => Some((length? as i64).into()),
            (4, _) => Some(self.constant(3)? - self.constant(2)? + Rational::ONE),
            _ => None,
        }
    }

    fn require_no_unit(&self, mut places: impl Iterator<Item = usize>) -> Checked<'a, ()> {
        let misfit = places.find(|&place| self.operands[place].has_unit());
        misfit.map_or(Ok(()), |place| Err(self.misfit(place, "a number")))
    }

    /// Plain numbers, then a thermometer: `20*_degC`.
    fn reading(&self) -> Option<Measure> {
        let (last, factors) = self.operands.split_last()?;
        let is_reading = self.expr.arg(factors.len()).is(Head::Unit)
            && last.measure.is_thermometer()
            && factors.iter().all(|factor| !factor.has_unit());
        is_reading.then(|| last.measure.clone())
    }

    /// The largest measure of operands that must have one dimension.
    fn common_measure(&self, places: impl Iterator<Item = usize>) -> Checked<'a, Measured> {
        let mut places = places.filter(|&place| self.operands[place].sort != Sort::Any);
        let Some(first) = places.next() else { return Ok(Measured::default()) };
        let (mut best, dimension) =
            (&self.operands[first], self.operands[first].measure.dimension());
        for place in places {
            let shape = &self.operands[place];
            if shape.measure != best.measure && shape.measure.dimension() != dimension {
                return Err(self.clash([first, place], "the dimensions differ"));
            }
            if shape.measure.exceeds(&best.measure) && !best.measure.is_thermometer() {
                best = shape;
            }
        }
        Ok((best.measure.clone(), best.is_difference))
    }

    /// A reading plus or minus kelvins is a reading; one less another is a difference.
    fn of_sum(&self) -> Checked<'a, Measured> {
        let common = self.common_measure(self.places())?;
        let readings = self.places().filter(|&place| self.operands[place].measure.is_thermometer());
        let (subtracted, added): (Vec<_>, Vec<_>) =
            readings.partition(|&place| self.expr.arg(place).is(Head::Neg));
        let has_kelvins = added.len() + subtracted.len() < self.operands.len();
        let kelvin = || Unit::named("K").map(Measure::from).unwrap_or_default();
        match (&added[..], added.len() as i64 - subtracted.len() as i64) {
            ([], 0) => Ok((common.0, self.operands.iter().all(|shape| shape.is_difference))),
            (_, 0) => Ok((kelvin(), !has_kelvins)),
            (_, -1) if has_kelvins => Ok((kelvin(), true)),
            (&[first, ..], 1) => Ok((self.operands[first].measure.clone(), false)),
            _ => {
                let twice = if added.len() > subtracted.len() { added } else { subtracted };
                let places = [twice[0], twice[twice.len() - 1]];
                Err(self.clash(places, "readings do not add up; write a difference in `_K`"))
            }
        }
    }

    fn of_conversion(&self) -> Checked<'a, Measure> {
        let (source, target) = (&self.operands[0], &self.operands[1]);
        if target.measure.is_empty() || !is_unit_expression(self.expr.arg(1)) {
            return Err(mismatch("`->` needs a unit on its right").at(
                self.expr,
                Some(1),
                "not a unit",
            ));
        }
        if source.is_difference && target.measure.is_thermometer() {
            return Err(self.clash([0, 1], "a thermometer shows no difference"));
        }
        if radians_dropped(self.operands).is_some() {
            return Ok(target.measure.clone());
        }
        self.common_measure(self.places()).map(|_| target.measure.clone())
    }
}

/// The power of the radian that a conversion of these operands takes for 1.
pub(crate) fn radians_dropped(operands: &[Shape]) -> Option<Rational> {
    let [source, target] = operands else { return None };
    source.measure.dimension().radians_beyond(&target.measure.dimension())
}

/// That power, for each conversion. It is kept only where angles are not counted in radians.
pub(crate) type Dropped<'a> = FxHashMap<Expr<'a>, Rational>;

/// The input with the source of each conversion divided by the radians that it drops.
pub(crate) fn without_radians<'a>(
    expr: Expr<'a>,
    dropped: &Dropped<'a>,
    done: &Memo<Expr<'a>>,
    cx: &Context<'a>,
) -> Expr<'a> {
    if dropped.is_empty() || !expr.has(Kinds::UNIT) {
        return expr;
    }
    done.get_or(expr, || {
        let image = cx.map_args(expr, |arg| without_radians(arg, dropped, done, cx));
        let Some(count) = dropped.get(&expr).filter(|count| !count.is_zero()) else { return image };
        let radians = cx.node(Head::Pow, &[cx.unit("_rad"), cx.number(count.clone())]);
        cx.with_args(image, &[cx.node(Head::Div, &[image.arg(0), radians]), image.arg(1)])
    })
}

/// Units joined by products, quotients and powers.
pub(crate) fn is_unit_expression(target: Expr<'_>) -> bool {
    let mut is_unit = true;
    let mut pending = vec![target];
    while let Some(part) = pending.pop() {
        match part.head() {
            Head::Mul | Head::Div | Head::Sqrt => pending.extend(part.args()),
            Head::Pow => pending.push(part.arg(0)),
            head => is_unit &= head == Head::Unit || part.is_one(),
        }
    }
    is_unit
}
