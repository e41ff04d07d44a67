//! The grammar of built-in functions: `sin(x)`, and the textbook's `sin^2(x)` and `sin 2x`.

use simplify_expr::{Binding, Expr, Function, Head};

use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use super::signs::RAISED;
use super::{hints, literal, vocabulary};
use crate::spans::Place;
use crate::{ReadError, Span};

impl<'a> Parser<'_, 'a> {
    pub fn built_in_call(&mut self, head: Head, name: Token) -> Step {
        match self.peek().kind {
            Kind::Caret | RAISED => self.raised_call(head, name),
            _ => self.application(head, name),
        }
    }

    /// With another number of arguments, the name is that of an unknown function.
    pub fn library_call(&mut self, function: &'static Function, token: Token) -> Step {
        let (mark, name) = (self.mark(), token.text(self.text));
        let whole = token.place.to(self.items(Bracket::Round)?);
        if function.arity.admits(self.mark() - mark) {
            self.free_the_letter_i(Head::Library(function), mark);
            if Head::Library(function).takes_matrices() {
                self.take_nested_lists_for_matrices(mark);
            }
            self.replace(mark, whole, |arena, args| arena.node(Head::Library(function), args));
        } else {
            self.warn(token.place, || Some(vocabulary::other_arity(name, function)));
            self.replace(mark, whole, |arena, args| arena.call(name, args));
        }
        self.entry()
    }

    fn raised_call(&mut self, head: Head, name: Token) -> Step {
        let mark = self.mark();
        let (exponent, place) = self.exponent_of_name()?;
        if exponent.operand_of(Head::Neg).is_some_and(|size| size.is_one()) {
            let inverse = vocabulary::inverse(head).ok_or_else(|| unclear_power(head, place))?;
            self.warn(name.place.to(place), || {
                let (name, inverse) = (head.name(), inverse.name());
                Some(format!("`{name}^-1(x)` is read as `{inverse}(x)`, not as `1/{name}(x)`"))
            });
            return self.application(inverse, name);
        }
        self.application(head, name)?;
        let whole = self.top().1;
        self.push(exponent, place);
        self.replace(mark, whole, |arena, args| arena.node(Head::Pow, args));
        Ok(())
    }

    /// What stands between the name and the argument in `sin^2 x`, `sin^-1(x)` or `sinⁿx`.
    fn exponent_of_name(&mut self) -> Step<(Expr<'a>, Place)> {
        self.take(Kind::Caret);
        let (minus, first) = (self.take(Kind::Minus), self.peek());
        match first.kind {
            Kind::Open(bracket) => self.group(bracket)?,
            Kind::Name if vocabulary::constant(first.text(self.text)).is_none() => {
                self.advance();
                self.push(self.arena.symbol(first.text(self.text)), first.place);
            }
            _ => self.nested(first, Self::operand)?,
        }
        if let Some(minus) = minus {
            self.wrap(Head::Neg, minus.place.to(self.top().1));
        }
        Ok(self.pop())
    }

    /// Whether `name`, which was the last token, begins `log_2 x`, `log_b(x)` or `log_(a + 1)(x)`.
    pub fn is_at_logarithm(&self, name: &str) -> bool {
        name.starts_with("log_")
            && self.peek().kind.starts_factor()
            && !matches!(self.peek().kind, RAISED | Kind::Open(Bracket::Curly))
            && !self.calls.is_declared(name)
            && (name.chars().count() <= 5 || name[4..].bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub fn logarithm(&mut self, name: Token) -> Step {
        let (mark, subscript) = (self.mark(), &name.text(self.text)["log_".len()..]);
        let (base, place) = match subscript {
            "" => self.nested(name, Self::operand).map(|()| self.pop())?,
            _ if subscript.starts_with(|c: char| c.is_ascii_digit()) => {
                let number = literal::value(subscript, self.arena);
                (number.ok_or_else(|| missing_brackets(Head::Log, name))?, name.place)
            }
            _ => match vocabulary::constant(subscript) {
                Some(head) => (self.arena.constant(head), name.place),
                None => (self.arena.symbol(subscript), name.place),
            },
        };
        let arguments = self.arguments(Head::Log, name)?;
        self.push(base, place);
        self.replace(mark, name.place.to(arguments), |arena, args| arena.node(Head::Log, args));
        Ok(())
    }

    fn application(&mut self, head: Head, name: Token) -> Step {
        let mark = self.mark();
        let arguments = self.arguments(head, name)?;
        self.free_the_letter_i(head, mark);
        if head.takes_matrices() {
            self.take_nested_lists_for_matrices(mark);
        }
        self.replace(mark, name.place.to(arguments), |arena, args| arena.node(head, args));
        self.indices()
    }

    fn arguments(&mut self, head: Head, name: Token) -> Step<Place> {
        let mark = self.mark();
        match self.peek().kind {
            Kind::Open(Bracket::Round)
                if !(self.is_at_fraction()
                    || (head.takes_matrices() && self.has_semicolon_ahead())) =>
            {
                let place = self.items(Bracket::Round)?;
                if head.arity().most == 1 && self.mark() == mark + 2 {
                    let last = self.top().1.span().start;
                    let comma = Span { start: last - 1, end: last };
                    if self.text.get(comma.range()) == Some(",")
                        && let Some(error) = hints::decimal_comma(self.text, comma)
                    {
                        return Err(error.into());
                    }
                }
                Ok(place)
            }
            kind if (kind.starts_factor() || self.is_at_touching_minus())
                && head.arity().least == 1 =>
            {
                self.nested(name, Self::bare_argument)?;
                self.warn_of_braces();
                self.warn_of_unclear_end(name);
                Ok(self.top().1)
            }
            _ => Err(missing_brackets(head, name).into()),
        }
    }

    /// In `sum(i^2, i, 1, n)` the letter is the index, not the imaginary unit.
    fn free_the_letter_i(&mut self, head: Head, mark: usize) {
        if let (Some(Binding::Index), &[body, letter, ..]) =
            (head.definition().binding, self.operands_from(mark))
            && letter.is(Head::I)
        {
            let index = self.arena.symbol(Head::I.name());
            self.exchange(mark, self.arena.renamed(body, letter, index));
            self.exchange(mark + 1, index);
        }
    }

    /// One factor, and the names that follow it up to the next function: `sin 2x cos x`.
    fn bare_argument(&mut self) -> Step {
        let mark = self.mark();
        let is_enclosed = matches!(self.peek().kind, Kind::Open(_)) && !self.is_at_fraction();
        self.factor()?;
        while !is_enclosed
            && matches!(self.peek().kind, Kind::Name | Kind::Unit | Kind::Radical(_))
            && self.is_at_factor()
            && !self.is_function(self.peek())
        {
            match self.is_answer.then(|| self.suffix_ahead()).flatten() {
                Some((suffix, _)) if suffix.is_angle() => drop(self.suffix(mark)?),
                Some(_) => break,
                None => self.power()?,
            }
        }
        self.reduce(Head::Mul, mark);
        Ok(())
    }

    /// In `sin x/2` the writer may have meant the argument to go on; in `sin x/cos x`, hardly.
    fn warn_of_unclear_end(&mut self, name: Token) {
        let next = self.peek();
        let is_enclosed = self.previous().is_some_and(
            |last| matches!(last.kind, Kind::Close(bracket) if bracket != Bracket::Raised),
        );
        let may_go_on = match next.kind {
            Kind::Star | Kind::Slash => !self.is_function(self.peek_second()),
            kind => kind.starts_factor() && !self.is_function(next) && !self.is_at_next_entry(),
        };
        if may_go_on && !is_enclosed {
            let (typed, argument) = (self.typed, self.top().1);
            self.warn(name.place.to(next.place), || {
                let (name, argument) = (typed.quote(name.span()), typed.quote(argument.span()));
                Some(format!("`{name}` is applied to `{argument}` alone; brackets make that clear"))
            });
        }
    }

    /// `sin -x`, but not `sin - x`.
    fn is_at_touching_minus(&self) -> bool {
        self.peek().kind == Kind::Minus && self.peek_second().place.start == self.peek().place.end
    }

    /// `sin30°`, after `sin30`, which as a symbol would hardly be in degrees.
    pub fn function_of_degrees(&mut self, name: Token) -> Step<bool> {
        let parts = vocabulary::run_together(name.text(self.text));
        let Some((function, digits)) = parts.filter(|_| self.peek().text(self.text) == "°") else {
            return Ok(false);
        };
        let (Some(head), Ok(degrees)) = (vocabulary::function(function), digits.parse()) else {
            return Ok(false);
        };
        let mark = self.mark();
        self.push(self.arena.int(degrees), name.place);
        self.unit()?;
        self.reduce(Head::Mul, mark);
        self.wrap(head, self.top().1);
        Ok(true)
    }

    fn is_function(&self, token: Token) -> bool {
        let name = token.text(self.text);
        token.kind == Kind::Name
            && (vocabulary::function(name).is_some() || name.starts_with("log_"))
    }
}

fn missing_brackets(function: Head, token: Token) -> ReadError {
    let name = function.name();
    let arguments = ["", "x", "x, y"][function.arity().least.min(2)];
    let message = format!("the function `{name}` needs round brackets after its name");
    ReadError::syntax(message, token.span(), "a built-in function")
        .with_help(format!("write `{name}({arguments})`"))
}

fn unclear_power(function: Head, exponent: Place) -> ReadError {
    let name = function.name();
    let message = format!("`{name}^-1` may be a reciprocal or an inverse");
    ReadError::syntax(message, exponent.span(), "which is meant?")
        .with_help(format!("write a reciprocal as `1/{name}(x)`, and an inverse by its own name"))
}
