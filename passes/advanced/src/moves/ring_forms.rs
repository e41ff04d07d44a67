//! The ways back from a ring: the shapes in which a normal form is offered to the search.

use simplify_algebra::{Factored, Result, Ring};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;

use super::normal::is_tiny;
use super::{Found, is_bare};
use crate::search::Search;
use crate::survey::{has_brackets, is_divisor, is_one_fraction, is_sin_or_cos};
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
        if !ring.has_relations() && self.cancels(ring, value)? {
            self.search.cancellable.insert(self.rival, ());
        }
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
            let factored = (split != *value).then(|| ring.product(&split));
            found.extend(factored.map(|factored| ("factor", factored)));
            // Factors such as `x + y` and `x - y` stay joined, unless the cost prefers them apart.
            if irreducible != split
                && let apart = ring.product(&irreducible)
                && self.search.is_better(apart, factored.unwrap_or(product))
            {
                found.push(("factor", apart));
            }
            // A polynomial without a common factor is multiplied out already.
            if product.is(Head::Sum) && !has_brackets(product) {
                self.search.factored.insert(product, factored);
                let may_collect =
                    ring.has_relations() && product.terms().len() > 2 && !product.is_constant();
                if !may_collect {
                    continue;
                }
            }
            let opened = value.opened(1, budget)?;
            if !self.fits(&opened) {
                continue;
            }
            // `(x + 1)/x` multiplies out into two fractions.
            let splits = !self.search.splits_freely
                && is_one_fraction(self.rival)
                && product.factors().iter().any(|u| is_divisor(u) && !u.base().is(Head::Sum));
            if value.has_sum_above()
                && let expanded = ring.expanded(&opened)?
                && (!splits || self.pays(expanded, product))
            {
                found.push(("expand", expanded));
            }
            if value.has_divisor() {
                let divided = split.opened(-1, budget)?;
                if divided != split && divided != *value {
                    found.push(("expand-divisor", ring.product(&divided)));
                }
                self.fractions(ring, value, product, found)?;
            } else if self.rival.has(Kinds::ROOT) && ring.has_relations() {
                found.push((
                    "collect-kernels",
                    cx.sum(ring.collected(value, |variable| !ring.is_symbol(variable))?),
                ));
            }
        }
        Ok(())
    }

    /// Whether the rival is one fraction of polynomials, which is not in lowest terms as `value` is.
    fn cancels(&self, ring: &Ring<'_, 'a>, value: &Factored) -> Result<bool> {
        if !is_one_fraction(self.rival) || self.rival.has(Kinds::FUNCTION | Kinds::ROOT) {
            return Ok(false);
        }
        let mut degree = 0;
        for divisor in self.rival.factors().iter().filter(|u| is_divisor(u)) {
            degree += ring.convert(*divisor)?.degree_below();
        }
        Ok(value.degree_below() < degree)
    }

    /// Ways to take the fraction `whole` apart again, where that saves more than a word or two.
    fn fractions(
        &self,
        ring: &Ring<'_, 'a>,
        value: &Factored,
        whole: Expr<'a>,
        found: &mut Found<'a>,
    ) -> Result<()> {
        let cx = self.search.cx;
        let is_small = value.terms() <= TUNING.most_unsplit_terms;
        if is_small && !self.search.splits_freely && self.search.must_save_words(whole) {
            return Ok(());
        }
        let poles = ring.pole_variables(value);
        if poles.len() < ring.variables() {
            let terms: Exprs = ring.collected(value, |variable| !poles.contains(&variable))?;
            let parts = (terms.len() > 1).then(|| cx.sum(terms));
            found.extend(parts.map(|parts| ("collect-over-divisor", parts)));
        }
        let may_pay = |variable: &&usize| {
            value.terms() > 3 && !(ring.has_relations() && ring.kernel_of(**variable).is_constant())
        };
        for &variable in poles.iter().take(TUNING.most_pole_variables).filter(may_pay) {
            let is_nonzero = |u| crate::conditions::is_nonzero(u, self.rival, cx);
            let parts = ring.apart(value, variable, is_nonzero)?;
            found.extend(
                parts
                    .filter(|&parts| self.search.splits_freely || self.pays(parts, whole))
                    .map(|parts| ("partial-fractions", parts)),
            );
        }
        Ok(())
    }

    /// Whether a form of another kind saves enough to stand for the `plain` one.
    fn pays(&self, form: Expr<'a>, plain: Expr<'a>) -> bool {
        let cx = self.search.cx;
        cx.cost(form).saturating_add(TUNING.other_kind) <= cx.cost(plain)
    }

    /// The value in hyperbolic functions. Where the input has none, a fraction of them must pay
    /// against the `split` one of exponentials.
    fn hyperbolic(
        &self,
        ring: &Ring<'_, 'a>,
        value: &Factored,
        split: &Factored,
    ) -> Option<Expr<'a>> {
        let cx = self.search.cx;
        let is_asked = cx.mentions(Kinds::HYPERBOLIC);
        require(cx.welcomes_hyperbolic())?;
        let form = ring.has_real_exponentials(value).then(|| ring.by_sines(value, true))?;
        let divides = form.has(Kinds::DIVISION) && !form.has(Kinds::COMPLEX);
        (is_asked || !divides || self.pays(form, ring.product(split))).then_some(form)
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
            let split = value.split(budget).0.rejoined(budget)?;
            let before = found.len();
            self.offer_by_sines(ring, &split, &split, found);
            // A sum of multiple angles is no shorter than the power of one sine.
            let is_power = |&(_, form): &(_, Expr<'a>)| {
                is_tiny(form) && !form.has(Kinds::SUM) && self.search.must_save_words(form)
            };
            if found[before..].iter().any(is_power) {
                continue;
            }
            let opened = value.opened(1, budget)?.opened(-1, budget)?;
            if opened != split {
                let count = found.len() - before;
                self.offer_by_sines(ring, &opened, &split, found);
                // The sum wins a tie.
                found[before..].rotate_left(count);
            }
        }
        Ok(())
    }

    fn offer_by_sines(
        &self,
        ring: &Ring<'_, 'a>,
        form: &Factored,
        split: &Factored,
        found: &mut Found<'a>,
    ) {
        if form.terms() <= 2 * self.rival.size() as usize {
            let hyperbolic = self.hyperbolic(ring, form, split);
            // Each factor of a product of plain sines would be two exponentials.
            let is_sine = |u: &Expr<'a>| is_sin_or_cos(u.base()) && is_bare(u.base());
            let is_shortest =
                |u: Expr<'a>| u.factors().iter().all(is_sine) && self.search.must_save_words(u);
            if !hyperbolic.is_some_and(is_shortest) {
                found.push(("multiple-angles", ring.by_sines(form, false)));
            }
            found.extend(hyperbolic.map(|form| ("hyperbolic", form)));
        }
    }
}
