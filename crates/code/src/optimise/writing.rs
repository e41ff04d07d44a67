//! From the graph back to a written expression of as many operations.

use simplify_expr::{Arena, Expr, Exprs, Head, with_stack};
use simplify_number::{Rational, Sorting};

use super::graph::{Graph, Id, Op, Signed};
use super::reading::Reading;
use super::term::MOST_COEFFICIENT_BITS;

/// An expression without a leading minus, and whether the value has one.
type Written<'a> = (Expr<'a>, bool);

pub fn write<'a>(reading: &Reading<'a>, arena: &Arena<'a>) -> Expr<'a> {
    let graph = &reading.graph;
    let mut uses: Vec<_> = (0..graph.ids()).map(|id| graph.node(id).uses).collect();
    for id in (0..graph.ids()).filter(|&id| matches!(graph.node(id).op, Op::Same(_))) {
        uses[graph.resolved(Signed::plus(id)).id as usize] += graph.node(id).uses - 1;
    }
    let done = vec![None; uses.len()];
    let mut writer = Writer { reading, graph, uses, done, arena };
    let whole = writer.value(reading.root);
    writer.signed(whole)
}

/// The name that an expression starts with, or has near its start, by which it is sorted.
fn first_name(expr: Expr<'_>) -> Option<&str> {
    let leading = |part: &Expr<'_>| part.args().iter().position(|operand| !operand.is_constant());
    let path = std::iter::successors(Some(expr), |part| Some(part.arg(leading(part)?)));
    path.take(8).find_map(Expr::name)
}

struct Writer<'w, 'a> {
    reading: &'w Reading<'a>,
    graph: &'w Graph,
    uses: Vec<u32>,
    done: Vec<Option<Written<'a>>>,
    arena: &'w Arena<'a>,
}

impl<'a> Writer<'_, 'a> {
    fn signed(&self, (size, is_negated): Written<'a>) -> Expr<'a> {
        if is_negated { self.arena.node(Head::Neg, &[size]) } else { size }
    }

    fn value(&mut self, value: Signed) -> Written<'a> {
        let Signed { id, is_negated } = self.graph.resolved(value);
        let (size, has_minus) =
            self.done[id as usize].unwrap_or_else(|| with_stack(|| self.node(id)));
        self.done[id as usize] = Some((size, has_minus));
        (size, has_minus != is_negated)
    }

    fn node(&mut self, id: Id) -> Written<'a> {
        let (arena, node) = (self.arena, self.graph.node(id));
        match node.op {
            Op::Add(..) | Op::Sub(..) => self.sum(id),
            Op::Pow(base, exponent) => {
                let (base, has_minus) = self.value(Signed::plus(base));
                let power = arena.node(Head::Pow, &[base, arena.int(exponent.into())]);
                (power, node.is_negated != (has_minus && exponent % 2 == 1))
            }
            Op::Opaque { place, .. } => {
                let opaque = &self.reading.opaques[place as usize];
                let mut operands = Exprs::from_slice(opaque.written.args());
                for (slot, &operand) in operands.iter_mut().zip(&opaque.operands) {
                    let operand = self.value(operand);
                    *slot = self.signed(operand);
                }
                (arena.with_args(opaque.written, &operands), false)
            }
            _ => self.product(id),
        }
    }

    /// Whether a node is written as a part of the sum or the product that uses it.
    fn is_inlined(&self, id: Id, root: Id) -> bool {
        id == root || self.uses[id as usize] == 1
    }

    fn sum(&mut self, root: Id) -> Written<'a> {
        let (mut pending, mut terms) = (vec![Signed::plus(root)], Vec::new());
        while let Some(value) = pending.pop().map(|value| self.graph.resolved(value)) {
            let node = self.graph.node(value.id);
            match node.op {
                Op::Add(a, b) | Op::Sub(a, b) if self.is_inlined(value.id, root) => {
                    let is_negated = value.is_negated != node.is_negated;
                    pending.push(
                        Signed { id: b, is_negated }.negated_if(matches!(node.op, Op::Sub(..))),
                    );
                    pending.push(Signed { id: a, is_negated });
                }
                _ => terms.push(self.value(value)),
            }
        }
        // Inputs that may cancel are subtracted before anything rounded is added.
        let is_input = |size: Expr<'a>| size.args().is_empty() || crate::sharing::is_literal(size);
        let has_input = |minus| terms.iter().any(|term| is_input(term.0) && term.1 == minus);
        let may_cancel = has_input(true) && has_input(false);
        terms.order_by_cached_key(|&(size, _)| {
            (is_input(size) != may_cancel, size.is_constant(), first_name(size))
        });
        let first_positive = terms.iter().position(|term| !term.1);
        terms[..=first_positive.unwrap_or(0)].rotate_right(1);
        let has_minus = first_positive.is_none();
        let terms: Exprs =
            terms.iter().map(|&(size, minus)| self.signed((size, minus != has_minus))).collect();
        (self.arena.node(Head::Add, &terms), has_minus)
    }

    fn product(&mut self, root: Id) -> Written<'a> {
        let (mut pending, mut sides) = (vec![(root, false)], [Exprs::new(), Exprs::new()]);
        let (mut coefficient, mut has_minus) = (Rational::ONE, false);
        while let Some((id, is_below)) = pending.pop() {
            let Signed { id, is_negated } = self.graph.resolved(Signed::plus(id));
            let (node, is_inlined) = (self.graph.node(id), self.is_inlined(id, root));
            has_minus ^= is_negated;
            let scaled = self
                .graph
                .value_of(id)
                .map(|n| &coefficient * &n.pow(if is_below { -1 } else { 1 }));
            match node.op {
                Op::Mul(a, b) if is_inlined => pending.extend([(b, is_below), (a, is_below)]),
                Op::Div(a, b) if is_inlined && !is_below => pending.extend([(b, true), (a, false)]),
                _ if let Some(scaled) =
                    scaled.filter(|n| id == root || n.bits() <= MOST_COEFFICIENT_BITS) =>
                {
                    coefficient = scaled
                }
                _ => {
                    let (size, minus) = self.value(Signed::plus(id));
                    sides[usize::from(is_below)].push(size);
                    has_minus ^= minus;
                    continue;
                }
            }
            has_minus ^= node.is_negated;
        }
        (self.fraction(coefficient, sides), has_minus)
    }

    /// `2*x/3` takes two operations, and `2/3*x` one.
    fn fraction(&self, coefficient: Rational, mut sides: [Exprs<'a>; 2]) -> Expr<'a> {
        let arena = self.arena;
        for side in &mut sides {
            side.order_by_cached_key(|factor| {
                (
                    !factor.is_constant(),
                    !factor.is(Head::Symbol),
                    factor.is(Head::Add),
                    first_name(*factor),
                    factor.head().name(),
                )
            });
        }
        let [mut above, mut below] = sides;
        let [p, q] = [coefficient.numerator(), coefficient.denominator()]
            .map(|part| arena.number(part.into()));
        match (p.is_one() && !above.is_empty(), q.is_one()) {
            (true, true) => {}
            (true, false) => below.insert(0, q),
            (false, true) => above.insert(0, p),
            (false, false) => above.insert(0, arena.node(Head::Div, &[p, q])),
        }
        let above = arena.sorted(Head::Mul, &above);
        if below.is_empty() {
            above
        } else {
            arena.node(Head::Div, &[above, arena.sorted(Head::Mul, &below)])
        }
    }
}
