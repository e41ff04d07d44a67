//! Reads a sum of any length, and cuts it into batches of terms.

use std::io::Read;
use std::ops::Range;

use simplify_syntax::Source;

use super::StreamError;
use super::scan::{LOOKAHEAD, Mark, Scanner, first_character};
use crate::{Error, ErrorKind, Label, Options};

const READ_BYTES: usize = 32 << 10;
/// A batch ends with the term that makes its text so long.
const BATCH_BYTES: usize = 8 << 10;
/// What an error shows of a term whose end was not found.
const MOST_SHOWN_BYTES: usize = 200;

/// One term of the input, without the sign that joins it to the sum.
#[derive(Clone, Copy)]
pub(super) struct Term<'t> {
    pub text: &'t str,
    pub is_subtracted: bool,
    /// The bytes of the input before it.
    pub offset: u64,
}

impl Term<'_> {
    pub fn failure(self, error: Error) -> StreamError {
        StreamError::Term { offset: self.offset, text: self.text.into(), error }
    }
}

/// A stretch of the input, with blanks in place of its comments.
#[derive(Default)]
pub(super) struct Batch {
    text: Vec<u8>,
    offset: u64,
    /// Where each term is, and whether it is subtracted.
    cuts: Vec<(Range<usize>, bool)>,
}

impl Batch {
    pub fn terms(&self) -> impl Iterator<Item = Result<Term<'_>, StreamError>> {
        self.cuts.iter().map(|(range, is_subtracted)| {
            let (bytes, offset) = self.trimmed(range.clone());
            let term = |text| Term { text, is_subtracted: *is_subtracted, offset };
            str::from_utf8(bytes).map(term).map_err(|_| StreamError::Term {
                offset,
                text: String::from_utf8_lossy(bytes).into(),
                error: Error::new(ErrorKind::Syntax, "the text is not UTF-8"),
            })
        })
    }

    fn trimmed(&self, range: Range<usize>) -> (&[u8], u64) {
        let bytes = self.text[range.clone()].trim_ascii_start();
        (bytes.trim_ascii_end(), self.offset + (range.end - bytes.len()) as u64)
    }
}

/// The batches of an input. An error comes after the terms before it, and is the last item.
pub(super) struct Splitter<R> {
    input: R,
    scanner: Scanner,
    most_term_bytes: usize,
    /// The next batch, with whatever has been read beyond it.
    batch: Batch,
    scanned: usize,
    term_start: usize,
    is_subtracted: bool,
    is_in_comment: bool,
    has_read_all: bool,
    /// How the input has ended, once it has.
    ending: Option<Result<(), StreamError>>,
}

impl<R: Read> Splitter<R> {
    pub fn new(input: R, options: &Options) -> Result<Self, StreamError> {
        if !matches!(options.source, Source::Plain | Source::Python) {
            // Where `\sum_k a + b` or `\sin x + y` ends takes the whole grammar to tell.
            let message = "only a sum in the plain or the Python notation can be streamed";
            return Err(StreamError::Map(Error::new(ErrorKind::Syntax, message)));
        }
        Ok(Self {
            input,
            scanner: Scanner::new(options.source == Source::Python),
            most_term_bytes: options.limits.line_bytes,
            batch: Batch::default(),
            scanned: 0,
            term_start: 0,
            is_subtracted: false,
            is_in_comment: false,
            has_read_all: false,
            ending: None,
        })
    }

    /// Scans until the batch is full, and tells whether the input goes on.
    fn fill(&mut self) -> Result<bool, StreamError> {
        while self.term_start < BATCH_BYTES {
            let left = self.batch.text.len() - self.scanned;
            match left {
                0 if self.has_read_all => {
                    self.batch.cuts.push((self.term_start..self.scanned, self.is_subtracted));
                    return Ok(false);
                }
                ..=LOOKAHEAD if !self.has_read_all => self.read_more()?,
                _ => self.scan_character()?,
            }
        }
        Ok(true)
    }

    fn scan_character(&mut self) -> Result<(), StreamError> {
        let (text, start) = (&mut self.batch.text, self.scanned);
        if self.is_in_comment || text[start] == b'#' {
            self.is_in_comment = !matches!(text[start], b'\n' | b'\r');
            if self.is_in_comment {
                text[start] = b' ';
            }
        }
        let (c, length) = first_character(&text[start..]);
        self.scanned += length;
        match self.scanner.step(c, &text[self.scanned..]) {
            Mark::None => {}
            sign @ (Mark::Plus | Mark::Minus) => {
                self.batch.cuts.push((self.term_start..start, self.is_subtracted));
                (self.term_start, self.is_subtracted) = (self.scanned, sign == Mark::Minus);
            }
            Mark::JoinedLine => {
                let help = "join the lines with `+` or `-`, or with `*` for a product";
                return Err(self.refusal(start, "a line break does not separate terms", help));
            }
            Mark::Conditional => {
                let help = "put the conditional term in brackets";
                return Err(self.refusal(start, "this `if` covers the whole sum before it", help));
            }
        }
        Ok(())
    }

    fn read_more(&mut self) -> Result<(), StreamError> {
        if self.scanned - self.term_start > self.most_term_bytes {
            return Err(self.too_long());
        }
        let mut next = self.input.by_ref().take(READ_BYTES as u64);
        let count = next.read_to_end(&mut self.batch.text).map_err(StreamError::Read)?;
        self.has_read_all = count < READ_BYTES;
        Ok(())
    }

    /// An error at the character from `start`, which was the last to be scanned.
    fn refusal(&self, start: usize, message: &str, help: &str) -> StreamError {
        let (bytes, offset) = self.batch.trimmed(self.term_start..self.scanned);
        let text = String::from_utf8_lossy(bytes).into_owned();
        let span = text.len().saturating_sub(self.scanned - start)..text.len();
        let (labels, help) = (vec![Label { span, text: "here".into() }], Some(help.into()));
        let error = Error { labels, help, ..Error::new(ErrorKind::Syntax, message) };
        StreamError::Term { offset, text, error }
    }

    fn too_long(&self) -> StreamError {
        let (bytes, offset) = self.batch.trimmed(self.term_start..self.scanned);
        let text = String::from_utf8_lossy(&bytes[..bytes.len().min(MOST_SHOWN_BYTES)]).into();
        let most = self.most_term_bytes;
        let message = format!("the limit `line-bytes` is passed: more than {most} bytes in a term");
        let help = match self.scanner.is_enclosed() {
            true => "a bracket or a bar is still open, and the signs inside it do not end the term",
            false => "`--limit line-bytes=N` raises it",
        };
        let error = Error { help: Some(help.into()), ..Error::new(ErrorKind::Limit, message) };
        StreamError::Term { offset, text, error }
    }
}

impl<R: Read> Iterator for Splitter<R> {
    type Item = Result<Batch, StreamError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(ending) = &mut self.ending {
            return std::mem::replace(ending, Ok(())).err().map(Err);
        }
        let end = match self.fill() {
            Ok(true) => self.term_start,
            ending => {
                self.ending = Some(ending.map(drop));
                self.scanned
            }
        };
        let text = self.batch.text.split_off(end);
        let next = Batch { text, offset: self.batch.offset + end as u64, cuts: Vec::new() };
        (self.scanned, self.term_start) = (self.scanned - end, 0);
        Some(Ok(std::mem::replace(&mut self.batch, next)))
    }
}
