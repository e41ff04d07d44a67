//! Hensel lifting from one variable to two, over a prime field.
//!
//! The factors are lifted monic in `x`, as power series in `y`. Times the leading coefficient of the
//! whole, a true factor is a polynomial again.

use crate::modular::bivariate::Bivariate;
use crate::modular::dense::{Dense, Ring, trimmed};
use crate::modular::field::Field;
use crate::work::{Charge, Result};

/// The factors, each leading like the whole, that are multiples of the given ones at `y = anchor`.
///
/// `None` if there are seen to be no such factors.
pub(super) fn lift(
    whole: &Bivariate,
    factors: &[Dense],
    anchor: u64,
    ring: &Ring,
) -> Result<Option<Vec<Bivariate>>> {
    // One more power of y than a factor can have shows most series that do not end.
    let (field, height, width) = (&ring.field, whole.height(), whole.width + 1);
    ring.budget.charge_words(height + factors.len(), width.saturating_mul(3 * width))?;
    let mut rest = Bivariate::zero(height, width, ring)?;
    for (shifted, row) in rest.rows_mut().zip(whole.rows()) {
        shifted[..row.len()].copy_from_slice(row);
        shift(shifted, anchor, field);
    }
    let leading = trimmed(Dense::from_slice(rest.row(height - 1)));
    if leading.first().is_none_or(|&constant| constant == 0) {
        return Ok(None);
    }
    let inverse = field.inverse(leading[0]);
    rest.rows_mut().for_each(|row| divide_series(row, &leading, inverse, field));
    let mut lifted = Vec::with_capacity(factors.len());
    for factor in &factors[..factors.len() - 1] {
        let Some((first, second)) = lift_pair(&rest, &ring.monic(factor.clone()), ring)? else {
            return Ok(None);
        };
        lifted.push(first);
        rest = second;
    }
    lifted.push(rest);
    for factor in &mut lifted {
        let mut scaled = Bivariate::zero(factor.height(), whole.width, ring)?;
        for (row, series) in scaled.rows_mut().zip(factor.rows()) {
            let product = |power: usize| field.dot(&leading, series[..=power].iter().rev());
            if product(whole.width) != 0 {
                return Ok(None);
            }
            row.iter_mut().enumerate().for_each(|(power, slot)| *slot = product(power));
            shift(row, field.neg(anchor), field);
        }
        *factor = scaled;
    }
    Ok(Some(lifted))
}

/// Splits a monic series into one that starts with `first`, and another.
fn lift_pair(
    whole: &Bivariate,
    first: &[u64],
    ring: &Ring,
) -> Result<Option<(Bivariate, Bivariate)>> {
    let (field, width) = (&ring.field, whole.width);
    let (second, remainder) = ring.div_rem(whole.column(0), first)?;
    let Some(inverse) =
        ring.inverse_mod(&second, first)?.filter(|_| remainder.is_empty() && first.len() > 1)
    else {
        return Ok(None);
    };
    let (mut f, mut g) =
        (Bivariate::zero(first.len(), width, ring)?, Bivariate::zero(second.len(), width, ring)?);
    f.set_column(0, first);
    g.set_column(0, &second);
    for power in 1..width {
        // The new columns solve f[power] * g[0] + g[power] * f[0] = error.
        ring.budget.charge_words(first.len() * second.len(), power + 2)?;
        let mut error = whole.column(power);
        for (i, left) in f.rows().enumerate().take(first.len() - 1) {
            for (slot, right) in error[i..].iter_mut().zip(g.rows()).take(second.len() - 1) {
                *slot = field.sub(*slot, field.dot(&left[1..power], right[1..power].iter().rev()));
            }
        }
        let error = trimmed(error);
        let change = ring.mul_mod(&ring.rem(error.clone(), first)?, &inverse, first)?;
        f.set_column(power, &change);
        g.set_column(power, &ring.div_rem(ring.sub(error, &ring.mul(&change, &second)?), first)?.0);
    }
    Ok(Some((f, g)))
}

/// Replaces `y` by `y + offset`.
fn shift(poly: &mut [u64], offset: u64, field: &Field) {
    let Some(degree) = poly.iter().rposition(|&coefficient| coefficient != 0) else { return };
    for start in (0..degree).rev() {
        (start..degree).for_each(|k| poly[k] = field.add(poly[k], field.mul(offset, poly[k + 1])));
    }
}

/// Divides by a series, given the inverse of its constant term.
fn divide_series(series: &mut [u64], divisor: &[u64], inverse: u64, field: &Field) {
    for power in 0..series.len() {
        let known = field.dot(&divisor[1..], series[..power].iter().rev());
        series[power] = field.mul(field.sub(series[power], known), inverse);
    }
}
