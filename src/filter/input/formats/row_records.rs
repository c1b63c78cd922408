//! Rows of fields to records: each row is a word, or an event of a log.

use super::word_rows;
use crate::filter::input::layout::{Pairing, Roles, WordFields};
use crate::filter::input::log::{CaseIds, EventLog};
use crate::filter::input::records::{Hints, RecordWriter, Shape};
use crate::filter::input::row::Row;
use crate::filter::message::{Failure, RecordError};
use crate::filter::plan::{ReadOptions, RecordKind};

pub enum RowRecords<'a> {
    Words(WordFields),
    Events(Box<EventLog<'a>>),
}

impl<'a> RowRecords<'a> {
    pub fn new(roles: Roles, options: &'a ReadOptions, case_ids: &'a mut CaseIds) -> Self {
        match roles {
            Roles::Words(fields) => Self::Words(fields),
            Roles::Events(fields) => {
                Self::Events(Box::new(EventLog::new(fields, options, case_ids)))
            }
        }
    }

    pub fn shape(&self) -> Shape {
        match self {
            Self::Words(fields) => Shape {
                kind: RecordKind::Words,
                has_ids: fields.id.is_some(),
                pairing: if fields.has_candidates { Pairing::Pairs } else { Pairing::Words },
                hints: if fields.steps.is_some() { Hints::Names } else { Hints::Text },
            },
            Self::Events(_) => Shape::OF_CASES,
        }
    }

    /// The fields whose values name a row's case. None if each row is a word.
    pub fn case_fields(&self) -> &[usize] {
        match self {
            Self::Words(_) => &[],
            Self::Events(log) => log.case_fields(),
        }
    }

    #[inline(always)]
    pub fn read(&mut self, row: &impl Row, out: &mut RecordWriter) {
        match self {
            Self::Words(fields) => word_rows::read(fields, row, out),
            Self::Events(log) => log.read(row, out),
        }
    }

    pub fn read_blank(&mut self, row: &impl Row, out: &mut RecordWriter) {
        if let (Self::Words(fields), true) = (self, out.options().keep_empty) {
            word_rows::read_blank(fields, row, out);
        }
    }

    /// A row that cannot be read spoils its case, if `case` has the values of all `case_fields`.
    #[cold]
    pub fn reject(
        &mut self,
        line: u64,
        cause: RecordError,
        case: Option<Vec<Vec<u8>>>,
        out: &mut RecordWriter,
    ) {
        match self {
            Self::Words(_) => out.reject_line(line, cause),
            Self::Events(log) => log.reject(line, cause, case, out),
        }
    }

    /// Fails once there is no point in reading on.
    pub fn check(&self) -> Result<(), Failure> {
        match self {
            Self::Words(_) => Ok(()),
            Self::Events(log) => log.check_size(),
        }
    }

    pub fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        self.check()?;
        if let Self::Events(log) = self {
            log.finish(out);
        }
        Ok(())
    }
}
