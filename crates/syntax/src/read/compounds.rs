//! The grammar of lists, matrices and units.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, require};
use simplify_units::Unit;

use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use crate::ReadError;

const ROW: Kind = Kind::Open(Bracket::Square);

/// The matrix whose rows are the elements of `list`, if those are lists that are not empty.
pub(super) fn as_matrix<'a>(list: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    let is_filled = |list: &Expr| list.is(Head::List) && !list.args().is_empty();
    require(is_filled(&list) && list.args().iter().all(is_filled))?;
    let rows: Exprs = list.args().iter().map(|row| arena.node(Head::Row, row.args())).collect();
    Some(arena.node(Head::Matrix, &rows))
}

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
            self.index(Head::Element, mark)?;
        }
        self.depth = depth;
        self.entry()
    }

    /// After a matrix, `(i, j)` takes an entry. Such a bracket can be nothing else.
    pub fn entry(&mut self) -> Step {
        let has_places = self.peek().kind == Kind::Open(Bracket::Round)
            && self.top().0.has(Kinds::MATRIX | Kinds::SYMBOL | Kinds::CALL)
            && self.previous().is_some_and(|last| last.place.end == self.peek().place.start)
            && self.calls.holds_places(self.peek());
        if has_places { self.index(Head::Entry, self.mark() - 1) } else { Ok(()) }
    }

    /// Applies the bracket that comes next to the list or the matrix at `mark`.
    pub fn index(&mut self, head: Head, mark: usize) -> Step {
        let place = self.top().1.to(self.items(Bracket::Round)?);
        self.replace(mark, place, |arena, args| arena.node(head, args));
        Ok(())
    }

    /// Whether the bracket that comes next opens a matrix, rather than a group.
    pub fn is_at_matrix(&self) -> bool {
        let is_square = self.peek().kind == ROW;
        (self.has_semicolon_ahead() && !self.is_at_pair_with_semicolon())
            || (is_square
                && (self.peek_second().kind == ROW
                    || self.has_comma_ahead()
                    || self.is_at_numbers()))
    }

    /// `[1 2 3]`, which nobody writes for a product.
    fn is_at_numbers(&self) -> bool {
        let inside = &self.text[self.peek().span().end..];
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit() || " .".contains(c));
        after.starts_with(']') && inside[..inside.len() - after.len()].trim().contains(' ')
    }

    /// Rows in brackets of their own, as `[[1, 2], [3, 4]]`, or between semicolons, as `[1 2; 3 4]`.
    pub fn matrix(&mut self, bracket: Bracket) -> Step {
        let (mark, has_rows) = (self.mark(), self.has_semicolon_ahead());
        let is_bracketed = self.peek_second().kind == ROW;
        let before = self.previous();
        let (has_commas, opener) = (!is_bracketed && self.has_comma_ahead(), self.advance());
        self.nested(opener, |parser| match is_bracketed {
            true => parser.bracketed_rows(),
            false => parser.spaced_rows(has_rows || !has_commas),
        })?;
        if !is_bracketed && self.take_for_interval(opener, mark) {
            return Ok(());
        }
        let place = self.close(opener, bracket)?;
        if has_commas && !has_rows && self.take_for_items(before, mark, place) {
            return Ok(());
        }
        self.replace(mark, place, |arena, rows| arena.node(Head::Matrix, rows));
        if !is_bracketed && !has_rows {
            let message = "`[a, b]` is read as the matrix `[[a, b]]`, not as the list `{a, b}`";
            self.warn(place, || Some(message.to_owned()));
        }
        Ok(())
    }

    /// In a row without commas, spaces separate the entries.
    fn bracketed_rows(&mut self) -> Step {
        while self.peek().kind == ROW {
            let mark = self.mark();
            let place = if self.has_comma_ahead()
                || self.peek_second().kind == Kind::Close(Bracket::Square)
            {
                self.items(Bracket::Square)?
            } else {
                let opener = self.advance();
                self.entries(true)?;
                self.close(opener, Bracket::Square)?
            };
            self.replace(mark, place, |arena, entries| arena.node(Head::Row, entries));
            self.take(Kind::Comma).or_else(|| self.take(Kind::Semicolon));
        }
        Ok(())
    }

    fn spaced_rows(&mut self, spaces_separate: bool) -> Step {
        loop {
            let (mark, start) = (self.mark(), self.peek().place);
            self.entries(spaces_separate)?;
            let place = start.to(self.top().1);
            self.replace(mark, place, |arena, entries| arena.node(Head::Row, entries));
            if self.take(Kind::Semicolon).is_none() || self.is_at_end_of_row() {
                return Ok(());
            }
        }
    }

    fn entries(&mut self, spaces_separate: bool) -> Step {
        loop {
            self.with_spacing(spaces_separate, Self::expression)?;
            self.take(Kind::Comma);
            if self.is_at_end_of_row() {
                return Ok(());
            }
        }
    }

    fn is_at_end_of_row(&self) -> bool {
        matches!(self.peek().kind, Kind::Semicolon | Kind::Close(_) | Kind::End)
            || self.is_at_outward_closer()
    }

    /// `det({{1, 2}, {3, 4}})`, as Mathematica writes a matrix.
    pub fn take_nested_lists_for_matrices(&mut self, mark: usize) {
        for place in mark..self.mark() {
            if let Some(matrix) = as_matrix(self.operands_from(place)[0], self.arena) {
                self.exchange(place, matrix);
            }
        }
    }

    /// In `[1 -2; 3 4]`, whether a space has ended the entry: `1 - 2` and `1-2` go on.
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
        let name = token.text(self.text);
        self.warn(token.place, || Unit::doubt(name));
        self.push(self.arena.unit(&unit.name()), token.place);
        Ok(())
    }

    fn unknown_unit(&self, token: Token) -> ReadError {
        let message = format!("there is no unit `{}`", self.typed.quote(token.span()));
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
