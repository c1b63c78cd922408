//! Threads, order, and input that stalls.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc::channel;
use std::time::Duration;

use crate::run::{filter, random_lines};

/// Only a hang takes this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

#[test]
fn threads_change_nothing() {
    let words = random_lines(1, 20, 12, 200) + &random_lines(2, 60_000, 4, 20) + "a\tb\n";
    for flags in ["--effort 100K", "--primitive", "--reduce", "-c aba", "--coverage", "--all"] {
        let alone = filter(flags).arg("-j1").on(&words);
        assert!(alone.stdout.len() > words.len());
        for threads in ["-j2", "-j7"] {
            assert!(filter(flags).arg(threads).on(&words) == alone, "{flags} {threads}");
        }
    }
}

#[test]
fn a_row_is_printed_as_its_record_arrives() {
    for (flags, record) in [
        ("-j1", "abab\n"),
        ("-j4", "abab\r\n"),
        ("--input fastq", "@x\nabab\n+\nIIII\n"),
        ("--input csv --no-input-header", "abab,x\n"),
    ] {
        let mut filter = filter(&format!("-o cover {flags}"));
        let mut child = filter.command.spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, rows) = channel();
        std::thread::spawn(move || {
            BufReader::new(stdout).lines().try_for_each(|row| sender.send(row.unwrap()))
        });
        for _ in 0..6 {
            stdin.write_all(record.as_bytes()).unwrap();
            assert_eq!(rows.recv_timeout(PATIENCE).unwrap(), "ab", "{flags}");
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}
