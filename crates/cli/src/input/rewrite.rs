//! Changes parts of a saved text, and keeps every other byte.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16LE, WINDOWS_1252};
use tempfile::NamedTempFile;

use super::decoder::Decoder;
use super::encoding;
use crate::termination;

pub struct Edit {
    /// Of `old`, in the decoded text.
    pub offset: u64,
    pub old: String,
    pub new: String,
}

/// Makes the edits, which are in order, in the encoding that the file has.
pub fn rewrite(path: &Path, edits: &[Edit]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or not a regular file"));
    }
    let bytes = edited(&fs::read(&path)?, edits)?;
    termination::undisturbed(|| replace(&path, &metadata, &bytes))
}

/// A finished copy is renamed over the file, so that a full disk cannot leave half of it.
fn replace(path: &Path, metadata: &fs::Metadata, bytes: &[u8]) -> io::Result<()> {
    let mut copy = NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    copy.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Not everyone may give a file away, and the edit is still of use to those who may not.
        let _ = fchown(copy.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    copy.as_file().set_permissions(metadata.permissions())?;
    copy.as_file().sync_all()?;
    copy.persist(path)?;
    Ok(())
}

fn edited(saved: &[u8], edits: &[Edit]) -> io::Result<Vec<u8>> {
    let (encoding, mark) = encoding::of(saved)?;
    let text = io::read_to_string(Decoder::new(saved))?;
    let is_windows = !text.is_ascii() && text.chars().count() == saved.len();
    let (mut bytes, mut rest, mut done) = (saved[..mark].to_vec(), &saved[mark..], 0);
    for Edit { offset, old, new } in edits {
        let start = *offset as usize;
        if !text.get(start..).is_some_and(|text| text.starts_with(old)) {
            return Err(io::Error::other("it has changed since it was read"));
        }
        bytes.extend_from_slice(take(&mut rest, &text[done..start], encoding));
        take(&mut rest, old, encoding);
        done = start + old.len();
        let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        match encoding == UTF_8 {
            true if is_windows => bytes.extend(in_windows_1252(new)?),
            true => bytes.extend(new.bytes()),
            false => bytes.extend(new.encode_utf16().flat_map(order)),
        }
    }
    bytes.extend_from_slice(rest);
    Ok(bytes)
}

/// Takes off the start of `saved` that was decoded as `text`.
fn take<'s>(saved: &mut &'s [u8], text: &str, encoding: &'static Encoding) -> &'s [u8] {
    let length = match encoding == UTF_8 {
        false => 2 * text.encode_utf16().count(),
        true => text.chars().fold(0, |at, c| {
            let is_utf8 = saved[at..].starts_with(c.encode_utf8(&mut [0; 4]).as_bytes());
            at + if is_utf8 { c.len_utf8() } else { 1 }
        }),
    };
    saved.split_off(..length.min(saved.len())).unwrap_or_default()
}

fn in_windows_1252(text: &str) -> io::Result<Vec<u8>> {
    match WINDOWS_1252.encode(text) {
        (bytes, _, false) => Ok(bytes.into()),
        _ => Err(io::Error::other(format!("Windows-1252 cannot hold `{text}`; save it as UTF-8"))),
    }
}
