//! The forms of an answer that a computation can start from.
//!
//! The search looks for what is short to read. What it was given may round better, or share more.

use simplify_advanced::pruned;
use simplify_code::is_less_stable;
use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_pass::{Context, Failure, Form, Observer, Selection};

use crate::{Options, Simplifier};

/// The reduced input is a rival only if it has at most so many times the nodes of the answer.
const MOST_TIMES_LARGER: usize = 3;
/// The fuel for finishing one node of a rival.
const WORK_OF_A_NODE: u64 = 400;

/// Written forms of one partial function.
#[derive(Clone, Copy)]
pub(crate) struct Forms<'a> {
    pub answer: Expr<'a>,
    pub rival: Option<Expr<'a>>,
}

impl<'a> Forms<'a> {
    pub fn map(self, image: impl Fn(Expr<'a>) -> Expr<'a>) -> Self {
        Self { answer: image(self.answer), rival: self.rival.map(image) }
    }
}

impl Simplifier {
    /// Takes the input through the passes.
    pub(crate) fn forms<'a>(
        &self,
        input: Expr<'a>,
        selection: Option<&Selection>,
        options: &Options,
        cx: &Context<'a>,
        observer: &mut dyn Observer,
    ) -> Result<Forms<'a>, Failure<'a>> {
        let manager = &self.manager;
        // What a user's pass has done is not to be gone back on.
        let is_staged = options.code.is_computed() && selection.is_none() && !self.has_user_passes;
        let Some(search) =
            is_staged.then(|| manager.names().position(|name| name == "advanced")).flatten()
        else {
            return Ok(Forms { answer: manager.run(input, selection, cx, observer)?, rival: None });
        };
        let [before, searching, after] =
            [0..search, search..search + 1, search + 1..manager.names().count()]
                .map(|places| Selection(places.collect()));
        let reduced = manager.run(input, Some(&before), cx, observer)?;
        let searched = manager.run(reduced, Some(&searching), cx, observer)?;
        let has_choice = cx.form() == Form::Simplest
            && searched != reduced
            && !searched.has(Kinds::NO_VALUE | Kinds::UNIT);

        let mut is_steadied = false;
        let steady = has_choice.then(|| steadied(searched, reduced, &mut is_steadied, cx));
        let best = steady.filter(|_| is_steadied).map_or(searched, |steady| finished(steady, cx));
        let answer = manager.run(best, Some(&after), cx, observer)?;

        let has_rival = has_choice && options.code.is_shared() && {
            let count = reduced.graph_size();
            count <= MOST_TIMES_LARGER * best.graph_size()
                && cx.fuel().offer(count as u64 * WORK_OF_A_NODE)
        };
        let rival =
            has_rival.then(|| manager.run(finished(reduced, cx), Some(&after), cx, &mut ()));
        Ok(Forms { answer, rival: rival.transpose()? })
    }
}

/// The searched form under the conditions of the reduced one, with the reduced entries in the place
/// of those that round worse.
fn steadied<'a>(
    searched: Expr<'a>,
    reduced: Expr<'a>,
    is_changed: &mut bool,
    cx: &Context<'a>,
) -> Expr<'a> {
    let (new, (old, conditions)) = (searched.scope().0, reduced.scope());
    let is_table = matches!(new.head(), Head::List | Head::Matrix | Head::Row);
    let value = if is_table && old.is(new.head()) && old.args().len() == new.args().len() {
        let pairs = new.args().iter().zip(old.args());
        cx.with_args(
            new,
            &pairs.map(|(&new, &old)| steadied(new, old, is_changed, cx)).collect::<Exprs>(),
        )
    } else if !new.is_constant() && is_less_stable(new, old, cx.fuel()) {
        *is_changed = true;
        old
    } else {
        new
    };
    cx.scoped(value, conditions)
}

/// A reduced answer with only the conditions that it does not imply, as the search leaves one.
fn finished<'a>(reduced: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    match reduced.scope() {
        (list, []) if list.is(Head::List) => cx.map_args(list, |element| pruned(element, cx)),
        _ => pruned(reduced, cx),
    }
}
