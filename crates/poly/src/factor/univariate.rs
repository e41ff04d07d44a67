//! Factoring in one variable: small cases directly, others by Zassenhaus's method.

use simplify_number::{Budget, Integer};

use super::finite_field::{self, EqualDegree};
use super::padic::{self, Coefficients};
use super::recombine::recombine;
use super::roots::{self, Roots};
use super::{Part, Split, shortcuts, square_free};
use crate::Poly;
use crate::layout::Layout;
use crate::modular::dense::{Dense, Ring};
use crate::modular::field::Field;
use crate::modular::points::Points;
use crate::work::{Charge, Exhausted, Result};

/// After so many primes without a square-free image, look for a repeated factor.
const SUSPICIOUS_PRIMES: usize = 3;

/// The one variable that occurs, in a layout that holds its degree.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub layout: Layout,
    pub variable: usize,
}

impl Axis {
    /// The polynomial with these coefficients, by ascending power.
    pub fn poly(self, coefficients: &[impl Clone + Into<Integer>]) -> Poly {
        let (mut poly, mut monomial) =
            (Poly::with_capacity(self.layout, coefficients.len()), self.layout.unit());
        for (power, coefficient) in coefficients.iter().enumerate().rev() {
            self.layout.place(self.variable).set(&mut monomial, power as u32);
            poly.push(&monomial, coefficient.clone().into());
        }
        poly
    }

    pub fn coefficients(self, poly: &Poly, budget: &Budget) -> Result<Coefficients> {
        let (place, len) =
            (poly.layout.place(self.variable), poly.degree(self.variable) as usize + 1);
        budget.reserve(len, 2)?;
        let mut coefficients = vec![Integer::ZERO; len];
        poly.terms()
            .for_each(|(monomial, c)| coefficients[place.get(monomial) as usize] = c.clone());
        Ok(coefficients)
    }
}

pub(super) fn split(poly: &Poly, variable: usize, budget: &Budget) -> Result<Split> {
    let axis = Axis { layout: poly.layout, variable };
    let coefficients = axis.coefficients(poly, budget)?;
    let mut degrees = vec![true; coefficients.len()];
    if let Some(Roots { linear, rest }) = roots::find(&coefficients, budget)? {
        // Without a root, only a degree of 4 or more can split.
        let is_final = rest.len() <= 4;
        if !linear.is_empty() {
            let linear = linear.iter().map(|factor| Part::done(axis.poly(factor)));
            return Ok(Some(
                linear.chain([Part { is_final, ..Part::open(axis.poly(&rest)) }]).collect(),
            ));
        }
        if is_final {
            return Ok(None);
        }
        if let Ok(quartic) = rest[..].try_into() {
            let parts = roots::quadratic_factors(quartic);
            return Ok(parts.map(|parts| parts.map(|part| Part::done(axis.poly(&part))).into()));
        }
        (degrees[1], degrees[rest.len() - 2]) = (false, false);
    }
    match coefficients.len() {
        3 => shortcuts::quadratic(poly, variable, budget),
        _ => zassenhaus(poly, &coefficients, axis, degrees, budget),
    }
}

/// A square-free image, split by the degrees of its factors.
struct Image {
    field: Field,
    groups: Vec<EqualDegree>,
    count: usize,
}

/// `degrees` tells which degrees a factor can still have.
fn zassenhaus(
    poly: &Poly,
    coefficients: &[Integer],
    axis: Axis,
    mut degrees: Vec<bool>,
    budget: &Budget,
) -> Result<Split> {
    let (mut best, mut tried) = (None::<Image>, 0);
    for (index, field) in Field::small().enumerate() {
        if index == SUSPICIOUS_PRIMES
            && best.is_none()
            && let Some(parts) = square_free::by_multiplicity(poly, axis.variable, budget)?
        {
            return Ok(Some(parts));
        }
        budget.charge(poly.pass_steps() + coefficients.len())?;
        let Some(image) = image(coefficients, &Ring { field, budget })? else { continue };
        keep_subset_sums(&mut degrees, &image.groups);
        if !degrees[1..degrees.len() - 1].contains(&true) {
            return Ok(None);
        }
        let fewest = best.take().filter(|best| best.count <= image.count).unwrap_or(image);
        tried += 1;
        // More primes pay while they may prove irreducibility, or shorten a long recombination.
        if tried >= 3 + fewest.count.saturating_sub(8).min(8) / 2 {
            return lift_and_recombine(poly, coefficients, axis, fewest, &degrees, budget);
        }
        best = Some(fewest);
    }
    Err(Exhausted)
}

/// `None` if the prime lowers the degree or repeats a factor.
fn image(coefficients: &[Integer], ring: &Ring) -> Result<Option<Image>> {
    let image: Dense =
        coefficients.iter().map(|coefficient| ring.field.residue(coefficient)).collect();
    if image.last() == Some(&0) || ring.gcd(image.clone(), ring.derivative(&image))?.len() > 1 {
        return Ok(None);
    }
    let groups = finite_field::by_degree(ring.monic(image), ring)?;
    Ok(Some(Image {
        field: ring.field,
        count: groups.iter().map(EqualDegree::count).sum(),
        groups,
    }))
}

/// The degree of a true factor is a sum of degrees of modular ones.
fn keep_subset_sums(degrees: &mut [bool], groups: &[EqualDegree]) {
    let mut is_sum = vec![false; degrees.len()];
    is_sum[0] = true;
    for degree in groups.iter().flat_map(|group| std::iter::repeat_n(group.degree, group.count())) {
        (degree..is_sum.len()).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
    }
    degrees.iter_mut().zip(is_sum).for_each(|(is_possible, is_sum)| *is_possible &= is_sum);
}

fn lift_and_recombine(
    poly: &Poly,
    coefficients: &[Integer],
    axis: Axis,
    image: Image,
    degrees: &[bool],
    budget: &Budget,
) -> Result<Split> {
    let (ring, mut points, mut factors) =
        (Ring { field: image.field, budget }, Points::default(), Vec::new());
    for group in image.groups {
        group.split(&mut factors, &mut points, &ring)?;
    }
    // Mignotte: a factor of degree d, scaled to lead like the whole, is below 2^d times its norm.
    let greatest =
        degrees[..degrees.len() - 1].iter().rposition(|&is_possible| is_possible).unwrap_or(0);
    let bits = greatest as u64 + poly.height_bits() + u64::from(poly.len().ilog2()) / 2 + 2;
    let lifted = padic::lift(coefficients, &factors, bits, &ring)?;
    let parts = recombine(coefficients, axis, lifted, degrees, budget);
    match &parts[..] {
        [whole] if whole.is_final => Ok(None),
        [_] => Err(Exhausted),
        _ => Ok(Some(parts)),
    }
}
