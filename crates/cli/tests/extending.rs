//! Rule files and plugins, through the command.
#![cfg(unix)]

#[allow(dead_code, reason = "the other tests use the rest")]
mod running;

use std::fs;

use running::run;

const GREETING: &str = r#"read line; echo '{"protocol": 1, "name": "mock"}'; read line"#;

/// Runs two expressions through a plugin that is this shell script.
fn with_script(script: &str) -> running::Run {
    let file = tempfile::NamedTempFile::new().expect("there is a folder for temporary files");
    fs::write(&file, script).expect("it is writable");
    run(
        &[
            "--plugin",
            &format!("sh {}", file.path().display()),
            "--timeout",
            "2",
            "-e",
            "x/4",
            "-e",
            "y",
        ],
        "",
    )
}

#[test]
fn a_faulty_plugin_fails_its_lines_by_name() {
    let faults = [
        ("echo out of cheese >&2; exit 3", "out of cheese"),
        ("sleep 600", "no answer within 2 s"),
        ("yes", "not in the protocol"),
        ("tr '\\0' x < /dev/zero", "over 16 MiB"),
        ("yes complaint >&2", "complaint"),
        (r#"echo '{"id": 9, "unchanged": true}'"#, "with the id 9"),
        (r#"echo '{"id": 1}'"#, "must answer with one of"),
        (r#"echo '{"id": 1, "text": "1 +"}'"#, "cannot be read"),
    ];
    for (fault, symptom) in faults {
        let output = with_script(&format!("{GREETING}; {fault}"));
        assert_eq!(
            (output.status, output.stdout.as_str()),
            (1, "error: plugin\nerror: plugin\n"),
            "{fault}"
        );
        assert!(
            output.stderr.contains("plugin `mock`") && output.stderr.contains(symptom),
            "{fault}: {}",
            output.stderr
        );
    }
    let output = with_script(r#"read line; echo '{"protocol": 7, "name": "mock"}'"#);
    assert!(
        output.stdout.starts_with("error: plugin") && output.stderr.contains("speaks protocol 7"),
        "{}",
        output.stderr
    );
    assert_eq!(run(&["--plugin", "./no-such-program", "-e", "1"], "").status, 2);
}

#[test]
fn a_plugin_can_relax_the_context() {
    let unchanged = |id| format!(r#"read line; echo '{{"id": {id}, "unchanged": true}}'"#);
    let output = with_script(&format!(
        r#"{GREETING}; echo '{{"id": 1, "relax": "floats"}}'; {}; {}"#,
        unchanged(2),
        unchanged(3)
    ));
    assert_eq!((output.status, output.stdout.as_str()), (0, "0.25*x\ny\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_plugin_leaves_no_process_behind() {
    let output = with_script(&format!("{GREETING}; sleep 600 & echo \"pids $$ $! end\" >&2; wait"));
    let pids = output
        .stderr
        .split("pids ")
        .nth(1)
        .and_then(|rest| rest.split(" end").next())
        .expect("it has said them");
    assert_all_end(pids);
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_ends_the_plugin_too() {
    use rustix::process::{Pid, Signal, kill_process};
    for (signal, status) in [(Signal::INT, 130), (Signal::TERM, 143)] {
        let folder = tempfile::tempdir().unwrap();
        let script = format!("{GREETING}; sleep 600 & echo $$ $! > part; mv part pids; wait");
        fs::write(folder.path().join("mock.sh"), script).unwrap();
        let mut command = running::command();
        command.args(["--plugin", "sh mock.sh", "-e", "x"]).current_dir(folder.path());
        let mut child = command.spawn().unwrap();
        let pids = (0..1000).find_map(|_| {
            std::thread::sleep(std::time::Duration::from_millis(10));
            fs::read_to_string(folder.path().join("pids")).ok()
        });
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status));
        assert_all_end(pids.expect("it has started").trim());
    }
}

#[test]
fn bless_keeps_the_expectations_when_a_plugin_has_died() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mock.sh"), format!("{GREETING}; exit 1")).unwrap();
    fs::write(folder.path().join("sum.simp"), "x + x => 2*x\n").unwrap();
    let flags = ["check", "--plugin", "sh mock.sh", "--bless", "sum.simp"];
    let output = running::run_in(folder.path(), &flags, "");
    assert!(output.status == 1 && output.stderr.contains("a plugin has failed"), "{output:?}");
    assert_eq!(fs::read_to_string(folder.path().join("sum.simp")).unwrap(), "x + x => 2*x\n");
}

#[cfg(target_os = "linux")]
fn assert_all_end(pids: &str) {
    for pid in pids.split(' ') {
        let is_running = || {
            fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
        };
        let has_ended = (0..500).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(10));
            !is_running()
        });
        assert!(has_ended, "process {pid} still runs");
    }
}

#[test]
fn a_rule_file_is_a_pass_and_its_mistakes_have_a_line_and_a_column() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.rules");
    let with = |rules: &str, arguments: &[&str]| {
        fs::write(&path, rules).unwrap();
        run(&[&["--rules", path.to_str().unwrap()], arguments].concat(), "")
    };
    assert!(
        with("always r: f(a_) => a_", &["passes"]).stdout.contains("bubbling\nmine\nadvanced\n")
    );
    assert_eq!(with("always r: f(a_) => a_", &["--skip", "mine", "-e", "f(x)"]).stdout, "f(x)\n");
    let mistake = with("# none\nalways r: f(a_) => b_\n", &["-e", "1"]);
    assert_eq!((mistake.status, mistake.stdout.as_str()), (2, ""));
    assert!(mistake.stderr.contains("mine.rules:2:20"), "{}", mistake.stderr);
    assert!(
        with("always r: sqrt(a_^2) => a_", &["-e", "1"])
            .stderr
            .contains("rule `r` is false at a_ = -")
    );
}

#[test]
fn the_tutorial_shows_the_example_files_whole() {
    let tutorial = include_str!("../../../docs/extending.md");
    assert!(tutorial.contains(include_str!("../../../docs/examples/gamma.rules")));
    assert!(tutorial.contains(include_str!("../../../docs/examples/plugin.py")));
}
