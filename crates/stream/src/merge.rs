//! Merges sorted runs, adding the coefficients of like terms.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io;

use simplify_number::Rational;

use crate::Run;

/// Passes on the terms that it is given in order, each set of like ones as one.
pub(crate) struct Adder<F> {
    key: Vec<u8>,
    total: Option<Rational>,
    each: F,
}

impl<E, F: FnMut(&[u8], Rational) -> Result<(), E>> Adder<F> {
    pub fn new(each: F) -> Self {
        Self { key: Vec::new(), total: None, each }
    }

    pub fn add(&mut self, key: &[u8], coefficient: &Rational) -> Result<(), E> {
        match &mut self.total {
            Some(total) if self.key == key => *total += coefficient,
            _ => {
                self.flush()?;
                key.clone_into(&mut self.key);
                self.total = Some(coefficient.clone());
            }
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), E> {
        self.total.take().map_or(Ok(()), |total| (self.each)(&self.key, total))
    }
}

/// Gives `each` every key once, in order, with its total, even if that is zero.
pub(crate) fn merge<E: From<io::Error>>(
    runs: &[Run],
    each: impl FnMut(&[u8], Rational) -> Result<(), E>,
) -> Result<(), E> {
    let mut readers: Vec<_> = runs.iter().map(Run::batches).collect();
    // The least key that is left of each run is in the heap, with the run and its place in the batch.
    let (mut fronts, mut batches) = (BinaryHeap::new(), Vec::new());
    for (run, reader) in readers.iter_mut().enumerate() {
        let first = reader.next().transpose()?;
        fronts.extend(first.as_ref().map(|batch| Reverse((batch.get(0).0.to_vec(), run, 0))));
        batches.push(first.unwrap_or_default());
    }
    let mut adder = Adder::new(each);
    while let Some(mut least) = fronts.peek_mut() {
        let Reverse((key, run, place)) = &mut *least;
        adder.add(key, batches[*run].get(*place).1)?;
        *place += 1;
        if *place == batches[*run].len() {
            let Some(batch) = readers[*run].next().transpose()? else {
                PeekMut::pop(least);
                continue;
            };
            (batches[*run], *place) = (batch, 0);
        }
        batches[*run].get(*place).0.clone_into(key);
    }
    adder.flush()
}
