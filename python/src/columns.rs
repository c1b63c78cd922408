//! The filter's values to Arrow columns, with the types that the source had.

use std::sync::Arc;

use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int64Array, LargeBinaryArray, LargeListArray,
    RecordBatch, UInt64Array,
};
use arrow_buffer::OffsetBuffer;
use arrow_cast::{CastOptions, cast_with_options};
use arrow_schema::{ArrowError, DataType, Field};
use arrow_select::take::take;
use scover::filter::{Strings, Values};

use crate::cells::{is_binary, item_type, value_type};
use crate::frame::SourceFacts;

/// Each column's name, and its values as they came.
pub type Columns = Vec<(&'static str, Vec<Values>)>;

/// Adds to a column. The commonest kinds grow in one piece, which Arrow then takes over without a copy.
pub fn append(parts: &mut Vec<Values>, more: Values) {
    #[cfg(target_os = "linux")]
    if let Some(all) = parts.last_mut() {
        crate::huge_pages::make_room(all, &more);
    }
    match (parts.last_mut(), more) {
        (Some(Values::Numbers(all)), Values::Numbers(more)) => all.extend(more),
        (Some(Values::Words(all)), Values::Words(more)) => all.append(&more),
        (_, more) => parts.push(more),
    }
}

/// `has_lines` says that the last column is only there to place the rows of nulls.
pub fn batch(
    mut columns: Columns,
    has_lines: bool,
    facts: &SourceFacts,
) -> Result<RecordBatch, ArrowError> {
    let lines = columns.pop_if(|_| has_lines).filter(|_| !facts.null_rows.is_empty());
    let order = lines.map(|(_, lines)| with_null_rows(&lines, &facts.null_rows));
    let column = |(name, parts): (&'static str, Vec<Values>)| {
        let array = array(name, parts, facts);
        Ok((name, if let Some(order) = &order { take(&array, order, None)? } else { array }, true))
    };
    RecordBatch::try_from_iter_with_nullable(
        columns.into_iter().map(column).collect::<Result<Vec<_>, ArrowError>>()?,
    )
}

/// The cells of those `parts` that match a pattern.
macro_rules! cells {
    ($parts:expr, $pattern:pat => $cells:expr) => {
        $parts.iter().filter_map(|part| match part {
            $pattern => Some($cells),
            _ => None,
        })
    };
}

/// The indices of the rows, with a null where the source had one.
fn with_null_rows(lines: &[Values], nulls: &[u64]) -> UInt64Array {
    let rows =
        cells!(lines, Values::Numbers(lines) => lines).flatten().copied().zip((0..).map(Some));
    let mut rows: Vec<_> = rows.chain(nulls.iter().map(|&line| (line, None))).collect();
    rows.sort_by_key(|row| row.0);
    rows.into_iter().map(|row| row.1).collect()
}

fn array(name: &str, mut parts: Vec<Values>, facts: &SourceFacts) -> ArrayRef {
    let word_type = facts.word_type.as_ref();
    match &mut parts[..] {
        [Values::Numbers(cells)] => Arc::new(Int64Array::from(signed(std::mem::take(cells)))),
        [Values::Words(cells)] if word_type.and_then(item_type).is_none() => {
            let (bytes, mut ends) = std::mem::take(cells).into_parts();
            ends.insert(0, 0);
            let offsets = OffsetBuffer::new(
                ends.into_iter().map(|end| end as i64).collect::<Vec<_>>().into(),
            );
            typed(
                LargeBinaryArray::new(offsets, bytes.into(), None),
                word_type.filter(|it| is_binary(it)),
            )
        }
        parts => joined_array(name, parts, facts),
    }
}

fn signed(numbers: Vec<u64>) -> Vec<i64> {
    numbers.into_iter().map(|number| number as i64).collect()
}

fn joined_array(name: &str, parts: &[Values], facts: &SourceFacts) -> ArrayRef {
    let positions = |cells: Vec<usize>| {
        Arc::new(Int64Array::from_iter_values(cells.into_iter().map(|cell| cell as i64)))
    };
    match &parts[0] {
        Values::Fractions(_) => Arc::new(Float64Array::from_iter_values(
            cells!(parts, Values::Fractions(cells) => cells).flatten().copied(),
        )),
        Values::Truths(_) => Arc::new(BooleanArray::from(
            cells!(parts, Values::Truths(cells) => &cells[..]).collect::<Vec<_>>().concat(),
        )),
        Values::Counts(_) => {
            let counts = joined(cells!(parts, Values::Counts(cells) => cells));
            let known = counts.iter().map(|count| count.filter(|count| !count.is_empty()));
            typed(known.collect(), Some(&DataType::Int64))
        }
        Values::Texts(_) => {
            let source_type = facts.id_type.as_ref().filter(|_| name == "id");
            typed(joined(cells!(parts, Values::Texts(cells) => cells)), source_type)
        }
        Values::NumberLists(..) => {
            let items = cells!(parts, Values::NumberLists(items, _) => items).flatten().copied();
            lists(
                positions(items.collect()),
                cells!(parts, Values::NumberLists(_, ends) => &ends[..]),
            )
        }
        Values::Ranges(..) => {
            let ranges = cells!(parts, Values::Ranges(ranges, _) => ranges).flatten();
            let bounds: Vec<_> = ranges.flat_map(|&(first, last)| [first, last]).collect();
            let ends: Vec<_> = (2..=bounds.len()).step_by(2).collect();
            lists(
                lists(positions(bounds), [&ends[..]]),
                cells!(parts, Values::Ranges(_, ends) => &ends[..]),
            )
        }
        _ => letter_lists(parts, facts.word_type.as_ref()),
    }
}

/// Words as lists, where the source or some of the words are lists.
fn letter_lists(parts: &[Values], source_type: Option<&DataType>) -> ArrayRef {
    let item_type = source_type.and_then(item_type);

    let split: Vec<_> = parts
        .iter()
        .map(|part| match part {
            Values::Words(words) => split(words, item_type.is_some()),
            _ => Values::Numbers(Vec::new()),
        })
        .collect();
    let all = || {
        parts.iter().zip(&split).flat_map(|(part, split)| {
            cells!([part, split], Values::Lists(items, ends) => (items, &ends[..]))
                .collect::<Vec<_>>()
        })
    };
    lists(
        typed(joined(all().map(|part| part.0)), item_type.or(source_type)),
        all().map(|part| part.1),
    )
}

/// The letters of words that are spelled as tokens, or else as characters.
fn split(words: &Strings, are_tokens: bool) -> Values {
    let (mut items, mut ends) = (Strings::default(), Vec::new());
    for word in joined([words].into_iter()).iter().flatten() {
        if are_tokens {
            word.split(|&byte| byte == b' ')
                .filter(|token| !token.is_empty())
                .for_each(|token| items.push(token));
        } else {
            scover::filter::characters(&String::from_utf8_lossy(word), |letter| {
                items.push(letter.as_bytes())
            });
        }
        ends.push(items.ends().len());
    }
    Values::Lists(items, ends)
}

fn offsets<'a>(parts: impl IntoIterator<Item = &'a [usize]>) -> OffsetBuffer<i64> {
    let mut offsets = vec![0];
    for ends in parts {
        let start = offsets[offsets.len() - 1];
        offsets.extend(ends.iter().map(|&end| start + end as i64));
    }
    OffsetBuffer::new(offsets.into())
}

fn joined<'a>(parts: impl Iterator<Item = &'a Strings>) -> LargeBinaryArray {
    let (bytes, ends): (Vec<_>, Vec<_>) = parts.map(|part| (part.bytes(), part.ends())).unzip();
    LargeBinaryArray::new(offsets(ends), bytes.concat().into(), None)
}

fn lists<'a>(items: ArrayRef, ends: impl IntoIterator<Item = &'a [usize]>) -> ArrayRef {
    let field = Field::new_list_field(items.data_type().clone(), true);
    Arc::new(LargeListArray::new(field.into(), offsets(ends), items, None))
}

/// Texts as `wanted` if that is a plain type that they all have, or else as strings, or else as bytes.
fn typed(texts: LargeBinaryArray, wanted: Option<&DataType>) -> ArrayRef {
    let (wanted, strictly) =
        (wanted.map(value_type), CastOptions { safe: false, ..CastOptions::default() });
    let strings = (!wanted.is_some_and(is_binary))
        .then(|| cast_with_options(&texts, &DataType::LargeUtf8, &strictly));
    let Some(Ok(strings)) = strings else { return Arc::new(texts) };
    let wanted = wanted.filter(|wanted| {
        wanted.is_integer() || wanted.is_floating() || **wanted == DataType::Boolean
    });
    wanted.and_then(|wanted| cast_with_options(&strings, wanted, &strictly).ok()).unwrap_or(strings)
}
