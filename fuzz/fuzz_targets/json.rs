//! JSON Lines, as words and as events.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| scover::filter::fuzz::json(data));
