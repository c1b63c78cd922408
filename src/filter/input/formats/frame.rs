//! A table that is in memory already, read by the same rules as one in a file.

use std::borrow::Cow;

use super::row_records::RowRecords;
use crate::Cancellation;
use crate::filter::data::{LineNumbers, SharedTexts, Strings};
use crate::filter::input::layout::{KeptFields, Roles, WordFields, written_name};
use crate::filter::input::log::CaseIds;
use crate::filter::input::records::{FileContext, Hints, RecordWriter};
use crate::filter::input::row::{Row, trimmed};
use crate::filter::message::{Failure, FileError, RecordError};
use crate::filter::plan::RecordKind;
use crate::filter::text::Packed;
use crate::filter::time::ReadTime;

/// Stands in for a field of a log that a frame keeps by itself, and has the row's line.
const LINE_FIELD: usize = KeptFields::LACKING - 1;

/// A table whose columns are fetched only if they are needed.
pub trait DataFrame: Send + Sync {
    /// The names of the fields, as a header has them.
    fn names(&self) -> Vec<String>;

    /// Shows `visit` some rows at a time, with a column for each of `fields`, until it returns false.
    /// `case` are those of the fields that name a case or a record, and `word` those that spell its
    /// letters.
    ///
    /// # Errors
    ///
    /// With a text that says why a column cannot be read.
    fn read(
        &self,
        fields: &[usize],
        case: &[usize],
        word: &[usize],
        visit: &mut dyn FnMut(&[FrameColumn]) -> bool,
    ) -> Result<(), String>;

    /// Learns that a row, counted from 1, gives no record because its word is null.
    fn skip(&self, _row: u64) {}

    /// Learns, before any read, which fields have values that are compared with each other or with an
    /// option's: ids, events, steps and those of conditions. `has_steps` says that each field of the word
    /// holds a letter of its own.
    fn compares(&self, _fields: &[usize], _has_steps: bool) {}

    /// Learns which fields go with each row. If it returns true it adds them by itself, by the rows'
    /// lines. The run then leaves them empty, or in a log gives the line of the event for each.
    fn keeps(&self, _fields: &[usize]) -> bool {
        false
    }

    /// Up to so many of the first rows, with a column for every field; or none. A later read still starts
    /// with them.
    fn sample(&self, _rows: usize) -> Vec<FrameColumn> {
        Vec::new()
    }
}

/// Some rows of one field of a [`DataFrame`].
#[derive(Debug)]
pub struct FrameColumn {
    cells: FrameCells,
    /// By row; or empty if no cell is null.
    nulls: Vec<bool>,
    /// Whether each text stands for a value, so that even its outer spaces count.
    is_exact: bool,
    /// By row, in nanoseconds since 1970, if the texts stand for instants; or else empty.
    times: Vec<i128>,
}

#[derive(Debug)]
enum FrameCells {
    Scalars(Strings, RecordKind),
    Lists(Strings, Vec<usize>),
    Times(Vec<i128>),
}

impl FrameColumn {
    fn new(cells: FrameCells) -> Self {
        Self { cells, nulls: Vec::new(), is_exact: false, times: Vec::new() }
    }

    /// A distinct text for each distinct value. If the values are instants, `times` has them too.
    #[must_use]
    pub fn names(names: Strings, times: Vec<i128>) -> Self {
        Self { is_exact: true, times, ..Self::texts(names) }
    }
    /// Strings, or numbers as their text. Unless an option says otherwise, letters are characters.
    #[must_use]
    pub fn texts(texts: Strings) -> Self {
        Self::new(FrameCells::Scalars(texts, RecordKind::Texts))
    }

    /// Strings of bytes.
    #[must_use]
    pub fn bytes(bytes: Strings) -> Self {
        Self::new(FrameCells::Scalars(bytes, RecordKind::Words))
    }

    /// Lists, as all their items and the index where each list ends.
    #[must_use]
    pub fn lists(items: Strings, ends: Vec<usize>) -> Self {
        Self::new(FrameCells::Lists(items, ends))
    }

    /// Instants, in nanoseconds since 1970.
    #[must_use]
    pub fn times(nanoseconds: Vec<i128>) -> Self {
        Self::new(FrameCells::Times(nanoseconds))
    }

    /// Says for each row whether it is null. A null word gives no record, and any other null is an
    /// empty cell.
    #[must_use]
    pub fn with_nulls(self, nulls: Vec<bool>) -> Self {
        Self { nulls, ..self }
    }

    fn len(&self) -> usize {
        match &self.cells {
            FrameCells::Scalars(texts, _) => texts.ends.len(),
            FrameCells::Lists(_, ends) => ends.len(),
            FrameCells::Times(times) => times.len(),
        }
    }

    #[inline(always)]
    fn is_null(&self, row: usize) -> bool {
        self.nulls.get(row) == Some(&true)
    }
}

pub fn read(
    frame: &dyn DataFrame,
    mut roles: Roles,
    context: &mut FileContext,
    case_ids: &mut CaseIds,
    cancellation: &Cancellation,
) -> Result<(), Failure> {
    let options = context.run.options;
    context.align_kept(roles.kept_mut());
    let fields = FrameFields::agree_on(frame, &mut roles, frame.names().len())?;
    let kept_names = roles.kept().names.clone();
    let mut records = RowRecords::new(roles, options, case_ids);
    let mut line = 0;
    let mut shape = records.shape();
    if shape.hints == Hints::Text {
        // The types of a frame's values say what their letters are.
        shape.hints = Hints::Encoding;
    }
    context.write_records(shape, &kept_names, None, |out| {
        let mut visit = |columns: &[FrameColumn]| {
            let rows = columns[0].len();
            if !(fields.are_only_words && send_at_once(&columns[0], line + 1, out)) {
                for index in 0..rows {
                    let line = line + 1 + index as u64;
                    let row = FrameRow { columns, places: &fields.places, index, line };
                    if fields.whole_word.is_some_and(|word| row.column(word).is_null(index)) {
                        frame.skip(line);
                    } else if !options.are_lines_letters
                        || fields.word.iter().any(|&it| row.has(it))
                    {
                        records.read(&row, out);
                    }
                }
            }
            line += rows as u64;
            !cancellation.is_cancelled() && records.check().is_ok()
        };
        let result = frame.read(&fields.read, &fields.case, &fields.word, &mut visit);
        result.map_err(FileError::UnreadableFrame)?;
        records.finish(out)
    })
}

/// The fields to ask a frame for.
struct FrameFields {
    read: Vec<usize>,
    /// By field, its place in `read`.
    places: Vec<Option<usize>>,
    /// Those that name a record, and those that spell its letters.
    case: Vec<usize>,
    word: Vec<usize>,
    /// Set if one field holds a whole word in each row.
    whole_word: Option<usize>,
    /// Whether no other field has a role.
    are_only_words: bool,
}

impl FrameFields {
    /// Tells the frame of the `roles`, and takes the kept fields out of them if it keeps those itself.
    fn agree_on(frame: &dyn DataFrame, roles: &mut Roles, width: usize) -> Result<Self, FileError> {
        let has_steps = matches!(roles, Roles::Words(WordFields { steps: Some(_), .. }));
        frame.compares(&roles.compared_fields(), has_steps);
        let keeps_itself = !roles.kept().fields.contains(&KeptFields::LACKING)
            && frame.keeps(&roles.kept().fields);
        let read = if keeps_itself { roles.needed_fields() } else { roles.fields() };
        if let Some(&index) = read.iter().find(|&&field| field >= width) {
            return Err(FileError::FrameLacksField { index });
        }
        match roles {
            Roles::Words(roles) if keeps_itself => roles.kept.fields.fill(KeptFields::LACKING),
            Roles::Events(roles) if keeps_itself => roles.kept.fields.fill(LINE_FIELD),
            _ => {}
        }
        let places = (0..width).map(|field| read.binary_search(&field).ok()).collect();
        Ok(match roles {
            Roles::Words(WordFields { word, steps, id, candidate, .. }) => Self {
                read,
                places,
                case: Vec::from_iter(*id),
                word: steps.as_ref().map_or(vec![*word], |steps| steps.listed.clone()),
                whole_word: (!has_steps).then_some(*word),
                are_only_words: !has_steps && id.is_none() && candidate.is_none(),
            },
            Roles::Events(roles) => Self {
                read,
                places,
                case: roles.case.clone(),
                word: roles.event.clone(),
                whole_word: None,
                are_only_words: false,
            },
        })
    }
}

/// The cells of up to so many of the first `rows`.
pub fn sampled_rows(frame: &dyn DataFrame, rows: usize) -> Vec<Vec<String>> {
    let columns = &frame.sample(rows);
    let places = &Vec::from_iter((0..columns.len()).map(Some));
    let cells = |index| {
        let row = FrameRow { columns, places, index, line: 0 };
        (0..columns.len()).map(|field| written_name(&row.text(field).unwrap_or_default())).collect()
    };
    (0..columns.iter().map(FrameColumn::len).min().unwrap_or(0)).map(cells).collect()
}

/// Hands on a column of words as one batch, unless some need a look of their own.
fn send_at_once(column: &FrameColumn, first_line: u64, out: &mut RecordWriter) -> bool {
    let FrameCells::Scalars(texts, kind) = &column.cells else { return false };
    let is_plain = column.nulls.is_empty()
        && out.switch_to(*kind).is_ok()
        && out.accepts_unseen(&texts.bytes)
        && !out.keeps_written();
    if is_plain {
        let mut lines = LineNumbers::default();
        lines.set(0, first_line);
        let words = Packed {
            items: texts.bytes.clone(),
            spans: (0..texts.ends.len()).map(|row| texts.span(row)).collect(),
        };
        out.send_shared(
            lines,
            [words.into(), SharedTexts::default(), SharedTexts::default()],
            false,
        );
    }
    is_plain
}

struct FrameRow<'a> {
    columns: &'a [FrameColumn],
    /// By field, its column, if it is read.
    places: &'a [Option<usize>],
    index: usize,
    line: u64,
}

impl FrameRow<'_> {
    #[inline(always)]
    fn column(&self, field: usize) -> &FrameColumn {
        &self.columns[self.places[field].unwrap_or(0)]
    }
}

impl Row for FrameRow<'_> {
    #[inline(always)]
    fn line(&self) -> u64 {
        self.line
    }

    #[inline(always)]
    fn has(&self, field: usize) -> bool {
        matches!(self.places.get(field), Some(Some(_))) && !self.column(field).is_null(self.index)
    }

    #[inline(always)]
    fn text(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        if !self.has(field) {
            return Ok(if field == LINE_FIELD {
                self.line.to_string().into_bytes().into()
            } else {
                Cow::default()
            });
        }
        match &self.column(field).cells {
            FrameCells::Scalars(texts, _) => Ok(texts.get(self.index).into()),
            FrameCells::Lists(..) => {
                Ok([b"[", &self.items(field)?.join(&b',')[..], b"]"].concat().into())
            }
            FrameCells::Times(times) => match jiff::Timestamp::from_nanosecond(times[self.index]) {
                Ok(time) => Ok(time.to_string().into_bytes().into()),
                Err(_) => Err(RecordError::InstantOutOfRange),
            },
        }
    }

    #[inline(always)]
    fn cell(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        self.text(field).map(|text| if self.column(field).is_exact { text } else { trimmed(text) })
    }

    #[inline(always)]
    fn padded(&self, field: usize) -> Option<(&[u8], usize)> {
        let FrameCells::Scalars(texts, _) = &self.column(field).cells else { return None };
        let span = texts.span(self.index);
        self.has(field).then(|| (&texts.bytes[span.start..], span.len()))
    }

    #[inline(always)]
    fn word_kind(&self, field: usize) -> Result<RecordKind, RecordError> {
        match self.column(field).cells {
            FrameCells::Scalars(_, kind) => Ok(kind),
            FrameCells::Lists(..) => Ok(RecordKind::Lists),
            FrameCells::Times(_) => Err(RecordError::TimeIsNoWord),
        }
    }

    fn items(&self, field: usize) -> Result<Vec<Cow<'_, [u8]>>, RecordError> {
        let FrameCells::Lists(items, ends) = &self.column(field).cells else {
            return Ok(Vec::new());
        };
        let start = self.index.checked_sub(1).map_or(0, |before| ends[before]);
        Ok((start..ends[self.index]).map(|item| items.get(item).into()).collect())
    }

    #[inline(always)]
    fn time(&self, field: usize) -> Option<ReadTime> {
        let (FrameColumn { cells: FrameCells::Times(times), .. } | FrameColumn { times, .. }) =
            self.column(field);
        times
            .get(self.index)
            .filter(|_| self.has(field))
            .map(|&time| ReadTime::from_nanoseconds(time))
    }

    #[inline(always)]
    fn written(&self) -> (&[u8], &[u8]) {
        (b"", b"")
    }
}
