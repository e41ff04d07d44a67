//! A file or standard input, which can be told not to wait.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Stdin};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// While input comes after gaps this short, the reader stays awake through them. Falling asleep and
/// waking with cold caches would take longer than most answers do.
const BRISK_GAP: Duration = Duration::from_micros(400);

pub struct Source {
    stream: Stream,
    /// A regular file never keeps its reader waiting.
    is_regular: bool,
    /// If not, a read that would wait fails with `WouldBlock`.
    pub may_wait: bool,
    /// Whether the last wait was shorter than [`BRISK_GAP`].
    is_brisk: bool,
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
        Ok(Self { stream, is_regular, may_wait, is_brisk: false })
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
        if self.is_regular || !self.may_wait {
            return self.stream.read(buffer);
        }
        let start = Instant::now();
        while self.is_brisk && !self.is_ready() && start.elapsed() < BRISK_GAP {
            thread::yield_now();
        }
        let count = self.stream.read(buffer);
        self.is_brisk = cfg!(unix) && start.elapsed() < BRISK_GAP;
        count
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Standard(stdin) => stdin.read(buffer),
            Self::File(file) => file.read(buffer),
        }
    }
}
