//! Definite integrals within proven bounds, by Petras's method.
//!
//! The range is halved, the worst stretch first. On a stretch, the integral is its length times an
//! enclosure of the body. Where the body is analytic on a rectangle around the stretch, a rule of
//! Clenshaw and Curtis does better, and the size of the body there bounds its error. So a corner, a
//! step or a root only costs halvings, and a pole never gets a bound.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use simplify_expr::{Expr, Meaning};
use simplify_number::{Fuel, Interval, Rational, work};
use simplify_numeric::{Complex, Failure, Outcome, Real};

use crate::evaluation::Evaluation;
use crate::integrand::{Integrand, Values, whole};
use crate::operations::Setting;

/// A higher precision is not tried.
const MOST_BITS: usize = 700;
/// The error that is aimed for is so many bits above the precision.
const SLACK_BITS: i64 = 32;
/// One integral at one precision takes at most this much work, and two thirds of what is to spare.
const MOST_WORK: u64 = 400_000_000;
/// A gap in the domain is looked for among so many stretches.
const STRETCHES_OF_A_SURVEY: usize = 64;
/// The degree of a rule is a multiple of this, so that few rules are needed.
const DEGREE_STEP: i64 = 8;

/// A part of the range, from and to these fractions of the way.
struct Stretch {
    ends: [Rational; 2],
    values: Values,
    /// Encloses the integral over it, if the body is bounded there.
    crude: Option<Complex>,
}

/// Each node in `[-1, 1]` with its weight.
type Rule = Rc<[(Real, Real)]>;

struct Quadrature<'p, 'a> {
    integrand: Integrand<'p, 'a>,
    start: Real,
    length: Real,
    fuel: &'p Fuel,
    /// By the magnitude of the error, then by age.
    pending: BTreeMap<(i64, usize), Stretch>,
    count: usize,
    /// About the magnitude of the largest share of the integral that has been seen.
    scale: i64,
    rules: BTreeMap<i64, Rule>,
}

/// Whether the body of an integral between constants is proven to have no value on some stretch.
pub fn has_gap(integral: Expr<'_>, meaning: Meaning, fuel: &Fuel) -> bool {
    let survey = || {
        let mut quadrature =
            Quadrature::new(integral, Setting { meaning, bits: 64, point: None }, fuel)?;
        while quadrature.count < STRETCHES_OF_A_SURVEY {
            // The oldest is the longest.
            let open = quadrature.pending.range((i64::MAX, 0)..).next().map(|entry| *entry.0);
            let Some(stretch) = open.and_then(|key| quadrature.pending.remove(&key)) else { break };
            quadrature.halve(stretch)?;
        }
        Ok(())
    };
    survey() == Err(Failure::NoValue)
}

pub(crate) fn integral<'a>(
    expr: Expr<'a>,
    setting: Setting<'_, 'a>,
    fuel: &Fuel,
) -> Outcome<Complex> {
    if setting.bits > MOST_BITS {
        return Err(Failure::OutOfReach);
    }
    let (start, bits) = (fuel.burnt(), setting.bits as i64);
    // A third of the spare fuel is left for what follows.
    let may_go_on = |work: u64| work <= MOST_WORK && fuel.can_spare(work / 2);
    let mut quadrature = Quadrature::new(expr, setting, fuel)?;
    let mut sum = Complex::from(quadrature.length.constant(0));
    while let Some(((error, _), stretch)) = quadrature.pending.pop_last() {
        let tolerance = quadrature.scale.saturating_sub(bits - SLACK_BITS);
        let is_tiny = (&stretch.ends[1] - &stretch.ends[0]).bits() as i64 > 2 * bits;
        let share = match &stretch.crude {
            Some(crude) if error <= tolerance => Some(crude.clone()),
            _ if is_tiny || !may_go_on(fuel.burnt() - start) => return Err(Failure::OutOfReach),
            Some(_) => quadrature.by_rule(&stretch, tolerance),
            None => None,
        };
        match share {
            Some(share) => sum = &sum + &share,
            None => quadrature.halve(stretch)?,
        }
    }
    Ok(sum)
}

/// An `m` such that both parts are below `2^m` in size.
fn magnitude(z: &Complex) -> i64 {
    let of = |part: &Real| if part.is_zero() { i64::MIN } else { part.interval().magnitude() };
    of(&z.re).max(of(&z.im))
}

impl<'p, 'a> Quadrature<'p, 'a> {
    fn new(integral: Expr<'a>, setting: Setting<'p, 'a>, fuel: &'p Fuel) -> Outcome<Self> {
        let mut evaluation = Evaluation::new(setting, fuel);
        let mut end = |place| evaluation.value(integral.arg(place))?.number()?.real().cloned();
        let (start, length) = end(2).and_then(|start| Ok((start.clone(), &end(3)? - &start)))?;
        // A body without a value is no fault of an empty range.
        length.sign().filter(|sign| sign.is_ne()).ok_or(Failure::OutOfReach)?;
        let integrand = Integrand::new(integral, setting, fuel)?;
        let (pending, rules) = Default::default();
        let mut quadrature =
            Self { integrand, start, length, fuel, pending, count: 0, scale: i64::MIN, rules };
        quadrature.add([Rational::ZERO, Rational::ONE])?;
        Ok(quadrature)
    }

    fn at(&self, fraction: &Rational) -> Real {
        &self.start + &(&self.length * &self.length.constant(fraction.clone()))
    }

    /// The middle of a stretch, and the way from there to its second end.
    fn span(&self, [from, to]: &[Rational; 2]) -> [Real; 2] {
        let half = (to - from) * Rational::HALF;
        [self.at(&(from + &half)), &self.length * &self.length.constant(half)]
    }

    fn add(&mut self, ends: [Rational; 2]) -> Outcome<()> {
        self.fuel.burn(20_000)?;
        let [middle, half] = self.span(&ends);
        let length = Complex::from(&half + &half);
        let x = Real::from(self.at(&ends[0]).interval().hull(&self.at(&ends[1]).interval()));
        let values = self.integrand.on(x.clone());
        let crude = match whole(&values) {
            Ok(value) => Some(&value * &length),
            Err(Failure::Imprecise) => {
                self.integrand.at_a_removable_point(&x).map(|value| &value * &length)
            }
            Err(failure) => return Err(failure),
        };
        let width = |part: &Real| {
            part.rational().map_or_else(|| part.interval().width_magnitude(), |_| i64::MIN)
        };
        let error = crude.as_ref().map_or(i64::MAX, |z| width(&z.re).max(width(&z.im)));
        // The scale only sets the tolerance. It decides how narrow the result is, and not whether it is right.
        if crude.as_ref().is_some_and(|crude| magnitude(crude) > self.scale)
            && let Ok(sample) = whole(&self.integrand.on(middle))
        {
            self.scale = self.scale.max(magnitude(&(&sample * &length)));
        }
        self.count += 1;
        self.pending.insert((error, self.count), Stretch { ends, values, crude });
        Ok(())
    }

    fn halve(&mut self, stretch: Stretch) -> Outcome<()> {
        let [from, to] = stretch.ends;
        let middle = (&from + &to) * Rational::HALF;
        self.add([from, middle.clone()])?;
        self.add([middle, to])
    }

    /// If the body is at most `M` within the ellipse of the semi-axes 17/8 and 15/8, its Chebyshev
    /// coefficients are at most `2*M/4^k`. A rule of degree `n` with positive weights is then off by
    /// at most `8/3*M/4^n` on `[-1, 1]`.
    fn by_rule(&mut self, stretch: &Stretch, tolerance: i64) -> Option<Complex> {
        let [middle, half] = self.span(&stretch.ends);
        let reach = |eighths| (&half * &half.constant(Rational::ratio(eighths, 8))).signed(None);
        let around = Complex { re: &middle + &reach(17), im: reach(15) };
        let most = magnitude(&whole(&self.integrand.continued(around, &stretch.values)).ok()?);
        // The modulus is below `sqrt(2)*2^most`, and `8/3*sqrt(2)` is below 4.
        let size = most.saturating_add(half.interval().magnitude() + 2);
        let steps = size.saturating_sub(tolerance).max(0) / (2 * DEGREE_STEP) + 1;
        let degree =
            Some(steps.saturating_mul(DEGREE_STEP)).filter(|n| *n <= half.bits as i64 * 3 / 4)?;
        let mut sum = Complex::from(half.constant(0));
        for (node, weight) in self.rule(degree)?.iter() {
            let value = whole(&self.integrand.on(&middle + &(&half * node))).ok()?;
            sum = &sum + &(&value * &Complex::from(&half * weight));
        }
        let error = half.constant(1).interval().doubled((size - 2 * degree).try_into().ok()?);
        let error = Real::from(error).signed(None);
        let is_real = stretch.crude.as_ref()?.im.sign() == Some(Ordering::Equal);
        Some(Complex {
            re: &sum.re + &error,
            im: if is_real { half.constant(0) } else { &sum.im + &error },
        })
    }

    /// The rule of an even degree `n`, whose nodes are `cos(j*pi/n)`.
    fn rule(&mut self, n: i64) -> Option<Rule> {
        if let Some(rule) = self.rules.get(&n) {
            return Some(rule.clone());
        }
        let (bits, count) = (self.length.bits, n as u64);
        let product = 2 * (300 + work::product(bits as u64, bits as u64));
        self.fuel.burn(count * work::series(bits as u64) + count * count * product / 4).ok()?;
        let fraction = |p, q| Interval::of(&Rational::ratio(p, q), bits);
        let quarter: Vec<_> = (0..=n / 2)
            .map(|j| Real::pi_times(Rational::ratio(j, n), bits).cos().interval())
            .collect();
        let cosine = |j: i64| match (j % (2 * n)).min(2 * n - j % (2 * n)) {
            j if 2 * j <= n => quarter[j as usize].clone(),
            j => -&quarter[(n - j) as usize],
        };
        let moments: Vec<_> =
            (1..=n / 2).map(|k| fraction(if 2 * k == n { 1 } else { 2 }, 4 * k * k - 1)).collect();
        let weight = |j: i64| {
            let sum = moments
                .iter()
                .zip(1..)
                .fold(fraction(1, 1), |sum, (moment, k)| sum - moment * &cosine(2 * k * j));
            Real::from(sum * fraction(if j == 0 { 1 } else { 2 }, n))
        };
        let weights: Vec<_> = (0..=n / 2).map(weight).collect();
        let rule: Rule =
            (0..=n).map(|j| (cosine(j).into(), weights[j.min(n - j) as usize].clone())).collect();
        self.rules.insert(n, rule.clone());
        Some(rule)
    }
}
