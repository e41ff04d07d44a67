//! Output that does not read as a whole sum, wherever it stops.

use std::io::{self, Write};

/// A pipe takes so many bytes all at once or not at all.
const ATOMIC_BYTES: usize = 4096;

/// Ends each write but the last on an operator, so that not even a killed process leaves a shorter
/// sum behind.
pub struct OpenEnded<W> {
    output: W,
    held: Vec<u8>,
}

impl<W: Write> OpenEnded<W> {
    pub fn new(output: W) -> Self {
        Self { output, held: Vec::new() }
    }
}

impl<W: Write> Write for OpenEnded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.held.extend_from_slice(bytes);
        let mut done = 0;
        while let Some(window) = self.held.get(done..done + ATOMIC_BYTES) {
            // Only a number of thousands of digits has no operator in reach.
            let operator = window.iter().rposition(|byte| b"+-*/^(=<>".contains(byte));
            let length = operator.map_or(ATOMIC_BYTES, |place| place + 1);
            if let Err(error) = self.output.write_all(&window[..length]) {
                self.held.clear();
                return Err(error);
            }
            done += length;
        }
        self.held.drain(..done);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.write_all(&std::mem::take(&mut self.held))?;
        self.output.flush()
    }
}
