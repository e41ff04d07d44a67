//! Dense products in several variables, by evaluation and interpolation.
//!
//! A product of total degree `d` is fixed by its values at the points of natural numbers that add up
//! to `d` or less, and there are only as many of those as it can have terms. Going through Newton's
//! basis one axis at a time, values cost little more than additions. All of it is done modulo 2^128,
//! where dividing by the factorials loses no more than the twos in `d!`.

use simplify_number::Budget;

use crate::Poly;
use crate::layout::{Exponents, Layout};
use crate::modular::dense::trimmed_len;
use crate::structure::occurring;
use crate::work::{Charge, Result, box_size, simplex_size};

/// A line holds fewer points than this, or the factorials would leave no bits.
const LONGEST_LINE: usize = 128;
/// Besides the degree, what a point costs along each axis, in products of terms.
const PRODUCTS_PER_VISIT: usize = 20;
const LEAST_PRODUCTS: usize = 100_000;
const MOST_POINTS: usize = 1 << 24;

/// The product, or `None` if multiplying terms is faster or the coefficients might not fit.
pub(super) fn multiply(a: &Poly, b: &Poly, budget: &Budget) -> Result<Option<Poly>> {
    let (layout, products) = (a.layout, a.len().saturating_mul(b.len()));
    if products < LEAST_PRODUCTS || layout.words() > 1 {
        return Ok(None);
    }
    let degrees: Exponents = a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| a + b).collect();
    let total = a.total_degree() + b.total_degree();
    let lost_bits = total - u64::from(total.count_ones());
    // Cauchy and Schwarz: no coefficient of the product exceeds the product of the norms.
    let Some(bits) = square_norm_bits(a).zip(square_norm_bits(b)).map(|(a, b)| (a + b).div_ceil(2))
    else {
        return Ok(None);
    };
    if bits + lost_bits >= u64::from(i128::BITS) || total >= LONGEST_LINE as u64 {
        return Ok(None);
    }
    let (axes, total) = (occurring(&degrees).count(), total as usize);
    let (points, cost) =
        (box_size(&degrees).min(simplex_size(total, axes)), axes * (PRODUCTS_PER_VISIT + total));
    if points > MOST_POINTS || points * cost > products {
        return Ok(None);
    }
    budget.charge_each(points, 6 + cost / 16)?;
    let grid = Grid::new(layout, &degrees, total as u32);
    let mut values = grid.evaluate(a);
    values.iter_mut().zip(grid.evaluate(b)).for_each(|(a, b)| *a = a.wrapping_mul(b));
    grid.interpolate(&mut values);
    let mut product = Poly::with_capacity(layout, values.len());
    for (&monomial, value) in grid.monomials.iter().zip(values).rev() {
        product.push(&[monomial], (value << lost_bits >> lost_bits).into());
    }
    Ok(Some(product))
}

/// The bits in the sum of the squares of the coefficients, if that fits.
fn square_norm_bits(poly: &Poly) -> Option<u64> {
    let sum = poly.coefficients.iter().try_fold(0u128, |sum, coefficient| {
        sum.checked_add(u128::from(coefficient.to_i64()?.unsigned_abs()).pow(2))
    })?;
    Some((u128::BITS - sum.leading_zeros()).into())
}

struct Grid {
    /// The points, packed like exponents and ascending.
    monomials: Vec<u64>,
    /// For each axis, its lines of more than one point: a length, and so many positions.
    lines: Vec<Vec<u32>>,
    /// For each k, the odd part of k!, its inverse, and the number of twos.
    factorials: Vec<(i128, i128, u32)>,
}

impl Grid {
    fn new(layout: Layout, degrees: &[u32], total: u32) -> Self {
        let mut points = vec![(0, total)];
        for variable in occurring(degrees) {
            let shift = layout.place(variable).shift;
            let extend = |(monomial, left): (u64, u32)| {
                (0..=left.min(degrees[variable]))
                    .map(move |k| (monomial | u64::from(k) << shift, left - k))
            };
            points = points.into_iter().flat_map(extend).collect();
        }
        let monomials: Vec<_> = points.into_iter().map(|point| point.0).collect();
        let lines =
            occurring(degrees).map(|variable| lines(&monomials, layout, variable)).collect();
        let factorials = (0..=i128::from(total)).scan((1i128, 0), |(odd, twos), k| {
            let new_twos = k.max(1).trailing_zeros();
            (*odd, *twos) = (odd.wrapping_mul(k.max(1) >> new_twos), *twos + new_twos);
            // An odd number is its own inverse modulo 8, and each Newton step doubles the bits.
            let newton = |x: i128, _| x.wrapping_mul(2i128.wrapping_sub(odd.wrapping_mul(x)));
            Some((*odd, (0..6).fold(*odd, newton), *twos))
        });
        Self { monomials, lines, factorials: factorials.collect() }
    }

    fn evaluate(&self, poly: &Poly) -> Vec<i128> {
        let mut values = vec![0; self.monomials.len()];
        for (monomial, coefficient) in poly.terms() {
            let position = self.monomials.partition_point(|&point| point < monomial[0]);
            values[position] = coefficient.to_i64().unwrap_or(0).into();
        }
        self.transform(&mut values, powers_to_newton);
        self.transform(&mut values, |line| {
            let len = trimmed_len(line);
            for (entry, (odd, _, twos)) in line[..len].iter_mut().zip(&self.factorials) {
                *entry = entry.wrapping_mul(odd << twos);
            }
            // The k-th entry is now the k-th difference at 0.
            for order in (0..len).rev() {
                let mut sum = 0i128;
                for entry in &mut line[order..] {
                    sum = sum.wrapping_add(*entry);
                    *entry = sum;
                }
            }
        });
        values
    }

    fn interpolate(&self, values: &mut [i128]) {
        self.transform(values, |line| {
            for (order, (_, inverse, twos)) in self.factorials[..line.len()].iter().enumerate() {
                let mut previous = line[order];
                line[order] = (previous >> twos).wrapping_mul(*inverse);
                for entry in &mut line[order + 1..] {
                    (*entry, previous) = (entry.wrapping_sub(previous), *entry);
                }
            }
        });
        self.transform(values, newton_to_powers);
    }

    /// Applies a linear map to every line along every axis.
    fn transform(&self, values: &mut [i128], map: impl Fn(&mut [i128])) {
        let mut buffer = [0; LONGEST_LINE];
        for lines in &self.lines {
            let mut rest = &lines[..];
            while let Some((&len, after)) = rest.split_first() {
                let (positions, line);
                ((positions, rest), line) =
                    (after.split_at(len as usize), &mut buffer[..len as usize]);
                line.iter_mut()
                    .zip(positions)
                    .for_each(|(entry, &at)| *entry = values[at as usize]);
                if trimmed_len(line) > 0 {
                    map(line);
                    line.iter()
                        .zip(positions)
                        .for_each(|(&entry, &at)| values[at as usize] = entry);
                }
            }
        }
    }
}

fn lines(monomials: &[u64], layout: Layout, variable: usize) -> Vec<u32> {
    let (place, mut lines) = (layout.place(variable), Vec::with_capacity(2 * monomials.len()));
    // Lines start in ascending order, so their k-th points ascend too.
    let mut points_by_height = vec![Vec::new(); LONGEST_LINE + 1];
    for (position, &monomial) in monomials.iter().enumerate().rev() {
        points_by_height[place.get(&[monomial]) as usize].push(position as u32);
    }
    while let Some(&first) = points_by_height[0].last() {
        let (start, across) = (lines.len(), monomials[first as usize]);
        let is_on_line = |position: &mut u32| monomials[*position as usize] & !place.mask == across;
        lines.push(0);
        lines.extend(points_by_height.iter_mut().map_while(|points| points.pop_if(is_on_line)));
        lines[start] = (lines.len() - start - 1) as u32;
        if lines[start] == 1 {
            lines.truncate(start);
        }
    }
    lines
}

/// Divides by `x - 1`, `x - 2` and so on, leaving the remainders. Dividing by `x` moves nothing.
fn powers_to_newton(line: &mut [i128]) {
    let len = trimmed_len(line);
    for point in 1..len {
        let mut above = 0i128;
        for entry in line[point..len].iter_mut().rev() {
            above = entry.wrapping_add(above.wrapping_mul(point as i128));
            *entry = above;
        }
    }
}

fn newton_to_powers(line: &mut [i128]) {
    for point in (1..line.len()).rev() {
        let mut above = 0i128;
        for entry in line[point..].iter_mut().rev() {
            (*entry, above) = (entry.wrapping_sub(above.wrapping_mul(point as i128)), *entry);
        }
    }
}
