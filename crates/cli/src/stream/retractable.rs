//! Standard output that can be taken back.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};

/// A regular file from which what was written can be taken back. On a full disk a sum may end after
/// any term, and would then pass for whole.
pub struct Retractable {
    file: File,
    start: u64,
    written: u64,
}

impl Retractable {
    pub fn standard_output() -> Option<Self> {
        #[cfg(unix)]
        let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
        #[cfg(windows)]
        let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
        let file = File::from(handle.ok()?);
        let start = file.metadata().ok().filter(|metadata| metadata.is_file())?.len();
        Some(Self { file, start, written: 0 })
    }

    pub fn retract(&mut self) -> io::Result<()> {
        // What anyone else has written to it stays.
        if self.file.metadata()?.len() == self.start + self.written {
            self.file.set_len(self.start)?;
            self.file.seek(SeekFrom::Start(self.start))?;
        }
        Ok(())
    }
}

impl Write for Retractable {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).inspect(|count| self.written += *count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
