//! Powers and square roots.

use simplify_number::{Budget, Integer};

use crate::Poly;
use crate::accumulate::Remainder;
use crate::key::{Key, with_key};
use crate::layout::{Exponents, Layout};
use crate::linear::divided;
use crate::structure::occurring;
use crate::work::{Charge, Exhausted, Result, box_size, product_steps, simplex_size, words_of};

/// Below this exponent, repeated multiplication is faster than the recurrence.
const LEAST_RECURRENCE_EXPONENT: u32 = 10;

impl Poly {
    /// A power, with 0^0 = 1. One that is too large is refused at once, from a bound on its size.
    pub fn pow(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        match exponent {
            0 => return Ok(Self::one(self.variables())),
            1 => return Ok(self.clone()),
            _ if self.len() <= 1 => return self.term_power(exponent, budget),
            2 => return self.mul(self, budget),
            _ => {}
        }
        let degrees = scaled(self.degrees(), exponent)?;
        let most_terms = self.most_terms_of_power(exponent as usize, &degrees);
        // No coefficient exceeds the power of the sum of the absolute values.
        let norm = self.coefficients.iter().fold(Integer::ZERO, |norm, term| norm + term.abs());
        let bits = (norm - Integer::ONE).bits().saturating_mul(exponent.into());
        budget.reserve(most_terms, self.layout.words() + words_of(bits))?;
        let greatest = self.degrees().into_iter().max().unwrap_or(0);
        if exponent >= LEAST_RECURRENCE_EXPONENT
            && let Some(greatest) = (greatest * exponent).checked_add(greatest)
        {
            let base = self.in_layout(Layout::new(self.variables(), greatest));
            return with_key!(base.layout, by_recurrence(&base, exponent, budget));
        }
        // The powers of a sparse base grow so fast that squaring them is slower.
        (1..exponent).try_fold(self.clone(), |power, _| power.mul(self, budget))
    }

    /// The square root that leads with a positive coefficient, if there is one.
    pub fn sqrt(&self, budget: &Budget) -> Result<Option<Self>> {
        if self.is_zero() {
            return Ok(Some(self.clone()));
        }
        let bits = self.height_bits();
        budget.charge(
            self.pass_steps().saturating_add(product_steps(bits, bits).saturating_mul(8)),
        )?;
        // A square has squares for its first and last coefficients and for its value at 1.
        let at_one = self.coefficients.iter().fold(Integer::ZERO, |sum, term| sum + term);
        if self.degrees().iter().any(|degree| degree % 2 == 1)
            || self.coefficients[self.len() - 1].exact_root(2).is_none()
            || at_one.exact_root(2).is_none()
        {
            return Ok(None);
        }
        with_key!(self.layout, square_root(self, budget))
    }

    /// A power has no more terms than there are ways to choose its factors, or monomials within its
    /// degrees, or monomials between its least and greatest total degrees.
    fn most_terms_of_power(&self, exponent: usize, degrees: &[u32]) -> usize {
        let totals =
            || self.terms().map(|(monomial, _)| self.layout.total_degree(monomial) as usize);
        let [least, greatest] = [totals().min(), totals().max()]
            .map(|total| total.unwrap_or(0).saturating_mul(exponent));
        let of_greatest = simplex_size(greatest, occurring(degrees).count().saturating_sub(1));
        let in_band = of_greatest.saturating_mul((greatest - least).saturating_add(1));
        let by_degrees = box_size(degrees).min(simplex_size(greatest, occurring(degrees).count()));
        simplex_size(exponent, self.len() - 1).min(by_degrees).min(in_band)
    }

    fn term_power(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        let base = self.leading_coefficient();
        let bits = if base.bits() > 1 { base.bits().saturating_mul(exponent.into()) } else { 0 };
        budget.reserve(1, words_of(bits))?;
        budget.charge(product_steps(bits / 2, bits / 8))?;
        Ok(Self::term(self.variables(), base.pow(exponent), &scaled(self.degrees(), exponent)?))
    }
}

/// Miller's recurrence, which takes one product for each pair of a term of `f` and one of `g = f^n`.
///
/// If `D` multiplies each term by a weight that is linear in its exponents, `f*Dg - n*g*Df = 0`. The
/// pair with the first term of `f` gives each term of `g` from earlier ones.
fn by_recurrence<K: Key>(base: &Poly, exponent: u32, budget: &Budget) -> Result<Poly> {
    let (layout, first) = (base.layout, base.key::<K>(0));
    // Read as digits, the exponents weigh most in the first term, so no divisor below is zero.
    let (mut radixes, mut radix) = (vec![Integer::ZERO; base.variables()], Integer::ONE);
    for (slot, degree) in radixes.iter_mut().zip(base.degrees()).rev() {
        *slot = radix.clone();
        radix *= &Integer::from(i64::from(degree) + 1);
    }
    let weight = |monomial: &[u64]| {
        let mut sum = Integer::ZERO;
        layout.for_each_power(monomial, |k, digit| {
            sum.add_product(&radixes[k], &i64::from(digit).into())
        });
        sum
    };
    let offsets: Vec<_> =
        base.terms().map(|term| weight(term.0) * Integer::from(i64::from(exponent))).collect();
    let factor =
        |term: usize, weight: &Integer| (weight - &offsets[term]) * &base.coefficients[term];
    let mut leading = Poly::empty(layout);
    leading.push(first.words(), base.coefficient(0));
    let mut power = leading.term_power(exponent, budget)?.in_layout(layout).into_owned();
    let (zero, factor_bits) = (Poly::empty(layout), base.height_bits() + radix.bits());
    let mut remainder = Remainder::<K>::new(&zero);
    let (mut key, mut own_weight) = (power.key::<K>(0), offsets[0].clone());
    loop {
        let newest = &power.coefficients[power.len() - 1];
        budget.charge_each(
            base.len() + 2,
            product_steps(newest.bits(), factor_bits) + layout.words(),
        )?;
        for term in 1..base.len() {
            remainder.subtract(key.times(&base.key(term)), &factor(term, &own_weight), newest);
        }
        let Some((product, sum)) = remainder.pop() else { return Ok(power) };
        key = product.over(&first, layout.guards()).ok_or(Exhausted)?;
        own_weight = weight(key.words());
        power.push(key.words(), divided(&sum, &factor(0, &own_weight)));
    }
}

fn scaled(degrees: Exponents, factor: u32) -> Result<Exponents> {
    degrees.into_iter().map(|degree| degree.checked_mul(factor).ok_or(Exhausted)).collect()
}

/// Each term of the root is the first term of what remains, over twice the root's first.
fn square_root<K: Key>(square: &Poly, budget: &Budget) -> Result<Option<Poly>> {
    let (layout, guards) = (square.layout, square.layout.guards());
    let half = |monomial: &[u64]| {
        let halves: Exponents =
            layout.unpacked(monomial).iter().map(|exponent| exponent / 2).collect();
        K::at(&layout.packed(&halves), layout.words(), 0)
    };
    let (limit, first) =
        (half(&square.fold_monomials(Layout::greater_fields)), half(square.monomial(0)));
    let last = half(square.monomial(square.len() - 1));
    let leading = square.coefficients[0].exact_root(2);
    let Some(leading) = leading.filter(|_| first.times(&first) == square.key(0)) else {
        return Ok(None);
    };
    let (twice_leading, mut root) = (&leading + &leading, Poly::empty(layout));
    root.push(first.words(), leading);
    let mut remainder = Remainder::<K>::new(square);
    remainder.pop();
    while let Some((key, coefficient)) = remainder.pop() {
        let steps = product_steps(coefficient.bits(), coefficient.bits()) + layout.words();
        budget.charge_each(root.len(), steps)?;
        let key = key
            .over(&first, guards)
            .filter(|key| *key >= last && limit.over(key, guards).is_some());
        let Some((key, coefficient)) = key.zip(coefficient.div_exact(&twice_leading)) else {
            return Ok(None);
        };
        let twice = &coefficient + &coefficient;
        for term in 1..root.len() {
            remainder.subtract(key.times(&root.key(term)), &twice, &root.coefficients[term]);
        }
        remainder.subtract(key.times(&key), &coefficient, &coefficient);
        root.push(key.words(), coefficient);
    }
    Ok(Some(root))
}
