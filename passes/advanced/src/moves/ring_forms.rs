//! The ways back from a ring: the shapes in which a normal form is offered to the search.

use simplify_algebra::{Factored, Result, Ring};
use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;

use super::Found;
use crate::search::Search;
use crate::survey::has_brackets;
use crate::tuning::TUNING;

/// Writes forms that are to compete with `rival`.
pub(super) struct Forms<'f, 's, 'a> {
    pub search: &'f Search<'s, 'a>,
    pub rival: Expr<'a>,
}

impl<'a> Forms<'_, '_, 'a> {
    /// Whether a form of so many terms is worth writing down.
    fn fits(&self, value: &Factored) -> bool {
        value.terms() <= self.rival.size() as usize + TUNING.spare_terms
    }

    /// The value reduced by the relations, and with them cleared from either side of the bar.
    fn variants(&self, ring: &Ring<'_, 'a>, value: &Factored) -> Result<Vec<Factored>> {
        if !ring.has_relations() {
            return Ok(vec![value.clone()]);
        }
        let mut variants = vec![ring.reduced(value)?];
        if self.search.cx.settings().keeps_stable_forms && !self.rival.is_constant() {
            return Ok(variants);
        }
        for side in [-1, 1] {
            if side < 0 || variants.last().is_some_and(Factored::has_divisor) {
                variants.extend(
                    ring.rationalised(&variants[0], side)
                        .ok()
                        .flatten()
                        .filter(|new| !variants.contains(new)),
                );
            }
        }
        let fewest = variants.iter().map(Factored::terms).min().unwrap_or(0);
        variants.retain(|variant| variant.terms() <= 2 * fewest + 2);
        Ok(variants)
    }

    pub fn rational(
        &self,
        ring: &Ring<'_, 'a>,
        value: &Factored,
        found: &mut Found<'a>,
    ) -> Result<()> {
        let (cx, budget) = (self.search.cx, ring.budget());
        let mut variants = self.variants(ring, value)?;
        if value.terms() < variants[0].terms() {
            variants.push(value.clone());
        }
        for value in variants.iter().filter(|value| self.fits(value)) {
            let product = ring.product(value);
            let name = match product.head() {
                _ if self.rival.has(Kinds::DIVISION) => "cancel",
                Head::Product | Head::Pow if value.terms() > 0 && has_brackets(self.rival) => {
                    "expand-and-factor"
                }
                Head::Product | Head::Pow if value.terms() > 0 => "common-factor",
                _ => "expand",
            };
            found.push((name, product));
            if value.terms() == 0 {
                break;
            }
            let irreducible = value.split(budget).0;
            let split = irreducible.clone().rejoined(budget)?;
            if split != *value {
                found.push(("factor", ring.product(&split)));
            }
            // Factors such as `x + y` and `x - y` stay joined, unless the cost prefers them apart.
            if irreducible != split
                && let apart = ring.product(&irreducible)
                && self.search.is_better(apart, ring.product(&split))
            {
                found.push(("factor", apart));
            }
            let opened = value.opened(1, budget)?;
            if !self.fits(&opened) {
                continue;
            }
            if value.has_sum_above() {
                found.push(("expand", ring.expanded(&opened)?));
            }
            if value.has_divisor() {
                let divided = split.opened(-1, budget)?;
                if divided != split && divided != *value {
                    found.push(("expand-divisor", ring.product(&divided)));
                }
                self.fractions(ring, value, found)?;
            } else if self.rival.has(Kinds::ROOT) && ring.has_relations() {
                found.push((
                    "collect-kernels",
                    cx.sum(ring.collected(value, |variable| !ring.is_symbol(variable))?),
                ));
            }
        }
        Ok(())
    }

    /// Ways to take one fraction apart again.
    fn fractions(
        &self,
        ring: &Ring<'_, 'a>,
        value: &Factored,
        found: &mut Found<'a>,
    ) -> Result<()> {
        let poles = ring.pole_variables(value);
        if poles.len() < ring.variables() {
            let terms: Exprs = ring.collected(value, |variable| !poles.contains(&variable))?;
            found.extend(
                (terms.len() > 1).then(|| ("collect-over-divisor", self.search.cx.sum(terms))),
            );
        }
        let pays = |variable: &&usize| {
            value.terms() > 3 && !(ring.has_relations() && ring.kernel_of(**variable).is_constant())
        };
        for &variable in poles.iter().take(TUNING.most_pole_variables).filter(pays) {
            let is_nonzero = |u| crate::conditions::is_nonzero(u, self.rival, self.search.cx);
            let parts = ring.apart(value, variable, is_nonzero)?;
            found.extend(parts.map(|parts| ("partial-fractions", parts)));
        }
        Ok(())
    }

    pub fn by_sines(
        &self,
        ring: &Ring<'_, 'a>,
        value: &Factored,
        found: &mut Found<'a>,
    ) -> Result<()> {
        let budget = ring.budget();
        // Roots of unity can add up to the square root of a rational.
        if self.rival.is_constant()
            && ring.has_relations()
            && let Some(square) = ring.rational_square(value)?
            && square.is_positive()
            && self.search.cx.is(self.rival, Signs::SIGNED)
        {
            let cx = self.search.cx;
            found.push((
                "root-of-square",
                cx.mul(cx.unary(Head::Sign, self.rival), cx.sqrt(cx.number(square))),
            ));
        }
        for value in self.variants(ring, value)? {
            let opened = value.opened(1, budget)?.opened(-1, budget)?;
            let split = value.split(budget).0.rejoined(budget)?;
            let is_distinct = split != opened;
            for form in [Some(&opened), is_distinct.then_some(&split)].into_iter().flatten() {
                if form.terms() <= 2 * self.rival.size() as usize {
                    found.push(("multiple-angles", ring.by_sines(form, false)));
                    if ring.has_real_exponentials(form) {
                        found.push(("hyperbolic", ring.by_sines(form, true)));
                    }
                }
            }
        }
        Ok(())
    }
}
