//! The tests that a rule can make of what its wildcards stand for.

use simplify_expr::pattern::{Bindings, Pattern};
use simplify_facts::Signs;

use crate::Context;

/// A recurrence is followed for at most so many steps.
pub(super) const MOST_STEPS: i64 = 24;

/// A property that must be proven of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Guard {
    /// Its value is in one of these classes.
    Within(Signs),
    /// Its value is an integer.
    Integer,
    /// It is a literal rational.
    Number,
    /// It is a literal integer from 1 to [`MOST_STEPS`].
    Steps,
    /// It has no symbol.
    Constant,
    /// It has one.
    Varying,
    /// Its first term has a minus.
    Minus,
    /// Square roots of polynomials in it are the principal ones: it is real, or the format is not.
    Rooted,
    /// It has a value.
    Defined,
    /// It is a pattern, which another function in the same sum or product matches.
    Beside,
}

pub(super) const GUARDS: [(&str, Guard); 16] = [
    ("positive", Guard::Within(Signs::POSITIVE)),
    ("negative", Guard::Within(Signs::NEGATIVE)),
    ("nonnegative", Guard::Within(Signs::NONNEGATIVE)),
    ("nonpositive", Guard::Within(Signs::NONPOSITIVE)),
    ("nonzero", Guard::Within(Signs::NONZERO)),
    ("zero", Guard::Within(Signs::ZERO)),
    ("real", Guard::Within(Signs::REAL)),
    ("integer", Guard::Integer),
    ("number", Guard::Number),
    ("steps", Guard::Steps),
    ("constant", Guard::Constant),
    ("varying", Guard::Varying),
    ("minus", Guard::Minus),
    ("rooted", Guard::Rooted),
    ("defined", Guard::Defined),
    ("beside", Guard::Beside),
];

impl Guard {
    /// Whether it is proven of what a pattern stands for.
    pub fn holds<'a>(self, pattern: &Pattern, bindings: &Bindings<'a>, cx: &Context<'a>) -> bool {
        let Some(built) = cx.instantiate(pattern, bindings) else { return false };
        // An operand is reduced already. A rest such as `2*(x + y)` is not.
        let is_kept = self == Self::Defined || matches!(pattern, Pattern::Any(_));
        let subject = if is_kept { built } else { cx.reduce(built) };
        match self {
            Self::Within(signs) => cx.is(subject, signs),
            Self::Integer => cx.known(subject).is_integer,
            Self::Number => subject.number().is_some(),
            Self::Steps => subject.small_integer().is_some_and(|n| (1..=MOST_STEPS).contains(&n)),
            Self::Constant => subject.is_constant() && !subject.is_no_value(),
            Self::Varying => !subject.is_constant(),
            Self::Minus => subject.leads_with_minus(),
            Self::Rooted => !cx.meaning().is_real || cx.known(subject).is_real(),
            Self::Defined => cx.is_total(subject),
            Self::Beside => false,
        }
    }
}
