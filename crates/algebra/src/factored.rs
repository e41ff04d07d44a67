//! Rational functions kept as products, so that cancelling never expands a power.

use simplify_number::{Budget, Halt, Integer, Rational};
use simplify_poly::{Charge, Gcd, Poly, PolyBuilder, factor, gcd};
use smallvec::{SmallVec, smallvec};

use crate::{Exhausted, Result};

/// The exponent of each variable, of either sign.
pub(crate) type Monomial = SmallVec<[i64; 8]>;
pub(crate) type Exponents = SmallVec<[u32; 16]>;

/// A number of more bits than this is not made from the content of a power.
const MOST_UNIT_BITS: u64 = 1 << 22;
/// Fractions are added one by one until their sum has so many divisors.
const MOST_DIVISORS_IN_TURN: usize = 6;

/// `unit * monomial * f1^k1 * f2^k2 * ...`, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub(crate) unit: Rational,
    pub(crate) monomial: Monomial,
    /// Distinct primitive polynomials without a monomial factor. A divisor is coprime to the rest.
    pub(crate) powers: Vec<(Poly, i64)>,
}

/// So many zeros. Clearing the whole inline buffer is quicker than clearing a part of it.
fn zeros<T: Copy + Default, const N: usize>(count: usize) -> SmallVec<[T; N]>
where
    [T; N]: smallvec::Array<Item = T>,
{
    if count <= N {
        SmallVec::from_buf_and_len([T::default(); N], count)
    } else {
        smallvec![T::default(); count]
    }
}

/// Calls `each` with the coefficient and the exponents of every term.
pub(crate) fn for_each_term(poly: &Poly, mut each: impl FnMut(&Integer, &mut [u32])) {
    let mut exponents: Exponents = zeros(poly.variables());
    for (place, coefficient) in poly.coefficients().iter().enumerate() {
        poly.exponents(place, &mut exponents);
        each(coefficient, &mut exponents);
    }
}

/// The least and the greatest exponent of each variable, in a polynomial that is not zero.
pub(crate) fn exponent_ranges(poly: &Poly) -> SmallVec<[(u32, u32); 8]> {
    let mut ranges: SmallVec<[(u32, u32); 8]> = smallvec![(u32::MAX, 0); poly.variables()];
    for_each_term(poly, |_, exponents| {
        for (range, &exponent) in ranges.iter_mut().zip(exponents.iter()) {
            *range = (range.0.min(exponent), range.1.max(exponent));
        }
    });
    ranges
}

fn checked(value: Option<i64>) -> Result<i64> {
    value.filter(|value| i32::try_from(*value).is_ok()).ok_or(Exhausted)
}

impl Factored {
    pub(crate) fn constant(unit: Rational, variables: usize) -> Self {
        Self { unit, monomial: zeros(variables), powers: Vec::new() }
    }

    pub(crate) fn of(poly: Poly, budget: &Budget) -> Result<Self> {
        let mut factored = Self::constant(Rational::ONE, poly.variables());
        factored.multiply_by(poly, 1, budget)?;
        Ok(factored)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.unit.is_zero()
    }

    /// Whether it divides by a sum.
    pub fn has_divisor(&self) -> bool {
        self.powers.iter().any(|(_, k)| *k < 0)
    }

    /// The degrees in each variable of the sums below the bar, added up.
    pub fn degree_below(&self) -> u64 {
        let degree =
            |poly: &Poly| exponent_ranges(poly).iter().map(|range| u64::from(range.1)).sum::<u64>();
        self.divisors()
            .map(|(poly, k)| degree(poly).saturating_mul(k.unsigned_abs()))
            .fold(0, u64::saturating_add)
    }

    /// Whether a sum stands above the bar.
    pub fn has_sum_above(&self) -> bool {
        self.powers.iter().any(|(_, k)| *k > 0)
    }

    /// The number of terms in all its sums.
    pub fn terms(&self) -> usize {
        self.powers.iter().map(|(poly, _)| poly.len()).sum()
    }

    pub(crate) fn scale(&mut self, by: &Rational, budget: &Budget) -> Result<()> {
        self.unit = within(budget, budget.fuel().mul(&self.unit, by))?;
        Ok(())
    }

    /// Multiplies by `poly^k`, and cancels. Dividing by zero is refused.
    pub(crate) fn multiply_by(&mut self, poly: Poly, k: i64, budget: &Budget) -> Result<()> {
        if poly.is_zero() {
            *self = Self::constant(Rational::ZERO, poly.variables());
            return if k > 0 { Ok(()) } else { Err(Exhausted) };
        }
        if poly.is_one() {
            return Ok(());
        }
        // Each term is unpacked and copied, which in many variables outweighs having made it.
        budget.charge_each(poly.len(), poly.variables() / 8)?;
        let ranges = exponent_ranges(&poly);
        let (content, mut rest) = poly.primitive(budget.fuel());
        let power = budget.fuel().pow(&content.into(), &k.into(), MOST_UNIT_BITS);
        self.scale(&power.ok_or(Exhausted)?, budget)?;
        if ranges.iter().any(|range| range.0 > 0) {
            let mut lowered = PolyBuilder::new(rest.variables());
            for_each_term(&rest, |coefficient, exponents| {
                exponents
                    .iter_mut()
                    .zip(&ranges)
                    .for_each(|(exponent, range)| *exponent -= range.0);
                lowered.push(coefficient.clone(), exponents);
            });
            rest = lowered.finish();
            for (own, range) in self.monomial.iter_mut().zip(&ranges) {
                *own = checked(k.checked_mul(range.0.into()).map(|shift| shift + *own))?;
            }
        }
        self.insert(rest, k, budget)
    }

    /// Takes in a power of a primitive polynomial, splitting it and the others where they overlap.
    fn insert(&mut self, poly: Poly, k: i64, budget: &Budget) -> Result<()> {
        let mut pending: SmallVec<[_; 4]> = smallvec![(poly, k)];
        'pending: while let Some((poly, mut k)) = pending.pop() {
            if poly.is_constant() || self.is_zero() {
                continue;
            }
            if let Some(place) = self.powers.iter().position(|(other, _)| *other == poly) {
                let old = self.powers[place].1;
                k = checked(k.checked_add(old))?;
                self.powers[place].1 = k;
                if old < 0 && k != 0 || k > 0 {
                    continue;
                }
                self.powers.remove(place);
            }
            if k == 0 {
                continue;
            }
            for place in (0..self.powers.len()).filter(|&place| k < 0 || self.powers[place].1 < 0) {
                let Gcd { divisor, left, right } = gcd(&poly, &self.powers[place].0, budget)?;
                if !divisor.is_constant() {
                    let (_, other) = self.powers.remove(place);
                    pending.extend([(left, k), (right, other), (divisor, k + other)]);
                    continue 'pending;
                }
            }
            self.powers.push((poly, k));
        }
        Ok(())
    }

    pub(crate) fn multiply(&mut self, other: &Self, budget: &Budget) -> Result<()> {
        self.scale(&other.unit, budget)?;
        if self.is_zero() {
            *self = Self::constant(Rational::ZERO, self.monomial.len());
            return Ok(());
        }
        for (own, shift) in self.monomial.iter_mut().zip(&other.monomial) {
            *own = checked(own.checked_add(*shift))?;
        }
        if self.powers.is_empty() {
            self.powers.clone_from(&other.powers);
            return Ok(());
        }
        other.powers.iter().try_for_each(|(poly, k)| self.insert(poly.clone(), *k, budget))
    }

    /// The quotient, in lowest terms.
    pub fn over(mut self, divisor: Self, budget: &Budget) -> Result<Self> {
        self.multiply(&divisor.pow(-1)?, budget)?;
        Ok(self)
    }

    pub(crate) fn pow(mut self, n: i64) -> Result<Self> {
        self.unit = self.unit.checked_pow(&n.into(), MOST_UNIT_BITS).ok_or(Exhausted)?;
        for exponent in self.monomial.iter_mut().chain(self.powers.iter_mut().map(|(_, k)| k)) {
            *exponent = checked(exponent.checked_mul(n))?;
        }
        Ok(self)
    }

    /// The product of the sums above the bar (`side` 1) or below it (-1), multiplied out.
    pub(crate) fn sums(&self, side: i64, budget: &Budget) -> Result<Poly> {
        let mut product: Option<Poly> = None;
        for (poly, k) in self.powers.iter().filter(|(_, k)| k * side > 0) {
            let power = if k.abs() == 1 {
                poly.clone()
            } else {
                poly.pow(k.unsigned_abs() as u32, budget)?
            };
            product = Some(match product {
                Some(product) => product.mul(&power, budget)?,
                None => power,
            });
        }
        Ok(product.unwrap_or_else(|| Poly::one(self.monomial.len())))
    }

    /// The whole numerator (`side` 1) or denominator (-1), multiplied out.
    pub(crate) fn side(&self, side: i64, budget: &Budget) -> Result<Poly> {
        let number = if side > 0 { self.unit.numerator() } else { self.unit.denominator() };
        let exponents: Exponents = self.monomial.iter().map(|e| (e * side).max(0) as u32).collect();
        let term = Poly::term(exponents.len(), number, &exponents);
        if self.powers.iter().all(|(_, k)| k * side <= 0) {
            return Ok(term);
        }
        self.sums(side, budget)?.mul(&term, budget)
    }

    /// The same with the sums of one side multiplied out into one.
    pub fn opened(&self, side: i64, budget: &Budget) -> Result<Self> {
        let sum = self.sums(side, budget)?;
        let mut opened =
            Self { powers: Vec::new(), unit: self.unit.clone(), monomial: self.monomial.clone() };
        opened.powers.extend(self.powers.iter().filter(|(_, k)| k * side < 0).cloned());
        opened.powers.extend((!sum.is_constant()).then_some((sum, side)));
        Ok(opened)
    }

    /// The same with irreducible sums, and whether the budget sufficed to split them all.
    pub fn split(&self, budget: &Budget) -> (Self, bool) {
        let mut split =
            Self { powers: Vec::new(), unit: self.unit.clone(), monomial: self.monomial.clone() };
        let mut is_complete = true;
        for (poly, k) in &self.powers {
            let factors = factor(poly, budget);
            is_complete &= factors.is_complete;
            for (part, count) in factors.factors {
                match split.powers.iter_mut().find(|(other, _)| *other == part) {
                    Some((_, total)) => *total += k * i64::from(count),
                    None => split.powers.push((part, k * i64::from(count))),
                }
            }
        }
        (split, is_complete)
    }

    /// The same with those factors multiplied back together whose product is shorter than they are,
    /// as `x - 1` and `x + 1`.
    pub fn rejoined(mut self, budget: &Budget) -> Result<Self> {
        let mut second = 1;
        while second < self.powers.len() {
            let mut joined = None;
            for (first, (a, k)) in self.powers[..second].iter().enumerate() {
                let (b, other) = &self.powers[second];
                if k == other
                    && let product = a.mul(b, budget)?
                    && product.len() < a.len() + b.len() - 1
                {
                    joined = Some((first, product));
                    break;
                }
            }
            match joined {
                Some((first, product)) => {
                    self.powers[first].0 = product;
                    self.powers.remove(second);
                    second = first.max(1);
                }
                None => second += 1,
            }
        }
        Ok(self)
    }

    fn divisors(&self) -> impl Iterator<Item = &(Poly, i64)> {
        self.powers.iter().filter(|(_, k)| *k < 0)
    }

    /// The sum of one or more terms. Only what they do not share is multiplied out.
    pub(crate) fn sum(mut terms: Vec<Self>, budget: &Budget) -> Result<Self> {
        let variables = terms.first().map_or(0, |term| term.monomial.len());
        terms.retain(|term| !term.is_zero());
        if !terms.is_empty() && !terms.iter().any(Self::has_divisor) {
            budget.charge(terms.len())?;
            return Self::sum_over_common(terms, budget);
        }
        let zero = || Self::constant(Rational::ZERO, variables);
        let (mut total, mut subtotals) = (zero(), Vec::<Self>::new());
        while let Some(first) = terms.pop() {
            let is_alike = |other: &mut Self| {
                other.divisors().count() == first.divisors().count()
                    && other.divisors().all(|d| first.powers.contains(d))
            };
            budget.charge(terms.len())?;
            let mut alike: Vec<_> = terms.extract_if(.., is_alike).collect();
            alike.push(first);
            total = total.plus(Self::sum_over_common(alike, budget)?, budget)?;
            // Each addition multiplies out both denominators, so long ones meet only their equals.
            if total.divisors().count() >= MOST_DIVISORS_IN_TURN {
                while let Some(earlier) =
                    subtotals.pop_if(|last| last.divisors().count() <= total.divisors().count())
                {
                    total = earlier.plus(total, budget)?;
                }
                subtotals.push(std::mem::replace(&mut total, zero()));
            }
        }
        subtotals.into_iter().try_rfold(total, |total, earlier| earlier.plus(total, budget))
    }

    /// `a/(g*p) + b/(g*q) = (a*q + b*p)/(g*p*q)`, in which only a factor of `g` can cancel.
    fn plus(mut self, mut other: Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self });
        }
        let mut ratio = Self::constant(Rational::ONE, self.monomial.len());
        ratio.powers.extend(self.divisors().cloned());
        other.divisors().try_for_each(|(poly, k)| ratio.insert(poly.clone(), -k, budget))?;
        let mut total = Self::constant(Rational::ONE, self.monomial.len());
        total.powers.extend(self.powers.extract_if(.., |(_, k)| *k < 0));
        other.powers.retain(|(_, k)| *k > 0);
        let are_coprime = ratio.powers.starts_with(&total.powers);
        for (poly, k) in ratio.powers {
            match k {
                ..=0 => {}
                _ if are_coprime => total.powers.push((poly.clone(), -k)),
                _ => total.insert(poly.clone(), -k, budget)?,
            }
            if k > 0 { &mut self } else { &mut other }.insert(poly, k.abs(), budget)?;
        }
        let mut above = Self::sum_over_common(vec![self, other], budget)?;
        if are_coprime && !above.is_zero() {
            above.powers.append(&mut total.powers);
            return Ok(above);
        }
        total.multiply(&above, budget)?;
        Ok(total)
    }

    /// The sum of terms that have the same sums below the bar.
    fn sum_over_common(mut terms: Vec<Self>, budget: &Budget) -> Result<Self> {
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        let mut common = terms[0].clone();
        for term in &terms[1..] {
            common.unit = within(budget, budget.fuel().gcd(&common.unit, &term.unit))?;
            common
                .monomial
                .iter_mut()
                .zip(&term.monomial)
                .for_each(|(least, own)| *least = (*least).min(*own));
            common.powers.retain_mut(|(poly, least)| {
                term.powers
                    .iter()
                    .find(|(other, _)| other == poly)
                    .inspect(|(_, k)| *least = (*least).min(*k))
                    .is_some()
            });
        }
        let (mut builder, inverse) = (PolyBuilder::new(common.monomial.len()), common.unit.recip());
        for mut term in terms {
            let scale = within(budget, budget.fuel().mul(&term.unit, &inverse))?.numerator();
            let shift: Exponents = term
                .monomial
                .iter()
                .zip(&common.monomial)
                .map(|(own, least)| (own - least) as u32)
                .collect();
            for (poly, k) in &mut term.powers {
                *k -= common
                    .powers
                    .iter()
                    .find(|(other, _)| other == poly)
                    .map_or(0, |(_, least)| *least);
            }
            match term.powers.iter().all(|(_, k)| *k == 0) {
                true => builder.push(scale, &shift),
                false => builder.push_poly(
                    &term.sums(1, budget)?.mul(&Poly::term(shift.len(), scale, &shift), budget)?,
                ),
            }
        }
        common.multiply_by(builder.finish(), 1, budget)?;
        Ok(common)
    }
}

/// A number that was paid for in fuel, unless it is big and that has passed the budget's mark.
fn within(budget: &Budget, paid: std::result::Result<Rational, Halt>) -> Result<Rational> {
    paid.ok().filter(|number| number.to_small().is_some() || budget.spend(0)).ok_or(Exhausted)
}
