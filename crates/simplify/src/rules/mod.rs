//! Rewrite rules in the user's own notation.

mod compile;

use std::sync::Arc;

use simplify_expr::Expr;
use simplify_pass::rules::{Piece, RuleSet};
use simplify_pass::{Context, Interrupt, Pass, Place};

use crate::pass::adapter::{NEEDS, for_each_value};
use crate::{Error, Warning};
pub(crate) use compile::check_function;

/// One line of a rule file, written in Rust. A leading `try`, `join` or `split` gives it that
/// mark in place of `always`.
///
/// ```
/// use simplify::rule;
///
/// assert_eq!(rule!("even": f(-a_) => f(a_)), "always even: f(-a_) => f(a_)");
/// assert_eq!(rule!(try "even": f(-a_) => f(a_)), "try even: f(-a_) => f(a_)");
/// ```
#[macro_export]
macro_rules! rule {
    ($mark:ident $name:literal: $($text:tt)+) => {
        concat!(stringify!($mark), " ", $name, ": ", stringify!($($text)+))
    };
    ($name:literal: $($text:tt)+) => {
        concat!("always ", $name, ": ", stringify!($($text)+))
    };
}

/// Rules, read once, that become a pass of their own.
///
/// ```
/// use simplify::{Options, Rules, Simplifier, rule};
///
/// let rules = Rules::new("gamma", &[rule!("step": gamma(a_ + 1) => a_*gamma(a_), if positive(a_))])?;
/// let mut simplifier = Simplifier::builder().rules(rules).build()?;
/// let answer = simplifier.run("gamma(x + 1)/gamma(x) where x > 0", &Options::default())?;
/// assert_eq!(answer.result(), "x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rules {
    name: String,
    compiled: Arc<RuleSet>,
    /// The functions that its patterns call, which are therefore the user's.
    pub(crate) subjects: Vec<String>,
    warnings: Vec<Warning>,
}

impl Rules {
    /// Reads the text of a rule file, for a pass of this name. Spans count from the start of `text`.
    ///
    /// ```
    /// let error = simplify::Rules::read("mine", "# A comment.\nalways bad: f(a_) => b_").unwrap_err();
    /// assert_eq!(error.kind, simplify::ErrorKind::Syntax);
    /// ```
    pub fn read(name: &str, text: &str) -> Result<Self, Error> {
        let (compiled, subjects, warnings) = Default::default();
        let mut rules = Self { name: name.into(), compiled, subjects, warnings };
        let (mut compiled, mut start) = (RuleSet::default(), 0);
        for raw in text.split_inclusive(['\n', '\r']) {
            rules.add(Piece { text: raw, start }, &mut compiled)?;
            start += raw.len();
        }
        Ok(Self { compiled: Arc::new(compiled), ..rules })
    }

    /// Reads rules as [`rule!`](crate::rule) writes them.
    ///
    /// ```
    /// # use simplify::*;
    /// let rules = Rules::new("parity", &[rule!("mirror": even(-a_) => even(a_))])?;
    /// let mut simplifier = Simplifier::builder().rules(rules).build()?;
    /// assert_eq!(simplifier.run("even(-x) - even(x)", &Options::default())?.result(), "0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(name: &str, rules: &[&str]) -> Result<Self, Error> {
        Self::read(
            name,
            &rules.iter().map(|rule| rule.replace('\n', " ")).collect::<Vec<_>>().join("\n"),
        )
    }

    /// Rules that fail at a sample point, and doubtful readings.
    ///
    /// ```
    /// let rules = simplify::Rules::read("mine", "always wrong: sin(a_) => a_")?;
    /// assert_eq!(rules.warnings().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn into_pass(self) -> impl Pass {
        RulePass(self)
    }
}

struct RulePass(Rules);

impl Pass for RulePass {
    fn name(&self) -> &str {
        &self.0.name
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("bubbling"), Place::Before("advanced")]
    }

    fn needs(&self) -> &[&str] {
        NEEDS
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        cx.activate(self.0.compiled.clone());
        for_each_value(expr, cx, |value| Ok(cx.reduce(value)))
    }
}
