//! The methods of factoring. Each finds its factors as a pupil would, and multiplies to check them.

use simplify_expr::{Expr, require};
use simplify_number::{Integer, Rational, Sorting};
use simplify_poly::Poly;

use crate::JUMP;
use crate::ring::{Ring, monomials, root_of};
use crate::rule::Rule;
use crate::step::{Chain, Step};
use crate::view::unsigned;

pub(super) static MINUS: Rule =
    Rule::new("take-out-minus", "take out a minus sign").says("take a minus sign out of {a}");
pub(super) static COMMON_FACTOR: Rule = Rule::new("common-factor", "take out common factors")
    .says("take the common factor {0} out of {a}");
pub(super) static SQUARES: Rule =
    Rule::new("difference-of-squares", "factor differences of squares")
        .says("factor {a} as the difference of the squares of {0}");
static CUBES: Rule = Rule::new("sum-of-cubes", "factor a sum or a difference of cubes")
    .says("factor {a} as the {0} of the cubes of {1}");
pub(super) static SQUARE: Rule = Rule::new("perfect-square", "recognise perfect squares")
    .says("{a} is a perfect square: the squares of {0}, and twice their product");
static CUBE: Rule =
    Rule::new("perfect-cube", "recognise a perfect cube").says("{a} is the cube of {0}");
static TRINOMIAL: Rule = Rule::new("sum-and-product", "factor trinomials by sum and product")
    .says("factor {a}: {0} have the sum {1} and the product {2}");
static MIDDLE: Rule = Rule::new("split-middle-term", "split the middle term")
    .says("split the middle term: {0} have the sum {1} and the product {2}");
static GROUP: Rule = Rule::new("grouping", "group the terms").says("factor {0} and {1} separately");
static ROOT: Rule = Rule::new("rational-root", "divide by the factor of a root")
    .says("{a} is zero at {0}, so divide it by {1}");

pub(super) static RULES: &[&Rule] =
    &[&COMMON_FACTOR, &SQUARES, &CUBES, &SQUARE, &CUBE, &TRINOMIAL, &MIDDLE, &GROUP, &ROOT];

/// A sum that is to be factored, with its terms in descending order.
struct Sum<'s, 'r, 'd, 'a> {
    ring: &'s Ring<'r, 'd, 'a>,
    written: Expr<'a>,
    poly: Poly,
    terms: Vec<Poly>,
}

/// The steps of the first method that splits a sum. Of several roots, one whose factor is due is
/// taken. If it `keeps_signs`, `9 - x^2` is `(3 - x)*(3 + x)`, and those factors are final.
pub(super) fn first_method<'a>(
    ring: &Ring<'_, '_, 'a>,
    written: Expr<'a>,
    is_due: &dyn Fn(Expr<'a>) -> bool,
    keeps_signs: bool,
) -> Option<Vec<Step<'a>>> {
    let poly = ring.poly(written)?;
    let sum = Sum { ring, written, terms: monomials(&poly), poly };
    if keeps_signs
        && sum.terms.len() == 2
        && sum.common_factor().is_some_and(|step| step.rule.id == MINUS.id)
    {
        require(sum.poly.total_degree() > 1)?;
        if let Some(step) = sum.ascending_squares() {
            return Some(vec![step]);
        }
    }
    let at_once = (sum.common_factor().or_else(|| sum.squares()).or_else(|| sum.cubes()))
        .or_else(|| sum.perfect_square())
        .or_else(|| sum.perfect_cube());
    if let Some(step) = at_once {
        return Some(vec![step]);
    }
    let mut factors = simplify_poly::factor(&sum.poly, &ring.desk.budget).factors;
    factors.order_by_cached_key(|(factor, _)| !is_due(ring.write(factor)));
    require(factors.iter().map(|(_, count)| count).sum::<u32>() > 1)?;
    let by_the_book = sum
        .trinomial()
        .or_else(|| sum.grouping())
        .or_else(|| sum.square_minus_square())
        .or_else(|| sum.completed_square());
    by_the_book.or_else(|| Some(vec![sum.by_root(&factors).or_else(|| sum.by_computer(&factors))?]))
}

impl<'a> Sum<'_, '_, '_, 'a> {
    fn step(&self, rule: &'static Rule, factors: &[&Poly]) -> Step<'a> {
        let product = self.ring.desk.product(factors.iter().map(|factor| self.ring.write(factor)));
        Step::new(rule, self.written, product)
    }

    fn all(&self, polys: &[&Poly]) -> Vec<Expr<'a>> {
        polys.iter().map(|poly| self.ring.write(poly)).collect()
    }

    fn total(&self, terms: impl IntoIterator<Item = Poly>) -> Poly {
        terms.into_iter().fold(Poly::zero(self.poly.variables()), |sum, term| sum.add(&term))
    }

    fn common_factor(&self) -> Option<Step<'a>> {
        let zero = Poly::zero(self.poly.variables());
        let mut common = self.terms.iter().try_fold(zero, |all, term| self.ring.gcd(&all, term))?;
        let rule = if common.is_one() { &MINUS } else { &COMMON_FACTOR };
        if self.ring.leads_with_minus(&self.poly) {
            common = common.neg();
        }
        require(!common.is_one())?;
        let (rest, by) =
            (self.ring.write(&self.ring.quotient(&self.poly, &common)?), self.ring.write(&common));
        let (is_negative, size) = unsigned(by);
        let d = self.ring.desk;
        Some(Step::new(rule, self.written, d.signed(is_negative, d.product([size, rest]))).with(by))
    }

    fn squares(&self) -> Option<Step<'a>> {
        let [first, second] = &self.terms[..] else { return None };
        let (a, b) = (root_of(first, 2)?, root_of(&second.neg(), 2)?);
        Some(self.step(&SQUARES, &[&a.sub(&b), &a.add(&b)]).with(self.all(&[&a, &b])))
    }

    fn ascending_squares(&self) -> Option<Step<'a>> {
        let (a, b) = (root_of(&self.terms[1], 2)?, root_of(&self.terms[0].neg(), 2)?);
        let roots = self.all(&[&a, &b]);
        Some(
            Step::new(&SQUARES, self.written, self.ring.desk.formula("(a - b)*(a + b)", &roots))
                .with(roots),
        )
    }

    fn cubes(&self) -> Option<Step<'a>> {
        let [first, second] = &self.terms[..] else { return None };
        let (a, b) = (root_of(first, 3)?, root_of(second, 3)?);
        let (linear, is_difference) = (a.add(&b), b.leading_coefficient().is_negative());
        let step = self.step(&CUBES, &[&linear, &self.ring.quotient(&self.poly, &linear)?]);
        let (kind, b) = if is_difference { ("difference", b.neg()) } else { ("sum", b) };
        Some(step.with(kind).with(self.all(&[&a, &b])))
    }

    /// The roots of the outer terms of a perfect square of three, and its own root.
    fn as_square(&self, terms: &[Poly]) -> Option<[Poly; 3]> {
        let [first, middle, last] = terms else { return None };
        let (a, b) = (root_of(first, 2)?, root_of(last, 2)?);
        let root = if middle.leading_coefficient().is_negative() { a.sub(&b) } else { a.add(&b) };
        (self.ring.product(&root, &root)? == self.total(terms.to_vec())).then_some([a, b, root])
    }

    fn perfect_square(&self) -> Option<Step<'a>> {
        let [a, b, root] = self.as_square(&self.terms)?;
        let square = self.ring.desk.raised(self.ring.write(&root), 2);
        Some(Step::new(&SQUARE, self.written, square).with(self.all(&[&a, &b])))
    }

    fn perfect_cube(&self) -> Option<Step<'a>> {
        let [first, _, _, last] = &self.terms[..] else { return None };
        let root = root_of(first, 3)?.add(&root_of(last, 3)?);
        require(root.pow(3, &self.ring.desk.budget).ok()? == self.poly)?;
        let root = self.ring.write(&root);
        Some(Step::new(&CUBE, self.written, self.ring.desk.raised(root, 3)).with(root))
    }

    /// `a*u^2 + b*u*v + c*v^2`, by two numbers with the sum `b` and the product `a*c`.
    fn trinomial(&self) -> Option<Vec<Step<'a>>> {
        let [first, middle, last] = &self.terms[..] else { return None };
        let (ring, d) = (self.ring, self.ring.desk);
        let [a, b, c] = [first, middle, last].map(Poly::leading_coefficient);
        let letters = |term: &Poly| {
            ring.quotient(term, &Poly::constant(term.variables(), term.leading_coefficient()))
        };
        let (u, v, uv) =
            (root_of(&letters(first)?, 2)?, root_of(&letters(last)?, 2)?, letters(middle)?);
        require(ring.product(&u, &v)? == uv)?;
        let product = &a * &c;
        let gap = Some(&(&b * &b) - &(&Integer::from(4) * &product))
            .filter(|n| !n.is_negative())?
            .exact_root(2)?;
        let [m, n] =
            [&b - &gap, &b + &gap].map(|twice| twice.div_exact(&2.into()).unwrap_or(twice));
        let told = |step: Step<'a>| {
            step.with(vec![d.whole(m.clone()), d.whole(n.clone())]).with(d.whole(b.clone()))
        };
        if a.is_one() {
            let step = self.step(&TRINOMIAL, &[&u.add(&v.scale(&m)), &u.add(&v.scale(&n))]);
            return Some(vec![told(step).with(d.whole(product))]);
        }
        let parts = [first.clone(), uv.scale(&m), uv.scale(&n), last.clone()];
        let split = d.add(parts.iter().map(|part| ring.write(part)));
        let product = d.equation(d.mul([d.whole(a), d.whole(c)]), d.whole(product));
        let chain = Chain::from(self.written).then(&MIDDLE, split, |step| told(step).with(product));
        self.grouped(chain, [parts[0].add(&parts[1]), parts[2].add(&parts[3])])
    }

    /// Takes the same sum out of two groups of terms, and then out of both.
    fn grouped(&self, chain: Chain<'a>, groups: [Poly; 2]) -> Option<Vec<Step<'a>>> {
        let (ring, d) = (self.ring, self.ring.desk);
        let common = ring.gcd(&groups[0], &groups[1]).filter(|common| common.len() > 1)?;
        let (p, q) = (ring.quotient(&groups[0], &common)?, ring.quotient(&groups[1], &common)?);
        let written = ring.write(&common);
        let times = |by: &Poly| {
            let (is_negative, size) = unsigned(ring.write(by));
            // A bare sum would lose its brackets.
            let product =
                if is_negative { d.product([size, written]) } else { d.mul([size, written]) };
            d.signed(is_negative, product)
        };
        let [first, second] = groups.each_ref().map(|group| ring.write(group));
        let chain = chain
            .then(&GROUP, d.add([times(&p), times(&q)]), |step| step.with(first).with(second))
            .then(&COMMON_FACTOR, d.mul([written, ring.write(&p.add(&q))]), |step| {
                step.with(written).saying("take out the common factor {0}")
            });
        Some(chain.steps)
    }

    /// Each way to part the terms in two, the first of them in the first part, from even to uneven.
    fn partitions(&self) -> impl Iterator<Item = [Vec<Poly>; 2]> {
        let count = if (4..=6).contains(&self.terms.len()) { self.terms.len() } else { 1 };
        let mut masks: Vec<u32> = (1..(1 << count) - 1).step_by(2).collect();
        masks.order_by_key(|mask| (2 * mask.count_ones()).abs_diff(count as u32));
        masks.into_iter().map(|mask| {
            let part = |bit| (0..).zip(&self.terms).filter(move |(k, _)| mask >> k & 1 == bit);
            [1, 0].map(|bit| part(bit).map(|(_, term)| term.clone()).collect())
        })
    }

    fn grouping(&self) -> Option<Vec<Step<'a>>> {
        let mut all = self.partitions().map(|parts| parts.map(|part| self.total(part)));
        all.find_map(|groups| self.grouped(Chain::from(self.written), groups))
    }

    /// `x^2 + 6*x + 9 - y^2`, or `x^2 - y^2 - 6*y - 9`.
    fn square_minus_square(&self) -> Option<Vec<Step<'a>>> {
        let root = |terms: &[Poly]| match terms {
            [only] => root_of(only, 2),
            _ => self.as_square(terms).map(|[_, _, root]| root),
        };
        let negated = |terms: &[Poly]| Vec::from_iter(terms.iter().map(Poly::neg));
        let (a, b) =
            self.partitions().find_map(|[plus, minus]| root(&plus).zip(root(&negated(&minus))))?;
        Some(self.as_squares(&a, &b, |step| step.saying("three of the terms are a perfect square")))
    }

    /// `x^4 + 4 = (x^2 + 2)^2 - (2*x)^2`.
    fn completed_square(&self) -> Option<Vec<Step<'a>>> {
        let [first, .., last] = &self.terms[..] else { return None };
        let (u, v) = (root_of(first, 2)?, root_of(last, 2)?);
        [u.add(&v), u.sub(&v)].into_iter().find_map(|a| {
            let added = self.ring.product(&a, &a)?.sub(&self.poly);
            let b = root_of(Some(&added).filter(|added| added.len() == 1)?, 2)?;
            Some(self.as_squares(&a, &b, |step| {
                step.saying("add and subtract {0}, to complete a square")
                    .with(self.ring.write(&added))
            }))
        })
    }

    /// Writes the sum as `a^2 - b^2`, and factors that.
    fn as_squares(
        &self,
        a: &Poly,
        b: &Poly,
        told: impl FnOnce(Step<'a>) -> Step<'a>,
    ) -> Vec<Step<'a>> {
        let (d, roots) = (self.ring.desk, self.all(&[a, b]));
        let product = self.step(&SQUARES, &[&a.sub(b), &a.add(b)]).expr;
        let chain = Chain::from(self.written).then(&SQUARE, d.formula("a^2 - b^2", &roots), told);
        chain.then(&SQUARES, product, |step| step.with(roots)).steps
    }

    /// The factor theorem. A pupil finds the root by trial, among the divisors of the outer terms.
    fn by_root(&self, factors: &[(Poly, u32)]) -> Option<Step<'a>> {
        let d = self.ring.desk;
        factors.iter().filter(|(factor, _)| factor.total_degree() == 1).find_map(|(linear, _)| {
            let [first, second] = &monomials(linear)[..] else { return None };
            let slope = first.leading_coefficient();
            let unknown =
                self.ring.quotient(first, &Poly::constant(first.variables(), slope.clone()))?;
            let root = d.times(&Rational::new((-1).into(), slope), self.ring.write(second));
            let step = self.step(&ROOT, &[linear, &self.ring.quotient(&self.poly, linear)?]);
            Some(
                step.with(d.equation(self.ring.write(&unknown), root))
                    .with(self.ring.write(linear)),
            )
        })
    }

    fn by_computer(&self, factors: &[(Poly, u32)]) -> Option<Step<'a>> {
        let (first, _) = factors.first()?;
        let step = self.step(&JUMP, &[first, &self.ring.quotient(&self.poly, first)?]);
        Some(
            step.saying(
                "the simplifier factors {a}, by no school method; multiply out to check it",
            ),
        )
    }
}
