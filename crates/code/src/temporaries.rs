//! The names of shared parts.

use rustc_hash::FxHashSet;
use simplify_expr::Expr;

/// Hands out `t0`, `t1` and so on, but for those that mean something already.
#[derive(Clone, Debug, Default)]
pub struct Temporaries {
    taken: FxHashSet<u64>,
    next: u64,
}

impl Temporaries {
    /// Keeps a name from being handed out.
    pub fn avoid(&mut self, name: &str) {
        self.taken.extend(name.strip_prefix('t').and_then(|digits| digits.parse::<u64>().ok()));
    }

    /// Keeps those of all the symbols and functions of an expression.
    pub fn avoid_names_in(&mut self, expr: Expr<'_>) {
        expr.walk(|node| {
            node.name().into_iter().for_each(|name| self.avoid(name));
            true
        });
    }

    pub(crate) fn fresh(&mut self) -> String {
        while self.taken.contains(&self.next) {
            self.next += 1;
        }
        self.next += 1;
        format!("t{}", self.next - 1)
    }
}
