//! What Desmos and SymPy write in LaTeX that nobody else does.

use simplify_expr::{Head, Kinds};

use super::Parser;
use super::commands::{Fence, Kind};
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::{Content, Glossary};
use crate::spans::Place;

/// Desmos' names for functions of two numbers, and for functions of one list.
const OF_NUMBERS: [(&str, Head); 2] = [("nCr", Head::Binomial), ("nPr", Head::Permute)];
const OF_A_LIST: [(&str, Head); 5] = [
    ("total", Head::RangeSum),
    ("length", Head::Dim),
    ("count", Head::Dim),
    ("stdev", Head::SampleStddev),
    ("stdevp", Head::Stddev),
];

impl<'a> Parser<'_, '_, 'a> {
    /// `\operatorname{name}` of these arguments, if it is one of theirs that the user has not taken.
    pub(super) fn in_dialect(
        &mut self,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Option<Node<'a>> {
        let table = match arguments {
            _ if self.tree.names.declare(name) => return None,
            [_, _] if name == "B" => return Some(self.tree.library_call("beta", arguments, place)),
            [_, _] => &OF_NUMBERS[..],
            &[list] if list.expr.has(Kinds::LIST) || self.is_defined_list(list) => &OF_A_LIST,
            _ => return None,
        };
        let (_, head) = table.iter().find(|(own, _)| *own == name)?;
        Some(self.tree.node(*head, arguments, place))
    }

    fn is_defined_list(&self, value: Node<'a>) -> bool {
        let name = value.expr.name().filter(|_| value.expr.is(Head::Symbol));
        name.is_some_and(|name| self.tree.names.content(name) == Content::List)
    }

    /// Whether the square bracket that comes next holds a list. With two items it is an interval,
    /// but in arithmetic, as the one argument of a function, before an index, or in SymPy's spacing.
    pub(super) fn is_at_square_list(&self) -> bool {
        let (opener, closer) = (self.token(self.at), self.token(self.at).closer);
        let is_closed = self.token(closer).kind == Kind::Close(Fence::Square);
        if self.is_answer || !is_closed || !(opener.has_comma || closer == self.at + 1) {
            return false;
        }
        let (mut commas, mut at) = (0, self.at + 1);
        while at < closer {
            commas += usize::from(self.token(at).kind == Kind::Mark(','));
            at = 1 + if matches!(self.token(at).kind, Kind::Open(_)) {
                self.token(at).closer.max(at)
            } else {
                at
            };
        }
        let before = |count| self.at.checked_sub(count).map(|at| &self.token(at).kind);
        let is_arithmetic = |kind: &Kind| matches!(kind, Kind::Mark('+' | '-' | '*' | '/' | '^'));
        let takes_list = |kind: &Kind| match kind {
            Kind::Function(_) => true,
            Kind::Operator(name) => OF_A_LIST.iter().any(|(own, _)| *own == &**name),
            _ => false,
        };
        let after = &self.token(closer + 1).kind;
        let is_sized = self.tree.text(opener.place).starts_with(r"\left");
        let is_operand = before(1)
            .is_some_and(|kind| is_arithmetic(kind) || matches!(kind, Kind::Digit(_)))
            || is_arithmetic(after)
            || *after == Kind::Open(Fence::Square)
            || before(1) == Some(&Kind::Open(Fence::Round)) && before(2).is_some_and(takes_list);
        let text = self.tree.text(opener.place.to(self.token(closer).place));
        commas != 1
            || is_sized && (is_operand || text.starts_with(r"\left[ ") && text.contains(r", \  "))
    }

    pub(super) fn square_list(&mut self) -> Step<Node<'a>> {
        let (start, elements) = (self.place(), self.items(Fence::Square)?);
        let list = self.tree.node(Head::List, &elements, self.since(start));
        self.with_index(list)
    }

    /// A list, or its element if `[n]` follows.
    pub(super) fn with_index(&mut self, list: Node<'a>) -> Step<Node<'a>> {
        let is_list = || list.expr.is(Head::List) || self.is_defined_list(list);
        if *self.kind() != Kind::Open(Fence::Square) || self.token(self.at).has_comma || !is_list()
        {
            return Ok(list);
        }
        let operands = [vec![list], self.items(Fence::Square)?].concat();
        Ok(self.tree.node(Head::Element, &operands, self.since(list.place)))
    }

    /// Whether the `\{` that comes next starts with a comparison and a colon. In a set, a symbol
    /// stands there.
    pub(super) fn is_at_colon_cases(&self) -> bool {
        let inside = &self.tokens[self.at + 1..self.token(self.at).closer.max(self.at + 1)];
        let is_end = |kind: &Kind| matches!(kind, Kind::SuchThat | Kind::Open(Fence::Curly));
        let Some(colon) = inside.iter().position(|token| is_end(&token.kind)) else { return false };
        !self.is_answer
            && self.tree.text(inside[colon].place) == ":"
            && inside[..colon].iter().any(|token| matches!(token.kind, Kind::Comparison(_)))
    }

    /// `\{x > 0: x, x < -1: 2, 0\}`.
    pub(super) fn colon_cases(&mut self) -> Step<Node<'a>> {
        let (opener, mut operands) = (self.advance(), Vec::new());
        loop {
            let first = self.inside(true)?;
            if self.take(&Kind::SuchThat).or_else(|| self.mark(':')).is_some() {
                operands.extend([self.inside(true)?, first]);
            } else {
                operands.push(first);
                break;
            }
            if self.mark(',').is_none() {
                break;
            }
        }
        let place = self.close(opener, Fence::Curly)?;
        Ok(self.tree.node(Head::Piecewise, &operands, place))
    }

    /// A factor with no sign before it. `\{x > 0\}` restricts the product to where that holds.
    pub(super) fn juxtaposed(&mut self) -> Step<Node<'a>> {
        let (opener, warnings) = (self.token(self.at), self.tree.warnings.len());
        let factor = self.power()?;
        let is_test = factor.expr.head().is_comparison() || factor.expr.is(Head::And);
        if opener.kind != Kind::Open(Fence::Curly) || !is_test {
            return Ok(factor);
        }
        // It is neither the group nor the list that those warn of.
        self.tree.warnings.truncate(warnings);
        let one = self.tree.int(1, factor.place);
        Ok(self.tree.node(Head::Piecewise, &[one, factor], factor.place))
    }

    /// SymPy writes some special functions as a letter that touches its `\left(`.
    pub(super) fn warn_of_special_letter(&mut self, name: &str, place: Place) {
        let function =
            match name.split_once('_').map_or((name, false), |(letter, _)| (letter, true)) {
                ("W", false) => "lambertw",
                ("θ", false) => "heaviside",
                ("J", true) => "besselj",
                ("I", true) => "besseli",
                _ => return,
            };
        let touches = self.tree.typed.text()[place.span().end..].starts_with(r"\left(");
        if touches && !self.is_answer && !self.tree.names.declare(name) && !self.is_symbol(name) {
            let message = format!("`{{}}` is read as a factor, not as `{function}`");
            self.tree.warn(place, &message);
        }
    }

    /// And the rising factorial as `{x}^{\left(n\right)}`.
    pub(super) fn warn_of_rising_factorial(&mut self, power: Place) {
        let text = self.tree.text(power);
        if text.starts_with('{') && text.ends_with(r"\right)}") && text.contains(r"}^{\left(") {
            self.tree.warn(power, "`{}` is read as a power, not as a rising factorial");
        }
    }
}
