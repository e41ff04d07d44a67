//! Signs, brackets and sums, which every notation lays out alike.

use simplify_expr::{Expr, Head, with_stack};

use super::pattern::pieces;
use super::precedence::Precedence;

pub(super) trait Layout: Sized {
    fn text(&mut self) -> &mut String;

    /// Prints `expr` without its leading minus, which the caller has printed.
    fn magnitude(&mut self, expr: Expr<'_>);

    fn precedence(&self, expr: Expr<'_>) -> Precedence;

    fn brackets(&self) -> [&'static str; 2] {
        ["(", ")"]
    }

    fn minus(&self) -> char {
        '-'
    }

    fn put(&mut self, text: &str) {
        self.text().push_str(text);
    }

    /// Prints `expr`, in brackets if it holds together less tightly than `least`.
    fn operand(&mut self, expr: Expr<'_>, least: Precedence) {
        let (precedence, minus) = (self.precedence(expr), self.minus());
        if precedence < least {
            self.put(self.brackets()[0]);
        }
        if precedence == Precedence::Negative {
            self.text().push(minus);
        }
        self.magnitude(expr);
        if precedence < least {
            self.put(self.brackets()[1]);
        }
    }

    /// The first operand of a product or quotient, whose sign the whole has taken.
    fn leading(&mut self, first: Expr<'_>) {
        match self.precedence(first) {
            own if own >= Precedence::Product => self.magnitude(first),
            Precedence::Negative if Precedence::of_magnitude(first) >= Precedence::Product => {
                self.magnitude(first);
            }
            _ => self.operand(first, Precedence::Product),
        }
    }

    fn joined(&mut self, operands: &[Expr<'_>], separator: &str, least: Precedence) {
        for (index, operand) in operands.iter().enumerate() {
            if index > 0 {
                self.put(separator);
            }
            self.operand(*operand, least);
        }
    }

    /// `a ± b`, or `±b`.
    fn either_sign(&mut self, sign: &str, operands: &[Expr<'_>]) {
        let is_leading = operands[0].is_zero();
        if !is_leading {
            self.operand(operands[0], Precedence::EitherSign);
            self.put(" ");
        }
        self.put(sign);
        self.put(if is_leading && !sign.is_ascii() { "" } else { " " });
        self.operand(operands[1], Precedence::Product);
    }

    fn enclosed(&mut self, opener: &str, items: &[Expr<'_>], closer: &str) {
        self.put(opener);
        self.joined(items, ", ", Precedence::Where);
        self.put(closer);
    }

    /// `or` and `xor` bind alike, which few readers know, so a mix of them gets brackets.
    fn alternatives(&mut self, expr: Expr<'_>, separator: &str) {
        for (index, &operand) in expr.args().iter().enumerate() {
            if index > 0 {
                self.put(separator);
            }
            self.operand(
                operand,
                if operand.is(expr.head()) { Precedence::Or } else { Precedence::And },
            );
        }
    }

    /// The operands of a [`Head::Where`].
    fn scoped(&mut self, operands: &[Expr<'_>], [keyword, and]: [&str; 2]) {
        self.operand(operands[0], Precedence::Where);
        self.put(keyword);
        let least = if operands.len() == 2 { Precedence::Or } else { Precedence::And };
        self.joined(&operands[1..], and, least);
    }

    fn sum(&mut self, terms: &[Expr<'_>]) {
        self.operand(terms[0], Precedence::Sum);
        self.later_terms(&terms[1..]);
    }

    /// Prints a pattern with the operands in its slots.
    fn fill(&mut self, pattern: &str, operands: &[Expr<'_>]) {
        for (text, slot) in pieces(pattern) {
            self.put(text);
            match slot {
                Some((least, Some(place))) => {
                    self.joined(operands.get(place..=place).unwrap_or_default(), "", least)
                }
                Some((least, None)) => self.joined(operands, ", ", least),
                None => {}
            }
        }
    }

    fn later_terms(&mut self, terms: &[Expr<'_>]) {
        for &term in terms {
            match self.precedence(term) {
                Precedence::Sum => with_stack(|| self.later_terms(term.args())),
                Precedence::Negative => {
                    self.put(if self.minus() == '-' { " - " } else { " − " });
                    self.magnitude(term);
                }
                _ => {
                    self.put(" + ");
                    self.operand(term, Precedence::Product);
                }
            }
        }
    }

    /// A number as it displays, with `separator` between the thousands of each whole part.
    fn grouped(&mut self, number: &str, separator: &str) {
        for (index, part) in number.split('/').enumerate() {
            let whole = part.find(['.', 'e']).unwrap_or(part.len());
            self.put(if index > 0 { "/" } else { "" });
            for (place, digit) in part.char_indices() {
                if (1..whole).contains(&place) && (whole - place) % 3 == 0 {
                    self.put(separator);
                }
                self.text().push(digit);
            }
        }
    }
}

/// `n` or `-n`, for a whole `n` that fits a word.
pub(super) fn signed_integer(expr: Expr<'_>) -> Option<i64> {
    match expr.operand_of(Head::Neg) {
        Some(size) => size.small_integer().filter(|size| *size > 0).map(|size| -size),
        None => expr.small_integer(),
    }
}
