//! Reads ordinary arithmetic straight from its bytes: numbers, letters, built-in functions, round
//! brackets and `+ - * / ^`.
//!
//! It gives up on anything else, and on whatever is wrong or deserves a warning. The parser then
//! reads the text, and alone decides what the notation is: where both read one, the tree is the same.

use simplify_expr::{Arena, Expr, Exprs, Head};

use super::literal;

/// So shallow a recursion needs no check of the stack.
const MOST_DEPTH: usize = 48;

/// The tree of a text, if it is ordinary.
pub(super) fn read<'a>(text: &str, arena: &Arena<'a>) -> Option<Expr<'a>> {
    let mut reader = Reader { text, at: 0, next: 0, arena };
    reader.move_to(0);
    let whole = reader.sum(arena.limits().nesting.min(MOST_DEPTH))?;
    (reader.at == text.len()).then_some(whole)
}

/// Each rule takes the levels of nesting that are left, counted as the parser counts them.
struct Reader<'t, 'a> {
    text: &'t str,
    /// The start of the next token.
    at: usize,
    /// The byte there, or 0 at the end.
    next: u8,
    arena: &'t Arena<'a>,
}

impl<'a> Reader<'_, 'a> {
    #[inline]
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    #[inline]
    fn move_to(&mut self, mut at: usize) {
        while self.byte(at) == b' ' {
            at += 1;
        }
        (self.at, self.next) = (at, self.byte(at));
    }

    #[inline]
    fn take(&mut self, sign: u8) -> bool {
        let is_next = self.next == sign;
        if is_next {
            self.move_to(self.at + 1);
        }
        is_next
    }

    #[inline]
    fn end_of(&self, mut at: usize, is_inside: fn(&u8) -> bool) -> usize {
        while is_inside(&self.byte(at)) {
            at += 1;
        }
        at
    }

    fn negated(&self, operand: Option<Expr<'a>>) -> Option<Expr<'a>> {
        Some(self.arena.node(Head::Neg, &[operand?]))
    }

    #[inline]
    fn sum(&mut self, room: usize) -> Option<Expr<'a>> {
        let first = self.term(room)?;
        if matches!(self.next, b'+' | b'-') { self.rest_of_sum(first, room) } else { Some(first) }
    }

    #[inline(never)]
    fn rest_of_sum(&mut self, first: Expr<'a>, room: usize) -> Option<Expr<'a>> {
        let mut terms = Exprs::new();
        terms.push(first);
        while let sign @ (b'+' | b'-') = self.next {
            self.move_to(self.at + 1);
            let term = self.term(room);
            terms.push(if sign == b'-' { self.negated(term) } else { term }?);
        }
        Some(self.arena.node(Head::Add, &terms))
    }

    /// A minus at the start of a term covers the whole product.
    fn term(&mut self, room: usize) -> Option<Expr<'a>> {
        if self.take(b'-') {
            let size = self.term(room.checked_sub(1)?);
            return self.negated(size);
        }
        let first = self.power(room)?;
        let goes_on = matches!(self.next, b'*' | b'/') || self.follows_coefficient(first);
        if goes_on { self.rest_of_product(first, room) } else { Some(first) }
    }

    /// Whether a factor follows a number with no sign between them, as in `2x` and `3(x + 1)`.
    fn follows_coefficient(&self, first: Expr<'a>) -> bool {
        first.is(Head::Number) && (self.next == b'(' || self.next.is_ascii_alphabetic())
    }

    #[inline(never)]
    fn rest_of_product(&mut self, first: Expr<'a>, mut room: usize) -> Option<Expr<'a>> {
        let mut factors = Exprs::new();
        factors.push(first);
        if self.follows_coefficient(first) {
            factors.push(self.power(room)?);
        }
        while let sign @ (b'*' | b'/') = self.next {
            self.move_to(self.at + 1);
            let factor = if sign == b'/' {
                room = room.checked_sub(1)?;
                let dividend = self.arena.sorted(Head::Mul, &factors);
                factors.clear();
                self.arena.node(Head::Div, &[dividend, self.factor(room)?])
            } else {
                self.factor(room)?
            };
            factors.push(factor);
        }
        Some(self.arena.sorted(Head::Mul, &factors))
    }

    /// A minus after `*`, `/` or `^` covers one power.
    fn factor(&mut self, room: usize) -> Option<Expr<'a>> {
        if self.take(b'-') {
            let size = self.factor(room.checked_sub(1)?);
            return self.negated(size);
        }
        self.power(room)
    }

    fn power(&mut self, room: usize) -> Option<Expr<'a>> {
        let base = match self.next {
            b'0'..=b'9' => self.number()?,
            b'a'..=b'z' | b'A'..=b'Z' => self.name(room)?,
            _ => {
                self.take(b'(').then_some(())?;
                let inside = self.sum(room.checked_sub(1)?)?;
                self.take(b')').then_some(inside)?
            }
        };
        if !self.take(b'^') {
            return Some(base);
        }
        let exponent = self.factor(room.checked_sub(1)?)?;
        let is_doubtful = exponent.is_one() && self.next == b'/';
        (!is_doubtful).then(|| self.arena.node(Head::Pow, &[base, exponent]))
    }

    #[inline]
    fn number(&mut self) -> Option<Expr<'a>> {
        let literal = &self.text[self.at..];
        let (value, length) = literal::leading_short(literal, self.arena).or_else(|| {
            let length = literal::length(literal);
            Some((literal::value(&literal[..length], self.arena)?, length))
        })?;
        self.move_to(self.at + length);
        Some(value)
    }

    #[inline]
    fn name(&mut self, room: usize) -> Option<Expr<'a>> {
        let (start, letters) = (self.at, self.end_of(self.at + 1, u8::is_ascii_alphabetic));
        let end = self.end_of(letters, u8::is_ascii_digit);
        let name = self.text.get(start..end)?;
        self.move_to(end);
        match name {
            "e" => Some(self.arena.constant(Head::E)),
            "i" => Some(self.arena.constant(Head::I)),
            // `3x10^8` may be meant as a product.
            "x10" if self.next == b'^' && self.follows_digit(start) => None,
            _ if letters == start + 1 => Some(self.arena.symbol(name)),
            _ if self.take(b'(') => self.call(Head::function(name)?, room.checked_sub(1)?),
            _ => Some(self.arena.constant(Head::constant(name)?)),
        }
    }

    fn follows_digit(&self, at: usize) -> bool {
        self.text[..at].trim_end().ends_with(|c: char| c.is_ascii_digit())
    }

    /// What follows the opening bracket.
    fn call(&mut self, function: Head, room: usize) -> Option<Expr<'a>> {
        let (first, is_alone) = (self.sum(room)?, self.take(b')'));
        // These read an `i` as their index, or nested lists as a matrix.
        let is_special = matches!(function, Head::RangeSum | Head::RangeProduct | Head::Sequence)
            || function.takes_matrices();
        match is_alone {
            _ if is_special => None,
            true => Some(self.arena.node(function, &[first])),
            false => self.rest_of_call(function, first, room),
        }
    }

    #[inline(never)]
    fn rest_of_call(&mut self, function: Head, first: Expr<'a>, room: usize) -> Option<Expr<'a>> {
        let mut arguments = Exprs::new();
        arguments.push(first);
        while self.take(b',') {
            arguments.push(self.sum(room)?);
        }
        // In `sqrt(2,5)` the comma may be a decimal one.
        (function.arity().most > 1 && self.take(b')'))
            .then(|| self.arena.node(function, &arguments))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use simplify_expr::{Limits, Storage};

    use super::super::{Names, parse};
    use super::*;

    /// Whether the quick reader took the text, in which case the parser must agree without a word.
    fn agrees(text: &str, nesting: usize) -> bool {
        let (storage, mut limits) = (Storage::default(), Limits::default());
        limits.nesting = nesting;
        let arena = Arena::within(limits, &storage);
        let Some(quick) = read(text, &arena) else { return false };
        let declared = Names { functions: &["x", "sin"], symbols: &["y", "ln"], lists: &["y"] };
        for names in [Names::default(), declared] {
            let parsed =
                parse(text, &arena, &names, None).unwrap_or_else(|e| panic!("{text}: {e}"));
            assert_eq!((parsed.expr, parsed.warnings.len()), (quick, 0), "{text}");
        }
        true
    }

    #[test]
    fn ordinary_texts_are_taken() {
        for text in ["7", " 3x^2 - -2(y + 0.25)/x1/4*pi ", "log(2^-x, e)*i", "diff(x10^1e3, x10)"] {
            assert!(agrees(text, 100), "{text}");
        }
    }

    const OPERANDS: &[&str] = &[
        "1",
        "2",
        "10",
        "007",
        "1.5",
        "1.",
        "2e3",
        "1e99999",
        "1_0",
        "99999999999999999999",
        "x",
        "y",
        "f",
        "e",
        "i",
        "E",
        "e1",
        "x10",
        "xe",
        "x_1",
        "pi",
        "Pi",
        "inf",
        "true",
        "ln2",
        "or",
    ];
    const JOINTS: &[&str] =
        &["+", "-", "*", "/", "^", "+", "-", "*", "/", "^", "", " ", " - ", "*-", "^-", "**", ","];
    const OPENERS: &[&str] = &[
        "(", "(", "-(", "( ", "sin(", "sin (", "log(", "log2(", "sum(", "det(", "sort(", "max(",
        "pi(", "f(", "y(", "args(", "Sin(", "2(", "diff(",
    ];

    fn texts() -> impl Strategy<Value = String> {
        select(OPERANDS).prop_map(String::from).prop_recursive(4, 10, 2, |inner| {
            prop_oneof![
                3 => (inner.clone(), select(JOINTS), inner.clone())
                    .prop_map(|(left, joint, right)| format!("{left}{joint}{right}")),
                1 => (select(OPENERS), inner).prop_map(|(open, inside)| format!("{open}{inside})")),
            ]
        })
    }

    #[test]
    fn whatever_is_taken_reads_as_the_parser_reads_it() {
        use proptest::strategy::ValueTree;
        let (mut runner, texts) = (proptest::test_runner::TestRunner::deterministic(), texts());
        let mut text = || texts.new_tree(&mut runner).unwrap().current();
        let taken = (0..200_000).filter(|round| agrees(&text(), [100, 100, 1, 2][round % 4]));
        assert!(taken.count() > 20_000);
    }
}
