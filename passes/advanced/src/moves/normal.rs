//! The large moves: into a ring of kernels, where equal things cancel, and back in several shapes.

use simplify_algebra::{Basis, Factored, Pythagoras, Result, Ring};
use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_facts::Signs;
use simplify_number::Budget;
use simplify_pass::Context;

use super::{Found, absolute, denest, factorials, inverse, logarithms, powers};
use crate::search::Search;
use crate::survey::{self, is_arithmetic, is_wave};

/// One attempt may take so many steps, and so many more for each node, before it is given up.
const STEPS_PER_ATTEMPT: u64 = 20_000;
const STEPS_PER_NODE: u64 = 300;
/// Partial fractions are tried in at most so many variables.
const MOST_POLE_VARIABLES: usize = 3;

/// Runs `work` on `expr` in its ring, on a share of the budget. `None` if that runs out.
pub(crate) fn with_ring<'a, R>(
    expr: Expr<'a>,
    basis: Basis,
    cx: &Context<'a>,
    work: impl FnOnce(&Ring<'_, 'a>, Factored) -> Result<R>,
) -> Option<R> {
    let effort = (cx.budget().granted() / cx.settings().steps.max(1)).max(1);
    let steps =
        (STEPS_PER_ATTEMPT + STEPS_PER_NODE * u64::from(expr.size())).saturating_mul(effort);
    let attempt = |budget: &Budget| {
        Ring::new(&[expr], basis, budget, cx).and_then(|ring| work(&ring, ring.convert(expr)?))
    };
    cx.budget().share(steps, attempt).ok()
}

/// The normal forms of `expr`, and the state that they are one move from: `expr` with its kernels split.
pub(crate) fn normal_forms<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> (Expr<'a>, Found<'a>) {
    let mut found = Found::new();
    if expr.has(Kinds::LOGIC) && !is_arithmetic(expr) {
        return (expr, found);
    }
    let split = Some(split_kernels(search, expr))
        .filter(|&split| split != expr && search.cx.allows("split-kernels", expr, split));
    found.extend(split.map(|split| ("split-kernels", split)));
    from_rings(search, expr, split.unwrap_or(expr), &mut found);
    (split.unwrap_or(expr), found)
}

fn from_rings<'a>(search: &Search<'_, 'a>, expr: Expr<'a>, split: Expr<'a>, found: &mut Found<'a>) {
    let cx = search.cx;
    if !may_combine(search, split) && !has_opening_wave(split) {
        return;
    }
    let kernels = survey::kernels(split);
    let count = |is: fn(Expr<'a>) -> bool| kernels.iter().filter(|&&kernel| is(kernel)).count();
    let (waves, exponentials) = (count(is_wave), count(|kernel| kernel.is(Head::Exp)));
    let forms = Forms { search, rival: expr };
    let has_one_angle = exponentials == 0
        && has_one_plain_angle(&kernels)
        && !split.has(Kinds::COMPLEX)
        && !cx.has_custom_cost();
    let is_related = |kernel: Expr<'a>| matches!(kernel.head(), Head::Pow | Head::Abs);
    if has_one_angle && count(is_related) == 0 && !split.is(Head::Sum) && !has_brackets(split) {
        return;
    }
    if waves > 0 && !(has_one_angle && is_linear_in_waves(split))
        || exponentials > 1
        || exponentials > 0 && (split.has(Kinds::COMPLEX) || has_opening_wave(split))
    {
        let before = found.len();
        with_ring(split, Basis::WAVES, cx, |ring, value| forms.by_waves(ring, &value, found));
        // In the real format, an answer must not come to mention `i`.
        found.retain(|(_, form)| !form.has(Kinds::COMPLEX) || expr.has(Kinds::COMPLEX));
        if found[before.min(found.len())..].iter().any(|(_, form)| {
            survey::kernels(*form).len() < 2 && form.size() < 8
                || form.size() < 12 && 2 * form.size() <= expr.size()
        }) {
            return;
        }
    }
    let relations: &[_] = match waves > 0 && has_wave_squares(split) {
        true => &[None, Some(Pythagoras::DropSines), Some(Pythagoras::DropCosines)],
        false => &[None],
    };
    for &pythagoras in relations {
        // The search goes on from a form that is far shorter, at far less cost than from here.
        if pythagoras.is_some()
            && found.iter().any(|(_, form)| form.size() < 12 && 2 * form.size() <= expr.size())
        {
            return;
        }
        with_ring(split, Basis { pythagoras, ..Basis::POWERS }, cx, |ring, value| {
            let before = found.len();
            forms.rational(ring, &value, found)?;
            found[before..]
                .iter_mut()
                .filter(|_| pythagoras.is_some())
                .for_each(|form| form.0 = "pythagoras");
            Ok(())
        });
    }
}

/// Whether a normal form can differ from `expr` by more than its brackets.
fn may_combine<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> bool {
    let is_loaded = |factor: &Expr<'a>| {
        let is_raised =
            factor.is(Head::Pow) && is_arithmetic(*factor) && factor.base().is(Head::Sum);
        is_raised
            && factor.base().has(
                Kinds::DIVISION | Kinds::ROOT | Kinds::COMPLEX | Kinds::ANGLE | Kinds::HYPERBOLIC,
            )
    };
    let is_monomial = || {
        expr.factors()
            .iter()
            .all(|factor| factor.base().args().is_empty() && !factor.has(Kinds::LOG))
    };
    let has_squares = || {
        expr.is(Head::Sum)
            && expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC)
            && expr.split_constant().1.len() < expr.args().len()
    };
    // By the built-in cost, what has nothing to combine only gets longer.
    is_arithmetic(expr)
        && !is_monomial()
        && (search.cx.has_custom_cost()
            || search.survey.repeats(expr)
            || expr.factors().iter().any(is_loaded)
            || has_squares())
}

/// Whether the waves among the kernels, if any, all take one angle, with no function in it.
fn has_one_plain_angle(kernels: &[Expr<'_>]) -> bool {
    let mut angles = kernels.iter().filter(|kernel| is_wave(**kernel)).map(|wave| wave.arg(0));
    let is_plain = |angle: Expr<'_>| {
        !angle.has(Kinds::FUNCTION) && (!angle.is_constant() || angle.is(Head::Number))
    };
    angles.next().is_none_or(|first| is_plain(first) && angles.all(|angle| angle == first))
}

/// Whether the waves are circular, and no term multiplies two, divides by one, or has one in a bracket.
fn is_linear_in_waves(expr: Expr<'_>) -> bool {
    !expr.has(Kinds::HYPERBOLIC)
        && expr.terms().iter().all(|term| {
            let mut wavy = term.factors().iter().filter(|factor| factor.has(Kinds::ANGLE));
            wavy.next().is_none_or(|factor| is_wave(*factor)) && wavy.next().is_none()
        })
}

fn has_brackets(expr: Expr<'_>) -> bool {
    expr.terms()
        .iter()
        .flat_map(|term| term.factors())
        .any(|factor| factor.base().is(Head::Sum) && is_arithmetic(*factor))
}

/// A wave of a logarithm or of an inverse function is algebraic.
fn has_opening_wave(expr: Expr<'_>) -> bool {
    let is_inverse = |u: Expr<'_>| {
        matches!(
            u.head(),
            Head::Ln
                | Head::AsinRad
                | Head::AcosRad
                | Head::AtanRad
                | Head::Asinh
                | Head::Acosh
                | Head::Atanh
        )
    };
    let opens = |kernel: &Expr<'_>| {
        (is_wave(*kernel) || kernel.is(Head::Exp))
            && kernel
                .arg(0)
                .terms()
                .iter()
                .any(|term| term.factors().iter().any(|&f| is_inverse(f)))
    };
    expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC) && survey::kernels(expr).iter().any(opens)
}

/// Whether multiplying out can give the square of a sine or cosine.
fn has_wave_squares(expr: Expr<'_>) -> bool {
    let is_nested = |factor: &Expr<'_>| factor.base().is(Head::Sum) && is_arithmetic(*factor);
    let is_square = |factor: &Expr<'_>| {
        is_wave(factor.base()) && factor.integer_exponent().is_some_and(|n| n != 1)
    };
    expr.terms()
        .iter()
        .flat_map(|term| term.factors())
        .any(|factor| is_square(factor) || is_nested(factor))
        && expr.has(Kinds::SUM)
}

/// Writes the kernels at the top over a basis in which they are independent, as far as is known.
fn split_kernels<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> Expr<'a> {
    const MOST_KERNELS: usize = 64;
    const MOST_ROUNDS: usize = 3;
    if !expr.has(Kinds::FUNCTION | Kinds::ROOT) {
        return expr;
    }
    let mut current = expr;
    for _ in 0..MOST_ROUNDS {
        let kernels = survey::kernels(current);
        let image = |&kernel: &Expr<'a>| match kernel.head() {
            Head::Ln => {
                let split = search.split.get_or(kernel, || logarithms::split(search, kernel));
                split
                    .filter(|split| *split != kernel)
                    .or_else(|| logarithms::of_square(search, kernel, &kernels))
            }
            Head::Abs | Head::Sign | Head::Min | Head::Max => {
                absolute::split(search, kernel, &kernels)
            }
            Head::Pow => {
                let alone =
                    || powers::split(search, kernel).or_else(|| denest::root(search, kernel));
                search
                    .split
                    .get_or(kernel, alone)
                    .or_else(|| denest::by_another(search, kernel, &kernels))
            }
            Head::Factorial | Head::Binomial | Head::Permute => {
                factorials::split(search, kernel, &kernels)
            }
            _ => inverse::split(search, kernel, &kernels),
        };
        let images: Vec<_> = kernels
            .iter()
            .take(MOST_KERNELS)
            .filter_map(|kernel| Some((*kernel, image(kernel)?)))
            .collect();
        if images.iter().all(|(kernel, image)| kernel == image) {
            break;
        }
        let done = Memo::default();
        images.into_iter().for_each(|(kernel, image)| done.insert(kernel, image));
        current = with_images(current, &done, search.cx);
    }
    current
}

fn with_images<'a>(expr: Expr<'a>, done: &Memo<Expr<'a>>, cx: &Context<'a>) -> Expr<'a> {
    done.get_or(expr, || {
        if is_arithmetic(expr) {
            cx.map_reduced(expr, |arg| with_images(arg, done, cx))
        } else {
            expr
        }
    })
}

/// The ways back from a ring, for forms that are to compete with `rival`.
struct Forms<'f, 's, 'a> {
    search: &'f Search<'s, 'a>,
    rival: Expr<'a>,
}

impl<'a> Forms<'_, '_, 'a> {
    /// Whether a form of so many terms is worth writing down.
    fn fits(&self, value: &Factored) -> bool {
        value.terms() <= self.rival.size() as usize + 4
    }

    /// The value reduced by the relations, and with them cleared from either side of the bar.
    fn variants(&self, ring: &Ring<'_, 'a>, value: &Factored) -> Result<Vec<Factored>> {
        if !ring.has_relations() {
            return Ok(vec![value.clone()]);
        }
        let mut variants = vec![ring.reduced(value)?];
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

    fn rational(&self, ring: &Ring<'_, 'a>, value: &Factored, found: &mut Found<'a>) -> Result<()> {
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
            let split = value.split(budget).0.rejoined(budget)?;
            if split != *value {
                found.push(("factor", ring.product(&split)));
            }
            if cx.has_custom_cost() {
                found.push(("factor", ring.product(&value.split(budget).0)));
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
        for &variable in poles.iter().take(MOST_POLE_VARIABLES).filter(pays) {
            let is_nonzero = |u| crate::conditions::is_nonzero(u, self.rival, self.search.cx);
            super::offer(found, "partial-fractions", ring.apart(value, variable, is_nonzero)?);
        }
        Ok(())
    }

    fn by_waves(&self, ring: &Ring<'_, 'a>, value: &Factored, found: &mut Found<'a>) -> Result<()> {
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
                    found.push(("multiple-angles", ring.by_waves(form, false)));
                    if ring.has_real_exponentials(form) {
                        found.push(("hyperbolic", ring.by_waves(form, true)));
                    }
                }
            }
        }
        Ok(())
    }
}
