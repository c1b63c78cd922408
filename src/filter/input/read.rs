//! Takes one input through the steps: its text, its lines, its layout, and the reader of its format.

use std::io::Read;

use encoding_rs::Encoding;

use super::fields::{self, Decision};
use super::format::InputFormat;
use super::formats::delimited::TableParser;
use super::formats::fasta::FastaParser;
use super::formats::fastq::FastqParser;
use super::formats::frame::{self, DataFrame};
use super::formats::jsonl::{JsonKeys, JsonParser};
use super::formats::letter_lines::LetterLineParser;
use super::formats::parse::{self, Parser};
use super::formats::plain::LineParser;
use super::formats::row_records::RowRecords;
use super::formats::xes;
use super::layout::{EventFields, FileLayout, KeptFields, LineLayout, Pairing, Roles};
use super::lines::{HeldPieces, LineSplitter};
use super::log::CaseIds;
use super::records::{FileContext, RecordWriter, RunState, Shape};
use super::source::{self, Ahead};
use crate::Cancellation;
use crate::filter::message::Failure;
use crate::filter::plan::CandidateList;

/// `is_pipe` says that a read may have to wait for the file's writer.
pub(super) fn file(
    file: impl Read,
    format: InputFormat,
    is_pipe: bool,
    context: &mut FileContext,
    case_ids: &mut CaseIds,
) -> Result<(), Failure> {
    let options = context.run.options;
    let query = context.query();
    let (mut text, encoding) = text(Ahead::new(file), format, context.run)?;
    if format == InputFormat::Xes {
        return xes_file(text, encoding, context);
    }
    let has_quotes = format == InputFormat::Csv;
    let bare_cr = fields::bare_cr(&mut text, has_quotes, options, query);
    let mut lines =
        LineSplitter::new(text, options, query, context.run.read_size, has_quotes, bare_cr);
    lines.is_pipe = is_pipe;
    let Some((decision, sample)) = fields::decide(format, &mut lines, options, query)? else {
        return Ok(());
    };
    let layout = announced(decision, context);
    LineFile { context, encoding, kept_names: Vec::new(), sample, lines }.read(layout, case_ids)
}

pub(super) fn data_frame(
    frame: &dyn DataFrame,
    context: &mut FileContext,
    case_ids: &mut CaseIds,
    cancellation: &Cancellation,
) -> Result<(), Failure> {
    let sample = |rows| frame::sampled_rows(frame, rows);
    let decision =
        fields::decide_for_frame(&frame.names(), sample, context.run.options, context.query())?;
    frame::read(frame, announced(decision, context), context, case_ids, cancellation)
}

/// Gives the notes of a decision, and returns its layout.
fn announced<T>(decision: Decision<T>, context: &mut FileContext) -> T {
    decision.notes.into_iter().for_each(|note| context.note(note));
    decision.layout
}

/// The text as UTF-8, and the encoding that it is checked against, if any.
fn text<'a>(
    file: Ahead<'a>,
    format: InputFormat,
    run: &mut RunState,
) -> Result<(Ahead<'a>, Option<&'static Encoding>), Failure> {
    let options = run.options;
    if options.binary {
        return Ok((file, None));
    }
    let mut content = source::unpack(file, options.terminator)?;
    let is_printed =
        options.candidate_list == Some(CandidateList::Printed) && format == InputFormat::Lines;
    run.starts_with_letter_mark = is_printed && fields::starts_with_letter_mark(&mut content);
    let named = match options.encoding {
        None if format == InputFormat::Xes => xes::declared_encoding(&mut content)?,
        named => named,
    };
    Ok(source::decode(content, named))
}

fn xes_file(
    mut text: Ahead,
    encoding: Option<&'static Encoding>,
    context: &mut FileContext,
) -> Result<(), Failure> {
    if text.peek(<[u8]>::is_empty).is_empty() && text.is_exhausted() {
        return Ok(());
    }
    let mut kept = xes::KeptKeys::new(&mut text, context.run.options)?;
    context.align_kept_names(&mut kept.names);
    let read = |out: &mut RecordWriter| xes::read(&mut text, &kept, out);
    context.write_records(Shape::OF_CASES, &kept.names, encoding, read)
}

/// A file of lines, of which `sample` has been read already.
struct LineFile<'a, 'p, 'r> {
    context: &'a mut FileContext<'p, 'r>,
    encoding: Option<&'static Encoding>,
    kept_names: Vec<String>,
    sample: HeldPieces,
    lines: LineSplitter<'a>,
}

impl LineFile<'_, '_, '_> {
    fn read(mut self, mut layout: FileLayout, case_ids: &mut CaseIds) -> Result<(), Failure> {
        let options = self.context.run.options;
        let query = self.context.query();
        if let Some(kept) = layout.kept_mut() {
            self.context.align_kept(kept);
            self.kept_names.clone_from(&kept.names);
        }
        match layout {
            FileLayout::Lines(layout) => self.read_plain(layout),
            FileLayout::Spmf => self.read_plain(LineLayout::of_every_line(Pairing::Words)),
            FileLayout::Fasta => self.parse(Shape::OF_SEQUENCES, FastaParser::default()),
            FileLayout::Fastq => self.parse(Shape::OF_SEQUENCES, FastqParser::default()),
            FileLayout::LetterLines => {
                let roles = Roles::Events(EventFields::of_one_case(vec![0], KeptFields::default()));
                let records = RowRecords::new(roles, options, case_ids);
                self.parse(records.shape(), LetterLineParser::new(records))
            }
            FileLayout::Table(layout, roles) => {
                let records = RowRecords::new(roles, options, case_ids);
                self.parse(records.shape(), TableParser::new(layout, records, options))
            }
            FileLayout::JsonLines(keys, roles) => {
                let keys = JsonKeys::new(&keys, &roles, options, query);
                let records = RowRecords::new(roles, options, case_ids);
                self.parse(records.shape(), JsonParser::new(keys, records))
            }
        }
    }

    fn read_plain(self, layout: LineLayout) -> Result<(), Failure> {
        let parser = LineParser::new(layout, self.context.query());
        self.parse(parser.shape(), parser)
    }

    fn parse(self, shape: Shape, parser: impl Parser) -> Result<(), Failure> {
        let Self { context, encoding, kept_names, sample, lines } = self;
        context.write_records(shape, &kept_names, encoding, |out| {
            parse::run(sample, lines, parser, out)
        })
    }
}
