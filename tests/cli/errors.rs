//! Exit statuses, and what survives a fault.

use std::io::{BufRead, BufReader, Write};

use crate::run::filter;

#[test]
fn strict_stops_at_the_first_bad_record() {
    let text = "1\n".repeat(50_000) + "x\n" + &"2\ny\n".repeat(50_000);
    for threads in ["-j1", "-j4"] {
        filter("-l ints -o cover --strict").arg(threads).on(&text).ends(
            1,
            "1\n".repeat(50_000),
            &["-:50001:"],
        );
    }
}

#[test]
fn quiet_keeps_errors() {
    filter("-q -l ints words").file("words", "x\n").run().ends(1, "", &["words:1: \"x\""]);
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    filter("-l ints -o cover missing . words").file("words", "x\n1 1\n").run().ends(
        2,
        "1\n",
        &["missing: No such file", ".: Is a directory", "words:1:"],
    );
    filter("--candidates missing").run().refuses("missing");
}

#[test]
fn contradictions_are_usage_errors() {
    for (flags, cause) in [
        ("--shortest --primitive", "--shortest cannot be used with --primitive"),
        ("--reduce -c a", "-c cannot be used with --reduce"),
        ("--primitive --all", "--all cannot be used with --primitive"),
        ("--limit 3", "--limit needs --all"),
        ("--effort soon", "invalid value 'soon' for '--effort <N>'"),
        ("--max-record big", "invalid value 'big' for '--max-record <SIZE>'"),
        ("--tally", "--tally needs --enumerate"),
        ("--enumerate 3 words", "'--enumerate <K>' cannot be used with"),
        ("--enumerate 3 --seed 1", "--seed needs --hunt"),
        ("--frobnicate", "unexpected argument '--frobnicate'"),
        ("--best", "--best needs -c or --candidates"),
        ("-c a --min-fraction 0.5", "--min-fraction needs --select"),
        ("-l ints --separator -", "--separator belongs to -l list"),
        ("--grouped", "belong to event logs"),
        (
            "--input csv --case-field 1 --word-field 2",
            "--word-field cannot be used with --case-field",
        ),
    ] {
        filter(flags).run().refuses(cause);
    }
}

#[test]
fn a_reader_may_leave_early() {
    for flags in ["-j1", "-j3", "--csv", "--format excel", "--format jsonl", "--enumerate 5 -q"] {
        let mut filter = filter(flags);
        let mut child = filter.command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let lines = "abab\n".repeat(1000);
        std::thread::spawn(move || while stdin.write_all(lines.as_bytes()).is_ok() {});
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{flags}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_is_reported() {
    for flags in ["", "--csv", "--format jsonl", "--explain", "--enumerate 2", "--help"] {
        let mut filter = filter(flags);
        filter.command.stdout(std::fs::File::options().write(true).open("/dev/full").unwrap());
        filter.on("abab\n").ends(2, "", &["cannot write the output"]);
    }
}

#[test]
fn no_input_makes_it_crash() {
    let mut rng = fastrand::Rng::with_seed(1);
    let parts: Vec<&[u8]> =
        b"\n|\n|\n|\r|\t|\"|,|;|>|@|+|\\|\0| |-1|-2|7|a|b|word|\xcc\x81|\xff|\xef\xbb\xbf"
            .split(|&byte| byte == b'|')
            .collect();
    let mut pick =
        |choices: &'static str| rng.choice(choices.split('|').collect::<Vec<_>>()).unwrap();
    for seed in 0..200 {
        let format = pick("lines|csv|tsv|fasta|fastq|spmf");
        let letters = pick(if format == "spmf" {
            "|-l ints"
        } else {
            "||-l chars -i|-l ints|-l tokens|-l list"
        });
        let options = pick("||-z|--binary|--keep-empty|--max-record 9|--encoding euc-jp");
        let mode = pick(
            "|--all|--coverage --format excel|-c 7 -o covered|--primitive --select|--reduce -o cover|\
             --explain|-c 7 -c -1 --best --format jsonl|--min-fraction 0.7",
        );
        let flags = ["--input", format, mode, letters, options];
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut text = Vec::from_iter((0..300).flat_map(|_| *rng.choice(&parts).unwrap()).copied());
        text.retain(|&byte| byte != 0 || ["-z", "--binary"].contains(&options));
        let ran = filter(&flags.join(" ")).arg("--effort=1M").on(text);
        let is_refusal = ran.stderr.contains("; give -");
        assert!(ran.status <= 1 || ran.status == 2 && is_refusal, "{flags:?} {seed}: {ran:?}");
    }
}
