//! The outcome of comparing two parts, and its wording.

use simplify_expr::{Expr, Exprs, Head, Signs};
use simplify_syntax::{Notation, print};

use crate::proof::{Coordinate, Point, Prover};

/// A reason quotes no larger part than this.
const MOST_QUOTED_NODES: u32 = 200;
const DIGITS_OF_A_ROOT: u32 = 6;

/// How two answers compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Proven.
    Equal,
    /// Shown by a point, or by their kinds.
    Different,
    /// Neither, and whether all the points that were tried agreed.
    #[allow(missing_docs)]
    Unknown { sampled: bool },
    /// Equal, and not written as required.
    Form,
}

/// A verdict with its grounds, in the plain notation.
#[derive(Clone, Debug)]
pub struct Report {
    /// How they compare.
    pub verdict: Verdict,
    /// Each symbol with its value at a point where they differ.
    pub point: Vec<(String, String)>,
    /// What each side needs in order to have a value, beyond what the other does.
    pub needs: [Option<String>; 2],
    /// What differs, or what is not written as required.
    pub reason: Option<String>,
}

/// A sentence, in which `{}` stands for a written part.
#[derive(Clone, Copy)]
pub(crate) struct Reason<'a>(pub &'static str, pub Option<Expr<'a>>);

/// A [`Report`] that is not yet worded, since most are thrown away.
#[derive(Clone)]
pub(crate) struct Finding<'a> {
    pub verdict: Verdict,
    pub point: Point<'a>,
    pub needs: [Exprs<'a>; 2],
    pub reason: Option<Reason<'a>>,
}

impl<'a> Finding<'a> {
    pub fn of(verdict: Verdict) -> Self {
        Self { verdict, point: Point::new(), needs: Default::default(), reason: None }
    }

    pub fn equal() -> Self {
        Self::of(Verdict::Equal)
    }

    pub fn different(reason: &'static str) -> Self {
        Self { reason: Some(Reason(reason, None)), ..Self::of(Verdict::Different) }
    }

    pub fn different_at(point: Point<'a>) -> Self {
        match point.is_empty() {
            true => Self::different("the values differ"),
            false => Self { point, ..Self::of(Verdict::Different) },
        }
    }

    pub fn unknown(reason: &'static str) -> Self {
        Self { reason: Some(Reason(reason, None)), ..Self::of(Verdict::Unknown { sampled: false }) }
    }

    /// The same, with the written part that its reason names.
    pub fn about(self, part: Expr<'a>) -> Self {
        Self { reason: self.reason.map(|reason| Reason(reason.0, Some(part))), ..self }
    }

    pub fn is_equal(&self) -> bool {
        self.verdict == Verdict::Equal
    }

    /// Equal if all are, and different as soon as one is.
    pub fn all(findings: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::equal();
        for finding in findings {
            match (whole.verdict, finding.verdict) {
                (_, Verdict::Different) => return finding,
                (_, Verdict::Equal) => {
                    whole.needs.iter_mut().zip(finding.needs).for_each(|(all, own)| all.extend(own))
                }
                (Verdict::Unknown { sampled: false }, _) => {}
                _ => (whole.verdict, whole.reason) = (finding.verdict, finding.reason),
            }
        }
        whole
    }

    /// Equal as soon as one is, and different if all are. `None` if there is none.
    pub fn any(findings: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut best: Option<Self> = None;
        for finding in findings {
            match finding.verdict {
                Verdict::Equal => return Some(finding),
                Verdict::Unknown { .. } => best = Some(finding),
                _ => best = best.or(Some(finding)),
            }
        }
        best
    }

    pub fn into_report(self, booleans: &[Expr<'a>], prover: Prover<'_, 'a>) -> Report {
        let cx = prover.cx;
        let shown = |reduced| quoted(cx.present(reduced));
        let coordinate = |x: Expr<'a>, coordinate: &Coordinate<'a>| match coordinate {
            Coordinate::Exact(value) if booleans.contains(&cx.present(x)) => {
                cx.is(*value, Signs::POSITIVE).to_string()
            }
            Coordinate::Exact(value) => shown(*value),
            Coordinate::Root { of, near: None } => format!("a root of {}", shown(*of)),
            Coordinate::Root { of, near: Some(near) } => {
                let near = cx.number(near.clone());
                let digits =
                    simplify_eval::approximate(near, cx.meaning(), DIGITS_OF_A_ROOT, cx.fuel());
                let near = digits.map_or_else(|| shown(near), |[real, _]| real.to_string());
                format!("the root of {} near {near}", shown(*of))
            }
        };
        let in_words = |conditions: Exprs<'a>| {
            let scope = (!conditions.is_empty()).then(|| cx.scoped(cx.int(0), &conditions))?;
            let written = cx.present(prover.searched(cx.reduce(scope)));
            Some(match written.scope().1 {
                [] => return None,
                all => quoted(cx.sorted(Head::And, all)),
            })
        };
        Report {
            verdict: self.verdict,
            point: self.point.iter().map(|(x, value)| (shown(*x), coordinate(*x, value))).collect(),
            needs: self.needs.map(in_words),
            reason: self.reason.map(|Reason(sentence, part)| {
                sentence.replace("{}", &part.map(quoted).unwrap_or_default())
            }),
        }
    }
}

fn quoted(written: Expr<'_>) -> String {
    match written.size() {
        ..=MOST_QUOTED_NODES => print(written, Notation::Plain),
        nodes => format!("an expression of {nodes} nodes"),
    }
}
