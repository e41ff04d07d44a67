//! Files as editors and systems save them.

mod running;

use std::fs;

use running::{Run, run, run_in};

/// Each way to save a text that has LF line ends.
fn savings(text: &str) -> Vec<(String, Vec<u8>)> {
    let mut savings = Vec::new();
    for end in ["\n", "\r\n", "\r", " \t\n \n"] {
        let text = text.replace('\n', end);
        savings.push((format!("1252 {end:?}"), encoding_rs::WINDOWS_1252.encode(&text).0.into()));
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{text}");
            let units = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            savings.push((format!("UTF-16LE {mark:?} {end:?}"), units(u16::to_le_bytes)));
            savings.push((format!("UTF-16BE {mark:?} {end:?}"), units(u16::to_be_bytes)));
            savings.push((format!("UTF-8 {mark:?} {end:?}"), text.into()));
        }
    }
    savings
}

#[test]
fn statements_give_the_same_results() {
    for (name, bytes) in savings("# Größe\na := 3×½\nx² – x·x + a\nsin(30°)") {
        assert_eq!(run(&[], bytes), Run::success("3/2\n1/2\n"), "{name}");
    }
}

#[test]
fn requests_give_the_same_replies() {
    for (name, bytes) in savings("{\"id\": \"±\", \"expr\": \"3²\"}\n{\"expr\": \"1\"}\n") {
        let output = run(&["--jsonl"], bytes);
        assert!(output.stdout.starts_with(r#"{"id":"±","result":"9""#), "{name}: {output:?}");
        assert_eq!((output.status, output.stdout.lines().count()), (0, 2), "{name}");
    }
}

#[test]
fn rule_files_give_the_same_rules() {
    let folder = tempfile::tempdir().unwrap();
    let with = |rules: &[u8]| {
        fs::write(folder.path().join("my.rules"), rules).unwrap();
        run_in(folder.path(), &["--rules", "my.rules", "-e", "f(x)"], "")
    };
    for (name, bytes) in savings("# Größe\nalways r: f(a_) => 2×a_") {
        assert_eq!(with(&bytes), Run::success("2*x\n"), "{name}");
    }
    assert!(with(b"#\r#\ralways r: f(a_) => b_").stderr.contains("my.rules:3:20"));
}

#[test]
fn bless_changes_nothing_but_the_expectations() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("sums.SIMP");
    let before = savings("# Größe\n@to unicode\n3×½  =>  ¼ # ½\nx·x =>\n1 => 1");
    let after = savings("# Größe\n@to unicode\n3×½  =>  3/2 # ½\nx·x => x²\n1 => 1");
    for ((name, before), (_, after)) in before.into_iter().zip(after) {
        fs::write(&file, before).unwrap();
        let output = run_in(folder.path(), &["check", "--bless", "."], "");
        assert!(output.stdout.ends_with("1 passed, 0 failed, 2 blessed\n"), "{name}: {output:?}");
        assert_eq!(fs::read(&file).unwrap(), after, "{name}");
    }
}

#[test]
fn bless_leaves_a_file_whose_encoding_cannot_hold_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let (file, before) = (folder.path().join("a.simp"), b"@to unicode # \xe9\n1 =>\nsqrt(2) =>\n");
    fs::write(&file, before).unwrap();
    let output = run_in(folder.path(), &["check", "--bless", "."], "");
    assert!(output.status == 2 && output.stderr.contains("save it as UTF-8"), "{output:?}");
    assert!(output.stdout.ends_with("2 failed, 0 blessed\n"), "{output:?}");
    assert_eq!(fs::read(&file).unwrap(), before);
}

#[test]
#[cfg(unix)]
fn bless_replaces_the_file_behind_a_link_and_keeps_its_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file", "link.simp"].map(|name| folder.path().join(name));
    fs::write(&file, "1 + 1 => 3").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o654)).unwrap();
    symlink(&file, &link).unwrap();
    let old = file.metadata().unwrap();
    assert_eq!(run_in(folder.path(), &["check", "--bless", "link.simp"], "").status, 0);
    let new = file.metadata().unwrap();
    assert_eq!(
        (fs::read_to_string(&file).unwrap().as_str(), new.mode()),
        ("1 + 1 => 2", old.mode())
    );
    assert!(link.is_symlink() && new.ino() != old.ino());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn letters_of_a_guessed_code_page_get_one_warning() {
    let output = run(&[], b"# \xe9\n\xe4 + \xe4\n\xf6\n");
    assert_eq!((output.status, output.stdout.as_str()), (0, "2*ä\nö\n"));
    assert_eq!(output.stderr.matches("Windows-1252").count(), 1);
    assert!(output.stderr.contains("<stdin>:2:1"), "{}", output.stderr);
}

#[test]
fn a_sign_of_another_code_page_gets_the_warning() {
    assert!(run(&[], b"cos(60\x81\x8b)").stderr.contains("Windows-1252"));
}

#[test]
fn an_expectation_may_have_no_break_spaces() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.simp"), "1 + x => x + 1".replace(' ', "\u{a0}")).unwrap();
    assert_eq!(run_in(folder.path(), &["check", "."], ""), Run::success("1 passed, 0 failed\n"));
}

#[test]
fn utf32_is_refused_by_name() {
    let output = run(&[], b"\xff\xfe\0\x001\0\0\0");
    assert!(output.status == 2 && output.stderr.contains("UTF-32"), "{output:?}");
}

#[test]
fn a_line_over_the_limit_fails_in_its_place() {
    let long = "θ + ".repeat(100_000);
    let input = format!("1\n{long}\n# {long}\na := {long}\n1 + 2 + 3 + 4\n2 # and a comment");
    let output = run(&["--limit", "line-bytes=10"], input);
    assert_eq!((output.status, output.stdout.as_str()), (1, "1\nerror: limit\nerror: limit\n2\n"));
    assert_eq!(output.stderr.matches("the limit `line-bytes`").count(), 3, "{}", output.stderr);

    let requests = format!("{{\"expr\": \"{long}\"}}\n{{\"expr\": \"1\"}}");
    let replies = run(&["--jsonl", "--limit", "line-bytes=10"], requests).stdout;
    let (first, second) = replies.split_once('\n').unwrap();
    assert!(first.contains(r#""kind":"limit""#) && second.contains(r#""result":"1""#), "{replies}");
}
