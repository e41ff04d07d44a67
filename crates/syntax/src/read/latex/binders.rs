//! LaTeX's sums, products, integrals, derivatives and evaluations at a point.

use simplify_expr::{Head, Kinds};

use super::Parser;
use super::commands::{Fence, Kind};
use crate::read::Content;
use crate::read::builder::Node;
use crate::read::parser::Step;

const OPEN: Kind = Kind::Open(Fence::Group);
const CLOSE: Kind = Kind::Close(Fence::Group);

fn is_differential(kind: &Kind) -> bool {
    matches!(kind, Kind::Letter('d') | Kind::Partial)
}

impl<'a> Parser<'_, '_, 'a> {
    /// A letter, or what else can stand for one: `q(t)`, `X(2)`, or a derivative.
    fn variable(&mut self) -> Step<Node<'a>> {
        if !matches!(self.kind(), Kind::Letter(_) | Kind::Word(_)) {
            return self.nested(Self::atom);
        }
        let (name, place) = self.spelling()?;
        let Some(opener) = self.round_bracket() else { return self.named(&name, place) };
        let letter = self.tree.symbol(&name, place);
        match self.tree.names.indexed(&name, || opener.has_comma) {
            Content::Matrix | Content::Array => self.element(Head::Entry, letter),
            _ if self.tree.names.is_value(&name) => self.element(Head::Element, letter),
            _ => {
                self.tree.note_factor(&name, None);
                self.call(&name, place)
            }
        }
    }

    /// `_{k = a}`
    fn binding(&mut self) -> Step<[Node<'a>; 2]> {
        self.expect(&Kind::Mark('_'))?;
        self.expect(&OPEN)?;
        let variable = self.variable()?;
        self.expect(&Kind::Comparison(Head::Equal))?;
        let value = self.sum()?;
        self.expect(&CLOSE)?;
        Ok([variable, value])
    }

    /// `\sum_{k=a}^{b}` covers the term after it.
    pub(super) fn range(&mut self, head: Head) -> Step<Node<'a>> {
        let start = self.advance();
        let early = self.mark('^').map(|_| self.exponent()).transpose()?;
        let [mut index, low] = self.binding()?;
        let high = match early {
            Some(high) => high,
            None => self.expect(&Kind::Mark('^')).and_then(|_| self.exponent())?,
        };
        let mut body = self.term()?;
        if index.expr.is(Head::I) {
            let letter = self.tree.symbol("i", index.place);
            body.expr = self.tree.arena.renamed(body.expr, index.expr, letter.expr);
            index = letter;
        }
        // `a_k` is one symbol, which would not vary with `k`.
        let (letter, mut is_subscript) = (index.expr.name().unwrap_or("e"), false);
        if self.tree.text(body.place).contains('_') {
            body.expr.walk(|node| {
                let subscript = node
                    .name()
                    .filter(|_| !node.is(Head::Unit))
                    .and_then(|name| name.split_once('_'));
                is_subscript |= subscript.is_some_and(|(_, subscript)| subscript.contains(letter));
                node.has(Kinds::SYMBOL | Kinds::CALL)
            });
        }
        if is_subscript {
            let help = "write the terms with a function, as `f(k)`";
            return Err(self.tree.advice(body.place, "an index in a subscript is not read", help));
        }
        Ok(self.tree.node(head, &[body, index, low, high], self.since(start)))
    }

    /// Whether the `dx` that ends an integral comes next.
    pub(super) fn is_at_differential(&self) -> bool {
        self.open_integrals > 0
            && *self.kind() == Kind::Letter('d')
            && matches!(self.ahead(1), Kind::Letter(_) | Kind::Word(_))
    }

    /// `\int_a^b u \,dx`, `\int_a^b dx` or `\int_a^b \frac{u \,dx}{v}`.
    pub(super) fn integral(&mut self) -> Step<Node<'a>> {
        let start = self.advance();
        let early = self.mark('^').map(|_| self.exponent()).transpose()?;
        if self.mark('_').is_none() {
            let help = "write both bounds, as in `\\int_0^1`";
            return Err(self.tree.advice(start, "an integral without bounds is not read", help));
        }
        let low = self.exponent()?;
        let high = match early {
            Some(high) => high,
            None => self.expect(&Kind::Mark('^')).and_then(|_| self.exponent())?,
        };
        self.open_integrals += 1;
        let is_in_numerator = *self.kind() == Kind::Fraction
            && *self.ahead(1) == OPEN
            && !self.is_at_derivative()
            && self.token(self.token(self.at + 1).closer.saturating_sub(2)).kind
                == Kind::Letter('d');
        self.at += 2 * usize::from(is_in_numerator);
        let mut body =
            if self.is_at_differential() { self.tree.int(1, start) } else { self.sum()? };
        if !self.is_at_differential() {
            let help = "end the integrand with its differential, as in `\\,dx`";
            return Err(self.tree.advice(
                self.since(start),
                "this integral names no variable",
                help,
            ));
        }
        self.open_integrals -= 1;
        self.advance();
        let (name, place) = self.spelling()?;
        let variable = self.named(&name, place)?;
        if is_in_numerator {
            self.expect(&CLOSE)?;
            let divisor = self.argument()?;
            body = self.tree.binary(Head::Div, body, divisor);
        }
        Ok(self.tree.node(Head::INTEGRAL, &[body, variable, low, high], self.since(start)))
    }

    /// Whether the fraction that comes next is `\frac{d...}{dx...}`.
    pub(super) fn is_at_derivative(&self) -> bool {
        let above = self.token(self.at + 1);
        let below = |by| &self.token(above.closer + by).kind;
        above.kind == OPEN
            && is_differential(self.ahead(2))
            && !matches!(self.ahead(3), Kind::Mark('*' | '+' | '-' | '/' | '_'))
            && *below(1) == OPEN
            && is_differential(below(2))
            && (matches!(below(3), Kind::Letter(_) | Kind::Word(_)) || *below(2) == Kind::Partial)
    }

    /// The function stands in the numerator, or else is the term after the fraction.
    pub(super) fn derivative(&mut self) -> Step<Node<'a>> {
        let start = self.advance();
        self.at += 2;
        let total = self.mark('^').map(|_| self.exponent()).transpose()?;
        let above = if *self.kind() == CLOSE { None } else { Some(self.product()?) };
        self.expect(&CLOSE)?;
        self.expect(&OPEN)?;
        let mut variables = Vec::new();
        while is_differential(self.kind()) {
            let sign = self.advance();
            self.tree.deepen(sign)?;
            variables
                .push((self.variable()?, self.mark('^').map(|_| self.exponent()).transpose()?));
        }
        self.expect(&CLOSE)?;
        let fraction = self.since(start);
        let count = |order: Option<Node>| order.map_or(Some(1), |order| order.expr.small_integer());
        let agree = match variables[..] {
            [(_, order)] => order.map(|order| order.expr) == total.map(|total| total.expr),
            _ => {
                variables.iter().try_fold(0_i64, |sum, (_, order)| sum.checked_add(count(*order)?))
                    == count(total)
            }
        };
        if !agree {
            return Err(self.tree.error(fraction, "the orders in `{}` differ"));
        }
        let is_free = |node: &Node| {
            node.expr.is(Head::Symbol)
                && variables.iter().all(|(variable, _)| variable.expr != node.expr)
                && node.expr.name().is_some_and(|name| !self.tree.names.is_value(name))
        };
        if let Some(symbol) = above.filter(is_free) {
            let message = "`{}` is a symbol, which depends on nothing";
            return Err(self.tree.advice(symbol.place, message, "write a function, as `f(x)`"));
        }
        let mut body = above.map_or_else(|| self.term(), Ok)?;
        let place = self.since(start);
        for (variable, order) in variables.into_iter().rev() {
            body = match order {
                Some(order) => {
                    self.tree.node(Head::Diff, &[body, variable, variable, order], place)
                }
                None => self.tree.node(Head::Diff, &[body, variable], place),
            };
        }
        Ok(body)
    }

    /// `\left. u \right|_{x = a}`
    pub(super) fn evaluation(&mut self) -> Step<Node<'a>> {
        let (start, body) = (self.advance(), self.expression()?);
        self.expect(&Kind::Close(Fence::Bar))?;
        let [variable, value] = self.binding()?;
        let place = self.since(start);
        if let (Head::Diff, &[function, by, ref rest @ ..]) = (body.expr.head(), body.expr.args())
            && by == variable.expr
            && rest.first().is_none_or(|at| *at == by)
            && rest.get(1).is_none_or(|order| order.is_integer())
        {
            let mut operands = vec![Node { expr: function, ..body }, variable, value];
            operands.extend(rest.get(1).map(|&expr| Node { expr, ..body }));
            return Ok(self.tree.node(Head::Diff, &operands, place));
        }
        Ok(self.tree.node(Head::Subs, &[body, variable, value], place))
    }
}
