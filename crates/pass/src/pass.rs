//! What a pass is, and the ways in which it can stop.

use simplify_expr::{Expr, Kinds};
use simplify_number::Halt;

use crate::Context;

/// One stage of the pipeline.
pub trait Pass: Send + Sync {
    /// The name that constraints, dumps and traces use.
    fn name(&self) -> &str;

    /// Where it goes, relative to other passes.
    fn places(&self) -> Vec<Place<'_>>;

    /// The passes without which it would be wrong, so that they cannot be left out before it.
    fn needs(&self) -> &[&str] {
        &[]
    }

    /// The kinds of node that it works on, if it has nothing to do under the exact strategy unless
    /// the input or the expression has one. A run that nobody watches then passes it by.
    fn concerns(&self) -> Option<Kinds> {
        None
    }

    /// Rewrites an expression into the same partial function.
    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>>;
}

/// A constraint on the order of passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place<'p> {
    /// Later than the pass of this name.
    After(&'p str),
    /// Earlier than the pass of this name.
    Before(&'p str),
}

/// Why a pass gave no result.
#[derive(Debug)]
pub enum Interrupt<'a> {
    /// Start again from the original input, under the `approximate` strategy.
    RelaxContext {
        /// What the current strategy cannot do.
        reason: String,
    },
    /// The request fails.
    Fail(Failure<'a>),
}

/// The class of a [`Failure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The input says nothing coherent, such as a circular definition.
    Syntax,
    /// Operands do not fit their operation.
    Dimension,
    /// The work or the answer would be too large.
    Limit,
    /// A pass outside the process failed.
    Plugin,
    /// A pass broke its contract.
    Internal,
}

/// A part of the input that a failure points at.
#[derive(Debug)]
pub struct Culprit<'a> {
    /// A node of the input as it was read.
    pub node: Expr<'a>,
    /// One of its operands, or the whole node.
    pub operand: Option<usize>,
    /// What to say of it.
    pub label: String,
}

/// An error that ends a request.
#[derive(Debug)]
pub struct Failure<'a> {
    /// Its class.
    pub kind: FailureKind,
    /// What went wrong.
    pub message: String,
    /// Where, if that is known.
    pub culprits: Vec<Culprit<'a>>,
}

impl<'a> Failure<'a> {
    /// That something passes the limit of this name.
    pub fn limit(name: &str, what: impl std::fmt::Display) -> Self {
        Self::new(FailureKind::Limit, format!("the limit `{name}` is passed: {what}"))
    }

    /// A failure that points nowhere yet.
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), culprits: Vec::new() }
    }

    /// Points at `node`, or at one of its operands.
    pub fn at(mut self, node: Expr<'a>, operand: Option<usize>, label: impl Into<String>) -> Self {
        self.culprits.push(Culprit { node, operand, label: label.into() });
        self
    }
}

/// The fuel keeps the reason, and its owner puts it into words.
impl From<Halt> for Failure<'_> {
    fn from(_: Halt) -> Self {
        Self::new(FailureKind::Limit, "the request is halted")
    }
}

impl<'a> From<Failure<'a>> for Interrupt<'a> {
    fn from(failure: Failure<'a>) -> Self {
        Self::Fail(failure)
    }
}
