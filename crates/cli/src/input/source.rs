//! A file or standard input, which can be told not to wait.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Stdin};
use std::path::Path;

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

pub struct Source {
    stream: Stream,
    /// A regular file never keeps its reader waiting.
    is_regular: bool,
    /// If not, a read that would wait fails with `WouldBlock`.
    pub may_wait: bool,
}

enum Stream {
    Standard(Stdin),
    File(File),
}

fn is_standard(path: &Path) -> bool {
    path.as_os_str() == STANDARD_INPUT
}

fn metadata(path: &Path) -> io::Result<Metadata> {
    if !is_standard(path) {
        return fs::metadata(path);
    }
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?;
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned()?;
    File::from(handle).metadata()
}

impl Source {
    pub fn open(path: &Path, may_wait: bool) -> io::Result<Self> {
        let is_regular = Self::length(path).is_some();
        let stream = match is_standard(path) {
            true => Stream::Standard(io::stdin()),
            // Even opening a named pipe waits, for its writer.
            false if !is_regular && !may_wait => return Err(io::ErrorKind::WouldBlock.into()),
            false => Stream::File(File::open(path)?),
        };
        Ok(Self { stream, is_regular, may_wait })
    }

    /// What diagnostics call it.
    pub fn name(path: &Path) -> String {
        if is_standard(path) { "<stdin>".into() } else { path.to_string_lossy().into() }
    }

    /// Its bytes, if it is a regular file.
    pub fn length(path: &Path) -> Option<u64> {
        metadata(path).ok().filter(Metadata::is_file).map(|metadata| metadata.len())
    }

    #[cfg(unix)]
    fn is_ready(&self) -> bool {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        let mut polled = [match &self.stream {
            Stream::Standard(stdin) => PollFd::new(stdin, PollFlags::IN),
            Stream::File(file) => PollFd::new(file, PollFlags::IN),
        }];
        poll(&mut polled, Some(&Timespec::default())).is_ok_and(|ready| ready > 0)
            && !polled[0].revents().contains(PollFlags::NVAL)
    }

    #[cfg(not(unix))]
    fn is_ready(&self) -> bool {
        false
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.may_wait && !self.is_regular && !self.is_ready() {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        match &mut self.stream {
            Stream::Standard(stdin) => stdin.read(buffer),
            Stream::File(file) => file.read(buffer),
        }
    }
}
