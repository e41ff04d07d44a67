//! What the one who asks counts as the same answer.

use std::str::FromStr;

use simplify_expr::{Arena, Storage};
use simplify_number::Rational;
use simplify_syntax::Names;

use crate::Requirement;

/// The options of a check.
#[derive(Clone, Debug, Default)]
pub struct Demands {
    /// Whether a point where only one side has a value is a difference.
    pub is_strict: bool,
    /// Whether the sides are antiderivatives.
    pub ignores_constants: bool,
    /// How far a number may be off.
    pub tolerance: Option<Tolerance>,
    /// How the answer must be written.
    pub requirements: Vec<Requirement>,
}

impl Demands {
    /// Whether sides may be the same without having the same value.
    pub(crate) fn are_loose(&self) -> bool {
        self.ignores_constants || self.tolerance.is_some()
    }
}

/// How far a number may be from that of the reference.
#[derive(Clone, Debug)]
pub enum Tolerance {
    /// This share of the reference; from a reference of 0, this distance.
    Relative(Rational),
    /// This distance.
    Absolute(Rational),
}

impl FromStr for Tolerance {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let distance = ["±", "+-", "+/-"].iter().find_map(|sign| text.strip_prefix(sign));
        let tolerance = match (distance, text.strip_suffix('%')) {
            (Some(distance), _) => decimal(distance).map(Self::Absolute),
            (_, Some(hundredths)) => {
                decimal(hundredths).map(|share| Self::Relative(share * Rational::ratio(1, 100)))
            }
            _ => decimal(text).map(Self::Relative),
        };
        tolerance.ok_or_else(|| "expected a share, as 0.001 or 2%, or a distance, as +-0.05".into())
    }
}

fn decimal(text: &str) -> Option<Rational> {
    const MOST_BYTES: usize = 64;
    let storage = Storage::default();
    let text = text.get(..text.len().min(MOST_BYTES)).filter(|kept| kept.len() == text.len())?;
    let parsed = simplify_syntax::read(text, &Arena::new(&storage), &Names::default()).ok()?;
    parsed.expr.number().cloned()
}
