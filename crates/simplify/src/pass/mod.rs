//! What it takes to write a pass of your own.
//!
//! A pass sees each scalar of a request in *reduced* form: sums and products are flat, `a - b` is
//! `a + (-1)*b`, `a/b` is `a*b^-1`, `sqrt(a)` is `a^(1/2)`, `tan(a)` is `sin(a)*cos(a)^-1`, and
//! angles are in radians. The domain of the input is kept for you, so a pass may cancel freely. It
//! must keep the value, and must not divide by anything that may be zero. For the whole tree, or
//! another place in the pipeline, see [`tree`].
//!
//! ```
//! use simplify::pass::{Context, Expr, Interrupt, Pass, View};
//! use simplify::{Options, Simplifier};
//!
//! /// `square(u)` is `u^2`.
//! struct Square;
//!
//! impl Pass for Square {
//!     fn name(&self) -> &str {
//!         "square"
//!     }
//!
//!     fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
//!         Ok(cx.bottom_up(expr, |node| match node.view() {
//!             View::Function("square", operands) => cx.power(operands[0], cx.integer(2)),
//!             _ => node,
//!         }))
//!     }
//! }
//!
//! let mut simplifier = Simplifier::builder().pass(Square).build()?;
//! assert_eq!(simplifier.run("square(x + 1) - x^2", &Options::default())?.result(), "2*x + 1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod adapter;
mod apply;
mod context;
mod expr;
pub mod tree;

pub use apply::apply;
pub use context::{Context, Property};
pub use expr::{Expr, View};

use crate::ErrorKind;

/// One stage of the pipeline. It shows in dumps, steps, timing and verification like any other.
///
/// ```
/// # use simplify::pass::{Context, Expr, Interrupt, Pass, Place};
/// struct Idle;
/// impl Pass for Idle {
///     fn name(&self) -> &str {
///         "idle"
///     }
///     fn places(&self) -> Vec<Place> {
///         vec![Place::after("approximation")]
///     }
///     fn run<'a>(&self, expr: Expr<'a>, _: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
///         Ok(expr)
///     }
/// }
/// let simplifier = simplify::Simplifier::builder().pass(Idle).build()?;
/// assert_eq!(simplifier.passes().nth(9), Some("idle"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Pass: Send + Sync + 'static {
    /// The name that places, dumps and `--skip` use.
    fn name(&self) -> &str;

    /// Where it goes, somewhere between `systematic` and `beautification`. It runs as early as
    /// these allow. The search of `advanced` undoes what makes a form longer, so a pass that shapes
    /// the answer goes after that. By default it goes before.
    fn places(&self) -> Vec<Place> {
        vec![Place::before("advanced")]
    }

    /// Rewrites one scalar: the whole expression, an element of a list, or an entry of a matrix.
    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt>;
}

/// A constraint on the order of passes.
///
/// ```
/// # use simplify::pass::Place;
/// let between = [Place::after("advanced"), Place::before("approximation")];
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub(crate) other: String,
    pub(crate) is_after: bool,
}

impl Place {
    /// Later than the pass of this name.
    ///
    /// ```
    /// let shapes_the_answer = simplify::pass::Place::after("advanced");
    /// ```
    pub fn after(pass: &str) -> Self {
        Self { other: pass.into(), is_after: true }
    }

    /// Earlier than the pass of this name.
    ///
    /// ```
    /// let feeds_the_search = simplify::pass::Place::before("advanced");
    /// ```
    pub fn before(pass: &str) -> Self {
        Self { other: pass.into(), is_after: false }
    }

    pub(crate) fn for_manager(&self) -> simplify_pass::Place<'_> {
        match self.is_after {
            true => simplify_pass::Place::After(&self.other),
            false => simplify_pass::Place::Before(&self.other),
        }
    }
}

/// Why a pass gave no result.
///
/// ```
/// # use simplify::pass::{Context, Expr, Interrupt, Pass};
/// struct Refuse;
/// impl Pass for Refuse {
///     fn name(&self) -> &str {
///         "refuse"
///     }
///     fn run<'a>(&self, _: Expr<'a>, _: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
///         Err(Interrupt::Fail(simplify::ErrorKind::Plugin, "not today".into()))
///     }
/// }
/// let mut simplifier = simplify::Simplifier::builder().pass(Refuse).build()?;
/// assert!(simplifier.run("x", &Default::default()).unwrap_err().message.contains("not today"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interrupt {
    /// Start again from the input under the strategy `approximate`, for this reason.
    RelaxContext(String),
    /// The request fails, with this kind and message.
    Fail(ErrorKind, String),
}
