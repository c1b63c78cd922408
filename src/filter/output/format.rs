//! The output formats. A new one is a dialect in a file of its own, and its entries here.

use super::csv::Csv;
use super::dialect::{Dialect, put_plain};
use super::json::JsonLines;
use super::table::RowWriter;
use super::tsv::Tsv;
use super::{picture, svg, values};
use crate::filter::data::{Answer, Heading, Sink, Texts};
use crate::filter::plan::{LetterKind, Letters, Query, Style};
use crate::filter::text::scan;
use crate::vector::WINDOW;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OutputFormat {
    #[default]
    Tsv,
    Csv,
    Excel,
    Jsonl,
    Svg,
    /// Typed columns, for a program.
    Values,
}

impl OutputFormat {
    /// Each with its name and its help.
    pub const CHOICES: [(&str, Self, &str); 5] = [
        ("tsv", Self::Tsv, "TABs between fields; backslash, TAB, LF and CR are escaped"),
        ("csv", Self::Csv, "Commas between fields, with RFC 4180 quoting"),
        ("excel", Self::Excel, "CSV for a spreadsheet: with a header, and text kept as text"),
        ("jsonl", Self::Jsonl, "One JSON object per line"),
        ("svg", Self::Svg, "A picture of the patterns; only with --patterns"),
    ];

    /// Whether the output starts with the columns' names.
    pub fn has_heading(self, is_asked_for: bool) -> bool {
        matches!(
            (self, is_asked_for),
            (Self::Excel | Self::Values, _) | (Self::Tsv | Self::Csv, true)
        )
    }

    pub fn draws_patterns(self) -> bool {
        matches!(self, Self::Svg | Self::Values)
    }

    /// Whether a word's letters are wanted one by one.
    pub fn itemizes(self, letters: &Letters) -> bool {
        match self {
            Self::Jsonl => letters.are_separated(),
            Self::Values => letters.kind == LetterKind::List,
            _ => false,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Printer {
    pub format: OutputFormat,
    pub style: Style,
}

/// Evaluates `$body` with `$dialect` bound to the format's, so that each gets code of its own.
macro_rules! with_dialect {
    ($format:expr, |$dialect:ident| $body:expr) => {
        match $format {
            OutputFormat::Tsv => {
                let $dialect = Tsv;
                $body
            }
            OutputFormat::Csv => {
                let $dialect = Csv { is_for_spreadsheet: false };
                $body
            }
            OutputFormat::Excel => {
                let $dialect = Csv { is_for_spreadsheet: true };
                $body
            }
            OutputFormat::Jsonl => {
                let $dialect = JsonLines;
                $body
            }
            OutputFormat::Svg | OutputFormat::Values => {}
        }
    };
}

impl Printer {
    /// Writes what goes before the first row, if rows are printed at all.
    pub fn heading(&self, query: &Query, kept: &[String], sink: &mut Sink) {
        let heading = Heading { columns: &query.columns, kept };
        if self.format == OutputFormat::Values {
            sink.output.values.push(values::without_rows(query, kept));
        } else if !heading.columns.is_empty() && self.format.has_heading(self.style.header) {
            with_dialect!(self.format, |dialect| dialect.heading(heading, &self.style, sink));
        }
    }

    pub fn print(&self, answer: Answer, sink: &mut Sink) {
        match answer {
            Answer::Rows(columns, cells) if self.format == OutputFormat::Values => {
                sink.output.values.push(values::of_cells(columns, cells))
            }
            Answer::Rows(columns, cells) => with_dialect!(self.format, |dialect| {
                RowWriter::new(dialect, &self.style, columns, cells).write(sink)
            }),
            Answer::Records(records) => self.records(&records, sink),
            Answer::Picture(picture) => picture::draw(picture, &self.style, sink),
            Answer::Chart(chart) if self.format.draws_patterns() => {
                sink.put(svg::draw(chart).as_bytes())
            }
            Answer::Chart(_) => {}
            Answer::Message(message) => sink.say(message),
        }
    }

    fn records(&self, records: &Texts, sink: &mut Sink) {
        for span in records.spans.iter() {
            if span.len() <= WINDOW && !self.style.is_terminal {
                scan::append::<WINDOW>(sink.rows(), &records.bytes[span.start..], span.len());
                sink.drain_if_full();
            } else {
                self.verbatim(&records.bytes[span.clone()], sink);
            }
        }
    }

    /// Writes whole lines as they were written. On a terminal their ends and TABs stay, and other
    /// controls are escaped.
    pub fn verbatim(&self, text: &[u8], sink: &mut Sink) {
        let Style { terminator, is_terminal, .. } = self.style;
        if !is_terminal {
            return sink.put(text);
        }
        for part in text.split_inclusive(|&byte| byte == terminator || byte == b'\t') {
            let body = part.strip_suffix(b"\r\n").filter(|_| terminator == b'\n');
            let body = body.or(part.strip_suffix(&[terminator])).or(part.strip_suffix(b"\t"));
            let body = body.unwrap_or(part);
            put_plain(body, &self.style, sink);
            sink.put(&part[body.len()..]);
        }
    }
}
