//! Upper bounds on the degrees of a GCD, from univariate images.
//!
//! The image of the GCD divides the GCD of the images. It keeps its degree if the image of either
//! polynomial does, since its leading coefficient divides theirs.

use simplify_number::Budget;
use smallvec::{SmallVec, smallvec};

use super::Operand;
use crate::Poly;
use crate::layout::Exponents;
use crate::modular::dense::{Dense, Ring, trimmed};
use crate::modular::field::Field;
use crate::modular::points::Points;
use crate::modular::sparse::Point;
use crate::structure::{Variables, occurring};
use crate::work::{Charge, Result, box_size};

/// The powers of a variable that only one side has are not worth a table beyond this.
const MOST_TABULATED: u32 = 1 << 12;

/// Lowers bounds on the degree of the GCD in each variable, almost always to the truth.
pub(super) fn tighten(a: Operand, b: Operand, bounds: &mut [u32], budget: &Budget) -> Result<()> {
    let (ring, mut points) = (Ring { field: Field::FIRST_LARGE, budget }, Points::default());
    let degrees: Exponents = a.degrees.iter().zip(b.degrees).map(|(a, b)| *a.max(b)).collect();
    if degrees.iter().zip(&*bounds).any(|(&degree, &bound)| bound == 0 && degree > MOST_TABULATED) {
        return Ok(());
    }
    let point = Point::new(&ring, &degrees, |_| points.residue(&ring.field))?;
    let (left, right) = (Images::new(a, &point, &ring)?, Images::new(b, &point, &ring)?);
    for variable in occurring(&degrees) {
        if bounds[variable] > 0 {
            let bound =
                gcd_degree(left.along(variable, &ring), right.along(variable, &ring), &ring)?;
            bounds[variable] =
                bound.map_or(bounds[variable], |bound| bounds[variable].min(bound as u32));
        }
    }
    Ok(())
}

/// A bound on the total degree of the GCD, from the images on a line through the origin.
pub(super) fn total_degree(
    a: &Poly,
    b: &Poly,
    point: &Point,
    ring: &Ring,
) -> Result<Option<usize>> {
    let on_line = |poly: &Poly| -> Result<Dense> {
        ring.budget.charge(2 * poly.pass_steps())?;
        let len = usize::try_from(poly.total_degree() + 1).unwrap_or(usize::MAX);
        let (field, mut image) = (&ring.field, ring.zeros(len)?);
        for (monomial, coefficient) in poly.terms() {
            let slot = &mut image[poly.layout.total_degree(monomial) as usize];
            *slot = field
                .add(*slot, point.term(field, poly.layout, monomial, field.residue(coefficient)));
        }
        Ok(image)
    };
    gcd_degree(on_line(a)?, on_line(b)?, ring)
}

/// The degree of the GCD of two images, unless both lost their leading coefficients.
fn gcd_degree(a: Dense, b: Dense, ring: &Ring) -> Result<Option<usize>> {
    if a.last() == Some(&0) && b.last() == Some(&0) {
        return Ok(None);
    }
    Ok(ring.gcd(trimmed(a), trimmed(b))?.len().checked_sub(1))
}

/// For each variable `x`, the image with `x` scaled by its value and all others replaced by theirs.
///
/// Scaling changes no degree, and lets one value of each term serve all the images.
struct Images {
    starts: Variables,
    /// The constant terms are left out.
    sums: SmallVec<[u64; 36]>,
    total: u64,
}

impl Images {
    fn new(Operand { poly, degrees }: Operand, point: &Point, ring: &Ring) -> Result<Self> {
        let (field, mut starts): (_, Variables) = (&ring.field, smallvec![0]);
        degrees.iter().for_each(|&degree| {
            starts.push(box_size(&[degree]).saturating_add(starts[starts.len() - 1]))
        });
        ring.budget.charge(starts[degrees.len()].saturating_add(2 * poly.pass_steps()))?;
        let mut images = Self { sums: smallvec![0; starts[degrees.len()]], starts, total: 0 };
        let (starts, sums) = (&images.starts[..], &mut images.sums[..]);
        for (monomial, coefficient) in poly.terms() {
            let value = point.term(field, poly.layout, monomial, field.residue(coefficient));
            images.total = field.add(images.total, value);
            poly.layout.for_each_power(monomial, |variable, exponent| {
                let slot = &mut sums[starts[variable] + exponent as usize];
                *slot = field.add(*slot, value);
            });
        }
        Ok(images)
    }

    fn along(&self, variable: usize, ring: &Ring) -> Dense {
        let mut image =
            Dense::from_slice(&self.sums[self.starts[variable]..self.starts[variable + 1]]);
        image[0] = image.iter().fold(self.total, |rest, &sum| ring.field.sub(rest, sum));
        image
    }
}
