//! The parts of a sum that have no symbol in common, and so cannot cancel or merge.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, require};
use simplify_pass::Context;

/// The sums of the groups of terms that shared symbols connect. The constants are one group.
/// `None` if there is one group, or if the budget runs out.
pub(super) fn of<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    let terms = sum.args();
    let mut groups = Groups((0..terms.len()).collect());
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
    let mut members = vec![Exprs::new(); terms.len()];
    terms.iter().enumerate().for_each(|(place, &term)| members[groups.leader(place)].push(term));
    members.retain(|group| !group.is_empty());
    // A number is most likely to complete the longest group, as a power of a sum.
    if let Some(number) = members.pop_if(|last| last[0].is(Head::Number)) {
        members.iter_mut().max_by_key(|group| group.len())?.extend(number);
    }
    (members.len() > 1).then(|| members.iter().map(|group| cx.sorted(Head::Sum, group)).collect())
}

/// For each place, another in its group that is nearer to the leader.
struct Groups(Vec<usize>);

impl Groups {
    fn leader(&mut self, mut place: usize) -> usize {
        while self.0[place] != place {
            self.0[place] = self.0[self.0[place]];
            place = self.0[place];
        }
        place
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[a.max(b)] = a.min(b);
    }
}
