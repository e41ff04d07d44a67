//! A child process that answers each line with a line, and can neither hang nor outlive us.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::termination::{self, Duty};

const MOST_LINE_BYTES: u64 = 16 << 20;
/// So much of the end of its standard error is kept.
const MOST_STDERR_BYTES: usize = 2000;
/// How long the last words of a child that has ended are waited for.
const GRACE: Duration = Duration::from_millis(200);

pub struct Child {
    process: process::Child,
    requests: Sender<String>,
    replies: Receiver<Vec<u8>>,
    stderr_tail: Arc<Mutex<Vec<u8>>>,
    stderr_reader: JoinHandle<()>,
    /// It has a group of its own, so a signal to ours does not reach it.
    _duty: Duty,
}

impl Child {
    /// Starts a program, without a shell. Each pipe has a thread, so that none can block us.
    pub fn start(program: &str, arguments: &[String]) -> Result<Self, String> {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut process = command.spawn().map_err(|error| format!("cannot be started: {error}"))?;
        let id = process.id();
        let _duty = termination::before_ending(move || kill_group(id));
        let (Some(mut input), Some(output), Some(mut errors)) =
            (process.stdin.take(), process.stdout.take(), process.stderr.take())
        else {
            return Err("has no pipes".into());
        };
        let (requests, pending) = mpsc::channel::<String>();
        thread::spawn(move || pending.iter().try_for_each(|line| input.write_all(line.as_bytes())));
        let (answered, replies) = mpsc::sync_channel(1);
        thread::spawn(move || {
            let mut output = BufReader::new(output);
            loop {
                let mut line = Vec::new();
                let length = output.by_ref().take(MOST_LINE_BYTES).read_until(b'\n', &mut line);
                if length.unwrap_or(0) == 0 || answered.send(line).is_err() {
                    return;
                }
            }
        });
        let stderr_tail = Arc::new(Mutex::new(Vec::new()));
        let tail = Arc::clone(&stderr_tail);
        let stderr_reader = thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = errors.read(&mut buffer) {
                let mut tail = tail.lock().unwrap_or_else(PoisonError::into_inner);
                tail.extend_from_slice(&buffer[..length]);
                let excess = tail.len().saturating_sub(MOST_STDERR_BYTES);
                tail.drain(..excess);
            }
        });
        Ok(Self { process, requests, replies, stderr_tail, stderr_reader, _duty })
    }

    /// The line that answers this one, or what the child did instead.
    pub fn ask(&self, line: String, timeout: Duration) -> Result<Vec<u8>, String> {
        // If the writer has ended, so has the child, and no reply comes.
        let _ = self.requests.send(line + "\n");
        match self.replies.recv_timeout(timeout) {
            Ok(reply) if reply.len() as u64 >= MOST_LINE_BYTES => {
                Err(format!("sent a line of over {} MiB", MOST_LINE_BYTES >> 20))
            }
            Ok(reply) => Ok(reply),
            Err(RecvTimeoutError::Timeout) => {
                Err(format!("gave no answer within {} s", timeout.as_secs_f64()))
            }
            Err(RecvTimeoutError::Disconnected) => Err("ended without an answer".into()),
        }
    }

    /// Ends the child, and gives the end of its standard error.
    pub fn finish(mut self) -> String {
        let start = Instant::now();
        while !self.stderr_reader.is_finished() && start.elapsed() < GRACE {
            thread::sleep(GRACE / 40);
        }
        self.kill();
        let tail = self.stderr_tail.lock().unwrap_or_else(PoisonError::into_inner);
        String::from_utf8_lossy(&tail).trim().into()
    }

    /// Ends the child and whatever it has started.
    fn kill(&mut self) {
        kill_group(self.process.id());
        let _ = self.process.kill();
    }
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    if let Some(group) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
        let _ = kill_process_group(group, Signal::KILL);
    }
}

/// The child shares our console, and gets Ctrl-C itself.
#[cfg(not(unix))]
fn kill_group(_: u32) {}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
        let _ = self.process.wait();
    }
}
