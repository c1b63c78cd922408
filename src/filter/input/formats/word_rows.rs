//! Rows that each hold a word.

use std::borrow::Cow;

use crate::filter::input::layout::{Steps, WordFields};
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::input::row::Row;
use crate::filter::message::{RecordError, quoted};
use crate::filter::plan::{LetterKind, RecordKind};
use crate::filter::text::{is_padding, list, scan};
use crate::vector::WINDOW;

#[inline(always)]
pub fn read(fields: &WordFields, row: &impl Row, out: &mut RecordWriter) {
    out.begin(row.line());
    match add_parts(fields, row, out) {
        Ok(()) => out.commit(),
        Err(cause) => out.reject(cause),
    }
}

/// A row without any text is the empty word, however few fields it has.
pub fn read_blank(fields: &WordFields, row: &impl Row, out: &mut RecordWriter) {
    out.begin(row.line());
    if fields.candidate.is_some_and(|field| fields.has_candidates || row.has(field)) {
        out.add(Part::Candidate, b"");
    }
    if row.has(fields.word) && fields.steps.is_none() {
        out.add(Part::Word, &row.text(fields.word).unwrap_or_default());
    }
    add_whole(fields, row, out);
    out.commit();
}

#[inline(always)]
fn add_parts(
    fields: &WordFields,
    row: &impl Row,
    out: &mut RecordWriter,
) -> Result<(), RecordError> {
    out.switch_to(if fields.steps.is_some() {
        RecordKind::Lists
    } else {
        row.word_kind(fields.word)?
    })?;
    if let Some(id) = fields.id {
        add_text(row, id, Part::Id, out)?;
    }
    match &fields.steps {
        None => add_letters(row, fields.word, Part::Word, out)?,
        Some(steps) => add_steps(row, steps, out)?,
    }
    if let Some(field) = fields.candidate.filter(|&field| fields.has_candidates || row.has(field)) {
        add_letters(row, field, Part::Candidate, out)?;
    }
    add_whole(fields, row, out);
    Ok(())
}

/// Adds what is printed of the row besides its word.
#[inline(always)]
fn add_whole(fields: &WordFields, row: &impl Row, out: &mut RecordWriter) {
    out.add_written(row.written().0, row.written().1);
    if out.keeps_entries() {
        let mut entry = Vec::new();
        out.write_entry(row, &fields.kept.fields, &mut entry);
        out.add_entries(&entry);
    }
}

#[inline(always)]
fn add_text(
    row: &impl Row,
    field: usize,
    part: Part,
    out: &mut RecordWriter,
) -> Result<(), RecordError> {
    match row.padded(field) {
        Some((padded, len)) => out.add_padded::<WINDOW>(part, padded, len),
        None => out.add(part, &row.text(field)?),
    }
    Ok(())
}

#[inline(always)]
fn add_letters(
    row: &impl Row,
    field: usize,
    part: Part,
    out: &mut RecordWriter,
) -> Result<(), RecordError> {
    if row.word_kind(field)? != RecordKind::Lists {
        return add_text(row, field, part, out);
    }
    add_items(&row.items(field)?, part, out)
}

/// Each cell that is not empty is a letter.
fn add_steps(row: &impl Row, steps: &Steps, out: &mut RecordWriter) -> Result<(), RecordError> {
    let rest =
        steps.rest.into_iter().flat_map(|first| (first..).take_while(|&field| row.has(field)));
    let fields = steps.listed.iter().copied().filter(|&field| row.has(field)).chain(rest);
    let mut cells = fields.map(|field| row.cell(field)).collect::<Result<Vec<_>, _>>()?;
    cells.retain(|cell| !cell.is_empty());
    while cells.pop_if(|cell| steps.are_padded && is_padding(cell)).is_some() {}
    add_items(&cells, Part::Word, out)
}

fn add_items(items: &[Cow<[u8]>], part: Part, out: &mut RecordWriter) -> Result<(), RecordError> {
    let letters = &out.query().letters;
    let mut text = Vec::new();
    let is_no_token =
        |item: &[u8]| item.is_empty() || item.iter().any(|&byte| scan::is_space(byte));
    match letters.kind {
        LetterKind::List => {
            list::write(items.iter().map(|item| &item[..]), &letters.separator, &mut text)
        }
        LetterKind::Ints | LetterKind::Tokens => {
            match items.iter().find(|item| is_no_token(item)) {
                Some(item) => return Err(RecordError::ItemIsNoToken(quoted(item))),
                None => text = items.join(&b' '),
            }
        }
        _ => return Err(RecordError::CandidateIsArray),
    }
    out.add(part, &text);
    Ok(())
}
