//! Binomials, by Capelli's theorem and cyclotomic polynomials.
//!
//! With coprime exponents in the monomials `X` and `Y`, `a*X^n + b*Y^n` is irreducible unless it is
//! a difference of p-th powers for a prime `p`, or has the form `A^4 + 4*B^4`.

use num_integer::gcd;
use simplify_number::{Budget, Integer};

use super::{Part, Split};
use crate::layout::Exponents;
use crate::linear::Term;
use crate::work::{Charge, Result, product_steps};
use crate::{Poly, PolyBuilder};

/// What an integer root costs, in multiplications.
const ROOT_PRODUCTS: usize = 8;

pub(super) fn split(poly: &Poly, budget: &Budget) -> Result<Split> {
    let term = |index| Term {
        coefficient: poly.coefficient(index).abs(),
        exponents: poly.layout.unpacked(poly.monomial(index)),
    };
    let (mut a, mut b, is_sum) = (term(0), term(1), !poly.coefficients[1].is_negative());
    let degree = a.exponents.iter().chain(&b.exponents).copied().fold(0, gcd);
    if degree == 1 {
        return Ok(None);
    }
    let bits = poly.height_bits();
    budget.charge(degree.isqrt() as usize / 2)?;
    budget.charge_each(ROOT_PRODUCTS * degree.ilog2() as usize, product_steps(bits, bits))?;
    // The polynomial is a^power - b^power, or the sum.
    let (mut power, mut primes) = (1, Vec::new());
    for prime in prime_factors(degree) {
        if let Some(roots) = root(&a, prime).zip(root(&b, prime)) {
            (a, b) = roots;
            power *= prime;
            primes.push(prime);
        }
    }
    if is_sum && power.is_power_of_two() {
        let (a, b) = (term(0), term(1));
        return Ok(sophie_germain(&a, &b).or_else(|| sophie_germain(&b, &a)));
    }
    if power == 1 {
        return Ok(None);
    }
    // x^n - 1 is the product of the cyclotomic polynomials of the divisors of n, and x^n + 1 of those
    // that 2n has besides.
    let twos = if is_sum { power.trailing_zeros() } else { 0 };
    let mut orders = vec![Order { primes: Vec::new(), stride: 1 << twos }];
    orders[0].primes.extend(is_sum.then_some(2));
    for same in primes[twos as usize..].chunk_by(|a, b| a == b) {
        for (index, count) in
            (0..orders.len()).flat_map(|index| (0..same.len()).map(move |count| (index, count)))
        {
            let Order { primes, stride } = &orders[index];
            orders.push(Order {
                primes: [primes, &same[..1]].concat(),
                stride: stride * same[0].pow(count as u32),
            });
        }
    }
    let part = |order: &Order| {
        Ok(Part { is_final: power == degree, ..Part::open(order.polynomial(&a, &b, budget)?) })
    };
    orders.iter().map(part).collect::<Result<_>>().map(Some)
}

/// Ascending, with repetition.
fn prime_factors(mut n: u32) -> impl Iterator<Item = u32> {
    let mut candidate = 2;
    std::iter::from_fn(move || {
        while !n.is_multiple_of(candidate) && candidate <= n / candidate {
            candidate += 1;
        }
        let prime = if n.is_multiple_of(candidate) { candidate } else { n };
        n /= prime;
        (prime > 1).then_some(prime)
    })
}

fn root(term: &Term, degree: u32) -> Option<Term> {
    let exponents = term
        .exponents
        .iter()
        .map(|exponent| exponent.is_multiple_of(degree).then_some(exponent / degree));
    let coefficient = match &term.coefficient {
        one if one.is_one() => Integer::ONE,
        other if other.bits() <= degree.into() => return None,
        other => other.exact_root(degree)?,
    };
    Some(Term { coefficient, exponents: exponents.collect::<Option<_>>()? })
}

/// A^4 + 4*B^4 = (A^2 + 2*A*B + 2*B^2) * (A^2 - 2*A*B + 2*B^2).
fn sophie_germain(first: &Term, second: &Term) -> Split {
    let quarter = Term {
        coefficient: second.coefficient.div_exact(&4.into())?,
        exponents: second.exponents.clone(),
    };
    let (a, b) = (root(first, 4)?, root(&quarter, 4)?);
    let part = |middle: i32| Part::open(form(&[1.into(), middle.into(), 2.into()], 1, &a, &b));
    Some(vec![part(2), part(-2)])
}

/// The sum of `c[k] * a^((n-k)*stride) * b^(k*stride)`, with a positive leading coefficient.
fn form(coefficients: &[Integer], stride: u32, a: &Term, b: &Term) -> Poly {
    let (mut builder, degree) =
        (PolyBuilder::new(a.exponents.len()), coefficients.len() as u32 - 1);
    for (k, coefficient) in (0..).zip(coefficients).filter(|term| !term.1.is_zero()) {
        let (left, right) = ((degree - k) * stride, k * stride);
        let exponents: Exponents =
            a.exponents.iter().zip(&b.exponents).map(|(a, b)| a * left + b * right).collect();
        builder.push(a.coefficient.pow(left) * b.coefficient.pow(right) * coefficient, &exponents);
    }
    builder.finish().positive()
}

/// The order `stride * product of primes` of a root of unity, where the primes are all that divide it.
struct Order {
    primes: Vec<u32>,
    stride: u32,
}

impl Order {
    /// The homogeneous cyclotomic polynomial in two terms.
    ///
    /// For square-free n it is the product of `(1 - x^d)^mu(n/d)` over the divisors, as a series.
    fn polynomial(&self, a: &Term, b: &Term, budget: &Budget) -> Result<Poly> {
        let len = self.primes.iter().map(|&prime| prime as usize - 1).product::<usize>() + 1;
        let bits = (a.coefficient.bits().max(b.coefficient.bits()) - 1)
            * 2
            * len as u64
            * u64::from(self.stride);
        budget.reserve(len, 4 + a.exponents.len() / 4)?;
        budget.charge_each(len, product_steps(bits, bits) + (1 << self.primes.len()))?;
        let mut series = vec![Integer::ZERO; len];
        series[0] = Integer::ONE;
        for subset in 0..1u32 << self.primes.len() {
            let chosen = self.primes.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            let divisor: usize = chosen.map(|(_, &prime)| prime as usize).product();
            if subset.count_ones() % 2 == self.primes.len() as u32 % 2 {
                (divisor..len).rev().for_each(|k| series[k] = &series[k] - &series[k - divisor]);
            } else {
                (divisor..len).for_each(|k| series[k] = &series[k] + &series[k - divisor]);
            }
        }
        Ok(form(&series, self.stride, a, b))
    }
}
