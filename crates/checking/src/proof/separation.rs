//! Proves an algebraic number to be zero, by showing that it is smaller than any other can be.
//!
//! Write it as `U/L` with algebraic integers of a field of degree `D`, all of whose conjugates are
//! below `2^u` and `2^l`. The conjugates of a nonzero `U` multiply to a nonzero integer, so then
//! `|U/L| >= 2^-(u*(D - 1) + l)`.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;
use simplify_expr::{Expr, Head, require};
use simplify_number::{Integer, Rational};
use simplify_pass::Context;

/// Intervals reach a little further than this.
const MOST_BITS: u64 = 1900;
const MOST_NODES: u32 = 500;

pub(super) fn is_zero<'a>(constant: Expr<'a>, cx: &Context<'a>) -> bool {
    least_size(constant).is_some_and(|bits| {
        let least = cx.number(Rational::HALF.pow(bits as i64));
        let excess = cx.node(Head::Sum, &[cx.node(Head::Abs, &[constant]), cx.neg(least)]);
        simplify_eval::sign(excess, cx.meaning(), cx.fuel()) == Some(Ordering::Less)
    })
}

/// The `n` for which it is zero or at least `2^-n` in size.
fn least_size(constant: Expr<'_>) -> Option<u64> {
    require(constant.size() <= MOST_NODES)?;
    let mut field = Field { roots: FxHashSet::default(), unity: Integer::from(1) };
    let [above, below] = field.heights(constant)?;
    let bits = above.checked_mul(field.degree()? - 1)?.checked_add(below)?;
    (bits <= MOST_BITS).then_some(bits)
}

/// The rationals, extended by some roots and by a root of unity.
struct Field<'a> {
    /// Each radicand with its index.
    roots: FxHashSet<(Expr<'a>, u64)>,
    /// The order of the root of unity.
    unity: Integer,
}

impl<'a> Field<'a> {
    /// At least its degree.
    fn degree(&self) -> Option<u64> {
        let order = self.unity.to_i64().filter(|order| *order <= MOST_BITS as i64)?;
        let totient = (1..=order).filter(|&k| self.unity.gcd(&k.into()).is_one()).count();
        self.roots.iter().try_fold(totient as u64, |degree, (_, index)| degree.checked_mul(*index))
    }

    /// `u` and `l`, which takes the number into the field.
    fn heights(&mut self, number: Expr<'a>) -> Option<[u64; 2]> {
        let heights = match (number.head(), number.args()) {
            (Head::Number, _) => {
                let value = number.number()?;
                [value.numerator(), value.denominator()]
                    .map(|n| if n.abs().is_one() { 0 } else { n.bits() })
            }
            (Head::I, _) => self.with_unity(&Rational::ONE, [0, 0]),
            // `2*cos(r*pi)` and `2*sin(r*pi)` are sums of two roots of unity.
            (Head::SinRad | Head::CosRad, [angle]) => {
                require(matches!(angle.factors(), [pi] if pi.is(Head::Pi)))?;
                self.with_unity(angle.coefficient(), [1, 1])
            }
            (Head::Sum | Head::Product, &[first, ref others @ ..]) => {
                others.iter().try_fold(self.heights(first)?, |[u, l], &next| {
                    let [v, m] = self.heights(next)?;
                    Some([if number.is(Head::Sum) { (u + m).max(v + l) + 1 } else { u + v }, l + m])
                })?
            }
            (Head::Pow, &[base, exponent]) => {
                let (p, q) = exponent.number()?.to_small()?;
                require(p.abs().max(q) <= MOST_BITS as i64)?;
                let ([u, l], index) = (self.heights(base)?, q as u64);
                self.roots.insert((base, index));
                // The root of `U/L` is that of `U*L^(q - 1)`, over `L`.
                let root = [(u + (index - 1) * l).div_ceil(index), l];
                let [u, l] = root.map(|bits| bits * p.unsigned_abs());
                if p < 0 { [l, u] } else { [u, l] }
            }
            _ => return None,
        };
        heights.iter().all(|&bits| bits <= MOST_BITS).then_some(heights)
    }

    /// Takes in `i` and `exp(r*pi*i)`.
    fn with_unity(&mut self, r: &Rational, heights: [u64; 2]) -> [u64; 2] {
        self.unity = self.unity.lcm(&4.into()).lcm(&(r * &Rational::HALF).denominator());
        heights
    }
}
