//! What holds for every row of a table: where its named fields are, and whether it is data at all.

use anyhow::{Result, bail};

use super::header::{Layout, name_of};
use super::rows::{Fault, Row};
use crate::input::builder::Builder;
use crate::input::line::HeldPieces;
use crate::plan::Field;

/// How many lines above a header are remembered, to be known again in a joined file.
const MOST_TITLES: usize = 64;

pub(super) struct Fields {
    pub(super) layout: Layout,
    /// 1 if each row starts with a name that the header has no field for, as R writes; else 0.
    offset: usize,
    /// The most fields that a row may fill.
    width: usize,
    /// Set if the header has several fields, so that no word could be mistaken for it.
    repeat_filter: Option<RepeatFilter>,
    /// The lines above the header.
    titles: Vec<Vec<u8>>,
}

/// Tells nearly every row from the header and its titles without a branch that could be mispredicted.
struct RepeatFilter {
    /// The header's last field: its index, its length, and its first byte in lower case.
    last: usize,
    len: usize,
    initial: u8,
    /// Bit `n` says that a title has the length `n`, modulo 64.
    title_lens: u64,
}

impl RepeatFilter {
    #[inline(always)]
    fn rules_out(&self, row: &Row) -> bool {
        let Some(last) = row.literal_span(self.last) else { return false };
        let initial = row.padded.get(last.start).map_or(0, u8::to_ascii_lowercase);
        let differs =
            (last.len() < self.len) | (initial.is_ascii_graphic() & (initial != self.initial));
        differs & (self.title_lens >> (row.text().len() % 64) & 1 == 0)
    }
}

impl Fields {
    pub(super) fn new(layout: Layout, lines: &HeldPieces, out: &mut Builder) -> Self {
        let names = layout.header.as_ref().map_or(&[][..], |header| &header.names);
        let offset = usize::from(has_row_names(&layout, out));
        let mut titles: Vec<Vec<u8>> = Vec::new();
        for piece in lines.iter().take_while(|piece| piece.line < layout.first_line) {
            match titles.last_mut() {
                Some(title) if !piece.is_first => title.extend_from_slice(piece.text()),
                _ => titles.push(piece.text().to_vec()),
            }
        }
        titles.truncate(MOST_TITLES);
        let repeat_filter = names.last().filter(|_| names.len() > 1).map(|name| RepeatFilter {
            last: names.len() - 1,
            len: name.len(),
            initial: name.bytes().next().unwrap_or(0),
            title_lens: titles.iter().fold(0, |lens, title| lens | 1 << (title.len() % 64)),
        });
        Self {
            offset,
            width: if names.is_empty() { usize::MAX } else { names.len() + offset },
            repeat_filter,
            titles,
            layout,
        }
    }

    /// The index of the field that the header calls `name`.
    pub(super) fn named(&self, name: &str) -> Option<usize> {
        Some(self.layout.header.as_ref()?.position(name)? + self.offset)
    }

    /// The index of the field that `flag` asks for, if it asks for one.
    pub(super) fn resolve(&self, flag: &str, field: Option<&Field>) -> Result<Option<usize>> {
        let name = match field {
            None => return Ok(None),
            Some(Field::Index(index)) => return Ok(Some(*index)),
            Some(Field::Name(name)) => name,
        };
        match (self.named(name), &self.layout.header) {
            (Some(index), _) => Ok(Some(index)),
            (_, Some(header)) if !header.names.is_empty() => {
                bail!(
                    "{flag}: the header has no field {name:?}; it has {}",
                    header.names.join(", ")
                )
            }
            (_, None) if self.layout.samples.is_empty() => Ok(None),
            _ => bail!(
                "{flag}: found no header with the field {name:?}; see {flag} and --input-header"
            ),
        }
    }

    /// Whether the row has no text in any field.
    #[inline(always)]
    pub(super) fn is_blank(&self, row: &Row) -> bool {
        // A lone pair of quotes is how CSV writes the empty word, and spaces are a word only in a
        // table that could have one column.
        let text = row.text();
        (row.is_blank() && text != b"\"\"")
            || (self.repeat_filter.is_some() && text.iter().all(|&byte| byte == b' '))
    }

    /// Deals with the header, and with its repeats in joined files. Returns whether `row` is one.
    #[inline(always)]
    pub(super) fn takes_header(&self, row: &Row, out: &mut Builder) -> bool {
        let Some(header) = &self.layout.header else { return false };
        if row.line == header.line {
            out.open_frame(row.text(), row.ending);
            return true;
        }
        self.repeat_filter.as_ref().is_some_and(|filter| !filter.rules_out(row))
            && self.takes_repeat(row, &header.names, out)
    }

    #[inline(never)]
    fn takes_repeat(&self, row: &Row, names: &[String], out: &mut Builder) -> bool {
        let is_name = |(field, name): (std::borrow::Cow<[u8]>, &String)| match field.is_ascii() {
            true => field.trim_ascii().eq_ignore_ascii_case(name.as_bytes()),
            false => name_of(&field) == *name,
        };
        let is_header = row.width() == names.len() && row.fields().zip(names).all(is_name);
        let is_title = || {
            let is_comment = |text: &[u8]| text.starts_with(b"#") && row.width() < names.len();
            self.titles
                .iter()
                .any(|title| title == row.text() || is_comment(title) && is_comment(row.text()))
        };
        let is_repeat = !out.reading.binary && !row.is_blank() && (is_header || is_title());
        if is_repeat {
            out.note("a row that repeats the header is skipped; --no-input-header reads every row as data");
        }
        is_repeat
    }

    /// Why the row is bad, if it fills more fields than the header has.
    #[inline(always)]
    pub(super) fn overflow(&self, row: &Row) -> Option<String> {
        let width = self.width;
        (row.width() > width && row.fields().skip(width).any(|field| !field.is_empty())).then(
            || {
                format!(
                    "the row has {} fields, and the header only {}",
                    row.width(),
                    width - self.offset
                )
            },
        )
    }
}

/// Whether the first rows all have one field more than the header, and that is the first.
fn has_row_names(layout: &Layout, out: &mut Builder) -> bool {
    let (Some(header), rows @ [_, ..]) = (&layout.header, &layout.samples[..]) else {
        return false;
    };
    let width = header.names.len();
    if width == 0 || rows.iter().any(|row| row.fields.len() != width + 1) {
        return false;
    }
    let are_numbered = rows.iter().all(|row| row.fields[0].parse::<u64>().is_ok());
    if rows.iter().any(|row| !row.fields[width].is_empty()) {
        if !are_numbered && width > 1 {
            out.note("each row has one field more than the header, so its first is taken for the row's name, as R writes it; --word-field takes a number too");
        }
        return are_numbered || width > 1;
    }
    // A delimiter after the last field looks the same as row names and an empty last column.
    let is_counted = (1..).zip(rows).all(|(number, row)| row.fields[0].parse() == Ok(number));
    let word = match &out.reading.table.word {
        Some(Field::Name(name)) => name,
        _ => "word",
    };
    if is_counted && header.position(word) == Some(0) && !out.question.letters.are_separated() {
        return true;
    }
    if are_numbered {
        out.note("each row has one field more than the header, and its last is empty; if its first is the row's name, give --word-field as a number");
    }
    false
}

pub(super) fn describe(fault: Fault, out: &Builder) -> String {
    match fault {
        Fault::UnclosedQuote => "a quote is opened and never closed",
        Fault::TextAfterQuote => {
            "text follows a closing quote; inside quotes, a quote is written twice"
        }
        Fault::TooLong => return out.too_long(),
        Fault::NeverClosed => {
            "this record's quote is never closed, so the rows after it were passed over with it"
        }
    }
    .to_owned()
}
