//! The filter's values to Arrow columns, with the types that the source had.

use std::sync::Arc;

use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int64Array, LargeBinaryArray, LargeListArray,
    LargeStringArray, make_array,
};
use arrow_buffer::OffsetBuffer;
use arrow_data::transform::MutableArrayData;
use arrow_schema::{ArrowError, DataType, Field};
use scover::filter::{ColumnInfo, Strings, Values};

use crate::frame::SourceFacts;
use crate::table::from_bytes;

/// Each column's name, and its values as they came.
pub type Columns = Vec<(String, Vec<Values>)>;
type NamedArrays = Vec<(String, ArrayRef)>;

/// The name that `_values.Names` gives `None`.
const NULL_NAME: &[u8] = b"'None'";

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

/// The cells of those `parts` that match a pattern.
macro_rules! cells {
    ($parts:expr, $pattern:pat => $cells:expr) => {
        $parts.iter().filter_map(|part| match part {
            $pattern => Some($cells),
            _ => None,
        })
    };
}

/// Each column's array, and the source's line for each row if the column at `lines` has those. That
/// column is left out, and places the rows whose word is null.
pub fn arrays(
    mut columns: Columns,
    lines: Option<usize>,
    facts: &SourceFacts,
) -> Result<(NamedArrays, Vec<u64>), ArrowError> {
    let mut lines = match lines.map(|at| columns.remove(at).1.pop()) {
        Some(Some(Values::Numbers(lines))) => lines,
        _ => Vec::new(),
    };
    let places: Vec<_> =
        facts.null_rows.iter().map(|null| lines.partition_point(|line| line < null)).collect();
    if !places.is_empty() {
        lines.extend(&facts.null_rows);
        lines.sort_unstable();
    }
    let column = |(name, parts): (String, Vec<Values>)| {
        let array = array(&name, parts, facts);
        let ids = (name == "id" && !facts.null_ids.ends().is_empty())
            .then(|| joined_array("id", &[Values::Texts(facts.null_ids.clone())], facts));
        Ok((
            name,
            if places.is_empty() { array } else { with_null_rows(&array, &places, ids.as_ref())? },
        ))
    };
    Ok((columns.into_iter().map(column).collect::<Result<_, ArrowError>>()?, lines))
}

/// Puts a null, or else the next of `others`, before each of the rows at `places`.
fn with_null_rows(
    array: &ArrayRef,
    places: &[usize],
    others: Option<&ArrayRef>,
) -> Result<ArrayRef, ArrowError> {
    let sources: Vec<_> = [array].into_iter().chain(others).map(|array| array.to_data()).collect();
    let mut all = MutableArrayData::new(sources.iter().collect(), true, array.len() + places.len());
    let mut done = 0;
    for (index, &place) in places.iter().enumerate() {
        all.try_extend(0, std::mem::replace(&mut done, place), place)?;
        if others.is_some() {
            all.try_extend(1, index, index + 1)
        } else {
            all.try_extend_nulls(1)
        }?;
    }
    all.try_extend(0, done, array.len())?;
    Ok(make_array(all.freeze()))
}

fn array(name: &str, mut parts: Vec<Values>, facts: &SourceFacts) -> ArrayRef {
    match &mut parts[..] {
        [Values::Numbers(cells)] => Arc::new(Int64Array::from(signed(std::mem::take(cells)))),
        [Values::Words(cells)] if !facts.has_lists => {
            let (bytes, mut ends) = std::mem::take(cells).into_parts();
            ends.insert(0, 0);
            let offsets = OffsetBuffer::new(
                ends.into_iter().map(|end| end as i64).collect::<Vec<_>>().into(),
            );
            let words = LargeBinaryArray::new(offsets, bytes.into(), None);
            if facts.has_bytes { Arc::new(words) } else { typed(words, None) }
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
            let texts = joined(cells!(parts, Values::Texts(cells) => cells));
            match name {
                // Only a null has an empty name.
                "id" if facts.has_ids => typed(
                    texts.iter().map(|id| id.filter(|id| !id.is_empty())).collect(),
                    facts.id_type.as_ref(),
                ),
                _ if !ColumnInfo::all()
                    .any(|column| column.name() == name && column.holds_letters()) =>
                {
                    typed(texts, None)
                }
                _ if facts.has_bytes => Arc::new(texts),
                _ => typed(texts, facts.letter_type.as_ref()),
            }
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
        _ => letter_lists(parts, facts),
    }
}

/// Words as lists, where the source or some of the words are lists.
fn letter_lists(parts: &[Values], facts: &SourceFacts) -> ArrayRef {
    let split: Vec<_> = parts
        .iter()
        .map(|part| match part {
            Values::Words(words) => split(words, facts.has_lists),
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
        typed(joined(all().map(|part| part.0)), facts.letter_type.as_ref()),
        all().map(|part| part.1),
    )
}

/// The letters of words that are spelled as tokens, or else as characters.
fn split(words: &Strings, are_tokens: bool) -> Values {
    let mut items = Strings::default();
    let mut ends = Vec::new();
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

/// Texts as integers of some type if they all are such, or else as strings, or else as bytes.
fn typed(texts: LargeBinaryArray, integer: Option<&DataType>) -> ArrayRef {
    let as_integers = |data_type: &DataType| {
        let width = data_type.primitive_width()?;
        let is_signed = data_type.is_signed_integer();
        let bytes = |text: &[u8]| {
            let value: i128 = str::from_utf8(text).ok()?.parse().ok()?;
            Some(value.to_le_bytes())
                .filter(|bytes| crate::layout::integer(&bytes[..width], is_signed) == value)
        };
        let cells = texts.iter().map(|text| {
            text.filter(|&text| text != NULL_NAME).map_or(Some(None), |text| bytes(text).map(Some))
        });
        from_bytes(cells.collect::<Option<Vec<_>>>()?.into_iter(), data_type.clone()).ok()
    };
    integer.and_then(as_integers).unwrap_or_else(|| {
        match LargeStringArray::try_from_binary(texts.clone()) {
            Ok(strings) => Arc::new(strings),
            Err(_) => Arc::new(texts),
        }
    })
}
