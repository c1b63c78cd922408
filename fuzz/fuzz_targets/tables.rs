//! CSV and TSV.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| scover::filter::fuzz::tables(data));
