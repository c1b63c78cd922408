//! Finds the bytes of a cell in an Arrow array of any type.

use std::ops::Range;
use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::{
    Float16Type, Float32Type, Float64Type, Int16Type, Int32Type, Int64Type, RunEndIndexType,
};
use arrow_array::{Array, ArrayRef, OffsetSizeTrait};
use arrow_schema::{ArrowError, DataType, Field};

/// The type of the values, however they are encoded.
pub fn value_type(data_type: &DataType) -> &DataType {
    match data_type {
        DataType::Dictionary(_, values) => value_type(values),
        DataType::RunEndEncoded(_, values) => value_type(values.data_type()),
        _ => data_type,
    }
}

/// The field of a list's items.
pub fn item_field(data_type: &DataType) -> Option<&Field> {
    use DataType::*;
    match value_type(data_type) {
        List(item)
        | LargeList(item)
        | ListView(item)
        | LargeListView(item)
        | FixedSizeList(item, _) => Some(item),
        _ => None,
    }
}

pub fn is_binary(data_type: &DataType) -> bool {
    use DataType::*;
    matches!(value_type(data_type), Binary | LargeBinary | BinaryView | FixedSizeBinary(_))
}

pub fn is_string(data_type: &DataType) -> bool {
    matches!(value_type(data_type), DataType::Utf8 | DataType::LargeUtf8 | DataType::Utf8View)
}

/// The same array, in which a float that is no number is null.
pub fn with_nans_as_nulls(array: &ArrayRef) -> ArrayRef {
    macro_rules! without_nans {
        ($float:ty) => {{
            let floats = array.as_primitive::<$float>();
            Arc::new(floats.unary_opt::<_, $float>(|value| (!value.is_nan()).then_some(value)))
        }};
    }
    match array.data_type() {
        DataType::Float16 => without_nans!(Float16Type),
        DataType::Float32 => without_nans!(Float32Type),
        DataType::Float64 => without_nans!(Float64Type),
        _ => array.clone(),
    }
}

/// An array without dictionaries or runs, and where each of `array`'s cells is in it.
pub fn decoded(array: &ArrayRef) -> (ArrayRef, Vec<usize>) {
    fn runs<R: RunEndIndexType>(array: &ArrayRef) -> Option<(&ArrayRef, Vec<usize>)> {
        let runs = array.as_run_opt::<R>()?;
        Some((runs.values(), (0..runs.len()).map(|row| runs.get_physical_index(row)).collect()))
    }
    let encoded = match array.as_any_dictionary_opt() {
        Some(dictionary) if dictionary.values().is_empty() => {
            return (
                arrow_array::new_null_array(value_type(array.data_type()), 1),
                vec![0; array.len()],
            );
        }
        Some(dictionary) => Some((dictionary.values(), dictionary.normalized_keys())),
        None => runs::<Int16Type>(array)
            .or_else(|| runs::<Int32Type>(array))
            .or_else(|| runs::<Int64Type>(array)),
    };
    match encoded {
        Some((values, places)) if value_type(values.data_type()) != values.data_type() => {
            let (values, inner) = decoded(values);
            (values, places.into_iter().map(|place| inner[place]).collect())
        }
        Some((values, places)) => (values.clone(), places),
        None => (array.clone(), (0..array.len()).collect()),
    }
}

/// The items of an array of lists, and which are those of the lists at `rows`. A null has none.
pub fn list_items(lists: &ArrayRef, rows: &[usize]) -> (ArrayRef, Vec<Range<usize>>) {
    fn span<O: OffsetSizeTrait>(start: O, len: O) -> Range<usize> {
        start.as_usize()..start.as_usize() + len.as_usize()
    }
    macro_rules! spans {
        ($lists:expr, $span:ident) => {{
            let all = $lists;
            let own = |&row: &usize| match all.is_valid(row) {
                true => span(all.value_offsets()[row], all.$span(row)),
                false => 0..0,
            };
            (all.values().clone(), rows.iter().map(own).collect())
        }};
    }
    match lists.data_type() {
        DataType::List(_) => spans!(lists.as_list::<i32>(), value_length),
        DataType::LargeList(_) => spans!(lists.as_list::<i64>(), value_length),
        DataType::ListView(_) => spans!(lists.as_list_view::<i32>(), value_size),
        DataType::LargeListView(_) => spans!(lists.as_list_view::<i64>(), value_size),
        _ => {
            let lists = lists.as_fixed_size_list();
            let len = lists.value_length() as usize;
            (lists.values().clone(), rows.iter().map(|row| row * len..(row + 1) * len).collect())
        }
    }
}

/// Shows `visit` the bytes of each cell, or `None` for a null.
pub fn each_cell(array: &ArrayRef, mut visit: impl FnMut(Option<&[u8]>)) -> Result<(), ArrowError> {
    let nulls = array.logical_nulls();
    let (values, places) = decoded(array);
    macro_rules! each {
        (|$place:ident| $bytes:expr) => {
            for (row, $place) in places.into_iter().enumerate() {
                let is_null = nulls.as_ref().is_some_and(|nulls| nulls.is_null(row));
                visit(if is_null { None } else { Some($bytes) });
            }
        };
        ($typed:expr) => {{
            let typed = $typed;
            each!(|place| typed.value(place).as_ref())
        }};
    }
    match values.data_type() {
        DataType::Null => (0..array.len()).for_each(|_| visit(None)),
        DataType::Boolean => {
            each!(|place| if values.as_boolean().value(place) { &[1] } else { &[0] })
        }
        DataType::Utf8 => each!(values.as_string::<i32>()),
        DataType::LargeUtf8 => each!(values.as_string::<i64>()),
        DataType::Utf8View => each!(values.as_string_view()),
        DataType::Binary => each!(values.as_binary::<i32>()),
        DataType::LargeBinary => each!(values.as_binary::<i64>()),
        DataType::BinaryView => each!(values.as_binary_view()),
        DataType::FixedSizeBinary(_) => each!(values.as_fixed_size_binary()),
        other => {
            let unsupported = || {
                ArrowError::InvalidArgumentError(format!(
                    "a value of the type {other} cannot be compared"
                ))
            };
            let width = other.primitive_width().ok_or_else(unsupported)?;
            let data = values.to_data();
            let bytes = &data.buffers()[0][width * data.offset()..];
            each!(|place| &bytes[width * place..][..width])
        }
    }
    Ok(())
}

/// The value of an integer's bytes.
pub fn integer(bytes: &[u8], is_signed: bool) -> i128 {
    let mut wide = [if is_signed && bytes[bytes.len() - 1] >= 0x80 { 0xff } else { 0 }; 16];
    wide[..bytes.len()].copy_from_slice(bytes);
    i128::from_le_bytes(wide)
}
