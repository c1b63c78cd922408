//! A word on each line: plain, with a candidate after a TAB, or SPMF.

use super::parse::Parser;
use crate::filter::data::{LineNumbers, SharedTexts};
use crate::filter::input::layout::{LineLayout, Pairing};
use crate::filter::input::lines::{Block, Piece, ending_at};
use crate::filter::input::records::{Envelope, Hints, Part, RecordWriter, Shape, printed_ending};
use crate::filter::message::{Failure, ReadNote, RecordError};
use crate::filter::plan::{Query, RecordKind};
use crate::filter::text::Span;
use crate::filter::text::scan::is_all_space;
use crate::vector::{WINDOW, Window, accelerated, within};

pub struct LineParser {
    layout: LineLayout,
    /// Whether the query takes each record's candidate. If not, that of a pair is passed over.
    needs_candidates: bool,
    is_spmf: bool,
    /// The header's line, once it has come.
    header: Option<Vec<u8>>,
    line: OpenLine,
}

#[derive(Default)]
struct OpenLine {
    /// It is a comment, a title or the header.
    is_skipped: bool,
    /// Whether a TAB would end its word.
    is_split: bool,
    has_tab: bool,
    has_text_after_tab: bool,
}

impl LineParser {
    pub fn new(layout: LineLayout, query: &Query) -> Self {
        let is_spmf = query.letters.is_spmf;
        let needs_candidates = query.takes_candidates_from_records() && !is_spmf;
        Self { layout, needs_candidates, is_spmf, header: None, line: OpenLine::default() }
    }

    pub fn shape(&self) -> Shape {
        Shape {
            kind: if self.is_spmf { RecordKind::Itemsets } else { RecordKind::Words },
            has_ids: false,
            pairing: self.layout.pairing,
            hints: if self.is_spmf { Hints::Encoding } else { Hints::Text },
        }
    }

    #[inline(always)]
    fn is_comment(&self, line: &[u8]) -> bool {
        self.is_spmf && matches!(line, [b'#' | b'%' | b'@', ..])
    }

    /// Deals with the header, and with its repeats in joined files.
    fn takes_header(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<bool, Failure> {
        if self.header.as_deref() == Some(piece.text()) && piece.is_last() {
            out.note(ReadNote::RepeatedHeader);
        } else if self.layout.has_header && piece.line == self.layout.first_line {
            self.header = Some(piece.text().to_vec());
            let written = [piece.text(), printed_ending(piece.ending)].concat();
            out.open_envelope(Envelope::of_table(
                written,
                b'\t',
                &LineLayout::HEADER.map(str::to_owned),
            ))?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn begin_line(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        out.begin(piece.line);
        let is_blank = || piece.is_last() && piece.text().iter().all(|&byte| byte == b' ');
        let is_skipped = piece.line < self.layout.first_line
            || self.layout.pairing == Pairing::Pairs && piece.len > 0 && is_blank()
            || self.is_comment(piece.text())
            || self.takes_header(piece, out)?;
        // Among words, a TAB that indents a line starts no candidate.
        let is_split = self.layout.pairing != Pairing::Words
            || self.needs_candidates && !piece.text().starts_with(b"\t");
        self.line = OpenLine { is_skipped, is_split, ..OpenLine::default() };
        Ok(())
    }

    fn add(&mut self, mut text: &[u8], out: &mut RecordWriter) {
        while let Some(tab) = self.line.is_split.then(|| memchr::memchr(b'\t', text)).flatten() {
            // `paste` leaves the CR of a Windows file before the TAB.
            let has_cr = text[..tab].ends_with(b"\r") && !out.options().binary;
            self.add_part(&text[..tab - usize::from(has_cr)], out);
            if std::mem::replace(&mut self.line.has_tab, true) {
                out.reject(RecordError::SecondTab);
            }
            text = &text[tab + 1..];
        }
        self.add_part(text, out);
    }

    fn add_part(&mut self, text: &[u8], out: &mut RecordWriter) {
        if !self.line.has_tab {
            return out.add(Part::Word, text);
        }
        self.line.has_text_after_tab |= !is_all_space(text);
        if self.needs_candidates {
            out.add(Part::Candidate, text);
        }
    }

    fn end_line(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        if out.skips_record() {
            if self.line.has_text_after_tab {
                out.reject(RecordError::NoWordInPair);
            }
            return Ok(());
        }
        if self.layout.pairing == Pairing::LikeFirst {
            self.layout.pairing = if self.line.has_tab { Pairing::Pairs } else { Pairing::Words };
            out.settle(self.layout.pairing)?;
        }
        if self.layout.pairing == Pairing::Pairs && !self.line.has_tab {
            out.reject(RecordError::NoTabInPair);
        }
        out.commit();
        Ok(())
    }

    /// Whether the lines of `block` need no look of their own, as far as that shows before they are split.
    fn is_regular(&self, block: &Block, out: &RecordWriter) -> bool {
        let text = block.text();
        let has_stray_tab = || self.needs_candidates && text.contains(&b'\t');
        let has_odd_control = || {
            out.options().refuses_nul && text.contains(&0)
                || out.keeps_written() && has_bare_cr(block)
                || self.layout.pairing == Pairing::Pairs
                    && memchr::memmem::find(text, b"\r\t").is_some()
        };
        let fits_pairing = match self.layout.pairing {
            Pairing::Words => !has_stray_tab(),
            Pairing::Pairs => block.first_line > self.layout.first_line,
            Pairing::LikeFirst => false,
        };
        fits_pairing && out.accepts_unseen(text) && !(block.may_have_cr_or_nul && has_odd_control())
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
    fn split_pairs(&self, bytes: &[u8], lines: &[Span]) -> Option<[Vec<Span>; 2]> {
        let mut words = Vec::with_capacity(lines.len());
        let mut candidates = Vec::with_capacity(lines.len());
        let mut is_regular = true;
        // Only a word of one of these lengths can be blank or part of a header.
        let suspect_len =
            self.header.as_ref().and_then(|it| memchr::memchr(b'\t', it)).unwrap_or(0);
        for line in lines {
            let tab = line.start + only_tab(&bytes[line.start..], line.end - line.start)?;
            if tab == line.start || tab == line.start + suspect_len {
                is_regular &=
                    tab > line.start && self.header.as_deref() != Some(&bytes[line.clone()]);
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
        if piece.is_first {
            self.begin_line(piece, out)?;
        }
        if self.line.is_skipped {
            return Ok(());
        }
        if out.options().refuses_nul && memchr::memchr(0, piece.text()).is_some() {
            out.reject(RecordError::Nul);
        }
        out.add_written(piece.text(), piece.ending);
        self.add(piece.text(), out);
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
        if !self.is_regular(&block, out) {
            return one_by_one(self, &block, out);
        }
        let bytes = block.bytes.clone();
        let (kept, numbers) = self.lines_with_records(&block, out);
        let lines = kept.as_ref().unwrap_or(&block.lines);
        let written = if out.keeps_written() { with_endings(lines, &block) } else { Vec::new() };
        let pairs = (self.layout.pairing == Pairing::Pairs).then(|| {
            accelerated(
                #[inline(always)]
                || self.split_pairs(&bytes, lines),
            )
        });
        let [words, candidates] = match pairs {
            None => [kept.unwrap_or_else(|| std::mem::take(&mut block.lines)), Vec::new()],
            Some(Some([words, _])) if !self.needs_candidates => [words, Vec::new()],
            Some(Some(pairs)) => pairs,
            Some(None) => return one_by_one(self, &block, out),
        };
        let share = |spans| SharedTexts { bytes: bytes.clone(), spans };
        out.send_shared(numbers, [words, candidates, written].map(share), block.is_ascii);
        Ok(())
    }
}

fn with_endings(lines: &[Span], block: &Block) -> Vec<Span> {
    if !block.may_have_cr_or_nul {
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
