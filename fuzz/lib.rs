//! The checks behind the fuzz targets. The first bytes of an input choose the flags.
//!
//! Each target checks that nothing panics, that tiny buffers give what one large buffer gives, and
//! that no text is made up.

#![allow(dead_code, unused_imports, reason = "the targets use only a part of each module")]

#[path = "../src/bin/scover-filter/data/mod.rs"]
mod data;
#[path = "../src/bin/scover-filter/input/mod.rs"]
mod input;
#[path = "../src/bin/scover-filter/letters/mod.rs"]
mod letters;
#[path = "../src/bin/scover-filter/plan/mod.rs"]
mod plan;
#[path = "../src/bin/scover-filter/text/mod.rs"]
mod text;

use bstr::ByteSlice;

use input::Format;
use input::probe::{Entry, Setup};
use letters::Lexer;
use plan::{Field, LetterKind, Letters, Mode};

pub fn lines(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let format =
        [Format::Lines, Format::Spmf, Format::Fasta, Format::Fastq][usize::from(choice % 4)];
    let mut setup = setup(format, flags);
    if format == Format::Spmf || choice & 4 != 0 {
        setup.question.letters.kind = LetterKind::Ints;
    }
    // Lines are left where they lie only once the start of the file has been looked at.
    let start = if format == Format::Lines && choice & 8 != 0 {
        b"a\tb\n".repeat(1001)
    } else {
        Vec::new()
    };
    check(&setup, &[&start, text].concat(), if format == Format::Lines { b"" } else { b" " });
}

pub fn tables(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let is_tsv = choice & 1 != 0;
    let mut setup = setup(if is_tsv { Format::Tsv } else { Format::Csv }, flags);
    setup.reading.table.has_header =
        [None, None, Some(true), Some(false)][usize::from(choice >> 1) % 4];
    setup.reading.table.id = (choice & 8 != 0).then_some(Field::Index(1));
    let start: &[u8] = if choice & 16 != 0 { b"word,n\n" } else { b"" };
    check(&setup, &[start, text].concat(), if is_tsv { b"\t\n\r" } else { b"" });
}

pub fn logs(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let (format, start): (_, &[u8]) = match choice % 3 {
        0 => (
            Format::Csv,
            b"case:concept:name,concept:name,time:timestamp\n1,a,2021-03-04T05:06:07.8+09:00\n",
        ),
        1 => (Format::Xes, b"<log><trace><event><string key='concept:name' value='a'/></event>"),
        _ => (Format::Xes, b""),
    };
    let mut setup = setup(format, flags);
    setup.reading.events.grouped = choice & 64 != 0;
    let text = [&start.replace("\n", [setup.reading.terminator]), text].concat();
    // A case's word is spelled anew, so it is its events that must be in the input.
    for entry in same_at_any_buffer_size(&setup, &text) {
        if let Entry::Record { word, .. } = entry {
            let is_found =
                |event: &[u8]| assert!(text.contains(&b'&') || is_made_from(event, &text, b" "));
            text::list::read(&word, b",", is_found).expect("a case is a list");
        }
    }
}

pub fn letters(data: &[u8]) {
    let Some((&[choice, step], text)) = data.split_first_chunk() else { return };
    let (kind, separator) = [
        (LetterKind::Chars, ""),
        (LetterKind::Ints, " "),
        (LetterKind::Tokens, " "),
        (LetterKind::List, ","),
        (LetterKind::List, "->"),
        (LetterKind::List, " "),
    ][usize::from(choice % 6)];
    let (ignore_case, is_spmf) = (choice & 64 != 0, kind == LetterKind::Ints && choice & 128 != 0);
    let mut lexer =
        Lexer::new(&Letters { kind, ignore_case, is_spmf, separator: separator.into() });
    let read = |lexer: &mut Lexer, text: &[u8], step: usize| {
        let (mut numbers, mut held) = (Vec::<u32>::new(), Vec::new());
        lexer.read_word(b"", 0, &mut numbers).ok()?;
        for piece in text.chunks(step) {
            held.extend_from_slice(piece);
            let len = lexer.settled_len(&held);
            lexer.read_more(&held, len, &mut numbers).ok()?;
            held.drain(..len);
        }
        lexer.read_more(&held, held.len(), &mut numbers).ok().map(|()| numbers)
    };
    let word = read(&mut lexer, text, usize::MAX);
    assert_eq!(read(&mut lexer, text, 1 + usize::from(step)), word);
    let Some(word) = word else { return };
    if !ignore_case
        && (kind == LetterKind::Tokens || kind == LetterKind::List && !text.contains(&b'\\'))
    {
        assert!(word.iter().all(|&letter| text.contains_str(lexer.spelling(letter))));
    }
    // Nothing stands between characters, so only each alone is sure to read back.
    for part in word.chunks(if kind == LetterKind::Chars { 1 } else { usize::MAX }) {
        let (mut spelled, mut again) = (Vec::new(), Vec::<u32>::new());
        lexer.spell(part, &mut spelled);
        lexer.read_candidate(&spelled, &mut again).expect("a cover reads back");
        assert_eq!(again, part, "{:?}", spelled.as_bstr());
    }
}

fn setup(format: Format, flags: u8) -> Setup {
    let mut setup = Setup::new(format);
    setup.question.mode =
        [Mode::Shortest, Mode::Coverage, Mode::Reduce, Mode::Primitive][usize::from(flags % 4)];
    setup.question.selection = (flags & 4 != 0).then_some(true);
    setup.reading.terminator = if flags & 8 != 0 { 0 } else { b'\n' };
    (setup.reading.binary, setup.reading.keep_empty) = (flags & 16 != 0, flags & 48 != 0);
    if flags & 64 != 0 {
        setup.reading.max_record = 24;
    }
    setup
}

fn same_at_any_buffer_size(setup: &Setup, text: &[u8]) -> Vec<Entry> {
    let entries = setup.entries(text, 1 << 13);
    for step in [1, 5, 100] {
        assert_eq!(setup.entries(text, step), entries, "{step} at a time");
    }
    entries
}

/// `inserted` are the bytes that the format may put into a word.
fn check(setup: &Setup, text: &[u8], inserted: &[u8]) {
    for entry in same_at_any_buffer_size(setup, text) {
        if let Entry::Record { id, word, candidate, written, .. } = entry {
            assert!(
                [id, word, candidate.unwrap_or_default()]
                    .iter()
                    .all(|part| is_made_from(part, text, inserted))
            );
            assert!(is_made_from(&written.unwrap_or_default(), text, b"\r\n\0"));
        }
    }
}

/// Whether the bytes of `part`, apart from any `inserted`, are in `text` in that order. Text that
/// may be unpacked or transcoded is not searched.
fn is_made_from(part: &[u8], text: &[u8], inserted: &[u8]) -> bool {
    let is_converted =
        matches!(text, [0x1f | 0xfd..=0xff | 0, ..] | [_, 0 | 0x2a | 0xb5, ..] | [b'B', b'Z', ..])
            || text.contains_str("encoding");
    let mut rest = text.iter();
    is_converted
        || part.iter().all(|byte| inserted.contains(byte) || rest.any(|other| other == byte))
}
