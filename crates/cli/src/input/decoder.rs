//! A reader that yields UTF-8, whatever the encoding of its source.

use std::io::{self, BufRead, Read};

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::encoding;

/// Larger than the buffer of standard input, which so holds nothing back.
const BUFFER_BYTES: usize = 32 << 10;
/// `×` in Windows-1252, and the first byte of a Hebrew letter in UTF-8.
const TIMES: u8 = 0xd7;

/// Decodes UTF-8, Windows-1252 and UTF-16 in constant memory, and drops the byte-order mark.
///
/// It never reads past a line end before it yields that line, and can go on after `WouldBlock`.
/// What [`BufRead::fill_buf`] gives never ends inside a character.
pub struct Decoder<R> {
    source: R,
    has_ended: bool,
    /// Its first `filled` bytes are read and not yet decoded.
    raw: Box<[u8]>,
    filled: usize,
    /// `None` until enough is read to tell.
    scheme: Option<Scheme>,
    text: Vec<u8>,
    consumed: usize,
    /// The bytes yielded before `text`.
    passed: u64,
}

enum Scheme {
    /// UTF-8, in which a byte that is not UTF-8 is Windows-1252.
    Bytes(ByteDecoder),
    Utf16(encoding_rs::Decoder),
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            has_ended: false,
            raw: vec![0; BUFFER_BYTES].into(),
            filled: 0,
            scheme: None,
            text: Vec::new(),
            consumed: 0,
            passed: 0,
        }
    }

    pub fn source_mut(&mut self) -> &mut R {
        &mut self.source
    }

    /// How many bytes of UTF-8 have been consumed.
    pub fn offset(&self) -> u64 {
        self.passed + self.consumed as u64
    }

    /// Roughly how many bytes of the source those were.
    pub fn source_offset(&self) -> u64 {
        self.offset() * if matches!(self.scheme, Some(Scheme::Utf16(_))) { 2 } else { 1 }
    }

    /// Whether any of what has been consumed was taken for Windows-1252.
    pub fn has_guessed(&self) -> bool {
        let Some(Scheme::Bytes(bytes)) = &self.scheme else { return false };
        bytes.first_guess.is_some_and(|guess| guess < self.offset())
    }

    /// Replaces `text`, which is used up, with what is whole in `raw`.
    fn decode(&mut self) -> io::Result<()> {
        let mut raw = &self.raw[..self.filled];
        let scheme = match &mut self.scheme {
            Some(scheme) => scheme,
            None if !self.has_ended && !encoding::can_tell(raw) => return Ok(()),
            unknown => {
                let (encoding, mark) = encoding::of(raw)?;
                raw = &raw[mark..];
                unknown.insert(match encoding == UTF_8 {
                    true => Scheme::Bytes(ByteDecoder::default()),
                    false => Scheme::Utf16(encoding.new_decoder_without_bom_handling()),
                })
            }
        };
        self.passed += self.text.len() as u64;
        self.consumed = 0;
        self.text.clear();
        let left = match scheme {
            Scheme::Bytes(bytes) => bytes.decode(raw, self.has_ended, self.passed, &mut self.text),
            Scheme::Utf16(decoder) => {
                self.text.resize(decoder.max_utf8_buffer_length(raw.len()).unwrap_or(0), 0);
                let (_, read, written, _) =
                    decoder.decode_to_utf8(raw, &mut self.text, self.has_ended);
                self.text.truncate(written);
                raw.len() - read
            }
        };
        self.raw.copy_within(self.filled - left..self.filled, 0);
        self.filled = left;
        Ok(())
    }
}

impl<R: Read> BufRead for Decoder<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.text.len() && !self.has_ended {
            match self.source.read(&mut self.raw[self.filled..]) {
                Ok(0) => self.has_ended = true,
                Ok(length) => self.filled += length,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            self.decode()?;
        }
        Ok(&self.text[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed = self.text.len().min(self.consumed + amount);
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

/// Decides character by character, since a stream cannot be read twice and a file may be a mixture.
#[derive(Default)]
struct ByteDecoder {
    /// The offset in the output of the first character that was Windows-1252.
    first_guess: Option<u64>,
    /// The last byte of the output before this piece.
    previous: u8,
}

impl ByteDecoder {
    /// Fills `text`, which starts at `offset`, and tells how many bytes await the rest of a character.
    fn decode(&mut self, mut raw: &[u8], is_last: bool, offset: u64, text: &mut Vec<u8>) -> usize {
        while !raw.is_empty() {
            let (valid, rest) = raw.split_at(encoding_rs::Encoding::utf8_valid_up_to(raw));
            let mut copied = 0;
            for at in memchr::memchr_iter(TIMES, valid) {
                text.extend_from_slice(&valid[copied..at]);
                copied = at;
                if self.is_product(text.last().copied().unwrap_or(self.previous), valid[at + 1]) {
                    self.guess(&valid[at..at + 2], offset, text);
                    copied += 2;
                }
            }
            text.extend_from_slice(&valid[copied..]);
            raw = rest;
            let is_unfinished = rest.len() < 4
                && str::from_utf8(rest).is_err_and(|error| error.error_len().is_none());
            if rest.is_empty() || is_unfinished && !is_last {
                break;
            }
            self.guess(&rest[..1], offset, text);
            raw = &rest[1..];
        }
        self.previous = text.last().copied().unwrap_or(self.previous);
        raw.len()
    }

    /// `3×½` and `3×–2` in Windows-1252 happen to be well-formed UTF-8.
    fn is_product(&self, before: u8, after: u8) -> bool {
        const EN_DASH: u8 = 0x96;
        const NO_BREAK_SPACE: u8 = 0xa0;
        match after {
            // The fractions, where UTF-8 has no character.
            0xbc..=0xbe => true,
            EN_DASH | NO_BREAK_SPACE => before.is_ascii_digit() || self.first_guess.is_some(),
            _ => false,
        }
    }

    fn guess(&mut self, bytes: &[u8], offset: u64, text: &mut Vec<u8>) {
        self.first_guess.get_or_insert(offset + text.len() as u64);
        text.extend_from_slice(WINDOWS_1252.decode_without_bom_handling(bytes).0.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives its bytes a few at a time.
    struct Trickle<'b>(&'b [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.by_ref().take(self.1 as u64).read(buffer)
        }
    }

    fn assert_decodes(bytes: &[u8], text: &str) {
        for step in [1, 2, 3, 7, usize::MAX] {
            let decoded = io::read_to_string(Decoder::new(Trickle(bytes, step))).unwrap();
            assert_eq!(decoded, text, "{step} bytes at a time");
        }
    }

    #[test]
    fn unicode_is_decoded_wherever_the_reads_end() {
        for text in
            ["x² + 𝑦\r\n√2", "# 中文的注释很长很长很长很长很长\n1\n", &"θ + 1 ".repeat(9000)]
        {
            for saved in [text.to_owned(), format!("\u{feff}{text}")] {
                assert_decodes(saved.as_bytes(), text);
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    assert_decodes(&saved.encode_utf16().flat_map(order).collect::<Vec<_>>(), text);
                }
            }
        }
    }

    #[test]
    fn other_bytes_are_windows_1252() {
        assert_decodes(b"x\xb2 \x96 30\xb0\ncaf\xe9", "x² – 30°\ncafé");
        assert_decodes(b"# \xe9\nx\xc2\xb2", "# é\nx²");
        assert_decodes(b"x\xd7\xbd", "x×½");
        assert_decodes(b"3\xd7\x962", "3×–2");
        assert_decodes("ז + נ".as_bytes(), "ז + נ");
    }

    #[test]
    fn a_stray_zero_is_not_utf16_and_half_a_unit_is_not_lost() {
        assert_decodes(b"x + 1\0\n2\n", "x + 1\0\n2\n");
        assert_decodes(b"\xff\xfe1\x002", "1\u{fffd}");
        assert_decodes(b"", "");
    }
}
