//! A tree as text: `text` for the notations that the plain reader takes, `latex`, and `code` for
//! other systems.

mod code;
mod joint;
mod latex;
mod layout;
mod mathematica;
mod pattern;
mod precedence;
mod python;
mod sets;
mod spacing;
mod text;

use simplify_expr::Expr;

use crate::{Notation, Style};
pub use pattern::{for_operands, pieces};
pub use precedence::Precedence;

/// Prints a tree. The plain notation also shows internal ones, which do not read back.
pub fn print(expr: Expr<'_>, style: impl Into<Style>) -> String {
    let style = style.into().within(expr);
    match style.notation {
        Notation::Plain | Notation::Compact | Notation::Unicode => text::print(expr, style),
        Notation::Latex => latex::print(expr, style),
        Notation::Python => code::print(expr, style, &python::PYTHON),
        Notation::Mathematica => code::print(expr, style, &mathematica::MATHEMATICA),
    }
}
