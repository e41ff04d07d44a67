//! The optional rewrites of a request: counted for bisection, and recorded for whoever watches.

use std::cell::{Cell, RefCell};

use simplify_expr::{Expr, with_images};

use crate::Context;

/// One expression found equal to another, under the facts of the outermost scope.
#[derive(Clone, Debug)]
pub struct Rewrite<'a> {
    /// The name of the rule, or `None` if only parts were rewritten.
    pub rule: Option<String>,
    /// What was rewritten.
    pub from: Expr<'a>,
    /// What came of it.
    pub to: Expr<'a>,
    /// Each part that changed, before and after, if there is no rule.
    pub parts: Vec<[Expr<'a>; 2]>,
}

#[derive(Default)]
pub(crate) struct Trail<'a> {
    is_recording: Cell<bool>,
    recorded: RefCell<Vec<Rewrite<'a>>>,
    count: Cell<u64>,
    last: RefCell<Option<Rewrite<'a>>>,
}

impl<'a> Context<'a> {
    /// Tells whether an optional rewrite may be applied, and notes it if so. Only bisection refuses.
    pub fn allows(&self, rule: &str, from: Expr<'a>, to: Expr<'a>) -> bool {
        let rewrite = || Rewrite { rule: Some(rule.into()), from, to, parts: Vec::new() };
        if let Some(most) = self.settings().bisect {
            let trail = &self.trail;
            if trail.count.get() >= most {
                return false;
            }
            trail.count.set(trail.count.get() + 1);
            trail.last.replace(Some(rewrite()));
        }
        tracing::debug!(rule, ?from, ?to);
        if self.trail.is_recording.get() {
            self.trail.recorded.borrow_mut().push(rewrite());
        }
        true
    }

    /// Notes that `to` is `from` with some parts rewritten, and passes it on. `parts` gives each
    /// operand, kernel or group of terms with what has taken its place, and runs only for a watcher.
    pub fn by_parts(
        &self,
        from: Expr<'a>,
        to: Expr<'a>,
        parts: impl FnOnce() -> Vec<[Expr<'a>; 2]>,
    ) -> Expr<'a> {
        if self.trail.is_recording.get() && from != to {
            let parts = parts().into_iter().filter(|[old, new]| old != new).collect();
            self.trail.recorded.borrow_mut().push(Rewrite { rule: None, from, to, parts });
        }
        to
    }

    /// The same operation as `expr` on rewritten operands, noted as [`Context::by_parts`] does.
    pub fn with_parts(&self, expr: Expr<'a>, operands: &[Expr<'a>]) -> Expr<'a> {
        let parts = || expr.args().iter().zip(operands).map(|(old, new)| [*old, *new]).collect();
        self.by_parts(expr, self.rebuild(expr, operands), parts)
    }

    /// [`Context::with_parts`] on the images of the operands.
    pub fn map_parts(&self, expr: Expr<'a>, image: impl Fn(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        with_images(expr.args(), image, |images| self.with_parts(expr, images))
    }

    /// From now on, keeps every rewrite for [`Context::take_rewrites`].
    pub fn record_rewrites(&self) {
        self.trail.is_recording.set(true);
    }

    /// Runs `work`, whose rewrites hold under other facts, without recording them.
    pub fn unrecorded<R>(&self, work: impl FnOnce() -> R) -> R {
        let was_recording = self.trail.is_recording.replace(false);
        let result = work();
        if was_recording {
            self.record_rewrites();
        }
        result
    }

    /// The rewrites recorded since the last call, dead ends included.
    pub fn take_rewrites(&self) -> Vec<Rewrite<'a>> {
        self.trail.recorded.take()
    }

    /// Under bisection, how many optional rewrites were applied, and the last of them.
    pub fn last_rewrite(&self) -> (u64, Option<Rewrite<'a>>) {
        (self.trail.count.get(), self.trail.last.borrow().clone())
    }
}
