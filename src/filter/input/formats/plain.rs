//! A word on each line: plain, with a candidate after a TAB, or SPMF.

use super::parse::Parser;
use crate::filter::data::{LineNumbers, SharedTexts};
use crate::filter::input::fields::{Origin, PairHeader, note_on_printed_header};
use crate::filter::input::lines::{Block, Piece, ending_at};
use crate::filter::input::records::{Envelope, Shape};
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::message::{Failure, ReadNote, RecordError};
use crate::filter::plan::{Query, RecordKind};
use crate::filter::text::Span;
use crate::vector::{WINDOW, Window, accelerated, within};

pub struct LineParser {
    splits_at_tab: bool,
    is_spmf: bool,
    /// Where the line's next piece belongs, or `None` in a comment.
    part: Option<Part>,
    has_seen_record: bool,
    header: Option<PairHeader>,
}

impl LineParser {
    pub const SHAPE: Shape = Shape {
        kind: RecordKind::Words,
        has_ids: false,
        may_have_candidates: true,
        origin: Origin::Lines,
    };
    pub const UNCHECKED_SHAPE: Shape = Shape { origin: Origin::Explained, ..Self::SHAPE };
    pub const SPMF_SHAPE: Shape = Shape {
        kind: RecordKind::Itemsets,
        has_ids: false,
        may_have_candidates: false,
        origin: Origin::Other,
    };

    pub fn new(query: &Query) -> Self {
        let is_spmf = query.letters.is_spmf;
        Self {
            splits_at_tab: query.takes_candidates_from_records() && !is_spmf,
            is_spmf,
            part: None,
            has_seen_record: false,
            header: None,
        }
    }

    #[inline(always)]
    fn is_comment(&self, line: &[u8]) -> bool {
        self.is_spmf && matches!(line, [b'#' | b'%' | b'@', ..])
    }

    #[inline(always)]
    fn repeats_header(&self, word: &[u8], candidate: &[u8]) -> bool {
        self.header.as_ref().is_some_and(|header| header.is_repeated_by(word, candidate))
    }

    fn end_line(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        if out.skips_record() {
            return Ok(());
        }
        let is_first = !std::mem::replace(&mut self.has_seen_record, true);
        if let ((word, Some(candidate)), true) = (out.pair(), is_first) {
            self.header = PairHeader::of(word, candidate, out.options());
            let is_doubtful =
                self.header.is_none() && !out.options().is_format_given && !out.options().binary;
            if let Some(note) = note_on_printed_header(word, candidate).filter(|_| is_doubtful) {
                out.note(note);
            }
        }
        match out.pair() {
            _ if is_first && self.header.is_some() => {
                let names = PairHeader::NAMES.map(str::to_owned);
                out.open_envelope(Envelope::of_table(out.written().to_vec(), b'\t', &names))?;
            }
            (word, Some(candidate)) if self.repeats_header(word, candidate) => {
                out.note(ReadNote::RepeatedHeaderLine);
            }
            _ => out.commit(),
        }
        Ok(())
    }

    /// The lines that are neither blank nor comments, or `None` if all are such; and their numbers.
    fn lines_with_records(
        &self,
        block: &Block,
        out: &RecordWriter,
    ) -> (Option<Vec<Span>>, LineNumbers) {
        let mut numbers = LineNumbers::default();
        if !block.may_have_empty && !out.query().letters.are_separated() {
            numbers.set(0, block.first_line);
            return (None, numbers);
        }
        let bytes = &block.bytes[..];
        let mut kept = Vec::with_capacity(block.lines.len());
        for (number, line) in (block.first_line..).zip(&block.lines) {
            if !out.skips(&bytes[line.clone()]) && !self.is_comment(&bytes[line.clone()]) {
                numbers.set(kept.len(), number);
                kept.push(line.clone());
            }
        }
        (Some(kept), numbers)
    }

    /// The words and candidates of lines, or `None` if some line has to be reported.
    #[inline(always)]
    fn split_pairs(
        &self,
        bytes: &[u8],
        lines: &[Span],
        out: &RecordWriter,
    ) -> Option<[Vec<Span>; 2]> {
        let mut words = Vec::with_capacity(lines.len());
        let mut candidates = Vec::with_capacity(lines.len());
        let mut is_regular = true;
        // Only a word of one of these lengths can be blank or part of a header.
        let suspect_len = if self.header.is_some() { b"word".len() } else { 0 };
        for line in lines {
            let tab = line.start + only_tab(&bytes[line.start..], line.end - line.start)?;
            if tab == line.start || tab == line.start + suspect_len {
                let word = &bytes[line.start..tab];
                let candidate = &bytes[tab + 1..line.end];
                is_regular &= !self.repeats_header(word, candidate);
                is_regular &= !(out.skips(word) && out.skips(candidate));
            }
            words.push(line.start..tab);
            candidates.push(tab + 1..line.end);
        }
        is_regular.then_some([words, candidates])
    }
}

/// The place of the TAB in the first `len` bytes of `padded`, if there is exactly one.
#[inline(always)]
fn only_tab(padded: &[u8], len: usize) -> Option<usize> {
    if len > WINDOW {
        let mut tabs = memchr::memchr_iter(b'\t', &padded[..len]);
        return tabs.next().filter(|_| tabs.next().is_none());
    }
    let tabs = Window::at_start_of(padded).equal(b'\t').bits() & within(len);
    (tabs != 0 && tabs & (tabs - 1) == 0).then(|| tabs.trailing_zeros() as usize)
}

impl Parser for LineParser {
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        let mut text = piece.text();
        if piece.is_first {
            out.begin(piece.line);
            self.part = (!self.is_comment(text)).then_some(Part::Word);
        }
        let Some(part) = &mut self.part else { return Ok(()) };
        out.add_written(text, piece.ending);
        while let Some(tab) = self.splits_at_tab.then(|| memchr::memchr(b'\t', text)).flatten() {
            out.add(*part, &text[..tab]);
            if std::mem::replace(part, Part::Candidate) == Part::Candidate {
                out.reject(RecordError::SecondTab);
            }
            text = &text[tab + 1..];
        }
        out.add(*part, text);
        if piece.is_last() {
            self.end_line(out)?;
        }
        Ok(())
    }

    /// Lines that need no message become a batch where they lie, without being copied.
    fn block(&mut self, mut block: Block, out: &mut RecordWriter) -> Result<(), Failure> {
        let one_by_one = |parser: &mut Self, block: &Block, out: &mut RecordWriter| {
            block.pieces().try_for_each(|piece| parser.piece(piece, out))
        };
        let bytes = block.bytes.clone();
        let has_pairs = out.has_candidates() == Some(true);
        let is_regular = out.accepts_unseen(block.text())
            && (has_pairs || !self.splits_at_tab || !block.text().contains(&b'\t'))
            && !(out.keeps_written() && block.may_have_cr && has_bare_cr(&block));
        if !is_regular {
            return one_by_one(self, &block, out);
        }
        if !block.is_ascii {
            out.check_encoding(block.text());
        }

        let (kept, numbers) = self.lines_with_records(&block, out);
        let lines = kept.as_ref().unwrap_or(&block.lines);
        let written = if out.keeps_written() { with_endings(lines, &block) } else { Vec::new() };
        let pairs = has_pairs.then(|| {
            accelerated(
                #[inline(always)]
                || self.split_pairs(&bytes, lines, out),
            )
        });
        let [words, candidates] = match pairs {
            None => [kept.unwrap_or_else(|| std::mem::take(&mut block.lines)), Vec::new()],
            Some(Some(pairs)) => pairs,
            Some(None) => return one_by_one(self, &block, out),
        };
        let share = |spans| SharedTexts { bytes: bytes.clone(), spans };
        out.send_shared(numbers, [words, candidates, written].map(share));
        Ok(())
    }
}

fn with_endings(lines: &[Span], block: &Block) -> Vec<Span> {
    if !block.may_have_cr {
        return lines.iter().map(|line| line.start..line.end + 1).collect();
    }
    lines
        .iter()
        .map(|line| line.start..line.end + ending_at(&block.bytes, line.end).len())
        .collect()
}

/// Such an ending is printed as LF, so its line cannot be printed from where it lies.
fn has_bare_cr(block: &Block) -> bool {
    block.lines.iter().any(|line| ending_at(&block.bytes, line.end) == b"\r")
}
