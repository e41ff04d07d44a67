//! LaTeX's tuples, intervals and sets.

use simplify_expr::{Exprs, Head, Kinds};

use super::Parser;
use super::commands::{Fence, Kind};
use crate::read::builder::{Node, exprs};
use crate::read::hints;
use crate::read::parser::Step;
use crate::read::sets::{self, End};

fn end_of(fence: Fence) -> Option<End> {
    match fence {
        Fence::Round => Some(End::Round),
        Fence::Square => Some(End::Square),
        Fence::Outward => Some(End::Outward),
        _ => None,
    }
}

impl<'a> Parser<'_, '_, 'a> {
    /// One side of a comparison: a sum, a ratio, or operations on sets.
    pub(super) fn side(&mut self) -> Step<Node<'a>> {
        let (depth, mut value) = (self.tree.depth, self.intersection()?);
        if self.is_answer && self.mark(':').is_some() {
            let below = self.sum()?;
            return Ok(self.tree.binary(Head::Div, value, below));
        }
        loop {
            let (sign, mut operands) = (self.kind(), Vec::new());
            let head = match *sign {
                Kind::Joint(head) => head,
                Kind::Except => Head::Without,
                _ => break,
            };
            self.tree.deepen(self.place())?;
            operands.push(value);
            while (head == Head::Union || operands.len() == 1) && self.take(sign).is_some() {
                operands.push(if *sign == Kind::Except {
                    self.exceptions()
                } else {
                    self.intersection()
                }?);
            }
            value = self.tree.collection(head, &operands, self.since(value.place));
        }
        self.tree.depth = depth;
        Ok(value)
    }

    fn intersection(&mut self) -> Step<Node<'a>> {
        const SIGN: Kind = Kind::Joint(Head::Intersection);
        let first = self.sum()?;
        if *self.kind() != SIGN {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.take(&SIGN).is_some() {
            operands.push(self.sum()?);
        }
        Ok(self.tree.collection(Head::Intersection, &operands, self.since(first.place)))
    }

    /// The set after `except`, or its elements, each perhaps after `x =`.
    fn exceptions(&mut self) -> Step<Node<'a>> {
        let (start, mut elements) = (self.place(), Vec::new());
        loop {
            if matches!(
                (self.kind(), self.ahead(1)),
                (Kind::Letter(_) | Kind::Label(_), Kind::Comparison(Head::Equal))
            ) {
                self.at += 2;
            }
            elements.push(self.sum()?);
            if self.mark(',').is_none() & self.take(&Kind::Keyword(Head::And)).is_none() {
                break;
            }
        }
        Ok(match elements[..] {
            [set] if set.expr.has(Kinds::COLLECTION) => set,
            _ => self.tree.node(Head::Set, &elements, self.since(start)),
        })
    }

    /// `\in` or `\notin`, and the set after it.
    pub(super) fn membership(&mut self, element: Node<'a>, is_member: bool) -> Step<Node<'a>> {
        self.advance();
        let operands = [element, self.side()?];
        let test =
            sets::membership(element.expr, operands[1].expr, self.is_answer, self.tree.arena);
        let test =
            self.tree.recorded(test, &operands[..test.args().len()], self.since(element.place));
        Ok(if is_member { test } else { self.tree.node(Head::Not, &[test], test.place) })
    }

    /// `\emptyset`, `\mathbb{Z}`, `\mathbb{R}` or `\mathbb{R}^+`.
    pub(super) fn named_set(&mut self) -> Node<'a> {
        let (arena, kind, start) = (self.tree.arena, self.kind(), self.advance());
        let mut expr = match kind {
            Kind::Set(Head::IsReal) => sets::reals(arena),
            Kind::Set(_) => sets::integers(arena),
            _ => arena.node(Head::Set, &[]),
        };
        if let Some(after) = self.after_exponent(self.at)
            && matches!(self.tree.text(self.place().to(self.token(after - 1).place)), "^+" | "^{+}")
        {
            self.at = after;
            let positive =
                sets::interval([arena.int(0), arena.constant(Head::Inf)], [false; 2], arena);
            expr = if expr.is(Head::Interval) {
                positive
            } else {
                arena.node(Head::Intersection, &[expr, positive])
            };
        }
        Node { expr, place: self.since(start) }
    }

    /// Whether the `\{` that comes next opens a set. Outside answers it does so only beside a sign of
    /// sets, and in them unless arithmetic makes a group or a list of it.
    pub(super) fn is_at_set(&self, expects_set: bool) -> bool {
        let closer = self.token(self.at).closer;
        let (before, after) =
            (self.tokens[..self.at].last().map(|last| &last.kind), &self.token(closer + 1).kind);
        if matches!(before, Some(Kind::Joint(_) | Kind::Member(_)))
            || matches!(after, Kind::Joint(_))
        {
            return true;
        }
        let starts_value = before.is_none_or(|kind| {
            kind.parts_values() || matches!(kind, Kind::Open(Fence::Round | Fence::Curly))
        });
        let is_before_set = *after == Kind::Mark('-')
            && self.token(closer + 2).kind == Kind::Open(Fence::Curly)
            && self.token(self.at).has_comma;
        let ends_value = after.parts_values()
            || is_before_set
            || matches!(after, Kind::Close(_) | Kind::Suffix(_));
        let follows_reals = self.at > 1
            && self.token(self.at - 2).kind == Kind::Letter('R')
            && before == Some(&Kind::Mark('-'));
        self.is_answer && (expects_set || follows_reals || starts_value && ends_value)
    }

    /// `\{1, 2\}`, or `\{x \mid x > 0\}`.
    pub(super) fn set(&mut self) -> Step<Node<'a>> {
        let (opener, mut items, mut has_condition) = (self.advance(), Vec::new(), false);
        while *self.kind() != Kind::Close(Fence::Curly) {
            items.push(self.inside(true)?);
            if items.len() == 1 && self.take(&Kind::SuchThat).is_some() {
                has_condition = true;
            } else if self.mark(',').or_else(|| self.mark(';')).is_none() {
                break;
            }
        }
        let place = self.close(opener, Fence::Curly)?;
        if !has_condition {
            return Ok(self.tree.node(Head::Set, &items, place));
        }
        let set = sets::such_that(items[0].expr, &exprs(&items[1..]), self.tree.arena)
            .filter(|_| items.len() > 1);
        Ok(Node {
            expr: set.ok_or_else(|| self.tree.error(items[0].place, sets::NO_SYMBOL))?,
            place,
        })
    }

    /// Items in brackets, which need not match if they are those of an interval.
    pub(super) fn tuple(&mut self, fence: Fence) -> Step<Node<'a>> {
        let is_operand = self.at > 0
            && matches!(
                self.token(self.at - 1).kind,
                Kind::Mark('+' | '-' | '*' | '/' | '^') | Kind::Digit(_)
            );
        let has_rows = fence == Fence::Square && *self.ahead(1) == Kind::Open(Fence::Square);
        let (opener, mut items) = (self.advance(), vec![self.inside(true)?]);
        let (separator, comma) = (self.kind(), self.place());
        while matches!(separator, Kind::Mark(',' | ';')) && self.take(separator).is_some() {
            items.push(self.inside(true)?);
        }
        let closer = match *self.kind() {
            Kind::Close(closer)
                if items.len() > 1 && end_of(fence).and(end_of(closer)).is_some() =>
            {
                closer
            }
            _ => fence,
        };
        let place = self.close(opener, closer)?;
        let is_operand =
            is_operand || matches!(self.kind(), Kind::Mark('+' | '-' | '*' | '/' | '^'));
        if is_operand
            && !self.is_answer
            && let Some(error) = hints::decimal_comma(self.tree.typed.text(), comma.span())
        {
            return Err(error.into());
        }
        let is_tight = self.tree.typed.text()[comma.span().end..].starts_with(|c| c != ' ');
        if (fence, closer) == (Fence::Square, Fence::Square)
            && is_tight
            && !self.is_answer
            && self.tree.text(opener).starts_with(r"\left")
        {
            self.tree.warn(place, "`{}` is read as an interval, not as a list");
        }
        let value = match (end_of(fence).zip(end_of(closer)), &items[..]) {
            (None, _) => return Ok(self.tree.node(Head::Tuple, &items, place)),
            (_, [only]) => Some(only.expr).filter(|_| fence != Fence::Outward),
            _ if has_rows
                && self.is_answer
                && let Some(rows) = self.rows_of(&items) =>
            {
                Some(self.tree.arena.node(Head::Matrix, &rows))
            }
            (Some(ends), _) => {
                sets::enclosed(&exprs(&items), ends.into(), self.is_answer, self.tree.arena)
            }
        };
        Ok(Node { expr: value.ok_or_else(|| self.tree.error(place, sets::NOT_TWO_ENDS))?, place })
    }

    /// The rows of `[[1, 2], [3, 4]]`, which were read as intervals or tuples.
    fn rows_of(&self, items: &[Node<'a>]) -> Option<Exprs<'a>> {
        let row = |item: &Node<'a>| match (item.expr.head(), item.expr.args()) {
            (Head::Interval, [a, b, _, _]) => Some(self.tree.arena.node(Head::Row, &[*a, *b])),
            (Head::Tuple, entries) => Some(self.tree.arena.node(Head::Row, entries)),
            _ => None,
        };
        items.iter().map(row).collect()
    }
}
