//! The values of expressions at two points modulo a prime. Equal fingerprints suggest equal values,
//! and prove nothing.
//!
//! They see through arithmetic, and through the addition formulas of exponentials, sines and
//! cosines. Any other function is a hash of its operands' fingerprints.

use std::cell::OnceCell;

use simplify_expr::{Expr, Head, Memo};
use simplify_number::{Rational, portable_hash};
use simplify_poly::Field;

/// One more than a multiple of 4, so that -1 has a square root.
pub(crate) const FIELD: Field = Field::new((1 << 62) - 87);
/// It has no square root modulo the prime, so its powers are many.
const NONRESIDUE: u64 = 5;
/// The angles `u/n` are related to `u` for each `n` that divides this.
const PARTS_OF_AN_ANGLE: i64 = 720_720;

/// A value at each of the two points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint([u64; 2]);

impl Fingerprint {
    /// Whether both values are the same, as those of a rational constant are.
    pub fn is_constant(self) -> bool {
        self.0[0] == self.0[1]
    }
}

/// The fingerprints of the nodes of one arena.
#[derive(Default)]
pub struct Fingerprints {
    known: Memo<Fingerprint>,
    root_of_minus_one: OnceCell<u64>,
}

/// A word that looks unrelated to this one.
pub(crate) fn scrambled(word: u64) -> u64 {
    let product = u128::from(word ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

pub(crate) fn residue(number: &Rational) -> u64 {
    let above = FIELD.residue(&number.numerator());
    match number.is_integer() {
        true => above,
        false => FIELD.mul(above, FIELD.inverse(FIELD.residue(&number.denominator()))),
    }
}

pub(crate) fn power(base: u64, n: i64) -> u64 {
    FIELD.pow(if n < 0 { FIELD.inverse(base) } else { base }, n.unsigned_abs())
}

impl Fingerprints {
    /// That of a reduced expression.
    pub fn of(&self, expr: Expr<'_>) -> Fingerprint {
        self.known.get_or(expr, || {
            self.known.climb(expr, |part| self.of(part));
            Fingerprint([0, 1].map(|point| self.at(expr, point)))
        })
    }

    fn at(&self, expr: Expr<'_>, point: usize) -> u64 {
        let mut operands = expr.args().iter().map(|&arg| self.of(arg).0[point]);
        // The even and the odd part of an exponential.
        let half = |rate: u64, sign: i64| {
            let up = self.exponential(expr.arg(0), rate, point);
            let down = FIELD.mul(FIELD.inverse(up), residue(&sign.into()));
            FIELD.mul(FIELD.add(up, down), FIELD.residue_of_word(FIELD.prime.div_ceil(2)))
        };
        match expr.head() {
            _ if let Some(number) = expr.number() => residue(number),
            Head::Sum | Head::Sealed => operands.fold(0, |a, b| FIELD.add(a, b)),
            Head::Product => operands.fold(FIELD.one, |a, b| FIELD.mul(a, b)),
            Head::Pow if let Some(n) = expr.integer_exponent() => {
                power(operands.next().unwrap_or(0), n)
            }
            Head::Exp => self.exponential(expr.arg(0), 0, point),
            Head::Cosh => half(0, 1),
            Head::Sinh => half(0, -1),
            Head::CosRad => half(1, 1),
            Head::SinRad => FIELD.mul(half(1, -1), FIELD.neg(self.root_of_minus_one())),
            head => {
                let own = portable_hash((head, expr.leaf(), point as u8));
                FIELD.residue_of_word(operands.fold(scrambled(own), |all, u| scrambled(all ^ u)))
            }
        }
    }

    /// A map of sums to products, and another one for each `rate`.
    fn exponential(&self, exponent: Expr<'_>, rate: u64, point: usize) -> u64 {
        let logarithm = |term: &Expr<'_>| {
            let parts = (term.coefficient() * &Rational::from(PARTS_OF_AN_ANGLE)).to_i64();
            let whole = if parts.is_some() { term.factors() } else { std::slice::from_ref(term) };
            let value = whole.iter().fold(FIELD.one, |all, &u| FIELD.mul(all, self.of(u).0[point]));
            let unit = scrambled(value ^ scrambled(2 * rate + point as u64)) >> 2;
            i128::from(unit) * i128::from(parts.unwrap_or(1))
        };
        let order = i128::from(FIELD.prime - 1);
        let total =
            exponent.terms().iter().fold(0, |all, u| (all + logarithm(u)).rem_euclid(order));
        FIELD.pow(FIELD.residue_of_word(NONRESIDUE), total as u64)
    }

    fn root_of_minus_one(&self) -> u64 {
        let root = || FIELD.pow(FIELD.residue_of_word(NONRESIDUE), FIELD.prime / 4);
        *self.root_of_minus_one.get_or_init(root)
    }
}

#[test]
fn minus_one_has_a_root() {
    let root = Fingerprints::default().root_of_minus_one();
    assert_eq!(FIELD.mul(root, root), FIELD.neg(FIELD.one));
}
