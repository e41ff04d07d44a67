//! Powers, whose odd roots of negative numbers are real here, and NaN in every language.

use simplify_expr::{Expr, Exprs, Head, Kinds, Library, with_stack};
use simplify_number::{Integer, Rational};

use super::Refusal;
use super::lowering::{Lowered, Lowering};
use super::numbers::out_of_range;

fn is_plainly_nonnegative(value: Expr<'_>) -> bool {
    matches!(value.head(), Head::Pi | Head::E | Head::Abs | Head::Exp | Head::Float)
        || fraction(value).is_some_and(|number| !number.is_negative())
}

fn fraction(value: Expr<'_>) -> Option<Rational> {
    match (value.head(), value.args()) {
        (Head::Neg, &[size]) => Some(-&fraction(size)?),
        (Head::Div, &[above, below]) => {
            Some(above.number()? / below.number().filter(|n| !n.is_zero())?)
        }
        _ => value.number().cloned(),
    }
}

/// The least common denominator of the terms, without its factors 2.
fn odd_denominator(exponent: Expr<'_>) -> Integer {
    match (exponent.head(), exponent.args()) {
        (Head::Add | Head::Neg, parts) => parts
            .iter()
            .fold(Integer::ONE, |all, &part| all.lcm(&with_stack(|| odd_denominator(part)))),
        (Head::Div, &[_, below]) => match below.small_integer() {
            Some(below @ 1..) => (below >> below.trailing_zeros()).into(),
            _ => Integer::ONE,
        },
        _ => Integer::ONE,
    }
}

impl<'a> Lowering<'_, 'a> {
    /// Under a complex format, refuses an operation that may leave the real numbers.
    pub(super) fn check_real(&self, head: Head, operands: &[Expr<'a>]) -> Result<(), Refusal> {
        let function = head.definition();
        let is_real = match head {
            _ if self.meaning.is_real => true,
            Head::Pow => {
                fraction(operands[1]).is_some_and(|n| n.is_integer())
                    || is_plainly_nonnegative(operands[0])
            }
            Head::Sqrt | Head::Cbrt => is_plainly_nonnegative(operands[0]),
            _ if function.kinds.contains(Kinds::LOG) => {
                operands.iter().copied().all(is_plainly_nonnegative)
            }
            _ => function.real_domain.is_empty(),
        };
        match is_real {
            true => Ok(()),
            false => Err(self.lacks(&format!(
                "a `{}` that may be complex under this complex format",
                head.name()
            ))),
        }
    }

    pub(super) fn power(&self, base: Expr<'a>, exponent: Expr<'a>) -> Lowered<'a> {
        let arena = self.arena;
        let pow = |base, exponent| arena.node(Head::Pow, &[base, exponent]);
        let literal = fraction(exponent);
        if let Some((base, exponent)) = fraction(base).zip(literal.as_ref())
            && !base.abs().to_f64().powf(exponent.to_f64()).is_normal()
        {
            return Err(out_of_range());
        }
        let is_even_root = literal.as_ref().is_some_and(|number| number.denominator().is_even());
        if is_plainly_nonnegative(base) || is_even_root {
            return Ok(pow(base, exponent));
        }
        let size = || pow(arena.node(Head::Abs, &[base]), exponent);
        let times = |sign| arena.node(Head::Mul, &[sign, size()]);
        let unsigned = exponent.operand_of(Head::Neg).unwrap_or(exponent);
        let index =
            literal.as_ref().map_or_else(|| odd_denominator(exponent), Rational::denominator);
        Ok(match (literal.map(|number| number.numerator()), unsigned.args()) {
            (None, &[above, below]) if unsigned.is(Head::Div) && !below.is_integer() => {
                let is_negative = arena.node(Head::Less, &[base, arena.int(0)]);
                let is_real_root = arena.node(Head::And, &[is_negative, self.is_odd(below)?]);
                let root = times(pow(arena.node(Head::Neg, &[arena.int(1)]), above));
                arena.node(Head::Piecewise, &[root, is_real_root, pow(base, exponent)])
            }
            _ if index.is_one() => pow(base, exponent),
            (Some(above), _) if index.to_i64() == Some(3) => {
                let root = arena.node(Head::Cbrt, &[base]);
                if above.is_one() { root } else { pow(root, arena.number(above.into())) }
            }
            (Some(above), _) if above.is_even() => size(),
            (Some(_), _) => times(self.apply(Head::Sign, &[base])?),
            (None, _) => {
                times(pow(self.apply(Head::Sign, &[base])?, self.scaled(exponent, &index.into())))
            }
        })
    }

    fn is_odd(&self, value: Expr<'a>) -> Lowered<'a> {
        let modulo = Library::STANDARD.named("mod").expect("`mod` is built in");
        let remainder = self.apply(Head::Library(modulo), &[value, self.arena.int(2)])?;
        Ok(self.arena.node(Head::Equal, &[remainder, self.arena.int(1)]))
    }

    /// A multiple of an exponent that cancels its odd denominators, so that nothing is rounded.
    fn scaled(&self, exponent: Expr<'a>, factor: &Rational) -> Expr<'a> {
        let arena = self.arena;
        let (value, factor) = match (exponent.head(), exponent.args()) {
            (Head::Add | Head::Neg, parts) => {
                let parts: Exprs =
                    parts.iter().map(|&part| with_stack(|| self.scaled(part, factor))).collect();
                return arena.with_args(exponent, &parts);
            }
            (Head::Div, &[above, below]) if let Some(below) = below.number() => {
                (above, factor / below)
            }
            _ => (exponent, factor.clone()),
        };
        if factor.is_one() { value } else { arena.node(Head::Mul, &[arena.number(factor), value]) }
    }
}
