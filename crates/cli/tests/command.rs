//! The command, end to end: inputs, outputs and exit statuses.

mod running;

use std::fs;
use std::io::{BufRead, BufReader, Write};

use running::{Run, command, run, run_in};

#[test]
fn each_expression_gets_a_line() {
    let output = run(&["-e", "-x - x", "-e", "a := 3", "-e", "x/x + a"], "ignored");
    assert_eq!(output, Run::success("-2*x\n4 where x != 0\n"));
}

#[test]
fn statements_hold_for_the_lines_below() {
    let text = "\u{feff}# Angles.\r\n\r\nsin(0) => wrong\r\n@angle degree # !\nf(x) := x^2 + 1\nf(2) + sin(30)";
    assert_eq!(run(&[], text), Run::success("0\n11/2\n"));
}

#[test]
fn files_are_independent_and_expressions_continue_the_last() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("one.simp"), "a := 1\na").unwrap();
    fs::write(folder.path().join("two.simp"), "a\nb := 2").unwrap();
    let output = run_in(folder.path(), &["one.simp", "-", "two.simp", "-e", "b"], "7");
    assert_eq!(output, Run::success("1\n7\na\n2\n"));
}

#[test]
fn every_flag_reaches_the_library() {
    let cases: [(&[&str], &str, &str); 8] = [
        (&["--complex", "cartesian"], "sqrt(-1)", "i"),
        (&["--angle", "gradian", "--angle", "degree"], "cos(180)", "-1"),
        (&["--strategy", "approximate", "--digits", "3"], "pi", "3.14"),
        (&["--assume", "-x < 0"], "abs(x)", "x where x > 0"),
        (
            &["--from", "plain", "--to", "compact", "--form", "expanded"],
            "(x + 1)^2",
            "x^2 + 2x + 1",
        ),
        (&["--no-conditions"], "x/x", "1"),
        (&["--function", "u", "--function", "v"], "u(v(2))", "u(v(2))"),
        (&["--complex-symbol", "z"], "im(z) + im(x)", "im(z)"),
    ];
    for (flags, input, result) in cases {
        assert_eq!(run(flags, input), Run::success(&format!("{result}\n")), "{flags:?}");
    }
}

#[test]
fn draws_depend_on_the_seed_and_the_line() {
    let draws =
        |seed| run(&["--strategy", "approximate", "--seed", seed], "random()\nrandom()").stdout;
    let first = draws("1");
    assert_eq!(first, draws("1"));
    assert_ne!(first, draws("2"));
    assert_ne!(first.lines().next(), first.lines().nth(1));
}

#[test]
fn a_bad_line_keeps_its_place_and_the_others_go_on() {
    let output =
        run(&[], b"1\n  \xce\xb8 + * 2\n@angle turn\npi := 3\ntrue + 1\n\x81\nidentity(9999)\n2");
    let results = "1\nerror: syntax\nerror: dimension\nerror: syntax\nerror: limit\n2\n";
    assert_eq!((output.status, output.stdout.as_str()), (1, results));
    for place in [":2:7]", ":3:8]", ":4:1]", ":5:1]", ":6:1]", ":7:1]"] {
        assert!(output.stderr.contains(&format!("<stdin>{place}")), "{place}\n{}", output.stderr);
    }
}

#[test]
fn a_blank_argument_is_an_error() {
    let output = run(&["-e", "", "-e", "1\n\n2"], "");
    assert_eq!((output.status, output.stdout.as_str()), (1, "error: syntax\n1\n2\n"));
}

#[test]
fn a_warning_is_no_failure() {
    let output = run(&["-e", "1/2x"], "");
    assert_eq!((output.status, output.stdout.as_str()), (0, "x/2\n"));
    assert!(output.stderr.contains("`1/(2*x)`"), "{}", output.stderr);
}

#[test]
fn a_huge_line_gets_a_short_diagnostic_with_its_true_column() {
    let output = run(&[], format!("({}x]", "θ + ".repeat(100_000)));
    assert!(
        output.stderr.len() < 1500 && output.stderr.contains(":1:400003]"),
        "{}",
        output.stderr
    );
}

#[test]
fn bad_usage_ends_with_2_before_any_work() {
    let cases: [&[&str]; 9] = [
        &["--angle", "turn"],
        &["--from", "morse"],
        &["--dump=nothing"],
        &["--nothing"],
        &["--jobs", "0"],
        &["--limit", "size=1"],
        &["--jsonl", "-e", "1"],
        &["-e", "1", "passes"],
        &["check"],
    ];
    for arguments in cases {
        let output = run(arguments, "1");
        assert_eq!((output.status, output.stdout.as_str()), (2, ""), "{arguments:?}");
        assert!(output.stderr.starts_with("error: "), "{}", output.stderr);
    }
}

#[test]
fn an_unreadable_file_ends_with_2_after_the_others() {
    let output = run(&["missing.simp", ".", "-e", "1 +", "-e", "1"], "");
    assert_eq!((output.status, output.stdout.as_str()), (2, "error: syntax\n1\n"));
    assert_eq!(output.stderr.matches("error: cannot read ").count(), 2);
}

#[test]
fn a_dump_shows_the_passes_in_order() {
    let dumped = |flag| -> Vec<String> {
        let output = run(&[flag, "-e", "x + x"], "");
        assert_eq!(output.stdout, "2*x\n");
        output.stderr.lines().map(|line| line.split(':').next().unwrap().to_owned()).collect()
    };
    assert_eq!(dumped("--dump"), run(&["passes"], "").stdout.lines().collect::<Vec<_>>());
    assert_eq!(dumped("--dump").len(), 10);
    assert_eq!(dumped("--dump=advanced,seeding"), ["seeding", "advanced"]);
}

#[test]
fn the_work_of_each_pass_is_summed_over_the_run() {
    let nodes = |arguments: &[&str]| -> u64 {
        let table = run(&[&["--time-passes"], arguments].concat(), "").stderr;
        assert_eq!(table.lines().count(), 12, "{table}");
        table.lines().last().unwrap().split_whitespace().nth(4).unwrap().parse().unwrap()
    };
    let once = nodes(&["-e", "(x + 1)^2 - 1"]);
    assert!(once > 0);
    assert_eq!(nodes(&["-e", "(x + 1)^2 - 1", "-e", "(x + 1)^2 - 1"]), 2 * once);
}

#[test]
fn the_search_graph_of_the_manual_is_the_current_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("search.dot");
    run(
        &["--search-graph", path.to_str().unwrap(), "-e", "(a + b)^2 - a^2 - b^2 + a*(c + d)^2"],
        "",
    );
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        include_str!("../../../docs/search-graph.dot")
    );
    assert_eq!(run(&["--search-graph", folder.path().to_str().unwrap(), "-e", "1"], "").status, 2);
}

#[test]
fn bisection_applies_a_prefix_of_the_rewrites() {
    let bisect = |count| run(&["--bisect", count, "-e", "a*x + a*y"], "");
    assert_eq!(bisect("0").stdout, "a*x + a*y\n");
    assert_eq!(bisect("1").stdout, "a*(x + y)\n");
    assert!(bisect("1").stderr.contains("rewrite 1 is `common-factor`"), "{}", bisect("1").stderr);
    assert!(bisect("1000").stderr.contains("the last of all"));
}

#[test]
fn equal_has_a_status_for_each_verdict() {
    let status = |sides: [&str; 2]| run(&["equal", sides[0], sides[1]], "").status;
    assert_eq!(status(["-x - x", "-2x"]), 0);
    assert_eq!(status(["x", "2x"]), 1);
    assert_eq!(status(["x", "(x"]), 2);
    assert_eq!(run(&["equal", "--require", "number", "2", "1 + 1"], "").status, 4);
    assert_eq!(status(["floor(cbrt(floor(x)))", "floor(cbrt(x))"]), 3);
}

#[test]
fn traces_go_to_standard_error() {
    let output = command().env("RUST_LOG", "info").args(["-e", "x + x"]).output().unwrap();
    assert_eq!(output.stdout, b"2*x\n");
    assert!(String::from_utf8_lossy(&output.stderr).contains("systematic"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command().spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut first = String::new();
    writeln!(stdin, "1 + 1").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut first).unwrap();
    // The input stays open, so only the closed output can end the command.
    while writeln!(stdin, "2 + 2").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((first.as_str(), output.status.code(), output.stderr), ("2\n", Some(0), vec![]));
}

#[test]
fn check_reports_differences_and_bless_mends_them() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("sums.simp");
    let before = "a := 1\r\na + 1  =>  3  # two\r\n1 + => error: syntax\nx\n2 + 2 =>";
    fs::write(&file, before).unwrap();
    fs::write(folder.path().join("notes.txt"), "1 => 2").unwrap();

    let output = run_in(folder.path(), &["check", "sums.simp"], "");
    assert!(output.stdout.starts_with("sums.simp:2: a + 1\n  expected: 3\n    actual: 2\n"));
    assert!(output.stdout.ends_with("1 passed, 2 failed\n"), "{}", output.stdout);
    assert_eq!((output.status, fs::read_to_string(&file).unwrap().as_str()), (1, before));

    assert_eq!(run_in(folder.path(), &["check", "--bless", "."], "").status, 0);
    let after = "a := 1\r\na + 1  =>  2  # two\r\n1 + => error: syntax\nx\n2 + 2 => 4";
    assert_eq!(fs::read_to_string(&file).unwrap(), after);
    assert_eq!(run_in(folder.path(), &["check", "."], ""), Run::success("3 passed, 0 failed\n"));
}

#[test]
fn bless_keeps_the_expectations_below_a_broken_line() {
    for broken in ["@angle degrees!", "side := 3 +"] {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("area.simp");
        fs::write(&file, format!("2 + 3 => 6\n{broken}\nside^2*sin(90) => 9\n")).unwrap();
        let output = run_in(folder.path(), &["check", "--bless", "."], "");
        assert!(
            output.status == 1 && output.stderr.contains("since line 2 has failed"),
            "{output:?}"
        );
        let after = format!("2 + 3 => 5\n{broken}\nside^2*sin(90) => 9\n");
        assert_eq!(fs::read_to_string(&file).unwrap(), after);
    }
}

#[test]
fn check_does_not_pass_by_accident() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), &["check", "."], "").status, 2);
    assert_eq!(run_in(folder.path(), &["check", "missing.simp"], "").status, 2);
    fs::write(folder.path().join("bad.simp"), "@angle turn\n1 +\n").unwrap();
    let output = run_in(folder.path(), &["check", "--bless", "."], "");
    assert_eq!(
        (output.status, output.stdout.lines().last()),
        (1, Some("0 passed, 2 failed, 0 blessed"))
    );
}
