//! What there is to know of a language. A function's spelling is in its definition.

use simplify_expr::Head;
use simplify_syntax::Precedence;

use super::languages::ALL;
use super::routine::Routine;

/// A programming language. Patterns are as in [`simplify_expr::Function::python`].
#[derive(Debug)]
pub struct Language {
    /// The value of the option `to`.
    pub name: &'static str,
    /// Its name in a sentence.
    pub(super) title: &'static str,
    /// Its place among the spellings of a definition.
    pub(super) column: usize,
    /// The words that can name nothing of the user's, between spaces.
    pub(super) reserved: &'static str,
    /// Those that can name a variable, but no function.
    pub(super) globals: &'static str,
    /// The pattern of a constant, of a power, or of logic. A `piecewise` has a value, its
    /// condition, and the value otherwise.
    pub(super) operator: fn(Head) -> Option<(&'static str, Precedence)>,
    /// The pattern of a small positive power of a name, or else of a longer base.
    pub(super) whole_power: fn(i64, bool) -> Option<(String, Precedence)>,
    /// A quotient that does not fault in a branch that is not taken, if `/` does.
    pub(super) safe_quotient: Option<&'static str>,
    /// Around a list or a matrix, and around a row.
    pub(super) brackets: [[&'static str; 2]; 2],
    /// Around a comment that ends a line.
    pub(super) comment: [&'static str; 2],
    /// The statement that names a number, or a truth value.
    pub(super) define: fn(name: &str, value: &str, is_truth: bool) -> String,
    pub(super) function: fn(&Routine<'_>) -> Vec<String>,
}

impl Language {
    /// Every language.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        ALL.into_iter()
    }
}

/// The logic of C and of the languages after it.
pub(super) fn logic_of_c(head: Head) -> Option<(&'static str, Precedence)> {
    Some(match head {
        Head::Not => ("!@0", Precedence::Not),
        Head::And => ("@0 && @1", Precedence::And),
        Head::Or => ("@0 || @1", Precedence::Or),
        Head::Xor => ("@0 != @1", Precedence::Or),
        Head::Piecewise => ("@1 ? #0 : #2", Precedence::Where),
        _ => return None,
    })
}

/// A square of a name, for a language that has only a general power.
pub(super) fn square_of_name(exponent: i64, is_of_name: bool) -> Option<(String, Precedence)> {
    (exponent == 2 && is_of_name).then(|| ("@0*@0".into(), Precedence::Product))
}
