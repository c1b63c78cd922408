//! Every format gives the same records wherever a buffer happens to end.

use std::io::Write;
use std::sync::Arc;

use super::*;
use crate::columns::Column;
use crate::plan::{Mode, Question, Reading, Selection};

/// Gives at most `step` bytes at a time, like a slow pipe.
struct Trickle<'a> {
    bytes: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = buffer.len().min(self.step);
        self.bytes.read(&mut buffer[..len])
    }
}

fn input(format: InputFormat, mode: Mode) -> Input {
    let reading = Reading { format, terminator: b'\n', max_record: 1000, ..Reading::default() };
    Input { path: "f".into(), reading, question: Question { mode, ..Question::default() } }
}

/// Records as `line:id|word|candidate`, or as written under `--select`; errors as `line!`.
fn entries(input: &Input, bytes: &[u8], step: usize) -> String {
    let mut entries = Vec::new();
    let mut collect = |job: Job| {
        job.content.for_each(input, |entry| match entry {
            Entry::Record(record) if input.question.selection.is_some() => {
                entries.push(record.written.escape_ascii().to_string())
            }
            Entry::Record(Record { line, id, word, candidate, .. }) => {
                let parts = [Some(id).filter(|id| !id.is_empty()), Some(word), candidate];
                let parts: Vec<_> =
                    parts.iter().flatten().map(|part| part.to_str_lossy()).collect();
                entries.push(format!("{line}:{}", parts.join("|")));
            }
            Entry::Streamed(record, summary) => {
                entries.push(format!("{}:{summary:?}", record.line))
            }
            Entry::Message(Message::BadRecord(text)) => {
                entries.push(format!("{}!", text.split(':').nth(1).unwrap()))
            }
            _ => {}
        });
    };
    let (size, mut header) = (AtomicUsize::new(step), Vec::new());
    let mut jobs = Jobs::new(&mut collect, &size);
    let mut out = Assembler::new(input, &mut jobs, &mut header);
    read(Trickle { bytes, step }, step, &mut out).unwrap();
    out.dispatch();
    entries.join(" ")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn check(input: &Input, text: &str, expected: &str) {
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
fn check_each_ending(input: &Input, text: &str, expected: &str) {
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
    let selection = Some(Selection { verdict: true, min_fraction: 1.0 });
    for (format, text, expected) in [
        (InputFormat::Lines, "a\r\nb\nc\nd\r\ne", r"a\r\n b\n c\n d\r\n e\n"),
        (InputFormat::Csv, "\"a\nb\",c\r\n", r#"\"a\nb\",c\r\n"#),
        (InputFormat::Fasta, ">a b\nAC\nGT\n>c", r">a b\nAC\nGT\n >c\n"),
        (InputFormat::Fastq, "@a\n\n+\n\n@b\nA\n+\nI", r"@a\n\n+\n\n @b\nA\n+\nI\n"),
    ] {
        let mut input = input(format, Mode::Primitive);
        input.question.selection = selection;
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
        input.reading.max_record = 5;
        check_each_ending(&input, text, expected);
    }
}

#[test]
fn a_streamed_word_may_be_cut_inside_a_letter() {
    use crate::plan::LetterKind::{Chars, Ints, Tokens};
    for (kind, candidate, word, length) in [
        (Chars, "é🇩🇪", "e\u{301}🇩🇪é🇩🇪🇫🇷x", 6),
        (Ints, "7 1000000", "007 1000000  7 +1000000 3 ", 5),
        (Tokens, "up down", "up down up down upper", 5),
    ] {
        let mut input = input(InputFormat::Lines, Mode::Coverage);
        input.reading.max_record = 0;
        input.question.letters.kind = kind;
        input.question.candidates = Some(Arc::from([candidate.into()]));
        input.question.columns = vec![Column::Covered];
        let whole = entries(&input, word.as_bytes(), 500);
        assert!(
            whole.contains(&format!(" length: {length},")) && whole.contains("[(4, false)]"),
            "{whole}"
        );
        check(&input, word, &whole);
    }
}
