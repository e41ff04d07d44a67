//! A merged sum, and the two ways to go through it.

use std::fmt;
use std::io::{self, Write};

use simplify_expr::{Expr, Head};
use simplify_pass::Context;
use simplify_stream::{Emit, Records, Run, map_in_order};

use super::StreamError;
use super::decode::decode;
use super::stages::{Stage, Stages};
use crate::guard::halted;
use crate::printing::text_of;
use crate::{Error, Warning, pass};

/// Ends a sum that was cut short. No notation reads it.
const UNFINISHED: &str = " + ... (unfinished";

/// The result of a [`Stream`](super::Stream): unlike terms by falling degree, and their conditions.
///
/// What does not fit the stream's memory lies in a temporary file until this is dropped.
///
/// ```
/// # use simplify::{Options, Simplifier, stream::Stream};
/// let sum = Stream::new(&Simplifier::new(), &Options::default()).run("x + 1/0".as_bytes())?;
/// let mut text = Vec::new();
/// sum.write_to(&mut text)?;
/// assert_eq!(text, b"undef");
/// # Ok::<(), simplify::stream::StreamError>(())
/// ```
pub struct Sum {
    pub(super) stages: Stages,
    pub(super) jobs: usize,
    pub(super) is_complex: bool,
    pub(super) terms: Run,
    pub(super) conditions: Run,
    pub(super) warnings: Vec<Warning>,
}

impl fmt::Debug for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sum").field("terms", &self.terms.count()).finish_non_exhaustive()
    }
}

impl Sum {
    /// Prints the sum with its conditions, as an [`Answer`](crate::Answer) displays, and flushes.
    ///
    /// If that fails midway and `output` still works, the text ends in a way that does not read.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options, mut text) = (Simplifier::new(), Options::default(), Vec::new());
    /// let sum = Stream::new(&simplifier, &options).run("1/y + 2 - x - 1/y".as_bytes())?;
    /// sum.write_to(&mut text)?;
    /// assert_eq!(text, b"-x + 2 where y != 0");
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn write_to(&self, mut output: impl Write) -> Result<(), StreamError> {
        let mut has_begun = false;
        let outcome = self.print(|text| {
            has_begun |= !text.is_empty();
            output.write_all(text.as_bytes()).map_err(StreamError::Write)
        });
        if outcome.is_err() && has_begun {
            // The first error is the one to tell.
            let _ = output.write_all(UNFINISHED.as_bytes());
        }
        outcome.and(output.flush().map_err(StreamError::Write))
    }

    /// Goes through the exact terms in reduced form, in the order in which they are printed.
    ///
    /// The sum 0 has no term, and a sum without a value has the one term `undef` or `nonreal`.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options) = (Simplifier::new(), Options::default());
    /// let sum = Stream::new(&simplifier, &options).run("3*x + 5*y^2 + 4*x".as_bytes())?;
    /// let largest = sum.fold(0, |largest, term, _| {
    ///     term.factors()[0].ratio().map_or(largest, |(numerator, _)| numerator.max(largest))
    /// })?;
    /// assert_eq!(largest, 7);
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn fold<T>(
        &self,
        initial: T,
        mut step: impl for<'a> FnMut(T, pass::Expr<'a>, &pass::Context<'_, 'a>) -> T,
    ) -> Result<T, StreamError> {
        self.terms.batches().try_fold(initial, |folded, batch| {
            let batch = batch.map_err(StreamError::Spill)?;
            self.stages.on_batch(self.is_complex, |cx| {
                let terms: Vec<_> = decode(cx, |decoder| {
                    batch.iter().map(|(key, scale)| decoder.term(key, scale.clone())).collect()
                })?;
                Ok(terms.into_iter().map(pass::Expr).fold(folded, |folded, root| {
                    step(folded, root, &pass::Context { inner: cx, root })
                }))
            })
        })
    }

    /// What must hold, beside each term having a value, for the sum to have one.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options) = (Simplifier::new(), Options::default());
    /// let sum = Stream::new(&simplifier, &options).run("x/x + y/y + 1/y".as_bytes())?;
    /// assert_eq!(sum.conditions()?, ["x != 0"]);
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn conditions(&self) -> Result<Vec<String>, StreamError> {
        let batches = self.conditions.batches().map(|batch| self.printed_conditions(batch));
        Ok(batches.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The first few doubtful readings and hints. Their spans count from the start of the input.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options) = (Simplifier::new(), Options::default());
    /// let sum = Stream::new(&simplifier, &options).run("y + 1/2x".as_bytes())?;
    /// assert_eq!(sum.warnings()[0].span, Some(4..8));
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    fn print(
        &self,
        mut put: impl FnMut(&str) -> Result<(), StreamError>,
    ) -> Result<(), StreamError> {
        let [opener, keyword, and, closer] = self.joints();
        put(&opener)?;
        if self.terms.count() == 0 {
            put("0")?;
        }
        let work = |(): &mut (), (place, batch), emit: Emit<_>| {
            emit(self.printed_terms(batch, place == 0));
        };
        map_in_order(self.jobs, self.terms.batches().enumerate(), work, |text| put(&text?))?;
        for (place, batch) in self.conditions.batches().enumerate() {
            put(if place == 0 { &keyword } else { &and })?;
            put(&self.printed_conditions(batch)?.join(&and))?;
        }
        put(&closer)
    }

    /// What the notation puts before the terms, before the conditions, between them, and last.
    fn joints(&self) -> [String; 4] {
        const GAP: char = '\0';
        let gaps = vec![GAP.to_string(); self.conditions.count().min(2) as usize];
        let notation = self.stages.options.style.notation;
        let frame = fmt::from_fn(|f| notation.join(&GAP.to_string(), &gaps, f)).to_string();
        let mut parts = frame.split(GAP).map(String::from);
        let [opener, closer, keyword, and] =
            [parts.next(), parts.next_back(), parts.next(), parts.next()];
        [opener, keyword, and, closer].map(Option::unwrap_or_default)
    }

    fn printed_terms(
        &self,
        batch: io::Result<Records>,
        is_first: bool,
    ) -> Result<String, StreamError> {
        let batch = batch.map_err(StreamError::Spill)?;
        self.stages.on_batch(self.is_complex, |cx| {
            let sizes: Vec<_> = decode(cx, |decoder| {
                batch.iter().map(|(key, scale)| decoder.term(key, scale.abs())).collect()
            })?;
            let rounded = self.stages.run(Stage::Round, cx.node(Head::List, &sizes), cx);
            let sizes = rounded.map_err(Error::from_failure)?.args();
            // Later batches are printed after a 0, for the printer to put the sign between.
            let mut terms = Vec::from_iter((!is_first).then(|| cx.int(0)));
            terms.extend(sizes.iter().zip(batch.iter()).map(|(&size, (_, coefficient))| {
                signed(cx.present(size), coefficient.is_negative(), cx)
            }));
            let mut text = text_of(cx.sorted(Head::Add, &terms), self.stages.options.style, cx)
                .map_err(halted)?;
            text.drain(..usize::from(!is_first));
            Ok(text)
        })
    }

    fn printed_conditions(&self, batch: io::Result<Records>) -> Result<Vec<String>, StreamError> {
        let batch = batch.map_err(StreamError::Spill)?;
        self.stages.on_batch(self.is_complex, |cx| {
            let conditions: Vec<_> =
                decode(cx, |decoder| batch.iter().map(|(key, _)| decoder.node(key)).collect())?;
            let mut written: Vec<_> = conditions.iter().map(|&u| cx.present(u)).collect();
            // One that is alone in its batch still needs the brackets of one among several.
            written.extend((self.conditions.count() > 1).then(|| cx.truth(true)));
            let mut texts = self.stages.options.style.conditions(&written);
            texts.truncate(conditions.len());
            Ok(texts)
        })
    }
}

fn signed<'a>(written: Expr<'a>, is_negative: bool, cx: &Context<'a>) -> Expr<'a> {
    match written.operand_of(Head::Neg) {
        _ if !is_negative => written,
        Some(size) => size,
        None => cx.node(Head::Neg, &[written]),
    }
}
