//! Proofs that an expression is not zero.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::{Budget, Rational};
use simplify_pass::Context;
use simplify_poly::{Poly, Sturm, gcd};

use crate::{Basis, Factored, Result, Ring};

/// The steps that one proof may take.
const STEPS: u64 = 20_000;

/// Whether `u` divides a product of powers of the `others`, and so is not zero where they are not.
/// All of them have a value there.
pub fn divides_a_power<'a>(u: Expr<'a>, others: &[Expr<'a>], cx: &Context<'a>) -> bool {
    let all: Exprs = others.iter().copied().chain([u]).collect();
    let attempt = || -> Result<bool> {
        let budget = Budget::new(STEPS, cx.fuel());
        let has_sines = all.iter().any(|expr| expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC))
            && u.has(Kinds::FUNCTION);
        let ring = Ring::new(
            &all,
            if has_sines { Basis::TRIGONOMETRIC } else { Basis::POWERS },
            &budget,
            cx,
        )?;
        let numerator =
            |expr| ring.without_units(ring.reduced(&ring.convert(expr)?)?).side(1, &budget);
        let divisors = others.iter().map(|&other| numerator(other)).collect::<Result<Vec<_>>>()?;
        let left_of = |mut rest: Poly| -> Result<Poly> {
            for divisor in &divisors {
                while let common = gcd(&rest, divisor, &budget)?
                    && !common.divisor.is_constant()
                    && !rest.is_zero()
                {
                    rest = common.left;
                }
            }
            Ok(rest)
        };
        let mut rest = left_of(numerator(u)?)?;
        // `1 + sin(x)` divides `cos(x)^2` only as a factor of its norm.
        if !rest.is_constant()
            && ring.has_relations()
            && let Some(norm) = ring.norm(&Factored::of(rest.clone(), &budget)?)?
        {
            rest = left_of(ring.without_units(Factored::of(norm, &budget)?).side(1, &budget)?)?;
        }
        Ok(rest.is_constant() && !rest.is_zero())
    };
    !others.is_empty() && attempt().unwrap_or(false)
}

/// Whether `u` is never zero, because its product with its conjugates is not.
pub fn has_nonzero_norm<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    let budget = Budget::new(STEPS, cx.fuel());
    let attempt = || -> Result<bool> {
        let ring = Ring::new(&[u], Basis::POWERS, &budget, cx)?;
        let norm = ring.norm(&ring.convert(u)?)?;
        Ok(norm.is_some_and(|norm| cx.is(ring.polynomial(&norm, &Rational::ONE), Signs::NONZERO)))
    };
    u.is(Head::Sum) && u.has(Kinds::ROOT | Kinds::ABS) && attempt().unwrap_or(false)
}

/// Whether `u` is a polynomial in one real kernel that has no real root, by Sturm's theorem.
pub fn has_no_real_root<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    let leading = u.terms()[0].factors();
    let is_even =
        matches!(leading, [power] if power.integer_exponent().is_some_and(|n| n > 2 && n % 2 == 0));
    let attempt = || -> Result<bool> {
        let budget = Budget::new(STEPS, cx.fuel());
        let ring = Ring::new(&[u], Basis::OPAQUE, &budget, cx)?;
        Ok(ring.variables() == 1
            && Sturm::new(&ring.convert(u)?.side(1, &budget)?, &budget)?.count() == 0)
    };
    is_even
        && u.is(Head::Sum)
        && cx.known(leading[0].base()).is_real()
        && attempt().unwrap_or(false)
}
