//! A result and its conditions, as separate texts and as one.

use std::fmt;

use simplify_expr::{Expr, Head};

use super::{latex, print};
use crate::{Notation, Style};

impl Style {
    /// Each condition, so that [`Notation::join`] can put them together.
    pub fn conditions(self, conditions: &[Expr<'_>]) -> Vec<String> {
        let [opener, closer] = match self.notation {
            Notation::Python | Notation::Mathematica => ["", ""],
            Notation::Latex => latex::ROUND,
            _ => ["(", ")"],
        };
        let text = |&condition: &Expr<'_>| match print(condition, self) {
            text if conditions.len() > 1 && matches!(condition.head(), Head::Or | Head::Xor) => {
                [opener, &text, closer].concat()
            }
            text => text,
        };
        conditions.iter().map(text).collect()
    }
}

impl Notation {
    /// Writes the line that gives a name to a value.
    pub fn define(self, name: &str, value: &str, f: &mut impl fmt::Write) -> fmt::Result {
        match self {
            Self::Python => writeln!(f, "{name} = {value}"),
            Self::Mathematica => writeln!(f, "{name} = {value};"),
            _ => writeln!(f, "{name} := {value}"),
        }
    }

    /// Writes one expression that is `result` where all `conditions` hold.
    pub fn join(self, result: &str, conditions: &[String], f: &mut impl fmt::Write) -> fmt::Result {
        let [opener, keyword, and, closer] = match (self, conditions.len()) {
            (_, 0) => return f.write_str(result),
            (Self::Python, 1) => ["Piecewise((", ", ", "", "))"],
            (Self::Python, _) => ["Piecewise((", ", And(", ", ", ")))"],
            (Self::Mathematica, _) => ["ConditionalExpression[", ", ", " && ", "]"],
            (Self::Latex, _) => ["", latex::JOINTS[0], latex::JOINTS[1], ""],
            _ => ["", " where ", " and ", ""],
        };
        write!(f, "{opener}{result}{keyword}{}{closer}", conditions.join(and))
    }
}
