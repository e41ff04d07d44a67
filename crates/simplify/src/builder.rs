//! A pipeline with passes added, replaced or removed.

use std::sync::Arc;

use simplify_expr::{Function, Library};
use simplify_pass::{Manager, OrderError, Pass as _};

use crate::pass::adapter::Adapter;
use crate::pass::tree::TreePass;
use crate::pass::tree::adapter::TreeAdapter;
use crate::pass::{Pass, Place};
use crate::rules::check_function;
use crate::simplifier::standard_passes;
use crate::{Rules, Simplifier};

/// Passes that cannot be put in an order, a name that is not among them, or a mistake in the
/// definition of a function.
///
/// ```
/// let error = simplify::Simplifier::builder().remove("dimension").build().unwrap_err();
/// assert!(error.to_string().starts_with("no pass can run without `dimension`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PipelineError(pub(crate) String);

impl PipelineError {
    pub(crate) fn of(error: OrderError) -> Self {
        Self(error.to_string())
    }
}

/// The built-in passes that work on the reduced form, as a user's pass does.
const REPLACEABLE: [&str; 3] = ["bubbling", "advanced", "approximation"];
/// Those that leave the dialect and the numbering of the tree as they are, as a tree pass does.
const REPLACEABLE_BY_TREE_PASS: [&str; 4] = ["strategy", "bubbling", "advanced", "approximation"];

/// The place of a built-in pass that is to be replaced, and the constraint that keeps it there.
fn place_of(
    name: &str,
    replaceable: &[&str],
    passes: &[Box<dyn simplify_pass::Pass>],
) -> Result<(usize, Vec<Place>), PipelineError> {
    match passes.iter().position(|old| old.name() == name && replaceable.contains(&name)) {
        Some(place) => Ok((place, vec![Place::after(passes[place - 1].name())])),
        None => Err(PipelineError(format!(
            "`{name}` cannot be replaced; only {} can",
            replaceable.join(", ")
        ))),
    }
}

/// Changes to the standard pipeline. See [`pass`](crate::pass) and [`Rules`] for examples.
///
/// ```
/// # use simplify::*;
/// let builder: Builder = Simplifier::builder().remove("advanced");
/// assert_eq!(builder.build()?.run("a*x + a*y", &Options::default())?.result(), "a*x + a*y");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Builder {
    added: Vec<Box<dyn simplify_pass::Pass>>,
    replaced: Vec<(String, Box<dyn Pass>)>,
    tree_passes: Vec<TreeAdapter>,
    replaced_by_tree_passes: Vec<(String, Arc<dyn TreePass>)>,
    removed: Vec<String>,
    library: Library,
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}

impl Builder {
    /// Adds a pass, where its places say.
    ///
    /// ```
    /// # use simplify::pass::{Context, Expr, Interrupt, Pass};
    /// struct Idle;
    /// impl Pass for Idle {
    ///     fn name(&self) -> &str {
    ///         "idle"
    ///     }
    ///     fn run<'a>(&self, expr: Expr<'a>, _: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
    ///         Ok(expr)
    ///     }
    /// }
    /// let simplifier = simplify::Simplifier::builder().pass(Idle).build()?;
    /// assert!(simplifier.passes().any(|name| name == "idle"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pass(mut self, pass: impl Pass) -> Self {
        self.added.push(Box::new(Adapter::new(pass.name().into(), pass.places(), Box::new(pass))));
        self
    }

    /// Adds a pass on the whole tree, where its places say.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// struct First;
    /// impl TreePass for First {
    ///     fn name(&self) -> &str {
    ///         "first"
    ///     }
    ///     fn places(&self) -> Vec<Place> {
    ///         vec![Place::before("dimension")]
    ///     }
    ///     fn run<'a>(&self, tree: TreeNode<'a>, _: &TreeContext<'_, 'a>) -> TreeResult<'a> {
    ///         Ok(tree)
    ///     }
    /// }
    /// let simplifier = simplify::Simplifier::builder().tree_pass(First).build()?;
    /// assert_eq!(simplifier.passes().next(), Some("first"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tree_pass(mut self, pass: impl TreePass) -> Self {
        self.tree_passes.push(TreeAdapter::new(pass.name().into(), pass.places(), Arc::new(pass)));
        self
    }

    /// Adds rules, as a pass before `advanced`. They stay in force in the passes after it.
    ///
    /// ```
    /// # use simplify::*;
    /// let rules = Rules::read("mine", "always double: double(a_) => 2*a_")?;
    /// let mut simplifier = Simplifier::builder().rules(rules).build()?;
    /// assert_eq!(simplifier.run("double(x) + x", &Options::default())?.result(), "3*x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rules(mut self, rules: Rules) -> Self {
        self.library.claimed.extend(rules.subjects.iter().cloned());
        self.added.push(Box::new(rules.into_pass()));
        self
    }

    /// Adds a function. It hides a special function of the same name.
    ///
    /// ```
    /// # use simplify::*;
    /// static SI: Function = Function::unary("si").odd().derivatives(&["sin(x)/x"]);
    ///
    /// let mut simplifier = Simplifier::builder().function(&SI).build()?;
    /// assert_eq!(simplifier.run("diff(si(-x), x)", &Options::default())?.result(), "-sin(x)/x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn function(mut self, function: &'static Function) -> Self {
        self.library.added.push(function);
        self
    }

    /// Runs a pass in the place and under the name of `bubbling`, `advanced` or `approximation`.
    ///
    /// ```
    /// # use simplify::pass::{Context, Expr, Interrupt, Pass};
    /// struct Idle;
    /// impl Pass for Idle {
    ///     fn name(&self) -> &str {
    ///         "idle"
    ///     }
    ///     fn run<'a>(&self, expr: Expr<'a>, _: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
    ///         Ok(expr)
    ///     }
    /// }
    /// let mut simplifier = simplify::Simplifier::builder().replace("advanced", Idle).build()?;
    /// assert_eq!(simplifier.run("a*x + a*y", &Default::default())?.result(), "a*x + a*y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replace(mut self, built_in: &str, pass: impl Pass) -> Self {
        self.replaced.push((built_in.into(), Box::new(pass)));
        self
    }

    /// Runs a tree pass in the place and under the name of `strategy`, `bubbling`, `advanced` or
    /// `approximation`.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// struct Expand;
    /// impl TreePass for Expand {
    ///     fn name(&self) -> &str {
    ///         "expand"
    ///     }
    ///     fn places(&self) -> Vec<Place> {
    ///         Vec::new()
    ///     }
    ///     fn run<'a>(&self, tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a> {
    ///         cx.expand(tree, 1000)
    ///     }
    /// }
    /// let builder = simplify::Simplifier::builder().replace_by_tree_pass("advanced", Expand);
    /// assert_eq!(builder.build()?.run("a*(x + y)", &Default::default())?.result(), "a*x + a*y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replace_by_tree_pass(mut self, built_in: &str, pass: impl TreePass) -> Self {
        self.replaced_by_tree_passes.push((built_in.into(), Arc::new(pass)));
        self
    }

    /// Leaves out a pass that no other needs.
    ///
    /// ```
    /// let simplifier = simplify::Simplifier::builder().remove("advanced").build()?;
    /// assert_eq!(simplifier.passes().count(), 9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn remove(mut self, pass: &str) -> Self {
        self.removed.push(pass.into());
        self
    }

    /// The pipeline, if its passes have an order.
    ///
    /// ```
    /// assert!(simplify::Simplifier::builder().remove("no-such-pass").build().is_err());
    /// ```
    pub fn build(self) -> Result<Simplifier, PipelineError> {
        self.check_functions()?;
        let has_scalar_passes = !(self.added.is_empty() && self.replaced.is_empty());
        let mut passes = standard_passes();
        let built_in: Vec<_> = passes.iter().map(|pass| pass.name().to_owned()).collect();
        for (name, pass) in self.replaced {
            let (place, places) = place_of(&name, &REPLACEABLE, &passes)?;
            passes[place] = Box::new(Adapter::new(name, places, pass));
        }
        let mut tree_passes = self.tree_passes.clone();
        for (name, pass) in self.replaced_by_tree_passes {
            let (place, places) = place_of(&name, &REPLACEABLE_BY_TREE_PASS, &passes)?;
            let adapter = TreeAdapter::new(name, places, pass);
            passes[place] = Box::new(adapter.clone());
            tree_passes.push(adapter);
        }
        // Of passes that may run in either order, the one that is listed first does.
        let boxed = |pass| Box::new(pass) as Box<dyn simplify_pass::Pass>;
        let (early, late): (Vec<_>, Vec<_>) =
            self.tree_passes.into_iter().partition(TreeAdapter::follows_any);
        passes.splice(0..0, early.into_iter().map(boxed).chain(self.added));
        passes.extend(late.into_iter().map(boxed));
        let manager = Manager::new(passes).map_err(|error| match error {
            OrderError::Cycle(_) if has_scalar_passes => PipelineError(format!(
                "{error}; an added pass goes between `systematic` and `beautification`"
            )),
            other => PipelineError::of(other),
        })?;
        let order: Vec<_> = manager.names().collect();
        for pass in &tree_passes {
            pass.settle(&order, |name| built_in.iter().any(|own| own == name));
        }
        let mut simplifier = Simplifier::of(manager, self.removed);
        simplifier.has_user_passes = has_scalar_passes || !tree_passes.is_empty();
        simplifier.tree_passes = tree_passes.iter().map(|pass| pass.name().into()).collect();
        simplifier.library = Arc::new(self.library);
        simplifier.passes_under(&crate::Options::default())?;
        Ok(simplifier)
    }

    fn check_functions(&self) -> Result<(), PipelineError> {
        let added = &self.library.added;
        added.iter().enumerate().try_for_each(|(place, function)| {
            let problem = match function.name {
                name if !simplify_syntax::is_function_name(name) => {
                    "its name is reserved, or is no name".into()
                }
                name if added[..place].iter().any(|other| other.name == name) => {
                    "it is added twice".into()
                }
                _ if let Err(error) = check_function(function) => error.message,
                _ => return Ok(()),
            };
            Err(PipelineError(format!("the function `{}`: {problem}", function.name)))
        })
    }
}
