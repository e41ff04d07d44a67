//! What a request gives.

use std::fmt;
use std::ops::Range;

use simplify_syntax::Notation;

use crate::Derivation;

/// Why the work on an expression ended.
///
/// ```
/// assert_eq!(simplify::simplify("x + x")?.stop(), simplify::Stop::Done);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// Nothing was left to try.
    Done,
    /// The step budget ran out. The answer is right, and may not be the shortest.
    Budget,
    /// The timeout passed. The answer is right, and may not be the shortest.
    Timeout,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Done => "done",
            Self::Budget => "budget",
            Self::Timeout => "timeout",
        })
    }
}

/// Something about an answer that its reader should know.
///
/// ```
/// let answer = simplify::simplify("1/2x")?;
/// assert!(answer.warnings()[0].span.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What to know.
    pub message: String,
    /// The bytes of the input that it is about, if it is about a part.
    pub span: Option<Range<usize>>,
}

/// A simplified expression. It displays as `result where conditions`, or as its notation says that,
/// after a line for each of its [shared parts](Answer::lets).
///
/// ```
/// assert_eq!(simplify::simplify("exp(ln(x))")?.to_string(), "x where x > 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) lets: Option<Vec<(String, String)>>,
    pub(crate) result: String,
    pub(crate) conditions: Vec<String>,
    pub(crate) layout: Layout,
    pub(crate) stop: Stop,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) derivation: Option<Box<Derivation>>,
}

/// How an answer displays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Notation(Notation),
    /// As this text.
    Code(String),
}

impl Answer {
    /// The expression without its conditions; under the option `emit-function`, the whole function.
    ///
    /// ```
    /// assert_eq!(simplify::simplify("exp(ln(x))")?.result(), "x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn result(&self) -> &str {
        &self.result
    }

    /// Under the option `cse`, the names of the shared parts and what each stands for. The result
    /// and the conditions use them, and each uses only those before it.
    ///
    /// ```
    /// let mut options = simplify::Options::default();
    /// options.set("cse", "true")?;
    /// let answer = simplify::Simplifier::new().run("{sin(a + b), cos(a + b)}", &options)?;
    /// assert_eq!(answer.lets(), Some(&[("t0".into(), "a + b".into())][..]));
    /// assert_eq!(answer.to_string(), "t0 := a + b\n{sin(t0), cos(t0)}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lets(&self) -> Option<&[(String, String)]> {
        self.lets.as_deref()
    }

    /// What must hold, beside the result having a value, for the input to have one.
    /// Joined by `and`, they read as one condition.
    ///
    /// ```
    /// assert_eq!(simplify::simplify("x/x + y/y")?.conditions(), ["x != 0", "y != 0"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }

    /// Why the work ended.
    ///
    /// ```
    /// assert_eq!(simplify::simplify("x + x")?.stop().to_string(), "done");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// Doubtful readings and hints.
    ///
    /// ```
    /// let answer = simplify::simplify("sqrt(-4)")?;
    /// assert!(answer.warnings()[0].message.starts_with("the value is not real"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Under the option `explain`, the steps from the input to the result. An expression of more
    /// than 100,000 nodes has none, and a warning says so.
    ///
    /// ```
    /// let mut options = simplify::Options::default();
    /// options.set("explain", "true")?;
    /// let answer = simplify::Simplifier::new().run("x^2*x^3", &options)?;
    /// assert_eq!(answer.derivation().unwrap().steps[0].rule, "product-of-powers");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn derivation(&self) -> Option<&Derivation> {
        self.derivation.as_deref()
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = match &self.layout {
            Layout::Notation(notation) => notation,
            Layout::Code(text) => return f.write_str(text),
        };
        for (name, value) in self.lets.iter().flatten() {
            notation.define(name, value, f)?;
        }
        notation.join(&self.result, &self.conditions, f)
    }
}
