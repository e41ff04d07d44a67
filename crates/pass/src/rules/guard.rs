//! The tests that a rule can make of what its wildcards stand for.

use simplify_expr::Expr;
use simplify_facts::Signs;

use crate::Context;

/// A property that must be proven of an expression.
#[derive(Clone, Copy, Debug)]
pub(super) enum Guard {
    /// Its value is in one of these classes.
    Within(Signs),
    /// Its value is an integer.
    Integer,
    /// It is a literal rational.
    Number,
    /// Its first term has a minus.
    Minus,
    /// Square roots of polynomials in it are the principal ones: it is real, or the format is not.
    Rooted,
}

impl Guard {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "positive" => Self::Within(Signs::POSITIVE),
            "negative" => Self::Within(Signs::NEGATIVE),
            "nonnegative" => Self::Within(Signs::NONNEGATIVE),
            "nonpositive" => Self::Within(Signs::NONPOSITIVE),
            "nonzero" => Self::Within(Signs::NONZERO),
            "zero" => Self::Within(Signs::ZERO),
            "real" => Self::Within(Signs::REAL),
            "integer" => Self::Integer,
            "number" => Self::Number,
            "minus" => Self::Minus,
            "rooted" => Self::Rooted,
            _ => return None,
        })
    }

    pub fn holds<'a>(self, subject: Expr<'a>, cx: &Context<'a>) -> bool {
        match self {
            Self::Within(signs) => cx.is(subject, signs),
            Self::Integer => cx.known(subject).is_integer,
            Self::Number => subject.number().is_some(),
            Self::Minus => subject.leads_with_minus(),
            Self::Rooted => !cx.meaning().is_real || cx.known(subject).is_real(),
        }
    }
}
