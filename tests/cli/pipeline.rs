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
        ("", "abab\tab\n"),
        ("--input fastq -s", "@x\nabab\n+\nIIII\n"),
        ("--input csv --no-input-header", "abab,x\n"),
    ] {
        let mut filter = filter(&format!("-o cover {flags}"));
        let mut child = filter.command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let stdout = child.stdout.take().unwrap();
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

#[cfg(unix)]
#[test]
fn a_strict_run_ends_though_its_input_stays_open() {
    for threads in ["-j1", "-j3"] {
        let mut filter = filter("-l ints --strict").arg(threads);
        let mut child = filter.command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(b"1 2\nx\n").unwrap();
        let (sender, status) = channel();
        std::thread::spawn(move || sender.send(child.wait().unwrap().code()));
        assert_eq!(status.recv_timeout(PATIENCE), Ok(Some(1)), "{threads}");
    }
}

#[test]
fn long_words_keep_their_place_among_short_ones() {
    let long = |unit: &str| unit.repeat(1 << 20) + "\n";
    let text = ["1 2\n", &long("1 "), "x\n", &long("2 1 "), &long("1 x "), "1\n"].concat();
    for threads in ["-j1", "-j3"] {
        filter("-l ints -c 1 -o line,covered").arg(threads).on(&text).ends(
            1,
            "1\t1\n2\t1048576\n4\t1048576\n6\t1\n",
            &["-:3: \"x\"", "-:5: \"x\""],
        );
    }
}

#[test]
fn lines_read_alike_at_the_start_of_a_file_and_far_into_it() {
    let odd = "ab\tb\r\n\n\t\n\u{feff}bb\tb\nword\tcandidate\nba\n\tb\nb\tb\tb\n";
    let filler = "word\tcandidate\n".to_owned() + &"z\tz\n".repeat(100_000);
    for flags in
        ["--coverage", "--coverage --select", "-c b --select -v", "-l tokens", "-i -l chars"]
    {
        for line in odd.split_inclusive('\n') {
            let rest = |before: &str| {
                let ran = filter(flags).arg("-q").on([before, line].concat());
                let rows = ran.stdout.to_string();
                let rows = rows.split_inclusive('\n').filter(|row| !row.starts_with('z'));
                (ran.status, rows.collect::<String>())
            };
            assert_eq!(rest(&filler), rest(&filler[..19]), "{flags} {line:?}");
        }
    }
}

#[test]
fn finished_rows_do_not_wait_for_a_slow_record() {
    let square_free = |len: usize| {
        let steps = (0..len as u32).map(|n| 1 + (n + 1).count_ones() % 2 - n.count_ones() % 2);
        String::from_iter(steps.map(|step| char::from(b'c' - step as u8)))
    };
    let hopeless =
        String::from_iter((0..9000u32).map(|n| char::from(33 + (n * n % 9973 % 89) as u8)));
    for (mode, slow) in [
        ("--max-gap 1", square_free(250)),
        ("--max-gap 1 --all", square_free(250)),
        ("--max-gap 1 --covers --limit 1", square_free(250)),
        ("--min-fraction 0.9", hopeless.clone()),
        ("--shortest", hopeless),
    ] {
        for threads in ["-j1", "-j2"] {
            let words = format!("aa\nbb\n{slow}\ncc\n{slow}\n");
            let flags = format!("{mode} {threads} --effort unlimited -o line,cover words");
            let mut filter = filter(&flags).file("words", words);
            let mut child = filter.command.spawn().unwrap();
            let stdout = child.stdout.take().unwrap();
            let (sender, rows) = channel();
            std::thread::spawn(move || {
                BufReader::new(stdout).lines().try_for_each(|row| sender.send(row.unwrap()))
            });
            let first = [(); 2].map(|()| rows.recv_timeout(PATIENCE).ok());
            let later = rows.try_recv().ok();
            child.kill().unwrap();
            child.wait().unwrap();
            assert_eq!(first, [Some("1\ta".into()), Some("2\tb".into())], "{flags}");
            assert_eq!(later, None, "{flags}");
        }
    }
}

#[test]
fn a_hint_on_letters_comes_before_the_first_row() {
    let mut filter = filter("-o length words").file("words", "5 22 5 22\n".repeat(200_000));
    let (reader, writer) = std::io::pipe().unwrap();
    filter.command.stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut child = filter.command.spawn().unwrap();
    let first = BufReader::new(reader).lines().next().unwrap().unwrap();
    assert!(first.contains("-l ints"), "{first}");
    child.wait().unwrap();
}
