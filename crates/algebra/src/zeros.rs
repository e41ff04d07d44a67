//! Proofs that an expression is not zero.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::{Budget, Integer};
use simplify_pass::Context;
use simplify_poly::{Poly, gcd};

use crate::{Basis, Result, Ring};

/// The steps that one proof may take.
const STEPS: u64 = 20_000;

/// Whether `u` divides a product of powers of the `others`, and so is not zero where they are not.
/// All of them have a value there.
pub fn divides_a_power<'a>(u: Expr<'a>, others: &[Expr<'a>], cx: &Context<'a>) -> bool {
    let all: Exprs = others.iter().copied().chain([u]).collect();
    let attempt = || -> Result<bool> {
        let budget = Budget::new(STEPS);
        let basis =
            if u.has(Kinds::ANGLE | Kinds::HYPERBOLIC) { Basis::WAVES } else { Basis::POWERS };
        let ring = Ring::new(&all, basis, &budget, cx)?;
        let numerator =
            |expr| ring.without_units(ring.reduced(&ring.convert(expr)?)?).side(1, &budget);
        let mut rest = numerator(u)?;
        for &other in others {
            let other = numerator(other)?;
            while let common = gcd(&rest, &other, &budget)?
                && !common.divisor.is_constant()
                && !rest.is_zero()
            {
                rest = common.left;
            }
        }
        Ok(rest.is_constant() && !rest.is_zero())
    };
    !others.is_empty() && attempt().unwrap_or(false)
}

/// Whether `u` is never zero, because its product with its conjugates is not.
pub fn has_nonzero_norm<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    let budget = Budget::new(STEPS);
    let attempt = || {
        Ring::new(&[u], Basis::POWERS, &budget, cx)
            .and_then(|ring| ring.has_nonzero_norm(&ring.convert(u)?))
    };
    u.is(Head::Sum) && u.has(Kinds::ROOT | Kinds::ABS) && attempt().unwrap_or(false)
}

/// Whether `u` is a polynomial in one real kernel that has no real root, by Sturm's theorem.
pub fn has_no_real_root<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    let leading = u.terms()[0].factors();
    let is_even =
        matches!(leading, [power] if power.integer_exponent().is_some_and(|n| n > 2 && n % 2 == 0));
    let attempt = || -> Result<bool> {
        let budget = Budget::new(STEPS);
        let ring = Ring::new(&[u], Basis::OPAQUE, &budget, cx)?;
        Ok(ring.variables() == 1 && real_roots(ring.convert(u)?.side(1, &budget)?, &budget)? == 0)
    };
    is_even
        && u.is(Head::Sum)
        && cx.known(leading[0].base()).is_real()
        && attempt().unwrap_or(false)
}

/// The changes of sign along the Sturm sequence at minus infinity, less those at infinity.
fn real_roots(poly: Poly, budget: &Budget) -> Result<i64> {
    let is_negative = |poly: &Poly| poly.leading_coefficient().is_negative();
    let (mut count, mut next, mut last) = (0, poly.derivative(0), poly);
    while !next.is_zero() {
        // Neighbours whose degrees differ by an even number change sign at both ends or at neither.
        if (last.degree(0) - next.degree(0)) % 2 == 1 {
            count += if is_negative(&last) == is_negative(&next) { 1 } else { -1 };
        }
        let division = last.pseudo_div_rem(&next, 0, budget)?;
        let (content, primitive) = division.remainder.primitive();
        let turns = content.is_negative() == is_negative(&division.multiplier);
        (last, next) = (next, primitive.scale(&Integer::from(if turns { -1 } else { 1 })));
    }
    Ok(count)
}
