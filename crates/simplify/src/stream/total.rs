//! Gathers mapped terms and their conditions, and merges them into one sum.

use std::io;

use simplify_expr::Head;
use simplify_number::Rational;
use simplify_pass::ComplexFormat;
use simplify_stream::{Records, Run, RunWriter, Scratch, Sorter};

use super::conditions::{self, MOST_COMPARED};
use super::error::MergeError;
use super::mapped::{Mapped, Remarks};
use super::stages::Stages;
use super::{StreamError, Sum, key};
use crate::Warning;

/// The cancelled terms whose conditions are found in one arena.
const CANCELLED_AT_ONCE: usize = 64;

pub(super) struct Total<'s> {
    scratch: &'s Scratch,
    /// What the conditions may take, and so may the merged sum beside the runs that it is made of.
    share: usize,
    terms: Sorter,
    conditions: Sorter,
    remarks: Remarks,
}

impl<'s> Total<'s> {
    pub fn new(memory: usize, scratch: &'s Scratch) -> Self {
        let share = memory / 8;
        Self {
            scratch,
            share,
            terms: Sorter::new(memory - 2 * share, scratch),
            conditions: Sorter::new(share, scratch),
            remarks: Remarks::default(),
        }
    }

    pub fn add(&mut self, mapped: Mapped) -> Result<(), StreamError> {
        self.remarks.extend(mapped.remarks)?;
        // Without a value, the rest of the input is read only for its errors.
        if self.remarks.no_value.is_some() {
            return Ok(());
        }
        for (key, coefficient) in mapped.terms.iter() {
            self.terms.push(key, coefficient.clone()).map_err(StreamError::Spill)?;
        }
        require(&mut self.conditions, mapped.conditions).map_err(StreamError::Spill)
    }

    pub fn finish(mut self, stages: &Stages, jobs: usize) -> Result<Sum, StreamError> {
        let (mut remarks, scratch) = (std::mem::take(&mut self.remarks), self.scratch);
        let is_complex = remarks.mentions_complex;
        let merged = match remarks.no_value {
            None => self.merge(stages, is_complex).map_err(|error| error.0)?,
            Some(_) => None,
        };
        let (terms, conditions) = match merged {
            Some(runs) => runs,
            None => {
                let head = remarks.no_value.unwrap_or(Head::Undef);
                if head == Head::Nonreal && stages.options.settings().complex == ComplexFormat::Auto
                {
                    let message =
                        "the value is not real; `--complex cartesian` allows complex values";
                    remarks.warn(Warning { message: message.into(), span: None });
                }
                let mut key = Vec::new();
                stages.on_batch(is_complex, |cx| {
                    key::put_term(&mut key, cx.constant(head), cx);
                    Ok(())
                })?;
                (in_memory([key], scratch).map_err(StreamError::Spill)?, Run::default())
            }
        };
        let conditions = if stages.options.omits_conditions { Run::default() } else { conditions };
        Ok(Sum {
            stages: stages.clone(),
            jobs,
            is_complex,
            terms,
            conditions,
            warnings: remarks.warnings,
        })
    }

    /// The terms and the conditions, or `None` if the sum has no value anywhere.
    fn merge(
        mut self,
        stages: &Stages,
        is_complex: bool,
    ) -> Result<Option<(Run, Run)>, MergeError> {
        let mut terms = RunWriter::new(self.share, self.scratch);
        let (mut cancelled, mut is_possible) = (Records::default(), true);
        let mut keep_domain = |cancelled: &mut Records| {
            let needs = conditions::of_terms(cancelled, stages, is_complex).map_err(MergeError)?;
            is_possible &= needs.is_some();
            cancelled.clear();
            Ok::<_, MergeError>(require(&mut self.conditions, needs.unwrap_or_default())?)
        };
        self.terms.finish(|key, total| {
            if !total.is_zero() {
                terms.push(key, total)?;
            } else if key::is_partial(key) {
                cancelled.push(key, total);
            }
            if cancelled.len() < CANCELLED_AT_ONCE { Ok(()) } else { keep_domain(&mut cancelled) }
        })?;
        keep_domain(&mut cancelled)?;
        let (terms, mut stated) = (terms.finish()?, RunWriter::new(self.share, self.scratch));
        self.conditions.finish(|key, _| stated.push(key, Rational::ONE))?;
        let mut stated = stated.finish()?;
        if stated.count() <= MOST_COMPARED {
            let mut few = Vec::new();
            for batch in stated.batches() {
                few.extend(batch?.iter().map(|(key, _)| key.to_vec()));
            }
            let left = conditions::beside(&terms, few, stages, is_complex).map_err(MergeError)?;
            is_possible &= left.is_some();
            stated = in_memory(left.unwrap_or_default(), self.scratch)?;
        }
        Ok(is_possible.then_some((terms, stated)))
    }
}

fn require(conditions: &mut Sorter, keys: impl IntoIterator<Item = Vec<u8>>) -> io::Result<()> {
    keys.into_iter().try_for_each(|key| conditions.push(&key, Rational::ONE))
}

fn in_memory(keys: impl IntoIterator<Item = Vec<u8>>, scratch: &Scratch) -> io::Result<Run> {
    let mut writer = RunWriter::new(usize::MAX, scratch);
    keys.into_iter().try_for_each(|key| writer.push(&key, Rational::ONE))?;
    writer.finish()
}
