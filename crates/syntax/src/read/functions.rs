//! The grammar of built-in functions: `sin(x)`, and the textbook's `sin^2(x)` and `sin 2x`.

use simplify_expr::Head;

use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use super::{literal, vocabulary};
use crate::ReadError;
use crate::diagnostic::excerpt;

impl Parser<'_, '_> {
    pub fn built_in_call(&mut self, head: Head, name: Token) -> Step {
        let mark = self.mark();
        let Some(caret) = self.take(Kind::Caret) else { return self.application(head, name) };
        let exponent = self.advance();
        // `sin^-1` is an inverse to some and a reciprocal to others.
        let value = (exponent.kind == Kind::Number)
            .then(|| literal::value(exponent.text(self.text), self.arena))
            .flatten()
            .filter(|value| value.is_integer() && !value.is_zero())
            .ok_or_else(|| unclear_power(head, caret))?;
        self.application(head, name)?;
        let whole = self.top().1;
        self.push(value, exponent.place);
        self.replace(mark, whole, |arena, args| arena.node(Head::Pow, args));
        Ok(())
    }

    fn application(&mut self, head: Head, name: Token) -> Step {
        let mark = self.mark();
        let arguments = match self.peek().kind {
            Kind::Open(Bracket::Round) => self.items(Bracket::Round)?,
            kind if kind.starts_factor() && head.arity().least == 1 => {
                self.nested(name, Self::bare_argument)?;
                self.warn_of_unclear_end(name);
                self.top().1
            }
            _ => return Err(missing_brackets(head, name).into()),
        };
        self.free_the_letter_i(head, mark);
        self.replace(mark, name.place.to(arguments), |arena, args| arena.node(head, args));
        self.indices()
    }

    /// In `sum(i^2, i, 1, n)` the letter is the index, not the imaginary unit.
    fn free_the_letter_i(&mut self, head: Head, mark: usize) {
        if let (Head::RangeSum | Head::RangeProduct | Head::Sequence, &[body, letter, ..]) =
            (head, self.operands_from(mark))
            && letter.is(Head::I)
        {
            let index = self.arena.symbol(Head::I.name());
            self.exchange(mark, self.arena.renamed(body, letter, index));
            self.exchange(mark + 1, index);
        }
    }

    /// One factor, and the names that follow it up to the next function: `sin 2x cos x`.
    fn bare_argument(&mut self) -> Step {
        let (mark, opening) = (self.mark(), self.peek());
        self.power()?;
        let is_enclosed = matches!(opening.kind, Kind::Open(_));
        while !is_enclosed
            && matches!(self.peek().kind, Kind::Name | Kind::Unit)
            && !self.is_function(self.peek())
        {
            self.power()?;
        }
        self.reduce(Head::Mul, mark);
        Ok(())
    }

    /// In `sin x/2` the writer may have meant the argument to go on; in `sin x/cos x`, hardly.
    fn warn_of_unclear_end(&mut self, name: Token) {
        let next = self.peek();
        let is_enclosed = self.previous().is_some_and(|last| matches!(last.kind, Kind::Close(_)));
        let may_go_on = match next.kind {
            Kind::Star | Kind::Slash => !self.is_function(self.peek_second()),
            kind => kind.starts_factor() && !self.is_function(next),
        };
        if may_go_on && !is_enclosed {
            let (text, argument) = (self.text, self.top().1);
            self.warn(name.place.to(next.place), || {
                let (name, argument) = (name.text(text), excerpt(text, argument.span()));
                Some(format!("`{name}` is applied to `{argument}` alone; brackets make that clear"))
            });
        }
    }

    fn is_function(&self, token: Token) -> bool {
        token.kind == Kind::Name && vocabulary::function(token.text(self.text)).is_some()
    }
}

fn missing_brackets(function: Head, token: Token) -> ReadError {
    let name = function.name();
    let arguments = ["", "x", "x, y"][function.arity().least.min(2)];
    let message = format!("the function `{name}` needs round brackets after its name");
    ReadError::syntax(message, token.span(), "a built-in function")
        .with_help(format!("write `{name}({arguments})`"))
}

fn unclear_power(function: Head, caret: Token) -> ReadError {
    let name = function.name();
    let message = format!("only a positive integer can be the exponent of the name `{name}`");
    ReadError::syntax(message, caret.span(), "a power or an inverse?")
        .with_help(format!("write a power as `{name}(x)^n`, and an inverse by its own name"))
}
