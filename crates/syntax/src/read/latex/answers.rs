//! What an answer in LaTeX has beyond an expression.

use simplify_expr::Head;

use super::Parser;
use super::commands::Kind;
use crate::read::answer::listing::{self, Separator};
use crate::read::answer::suffixes::Suffix;
use crate::read::answer::{labels, quantities};
use crate::read::builder::{Node, exprs};
use crate::read::parser::Step;

impl<'a> Parser<'_, '_, 'a> {
    /// All the items, or all the rows of a system.
    pub(super) fn answer(&mut self) -> Step<Node<'a>> {
        let first = self.expression()?;
        let (mut items, mut separators) = (Vec::new(), Vec::new());
        while let Some(separator) = self.separator() {
            separators.push(separator);
            items.push(self.expression()?);
        }
        if items.is_empty() {
            return Ok(first);
        }
        items.insert(0, first);
        let (place, whole) = (
            self.since(first.place),
            listing::joined(&exprs(&items), &separators, self.tree.arena),
        );
        Ok(Node { expr: whole.ok_or_else(|| self.tree.error(place, listing::UNCLEAR))?, place })
    }

    fn separator(&mut self) -> Option<Separator> {
        let comma = self.mark(',').map(|_| Separator::Comma);
        let sign = comma.or_else(|| self.mark(';').map(|_| Separator::Semicolon));
        let sign = self.take(&Kind::NewRow).map(|_| Separator::Row).or(sign)?;
        Some(match self.kind() {
            Kind::Close(_) => return None,
            _ if self.take(&Kind::Keyword(Head::And)).is_some() => Separator::And,
            _ if self.take(&Kind::Keyword(Head::Or)).is_some() => Separator::Or,
            _ => sign,
        })
    }

    /// A symbol, or `f'(x)`, which is a call.
    pub(super) fn label(&mut self, name: &str) -> Step<Node<'a>> {
        let start = self.advance();
        if name.ends_with(labels::PRIME) && self.round_bracket().is_some() {
            let arguments = self.bracketed()?;
            return Ok(self.tree.call(name, &arguments, self.since(start)));
        }
        Ok(self.tree.symbol(name, start))
    }

    pub(super) fn suffix(&mut self, suffix: &Suffix) -> Step<Node<'a>> {
        let (place, factor) = (self.advance(), suffix.factor(self.tree.arena));
        Ok(Node {
            expr: factor.ok_or_else(|| self.tree.error(place, quantities::NOT_UNDERSTOOD))?,
            place,
        })
    }

    /// `\$5`, with the words after it.
    pub(super) fn price(&mut self, currency: &str) -> Step<Node<'a>> {
        let (start, amount, mut suffixes) = (self.advance(), self.factor()?, Vec::new());
        while let Kind::Suffix(suffix) = self.kind() {
            suffixes.push(Suffix::clone(suffix));
            self.advance();
        }
        let (place, price) = (
            self.since(start),
            quantities::price(amount.expr, currency, &suffixes, self.tree.arena),
        );
        Ok(Node {
            expr: price.ok_or_else(|| self.tree.error(place, "the price `{}` is not read"))?,
            place,
        })
    }

    /// Whether the last token of an answer was a unit or a noun.
    pub(super) fn is_after_measure(&self) -> bool {
        self.is_answer
            && match &self.token(self.at - 1).kind {
                Kind::Suffix(suffix) => !matches!(**suffix, Suffix::Scale(_)),
                kind => matches!(kind, Kind::Unit(_)),
            }
    }

    /// The inches after the feet.
    pub(super) fn with_smaller_part(&mut self, larger: Node<'a>) -> Step<Node<'a>> {
        let mut part = self.number()?;
        if matches!(self.kind(), Kind::Unit(_) | Kind::Suffix(_)) {
            let unit = self.atom()?;
            part = self.tree.binary(Head::Mul, part, unit);
        }
        let sum = quantities::with_part(larger.expr, part.expr, self.tree.arena);
        Ok(Node {
            expr: sum.ok_or_else(|| self.tree.error(part.place, quantities::NO_PART))?,
            place: self.since(larger.place),
        })
    }
}
