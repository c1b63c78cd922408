//! No record is lost or invented at the edges of a format, and limits are stated.

use std::fs::{File, OpenOptions};

use crate::run::{filter, random_lines};

const EVENT: &str = "<event><string key='concept:name' value='a'/></event>";

#[test]
fn the_output_is_not_read_as_input() {
    let words = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&words, "abab\n").unwrap();
    let mut run = filter("").arg(words.path().to_str().unwrap());
    run.command.stdout(OpenOptions::new().append(true).open(&words).unwrap());
    run.run().refuses("output");
    assert_eq!(File::open(&words).unwrap().metadata().unwrap().len(), 5);
}

#[test]
fn a_cut_frame_gives_its_rows_and_then_the_error() {
    let words = random_lines(1, 100_000, 4, 12);
    let packed = zstd::encode_all(words.as_bytes(), 3).unwrap();
    let ran = filter("-o word").on(&packed[..packed.len() - 1]);
    assert!(ran.status == 2 && ran.stderr.contains("truncated"), "{}", ran.stderr);
    assert!(
        ran.stdout.len() + (128 << 10) >= words.len() && words.as_bytes().starts_with(&ran.stdout)
    );
    let mut wrong_size = zstd::bulk::compress(b"abab\n", 1).unwrap();
    wrong_size[5] += 1;
    assert_eq!(filter("").on(wrong_size).status, 2);
}

#[test]
fn selected_records_form_one_valid_file() {
    let tables = filter("-c ab --select a.csv b.csv").file("a.csv", "word,n\nab,1\n");
    tables.file("b.csv", "n,word\n2,ab\n").run().ends(2, "word,n\nab,1\n", &["b.csv"]);
    let log = format!("<log><trace>{EVENT}</trace><trace><event/></trace></log>");
    let prefixed =
        format!("<x:log xmlns:x='http://www.xes-standard.org/'><x:trace>{EVENT}</x:trace></x:log>");
    let strict = filter("--input xes -c a --select --strict").on(&log);
    let both =
        filter("-c a --select a.xes b.xes").file("a.xes", &log).file("b.xes", prefixed).run();
    assert_eq!(both.status, 2);
    for ran in [strict, both] {
        filter("--input xes -o word").on(ran.stdout).prints("a\n");
    }
}

#[test]
fn a_fault_in_a_trace_costs_at_most_that_trace() {
    let xes = |flags: &str| filter(&format!("--input xes -o word {flags}"));
    let with = |fault: &[u8]| {
        let rest = format!("{EVENT}</trace><trace>{EVENT}</trace></log>");
        [format!("<log><trace>{EVENT}").as_bytes(), fault, rest.as_bytes()].concat()
    };
    xes("").on(with(b"&x;")).ends(1, "a\n", &["-:1:"]);
    let long = format!("<string key='k' value='{}'/>", "x".repeat(1 << 20));
    for ran in [
        xes("--max-record 1K").on(with(long.as_bytes())),
        xes("").on(with(b"<string key='k' value='\xff'/>")),
    ] {
        assert!(ran.status < 2 && ran.stdout.ends_with(b"a\n"), "{ran:?}");
    }
    xes("")
        .on(format!("<log><trace xmlns='http://www.xes-standard.org/'>{EVENT}</trace></log>"))
        .prints("a\n");
    let style = "<?xml-stylesheet href=\"encoding.xsl\" type=\"text/xsl\"?>";
    xes("").on(format!("{style}<log><trace>{EVENT}</trace></log>")).prints("a\n");
}

#[test]
fn structure_has_stated_limits() {
    let commas = format!("word\n{}\nabab\n", ",".repeat(3 << 20));
    filter("--input csv -o cover").on(commas).ends(1, "ab\n", &["fields"]);
    let line_ends = format!("word,n\nabab,\"{}\"\naa,1\n", "\n".repeat(1 << 20));
    filter("--input csv -o line").on(line_ends).prints(format!("2\n{}\n", (1 << 20) + 3));
    let stray = format!("word,n\n\"abab,1\n{}", "aa,1\n".repeat(100_000));
    filter("--input csv -o cover").on(stray).ends(1, "a\n".repeat(100_000), &["-:2:"]);
    let prefixes = (0..2000)
        .map(|n| format!(" xmlns:p{n}='http://www.xes-standard.org/'"))
        .collect::<String>();
    for inner in
        ["<a>".repeat(2000), format!("<{}>", "n".repeat(2000)), format!("<trace{prefixes}>")]
    {
        filter("--input xes").on(format!("<log>{inner}")).refuses("1000");
    }
}
