//! Word lists, pairs, SPMF, FASTA and FASTQ.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| scover::filter::fuzz::lines(data));
