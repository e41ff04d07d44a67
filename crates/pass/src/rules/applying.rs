//! Where rules act: those of functions wherever these occur, and a file's once its pass has run.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::sync::Arc;

use simplify_expr::pattern::NO_MATCH;
use simplify_expr::{Expr, Function, Head, Kinds, Memo, with_stack};
use smallvec::SmallVec;

use super::rule::{Each, Site};
use super::{Mark, RuleSet};
use crate::Context;

/// Rules that rewrite each other's results this deeply, or this often, are taken to loop.
const MOST_DEPTH: u32 = 200;
const MOST_REWRITES: u32 = 200_000;

#[derive(Default)]
pub(crate) struct ActiveRules {
    pub files: RefCell<Vec<Arc<RuleSet>>>,
    depth: Cell<u32>,
    count: Cell<u32>,
    has_looped: Cell<bool>,
}

/// Rewritten expressions, each with the name of its rule.
type Named<'a> = Vec<(&'a str, Expr<'a>)>;

type Owners = SmallVec<[&'static Function; 4]>;

/// The functions whose rules may be about these kernels: their own, and those of the library that
/// stand in a term of an operand.
fn owners<'a>(kernels: &[Expr<'a>]) -> Owners {
    kernels.iter().fold(Owners::new(), |all, kernel| {
        let operands = kernel.args().iter().filter(|operand| operand.has(Kinds::LIBRARY));
        let inner = operands.flat_map(Expr::factors_of_terms).map(|factor| factor.base().head());
        let heads = inner.filter(|head| head.kinds().contains(Kinds::LIBRARY));
        with_owners(all, [kernel.head()].into_iter().chain(heads).map(Head::definition))
    })
}

fn with_owners(mut all: Owners, more: impl Iterator<Item = &'static Function>) -> Owners {
    more.for_each(|function| {
        if !function.rules.is_empty() && !all.contains(&function) {
            all.push(function);
        }
    });
    all
}

impl<'a> Site<'_, 'a> {
    /// Calls `each` with every rewrite by the rules of these functions.
    fn by_functions(self, mark: Mark, owners: &Owners, each: Each<'_, 'a>) -> ControlFlow<()> {
        let rules =
            owners.iter().flat_map(|owner| self.cx.rules_of(owner).candidates(mark, self.part));
        // An identity of numbers need not hold of `inf`.
        rules
            .filter(|rule| !self.part.has(Kinds::INFINITE) || rule.kinds.contains(Kinds::INFINITE))
            .try_for_each(|rule| self.by_rule(rule, each))
    }

    /// The same, by the rules of the files in force.
    fn by_files(self, mark: Mark, each: Each<'_, 'a>) -> ControlFlow<()> {
        let files = self.cx.active_rules.files.borrow();
        let mut rules = files.iter().flat_map(|file| file.candidates(mark, self.part));
        rules.try_for_each(|rule| self.by_rule(rule, each))
    }

    /// Those of both that change the part.
    fn by_all(self, mark: Mark, owners: &Owners, each: Each<'_, 'a>) -> ControlFlow<()> {
        let mut changed =
            |name: &str, new| if new == self.part { NO_MATCH } else { each(name, new) };
        self.by_files(mark, &mut changed)?;
        self.by_functions(mark, owners, &mut changed)
    }
}

impl<'a> Context<'a> {
    /// Puts the rules of a file in force for the rest of the run.
    pub fn activate(&self, rules: Arc<RuleSet>) {
        self.active_rules.files.borrow_mut().push(rules);
        self.forget_all_results();
    }

    /// Whether the rules of any file are in force.
    pub fn has_user_rules(&self) -> bool {
        !self.active_rules.files.borrow().is_empty()
    }

    /// Whether users' rules were switched off for looping.
    pub fn have_rules_looped(&self) -> bool {
        self.active_rules.has_looped.get()
    }

    fn at<'s>(&'s self, part: Expr<'a>, beside: &'s [Expr<'a>]) -> Site<'s, 'a> {
        Site { cx: self, part, beside }
    }

    /// The first rewrite that `rewrites` offers.
    fn first(&self, rewrites: impl FnOnce(Each<'_, 'a>) -> ControlFlow<()>) -> Option<Expr<'a>> {
        let mut result = None;
        let _ = rewrites(&mut |name, new| {
            result = Some(self.fired(name, new));
            ControlFlow::Break(())
        });
        result
    }

    /// The first rewrite that `rewrites` offers and `accepts` takes. A result is reduced as it is
    /// built, so the rules of a loop all end up here, and are then switched off.
    fn unless_looping(
        &self,
        expr: Expr<'a>,
        rewrites: impl FnOnce(Each<'_, 'a>) -> ControlFlow<()>,
        accepts: impl Fn(&str, Expr<'a>) -> bool,
    ) -> Option<Expr<'a>> {
        let (active, mut result) = (&self.active_rules, None);
        if active.depth.get() > MOST_DEPTH || active.count.get() > MOST_REWRITES {
            active.has_looped.set(true);
        }
        if active.has_looped.get() {
            return None;
        }
        active.depth.set(active.depth.get() + 1);
        let _ = rewrites(&mut |name, new| {
            if active.has_looped.get() {
                self.warn(&format!("rule `{name}` loops, so the rules were switched off"));
            } else if new != expr && accepts(name, new) {
                active.count.set(active.count.get() + 1);
                result = Some(new);
            } else {
                return ControlFlow::Continue(());
            }
            ControlFlow::Break(())
        });
        active.depth.set(active.depth.get() - 1);
        result
    }

    /// Applies the first `always` rule of a file that matches at the root of a reduced expression.
    pub(crate) fn with_user_rules(&self, expr: Expr<'a>) -> Expr<'a> {
        if !self.has_user_rules() {
            return expr;
        }
        let rewrites = |each: Each<'_, 'a>| self.at(expr, &[]).by_files(Mark::Always, each);
        self.unless_looping(expr, rewrites, |name, new| self.allows(name, expr, new))
            .unwrap_or(expr)
    }

    /// What the first `always` rule of a function makes of an operation on reduced operands.
    pub fn by_always_rules(&self, expr: Expr<'a>) -> Option<Expr<'a>> {
        let owners =
            Some(owners(&[expr])).filter(|all| self.knows_definitions() && !all.is_empty())?;
        let rewrites =
            |each: Each<'_, 'a>| self.at(expr, &[]).by_functions(Mark::Always, &owners, each);
        // Built-in rules end by themselves.
        match owners.iter().any(|function| self.library().added.contains(function)) {
            true => self.unless_looping(expr, rewrites, |_, _| true),
            false => self.first(rewrites),
        }
    }

    /// Takes rewrites of `part`, and adds what each makes of `whole` under the name of its rule.
    fn collecting<'f>(
        &'f self,
        found: &'f mut Named<'a>,
        [whole, part]: [Expr<'a>; 2],
    ) -> impl FnMut(&str, Expr<'a>) -> ControlFlow<()> {
        move |name, new| {
            let image = |node| (node == part).then_some(new);
            found.extend((new != part).then(|| {
                (self.keep_text(name), self.map_arithmetic(whole, &image, &Memo::default()))
            }));
            ControlFlow::Continue(())
        }
    }

    /// What each `join` rule makes of a sum or product, at its root or at one of its kernels.
    pub fn joins(&self, whole: Expr<'a>, kernels: &[Expr<'a>]) -> Named<'a> {
        let (owners, mut found) = (owners(kernels), Vec::new());
        for &part in [whole].iter().chain(kernels) {
            let each = &mut self.collecting(&mut found, [whole, part]);
            let _ = self.at(part, kernels).by_all(Mark::Join, &owners, each);
        }
        found
    }

    /// What each `try` rule of the functions among its kernels makes of a state, at its root.
    pub fn tries_of_functions(&self, state: Expr<'a>, kernels: &[Expr<'a>]) -> Named<'a> {
        let mut found = Vec::new();
        let _ = self.at(state, &[]).by_functions(
            Mark::Try,
            &owners(kernels),
            &mut self.collecting(&mut found, [state; 2]),
        );
        found
    }

    /// What each `try` rule of a file makes of a state, at any of its sums, products and kernels.
    pub fn tries_of_files(&self, state: Expr<'a>) -> Named<'a> {
        let mut found = Vec::new();
        if self.has_user_rules() {
            state.walk(|part| {
                let each = &mut self.collecting(&mut found, [state, part]);
                let _ = self.at(part, &[]).by_files(Mark::Try, each);
                part.is_arithmetic() && self.budget().spend(part.size() as usize)
            });
        }
        found
    }

    /// The same sums, products and integer powers, with an image in place of each outermost part
    /// that has one.
    pub fn map_arithmetic(
        &self,
        expr: Expr<'a>,
        image: &dyn Fn(Expr<'a>) -> Option<Expr<'a>>,
        done: &Memo<Expr<'a>>,
    ) -> Expr<'a> {
        done.get_or(expr, || match image(expr) {
            Some(new) => new,
            None if expr.is_arithmetic() => {
                self.map_reduced(expr, |arg| self.map_arithmetic(arg, image, done))
            }
            None => expr,
        })
    }

    /// Applies the first `split` rule that fits to each of the `kernels` of `expr`, and then to
    /// those of each result.
    pub fn split_by_rules(&self, expr: Expr<'a>, kernels: &[Expr<'a>]) -> Expr<'a> {
        let owners = owners(kernels);
        if !self.has_user_rules()
            && !owners.iter().any(|function| self.rules_of(function).has(Mark::Split))
        {
            return expr;
        }
        Splitter { cx: self, kernels, owners, done: Memo::default() }.within(expr, 0)
    }
}

struct Splitter<'s, 'a> {
    cx: &'s Context<'a>,
    kernels: &'s [Expr<'a>],
    owners: Owners,
    done: Memo<Expr<'a>>,
}

impl<'a> Splitter<'_, 'a> {
    fn within(&self, expr: Expr<'a>, depth: i64) -> Expr<'a> {
        let image = |part: Expr<'a>| (!part.is_arithmetic()).then(|| self.kernel(part, depth));
        self.cx.map_arithmetic(expr, &image, &Memo::default())
    }

    fn kernel(&self, kernel: Expr<'a>, depth: i64) -> Expr<'a> {
        // Enough for a recurrence of the greatest length, with some rules before it.
        const MOST_DEPTH: i64 = 2 * super::guard::MOST_STEPS;
        if let Some(done) = self.done.get(kernel) {
            return done;
        }
        // A rule may lead back here, and then finds the kernel as it is.
        self.done.insert(kernel, kernel);
        if kernel.args().is_empty() || depth > MOST_DEPTH || !self.cx.budget().spend(1) {
            return kernel;
        }
        // Its own functions come first.
        let owners = with_owners(owners(&[kernel]), self.owners.iter().copied());
        let site = self.cx.at(kernel, self.kernels);
        let image = self.cx.first(|each| site.by_all(Mark::Split, &owners, each));
        let image = image.map_or(kernel, |image| with_stack(|| self.within(image, depth + 1)));
        self.done.insert(kernel, image);
        image
    }
}
