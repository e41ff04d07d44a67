//! Tells the encoding of a text from its first bytes.

use std::io;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// So much of the start is looked at.
const SAMPLE_BYTES: usize = 1024;

/// Whether to decide on `start`. A line is enough, as its writer may be waiting for the answer.
pub fn can_tell(start: &[u8]) -> bool {
    start.len() >= SAMPLE_BYTES
        || start.len() >= 2 && memchr::memchr2(b'\n', b'\r', start).is_some()
}

/// UTF-8 or either UTF-16, and the length of its byte-order mark.
pub fn of(start: &[u8]) -> io::Result<(&'static Encoding, usize)> {
    if let [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] = start {
        return Err(io::Error::new(io::ErrorKind::InvalidData, "it is UTF-32; save it as UTF-8"));
    }
    Ok(Encoding::for_bom(start).unwrap_or((unmarked(&start[..start.len().min(SAMPLE_BYTES)]), 0)))
}

/// UTF-16 shows by the zero byte beside each ASCII character, which other text does not have.
fn unmarked(sample: &[u8]) -> &'static Encoding {
    let (units, _) = sample.as_chunks::<2>();
    let count_ascii = |read: fn([u8; 2]) -> u16| {
        units.iter().filter(|&&unit| (1..0x80).contains(&read(unit))).count()
    };
    let (little, big) = (count_ascii(u16::from_le_bytes), count_ascii(u16::from_be_bytes));
    // A comment in another script has little ASCII, but neither is it UTF-8 with a stray zero.
    let is_utf8 = !str::from_utf8(sample).is_err_and(|error| error.error_len().is_some());
    let least = if is_utf8 { units.len() / 3 + 1 } else { 2 };
    match little.max(big) {
        most if most < least => UTF_8,
        most if most == little => UTF_16LE,
        _ => UTF_16BE,
    }
}
