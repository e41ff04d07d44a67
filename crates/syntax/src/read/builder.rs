//! What the Python and LaTeX parsers share: nodes that know their place, depth, and warnings.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds};

use super::fold::Folded;
use super::parser::{MOST_WARNINGS, Step};
use super::{Factor, Names, Parsed, sets};
use crate::spans::Place;
use crate::{ReadError, Spans, Warning};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub expr: Expr<'a>,
    pub place: Place,
}

impl Node<'_> {
    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }
}

pub(super) struct Builder<'t, 'a> {
    pub typed: &'t Folded<'t>,
    pub arena: &'t Arena<'a>,
    pub names: Names<'t>,
    pub depth: usize,
    pub warnings: Vec<Warning>,
    pub factors: Vec<Factor<'a>>,
    pub has_array: bool,
    pub spans: Option<&'t mut Spans<'a>>,
}

impl<'t, 'a> Builder<'t, 'a> {
    pub fn new(typed: &'t Folded<'t>, arena: &'t Arena<'a>, names: Names<'t>) -> Self {
        Self {
            typed,
            arena,
            names,
            depth: 0,
            warnings: Vec::new(),
            factors: Vec::new(),
            has_array: false,
            spans: None,
        }
    }

    pub fn finish(self, whole: Node<'a>) -> Parsed<'a> {
        if let Some(spans) = self.spans {
            spans.whole = Some((whole.expr, whole.place));
        }
        let Self { warnings, factors, has_array, .. } = self;
        Parsed { expr: whole.expr, warnings, factors, has_array }
    }

    /// Notes a name before a bracket, whose role the text alone does not tell.
    pub fn note_factor(&mut self, name: &str, argument: Option<Expr<'a>>) {
        self.factors.push(self.names.factor(self.arena.symbol(name), argument));
    }

    pub fn text(&self, place: Place) -> &'t str {
        &self.typed.text()[place.span().range()]
    }

    pub fn constant(&self, head: Head, place: Place) -> Node<'a> {
        Node { expr: self.arena.constant(head), place }
    }

    pub fn symbol(&self, name: &str, place: Place) -> Node<'a> {
        Node { expr: self.arena.symbol(name), place }
    }

    pub fn int(&self, value: i64, place: Place) -> Node<'a> {
        Node { expr: self.arena.int(value), place }
    }

    pub fn node(&mut self, head: Head, operands: &[Node<'a>], place: Place) -> Node<'a> {
        self.recorded(self.arena.node(head, &exprs(operands)), operands, place)
    }

    pub fn call(&mut self, name: &str, operands: &[Node<'a>], place: Place) -> Node<'a> {
        self.recorded(self.arena.call(name, &exprs(operands)), operands, place)
    }

    /// A call of the library's function of this name, or else of an unknown one.
    pub fn library_call(&mut self, name: &str, operands: &[Node<'a>], place: Place) -> Node<'a> {
        if let Some(head) = sets::called(name, operands.len(), &self.names, self.arena) {
            return self.collection(head, operands, place);
        }
        match self.names.in_library(name, self.arena.library()) {
            Some(function) if function.arity.admits(operands.len()) => {
                return self.node(Head::Library(function), operands, place);
            }
            Some(function) => self.warn(place, &super::vocabulary::other_arity(name, function)),
            None => {}
        }
        self.call(name, operands, place)
    }

    /// Like [`Builder::node`], for an operation whose operands may have to be sets.
    pub fn collection(&mut self, head: Head, operands: &[Node<'a>], place: Place) -> Node<'a> {
        if !sets::takes_sets(head) {
            return self.node(head, operands, place);
        }
        let expr = sets::operation(head, &exprs(operands), self.typed.is_answer, self.arena);
        self.recorded(expr, operands, place)
    }

    /// A node that has these operands, with their places.
    pub fn recorded(&mut self, expr: Expr<'a>, operands: &[Node<'a>], place: Place) -> Node<'a> {
        if let Some(spans) = &mut self.spans {
            spans.record(expr, &operands.iter().map(|operand| operand.place).collect::<Vec<_>>());
        }
        Node { expr, place }
    }

    pub fn binary(&mut self, head: Head, left: Node<'a>, right: Node<'a>) -> Node<'a> {
        self.node(head, &[left, right], left.place.to(right.place))
    }

    /// Joins operands by an infix operator. A lone one stays as it is.
    pub fn infix(&mut self, head: Head, first: Node<'a>, mut others: Vec<Node<'a>>) -> Node<'a> {
        let Some(last) = others.last() else { return first };
        let place = first.place.to(last.place);
        others.insert(0, first);
        self.node(head, &others, place)
    }

    /// A formula in the plain notation, with the operands for `a`, `b` and `c`.
    pub fn formula(&mut self, plain: &str, operands: &[Node<'a>], place: Place) -> Step<Node<'a>> {
        let formula = super::read(plain, self.arena, &Names::default())?.expr;
        let expr = self.arena.replace(formula, Kinds::SYMBOL, |node| {
            let letter = ["a", "b", "c"].iter().position(|letter| node.name() == Some(letter))?;
            operands.get(letter).map(|operand| operand.expr)
        });
        Ok(Node { expr, place })
    }

    pub fn check_fuel(&self, cause: Place) -> Step {
        ReadError::check_fuel(self.arena, cause.span())
    }

    /// Counts one more level of the tree. Whoever calls this restores `depth`.
    pub fn deepen(&mut self, cause: Place) -> Step {
        self.depth += 1;
        ReadError::check_nesting(self.depth, self.arena.limits().nesting, cause.span())
    }

    /// In `message`, `{}` stands for what was typed at `place`.
    pub fn warn(&mut self, place: Place, message: &str) {
        if self.warnings.len() < MOST_WARNINGS {
            let message = message.replace("{}", &self.typed.quote(place.span()));
            self.warnings.push(Warning { message, span: place.span() });
        }
    }

    /// In `message`, `{}` stands for what was typed at `place`.
    pub fn error(&self, place: Place, message: &str) -> Box<ReadError> {
        let message = message.replace("{}", &self.typed.quote(place.span()));
        ReadError::syntax(message, place.span(), "here").into()
    }

    pub fn advice(&self, place: Place, message: &str, help: &str) -> Box<ReadError> {
        self.error(place, message).with_help(help).into()
    }
}

pub(super) fn exprs<'a>(nodes: &[Node<'a>]) -> Exprs<'a> {
    nodes.iter().map(|node| node.expr).collect()
}
