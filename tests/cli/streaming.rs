//! A word that is not printed is not held, and rows do not wait for more input.

use std::io::{BufRead, BufReader, Write};

use crate::run::{filter, random_lines};

fn random_word(seed: u64, letters: u8, len: usize) -> String {
    let mut word = random_lines(seed, len / 20, letters, 50).replace('\n', "");
    word.truncate(len);
    word
}

#[test]
fn a_long_word_gets_the_answer_of_the_whole_word_in_any_format() {
    let word = format!("ea{}f{}gb", random_word(1, 4, 1_500_000), random_word(2, 3, 1_500_000));
    let columns = "-o length,alphabet,cover_length,exact";
    let held = filter(&format!("{columns},word")).on(&word).text();
    let expected = format!("{}\n", held.rsplit_once('\t').unwrap().0);
    let spaced =
        |gap: &str| word.bytes().map(|letter| letter.to_string()).collect::<Vec<_>>().join(gap);
    let events = format!("step\n{}\n", spaced("\n"));
    for (flags, input) in [
        ("", word.clone()),
        ("-l chars", word.clone()),
        ("--input fasta", format!(">s\n{word}\n")),
        ("-l ints", spaced(" ")),
        ("-l tokens", spaced(" ")),
        ("-l list", spaced(",")),
        ("--input csv --event-field step", events),
    ] {
        let ran = filter(&format!("{columns} --max-record 1M -q {flags}")).on(input);
        assert_eq!(ran.text(), expected, "{flags}");
    }
    let cover = filter("-o cover --max-record 1M").on(&word).text();
    filter("-o is_cover -c").arg(cover.trim()).on(&word).prints("true\n");
    filter("--primitive -o primitive --max-record 1M").on(&word).prints("false\n");
}

#[test]
fn a_refusal_names_the_column_that_holds_the_word() {
    let text = format!("{}\naa\n", random_word(3, 4, 100_000));
    filter("--max-record 10K -o word,cover").on(text).ends(1, "aa\ta\n", &["-o cover"]);
    let distinct = (0..300_000).map(|n| format!("{n} ")).collect::<String>();
    filter("--max-record 10K -l ints -o cover").on(distinct + "\n1 1\n").ends(
        1,
        "1\n",
        &["--max-record"],
    );
}

#[test]
fn rows_and_notes_do_not_wait_on_a_quiet_pipe() {
    for ending in ["\n", "\r"] {
        let mut run = filter("-o length");
        let mut child = run.command.spawn().unwrap();
        write!(child.stdin.as_ref().unwrap(), "5 22 5 22{ending}").unwrap();
        let mut row = String::new();
        let mut note = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut row).unwrap();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut note).unwrap();
        assert!(row == "9\n" && note.contains("-l ints"), "{row}{note}");
        assert!(child.wait().unwrap().success());
    }
}
