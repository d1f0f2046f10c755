#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| redei_fuzz::formula::check(bytes));
