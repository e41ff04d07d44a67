//! The prompt and the progress bar, on a pseudo-terminal.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

/// Only so that a failure ends.
const PATIENCE: Duration = Duration::from_secs(120);
/// The editor turns on bracketed paste when it is ready for keys.
const READY: &str = "\x1b[?2004h";

struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
}

impl Terminal {
    fn start(arguments: &[&str], state: &Path) -> std::io::Result<Self> {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let keyboard = File::from(openpt(flags)?);
        unlockpt(&keyboard)?;
        let device = ioctl_tiocgptpeer(&keyboard, flags)?;
        let child = Command::new("setsid")
            .args(["--ctty", env!("CARGO_BIN_EXE_simplify-pipeline")])
            .args(arguments)
            .env("TERM", "xterm")
            .env("XDG_STATE_HOME", state)
            .env_remove("RUST_LOG")
            .stdin(device.try_clone()?)
            .stdout(device.try_clone()?)
            .stderr(device)
            .spawn()?;
        let ((sender, screen), mut output) = (mpsc::channel(), keyboard.try_clone()?);
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = output.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        Ok(Self { child, keyboard, screen, unread: String::new() })
    }

    /// Reads up to the end of `text`, unless the output pauses for so long.
    fn shows(&mut self, text: &str, patience: Duration) -> bool {
        loop {
            if let Some((_, rest)) = self.unread.split_once(text) {
                self.unread = rest.into();
                return true;
            }
            let Ok(more) = self.screen.recv_timeout(patience) else { return false };
            self.unread += &String::from_utf8_lossy(&more);
        }
    }

    fn expect(&mut self, text: &str) {
        assert!(self.shows(text, PATIENCE), "no {text:?} in {:?}", self.unread);
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).expect("the terminal is open");
    }

    fn enter(&mut self, keys: &str, shown: &str) {
        self.expect(READY);
        self.press(&format!("{keys}\r"));
        self.expect(shown);
    }

    fn leave(mut self) {
        self.expect(READY);
        self.press("\x04");
        assert!(self.child.wait().is_ok_and(|status| status.success()));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn a_session_keeps_its_statements_and_the_next_has_its_history() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(&[], state.path()).unwrap();
    terminal.enter("help", "Ctrl-D");
    terminal.enter("@ang\t deg\t", "\n");
    terminal.enter("double(x) := 2x", "\n");
    terminal.enter("doub\t(sin(30)) + 6", "\n7\r\n");
    terminal.enter("1 +", "syntax error");
    terminal.enter("6*ans", "\n42\r\n");
    terminal.enter("11*11", "\n121\r\n");
    terminal.leave();

    let mut terminal = Terminal::start(&[], state.path()).unwrap();
    terminal.enter("\x1b[A + 1", "\n122\r\n");
    terminal.leave();
}

#[test]
fn an_interrupt_stops_the_expression_and_not_the_program() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(&["--limit", "work=1000000000"], state.path()).unwrap();
    terminal.enter("20 + 1", "\n21\r\n");
    terminal.enter("sum(sum(rem(j*k, 7), j, 1, 9999), k, 1, 9999)", "\n");
    // The key is a signal only once the editor has let go of the terminal.
    let has_stopped = (0..100).any(|_| {
        terminal.press("\x03");
        terminal.shows("interrupted", Duration::from_secs(1))
    });
    assert!(has_stopped, "{:?}", terminal.unread);
    terminal.enter("2*ans", "\n42\r\n");
    terminal.leave();
}

#[test]
fn a_long_run_shows_its_progress() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lines.simp");
    fs::write(&file, "x\ny\n").unwrap();
    let slow = r#"read line; echo '{"protocol": 1, "name": "slow"}'
        for n in 1 2; do read line; sleep 1.1; echo "{\"id\": $n, \"unchanged\": true}"; done"#;
    let plugin = shlex::try_join(["sh", "-c", slow]).unwrap();
    let arguments = ["--plugin", &plugin, file.to_str().unwrap()];
    let mut terminal = Terminal::start(&arguments, folder.path()).unwrap();
    for text in ["x\r\n", "50%  1 answered", "y\r\n"] {
        terminal.expect(text);
    }
}
