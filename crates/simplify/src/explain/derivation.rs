//! A derivation as users see it.

use std::fmt;

use super::layout;

/// The steps of school algebra from an input to its answer, under the option `explain`.
///
/// It displays with a step on each line, or under `to latex` as [`Derivation::latex`].
///
/// ```
/// let mut options = simplify::Options::default();
/// options.set("explain", "true")?;
/// let answer = simplify::Simplifier::new().run("sqrt(50) - sqrt(2)", &options)?;
/// let derivation = answer.derivation().unwrap();
/// assert_eq!(derivation.start, "sqrt(50) - sqrt(2)");
/// assert_eq!(derivation.steps[0].text, "take the square 25 out of sqrt(50)");
/// assert_eq!(derivation.steps[1].expr, "4*sqrt(2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derivation {
    /// The input, without its assumptions.
    pub start: String,
    /// The last ends in the result. There is none if the input is the result.
    pub steps: Vec<DerivationStep>,
    /// All of it as an `aligned` environment, whatever the notation of the rest.
    pub latex: String,
    pub(super) is_latex: bool,
    /// Whether the lines are statements, and so equivalent rather than equal.
    pub(super) is_statement: bool,
}

/// One idea, applied. It keeps the value wherever the input has one.
///
/// ```
/// let mut options = simplify::Options::default();
/// options.set("explain", "true")?;
/// let answer = simplify::Simplifier::new().run("y + (x^2 - 9)/(x + 3)", &options)?;
/// let step = &answer.derivation().unwrap().steps[1];
/// assert_eq!((step.rule, &*step.text), ("cancel", "cancel x + 3, which needs x != -3"));
/// assert_eq!((&*step.after, &*step.expr), ("x - 3", "y + x - 3"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DerivationStep {
    /// The stable id of the rule. It is `jump` where no school rule explains the step.
    pub rule: &'static str,
    /// What was done, with the actual terms. Under `to latex` they stand between dollar signs.
    pub text: String,
    /// The whole expression after the step.
    pub expr: String,
    /// The part that changed, as it was.
    pub before: String,
    /// That part, as it is now.
    pub after: String,
    /// The same in smaller steps, if it has any. They start where this step does.
    pub substeps: Vec<DerivationStep>,
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_latex {
            true => f.write_str(&self.latex),
            false => f.write_str(&layout::text(self)),
        }
    }
}
