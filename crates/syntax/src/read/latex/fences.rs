//! What stands between LaTeX's delimiters: groups, lists, matrices and cases.

use simplify_expr::{Head, Kinds};

use super::Parser;
use super::commands::{Fence, Kind, Table};
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::spans::Place;

impl<'a> Parser<'_, '_, 'a> {
    pub(super) fn close(&mut self, opener: Place, fence: Fence) -> Step<Place> {
        match self.take(&Kind::Close(fence)) {
            Some(closer) => Ok(opener.to(closer)),
            None if *self.kind() == Kind::End => {
                Err(self.tree.error(opener, "`{}` is never closed"))
            }
            None => Err(self.misplaced().with_label(opener.span(), "inside this").into()),
        }
    }

    /// The expressions between commas in the fence that comes next.
    pub(super) fn items(&mut self, fence: Fence) -> Step<Vec<Node<'a>>> {
        let (opener, mut items) = (self.advance(), Vec::new());
        while *self.kind() != Kind::Close(fence) && (items.is_empty() || self.mark(',').is_some()) {
            items.push(self.inside(true)?);
        }
        self.close(opener, fence)?;
        Ok(items)
    }

    /// An expression in a fence, where commas part items or not.
    pub(super) fn inside(&mut self, is_bracketed: bool) -> Step<Node<'a>> {
        let outer = std::mem::replace(&mut self.is_bracketed, is_bracketed);
        let inside = self.expression();
        self.is_bracketed = outer;
        inside
    }

    pub(super) fn fenced(&mut self, fence: Fence) -> Step<Node<'a>> {
        let (start, expects_set) = (self.place(), std::mem::take(&mut self.expects_set));
        let is_open_ended =
            self.token(self.token(self.at).closer).kind == Kind::Close(Fence::Blank);
        match (fence, self.ahead(1)) {
            (Fence::Table(Table::Cases), _) => self.cases(fence),
            (Fence::Table(table), _) => self.matrix(table),
            (Fence::Curly, &Kind::Open(table @ Fence::Table(_))) if is_open_ended => {
                self.advance();
                let cases = self.cases(table)?;
                Ok(cases.at(self.close(start, Fence::Blank)?))
            }
            (Fence::Curly, _) if is_open_ended && self.is_answer => {
                self.advance();
                let system = self.answer()?;
                Ok(system.at(self.close(start, Fence::Blank)?))
            }
            (Fence::Curly, _) if self.is_at_colon_cases() => self.colon_cases(),
            (Fence::Square, _) if self.is_at_square_list() => self.square_list(),
            (Fence::Curly, _) if self.is_at_set(expects_set) => self.set(),
            (Fence::Curly, _) => self.list(),
            (Fence::Angle | Fence::Outward, _) => self.tuple(fence),
            (Fence::Round | Fence::Square, _) if self.token(self.at).has_comma => self.tuple(fence),
            (Fence::Blank, _) if !is_open_ended => self.evaluation(),
            _ => self.group(fence),
        }
    }

    fn list(&mut self) -> Step<Node<'a>> {
        let is_whole = self.at == 0 && self.token(self.token(0).closer + 1).kind == Kind::End;
        let (start, elements) = (self.place(), self.items(Fence::Curly)?);
        if let [only] = elements[..]
            && !is_whole
        {
            self.tree.warn(self.since(start), "`{}` is read as a group, not as a list");
            return Ok(only.at(self.since(start)));
        }
        let list = self.tree.node(Head::List, &elements, self.since(start));
        if elements.len() == 1 {
            self.tree.warn(list.place, "`{}` is read as a list, not as a group");
        }
        if *self.kind() == Kind::Open(Fence::Round) {
            self.element(Head::Element, list)
        } else {
            Ok(list)
        }
    }

    fn group(&mut self, fence: Fence) -> Step<Node<'a>> {
        let opener = self.advance();
        let mut inside = self.inside(false)?;
        if let &Kind::Stacked(head) = self.kind() {
            self.advance();
            let below = self.expression()?;
            inside = self.tree.binary(head, inside, below);
        }
        let place = self.close(opener, fence)?;
        let head = match fence {
            Fence::Bar if inside.expr.is(Head::Matrix) => Head::Det,
            Fence::DoubleBar if inside.expr.has(Kinds::MATRIX) => Head::Norm,
            Fence::Bar | Fence::DoubleBar => Head::Abs,
            Fence::Floor => Head::Floor,
            Fence::Ceiling => Head::Ceil,
            _ => return Ok(inside.at(place)),
        };
        Ok(self.tree.node(head, &[inside], place))
    }

    /// Runs `row` for each row of the table that comes next, and gives the table's place.
    fn rows(&mut self, table: Fence, mut row: impl FnMut(&mut Self) -> Step) -> Step<Place> {
        let opener = self.advance();
        loop {
            row(self)?;
            if self.take(&Kind::NewRow).is_none() || *self.kind() == Kind::Close(table) {
                return self.close(opener, table);
            }
        }
    }

    fn matrix(&mut self, table: Table) -> Step<Node<'a>> {
        let mut rows = Vec::new();
        let place = self.rows(Fence::Table(table), |parser| {
            let (start, mut entries) = (parser.place(), vec![parser.expression()?]);
            while parser.mark('&').is_some() {
                entries.push(parser.expression()?);
            }
            rows.push(parser.tree.node(Head::Row, &entries, parser.since(start)));
            Ok(())
        })?;
        let matrix = self.tree.node(Head::Matrix, &rows, place);
        Ok(match table {
            Table::Determinant => self.tree.node(Head::Det, &[matrix], place),
            Table::Norm => self.tree.node(Head::Norm, &[matrix], place),
            _ => matrix,
        })
    }

    /// Rows of `value & \text{if } test`, and perhaps a last of `value & \text{otherwise}`.
    fn cases(&mut self, table: Fence) -> Step<Node<'a>> {
        let (mut operands, mut is_system) = (Vec::new(), false);
        let place = self.rows(table, |parser| {
            if operands.len() % 2 == 1 && !is_system {
                return Err(parser.tree.error(parser.place(), "no case can follow `otherwise`"));
            }
            operands.push(parser.disjunction()?);
            parser.mark(',').or_else(|| parser.mark(';')).or_else(|| parser.mark('.'));
            if let [first] = operands[..] {
                is_system = parser.is_answer
                    && first.expr.has(Kinds::LOGIC)
                    && *parser.kind() != Kind::Mark('&');
            }
            if is_system {
                return Ok(());
            }
            parser.expect(&Kind::Mark('&'))?;
            if parser.take(&Kind::Otherwise).is_none() {
                parser.take(&Kind::Keyword(Head::Where));
                operands.push(parser.disjunction()?);
            }
            parser.mark(',').or_else(|| parser.mark('.'));
            Ok(())
        })?;
        Ok(match operands[..] {
            [only] if is_system => only,
            _ => self.tree.node(
                if is_system { Head::And } else { Head::Piecewise },
                &operands,
                place,
            ),
        })
    }
}
