//! The grammar of operators, from the loosest to the tightest.

use simplify_expr::Head;

use super::hints::LATEX_HINT;
use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use super::signs::RAISED;
use crate::ReadError;
use crate::spans::Place;

impl Parser<'_, '_> {
    /// `value where condition`
    pub fn expression(&mut self) -> Step {
        // Most arguments and elements are one number or letter, and most others a sum. Neither need
        // go down every level.
        if matches!(self.peek().kind, Kind::Number | Kind::Name)
            && matches!(
                self.text.as_bytes().get(self.peek().span().end),
                None | Some(b',' | b')' | b']' | b'}')
            )
        {
            return self.operand();
        }
        let mark = self.mark();
        if self.peek().kind == Kind::Not {
            self.negation()?;
        } else {
            self.sum()?;
            if matches!(self.peek().kind, Kind::End | Kind::Comma | Kind::Close(_)) {
                return Ok(());
            }
            self.rest_of_comparison(mark)?;
        }
        // All that may follow a comparison: `and`, `or`, `quantity -> unit`, and `where`.
        self.rest_of_conjunction(mark)?;
        self.rest_of_disjunction(mark)?;
        let joints = [(Kind::Arrow, Head::Convert), (Kind::Where, Head::Where)];
        for (kind, head) in joints {
            let depth = self.depth;
            while let Some(joint) = self.take(kind) {
                self.deepen(joint)?;
                self.conjunction()?;
                self.rest_of_disjunction(self.mark() - 1)?;
                self.reduce(head, mark);
            }
            self.depth = depth;
        }
        Ok(())
    }

    /// `or` and `xor` bind alike, from the left.
    fn rest_of_disjunction(&mut self, mark: usize) -> Step {
        let depth = self.depth;
        while let joint @ (Kind::Or | Kind::Xor) = self.peek().kind {
            self.deepen(self.peek())?;
            while self.take(joint).is_some() {
                self.conjunction()?;
            }
            self.reduce(if joint == Kind::Or { Head::Or } else { Head::Xor }, mark);
        }
        self.depth = depth;
        Ok(())
    }

    fn conjunction(&mut self) -> Step {
        self.negation()?;
        self.rest_of_conjunction(self.mark() - 1)
    }

    fn rest_of_conjunction(&mut self, mark: usize) -> Step {
        while self.take(Kind::And).is_some() {
            self.negation()?;
        }
        self.reduce(Head::And, mark);
        Ok(())
    }

    fn negation(&mut self) -> Step {
        let Some(keyword) = self.take(Kind::Not) else {
            self.sum()?;
            return self.rest_of_comparison(self.mark() - 1);
        };
        self.nested(keyword, Self::negation)?;
        self.wrap(Head::Not, keyword.place.to(self.top().1));
        Ok(())
    }

    /// `a < b <= c` is `a < b and b <= c`.
    fn rest_of_comparison(&mut self, mark: usize) -> Step {
        self.rest_of_side()?;
        if let Some(is_member) = self.take_member() {
            return self.membership(is_member);
        }
        while let Some(head) = self.comparison_ahead() {
            self.advance();
            self.sum()?;
            self.rest_of_side()?;
            let (right, place) = self.top();
            self.reduce(head, self.mark() - 2);
            if self.comparison_ahead().is_some() {
                self.push(right, place);
            }
        }
        self.reduce(Head::And, mark);
        Ok(())
    }

    fn comparison_ahead(&self) -> Option<Head> {
        match self.peek().kind {
            Kind::Comparison(signs) => Head::comparison_for(signs),
            _ => (self.is_answer && self.peek().text(self.text) == "≈")
                .then_some(Head::Approximately),
        }
    }

    pub fn sum(&mut self) -> Step {
        let (mark, depth) = (self.mark(), self.depth);
        self.term()?;
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus | Kind::EitherSign(_))
            && !self.is_at_next_entry()
        {
            if let Some(head) = self.either_sign_ahead() {
                self.reduce(Head::Add, mark);
                self.take_either_sign()?;
                self.term()?;
                self.reduce(head, mark);
                continue;
            }
            let sign = self.advance();
            self.term()?;
            if sign.kind == Kind::Minus && !(self.is_answer && self.take_for_difference(mark)) {
                self.wrap(Head::Neg, sign.place.to(self.top().1));
            }
        }
        self.reduce(Head::Add, mark);
        self.depth = depth;
        if self.is_answer {
            self.move_unit_outside();
        }
        Ok(())
    }

    /// A sign at the start of a term covers the whole product.
    fn term(&mut self) -> Step {
        match self.peek().kind {
            Kind::Plus | Kind::Minus | Kind::EitherSign(_) => self.signed(Self::term),
            _ => self.product(),
        }
    }

    /// A sign after `*`, `/` or `^` covers one power.
    pub fn factor(&mut self) -> Step {
        match self.peek().kind {
            Kind::Plus | Kind::Minus | Kind::EitherSign(_) => self.signed(Self::factor),
            _ => self.power(),
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Step) -> Step {
        if let Some(head) = self.either_sign_ahead() {
            let (sign, depth) = (self.peek(), self.depth);
            self.push(self.arena.int(0), sign.place);
            self.take_either_sign()?;
            self.nested(sign, operand)?;
            self.reduce(head, self.mark() - 2);
            self.depth = depth;
            return Ok(());
        }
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
                Kind::Percent => self.percent()?,
                _ if self.is_answer && self.suffix(mark)? => {}
                _ if self.is_at_factor() => self.juxtaposed()?,
                _ => break,
            }
        }
        self.reduce(Head::Mul, mark);
        self.depth = depth;
        Ok(())
    }

    /// Whether a factor comes next with no sign before it.
    pub fn is_at_factor(&self) -> bool {
        self.peek().kind.starts_factor() && !self.is_at_next_entry() && !self.is_at_joint()
    }

    /// Divides the factors from `mark` by the one after the slash.
    fn quotient(&mut self, mark: usize) -> Step {
        let slash = self.advance();
        self.deepen(slash)?;
        self.reduce(Head::Mul, mark);
        let dividend = self.top().1;
        self.factor()?;
        // In an answer `100/3%` is a number of percent.
        if self.peek().kind == Kind::Percent
            && !(self.is_answer && self.operands_from(mark)[0].is_integer())
        {
            self.percent()?;
        }
        let divisor = self.top().1;
        self.reduce(Head::Div, mark);
        if !self.is_answer && self.is_at_factor() {
            self.juxtaposed()?;
            self.warn_of_factor_after_divisor([dividend, divisor, self.top().1]);
        }
        Ok(())
    }

    fn warn_of_factor_after_divisor(&mut self, parts: [Place; 3]) {
        let (typed, whole) = (self.typed, parts[0].to(parts[2]));
        self.warn(whole, || {
            let [a, b, c] = parts.map(|part| typed.quote(part.span()));
            let written = typed.quote(whole.span());
            Some(format!("`{written}` is read as `({a}/{b})*{c}`, not as `{a}/({b}*{c})`"))
        });
    }

    /// A factor with no sign before it.
    fn juxtaposed(&mut self) -> Step {
        let next = self.peek();
        if let Some(last) = self.previous().filter(|_| next.kind == Kind::Number) {
            self.check_number_after(last, next)?;
        } else if let Some(last) = self.previous().filter(|last| last.text(self.text) == "0") {
            self.warn_of_other_base(last, next);
        }
        self.power()
    }

    /// `0x1F`, `0o17` and `0b101`.
    fn warn_of_other_base(&mut self, zero: Token, name: Token) {
        let (prefix, digits) = name.text(self.text).split_at_checked(1).unwrap_or_default();
        let base = match prefix {
            "x" | "X" => 16,
            "o" | "O" => 8,
            "b" | "B" => 2,
            _ => return,
        };
        let is_numeral = !digits.is_empty() && digits.chars().all(|c| c.is_digit(base));
        if is_numeral && zero.place.end == name.place.start {
            self.warn(zero.place.to(name.place), || {
                let name = format!("{prefix}{digits}");
                Some(format!("`0{name}` is read as `0*{name}`, not as a number in base {base}"))
            });
        }
    }

    /// `1.2.3`, `x1.5` and `1 000` are mistakes, and `2 3` may be one.
    fn check_number_after(&mut self, last: Token, number: Token) -> Step {
        let touches = last.place.end == number.place.start;
        let is_padded = matches!(number.text(self.text).as_bytes(), [b'0', b'0'..=b'9', ..]);
        match last.kind {
            Kind::Number if !touches && !is_padded => {
                let typed = self.typed;
                self.warn(last.place.to(number.place), || {
                    let [a, b] = [last, number].map(|token| typed.quote(token.span()));
                    Some(format!("`{a} {b}` is read as `{a}*{b}`, not as one number"))
                });
                Ok(())
            }
            Kind::Name if !touches => {
                let before = self.text[..last.span().start].trim_end();
                if last.text(self.text) == "x" && before.ends_with(|c: char| c.is_ascii_digit()) {
                    let message = "`x` between numbers is read as a symbol, not as `*`";
                    self.warn(last.place, || Some(message.to_owned()));
                }
                Ok(())
            }
            Kind::Name if matches!(last.text(self.text), "π" | "∞") => Ok(()),
            Kind::Number | Kind::Name => {
                let message = "expected an operator before this number";
                Err(ReadError::syntax(message, number.span(), "here")
                    .with_help("multiply with `*`, or group digits with `_`, as in `1_000`")
                    .into())
            }
            _ => Ok(()),
        }
    }

    /// `^` binds to the right, and `!` and superscripts tighter still.
    pub fn power(&mut self) -> Step {
        let mark = self.mark();
        self.operand()?;
        if matches!(self.peek().kind, Kind::Bang | RAISED) {
            self.postfixes()?;
        }
        if let Some(caret) = self.take(Kind::Caret) {
            self.nested(caret, Self::factor)?;
            self.warn_of_braces();
            self.reduce(Head::Pow, mark);
            self.warn_of_short_exponent();
        }
        if self.peek().kind == Kind::Open(Bracket::Round) {
            self.warn_of_power_of_function();
        }
        Ok(())
    }

    /// `x^{2}` and `sqrt{x}` hold a list of one element.
    pub fn warn_of_braces(&mut self) {
        let (operand, place) = self.top();
        if operand.is(Head::List) && operand.args().len() == 1 {
            let message = "these braces are read as a list, not as a group";
            self.warn(place, || Some(format!("{message}; {LATEX_HINT}")));
        }
    }

    /// No one means a first power in `x^1/2`, and few mean a constant factor in `e^2x`.
    fn warn_of_short_exponent(&mut self) {
        let (typed, (power, place), next) = (self.typed, self.top(), self.peek());
        let is_doubtful = match (power.args(), next.kind) {
            ([_, exponent], Kind::Slash) => exponent.is_one(),
            ([base, exponent], Kind::Name) => base.is(Head::E) && exponent.is(Head::Number),
            _ => false,
        };
        let is_bare = self.previous().is_some_and(|last| last.kind == Kind::Number);
        if is_doubtful && is_bare && place.end == next.place.start {
            self.warn(place.to(next.place), || {
                let power = typed.quote(place.span());
                Some(format!("the exponent ends after `{power}`; a longer one needs brackets"))
            });
        }
    }

    fn warn_of_power_of_function(&mut self) {
        let (typed, (power, place)) = (self.typed, self.top());
        if power.is(Head::Pow)
            && power.arg(0).is(Head::Symbol)
            && let Some(name @ ("f" | "g" | "h")) = power.arg(0).name()
            && self.text[place.span().range()].starts_with(name)
        {
            self.warn(place, || {
                let power = typed.quote(place.span());
                Some(format!(
                    "`{power}(...)` is read as `{power}*(...)`, not as a call of `{name}`"
                ))
            });
        }
    }

    fn postfixes(&mut self) -> Step {
        let depth = self.depth;
        loop {
            if self.is_at_superscript() {
                self.deepen(self.peek())?;
                self.superscript()?;
            } else if self.peek().kind == Kind::Bang {
                self.factorials()?;
            } else {
                self.depth = depth;
                return Ok(());
            }
        }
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
        Ok(())
    }
}
