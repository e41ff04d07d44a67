#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| simplify_fuzz::read("plain", text));
