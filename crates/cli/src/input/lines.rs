//! Cuts decoded text into lines, at LF, CRLF or CR.

use std::io::{self, BufRead, Read};
use std::mem;

use simplify::{ErrorKind, Options};
use simplify_protocol::Problem;

use super::decoder::Decoder;

/// The library holds an expression to the limit. This is for what stands around it on its line.
const ROOM_BYTES: usize = 64 << 10;
/// So much of a line that is too long is kept, to show it.
const KEPT_BYTES: usize = 100;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// One line of input, and where it came from.
#[derive(Clone, Copy)]
pub struct Line<'l> {
    pub source: &'l str,
    /// Counts from 1.
    pub number: usize,
    /// Without the line ending.
    pub text: &'l str,
}

/// A line that has been read.
#[derive(Debug, Default)]
pub struct SavedLine {
    /// Counts from 1.
    pub number: usize,
    /// Of its first byte, in the decoded text.
    pub offset: u64,
    /// Without the line ending. Only the start, if the line is too long.
    pub text: String,
    /// The limit, if the line exceeds it.
    exceeded: Option<usize>,
    /// Whether this is the first line that looks as if the guess of its code page may be wrong.
    pub has_doubtful_encoding: bool,
}

impl SavedLine {
    /// A line that comes from no file.
    pub fn typed(number: usize, text: &str) -> Self {
        Self { number, text: text.into(), ..Self::default() }
    }

    pub fn within<'l>(&'l self, source: &'l str) -> Line<'l> {
        Line { source, number: self.number, text: &self.text }
    }

    /// The whole text, unless it was too long to keep.
    pub fn whole(&self) -> Result<&str, Problem> {
        let Some(limit) = self.exceeded else { return Ok(&self.text) };
        let message =
            format!("the limit `line-bytes` is passed: more than {limit} bytes in a line");
        let help = Some("`--limit line-bytes=N` raises it".into());
        Err(Problem { help, ..Problem::new(ErrorKind::Limit, message) })
    }
}

pub struct Lines<R> {
    decoder: Decoder<R>,
    count: usize,
    /// The line so far, and its whole length.
    start: Vec<u8>,
    length: usize,
    /// Whether an LF would be the end of a CRLF. To look ahead for it could mean to wait.
    is_after_return: bool,
    has_doubted: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        Self {
            decoder: Decoder::new(source),
            count: 0,
            start: Vec::new(),
            length: 0,
            is_after_return: false,
            has_doubted: false,
        }
    }

    pub fn decoder(&mut self) -> &mut Decoder<R> {
        &mut self.decoder
    }

    /// The next line, under the limit of `options`. After `WouldBlock` it goes on where it was.
    pub fn next(&mut self, options: &Options) -> io::Result<Option<SavedLine>> {
        let limit = options.limits.line_bytes;
        let most = limit.saturating_add(ROOM_BYTES);
        loop {
            let buffer = self.decoder.fill_buf()?;
            if buffer.is_empty() {
                return Ok((self.length > 0).then(|| self.finish(limit)));
            }
            if mem::take(&mut self.is_after_return) && buffer[0] == b'\n' {
                self.decoder.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let piece = &buffer[..end.unwrap_or(buffer.len())];
            self.length = self.length.saturating_add(piece.len());
            if self.length <= most {
                self.start.extend_from_slice(piece);
            } else if self.start.len() > KEPT_BYTES {
                self.start = self.start[..KEPT_BYTES].to_vec();
            }
            self.is_after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = piece.len();
            self.decoder.consume(used);
            if end.is_some() {
                let line = self.finish(limit);
                self.decoder.consume(1);
                return Ok(Some(line));
            }
        }
    }

    fn finish(&mut self, limit: usize) -> SavedLine {
        let (bytes, length) = (mem::take(&mut self.start), mem::take(&mut self.length));
        let exceeded = (bytes.len() < length).then_some(limit);
        // Only a cut can have split a character.
        let mut text = String::from_utf8(bytes).unwrap_or_else(|error| {
            String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]).into()
        });
        let mut offset = self.decoder.offset() - length as u64;
        // Files that were joined have a mark at the start of each.
        if text.starts_with(BYTE_ORDER_MARK) {
            offset += text.remove(0).len_utf8() as u64;
        }
        if exceeded.is_some() {
            text.push_str("...");
        }
        let has_doubtful_encoding =
            !self.has_doubted && self.decoder.has_guessed() && has_unlikely_character(&text);
        self.has_doubted |= has_doubtful_encoding;
        self.count += 1;
        SavedLine { number: self.count, offset, text, exceeded, has_doubtful_encoding }
    }
}

/// Other code pages give letters and rare signs, where Windows-1252 gives those of mathematics.
fn has_unlikely_character(line: &str) -> bool {
    const LIKELY: &str = "°¹²³¼½¾×·÷±¬µ–—•\u{a0}\u{ad}";
    line.chars().take_while(|&c| c != '#').any(|c| !c.is_ascii() && !LIKELY.contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(source: impl Read, options: &Options) -> Vec<SavedLine> {
        let mut lines = Lines::new(source);
        std::iter::from_fn(|| lines.next(options).unwrap()).collect()
    }

    #[test]
    fn each_kind_of_line_end_counts_once() {
        let lines =
            all("a\r".as_bytes().chain("\nb\r\r\u{feff}c\n\nd".as_bytes()), &Options::default());
        let found: Vec<_> = lines.iter().map(|line| (line.offset, line.text.as_str())).collect();
        assert_eq!(found, [(0, "a"), (3, "b"), (5, ""), (9, "c"), (11, ""), (12, "d")]);
    }

    #[test]
    fn a_long_line_is_not_kept() {
        let mut options = Options::default();
        options.limits.line_bytes = 10;
        let lines = all(io::repeat(b'1').take(1 << 20).chain("\n2".as_bytes()), &options);
        assert!(lines[0].whole().is_err() && lines[0].text.capacity() < 1000);
        assert_eq!((lines[1].number, lines[1].whole().unwrap()), (2, "2"));
    }
}
