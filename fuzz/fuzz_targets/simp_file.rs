#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let results = simplify_pipeline::results_of_file(bytes, &simplify_fuzz::quick_options());
    assert!(!results.lines().any(|line| line == "error: internal"), "{results}");
});
