//! The handle to an expression, and the ways to look at it.

use std::fmt;
use std::hash::{Hash, Hasher};

use simplify_number::{Decimal, Rational};

use crate::memo::Seen;
use crate::{Head, Kinds, common};

/// What a node holds beside its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Leaf<'a> {
    /// Nothing.
    None,
    /// The value of a [`Head::Number`].
    Number(&'a Rational),
    /// The value of a [`Head::Float`].
    Float(&'a Decimal),
    /// The name of a [`Head::Symbol`], a [`Head::Unit`] or a [`Head::Call`].
    Name(&'a str),
    /// A [`Head::Variable`].
    Variable {
        /// Its place among the request's symbols, sorted by name.
        index: u32,
        /// Whether it may take values that are not real.
        is_complex: bool,
    },
    /// The id of a [`Head::Draw`].
    Draw(u32),
}

pub(crate) struct Node<'a> {
    pub hash: u64,
    pub id: u32,
    pub size: u32,
    pub height: u32,
    pub kinds: Kinds,
    pub head: Head,
    pub leaf: Leaf<'a>,
    pub args: &'a [Expr<'a>],
}

/// An immutable expression. Within one arena, equal expressions are the same handle.
#[derive(Clone, Copy)]
pub struct Expr<'a>(pub(crate) &'a Node<'a>);

impl<'a> Expr<'a> {
    /// The operation at the root.
    pub fn head(self) -> Head {
        self.0.head
    }

    /// Whether the root is `head`.
    #[inline(always)] // A build for size would leave this and `arg` as calls, on its hottest paths.
    pub fn is(self, head: Head) -> bool {
        self.0.head == head
    }

    /// The operands.
    pub fn args(self) -> &'a [Expr<'a>] {
        self.0.args
    }

    /// One operand. The `dimension` pass has checked the arity for the passes after it.
    #[inline(always)]
    pub fn arg(self, index: usize) -> Expr<'a> {
        self.0.args[index]
    }

    /// The only operand, if the root is `head`.
    pub fn operand_of(self, head: Head) -> Option<Expr<'a>> {
        match self.args() {
            [only] if self.is(head) => Some(*only),
            _ => None,
        }
    }

    /// What the root holds beside its operands.
    pub fn leaf(self) -> Leaf<'a> {
        self.0.leaf
    }

    /// A small number, unique in the arena, for indexing side tables. It must not decide an order.
    pub fn id(self) -> usize {
        self.0.id as usize
    }

    /// The number of nodes, counting a shared subtree each time it occurs. Saturates.
    pub fn size(self) -> u32 {
        self.0.size
    }

    /// The number of nodes, counting what is below a shared one once. It takes a walk.
    pub fn graph_size(self) -> usize {
        let mut count = 1;
        self.walk(|node| {
            count += node.args().len();
            true
        });
        count
    }

    /// The size by which work on it is measured: that of a small tree, or else that of its graph.
    pub fn shared_size(self) -> usize {
        const MOST_AS_A_TREE: usize = 4096;
        match self.size() as usize {
            size @ ..=MOST_AS_A_TREE => size,
            _ => self.graph_size().max(MOST_AS_A_TREE),
        }
    }

    /// The number of levels below the root.
    pub fn height(self) -> u32 {
        self.0.height
    }

    /// The kinds of node that occur in it.
    pub fn kinds(self) -> Kinds {
        self.0.kinds
    }

    /// Whether any of `kinds` occurs in it.
    pub fn has(self, kinds: Kinds) -> bool {
        self.0.kinds.intersects(kinds)
    }

    /// Whether it holds no symbol, unknown function or draw.
    pub fn is_constant(self) -> bool {
        !self.has(Kinds::VARYING)
    }

    /// Whether it is `undef` or `nonreal`.
    pub fn is_no_value(self) -> bool {
        matches!(self.head(), Head::Undef | Head::Nonreal)
    }

    /// The value of an exact number.
    pub fn number(self) -> Option<&'a Rational> {
        match self.0.leaf {
            Leaf::Number(value) => Some(value),
            _ => None,
        }
    }

    /// The value of an integer that fits a machine word.
    pub fn small_integer(self) -> Option<i64> {
        self.number()?.to_i64()
    }

    /// Whether it is a literal integer.
    pub fn is_integer(self) -> bool {
        self.number().is_some_and(Rational::is_integer)
    }

    /// Whether it is the number 0.
    pub fn is_zero(self) -> bool {
        Some(self) == common::number(0, 1)
    }

    /// Whether it is the number 1.
    pub fn is_one(self) -> bool {
        Some(self) == common::number(1, 1)
    }

    /// The name of a symbol, of a unit or of an unknown function.
    pub fn name(self) -> Option<&'a str> {
        match self.0.leaf {
            Leaf::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The value and the conditions of a `where`; anything else has no conditions.
    pub fn scope(self) -> (Expr<'a>, &'a [Expr<'a>]) {
        match self.args() {
            [value, conditions @ ..] if self.is(Head::Where) => (*value, conditions),
            _ => (self, &[]),
        }
    }

    /// The expression and the definitions of a [`Head::Let`]; anything else has no definitions.
    pub fn with_definitions(self) -> (Expr<'a>, &'a [Expr<'a>]) {
        match self.args() {
            [expr, definitions @ ..] if self.is(Head::Let) => (*expr, definitions),
            _ => (self, &[]),
        }
    }

    /// Visits each distinct subtree once, parents first, entering those for which `visit` says so.
    /// So a walk takes no longer than building the nodes did, however large the tree is.
    pub fn walk(self, mut visit: impl FnMut(Expr<'a>) -> bool) {
        self.walk_as(|node| visit(node).then_some(node));
    }

    /// Each distinct subtree, parents first.
    pub fn subtrees(self) -> impl Iterator<Item = Expr<'a>> + Clone {
        let mut all = Vec::new();
        self.walk(|node| {
            all.push(node);
            true
        });
        all.into_iter()
    }

    /// Whether any subtree passes `test`.
    pub fn any(self, mut test: impl FnMut(Expr<'a>) -> bool) -> bool {
        let mut is_found = false;
        self.walk(|node| {
            is_found = is_found || test(node);
            !is_found
        });
        is_found
    }

    /// Like [`Expr::walk`], going on with the operands of what `visit` gives.
    pub fn walk_as(self, mut visit: impl FnMut(Expr<'a>) -> Option<Expr<'a>>) {
        let mut seen = Seen::for_tree(self);
        let mut pending = smallvec::SmallVec::<[Expr<'a>; 32]>::new();
        pending.push(self);
        while let Some(next) = pending.pop() {
            if seen.insert(next)
                && let Some(entered) = visit(next)
            {
                entered.args().iter().rev().for_each(|&arg| pending.push(arg));
            }
        }
    }
}

impl PartialEq for Expr<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Expr<'_> {}

impl Hash for Expr<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// The tree in prefix notation, such as `Add(x, Neg(2))`.
impl fmt::Debug for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.leaf() {
            Leaf::None => write!(f, "{:?}", self.head())?,
            Leaf::Number(value) => write!(f, "{value}")?,
            Leaf::Float(value) => write!(f, "{value}")?,
            Leaf::Name(name) => f.write_str(name)?,
            Leaf::Variable { index, .. } => write!(f, "${index}")?,
            Leaf::Draw(id) => write!(f, "random#{id}")?,
        }
        // Traces show expressions unasked, and one with shared subtrees may be endless.
        const MOST_SHOWN: u32 = 1 << 20;
        if self.size() > MOST_SHOWN {
            return f.write_str("(..)");
        }
        for (index, arg) in self.args().iter().enumerate() {
            f.write_str(if index == 0 { "(" } else { ", " })?;
            crate::with_stack(|| arg.fmt(f))?;
        }
        f.write_str(if self.args().is_empty() { "" } else { ")" })
    }
}
