//! What stands between two factors: a sign, or, where that reads back the same, a space or nothing.

use simplify_expr::{Expr, Head, Kinds, Leaf};

use super::layout::Layout;
use super::precedence::{Precedence, leads_with_negative_number};
use super::text::Printer;
use crate::Notation;
use crate::read::multiplies_by_default;
use crate::style::Times;

/// How a printed factor ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Digit,
    /// A closing round bracket, or `π`.
    Bracket,
    /// A symbol that a bracket after it does not turn into a call.
    Letter,
    /// `1/2x` reads back the same, but with a warning.
    Divisor,
    Other,
}

/// How a printed factor begins.
enum Opening<'a> {
    Bracket,
    Name(&'a str),
    Other,
}

impl Printer {
    fn writes_every_sign(&self) -> bool {
        self.style.notation == Notation::Plain && self.style.times != Some(Times::Space)
    }

    pub fn times(&self, ending: Ending, next: Expr<'_>) -> &'static str {
        let sign = match self.style.times {
            Some(Times::Star) => "*",
            Some(Times::Cross) => "×",
            Some(Times::Dot) => "·",
            _ if self.is_unicode() => "·",
            _ => "*",
        };
        if self.writes_every_sign() {
            return sign;
        }
        let opening = self.opening(next, Precedence::Power);
        let joins = match (ending, &opening) {
            (Ending::Other | Ending::Divisor, _) | (_, Opening::Other) => false,
            (_, Opening::Bracket) | (Ending::Bracket, Opening::Name(_)) => true,
            // `2e3` would be one number.
            (Ending::Digit, Opening::Name(name)) => {
                !matches!(name.as_bytes(), [b'e' | b'E', b'0'..=b'9', ..])
            }
            (Ending::Letter, Opening::Name(name)) => matches!(*name, "√" | "∛"),
        };
        if joins && self.style.notation != Notation::Plain {
            return "";
        }
        // In a row, a space may separate entries.
        let is_spaced =
            self.style.times == Some(Times::Space) && !self.kinds.contains(Kinds::MATRIX);
        let is_name = matches!(opening, Opening::Name(_)) && ending != Ending::Divisor;
        if is_spaced && (joins || is_name) { " " } else { sign }
    }

    pub fn first_ending(&self, first: Expr<'_>) -> Ending {
        match first.leaf() {
            _ if self.writes_every_sign() => Ending::Other,
            Leaf::Number(value) if value.is_integer() => Ending::Digit,
            Leaf::Float(_) => Ending::Digit,
            _ if Precedence::of_magnitude(first) == Precedence::Product => Ending::Divisor,
            _ => self.ending(first, Precedence::Product),
        }
    }

    /// How `expr` ends when it is printed as an operand that must hold as tightly as `least`.
    pub fn ending(&self, expr: Expr<'_>, least: Precedence) -> Ending {
        if self.writes_every_sign() {
            return Ending::Other;
        }
        match (self.precedence(expr), expr.head()) {
            (precedence, _) if precedence < least => Ending::Bracket,
            _ if self.radical(expr).is_some() || self.fences(expr).is_some() => Ending::Other,
            // `f^2(x)` reads back the same, but with a warning.
            (Precedence::Power, _) if matches!(expr.arg(0).name(), Some("f" | "g" | "h")) => {
                Ending::Other
            }
            (Precedence::Power, _) if self.superscript(expr.arg(1)).is_some() => Ending::Digit,
            (Precedence::Power, _) => match self.ending(expr.arg(1), Precedence::Factorial) {
                Ending::Letter => Ending::Other,
                Ending::Bracket if expr.arg(1).is(Head::Pi) => Ending::Other,
                ending => ending,
            },
            (_, Head::Number | Head::Float) => Ending::Digit,
            (_, Head::Pi) if self.is_unicode() => Ending::Bracket,
            // A bracket after a list takes an element.
            _ if expr.list_sources().is_none() => Ending::Other,
            // With an unknown function about, any letter may have been declared as one.
            (_, Head::Symbol) if !self.kinds.contains(Kinds::CALL) => match expr.name() {
                Some(name) if multiplies_by_default(name) => Ending::Letter,
                _ => Ending::Other,
            },
            (Precedence::Atom, head) if head.is_function() || head == Head::Call => Ending::Bracket,
            _ => Ending::Other,
        }
    }

    fn opening<'a>(&self, expr: Expr<'a>, least: Precedence) -> Opening<'a> {
        let head = expr.head();
        match (self.precedence(expr), self.radical(expr)) {
            (precedence, _) if precedence < least || leads_with_negative_number(expr) => {
                Opening::Bracket
            }
            (_, Some(sign)) => Opening::Name(sign),
            (Precedence::Power, _) => self.opening(expr.arg(0), Precedence::Factorial),
            (Precedence::Factorial, _) => self.opening(expr.arg(0), Precedence::Atom),
            _ if head == Head::Abs && self.is_unicode() => Opening::Other,
            _ if head.is_function() || head.is_constant() => Opening::Name(head.name()),
            _ => expr.name().map_or(Opening::Other, Opening::Name),
        }
    }
}
