//! Factoring square-free polynomials over a small prime field, after Cantor and Zassenhaus.

use smallvec::smallvec;

use crate::modular::dense::{Dense, Ring, trimmed};
use crate::modular::points::Points;
use crate::work::Result;

/// The monic product of all irreducible factors of one degree.
pub(super) struct EqualDegree {
    pub degree: usize,
    product: Dense,
}

impl EqualDegree {
    /// The number of factors.
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }

    /// Appends the factors. Modulo each, the norm of a random polynomial is a square or not, by chance.
    pub fn split(self, factors: &mut Vec<Dense>, points: &mut Points, ring: &Ring) -> Result<()> {
        let mut pending = vec![self.product];
        while let Some(product) = pending.pop() {
            if product.len() == self.degree + 1 {
                factors.push(product);
                continue;
            }
            let mut conjugate = random(product.len() - 1, points, ring);
            let mut norm = conjugate.clone();
            for _ in 1..self.degree {
                conjugate = ring.pow_mod(&conjugate, ring.field.prime, &product)?;
                norm = ring.mul_mod(&norm, &conjugate, &product)?;
            }
            let character = ring.pow_mod(&norm, ring.field.prime / 2, &product)?;
            let squares = ring.monic(ring.gcd(product.clone(), ring.sub(character, &ring.one()))?);
            let (others, _) = ring.div_rem(product, &squares)?;
            pending.extend([squares, others].into_iter().filter(|part| part.len() > 1));
        }
        Ok(())
    }
}

fn random(len: usize, points: &mut Points, ring: &Ring) -> Dense {
    // A word of the stream is enough for several coefficients.
    let (mut word, prime) = (0, ring.field.prime);
    let digit = |_| {
        word = if word < prime * prime { points.word() } else { word / prime };
        word % prime
    };
    trimmed((0..len).map(digit).collect())
}

/// Splits a monic polynomial by the degrees of its factors: those of degree `d` divide `x^(p^d) - x`.
pub(super) fn by_degree(mut rest: Dense, ring: &Ring) -> Result<Vec<EqualDegree>> {
    let x: Dense = smallvec![0, ring.field.one];
    let (mut power, mut degree, mut groups) = (x.clone(), 1, Vec::new());
    while 2 * degree < rest.len() {
        power = ring.pow_mod(&power, ring.field.prime, &rest)?;
        let common = ring.gcd(rest.clone(), ring.sub(power.clone(), &x))?;
        if common.len() > 1 {
            let product = ring.monic(common);
            (rest, _) = ring.div_rem(rest, &product)?;
            power = ring.rem(power, &rest)?;
            groups.push(EqualDegree { degree, product });
        }
        degree += 1;
    }
    if rest.len() > 1 {
        groups.push(EqualDegree { degree: rest.len() - 1, product: rest });
    }
    Ok(groups)
}
