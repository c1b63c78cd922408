//! The checks behind the fuzz targets. The first bytes of an input choose the flags.
//!
//! Each target checks that nothing panics, that tiny buffers give what one large buffer gives, and
//! that no text is made up.

use bstr::ByteSlice;

use super::input::InputFormat;
use super::input::probe::{Entry, Setup};
use super::letters::Lexer;
use super::plan::{Field, LetterKind, Letters, Mode};
use super::text::list;

/// Lines, SPMF, FASTA and FASTQ.
pub fn lines(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let format = [InputFormat::Lines, InputFormat::Spmf, InputFormat::Fasta, InputFormat::Fastq]
        [usize::from(choice % 4)];
    let mut setup = setup(format, flags);
    if format == InputFormat::Spmf || choice & 4 != 0 {
        setup.query.letters.kind = LetterKind::Ints;
    }
    // Lines are left where they lie only once the start of the file has been looked at.
    let start = if format == InputFormat::Lines && choice & 8 != 0 {
        b"a\tb\n".repeat(1001)
    } else {
        Vec::new()
    };
    check(&setup, &[&start, text].concat(), if format == InputFormat::Lines { b"" } else { b" " });
}

/// TSV and CSV.
pub fn tables(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let is_tsv = choice & 1 != 0;
    let mut setup = setup(if is_tsv { InputFormat::Tsv } else { InputFormat::Csv }, flags);
    setup.options.table.has_header =
        [None, None, Some(true), Some(false)][usize::from(choice >> 1) % 4];
    setup.options.table.id = (choice & 8 != 0).then_some(Field::Index(1));
    let start: &[u8] = if choice & 16 != 0 { b"word,n\n" } else { b"" };
    if choice & 32 != 0 {
        // The steps of a word are spelled anew, as a list.
        setup.options.table.word =
            Some(Field::Name(["2-", "1,3-4"][usize::from(choice >> 7)].into()));
        same_at_any_buffer_size(&setup, &[start, text].concat());
    } else {
        check(&setup, &[start, text].concat(), if is_tsv { b"\t\n\r" } else { b"" });
    }
}

/// Event logs, as tables and as XES.
pub fn logs(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let (format, start): (_, &[u8]) = match choice % 3 {
        0 => (
            InputFormat::Csv,
            b"case:concept:name,concept:name,time:timestamp\n1,a,2021-03-04T05:06:07.8+09:00\n",
        ),
        1 => {
            (InputFormat::Xes, b"<log><trace><event><string key='concept:name' value='a'/></event>")
        }
        _ => (InputFormat::Xes, b""),
    };
    let mut setup = setup(format, flags);
    setup.options.events.grouped = choice & 64 != 0;
    let text = [&start.replace("\n", [setup.options.terminator]), text].concat();
    // A case's word is spelled anew, so it is its events that must be in the input.
    for entry in same_at_any_buffer_size(&setup, &text) {
        if let Entry::Record { word, .. } = entry {
            let is_found =
                |event: &[u8]| assert!(text.contains(&b'&') || is_made_from(event, &text, b" "));
            list::read(&word, b",", is_found).expect("a case is a list");
        }
    }
}

/// JSON Lines, as words and as events.
pub fn json(data: &[u8]) {
    let Some((&[choice, flags], text)) = data.split_first_chunk() else { return };
    let mut setup = setup(
        if choice & 4 != 0 { InputFormat::JsonOrLines } else { InputFormat::JsonLines },
        flags,
    );
    setup.options.table.word =
        (choice & 8 != 0).then(|| Field::Name(["a.b", "a.b.c"][usize::from(choice >> 7)].into()));
    let starts: [&[u8]; 4] = [
        b"",
        b"{\"word\":\"ab\",\"id\":1}\n",
        b"{\"case\":1,\"activity\":\"a\",\"timestamp\":1600000000}\n",
        b"[1,2]\n",
    ];
    let start = starts[usize::from(choice % 4)].replace("\n", [setup.options.terminator]);
    let text = [&start, text].concat();
    let lines = text.split(|&byte| matches!(byte, b'\n' | b'\r' | 0)).count();
    let entries = same_at_any_buffer_size(&setup, &text);
    let records = entries.iter().filter(|entry| matches!(entry, Entry::Record { .. }));
    assert!(is_converted(&text) || records.count() <= lines);
}

/// Every kind of letter.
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
    let ignore_case = choice & 64 != 0;
    let is_spmf = kind == LetterKind::Ints && choice & 128 != 0;
    let mut lexer = Lexer::new(&Letters {
        kind,
        ignore_case,
        capitalizes: false,
        is_spmf,
        separator: separator.into(),
    });
    let read = |lexer: &mut Lexer, text: &[u8], step: usize| {
        let mut numbers = Vec::<u32>::new();
        let mut held = Vec::new();
        lexer.read_word(b"", 0, &mut numbers).ok()?;
        for piece in text.chunks(step) {
            held.extend_from_slice(piece);
            let len = lexer.read_piece(&held, held.len(), false, &mut numbers).ok()?;
            held.drain(..len);
        }
        lexer.read_piece(&held, held.len(), true, &mut numbers).ok().map(|_| numbers)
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
        let mut spelled = Vec::new();
        let mut again = Vec::<u32>::new();
        lexer.spell(part, &mut spelled);
        lexer.read_candidate(&spelled, &mut again).expect("a cover reads back");
        assert_eq!(again, part, "{:?}", spelled.as_bstr());
    }
}

fn setup(format: InputFormat, flags: u8) -> Setup {
    let mut setup = Setup::new(format);
    setup.query.mode =
        [Mode::Shortest, Mode::Coverage, Mode::Reduce, Mode::Primitive][usize::from(flags % 4)];
    setup.query.selection = (flags & 4 != 0).then_some(true);
    setup.options.terminator = if flags & 8 != 0 { 0 } else { b'\n' };
    setup.options.binary = flags & 16 != 0;
    setup.options.refuses_nul = flags & 24 == 0;
    setup.options.keep_empty = flags & 48 != 0;
    if flags & 64 != 0 {
        setup.options.max_record = 24;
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

/// Whether the text may be unpacked or transcoded before it is read.
fn is_converted(text: &[u8]) -> bool {
    matches!(text, [0x1f | 0xfd..=0xff | 0, ..] | [_, 0 | 0x2a | 0xb5, ..] | [b'B', b'Z', ..])
        || text.contains_str("encoding")
}

/// Whether the bytes of `part`, apart from any `inserted`, are in `text` in that order.
fn is_made_from(part: &[u8], text: &[u8], inserted: &[u8]) -> bool {
    let mut rest = text.iter();
    is_converted(text)
        || part.iter().all(|byte| inserted.contains(byte) || rest.any(|other| other == byte))
}
