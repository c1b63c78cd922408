//! Arrow arrays to the cells that the filter reads.

use std::ops::Range;

use arrow_array::cast::AsArray;
use arrow_array::types::Int64Type;
use arrow_array::{Array, GenericListArray, OffsetSizeTrait, StringViewArray};
use arrow_cast::cast;
use arrow_schema::{ArrowError, DataType, TimeUnit};
use arrow_select::take::take;
use scover::filter::{FrameColumn, Strings};

/// The type of the values, however they are encoded.
pub fn value_type(data_type: &DataType) -> &DataType {
    match data_type {
        DataType::Dictionary(_, values) => value_type(values),
        DataType::RunEndEncoded(_, values) => value_type(values.data_type()),
        _ => data_type,
    }
}

/// The type of a list's items.
pub fn item_type(data_type: &DataType) -> Option<&DataType> {
    use DataType::*;
    match value_type(data_type) {
        List(item)
        | LargeList(item)
        | ListView(item)
        | LargeListView(item)
        | FixedSizeList(item, _) => Some(value_type(item.data_type())),
        _ => None,
    }
}

pub fn is_binary(data_type: &DataType) -> bool {
    use DataType::*;
    matches!(value_type(data_type), Binary | LargeBinary | BinaryView | FixedSizeBinary(_))
}

pub fn read(array: &dyn Array) -> Result<FrameColumn, ArrowError> {
    let column = match array.data_type() {
        DataType::Dictionary(..) => {
            let dictionary = array.as_any_dictionary();
            return read(&take(dictionary.values(), dictionary.keys(), None)?);
        }
        encoded @ DataType::RunEndEncoded(..) => return read(&cast(array, value_type(encoded))?),
        DataType::List(_) => lists(array.as_list::<i32>())?,
        DataType::LargeList(_) => lists(array.as_list::<i64>())?,
        DataType::ListView(item)
        | DataType::LargeListView(item)
        | DataType::FixedSizeList(item, _) => {
            return read(&cast(array, &DataType::LargeList(item.clone()))?);
        }
        DataType::Timestamp(unit, _) | DataType::Duration(unit) => {
            let scale = match unit {
                TimeUnit::Second => 1_000_000_000,
                TimeUnit::Millisecond => 1_000_000,
                TimeUnit::Microsecond => 1000,
                TimeUnit::Nanosecond => 1,
            };
            let counts = cast(array, &DataType::Int64)?;
            let counts = counts.as_primitive::<Int64Type>().values().iter();
            FrameColumn::times(counts.map(|&count| i128::from(count) * scale).collect())
        }
        binary if is_binary(binary) => FrameColumn::bytes(strings(array)?),
        _ => FrameColumn::texts(strings(array)?),
    };
    let nulls = array.logical_nulls().filter(|nulls| nulls.null_count() > 0);
    Ok(column.with_nulls(nulls.iter().flatten().map(|is_valid| !is_valid).collect()))
}

fn lists<O: OffsetSizeTrait>(lists: &GenericListArray<O>) -> Result<FrameColumn, ArrowError> {
    let offsets = lists.value_offsets();
    let Range { start, end } = offsets[0].as_usize()..offsets[lists.len()].as_usize();
    let ends = offsets[1..].iter().map(|end| end.as_usize() - start).collect();
    Ok(FrameColumn::lists(strings(&lists.values().slice(start, end - start))?, ends))
}

/// Each value as its text. A null is empty.
fn strings(array: &dyn Array) -> Result<Strings, ArrowError> {
    fn all<'a, T: AsRef<[u8]> + ?Sized + 'a>(
        cells: impl IntoIterator<Item = Option<&'a T>>,
    ) -> Strings {
        cells.into_iter().map(|cell| cell.map_or(&[][..], T::as_ref)).collect()
    }
    Ok(match array.data_type() {
        DataType::Utf8 => all(array.as_string::<i32>()),
        DataType::LargeUtf8 => all(array.as_string::<i64>()),
        DataType::Utf8View if array.null_count() == 0 => viewed(array.as_string_view()),
        DataType::Utf8View => all(array.as_string_view()),
        DataType::LargeBinary => all(array.as_binary::<i64>()),
        binary if is_binary(binary) => strings(&cast(array, &DataType::LargeBinary)?)?,
        _ => strings(&cast(array, &DataType::LargeUtf8)?)?,
    })
}

/// A view holds its length, and then a short string itself, which can be copied at a fixed width.
fn viewed(array: &StringViewArray) -> Strings {
    const LONGEST_INLINE: usize = 12;
    let mut strings = Strings::with_capacity(array.len(), 16 * array.len());
    for (row, &view) in array.views().iter().enumerate() {
        match view as u32 as usize {
            len @ ..=LONGEST_INLINE => strings.push_padded(&(view >> u32::BITS).to_le_bytes(), len),
            _ => strings.push(array.value(row).as_bytes()),
        }
    }
    strings
}
