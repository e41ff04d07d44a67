//! The terms of each distinct node, from the leaves up. Squares of sines are reduced and angles are
//! joined at once, so that what a node passes on is small.

use std::cell::RefCell;
use std::rc::Rc;

use simplify_expr::{Expr, Head, Memo, with_stack};
use simplify_number::{Rational, Sorting};
use simplify_poly::Charge;

use crate::angles::Sums;
use crate::atoms::Atoms;
use crate::terms::{Term, Terms};
use crate::{Result, angles, pythagoras};

/// A node with more terms, beyond two for each operand, is an atom to those above it.
const MOST_TERMS: usize = 20_000;
/// So is a product with more pairs of terms.
const MOST_PAIRS: usize = 1 << 17;
/// So is one that would have a higher power, which keeps sums of exponents from overflowing.
const MOST_DEGREE: u32 = 1 << 16;
/// So is one with a longer number, which keeps the work on a term within its price.
const MOST_BITS: u64 = 1 << 10;
/// So is one with more atoms in a term, for the same reason.
const MOST_ATOMS: usize = 256;
/// So is a larger tree under a seal, or each line of a chain would multiply out all before it.
const MOST_UNSEALED: u32 = 1 << 15;
/// The price of making a term, and of sorting it among the others.
pub(crate) const STEPS_PER_TERM: usize = 8;

#[derive(Clone)]
pub(crate) struct Expansion {
    pub terms: Rc<Terms>,
    /// Whether no arithmetic below it had to stay an atom for its size.
    pub is_whole: bool,
    /// Whether the node itself has been made an atom.
    is_closed: bool,
}

#[derive(Default)]
pub(crate) struct Expansions {
    /// Where that of each node is in `done`.
    places: Memo<usize>,
    done: RefCell<Vec<Option<Expansion>>>,
}

impl Expansions {
    pub fn of<'a>(&self, expr: Expr<'a>, atoms: &Atoms<'_, 'a>) -> Result<Expansion> {
        if let Some(known) = self.known(expr) {
            return Ok(known);
        }
        if let Some(inner) = expr.operand_of(Head::Sealed).filter(|u| u.size() <= MOST_UNSEALED) {
            return self.of(inner, atoms);
        }
        atoms.budget().charge(STEPS_PER_TERM)?;
        let mut is_whole = true;
        let mut part = |part| {
            let expansion = with_stack(|| self.of(part, atoms))?;
            is_whole &= expansion.is_whole;
            Ok(expansion.terms)
        };
        let terms = match expr.number() {
            Some(number) => Some(Term::number(number.clone()).into()),
            None if !expr.is_arithmetic() => Some(Term::power(atoms.of(expr), 1).into()),
            None if expr.is(Head::Pow) => power(expr, &*part(expr.base())?, atoms)?,
            None => {
                let parts: Vec<_> =
                    expr.args().iter().map(|&arg| part(arg)).collect::<Result<_>>()?;
                if expr.is(Head::Sum) { sum(&parts, atoms)? } else { product(parts, atoms)? }
            }
        };
        let Some(terms) = terms.filter(|terms| is_within_bounds(terms, expr.args().len())) else {
            return Ok(self.close(expr, atoms));
        };
        Ok(self.keep(expr, Expansion { terms: Rc::new(terms), is_whole, is_closed: false }))
    }

    /// Makes `expr` an atom, unless it has terms already.
    pub fn close<'a>(&self, expr: Expr<'a>, atoms: &Atoms<'_, 'a>) -> Expansion {
        self.known(expr).unwrap_or_else(|| {
            let terms = Rc::new(Term::power(atoms.of(expr), 1).into());
            self.keep(expr, Expansion { terms, is_whole: false, is_closed: true })
        })
    }

    pub fn forget(&self, expr: Expr<'_>) {
        if let Some(place) = self.places.get(expr) {
            self.done.borrow_mut()[place] = None;
        }
    }

    pub fn is_closed(&self, expr: Expr<'_>) -> bool {
        self.known(expr).is_some_and(|expansion| expansion.is_closed)
    }

    fn known(&self, expr: Expr<'_>) -> Option<Expansion> {
        self.done.borrow()[self.places.get(expr)?].clone()
    }

    fn keep(&self, expr: Expr<'_>, expansion: Expansion) -> Expansion {
        let mut done = self.done.borrow_mut();
        self.places.insert(expr, done.len());
        done.push(Some(expansion.clone()));
        expansion
    }
}

fn is_within_bounds(terms: &Terms, operands: usize) -> bool {
    terms.len() <= MOST_TERMS + 2 * operands
        && terms.iter().all(|term| term.coefficient.bits() <= MOST_BITS)
        && terms.iter().all(|term| term.monomial.powers().len() <= MOST_ATOMS)
        && terms.powers().all(|(_, n)| n.unsigned_abs() <= MOST_DEGREE)
}

fn sum(parts: &[Rc<Terms>], atoms: &Atoms) -> Result<Option<Terms>> {
    atoms.budget().charge_each(parts.iter().map(|part| part.len()).sum(), STEPS_PER_TERM)?;
    let terms = parts.iter().flat_map(|part| part.iter().cloned()).collect();
    angles::folded(terms, Sums::Plain, atoms).map(Some)
}

/// `None` if it is too large.
fn product(mut parts: Vec<Rc<Terms>>, atoms: &Atoms) -> Result<Option<Terms>> {
    parts.order_by_key(|part| part.len());
    let mut product = Terms::clone(&parts[0]);
    for part in &parts[1..] {
        let pairs = product.len() * part.len();
        if pairs > MOST_PAIRS || !is_within_bounds(&product, 0) {
            return Ok(None);
        }
        atoms.budget().charge_each(pairs, STEPS_PER_TERM)?;
        product = pythagoras::reduced(product.times(part), atoms)?;
    }
    Ok(Some(product))
}

/// A power, given the terms of its base. `None` if it is too large.
fn power<'a>(power: Expr<'a>, base: &Terms, atoms: &Atoms<'_, 'a>) -> Result<Option<Terms>> {
    const MOST_OPENED_POWER: i32 = 32;
    let Some(n) = power.integer_exponent().and_then(|n| i16::try_from(n).ok()).map(i32::from)
    else {
        return Ok(None);
    };
    let has_angle = base.powers().any(|(atom, _)| atom.angle().is_some());
    match &base[..] {
        [term] if !has_angle => {
            let coefficient = term.coefficient.checked_pow(&i64::from(n).into(), MOST_BITS);
            let monomial = Term::number(Rational::ONE).monomial.times(&term.monomial, n);
            Ok(coefficient.map(|coefficient| Term { monomial, coefficient }.into()))
        }
        // A divisor is an atom, and no sine is one below the bar.
        _ if n < 0 => Ok(Some(Term::power(atoms.of(atoms.cx.powi(power.base(), -1)), -n).into())),
        _ if n == 0 || n > MOST_OPENED_POWER => Ok(None),
        _ => product(std::iter::repeat_n(Rc::new(base.clone()), n as usize).collect(), atoms),
    }
}
