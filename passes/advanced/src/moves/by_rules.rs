//! The moves that are rules, in the definitions of functions and in users' files.

use simplify_expr::{Expr, Kinds};

use super::Found;
use crate::search::Search;
use crate::survey;
use crate::tuning::TUNING;

pub(super) fn joined<'a>(search: &Search<'_, 'a>, whole: Expr<'a>, found: &mut Found<'a>) {
    let has_functions = whole.has(Kinds::FUNCTION) || search.cx.has_user_rules();
    if has_functions && whole.args().len() <= TUNING.most_matched {
        let kernels = survey::kernels(whole);
        found.extend(search.cx.joins(whole, &kernels[..kernels.len().min(TUNING.most_paired)]));
    }
}

/// What each `try` rule makes of a state. One of a file may act on any part, and is also offered
/// normalised. One of a function waits for its turn, since each kernel is searched on its own.
pub(super) fn tried<'a>(search: &Search<'_, 'a>, state: Expr<'a>, found: &mut Found<'a>) {
    let cx = search.cx;
    if state.args().len() <= TUNING.most_matched {
        found.extend(cx.tries_of_functions(state, &survey::kernels(state)));
    }
    for (name, moved) in cx.tries_of_files(state) {
        found.extend([(name, moved), (name, search.normalised(moved))]);
    }
}
