//! Answers that are to be computed: with shared parts named.

use simplify_code::{Program, Temporaries};
use simplify_expr::Expr;
use simplify_pass::Context;

use crate::Options;

/// Names the shared parts of the answer to a request that has `mentioned` in it.
pub(crate) fn shared<'a>(
    written: Expr<'a>,
    mentioned: Expr<'a>,
    options: &Options,
    cx: &Context<'a>,
) -> Program<'a> {
    let mut names = Temporaries::default();
    [mentioned, written].into_iter().for_each(|expr| names.avoid_names_in(expr));
    let complex_symbols = options.settings().complex_symbols.iter().map(String::as_str);
    options.names.all().chain(complex_symbols).for_each(|name| names.avoid(name));
    simplify_code::share(written, &mut names, cx)
}
