//! A tree as text that reads back as the same tree, up to the nesting of associative operators.

use std::fmt::{Display, Write};

use simplify_expr::{Expr, Head, Kinds, Leaf, with_stack};

use super::layout::{Layout, signed_integer};
use super::precedence::Precedence;
use super::spacing::Ending;
use crate::characters::{to_subscript, to_superscript};
use crate::{Notation, Style};

pub(super) fn print(expr: Expr<'_>, style: Style) -> String {
    // The size counts a shared subtree each time, so it is only trusted this far.
    const MOST_RESERVED: usize = 1 << 24;
    let text =
        String::with_capacity((expr.size() as usize).saturating_mul(4).clamp(32, MOST_RESERVED));
    let mut printer = Printer { text, style, kinds: expr.kinds() };
    printer.operand(expr, Precedence::Let);
    printer.text
}

pub(super) struct Printer {
    text: String,
    pub style: Style,
    /// Those of the whole tree.
    pub kinds: Kinds,
}

impl Layout for Printer {
    fn text(&mut self) -> &mut String {
        &mut self.text
    }

    fn precedence(&self, expr: Expr<'_>) -> Precedence {
        if self.radical(expr).is_some() { Precedence::Power } else { Precedence::of(expr) }
    }

    fn minus(&self) -> char {
        if self.is_unicode() { '−' } else { '-' }
    }

    fn magnitude(&mut self, expr: Expr<'_>) {
        match expr.leaf() {
            Leaf::Number(value) => match value.to_i64() {
                Some(digit @ 0..=9) => self.text.push(char::from(b'0' + digit as u8)),
                Some(small) if self.style.digit_separator.is_none() => {
                    self.put(itoa::Buffer::new().format(small.unsigned_abs()));
                }
                _ if value.is_negative() => self.number(-value),
                _ => self.number(value),
            },
            Leaf::Float(value) => self.number(value.abs()),
            Leaf::Name(name) if expr.is(Head::Symbol) && self.is_unicode() => {
                self.subscripted(name)
            }
            Leaf::Name(name) if !expr.is(Head::Call) => self.put(name),
            Leaf::Variable { index, .. } => self.display(format_args!("${index}")),
            Leaf::Draw(id) => self.display(format_args!("random#{id}")),
            Leaf::None | Leaf::Name(_) => with_stack(|| self.operation(expr)),
        }
    }
}

impl Printer {
    pub fn is_unicode(&self) -> bool {
        self.style.notation == Notation::Unicode
    }

    /// The sign of a root, if it is printed with one.
    pub fn radical(&self, expr: Expr<'_>) -> Option<&'static str> {
        match self.is_unicode().then(|| (expr.head(), expr.args()))? {
            (Head::Sqrt, [_]) => Some("√"),
            (Head::Cbrt, [_]) => Some("∛"),
            _ => None,
        }
    }

    /// The brackets of a function, if it is printed as a pair. Bars are not nested.
    pub fn fences(&self, expr: Expr<'_>) -> Option<[&'static str; 2]> {
        match self.is_unicode().then(|| (expr.head(), expr.args()))? {
            (Head::Abs, [inside]) if !inside.has(Kinds::ABS) => Some(["|", "|"]),
            (Head::Floor, [_]) => Some(["⌊", "⌋"]),
            (Head::Ceil, [_]) => Some(["⌈", "⌉"]),
            _ => None,
        }
    }

    /// The exponent, if it is printed raised.
    pub fn superscript(&self, exponent: Expr<'_>) -> Option<i64> {
        (self.is_unicode() || self.style.has_superscripts).then(|| signed_integer(exponent))?
    }

    fn display(&mut self, value: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{value}");
    }

    fn number(&mut self, value: impl Display) {
        match self.style.digit_separator {
            Some(separator) => self.grouped(&value.to_string(), separator.encode_utf8(&mut [0; 4])),
            None => self.display(value),
        }
    }

    /// `x_12` as `x₁₂`.
    fn subscripted(&mut self, name: &str) {
        match name.split_once('_') {
            Some((base, digits))
                if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                self.put(base);
                self.text.extend(digits.chars().filter_map(to_subscript));
            }
            _ => self.put(name),
        }
    }

    fn spelling(&self, head: Head) -> &'static str {
        match head {
            _ if !self.is_unicode() => head.call_name(),
            Head::In => "∈",
            Head::Pi => "π",
            Head::Inf => "∞",
            Head::LessEq => "≤",
            Head::GreaterEq => "≥",
            Head::NotEqual => "≠",
            Head::Convert => "→",
            _ => head.call_name(),
        }
    }

    fn operation(&mut self, expr: Expr<'_>) {
        let (head, args) = (expr.head(), expr.args());
        let infix = || [" ", self.spelling(head), " "].concat();
        match Precedence::of_magnitude(expr) {
            Precedence::Let => {
                self.operand(args[0], Precedence::Where);
                self.put(" with ");
                self.joined(&args[1..], ", ", Precedence::Definition);
            }
            Precedence::Definition => self.joined(args, " := ", Precedence::Where),
            Precedence::Where => self.scoped(args, [" where ", " and "]),
            Precedence::Conversion => self.joined(args, &infix(), Precedence::Or),
            Precedence::Or => self.alternatives(expr, &infix()),
            Precedence::And => self.joined(args, " and ", Precedence::And),
            Precedence::Not => {
                self.put("not ");
                self.operand(args[0], Precedence::Not);
            }
            Precedence::Comparison => {
                self.operand(args[0], Precedence::EitherSign);
                [" ", self.spelling(head), " "].into_iter().for_each(|part| self.put(part));
                self.operand(args[1], Precedence::EitherSign);
            }
            Precedence::EitherSign => self.either_sign(head.name(), args),
            Precedence::Percent => {
                self.operand(args[0], Precedence::Power);
                self.put("%");
            }
            Precedence::Sum => self.sum(args),
            Precedence::Negative => self.operand(args[0], Precedence::Product),
            Precedence::Product => self.product(expr),
            Precedence::Power => {
                self.operand(args[0], Precedence::Factorial);
                if let Some(exponent) = self.superscript(args[1]) {
                    let mut digits = itoa::Buffer::new();
                    self.text.extend(digits.format(exponent).chars().filter_map(to_superscript));
                } else {
                    self.text.push('^');
                    self.operand(args[1], Precedence::Factorial);
                }
            }
            Precedence::Factorial => {
                self.operand(args[0], Precedence::Atom);
                self.put("!");
            }
            Precedence::Atom => self.atom(expr),
        }
    }

    fn atom(&mut self, expr: Expr<'_>) {
        let (head, args) = (expr.head(), expr.args());
        if let Some([opener, closer]) = self.fences(expr) {
            return self.enclosed(opener, args, closer);
        }
        if let Some(sign) = self.radical(expr) {
            self.put(sign);
            let is_bare =
                matches!(args[0].head(), Head::Number | Head::Symbol | Head::Pi | Head::E);
            return if is_bare {
                self.operand(args[0], Precedence::Atom)
            } else {
                self.enclosed("(", args, ")")
            };
        }
        match head {
            Head::List => self.enclosed("{", args, "}"),
            Head::Pair => self.enclosed("(", args, ")"),
            Head::SuchThat => self.fill("{#0 : #1}", args),
            Head::Words => {
                self.put(args.first().and_then(|words| words.name()).unwrap_or_default())
            }
            Head::Matrix | Head::Row => self.enclosed("[", args, "]"),
            // Beside the symbol `gamma`, `gamma(x)` is a product. No factor holds a splice.
            Head::Library(function) if self.style.has_name_clash && args.len() == 1 => {
                self.put(function.name);
                self.enclosed("(args(", args, "))");
            }
            Head::Call if self.style.has_call_clash && args.len() == 1 => {
                self.put(expr.name().unwrap_or_default());
                self.enclosed("(args(", args, "))");
            }
            Head::Element | Head::Entry if !args.is_empty() => {
                self.operand(args[0], Precedence::Atom);
                self.enclosed("(", &args[1..], ")");
            }
            _ => {
                self.put(expr.name().unwrap_or(self.spelling(head)));
                if !(head.is_constant() && args.is_empty()) {
                    self.enclosed("(", args, ")");
                }
            }
        }
    }

    /// A product or a quotient, without the sign of a leading number.
    fn product(&mut self, expr: Expr<'_>) {
        let (first, others) = (expr.arg(0), &expr.args()[1..]);
        if expr.is(Head::Product) && first.small_integer() == Some(-1) {
            return self.joined(others, "*", Precedence::Power);
        }
        self.leading(first);
        if expr.is(Head::Div) {
            self.put("/");
            self.operand(others[0], Precedence::Power);
        } else {
            self.later_factors(self.first_ending(first), others);
        }
    }

    /// Prints each factor after one that ended in `ending`, and tells how the last one ends.
    fn later_factors(&mut self, mut ending: Ending, factors: &[Expr<'_>]) -> Ending {
        for &factor in factors {
            if factor.is(Head::Mul) && factor.args().len() > 1 {
                ending = with_stack(|| self.later_factors(ending, factor.args()));
                continue;
            }
            if self.style.notation == Notation::Plain && self.style.times.is_none() {
                self.text.push('*');
                self.operand(factor, Precedence::Power);
                continue;
            }
            self.put(self.times(ending, factor));
            self.operand(factor, Precedence::Power);
            ending = self.ending(factor, Precedence::Power);
        }
        ending
    }
}
