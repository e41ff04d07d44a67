//! Sorts terms in bounded memory: blocks become packed runs, which spill and merge by levels.

use std::{io, mem};

use simplify_number::Rational;

use crate::merge::{Adder, merge};
use crate::run::BATCH_BYTES;
use crate::{Records, Run, RunWriter, Scratch};

/// A block is sorted while it still fits the processor's cache.
const MOST_BLOCK_BYTES: usize = 4 << 20;
/// So many files of one level become one of the next, which bounds the number that are open.
const FAN_IN: usize = 16;

/// Adds up terms that come in any order.
pub struct Sorter {
    scratch: Scratch,
    block: Records,
    most_block_bytes: usize,
    held: Vec<Run>,
    /// With the batch that merging will unpack of each run.
    held_bytes: usize,
    most_held_bytes: usize,
    /// The runs in files, by how often they have been merged.
    levels: Vec<Vec<Run>>,
}

impl Sorter {
    /// One that holds about `memory` bytes of terms.
    pub fn new(memory: usize, scratch: &Scratch) -> Self {
        let most_block_bytes = MOST_BLOCK_BYTES.min(memory / 4);
        Self {
            scratch: scratch.clone(),
            block: Records::default(),
            most_block_bytes,
            held: Vec::new(),
            held_bytes: 0,
            // A vector may take twice what it holds.
            most_held_bytes: memory - 2 * most_block_bytes,
            levels: Vec::new(),
        }
    }

    /// Adds a term.
    pub fn push(&mut self, key: &[u8], coefficient: Rational) -> io::Result<()> {
        self.block.push(key, coefficient);
        if self.block.bytes() >= self.most_block_bytes {
            self.end_block()?;
            if self.held_bytes >= self.most_held_bytes {
                self.spill()?;
            }
        }
        Ok(())
    }

    /// The number of temporary files that are open.
    pub fn open_files(&self) -> usize {
        self.levels.iter().map(Vec::len).sum()
    }

    /// Gives `each` every key once, in order, with its total. A total of zero is given too, since
    /// it can matter that a term has cancelled.
    pub fn finish<E: From<io::Error>>(
        mut self,
        each: impl FnMut(&[u8], Rational) -> Result<(), E>,
    ) -> Result<(), E> {
        self.end_block()?;
        drop(self.block);
        self.held.extend(self.levels.into_iter().flatten());
        merge(&self.held, each)
    }

    fn end_block(&mut self) -> io::Result<()> {
        self.block.sort();
        let mut writer = RunWriter::new(usize::MAX, &self.scratch);
        let mut adder = Adder::new(|key: &[u8], total| writer.push(key, total));
        self.block.iter().try_for_each(|(key, coefficient)| adder.add(key, coefficient))?;
        adder.flush()?;
        let run = writer.finish()?;
        self.held_bytes += run.held_bytes() + BATCH_BYTES.min(self.block.bytes());
        self.held.push(run);
        self.block.clear();
        Ok(())
    }

    fn spill(&mut self) -> io::Result<()> {
        let mut runs = mem::take(&mut self.held);
        self.held_bytes = 0;
        for level in 0.. {
            let mut writer = RunWriter::new(0, &self.scratch);
            merge(&runs, |key, total| writer.push(key, total))?;
            self.levels.resize_with(self.levels.len().max(level + 1), Vec::new);
            self.levels[level].push(writer.finish()?);
            if self.levels[level].len() < FAN_IN {
                break;
            }
            runs = mem::take(&mut self.levels[level]);
        }
        Ok(())
    }
}
