//! A closure as the one added pass of a request.

use super::{Context, Expr, Interrupt, Pass};
use crate::{Answer, Error, ErrorKind, Options, Simplifier};

/// Simplifies `text` with the default options, and with `rewrite` as a pass before `advanced`.
/// This is for trying a rewrite out: it builds a pipeline each time.
///
/// ```
/// let answer = simplify::pass::apply("x + x", |expr, cx| Ok(cx.power(expr, cx.integer(2))))?;
/// assert_eq!(answer.result(), "4*x^2");
/// # Ok::<(), simplify::Error>(())
/// ```
pub fn apply(
    text: &str,
    rewrite: impl for<'a> Fn(Expr<'a>, &Context<'_, 'a>) -> Result<Expr<'a>, Error>
    + Send
    + Sync
    + 'static,
) -> Result<Answer, Error> {
    let built = Simplifier::builder().pass(Closure(rewrite)).build();
    built.map_err(|error| Error::new(ErrorKind::Internal, error.0))?.run(text, &Options::default())
}

struct Closure<F>(F);

impl<F> Pass for Closure<F>
where
    F: for<'a> Fn(Expr<'a>, &Context<'_, 'a>) -> Result<Expr<'a>, Error> + Send + Sync + 'static,
{
    fn name(&self) -> &str {
        "apply"
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
        self.0(expr, cx).map_err(|error| Interrupt::Fail(error.kind, error.message))
    }
}
