//! The parts of a sum that have no symbol in common, and so cannot cancel or merge.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, require};
use simplify_pass::{Context, Groups};

/// The sums of the groups of terms that shared symbols connect. The constants are one group.
/// `None` if there is one group, or if the budget runs out.
pub(super) fn of<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    let terms = sum.args();
    let mut groups = Groups::new(terms.len());
    // Each node that varies belongs to the first term that reaches it.
    let mut owners = FxHashMap::<Option<Expr<'a>>, usize>::default();
    for (place, &term) in terms.iter().enumerate() {
        let mut pending = vec![Some(term).filter(|term| !term.is_constant())];
        while let Some(node) = pending.pop() {
            require(cx.budget().spend(2))?;
            if let Some(owner) = owners.insert(node, place) {
                groups.join(owner, place);
            } else if let Some(node) = node {
                let varying = node.args().iter().filter(|arg| !arg.is_constant());
                pending.extend(varying.copied().map(Some));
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
