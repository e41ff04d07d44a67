//! What mapping gives for a stretch of terms.

use std::collections::BTreeSet;

use simplify_expr::{Expr, Head};
use simplify_pass::{ComplexFormat, Context};
use simplify_stream::Records;

use super::StreamError;
use super::split::Term;
use crate::{Error, ErrorKind, Warning};

/// A generated sum can repeat one doubtful form in every term.
const MOST_WARNINGS: usize = 8;

#[derive(Default)]
pub(super) struct Mapped {
    pub terms: Records,
    /// Those that the terms do not imply.
    pub conditions: BTreeSet<Vec<u8>>,
    pub remarks: Remarks,
}

/// What terms tell of the whole sum.
#[derive(Default)]
pub(super) struct Remarks {
    /// `undef` or `nonreal`, if a term is.
    pub no_value: Option<Head>,
    pub mentions_complex: bool,
    /// The offset and the text of the first term whose meaning rests on there being no `i`.
    read_as_real: Option<(u64, String)>,
    pub warnings: Vec<Warning>,
}

/// How the complex format came out for one mapped term.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    mentions_complex: bool,
    /// Whether an `i` in another term would have given it another meaning.
    assumes_no_complex: bool,
}

impl Reading {
    pub fn of<'a>(written: Expr<'a>, cx: &Context<'a>) -> Self {
        let assumes_no_complex = cx.settings().complex == ComplexFormat::Auto
            && cx.meaning().is_real
            && written.any(may_leave_the_reals);
        Self { mentions_complex: cx.mentions_complex(), assumes_no_complex }
    }
}

/// Whether a written operation on real operands can have a principal value that is not real.
fn may_leave_the_reals(node: Expr<'_>) -> bool {
    use Head::*;
    let is_positive =
        |u: &Expr<'_>| u.number().map_or(matches!(u.head(), Pi | E), |n| n.is_positive());
    match (node.head(), node.args()) {
        (Sqrt | Cbrt | Root | Ln | Log | Log2 | Log10, operands) => {
            !operands.iter().all(is_positive)
        }
        (Pow, [base, n]) => !is_positive(base) && !n.operand_of(Neg).unwrap_or(*n).is_integer(),
        (head, _) => matches!(head, Asec | Acsc) || !head.definition().real_domain.is_empty(),
    }
}

impl Remarks {
    pub fn note(&mut self, reading: Reading, term: Term<'_>) {
        self.mentions_complex |= reading.mentions_complex;
        if reading.assumes_no_complex && self.read_as_real.is_none() {
            self.read_as_real = Some((term.offset, term.text.into()));
        }
    }

    /// `undef` outranks `nonreal`, as in any sum.
    pub fn note_no_value(&mut self, head: Head) {
        self.no_value = self.no_value.filter(|old| *old == Head::Undef).or(Some(head));
    }

    pub fn warn(&mut self, warning: Warning) {
        let is_new = || self.warnings.iter().all(|old| old.message != warning.message);
        if self.warnings.len() < MOST_WARNINGS && is_new() {
            self.warnings.push(warning);
        }
    }

    /// Takes in those of the terms that follow.
    pub fn extend(&mut self, later: Self) -> Result<(), StreamError> {
        later.no_value.into_iter().for_each(|head| self.note_no_value(head));
        later.warnings.into_iter().for_each(|warning| self.warn(warning));
        self.mentions_complex |= later.mentions_complex;
        self.read_as_real = self.read_as_real.take().or(later.read_as_real);
        let Some((offset, text)) = self.read_as_real.take_if(|_| self.mentions_complex) else {
            return Ok(());
        };
        let message = "this term was read as real, but another one is complex";
        let help =
            "a stream cannot look ahead; choose with `--complex cartesian` or `--complex real`";
        let error = Error { help: Some(help.into()), ..Error::new(ErrorKind::Syntax, message) };
        Err(StreamError::Term { offset, text, error })
    }
}
