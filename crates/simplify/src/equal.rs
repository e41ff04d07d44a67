//! Whether two answers are the same: reading them, and wording what the checker finds.

use std::cell::OnceCell;
use std::fmt;

use simplify_beautification::Beautification;
use simplify_checking::{Pipeline, Question, Report};
use simplify_expr::{Arena, Expr, Head, Kinds};
use simplify_pass::{Context, Failure, Form, Settings, Strategy};
use simplify_systematic::Systematic;

use crate::guard::guarded_answers;
use crate::reading::{Reader, with_letters};
use crate::{Error, ErrorKind, Limits, Options, Simplifier, Warning};

/// Unless the limit on digits is set, longer powers and factorials stay as they are written. They
/// are then compared by their structure, or by intervals.
const MOST_DIGITS: usize = 20_000;
/// The same for nesting, each level of which takes fresh memory for the stack.
const MOST_NESTING: usize = 1000;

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
    /// Algebra has proven them the same.
    Equal,
    /// They differ at a point, or in kind, size or dimension.
    Different,
    /// Neither was shown.
    Unknown,
    /// They are equal, but the second is not written as the option `require` asks.
    Form,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "equal",
            Self::Different => "different",
            Self::Unknown => "unknown",
            Self::Form => "form",
        })
    }
}

/// How two answers compare. It displays as the verdict, then a line for the point and for each need.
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
    /// Each symbol with its value at a point where they differ. Empty if no symbol matters. A value
    /// without a closed form is described, as `the root of x^3 + x - 1 near 0.682328`.
    pub point: Vec<(String, String)>,
    /// What the first needs in order to have a value, beyond what the second does.
    pub first_needs: Option<String>,
    /// What the second needs in order to have a value, beyond what the first does.
    pub second_needs: Option<String>,
    /// What differs, why nothing was shown, or what is not written as required. It is for people.
    pub reason: Option<String>,
    /// Whether the verdict is unknown, and the two agreed at all the points that were tried.
    pub sampled: bool,
    /// The doubtful readings of the first text, and of the second.
    pub warnings: [Vec<Warning>; 2],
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

impl Comparison {
    fn of(Report { verdict, point, needs: [first_needs, second_needs], reason }: Report) -> Self {
        use simplify_checking::Verdict::*;
        let (verdict, sampled) = match verdict {
            Equal => (Verdict::Equal, false),
            Different => (Verdict::Different, false),
            Unknown { sampled } => (Verdict::Unknown, sampled),
            Form => (Verdict::Form, false),
        };
        let warnings = Default::default();
        Self { verdict, point, first_needs, second_needs, reason, sampled, warnings }
    }
}

impl Simplifier {
    /// Compares an answer with its reference, which comes first. Both are read as a teacher reads
    /// them, and may be tuples, sets, intervals, equations, inequalities, matrices or quantities.
    /// Formulas are compared where both have a value, and statements by their solutions.
    ///
    /// The options `strict`, `tolerance`, `up-to-constant` and `require` say what counts as the same.
    /// The limit `equal-work` bounds the work. An error tells which text it points into.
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
        self.storage.reset();
        let (texts, mut limits) = ([first, second], options.limits);
        if limits.digits == Limits::default().digits {
            limits.digits = MOST_DIGITS;
        }
        if limits.nesting == Limits::default().nesting {
            limits.nesting = MOST_NESTING;
        }
        let bytes = first.len() + second.len();
        guarded_answers(options, limits, bytes, |fuel| {
            let complex_symbols = OnceCell::new();
            let arena = Arena::within(limits, fuel, &self.storage).with_library(&self.library);
            let (mut factors, mut warnings) = (Vec::new(), <[Vec<Warning>; 2]>::default());
            let reading = with_letters(options, &arena, |reader| {
                let mut sides = read_answers(texts, &[], reader, &mut warnings)?;
                factors = plain_factors(sides, options);
                if !factors.is_empty() {
                    sides = read_answers(texts, &factors, reader, &mut warnings)?;
                }
                reader.in_setting(arena.node(Head::Row, &sides))
            })?;
            let remarks = reading.remarks.into_iter();
            warnings[0].extend(remarks.map(|message| Warning { message, span: None }));
            let comparison = self.compare(
                Question::of(reading.input, &complex_symbols),
                options.settings(),
                options,
                arena,
                |failure, arena| {
                    let reader = Reader::new(options, &reading.letters, arena);
                    let names = simplify_syntax::Names { symbols: &factors, ..reader.names() };
                    let spans = texts.map(|text| options.source.answer_spans(text, arena, &names));
                    let is_to_blame = |&side: &usize| {
                        failure
                            .culprits
                            .iter()
                            .any(|culprit| spans[side].of(culprit.node).is_some())
                    };
                    match (0..2).find(is_to_blame) {
                        Some(side) => Error::from_pass(failure, &spans[side]).on_side(side),
                        None => Error::from_failure(failure),
                    }
                },
            )?;
            Ok(Comparison { warnings, ..comparison })
        })
    }

    pub(crate) fn compare<'a>(
        &'a self,
        question: Question<'a>,
        settings: Settings<'a>,
        options: &Options,
        arena: Arena<'a>,
        blame: impl FnOnce(Failure<'a>, &Arena<'a>) -> Error,
    ) -> Result<Comparison, Error> {
        let selection =
            self.selection(options).map_err(|error| Error::new(ErrorKind::Syntax, error.0))?;
        // Nothing is rounded, and no form is imposed.
        let (strategy, form) = (Strategy::Exact, Form::Simplest);
        let settings = Settings { strategy, form, keeps_stable_forms: false, ..settings };
        let cx = Context::new(arena, question.whole, settings, &Systematic, &Beautification);
        let pipeline = Pipeline::new(&self.manager, selection);
        simplify_checking::check(question, &options.demands, pipeline, cx, blame)
            .map(Comparison::of)
    }
}

fn read_answers<'a>(
    texts: [&str; 2],
    factors: &[&str],
    reader: &mut Reader<'_, 'a>,
    warnings: &mut [Vec<Warning>; 2],
) -> Result<[Expr<'a>; 2], Error> {
    let [first, second] = [0, 1].map(|side| {
        let expr = reader.answer(texts[side], factors).map_err(|error| error.on_side(side))?;
        let doubts = reader.doubts.drain(..);
        warnings[side] = doubts
            .map(|doubt| Warning { message: doubt.message, span: Some(doubt.span.range()) })
            .collect();
        Ok::<_, Error>(expr)
    });
    Ok([first?, second?])
}

/// The names that stand before an operation in brackets on one side, and alone on the other: the `h` of
/// `h(a + b)/2` against `(a + b)*h/2`.
fn plain_factors<'a>(sides: [Expr<'a>; 2], options: &Options) -> Vec<&'a str> {
    let mut names = Vec::new();
    for (own, other) in [(sides[0], sides[1]), (sides[1], sides[0])] {
        own.walk(|node| {
            if let (Head::Call, Some(name), [operand]) = (node.head(), node.name(), node.args())
                && !operand.args().is_empty()
                && name.len() == 1
                && !names.contains(&name)
                && options.names.get(name).is_none()
                && other.any(|symbol| symbol.is(Head::Symbol) && symbol.name() == Some(name))
            {
                names.push(name);
            }
            node.has(Kinds::CALL)
        });
    }
    names
}
