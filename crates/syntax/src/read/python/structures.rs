//! Tuples, lists and matrices, and the functions that take them apart.

use simplify_expr::{Exprs, Head, Kinds, require};

use super::Parser;
use crate::read::builder::Node;
use crate::read::compounds::as_matrix;
use crate::read::parser::Step;
use crate::spans::Place;

/// The elements of a list or a tuple, each with the place of the whole.
pub(super) fn elements(list: Node<'_>) -> Option<Vec<Node<'_>>> {
    let element = |&expr| Node { expr, place: list.place };
    list.expr.is(Head::List).then(|| list.expr.args().iter().map(element).collect())
}

impl<'a> Parser<'_, '_, 'a> {
    /// A group, or else a list, which also stands for a tuple. `[[...]]` is a matrix.
    pub(super) fn sequence(&mut self, closer: &str) -> Step<Node<'a>> {
        let is_nested = closer == "]" && self.second().text == "[";
        let (items, has_comma, place) = self.items(closer)?;
        if let [only] = items[..]
            && !has_comma
            && (closer == ")" || only.expr.is(Head::Sequence))
        {
            return Ok(only.at(place));
        }
        if self.tree.typed.is_answer
            && self.calls == 0
            && let Some(head) = Self::head_in_answer(closer, items.len())
        {
            return Ok(self.tree.node(head, &items, place));
        }
        let list = self.tree.node(Head::List, &items, place);
        Ok(self.rows(list).filter(|_| is_nested).unwrap_or(list))
    }

    /// An expression, a dictionary's `key: value` as a pair, or `body for k in range(a, b)`.
    pub(super) fn item(&mut self, closer: &str) -> Step<Node<'a>> {
        let body = self.expression()?;
        if closer == "}" && self.take(":").is_some() {
            let value = self.expression()?;
            let is_solution = self.tree.typed.is_answer && self.calls == 0;
            return Ok(self.tree.binary(
                if is_solution { Head::Equal } else { Head::List },
                body,
                value,
            ));
        }
        let Some(keyword) = self.take("for") else { return Ok(body) };
        let index = self.attributes()?;
        let is_range = self.take("in").and_then(|_| self.take("range")).is_some();
        let (bounds, _, last) = match self.next.text {
            "(" if is_range && index.expr.is(Head::Symbol) => self.items(")")?,
            _ => return Err(self.tree.error(keyword, "only `for k in range(...)` is read")),
        };
        let place = body.place.to(last);
        let (start, stop) = match bounds[..] {
            [stop] => (self.tree.int(0, last), stop),
            [start, stop] => (start, stop),
            _ => return Err(self.tree.error(last, "only a range with a step of 1 is read")),
        };
        let shifted = self.tree.formula("a + b - 1", &[index, start], place)?;
        let length = self.tree.formula("max(b - a, 0)", &[start, stop], place)?;
        let expr = self.tree.arena.renamed(body.expr, index.expr, shifted.expr);
        Ok(self.binder(Head::Sequence, &[Node { expr, place }, index, length], place))
    }

    /// A bound symbol's name never shows, so nothing is doubtful about it.
    fn binder(&mut self, head: Head, operands: &[Node<'a>], place: Place) -> Node<'a> {
        if let Some(name) = operands[1].expr.name() {
            let quoted = format!("the symbol `{name}`");
            self.tree.warnings.retain(|warning| {
                !(place.span().range().contains(&warning.span.start)
                    && warning.message.contains(&quoted))
            });
        }
        self.tree.node(head, operands, place)
    }

    /// The matrix that a list of lists stands for.
    fn rows(&mut self, list: Node<'a>) -> Option<Node<'a>> {
        Some(Node { expr: as_matrix(list.expr, self.tree.arena)?, ..list })
    }

    /// A flat list as a column. Anything else stays.
    pub(super) fn column(&mut self, list: Node<'a>) -> Node<'a> {
        if !list.expr.is(Head::List) || list.expr.args().is_empty() {
            return list;
        }
        let arena = self.tree.arena;
        let rows: Exprs =
            list.expr.args().iter().map(|entry| arena.node(Head::Row, &[*entry])).collect();
        self.rows(list).unwrap_or(Node { expr: arena.node(Head::Matrix, &rows), ..list })
    }

    /// NumPy's `dot`, which for a matrix is the product.
    pub(super) fn dot(&mut self, left: Node<'a>, right: Node<'a>, place: Place) -> Node<'a> {
        let is_inner = left.expr.is(Head::List) && right.expr.is(Head::List);
        let mut operands = [self.column(left), self.column(right)];
        if left.expr.is(Head::List) && !is_inner {
            operands[0] = self.tree.node(Head::Transpose, &operands[..1], left.place);
        }
        self.tree.node(if is_inner { Head::Dot } else { Head::Mul }, &operands, place)
    }

    /// The functions whose arguments have a structure. `None` if these do not have it.
    pub(super) fn structured(
        &mut self,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Option<Node<'a>> {
        match (name, arguments) {
            ("Matrix" | "ImmutableMatrix" | "matrix", &[rows]) => Some(self.column(rows).at(place)),
            ("Matrix", &[height, width, entries]) => {
                let [height, width] =
                    [height, width].map(|size| usize::try_from(size.expr.small_integer()?).ok());
                let entries = elements(entries).filter(|entries| !entries.is_empty())?;
                require(height?.checked_mul(width?)? == entries.len())?;
                let rows: Vec<_> = entries
                    .chunks(width?)
                    .map(|row| self.tree.node(Head::Row, row, place))
                    .collect();
                Some(self.tree.node(Head::Matrix, &rows, place))
            }
            ("array" | "asarray", &[entries]) => {
                let array = self.rows(entries).unwrap_or(entries);
                self.note_array(array);
                Some(array.at(place))
            }
            ("diag", [first, ..])
                if arguments.len() > 1
                    || !first.expr.has(Kinds::LIST)
                        && first.expr.name().is_none_or(|name| !self.tree.names.is_value(name)) =>
            {
                let list = self.tree.node(Head::List, arguments, place);
                Some(self.tree.library_call(name, &[list], place))
            }
            ("Piecewise", [_, ..]) => {
                let pairs =
                    arguments.iter().map(|pair| elements(*pair).filter(|pair| pair.len() == 2));
                let mut operands = pairs.collect::<Option<Vec<_>>>()?.concat();
                operands.pop_if(|test| test.expr.is(Head::True));
                Some(self.tree.node(Head::Piecewise, &operands, place))
            }
            ("Sum" | "summation", [body, ranges @ ..]) => {
                self.ranges(Head::RangeSum, *body, ranges, place)
            }
            ("Product" | "product", [body, ranges @ ..]) => {
                self.ranges(Head::RangeProduct, *body, ranges, place)
            }
            ("Integral" | "integrate", [body, ranges @ ..]) => {
                self.ranges(Head::INTEGRAL, *body, ranges, place)
            }
            ("removeO", &[polynomial]) if polynomial.expr.is(Head::SERIES) => {
                Some(polynomial.at(place))
            }
            ("sum" | "fsum" | "prod", &[list])
                if let (Head::Sequence, &[body, index, length]) =
                    (list.expr.head(), list.expr.args()) =>
            {
                let [body, index, length] = [body, index, length].map(|expr| Node { expr, ..list });
                let head = if name == "prod" { Head::RangeProduct } else { Head::RangeSum };
                Some(self.tree.node(head, &[body, index, self.tree.int(1, place), length], place))
            }
            ("diff" | "Derivative", [body, variables @ ..]) => {
                self.derivative(*body, variables, place)
            }
            ("subs" | "Subs", &[body, variable, value]) => {
                Some(self.binder(Head::Subs, &[body, variable, value], place))
            }
            ("subs", &[body, pairs]) => {
                elements(pairs)?.into_iter().try_fold(body, |body, pair| {
                    let [variable, value] = elements(pair)?[..] else { return None };
                    self.tree.deepen(place).ok()?;
                    Some(self.binder(Head::Subs, &[body, variable, value], place))
                })
            }
            // Elsewhere a factorial has no value, and the gamma function has.
            ("gamma", &[n]) => {
                let n = self.tree.int(n.expr.small_integer()?.checked_sub(1)?, n.place);
                Some(self.tree.node(Head::Factorial, &[n], place))
            }
            _ => None,
        }
    }

    /// Each range is `(k, a, b)`, the innermost first.
    fn ranges(
        &mut self,
        head: Head,
        body: Node<'a>,
        ranges: &[Node<'a>],
        place: Place,
    ) -> Option<Node<'a>> {
        ranges.first()?;
        ranges.iter().try_fold(body, |body, range| {
            let [index, low, high] = elements(*range)?[..] else { return None };
            self.tree.deepen(place).ok()?;
            Some(self.binder(head, &[body, index, low, high], place))
        })
    }

    /// Each variable is `x`, `x, 2` or `(x, 2)`.
    fn derivative(
        &mut self,
        mut body: Node<'a>,
        variables: &[Node<'a>],
        place: Place,
    ) -> Option<Node<'a>> {
        variables.first()?;
        let mut rest = variables.iter().copied().peekable();
        while let Some(next) = rest.next() {
            let (variable, order) = match elements(next).as_deref() {
                Some(&[variable, order]) => (variable, Some(order)),
                Some(_) => return None,
                None => (next, rest.next_if(|order| order.expr.is_integer())),
            };
            self.tree.deepen(place).ok()?;
            body = match order {
                Some(order) => {
                    self.tree.node(Head::Diff, &[body, variable, variable, order], place)
                }
                None => self.tree.node(Head::Diff, &[body, variable], place),
            };
        }
        Some(body)
    }
}
