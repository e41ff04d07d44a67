//! Chinese remaindering of polynomials.

use simplify_number::Integer;

use super::dense::Ring;
use super::sparse::ModPoly;
use crate::Poly;
use crate::work::{Charge, Result};

/// Coefficients this far below the modulus are unlikely to be an accident.
const MARGIN_BITS: u64 = 10;
/// What finding a large prime costs.
const PRIME_STEPS: usize = 400;

/// Integer polynomials, known modulo a growing product of primes.
pub(crate) struct Reconstruction {
    pub polys: Vec<Poly>,
    modulus: Integer,
}

impl Reconstruction {
    pub fn new() -> Self {
        Self { polys: Vec::new(), modulus: Integer::ONE }
    }

    /// Takes in the images modulo one more prime.
    pub fn absorb(&mut self, images: &[ModPoly], ring: &Ring) -> Result<()> {
        let field = &ring.field;
        if self.polys.is_empty() {
            self.polys = images.iter().map(|image| image.lift(field)).collect();
        } else {
            let inverse = field.inverse(field.residue(&self.modulus));
            for (poly, image) in self.polys.iter_mut().zip(images) {
                ring.budget.charge_each(PRIME_STEPS / 8 + poly.pass_steps() + image.len(), 8)?;
                // The next digit in the mixed radix of the primes is (image - known) / modulus.
                let mut digit = ModPoly::reduce(&image.lift(field).sub(poly), image.layout, ring)?;
                field.scale(&mut digit.coefficients, inverse);
                *poly = poly.add(&digit.lift(field).scale(&self.modulus));
            }
        }
        self.modulus *= &Integer::from(field.prime as i64);
        Ok(())
    }

    /// Whether more primes would probably change nothing.
    pub fn has_settled(&self) -> bool {
        self.polys.iter().all(|poly| self.would_settle(poly.height_bits()))
    }

    /// Whether coefficients of so many bits would have settled by now.
    pub fn would_settle(&self, bits: u64) -> bool {
        bits + MARGIN_BITS < self.modulus.bits()
    }
}
