//! Several jobs write what one does.

mod running;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::thread;

use running::{Run, command, run, run_in};

/// Cheap and slow lines, draws, warnings and errors, under changing options and definitions.
fn mixture(lines: usize) -> String {
    let line = |n: usize| match n % 97 {
        0 => format!("a := {n}"),
        13 => format!("@seed {n}"),
        14 => "@angle turn".into(),
        29 => format!("factor(expand((x + y + {n})^6 - 1))"),
        40 | 41 => "randint(1, 10^9)".into(),
        50 => "1/2x".into(),
        60 => "1 +".into(),
        70 => "# A comment.".into(),
        _ => format!("a*x + {n}*x"),
    };
    (0..lines).map(|n| line(n) + "\n").collect()
}

#[test]
fn results_diagnostics_dumps_and_graphs_are_the_same() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.simp"), mixture(700)).unwrap();
    let with = |jobs: &str, flags: &[&str]| {
        let inputs =
            ["--jobs", jobs, "a.simp", "missing", "-", "a.simp", "-e", "a", "-e", "random()"];
        let output = run_in(folder.path(), &[flags, &inputs].concat(), mixture(200));
        (output, fs::read(folder.path().join("graphs")).ok())
    };
    for flags in [&[][..], &["--dump", "--steps", "--search-graph", "graphs"]] {
        let alone = with("1", flags);
        assert!(alone.0.status == 2 && alone.0.stdout.lines().count() > 1500);
        for jobs in ["2", "5"] {
            assert!(with(jobs, flags) == alone, "{jobs} jobs with {flags:?}");
        }
    }
}

#[test]
fn each_line_sees_the_statements_above_it_and_no_others() {
    let input: String = (0..2000).map(|n| format!("a := {n}\na\na + 1\n")).collect();
    let results: String = (0..2000).map(|n| format!("{n}\n{}\n", n + 1)).collect();
    assert!(run(&["--jobs", "3"], input) == Run::success(&results));
}

#[test]
fn diagnostics_keep_their_place_among_the_results() {
    let with = |jobs| {
        let mut input = tempfile::NamedTempFile::new().unwrap();
        input.write_all(mixture(1000).as_bytes()).unwrap();
        let both = tempfile::NamedTempFile::new().unwrap();
        let stream = || both.as_file().try_clone().unwrap();
        let mut command = command();
        command.args(["--jobs", jobs]).stdin(input.reopen().unwrap());
        command.stdout(stream()).stderr(stream()).status().unwrap();
        fs::read_to_string(both).unwrap()
    };
    let alone = with("1");
    assert!(alone.contains("╰────\nerror: syntax\n") && with("4") == alone);
}

#[test]
fn output_that_piles_up_behind_a_slow_line_comes_out_in_order() {
    let name = "y".repeat(50_000);
    let later: String = (0..400).map(|n| format!("{name}{n}\n")).collect();
    let output = run(&["--jobs", "3"], format!("dim(sequence(sin(k*x)^2, k, 5000))\n{later}"));
    assert!(output == Run::success(&format!("5000\n{later}")));
}

#[test]
fn replies_keep_the_order_of_the_requests() {
    let input: String =
        (0..3000).map(|n| format!("{{\"id\": {n}, \"expr\": \"{n} + 1\"}}\n")).collect();
    let replies = run(&["--jsonl", "--jobs", "4"], input).stdout;
    assert_eq!(replies.lines().count(), 3000);
    for (n, reply) in replies.lines().enumerate() {
        assert!(reply.starts_with(&format!("{{\"id\":{n},\"result\":\"{}\"", n + 1)), "{reply}");
    }
}

#[test]
fn every_whole_line_is_answered_before_more_is_waited_for() {
    let mut child = command().args(["--jobs", "3"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut results = BufReader::new(child.stdout.take().unwrap()).lines();
    stdin.write_all(b"1").unwrap();
    for (count, end) in [(1, "\r"), (2, "\n"), (500, "\r\n"), (1, "\n"), (50, "\r")] {
        // The last line of each burst is finished by the next.
        stdin.write_all(format!(" + 1{end}1").repeat(count).as_bytes()).unwrap();
        assert!(results.by_ref().take(count).all(|result| result.unwrap() == "2"));
    }
    drop(stdin);
    assert_eq!(results.map(Result::unwrap).collect::<Vec<_>>(), ["1"]);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_every_job() {
    let mut child = command().args(["--jobs", "3"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let lines = "x + x\n".repeat(5000);
    let writer = thread::spawn(move || while stdin.write_all(lines.as_bytes()).is_ok() {});
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(999).count(), 999);
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
#[cfg(unix)]
fn a_plugin_is_asked_in_the_order_of_the_lines() {
    let counter = r#"read line; echo '{"protocol": 1, "name": "count"}'; n=0
        while read line; do n=$((n + 1)); echo "{\"id\": $n, \"text\": \"$n\"}"; done"#;
    let plugin = shlex::try_join(["sh", "-c", counter]).unwrap();
    let results: String = (1..=300).map(|n| format!("{n}\n")).collect();
    let output = run(&["--jobs", "4", "--plugin", &plugin], "x\n".repeat(300));
    assert_eq!(output, Run::success(&results));
}
