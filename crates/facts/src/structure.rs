//! What each operation lets one conclude from what is known of its operands.

use simplify_expr::{Expr, Function, Head, Kinds, Leaf, Meaning, Role, Signature};
use simplify_number::{Bounds, Rational};
use smallvec::SmallVec;

use crate::{Known, Signs};

const NEGATIVE: Signs = Signs::NEGATIVE;
const ZERO: Signs = Signs::ZERO;
const POSITIVE: Signs = Signs::POSITIVE;
const NONREAL: Signs = Signs::NONREAL;
const REAL: Signs = Signs::REAL;
const NONE: Signs = Signs::empty();

const DRAWN: Known =
    Known { signs: POSITIVE, bounds: Bounds { lo: 0.0, hi: 1.0 }, is_integer: false };

/// What is known of a leaf other than a number.
pub(crate) fn of_leaf(leaf: Expr<'_>) -> Known {
    match (leaf.head(), leaf.leaf()) {
        (_, Leaf::Variable { is_complex: true, .. }) => Known::NOTHING,
        (Head::Symbol | Head::Variable | Head::Float | Head::Call, _) => Known::only(REAL),
        (Head::Draw, _) => DRAWN,
        (Head::Pi, _) => Known { signs: POSITIVE, bounds: Bounds::PI, is_integer: false },
        (Head::I, _) => Known::only(NONREAL),
        _ => Known::NOTHING,
    }
}

/// What is known of `expr`, given what is known `of` each part.
pub(crate) fn known<'a>(expr: Expr<'a>, meaning: Meaning, of: &dyn Fn(Expr<'a>) -> Known) -> Known {
    let first = || of(expr.arg(0));
    let all = || expr.args().iter().map(|&arg| of(arg));
    match expr.head() {
        _ if expr.args().is_empty() => of_leaf(expr),
        Head::Call if all().all(Known::is_real) => Known::with_signs(REAL),
        Head::Redraw => DRAWN,
        Head::Sealed => first(),
        Head::Sum => {
            let sum = Known::fold(all(), Signs::plus, |a, b| a + b);
            Known::new(sum.signs & quadratic(expr, of), sum.bounds, sum.is_integer)
        }
        Head::Product => Known::fold(all(), Signs::times, |a, b| a * b),
        Head::Pow | Head::PowReal => power(first(), expr.arg(1), of(expr.arg(1)), meaning),
        Head::Ln | Head::LnReal => logarithm(first(), meaning),
        // `cosh(atanh(u))^2` is `1/(1 - u^2)`.
        Head::Cosh
            if expr.arg(0).is(Head::Atanh) && !expr.has(Kinds::INFINITE) && !first().is_real() =>
        {
            Known::with_signs(Signs::NONZERO)
        }
        Head::Piecewise => {
            let values = expr.args().iter().step_by(2).map(|branch| of(branch.scope().0));
            Known::fold(values, |a, b| a | b, Bounds::hull)
        }
        // The body is as it is for any real value of the bound variable.
        Head::Diff | Head::RangeSum | Head::RangeProduct if !expr.is_aggregate() => {
            let body = of(expr.arg(0).scope().0);
            match expr.head() {
                _ if !body.is_real() => Known::NOTHING,
                Head::RangeSum => {
                    Known::new(body.signs.plus(body.signs) | ZERO, Bounds::ALL, body.is_integer)
                }
                Head::RangeProduct => {
                    let signs = body.signs | body.signs.times(body.signs) | POSITIVE;
                    Known::new(signs, Bounds::ALL, body.is_integer)
                }
                _ => Known::with_signs(REAL),
            }
        }
        head if (head == Head::INTEGRAL || head == Head::TAYLOR)
            && [0, 2, 3].iter().all(|&place| of(expr.arg(place).scope().0).is_real()) =>
        {
            Known::with_signs(REAL)
        }
        Head::Held
            if matches!(expr.arg(0).head(), Head::Rank | Head::Median)
                || !expr.has(Kinds::COMPLEX) && meaning.is_real =>
        {
            Known::with_signs(REAL)
        }
        head if head.signature() == Signature::Numeric
            && head.definition().role == Role::Named
            && !head.is_only_written() =>
        {
            by_definition(head.definition(), &all().collect::<SmallVec<[_; 2]>>(), meaning)
        }
        _ => Known::NOTHING,
    }
}

/// What the definition of a function tells of it.
fn by_definition(function: &Function, operands: &[Known], meaning: Meaning) -> Known {
    if let Some(known) = function.known {
        return known(operands);
    }
    let (first, Bounds { lo, hi }) = (operands[0], function.real_on);
    let is_within = function.real_domain.is_empty()
        || function.real_on != Bounds::ALL && lo <= first.bounds.lo && first.bounds.hi <= hi;
    match operands.iter().all(|operand| operand.is_real()) {
        true if meaning.is_real || is_within => {
            let [below, at_zero, above] = function.signs;
            let bounds = function.image.map_or(function.range, |image| image(first.bounds));
            Known::new(first.signs.map([below, at_zero, above, NONE]), bounds, false)
        }
        true if first.bounds.hi < lo || hi < first.bounds.lo => Known::only(NONREAL),
        _ if function.is_nonzero => Known::with_signs(Signs::NONZERO),
        _ => Known::NOTHING,
    }
}

/// `a*t^2 + b*t + c` has the sign of `a` for every real `t`, unless `b^2 > 4*a*c`.
fn quadratic<'a>(sum: Expr<'a>, of: &dyn Fn(Expr<'a>) -> Known) -> Signs {
    let (c, &[square, linear]) = sum.split_constant() else { return Signs::all() };
    let is_square = |(high, low): (&Expr<'a>, &Expr<'a>)| {
        high.base() == low.base()
            && of(*low).is_real()
            && high.rational_exponent().is_some()
            && high.rational_exponent().cloned() == low.rational_exponent().map(|n| n + n)
    };
    let (high, low) = (square.factors(), linear.factors());
    if high.len() != low.len() || !high.iter().zip(low).all(is_square) {
        return Signs::all();
    }
    let (a, b) = (square.coefficient(), linear.coefficient());
    let leading = Signs::of(a.cmp(&Rational::ZERO));
    match (b * b).cmp(&(a * c * Rational::from(4))) {
        std::cmp::Ordering::Less => leading,
        std::cmp::Ordering::Equal => leading | ZERO,
        std::cmp::Ordering::Greater => Signs::all(),
    }
}

fn logarithm(u: Known, meaning: Meaning) -> Known {
    match meaning.is_real || u.is(Signs::NONNEGATIVE) {
        true => Known::new(REAL, u.bounds.ln(), false),
        false => Known::with_signs(u.signs.map([NONREAL, NONE, REAL, NONREAL])),
    }
}

fn power(base: Known, exponent: Expr<'_>, known: Known, meaning: Meaning) -> Known {
    let of_zero = if known.may_be(POSITIVE | NONREAL) { ZERO } else { NONE };
    if !known.is_real() {
        return Known::with_signs(Signs::NONZERO | base.signs & of_zero);
    }
    let of_negative = match exponent.number() {
        Some(p) if !p.is_integer() && !meaning.is_real => NONREAL,
        Some(p) if p.denominator().is_even() => NONE,
        Some(p) if p.numerator().is_even() => POSITIVE,
        Some(_) => NEGATIVE,
        None if known.is_integer || meaning.is_real => Signs::SIGNED,
        None => Signs::NONZERO,
    };
    // A power within -1 and 1 turns a nonreal number by less than it takes to reach the real axis.
    let turns_less = exponent.number().is_some_and(|p| !p.is_zero() && p.abs() <= Rational::ONE);
    let of_nonreal = if turns_less { NONREAL } else { Signs::NONZERO };
    let signs = base.signs.map([of_negative, of_zero, POSITIVE, of_nonreal]);
    let bounds = match exponent.small_integer() {
        Some(n) => base.bounds.powi(n),
        None if !base.may_be(NEGATIVE) || of_negative == NONE => base.bounds.pow(known.bounds),
        None => {
            let size = base.bounds.abs().pow(known.bounds);
            size.hull(-size)
        }
    };
    Known::new(signs, bounds, base.is_integer && known.is_integer && known.is(Signs::NONNEGATIVE))
}
