//! Requests and their replies, byte for byte.

use simplify::{Options, Simplifier};
use simplify_protocol::{Responder, Service};

fn untimed(reply: &str) -> String {
    format!("{}}}", reply.rsplit_once(r#","micros":"#).expect("every reply is timed").0)
}

fn reply_of(responder: Responder, request: &str) -> String {
    let reply = responder.answer(request, &mut Simplifier::new(), &Options::default());
    assert_eq!(reply.is_error, reply.json.contains(r#""error":"#));
    untimed(&reply.json)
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

#[test]
fn the_text_is_what_the_command_prints() {
    assert!(reply(r#"{"expr": "x/x", "text": true}"#).ends_with(r#""text":"1 where x != 0"}"#));
    assert!(!reply(r#"{"expr": "(", "text": true}"#).contains(r#""text""#));
}

#[test]
fn a_request_may_name_its_stream_of_draws() {
    let draw = |stream| reply(&format!(r#"{{"expr": "random()", "draw-stream": {stream}}}"#));
    assert_eq!(draw("0"), draw("null"));
    assert_ne!(draw("0"), draw("1"));
    assert!(draw("-1").contains("`draw-stream` needs a whole number"));
}

#[test]
fn rules_hold_for_their_own_request_alone() {
    let mut service = Service::default();
    let mut ask = |rules: &str| {
        untimed(&service.answer(&format!(r#"{{"id": 1, "expr": "twice(3)", "rules": {rules}}}"#)))
    };
    for (rules, part) in [
        (r#""always a: twice(a_) => 2*a_""#, r#""result":"6""#),
        (r#""always a: twice(a_) => a_^2""#, r#""result":"9""#),
        ("null", r#""result":"twice(3)""#),
        (r#""always a: twice(a_) => b_""#, r#""span":[23,25],"#),
        (r#""always a: twice(a_) => b_""#, r#""in":"rules"}}"#),
        (r#""always a: sin(a_) => a_""#, r#""in":"rules"}]}"#),
        ("[]", r#"{"id":1,"error":{"kind":"syntax","message":"`rules` needs the text"#),
    ] {
        assert!(ask(rules).contains(part), "{}", ask(rules));
    }
}

#[test]
fn an_error_points_into_its_definition() {
    let request =
        r#"{"expr": "abs(f(2))", "define": ["f(x) := a*x", "a := b"], "assume": "b > 0"}"#;
    assert!(reply(request).contains(r#""result":"2*b""#), "{}", reply(request));
    let refusal = reply(r#"{"expr": "a", "define": ["a := 1", "b := )"]}"#);
    assert!(refusal.ends_with(r#""span":[5,6],"in":"define","index":1}}"#), "{refusal}");
}
