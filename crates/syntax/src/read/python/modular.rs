//! `pow(a, b, m)`, which for a negative `b` is a power of the inverse modulo `m`.

use simplify_expr::{Expr, Head, require};
use simplify_number::Integer;

use super::Parser;
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::spans::Place;

/// With no value where `b` is negative.
const OF_SYMBOLS: &str = "piecewise(a^b - c*floor(a^b/c), b >= 0)";
/// Larger operands, and longer formulas for them, are left to the simplifier.
const MOST_BITS: u64 = 4096;
const MOST_NODES: u32 = 32;

impl<'a> Parser<'_, '_, 'a> {
    pub(super) fn modular_power(
        &mut self,
        operands: [Node<'a>; 3],
        place: Place,
    ) -> Step<Node<'a>> {
        let [Some(base), Some(exponent), Some(modulus)] = operands.map(|u| integer(u.expr)) else {
            return self.tree.formula(OF_SYMBOLS, &operands, place);
        };
        let arena = self.tree.arena;
        arena.fuel().charge((exponent.bits() + modulus.bits()) * (1 + modulus.bits() / 64).pow(2));
        let (base, modulus) = (base.to_big(), modulus.to_big());
        let base = match exponent.is_negative() {
            _ if modulus.bits() == 0 => None,
            true => base.modinv(&modulus),
            false => Some(base.into_owned()),
        };
        let power = base.map(|base| Integer::from(base.modpow(&exponent.abs().to_big(), &modulus)));
        let expr = power.map_or(arena.constant(Head::Undef), |power| match power.is_negative() {
            true => arena.node(Head::Neg, &[arena.number(power.abs().into())]),
            false => arena.number(power.into()),
        });
        Ok(Node { expr, place })
    }
}

/// The value of a short formula in integers, such as `10**9 + 7`.
fn integer(expr: Expr<'_>) -> Option<Integer> {
    require(expr.size() <= MOST_NODES)?;
    let mut operands = expr.args().iter().map(|&arg| integer(arg));
    let value = match expr.head() {
        Head::Number => expr.number().filter(|value| value.is_integer())?.numerator(),
        Head::Neg => -&operands.next()??,
        Head::Add => operands.try_fold(Integer::ZERO, |sum, term| Some(sum + term?))?,
        Head::Mul => operands.try_fold(Integer::from(1), |all, factor| Some(all * factor?))?,
        Head::Pow => {
            let (base, exponent) = (operands.next()??, operands.next()??.to_i64()?);
            let exponent = u32::try_from(exponent).ok()?;
            require(base.bits() * u64::from(exponent) <= 2 * MOST_BITS)?;
            base.pow(exponent)
        }
        _ => return None,
    };
    (value.bits() <= MOST_BITS).then_some(value)
}
