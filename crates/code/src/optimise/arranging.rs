//! Builds sums and products of any length in one go, in an order that tends to share.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use simplify_expr::with_stack;
use simplify_number::Sorting;

use super::graph::{Graph, Id, Op, Signed};
use super::term::Term;

/// Each factor that is taken out copies the rest, so a longer term stays whole.
const MOST_FACTORS: usize = 32;

/// How many nodes use one, and a hash of which.
pub type Users = (u32, u64);

/// A base, with 1 for above the bar or -1 for below.
type Base = (Id, i32);
/// A term, with the base that is to be taken out of it and its degree in that.
type Keyed = (Option<(Base, i32)>, Term);

pub struct Arranger {
    pub graph: Graph,
    /// The users of the expression that each node was made for.
    company: Vec<Users>,
    pub by_horner: bool,
}

impl Arranger {
    pub fn new(by_horner: bool) -> Self {
        Self { graph: Graph::default(), company: Vec::new(), by_horner }
    }

    pub fn note_users(&mut self, id: Id, users: Users) {
        self.company.resize(self.graph.ids() as usize, (0, 0));
        self.company[id as usize] = self.company[id as usize].max(users);
    }

    /// In Horner's form, each term goes with the others that have its commonest factor, and that is
    /// taken out. `is_given` is as for [`Graph::add`].
    pub fn sum(&mut self, terms: Vec<Term>, is_given: bool) -> Signed {
        let mut counts = FxHashMap::<Base, usize>::default();
        let takes_part = |term: &&Term| self.by_horner && term.factors.len() <= MOST_FACTORS;
        for &(id, exponent) in terms.iter().filter(takes_part).flat_map(|term| &term.factors) {
            *counts.entry((id, exponent.signum())).or_default() += 1;
        }
        let commonest = |term: &Term| {
            let factors = Some(term).filter(takes_part)?.factors.iter();
            let keys = factors.map(|&(id, exponent)| ((id, exponent.signum()), exponent.abs()));
            keys.max_by_key(|&key| (counts[&key.0], key)).filter(|key| counts[&key.0] > 1)
        };
        let mut keyed: Vec<Keyed> =
            terms.into_iter().map(|term| (commonest(&term), term)).collect();
        keyed.order_by_key(|(key, _)| Reverse(*key));
        let mut parts = Vec::new();
        for alike in keyed.chunk_by(|(a, _), (b, _)| a.zip(*b).is_some_and(|(a, b)| a.0 == b.0)) {
            parts.push(match alike {
                [(Some((base, _)), _), _, ..] => with_stack(|| self.horner(*base, alike)),
                _ => self.product(alike[0].1.clone()),
            });
        }
        self.joined(parts, |graph, a, b| graph.add(a, b, is_given)).expect("a sum has terms")
    }

    /// `a*x^m + b*x^n = (a*x^(m - n) + b)*x^n`, of terms in descending order.
    fn horner(&mut self, (base, side): Base, terms: &[Keyed]) -> Signed {
        let times_power = |this: &mut Self, value, degree: i32| {
            let mut term = Term::of(value, &this.graph);
            term.multiply(Signed::plus(base), side * degree, &this.graph);
            this.product(term)
        };
        let mut above = None;
        for level in terms.chunk_by(|a, b| a.0 == b.0) {
            let degree = level[0].0.map_or(0, |key| key.1);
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

    pub fn product(&mut self, term: Term) -> Signed {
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
        parts.order_by_key(|part| (Reverse(company(part)), part.id));
        let mut chain =
            |parts: &[Signed]| parts.iter().copied().reduce(|a, b| join(&mut self.graph, a, b));
        let groups: Vec<_> =
            parts.chunk_by(|a, b| company(a) == company(b)).filter_map(&mut chain).collect();
        chain(&groups)
    }
}
