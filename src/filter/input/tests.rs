//! Every format gives the same records wherever a buffer happens to end.

use std::io::Write;

use bstr::ByteSlice;
use fastrand::Rng;

use super::format::InputFormat;
use super::probe::{Entry, Setup};
use crate::filter::plan::{Field, Mode};
use crate::filter::text::list;

fn input(format: InputFormat, mode: Mode) -> Setup {
    let mut setup = Setup::new(format);
    setup.query.mode = mode;
    setup.options.max_record = 1000;
    setup
}

/// Records as `line:id|word|candidate`, or as written under `--select`; errors as `line!`.
fn entries(input: &Setup, bytes: &[u8], step: usize) -> String {
    let show = |entry: Entry| match entry {
        Entry::Record { written: Some(written), .. } => written.escape_ascii().to_string(),
        Entry::Record { line, id, word, candidate, .. } => {
            let parts = [Some(id).filter(|id| !id.is_empty()), Some(word), candidate];
            let parts: Vec<_> = parts.iter().flatten().map(|part| part.to_str_lossy()).collect();
            format!("{line}:{}", parts.join("|"))
        }
        Entry::Bad(line) => format!("{line}!"),
        Entry::Failure => "failure".to_owned(),
    };
    input.entries(bytes, step).into_iter().map(show).collect::<Vec<_>>().join(" ")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn check(input: &Setup, text: &str, expected: &str) {
    let marked = format!("\u{feff}{text}");
    let (front, back) = text.as_bytes().split_at(text.len() / 2);
    let forms = [
        text.as_bytes().to_vec(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        gzip(&marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()),
        marked.into_bytes(),
        [gzip(front), gzip(b""), gzip(back)].concat(),
    ];
    for (form, bytes) in forms.iter().enumerate() {
        for step in (1..12).chain([17, 500]) {
            assert_eq!(
                entries(input, bytes, step),
                expected,
                "{text:?} in form {form}, {step} at a time"
            );
        }
    }
}

#[track_caller]
fn check_each_ending(input: &Setup, text: &str, expected: &str) {
    for ending in ["\n", "\r\n", "\r"] {
        check(input, &text.replace('\n', ending), expected);
    }
}

#[test]
fn lines() {
    let words = input(InputFormat::Lines, Mode::Shortest);
    check_each_ending(&words, "ab\n\nä𝄞 \nc\td\ne\n\nf\ngh", "1:ab 3:ä𝄞  4:c\td 5:e 7:f 8:gh");
    check(&words, "a\nb\rc\r\r\nd\ne\rf\r\r\n\r\ng\r", "1:a 2:b\rc\r 3:d 4:e\rf\r 6:g\r");
    check(&words, "a\rb\nc\r\nd\r\re", "1:a 2:b 3:c 4:d 6:e");
    check(&words, "", "");
}

#[test]
fn pairs() {
    let pairs = input(InputFormat::Lines, Mode::Coverage);
    check_each_ending(
        &pairs,
        "Word\tCANDIDATE\nab\ta\n\nb\nc\t\nd\te\tf\n\tg\n",
        "2:ab|a 4! 5:c| 6! 7:|g",
    );
    check_each_ending(&pairs, "ab\nc\td\ne", "1:ab 2! 3:e");
}

#[test]
fn tables() {
    let csv = input(InputFormat::Csv, Mode::Coverage);
    check_each_ending(
        &csv,
        "Title\n\nCandidate; Word\na;\"b;\"\"c\"\n;\nd\ne;f\"g",
        "4:b;\"c|a 6! 7:f\"g|e",
    );
    check(&csv, "\"a\rb\",c\r\n\"d\r\n\r\ne\",\"\"\nf,", "1:a\rb|c 2:d\r\n\r\ne| 5:f|");
    check(&csv, "a,b\r\"c\r\nd\re\",f\rg,h", "1:a|b 2:c\r\nd\re|f 5:g|h");
    check_each_ending(
        &csv,
        "word,candidate\n\"a,b\nc,d\n\"e\",f\n\"g\"h,i\nj,\"k\nl,m\n",
        "2! 3:c|d 4:e|f 5! 6! 7:l|m",
    );
    let tsv = input(InputFormat::Tsv, Mode::Coverage);
    check_each_ending(&tsv, "a\\tb\\\\n\\x\\\t\"c\n", "1:a\tb\\n\\x\\|\"c");
}

#[test]
fn sequences() {
    let fasta = input(InputFormat::Fasta, Mode::Shortest);
    check_each_ending(
        &fasta,
        "junk\nmore\n>a b\nAC\n\nG T\n>e\n> f\n;note\nA\n>g",
        "1! 3:a|ACGT 7:e| 8:f|A 11:g|",
    );
    let fastq = input(InputFormat::Fastq, Mode::Shortest);
    check_each_ending(
        &fastq,
        "@a x\nAC\n+\n@I\n@b\nAC\nGT\n+b\n+I\n@I\n\n@e\n\n+\n\n@c\nA\n+\nI",
        "1:a|AC 5:b|ACGT 12:e| 16:c|A",
    );
    check_each_ending(
        &fastq,
        "@a\nACG\n+\nI\n@b\nA\n+\nII\n@c\nA\n@d\nC\n+\nI\nx\ny\n@e\nA\n+",
        "1! 5! 9! 11:d|C 15! 17!",
    );
}

#[test]
fn records_as_written() {
    let selection = Some(true);
    for (format, text, expected) in [
        (InputFormat::Lines, "a\r\nb\nc\nd\r\ne", r"a\r\n b\n c\n d\r\n e\n"),
        (InputFormat::Csv, "\"a\nb\",c\r\n", r#"\"a\nb\",c\r\n"#),
        (InputFormat::Fasta, ">a b\nAC\nGT\n>c", r">a b\nAC\nGT\n >c\n"),
        (InputFormat::Fastq, "@a\n\n+\n\n@b\nA\n+\nI", r"@a\n\n+\n\n @b\nA\n+\nI\n"),
    ] {
        let mut input = input(format, Mode::Primitive);
        input.query.selection = selection;
        check(&input, text, expected);
    }
}

#[test]
fn a_record_past_the_limit_costs_only_itself() {
    for (format, text, expected) in [
        (
            InputFormat::Lines,
            "abcde\nabcdef\nb\nc\nd\nabcdefgh\ne",
            "1:abcde 2! 3:b 4:c 5:d 6! 7:e",
        ),
        (InputFormat::Csv, "word\nabcdef\n\"a\nbcd\ne\"\nf", "2! 3! 6:f"),
        (InputFormat::Fasta, ">a\nAC\nGTA\n>b\nAC", "1! 4:b|AC"),
    ] {
        let mut input = input(format, Mode::Shortest);
        input.options.max_record = 5;
        input.query.columns.push(crate::filter::plan::Column::Word);
        check_each_ending(&input, text, expected);
    }
}

#[test]
fn a_streamed_word_arrives_whole() {
    let mut words = input(InputFormat::Lines, Mode::Reduce);
    words.options.max_record = 0;
    let long = "abé".repeat(30);
    check_each_ending(&words, &format!("{long}\n\nb\n{long}"), &format!("1:{long} 3:b 4:{long}"));
    let mut reads = input(InputFormat::Fastq, Mode::Reduce);
    reads.options.max_record = 2;
    check_each_ending(&reads, "@a\nACGT\nAC\n+\nI\n@b\nACG\n+\nIII\n", "1! 6:b|ACG");
}

#[test]
fn qualities_end_by_their_number() {
    let fastq = input(InputFormat::Fastq, Mode::Shortest);
    for (text, expected) in [
        ("@a\nACGTACGTAC\n+\nII\n@I\nII\n+I\nII\n@b\nAC\n+\nII\n", "1:a|ACGTACGTAC 9:b|AC"),
        ("@a\nACGT\n+\nII\n@I", "1:a|ACGT"),
        ("@a\nACGTACGTACGT\n+\nI\n@b\nA\n+\nI\n@c\nC\n+\nI\n", "1! 5:b|A 9:c|C"),
        ("@a\nACGTACGT\n+\n@b\nA\n+\nI\n", "1! 4:b|A"),
        ("@a\nAC\n+\n@b\nGT\n+\nII\n", "1:a|AC 1! 4:b|GT"),
    ] {
        check_each_ending(&fastq, text, expected);
    }
}

#[test]
fn marks_of_joined_files_are_dropped() {
    let words = input(InputFormat::Lines, Mode::Shortest);
    check_each_ending(&words, "a\n\u{feff}b\n\u{feff}\nc\u{feff}\n\x1a", "1:a 2:b 4:c\u{feff}");
    check(&words, "a\x1a\nb\x1a", "1:a\x1a 2:b");
    let csv = input(InputFormat::Csv, Mode::Shortest);
    check(&csv, "word,n\n\"a\n\u{feff}b\",1\n\u{feff}word,n\nc,2\n", "2:a\n\u{feff}b 5:c");
}

#[test]
fn a_quoted_cr_in_the_first_row_counts_as_the_file_s_other_crs_do() {
    let table = input(InputFormat::Csv, Mode::Shortest);
    let long = "a".repeat(40);
    check(&table, &format!("\"b\r{long}\"\rc\r"), &format!("1:b\r{long} 3:c"));
    check(&table, &format!("\"b\r{long}\"\nc\n"), &format!("1:b\r{long} 2:c"));
    check(&table, &format!("\"b\r{long}\rc\r"), &format!("1! 2:{long} 3:c"));
}

#[test]
fn a_stray_quote_costs_one_line_even_where_two_would_be_too_long() {
    let mut table = input(InputFormat::Csv, Mode::Shortest);
    let long = "a".repeat(30);
    table.options.max_record = 40;
    check(&table, &format!("word,n\n\"{long}\nb,{long}\"-\nc,1\n"), "2! 3:b 4:c");
}

#[test]
fn nothing_is_said_of_the_rows_after_a_log_is_refused() {
    let mut log = input(InputFormat::Csv, Mode::Shortest);
    log.options.max_record = 40;
    check(&log, "case:concept:name,concept:name\n1,a\n2,a\n3,a\n4,a\n5,\"a\"b\n", "failure");
}

#[test]
fn only_a_whole_title_is_known_again() {
    let table = input(InputFormat::Csv, Mode::Shortest);
    let title = "a#".repeat(30);
    check(&table, &format!("{title}\nword,n\n#\n{title}\nword,n\nb\n"), "3:# 6:b");
}

#[test]
fn a_mark_that_is_not_dropped_is_no_xes_file() {
    let mut log = input(InputFormat::Xes, Mode::Shortest);
    log.options.binary = true;
    for step in [1, 100] {
        assert_eq!(entries(&log, "\u{feff}".as_bytes(), step), "failure");
    }
}

fn random_text(rng: &mut Rng, parts: &[&str], lens: std::ops::Range<usize>) -> String {
    (0..rng.usize(lens)).map(|_| *rng.choice(parts).unwrap()).collect()
}

#[track_caller]
fn check_round_trip(setup: &Setup, text: &[u8], expected: &[(String, String)]) {
    for step in [1, 7, 64, 1 << 16] {
        let pair = |entry| match entry {
            Entry::Record { id, word, .. } => {
                (String::from_utf8(id).unwrap(), String::from_utf8(word).unwrap())
            }
            entry => panic!("{entry:?} in {:?}", text.as_bstr()),
        };
        let found: Vec<_> = setup.entries(text, step).into_iter().map(pair).collect();
        assert_eq!(found, expected, "{:?}, {step} at a time", text.as_bstr());
    }
}

const AWKWARD: [&str; 16] =
    ["a", "b", "é", " ", ",", ";", "|", "\"", "'", "\t", "\n", "\r", "\\", "#", "[", ")"];

#[test]
fn random_tables_read_back() {
    let mut rng = Rng::with_seed(1);
    for round in 0..200 {
        let mut record = |number| (format!("{number}"), random_text(&mut rng, &AWKWARD, 0..9));
        let records: Vec<_> = (0..round % 15).map(&mut record).collect();
        let mut writer = csv::WriterBuilder::new()
            .delimiter(b",;\t|"[round % 4])
            .terminator([csv::Terminator::CRLF, csv::Terminator::Any(b'\n')][round / 4 % 2])
            .quote_style([csv::QuoteStyle::Always, csv::QuoteStyle::Necessary][round / 8 % 2])
            .from_writer(Vec::new());
        let mut tsv = "id\tword\n".to_owned();
        writer.write_record(["id", "word"]).unwrap();
        for (id, word) in &records {
            writer.write_record([id, word]).unwrap();
            let escaped = word.replace('\\', r"\\").replace('\t', r"\t");
            tsv += &format!("{id}\t{}\n", escaped.replace('\n', r"\n").replace('\r', r"\r"));
        }
        for (format, text) in
            [(InputFormat::Csv, writer.into_inner().unwrap()), (InputFormat::Tsv, tsv.into())]
        {
            let mut table = Setup::new(format);
            table.options.table.id = Some(Field::Index(0));
            check_round_trip(&table, &text, &records);
        }
    }
}

#[test]
fn random_reads_and_lines_read_back() {
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let mut record =
            |number| (format!("r{number}"), random_text(&mut rng, &["A", "C", "G"], 1..40));
        let records: Vec<_> = (0..[3, 1100][usize::from(round == 0)]).map(&mut record).collect();
        let mut fasta = String::new();
        let mut fastq = String::new();
        let mut lines = String::new();
        for (id, word) in &records {
            let qualities =
                random_text(&mut rng, &["@", "+", "I", ">"], word.len()..word.len() + 1);
            let mut wrapped = |text: &str| {
                let lines = text.as_bytes().chunks(rng.usize(1..50));
                lines.map(|line| format!("{}\n", line.as_bstr())).collect::<String>()
            };
            fasta += &format!(">{id} x\n{}", wrapped(word));
            fastq += &format!("@{id} x\n{}+\n{}", wrapped(word), wrapped(&qualities));
            lines += &format!("{word}{}", ["\n", "\r\n", "\n\n"][round % 3]);
        }
        check_round_trip(&Setup::new(InputFormat::Fasta), fasta.as_bytes(), &records);
        check_round_trip(&Setup::new(InputFormat::Fastq), fastq.as_bytes(), &records);
        let words: Vec<_> = records.into_iter().map(|(_, word)| (String::new(), word)).collect();
        check_round_trip(&Setup::new(InputFormat::Lines), lines.as_bytes(), &words);
    }
}

#[test]
fn random_lists_read_back() {
    let mut rng = Rng::with_seed(3);
    for round in 0..5000 {
        let separator = [",", "-", "->", "aa", " ", " , ", "\t"][round % 7].as_bytes();
        let items: Vec<_> = (0..round % 4).map(|_| random_text(&mut rng, &AWKWARD, 1..5)).collect();
        let spell = |item: &String| {
            let mut text = Vec::new();
            list::write_item(item.as_bytes(), separator, &mut text);
            text
        };
        let spelled = items.iter().map(spell).collect::<Vec<_>>().join(separator);
        for (text, separator) in [(spelled, separator), (serde_json::to_vec(&items).unwrap(), b",")]
        {
            let mut found = Vec::new();
            list::read(&text, separator, |item| found.push(item.as_bstr().to_string())).unwrap();
            assert_eq!(found, items, "{:?}", text.as_bstr());
        }
    }
}

#[test]
fn random_logs_read_back() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..60 {
        let mut events: Vec<_> =
            (0..30).map(|time| (rng.u8(..5), rng.alphabetic(), time)).collect();
        let trace = |events: &[(u8, char, i32)], case: u8| {
            let letters =
                events.iter().filter(|event| event.0 == case).map(|event| event.1.to_string());
            (case.to_string(), letters.collect::<Vec<_>>().join(","))
        };
        let in_time = events.clone();
        rng.shuffle(&mut events);
        let mut csv = "case:concept:name,concept:name,time:timestamp\n".to_owned();
        let mut xes = "<log>".to_owned();
        let mut expected: Vec<(String, String)> = Vec::new();
        for &(case, activity, time) in &events {
            let offset = rng.i32(..).rem_euclid(10);
            csv += &format!(
                "{case},{activity},2021-03-04T{:02}:{time:02}:00+{offset:02}:00\n",
                3 + offset
            );
            if expected.iter().all(|(id, _)| *id != case.to_string()) {
                expected.push(trace(&in_time, case));
                let name = |value: &str| format!("<string key='concept:name' value='{value}'/>");
                let word = expected[expected.len() - 1].1.split(',');
                let events: String =
                    word.map(|letter| format!("\n<event>{}</event>", name(letter))).collect();
                xes += &format!("<trace>{}{events}</trace>", name(&case.to_string()));
            }
        }
        check_round_trip(&Setup::new(InputFormat::Csv), csv.as_bytes(), &expected);
        check_round_trip(&Setup::new(InputFormat::Xes), (xes + "</log>").as_bytes(), &expected);
    }
}
