//! The trees of amounts with units or nouns.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, require};
use simplify_units::{Measure, Unit};

use super::suffixes::Suffix;

const MEASURED: Kinds = Kinds::UNIT.union(Kinds::WORDS);

pub(in crate::read) const NO_PART: &str = "`{}` is not a smaller part of the quantity before it";
pub(in crate::read) const NOT_UNDERSTOOD: &str = "the words `{}` are not read";

pub(in crate::read) fn words<'a>(text: &str, arena: &Arena<'a>) -> Expr<'a> {
    arena.node(Head::Words, &[arena.symbol(text)])
}

impl Suffix {
    /// What it multiplies an amount by.
    pub fn factor<'a>(&self, arena: &Arena<'a>) -> Option<Expr<'a>> {
        Some(match self {
            Self::Units(factors) => {
                let side = |sign: i64| {
                    let power = |&(unit, exponent): &(Unit, i64)| match (
                        arena.unit(&unit.name()),
                        exponent.abs(),
                    ) {
                        (leaf, 1) => leaf,
                        (leaf, size) => arena.node(Head::Pow, &[leaf, arena.int(size)]),
                    };
                    let own = factors.iter().filter(|factor| factor.1.signum() == sign);
                    arena.sorted(Head::Mul, &own.map(power).collect::<Exprs>())
                };
                match [side(1), side(-1)] {
                    [above, below] if below.is_one() => above,
                    sides => arena.node(Head::Div, &sides),
                }
            }
            Self::Noun(noun) => words(noun, arena),
            Self::Part(whole, parts) => {
                arena.node(Head::Div, &[whole.factor(arena)?, arena.int(*parts)])
            }
            Self::Scale(scale) => arena.int(*scale),
            Self::Percent | Self::Filler | Self::Refused => return None,
        })
    }
}

/// An amount of a currency, with the suffixes after it: `$2 million per year`.
pub(in crate::read) fn price<'a>(
    amount: Expr<'a>,
    currency: &str,
    suffixes: &[Suffix],
    arena: &Arena<'a>,
) -> Option<Expr<'a>> {
    let (mut factors, mut noun) = (Exprs::from_slice(&[amount]), currency.to_owned());
    for suffix in suffixes {
        match suffix {
            Suffix::Scale(scale) => factors.push(arena.int(*scale)),
            Suffix::Noun(rate) if let Some(at) = rate.find("per ") => {
                noun = format!("{currency} {}", &rate[at..])
            }
            Suffix::Noun(other) if other != "cent" => {}
            Suffix::Filler => {}
            _ => return None,
        }
    }
    factors.push(words(&noun, arena));
    Some(arena.node(Head::Mul, &factors))
}

/// The unit or the noun that the last factor of a product is, or is a part of.
pub(in crate::read) fn last_measure(product: Expr<'_>) -> Option<Expr<'_>> {
    let last = *product.operands(Head::Mul).last()?;
    let whole = if last.is(Head::Div) { last.arg(0) } else { last };
    matches!(whole.head(), Head::Unit | Head::Words).then_some(whole)
}

/// `5 ft 3 in`, if the part is of the same kind as the last one, and no larger.
pub(in crate::read) fn with_part<'a>(
    quantity: Expr<'a>,
    part: Expr<'a>,
    arena: &Arena<'a>,
) -> Option<Expr<'a>> {
    /// Weeks, days, hours, minutes, seconds.
    const MOST_PARTS: usize = 6;
    let parts = quantity.operands(Head::Add);
    let [larger, smaller] = [last_measure(*parts.last()?)?, last_measure(part)?];
    let [a, b] = [larger, smaller].map(Measure::of);
    let is_smaller = match larger == smaller {
        true => part.args().last()?.is(Head::Div),
        false => !a.is_empty() && a.dimension() == b.dimension() && a.exceeds(&b),
    };
    (is_smaller && parts.len() < MOST_PARTS)
        .then(|| arena.node(Head::Add, &[parts, &[part]].concat()))
}

/// A unit after the last term alone is that of the whole sum: `2 + 3√2 cm`, `5 ± 0.1 kg`.
pub(in crate::read) fn with_unit_outside<'a>(sum: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    require(
        sum.has(MEASURED) && matches!(sum.head(), Head::Add | Head::PlusMinus | Head::MinusPlus),
    )?;
    let (&last, others) = sum.args().split_last()?;
    let term = last.operand_of(Head::Neg).unwrap_or(last);
    let (&measure, amount) = term.operands(Head::Mul).split_last()?;
    let is_angle = measure.name().and_then(Unit::named).is_some_and(Unit::is_angle);
    let is_measure = measure.has(MEASURED) && !measure.has(Kinds::FUNCTION) && !is_angle;
    require(
        is_measure
            && !amount.is_empty()
            && !others.iter().chain(amount).any(|own| own.has(MEASURED)),
    )?;
    let amount = arena.sorted(Head::Mul, amount);
    let last = if term == last { amount } else { arena.node(Head::Neg, &[amount]) };
    Some(arena.node(Head::Mul, &[arena.with_args(sum, &[others, &[last]].concat()), measure]))
}
