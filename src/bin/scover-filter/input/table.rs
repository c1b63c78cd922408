//! Rows of CSV or TSV to records.

use anyhow::Result;

use super::Parser;
use super::assembler::{Assembler, printed_ending, too_long};
use super::csv::{Fault, Fields, HeldLines, Line, Parsed, RowReader};
use super::header::{self, Layout};
use super::job::Part;
use crate::plan::InputFormat;

/// The search for a header holds no more than this, however few rows that makes.
const LOOKAHEAD_LINES: usize = 200;
const LOOKAHEAD_BYTES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct TableParser {
    line: Vec<u8>,
    is_too_long: bool,
    /// The first lines, held until they have shown the layout.
    lookahead: HeldLines,
    settled: Option<(Layout, RowReader)>,
}

impl TableParser {
    /// Reads the held lines, if their layout is clear by now.
    fn settle(&mut self, is_final: bool, out: &mut Assembler) -> Result<()> {
        if self.settled.is_some() || self.lookahead.len() == 0 {
            return Ok(());
        }
        let Some(layout) = header::detect(out.input, &self.lookahead, is_final)? else {
            return Ok(());
        };
        if layout.is_ambiguous {
            out.note("both commas and semicolons could separate the fields; taking commas, unless -d says otherwise");
        }
        if let Some(flags) = header::flags_for_hidden_header(out.input, &self.lookahead)
            .filter(|_| layout.header.is_none())
        {
            out.note(format!("the first row looks like a header with quotes or another delimiter; {flags} reads it as such"));
        }
        if layout.header.as_ref().is_some_and(|header| header.titles > 0) {
            out.note("the rows above the header are skipped as a title; --no-input-header reads every row as data");
        }
        let reading = &out.input.reading;
        let mut rows = RowReader::new(
            layout.delimiter,
            reading.format == InputFormat::Csv,
            reading.max_record,
        );
        for line in std::mem::take(&mut self.lookahead).iter() {
            rows.push(line, &mut |parsed| take(&layout, parsed, out));
        }
        self.settled = Some((layout, rows));
        Ok(())
    }
}

impl Parser for TableParser {
    fn piece(&mut self, piece: &[u8], out: &mut Assembler) {
        if self.is_too_long {
            return;
        }
        if self.line.len() + piece.len() > out.input.reading.max_record {
            (self.line, self.is_too_long) = (Vec::new(), true);
            return out.reject_line(out.line, too_long(out.input));
        }
        self.line.extend_from_slice(piece);
    }

    fn end_line(&mut self, ending: &[u8], out: &mut Assembler) -> Result<()> {
        if std::mem::take(&mut self.is_too_long) {
            return Ok(());
        }
        let line = Line { number: out.line, text: &self.line, ending };
        if let Some((layout, rows)) = &mut self.settled {
            rows.push(line, &mut |parsed| take(layout, parsed, out));
        } else if self.lookahead.len() > 0 || !line.text.is_empty() || out.input.reading.keep_empty
        {
            self.lookahead.push(line);
            self.settle(
                self.lookahead.len() >= LOOKAHEAD_LINES || self.lookahead.size() >= LOOKAHEAD_BYTES,
                out,
            )?;
        }
        self.line.clear();
        Ok(())
    }

    fn finish(&mut self, out: &mut Assembler) -> Result<()> {
        self.settle(true, out)?;
        if let Some((layout, rows)) = &mut self.settled {
            rows.finish(&mut |parsed| take(layout, parsed, out));
        }
        Ok(())
    }

    fn abandon(&mut self, out: &mut Assembler) {
        // The failure that ended the file is the one to report.
        _ = self.settle(true, out);
    }
}

fn take(layout: &Layout, parsed: Parsed, out: &mut Assembler) {
    let header_line = layout.header.as_ref().map_or(0, |header| header.line);
    match parsed {
        Parsed::Row(line, _) if line.number == header_line => {
            out.header([line.text, printed_ending(line.ending)].concat())
        }
        Parsed::Row(line, fields) if line.number > header_line => {
            take_row(layout, line, fields, out)
        }
        Parsed::Fault(line, fault) if line >= header_line => {
            let cause = match fault {
                Fault::UnclosedQuote => "a quote is opened and never closed".to_owned(),
                Fault::TextAfterQuote => "text follows a closing quote; inside quotes, a quote is written twice".to_owned(),
                Fault::TooLong => too_long(out.input),
                Fault::NeverClosed => "this record's quote is never closed, so the rows after it were passed over with it".to_owned(),
            };
            out.reject_line(line, cause);
        }
        _ => {}
    }
}

fn take_row(layout: &Layout, line: Line, fields: &Fields, out: &mut Assembler) {
    let width = layout.header.as_ref().map(|header| header.names.len());
    // A lone pair of quotes is how CSV writes the empty word, and spaces are a word only in a table
    // that could have one column.
    let is_blank = (fields.is_blank() && line.text != b"\"\"")
        || (width > Some(1) && line.text.iter().all(|&byte| byte == b' '));
    if is_blank && !out.input.reading.keep_empty {
        return;
    }
    out.begin(line.number);
    let width = width.unwrap_or(usize::MAX);
    if fields.len() > width && fields.iter().skip(width).any(|field| !field.is_empty()) {
        return out.reject(format_args!(
            "the row has {} fields, and the header only {width}",
            fields.len()
        ));
    }
    for (part, index) in [
        (Part::Id, layout.id),
        (Part::Word, Some(layout.word)),
        (Part::Candidate, layout.candidate),
    ] {
        let Some(index) = index else { continue };
        match fields.get(index) {
            Some(field) => out.add(part, field),
            None if part == Part::Candidate && !layout.needs_candidate => {}
            None if is_blank => out.add(part, b""),
            None => return out.reject(format_args!("the row has no field {}", index + 1)),
        }
    }
    out.note_outer_spaces();
    out.add(Part::Written, line.text);
    out.add_ending(line.ending);
    out.commit();
}
