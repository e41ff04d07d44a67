//! Factoring in several variables, by sparse Hensel lifting.
//!
//! The image at an integer point is factored in the main variable. Its factors are then lifted
//! modulo large primes, one variable at a time, through bivariate images. Each is scaled to lead
//! with the whole leading coefficient, so that need not be factored or shared out: the surplus comes
//! off at the end as a content.

use simplify_number::{Budget, Integer};

use super::padic::Coefficients;
use super::univariate::Axis;
use super::{Part, Split, bivariate, factor, split_content, square_free};
use crate::Poly;
use crate::layout::Layout;
use crate::modular::bivariate::Bivariate;
use crate::modular::chinese::Reconstruction;
use crate::modular::dense::{Dense, Ring, trimmed};
use crate::modular::field::Field;
use crate::modular::points::Points;
use crate::modular::sparse::{ModPoly, Point};
use crate::modular::zippel::Tower;
use crate::structure::{Variables, occurring};
use crate::work::{Charge, Exhausted, Result, product_steps, words_of};

const MOST_POINT_BITS: u32 = 48;

pub(super) fn split(poly: &Poly, degrees: &[u32], budget: &Budget) -> Result<Split> {
    let lengths = poly.leading_lengths(degrees);
    let main = occurring(degrees)
        .min_by_key(|&k| lengths[k].saturating_mul(degrees[k] as usize))
        .unwrap_or(0);
    // A content divides the leading coefficient, and is never a single term.
    if lengths[main] > 1
        && let Some(parts) = split_content(poly, main, budget)?
    {
        return Ok(Some(parts));
    }
    let order: Variables =
        std::iter::once(main).chain(occurring(degrees).filter(|&k| k != main)).collect();
    let (mut points, mut fields) = (Points::default(), Field::large());
    let (mut bits, mut has_tried_shortcuts) =
        (2 + poly.len().ilog2() / 2 + order.len().ilog2(), false);
    loop {
        // At small points, terms vanish and images split by accident: move further out each time.
        let anchor: Vec<_> = order[1..].iter().map(|_| random_integer(&mut points, bits)).collect();
        bits = MOST_POINT_BITS.min(bits + 2);
        let Some(image) = image(poly, degrees, &order, &anchor, budget)? else { continue };
        let factors = factor(&image, budget);
        if !factors.is_complete {
            return Err(Exhausted);
        }
        if let [(_, 1)] = factors.factors[..] {
            return Ok(None);
        }
        let is_square_free = factors.factors.iter().all(|factor| factor.1 == 1);
        if !std::mem::replace(&mut has_tried_shortcuts, true) {
            for &variable in order[1..].iter().filter(|&&variable| lengths[variable] > 1) {
                if let Some(parts) = split_content(poly, variable, budget)? {
                    return Ok(Some(parts));
                }
            }
        }
        if !is_square_free {
            match square_free::by_multiplicity(poly, main, budget)? {
                None => continue,
                parts => return Ok(parts),
            }
        }
        let axis = Axis { layout: image.layout, variable: 0 };
        let images = factors
            .factors
            .iter()
            .map(|factor| axis.coefficients(&factor.0, budget))
            .collect::<Result<_>>()?;
        let lifting = Lifting { whole: &poly.reordered(&order), anchor, images };
        if let Some(found) = lifting.run(&mut fields, &mut points, budget)? {
            let part = |factor: Poly| Part::done(factor.restored(&order, degrees.len()).positive());
            return Ok(Some(found.into_iter().map(part).collect()));
        }
    }
}

fn random_integer(points: &mut Points, bits: u32) -> Integer {
    let word = points.word();
    let magnitude = 2 + (word >> (u64::BITS - bits)) as i64;
    Integer::from(if word & 1 == 0 { magnitude } else { -magnitude })
}

/// The polynomial in the first variable of the order, with the others at the anchor, if that keeps
/// its degree.
fn image(
    poly: &Poly,
    degrees: &[u32],
    order: &[usize],
    anchor: &[Integer],
    budget: &Budget,
) -> Result<Option<Poly>> {
    let (main, len) = (order[0], degrees[order[0]] as usize + 1);
    let bits =
        poly.total_degree().saturating_mul(anchor.iter().map(Integer::bits).max().unwrap_or(0));
    budget.reserve(len, 2 + words_of(bits))?;
    budget.charge_each(2 * poly.pass_steps(), product_steps(bits, bits))?;
    let mut values = vec![&Integer::ONE; degrees.len()];
    order[1..].iter().zip(anchor).for_each(|(&variable, value)| values[variable] = value);
    let mut sums = vec![Integer::ZERO; len];
    for (monomial, coefficient) in poly.terms() {
        let mut value = Integer::ONE;
        poly.layout.for_each_power(monomial, |variable, exponent| {
            value *= &values[variable].pow(exponent)
        });
        sums[poly.layout.place(main).get(monomial) as usize].add_product(coefficient, &value);
    }
    let axis = Axis { layout: Layout::new(1, degrees[main]), variable: 0 };
    Ok((!sums[len - 1].is_zero()).then(|| axis.poly(&sums)))
}

/// A polynomial without content in variable 0, and the distinct irreducible factors of its image.
struct Lifting<'a> {
    whole: &'a Poly,
    /// The values of the variables from 1 on.
    anchor: Vec<Integer>,
    images: Vec<Coefficients>,
}

impl Lifting<'_> {
    /// A factor for each of the image's, up to sign; `None` if the anchor or a prime was unlucky.
    fn run(
        &self,
        fields: &mut impl Iterator<Item = Field>,
        points: &mut Points,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly>>> {
        let (degrees, mut known) = (self.whole.degrees(), Reconstruction::new());
        // A scaled factor has no greater Mahler measure than the whole, which bounds its coefficients.
        let sum: u64 = degrees.iter().map(|&degree| u64::from(degree)).sum();
        let most_bits = sum + self.whole.height_bits() + u64::from(self.whole.len().ilog2()) + 1;
        for field in fields {
            let ring = Ring { field, budget };
            let Some(images) = self.modular(&degrees, points, &ring)? else { break };
            known.absorb(&images, &ring)?;
            if known.has_settled()
                && let Some(factors) = self.confirm(&known.polys, budget)?
            {
                return Ok(Some(factors));
            }
            if known.would_settle(most_bits) {
                break;
            }
        }
        Ok(None)
    }

    /// The scaled factors modulo a prime.
    fn modular(
        &self,
        degrees: &[u32],
        points: &mut Points,
        ring: &Ring,
    ) -> Result<Option<Vec<ModPoly>>> {
        let (field, inputs) =
            (&ring.field, [ModPoly::reduce(self.whole, self.whole.layout, ring)?]);
        let anchor = Point::new(ring, degrees, |k| {
            k.checked_sub(1).map_or(0, |k| field.residue(&self.anchor[k]))
        })?;
        let tower = Tower::new(&inputs, degrees, &anchor, ring)?;
        let Some(&leading) = tower.base(0, ring)?.get(degrees[0] as usize) else { return Ok(None) };
        let scaled = |image: &Coefficients| {
            let mut image =
                ring.monic(image.iter().map(|coefficient| field.residue(coefficient)).collect());
            field.scale(&mut image, leading);
            image
        };
        let solve = |variable: usize, wholes: &[Bivariate], known: &[Bivariate]| {
            let factors: Vec<Dense> =
                known.iter().map(|factor| trimmed(factor.column(0))).collect();
            bivariate::lift(&wholes[0], &factors, anchor.value(variable), ring)
        };
        tower.interpolate(&self.images.iter().map(scaled).collect::<Vec<_>>(), points, ring, solve)
    }

    /// Divides the whole by all candidates but the longest, which is what remains.
    ///
    /// There are no more irreducible factors than the image has, so that many are all irreducible.
    fn confirm(&self, scaled: &[Poly], budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let longest = (0..scaled.len()).max_by_key(|&index| scaled[index].len());
        let (mut rest, mut factors) = (self.whole.clone(), Vec::new());
        for index in (0..scaled.len()).filter(|&index| Some(index) != longest) {
            if scaled[index].is_zero() {
                return Ok(None);
            }
            let factor = scaled[index].primitive_in(0, budget)?;
            let Some(quotient) = rest.div_exact(&factor, budget)?.filter(|_| !factor.is_constant())
            else {
                return Ok(None);
            };
            factors.push(factor);
            rest = quotient;
        }
        factors.push(rest);
        Ok((!factors[factors.len() - 1].is_constant()).then_some(factors))
    }
}
