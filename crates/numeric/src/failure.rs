//! Why an evaluation gave no value.

use simplify_number::Halt;

/// The reasons, from the most conclusive to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Failure {
    /// It is proven that there is none.
    NoValue,
    /// No precision would help: a free symbol, a list, `inf`, or too much work.
    OutOfReach,
    /// An interval straddles a pole, a branch cut or a step. More precision may help.
    Imprecise,
}

impl From<Halt> for Failure {
    fn from(_: Halt) -> Self {
        Self::OutOfReach
    }
}

pub type Outcome<T> = Result<T, Failure>;

/// The answer to a question that this precision may have left open.
pub fn decided<T>(answer: Option<T>) -> Outcome<T> {
    answer.ok_or(Failure::Imprecise)
}

/// There is no value unless `condition` holds.
pub fn require(condition: bool) -> Outcome<()> {
    if condition { Ok(()) } else { Err(Failure::NoValue) }
}
