//! Hypergeometric series, summed by binary splitting.

use simplify_number::{Fuel, Interval};

use super::cost::{self, MOST_WORK, STEP, pay};
use super::measures::{is_below, rough};
use super::rectangle::{Fraction, Rectangle};
use crate::complex::Complex;
use crate::failure::{Failure, Outcome};

/// No more terms than these can be paid for.
const MOST_TERMS: u64 = (MOST_WORK / (8.0 * STEP)) as u64;

/// The sum of `z^k (a)_k ... / ((b)_k ...)` from `k = 0`, for the `tops` `a` and the `bottoms` `b`,
/// where `(a)_k` is the rising factorial.
pub struct Series<'a> {
    pub tops: &'a [Complex],
    pub bottoms: &'a [Complex],
    pub z: &'a Complex,
}

/// The first terms of a series.
pub struct Partial {
    pub sum: Complex,
    /// The first term that is left out.
    pub next: Complex,
    /// The derivative of the sum as all bottoms rise together, or zero if it was not asked for.
    pub slope: Complex,
}

/// How to cut an asymptotic series.
pub struct Cut {
    pub count: u64,
    /// The bits of the largest term before the point.
    pub peak: usize,
}

impl Series<'_> {
    /// Estimates of the binary logarithm of each term over the one before.
    fn growth(&self) -> impl Iterator<Item = (u64, f64)> {
        let [tops, bottoms] = [self.tops, self.bottoms]
            .map(|list| list.iter().map(Complex::estimate).collect::<Vec<_>>());
        let log = |list: &[[f64; 2]], k: u64| -> f64 {
            // What cancels in floats may not be zero.
            let size = |&[re, im]: &[f64; 2]| libm::hypot(re + k as f64, im).max(1e-12);
            list.iter().map(|parameter| libm::log2(size(parameter))).sum()
        };
        let z = self.z.estimated_log();
        (0..MOST_TERMS).map(move |k| (k, z + log(&tops, k) - log(&bottoms, k)))
    }

    /// Where the terms fall below `2^-depth`, unless they first grow at a place beyond `hump`.
    pub fn cut(&self, depth: f64, hump: f64, fuel: &Fuel) -> Outcome<Option<Cut>> {
        let (mut term, mut peak) = (0.0, 0.0_f64);
        for (k, growth) in self.growth() {
            pay(fuel, STEP / 3.0)?;
            term += growth;
            peak = peak.max(term);
            if k > 0 && term < -depth {
                return Ok(Some(Cut { count: k + 1, peak: peak as usize }));
            }
            if growth > 0.0 && k as f64 > hump {
                break;
            }
        }
        Ok(None)
    }

    /// The sum of a series with no tops, within `2^-bits` of its largest term.
    pub fn sum(&self, fuel: &Fuel) -> Outcome<Complex> {
        Ok(self.whole(false, fuel)?.0)
    }

    /// The sum of a series with no tops and two bottoms of at least 1, and its [`Partial::slope`].
    pub fn sum_and_slope(&self, fuel: &Fuel) -> Outcome<(Complex, Complex)> {
        self.whole(true, fuel)
    }

    fn whole(&self, has_slope: bool, fuel: &Fuel) -> Outcome<(Complex, Complex)> {
        let count = self.count().ok_or(Failure::OutOfReach)?;
        let Partial { sum, next, slope } = self.partial(count, has_slope, fuel)?;
        // From here on `|b + k| >= max(Re(b) + count, |Im(b)|)`. If the terms then fall by half,
        // the tail is at most twice the next. The slope weighs term `k` by at most `2k`.
        let least = |b: &Complex| b.plus(count as i64).re.rough().max(&b.im.rough().abs());
        let divisor = self.bottoms.iter().map(least).fold(rough(1), |a, b| a * b);
        if !is_below(&self.z.size().doubled(1), &divisor) {
            return Err(Failure::Imprecise);
        }
        let tail = next.size().doubled(1);
        let is_real = self.z.is_real() && self.bottoms.iter().all(Complex::is_real);
        let slope_tail: Interval = &tail * &rough(2 * count as i64 + 2);
        Ok((sum.widened(&tail, is_real), slope.widened(&slope_tail, is_real)))
    }

    /// How many terms of a convergent series matter.
    fn count(&self) -> Option<u64> {
        let (z, bits) = (self.z.estimated_log(), self.z.bits() as f64);
        let bottoms: Vec<_> = self.bottoms.iter().map(Complex::estimate).collect();
        let falls_from = |k: u64| {
            let least = |&[re, im]: &[f64; 2]| libm::log2((re + k as f64 - 0.5).max(im.abs()));
            bottoms.iter().map(least).sum::<f64>() > z + 1.1
        };
        if !falls_from(MOST_TERMS) {
            return None;
        }
        let mut below_peak = 0.0_f64;
        let last = self.growth().find(|&(k, growth)| {
            below_peak = (below_peak - growth).max(0.0);
            below_peak > bits && falls_from(k + 1)
        });
        last.map(|(k, _)| k + 1)
    }

    /// The first `count` terms.
    pub fn partial(&self, count: u64, has_slope: bool, fuel: &Fuel) -> Outcome<Partial> {
        let (one, zero) = (self.z.constant(1), self.z.constant(0));
        if count == 0 {
            return Ok(Partial { sum: zero.clone(), next: one, slope: zero });
        }
        pay(fuel, count as f64 * self.cost_of_term() * if has_slope { 2.2 } else { 1.0 })?;
        let [tops, bottoms] = [self.tops, self.bottoms]
            .map(|list| list.iter().map(Fraction::from).collect::<Vec<_>>());
        let Fraction { numerator, denominator, .. } = self.z.into();
        let cleared = |list: &[Fraction], z| list.iter().fold(z, |z, a| &z * &a.denominator);
        let (above, below) = (cleared(&bottoms, numerator), cleared(&tops, denominator));
        let mut powers = vec![above];
        for level in 0..count.ilog2() as usize {
            powers.push(powers[level].square());
        }
        let one = Rectangle::from(&one);
        let splitting = Splitting { tops, bottoms, below, powers, one, has_slope };
        let Block { top, bottom, sum, slopes } = splitting.block(0, count);
        let levels = splitting.powers.iter().enumerate().filter(|(at, _)| (count >> at) & 1 == 1);
        let top = levels.fold(top, |top, (_, power)| &top * power);
        let scale = bottom.complex().recip()?;
        let sum = &sum.complex() * &scale;
        let slope = slopes.map_or(zero, |[of_bottom, of_sum]| {
            &(&of_sum.complex() - &(&sum * &of_bottom.complex())) * &scale
        });
        Ok(Partial { sum, next: &top.complex() * &scale, slope })
    }

    fn cost_of_term(&self) -> f64 {
        let bits = self.z.bits();
        let share =
            |z: &Complex| cost::factor(Fraction::from(z).length + 12, bits) * cost::width(z);
        let parameters: f64 = self.tops.iter().chain(self.bottoms).map(share).sum();
        2.0 * STEP + 2.5 * parameters + 0.8 * share(self.z)
    }
}

/// A series whose term `k + 1` is term `k` times `powers[0]`, times the shifted numerators of the
/// tops, over those of the bottoms and over `below`.
struct Splitting {
    tops: Vec<Fraction>,
    bottoms: Vec<Fraction>,
    below: Rectangle,
    /// Each is the square of the one before.
    powers: Vec<Rectangle>,
    one: Rectangle,
    has_slope: bool,
}

/// A run of terms, each divided by the first. They add up to `sum / bottom`, and the one after them
/// is `top / bottom` times a power of `powers[0]`.
struct Block {
    top: Rectangle,
    bottom: Rectangle,
    sum: Rectangle,
    /// Of `bottom` and of `sum`.
    slopes: Option<[Rectangle; 2]>,
}

impl Splitting {
    fn leaf(&self, k: u64) -> Block {
        let product = |first: &Rectangle, list: &[Fraction]| {
            list.iter().fold(first.clone(), |product, a| &product * &a.shifted(k))
        };
        let bottom = product(&self.below, &self.bottoms);
        let slopes = match &self.bottoms[..] {
            [a, b] if self.has_slope => {
                let sum = &(&a.shifted(k) * &b.denominator) + &(&b.shifted(k) * &a.denominator);
                let slope = &sum * &self.below;
                Some([slope.clone(), slope])
            }
            _ => None,
        };
        Block { top: product(&self.one, &self.tops), sum: bottom.clone(), bottom, slopes }
    }

    fn block(&self, start: u64, count: u64) -> Block {
        let Some(level) = (count - 1).checked_ilog2() else { return self.leaf(start) };
        let half = 1 << level;
        let (left, right) = (self.block(start, half), self.block(start + half, count - half));
        let power = &self.powers[level as usize];
        let (top, link) = match self.tops[..] {
            [] => (left.top, power.clone()),
            _ => (&left.top * &right.top, &left.top * power),
        };
        let join = |first: &Rectangle, rest| &(first * &right.bottom) + &(&link * rest);
        let slopes = left.slopes.as_ref().zip(right.slopes.as_ref()).map(|([a, b], [c, d])| {
            [&(a * &right.bottom) + &(&left.bottom * c), &join(b, d) + &(&left.sum * c)]
        });
        Block {
            top,
            sum: join(&left.sum, &right.sum),
            bottom: &left.bottom * &right.bottom,
            slopes,
        }
    }
}
