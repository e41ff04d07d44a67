//! Large polynomials in many symbols and angles: multiplied out once for each distinct node, and
//! written short again.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Unlike a ring, it needs no list of variables beforehand. So it can join two angles into a new
//! one on the way, and a term pays only for the atoms that it has. It cancels no divisor.
//!
//! All work draws on the context's budget. A result has the value of the original wherever that has
//! one.

mod angles;
mod atoms;
mod by_angle;
mod division;
mod expansion;
mod fingerprint;
mod nesting;
mod pythagoras;
mod terms;

use simplify_expr::Expr;
use simplify_pass::Context;
use simplify_poly::{Charge, Exhausted};

use atoms::Atoms;
use expansion::Expansions;
pub use fingerprint::{Fingerprint, Fingerprints};
use nesting::Nester;

type Result<T> = std::result::Result<T, Exhausted>;

/// More terms take long to nest, so they must not far outnumber the distinct nodes either.
const MANY_TERMS: usize = 128;

/// Condenses reduced expressions under one set of facts, and remembers what they share.
pub struct Condenser<'c, 'a> {
    atoms: Atoms<'c, 'a>,
    expansions: Expansions,
    nests: nesting::Nests<'a>,
}

impl<'c, 'a> Condenser<'c, 'a> {
    /// One that has seen nothing yet.
    pub fn new(cx: &'c Context<'a>) -> Self {
        Self { atoms: Atoms::new(cx), expansions: Default::default(), nests: Default::default() }
    }

    /// A short form of `expr`, found from its terms alone. `None` if they outnumber its nodes.
    pub fn condensed(&self, expr: Expr<'a>) -> Result<Option<Expr<'a>>> {
        let terms = self.expansions.of(expr, &self.atoms)?.terms;
        self.atoms.budget().charge_each(terms.len(), expansion::STEPS_PER_TERM)?;
        let has_swollen = terms.len() > MANY_TERMS.max(4 * expr.args().len())
            && terms.len() > 4 * expr.graph_size();
        if terms.len() > expr.size() as usize || has_swollen || self.expansions.is_closed(expr) {
            return Ok(None);
        }
        Ok(Some(Nester::new(&self.atoms, &self.nests).write(&terms)))
    }

    /// A sum with the common factors of its terms taken out. No factor is looked into.
    pub fn collected(&self, sum: Expr<'a>) -> Result<Expr<'a>> {
        self.atoms
            .budget()
            .charge_each(sum.factors_of_terms().count(), expansion::STEPS_PER_TERM)?;
        let terms = sum.terms().iter().map(|&term| self.atoms.term(term)).collect();
        Nester::new(&self.atoms, &self.nests).collect(&terms)
    }

    /// Short forms of `q` and `r` in `above = q*below + r`, if they have fewer terms than `above`.
    /// Neither polynomial divides by anything.
    pub fn divided(&self, above: Expr<'a>, below: Expr<'a>) -> Result<Option<[Expr<'a>; 2]>> {
        let [above, below] = [above, below].map(|side| self.expansions.of(side, &self.atoms));
        let Some(parts) = division::shortest(&above?.terms, &below?.terms, &self.atoms)? else {
            return Ok(None);
        };
        let nester = Nester::new(&self.atoms, &self.nests);
        let [quotient, rest] =
            parts.map(|part| Ok(nester.write(&pythagoras::reduced(part, &self.atoms)?)));
        Ok(Some([quotient?, rest?]))
    }

    /// Whether all the arithmetic at the top of `expr` could be multiplied out.
    pub fn opens_wholly(&self, expr: Expr<'a>) -> Result<bool> {
        Ok(self.expansions.of(expr, &self.atoms)?.is_whole)
    }

    /// From now on takes `expr` as an atom, unless it has been multiplied out.
    pub fn close(&self, expr: Expr<'a>) {
        self.expansions.close(expr, &self.atoms);
    }

    /// From now on takes `expr` as an atom, even if it has been multiplied out.
    pub fn seal(&self, expr: Expr<'a>) {
        self.expansions.forget(expr);
        self.close(expr);
    }

    /// A short form of a sum, if multiplying out its terms makes fewer of them.
    pub fn merged(&self, sum: Expr<'a>) -> Result<Option<Expr<'a>>> {
        let count = self.expansions.of(sum, &self.atoms)?.terms.len();
        if count < sum.terms().len() { self.condensed(sum) } else { Ok(None) }
    }

    /// Whether the terms of two expressions prove them equal.
    pub fn are_equal(&self, a: Expr<'a>, b: Expr<'a>) -> Result<bool> {
        let [a, b] = [a, b].map(|side| self.expansions.of(side, &self.atoms));
        let difference = a?.terms.minus(&b?.terms);
        Ok(angles::folded_thoroughly(difference, &self.atoms)?.is_empty())
    }
}
