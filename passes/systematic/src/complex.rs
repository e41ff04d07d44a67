//! Real and imaginary parts, and arguments.

use simplify_expr::{Expr, Exprs, Head, Kinds, with_stack};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use crate::gaussian::Gaussian;

/// Parts double in size with each nested function, so only an expression this small is split.
const MOST_NODES: u32 = 400;
/// Higher integer powers go through the polar form.
const MOST_MULTIPLIED: i64 = 8;

type Parts<'a> = [Expr<'a>; 2];

/// The real and imaginary part of `u`, if they can be written without `re` and `im` of its subtrees.
pub(crate) fn explicit_parts<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Parts<'a>> {
    if let Some(z) = Gaussian::of(u) {
        return Some([cx.number(z.re), cx.number(z.im)]);
    }
    if u.is(Head::Number) || cx.known(u).is_real() {
        return Some([u, cx.int(0)]);
    }
    if u.size() > MOST_NODES {
        return None;
    }
    let of = |part| with_stack(|| explicit_parts(part, cx));
    let f = |head, part| cx.unary(head, part);
    let parts = match (u.head(), u.args()) {
        (Head::Sum, terms) => {
            let parts = terms.iter().map(|&term| of(term)).collect::<Option<Vec<_>>>()?;
            [0, 1].map(|k| cx.sum(parts.iter().map(|part| part[k])))
        }
        (Head::Product, factors) => factors[1..]
            .iter()
            .try_fold(of(factors[0])?, |all, &factor| times(all, of(factor)?, cx))?,
        (Head::Exp, &[a]) => of(a).map(|[x, y]| polar(f(Head::Exp, x), y, cx))?,
        (Head::Ln, &[a]) => [f(Head::Ln, modulus(of(a)?, cx)), angle(of(a)?, cx)?],
        (Head::Pow, &[base, exponent]) => power(of(base)?, exponent, cx)?,
        (head @ (Head::SinRad | Head::CosRad | Head::Sinh | Head::Cosh), &[a]) => {
            let [x, y] = of(a)?;
            let times = |left, right| cx.mul(f(left, x), f(right, y));
            match head {
                Head::SinRad => [times(Head::SinRad, Head::Cosh), times(Head::CosRad, Head::Sinh)],
                Head::CosRad => {
                    [times(Head::CosRad, Head::Cosh), cx.neg(times(Head::SinRad, Head::Sinh))]
                }
                Head::Sinh => [times(Head::Sinh, Head::CosRad), times(Head::Cosh, Head::SinRad)],
                _ => [times(Head::Cosh, Head::CosRad), times(Head::Sinh, Head::SinRad)],
            }
        }
        _ => return None,
    };
    bounded(parts)
}

fn bounded(parts: Parts<'_>) -> Option<Parts<'_>> {
    parts.iter().all(|part| part.size() <= 4 * MOST_NODES).then_some(parts)
}

fn times<'a>([a, b]: Parts<'a>, [c, d]: Parts<'a>, cx: &Context<'a>) -> Option<Parts<'a>> {
    if b.is_zero() {
        return bounded([cx.mul(a, c), cx.mul(a, d)]);
    }
    bounded([cx.sub(cx.mul(a, c), cx.mul(b, d)), cx.add(cx.mul(a, d), cx.mul(b, c))])
}

fn polar<'a>(size: Expr<'a>, angle: Expr<'a>, cx: &Context<'a>) -> Parts<'a> {
    [Head::CosRad, Head::SinRad].map(|head| cx.mul(size, cx.unary(head, angle)))
}

fn norm<'a>([x, y]: Parts<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.add(cx.powi(x, 2), cx.powi(y, 2))
}

pub(crate) fn modulus<'a>(z: Parts<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.sqrt(norm(z, cx))
}

fn power<'a>(z: Parts<'a>, exponent: Expr<'a>, cx: &Context<'a>) -> Option<Parts<'a>> {
    if let Some(n) = exponent.small_integer().filter(|n| n.abs() <= MOST_MULTIPLIED) {
        let unit =
            if n < 0 { [z[0], cx.neg(z[1])].map(|part| cx.div(part, norm(z, cx))) } else { z };
        return (1..n.abs()).try_fold(unit, |all, _| times(all, unit, cx));
    }
    // In the real format, a real base that may be negative has no principal power.
    if cx.meaning().is_real && cx.known(z[1]).may_be(Signs::ZERO) && !cx.is(z[0], Signs::POSITIVE) {
        return None;
    }
    let (size, angle, [a, b]) = (modulus(z, cx), angle(z, cx)?, explicit_parts(exponent, cx)?);
    let length = cx.mul(cx.pow(size, a), cx.unary(Head::Exp, cx.neg(cx.mul(b, angle))));
    Some(polar(length, cx.add(cx.mul(a, angle), cx.mul(b, cx.unary(Head::Ln, size))), cx))
}

/// The argument of `x + y*i`, if the signs tell its half plane.
fn angle<'a>([x, y]: Parts<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let atan = |top, bottom| cx.unary(Head::AtanRad, cx.div(top, bottom));
    let turned = |half_turns: Rational, by| Some(cx.add(cx.half_turns(half_turns), by));
    match (cx.known(x), cx.known(y)) {
        (re, _) if re.is(Signs::POSITIVE) => Some(atan(y, x)),
        (re, im) if re.is(Signs::NEGATIVE) && im.is(Signs::NONNEGATIVE) => {
            turned(Rational::ONE, atan(y, x))
        }
        (re, im) if re.is(Signs::NEGATIVE) && im.is(Signs::NEGATIVE) => {
            turned(Rational::MINUS_ONE, atan(y, x))
        }
        (_, im) if im.is(Signs::POSITIVE) => turned(Rational::HALF, cx.neg(atan(x, y))),
        (_, im) if im.is(Signs::NEGATIVE) => turned(-&Rational::HALF, cx.neg(atan(x, y))),
        _ => None,
    }
}

/// `re(u)` or `im(u)`.
pub(crate) fn part<'a>(head: Head, u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if let Some(parts) = explicit_parts(u, cx) {
        return Some(parts[usize::from(head == Head::Im)]);
    }
    let of = |operand| cx.unary(head, operand);
    let split = |picks: &dyn Fn(Expr<'a>) -> bool| {
        let (picked, others): (Exprs, Exprs) =
            u.args().iter().copied().partition(|&arg| picks(arg));
        (!picked.is_empty() && !others.is_empty())
            .then(|| [picked, others].map(|args| cx.sorted(u.head(), &args)))
    };
    match u.head() {
        Head::Sum => match split(&|term| explicit_parts(term, cx).is_some()) {
            Some([plain, others]) => Some(cx.add(of(plain), of(others))),
            None => u.leads_with_minus().then(|| cx.neg(of(cx.neg(u)))),
        },
        Head::Product if let Some([real, others]) = split(&|factor| cx.known(factor).is_real()) => {
            Some(cx.mul(real, of(others)))
        }
        // `re(i*z) = -im(z)` and `im(i*z) = re(z)`.
        Head::Product => split(&|factor| factor.is(Head::I)).map(|[_, z]| match head {
            Head::Re => cx.neg(cx.unary(Head::Im, z)),
            _ => cx.unary(Head::Re, z),
        }),
        _ => None,
    }
}

pub(crate) fn argument<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let turning = u
        .operands(Head::Product)
        .iter()
        .copied()
        .filter(|&factor| !cx.is(factor, Signs::NONNEGATIVE));
    let direction = cx.product(turning);
    if direction != u && u.is(Head::Product) && !direction.is(Head::Sum) {
        return Some(cx.unary(Head::ArgRad, direction));
    }
    // `arg(exp(a))` is `im(a)` less whole turns.
    if let Some(a) = u.operand_of(Head::Exp) {
        let angle = cx.unary(Head::Im, a);
        let back = cx.scale(cx.sub(cx.int(1), cx.over_pi(angle)), Rational::HALF);
        let turns = cx.unary(Head::Floor, back).number()?;
        return Some(cx.add(angle, cx.half_turns(turns + turns)));
    }
    (u.is_constant() || u.has(Kinds::COMPLEX)).then(|| angle(explicit_parts(direction, cx)?, cx))?
}
