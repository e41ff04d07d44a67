//! A sequence of terms that is written once: packed batches in memory, and the rest in a file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use simplify_number::Rational;

use crate::Records;

/// What a batch takes once it is unpacked.
pub(crate) const BATCH_BYTES: usize = 32 << 10;

/// Where runs are written, and what stops the writing.
#[derive(Clone)]
pub struct Scratch {
    /// The folder for temporary files.
    pub folder: PathBuf,
    /// Asked before each batch is written. Once it says so, writing fails.
    pub is_cancelled: Arc<dyn Fn() -> bool + Send + Sync>,
}

/// Terms in the order in which they were written.
#[derive(Debug, Default)]
pub struct Run {
    held: Vec<Box<[u8]>>,
    held_bytes: usize,
    /// The batches after those held, each after its length. Readers share the file's cursor.
    file: Option<Mutex<File>>,
    file_bytes: u64,
    count: u64,
}

impl Run {
    /// The number of terms.
    pub fn count(&self) -> u64 {
        self.count
    }

    pub(crate) fn held_bytes(&self) -> usize {
        self.held_bytes
    }

    /// The terms, a batch at a time. No batch is empty, and where one ends depends on the terms
    /// alone, not on the memory that the run was given.
    pub fn batches(&self) -> impl Iterator<Item = io::Result<Records>> {
        let mut position = 0;
        let spilled = std::iter::from_fn(move || {
            let file = self.file.as_ref().filter(|_| position < self.file_bytes)?;
            let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
            let packed = read_batch(&mut file, position, self.file_bytes);
            position = match &packed {
                Ok(packed) => position + (size_of::<u64>() + packed.len()) as u64,
                Err(_) => self.file_bytes,
            };
            Some(packed.and_then(|packed| unpack(&packed)))
        });
        self.held.iter().map(|packed| unpack(packed)).chain(spilled)
    }
}

fn damaged() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "it does not hold what was written to it")
}

fn unpack(packed: &[u8]) -> io::Result<Records> {
    Records::unpack(packed).filter(|records| !records.is_empty()).ok_or_else(damaged)
}

fn read_batch(file: &mut File, position: u64, end: u64) -> io::Result<Vec<u8>> {
    let mut length = [0; size_of::<u64>()];
    file.seek(SeekFrom::Start(position))?;
    file.read_exact(&mut length)?;
    let length = Some(u64::from_le_bytes(length)).filter(|length| *length <= end - position);
    let mut packed = vec![0; length.ok_or_else(damaged)? as usize];
    file.read_exact(&mut packed)?;
    Ok(packed)
}

/// Writes a [`Run`].
pub struct RunWriter {
    scratch: Scratch,
    memory: usize,
    batch: Records,
    packed: Vec<u8>,
    run: Run,
}

impl RunWriter {
    /// A run that goes on in a temporary file once it takes more than `memory` bytes.
    pub fn new(memory: usize, scratch: &Scratch) -> Self {
        let (batch, packed, run) = Default::default();
        Self { scratch: scratch.clone(), memory, batch, packed, run }
    }

    /// Adds a term.
    pub fn push(&mut self, key: &[u8], coefficient: Rational) -> io::Result<()> {
        self.batch.push(key, coefficient);
        if self.batch.bytes() >= BATCH_BYTES { self.end_batch() } else { Ok(()) }
    }

    /// The run.
    pub fn finish(mut self) -> io::Result<Run> {
        if !self.batch.is_empty() {
            self.end_batch()?;
        }
        Ok(self.run)
    }

    fn end_batch(&mut self) -> io::Result<()> {
        if (self.scratch.is_cancelled)() {
            return Err(io::Error::other("the work was cancelled"));
        }
        let (run, packed) = (&mut self.run, &mut self.packed);
        packed.clear();
        packed.resize(size_of::<u64>(), 0);
        self.batch.pack(packed);
        run.count += self.batch.len() as u64;
        self.batch.clear();
        let (length, batch) = packed.split_at_mut(size_of::<u64>());
        let file = match &mut run.file {
            Some(file) => file,
            None if batch.len() <= self.memory - run.held_bytes => {
                run.held_bytes += batch.len();
                run.held.push((*batch).into());
                return Ok(());
            }
            none => none.insert(Mutex::new(tempfile::tempfile_in(&self.scratch.folder)?)),
        };
        length.copy_from_slice(&(batch.len() as u64).to_le_bytes());
        run.file_bytes += packed.len() as u64;
        file.get_mut().unwrap_or_else(PoisonError::into_inner).write_all(packed)
    }
}
