//! LaTeX's math mode: the cursor over its tokens, and its operators, from the loosest.

mod answers;
mod arrange;
mod atoms;
mod binders;
mod commands;
mod dialects;
mod fences;
mod functions;
mod lexer;
mod prose;
mod sets;

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashSet;
use simplify_expr::{Head, Kinds, with_stack};

use self::commands::{Fence, Kind};
use self::lexer::Token;
use super::answer::quantities;
use super::builder::{Builder, Node};
use super::hints;
use super::parser::Step;
use crate::ReadError;
use crate::spans::Place;

/// Reads a stretch of the builder's text as one expression.
pub(super) fn read<'a>(tree: &mut Builder<'_, 'a>, stretch: Range<usize>) -> Step<Node<'a>> {
    let (text, is_answer) = (tree.typed.text(), tree.typed.is_answer);
    if let Some(place) = lost_backslash(text) {
        let help = "in JSON, and in most programs, write each backslash twice";
        return Err(tree.advice(
            place,
            "a control character stands in the place of a backslash",
            help,
        ));
    }
    let tokens = lexer::tokens(text, stretch, is_answer.then_some(tree.names));
    let mut parser = Parser {
        tree,
        tokens: &tokens,
        at: 0,
        is_answer,
        is_bracketed: false,
        expects_set: false,
        open_integrals: 0,
        symbols: OnceCell::new(),
    };
    let whole = if is_answer { parser.answer()? } else { parser.expression()? };
    match parser.kind() {
        Kind::End => Ok(whole),
        _ => Err(parser.misplaced()),
    }
}

/// Where the escapes of a string have made a control character of the start of `\frac` or `\times`.
fn lost_backslash(text: &str) -> Option<Place> {
    text.bytes().enumerate().filter(|(_, byte)| (7..=13).contains(byte)).find_map(|(at, byte)| {
        let letters = text[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = format!(
            "{}{}",
            char::from(b"abtnvfr"[usize::from(byte) - 7]),
            &text[at + 1..][..letters]
        );
        let is_command = || {
            commands::command(&name) != Kind::Unreadable
                || name == "right"
                || name.starts_with("text")
        };
        let is_lost = if matches!(byte, b'\t' | b'\n' | b'\r') {
            letters > 1 && is_command()
        } else {
            letters > 0
        };
        is_lost.then(|| Place::of(at..at + 1 + letters))
    })
}

struct Parser<'p, 't, 'a> {
    tree: &'p mut Builder<'t, 'a>,
    tokens: &'p [Token],
    at: usize,
    is_answer: bool,
    /// Whether the innermost fence is one in which commas part items.
    is_bracketed: bool,
    /// Whether the next operand is one of an operation on sets.
    expects_set: bool,
    /// How many integrals wait for their differential.
    open_integrals: usize,
    /// The letters that somewhere stand without a bracket after them.
    symbols: OnceCell<FxHashSet<char>>,
}

impl<'p, 'a> Parser<'p, '_, 'a> {
    /// Past the last token, the end.
    fn token(&self, index: usize) -> &'p Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn kind(&self) -> &'p Kind {
        self.ahead(0)
    }

    fn ahead(&self, by: usize) -> &'p Kind {
        &self.token(self.at + by).kind
    }

    fn place(&self) -> Place {
        self.token(self.at).place
    }

    /// From `start` to the last token that was taken.
    fn since(&self, start: Place) -> Place {
        start.to(self.token(self.at.saturating_sub(1)).place)
    }

    fn advance(&mut self) -> Place {
        self.at += 1;
        self.token(self.at - 1).place
    }

    fn take(&mut self, kind: &Kind) -> Option<Place> {
        (self.kind() == kind).then(|| self.advance())
    }

    fn mark(&mut self, mark: char) -> Option<Place> {
        self.take(&Kind::Mark(mark))
    }

    fn expect(&mut self, kind: &Kind) -> Step<Place> {
        self.take(kind).ok_or_else(|| self.misplaced())
    }

    /// Every cycle of the grammar passes through here.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let depth = self.tree.depth;
        self.tree.deepen(self.place())?;
        let result = with_stack(|| rule(self));
        self.tree.depth = depth;
        result
    }

    fn misplaced(&self) -> Box<ReadError> {
        let place = self.place();
        match self.kind() {
            Kind::End => self.tree.error(place, "the expression ends too soon"),
            Kind::Unreadable => self.tree.error(place, "`{}` is not read"),
            Kind::Mark(',') => hints::decimal_comma(self.tree.typed.text(), place.span())
                .map_or_else(|| self.tree.error(place, "unexpected `{}`"), Box::new),
            _ => self.tree.error(place, "unexpected `{}`"),
        }
    }

    /// `value \text{where} condition`, and `quantity \to unit`.
    fn expression(&mut self) -> Step<Node<'a>> {
        let (depth, mut value) = (self.tree.depth, self.disjunction()?);
        loop {
            if (self.kind(), self.ahead(1)) == (&Kind::Mark(','), &Kind::Keyword(Head::Where)) {
                self.advance();
            }
            let &Kind::Keyword(head @ (Head::Where | Head::Convert)) = self.kind() else { break };
            let keyword = self.advance();
            self.tree.deepen(keyword)?;
            let right = self.disjunction()?;
            value = self.tree.binary(head, value, right);
        }
        self.tree.depth = depth;
        Ok(value)
    }

    fn disjunction(&mut self) -> Step<Node<'a>> {
        let (depth, mut value) = (self.tree.depth, self.conjunction()?);
        while let &Kind::Keyword(head @ (Head::Or | Head::Xor)) = self.kind() {
            self.tree.deepen(self.place())?;
            let mut others = Vec::new();
            while self.take(&Kind::Keyword(head)).is_some() {
                others.push(self.conjunction()?);
            }
            value = self.tree.infix(head, value, others);
        }
        self.tree.depth = depth;
        Ok(value)
    }

    fn conjunction(&mut self) -> Step<Node<'a>> {
        let (first, mut others) = (self.negation()?, Vec::new());
        while self.take(&Kind::Keyword(Head::And)).is_some() {
            others.push(self.negation()?);
        }
        Ok(self.tree.infix(Head::And, first, others))
    }

    fn negation(&mut self) -> Step<Node<'a>> {
        let Some(keyword) = self.take(&Kind::Keyword(Head::Not)) else { return self.comparison() };
        let operand = self.nested(Self::negation)?;
        Ok(self.tree.node(Head::Not, &[operand], self.since(keyword)))
    }

    fn comparison(&mut self) -> Step<Node<'a>> {
        let (mut left, mut links) = (self.side()?, Vec::new());
        if let &Kind::Member(is_member) = self.kind() {
            return self.membership(left, is_member);
        }
        while let Some(head) = self.take_comparison() {
            let right = self.side()?;
            links.push(self.tree.binary(head, left, right));
            left = right;
        }
        Ok(if links.is_empty() { left } else { self.tree.infix(Head::And, links.remove(0), links) })
    }

    /// In an answer, a chain may go on in the next row.
    fn take_comparison(&mut self) -> Option<Head> {
        let skipped = usize::from(self.is_answer && *self.kind() == Kind::NewRow);
        let &Kind::Comparison(head) = self.ahead(skipped) else { return None };
        self.at += skipped + 1;
        Some(head)
    }

    fn sum(&mut self) -> Step<Node<'a>> {
        let (depth, mut first, mut others) = (self.tree.depth, self.term()?, Vec::new());
        while let sign @ (Kind::Mark('+' | '-') | Kind::EitherSign(_)) = self.kind() {
            let start = self.advance();
            let may_be_difference = self.is_answer && *sign == Kind::Mark('-') && others.is_empty();
            self.expects_set = may_be_difference && first.expr.has(Kinds::COLLECTION);
            let term = self.term()?;
            match *sign {
                Kind::EitherSign(head) => {
                    self.tree.deepen(start)?;
                    let left = self.tree.infix(Head::Add, first, std::mem::take(&mut others));
                    first = self.tree.binary(head, left, term);
                }
                _ if may_be_difference && super::sets::is_difference(first.expr, term.expr) => {
                    self.tree.deepen(start)?;
                    first = self.tree.collection(
                        Head::Without,
                        &[first, term],
                        self.since(first.place),
                    );
                }
                Kind::Mark('-') => {
                    others.push(self.tree.node(Head::Neg, &[term], self.since(start)))
                }
                _ => others.push(term),
            }
        }
        self.tree.depth = depth;
        let sum = self.tree.infix(Head::Add, first, others);
        let quantity =
            self.is_answer.then(|| quantities::with_unit_outside(sum.expr, self.tree.arena));
        Ok(Node { expr: quantity.flatten().unwrap_or(sum.expr), ..sum })
    }

    /// `-7 \bmod 3` and `-5^\circ C` have the sign on the number, and any other term on the whole.
    fn term(&mut self) -> Step<Node<'a>> {
        let is_number = |token: &&Token| matches!(token.kind, Kind::Digit(_) | Kind::Mark('.'));
        let after = self.tokens.iter().skip(self.at + 1).find(|token| !is_number(token));
        match after.map(|token| &token.kind) {
            Some(Kind::Modulo) => self.product(),
            Some(Kind::Unit(name)) if matches!(&**name, "_degC" | "_degF") => self.product(),
            _ => self.signed(Self::product),
        }
    }

    fn factor(&mut self) -> Step<Node<'a>> {
        self.signed(Self::power)
    }

    fn signed(&mut self, rule: fn(&mut Self) -> Step<Node<'a>>) -> Step<Node<'a>> {
        let sign @ (Kind::Mark('+' | '-') | Kind::EitherSign(_)) = self.kind() else {
            return rule(self);
        };
        let start = self.advance();
        let operand = self.nested(|parser| parser.signed(rule))?;
        Ok(match *sign {
            Kind::EitherSign(head) => self.tree.binary(head, self.tree.int(0, start), operand),
            Kind::Mark('-') => self.tree.node(Head::Neg, &[operand], self.since(start)),
            _ => operand.at(self.since(start)),
        })
    }

    fn product(&mut self) -> Step<Node<'a>> {
        let (depth, mut first, mut others) = (self.tree.depth, self.factor()?, Vec::new());
        loop {
            match self.kind() {
                Kind::Mark('*') => {
                    self.advance();
                    others.push(self.factor()?);
                }
                kind @ (Kind::Mark('/') | Kind::Modulo) => {
                    let sign = self.advance();
                    self.tree.deepen(sign)?;
                    let left = self.tree.infix(Head::Mul, first, std::mem::take(&mut others));
                    let right = self.divisor(left)?;
                    let head = if *kind == Kind::Modulo { Head::Rem } else { Head::Div };
                    first = self.tree.binary(head, left, right);
                    if self.starts_factor() {
                        let message = "`{} c` is read as `({})*c`, with `c` outside the divisor";
                        self.tree.warn(first.place, message);
                    }
                }
                Kind::Mark('%') => {
                    let last = others.last_mut().unwrap_or(&mut first);
                    *last = self.percent(*last)?;
                }
                Kind::Digit(_) if self.is_after_measure() => {
                    let larger = self.tree.infix(Head::Mul, first, std::mem::take(&mut others));
                    first = self.with_smaller_part(larger)?;
                }
                _ if self.starts_factor() => others.push(self.juxtaposed()?),
                _ => break,
            }
        }
        self.tree.depth = depth;
        Ok(self.tree.infix(Head::Mul, first, others))
    }

    /// In an answer, `100/3\%` is a number of percent, and `6 m/2 s` has a unit on each side.
    fn divisor(&mut self, dividend: Node<'a>) -> Step<Node<'a>> {
        let divisor = self.factor()?;
        match self.kind() {
            Kind::Mark('%') if !(self.is_answer && dividend.expr.is_integer()) => {
                self.percent(divisor)
            }
            Kind::Suffix(_) if self.is_answer && dividend.expr.has(Kinds::UNIT) => {
                let unit = self.power()?;
                Ok(self.tree.binary(Head::Mul, divisor, unit))
            }
            _ => Ok(divisor),
        }
    }

    /// `\%` after an amount, one level deeper. Before a number it would be a remainder, and without
    /// its backslash it starts a comment.
    fn percent(&mut self, amount: Node<'a>) -> Step<Node<'a>> {
        let is_comment =
            !self.is_answer && self.tree.text(self.place()) == "%" && *self.ahead(1) != Kind::End;
        if is_comment || matches!(self.ahead(1), Kind::Digit(_)) {
            return Err(self.misplaced());
        }
        let sign = self.advance();
        self.tree.deepen(sign)?;
        Ok(self.tree.node(Head::Percent, &[amount], amount.place.to(sign)))
    }

    fn starts_factor(&self) -> bool {
        use Kind::*;
        self.starts_value()
            || matches!(self.kind(), Open(_) | Function(_) | Operator(_) | Big(_) | Suffix(_))
    }

    /// Whether a factor comes next that is neither a function nor in fences.
    fn starts_value(&self) -> bool {
        use Kind::*;
        matches!(self.kind(), Digit(_) | Letter(_) | Word(_) | Label(_) | Unit(_) | Constant(_))
            && !self.is_at_differential()
            || matches!(self.kind(), Fraction | Binomial | Radical | Overline)
    }

    fn power(&mut self) -> Step<Node<'a>> {
        let base = self.atom()?;
        self.scripts(base)
    }

    /// Exponents and factorials, from the left.
    fn scripts(&mut self, mut value: Node<'a>) -> Step<Node<'a>> {
        let (depth, mut last) = (self.tree.depth, ' ');
        while let &Kind::Mark(mark @ ('^' | '!')) = self.kind() {
            let sign = self.advance();
            self.tree.deepen(sign)?;
            match (std::mem::replace(&mut last, mark), mark) {
                ('^', '^') => {
                    return Err(self.tree.advice(sign, "a double superscript", "add braces"));
                }
                ('!', '!') => {
                    self.tree.warn(sign, "`n!!` is read as `(n!)!`, not as a double factorial")
                }
                _ => {}
            }
            value = if mark == '!' {
                self.tree.node(Head::Factorial, &[value], self.since(value.place))
            } else if self.take_transposition(value.expr.has(Kinds::MATRIX)) {
                self.tree.node(Head::Transpose, &[value], self.since(value.place))
            } else {
                let exponent = self.exponent_by(Self::long_argument)?;
                self.warn_of_rising_factorial(self.since(value.place));
                self.tree.binary(Head::Pow, value, exponent)
            };
        }
        self.tree.depth = depth;
        Ok(value)
    }

    fn take_transposition(&mut self, is_matrix: bool) -> bool {
        let is_sign =
            |kind: &Kind| *kind == Kind::Transposed || (is_matrix && *kind == Kind::Letter('T'));
        let length = match self.kind() {
            Kind::Open(Fence::Group)
                if is_sign(self.ahead(1)) && *self.ahead(2) == Kind::Close(Fence::Group) =>
            {
                3
            }
            kind => usize::from(is_sign(kind)),
        };
        self.at += length;
        length > 0
    }

    /// TeX raises one token. After a minus, which alone means nothing, one more is taken.
    fn exponent(&mut self) -> Step<Node<'a>> {
        self.exponent_by(Self::argument)
    }

    fn exponent_by(&mut self, argument: fn(&mut Self) -> Step<Node<'a>>) -> Step<Node<'a>> {
        let (minus, first) = (self.mark('-'), self.token(self.at));
        let value = argument(self)?;
        if matches!((&first.kind, self.kind()), (Kind::Digit(_), Kind::Digit(_)))
            && first.place.end == self.place().start
        {
            let message = "only the first digit of `{}` is read as the exponent; braces take more";
            self.tree.warn(first.place.to(self.place()), message);
        }
        Ok(minus.map_or(value, |minus| self.tree.node(Head::Neg, &[value], self.since(minus))))
    }
}
