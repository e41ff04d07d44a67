//! Tells the encoding of a text from its first bytes.

use std::io;

/// So much of the start is looked at.
const SAMPLE_BYTES: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, in which a byte that is not UTF-8 is Windows-1252.
    Bytes,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    /// Whether to decide on `start`. A line is enough, as its writer may be waiting for the answer.
    pub fn can_tell(start: &[u8]) -> bool {
        start.len() >= SAMPLE_BYTES
            || start.len() >= 2 && memchr::memchr2(b'\n', b'\r', start).is_some()
    }

    /// The encoding, and the length of its byte-order mark.
    pub fn of(start: &[u8]) -> io::Result<(Self, usize)> {
        match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                Err(io::Error::new(io::ErrorKind::InvalidData, "it is UTF-32; save it as UTF-8"))
            }
            [0xef, 0xbb, 0xbf, ..] => Ok((Self::Bytes, 3)),
            [0xff, 0xfe, ..] => Ok((Self::Utf16Little, 2)),
            [0xfe, 0xff, ..] => Ok((Self::Utf16Big, 2)),
            _ => Ok((Self::unmarked(&start[..start.len().min(SAMPLE_BYTES)]), 0)),
        }
    }

    /// UTF-16 shows by the zero byte beside each ASCII character, which other text does not have.
    fn unmarked(sample: &[u8]) -> Self {
        if !sample.contains(&0) {
            return Self::Bytes;
        }
        let (units, _) = sample.as_chunks::<2>();
        let count_ascii = |read: fn([u8; 2]) -> u16| {
            units.iter().filter(|&&unit| (1..0x80).contains(&read(unit))).count()
        };
        let (little, big) = (count_ascii(u16::from_le_bytes), count_ascii(u16::from_be_bytes));
        // A comment in another script has little ASCII, but neither is it UTF-8 with a stray zero.
        let is_utf8 = !str::from_utf8(sample).is_err_and(|error| error.error_len().is_some());
        let least = if is_utf8 { units.len() / 3 + 1 } else { 2 };
        match little.max(big) {
            most if most < least => Self::Bytes,
            most if most == little => Self::Utf16Little,
            _ => Self::Utf16Big,
        }
    }
}
