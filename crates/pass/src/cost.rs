//! How long a written form is, to a reader.

use simplify_expr::{Expr, Head, Kinds, Role};

use crate::Context;

/// The length of a written form. A symbol costs 8.
pub type Cost = u32;

/// What the search lowers.
pub trait Measure: Send + Sync {
    /// The cost of a written form. The context remembers that of its parts.
    fn cost<'a>(&self, written: Expr<'a>, cx: &Context<'a>) -> Cost;

    /// The least that a number, a symbol or the name of a function adds to a form. The search skips
    /// what this shows to be too long.
    fn word(&self) -> Cost;
}

/// The built-in measure.
pub struct Length;

impl Measure for Length {
    fn cost<'a>(&self, written: Expr<'a>, cx: &Context<'a>) -> Cost {
        length(written, |part| cx.written_cost(part))
    }

    fn word(&self) -> Cost {
        WORD
    }
}

/// A user's function of written forms.
pub struct MeasuredBy<F>(pub F);

impl<F: Fn(Expr<'_>) -> u32 + Send + Sync> Measure for MeasuredBy<F> {
    fn cost<'a>(&self, written: Expr<'a>, _: &Context<'a>) -> Cost {
        // One unit outweighs every margin by which the search prefers a familiar form.
        const UNIT: Cost = 4 * WORD;
        self.0(written).saturating_mul(UNIT)
    }

    /// Words may be free.
    fn word(&self) -> Cost {
        0
    }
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
/// For a sum with sines in a denominator, so that `2/cos(x)^2` beats `4/(cos(2*x) + 1)`.
const SINES_BELOW_BAR: Cost = 4;
/// For `x*(x + 2) + 3`: more than two words, as polynomials are not read that way.
const HORNER_STEP: Cost = 20;
/// For `3*(x^3 - x^2)`, from which only a part of the common factor has come out.
const HALF_FACTORED: Cost = 4;
/// For `1/(x*(y + 1/x))`, whose fraction within the divisor is only half cleared.
const HALF_CLEARED: Cost = 20;
/// How deep into brackets those two are looked for.
const MOST_LEVELS: u32 = 2;
/// An integer costs one more for each so many bits, so a huge one never pays for a saved word.
const BITS_PER_UNIT: u64 = 4;

/// The length of a written form, given that of each `part`.
fn length<'a>(written: Expr<'a>, part: impl Fn(Expr<'a>) -> Cost) -> Cost {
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
        Head::Mul => {
            joints
                + bracketed(is_sum, args)
                + HALF_FACTORED * Cost::from(args.iter().any(has_common_symbol))
        }
        Head::Div => {
            let is_nested = args.iter().flat_map(|arg| arg.operands(Head::Add)).any(is_fraction);
            let has_root = |term: &Expr<'_>| {
                magnitude(*term).operands(Head::Mul).iter().any(|factor| factor.is(Head::Sqrt))
            };
            let is_surd = args[1].is_constant() && args[1].operands(Head::Add).iter().any(has_root);
            let divides = |u: Expr<'_>| u.is(Head::Div) && !u.arg(1).is_constant();
            let is_half_cleared =
                args[1].is(Head::Mul) && has_in_brackets(args[1].args(), &divides, MOST_LEVELS);
            OPERATOR
                + FRACTION_BAR
                + HALF_CLEARED * Cost::from(is_half_cleared)
                + BRACKETS * Cost::from(is_nested)
                + bracketed(is_sum, &args[1..])
                + SINES_BELOW_BAR * Cost::from(args[1].is(Head::Add) && args[1].has(Kinds::ANGLE))
                + ROOT_BELOW_BAR * Cost::from(is_surd)
        }
        Head::Pow => RAISING + bracketed(is_compound, args),
        head if head.definition().role == Role::Operator => joints,
        _ => WORD + joints,
    };
    args.iter().fold(own, |total, &arg| total.saturating_add(part(arg)))
}

/// Whether it is a sum all of whose terms have a power of one symbol as a factor.
fn has_common_symbol(sum: &Expr<'_>) -> bool {
    let has = |term: &Expr<'_>, symbol: Expr<'_>| {
        magnitude(*term).operands(Head::Mul).iter().any(|u| u.base().id() == symbol.id())
    };
    let is_common = |u: &Expr<'_>| {
        u.base().is(Head::Symbol) && sum.args().iter().all(|term| has(term, u.base()))
    };
    sum.is(Head::Add)
        && sum
            .args()
            .last()
            .is_some_and(|&last| magnitude(last).operands(Head::Mul).iter().any(is_common))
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
    let is_outside = |inner: Expr<'_>| {
        inner.base().is(Head::Symbol)
            && factors.iter().any(|outer| outer.base().id() == inner.base().id())
    };
    let has_symbol = factors.iter().any(|outer| outer.base().is(Head::Symbol));
    if has_symbol && has_in_brackets(factors, &is_outside, MOST_LEVELS) { HORNER_STEP } else { 0 }
}

/// Whether a sum among these factors has a term with a factor that passes the test, or such a sum.
fn has_in_brackets(factors: &[Expr<'_>], test: &dyn Fn(Expr<'_>) -> bool, levels: u32) -> bool {
    let terms = factors.iter().filter(|factor| factor.is(Head::Add)).flat_map(|sum| sum.args());
    terms.map(|&term| magnitude(term)).any(|term| {
        let inner = term.operands(Head::Mul);
        inner.iter().any(|&factor| test(factor))
            || levels > 1 && has_in_brackets(inner, test, levels - 1)
    })
}

fn magnitude(term: Expr<'_>) -> Expr<'_> {
    term.operand_of(Head::Neg).unwrap_or(term)
}
