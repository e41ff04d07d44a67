//! Takes a small piece of the graph apart, into a sum of products of the nodes below it.

use smallvec::{SmallVec, smallvec};

use super::dice::Dice;
use super::graph::{Graph, Id, Op, Signed};
use super::term::Term;

const MOST_TERMS: usize = 6;
const TRIES_FOR_A_TERM: usize = 4;
const MOST_FACTORS: usize = 6;

/// Terms that add up to a node, and do not have it as a factor.
pub struct Piece {
    pub terms: SmallVec<[Term; 6]>,
    /// Whether a sum of inputs has gone into them.
    pub has_given_sum: bool,
}

/// A piece of a size that the dice choose, for an arithmetic node.
pub fn open(id: Id, graph: &Graph, dice: &mut Dice) -> Option<Piece> {
    let mut piece =
        Piece { terms: smallvec![Term::of(Signed::plus(id), graph)], has_given_sum: false };
    if !piece.terms[0].open_factor(0, graph) {
        piece.distribute(0, 0, graph)?;
    }
    let most_terms = 2 + dice.below(MOST_TERMS - 1);
    for _ in 0..TRIES_FOR_A_TERM * most_terms {
        let place = dice.below(piece.terms.len());
        open_products(&mut piece.terms[place], graph, dice);
        let term = &piece.terms[place];
        let which = dice.below(term.factors.len());
        if piece.terms.len() < most_terms && wants_distributing(term, which, graph, dice) {
            piece.distribute(place, which, graph);
        }
    }
    let terms = &mut piece.terms;
    terms.iter_mut().for_each(|term| open_products(term, graph, dice));
    // `2*u + v` takes one operation if `u + v` is known.
    let place = dice.below(terms.len());
    if terms[place].coefficient.abs() == 2.into() && dice.chance(20) {
        terms[place].coefficient = &terms[place].coefficient / &2.into();
        terms.push(terms[place].clone());
    }
    Some(piece)
}

/// What others use too stays in use, so to open it seldom pays.
fn is_worth_opening(id: Id, graph: &Graph, dice: &mut Dice) -> bool {
    dice.chance(if graph.node(id).uses == 1 { 90 } else { 20 })
}

fn open_products(term: &mut Term, graph: &Graph, dice: &mut Dice) {
    let mut place = 0;
    while place < term.factors.len() && term.factors.len() < MOST_FACTORS {
        let id = term.factors[place].0;
        let is_opened = graph.node(id).op.is_arithmetic()
            && is_worth_opening(id, graph, dice)
            && term.open_factor(place, graph);
        place += usize::from(!is_opened);
    }
}

fn wants_distributing(term: &Term, which: usize, graph: &Graph, dice: &mut Dice) -> bool {
    let Some(&(id, 1)) = term.factors.get(which) else { return false };
    let node = graph.node(id);
    let is_alone = term.factors.len() == 1 && term.coefficient.abs().is_one();
    // A sum of inputs is not multiplied out, and a difference of two is not even regrouped.
    let is_leaf = |id| !graph.node(id).op.is_arithmetic();
    let is_kept = node.is_of_inputs
        && (!is_alone || matches!(node.op, Op::Sub(a, b) if is_leaf(a) && is_leaf(b)));
    !is_kept && is_worth_opening(id, graph, dice)
}

impl Piece {
    /// `c*(a + b) = c*a + c*b`, if that factor of that term is a sum.
    fn distribute(&mut self, place: usize, which: usize, graph: &Graph) -> Option<()> {
        let first = &mut self.terms[place];
        let node = graph.node(first.factors.get(which)?.0);
        let (Op::Add(a, b) | Op::Sub(a, b)) = node.op else { return None };
        first.factors.remove(which);
        first.negate_if(node.is_negated);
        let mut second = first.clone();
        first.multiply(Signed::plus(a), 1, graph);
        second.multiply(Signed { id: b, is_negated: matches!(node.op, Op::Sub(..)) }, 1, graph);
        self.terms.push(second);
        self.has_given_sum |= node.is_of_inputs;
        Some(())
    }
}
