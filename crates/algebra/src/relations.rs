//! Arithmetic modulo the equations of the generators: `i^2 = -1`, `sqrt(u)^2 = u`, and their kin.

use simplify_expr::{Expr, Head};
use simplify_facts::Signs;
use simplify_number::{Integer, Rational};
use simplify_poly::{Poly, gcd};
use smallvec::smallvec;

use crate::factored::Exponents;
use crate::{Factored, Result, Ring};

/// Roots of unity of a higher order get no relation.
const MOST_ORDER: i64 = 720;

impl<'a> Ring<'_, 'a> {
    fn power_of(&self, variable: usize, degree: u32) -> Poly {
        let mut exponents: Exponents = smallvec![0; self.variables()];
        exponents[variable] = degree;
        Poly::term(self.variables(), Integer::ONE, &exponents)
    }

    pub(crate) fn find_relations(&self) -> Result<Vec<(usize, Poly)>> {
        let mut relations = Vec::new();
        for (variable, family) in self.families.iter().enumerate() {
            if let Some((n, value)) = family.equation {
                // A kernel that has roots of its own is a power of its generator.
                let is_root = family.base == value;
                let degree = (Rational::from(i64::from(n))
                    / if is_root { &Rational::ONE } else { &family.step })
                .to_i64();
                let value = self.convert(value)?;
                if let Some(degree) = degree.and_then(|degree| u32::try_from(degree).ok())
                    && value.side(-1, self.budget)?.is_one()
                    && let value = value.side(1, self.budget)?
                    && value.degree(variable) == 0
                {
                    relations.push((variable, self.power_of(variable, degree).sub(&value)));
                }
            } else if let Some(order) = self.order_of_unit(variable) {
                relations.push((variable, self.cyclotomic(variable, order)?));
                relations.extend(self.i_as_power(variable, order));
            }
        }
        Ok(relations)
    }

    /// The least `n` for which the generator to the `n` is 1, if it is `exp(r*pi*i)`.
    fn order_of_unit(&self, variable: usize) -> Option<u32> {
        let family = &self.families[variable];
        let is_turn = matches!(family.index.args(), [pi, i] if pi.is(Head::Pi) && i.is(Head::I));
        let order = (&family.step * &Rational::HALF).denominator().to_i64()?;
        (family.base.is(Head::E)
            && family.index.is(Head::Product)
            && is_turn
            && order <= MOST_ORDER)
            .then_some(order as u32)
    }

    /// `i` is a power of a root of unity whose order 4 divides.
    fn i_as_power(&self, variable: usize, order: u32) -> Option<(usize, Poly)> {
        let i = self
            .families
            .iter()
            .position(|family| family.base.is(Head::I) && family.index.is_one())?;
        let step = &self.families[variable].step * &Rational::HALF;
        let k = (1..order)
            .find(|&k| (&step * &i64::from(k).into()).fract() == Rational::ratio(1, 4))?;
        Some((i, self.power_of(i, 1).sub(&self.power_of(variable, k))))
    }

    /// `x^n - 1` without the roots of `x^d - 1` for the divisors `d` of `n`.
    fn cyclotomic(&self, variable: usize, n: u32) -> Result<Poly> {
        let binomial = |degree| self.power_of(variable, degree).sub(&Poly::one(self.variables()));
        let mut divisors = (1..n).filter(|d| n.is_multiple_of(*d));
        divisors.try_fold(binomial(n), |rest, d| Ok(gcd(&rest, &binomial(d), self.budget)?.left))
    }

    /// Whether the generators obey any equation.
    pub fn has_relations(&self) -> bool {
        !self.relations.is_empty()
    }

    fn remainder(&self, mut poly: Poly) -> Result<Poly> {
        for (variable, relation) in self.relations.iter().rev() {
            if poly.degree(*variable) >= relation.degree(*variable) {
                poly = poly.pseudo_rem(relation, *variable, self.budget)?;
            }
        }
        Ok(poly)
    }

    fn is_algebraic(&self, poly: &Poly) -> bool {
        self.relations.iter().any(|(variable, _)| poly.degree(*variable) > 0)
    }

    fn has_algebraic_divisor(&self, value: &Factored) -> bool {
        self.relations.iter().any(|(variable, _)| value.monomial[*variable] < 0)
            || value.powers.iter().any(|(poly, k)| *k < 0 && self.is_algebraic(poly))
    }

    /// Splits off the factors in which a related variable occurs, as a numerator and a denominator
    /// that are reduced by the relations.
    fn algebraic_part(&self, value: &Factored) -> Result<(Factored, [Poly; 2])> {
        let (mut rest, mut part) =
            (value.clone(), Factored::constant(Rational::ONE, self.variables()));
        part.powers.extend(rest.powers.extract_if(.., |(poly, _)| self.is_algebraic(poly)));
        for (variable, _) in &self.relations {
            part.monomial[*variable] += std::mem::take(&mut rest.monomial[*variable]);
        }
        let side = |side: i64| {
            let exponents: Exponents =
                part.monomial.iter().map(|e| (e * side).max(0) as u32).collect();
            let mut product =
                self.remainder(Poly::term(self.variables(), Integer::ONE, &exponents))?;
            for (poly, k) in part.powers.iter().filter(|(_, k)| k * side > 0) {
                let (mut square, mut left) = (self.remainder(poly.clone())?, k.unsigned_abs());
                while left > 0 {
                    if left % 2 == 1 {
                        product = self.remainder(product.mul(&square, self.budget)?)?;
                    }
                    left /= 2;
                    if left > 0 {
                        square = self.remainder(square.mul(&square, self.budget)?)?;
                    }
                }
            }
            Ok(product)
        };
        Ok((rest, [side(1)?, side(-1)?]))
    }

    fn times_fraction(&self, mut rest: Factored, [top, bottom]: [Poly; 2]) -> Result<Factored> {
        rest.multiply_by(top, 1, self.budget)?;
        rest.multiply_by(bottom, -1, self.budget)?;
        Ok(rest)
    }

    /// The same value with numerator and denominator reduced by the relations, in lowest terms.
    /// A polynomial that is zero by the relations becomes 0.
    pub fn reduced(&self, value: &Factored) -> Result<Factored> {
        let (rest, fraction) = self.algebraic_part(value)?;
        self.times_fraction(rest, fraction)
    }

    /// The same value with each sum above the bar reduced on its own.
    pub(crate) fn with_reduced_sums(&self, mut value: Factored) -> Result<Factored> {
        let is_reducible = |(poly, k): &mut (Poly, i64)| {
            *k > 0 && self.relations.iter().any(|(x, zero)| poly.degree(*x) >= zero.degree(*x))
        };
        for (poly, k) in value.powers.extract_if(.., is_reducible).collect::<Vec<_>>() {
            value.multiply_by(self.remainder(poly)?, k, self.budget)?;
        }
        Ok(value)
    }

    /// Multiplies a fraction through until no related variable is left in its denominator.
    /// `None` on meeting a divisor of zero, such as `abs(x) + x`.
    fn cleared(&self, [mut top, mut bottom]: [Poly; 2]) -> Result<Option<[Poly; 2]>> {
        for (variable, relation) in self.relations.iter().rev() {
            while bottom.degree(*variable) > 0 {
                let [cofactor, lower] = self.lowering(&bottom, *variable, relation)?;
                (top, bottom) = (self.remainder(top.mul(&cofactor, self.budget)?)?, lower);
                if bottom.is_zero() {
                    return Ok(None);
                }
                let common = gcd(&top, &bottom, self.budget)?;
                (top, bottom) = (common.left, common.right);
            }
        }
        Ok(Some([top, bottom]))
    }

    /// A cofactor of `poly`, and their product, which has a lower degree in the variable.
    fn lowering(&self, poly: &Poly, variable: usize, relation: &Poly) -> Result<[Poly; 2]> {
        // `(a + b*t)*(a - b*t) = a^2 - b^2*t^2`, for a square root `t`.
        if relation.degree(variable) == 2 && relation.reflected(variable) == *relation {
            let conjugate = poly.reflected(variable);
            let norm = self.remainder(poly.mul(&conjugate, self.budget)?)?;
            return Ok([conjugate, norm]);
        }
        // `m*relation = q*poly + r`, so `q*poly = -r`.
        let division = relation.pseudo_div_rem(poly, variable, self.budget)?;
        Ok([division.quotient, self.remainder(division.remainder.neg())?])
    }

    /// The same value with no related variable below the bar (`side` -1) or above it (1). `None` if
    /// it has none there, or if that form might have a pole or another value somewhere.
    pub fn rationalised(&self, value: &Factored, side: i64) -> Result<Option<Factored>> {
        if !self.has_algebraic_divisor(value) {
            return Ok(None);
        }
        let (rest, [top, bottom]) = self.algebraic_part(value)?;
        let cleared = match side {
            _ if !self.is_algebraic(&bottom) => None,
            -1 => self.cleared([top.clone(), bottom.clone()])?,
            _ if !self.is_algebraic(&top) => None,
            _ => self.cleared([bottom.clone(), top.clone()])?.map(|[below, above]| [above, below]),
        };
        let Some([above, below]) = cleared else { return Ok(None) };
        let crossed = above.mul(&bottom, self.budget)?.sub(&below.mul(&top, self.budget)?);
        if below.is_zero() || !self.remainder(crossed)?.is_zero() {
            return Ok(None);
        }
        // With `top = h*above`, also `bottom = h*below`, so `below` is not zero.
        let is_cofactor = side > 0
            && top.div_exact(&above.primitive(self.budget.fuel()).1, self.budget)?.is_some()
            && self.is_domain();
        let old = bottom.mul(&rest.side(-1, self.budget)?, self.budget)?;
        let result = self.times_fraction(rest, [above, below])?;
        Ok((is_cofactor || self.has_no_new_pole(&result, &old)?).then_some(result))
    }

    /// Whether the relations leave no divisors of zero, as those of `i` and of angles do.
    fn is_domain(&self) -> bool {
        let is_sin_or_cos = |base: Expr<'a>| {
            matches!(base.head(), Head::I | Head::SinRad | Head::CosRad | Head::Sinh | Head::Cosh)
        };
        self.relations.iter().all(|(variable, _)| is_sin_or_cos(self.families[*variable].base))
    }

    /// Whether each divisor of `value` divides `old`, or is known not to be zero.
    fn has_no_new_pole(&self, value: &Factored, old: &Poly) -> Result<bool> {
        let variables = (0..self.variables()).filter(|&variable| value.monomial[variable] < 0);
        let sums = value.powers.iter().filter(|(_, k)| *k < 0).map(|(poly, _)| poly.clone());
        for mut divisor in variables.map(|variable| self.power_of(variable, 1)).chain(sums) {
            while let common = gcd(&divisor, old, self.budget)?
                && !common.divisor.is_constant()
            {
                divisor = common.left;
            }
            if !divisor.is_constant()
                && !self.cx.is(self.polynomial(&divisor, &Rational::ONE), Signs::NONZERO)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A multiple of the numerator of `value` in which no related variable occurs.
    pub(crate) fn norm(&self, value: &Factored) -> Result<Option<Poly>> {
        let poly = self.remainder(value.side(1, self.budget)?)?;
        let Some([cofactor, norm]) = self.cleared([Poly::one(self.variables()), poly.clone()])?
        else {
            return Ok(None);
        };
        Ok(self.remainder(cofactor.mul(&poly, self.budget)?.sub(&norm))?.is_zero().then_some(norm))
    }

    /// The rational that the square of `value` is, if it is one.
    pub fn rational_square(&self, value: &Factored) -> Result<Option<Rational>> {
        let (rest, [top, bottom]) = self.algebraic_part(&value.clone().pow(2)?)?;
        let square = self.times_fraction(rest, [top, bottom])?;
        Ok((square.powers.is_empty() && square.monomial.iter().all(|&k| k == 0))
            .then_some(square.unit))
    }
}
