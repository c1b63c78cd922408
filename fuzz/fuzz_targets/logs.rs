//! Event logs, as tables and as XES.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| scover::filter::fuzz::logs(data));
