//! What one delimiter makes of a sample, and whether more lines could change that.
//!
//! A table with `word,count` in its first line is known at once, so that its rows need not wait on a quiet
//! pipe. Without a known name it takes ten rows, and a suggestion takes the whole sample.

use super::header::{self, FoundHeader};
use super::sample_rows::{HEADER_ROWS, SampleRow, SampleRows};
use crate::filter::plan::{Field, ReadOptions};

pub(super) struct Trial {
    pub(super) delimiter: u8,
    pub(super) sample: SampleRows,
    pub(super) header: Option<FoundHeader>,
}

impl Trial {
    pub(super) fn new(
        delimiter: u8,
        sample: SampleRows,
        options: &ReadOptions,
        is_final: bool,
    ) -> Self {
        Self { delimiter, header: header::find(&sample, options, is_final), sample }
    }

    pub(super) fn header_row(&self) -> Option<&SampleRow> {
        self.header.map(|header| &self.sample.rows[header.index])
    }

    /// The rows below the header.
    pub(super) fn data(&self) -> Vec<&SampleRow> {
        self.sample.data_from(self.header.map_or(0, |header| header.index + 1))
    }

    /// Whether more rows could change neither the layout nor a message about it.
    pub(super) fn is_conclusive(&self, options: &ReadOptions, is_delimiter_in_doubt: bool) -> bool {
        self.is_layout_settled(options, is_delimiter_in_doubt)
            && !self.needs_survey(options)
            && !self.lacks_listed_step(options)
    }

    /// Whether a list of steps has a number past all rows so far, which a later row may yet reach.
    fn lacks_listed_step(&self, options: &ReadOptions) -> bool {
        let Some(list @ Field::Name(_)) = &options.table.word else { return false };
        let width = self.data().iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.header.is_none()
            && list
                .split()
                .iter()
                .any(|part| matches!(*part, Field::Index(index) if index >= width))
    }

    fn is_layout_settled(&self, options: &ReadOptions, is_delimiter_in_doubt: bool) -> bool {
        let has_header = options.table.has_header;
        match self.header {
            Some(header) if header.is_named || has_header.is_some() => {
                // Rows that are one field too wide may all turn out to have names in front.
                let named_width = self.sample.rows[header.index].cells.len() + 1;
                self.data().iter().take(HEADER_ROWS).any(|row| row.cells.len() != named_width)
            }
            None if has_header == Some(false) => {
                let is_guessed = is_delimiter_in_doubt && options.table.delimiter.is_none();
                self.data().len() >= if is_guessed { HEADER_ROWS } else { 1 }
            }
            _ => self.sample.counted >= HEADER_ROWS,
        }
    }

    /// Whether a message will suggest fields.
    fn needs_survey(&self, options: &ReadOptions) -> bool {
        let is_log = options.events.are_given();
        let lacks_word = !is_log && options.table.word.is_none();
        let Some(header) = self.header else {
            return lacks_word && options.table.has_header.is_none() && self.sample.seems_headed();
        };
        let names = &self.sample.rows[header.index].cells;
        let lacks_case = is_log && options.events.case.is_none() && !names.have_usual_log_names();
        // A log that is not grouped gives no row before its end, so the wait costs nothing.
        let lacks_time = is_log && options.events.time.is_none() && !options.events.grouped;
        names.len() > 1 && (lacks_case || lacks_time || lacks_word && !header.is_named)
    }
}
