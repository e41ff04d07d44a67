//! A tree pass as the manager sees it.

use std::sync::{Arc, OnceLock};

use simplify_bubbling::Bubbling;
use simplify_dimension::Dimension;
use simplify_expr::{Expr, Head, Kinds};
use simplify_pass::{Context, Interrupt, Pass, Place, Strategy};

use super::check::flaw;
use super::reducing::{as_amount, pruned, reduced, with_definitions};
use super::stage::Stage;
use super::{TreeContext, TreeError, TreeNode, TreePass, TreeResult};
use crate::pass;

/// Where a pass has come to stand, which is known once all are in order.
struct Position {
    stage: Stage,
    /// The built-in passes on either side, so that no selection moves it to another stage.
    neighbours: Vec<pass::Place>,
}

#[derive(Clone)]
pub(crate) struct TreeAdapter {
    name: String,
    places: Vec<pass::Place>,
    pass: Arc<dyn TreePass>,
    position: Arc<OnceLock<Position>>,
}

impl TreeAdapter {
    /// `name` is the pass's own, or that of the pass that it replaces.
    pub fn new(name: String, places: Vec<pass::Place>, pass: Arc<dyn TreePass>) -> Self {
        Self { name, places, pass, position: Arc::default() }
    }

    pub fn follows_any(&self) -> bool {
        self.places.iter().any(|place| place.is_after)
    }

    /// Tells this and its clones the order of all passes.
    pub fn settle(&self, order: &[&str], is_built_in: impl Fn(&str) -> bool) {
        let mut sides = order.split(|name| *name == self.name);
        let [before, after] = [sides.next(), sides.next()].map(Option::unwrap_or_default);
        let previous = before.iter().copied().rfind(|name| is_built_in(name));
        let next = after.iter().copied().find(|name| is_built_in(name));
        let neighbours = [previous.map(pass::Place::after), next.map(pass::Place::before)];
        self.position.get_or_init(|| Position {
            stage: before.iter().copied().fold(Stage::default(), Stage::after),
            neighbours: neighbours.into_iter().flatten().collect(),
        });
    }

    fn stage(&self) -> Stage {
        self.position.get().map(|position| position.stage).unwrap_or_default()
    }
}

impl Pass for TreeAdapter {
    fn name(&self) -> &str {
        &self.name
    }

    fn places(&self) -> Vec<Place<'_>> {
        let neighbours = self.position.get().into_iter().flat_map(|position| &position.neighbours);
        self.places.iter().chain(neighbours).map(pass::Place::for_manager).collect()
    }

    fn needs(&self) -> &[&str] {
        self.stage().needs()
    }

    fn run<'a>(&self, expr: Expr<'a>, inner: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let stage = self.stage();
        if stage == Stage::Unchecked && expr.any(|node| flaw(node).is_some()) {
            // No pass and no observer need expect a wrong arity.
            Dimension.run(expr, inner)?;
        }
        pass::adapter::grant_steps(inner);
        if self.name == "advanced" {
            inner.mark_conditions_pruned();
        }
        let (root, quantity) = without_quantity(expr, inner);
        let (assumed, outlines) = Default::default();
        let cx = TreeContext { inner, pass: &self.name, stage, root, assumed, outlines };
        let outcome = self.pass.run(TreeNode(root), &cx).and_then(|new| match new.0 {
            same if same == root => Ok(expr),
            new => cx.accept(new, quantity),
        });
        outcome.map_err(|TreeError(mut interrupt)| {
            if let Interrupt::Fail(failure) = &mut interrupt {
                // An internal node is found in the text if it was typed that way.
                failure.culprits.iter_mut().for_each(|it| it.node = cx.outline(it.node));
            }
            interrupt
        })
    }
}

/// The tree without the note of its unit that `dimension` has put around it, and that note.
pub(crate) fn without_quantity<'a>(
    tree: Expr<'a>,
    cx: &Context<'a>,
) -> (Expr<'a>, Option<Expr<'a>>) {
    match tree.with_definitions() {
        (top, definitions) if top.is(Head::Quantity) => {
            (with_definitions(top.arg(0), definitions, cx), Some(top))
        }
        _ => (tree, None),
    }
}

impl<'a> TreeContext<'_, 'a> {
    /// Checks what a pass gave, and makes of it what the next pass expects.
    fn accept(&self, new: Expr<'a>, quantity: Option<Expr<'a>>) -> TreeResult<'a, Expr<'a>> {
        let (cx, (value, definitions)) = (self.inner, new.with_definitions());
        // Projection takes short ways that are right only for an input without these.
        let is_unforeseen = new.has(Kinds::INFINITE) && !cx.mentions(Kinds::INFINITE)
            || new.has(Kinds::COMPLEX) && cx.meaning().is_real && !cx.mentions_complex();
        if self.stage < Stage::Projected && is_unforeseen {
            let flaw = "`inf`, or `i` in the real format, cannot be brought in before `projection`";
            return Err(self.broken(flaw));
        }
        let checked = self.check(value, definitions);
        let whole =
            |value, quantity| with_definitions(as_amount(value, quantity, cx), definitions, cx);
        match self.stage {
            // What did not fit before is not the fault of this pass, and a later one may mend it.
            Stage::Unchecked if checked.is_err() && self.is_misfit_of_input(value) => Ok(new),
            Stage::Unchecked | Stage::Printed => checked.map(|_| new),
            Stage::Checked | Stage::Seeded => {
                let tree = whole(value, checked?);
                // The first unit may call for another strategy.
                match new.has(Kinds::UNIT)
                    && cx.strategy() != Strategy::Approximate
                    && !self.root.has(Kinds::UNIT)
                {
                    true => simplify_strategy::Strategy.run(tree, cx).map_err(TreeError),
                    false => Ok(tree),
                }
            }
            _ => {
                checked?;
                if quantity.is_some() {
                    // An amount must be something that can have a unit.
                    self.check(cx.node(Head::Mul, &[value, cx.unit("_m")]), definitions)?;
                }
                self.check_bindings(new)?;
                let value = self.restored(value).map_err(TreeError)?;
                Ok(whole(value, quantity.filter(|_| !value.is_no_value())))
            }
        }
    }

    fn is_misfit_of_input(&self, value: Expr<'a>) -> bool {
        !matches!(value.head(), Head::Row | Head::Definition)
            && Dimension.run(self.root, self.inner).is_err()
    }

    /// An internal value with all that the passes before this one have established.
    fn restored(&self, value: Expr<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let cx = self.inner;
        match self.stage {
            Stage::Projected | Stage::Numbered => Ok(cx.with_needs(value)),
            Stage::Reduced => reduced(value, cx),
            _ => {
                let bubbled = Bubbling.run(reduced(value, cx)?, cx)?;
                if cx.are_conditions_pruned() { pruned(bubbled, cx) } else { Ok(bubbled) }
            }
        }
    }
}
