//! What an answer in the plain notation has beyond an expression.

use simplify_expr::{Expr, Head, require};

use super::answer::cursor::Cursor;
use super::answer::english::{self, Phrase};
use super::answer::listing::{self, Separator};
use super::answer::suffixes::{self, Suffix};
use super::answer::{labels, numerals, quantities};
use super::lexer::Kind;
use super::parser::{Parser, Step};
use super::sets;

/// What the words of an answer depend on.
#[derive(Default)]
pub(super) struct Prose {
    /// The last suffix, or the currency before the amount.
    last: Option<Suffix>,
    has_named_symbol: bool,
    /// Where the item starts, which may have a label.
    item: Option<u32>,
}

impl<'t, 'a> Parser<'t, 'a> {
    fn cursor(&self) -> Cursor<'t> {
        Cursor::new(self.text, self.peek().span().start)
    }

    /// All the items.
    pub fn answer(&mut self) -> Step {
        let (start, mut separators) = (self.peek().place, Vec::new());
        loop {
            self.item_of_answer()?;
            let Some(sign) = self.take(Kind::Comma).or_else(|| self.take(Kind::Semicolon)) else {
                break;
            };
            separators.push(match self.peek().kind {
                Kind::End => break,
                _ if self.take(Kind::And).is_some() => Separator::And,
                _ if self.take(Kind::Or).is_some() => Separator::Or,
                _ if sign.kind == Kind::Comma => Separator::Comma,
                _ => Separator::Semicolon,
            });
        }
        let place = start.to(self.top().1);
        let whole = listing::joined(self.operands_from(0), &separators, self.arena);
        self.put(whole.ok_or_else(|| self.error(place, listing::UNCLEAR))?, 0, place);
        Ok(())
    }

    fn item_of_answer(&mut self) -> Step {
        let mut cursor = self.cursor();
        if cursor
            .attempt(|own| english::phrase(own).filter(|found| *found == Phrase::LeadIn))
            .is_some()
            | cursor.take_any(&["=", "≈", "~"])
        {
            self.take_until(cursor.at)?;
        }
        self.prose = Prose { item: Some(self.peek().place.start), ..Prose::default() };
        let mut cursor = self.cursor();
        match labels::scan(&mut cursor, false, &self.calls.names) {
            Some(label) if label.lacks_sign => {
                let place = self.take_until(cursor.at)?;
                self.push(self.arena.symbol(&label.name), place);
                self.expression()?;
                self.reduce(Head::Equal, self.mark() - 2);
                Ok(())
            }
            _ => self.expression(),
        }
    }

    /// Reads a label, a phrase or a price, and tells whether one came next.
    pub fn spoken_operand(&mut self) -> Step<bool> {
        let (token, mut cursor) = (self.peek(), self.cursor());
        let name = token.text(self.text);
        let starts_item = self.prose.item == Some(token.place.start)
            || self.brackets == 0
                && self.previous().is_some_and(|last| matches!(last.kind, Kind::And | Kind::Or));
        let expr = if starts_item
            && let Some(label) = labels::scan(&mut cursor, false, &self.calls.names)
        {
            self.arena.symbol(&label.name)
        } else if token.kind != Kind::Name {
            return self.price();
        } else if self.calls.is_declared(name) {
            return Ok(false);
        } else if let Some(expr) = self.primed(&mut cursor).or_else(|| self.phrase(&mut cursor)) {
            expr
        } else if name.len() > 1 && english::is_at_prose(cursor) {
            return Err(self.error(token.place, quantities::NOT_UNDERSTOOD));
        } else {
            self.prose.has_named_symbol |= english::is_word(name);
            return Ok(false);
        };
        let place = self.take_until(cursor.at)?;
        self.push(expr, place);
        Ok(true)
    }

    /// `y'`, unless a bracket follows it.
    fn primed(&self, cursor: &mut Cursor<'t>) -> Option<Expr<'a>> {
        require(labels::is_at_prime(&self.text[self.peek().span().end..]))?;
        let mut name = self.peek().text(self.text).to_owned();
        cursor.attempt(|cursor| {
            cursor.at += name.len();
            labels::primes(cursor, &mut name);
            (name.ends_with(labels::PRIME) && !cursor.take("(")).then(|| self.arena.symbol(&name))
        })
    }

    fn phrase(&self, cursor: &mut Cursor<'t>) -> Option<Expr<'a>> {
        if let name @ ("oo" | "Inf") = self.peek().text(self.text) {
            cursor.at += name.len();
            return Some(self.arena.constant(Head::Inf));
        }
        cursor.attempt(|cursor| match english::phrase(cursor)? {
            _ if cursor.at < self.peek().span().end => None,
            Phrase::EmptySet => Some(self.arena.node(Head::Set, &[])),
            Phrase::Reals => Some(sets::reals(self.arena)),
            Phrase::Infinity => Some(self.arena.constant(Head::Inf)),
            _ => None,
        })
    }

    fn price(&mut self) -> Step<bool> {
        let Some(currency) = suffixes::currency(&mut self.cursor(), false) else {
            return Ok(false);
        };
        let (sign, mut all) = (self.advance(), Vec::new());
        self.nested(sign, Self::factor)?;
        self.prose.last = Some(Suffix::Noun(currency.into()));
        let mut place = sign.place.to(self.top().1);
        while let Some((suffix, end)) = self.suffix_ahead() {
            place = place.to(self.take_until(end)?);
            all.push(suffix);
        }
        let price = quantities::price(self.pop().0, currency, &all, self.arena);
        self.push(price.ok_or_else(|| self.error(place, "the price `{}` is not read"))?, place);
        Ok(true)
    }

    /// Reads a number that is more than a literal, and tells whether one came next.
    pub fn numeral(&mut self) -> Step<bool> {
        let setting = numerals::Setting {
            is_answer: self.is_answer,
            is_latex: false,
            is_bracketed: self.brackets > 0,
        };
        let numeral = numerals::scan(self.text, self.peek().span().start, setting);
        let Some(numeral) = numeral.filter(|_| !self.spaces_separate) else { return Ok(false) };
        let place = self.take_until(numeral.end)?;
        let value = numeral.value(self.arena).filter(|_| numeral.fault.is_none());
        self.push(
            value.ok_or_else(|| self.error(place, numeral.fault.unwrap_or("malformed number")))?,
            place,
        );
        Ok(true)
    }

    /// The suffix that comes next, and where it ends.
    pub fn suffix_ahead(&self) -> Option<(Suffix, usize)> {
        let (last, next) = (self.previous()?, self.peek());
        let is_possible = match next.kind {
            // One letter is a unit only beside another.
            Kind::Name if next.span().range().len() == 1 && self.prose.last.is_none() => {
                last.kind != Kind::Name
                    && self.text[next.span().end..].starts_with(['/', '*', '.', ' '])
            }
            Kind::Name => {
                !self.is_at_joint()
                    || self.peek_second().kind == Kind::Name && last.kind == Kind::Number
            }
            Kind::Unit => next.text(self.text).starts_with('°'),
            Kind::Slash => matches!(self.prose.last, Some(Suffix::Noun(_))),
            kind => kind == Kind::Unreadable,
        };
        let setting = suffixes::Setting {
            is_latex: false,
            names: &self.calls.names,
            is_spaced: last.place.end < next.place.start,
            follows_digit: last.kind == Kind::Number,
            has_named_symbol: self.prose.has_named_symbol,
            last: self.prose.last.as_ref(),
        };
        let mut cursor = self.cursor();
        let suffix = is_possible.then(|| suffixes::scan(&mut cursor, setting))??;
        Some((suffix, cursor.at))
    }

    /// Adds a suffix to the factors from `mark`, and tells whether one came next.
    pub fn suffix(&mut self, mark: usize) -> Step<bool> {
        if !self.one_suffix()? {
            return Ok(false);
        }
        while self.peek().kind == Kind::Number
            && self.is_at_factor()
            && !matches!(self.prose.last, Some(Suffix::Scale(_)))
        {
            self.reduce(Head::Mul, mark);
            let ((quantity, start), part) = (self.top(), self.mark());
            self.operand()?;
            self.one_suffix()?;
            self.reduce(Head::Mul, part);
            let (part, place) = self.top();
            let sum = quantities::with_part(quantity, part, self.arena);
            self.put(
                sum.ok_or_else(|| self.error(place, quantities::NO_PART))?,
                mark,
                start.to(place),
            );
        }
        Ok(true)
    }

    fn one_suffix(&mut self) -> Step<bool> {
        let Some((suffix, end)) = self.suffix_ahead() else { return Ok(false) };
        let (first, place) = (self.peek(), self.take_until(end)?);
        match (suffix.factor(self.arena), &suffix) {
            (Some(factor), _) => self.push(factor, place),
            (_, Suffix::Percent) => {
                self.deepen(first)?;
                self.wrap(Head::Percent, self.top().1.to(place));
            }
            (_, Suffix::Filler) => {}
            _ => return Err(self.error(place, quantities::NOT_UNDERSTOOD)),
        }
        self.prose.last = Some(suffix);
        Ok(true)
    }

    /// Gives the unit of its last term to the whole of the sum that was read.
    pub fn move_unit_outside(&mut self) {
        if let Some(quantity) = quantities::with_unit_outside(self.top().0, self.arena) {
            self.exchange(self.mark() - 1, quantity);
        }
    }
}
