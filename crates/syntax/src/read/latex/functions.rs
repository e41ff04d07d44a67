//! LaTeX's functions, with or without brackets.

use simplify_expr::Head;

use super::Parser;
use super::commands::{Fence, Kind};
use super::lexer::Token;
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::{is_symbol_name, vocabulary};
use crate::spans::Place;

impl<'p, 'a> Parser<'p, '_, 'a> {
    /// The round bracket that comes next, bare or alone in braces, as SymPy prints `f{\left(x\right)}`.
    pub(super) fn round_bracket(&self) -> Option<&'p Token> {
        self.round_bracket_at(self.at)
    }

    pub(super) fn round_bracket_at(&self, at: usize) -> Option<&'p Token> {
        let (first, second) = (self.token(at), self.token(at + 1));
        match (&first.kind, &second.kind) {
            (Kind::Open(Fence::Round), _) => Some(first),
            (Kind::Open(Fence::Group), Kind::Open(Fence::Round))
                if first.closer == second.closer + 1 =>
            {
                Some(second)
            }
            _ => None,
        }
    }

    /// The items in the bracket that [`Parser::round_bracket`] has found.
    pub(super) fn bracketed(&mut self) -> Step<Vec<Node<'a>>> {
        let is_braced = self.take(&Kind::Open(Fence::Group)).is_some();
        let items = self.nested(|parser| parser.items(Fence::Round))?;
        if is_braced {
            self.expect(&Kind::Close(Fence::Group))?;
        }
        Ok(items)
    }

    /// A function that is not built in, after its name.
    pub(super) fn call(&mut self, name: &str, start: Place) -> Step<Node<'a>> {
        if !is_symbol_name(name) || vocabulary::function(name).is_some() {
            return Err(self.tree.error(start, "`{}` cannot name an unknown function"));
        }
        let (is_operator, arguments) =
            (self.tree.text(start).starts_with(r"\op"), self.arguments(start)?);
        let place = self.since(start);
        let known = is_operator.then(|| self.in_dialect(name, &arguments, place)).flatten();
        Ok(known.unwrap_or_else(|| self.tree.library_call(name, &arguments, place)))
    }

    /// What follows `\operatorname{name}`. A function whose spelling has a subscript takes that
    /// as its first operand.
    pub(super) fn operator(&mut self, name: &str, start: Place) -> Step<Node<'a>> {
        let (plain, indexed) =
            (format!(r"\operatorname{{{name}}}"), *self.kind() == Kind::Mark('_'));
        let is_spelled_so = |head: Head| match head.definition().latex.strip_prefix(&plain) {
            Some(rest) => {
                if indexed {
                    rest.starts_with("_{#0}")
                } else {
                    rest.is_empty()
                }
            }
            None => false,
        };
        let Some(head) = vocabulary::foreign(self.tree.arena.library(), is_spelled_so).next()
        else {
            return self.call(name, start);
        };
        let mut arguments = Vec::from_iter(self.mark('_').map(|_| self.argument()).transpose()?);
        arguments.extend(self.arguments(start)?);
        Ok(self.tree.library_call(head.name(), &arguments, self.since(start)))
    }

    /// Whether a letter such as `\Gamma` calls a function of the library, which it does unless it
    /// also stands somewhere without a bracket.
    pub(super) fn is_letter_of_function(&self, name: &str) -> bool {
        let function = self.tree.names.in_library(name, self.tree.arena.library());
        function.is_some_and(|function| function.arity.least == 1) && !self.is_symbol(name)
    }

    /// Whether a name is a letter that also stands somewhere as a plain symbol.
    pub(super) fn is_symbol(&self, name: &str) -> bool {
        let bare = |at: usize| {
            let Kind::Letter(letter) = self.token(at).kind else { return None };
            let is_script = |back| at >= back && self.token(at - back).kind == Kind::Mark('_');
            let is_subscript =
                is_script(1) || is_script(2) && self.token(at - 1).kind == Kind::Open(Fence::Group);
            let after = self.after_exponent(at + 1).unwrap_or(at + 1);
            let is_applied = self.round_bracket_at(after).is_some()
                || self.token(at + 1).kind == Kind::Mark('_');
            (!is_subscript && !is_applied).then_some(letter)
        };
        name.parse().is_ok_and(|letter: char| {
            self.symbols
                .get_or_init(|| (0..self.tokens.len()).filter_map(bare).collect())
                .contains(&letter)
        })
    }

    /// The token after the exponent that starts at a token, if one does.
    pub(super) fn after_exponent(&self, at: usize) -> Option<usize> {
        let first = self.token(at + 1);
        let last = if first.kind == Kind::Open(Fence::Group) { first.closer } else { at + 1 };
        (self.token(at).kind == Kind::Mark('^')).then_some(last + 1)
    }

    /// SymPy prints every call as `y{\left(t \right)}`. An editor's braces carry an exponent.
    pub(super) fn is_braced_call(&self, name: &str, at: usize) -> bool {
        let brace = self.token(at);
        brace.kind == Kind::Open(Fence::Group)
            && self
                .round_bracket_at(at)
                .is_some_and(|bracket| self.tree.text(bracket.place).starts_with(r"\left"))
            && self.token(brace.closer + 1).kind != Kind::Mark('^')
            && is_symbol_name(name)
            && !self.tree.names.is_value(name)
            && !self.is_symbol(name)
    }

    /// `f^{2}{\left(x \right)}`, after the name.
    pub(super) fn raised_call(&mut self, name: &str, start: Place) -> Step<Node<'a>> {
        self.advance();
        let exponent = self.exponent()?;
        if exponent.expr.operand_of(Head::Neg).is_some_and(|size| size.is_one()) {
            return Err(self
                .tree
                .error(self.since(start), "`{}` may be a reciprocal or an inverse"));
        }
        let call = self.call(name, start)?;
        Ok(self.tree.node(Head::Pow, &[call, exponent], call.place))
    }

    /// `list(n)`, `list(a, b)` or `matrix(i, j)`, after the list or the matrix.
    pub(super) fn element(&mut self, head: Head, list: Node<'a>) -> Step<Node<'a>> {
        let operands = [vec![list], self.bracketed()?].concat();
        Ok(self.tree.node(head, &operands, self.since(list.place)))
    }

    /// `\sin x`, `\sin^2(x)`, `\sin^{-1} x` and `\log_2 x`.
    pub(super) fn function(&mut self, mut head: Head) -> Step<Node<'a>> {
        let (start, mut base, mut exponent) = (self.advance(), None, None);
        loop {
            if base.is_none() && head == Head::Log && self.mark('_').is_some() {
                let first = self.place();
                let is_long = self.tree.text(first) == "1";
                base = Some(if is_long { self.long_argument() } else { self.argument() }?);
                if base.is_some_and(|base| is_long && base.expr.is_one()) {
                    let help = "write `\\log_{10}`";
                    return Err(self.tree.advice(
                        first,
                        "a subscript without braces is one digit",
                        help,
                    ));
                }
            } else if exponent.is_none() && self.mark('^').is_some() {
                exponent = Some(self.exponent()?);
            } else {
                break;
            }
        }
        let name = self.since(start);
        let is_minus_one =
            |node: &mut Node| node.expr.operand_of(Head::Neg).is_some_and(|size| size.is_one());
        if exponent.take_if(is_minus_one).is_some() {
            head = vocabulary::inverse(head)
                .ok_or_else(|| self.tree.error(name, "`{}` may be a reciprocal or an inverse"))?;
            self.tree
                .warn(name, &format!("`{{}}` is read as `{}`, not as a reciprocal", head.name()));
        }
        let mut arguments = self.arguments(name)?;
        arguments.extend(base);
        let value = self.tree.node(head, &arguments, self.since(start));
        Ok(exponent
            .map_or(value, |exponent| self.tree.node(Head::Pow, &[value, exponent], value.place)))
    }

    fn arguments(&mut self, name: Place) -> Step<Vec<Node<'a>>> {
        if self.round_bracket().is_some() {
            return self.bracketed();
        }
        if let Kind::Open(fence @ (Fence::Curly | Fence::Square)) = *self.kind() {
            return self.nested(|parser| parser.items(fence));
        }
        // `\det A^2` and `\ln|x|^2` raise the argument.
        let is_enclosed = matches!(self.kind(), Kind::Open(_));
        let (mut first, mut others) = (self.nested(Self::factor)?, Vec::new());
        while !is_enclosed && self.starts_value() && !self.is_at_function(0) {
            if matches!(self.kind(), Kind::Digit(_)) && self.is_after_measure() {
                let larger = self.tree.infix(Head::Mul, first, std::mem::take(&mut others));
                first = self.with_smaller_part(larger)?;
                continue;
            }
            others.push(self.nested(Self::power)?);
        }
        let argument = self.tree.infix(Head::Mul, first, others);
        let may_go_on = match self.kind() {
            Kind::Mark('*' | '/') => !self.is_at_function(1),
            kind => matches!(kind, Kind::Open(Fence::Round)),
        };
        if may_go_on && !is_enclosed {
            let message =
                "the function's argument is read as ending with `{}`; brackets make that clear";
            self.tree.warn(name.to(argument.place), message);
        }
        Ok(vec![argument])
    }

    /// Whether a function comes so many tokens ahead, as does `f(x)`, or a fraction that starts with one.
    fn is_at_function(&self, by: usize) -> bool {
        match (self.ahead(by), self.ahead(by + 1)) {
            (Kind::Function(_) | Kind::Operator(_) | Kind::Big(_), _) => true,
            (Kind::Letter('f' | 'g' | 'h'), Kind::Open(Fence::Round)) => true,
            (Kind::Fraction, _) => {
                matches!(self.ahead(by + 2), Kind::Function(_))
                    || (by == 0 && self.is_at_derivative())
            }
            _ => false,
        }
    }
}
