//! Puts a sum of products together again, out of what the graph computes anyway where it can.

use simplify_number::Rational;
use smallvec::SmallVec;

use super::dice::Dice;
use super::graph::{Graph, Id, Op, Signed};
use super::opening::Piece;
use super::term::{Factors, MOST_COEFFICIENT_BITS, Term};

/// A node for the sum of some terms. It and its parts are held.
pub fn close(
    Piece { mut terms, has_given_sum }: Piece,
    graph: &mut Graph,
    dice: &mut Dice,
) -> Signed {
    while let Some(([first, second], split)) = best_pair(&terms, graph, dice) {
        let Split { mut common, rests } = split;
        match sum_of_numbers(&rests) {
            Some(number) => common.coefficient = number,
            None => {
                let [a, b] = rests.map(|rest| product(&rest, graph, dice));
                common.multiply(graph.add(a, b, has_given_sum), 1, graph);
            }
        }
        terms.swap_remove(second);
        terms[first] = common;
    }
    product(&terms[0], graph, dice)
}

/// Two terms, as `common*(rests[0] + rests[1])`.
struct Split {
    common: Term,
    rests: [Term; 2],
}

impl Split {
    fn plain(a: &Term, b: &Term) -> Self {
        Self { common: Term::one(), rests: [a.clone(), b.clone()] }
    }

    fn factored(a: &Term, b: &Term, dice: &mut Dice) -> Option<Self> {
        let [mut a, mut b] = [a.clone(), b.clone()];
        let mut common = a.take_common(&mut b);
        let sizes = [a.coefficient.abs(), b.coefficient.abs()];
        let least = (&sizes[0]).min(&sizes[1]);
        let are_like = a.factors.is_empty() && b.factors.is_empty();
        let divides =
            || sizes.iter().all(|size| (size / least).to_i64().is_some_and(|n| n < 1 << 20));
        if !are_like && !least.is_one() && (sizes[0] == sizes[1] || dice.chance(50) && divides()) {
            [&mut a, &mut b]
                .into_iter()
                .for_each(|rest| rest.coefficient = &rest.coefficient / least);
            common.coefficient = least.clone();
        }
        (!common.factors.is_empty() || !common.coefficient.is_one())
            .then_some(Self { common, rests: [a, b] })
    }
}

/// Like terms are added, unless they cancel and take their poles with them.
fn sum_of_numbers([a, b]: &[Term; 2]) -> Option<Rational> {
    let sum =
        (a.factors.is_empty() && b.factors.is_empty()).then(|| &a.coefficient + &b.coefficient);
    sum.filter(|sum| !sum.is_zero() && sum.bits() <= MOST_COEFFICIENT_BITS)
}

/// The two terms whose sum saves the most operations, give or take a throw of the dice.
fn best_pair(terms: &[Term], graph: &Graph, dice: &mut Dice) -> Option<([usize; 2], Split)> {
    const OPERATION: isize = 16;
    const NOISE: usize = 24;
    if terms.len() < 2 {
        return None;
    }
    let alone: SmallVec<[_; 8]> = terms.iter().map(|term| Estimate::of(term, graph)).collect();
    let mut best = (isize::MIN, [0, 1], None);
    for second in 1..terms.len() {
        for first in 0..second {
            let apart = alone[first].missing + alone[second].missing + 1;
            let mut offer = |missing: isize, split, dice: &mut Dice| {
                let score = (apart - missing) * OPERATION + dice.below(NOISE) as isize;
                if score > best.0 {
                    best = (score, [first, second], split);
                }
            };
            offer(alone[first].plus(alone[second], graph).missing, None, dice);
            if let Some(split) = Split::factored(&terms[first], &terms[second], dice) {
                let mut whole = split.common.clone();
                let [a, b] = split.rests.each_ref().map(|rest| Estimate::of(rest, graph));
                let sum = a.plus(b, graph);
                let missing = match (sum_of_numbers(&split.rests), sum.value) {
                    (Some(_), _) => 1,
                    (None, Some(value)) => {
                        whole.multiply(value, 1, graph);
                        0
                    }
                    (None, None) => sum.missing + 1,
                };
                offer(missing + Estimate::of(&whole, graph).missing, Some(split), dice);
            }
        }
    }
    let (_, [first, second], split) = best;
    Some(([first, second], split.unwrap_or_else(|| Split::plain(&terms[first], &terms[second]))))
}

/// How far the graph is from computing something.
#[derive(Clone, Copy)]
struct Estimate {
    /// The operations that it lacks.
    missing: isize,
    /// Its node, if it has one.
    value: Option<Signed>,
}

impl Estimate {
    fn of(term: &Term, graph: &Graph) -> Self {
        // No operation has a number that the graph lacks.
        let mut product = Product::of(term, |size| graph.find_number(size).unwrap_or(Id::MAX));
        while product.use_known(0, graph) {}
        let powers = product.factors.iter().filter(|factor| factor.1.abs() > 1).count();
        let missing = (product.factors.len() + powers) as isize - 1;
        Self { missing, value: product.value() }
    }

    fn plus(self, other: Self, graph: &Graph) -> Self {
        let value = self.value.zip(other.value).and_then(|(a, b)| {
            let (op, is_negated) = Op::sum(a, b);
            Some(graph.find(op)?.negated_if(is_negated))
        });
        Self { missing: self.missing + other.missing + isize::from(value.is_none()), value }
    }
}

fn product(term: &Term, graph: &mut Graph, dice: &mut Dice) -> Signed {
    let mut product = Product::of(term, |size| graph.number(size));
    loop {
        if let Some(value) = product.value() {
            return value;
        }
        if !product.use_known(dice.below(product.factors.len()), graph) {
            product.make_one(graph, dice);
        }
    }
}

/// A term on its way to being one node. Its coefficient is among the factors.
struct Product {
    factors: Factors,
    is_negated: bool,
}

impl Product {
    fn of(term: &Term, number: impl FnOnce(&Rational) -> Id) -> Self {
        let (mut factors, size) = (term.factors.clone(), term.coefficient.abs());
        if !size.is_one() || factors.iter().all(|factor| factor.1 < 0) {
            factors.push((number(&size), 1));
        }
        Self { factors, is_negated: term.coefficient.is_negative() }
    }

    fn value(&self) -> Option<Signed> {
        match self.factors[..] {
            [(id, 1)] => Some(Signed { id, is_negated: self.is_negated }),
            _ => None,
        }
    }

    /// The operation on two of the bases.
    fn pair(&self, first: usize, second: usize) -> Op {
        let [(a, m), (b, n)] = [self.factors[first], self.factors[second]];
        match (m > 0, n > 0) {
            (true, false) => Op::Div(a, b),
            (false, true) => Op::Div(b, a),
            _ => Op::product(a, b),
        }
    }

    fn push(&mut self, value: Signed, exponent: i32) {
        self.is_negated ^= value.is_negated && exponent % 2 != 0;
        self.factors.push((value.id, exponent));
        self.factors.retain(|factor| factor.1 != 0);
    }

    /// `a^m*b^n = (a*b)^n*a^(m - n)`.
    fn replace_pair(&mut self, first: usize, second: usize, value: Signed) {
        let [m, n] = [self.factors[first].1, self.factors[second].1];
        let times = m.abs().min(n.abs());
        self.factors[first].1 -= m.signum() * times;
        self.factors[second].1 -= n.signum() * times;
        self.push(value, if m < 0 && n < 0 { -times } else { times });
    }

    /// `a^m = (a^n)^(m/n)*a^(m % n)`.
    fn replace_power(&mut self, place: usize, n: u32, value: Signed) {
        let m = self.factors[place].1;
        self.factors[place].1 = m % n as i32;
        self.push(value, m / n as i32);
    }

    /// Replaces a power or a pair that the graph has, looking from `start` on.
    fn use_known(&mut self, start: usize, graph: &Graph) -> bool {
        let count = self.factors.len();
        for offset in 0..count {
            let first = (start + offset) % count;
            let (base, exponent) = self.factors[first];
            let n = exponent.unsigned_abs();
            if n > 1
                && let Some(value) = graph.find(Op::Pow(base, n))
            {
                self.replace_power(first, n, value);
                return true;
            }
            for second in (offset + 1..count).map(|later| (start + later) % count) {
                if let Some(value) = graph.find(self.pair(first, second)) {
                    self.replace_pair(first, second, value);
                    return true;
                }
            }
        }
        false
    }

    /// Makes a power or a pair.
    fn make_one(&mut self, graph: &mut Graph, dice: &mut Dice) {
        let count = self.factors.len();
        let first = dice.below(count);
        let second = (first + 1 + dice.below(count - 1)) % count;
        let [m, n] = [first, second].map(|place| self.factors[place].1.unsigned_abs());
        if first != second && (m == n || dice.chance(15)) {
            let value = graph.make(self.pair(first, second), false);
            return self.replace_pair(first, second, value);
        }
        let place = if m >= n { first } else { second };
        let n = if m.max(n) > 2 && dice.chance(20) { 2 } else { m.max(n) };
        let value = graph.make(Op::Pow(self.factors[place].0, n), false);
        self.replace_power(place, n, value);
    }
}
