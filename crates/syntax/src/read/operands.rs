//! The grammar of operands: numbers, names, calls, and what stands in brackets.

use simplify_expr::Head;

use super::calls::Role;
use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use super::{literal, vocabulary};
use crate::ReadError;
use crate::spans::Place;

impl Parser<'_, '_> {
    pub fn operand(&mut self) -> Step {
        match self.peek().kind {
            Kind::Number => self.number(),
            Kind::Name => self.name(),
            Kind::Open(Bracket::Curly) => self.list(),
            Kind::Open(bracket) => self.group(bracket),
            _ => Err(self.missing_operand().into()),
        }
    }

    fn number(&mut self) -> Step {
        let token = self.advance();
        let value = literal::value(token.text(self.text), self.arena)
            .ok_or_else(|| ReadError::syntax("malformed number", token.span(), "here"))?;
        self.push(value, token.place);
        Ok(())
    }

    fn name(&mut self) -> Step {
        let token = self.advance();
        let name = token.text(self.text);
        if let Some(head) = vocabulary::constant(name) {
            self.push(self.arena.constant(head), token.place);
            return Ok(());
        }
        let has_bracket = self.peek().kind == Kind::Open(Bracket::Round);
        match vocabulary::function(name) {
            Some(head) => self.built_in_call(head, token),
            None if has_bracket => self.call_or_factor(token),
            None => {
                self.push(self.arena.symbol(name), token.place);
                Ok(())
            }
        }
    }

    fn call_or_factor(&mut self, token: Token) -> Step {
        let name = token.text(self.text);
        if vocabulary::is_unsupported_function(name) {
            return Err(ReadError::unsupported(&format!("`{name}` is"), token.span()).into());
        }
        match self.calls.role(self.text, name, self.peek()) {
            Role::Factor => {
                self.push(self.arena.symbol(name), token.place);
                return Ok(());
            }
            Role::UnknownFunction => self.warn(token.place, || {
                let known = vocabulary::near_miss(name)?;
                Some(format!("`{name}` is read as an unknown function; did you mean `{known}`?"))
            }),
            Role::DeclaredFunction => {}
        }
        let mark = self.mark();
        let brackets = self.items(Bracket::Round)?;
        self.replace(mark, token.place.to(brackets), |arena, args| arena.call(name, args));
        Ok(())
    }

    fn list(&mut self) -> Step {
        let mark = self.mark();
        let place = self.items(Bracket::Curly)?;
        if let Some(index) = self.take(Kind::Open(Bracket::Round)) {
            let error = ReadError::unsupported("taking an element of a list is", index.span());
            return Err(error.with_help("to multiply the list, write `*`").into());
        }
        self.replace(mark, place, |arena, args| arena.node(Head::List, args));
        Ok(())
    }

    /// Pushes each of the comma-separated expressions in the bracket that comes next.
    pub fn items(&mut self, bracket: Bracket) -> Step<Place> {
        let opener = self.advance();
        if self.peek().kind != Kind::Close(bracket) {
            self.nested(opener, |parser| {
                parser.expression()?;
                while parser.take(Kind::Comma).is_some() {
                    parser.expression()?;
                }
                Ok(())
            })?;
        }
        self.close(opener, bracket)
    }

    /// `(u)`, `[u]` or `|u|`.
    fn group(&mut self, bracket: Bracket) -> Step {
        let opener = self.advance();
        if bracket == Bracket::Square && self.peek().kind == opener.kind {
            let span = opener.place.to(self.peek().place).span();
            return Err(ReadError::unsupported("matrices are", span).into());
        }
        self.nested(opener, Self::expression)?;
        let place = self.close(opener, bracket)?;
        match bracket {
            Bracket::Bar => self.wrap(Head::Abs, place),
            _ => self.widen(place),
        }
        Ok(())
    }
}
