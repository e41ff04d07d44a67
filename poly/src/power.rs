//! Powers and square roots.

use simplify_number::{Budget, Integer};

use crate::accumulate::Remainder;
use crate::key::{Key, with_key};
use crate::layout::{Exponents, Layout};
use crate::linear::divided;
use crate::structure::occurring;
use crate::work::{Charge, Exhausted, Result, product_steps, simplex_size, words_of};
use crate::{Poly, PolyBuilder};

/// Below this exponent, plain multiplication is fastest.
const LEAST_BINOMIAL_EXPONENT: u32 = 6;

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
        let in_box = degrees.iter().fold(1usize, |size, &degree| size.saturating_mul(degree as usize + 1));
        let total_degree = (self.total_degree() as usize).saturating_mul(exponent as usize);
        let if_dense = in_box.min(simplex_size(total_degree, occurring(&degrees).count()));
        let if_sparse = simplex_size(exponent as usize, self.len() - 1);
        // No coefficient exceeds the power of the sum of the absolute values.
        let norm = self.coefficients.iter().fold(Integer::ZERO, |norm, term| norm + term.abs());
        let bits = (norm - Integer::ONE).bits().saturating_mul(exponent.into());
        budget.reserve(if_sparse.min(if_dense), self.layout.words() + words_of(bits))?;
        if if_sparse <= if_dense && exponent >= LEAST_BINOMIAL_EXPONENT {
            return self.binomial_power(exponent, budget);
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
        budget.charge(self.pass_steps().saturating_add(product_steps(bits, bits).saturating_mul(8)))?;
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

    fn term_power(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        let base = self.leading_coefficient();
        let bits = if base.bits() > 1 { base.bits().saturating_mul(exponent.into()) } else { 0 };
        budget.reserve(1, words_of(bits))?;
        budget.charge(product_steps(bits / 2, bits / 8))?;
        Ok(Self::term(self.variables(), base.pow(exponent), &scaled(self.degrees(), exponent)?))
    }

    /// (t + r)^n is the sum of C(n, k) * t^(n-k) * r^k, where t is the first term.
    fn binomial_power(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        let (mut first, variables) = (Self::empty(self.layout), self.variables());
        first.push(self.monomial(0), self.coefficient(0));
        let (rest, step, base) = (self.sub(&first), first.degrees(), first.leading_coefficient());
        let highest = first.term_power(exponent, budget)?;
        let (mut weight, mut exponents) = (highest.leading_coefficient(), highest.degrees());
        let (mut sum, mut rest_power) = (PolyBuilder::new(variables), Self::one(variables));
        sum.push_poly(&highest);
        for k in 1..=exponent {
            budget.charge(product_steps(weight.bits(), base.bits()))?;
            let above = weight * Integer::from(i64::from(exponent - k + 1));
            weight = divided(&above, &(&base * &Integer::from(i64::from(k))));
            exponents.iter_mut().zip(&step).for_each(|(exponent, step)| *exponent -= step);
            rest_power = rest_power.mul(&rest, budget)?;
            sum.push_poly(&rest_power.mul(&Self::term(variables, weight.clone(), &exponents), budget)?);
        }
        Ok(sum.finish())
    }
}

fn scaled(degrees: Exponents, factor: u32) -> Result<Exponents> {
    degrees.into_iter().map(|degree| degree.checked_mul(factor).ok_or(Exhausted)).collect()
}

/// Each term of the root is the first term of what remains, over twice the root's first.
fn square_root<K: Key>(square: &Poly, budget: &Budget) -> Result<Option<Poly>> {
    let (layout, guards) = (square.layout, square.layout.guards());
    let half = |monomial: &[u64]| {
        let halves: Exponents = layout.unpacked(monomial).iter().map(|exponent| exponent / 2).collect();
        K::at(&layout.packed(&halves), layout.words(), 0)
    };
    let (limit, first) = (half(&square.fold_monomials(Layout::greater_fields)), half(square.monomial(0)));
    let last = half(square.monomial(square.len() - 1));
    let leading = square.coefficients[0].exact_root(2);
    let Some(leading) = leading.filter(|_| first.times(&first) == square.key(0)) else { return Ok(None) };
    let (twice_leading, mut root) = (&leading + &leading, Poly::empty(layout));
    root.push(first.words(), leading);
    let mut remainder = Remainder::<K>::new(square);
    remainder.pop();
    while let Some((key, coefficient)) = remainder.pop() {
        let steps = product_steps(coefficient.bits(), coefficient.bits()) + layout.words();
        budget.charge_each(root.len(), steps)?;
        let key = key.over(&first, guards).filter(|key| *key >= last && limit.over(key, guards).is_some());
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
