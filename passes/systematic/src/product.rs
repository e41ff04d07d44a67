//! Products: flat, sorted, with one coefficient, one exponential and one power of each base.
//!
//! A coefficient times one sum is multiplied out. Any other sum among the factors is primitive, so
//! that equal factors are equal handles.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::{Halt, Rational, Sorting};
use simplify_pass::Context;

use crate::gaussian::Gaussian;
use crate::radicals;

pub(crate) fn product<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    multiplied(args, cx).unwrap_or_else(|_| cx.constant(Head::Undef))
}

fn multiplied<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Result<Expr<'a>, Halt> {
    match *args {
        [number, term] | [term, number] if let Some(scale) = number.number() => {
            return Ok(scaled(cx.fuel().mul(scale, term.coefficient())?, term.factors(), cx));
        }
        _ => crate::pay_for_flattening(Head::Product, args, cx)?,
    }
    let mut coefficient = Rational::ONE;
    let mut factors = Exprs::new();
    let mut sources = 0;
    for arg in args {
        let (scale, others) = arg.split_coefficient();
        if !scale.is_one() {
            coefficient = cx.fuel().mul(&coefficient, scale)?;
        }
        sources += usize::from(!others.is_empty());
        simplify_expr::append(&mut factors, others);
    }
    if coefficient.is_zero() {
        return Ok(cx.int(0));
    }
    if sources > 1 {
        for factor in factors.iter_mut().filter(|factor| factor.is(Head::Sum)) {
            let (content, primitive) = cx.primitive(factor.args());
            coefficient = cx.fuel().mul(&coefficient, &content)?;
            *factor = primitive;
        }
        factors.order_by(|a, b| a.cmp_as_factor(*b));
        if let Some(mut merged) = merge(&factors, cx) {
            merged.push(cx.number(coefficient));
            return Ok(cx.apply(Head::Product, &merged));
        }
    }
    Ok(scaled(coefficient, &factors, cx))
}

/// A number times factors that are reduced together.
fn scaled<'a>(coefficient: Rational, factors: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    match factors {
        [sum] if sum.is(Head::Sum) && !coefficient.is_zero() => {
            cx.scale_terms(sum.args(), &coefficient)
        }
        _ => cx.term(coefficient, factors),
    }
}

/// Fewer factors, or better ones, with the same product. `None` if these are as good as any.
fn merge<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    let kinds = factors.iter().fold(Kinds::empty(), |kinds, factor| kinds | factor.kinds());
    let when = |kind, step: fn(&[Expr<'a>], &Context<'a>) -> Option<Exprs<'a>>| {
        kinds.intersects(kind).then(|| step(factors, cx)).flatten()
    };
    equal_bases(factors, cx)
        .or_else(|| when(Kinds::EXP, exponentials))
        .or_else(|| roots_of_numbers(factors, cx))
        .or_else(|| when(Kinds::ROOT, opposite_bases))
        .or_else(|| when(Kinds::COMPLEX, gaussian_numbers))
        .or_else(|| when(Kinds::COMPLEX, quarter_turn))
}

/// The factors with those that `picks` replaced by their product, if it picks two or more.
fn combined<'a>(
    factors: &[Expr<'a>],
    picks: impl Fn(Expr<'a>) -> bool,
    product_of: impl FnOnce(&[Expr<'a>]) -> Option<Expr<'a>>,
) -> Option<Exprs<'a>> {
    factors.iter().filter(|&&factor| picks(factor)).nth(1)?;
    let (mut picked, mut others) = (Exprs::new(), Exprs::new());
    factors.iter().for_each(|&f| if picks(f) { picked.push(f) } else { others.push(f) });
    others.push(product_of(&picked)?);
    Some(others)
}

/// `t^m * t^n = t^(m + n)`. The root of a number is left to [`roots_of_numbers`].
fn equal_bases<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    let is_alike = |a: &Expr<'a>, b: &Expr<'a>| {
        a.base() == b.base() && !radicals::is_radical(*a) && !radicals::is_radical(*b)
    };
    factors.windows(2).find(|pair| is_alike(&pair[0], &pair[1]))?;
    let power = |run: &[Expr<'a>]| match run {
        [only] => *only,
        _ => cx.pow(run[0].base(), cx.sum(run.iter().map(|&factor| cx.exponent(factor)))),
    };
    Some(factors.chunk_by(is_alike).map(power).collect())
}

/// `exp(a) * exp(b) = exp(a + b)`.
fn exponentials<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    combined(
        factors,
        |factor| factor.is(Head::Exp),
        |picked| Some(cx.unary(Head::Exp, cx.sum(picked.iter().map(|exp| exp.arg(0))))),
    )
}

/// `sqrt(2) * sqrt(6) = 2*sqrt(3)`.
fn roots_of_numbers<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    combined(factors, radicals::is_radical, |picked| {
        let powers =
            picked.iter().filter_map(|root| root.arg(0).number().zip(root.arg(1).number()));
        Some(radicals::product(powers, cx))
            .filter(|product| product.operands(Head::Product) != picked)
    })
}

/// `(u - 1)^n * (1 - u)^r = (-1)^n * (1 - u)^(n + r)`: only the integer power can change its sign.
fn opposite_bases<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    let turned = factors
        .iter()
        .enumerate()
        .filter(|(_, root)| root.is(Head::Pow) && root.base().leads_with_minus());
    turned.filter(|(_, root)| !root.base().is(Head::Number)).find_map(|(place, root)| {
        let opposite = cx.neg(root.base());
        let is_partner =
            |other: &Expr<'a>| other.base() == opposite && cx.exponent(*other).is_integer();
        let partner = factors.iter().position(is_partner)?;
        let n = cx.exponent(factors[partner]);
        let mut merged = Exprs::from_slice(factors);
        merged[place] = cx.pow(root.base(), cx.add(root.arg(1), n));
        merged[partner] = cx.pow(cx.int(-1), n);
        Some(merged)
    })
}

/// `(1 + i) * (2 - i) = 3 + i`.
fn gaussian_numbers<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    combined(
        factors,
        |factor| Gaussian::of(factor).is_some(),
        |picked| {
            let mut numbers = picked.iter().filter_map(|&factor| Gaussian::of(factor));
            let first = numbers.next()?;
            Some(numbers.try_fold(first, |a, b| a.times(&b, cx))?.to_expr(cx))
        },
    )
}

/// `i * exp(r*pi*i) = exp((r + 1/2)*pi*i)`.
fn quarter_turn<'a>(factors: &[Expr<'a>], cx: &Context<'a>) -> Option<Exprs<'a>> {
    let is_turn = |u: Expr<'a>| matches!(u.factors(), [pi, i] if pi.is(Head::Pi) && i.is(Head::I));
    let picks =
        |factor: Expr<'a>| factor.is(Head::I) || factor.operand_of(Head::Exp).is_some_and(is_turn);
    combined(factors, picks, |picked| {
        let angle = picked.iter().find_map(|factor| factor.operand_of(Head::Exp))?;
        Some(cx.unary(Head::Exp, cx.term(angle.coefficient() + &Rational::HALF, angle.factors())))
    })
}
