//! A tree as text that reads back as the same tree, up to the nesting of associative operators.

use std::fmt::{Display, Write};

use simplify_expr::{Expr, Head, Kinds, Leaf, with_stack};

use crate::precedence::{Precedence, leads_with_negative_number};
use crate::read::multiplies_by_default;
use crate::{Notation, Style};

/// Prints a tree of either dialect. Only the written one reads back.
pub fn print(expr: Expr<'_>, style: impl Into<Style>) -> String {
    let notation = style.into().notation;
    // The size counts a shared subtree each time, so it is only trusted this far.
    const MOST_RESERVED: usize = 1 << 24;
    let text = String::with_capacity((expr.size() as usize).saturating_mul(3).min(MOST_RESERVED));
    let mut printer = Printer { text, notation, has_calls: expr.has(Kinds::CALL) };
    printer.operand(expr, Precedence::Let);
    printer.text
}

struct Printer {
    text: String,
    notation: Notation,
    /// With an unknown function about, any letter may have been declared as one.
    has_calls: bool,
}

impl Printer {
    fn display(&mut self, value: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{value}");
    }

    /// Prints `expr`, in brackets if it holds together less tightly than `least`.
    fn operand(&mut self, expr: Expr<'_>, least: Precedence) {
        let precedence = Precedence::of(expr);
        if precedence < least {
            self.text.push('(');
        }
        if precedence == Precedence::Negative {
            self.text.push('-');
        }
        self.magnitude(expr);
        if precedence < least {
            self.text.push(')');
        }
    }

    /// Prints `expr` without its leading minus, which the caller has printed.
    fn magnitude(&mut self, expr: Expr<'_>) {
        match expr.leaf() {
            Leaf::Number(value) => match value.to_i64() {
                Some(small) => self.text.push_str(itoa::Buffer::new().format(small.unsigned_abs())),
                None => self.display(value.abs()),
            },
            Leaf::Float(value) => self.display(value.abs()),
            Leaf::Name(name) if !expr.is(Head::Call) => self.text.push_str(name),
            Leaf::Variable { index, .. } => self.display(format_args!("${index}")),
            Leaf::Draw(id) => self.display(format_args!("random#{id}")),
            Leaf::None | Leaf::Name(_) => with_stack(|| self.operation(expr)),
        }
    }

    fn operation(&mut self, expr: Expr<'_>) {
        let (head, args) = (expr.head(), expr.args());
        match Precedence::of_magnitude(expr) {
            Precedence::Let => {
                self.operand(args[0], Precedence::Where);
                self.text.push_str(" with ");
                self.joined(&args[1..], ", ", Precedence::Definition);
            }
            Precedence::Definition => self.joined(args, " := ", Precedence::Where),
            Precedence::Where => {
                self.operand(args[0], Precedence::Where);
                self.text.push_str(" where ");
                let least = if args.len() == 2 { Precedence::Or } else { Precedence::And };
                self.joined(&args[1..], " and ", least);
            }
            Precedence::Conversion => self.infix(expr, |_| Precedence::Or),
            // `or` and `xor` bind alike, which few readers know, so a mix of them gets brackets.
            Precedence::Or => self.infix(expr, |arg| match arg.is(head) {
                true => Precedence::Or,
                false => Precedence::And,
            }),
            Precedence::And => self.infix(expr, |_| Precedence::And),
            Precedence::Not => {
                self.text.push_str("not ");
                self.operand(args[0], Precedence::Not);
            }
            Precedence::Comparison => self.infix(expr, |_| Precedence::Sum),
            Precedence::Sum => {
                self.operand(args[0], Precedence::Sum);
                self.later_terms(&args[1..]);
            }
            Precedence::Negative => self.operand(args[0], Precedence::Product),
            Precedence::Product => self.product(expr),
            Precedence::Power => self.joined(args, "^", Precedence::Factorial),
            Precedence::Factorial => {
                self.operand(args[0], Precedence::Atom);
                self.text.push('!');
            }
            Precedence::Atom if head == Head::List => self.items('{', args, '}'),
            Precedence::Atom if matches!(head, Head::Matrix | Head::Row) => {
                self.items('[', args, ']')
            }
            Precedence::Atom if head == Head::Element && !args.is_empty() => {
                self.operand(args[0], Precedence::Atom);
                self.items('(', &args[1..], ')');
            }
            Precedence::Atom => {
                self.text.push_str(expr.name().unwrap_or(head.name()));
                if !(head.is_constant() && args.is_empty()) {
                    self.items('(', args, ')');
                }
            }
        }
    }

    fn joined(&mut self, operands: &[Expr<'_>], separator: &str, least: Precedence) {
        for (index, operand) in operands.iter().enumerate() {
            if index > 0 {
                self.text.push_str(separator);
            }
            self.operand(*operand, least);
        }
    }

    fn infix(&mut self, expr: Expr<'_>, least: impl Fn(Expr<'_>) -> Precedence) {
        for (index, operand) in expr.args().iter().enumerate() {
            if index > 0 {
                self.text.extend([" ", expr.head().name(), " "]);
            }
            self.operand(*operand, least(*operand));
        }
    }

    fn items(&mut self, opener: char, items: &[Expr<'_>], closer: char) {
        self.text.push(opener);
        self.joined(items, ", ", Precedence::Where);
        self.text.push(closer);
    }

    fn later_terms(&mut self, terms: &[Expr<'_>]) {
        for &term in terms {
            match Precedence::of(term) {
                Precedence::Sum => with_stack(|| self.later_terms(term.args())),
                Precedence::Negative => {
                    self.text.push_str(" - ");
                    self.magnitude(term);
                }
                _ => {
                    self.text.push_str(" + ");
                    self.operand(term, Precedence::Product);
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
        match Precedence::of_magnitude(first) {
            precedence if precedence >= Precedence::Product => self.magnitude(first),
            _ => self.operand(first, Precedence::Product),
        }
        if expr.is(Head::Div) {
            self.text.push('/');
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
            if self.notation == Notation::Plain || !ending.joins(factor) {
                self.text.push('*');
            }
            self.operand(factor, Precedence::Power);
            ending = self.ending(factor, Precedence::Power);
        }
        ending
    }

    fn first_ending(&self, first: Expr<'_>) -> Ending {
        match first.leaf() {
            Leaf::Number(value) if value.is_integer() => Ending::Digit,
            Leaf::Float(_) => Ending::Digit,
            // `1/2x` reads back the same, but with a warning.
            _ if Precedence::of_magnitude(first) == Precedence::Product => Ending::Other,
            _ => self.ending(first, Precedence::Product),
        }
    }

    /// How `expr` ends when it is printed as an operand that must hold as tightly as `least`.
    fn ending(&self, expr: Expr<'_>, least: Precedence) -> Ending {
        if self.notation == Notation::Plain {
            return Ending::Other;
        }
        match (Precedence::of(expr), expr.head()) {
            (precedence, _) if precedence < least => Ending::Bracket,
            // `f^2(x)` reads back the same, but with a warning.
            (Precedence::Power, _) if matches!(expr.arg(0).name(), Some("f" | "g" | "h")) => {
                Ending::Other
            }
            (Precedence::Power, _) => match self.ending(expr.arg(1), Precedence::Factorial) {
                Ending::Letter => Ending::Other,
                ending => ending,
            },
            (_, Head::Number | Head::Float) => Ending::Digit,
            // A bracket after a list takes an element.
            _ if expr.list_sources().is_none() => Ending::Other,
            (_, Head::Symbol) if !self.has_calls => match expr.name() {
                Some(name) if multiplies_by_default(name) => Ending::Letter,
                _ => Ending::Other,
            },
            (Precedence::Atom, head) if head.is_function() || head == Head::Call => Ending::Bracket,
            _ => Ending::Other,
        }
    }
}

/// How a printed factor ends, which decides whether the next can follow without `*`.
#[derive(Clone, Copy)]
enum Ending {
    Digit,
    /// A closing round bracket.
    Bracket,
    /// A symbol that a bracket after it does not turn into a call.
    Letter,
    Other,
}

impl Ending {
    fn joins(self, next: Expr<'_>) -> bool {
        match (self, Opening::of(next, Precedence::Power)) {
            (Ending::Other, _) | (_, Opening::Other) => false,
            (_, Opening::Bracket) | (Ending::Bracket, Opening::Name(_)) => true,
            // `2e3` would be one number.
            (Ending::Digit, Opening::Name(name)) => {
                !matches!(name.as_bytes(), [b'e' | b'E', b'0'..=b'9', ..])
            }
            (Ending::Letter, Opening::Name(_)) => false,
        }
    }
}

/// How a printed factor begins.
enum Opening<'a> {
    Bracket,
    Name(&'a str),
    Other,
}

impl<'a> Opening<'a> {
    fn of(expr: Expr<'a>, least: Precedence) -> Self {
        let head = expr.head();
        match Precedence::of_magnitude(expr) {
            precedence if precedence < least || leads_with_negative_number(expr) => Self::Bracket,
            Precedence::Power => Self::of(expr.arg(0), Precedence::Factorial),
            Precedence::Factorial => Self::of(expr.arg(0), Precedence::Atom),
            _ if head.is_function() || head.is_constant() => Self::Name(head.name()),
            _ => expr.name().map_or(Self::Other, Self::Name),
        }
    }
}
