//! Whether two expressions are equal: by a proof, or by a point that shows that they are not.

mod line;
mod signs;
mod witness;

use std::fmt;

use simplify_expr::{Arena, Expr, Head};

use crate::request::Question;

use crate::{Error, ErrorKind, Options, Simplifier};
use witness::{Examiner, Finding, Point};

/// The outcome of [`Simplifier::equal`].
///
/// ```
/// # use simplify::*;
/// let comparison = Simplifier::new().equal("sin(2x)", "2*sin(x)", &Options::default())?;
/// assert_eq!(comparison.verdict, Verdict::Different);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Their difference was reduced to zero.
    Equal,
    /// Intervals confirm that they differ at a point, or their dimensions differ.
    Different,
    /// Neither was shown.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "equal",
            Self::Different => "different",
            Self::Unknown => "unknown",
        })
    }
}

/// How two expressions compare. It displays as the verdict, then a line for each detail.
///
/// ```
/// # use simplify::*;
/// let comparison = Simplifier::new().equal("sqrt(x^2)", "x", &Options::default())?;
/// assert_eq!(comparison.to_string(), "different\nat x = -1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they are equal.
    pub verdict: Verdict,
    /// Each symbol with its value at a point where they differ. Empty if no symbol matters.
    pub point: Vec<(String, String)>,
    /// What the first needs in order to have a value, beyond what the second does.
    pub first_needs: Option<String>,
    /// What the second needs in order to have a value, beyond what the first does.
    pub second_needs: Option<String>,
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.verdict)?;
        for (place, (symbol, value)) in self.point.iter().enumerate() {
            write!(f, "{}{symbol} = {value}", if place == 0 { "\nat " } else { ", " })?;
        }
        for (side, needs) in [("first", &self.first_needs), ("second", &self.second_needs)] {
            if let Some(needs) = needs {
                write!(f, "\nonly the {side} needs {needs}")?;
            }
        }
        Ok(())
    }
}

fn difference<'a>(arena: &Arena<'a>, sides: &[Expr<'a>]) -> Expr<'a> {
    arena.node(Head::Add, &[sides[0], arena.node(Head::Neg, &sides[1..])])
}

fn inequality<'a>(arena: &Arena<'a>, sides: &[Expr<'a>]) -> Expr<'a> {
    arena.node(Head::NotEqual, sides)
}

fn has_value<'a>(arena: &Arena<'a>, side: Expr<'a>) -> Expr<'a> {
    arena.node(Head::Defined, &[side])
}

/// What can be asked of the domain of one side.
struct Domains {
    /// Whether it lacks a value where the other has one.
    gap: Question,
    /// What it needs where the other has a value.
    further_needs: Question,
    all_needs: Question,
}

impl Domains {
    fn of<const SIDE: usize>() -> Self {
        Self {
            gap: |arena, sides| {
                arena.scoped(
                    arena.node(Head::Not, &[has_value(arena, sides[SIDE])]),
                    &[has_value(arena, sides[1 - SIDE])],
                )
            },
            further_needs: |arena, sides| {
                arena.scoped(has_value(arena, sides[SIDE]), &[has_value(arena, sides[1 - SIDE])])
            },
            all_needs: |arena, sides| has_value(arena, sides[SIDE]),
        }
    }
}

impl Simplifier {
    /// Compares two expressions where both have a value. With the option `strict`, they also differ
    /// where only one has. Two sides that are `nonreal`, or two equations with `i` that no real
    /// symbols satisfy, are compared over the complex numbers, unless the format is `real`.
    ///
    /// ```
    /// use simplify::{Options, Simplifier, Verdict};
    ///
    /// let comparison = Simplifier::new().equal("(x^2 - 4)/(x - 2)", "x + 2", &Options::default())?;
    /// assert_eq!(comparison.verdict, Verdict::Equal);
    /// assert_eq!(comparison.first_needs.as_deref(), Some("x != 2"));
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn equal(
        &mut self,
        first: &str,
        second: &str,
        options: &Options,
    ) -> Result<Comparison, Error> {
        let mut options = options.for_proofs();
        // `z = 1 + i` and `z = 1 - i` are both false of a real `z`, which is not what is asked.
        let mut sides = [Examiner::new(false), Examiner::new(false)];
        self.observe(&[first, second], |_, sides| sides[0], &options, &mut sides[0])?;
        if sides[0].vanishes_in_reals {
            self.observe(&[first, second], |_, sides| sides[1], &options, &mut sides[1])?;
        }
        if sides[1].vanishes_in_reals {
            options.allow_complex(sides.into_iter().flat_map(|side| side.symbols));
        }
        compare(&options, |question, examiner| {
            Ok(self.observe(&[first, second], question, &options, examiner)?.result)
        })
    }
}

/// Compares two sides, given what puts a question about them and prints its result.
pub(crate) fn compare(
    options: &Options,
    mut run: impl FnMut(Question, &mut Examiner) -> Result<String, Error>,
) -> Result<Comparison, Error> {
    let mut ask = |question: Question, seeks_point| {
        let mut examiner = Examiner::new(seeks_point);
        let answer = run(question, &mut examiner)?;
        Ok::<_, Error>((examiner, answer))
    };
    let sides = [ask(|_, sides| sides[0], false)?.0, ask(|_, sides| sides[1], false)?.0];
    let mut comparison = Comparison {
        verdict: Verdict::Different,
        point: Point::new(),
        first_needs: None,
        second_needs: None,
    };
    let lack_values = sides.each_ref().map(|side| side.finding == Finding::NoValue);
    if sides[0].outline != sides[1].outline && lack_values == [false; 2] {
        return Ok(comparison);
    }
    let of_numbers: Question =
        if sides.iter().any(|side| side.needs_comparing) { inequality } else { difference };
    let is_misfit = |error: &Error| error.kind == ErrorKind::Dimension;
    let values = match ask(of_numbers, true) {
        Err(error) if is_misfit(&error) => ask(|arena, sides| arena.node(Head::Xor, sides), true),
        outcome => outcome,
    };
    let values = match values {
        Err(error) if is_misfit(&error) => return Ok(comparison),
        outcome => outcome?.0.finding,
    };
    if let Finding::Nonzero(point) = values {
        return Ok(Comparison { point, ..comparison });
    }

    let (mut gap, mut is_same_domain) = (None, true);
    let named = [&mut comparison.first_needs, &mut comparison.second_needs];
    for ((named, questions), lacks_value) in
        named.into_iter().zip([Domains::of::<0>(), Domains::of::<1>()]).zip(lack_values)
    {
        match ask(questions.gap, true)?.0.finding {
            Finding::Zero | Finding::NoValue => continue,
            Finding::Nonzero(point) => gap = gap.or(Some(point)),
            Finding::Open => {}
        }
        is_same_domain = false;
        let needs =
            if values == Finding::NoValue { questions.all_needs } else { questions.further_needs };
        *named = Some(ask(needs, false)?.1).filter(|_| !lacks_value);
    }
    // Sides that have no point in common are not equal merely for that.
    let is_strict = options.is_strict || values == Finding::NoValue;
    comparison.verdict = match (values, gap) {
        (_, Some(point)) if is_strict => return Ok(Comparison { point, ..comparison }),
        (Finding::Zero | Finding::NoValue, _) if is_same_domain || !is_strict => Verdict::Equal,
        _ => Verdict::Unknown,
    };
    Ok(comparison)
}
