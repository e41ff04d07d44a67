//! The grammar of lists, matrices and units.

use simplify_expr::Head;
use simplify_units::Unit;

use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use crate::ReadError;
use crate::diagnostic::excerpt;

const ROW: Kind = Kind::Open(Bracket::Square);

impl Parser<'_, '_> {
    pub fn list(&mut self) -> Step {
        let mark = self.mark();
        let place = self.items(Bracket::Curly)?;
        self.replace(mark, place, |arena, args| arena.node(Head::List, args));
        self.indices()
    }

    /// After a list, `(n)` takes an element and `(a, b)` a slice.
    pub fn indices(&mut self) -> Step {
        let (mark, depth) = (self.mark() - 1, self.depth);
        while self.peek().kind == Kind::Open(Bracket::Round)
            && self.top().0.list_sources().is_none()
        {
            self.deepen(self.peek())?;
            self.index(mark)?;
        }
        self.depth = depth;
        Ok(())
    }

    /// Applies the bracket that comes next to the list at `mark`.
    pub fn index(&mut self, mark: usize) -> Step {
        let place = self.top().1.to(self.items(Bracket::Round)?);
        self.replace(mark, place, |arena, args| arena.node(Head::Element, args));
        Ok(())
    }

    /// Whether the square bracket that comes next opens a matrix, rather than a group.
    pub fn is_at_matrix(&self) -> bool {
        self.peek_second().kind == ROW || self.has_semicolon_ahead()
    }

    /// `[[1, 2], [3, 4]]`, where the commas between rows may be left out, or `[1 2; 3 4]`.
    pub fn matrix(&mut self) -> Step {
        let (mark, is_spaced) = (self.mark(), self.has_semicolon_ahead());
        let opener = self.advance();
        self.nested(opener, if is_spaced { Self::spaced_rows } else { Self::bracketed_rows })?;
        let place = self.close(opener, Bracket::Square)?;
        self.replace(mark, place, |arena, rows| arena.node(Head::Matrix, rows));
        Ok(())
    }

    fn bracketed_rows(&mut self) -> Step {
        while self.peek().kind == ROW {
            let mark = self.mark();
            let place = self.items(Bracket::Square)?;
            self.replace(mark, place, |arena, entries| arena.node(Head::Row, entries));
            self.take(Kind::Comma);
        }
        Ok(())
    }

    fn spaced_rows(&mut self) -> Step {
        let is_end = |kind| matches!(kind, Kind::Semicolon | Kind::Close(_) | Kind::End);
        loop {
            let (mark, start) = (self.mark(), self.peek().place);
            while self.mark() == mark || !is_end(self.peek().kind) {
                self.with_spacing(true, Self::expression)?;
                self.take(Kind::Comma);
            }
            let place = start.to(self.top().1);
            self.replace(mark, place, |arena, entries| arena.node(Head::Row, entries));
            if self.take(Kind::Semicolon).is_none() || is_end(self.peek().kind) {
                return Ok(());
            }
        }
    }

    /// In `[1 -2; 3 4]`, whether a space has ended the entry: `1 - 2` and `1-2` go on.
    #[inline]
    pub fn is_at_next_entry(&self) -> bool {
        let next = self.peek();
        self.spaces_separate
            && self.previous().is_some_and(|last| last.place.end < next.place.start)
            && match next.kind {
                Kind::Plus | Kind::Minus => self.peek_second().place.start == next.place.end,
                kind => kind.starts_factor(),
            }
    }

    pub fn unit(&mut self) -> Step {
        let token = self.advance();
        let unit = Unit::named(token.text(self.text)).ok_or_else(|| self.unknown_unit(token))?;
        self.push(self.arena.unit(&unit.to_string()), token.place);
        Ok(())
    }

    fn unknown_unit(&self, token: Token) -> ReadError {
        let message = format!("there is no unit `{}`", excerpt(self.text, token.span()));
        let error = ReadError::syntax(message, token.span(), "an unknown unit");
        match Unit::nearest(token.text(self.text)) {
            Some(nearest) => error.with_help(format!("did you mean `{nearest}`?")),
            None => error,
        }
    }

    /// The minus of `-5_degC` belongs to the reading. Tells whether the last operand is one.
    pub fn negate_reading(&mut self, sign: Token) -> bool {
        let (reading, place) = self.top();
        let [first, between @ .., last] = reading.operands(Head::Mul) else { return false };
        let unit = last.name().filter(|_| last.is(Head::Unit)).and_then(Unit::named);
        if unit.and_then(Unit::zero).is_none() {
            return false;
        }
        let factors = [&[self.arena.node(Head::Neg, &[*first])], between, &[*last]].concat();
        self.exchange(self.mark() - 1, self.arena.node(Head::Mul, &factors));
        self.widen(sign.place.to(place));
        true
    }
}
