//! Exact division and pseudo-division.

use simplify_number::{Budget, Integer};
use smallvec::SmallVec;

use crate::Poly;
use crate::accumulate::{Accumulator, Remainder};
use crate::key::{Key, with_key};
use crate::layout::Layout;
use crate::work::{Charge, Result, product_steps};

/// Up to this length of the divisor, scanning its rows beats a table.
const MOST_SCANNED_TERMS: usize = 10;

/// `multiplier * dividend = quotient * divisor + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PseudoDivision {
    /// A power of the divisor's leading coefficient in the variable, no higher than was needed.
    pub multiplier: Poly,
    /// The quotient.
    pub quotient: Poly,
    /// Zero, or of lower degree in the variable than the divisor.
    pub remainder: Poly,
}

impl Poly {
    /// The quotient, if the divisor is not zero and divides this over the integers.
    pub fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Ok(None);
        }
        budget.charge(self.pass_steps() + divisor.pass_steps())?;
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        let layout = self.layout.join(divisor.layout);
        with_key!(layout, divide(&self.in_layout(layout), &divisor.in_layout(layout), budget))
    }

    /// Division with remainder in one variable. A zero divisor leaves everything as the remainder.
    pub fn pseudo_div_rem(
        &self,
        divisor: &Self,
        variable: usize,
        budget: &Budget,
    ) -> Result<PseudoDivision> {
        let variables = self.variables();
        let degree = divisor.degree(variable);
        let leading = divisor.coefficient_of(variable, degree);
        let (mut multiplier, mut quotient) = (Self::one(variables), Self::zero(variables));
        let (mut remainder, mut shift) = (self.clone(), self.layout.unpacked(&[]));
        while !divisor.is_zero()
            && !remainder.is_zero()
            && let Some(excess) = remainder.degree(variable).checked_sub(degree)
        {
            budget.charge(remainder.pass_steps() + quotient.pass_steps())?;
            let mut top = remainder.coefficient_of(variable, degree + excess);
            if let Some(exact) = top.div_exact(&leading, budget)? {
                top = exact;
            } else {
                for part in [&mut multiplier, &mut quotient, &mut remainder] {
                    *part = part.mul(&leading, budget)?;
                }
            }
            shift[variable] = excess;
            let top = top.mul(&Self::term(variables, Integer::ONE, &shift), budget)?;
            remainder = remainder.sub(&top.mul(divisor, budget)?);
            quotient = quotient.add(&top);
        }
        Ok(PseudoDivision { multiplier, quotient, remainder })
    }

    /// The remainder of [`Poly::pseudo_div_rem`]. By `v^n - u`, it is found by putting `u` for `v^n`.
    pub fn pseudo_rem(&self, divisor: &Self, variable: usize, budget: &Budget) -> Result<Self> {
        let degree = divisor.degree(variable);
        let [leading, tail] = divisor.split_at_power(variable, degree);
        if !leading.is_one() || tail.degree(variable) > 0 {
            return Ok(self.pseudo_div_rem(divisor, variable, budget)?.remainder);
        }
        let [mut high, mut low] = self.split_at_power(variable, degree);
        loop {
            budget.charge(high.pass_steps() + low.pass_steps())?;
            let rest = low.sub(&high.mul(&tail, budget)?);
            if rest.is_zero() || rest.degree(variable) < degree {
                return Ok(rest);
            }
            [high, low] = rest.split_at_power(variable, degree);
        }
    }

    /// The quotient by a known divisor.
    pub(crate) fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        let quotient = self.div_exact(divisor, budget)?;
        debug_assert!(quotient.is_some(), "{divisor:?} does not divide {self:?}");
        quotient.ok_or(crate::Exhausted)
    }
}

/// A quotient under way, with the bounds that its terms keep if the division is exact.
struct Quotient<'a, K> {
    terms: Poly,
    divisor: &'a Poly,
    divisor_bits: u64,
    /// The degrees of the quotient. Keeping within them also keeps products from overflowing.
    degrees: K,
    last: K,
}

impl<K: Key> Quotient<'_, K> {
    /// Adds the term that cancels a term of the remainder, and tells whether there is one.
    fn cancel(&mut self, key: &K, coefficient: &Integer, budget: &Budget) -> Result<bool> {
        let (divisor, layout) = (self.divisor, self.divisor.layout);
        let Some(key) = key.over(&divisor.key(0), layout.guards()) else { return Ok(false) };
        if key < self.last || self.degrees.over(&key, layout.guards()).is_none() {
            return Ok(false);
        }
        let steps = product_steps(coefficient.bits(), self.divisor_bits) + layout.words() / 2;
        budget.charge_each(2 + divisor.len() / 2, steps)?;
        let Some(coefficient) = coefficient.div_exact(&divisor.coefficients[0]) else {
            return Ok(false);
        };
        self.terms.push(key.words(), coefficient);
        Ok(true)
    }
}

fn divide<K: Key>(dividend: &Poly, divisor: &Poly, budget: &Budget) -> Result<Option<Poly>> {
    let (layout, guards) = (dividend.layout, dividend.layout.guards());
    let degrees =
        |poly: &Poly| K::at(&poly.fold_monomials(Layout::greater_fields), layout.words(), 0);
    let last = |poly: &Poly| poly.key::<K>(poly.len() - 1);
    let bounds = degrees(dividend)
        .over(&degrees(divisor), guards)
        .zip(last(dividend).over(&last(divisor), guards));
    let Some((degrees, last)) = bounds else { return Ok(None) };
    let divisor_bits = divisor.mean_big_bits();
    let mut quotient =
        Quotient { terms: Poly::empty(layout), divisor, divisor_bits, degrees, last };
    let is_exact = if divisor.len() <= MOST_SCANNED_TERMS {
        by_scanning(dividend, &mut quotient, budget)?
    } else {
        by_hashing(dividend, &mut quotient, budget)?
    };
    Ok(is_exact.then_some(quotient.terms))
}

/// Merges the dividend with a row of products for each later term of the divisor.
fn by_scanning<K: Key>(
    dividend: &Poly,
    quotient: &mut Quotient<K>,
    budget: &Budget,
) -> Result<bool> {
    let divisor = quotient.divisor;
    let mut rows: SmallVec<[(K, &Integer, usize); MOST_SCANNED_TERMS]> = (1..divisor.len())
        .map(|term| (divisor.key(term), &divisor.coefficients[term], 0))
        .collect();
    let mut next_term = 0;
    loop {
        let known = &quotient.terms;
        let head =
            |row: &K, column: usize| (column < known.len()).then(|| row.times(&known.key(column)));
        let own = (next_term < dividend.len()).then(|| dividend.key::<K>(next_term));
        let greatest =
            rows.iter().fold(own.clone(), |greatest, row| greatest.max(head(&row.0, row.2)));
        let Some(key) = &greatest else { return Ok(true) };
        let mut sum = Accumulator::ZERO;
        for (row, factor, column) in &mut rows {
            if head(row, *column) == greatest {
                sum.add_product(factor, &known.coefficients[*column]);
                *column += 1;
            }
        }
        let own = if own == greatest { &dividend.coefficients[next_term] } else { &Integer::ZERO };
        next_term += usize::from(!own.is_zero());
        let coefficient = own - &sum.finish();
        if !coefficient.is_zero() && !quotient.cancel(key, &coefficient, budget)? {
            return Ok(false);
        }
    }
}

fn by_hashing<K: Key>(
    dividend: &Poly,
    quotient: &mut Quotient<K>,
    budget: &Budget,
) -> Result<bool> {
    let (divisor, mut remainder) = (quotient.divisor, Remainder::<K>::new(dividend));
    while let Some((key, coefficient)) = remainder.pop() {
        if !quotient.cancel(&key, &coefficient, budget)? {
            return Ok(false);
        }
        let (newest, pending) = (quotient.terms.len() - 1, remainder.pending());
        let (row, factor) = (quotient.terms.key::<K>(newest), &quotient.terms.coefficients[newest]);
        for (term, coefficient) in divisor.coefficients.iter().enumerate().skip(1) {
            remainder.subtract(row.times(&divisor.key(term)), factor, coefficient);
        }
        budget.charge_each(remainder.pending() - pending, 2 + divisor.layout.words())?;
    }
    Ok(true)
}
