//! A word on each line: plain, with a candidate after a TAB, or SPMF.

use anyhow::Result;

use super::Parser;
use super::assembler::Assembler;
use super::job::Part;
use crate::plan::{Input, InputFormat};

/// How many lines, and how much of each, can show that a file is in another format.
const TELLING_LINES: usize = 3;
const TELLING_BYTES: usize = 16;

pub(super) struct LineParser {
    splits_at_tab: bool,
    is_spmf: bool,
    /// Where the line's next piece belongs; `None` before its first.
    part: Option<Part>,
    is_comment: bool,
    has_seen_record: bool,
    /// The starts of the first lines, until they have been judged.
    starts: Option<Vec<Vec<u8>>>,
}

impl LineParser {
    pub(super) fn new(input: &Input) -> Self {
        let is_spmf = input.reading.format == InputFormat::Spmf;
        Self {
            splits_at_tab: input.question.takes_candidates_from_records() && !is_spmf,
            is_spmf,
            part: None,
            is_comment: false,
            has_seen_record: false,
            starts: (!is_spmf && !input.reading.binary).then(|| vec![Vec::new()]),
        }
    }

    /// Notes that the first lines look like something else than a list of words.
    fn judge(&mut self, out: &mut Assembler) {
        let Some(starts) = self.starts.take() else { return };
        let mark = |line: usize| starts.get(line).and_then(|start| start.first().copied());
        let is_wide = |offset: usize| {
            let units = starts[0].as_chunks::<2>().0;
            units.len() >= 2
                && units
                    .iter()
                    .all(|unit| unit[offset] == 0 && (1..128).contains(&unit[1 - offset]))
        };
        let is_format_open = !out.input.reading.is_format_given;
        if is_format_open && mark(0) == Some(b'>') && mark(1).is_some_and(|mark| mark != b'>') {
            out.note("these lines look like FASTA; --input fasta reads them as such");
        } else if is_format_open && mark(0) == Some(b'@') && mark(2) == Some(b'+') {
            out.note("these lines look like FASTQ; --input fastq reads them as such");
        } else if is_wide(0) || is_wide(1) {
            let order = if is_wide(1) { "le" } else { "be" };
            out.note(format!("this looks like UTF-16 without a byte-order mark; --encoding utf-16{order} reads it as such"));
        }
    }
}

impl Parser for LineParser {
    fn piece(&mut self, mut piece: &[u8], out: &mut Assembler) {
        if let Some(start) = self.starts.as_mut().and_then(|starts| starts.last_mut()) {
            start.extend(piece.iter().take(TELLING_BYTES - start.len()));
        }
        let part = self.part.get_or_insert_with(|| {
            out.begin(out.line);
            self.is_comment = self.is_spmf && b"#%@".contains(&piece[0]);
            Part::Word
        });
        if self.is_comment {
            return;
        }
        out.add(Part::Written, piece);
        while let Some(tab) = self.splits_at_tab.then(|| memchr::memchr(b'\t', piece)).flatten() {
            out.add(*part, &piece[..tab]);
            if std::mem::replace(part, Part::Candidate) == Part::Candidate {
                out.reject(
                    "a second TAB, where word<TAB>candidate is expected; --input tsv reads a table",
                );
            }
            piece = &piece[tab + 1..];
        }
        out.add(*part, piece);
    }

    fn end_line(&mut self, ending: &[u8], out: &mut Assembler) -> Result<()> {
        if let Some(starts) = self.starts.as_mut().filter(|_| self.part.is_some()) {
            starts.push(Vec::new());
            if starts.len() > TELLING_LINES {
                self.judge(out);
            }
        }
        if self.part.take().is_none() {
            out.begin(out.line);
        }
        if std::mem::take(&mut self.is_comment) || out.is_skipped() {
            return Ok(());
        }
        out.add_ending(ending);
        let is_first = !std::mem::replace(&mut self.has_seen_record, true);
        match out.pair() {
            (word, Some(candidate))
                if is_first
                    && !out.input.reading.binary
                    && word.eq_ignore_ascii_case(b"word")
                    && candidate.eq_ignore_ascii_case(b"candidate") =>
            {
                out.header(out.written().to_vec());
            }
            _ => out.commit(),
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Assembler) -> Result<()> {
        self.judge(out);
        Ok(())
    }

    fn takes_plain_lines(&self) -> bool {
        !self.splits_at_tab && !self.is_spmf && self.starts.is_none()
    }
}
