//! Gosper's algorithm, with the unknown multipliers that Zeilberger's adds to it.
//!
//! All of it is algebra on rational functions. Where their poles lie is for the caller to check.

mod elimination;
mod normal_form;

use simplify_expr::{Expr, Exprs};
use simplify_number::{Budget, Integer};
use simplify_pass::Context;
use simplify_poly::{Fraction, Poly, gcd};

use crate::{Basis, Exhausted, Result, Ring};
use normal_form::{NormalForm, Shifts};

/// No polynomial of a higher degree is looked for.
const MOST_DEGREE: i64 = 100;

/// A solution of `target(k) = c1*other1(k) + c2*other2(k) + ... + y(k + 1)*ratio(k) - y(k)`.
///
/// Times a term `h` with `h(k + 1) = ratio(k)*h(k)`, the last two are a difference of `y*h`.
pub struct Telescoped<'a> {
    /// The `c`, which are free of `k`. Each is 0 if those before it can do without it.
    pub multipliers: Exprs<'a>,
    /// The rational function `y`, in irreducible factors.
    pub certificate: Expr<'a>,
}

/// Solves that equation for rational functions of `index`. `None` if nothing does.
pub fn telescoped<'a>(
    [index, ratio, target]: [Expr<'a>; 3],
    others: &[Expr<'a>],
    budget: &Budget,
    cx: &Context<'a>,
) -> Result<Option<Telescoped<'a>>> {
    let ring = Ring::new(&[&[index, ratio, target], others].concat(), Basis::OPAQUE, budget, cx)?;
    let k = Shifts { variable: ring.variable_of(index).ok_or(Exhausted)?, budget };
    if (0..ring.variables()).any(|v| v != k.variable && ring.kernel_of(v).mentions(index)) {
        // Such a kernel would pass for a constant.
        return Err(Exhausted);
    }
    let sides = |u: Expr<'a>| {
        let value = ring.convert(u)?;
        Ok([value.side(1, budget)?, value.side(-1, budget)?])
    };
    let given = others.iter().chain([&target]).map(|&u| sides(u)).collect::<Result<Vec<_>>>()?;
    let mut common = Poly::one(ring.variables());
    for [_, below] in &given {
        common = common.mul(&gcd(&common, below, budget)?.right, budget)?;
    }
    let [above, below] = sides(ratio)?;
    let NormalForm { a, b, c } =
        NormalForm::of([&above, &common], [&below, &k.by(&common, 1)?], k)?;
    let b = k.by(&b, -1)?;
    let mut right = Vec::new();
    for [above, below] in &given {
        let cofactor = common.div_exact(below, budget)?.ok_or(Exhausted)?;
        right.push(above.mul(&cofactor, budget)?.mul(&c, budget)?);
    }

    // `a(k)*x(k + 1) - b(k)*x(k)` for each power `x`, from the highest down.
    let highest = right.iter().map(|poly| poly.degree(k.variable)).max().unwrap_or(0);
    let degree = degree_bound(&a, &b, highest.into(), k)?;
    let variable = Poly::variable(ring.variables(), k.variable);
    let (next, mut images, mut columns) = (k.by(&variable, 1)?, [a, b.clone()], Vec::new());
    for _ in 0..=degree {
        columns.push(images[0].sub(&images[1]));
        images = [images[0].mul(&next, budget)?, images[1].mul(&variable, budget)?];
    }
    columns.reverse();
    let count = columns.len();
    columns.extend(right);
    let Some(solution) = elimination::solve(&columns, k.variable, budget)? else { return Ok(None) };

    let (variable, mut x) =
        (Fraction::from(variable), Fraction::from(Poly::zero(ring.variables())));
    for coefficient in &solution[..count] {
        x = x.mul(&variable, budget)?.add(coefficient, budget)?;
    }
    let cofactor = Fraction::new(b, c.mul(&common, budget)?, budget)?.ok_or(Exhausted)?;
    let written = |value: &Fraction| {
        Ok(ring.product(&ring.quotient(value.numerator(), value.denominator())?.split(budget).0))
    };
    Ok(Some(Telescoped {
        multipliers: solution[count..].iter().map(written).collect::<Result<_>>()?,
        certificate: written(&x.mul(&cofactor, budget)?)?,
    }))
}

/// The highest degree of an `x` for which `a(k)*x(k + 1) - b(k)*x(k)` has at most the degree `right`.
fn degree_bound(a: &Poly, b: &Poly, right: i64, k: Shifts) -> Result<i64> {
    let (gap, top) = (a.sub(b), a.degree(k.variable).max(b.degree(k.variable)));
    let bound = if k.coefficient(&gap, top).is_zero() {
        // The leading terms cancel, and for one degree the next do too.
        let next = k.coefficient(&gap, top.wrapping_sub(1)).neg();
        let special = next.div_exact(&k.coefficient(a, top), k.budget)?;
        let special = special.and_then(|n| n.as_constant()).as_ref().and_then(Integer::to_i64);
        (right - i64::from(top) + 1).max(special.filter(|n| *n <= MOST_DEGREE).unwrap_or(-1))
    } else {
        right - i64::from(top)
    };
    if bound <= MOST_DEGREE { Ok(bound) } else { Err(Exhausted) }
}
