//! The grammar of tuples, intervals and sets in the plain notation.

use simplify_expr::{Expr, Exprs, Head, Kinds};

use super::hints;
use super::lexer::{Bracket, Kind, Token};
use super::parser::{Parser, Step};
use super::sets::{self, End};
use crate::spans::Place;

const SQUARE: Kind = Kind::Open(Bracket::Square);

/// How far the end of a pair or the colon of a set is looked for.
const MOST_BYTES_AHEAD: usize = 200;

fn end_of(kind: Kind, opens: bool) -> Option<End> {
    match kind {
        Kind::Open(Bracket::Round) if opens => Some(End::Round),
        Kind::Close(Bracket::Round) if !opens => Some(End::Round),
        Kind::Open(Bracket::Square) | Kind::Close(Bracket::Square) => {
            Some(if (kind == SQUARE) == opens { End::Square } else { End::Outward })
        }
        _ => None,
    }
}

impl<'t, 'a> Parser<'t, 'a> {
    /// Replaces the operands from `mark` by an operation, which may take them as sets.
    pub fn collect(&mut self, head: Head, mark: usize, place: Place) {
        let is_answer = self.is_answer;
        self.replace(mark, place, |arena, args| match sets::takes_sets(head) {
            true => sets::operation(head, args, is_answer, arena),
            false => arena.node(head, args),
        });
    }

    /// Replaces the operands from `mark` by what has other operands than those.
    pub fn put(&mut self, expr: Expr<'a>, mark: usize, place: Place) {
        while self.mark() > mark {
            self.pop();
        }
        self.push(expr, place);
    }

    /// `ℝ`, `ℤ` or `∅`.
    pub fn named_set(&mut self) -> Step {
        let token = self.advance();
        let set = match token.kind {
            Kind::Reals => sets::reals(self.arena),
            Kind::Integers => sets::integers(self.arena),
            _ => self.arena.node(Head::Set, &[]),
        };
        self.push(set, token.place);
        Ok(())
    }

    /// Whether what comes next looks like a factor, but ends the operand before it.
    pub fn is_at_joint(&self) -> bool {
        let next = self.peek();
        match next.kind {
            Kind::Name => self.is_at_in() || self.is_answer && self.set_operation_ahead().is_some(),
            SQUARE => self.is_at_outward_closer(),
            _ => self.such_that == Some(next.place.start),
        }
    }

    /// The word `in` before what can be a set. Elsewhere it is a symbol.
    fn is_at_in(&self) -> bool {
        self.peek().text(self.text) == "in"
            && !self.calls.is_declared("in")
            && self.starts_set(self.peek_second())
    }

    fn starts_set(&self, token: Token) -> bool {
        match token.kind {
            Kind::Open(Bracket::Round | Bracket::Square) => {
                self.calls.holds_comma(token) || self.calls.holds_semicolon(token)
            }
            Kind::Close(Bracket::Square) => self.brackets == 0,
            kind => matches!(
                kind,
                Kind::Name
                    | Kind::Open(Bracket::Curly)
                    | Kind::Reals
                    | Kind::Integers
                    | Kind::EmptySet
            ),
        }
    }

    /// The last bracket of `[a, b[`.
    pub fn is_at_outward_closer(&self) -> bool {
        let second = || self.peek_second();
        self.peek().kind == SQUARE
            && match second().kind {
                Kind::Name => self.is_answer && second().text(self.text) == "U",
                Kind::Close(Bracket::Square)
                | Kind::Plus
                | Kind::Minus
                | Kind::EitherSign(_)
                | Kind::Not => false,
                kind => !kind.starts_factor(),
            }
    }

    /// The first bracket of `]a, b]`.
    pub fn is_at_outward_interval(&self) -> bool {
        let second = self.peek_second().kind;
        (second.starts_factor() || second == Kind::Minus) && self.text_ahead().contains([',', ';'])
    }

    fn text_ahead(&self) -> &'t str {
        let rest = &self.text[self.peek().span().end..];
        let end = rest.char_indices().nth(MOST_BYTES_AHEAD).map_or(rest.len(), |(end, _)| end);
        &rest[..end]
    }

    /// `(1; 2)`, which in an answer is no column.
    pub fn is_at_pair_with_semicolon(&self) -> bool {
        self.is_answer && self.peek().kind != SQUARE && !self.has_comma_ahead() && {
            let inside = self.text_ahead().split([')', ']']).next().unwrap_or_default();
            let is_spaced_digits = |entry: &str| {
                entry.trim().contains(' ')
                    && entry.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ')
            };
            !inside.split(';').any(is_spaced_digits)
        }
    }

    /// The other items after the first, and the closer.
    pub fn rest_of_tuple(&mut self, opener: Token) -> Step {
        let (mark, separator) = (self.mark() - 1, self.peek());
        while matches!(separator.kind, Kind::Comma | Kind::Semicolon)
            && self.take(separator.kind).is_some()
        {
            self.nested(opener, |parser| parser.with_spacing(false, Self::expression))?;
        }
        let ends = end_of(opener.kind, true).zip(end_of(self.peek().kind, false));
        let Some(ends) = ends else {
            let Kind::Open(bracket) = opener.kind else {
                return Err(self.error(opener.place, "`{}` is never closed"));
            };
            let place = self.close(opener, bracket)?;
            self.collect(Head::Tuple, mark, place);
            return Ok(());
        };
        let place = opener.place.to(self.advance().place);
        let value =
            sets::enclosed(self.operands_from(mark), ends.into(), self.is_answer, self.arena);
        let value = value.ok_or_else(|| self.error(place, sets::NOT_TWO_ENDS))?;
        let is_operand =
            self.text[..place.span().start].trim_end().ends_with(['+', '-', '*', '/', '^'])
                || matches!(
                    self.peek().kind,
                    Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash | Kind::Caret
                );
        if is_operand
            && !self.is_answer
            && let Some(error) = hints::decimal_comma(self.text, separator.span())
        {
            return Err(error.into());
        }
        self.put(value, mark, place);
        Ok(())
    }

    /// Closes what began like a matrix, if it is `[a, b)` or `(a; b]`, and tells whether it was.
    pub fn take_for_interval(&mut self, opener: Token, mark: usize) -> bool {
        let ends = end_of(opener.kind, true).zip(end_of(self.peek().kind, false));
        let Some((first, last)) = ends.filter(|(first, last)| first != last) else { return false };
        let entries: Exprs =
            self.operands_from(mark).iter().flat_map(|row| row.args()).copied().collect();
        let Some(interval) = sets::enclosed(&entries, [first, last], false, self.arena) else {
            return false;
        };
        let place = opener.place.to(self.advance().place);
        self.put(interval, mark, place);
        true
    }

    /// Takes the row at `mark` for an interval or a tuple, if nothing in an answer computes with it.
    pub fn take_for_items(&mut self, before: Option<Token>, mark: usize, place: Place) -> bool {
        let computes = |kind: Kind| {
            matches!(kind, Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash | Kind::Caret)
        };
        let is_free = |token: Token| {
            !computes(token.kind) && (!token.kind.ends_factor() || token.text(self.text) == "U")
        };
        let is_before_set = self.peek().kind == Kind::Minus
            && self.peek_second().kind == Kind::Open(Bracket::Curly);
        let stands_alone = self.is_answer
            && self.brackets == 0
            && before.is_none_or(is_free)
            && (is_before_set || !computes(self.peek().kind) && !self.peek().kind.starts_factor());
        let items = self.operands_from(mark)[0].args();
        let value = match items {
            _ if !stands_alone => None,
            &[only] => Some(only),
            _ => sets::enclosed(items, [End::Square; 2], true, self.arena),
        };
        value.map(|value| self.put(value, mark, place)).is_some()
    }

    /// Makes a difference of the two operands from `mark`, if they are sets, and tells whether it did.
    pub fn take_for_difference(&mut self, mark: usize) -> bool {
        let are_sets = matches!(*self.operands_from(mark), [a, b] if sets::is_difference(a, b));
        if are_sets {
            self.collect(Head::Without, mark, self.top().1);
        }
        are_sets
    }

    fn set_operation_ahead(&self) -> Option<Head> {
        let next = self.peek();
        let follows_set = || {
            self.top().0.has(Kinds::COLLECTION | Kinds::LIST) || self.top().0.name() == Some("R")
        };
        match next.kind {
            Kind::Union => Some(Head::Union),
            Kind::Intersection => Some(Head::Intersection),
            Kind::Without => Some(Head::Without),
            Kind::Name | Kind::Unreadable if self.is_answer && follows_set() => {
                match next.text(self.text) {
                    "except" => Some(Head::Without),
                    _ if !self.starts_set(self.peek_second()) => None,
                    "U" | "u" | "union" => Some(Head::Union),
                    "intersect" => Some(Head::Intersection),
                    "\\" => Some(Head::Without),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// What may follow a sum on one side of a comparison: operations on sets, or a ratio.
    pub fn rest_of_side(&mut self) -> Step {
        let (mark, depth, start) = (self.mark() - 1, self.depth, self.top().1);
        if self.is_answer
            && self.peek().text(self.text) == ":"
            && self.such_that != Some(self.peek().place.start)
        {
            self.advance();
            self.sum()?;
            self.reduce(Head::Div, mark);
            return Ok(());
        }
        while let Some(head) = self.set_operation_ahead() {
            self.deepen(self.peek())?;
            loop {
                let is_exception = self.advance().text(self.text) == "except";
                self.set_operand(head, is_exception)?;
                if head == Head::Without || self.set_operation_ahead() != Some(head) {
                    break;
                }
            }
            self.collect(head, mark, start.to(self.top().1));
        }
        self.depth = depth;
        Ok(())
    }

    /// An intersection binds tighter than a union and a difference.
    fn set_operand(&mut self, head: Head, is_exception: bool) -> Step {
        let (mark, start) = (self.mark(), self.peek().place);
        self.sum()?;
        if is_exception && !self.top().0.has(Kinds::COLLECTION | Kinds::LIST) {
            while self.take(Kind::Comma).or_else(|| self.take(Kind::And)).is_some() {
                self.take(Kind::And);
                self.sum()?;
            }
            self.collect(Head::Set, mark, start.to(self.top().1));
        }
        while head != Head::Intersection && self.take(Kind::Intersection).is_some() {
            self.sum()?;
        }
        if self.mark() > mark + 1 {
            self.collect(Head::Intersection, mark, start.to(self.top().1));
        }
        Ok(())
    }

    /// Takes `∈`, `∉`, `in` or `not in`, and tells which.
    pub fn take_member(&mut self) -> Option<bool> {
        let is_member = match self.peek().kind {
            Kind::Member(is_member) => is_member,
            Kind::Name if self.is_at_in() => true,
            Kind::Not if self.peek_second().text(self.text) == "in" => {
                self.advance();
                false
            }
            _ => return None,
        };
        self.advance();
        Some(is_member)
    }

    /// The set after an element and its sign.
    pub fn membership(&mut self, is_member: bool) -> Step {
        let (mark, start, is_answer) = (self.mark() - 1, self.top().1, self.is_answer);
        self.sum()?;
        self.rest_of_side()?;
        let whole = start.to(self.top().1);
        let test =
            sets::membership(self.operands_from(mark)[0], self.top().0, is_answer, self.arena);
        if !test.is(Head::In) {
            self.pop();
        }
        self.replace(mark, whole, |_, _| test);
        if !is_member {
            self.wrap(Head::Not, whole);
        }
        Ok(())
    }

    /// Reads `{x | x > 0}` or `{x in A : x > 0}`, and tells whether it came next.
    pub fn set_with_condition(&mut self) -> Step<bool> {
        let inside = self.text_ahead().split(['{', '}']).next().unwrap_or_default();
        let bar = inside.find('|').filter(|_| inside.matches('|').count() % 2 == 1);
        let Some(at) = inside.find(':').or(bar).filter(|_| inside.contains(['<', '>', '='])) else {
            return Ok(false);
        };
        let (mark, opener) = (self.mark(), self.advance());
        let sign = opener.place.end + at as u32;
        let outer = self.such_that.replace(sign);
        self.nested(opener, |parser| {
            parser.with_spacing(false, |parser| {
                parser.expression()?;
                if parser.advance().place.start != sign {
                    return Err(parser.error(parser.top().1, sets::NO_SYMBOL));
                }
                parser.expression()?;
                while parser.take(Kind::Comma).is_some() {
                    parser.expression()?;
                }
                Ok(())
            })
        })?;
        self.such_that = outer;
        let place = self.close(opener, Bracket::Curly)?;
        let parts = self.operands_from(mark);
        let set = sets::such_that(parts[0], &parts[1..], self.arena);
        self.put(set.ok_or_else(|| self.error(place, sets::NO_SYMBOL))?, mark, place);
        Ok(true)
    }
}
