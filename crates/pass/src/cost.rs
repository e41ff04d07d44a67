//! How long a written form is, to a reader.

use simplify_expr::{Expr, Head, Role};

/// The length of a written form. A symbol costs 8.
pub type Cost = u32;

/// A user's cost of written forms.
pub type CostFunction = dyn Fn(Expr<'_>) -> u32 + Send + Sync;

/// One unit of a user's cost counts as a word, which is always worth saving.
pub(crate) fn in_words(units: u32) -> Cost {
    units.min(Cost::MAX / WORD / 4) * WORD
}

/// A number, a symbol or the name of a function.
const WORD: Cost = 8;
const OPERATOR: Cost = 1;
const BRACKETS: Cost = 2;
/// Enough for `n*(n + 1)` to beat `n^2 + n`.
const RAISING: Cost = 4;
/// On top of the operator, so that one fraction bar beats two.
const FRACTION_BAR: Cost = 1;
/// For the square root of a constant in a denominator.
const ROOT_BELOW_BAR: Cost = 6;
/// For `x*(x + 2) + 3`: more than the word that it saves, as polynomials are not read that way.
const HORNER_STEP: Cost = 12;
/// An integer costs one more for each so many bits, so a huge one never pays for a saved word.
const BITS_PER_UNIT: u64 = 4;

/// About half the nodes of a reduced form are words when it is written. Tangents have fewer.
pub(crate) fn at_least(reduced: Expr<'_>) -> Cost {
    reduced.size().saturating_mul(WORD / 2)
}

/// The cost of a written form, given that of each `part`.
pub(crate) fn of<'a>(written: Expr<'a>, part: impl Fn(Expr<'a>) -> Cost) -> Cost {
    let args = written.args();
    let bracketed = |is: fn(Head) -> bool, args: &[Expr<'a>]| {
        BRACKETS * args.iter().filter(|arg| is(arg.head())).count() as Cost
    };
    let is_sum = |head| head == Head::Add;
    let is_compound =
        |head| matches!(head, Head::Add | Head::Mul | Head::Div | Head::Neg | Head::Pow);
    let joints = OPERATOR * (args.len() as Cost).saturating_sub(1);
    let own = match written.head() {
        // No value at all is the last word on an expression.
        Head::Undef | Head::Nonreal => 0,
        Head::Number => WORD + written.number().map_or(0, |n| n.bits() / BITS_PER_UNIT) as Cost,
        // A minus after the first term is that term's operator.
        Head::Add => {
            let operators = args[1..].iter().filter(|term| !term.is(Head::Neg)).count() as Cost;
            args.iter()
                .fold(OPERATOR * operators, |all, &term| all.saturating_add(within_sum(term)))
        }
        Head::Neg => OPERATOR + bracketed(is_sum, args),
        Head::Mul => joints + bracketed(is_sum, args),
        Head::Div => {
            let is_nested = args.iter().flat_map(|arg| arg.operands(Head::Add)).any(is_fraction);
            let has_root = |term: &Expr<'_>| {
                magnitude(*term).operands(Head::Mul).iter().any(|factor| factor.is(Head::Sqrt))
            };
            let is_surd = args[1].is_constant() && args[1].operands(Head::Add).iter().any(has_root);
            OPERATOR
                + FRACTION_BAR
                + BRACKETS * Cost::from(is_nested)
                + ROOT_BELOW_BAR * Cost::from(is_surd)
        }
        Head::Pow => RAISING + bracketed(is_compound, args),
        head if head.definition().role == Role::Operator => joints,
        _ => WORD + joints,
    };
    args.iter().fold(own, |total, &arg| total.saturating_add(part(arg)))
}

fn is_fraction(term: &Expr<'_>) -> bool {
    magnitude(*term).is(Head::Div)
}

/// What a term costs for standing in a sum.
fn within_sum(term: Expr<'_>) -> Cost {
    let size = magnitude(term);
    if size.is(Head::Div) {
        return Cost::from(!size.arg(1).is_constant());
    }
    let factors = size.operands(Head::Mul);
    let mut inner = factors.iter().filter(|factor| factor.is(Head::Add)).flat_map(|sum| sum.args());
    let is_outside = |inner: &Expr<'_>| {
        inner.base().is(Head::Symbol)
            && factors.iter().any(|outer| outer.base().id() == inner.base().id())
    };
    let repeats_symbol = |&term| magnitude(term).operands(Head::Mul).iter().any(is_outside);
    if inner.any(repeats_symbol) { HORNER_STEP } else { 0 }
}

fn magnitude(term: Expr<'_>) -> Expr<'_> {
    term.operand_of(Head::Neg).unwrap_or(term)
}
