//! Event logs, as tables and as XES.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| scover_filter_fuzz::logs(data));
