//! Immutable, hash-consed expressions, their order, and patterns over them.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! One node type serves two dialects. The *written* form is what the reader builds and the printer
//! shows: [`Head::Add`] and [`Head::Mul`] keep their operands in order. The *internal* form, between
//! projection and beautification, has flat, sorted [`Head::Sum`] and [`Head::Product`] instead.

mod arena;
mod binders;
mod head;
pub mod hyperbolic;
mod kinds;
mod limits;
mod meaning;
mod memo;
mod node;
mod order;
pub mod pattern;
mod terms;

pub use arena::{Arena, Storage};
pub use binders::MARK;
pub use head::{Arity, Head, Signature};
pub use kinds::Kinds;
pub use limits::Limits;
pub use meaning::{AngleUnit, Meaning};
pub use memo::Memo;
pub use node::{Expr, Leaf};
pub use order::sort_terms;

/// A short list of expressions, kept on the stack.
pub type Exprs<'a> = smallvec::SmallVec<[Expr<'a>; 8]>;

/// Runs one level of a recursion, on a fresh stack segment if the current one is nearly full.
#[inline]
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    const RED_ZONE: usize = 256 << 10;
    const SEGMENT: usize = 4 << 20;
    simplify_number::meter::charge(20);
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}

/// Whether a name is one of those that by custom are unknowns rather than parameters: `x`, `y`, `z`,
/// with any subscript. They come first in a sum and last in a product.
pub fn is_unknown(name: &str) -> bool {
    matches!(name.as_bytes(), [b'x'..=b'z'] | [b'x'..=b'z', b'_' | b'0'..=b'9', ..])
}
