//! `stream`: files and pipes, bad terms, full disks and Ctrl-C.

mod running;

use std::fs;

use running::{Run, run, run_in};

fn polynomial(count: usize) -> String {
    (1..=count).map(|k| format!(" + {k}*x^{}*y^{}", k % 211 + 1, k / 211 + 1)).collect()
}

#[test]
fn a_file_and_standard_input_give_the_same_at_any_memory() {
    let (folder, input) = (tempfile::tempdir().unwrap(), polynomial(5000));
    fs::write(folder.path().join("sum.txt"), &input).unwrap();
    let whole = format!("diff({input}, x)");
    let expected = run(&["--form", "expanded"], whole);
    let map = ["stream", "--map", "diff(term, x)"];
    assert_eq!(run(&map, &input), expected);
    let small = [&map[..], &["--memory", "2K", "--jobs", "3", "sum.txt"]].concat();
    assert_eq!(run_in(folder.path(), &small, ""), expected);
}

#[test]
fn the_input_is_decoded_and_the_flags_apply() {
    let saved: Vec<u8> =
        "\u{feff}x²\r\n+ x/x\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let printed = run(&["stream", "--map", "-term", "--to", "unicode"], saved);
    assert_eq!(printed, Run::success("−x² − 1 where x ≠ 0\n"));
    let doubtful = run(&["stream"], "y + 1/2x");
    assert!(doubtful.stderr.starts_with("warning: at byte 4: `1/2x` is read as"), "{doubtful:?}");
}

#[test]
fn a_bad_term_fails_and_bad_usage_is_refused() {
    let good = polynomial(3000);
    let failed = run(&["stream"], format!("{good} + 2*(x +\n) + y"));
    assert_eq!((failed.status, failed.stdout.as_str()), (1, "error: syntax\n"));
    assert!(failed.stderr.contains(&format!("the term at byte {}:", good.len() + 3)), "{failed:?}");
    let refusals: [(&[&str], _); 5] = [
        (&["--map", "diff(term, x"], "never closed"),
        (&["--memory", "much"], "expected a size"),
        (&["--from", "latex"], "plain or the Python"),
        (&["--steps"], "looked inside"),
        (&["no-such-file"], "cannot read no-such-file"),
    ];
    for (flags, message) in refusals {
        let refused = run(&[&["stream"], flags].concat(), "x");
        assert_eq!((refused.status, refused.stdout.as_str()), (2, ""), "{flags:?}");
        assert!(refused.stderr.contains(message), "{refused:?}");
    }
}

#[cfg(unix)]
mod unix {
    use std::io::{Read, Write};
    use std::path::Path;
    use std::process::Command;

    use rustix::process::{Pid, Signal, kill_process};

    use super::*;

    /// Streams a sum to the end of `out.txt`, as if the disk were full once a file has a few blocks.
    fn on_a_small_disk(folder: &Path, memory: &str) -> (Option<i32>, String) {
        fs::write(folder.join("sum.txt"), polynomial(20_000)).expect("room for the sum");
        fs::write(folder.join("out.txt"), "earlier\n").expect("room for a line");
        let script =
            r#"trap '' XFSZ; ulimit -f 8; exec "$0" stream --memory "$1" sum.txt >>out.txt"#;
        let output = Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_simplify-pipeline"), memory])
            .env("TMPDIR", folder)
            .current_dir(folder)
            .output()
            .expect("the shell starts");
        (output.status.code(), String::from_utf8_lossy(&output.stderr).into())
    }

    #[test]
    fn a_full_disk_leaves_neither_a_temporary_file_nor_part_of_a_sum() {
        for (memory, message) in [("64K", "cannot use a temporary file"), ("64M", "cannot write")] {
            let folder = tempfile::tempdir().unwrap();
            let (status, stderr) = on_a_small_disk(folder.path(), memory);
            assert!(status == Some(2) && stderr.contains(message), "{status:?}: {stderr}");
            assert_eq!(fs::read_to_string(folder.path().join("out.txt")).unwrap(), "earlier\n");
            assert_eq!(folder.path().read_dir().unwrap().count(), 2);
        }
    }

    #[test]
    fn no_signal_leaves_a_shorter_sum_in_a_pipe() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("sum.txt"), polynomial(30_000)).unwrap();
        for (signal, status) in [(Signal::TERM, Some(143)), (Signal::KILL, None)] {
            let mut command = running::command();
            let mut child =
                command.args(["stream", "sum.txt"]).current_dir(folder.path()).spawn().unwrap();
            // The sum is more than a pipe holds, so the command is still printing.
            let (mut pipe, mut printed) = (child.stdout.take().unwrap(), vec![0]);
            pipe.read_exact(&mut printed).unwrap();
            kill_process(Pid::from_child(&child), signal).unwrap();
            assert_eq!(child.wait().unwrap().code(), status);
            pipe.read_to_end(&mut printed).unwrap();
            let again = run_in(folder.path(), &["stream"], String::from_utf8(printed).unwrap());
            assert_eq!((again.status, again.stdout.as_str()), (1, "error: syntax\n"));
        }
    }

    #[test]
    fn ctrl_c_ends_a_stream_that_waits_on_its_pipe() {
        let folder = tempfile::tempdir().unwrap();
        let mut command = running::command();
        command.args(["stream", "--memory", "64K"]).env("TMPDIR", folder.path());
        let mut child = command.spawn().unwrap();
        // This is more than a pipe holds, so the command is at work once it is written.
        let mut pipe = child.stdin.take().unwrap();
        pipe.write_all(polynomial(30_000).as_bytes()).unwrap();
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(130), 0));
        assert_eq!(output.stderr, b"error: interrupted before the sum was complete\n");
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
