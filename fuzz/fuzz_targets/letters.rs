//! The lexers: characters, integers, tokens and lists.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| scover::filter::fuzz::letters(data));
