//! Files, encodings, line ends, and the formats other than tables.

use crate::run::{filter, gzip, saved_forms};

#[test]
fn the_extension_decides_the_format() {
    for (extensions, text) in [
        ("tsv TAB tsv.gz", "abab\tx\n"),
        ("csv Csv.GZ", "abab,x\n"),
        ("fa fasta fna faa FAS", ">x\nab\nab\n"),
        ("fq fastq fq.gz", "@x\nabab\n+\nIIII\n"),
        ("spmf", "1 -1 2 -1 1 -1 2 -1 -2\n"),
        ("txt gz csv.txt", "a,;b\n"),
    ] {
        for name in extensions.split(' ').map(|extension| format!("in.{extension}")) {
            filter("-q -o length").arg(&name).file(&name, text).run().prints("4\n");
        }
    }
    filter("--input lines -o word in.csv").file("in.csv", "a,b\n").run().prints("a,b\n");
}

#[test]
fn a_line_is_taken_literally() {
    filter("--input lines -o length").on("\ta\tb\\t\"\n").prints("7\n");
    filter("--input lines -c a -o length").on("a\tb\tc\n").prints("5\n");
    filter("--input lines -o length").on("word\tcandidate\n>x\nAC\n").prints("14\n2\n2\n");
}

#[test]
fn a_tab_splits_off_the_candidate() {
    filter("--coverage -o line,covered")
        .on("Word\tCANDIDATE\nabab\tab\na\tb\tc\nword\tcandidate\n")
        .ends(1, "2\t4\n4\t0\n", &["-:3: a second TAB"]);
}

#[test]
fn a_word_list_reads_the_same_however_it_is_saved() {
    for form in saved_forms("abab\n\nöäöä\nx\ny\nz\nz z\n") {
        filter("-l chars -o line,cover one two")
            .file("one", &form)
            .file("two", &form)
            .run()
            .prints("1\tab\n3\töä\n4\tx\n5\ty\n6\tz\n7\tz z\n".repeat(2));
    }
}

#[test]
fn a_bare_cr_is_a_letter_unless_it_ends_the_first_line() {
    filter("-o word").on("a\nb\rc\r\nd").prints("a\nb\\rc\nd\n");
    filter("-o word").on("a\rb\nc\r\nd").prints("a\nb\nc\nd\n");
}

#[test]
fn nul_may_end_records() {
    filter("-z -H -o word,length").on("a\rb\n\0\0c").prints("word\tlength\0a\\rb\\n\t4\0c\t1\0");
    filter("-z --primitive --select").on("a\nb\0aa\0c").prints("a\nb\0c\0");
}

#[test]
fn blank_lines_are_words_only_on_request() {
    filter("-o line").on("\n\r\na\n\n").prints("3\n");
    filter("--keep-empty").on("\n").prints("\t\t0\t0\ttrue\n");
    filter("--keep-empty --primitive").on("\r\n").prints("\ttrue\t\n");
    filter("").on("").prints("");
}

#[test]
fn binary_input_is_left_as_it_is() {
    filter("--binary -o length").on("\u{feff}a\r\n\nb\rc").prints("5\n0\n3\n");
    filter("--binary -o length").on(b"\x1f\x8b\x08\n").prints("3\n");
    filter("--binary -o length").on(b"\xff\xfea\0").prints("4\n");
}

#[test]
fn gzip_is_known_by_content() {
    let members = [gzip("abab\ncd"), gzip(""), gzip("cd\n")].concat();
    filter("-o cover").on(&members).prints("ab\ncd\n");
    filter("-o cover").on(gzip("")).prints("");
    filter("empty.gz").file("empty.gz", "").run().prints("");
}

#[test]
fn damaged_gzip_is_a_failure() {
    let whole = gzip("abab\n");
    for len in 2..whole.len() {
        let ran = filter("-o cover cut next").file("cut", &whole[..len]).file("next", "x").run();
        assert!(ran.stdout == "x\n" || ran.stdout == "ab\nx\n", "{ran:?}");
        assert_eq!(
            (ran.status, &ran.stderr[..]),
            (2, "scover-filter: cut: the gzip data is truncated\n")
        );
    }
    let mut corrupt = whole.clone();
    corrupt[whole.len() - 5] ^= 1;
    filter("-o cover").on(corrupt).ends(2, "ab\n", &["-: bad gzip data"]);
}

#[test]
fn other_encodings_are_named_or_refused() {
    filter("--encoding latin-1 -l chars -o cover").on(b"\xe4\xe4\n").prints("ä\n");
    filter("--encoding shift_jis -l chars -o cover").on(b"\x82\xa0\x82\xa0\n\x82\nb\n").ends(
        1,
        "あ\nb\n",
        &["-:2: the text is not valid Shift_JIS"],
    );
    filter("-o length").on(b"a\0b\0").refuses("--encoding utf-16le");
    filter("--encoding utf-16le -o length").on(b"a\0b\0").prints("2\n");
    filter("").on(b"\xff\xfe\0\0a\0\0\0").refuses("UTF-32");
    filter("--encoding klingon").run().refuses("latin1");
}

#[test]
fn fasta() {
    filter("--input fasta -H").on(">one two\nAC\n\nAC\n>empty\n>last\tx\nGG").prints(
        "id\tcover\tlength\tcover_length\texact\n\
         one\tAC\t4\t2\ttrue\nempty\t\t0\t0\ttrue\nlast\tG\t2\t1\ttrue\n",
    );
    filter("--input fasta -o line,word").on("AC\n>x\nG\n").ends(1, "2\tG\n", &["-:1: text before"]);
}

#[test]
fn fastq() {
    let flags = "--input fastq -o id,word";
    filter(flags)
        .on("@a x\nAC\n+\n@I\n\n@b\nAC\nGT\n+b\n+I\n@I\n@c\n\n+\n\n@d\nT\n+\nI")
        .prints("a\tAC\nb\tACGT\nc\t\nd\tT\n");
    filter(flags).on("@a\nACG\n+\nI\n@b\nT\n+\nI\n@c\nAC\n").ends(
        1,
        "b\tT\n",
        &["-:1: the FASTQ record has 3 letters but 1", "-:9: the FASTQ record is cut short"],
    );
}

#[test]
fn spmf() {
    filter("--input spmf -o line,cover")
        .on("# a\n% b\n@ITEM=1=c\n1 -1 1 -1 2 -1 -2\n1 2 -1 -2\n3 -2\n")
        .ends(1, "4\t1 2\n6\t3\n", &["-:5: \"2\" is a second item"]);
}

#[test]
fn a_record_past_the_limit_is_passed_over() {
    let text = format!("abab\n{}\naa\n", "x".repeat(700_000));
    for input in [gzip(&text), text.into()] {
        filter("--max-record 1K -o word").on(&input).ends(
            1,
            "abab\naa\n",
            &["-:2: the record is longer than --max-record"],
        );
        // A word that is not printed is not held, so the limit is on its kernel.
        filter("--max-record 1K -o cover").on(input).prints("ab\nx\na\n");
    }
    filter("--max-record 4 -o word").on("abcd\r\nabcde\r\n").ends(1, "abcd\n", &["-:2:"]);
}

#[test]
fn a_word_that_no_column_needs_is_streamed() {
    for (flags, text, row) in [
        ("-c abc -o covered,length", "abxc".repeat(400_000), "1200000\t1600000\n"),
        ("-l ints -c 17 -o covered", "17 200 ".repeat(300_000), "300000\n"),
        ("-l tokens -i -c up -o covered", "UP down ".repeat(300_000), "300000\n"),
        ("-l chars -c é -o covered", "e\u{301}x".repeat(300_000), "300000\n"),
        (
            "--input fasta -c AC -o id,covered",
            ">x\n".to_owned() + &"ACG\n".repeat(400_000),
            "x\t800000\n",
        ),
        ("--reduce -o cover,exact", "abc".repeat(400_000), "abc\ttrue\n"),
    ] {
        filter(flags).on(&text).prints(row);
        filter(flags).arg("--max-record=1K").on(&text).prints(row);
    }
    filter("-c a --max-record 1K").on("a".repeat(2000)).ends(1, "", &["--max-record"]);
}

#[test]
fn nothing_follows_the_end_of_a_sequence() {
    let lines = "1 -1 2 -1 -2 3 -1 -2\n4 -1 -2\n";
    filter("--input spmf -o length").on(lines).ends(1, "1\n", &["-:1: \"3\" follows the -2"]);
}
