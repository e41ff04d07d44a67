//! Undetermined coefficients, by Gaussian elimination on rational functions of the parameters.

use simplify_number::Budget;
use simplify_poly::{Charge, Fraction, Poly};

use crate::{Exhausted, Result};

/// Multipliers, free of `variable`, by which the other polynomials add up to the last. One that
/// those before it can stand in for gets 0.
pub(super) fn solve(
    columns: &[Poly],
    variable: usize,
    budget: &Budget,
) -> Result<Option<Vec<Fraction>>> {
    let (last, unknowns) = columns.split_last().ok_or(Exhausted)?;
    let zero = Fraction::from(Poly::zero(last.variables()));
    let height = columns.iter().map(|poly| poly.degree(variable) as usize + 1).max().unwrap_or(0);
    budget.charge_each(height, 4 * columns.len())?;
    let mut rows = vec![vec![zero.clone(); columns.len()]; height];
    for (place, column) in columns.iter().enumerate() {
        for (degree, coefficient) in column.coefficients_in(variable) {
            rows[degree as usize][place] = coefficient.into();
        }
    }
    // With the highest degree as the pivot, the columns of Gosper's equation are triangular.
    let mut pivots = Vec::new();
    for place in 0..unknowns.len() {
        let Some(found) = rows.iter().rposition(|row| !row[place].is_zero()) else { continue };
        let mut pivot = rows.remove(found);
        let (above, below) = pivot[place].clone().into_parts();
        let inverse = Fraction::new(below, above, budget)?.ok_or(Exhausted)?;
        for entry in pivot.iter_mut().filter(|entry| !entry.is_zero()) {
            *entry = entry.mul(&inverse, budget)?;
        }
        for row in rows.iter_mut().filter(|row| !row[place].is_zero()) {
            let multiple = row[place].clone();
            for (entry, own) in row.iter_mut().zip(&pivot).filter(|pair| !pair.1.is_zero()) {
                *entry = entry.sub(&own.mul(&multiple, budget)?, budget)?;
            }
        }
        pivots.push((place, pivot));
    }
    if rows.iter().any(|row| !row[unknowns.len()].is_zero()) {
        return Ok(None);
    }
    let mut solution = vec![zero; unknowns.len()];
    for (place, row) in pivots.iter().rev() {
        let mut value = row[unknowns.len()].clone();
        for (known, entry) in solution.iter().zip(row).filter(|pair| !pair.0.is_zero()) {
            value = value.sub(&known.mul(entry, budget)?, budget)?;
        }
        solution[*place] = value;
    }
    Ok(Some(solution))
}
