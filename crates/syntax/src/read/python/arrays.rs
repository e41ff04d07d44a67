//! NumPy's arrays of two dimensions. They are read as matrices, so whatever acts on them entry by
//! entry, and on a matrix otherwise, is refused.

use simplify_expr::{Expr, Head, Kinds, with_stack};

use super::Parser;
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::{Content, Glossary};
use crate::spans::Place;

/// The functions of NumPy that would be taken for an operation on matrices.
const ENTRY_BY_ENTRY: [&str; 8] =
    ["square", "pow", "power", "reciprocal", "divide", "true_divide", "equal", "not_equal"];

impl<'a> Parser<'_, '_, 'a> {
    /// Whether it is an array, another matrix, or neither, as far as the text tells.
    pub(super) fn content(&mut self, expr: Expr<'a>) -> Content {
        let may_be_defined = expr.has(Kinds::SYMBOL) && self.tree.names.outer.is_some();
        if !expr.has(Kinds::MATRIX) && !may_be_defined {
            return Content::Scalar;
        }
        if let Some(&known) = self.contents.get(&expr.id()) {
            return known;
        }
        let content = match (expr.head(), expr.name()) {
            (Head::Det | Head::Trace | Head::Rank | Head::Dot | Head::Norm | Head::Entry, _) => {
                Content::Scalar
            }
            (Head::Matrix, _) => Content::Matrix,
            (Head::Symbol, Some(name)) => match self.tree.names.content(name) {
                Content::List => Content::Scalar,
                content => content,
            },
            (head, _) => with_stack(|| {
                let is_matrix = head.kinds().contains(Kinds::MATRIX);
                let own = if is_matrix { Content::Matrix } else { Content::Scalar };
                expr.args().iter().map(|&arg| self.content(arg)).fold(own, Content::max)
            }),
        };
        self.contents.insert(expr.id(), content);
        content
    }

    /// Notes that NumPy has made this.
    pub(super) fn note_array(&mut self, value: Node<'a>) {
        if self.content(value.expr) != Content::Scalar {
            self.tree.has_array = true;
            self.contents.insert(value.expr.id(), Content::Array);
        }
    }

    /// Refuses the operator or the function at `place` if an operand is an array.
    pub(super) fn refuse_arrays(&mut self, place: Place, operands: &[Node<'a>]) -> Step {
        self.refuse_from(Content::Array, place, operands)
    }

    /// NumPy makes an array of any matrix that it is given.
    pub(super) fn refuse_entry_by_entry(
        &mut self,
        name: &str,
        is_numpy: bool,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Step {
        match name {
            "pow" if !is_numpy => self.refuse_arrays(place, arguments),
            _ if ENTRY_BY_ENTRY.contains(&name) => {
                self.refuse_from(Content::Matrix, place, arguments)
            }
            _ => Ok(()),
        }
    }

    fn refuse_from(&mut self, least: Content, place: Place, operands: &[Node<'a>]) -> Step {
        let refused = least..=Content::Array;
        if !operands.iter().any(|operand| refused.contains(&self.content(operand.expr))) {
            return Ok(());
        }
        let help = "multiply matrices with `@`, or write them as `Matrix(...)`";
        Err(self.tree.advice(place, "`{}` entry by entry, as on NumPy arrays, is not read", help))
    }

    /// Python joins and repeats its own lists with these signs.
    pub(super) fn warn_of_lists(&mut self, sign: Place, operands: [Node<'a>; 2]) {
        let is_bare =
            |u: &Node<'a>| u.expr.is(Head::List) && self.tree.text(u.place).starts_with('[');
        if operands.iter().any(is_bare) {
            let message = "`{}` is read as on an array, not as joining or repeating a list";
            self.tree.warn(sign, message);
        }
    }
}
