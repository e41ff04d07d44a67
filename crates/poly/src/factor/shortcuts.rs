//! Shapes that are cheaper to factor, or to prove irreducible, than the general case.

use num_integer::gcd;
use simplify_number::{Budget, Integer};

use super::{Part, Split, split};
use crate::Poly;
use crate::structure::{Variables, occurring};
use crate::work::Result;

/// Gao's criterion: if only one term has some variable, the Newton polytope is a pyramid, and if
/// the edges from its apex have coprime coordinates, it is no sum of two lattice polytopes.
pub(super) fn is_pyramid(poly: &Poly) -> bool {
    let (layout, last) = (poly.layout, poly.len() - 1);
    let mut uses = Variables::from_elem(0, poly.variables());
    let mut latest = uses.clone();
    for (term, (monomial, _)) in poly.terms().enumerate() {
        layout.for_each_power(monomial, |variable, _| {
            uses[variable] += 1;
            latest[variable] = term;
        });
    }
    uses.iter().zip(&latest).filter(|(uses, _)| **uses == 1).any(|(_, &apex)| {
        // The first and the last of the other terms are vertices of the base.
        let top = layout.unpacked(poly.monomial(apex));
        let vertices = [usize::from(apex == 0), last - usize::from(apex == last)];
        let coordinates = vertices.iter().flat_map(|&term| layout.unpacked(poly.monomial(term)));
        coordinates.zip(top.iter().cycle()).map(|(a, b)| a.abs_diff(*b)).fold(0, gcd) == 1
    })
}

/// Without content, `a*x^2 + b*x + c` splits if and only if `b^2 - 4*a*c` is a square `s^2`, and
/// then `2*a*x + b + s` is a multiple of a factor.
pub(super) fn quadratic(poly: &Poly, variable: usize, budget: &Budget) -> Result<Split> {
    let [c, b, a] = [0, 1, 2].map(|power| poly.coefficient_of(variable, power));
    let discriminant = b.mul(&b, budget)?.sub(&a.scale(&Integer::from(4)).mul(&c, budget)?);
    let Some(root) = discriminant.sqrt(budget)? else { return Ok(None) };
    let first = poly.derivative(variable).add(&root).primitive_in(variable, budget)?;
    Ok(Some(vec![Part::done(poly.over(&first, budget)?), Part::done(first)]))
}

/// The parts of `p(x^k)` that come from those of `p(x)`, if that splits.
pub(super) fn deflated(poly: &Poly, budget: &Budget) -> Result<Split> {
    let mut strides = poly.layout.unpacked(&[]);
    poly.refine_strides(&mut strides);
    if strides.iter().all(|&stride| stride <= 1) {
        return Ok(None);
    }
    let inflate = |part: Part| Part { poly: part.poly.inflated(&strides), is_final: false, ..part };
    Ok(split(&poly.deflated(&strides), budget)?
        .map(|parts| parts.into_iter().map(inflate).collect()))
}

pub(super) fn is_homogeneous(poly: &Poly) -> bool {
    let degree = poly.layout.total_degree(poly.monomial(0));
    poly.terms().all(|(monomial, _)| poly.layout.total_degree(monomial) == degree)
}

/// A homogeneous polynomial splits as it does with its last variable set to 1.
pub(super) fn homogeneous(poly: &Poly, degrees: &[u32], budget: &Budget) -> Result<Split> {
    let last = occurring(degrees).last().unwrap_or(0);
    let affine =
        poly.map_exponents(poly.variables(), |old, new| new[..last].copy_from_slice(&old[..last]));
    let mut parts = split(&affine, budget)?;
    for Part { poly, .. } in parts.iter_mut().flatten() {
        let degree = poly.total_degree();
        *poly = poly.map_exponents(poly.variables(), |old, new| {
            new.copy_from_slice(old);
            new[last] =
                old.iter().fold(degree, |rest, &exponent| rest - u64::from(exponent)) as u32;
        });
    }
    Ok(parts)
}
