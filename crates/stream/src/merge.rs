//! Merges sorted runs, adding the coefficients of like terms.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io;

use simplify_number::Rational;

use crate::{Records, Run};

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

/// The first term that is left of one run. The least key is the greatest in the heap.
struct Front {
    run: usize,
    batch: Records,
    place: usize,
}

impl Ord for Front {
    fn cmp(&self, other: &Self) -> Ordering {
        other.batch.get(other.place).0.cmp(self.batch.get(self.place).0)
    }
}

impl PartialOrd for Front {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Front {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Front {}

/// Gives `each` every key once, in order, with its total, even if that is zero.
pub(crate) fn merge<E: From<io::Error>>(
    runs: &[Run],
    each: impl FnMut(&[u8], Rational) -> Result<(), E>,
) -> Result<(), E> {
    let mut readers: Vec<_> = runs.iter().map(Run::batches).collect();
    let mut fronts = BinaryHeap::new();
    for (run, reader) in readers.iter_mut().enumerate() {
        let first = reader.next().transpose()?;
        fronts.extend(first.map(|batch| Box::new(Front { run, batch, place: 0 })));
    }
    let mut adder = Adder::new(each);
    while let Some(mut least) = fronts.peek_mut() {
        let (key, coefficient) = least.batch.get(least.place);
        adder.add(key, coefficient)?;
        if least.place + 1 < least.batch.len() {
            least.place += 1;
        } else if let Some(batch) = readers[least.run].next().transpose()? {
            (least.batch, least.place) = (batch, 0);
        } else {
            PeekMut::pop(least);
        }
    }
    adder.flush()
}
