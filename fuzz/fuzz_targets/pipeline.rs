#![no_main]

use simplify::{ErrorKind, Simplifier};
use simplify_fuzz::{grammar, quick_options, run};

const FLAGS: [(&str, &str); 8] = [
    ("complex", "auto"),
    ("complex", "real"),
    ("complex", "cartesian"),
    ("complex", "polar"),
    ("angle", "degree"),
    ("complex-symbol", "y"),
    ("strategy", "approximate"),
    ("form", "expanded"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut bytes, mut options) = (bytes.iter().copied(), quick_options());
    let (flag, value) = FLAGS[usize::from(bytes.next().unwrap_or(0)) % FLAGS.len()];
    options.set(flag, value).expect("the option exists");
    let (text, mut simplifier) = (grammar::expression(&mut bytes, 6), Simplifier::new());
    let mut verifying = options.clone();
    verifying.set("verify", "true").expect("the option exists");
    if std::env::var_os("SHOW").is_some() {
        eprintln!("--{flag} {value} -e '{text}'");
    }
    if let Some(answer) = run(&mut simplifier, &text, &verifying) {
        let again = simplifier.run(&answer.to_string(), &options);
        let is_unreadable = |error: &simplify::Error| error.kind != ErrorKind::Limit;
        assert!(!again.as_ref().is_err_and(is_unreadable), "{text} gave {answer}: {again:?}");
    }
});
