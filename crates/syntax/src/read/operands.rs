//! The grammar of operands: numbers, names, calls, and what stands in brackets.

use simplify_expr::{Expr, Head, Kinds, require};

use super::calls::Role;
use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use super::{hints, literal, sets, vocabulary};
use crate::ReadError;
use crate::spans::Place;

impl<'a> Parser<'_, 'a> {
    pub fn operand(&mut self) -> Step {
        ReadError::check_fuel(self.arena, self.peek().span())?;
        match self.peek().kind {
            Kind::Number => self.number(),
            Kind::Name | Kind::Unreadable if self.is_answer && self.spoken_operand()? => Ok(()),
            Kind::Name => self.name(),
            Kind::Unit => self.unit(),
            Kind::Open(Bracket::Curly) if self.is_answer && self.set_with_condition()? => Ok(()),
            Kind::Open(Bracket::Curly) => self.list(),
            Kind::Reals | Kind::Integers | Kind::EmptySet => self.named_set(),
            Kind::Close(Bracket::Square) if self.is_at_outward_interval() => {
                self.group(Bracket::Square)
            }
            Kind::Open(bracket @ (Bracket::Square | Bracket::Round)) if self.is_at_matrix() => {
                self.matrix(bracket).and_then(|()| self.entry())
            }
            Kind::Open(Bracket::Raised) => self.indexed_radical(),
            Kind::Radical(index) => self.radical(index),
            Kind::Open(bracket) => self.group(bracket).and_then(|()| self.entry()),
            _ => Err(self.missing_operand().into()),
        }
    }

    fn number(&mut self) -> Step {
        if (self.is_answer || self.text.as_bytes()[self.peek().span().end - 1] == b'.')
            && self.numeral()?
        {
            return Ok(());
        }
        let token = self.advance();
        let value = literal::value(token.text(self.text), self.arena)
            .ok_or_else(|| ReadError::syntax("malformed number", token.span(), "here"))?;
        self.push(value, token.place);
        Ok(())
    }

    fn name(&mut self) -> Step {
        let token = self.advance();
        let name = token.text(self.text);
        let built_in = vocabulary::built_in(name);
        if let Some(head) = built_in.filter(|head| head.is_constant()) {
            self.push(self.arena.constant(head), token.place);
            return Ok(());
        }
        let has_bracket = self.peek().kind == Kind::Open(Bracket::Round)
            && !self.is_at_next_entry()
            && !self.is_at_fraction();
        match built_in.filter(|head| has_bracket || !head.needs_brackets()) {
            Some(head) => self.built_in_call(head, token),
            None if name.len() > 2 && self.is_at_logarithm(name) => self.logarithm(token),
            None if name.ends_with('_') && self.peek().kind == Kind::Open(Bracket::Curly) => {
                let (message, span) = ("a subscript takes no braces", self.peek().span());
                Err(ReadError::syntax(message, span, "here").into())
            }
            None if self.peek().kind == Kind::Unit && self.function_of_degrees(token)? => Ok(()),
            None if has_bracket => self.call_or_factor(token),
            None => {
                if name.len() > 1 {
                    self.warn_of_long_name(token);
                }
                self.push(self.arena.symbol(name), token.place);
                Ok(())
            }
        }
    }

    fn warn_of_long_name(&mut self, token: Token) {
        let name = token.text(self.text);
        let is_raised = matches!(self.peek().kind, Kind::Caret | Kind::Open(Bracket::Raised));
        let letters = || name.split_inclusive(|_| true);
        let before = &self.text[..token.span().start];
        let follows_digit = || before.trim_end().ends_with(|c: char| c.is_ascii_digit());
        let meant = match vocabulary::run_together(name) {
            Some((function, argument)) => format!("{function}({argument})"),
            None if matches!(name, "Pi" | "PI" | "AND" | "OR" | "NOT") => name.to_lowercase(),
            None if is_raised && name == "x10" && follows_digit() => "*10".into(),
            None if is_raised && matches!(name, "xe" | "ye" | "te")
                // `x1` is no product, and is spared the survey of the text.
                || name.chars().all(char::is_alphabetic)
                    && (2..=3).contains(&letters().count())
                    && letters().all(|letter| self.calls.is_plain_symbol(letter)) =>
            {
                letters().collect::<Vec<_>>().join("*")
            }
            None => return,
        };
        if !self.calls.is_declared(name) {
            self.warn(token.place, || {
                Some(format!("`{name}` is read as one symbol, not as `{meant}`"))
            });
        }
    }

    fn call_or_factor(&mut self, token: Token) -> Step {
        let name = token.text(self.text);
        if vocabulary::is_splice(name) {
            return Err(stray_splice(token).into());
        }
        if let Some(function) = self.calls.library_function(name, self.peek(), self.arena.library())
        {
            return self.library_call(function, token);
        }
        match self.calls.role(name, self.peek()) {
            Role::Factor => {
                let letter = self.arena.symbol(name);
                self.factors.push(self.calls.names.factor(letter, self.lone_argument()));
                self.push(letter, token.place);
                return Ok(());
            }
            role @ (Role::List | Role::Matrix) => {
                self.push(self.arena.symbol(name), token.place);
                let head = if role == Role::List { Head::Element } else { Head::Entry };
                self.index(head, self.mark() - 1)?;
                return self.indices();
            }
            Role::UnknownFunction => self.warn(token.place, || {
                require(Head::WRITTEN_AS_CALLS.iter().all(|head| head.call_name() != name))?;
                let known = vocabulary::meant_function(name)?;
                Some(format!("`{name}` is read as an unknown function; did you mean `{known}`?"))
            }),
            Role::DeclaredFunction => {}
        }
        let mark = self.mark();
        let brackets = self.items(Bracket::Round)?;
        let place = token.place.to(brackets);
        if let Some(head) = sets::called(name, self.mark() - mark, &self.calls.names, self.arena) {
            self.collect(head, mark, place);
            return Ok(());
        }
        self.replace(mark, place, |arena, args| arena.call(name, args));
        self.indices()
    }

    /// The one name or whole number in the bracket that comes next.
    fn lone_argument(&self) -> Option<Expr<'a>> {
        let inside = self.peek_second();
        let text = inside.text(self.text);
        require(self.text[inside.span().end..].trim_start().starts_with(')'))?;
        match inside.kind {
            Kind::Name if vocabulary::is_symbol_name(text) => Some(self.arena.symbol(text)),
            Kind::Number => text.parse().ok().map(|n| self.arena.int(n)),
            _ => None,
        }
    }

    /// Pushes each of the comma-separated expressions in the bracket that comes next.
    pub fn items(&mut self, bracket: Bracket) -> Step<Place> {
        let opener = self.advance();
        if self.peek().kind != Kind::Close(bracket) {
            let all = |parser: &mut Self| {
                let mut commas = hints::Commas::default();
                parser.item()?;
                while let Some(comma) = parser.take(Kind::Comma) {
                    commas.note(parser.text, comma.place);
                    parser.item()?;
                }
                if let Some(comma) = commas.between_thousands() {
                    let message = "this comma is read as parting two items, not as grouping digits";
                    parser.warn(comma, || Some(message.into()));
                }
                Ok(())
            };
            self.nested(opener, |parser| parser.with_spacing(false, all))?;
        }
        self.close(opener, bracket)
    }

    /// An expression, or the several of `args(a, b)`.
    fn item(&mut self) -> Step {
        let first = self.peek();
        let is_splice = first.kind == Kind::Name
            && vocabulary::is_splice(first.text(self.text))
            && self.peek_second().kind == Kind::Open(Bracket::Round);
        if !is_splice {
            return self.expression();
        }
        self.advance();
        self.items(Bracket::Round)?;
        match self.peek().kind {
            Kind::Comma | Kind::Close(_) | Kind::End => Ok(()),
            _ => Err(stray_splice(first).into()),
        }
    }

    /// `(u)`, `[u]`, or a function that is written as brackets.
    pub fn group(&mut self, bracket: Bracket) -> Step {
        let opener = self.advance();
        self.nested(opener, |parser| parser.with_spacing(false, Self::expression))?;
        if bracket == Bracket::Angle
            || matches!(bracket, Bracket::Round | Bracket::Square)
                && matches!(self.peek().kind, Kind::Comma | Kind::Semicolon)
        {
            return self.rest_of_tuple(opener);
        }
        let place = self.close(opener, bracket)?;
        match bracket {
            Bracket::Bar => self.wrap(Head::Abs, place),
            Bracket::DoubleBar => {
                let is_matrix = self.top().0.has(Kinds::MATRIX);
                self.wrap(if is_matrix { Head::Norm } else { Head::Abs }, place);
                let message = "`‖u‖` is read as `abs(u)`, not as `norm(u)`";
                self.warn(place, || (!is_matrix).then(|| message.to_owned()));
            }
            Bracket::Floor => self.wrap(Head::Floor, place),
            Bracket::Ceiling => self.wrap(Head::Ceil, place),
            _ => self.widen(place),
        }
        Ok(())
    }
}

fn stray_splice(name: Token) -> ReadError {
    let message = "`args(...)` can only stand for arguments, elements or entries";
    ReadError::syntax(message, name.span(), "an operand here")
}
