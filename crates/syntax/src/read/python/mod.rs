//! Python's operators, with Python's precedence. Names and calls are in `atoms` and `library`.

mod arrays;
mod atoms;
mod lexer;
mod library;
mod modular;
mod sets;
mod structures;

use std::ops::Range;

use rustc_hash::FxHashMap;
use simplify_expr::{Head, Signature, with_stack};

use self::lexer::{Kind, Token};
use super::Content;
use super::builder::{Builder, Node};
use super::hints::{self, LATEX_HINT};
use super::parser::Step;
use crate::ReadError;
use crate::spans::Place;

/// Reads a stretch of the builder's text as one expression.
pub(super) fn read<'a>(tree: &mut Builder<'_, 'a>, stretch: Range<usize>) -> Step<Node<'a>> {
    let next = lexer::token(tree.typed.text(), stretch.clone());
    let mut parser =
        Parser { tree, next, end: stretch.end, contents: FxHashMap::default(), calls: 0 };
    let whole = if parser.tree.typed.is_answer { parser.answer()? } else { parser.expression()? };
    match parser.next.kind {
        Kind::End => Ok(whole),
        _ => Err(parser.misplaced()),
    }
}

struct Parser<'p, 't, 'a> {
    tree: &'p mut Builder<'t, 'a>,
    next: Token<'t>,
    end: usize,
    /// By their ids, which of the expressions met are matrices or arrays.
    contents: FxHashMap<usize, Content>,
    /// How many brackets of arguments are open.
    calls: usize,
}

type Rule<P, T> = fn(&mut P) -> Step<T>;

impl<'t, 'a> Parser<'_, 't, 'a> {
    fn second(&self) -> Token<'t> {
        lexer::token(self.tree.typed.text(), self.next.place.span().end..self.end)
    }

    fn advance(&mut self) -> Token<'t> {
        let second = self.second();
        std::mem::replace(&mut self.next, second)
    }

    fn take(&mut self, mark: &str) -> Option<Place> {
        (self.next.text == mark).then(|| self.advance().place)
    }

    fn close(&mut self, opener: Place, closer: &str) -> Step<Place> {
        match self.take(closer) {
            Some(closer) => Ok(opener.to(closer)),
            None if self.next.kind == Kind::End => {
                let help = format!("add the missing `{closer}`");
                Err(self.tree.advice(opener, "`{}` is never closed", &help))
            }
            None => Err(self.misplaced()),
        }
    }

    /// Every cycle of the grammar passes through here.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let depth = self.tree.depth;
        self.tree.deepen(self.next.place)?;
        let result = with_stack(|| rule(self));
        self.tree.depth = depth;
        result
    }

    fn misplaced(&self) -> Box<ReadError> {
        let Token { kind, text, place } = self.next;
        let help = match (kind, text) {
            (Kind::End, _) => return self.tree.error(place, "the expression ends too soon"),
            (Kind::Mark, ",") => match hints::decimal_comma(self.tree.typed.text(), place.span()) {
                Some(error) => return error.into(),
                None => "write a list as `[1, 2]`",
            },
            (Kind::Mark, "=") => "compare with `==`",
            (Kind::Mark, "!") => "write `factorial(n)`",
            (Kind::Mark, "\\" | "$") => LATEX_HINT,
            (Kind::Name | Kind::Number, _) | (_, "(") => "Python multiplies only with `*`",
            _ => return self.tree.error(place, "unexpected `{}`"),
        };
        self.tree.advice(place, "unexpected `{}`", help)
    }

    /// `value if test else other`
    fn expression(&mut self) -> Step<Node<'a>> {
        let value = self.disjunction()?;
        let Some(keyword) = self.take("if") else { return Ok(value) };
        let test = self.disjunction()?;
        self.close(keyword, "else")?;
        let other = self.nested(Self::expression)?;
        Ok(self.tree.node(Head::Piecewise, &[value, test, other], value.place.to(other.place)))
    }

    fn series(&mut self, mark: &str, head: Head, operand: Rule<Self, Node<'a>>) -> Step<Node<'a>> {
        let (first, mut others) = (operand(self)?, Vec::new());
        while self.take(mark).is_some() {
            others.push(operand(self)?);
        }
        // SymPy's `|` and `&` join sets too.
        let head = match mark {
            "|" if first.expr.is_collection() => Head::Union,
            "&" if first.expr.is_collection() => Head::Intersection,
            _ => head,
        };
        Ok(self.tree.infix(head, first, others))
    }

    fn disjunction(&mut self) -> Step<Node<'a>> {
        self.series("or", Head::Or, |parser| parser.series("and", Head::And, Self::negation))
    }

    fn negation(&mut self) -> Step<Node<'a>> {
        let Some(keyword) = self.take("not") else { return self.comparison() };
        let operand = self.nested(Self::negation)?;
        Ok(self.tree.node(Head::Not, &[operand], keyword.to(operand.place)))
    }

    fn comparison(&mut self) -> Step<Node<'a>> {
        let (mut left, mut links) = (self.bitwise()?, Vec::new());
        loop {
            let head = match self.next.text {
                "<" => Head::Less,
                "<=" => Head::LessEq,
                ">" => Head::Greater,
                ">=" => Head::GreaterEq,
                "==" => Head::Equal,
                "!=" => Head::NotEqual,
                "=" if self.tree.typed.is_answer && self.calls == 0 => Head::Equal,
                _ if links.is_empty() => return Ok(left),
                _ => return Ok(self.tree.infix(Head::And, links.remove(0), links)),
            };
            let (sign, right) = (self.advance().place, self.bitwise()?);
            self.refuse_arrays(sign, &[left, right])?;
            links.push(self.tree.binary(head, left, right));
            left = right;
        }
    }

    /// SymPy's `|` and `&`.
    fn bitwise(&mut self) -> Step<Node<'a>> {
        self.series("|", Head::Or, |parser| parser.series("&", Head::And, Self::sum))
    }

    fn sum(&mut self) -> Step<Node<'a>> {
        let (first, mut others) = (self.term()?, Vec::new());
        while matches!(self.next.text, "+" | "-") {
            let (sign, term) = (self.advance(), self.term()?);
            if sign.text == "+" && self.tree.text(first.place).starts_with('[') {
                self.warn_of_lists(sign.place, [first, term]);
            }
            others.push(match sign.text {
                "-" => self.tree.node(Head::Neg, &[term], sign.place.to(term.place)),
                _ => term,
            });
        }
        Ok(self.tree.infix(Head::Add, first, others))
    }

    /// A leading minus covers its operand alone, as `-7 // 2` shows.
    fn term(&mut self) -> Step<Node<'a>> {
        let depth = self.tree.depth;
        let (mut first, mut others) = (self.unary()?, Vec::new());
        let mut matrix = None;
        while matches!(self.next.text, "*" | "@" | "/" | "//" | "%") {
            let (sign, right) = (self.advance(), self.unary()?);
            matrix =
                matrix.or_else(|| (self.content(first.expr) != Content::Scalar).then_some(first));
            if self.content(right.expr) != Content::Scalar {
                match (sign.text, matrix) {
                    ("@", _) | ("*", None) => {}
                    (_, left) => self.refuse_arrays(sign.place, &[left.unwrap_or(right), right])?,
                }
                matrix = Some(right);
            }
            if sign.text == "*" {
                self.warn_of_lists(sign.place, [first, right]);
            }
            if sign.text == "*" || (sign.text == "@" && !right.expr.is(Head::List)) {
                others.push(right);
                continue;
            }
            self.tree.deepen(sign.place)?;
            let left = self.tree.infix(Head::Mul, first, std::mem::take(&mut others));
            let place = left.place.to(right.place);
            first = match sign.text {
                "/" => self.tree.binary(Head::Div, left, right),
                "@" => self.dot(left, right, place),
                "//" => self.tree.formula(library::FLOOR_DIVIDE, &[left, right], place)?,
                _ => self.modulo([left, right], place)?,
            };
        }
        self.tree.depth = depth;
        Ok(self.tree.infix(Head::Mul, first, others))
    }

    fn unary(&mut self) -> Step<Node<'a>> {
        if !matches!(self.next.text, "+" | "-" | "~") {
            return self.power();
        }
        let (sign, operand) = (self.advance(), self.nested(Self::unary)?);
        let place = sign.place.to(operand.place);
        Ok(match sign.text {
            "-" => self.tree.node(Head::Neg, &[operand], place),
            "~" => self.tree.node(Head::Not, &[operand], place),
            _ => operand.at(place),
        })
    }

    /// As in `sympify`, `^` is a power, except between truth values.
    fn power(&mut self) -> Step<Node<'a>> {
        let base = self.attributes()?;
        if !matches!(self.next.text, "**" | "^") {
            return Ok(base);
        }
        let (sign, exponent) = (self.advance(), self.nested(Self::unary)?);
        if sign.text == "^" {
            if matches!(base.expr.head().signature(), Signature::Predicate | Signature::Logical) {
                return Ok(self.tree.binary(Head::Xor, base, exponent));
            }
            self.tree.warn(sign.place, "`^` is read as `**`, not as an exclusive or");
        }
        self.refuse_arrays(sign.place, &[base])?;
        if exponent.expr.is(Head::Div)
            || exponent.expr.is(Head::Number) && !exponent.expr.is_integer()
        {
            self.warn_of_real_root(base, base.place.to(exponent.place));
        }
        Ok(self.tree.binary(Head::Pow, base, exponent))
    }
}
