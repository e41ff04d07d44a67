//! An expression of either dialect, on one line or as a tree.

use simplify_expr::{Arena, Expr, Head};
use simplify_number::Halt;
use simplify_syntax::{Notation, print};

use crate::Formula;
use crate::printing::{pay_for_text, text_of};

/// A larger expression is dumped as its size alone.
const MOST_NODES: u32 = 5_000_000;
const MOST_NODES_OF_A_TREE: u32 = 10_000;

pub(super) fn text(expr: Expr<'_>, is_tree: bool, arena: &Arena<'_>) -> Result<String, Halt> {
    match expr.size() {
        ..=MOST_NODES_OF_A_TREE if is_tree => pay_for_text(expr, arena).map(|()| tree(expr)),
        ..=MOST_NODES => text_of(expr, Notation::Plain, arena),
        _ => Ok(format!("(more than {MOST_NODES} nodes)")),
    }
}

/// A node on each line, with its operands indented below it.
fn tree(root: Expr<'_>) -> String {
    let (mut lines, mut pending) = (Vec::new(), vec![(root, 0)]);
    while let Some((node, depth)) = pending.pop() {
        let label = match node.args() {
            [] if !node.is(Head::List) => print(node, Notation::Plain),
            _ => match Formula(node).operator().unwrap_or_default() {
                name if name.len() > 2 => name.trim_matches(['<', '>']).to_owned(),
                sign => sign.to_owned(),
            },
        };
        lines.push(format!("{}{label}", "  ".repeat(depth)));
        pending.extend(node.args().iter().rev().map(|&arg| (arg, depth + 1)));
    }
    lines.join("\n")
}
