//! Writes terms short: as a product and a rest, each of them written the same way.
//!
//! Each file beside this one proposes such splits. The few that save most at first sight are carried
//! through greedily, and the one that ends cheapest is taken.

mod common;
mod differences;
mod factors;
mod powers;
mod rectangles;
mod samples;
mod squares;
mod values;

use std::cell::RefCell;
use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, with_stack};
use simplify_number::Sorting;
use simplify_poly::Charge;

use crate::angles::Sums;
use crate::atoms::{Atom, Atoms};
use crate::expansion::STEPS_PER_TERM;
use crate::terms::{Term, Terms};
use crate::{Result, angles, pythagoras};
use values::Values;

/// Like the cost of a written form, and wide enough for sums of those that have saturated.
type Length = u64;

/// A number with its operator.
const NUMBER: Length = 9;
const EXPONENT: Length = 12;
const BRACKETS: Length = 3;
const HORNER_STEP: Length = 12;
/// So many splits are carried through.
const MOST_TRIED: usize = 4;
/// Each level keeps several copies of its terms. Those of a longer sum take fresh memory, and are
/// paid for.
const MOST_CACHED_TERMS: usize = 4096;
const COPIES: usize = 5;

/// `outside * f1^k1 * f2^k2 * ... + rest`.
struct Split {
    outside: Term,
    factors: Vec<(Terms, u32)>,
    rest: Terms,
}

impl Split {
    /// What it costs to read `x*(x + a) + b`, where one term within has what was taken out.
    fn horner_step(&self) -> Length {
        let is_repeated = |&(atom, _): &(Atom, i32)| {
            let within = self.factors.iter().flat_map(|(terms, _)| terms.powers());
            atom.angle().is_none() && within.filter(|power| power.0 == atom).count() == 1
        };
        let is_step =
            !self.rest.is_empty() && self.outside.monomial.powers().iter().any(is_repeated);
        if is_step { HORNER_STEP } else { 0 }
    }
}

/// A way to write some terms.
struct Nest {
    length: Length,
    shape: Shape,
}

enum Shape {
    Flat(Terms),
    Product(Term, Vec<(Rc<Nest>, u32)>),
    Sum(Vec<Rc<Nest>>),
}

#[derive(Clone, Copy, PartialEq)]
enum Care {
    /// Takes the split that saves most at first sight.
    Greedy,
    /// Tries several.
    Careful,
}

#[derive(Default)]
struct Known(RefCell<FxHashMap<Terms, Rc<Nest>>>);

impl Known {
    fn get_or(&self, terms: &Terms, find: impl FnOnce() -> Result<Rc<Nest>>) -> Result<Rc<Nest>> {
        if let Some(nest) = self.0.borrow().get(terms) {
            return Ok(nest.clone());
        }
        let nest = with_stack(find)?;
        self.0.borrow_mut().insert(terms.clone(), nest.clone());
        Ok(nest)
    }
}

/// The nests that have been found.
#[derive(Default)]
pub(crate) struct Nests<'a> {
    written: RefCell<FxHashMap<Terms, Expr<'a>>>,
    /// Of terms that have no common factor, with each degree of care.
    greedy: Known,
    careful: Known,
}

pub(crate) struct Nester<'n, 'c, 'a> {
    atoms: &'n Atoms<'c, 'a>,
    nests: &'n Nests<'a>,
}

impl<'n, 'c, 'a> Nester<'n, 'c, 'a> {
    pub fn new(atoms: &'n Atoms<'c, 'a>, nests: &'n Nests<'a>) -> Self {
        Self { atoms, nests }
    }

    /// A short reduced expression with the value of these terms, which have no square of a sine.
    /// If the budget runs out, they are written as they stand.
    pub fn write(&self, terms: &Terms) -> Expr<'a> {
        if let Some(&written) = self.nests.written.borrow().get(terms) {
            return written;
        }
        let Ok(shortest) = self.shortest(terms) else { return self.built(&self.flat(terms)) };
        let written = self.built(&shortest);
        self.nests.written.borrow_mut().insert(terms.clone(), written);
        written
    }

    /// A reduced expression with the value of any terms, by arithmetic on their atoms alone.
    pub fn collect(&self, terms: &Terms) -> Result<Expr<'a>> {
        Ok(self.built(&*self.nest(terms, Care::Greedy)?))
    }

    fn shortest(&self, terms: &Terms) -> Result<Rc<Nest>> {
        let terms = angles::folded_thoroughly(terms.clone(), self.atoms)?;
        let (mut nests, mut may_be_shorter) = (Vec::new(), true);
        if let Some(Split { outside, factors, .. }) = factors::of(&terms, self.atoms)? {
            may_be_shorter =
                2 * factors.iter().map(|part| part.0.len()).sum::<usize>() >= terms.len();
            let factor =
                |(terms, k)| Ok((self.readable(angles::folded_thoroughly(terms, self.atoms)?)?, k));
            nests.push(
                self.product(outside, factors.into_iter().map(factor).collect::<Result<_>>()?),
            );
        }
        if may_be_shorter {
            nests.push(self.readable(terms)?);
        }
        nests.order_by_key(|nest| nest.length);
        Ok(nests.swap_remove(0))
    }

    /// The shortest nest, unless one in powers of the main variable is nearly as short.
    fn readable(&self, terms: Terms) -> Result<Rc<Nest>> {
        let terms =
            &pythagoras::sparsest(angles::folded(terms, Sums::Any, self.atoms)?, self.atoms)?;
        let shortest = self.nest(terms, Care::Careful)?;
        let Some(parts) = powers::of_main_variable(terms, self.atoms) else { return Ok(shortest) };
        let parts = parts.iter().map(|part| self.nest(part, Care::Careful));
        let collected = sum(parts.collect::<Result<_>>()?);
        Ok(if powers::is_worth(collected.length, shortest.length) { collected } else { shortest })
    }

    fn nest(&self, terms: &Terms, care: Care) -> Result<Rc<Nest>> {
        if terms.len() < 2 {
            return Ok(self.flat(terms));
        }
        let copies = if terms.len() > MOST_CACHED_TERMS { COPIES } else { 1 };
        self.atoms.budget().charge_each(terms.len(), copies * STEPS_PER_TERM)?;
        let (common, primitive) = terms.primitive();
        let known = if care == Care::Greedy { &self.nests.greedy } else { &self.nests.careful };
        let inner = known.get_or(&primitive, || self.of_primitive(&primitive, care))?;
        Ok(self.product(common, vec![(inner, 1)]))
    }

    fn of_primitive(&self, terms: &Terms, care: Care) -> Result<Rc<Nest>> {
        let mut nests = vec![self.flat(terms)];
        if care == Care::Careful
            && let Some(shifted) = differences::substituted(terms, self.atoms)?
        {
            nests.push(self.nest(&shifted, care)?);
        }
        // Where few terms share each atom, splitting off a few at a time would take long.
        let is_dense =
            || terms.len() <= samples::MOST_TERMS && 4 * terms.atoms().len() <= terms.len();
        if terms.len() <= values::MOST_TERMS || is_dense() {
            nests.extend(self.by_splits(terms, care)?);
        } else if let parts @ [_, _, ..] = &common::parts(terms, self.atoms)[..] {
            let parts = parts.iter().map(|part| self.nest(part, Care::Greedy));
            nests.push(sum(parts.collect::<Result<_>>()?));
        }
        nests.order_by_key(|nest| nest.length);
        Ok(nests.swap_remove(0))
    }

    fn by_splits(&self, terms: &Terms, care: Care) -> Result<Option<Rc<Nest>>> {
        if terms.len() < 3 {
            return Ok(None);
        }
        let count = if care == Care::Careful { MOST_TRIED } else { 1 };
        let mut splits = common::splits(terms, count, self.atoms);
        if terms.len() <= values::MOST_TERMS {
            let values = Values::of(terms, self.atoms)?;
            splits.extend(rectangles::splits(terms, &values, count));
            splits.extend(squares::split(terms, &values));
        } else {
            splits.extend(samples::splits(terms, count, self.atoms)?);
        }
        splits.order_by_cached_key(|split| self.length_at_first_sight(split));
        let mut greedy = Vec::new();
        for split in splits.iter().take(count) {
            greedy.push((self.carried_through(split, Care::Greedy)?, split));
        }
        let Some((nest, split)) = greedy.into_iter().min_by_key(|(nest, _)| nest.length) else {
            return Ok(None);
        };
        let careful =
            (care == Care::Careful).then(|| self.carried_through(split, care)).transpose()?;
        Ok(Some(careful.filter(|careful| careful.length < nest.length).unwrap_or(nest)))
    }

    fn carried_through(&self, split: &Split, care: Care) -> Result<Rc<Nest>> {
        let factor = |(terms, k): &(Terms, u32)| Ok((self.nest(terms, care)?, *k));
        let factors = split.factors.iter().map(factor).collect::<Result<_>>()?;
        let parts =
            vec![self.product(split.outside.clone(), factors), self.nest(&split.rest, care)?];
        let length = parts[0].length + parts[1].length + split.horner_step();
        Ok(Rc::new(Nest { length, shape: Shape::Sum(parts) }))
    }

    fn length_at_first_sight(&self, split: &Split) -> Length {
        let factors = split.factors.iter().map(|(terms, k)| raised(self.length_of(terms), *k));
        self.length_as_factor(&split.outside)
            + factors.sum::<Length>()
            + self.length_of(&split.rest)
    }

    fn length_of(&self, terms: &[Term]) -> Length {
        terms.iter().map(|term| self.length_as_factor(term).max(NUMBER)).sum()
    }

    /// That of a term beside other factors, where 1 is not written.
    fn length_as_factor(&self, term: &Term) -> Length {
        let (above, below) = term.coefficient.to_small().unwrap_or((2, 2));
        let numbers = NUMBER * (Length::from(above.abs() != 1) + Length::from(below != 1));
        let power = |&(atom, n): &(_, i32)| {
            Length::from(self.atoms.cost(atom)) + 1 + if n.abs() == 1 { 0 } else { EXPONENT }
        };
        numbers + term.monomial.powers().iter().map(power).sum::<Length>()
    }

    fn flat(&self, terms: &Terms) -> Rc<Nest> {
        Rc::new(Nest { length: self.length_of(terms), shape: Shape::Flat(terms.clone()) })
    }

    fn product(&self, outside: Term, factors: Vec<(Rc<Nest>, u32)>) -> Rc<Nest> {
        let length = match (self.length_as_factor(&outside), &factors[..]) {
            (0, [(only, 1)]) => only.length,
            (own, _) => {
                own + factors.iter().map(|(nest, k)| raised(nest.length, *k)).sum::<Length>()
            }
        };
        Rc::new(Nest { length, shape: Shape::Product(outside, factors) })
    }

    fn built(&self, nest: &Nest) -> Expr<'a> {
        let (cx, atoms) = (self.atoms.cx, self.atoms);
        with_stack(|| match &nest.shape {
            Shape::Flat(terms) => cx.sum(terms.iter().map(|term| cx.product(atoms.factors(term)))),
            Shape::Sum(parts) => cx.sum(parts.iter().map(|part| self.built(part))),
            Shape::Product(outside, factors) => {
                let powers = factors.iter().map(|(nest, k)| cx.powi(self.built(nest), (*k).into()));
                cx.product(powers.chain(atoms.factors(outside)))
            }
        })
    }
}

fn sum(parts: Vec<Rc<Nest>>) -> Rc<Nest> {
    Rc::new(Nest { length: parts.iter().map(|part| part.length).sum(), shape: Shape::Sum(parts) })
}

fn raised(base: Length, exponent: u32) -> Length {
    base + BRACKETS + if exponent == 1 { 0 } else { EXPONENT }
}

/// The `count` items that score highest, the earlier of equals first.
fn best<T, S: Ord>(mut items: Vec<T>, count: usize, score: impl Fn(&T) -> S) -> Vec<T> {
    items.order_by_key(|item| Reverse(score(item)));
    items.truncate(count);
    items
}
