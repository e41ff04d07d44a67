//! A result and its conditions, as separate texts and as one.

use std::fmt;

use simplify_expr::{Expr, Head};

use crate::{Notation, Style, print};

impl Style {
    /// Each condition, so that [`Notation::join`] can put them together.
    pub fn conditions(self, conditions: &[Expr<'_>]) -> Vec<String> {
        let text = |&condition: &Expr<'_>| match print(condition, self) {
            text if conditions.len() > 1 && matches!(condition.head(), Head::Or | Head::Xor) => {
                format!("({text})")
            }
            text => text,
        };
        conditions.iter().map(text).collect()
    }
}

impl Notation {
    /// Writes one expression that is `result` where all `conditions` hold.
    pub fn join(self, result: &str, conditions: &[String], f: &mut impl fmt::Write) -> fmt::Result {
        f.write_str(result)?;
        for (place, condition) in conditions.iter().enumerate() {
            write!(f, " {} {condition}", if place == 0 { "where" } else { "and" })?;
        }
        Ok(())
    }
}
