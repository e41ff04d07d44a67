//! Paying for text before it is written.
//!
//! Shared subtrees let a small arena hold a tree that is too long to print. The printers cannot
//! fail, so the whole of their work is estimated from the distinct nodes and burnt first.

use simplify_expr::{Arena, Expr, Leaf, Memo};
use simplify_number::{Halt, work};
use simplify_syntax::{Style, print};

use crate::Error;
use crate::guard::halted;

const WORK_OF_A_NODE: u64 = 10;

/// Pays for writing `expr` out as a tree.
pub(crate) fn pay_for_text(expr: Expr<'_>, arena: &Arena<'_>) -> Result<(), Halt> {
    pay_for_lines([expr], arena)
}

/// Pays for writing each of some expressions out as a tree.
pub(crate) fn pay_for_lines<'a>(
    lines: impl IntoIterator<Item = Expr<'a>>,
    arena: &Arena<'_>,
) -> Result<(), Halt> {
    let known = Memo::default();
    lines.into_iter().try_for_each(|expr| {
        arena.fuel().limit("line-bytes", expr.size() as usize, arena.limits().line_bytes)?;
        arena.fuel().burn(work_of(expr, &known))
    })
}

/// The error for an answer whose text could not be paid for.
pub(crate) fn too_long(halt: Halt, answer: Expr<'_>) -> Error {
    let has_repeats = answer.size() as usize > 2 * answer.shared_size();
    let help = "the answer repeats its parts; `--cse` prints each of them once";
    Error { help: has_repeats.then(|| help.into()), ..halted(halt) }
}

/// The text of `expr`, paid for.
pub(crate) fn text_of(
    expr: Expr<'_>,
    style: impl Into<Style>,
    arena: &Arena<'_>,
) -> Result<String, Halt> {
    pay_for_text(expr, arena).map(|()| print(expr, style))
}

fn work_of(expr: Expr<'_>, known: &Memo<u64>) -> u64 {
    let own = WORK_OF_A_NODE
        + match expr.leaf() {
            Leaf::Number(value) if value.to_small().is_none() => work::conversion(value.bits()),
            Leaf::Float(value) => work::conversion(value.mantissa().bits()),
            Leaf::Name(name) => 4 * name.len() as u64,
            _ => 0,
        };
    let with = |all: u64, &arg| all.saturating_add(work_of(arg, known));
    match expr.args() {
        [] => own,
        args => known.get_or_if_large(expr, || args.iter().fold(own, with)),
    }
}
