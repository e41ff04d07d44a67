//! Sums and products as a graph of operations on two operands, which knows how many are in use.
//!
//! A node keeps its value for as long as it is used, though not its operation. Negation is free,
//! so it is a flag, and an operation is stored once for both of its signs.

use rustc_hash::FxHashMap;
use simplify_number::Rational;
use smallvec::SmallVec;

pub type Id = u32;

/// A node, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signed {
    pub id: Id,
    pub is_negated: bool,
}

impl Signed {
    pub fn plus(id: Id) -> Self {
        Self { id, is_negated: false }
    }

    pub fn negated_if(self, condition: bool) -> Self {
        Self { is_negated: self.is_negated != condition, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A positive number, by its place.
    Number(u32),
    /// What is no arithmetic, by its place among such. A symbol is exact, and a call is rounded.
    Opaque {
        place: u32,
        is_exact: bool,
    },
    Add(Id, Id),
    Sub(Id, Id),
    Mul(Id, Id),
    Div(Id, Id),
    /// The exponent is 2 or more.
    Pow(Id, u32),
    /// It has turned out to be another node.
    Same(Id),
    /// Its id may be given out again.
    Free,
}

impl Op {
    /// The operation for `a + b`, and whether that is its negative.
    pub fn sum(a: Signed, b: Signed) -> (Self, bool) {
        let (a, b) = if a.id <= b.id { (a, b) } else { (b, a) };
        let op = if a.is_negated == b.is_negated { Self::Add } else { Self::Sub };
        (op(a.id, b.id), a.is_negated)
    }

    pub fn product(a: Id, b: Id) -> Self {
        Self::Mul(a.min(b), a.max(b))
    }

    pub fn operands(self) -> impl Iterator<Item = Id> {
        use Op::*;
        let (both, count) = match self {
            Add(a, b) | Sub(a, b) | Mul(a, b) | Div(a, b) => ([a, b], 2),
            Pow(a, _) | Same(a) => ([a, a], 1),
            Number(_) | Opaque { .. } | Free => ([0, 0], 0),
        };
        both.into_iter().take(count)
    }

    pub fn is_arithmetic(self) -> bool {
        use Op::*;
        matches!(self, Add(..) | Sub(..) | Mul(..) | Div(..) | Pow(..))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub op: Op,
    /// Whether its value is the negative of its operation's.
    pub is_negated: bool,
    /// Whether it is a symbol, a number, or a sum of those that the expression came with. Where
    /// inputs cancel, their sum is exact; once they are multiplied and rounded, it is all error.
    pub is_of_inputs: bool,
    pub uses: u32,
}

#[derive(Clone, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    /// The arithmetic in use.
    listed: FxHashMap<Op, Id>,
    numbers: Vec<Rational>,
    number_ids: FxHashMap<Rational, Id>,
    operations: usize,
    /// One use of each is the builder's, until [`Graph::let_go`].
    held: Vec<Id>,
    /// Those whose last use has ended since [`Graph::tidy`].
    dropped: Vec<Id>,
    free: Vec<Id>,
}

impl Graph {
    /// The arithmetic operations in use.
    pub fn operations(&self) -> usize {
        self.operations
    }

    /// No id is as large as this.
    pub fn ids(&self) -> Id {
        self.nodes.len() as Id
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id as usize]
    }

    /// The node that stands for this value now.
    pub fn resolved(&self, mut value: Signed) -> Signed {
        while let Node { op: Op::Same(id), is_negated, .. } = self.node(value.id) {
            value = Signed { id, ..value }.negated_if(is_negated);
        }
        value
    }

    pub fn value_of(&self, id: Id) -> Option<&Rational> {
        match self.node(id).op {
            Op::Number(place) => self.numbers.get(place as usize),
            _ => None,
        }
    }

    /// A node that is never dropped.
    pub fn leaf(&mut self, op: Op) -> Id {
        let is_of_inputs = !matches!(op, Op::Opaque { is_exact: false, .. });
        self.nodes.push(Node { op, is_negated: false, is_of_inputs, uses: 1 });
        self.ids() - 1
    }

    pub fn find_number(&self, size: &Rational) -> Option<Id> {
        self.number_ids.get(size).copied()
    }

    pub fn number(&mut self, size: &Rational) -> Id {
        self.find_number(size).unwrap_or_else(|| {
            let id = self.leaf(Op::Number(self.numbers.len() as u32));
            self.numbers.push(size.clone());
            self.number_ids.insert(size.clone(), id);
            id
        })
    }

    /// The value of an operation, if it is computed already.
    pub fn find(&self, op: Op) -> Option<Signed> {
        self.listed.get(&op).map(|&id| Signed { id, is_negated: self.node(id).is_negated })
    }

    /// The value of an operation, which is held.
    pub fn make(&mut self, op: Op, is_negated: bool) -> Signed {
        let value = self.find(op).map(|found| found.negated_if(is_negated)).unwrap_or_else(|| {
            let node = Node { op, is_negated, is_of_inputs: false, uses: 0 };
            let id = self.free.pop().unwrap_or(self.ids());
            match self.nodes.get_mut(id as usize) {
                Some(slot) => *slot = node,
                None => self.nodes.push(node),
            }
            Signed::plus(id)
        });
        self.hold(value.id);
        value
    }

    /// `is_given` tells whether the expression came with these terms in one sum.
    pub fn add(&mut self, a: Signed, b: Signed, is_given: bool) -> Signed {
        let (op, is_negated) = Op::sum(a, b);
        let is_of_inputs = is_given && op.operands().all(|id| self.node(id).is_of_inputs);
        let sum = self.make(op, is_negated);
        self.nodes[sum.id as usize].is_of_inputs |= is_of_inputs;
        sum
    }

    pub fn hold(&mut self, id: Id) {
        self.retain(id);
        self.held.push(id);
    }

    /// How many holds there are.
    pub fn holds(&self) -> usize {
        self.held.len()
    }

    /// Ends all holds but the first so many.
    pub fn let_go(&mut self, kept: usize) {
        while self.held.len() > kept
            && let Some(id) = self.held.pop()
        {
            self.release(id);
        }
    }

    /// Frees the ids of the nodes that have gone out of use.
    pub fn tidy(&mut self) {
        while let Some(id) = self.dropped.pop() {
            let node = &mut self.nodes[id as usize];
            if node.uses == 0 && node.op != Op::Free {
                node.op = Op::Free;
                self.free.push(id);
            }
        }
    }

    /// Adds a use. The first brings the operands into use too.
    pub fn retain(&mut self, id: Id) {
        self.nodes[id as usize].uses += 1;
        if self.node(id).uses == 1 {
            self.connect(id);
        }
    }

    fn release(&mut self, id: Id) {
        self.nodes[id as usize].uses -= 1;
        if self.node(id).uses == 0 {
            self.dropped.push(id);
            self.disconnect(id);
        }
    }

    /// Counts the operation of a node, and its uses of the operands.
    pub fn connect(&mut self, id: Id) {
        self.each_in_turn(
            id,
            |graph, id| {
                let op = graph.node(id).op;
                if op.is_arithmetic() {
                    graph.operations += 1;
                    graph.listed.entry(op).or_insert(id);
                }
            },
            |operand| {
                operand.uses += 1;
                operand.uses == 1
            },
        );
    }

    /// Undoes [`Graph::connect`].
    pub fn disconnect(&mut self, id: Id) {
        self.each_in_turn(
            id,
            |graph, id| {
                let op = graph.node(id).op;
                graph.dropped.push(id);
                if op.is_arithmetic() {
                    graph.operations -= 1;
                    if graph.listed.get(&op) == Some(&id) {
                        graph.listed.remove(&op);
                    }
                }
            },
            |operand| {
                operand.uses -= 1;
                operand.uses == 0
            },
        );
    }

    /// Visits a node, and each operand of a visited one of which `is_next` says so.
    fn each_in_turn(
        &mut self,
        first: Id,
        visit: fn(&mut Self, Id),
        is_next: fn(&mut Node) -> bool,
    ) {
        let mut pending = SmallVec::<[Id; 16]>::from_slice(&[first]);
        while let Some(id) = pending.pop() {
            visit(self, id);
            let operands = self.node(id).op.operands();
            pending.extend(operands.filter(|&operand| is_next(&mut self.nodes[operand as usize])));
        }
    }

    /// Makes a disconnected node compute `value`, which is equal to it and held once.
    pub fn redefine(&mut self, id: Id, value: Signed) {
        let new = self.node(value.id);
        let is_its_own = new.uses == 1 && new.op.is_arithmetic();
        let (op, is_negated) = match is_its_own {
            true => (new.op, new.is_negated != value.is_negated),
            false => (Op::Same(value.id), value.is_negated),
        };
        let old = self.node(id);
        self.nodes[value.id as usize].is_of_inputs |= old.is_of_inputs;
        let is_of_inputs = old.is_of_inputs || new.is_of_inputs;
        self.nodes[id as usize] = Node { op, is_negated, is_of_inputs, ..old };
        self.connect(id);
        if is_its_own {
            self.listed.insert(op, id);
        }
    }
}
