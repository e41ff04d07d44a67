//! Products of powers of nodes, the stuff of which sums are taken apart and put together.

use simplify_number::Rational;
use smallvec::SmallVec;

use super::graph::{Graph, Id, Op, Signed};

/// A coefficient stays exact as a double.
pub const MOST_COEFFICIENT_BITS: u64 = 53;
pub const GREATEST_EXPONENT: i32 = 1 << 10;

/// Bases, each with an exponent that is not 0. One may stand on both sides of the bar: to cancel
/// it would give a value where there was none.
pub type Factors = SmallVec<[(Id, i32); 6]>;

#[derive(Clone, Debug)]
pub struct Term {
    pub coefficient: Rational,
    pub factors: Factors,
}

impl Term {
    pub fn one() -> Self {
        Self { coefficient: Rational::ONE, factors: Factors::new() }
    }

    pub fn of(value: Signed, graph: &Graph) -> Self {
        let mut term = Self::one();
        term.multiply(value, 1, graph);
        term
    }

    pub fn negate_if(&mut self, condition: bool) {
        if condition {
            self.coefficient = -&self.coefficient;
        }
    }

    /// Multiplies by a power. A number joins the coefficient, unless that would grow long.
    pub fn multiply(&mut self, base: Signed, exponent: i32, graph: &Graph) {
        // Like bases are joined for the sake of sharing, which is not worth a long search.
        const MOST_COMPARED: usize = 32;
        let base = graph.resolved(base);
        self.negate_if(base.is_negated && exponent % 2 != 0);
        if let Some(number) = graph.value_of(base.id).filter(|_| exponent.abs() == 1) {
            let product = &self.coefficient * &number.pow(exponent.into());
            if product.bits() <= MOST_COEFFICIENT_BITS {
                self.coefficient = product;
                return;
            }
        }
        let is_like = |&&mut (id, own): &&mut (Id, i32)| {
            id == base.id
                && (own > 0) == (exponent > 0)
                && (own + exponent).abs() <= GREATEST_EXPONENT
        };
        match self.factors.iter_mut().take(MOST_COMPARED).find(is_like) {
            Some((_, own)) => *own += exponent,
            None => self.factors.push((base.id, exponent)),
        }
    }

    /// The place of a base on the side of the bar that the exponent tells.
    pub fn place_of(&self, (base, exponent): (Id, i32)) -> Option<usize> {
        self.factors.iter().position(|&(id, own)| id == base && (own > 0) == (exponent > 0))
    }

    /// Takes out a power that divides the factor at `place`.
    pub fn lower(&mut self, place: usize, exponent: i32) {
        self.factors[place].1 -= exponent;
        if self.factors[place].1 == 0 {
            self.factors.remove(place);
        }
    }

    /// Takes the powers that two terms have in common out of both.
    pub fn take_common(&mut self, other: &mut Self) -> Self {
        let mut common = Self::one();
        for place in (0..self.factors.len()).rev() {
            let (base, own) = self.factors[place];
            if let Some(there) = other.place_of((base, own)) {
                let exponent = own.signum() * own.abs().min(other.factors[there].1.abs());
                self.lower(place, exponent);
                other.lower(there, exponent);
                common.factors.push((base, exponent));
            }
        }
        common
    }

    /// Puts the operands of the factor at `place` in its stead, if it is a product that allows it.
    pub fn open_factor(&mut self, place: usize, graph: &Graph) -> bool {
        let (id, exponent) = self.factors[place];
        let node = graph.node(id);
        let parts: &[(Id, i32)] = match node.op {
            Op::Mul(a, b) => &[(a, exponent), (b, exponent)],
            // `a/(b/c)` has no value at `c = 0`, and `a*c/b` has.
            Op::Div(a, b) if exponent > 0 => &[(a, exponent), (b, -exponent)],
            Op::Pow(a, n) if exponent.abs() * n as i32 <= GREATEST_EXPONENT => {
                &[(a, exponent * n as i32)]
            }
            _ => return false,
        };
        self.factors.remove(place);
        self.negate_if(node.is_negated && exponent % 2 != 0);
        parts.iter().for_each(|&(id, exponent)| self.multiply(Signed::plus(id), exponent, graph));
        true
    }
}
