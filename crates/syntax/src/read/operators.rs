//! The grammar of operators, from the loosest to the tightest.

use simplify_expr::Head;

use super::lexer::{Kind, Token};
use super::parser::{Parser, Step};
use crate::ReadError;
use crate::diagnostic::excerpt;
use crate::spans::Place;

impl Parser<'_, '_> {
    /// `value where condition`
    pub fn expression(&mut self) -> Step {
        let (mark, depth) = (self.mark(), self.depth);
        self.conversion()?;
        while let Some(keyword) = self.take(Kind::Keyword(Head::Where)) {
            self.deepen(keyword)?;
            self.disjunction()?;
            self.reduce(Head::Where, mark);
        }
        self.depth = depth;
        Ok(())
    }

    /// `quantity -> unit`
    fn conversion(&mut self) -> Step {
        let (mark, depth) = (self.mark(), self.depth);
        self.disjunction()?;
        while let Some(arrow) = self.take(Kind::Arrow) {
            self.deepen(arrow)?;
            self.disjunction()?;
            self.reduce(Head::Convert, mark);
        }
        self.depth = depth;
        Ok(())
    }

    /// `or` and `xor` bind alike, from the left.
    fn disjunction(&mut self) -> Step {
        let (mark, depth) = (self.mark(), self.depth);
        self.conjunction()?;
        while let Kind::Keyword(head @ (Head::Or | Head::Xor)) = self.peek().kind {
            self.deepen(self.peek())?;
            while self.take(Kind::Keyword(head)).is_some() {
                self.conjunction()?;
            }
            self.reduce(head, mark);
        }
        self.depth = depth;
        Ok(())
    }

    fn conjunction(&mut self) -> Step {
        let mark = self.mark();
        self.negation()?;
        while self.take(Kind::Keyword(Head::And)).is_some() {
            self.negation()?;
        }
        self.reduce(Head::And, mark);
        Ok(())
    }

    fn negation(&mut self) -> Step {
        let Some(keyword) = self.take(Kind::Keyword(Head::Not)) else { return self.comparison() };
        self.nested(keyword, Self::negation)?;
        self.wrap(Head::Not, keyword.place.to(self.top().1));
        Ok(())
    }

    /// `a < b <= c` is `a < b and b <= c`.
    fn comparison(&mut self) -> Step {
        let mark = self.mark();
        self.sum()?;
        while let Kind::Comparison(head) = self.peek().kind {
            self.advance();
            self.sum()?;
            let (right, place) = self.top();
            self.reduce(head, self.mark() - 2);
            if matches!(self.peek().kind, Kind::Comparison(_)) {
                self.push(right, place);
            }
        }
        self.reduce(Head::And, mark);
        Ok(())
    }

    fn sum(&mut self) -> Step {
        let mark = self.mark();
        self.term()?;
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus) && !self.is_at_next_entry() {
            let sign = self.advance();
            self.term()?;
            if sign.kind == Kind::Minus {
                self.wrap(Head::Neg, sign.place.to(self.top().1));
            }
        }
        self.reduce(Head::Add, mark);
        Ok(())
    }

    /// A sign at the start of a term covers the whole product.
    fn term(&mut self) -> Step {
        match self.peek().kind {
            Kind::Plus | Kind::Minus => self.signed(Self::term),
            _ => self.product(),
        }
    }

    /// A sign after `*`, `/` or `^` covers one power.
    fn factor(&mut self) -> Step {
        match self.peek().kind {
            Kind::Plus | Kind::Minus => self.signed(Self::factor),
            _ => self.power(),
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Step) -> Step {
        let sign = self.advance();
        self.nested(sign, operand)?;
        let place = sign.place.to(self.top().1);
        match sign.kind {
            Kind::Minus if self.negate_reading(sign) => {}
            Kind::Minus => self.wrap(Head::Neg, place),
            _ => self.widen(place),
        }
        Ok(())
    }

    /// `*`, `/` and juxtaposition bind alike, from the left.
    fn product(&mut self) -> Step {
        let (mark, depth) = (self.mark(), self.depth);
        self.power()?;
        loop {
            match self.peek().kind {
                Kind::Star => {
                    self.advance();
                    self.factor()?;
                }
                Kind::Slash => self.quotient(mark)?,
                kind if kind.starts_factor() && !self.is_at_next_entry() => self.juxtaposed()?,
                _ => break,
            }
        }
        self.reduce(Head::Mul, mark);
        self.depth = depth;
        Ok(())
    }

    /// Divides the factors from `mark` by the one after the slash.
    fn quotient(&mut self, mark: usize) -> Step {
        let slash = self.advance();
        self.deepen(slash)?;
        self.reduce(Head::Mul, mark);
        let dividend = self.top().1;
        self.factor()?;
        let divisor = self.top().1;
        self.reduce(Head::Div, mark);
        if self.peek().kind.starts_factor() && !self.is_at_next_entry() {
            self.juxtaposed()?;
            self.warn_of_factor_after_divisor([dividend, divisor, self.top().1]);
        }
        Ok(())
    }

    fn warn_of_factor_after_divisor(&mut self, parts: [Place; 3]) {
        let (text, whole) = (self.text, parts[0].to(parts[2]));
        self.warn(whole, || {
            let [a, b, c] = parts.map(|part| excerpt(text, part.span()));
            let written = excerpt(text, whole.span());
            Some(format!("`{written}` is read as `({a}/{b})*{c}`, not as `{a}/({b}*{c})`"))
        });
    }

    /// A factor with no sign before it.
    fn juxtaposed(&mut self) -> Step {
        let next = self.peek();
        if let Some(last) = self.previous().filter(|_| next.kind == Kind::Number) {
            self.check_number_after(last, next)?;
        }
        self.power()
    }

    /// `1.2.3`, `x1.5` and `1 000` are mistakes, and `2 3` may be one.
    fn check_number_after(&mut self, last: Token, number: Token) -> Step {
        let touches = last.place.end == number.place.start;
        let is_padded = matches!(number.text(self.text).as_bytes(), [b'0', b'0'..=b'9', ..]);
        match last.kind {
            Kind::Number if !touches && !is_padded => {
                let text = self.text;
                self.warn(last.place.to(number.place), || {
                    let [a, b] = [last, number].map(|token| excerpt(text, token.span()));
                    Some(format!("`{a} {b}` is read as `{a}*{b}`, not as one number"))
                });
                Ok(())
            }
            Kind::Name if !touches => Ok(()),
            Kind::Number | Kind::Name => {
                let message = "expected an operator before this number";
                Err(ReadError::syntax(message, number.span(), "here")
                    .with_help("multiply with `*`, or group digits with `_`, as in `1_000`")
                    .into())
            }
            _ => Ok(()),
        }
    }

    /// `^` binds to the right, and `!` tighter still.
    pub fn power(&mut self) -> Step {
        let mark = self.mark();
        self.operand()?;
        if self.peek().kind == Kind::Bang {
            self.factorials()?;
        }
        if let Some(caret) = self.take(Kind::Caret) {
            self.nested(caret, Self::factor)?;
            self.reduce(Head::Pow, mark);
        }
        Ok(())
    }

    fn factorials(&mut self) -> Step {
        let depth = self.depth;
        while let Some(bang) = self.take(Kind::Bang) {
            self.deepen(bang)?;
            self.wrap(Head::Factorial, self.top().1.to(bang.place));
        }
        if self.depth > depth + 1 {
            let message = "`n!!` is read as `(n!)!`, not as a double factorial";
            self.warn(self.top().1, || Some(message.to_owned()));
        }
        self.depth = depth;
        Ok(())
    }
}
