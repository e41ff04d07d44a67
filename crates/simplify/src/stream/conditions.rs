//! The conditions of a whole sum: those that its terms stated, and those of terms that cancelled.

use simplify_expr::{Expr, Exprs, Head};
use simplify_number::Rational;
use simplify_pass::Context;
use simplify_stream::{Records, Run};

use super::decode::decode;
use super::stages::Stages;
use super::{StreamError, key};

/// More conditions than this are only rid of repeats, since comparing them takes quadratic time.
pub(super) const MOST_COMPARED: u64 = 256;

/// The keys of conditions, or `None` for conditions that hold nowhere.
pub(super) type Keys = Option<Vec<Vec<u8>>>;

/// The simplest conditions that give `value` the domain that these do, or `None` if that is empty.
pub(super) fn not_implied<'a>(
    value: Expr<'a>,
    conditions: &[Expr<'a>],
    cx: &Context<'a>,
) -> Option<Exprs<'a>> {
    let own_needs = cx.needs(cx.scoped(cx.int(0), conditions));
    let settled = cx.settle(&[conditions, &own_needs].concat())?;
    let pruned = simplify_advanced::pruned(cx.scoped(value, &settled), cx);
    (!pruned.is_no_value()).then(|| pruned.scope().1.into())
}

fn keys<'a>(conditions: Option<Exprs<'a>>, cx: &Context<'a>) -> Keys {
    Some(conditions?.iter().map(|&condition| key::of_node(condition, cx)).collect())
}

/// What these terms need in order to have a value.
pub(super) fn of_terms(
    terms: &Records,
    stages: &Stages,
    is_complex: bool,
) -> Result<Keys, StreamError> {
    stages.on_batch(is_complex, |cx| {
        let terms: Vec<_> = decode(cx, |decoder| {
            terms.iter().map(|(key, _)| decoder.term(key, Rational::ONE)).collect()
        })?;
        let each = terms.iter().map(|&term| keys(not_implied(cx.int(0), &cx.needs(term), cx), cx));
        Ok(each.collect::<Option<Vec<_>>>().map(|keys| keys.concat()))
    })
}

/// A few conditions, simplified together and without those that the terms of the sum imply.
pub(super) fn beside(
    terms: &Run,
    mut conditions: Vec<Vec<u8>>,
    stages: &Stages,
    is_complex: bool,
) -> Result<Keys, StreamError> {
    let mut batches = terms.batches();
    // The first batch is looked at in any case, to simplify the conditions together.
    let first = batches.next().unwrap_or_else(|| Ok(Records::default()));
    let is_total = |batch: &Records| !batch.iter().any(|(key, _)| key::is_partial(key));
    for batch in
        [first].into_iter().chain(batches.filter(|batch| !batch.as_ref().is_ok_and(is_total)))
    {
        match beside_batch(&batch.map_err(StreamError::Spill)?, &conditions, stages, is_complex)? {
            Some(left) if !left.is_empty() => conditions = left,
            settled => return Ok(settled),
        }
    }
    Ok(Some(conditions))
}

fn beside_batch(
    terms: &Records,
    conditions: &[Vec<u8>],
    stages: &Stages,
    is_complex: bool,
) -> Result<Keys, StreamError> {
    stages.on_batch(is_complex, |cx| {
        let (partial, conditions): (Exprs, Exprs) = decode(cx, |decoder| {
            let partial = terms.iter().filter(|(key, _)| key::is_partial(key));
            let partial =
                partial.map(|(key, _)| decoder.term(key, Rational::ONE)).collect::<Option<_>>()?;
            Some((partial, conditions.iter().map(|key| decoder.node(key)).collect::<Option<_>>()?))
        })?;
        let value = cx.node(Head::Sum, &partial);
        let is_possible = cx.settle(&[&conditions[..], &cx.needs(value)].concat()).is_some();
        Ok(keys(not_implied(value, &conditions, cx).filter(|_| is_possible), cx))
    })
}
