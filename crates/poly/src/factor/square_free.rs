//! Yun's square-free decomposition.

use simplify_number::Budget;

use super::{Part, Split};
use crate::work::Result;
use crate::{Gcd, Poly, gcd};

/// Splits a polynomial that has a repeated factor and no content in the variable.
pub(super) fn by_multiplicity(poly: &Poly, variable: usize, budget: &Budget) -> Result<Split> {
    let Gcd { divisor, left: mut distinct, right: mut slope } =
        gcd(poly, &poly.derivative(variable), budget)?;
    if divisor.is_constant() {
        return Ok(None);
    }
    // `distinct` is the product of the factors f that remain, and `slope` over it is the sum of
    // k * f' / f. Each round lowers every k by one, and takes out the factors where it reaches 0.
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while !distinct.is_constant() {
        let found = gcd(&distinct, &slope.sub(&distinct.derivative(variable)), budget)?;
        (distinct, slope, multiplicity) = (found.left, found.right, multiplicity + 1);
        if !found.divisor.is_constant() {
            parts.push(Part { poly: found.divisor, multiplicity, is_final: false });
        }
    }
    Ok(Some(parts))
}
