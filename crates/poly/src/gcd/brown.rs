//! Brown's dense modular GCD, on the corner of the grid that the total degree leaves.
//!
//! A polynomial of total degree `d` is fixed by its values at the grid points whose indices add up
//! to `d` or less. Divided differences along each axis in turn stay within that corner.

use std::cmp::Reverse;

use simplify_number::Sorting;

use super::modular::ScaledImages;
use crate::layout::Layout;
use crate::modular::dense::{Dense, Progression, Ring};
use crate::modular::field::Field;
use crate::modular::points::Points;
use crate::modular::sparse::ModPoly;
use crate::work::{Charge, Result};

/// The GCD of the first two inputs, scaled to lead with the third; `None` if a point was unlucky.
///
/// Monomials take one word. `total` bounds the total degree of the result apart from variable 0.
pub(super) fn gcd(
    inputs: &[ModPoly; 3],
    degrees: &[u32],
    bounds: &[u32],
    total: usize,
    points: &mut Points,
    ring: &Ring,
) -> Result<Option<ModPoly>> {
    let axis =
        |&bound: &u32| Progression::new(ring, points.residue(&ring.field), bound as usize + 1);
    let axes = bounds[1..].iter().map(axis).collect::<Result<Vec<_>>>()?;
    let layout = inputs[0].layout;
    let mut grid = Grid {
        ring,
        layout,
        degrees,
        axes: &axes,
        indices: Vec::new(),
        images: ScaledImages::default(),
    };
    if !grid.sample(inputs, axes.len(), total, 0)? {
        return Ok(None);
    }
    let (height, indices) = (grid.images.height, grid.indices);
    let mut values = grid.images.finish(&ring.field);
    let longest = axes.iter().map(|axis| axis.points.len()).max().unwrap_or(0);
    ring.budget.charge_words(values.len(), axes.len() * (16 + 2 * longest))?;
    let lines: Vec<_> =
        (1..=axes.len()).map(|variable| Lines::new(&indices, layout, variable)).collect();
    for convert in [Progression::values_to_newton, Progression::newton_to_powers] {
        for (lines, axis) in lines.iter().zip(&axes) {
            lines.transform(&mut values, height, &ring.field, axis, convert);
        }
    }
    let mut order: Vec<_> = (0..indices.len()).collect();
    order.order_by_key(|&point| Reverse(indices[point]));
    let mut result = ModPoly::empty(layout);
    for power in (0..height).rev() {
        let main = (power as u64) << layout.place(0).shift;
        order.iter().for_each(|&point| {
            result.push(&[main | indices[point]], values[point * height + power])
        });
    }
    Ok(Some(result))
}

struct Grid<'a> {
    ring: &'a Ring<'a>,
    layout: Layout,
    degrees: &'a [u32],
    /// The points for each variable from 1 on.
    axes: &'a [Progression],
    /// The indices of each grid point, packed like exponents.
    indices: Vec<u64>,
    images: ScaledImages,
}

impl Grid<'_> {
    /// Takes the images at all values of the variables up to `variable`, and tells if they agree.
    fn sample(
        &mut self,
        inputs: &[ModPoly; 3],
        variable: usize,
        total: usize,
        index: u64,
    ) -> Result<bool> {
        let (ring, [a, b, leading]) = (self.ring, inputs);
        if variable == 0 {
            self.indices.push(index);
            return self.images.push(
                a.to_dense(ring)?,
                b.to_dense(ring)?,
                &leading.to_dense(ring)?,
                ring,
            );
        }
        let (len, shift) = (self.degrees[variable] as usize + 1, self.layout.place(variable).shift);
        for (step, &node) in self.axes[variable - 1].points.iter().enumerate().take(total + 1) {
            ring.budget.reserve(len, 1)?;
            let powers: Dense = ring.field.powers(node).take(len).collect();
            let fix = |input: &ModPoly| input.substitute_last(variable, &powers, ring);
            let fixed = [fix(a)?, fix(b)?, fix(leading)?];
            if !self.sample(&fixed, variable - 1, total - step, index | (step as u64) << shift)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The grid points, line by line along one axis: the indices across it, and the point's position.
struct Lines(Vec<(u64, usize)>);

impl Lines {
    fn new(indices: &[u64], layout: Layout, variable: usize) -> Self {
        let across = !layout.place(variable).mask;
        let mut points: Vec<_> = indices.iter().map(|index| index & across).zip(0..).collect();
        // The points of a line were sampled in ascending order.
        points.order();
        Self(points)
    }

    fn transform(
        &self,
        values: &mut [u64],
        height: usize,
        field: &Field,
        axis: &Progression,
        convert: fn(&Progression, &Field, &mut [u64]),
    ) {
        let mut samples = Dense::new();
        for line in self.0.chunk_by(|a, b| a.0 == b.0).filter(|line| line.len() > 1) {
            for power in 0..height {
                samples.clear();
                samples.extend(line.iter().map(|&(_, point)| values[point * height + power]));
                convert(axis, field, &mut samples);
                line.iter()
                    .zip(&samples)
                    .for_each(|(&(_, point), &sample)| values[point * height + power] = sample);
            }
        }
    }
}
