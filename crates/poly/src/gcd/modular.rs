//! The GCD from its images modulo large primes.
//!
//! A univariate image is known only up to a constant. Scaling each to lead with the value of
//! `gcd(lc(a), lc(b))` makes them all images of one polynomial: the GCD times a factor that is free
//! of the main variable.

use std::cmp::Reverse;

use simplify_number::Budget;

use super::{Gcd, Operand, bounds, brown, gcd};
use crate::Poly;
use crate::layout::Exponents;
use crate::modular::bivariate::Bivariate;
use crate::modular::chinese::Reconstruction;
use crate::modular::dense::{Dense, Progression, Ring};
use crate::modular::field::Field;
use crate::modular::points::Points;
use crate::modular::sparse::{ModPoly, Point};
use crate::modular::zippel::Tower;
use crate::structure::{Variables, occurring};
use crate::work::{Charge, Exhausted, Result, box_size, simplex_size};

/// Brown's method is used if it needs no more images than this, or than the inputs have terms.
const FEW_IMAGES: usize = 24;

/// The variable with the shortest leading coefficient, which keeps the scaling factor small.
pub(super) fn main_variable(a: Operand, b: Operand, bounds: &[u32]) -> usize {
    let (left, right) = (a.poly.leading_lengths(a.degrees), b.poly.leading_lengths(b.degrees));
    occurring(bounds).min_by_key(|&k| (left[k].min(right[k]), Reverse(bounds[k]))).unwrap_or(0)
}

/// The GCD without its content in the main variable; `None` if that is 1.
///
/// Every variable that occurs has a positive bound.
pub(super) fn primitive_gcd(
    a: Operand,
    b: Operand,
    bounds: &[u32],
    main: usize,
    budget: &Budget,
) -> Result<Option<Gcd>> {
    let order: Variables =
        std::iter::once(main).chain(occurring(bounds).filter(|&k| k != main)).collect();
    budget.charge(3 * (a.poly.pass_steps() + b.poly.pass_steps()))?;
    let (left, right) = (a.poly.reordered(&order), b.poly.reordered(&order));
    let problem = Problem::new(&left, &right, order.iter().map(|&k| bounds[k]).collect(), budget)?;
    let (mut points, mut known, mut height) =
        (Points::default(), Reconstruction::new(), usize::MAX);
    for field in Field::large() {
        let ring = Ring { field, budget };
        let Some(image) = problem.image(&mut points, &ring)? else { continue };
        if image.height() == 1 {
            return Ok(None);
        }
        // An unlucky prime or point can only raise the degree.
        if image.height() < height {
            (known, height) = (Reconstruction::new(), image.height());
        }
        if image.height() == height {
            known.absorb(&[image], &ring)?;
            if known.has_settled() {
                let candidate = known.polys[0].primitive_in(0, budget)?;
                let candidate = candidate.restored(&order, bounds.len()).positive();
                if candidate.degree(main) as usize + 1 == height
                    && let Some(found) = Gcd::confirm(a.poly, b.poly, candidate, budget)?
                {
                    return Ok(Some(found));
                }
            }
        }
    }
    Err(Exhausted)
}

/// Two polynomials whose main variable is 0.
struct Problem<'a> {
    a: &'a Poly,
    b: &'a Poly,
    /// The GCD of their leading coefficients.
    leading: Poly,
    /// The greater of their degrees in each variable.
    degrees: Exponents,
    /// Bounds on the degrees of the scaled GCD.
    bounds: Exponents,
    /// A bound on its total degree in the other variables, if it is dense enough for Brown's method.
    dense_degree: Option<usize>,
}

impl<'a> Problem<'a> {
    fn new(a: &'a Poly, b: &'a Poly, mut bounds: Exponents, budget: &Budget) -> Result<Self> {
        let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
        let leading =
            gcd(&a.coefficient_of(0, a_degrees[0]), &b.coefficient_of(0, b_degrees[0]), budget)?
                .divisor;
        for (k, extra) in leading.degrees().into_iter().enumerate() {
            bounds[k] = bounds[k].saturating_add(extra).min(a_degrees[k]).min(b_degrees[k]);
        }
        let degrees = a_degrees.iter().zip(&b_degrees).map(|(a, b)| *a.max(b)).collect();
        let mut problem = Self { a, b, leading, degrees, bounds, dense_degree: None };
        problem.dense_degree = problem.total_degree_if_dense(budget)?;
        Ok(problem)
    }

    fn total_degree_if_dense(&self, budget: &Budget) -> Result<Option<usize>> {
        let (others, most_images) =
            (&self.bounds[1..], FEW_IMAGES.max(self.a.len() + self.b.len()));
        let in_box = box_size(others);
        let sum = others.iter().map(|&bound| bound as usize).sum();
        let least = others.iter().max().map_or(0, |&bound| bound as usize);
        if self.a.layout.join(self.b.layout).words() > 1
            || in_box.min(simplex_size(least, others.len())) > most_images
        {
            return Ok(None);
        }
        if in_box <= FEW_IMAGES || others.len() == 1 {
            return Ok(Some(sum));
        }
        let (ring, mut points) = (Ring { field: Field::FIRST_LARGE, budget }, Points::default());
        let point = Point::new(&ring, &self.degrees, |_| points.residue(&ring.field))?;
        let of_gcd = bounds::total_degree(self.a, self.b, &point, &ring)?;
        let total =
            of_gcd.map_or(sum, |degree| sum.min(degree + self.leading.total_degree() as usize));
        Ok((in_box.min(simplex_size(total, others.len())) <= most_images).then_some(total))
    }

    /// The scaled GCD modulo a prime, unless the prime or a point is seen to be unlucky.
    fn image(&self, points: &mut Points, ring: &Ring) -> Result<Option<ModPoly>> {
        let layout = self.a.layout.join(self.b.layout);
        let reduce = |poly| ModPoly::reduce(poly, layout, ring);
        let inputs = [reduce(self.a)?, reduce(self.b)?, reduce(&self.leading)?];
        match self.dense_degree {
            Some(total) => brown::gcd(&inputs, &self.degrees, &self.bounds, total, points, ring),
            None => self.sparse_image(&inputs, points, ring),
        }
    }

    fn sparse_image(
        &self,
        inputs: &[ModPoly],
        points: &mut Points,
        ring: &Ring,
    ) -> Result<Option<ModPoly>> {
        let anchor = Point::new(ring, &self.degrees, |_| points.residue(&ring.field))?;
        let tower = Tower::new(inputs, &self.degrees, &anchor, ring)?;
        let mut base = ScaledImages::default();
        if !base.push(tower.base(0, ring)?, tower.base(1, ring)?, &tower.base(2, ring)?, ring)? {
            return Ok(None);
        }
        let longest = self.bounds[1..].iter().max().map_or(1, |&bound| bound as usize + 1);
        let nodes = Progression::new(ring, points.residue(&ring.field), longest)?;
        let height = base.height;
        let solve = |variable: usize, images: &[Bivariate], _: &[Bivariate]| {
            let width = self.bounds[variable] as usize + 1;
            Ok(bivariate_gcd(images, height, width, &nodes, ring)?.map(|image| vec![image]))
        };
        let found = tower.interpolate(&[base.finish(&ring.field).into()], points, ring, solve)?;
        Ok(found.and_then(|mut found| found.pop()))
    }
}

/// The scaled GCD in two variables, by dense interpolation, if it has the expected height.
fn bivariate_gcd(
    inputs: &[Bivariate],
    height: usize,
    width: usize,
    nodes: &Progression,
    ring: &Ring,
) -> Result<Option<Bivariate>> {
    let (field, mut images) = (&ring.field, ScaledImages { height, ..ScaledImages::default() });
    for &node in &nodes.points[..width] {
        let powers: Dense = field
            .powers(node)
            .take(inputs[0].width.max(inputs[1].width).max(inputs[2].width))
            .collect();
        let at = |input: usize| inputs[input].at(&powers, ring);
        if !images.push(at(0)?, at(1)?, &at(2)?, ring)? {
            return Ok(None);
        }
    }
    let mut result = Bivariate::zero(height, width, ring)?;
    ring.budget.charge_words(height * width, 2 * width)?;
    for (node, image) in images.finish(field).chunks_exact(height).enumerate() {
        result.set_column(node, image);
    }
    for row in result.rows_mut() {
        nodes.values_to_newton(field, row);
        nodes.newton_to_powers(field, row);
    }
    Ok(Some(result))
}

/// Univariate GCDs of one degree, to be scaled all at once.
#[derive(Default)]
pub(super) struct ScaledImages {
    /// Their common length, or 0 while that is open.
    pub height: usize,
    entries: Vec<u64>,
    leading: Dense,
}

impl ScaledImages {
    /// Adds the GCD of two images, unless its degree is another or it should lead with zero.
    ///
    /// The true GCD keeps its degree wherever `leading` is not zero, as its own divides that.
    pub fn push(&mut self, a: Dense, b: Dense, leading: &[u64], ring: &Ring) -> Result<bool> {
        let (&[leading], image) = (leading, ring.gcd(a, b)?) else { return Ok(false) };
        if image.is_empty() || self.height != 0 && self.height != image.len() {
            return Ok(false);
        }
        self.height = image.len();
        self.entries.extend_from_slice(&image);
        self.leading.push(leading);
        Ok(true)
    }

    /// The scaled images, one after another.
    pub fn finish(mut self, field: &Field) -> Vec<u64> {
        let mut inverses: Dense =
            self.entries.iter().skip(self.height - 1).step_by(self.height).copied().collect();
        field.invert_all(&mut inverses);
        for ((image, inverse), leading) in
            self.entries.chunks_exact_mut(self.height).zip(inverses).zip(self.leading)
        {
            field.scale(image, field.mul(inverse, leading));
        }
        self.entries
    }
}
