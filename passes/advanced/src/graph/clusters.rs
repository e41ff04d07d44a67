//! The parts of a sum that have no symbol in common, and so cannot cancel or merge.

use simplify_expr::{Expr, Exprs, Head, Memo, require};
use simplify_pass::{Context, Groups};

/// The sums of the groups of terms that shared symbols connect. The constants are one group.
/// `None` if there is one group, or if the budget runs out.
pub(super) fn of<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    let terms = sum.args();
    let mut groups = Groups::new(terms.len());
    // Each node that varies belongs to the first term that reaches it.
    let (owners, mut pending) = (Memo::default(), Vec::new());
    for (place, &term) in terms.iter().enumerate() {
        pending.push(if term.is_constant() { cx.int(1) } else { term });
        while let Some(node) = pending.pop() {
            require(cx.budget().spend(2))?;
            if let Some(owner) = owners.get(node) {
                groups.join(owner, place);
            } else {
                owners.insert(node, place);
                pending.extend(node.args().iter().filter(|arg| !arg.is_constant()));
            }
        }
    }
    let mut members = groups.of(terms);
    // A number is most likely to complete the longest group, as a power of a sum.
    if let Some(number) = members.pop_if(|last| last[0].is(Head::Number)) {
        members.iter_mut().max_by_key(|group| group.len())?.extend(number);
    }
    (members.len() > 1).then(|| members.iter().map(|group| cx.sorted(Head::Sum, group)).collect())
}
