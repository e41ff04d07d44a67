//! The grammar of a textbook's signs: superscripts, radicals, `±` and `%`.

use simplify_expr::Head;

use super::fold::LOWER;
use super::hints;
use super::lexer::{Bracket, Kind};
use super::parser::{Parser, Step};
use crate::ReadError;

pub(super) const RAISED: Kind = Kind::Open(Bracket::Raised);

impl Parser<'_, '_> {
    /// Whether a superscript comes next that is an exponent, unlike that of `2 ³√x`.
    pub fn is_at_superscript(&self) -> bool {
        let next = self.peek();
        let is_index = || {
            self.previous().is_some_and(|last| last.place.end < next.place.start)
                && (self.text[next.span().end..].split_once(LOWER))
                    .is_some_and(|(_, after)| after.starts_with('√'))
        };
        next.kind == RAISED && !is_index()
    }

    /// Whether the bracket that comes next was not typed, but stands around `½` or `2½`.
    pub fn is_at_fraction(&self) -> bool {
        self.typed.is_folded() && self.typed.quote(self.peek().span()).starts_with(char::is_numeric)
    }

    /// Raises the last operand to the superscript that comes next. `ᵀ` transposes it.
    pub fn superscript(&mut self) -> Step {
        let (mark, base) = (self.mark() - 1, self.top().1);
        self.group(Bracket::Raised)?;
        let (exponent, place) = self.top();
        if exponent.is(Head::Symbol) && exponent.name() == Some("T") {
            self.pop();
            self.wrap(Head::Transpose, base.to(place));
        } else {
            self.reduce(Head::Pow, mark);
        }
        Ok(())
    }

    /// `ⁿ√x`
    pub fn indexed_radical(&mut self) -> Step {
        self.group(Bracket::Raised)?;
        let (mark, (index, place)) = (self.mark() - 1, self.pop());
        if self.peek().kind != Kind::Radical(2) {
            let message = "this superscript has no base";
            return Err(ReadError::syntax(message, place.span(), "nothing to raise").into());
        }
        self.radicand()?;
        let whole = place.to(self.top().1);
        self.push(index, place);
        self.replace(mark, whole, |arena, args| arena.node(Head::Root, args));
        Ok(())
    }

    /// `√x`, `∛x` or `∜x`.
    pub fn radical(&mut self, index: u8) -> Step {
        let (mark, sign) = (self.mark(), self.peek().place);
        self.radicand()?;
        let whole = sign.to(self.top().1);
        let head = match index {
            2 => Head::Sqrt,
            3 => Head::Cbrt,
            _ => {
                self.push(self.arena.int(index.into()), sign);
                Head::Root
            }
        };
        self.replace(mark, whole, |arena, args| arena.node(head, args));
        Ok(())
    }

    /// A radical covers the bracket after it, or else one power.
    fn radicand(&mut self) -> Step {
        let sign = self.advance();
        if matches!(self.peek().kind, Kind::Open(_)) {
            return self.nested(sign, Self::operand);
        }
        self.nested(sign, Self::factor)?;
        let (typed, next, (radicand, place)) = (self.typed, self.peek(), self.top());
        let [root, covered] = [sign.span(), place.span()].map(|span| move || typed.quote(span));
        if matches!(next.kind, Kind::Name | Kind::Open(Bracket::Round))
            && next.place.start == place.end
        {
            self.warn(sign.place.to(next.place), || {
                let (root, a) = (root(), covered());
                let b =
                    if next.kind == Kind::Name { typed.quote(next.span()) } else { "(...)".into() };
                Some(format!(
                    "`{root}{a}{b}` is read as `{root}({a})*{b}`, not as `{root}({a}*{b})`"
                ))
            });
        } else if radicand.is(Head::Pow) {
            self.warn(sign.place.to(place), || {
                let (root, a) = (root(), covered());
                Some(format!("`{root}{a}` is read as `{root}({a})`, not as a power of the root"))
            });
        }
        Ok(())
    }

    /// `±` or `∓`, or in an answer, `+/-`.
    pub fn either_sign_ahead(&self) -> Option<Head> {
        let is_typed =
            |signs| self.is_answer && self.text[self.peek().span().start..].starts_with(signs);
        match self.peek().kind {
            Kind::EitherSign(true) => Some(Head::PlusMinus),
            Kind::EitherSign(false) => Some(Head::MinusPlus),
            _ if is_typed("+/-") => Some(Head::PlusMinus),
            _ => is_typed("-/+").then_some(Head::MinusPlus),
        }
    }

    /// Takes that sign, one level deeper.
    pub fn take_either_sign(&mut self) -> Step {
        let sign = self.advance();
        if !matches!(sign.kind, Kind::EitherSign(_)) {
            self.take_until(sign.span().start + "+/-".len())?;
        }
        self.deepen(sign)
    }

    /// `%` after the last operand, one level deeper. Between two operands it would be a remainder.
    pub fn percent(&mut self) -> Step {
        let sign = self.advance();
        if self.is_at_factor()
            && !(self.is_answer
                && self.peek().kind == Kind::Name
                && self.peek().span().range().len() > 1)
        {
            return Err(hints::unreadable(self.typed, sign.span()).into());
        }
        self.wrap(Head::Percent, self.top().1.to(sign.place));
        self.deepen(sign)
    }
}
