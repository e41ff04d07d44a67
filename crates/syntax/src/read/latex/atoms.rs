//! LaTeX's numbers, letters, fractions and radicals.

use simplify_expr::{Head, Kinds};
use simplify_units::Unit;

use super::Parser;
use super::commands::{Fence, Kind};
use super::lexer::Token;
use crate::read::answer::numerals;
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::{Content, hints, is_symbol_name, literal};
use crate::spans::Place;

const OPEN: Kind = Kind::Open(Fence::Group);
const CLOSE: Kind = Kind::Close(Fence::Group);

impl<'a> Parser<'_, '_, 'a> {
    /// After a matrix, `(i, j)` takes an entry. Such a bracket can be nothing else.
    pub(super) fn atom(&mut self) -> Step<Node<'a>> {
        let atom = self.whole_atom()?;
        let has_places = *self.kind() == Kind::Open(Fence::Round) && self.token(self.at).has_comma;
        match has_places && atom.expr.has(Kinds::MATRIX | Kinds::SYMBOL | Kinds::CALL) {
            true => self.element(Head::Entry, atom),
            false => Ok(atom),
        }
    }

    fn whole_atom(&mut self) -> Step<Node<'a>> {
        let start = self.place();
        self.tree.check_fuel(start)?;
        match self.kind() {
            Kind::Digit(_) => self.number(),
            Kind::Mark('.') if matches!(self.ahead(1), Kind::Digit(_)) => self.number(),
            Kind::Letter(_) | Kind::Word(_) => self.name(),
            Kind::Label(name) => self.label(name),
            Kind::Suffix(suffix) => self.suffix(suffix),
            Kind::Currency(currency) => self.nested(|parser| parser.price(currency)),
            Kind::Set(_) | Kind::EmptySet => Ok(self.named_set()),
            Kind::Unit(name) => {
                Unit::doubt(name).inspect(|doubt| self.tree.warn(start, doubt));
                Ok(Node { expr: self.tree.arena.unit(name), place: self.advance() })
            }
            &Kind::Constant(head) => {
                self.advance();
                Ok(self.tree.constant(head, start))
            }
            Kind::Operator(name) => {
                self.advance();
                self.operator(name, start)
            }
            &Kind::Function(head) => self.nested(|parser| parser.function(head)),
            &Kind::Big(head) if head == Head::INTEGRAL => self.nested(Self::integral),
            &Kind::Big(head) => self.nested(|parser| parser.range(head)),
            &Kind::Open(fence) => self.nested(|parser| parser.fenced(fence)),
            Kind::Fraction if self.is_at_derivative() => self.nested(Self::derivative),
            Kind::Fraction => self.command(Head::Div, 2),
            Kind::Binomial => self.command(Head::Binomial, 2),
            Kind::Radical => self.radical(),
            Kind::Overline => {
                if self.tree.text(start) == "\\bar" {
                    self.tree.warn(start, "`{}` is read as a conjugate, not as part of a name");
                }
                self.command(Head::Conj, 1)
            }
            _ => Err(self.misplaced()),
        }
    }

    /// What a command or a script takes: a group, or one token.
    pub(super) fn argument(&mut self) -> Step<Node<'a>> {
        let place = self.place();
        let value = match *self.kind() {
            Kind::Digit(digit) => self.tree.int(i64::from(digit as u8 - b'0'), place),
            Kind::Letter(letter) => self.named(letter.encode_utf8(&mut [0; 4]), place)?,
            // No TeX reads `\sqrt(x + 1)` so, and every writer means it so.
            Kind::Open(_)
            | Kind::Word(_)
            | Kind::Unit(_)
            | Kind::Constant(_)
            | Kind::Label(_)
            | Kind::Suffix(_) => {
                return self.atom();
            }
            Kind::Fraction | Kind::Radical => return self.nested(Self::atom),
            _ => return Err(self.misplaced()),
        };
        self.advance();
        Ok(value)
    }

    /// In an answer, an exponent or a radicand without braces takes a whole number: `x^10`. Not so
    /// in `2^23^2`, as an editor writes a product of two squares.
    pub(super) fn long_argument(&mut self) -> Step<Node<'a>> {
        let start = self.place();
        let rest = &self.tree.typed.text()[start.span().start..];
        let length = match self.kind() {
            Kind::Digit(_) if self.is_answer => {
                rest.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'.').count()
            }
            _ => 0,
        };
        let digits = rest[..length].trim_end_matches('.');
        if digits.len() < 2 || rest[length..].starts_with('^') || digits.matches('.').count() > 1 {
            return self.argument();
        }
        self.take_until(start.span().start + digits.len());
        self.literal(digits, start)
    }

    /// Takes the tokens before the byte `end`.
    fn take_until(&mut self, end: usize) {
        while *self.kind() != Kind::End && self.place().span().start < end {
            self.advance();
        }
    }

    fn command(&mut self, head: Head, arguments: usize) -> Step<Node<'a>> {
        let start = self.advance();
        let operands = (0..arguments).map(|_| self.argument()).collect::<Step<Vec<_>>>()?;
        Ok(self.tree.node(head, &operands, self.since(start)))
    }

    fn radical(&mut self) -> Step<Node<'a>> {
        if *self.ahead(1) != Kind::Open(Fence::Square) {
            let (start, radicand) = (self.advance(), self.long_argument()?);
            return Ok(self.tree.node(Head::Sqrt, &[radicand], self.since(start)));
        }
        let start = self.advance();
        let (index, radicand) = (self.atom()?, self.long_argument()?);
        Ok(match index.expr.small_integer() {
            Some(3) => self.tree.node(Head::Cbrt, &[radicand], self.since(start)),
            _ => self.tree.node(Head::Root, &[radicand, index], self.since(start)),
        })
    }

    /// Digits, which a spacing command separates unless it sets off three of them.
    fn digits(&mut self, text: &mut String) {
        let first = self.at;
        while let &Kind::Digit(digit) = self.kind() {
            let token = self.token(self.at);
            let is_digit = |by| matches!(self.ahead(by), Kind::Digit(_));
            let is_group = || {
                is_digit(1)
                    && is_digit(2)
                    && (!is_digit(3)
                        || self.token(self.at + 3).place.start > self.token(self.at + 2).place.end)
            };
            let before = self.token(self.at.saturating_sub(1)).place;
            if self.at > first && before.end < token.place.start && !is_group() {
                if token.is_spaced && !text.contains('.') {
                    return self.tree.warn(
                        before.to(token.place),
                        "`{}` is read as a product, not as one number",
                    );
                }
                self.tree
                    .warn(before.to(token.place), "`{}` is read as one number, not as a product");
            }
            text.push(digit);
            self.advance();
        }
    }

    fn literal(&self, text: &str, start: Place) -> Step<Node<'a>> {
        let place = self.since(start);
        let expr = literal::value(text, self.tree.arena);
        Ok(Node { expr: expr.ok_or_else(|| self.tree.error(place, "malformed number"))?, place })
    }

    pub(super) fn number(&mut self) -> Step<Node<'a>> {
        let (start, mut text) = (self.place(), String::new());
        let setting = numerals::Setting {
            is_answer: self.is_answer,
            is_latex: true,
            is_bracketed: self.is_bracketed,
        };
        if let Some(numeral) = numerals::scan(self.tree.typed.text(), start.span().start, setting) {
            self.take_until(numeral.end);
            let (place, expr) = (
                self.since(start),
                numeral.value(self.tree.arena).filter(|_| numeral.fault.is_none()),
            );
            let expr = expr.ok_or_else(|| {
                self.tree.error(place, numeral.fault.unwrap_or("malformed number"))
            })?;
            let number = Node { expr, place };
            return if expr.is_integer() && *self.kind() == Kind::Fraction {
                self.mixed(number)
            } else {
                Ok(number)
            };
        }
        self.digits(&mut text);
        let is_whole = self.mark('.').is_none();
        if !is_whole {
            text.push('.');
            self.digits(&mut text);
        }
        let number = self.literal(&text, start)?;
        let next = self.place();
        match (self.kind(), self.ahead(1)) {
            (Kind::Mark(','), _) if self.tree.text(next).starts_with('{') => {
                Err(hints::decimal_comma(self.tree.typed.text(), next.span())
                    .map_or_else(|| self.misplaced(), Box::new))
            }
            (Kind::Fraction, _) if is_whole => self.mixed(number),
            (Kind::Letter('e' | 'E'), Kind::Digit(_)) => {
                let place = start.to(self.token(self.at + 1).place);
                self.tree.warn(place, "`{}` is read as a product, not with a power of ten");
                Ok(number)
            }
            _ => Ok(number),
        }
    }

    /// A whole number before a proper fraction of whole numbers.
    fn mixed(&mut self, whole: Node<'a>) -> Step<Node<'a>> {
        let mut at = self.at + 1;
        let mut part = || {
            let first = self.token(at);
            let (inside, last) = if first.kind == OPEN {
                (at + 1..first.closer, first.closer)
            } else {
                (at..at + 1, at)
            };
            at = last + 1;
            let digits = inside.map(|index| match self.token(index).kind {
                Kind::Digit(digit) => Some(digit),
                _ => None,
            });
            digits.collect::<Option<String>>()?.parse::<u64>().ok()
        };
        let is_proper = part().zip(part()).is_some_and(|(above, below)| above < below);
        if !is_proper || self.token(self.at).is_spaced && !self.is_answer {
            return Ok(whole);
        }
        let fraction = self.command(Head::Div, 2)?;
        let sum = self.tree.binary(Head::Add, whole, fraction);
        if !self.is_answer {
            self.tree.warn(sum.place, "`{}` is read as a mixed number, not as a product");
        }
        Ok(sum)
    }

    /// A letter or a word, with its subscript.
    pub(super) fn spelling(&mut self) -> Step<(String, Place)> {
        let start = self.place();
        let mut name = match self.kind() {
            Kind::Letter(letter) => letter.to_string(),
            Kind::Word(word) => word.to_string(),
            _ => return Err(self.misplaced()),
        };
        self.advance();
        // `\Delta x` is a change of `x`.
        if let ("Δ", &Kind::Letter(letter), false) =
            (name.as_str(), self.kind(), self.token(self.at).is_spaced)
            && !self.tree.names.declare("Δ")
        {
            name.push(letter);
            self.advance();
        }
        if self.mark('_').is_some() {
            name.push('_');
            let mut end = if *self.kind() == OPEN { self.token(self.at).closer } else { self.at };
            let is_digit = |at: usize| matches!(self.token(at).kind, Kind::Digit(_));
            while self.is_answer
                && is_digit(end)
                && is_digit(end + 1)
                && self.token(end).place.end == self.token(end + 1).place.start
            {
                end += 1;
            }
            while self.at <= end {
                match self.kind() {
                    Kind::Digit(c) | Kind::Letter(c) => name.push(*c),
                    Kind::Word(word) => name.push_str(word),
                    Kind::Function(head) => name.push_str(head.name()),
                    Kind::Mark(',') => name.push('_'),
                    &OPEN | &CLOSE => {}
                    _ => {
                        return Err(self.tree.error(
                            self.place(),
                            "only letters and digits are read in a subscript",
                        ));
                    }
                }
                self.advance();
            }
        }
        Ok((name, self.since(start)))
    }

    pub(super) fn named(&self, name: &str, place: Place) -> Step<Node<'a>> {
        match name {
            "e" => Ok(self.tree.constant(Head::E, place)),
            "i" => Ok(self.tree.constant(Head::I, place)),
            _ if is_symbol_name(name) => Ok(self.tree.symbol(name, place)),
            _ => Err(self.tree.error(place, "`{}` cannot name a symbol")),
        }
    }

    fn name(&mut self) -> Step<Node<'a>> {
        self.warn_of_missing_backslash();
        let (first, (name, place)) = (self.kind(), self.spelling()?);
        let (names, name) = (self.tree.names, name.as_str());
        let Some(opener) = self.round_bracket() else {
            if let Some(after) = self.after_exponent(self.at) {
                let is_known =
                    self.round_bracket_at(after).is_some() && self.is_letter_of_function(name);
                if is_known || self.is_braced_call(name, after) {
                    return self.raised_call(name, place);
                }
                if matches!(name, "f" | "g" | "h")
                    && self.token(after).kind == Kind::Open(Fence::Round)
                {
                    let power = place.to(self.token(after - 1).place);
                    self.tree.warn(power, "`{}` is read as a factor, not as a function");
                }
            }
            return self.with_index(self.named(name, place)?);
        };
        match names.indexed(name, || opener.has_comma) {
            Content::List => return self.element(Head::Element, self.tree.symbol(name, place)),
            Content::Matrix | Content::Array => {
                return self.element(Head::Entry, self.tree.symbol(name, place));
            }
            Content::Scalar => {}
        }
        let is_usual = matches!(first, Kind::Letter('f' | 'g' | 'h') | Kind::Word(_));
        if opener.has_comma
            || names.is_function(name)
            || self.is_letter_of_function(name)
            || (is_usual && !names.is_value(name) && !self.is_symbol(name))
            || self.is_braced_call(name, self.at)
        {
            return self.call(name, place);
        }
        if matches!(name, "Γ" | "ζ") {
            self.tree.warn(place, "`{}` is read as a factor, not as a function");
        }
        self.warn_of_special_letter(name, place);
        let factor = self.named(name, place)?;
        if factor.expr.is(Head::Symbol) {
            let argument = match *self.token(opener.closer - 1) {
                Token { kind: Kind::Letter(letter), .. }
                    if std::ptr::eq(self.token(opener.closer - 2), opener) =>
                {
                    Some(self.named(letter.encode_utf8(&mut [0; 4]), place)?.expr)
                }
                _ => None,
            };
            self.tree.note_factor(name, argument.filter(|argument| argument.is(Head::Symbol)));
        }
        Ok(factor)
    }

    fn warn_of_missing_backslash(&mut self) {
        let start = self.place().span().start;
        let (before, rest) = self.tree.typed.text().split_at(start);
        let names = ["sin", "cos", "tan", "log", "ln", "exp", "sqrt", "abs", "pi"];
        if let Some(name) = names.into_iter().find(|name| rest.starts_with(name))
            && !before.ends_with('\\')
        {
            let message = "`{}` is read as a product of letters, not as `\\{}`";
            self.tree.warn(Place::of(start..start + name.len()), message);
        }
    }
}
