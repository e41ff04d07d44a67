//! From a written expression to a first graph, in time that is linear but for sorting.

use simplify_expr::{Arena, Expr, Head, Kinds, Memo, with_stack};
use simplify_number::{Rational, portable_hash};

use super::arranging::{Arranger, Users};
use super::calls::as_product;
use super::graph::{Graph, Op, Signed};
use super::term::{GREATEST_EXPONENT, MOST_COEFFICIENT_BITS, Term};
use crate::sharing::open_operands;

/// What is no arithmetic, with the values of its first operands. The others stay as they are.
pub struct Opaque<'a> {
    pub written: Expr<'a>,
    pub operands: Vec<Signed>,
}

pub struct Reading<'a> {
    pub graph: Graph,
    pub opaques: Vec<Opaque<'a>>,
    pub root: Signed,
}

/// The graph of an expression, with its sums as they are or in Horner's form.
pub fn read<'a>(written: Expr<'a>, by_horner: bool, arena: &Arena<'a>) -> Reading<'a> {
    let mut reader = Reader {
        arranger: Arranger::new(by_horner),
        arena,
        opaques: Vec::new(),
        users: &users(written),
        values: &Memo::default(),
    };
    let root = reader.value(written);
    let (mut graph, opaques) = (reader.arranger.graph, reader.opaques);
    graph.retain(root.id);
    graph.let_go(0);
    graph.tidy();
    Reading { graph, opaques, root }
}

fn unsigned(expr: Expr<'_>) -> Expr<'_> {
    expr.operand_of(Head::Neg).unwrap_or(expr)
}

/// The operands that are computed. Conditions are not.
fn computed_operands(expr: Expr<'_>) -> &[Expr<'_>] {
    if expr.is(Head::Where) { &expr.args()[..1] } else { open_operands(expr) }
}

fn users(root: Expr<'_>) -> Memo<Users> {
    let (users, mut pending) = (Memo::<Users>::default(), vec![unsigned(root)]);
    for serial in 0_u64.. {
        let Some(node) = pending.pop() else { break };
        for operand in computed_operands(node).iter().map(|&operand| unsigned(operand)) {
            let (count, which) = users.get(operand).unwrap_or_default();
            users.insert(operand, (count + 1, portable_hash((which, serial))));
            pending.extend((count == 0).then_some(operand));
        }
    }
    users
}

/// Whether the laws of a field hold in it.
fn is_ordinary(expr: Expr<'_>) -> bool {
    !expr.has(Kinds::LIST | Kinds::UNIT | Kinds::INFINITE | Kinds::NO_VALUE | Kinds::RANDOM)
}

fn whole_exponent(power: Expr<'_>) -> Option<i32> {
    let exponent = power.args().get(1).filter(|_| power.is(Head::Pow))?.small_integer()?;
    i32::try_from(exponent).ok().filter(|n| (2..=GREATEST_EXPONENT).contains(n))
}

struct Reader<'r, 'a> {
    arranger: Arranger,
    arena: &'r Arena<'a>,
    opaques: Vec<Opaque<'a>>,
    users: &'r Memo<Users>,
    values: &'r Memo<Signed>,
}

impl<'a> Reader<'_, 'a> {
    fn value(&mut self, expr: Expr<'a>) -> Signed {
        let values = self.values;
        values.get_or(expr, || {
            let value = self.computed(expr);
            self.arranger.note_users(value.id, self.users.get(expr).unwrap_or_default());
            value
        })
    }

    fn computed(&mut self, expr: Expr<'a>) -> Signed {
        let is_short =
            |number: &&Rational| !number.is_zero() && number.bits() <= MOST_COEFFICIENT_BITS;
        if let Some(number) = expr.number().filter(is_short) {
            return Signed {
                id: self.arranger.graph.number(&number.abs()),
                is_negated: number.is_negative(),
            };
        }
        match expr.head() {
            _ if !is_ordinary(expr) => self.opaque(expr),
            Head::Neg => self.value(expr.arg(0)).negated_if(true),
            Head::Add => self.sum(expr.args()),
            head if matches!(head, Head::Mul | Head::Div) || whole_exponent(expr).is_some() => {
                let mut term = Term::one();
                self.take_apart(expr, 1, &mut term);
                self.arranger.product(term)
            }
            _ => match as_product(
                expr,
                |part| self.users.get(part).unwrap_or_default().0,
                self.arena,
            ) {
                Some(product) => self.value(product),
                None => self.opaque(expr),
            },
        }
    }

    fn opaque(&mut self, written: Expr<'a>) -> Signed {
        let operands: Vec<_> =
            computed_operands(written).iter().map(|&arg| self.value(arg)).collect();
        operands.iter().for_each(|operand| self.arranger.graph.retain(operand.id));
        let op =
            Op::Opaque { place: self.opaques.len() as u32, is_exact: written.args().is_empty() };
        self.opaques.push(Opaque { written, operands });
        Signed::plus(self.arranger.graph.leaf(op))
    }

    /// A difference of two inputs among other terms stays one.
    fn sum(&mut self, terms: &[Expr<'a>]) -> Signed {
        let is_input = |term: Expr<'a>| unsigned(term).args().is_empty();
        let (inputs, others): (Vec<Expr<'a>>, Vec<_>) =
            terms.iter().partition(|&&term| is_input(term));
        let (difference, others) = match inputs[..] {
            [a, b] if a.is(Head::Neg) != b.is(Head::Neg) => {
                let [a, b] = [a, b].map(|input| self.value(input));
                (Some(self.arranger.graph.add(a, b, true)), &others[..])
            }
            _ => (None, terms),
        };
        let mut terms: Vec<_> = others.iter().map(|&term| self.term(term)).collect();
        terms.extend(difference.map(|value| Term::of(value, &self.arranger.graph)));
        self.arranger.sum(terms, true)
    }

    fn term(&mut self, expr: Expr<'a>) -> Term {
        let mut term = Term::one();
        match self.arranger.by_horner {
            true => self.multiply(expr, 1, &mut term),
            false => term.multiply(self.value(expr), 1, &self.arranger.graph),
        }
        term
    }

    /// Multiplies by a factor or a divisor, which stays whole if it is shared.
    fn multiply(&mut self, expr: Expr<'a>, side: i32, term: &mut Term) {
        let size = unsigned(expr);
        term.negate_if(size != expr);
        let is_shared = self.users.get(size).is_some_and(|(count, _)| count > 1);
        let is_opened = match size.head() {
            Head::Mul => !is_shared,
            Head::Div => !is_shared && side > 0,
            _ => self.arranger.by_horner && whole_exponent(size).is_some(),
        };
        match is_opened {
            true => with_stack(|| self.take_apart(size, side, term)),
            false => term.multiply(self.value(size), side, &self.arranger.graph),
        }
    }

    fn take_apart(&mut self, product: Expr<'a>, side: i32, term: &mut Term) {
        if let Some(exponent) = whole_exponent(product) {
            return term.multiply(
                self.value(product.arg(0)),
                side * exponent,
                &self.arranger.graph,
            );
        }
        for (place, &factor) in product.args().iter().enumerate() {
            let is_divisor = product.is(Head::Div) && place == 1;
            self.multiply(factor, if is_divisor { -side } else { side }, term);
        }
    }
}
