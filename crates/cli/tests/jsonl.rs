//! The JSON-lines protocol, end to end.

mod running;

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use running::{Run, command, run};
use serde_json::{Value, json};

/// The replies, without their times.
fn replies(output: &Run) -> Vec<Value> {
    let untimed = |line| {
        let mut reply: Value = serde_json::from_str(line).expect("a reply is JSON");
        let micros = reply.as_object_mut().and_then(|reply| reply.remove("micros"));
        assert!(micros.is_some_and(|micros| micros.is_number()), "{line}");
        reply
    };
    output.stdout.lines().map(untimed).collect()
}

#[test]
fn a_reply_holds_the_result_or_the_error() {
    let output = run(&["--jsonl"], "{\"id\": 7, \"expr\": \"x/x\"}\n{\"expr\": \"1 + )\"}");
    let error =
        json!({"kind": "syntax", "message": "expected an expression, found `)`", "span": [4, 5]});
    let answer = json!({"id": 7, "result": "1", "conditions": ["x != 0"], "stop": "done"});
    assert_eq!(replies(&output), [answer, json!({"id": null, "error": error})]);
    assert_eq!((output.status, output.stderr.as_str()), (1, ""));
}

#[test]
fn no_requests_get_no_replies() {
    assert_eq!(run(&["--jsonl"], "\n \r\n"), Run::success(""));
}

#[test]
fn an_id_comes_back_as_it_was_written() {
    let output = run(&["--jsonl"], r#"{"id": 123456789012345678901234567890, "expr": "1"}"#);
    assert!(output.stdout.starts_with(r#"{"id":123456789012345678901234567890,"#), "{output:?}");
}

#[test]
fn keys_override_flags_for_one_request() {
    let requests = [
        json!({"expr": "cos(200)", "angle": "gradian", "from": "plain"}),
        json!({"expr": "cos(180)", "angle": null}),
        json!({"expr": "pi", "strategy": "approximate", "digits": 2.0}),
        json!({"expr": "u(1) - v(1)", "function": ["u", "v"], "no-conditions": true}),
    ];
    let input: String = requests.iter().map(|request| format!("{request}\n")).collect();
    let replies = replies(&run(&["--jsonl", "--angle", "degree"], input));
    let results: Vec<_> = replies.iter().map(|reply| reply["result"].as_str().unwrap()).collect();
    assert_eq!(results, ["-1", "-1", "3.1", "u(1) - v(1)"]);
}

#[test]
fn a_warning_is_part_of_the_reply() {
    let output = run(&["--jsonl"], r#"{"expr": "1/2x"}"#);
    assert_eq!(replies(&output)[0]["warnings"][0]["span"], json!([0, 4]));
    assert_eq!(output.stderr, "");
}

#[test]
fn a_malformed_request_gets_an_error_reply() {
    let deep = format!(
        r#"{{"id": 5, "expr": "1", "seed": {}{}}}"#,
        "[".repeat(99_999),
        "]".repeat(99_999)
    );
    let requests = [
        "x + x",
        "{\"id\": 1, \"expr\": ",
        "[1]",
        r#"{"id": 1}"#,
        r#"{"id": 2, "expr": 2}"#,
        r#"{"id": 3, "expr": "1", "angel": "degree"}"#,
        r#"{"id": 4, "expr": "1", "angle": {}}"#,
        &deep,
    ];
    let replies = replies(&run(&["--jsonl"], requests.join("\n")));
    assert!(replies.iter().all(|reply| reply["error"]["kind"] == "syntax"), "{replies:?}");
    let ids: Value = replies.iter().map(|reply| reply["id"].clone()).collect();
    assert_eq!(ids, json!([null, null, null, 1, 2, 3, 4, 5]));
}

#[test]
fn a_reply_comes_before_the_next_request_is_complete() {
    let mut child = command().arg("--jsonl").spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        BufReader::new(stdout).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    for (piece, result) in [("{\"expr\": \"1 + 1\"}\n{\"expr\"", "2"), (": \"2 + 2\"}\n", "4")] {
        stdin.write_all(piece.as_bytes()).unwrap();
        let reply = lines.recv_timeout(Duration::from_secs(60)).unwrap();
        assert_eq!(serde_json::from_str::<Value>(&reply).unwrap()["result"], result);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
