//! Immutable, hash-consed expressions, their order, and patterns over them.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! One node type serves two dialects. The *written* form is what the reader builds and the printer
//! shows: [`Head::Add`] and [`Head::Mul`] keep their operands in order. The *internal* form, between
//! projection and beautification, has flat, sorted [`Head::Sum`] and [`Head::Product`] instead.

mod arena;
mod binders;
mod choices;
mod climbing;
mod common;
mod definitions;
mod head;
pub mod hyperbolic;
mod index;
mod limits;
mod meaning;
mod members;
mod memo;
mod node;
mod order;
mod parents;
pub mod pattern;
mod ranks;
mod rebuild;
mod storage;
mod table;
mod terms;

pub use arena::Arena;
pub use binders::{MARK, chained_branches};
pub use definitions::Definitions;
pub use head::Head;
pub use limits::Limits;
pub use meaning::{AngleUnit, Meaning};
pub use memo::{Generation, Memo};
pub use node::{Expr, Leaf};
pub use order::sort_terms;
pub use simplify_functions::{
    Angle, Arity, Binding, Function, Kinds, Known, Library, Number, Operands, Parity, Role,
    Signature, Signs, Takes, Units, Valuation,
};
pub use simplify_number::platform::with_stack;
pub use storage::Storage;

const INLINE: usize = 8;
/// Nobody reads a deeper expression, so there speed comes before the usual order and scale.
pub const READABLE_LEVELS: u32 = 100;

/// A short list of expressions, kept on the stack.
pub type Exprs<'a> = smallvec::SmallVec<[Expr<'a>; INLINE]>;

/// Appends a few expressions. For so few, a loop beats the calls that a block copy makes.
pub fn append<'a>(list: &mut Exprs<'a>, more: &[Expr<'a>]) {
    more.iter().for_each(|&expr| list.push(expr));
}

/// Takes out of a list all that is among `others`, in linear time.
pub fn remove_all<'a>(list: &mut Exprs<'a>, others: &[Expr<'a>]) {
    if others.len().min(list.len()) <= 2 * INLINE {
        return list.retain(|expr| !others.contains(expr));
    }
    let others: rustc_hash::FxHashSet<_> = others.iter().collect();
    list.retain(|expr| !others.contains(expr));
}

/// Gives the images of some expressions to `then`. A list that is lent need not be copied.
pub fn with_images<'a, R>(
    exprs: &[Expr<'a>],
    mut image: impl FnMut(Expr<'a>) -> Expr<'a>,
    then: impl FnOnce(&mut [Expr<'a>]) -> R,
) -> R {
    let (Some(&filler), ..=INLINE) = (exprs.first(), exprs.len()) else {
        return then(&mut exprs.iter().copied().map(image).collect::<Vec<_>>());
    };
    let images = &mut [filler; INLINE][..exprs.len()];
    images.iter_mut().zip(exprs).for_each(|(own, &expr)| *own = image(expr));
    then(images)
}

/// `require(condition)?` leaves a function with `None` unless the condition holds.
pub fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

/// Whether a name is one of those that by custom are unknowns rather than parameters: `x`, `y`, `z`,
/// with any subscript. They come first in a sum and last in a product.
pub fn is_unknown(name: &str) -> bool {
    matches!(name.as_bytes(), [b'x'..=b'z'] | [b'x'..=b'z', b'_' | b'0'..=b'9', ..])
}
