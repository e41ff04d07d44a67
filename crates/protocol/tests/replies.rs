//! Requests and their replies, byte for byte.

use std::time::Duration;

use simplify::{Options, Simplifier};
use simplify_protocol::Responder;

/// The reply under a clock that stands still, without its `micros`.
fn reply_of(responder: Responder, request: &str) -> String {
    let responder = Responder { clock: || Duration::ZERO, ..responder };
    let reply = responder.answer(request, &mut Simplifier::new(), &Options::default());
    assert_eq!(reply.is_error, reply.json.contains(r#""error":"#));
    reply.json.replace(r#","micros":0.0}"#, "}")
}

fn reply(request: &str) -> String {
    reply_of(Responder::default(), request)
}

#[test]
fn an_id_comes_back_as_it_was_written() {
    assert_eq!(
        reply(r#"{"id": [1.50, 1e999], "expr": "x/x"}"#),
        r#"{"id":[1.50, 1e999],"result":"1","conditions":["x != 0"],"stop":"done"}"#
    );
}

#[test]
fn other_keys_are_options() {
    for (request, result) in [
        (r#"{"expr": "sin(30)", "angle": "degree", "to": null}"#, "1/2"),
        (r#"{"expr": "pi", "strategy": "approximate", "digits": 3.0}"#, "3.14"),
        (r#"{"expr": "abs(x*f(y))", "assume": ["x > 0", "f(y) > 0"], "function": "f"}"#, "x*f(y)"),
    ] {
        assert!(reply(request).contains(&format!(r#""result":"{result}""#)), "{}", reply(request));
    }
}

#[test]
fn shared_parts_go_both_ways() {
    assert_eq!(
        reply(
            r#"{"expr": "{sin(u), f(u)}", "lets": [["u", "a + t0"], ["f(x)", "1/x"]], "cse": true}"#
        ),
        r#"{"id":null,"lets":[["t1","a + t0"]],"result":"{sin(t1), 1/t1}","conditions":[],"stop":"done"}"#
    );
    assert!(reply(r#"{"expr": "x", "cse": true}"#).contains(r#""lets":[]"#));
    assert!(reply(r#"{"expr": "u", "lets": [["u", "1 +"]]}"#).contains("in the definition of `u`"));
    assert!(reply(r#"{"expr": "u", "lets": {"u": "1"}}"#).contains("a list of pairs"));
}

#[test]
fn an_error_points_into_the_expression() {
    assert_eq!(
        reply(r#"{"id": 8, "expr": "1 + )"}"#),
        r#"{"id":8,"error":{"kind":"syntax","message":"expected an expression, found `)`","span":[4,5]}}"#
    );
}

#[test]
fn a_bad_request_is_a_syntax_error() {
    for (request, message) in [
        ("[1]", "the request is not a JSON object"),
        (r#"{"expr": 1}"#, "the request needs a string under `expr`"),
        (r#"{"expr": "1", "steps": 1}"#, "`steps` needs a truth value"),
        (r#"{"expr": "1", "angle": {}}"#, "`angle` needs a string, a number or a truth value"),
        (r#"{"expr": "1", "colour": "red"}"#, "there is no option `colour`"),
    ] {
        let start = format!(r#"{{"id":null,"error":{{"kind":"syntax","message":"{message}"#);
        assert!(reply(request).starts_with(&start), "{}", reply(request));
    }
}

#[test]
fn a_front_end_gives_the_advice_and_picks_the_dumps() {
    let responder = Responder {
        dumped_passes: vec!["systematic".into()],
        advice: |name, value| Some(format!("drop {name}={value}")),
        ..Responder::default()
    };
    let advised = reply_of(responder.clone(), r#"{"expr": "1", "colour": "red"}"#);
    assert!(advised.ends_with(r#""help":"drop colour=red"}}"#), "{advised}");
    let dumped = reply_of(responder, r#"{"expr": "1 + 1", "dump": true}"#);
    assert!(dumped.contains(r#""dumps":[{"pass":"systematic","#), "{dumped}");
    assert_eq!(dumped.matches(r#""pass":"#).count(), 1);
}
