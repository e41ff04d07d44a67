//! From a written expression to a first graph, in time that is linear but for sorting.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use simplify_expr::{Expr, Head, Kinds, Memo, with_stack};
use simplify_number::Rational;

use super::graph::{Graph, Id, Op, Signed};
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
pub fn read(written: Expr<'_>, by_horner: bool) -> Reading<'_> {
    let mut reader = Reader {
        graph: Graph::default(),
        opaques: Vec::new(),
        users: &users(written),
        company: Vec::new(),
        values: &Memo::default(),
        by_horner,
    };
    let root = reader.value(written);
    let Reader { mut graph, opaques, .. } = reader;
    graph.retain(root.id);
    graph.let_go(0);
    graph.tidy();
    Reading { graph, opaques, root }
}

/// How many nodes use one, and a hash of which.
type Users = (u32, u64);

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
            users.insert(operand, (count + 1, FxBuildHasher.hash_one((which, serial))));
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
    graph: Graph,
    opaques: Vec<Opaque<'a>>,
    users: &'r Memo<Users>,
    /// The users of the expression that each node was made for.
    company: Vec<Users>,
    values: &'r Memo<Signed>,
    by_horner: bool,
}

impl<'a> Reader<'_, 'a> {
    fn value(&mut self, expr: Expr<'a>) -> Signed {
        let values = self.values;
        values.get_or(expr, || {
            let value = self.computed(expr);
            self.company.resize(self.graph.ids() as usize, (0, 0));
            let company = &mut self.company[value.id as usize];
            *company = (*company).max(self.users.get(expr).unwrap_or_default());
            value
        })
    }

    fn computed(&mut self, expr: Expr<'a>) -> Signed {
        let is_short =
            |number: &&Rational| !number.is_zero() && number.bits() <= MOST_COEFFICIENT_BITS;
        if let Some(number) = expr.number().filter(is_short) {
            return Signed {
                id: self.graph.number(&number.abs()),
                is_negated: number.is_negative(),
            };
        }
        match expr.head() {
            _ if !is_ordinary(expr) => self.opaque(expr),
            Head::Neg => self.value(expr.arg(0)).negated_if(true),
            Head::Add => {
                let terms = expr.args().iter().map(|&term| self.term(term)).collect();
                self.sum(terms, true)
            }
            head if matches!(head, Head::Mul | Head::Div) || whole_exponent(expr).is_some() => {
                let mut term = Term::one();
                self.take_apart(expr, 1, &mut term);
                self.product(term)
            }
            _ => self.opaque(expr),
        }
    }

    fn opaque(&mut self, written: Expr<'a>) -> Signed {
        let operands: Vec<_> =
            computed_operands(written).iter().map(|&arg| self.value(arg)).collect();
        operands.iter().for_each(|operand| self.graph.retain(operand.id));
        let op =
            Op::Opaque { place: self.opaques.len() as u32, is_exact: written.args().is_empty() };
        self.opaques.push(Opaque { written, operands });
        Signed::plus(self.graph.leaf(op))
    }

    fn term(&mut self, expr: Expr<'a>) -> Term {
        let mut term = Term::one();
        match self.by_horner {
            true => self.multiply(expr, 1, &mut term),
            false => term.multiply(self.value(expr), 1, &self.graph),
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
            _ => self.by_horner && whole_exponent(size).is_some(),
        };
        match is_opened {
            true => with_stack(|| self.take_apart(size, side, term)),
            false => term.multiply(self.value(size), side, &self.graph),
        }
    }

    fn take_apart(&mut self, product: Expr<'a>, side: i32, term: &mut Term) {
        if let Some(exponent) = whole_exponent(product) {
            return term.multiply(self.value(product.arg(0)), side * exponent, &self.graph);
        }
        for (place, &factor) in product.args().iter().enumerate() {
            let is_divisor = product.is(Head::Div) && place == 1;
            self.multiply(factor, if is_divisor { -side } else { side }, term);
        }
    }

    /// Each term goes with the others that have its commonest factor, and that is taken out.
    fn sum(&mut self, terms: Vec<Term>, is_given: bool) -> Signed {
        let side = |&(id, exponent): &(Id, i32)| (id, exponent.signum());
        let mut counts = FxHashMap::<_, usize>::default();
        if self.by_horner {
            terms
                .iter()
                .flat_map(|term| &term.factors)
                .for_each(|factor| *counts.entry(side(factor)).or_default() += 1);
        }
        let commonest = |term: &Term| {
            let rated = term.factors.iter().filter_map(|factor| {
                Some((*counts.get(&side(factor))?, side(factor), factor.1.abs()))
            });
            rated.max().filter(|(count, ..)| *count > 1).map(|(_, base, degree)| (base, degree))
        };
        let mut sorted: Vec<_> = terms.into_iter().map(|term| (commonest(&term), term)).collect();
        sorted.sort_by_key(|(key, _)| Reverse(*key));
        let mut parts = Vec::new();
        for alike in sorted.chunk_by(|(a, _), (b, _)| a.zip(*b).is_some_and(|(a, b)| a.0 == b.0)) {
            parts.push(match alike {
                [(Some((base, _)), _), _, ..] => with_stack(|| self.horner(*base, alike)),
                _ => self.product(alike[0].1.clone()),
            });
        }
        self.joined(parts, |graph, a, b| graph.add(a, b, is_given)).expect("a sum has terms")
    }

    /// `(a*x^(m - n) + b)*x^n`, of terms in descending order.
    fn horner(
        &mut self,
        (base, side): (Id, i32),
        terms: &[(Option<((Id, i32), i32)>, Term)],
    ) -> Signed {
        let degree_of = |term: &(Option<(_, i32)>, Term)| term.0.map_or(0, |key| key.1);
        let mut above: Option<(Signed, i32)> = None;
        let times_power = |reader: &mut Self, value, degree: i32| {
            let mut term = Term::of(value, &reader.graph);
            term.multiply(Signed::plus(base), side * degree, &reader.graph);
            reader.product(term)
        };
        for level in terms.chunk_by(|a, b| a.0 == b.0) {
            let degree = degree_of(&level[0]);
            let rests = level.iter().map(|(_, term)| {
                let mut rest = term.clone();
                let place = rest.factors.iter().position(|&factor| factor == (base, side * degree));
                rest.factors.remove(place.expect("the term was sorted by this factor"));
                rest
            });
            let mut value = self.sum(rests.collect(), false);
            if let Some((higher, its_degree)) = above {
                let raised = times_power(self, higher, its_degree - degree);
                value = self.graph.add(raised, value, false);
            }
            above = Some((value, degree));
        }
        let (value, degree) = above.expect("there are terms");
        times_power(self, value, degree)
    }

    fn product(&mut self, term: Term) -> Signed {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (id, exponent) in term.factors {
            let power = match exponent.unsigned_abs() {
                1 => Signed::plus(id),
                n => self.graph.make(Op::Pow(id, n), false),
            };
            if exponent > 0 { &mut above } else { &mut below }.push(power);
        }
        let size = term.coefficient.abs();
        if !size.is_one() || above.is_empty() {
            above.push(Signed::plus(self.graph.number(&size)));
        }
        let times = |graph: &mut Graph, a: Signed, b: Signed| {
            graph.make(Op::product(a.id, b.id), false).negated_if(a.is_negated != b.is_negated)
        };
        let above = self.joined(above, times).expect("there is a factor, if only 1");
        let value = self.joined(below, times).map_or(above, |below| {
            self.graph
                .make(Op::Div(above.id, below.id), false)
                .negated_if(above.is_negated != below.is_negated)
        });
        value.negated_if(term.coefficient.is_negative())
    }

    /// Joins first what always occurs together, and then the commonest first, so that the sums and
    /// the products that have a subset in common mostly build it alike.
    fn joined(
        &mut self,
        mut parts: Vec<Signed>,
        join: impl Fn(&mut Graph, Signed, Signed) -> Signed,
    ) -> Option<Signed> {
        let company =
            |part: &Signed| self.company.get(part.id as usize).copied().unwrap_or_default();
        parts.sort_by_key(|part| (Reverse(company(part)), part.id));
        let mut chain =
            |parts: &[Signed]| parts.iter().copied().reduce(|a, b| join(&mut self.graph, a, b));
        let groups: Vec<_> =
            parts.chunk_by(|a, b| company(a) == company(b)).filter_map(&mut chain).collect();
        chain(&groups)
    }
}
