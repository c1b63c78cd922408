//! The output formats, `--select` and `--explain`.

use serde_json::{Value, json};

use crate::run::filter;

const AWKWARD: [&str; 12] =
    ["=1+2", "007", "a\"b", "a\tb", "a,b", "a\nb", "a\rb", "\x1b[31m", "\\n", " a ", "'a", "é"];

fn read_csv(text: &[u8]) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text);
    reader.records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect()
}

/// The awkward words as a TSV table, in the given format.
fn awkward_words(flags: &str) -> String {
    let escape = |word: &str| {
        word.replace('\\', "\\\\").replace('\t', "\\t").replace('\n', "\\n").replace('\r', "\\r")
    };
    filter(&format!("-q --input tsv {flags}")).on(AWKWARD.map(escape).join("\n")).text()
}

#[test]
fn a_header_is_printed_on_request_even_without_rows() {
    filter("-H -o word,exact").run().prints("word\texact\n");
    filter("-H --csv -o word,exact").run().prints("word,exact\n");
    filter("-H -o word a a").file("a", "x").run().prints("word\nx\nx\n");
}

#[test]
fn tsv_escapes_four_bytes() {
    assert_eq!(
        awkward_words("-o word"),
        "=1+2\n007\na\"b\na\\tb\na,b\na\\nb\na\\rb\n\x1b[31m\n\\\\n\n a \n'a\né\n"
    );
    filter("-o file").arg("a\tb").file("a\tb", "x").run().prints("a\\tb\n");
}

#[test]
fn csv_is_lossless() {
    let expected = AWKWARD.map(|word| [word.to_owned(), word.len().to_string()]);
    assert_eq!(read_csv(awkward_words("--csv -o word,length").as_bytes()), expected);
    filter("--format csv --keep-empty -o word").on(b"\n\xff\n").prints(b"\"\"\n\xff\n");
    filter("--csv -c b -o uncovered,witness").on("aba\n").prints("\"1,3\",0 1 0\n");
}

#[test]
fn excel_keeps_text_as_text() {
    let values = ["=1+2", "+1", "-a", "@a", "007", "1e5", "3/4", "MARCH1", "true", "'a"];
    filter("--format excel -o word,length")
        .on("word\n")
        .prints("\u{feff}word,length\r\nword,4\r\n");
    let sheet = filter("--format excel -o word").on(values.join("\n")).text();
    assert_eq!(read_csv(sheet.as_bytes())[1..], values.map(|word| [format!("'{word}")]));

    let sheet = read_csv(awkward_words("--format excel -o word").as_bytes());
    let unguarded = sheet[1..].iter().map(|row| row[0].strip_prefix('\'').unwrap_or(&row[0]));
    assert!(unguarded.eq(AWKWARD));
    filter("--format excel -c b -o uncovered,witness")
        .on("aab\n")
        .prints("\u{feff}uncovered,witness\r\n\"'1-2\",\"'0 0 1\"\r\n");
}

#[test]
fn jsonl_is_typed_and_lossless() {
    let parse = |line: &str| serde_json::from_str::<Value>(line).unwrap();
    let words = awkward_words("--format jsonl -o word");
    assert!(words.lines().map(parse).eq(AWKWARD.map(|word| json!({ "word": word }))));

    let row = |flags: &str, word: &[u8]| {
        parse(&filter(&format!("-q -H --format jsonl {flags}")).on(word).text())
    };
    assert_eq!(
        row("-c 0 -o word,length,fraction,is_cover,uncovered,witness", b"0770"),
        json!({"word": "0770", "length": 4, "fraction": 0.5, "is_cover": false,
               "uncovered": [[2, 3]], "witness": [1, 0, 0, 1]})
    );
    assert_eq!(row("-o cover,count", b"a\xff\xff"), json!({"cover": {"hex": "61ff"}, "count": 1}));
    assert_eq!(row("--effort 0 -o count", b"abcadbcacbdacba"), json!({"count": null}));
    assert_eq!(row("--primitive -o primitive", b"aba"), json!({"primitive": true}));
}

#[test]
fn select_prints_records_as_written() {
    let words = "abab\r\nABx\r\nb\\a\r\ncc";
    filter("-c ab --select").on(words).prints("abab\r\n");
    filter("-c ab --select -v").on(words).prints("ABx\r\nb\\a\r\ncc\n");
    filter("-c ab -i --select --min-fraction 0.6").on(words).prints("abab\r\nABx\r\n");
    filter("-c ab -c c -c abab --select").on(words).prints("abab\r\ncc\n");
    filter("-c z --select").on(words).prints("");
    filter("--primitive --select").on(words).prints("ABx\r\nb\\a\r\n");
    filter("--primitive --select -v -l ints").on("07  7\n1 2\n").prints("07  7\n");
}

#[test]
fn select_keeps_a_format_whole() {
    let table = "n;Word\n1;\"abab\"\n2;ba\n";
    filter("-c ab --select a.csv a.csv")
        .file("a.csv", table)
        .run()
        .prints("n;Word\n1;\"abab\"\n1;\"abab\"\n");
    filter("--input fasta -c AC --select").on(">a b\nAC\nAC\n>c\nG\n").prints(">a b\nAC\nAC\n");
    filter("--input fastq -c AC --select -v")
        .on("@a\nAC\n+\nII\n@b c\nG\n+\n@\n")
        .prints("@b c\nG\n+\n@\n");
}

#[test]
fn select_needs_a_verdict() {
    for flags in ["--select", "--select --shortest", "--select --reduce"] {
        filter(flags).run().refuses("--select needs -c, --candidates, --coverage or --primitive");
    }
    filter("-c a -v").run().refuses("--select");
    filter("-c a --select --min-fraction 2").run().refuses("from 0 to 1");
}

#[test]
fn explain_stacks_occurrences_and_marks_the_rest() {
    filter("-c abc --explain")
        .on("abxabc\n")
        .prints("5 of 6 letters covered by abc\n   abc\nab   c\nabxabc\n  ^\n\n");
    filter("--explain -o cover")
        .on("aab\n")
        .prints("ab\n3 of 3 letters covered by ab\n ab\na b\naab\n\n");
    filter("--explain --csv").run().refuses("--format tsv");
}

#[test]
fn explain_lines_up_tokens_and_wide_characters() {
    filter("-l tokens -c up --explain")
        .on("down up\n")
        .prints("1 of 2 letters covered by up\n     up\ndown up\n^^^^\n\n");
    filter("-l chars -c a --explain")
        .on("語e\u{301}a\n")
        .prints("1 of 3 letters covered by a\n   a\n語éa\n^^^\n\n");
}

#[test]
fn explain_wraps_and_is_coloured_on_request() {
    let word = "ab".repeat(40);
    let picture = filter("--explain").env("COLUMNS", "30").on(&word).text();
    assert!(picture.lines().all(|line| line.len() <= 30) && !picture.contains('\x1b'));
    assert!(picture.contains(&format!("\n{}\n", &word[..30])));
    let coloured = filter("--explain --color always").env("COLUMNS", "30").on(&word).text();
    assert!(coloured != picture && console::strip_ansi_codes(&coloured) == picture);
}
