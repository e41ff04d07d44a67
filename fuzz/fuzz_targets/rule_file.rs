#![no_main]

use simplify::{ErrorKind, Rules, Simplifier};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Rules::read("fuzzed", text) {
        Ok(rules) => {
            let mut simplifier =
                Simplifier::builder().rules(rules).build().expect("it has a place");
            let input = "f(x + 1)*gamma(7/2) + sin(2x)/cos(x)^2 - sqrt(y)*ln(3y) + f(-x)";
            simplify_fuzz::run(&mut simplifier, input, &simplify_fuzz::quick_options());
        }
        Err(error) => {
            assert_ne!(error.kind, ErrorKind::Internal, "{error}");
            assert!(error.labels.iter().all(|label| text.get(label.span.clone()).is_some()));
        }
    }
});
