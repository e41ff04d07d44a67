//! How tightly the printed form of a node holds together, which decides where brackets go.

use simplify_expr::{Expr, Head, Leaf};

/// From the loosest to the tightest. A node needs brackets where a tighter one is expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each is named after its operator")]
pub enum Precedence {
    Let,
    Definition,
    Where,
    Conversion,
    Or,
    And,
    Not,
    Comparison,
    EitherSign,
    Sum,
    /// A term that starts with a minus.
    Negative,
    Product,
    Percent,
    Power,
    Factorial,
    /// A leaf, a call or a list.
    Atom,
}

impl Precedence {
    pub(crate) fn of(expr: Expr<'_>) -> Self {
        match Self::of_magnitude(expr) {
            Self::Product | Self::Atom if leads_with_negative_number(expr) => Self::Negative,
            precedence => precedence,
        }
    }

    /// The precedence once the sign of a leading number is taken off.
    pub(crate) fn of_magnitude(expr: Expr<'_>) -> Self {
        match (expr.head(), expr.args().len()) {
            (Head::Number, _) if !expr.is_integer() => Self::Product,
            (Head::Let, 2..) => Self::Let,
            (Head::Definition, 2) => Self::Definition,
            (Head::Where, 2..) => Self::Where,
            (Head::Convert, 2) => Self::Conversion,
            (Head::Or | Head::Xor, 2..) => Self::Or,
            (Head::And, 2..) => Self::And,
            (Head::Not, 1) => Self::Not,
            (head, 2) if head.is_comparison() => Self::Comparison,
            (Head::In | Head::Approximately, 2) => Self::Comparison,
            (Head::PlusMinus | Head::MinusPlus, 2) => Self::EitherSign,
            (Head::Percent, 1) => Self::Percent,
            (Head::Add | Head::Sum, 2..) => Self::Sum,
            (Head::Neg, 1) => Self::Negative,
            (Head::Mul | Head::Product, 2..) | (Head::Div, 2) => Self::Product,
            (Head::Pow, 2) => Self::Power,
            (Head::Factorial, 1) => Self::Factorial,
            // An operator with the wrong number of operands is shown as a call.
            _ => Self::Atom,
        }
    }
}

/// Whether this is a negative number, or a product or quotient that starts with one.
pub(crate) fn leads_with_negative_number(mut expr: Expr<'_>) -> bool {
    loop {
        match (expr.head(), expr.args(), expr.leaf()) {
            (Head::Mul | Head::Product, &[first, _, ..], _) | (Head::Div, &[first, _], _) => {
                expr = first;
            }
            (_, _, Leaf::Number(value)) => return value.is_negative(),
            (_, _, Leaf::Float(value)) => return value.is_negative(),
            _ => return false,
        }
    }
}
