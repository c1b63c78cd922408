//! Parsers for the values of options.

use std::fmt;
use std::str::FromStr;

use encoding_rs::Encoding;

use crate::filter::input::{Input, InputFormat, encoding_named};
use crate::filter::message::ValueError;
use crate::filter::output::OutputFormat;
use crate::filter::plan::{Field, LetterChoice};
use crate::filter::time::TimeFormat;
use crate::{Effort, Fraction};

/// Why an option cannot have a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidValue(String);

impl fmt::Display for InvalidValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for InvalidValue {}

impl From<&str> for InvalidValue {
    fn from(cause: &str) -> Self {
        Self(cause.to_owned())
    }
}

#[doc(hidden)]
impl From<ValueError> for InvalidValue {
    fn from(error: ValueError) -> Self {
        Self(error.to_string())
    }
}

type Parsed<T> = Result<T, ValueError>;

fn utf8(value: &[u8]) -> Parsed<&str> {
    str::from_utf8(value).map_err(|_| ValueError::NotUtf8)
}

pub(super) fn any_bytes(value: &[u8]) -> Parsed<Vec<u8>> {
    Ok(value.to_vec())
}

pub(super) fn text(value: &[u8]) -> Parsed<String> {
    utf8(value).map(str::to_owned)
}

pub(super) fn file(value: &[u8]) -> Parsed<Input> {
    utf8(value).map(Input::file)
}

pub(super) fn number<T: FromStr>(value: &[u8]) -> Parsed<T> {
    utf8(value)?.parse().map_err(|_| ValueError::NotNumber)
}

pub(super) fn positive(value: &[u8]) -> Parsed<usize> {
    number(value).ok().filter(|&number| number > 0).ok_or(ValueError::NotPositive)
}

pub(super) fn limit(value: &[u8]) -> Parsed<usize> {
    if value == b"unlimited" {
        Ok(usize::MAX)
    } else {
        positive(value).map_err(|_| ValueError::NotLimit)
    }
}

pub(super) fn fraction(value: &[u8]) -> Parsed<Fraction> {
    utf8(value)?.parse().map_err(ValueError::NotFraction)
}

pub(super) fn field(value: &[u8]) -> Parsed<Field> {
    Field::parse(utf8(value)?)
}

pub(super) fn field_or_none(value: &[u8]) -> Parsed<Option<Field>> {
    (!value.trim_ascii().eq_ignore_ascii_case(b"none")).then(|| field(value)).transpose()
}

pub(super) fn condition(value: &[u8]) -> Parsed<(Field, String)> {
    let text = utf8(value)?;
    // A name that has a `=` itself stands in quotes.
    let quoted = text.strip_prefix('"').and_then(|rest| rest.split_once("\"="));
    let quoted = quoted.filter(|(field, _)| field.contains('='));
    let (field, value) = quoted.or_else(|| text.split_once('=')).ok_or(ValueError::NotCondition)?;
    Ok((Field::parse(field)?, value.trim().to_lowercase()))
}

pub(super) fn time_format(value: &[u8]) -> Parsed<TimeFormat> {
    TimeFormat::new(utf8(value)?).map_err(ValueError::NotTimeFormat)
}

pub(super) fn letter_choice(value: &[u8]) -> Parsed<LetterChoice> {
    choose(&LetterChoice::CHOICES, value)
}

pub(super) fn input_format(value: &[u8]) -> Parsed<InputFormat> {
    choose(&InputFormat::CHOICES, value)
}

pub(super) fn output_format(value: &[u8]) -> Parsed<OutputFormat> {
    choose(&OutputFormat::CHOICES, value)
}

fn choose<T: Copy>(choices: &[(&'static str, T, &str)], value: &[u8]) -> Parsed<T> {
    match choices.iter().find(|(name, ..)| name.as_bytes() == value) {
        Some(&(_, chosen, _)) => Ok(chosen),
        None => Err(ValueError::NotAmong(choices.iter().map(|&(name, ..)| name).collect())),
    }
}

/// A whole number, times a power of `base` if it ends in K, M, G or T.
fn parse_scaled(text: &str, base: u64) -> Option<u64> {
    let power =
        (1..).zip("KMGT".chars()).find(|&(_, unit)| text.to_ascii_uppercase().ends_with(unit));
    let (power, digits) = power.map_or((0, text), |(power, _)| (power, &text[..text.len() - 1]));
    digits.parse::<u64>().ok()?.checked_mul(base.pow(power))
}

pub(super) fn effort(value: &[u8]) -> Parsed<Effort> {
    let text = utf8(value)?;
    if text == "unlimited" {
        return Ok(Effort::UNLIMITED);
    }
    parse_scaled(text, 1000).map(Effort::steps).ok_or(ValueError::NotEffort)
}

pub(super) fn size(value: &[u8]) -> Parsed<usize> {
    let text = utf8(value)?;
    let number = text.strip_suffix("iB").or_else(|| text.strip_suffix(['B', 'b'])).unwrap_or(text);
    let size = parse_scaled(number, 1024).ok_or(ValueError::NotSize)?;
    Ok(size.try_into().unwrap_or(usize::MAX))
}

pub(super) fn separator(value: &[u8]) -> Parsed<String> {
    let text = utf8(value)?;
    match text {
        "\\t" => Ok("\t".to_owned()),
        _ if text.is_empty() || text.contains(['"', '\'']) => Err(ValueError::NotSeparator),
        _ => Ok(text.to_owned()),
    }
}

pub(super) fn delimiter(value: &[u8]) -> Parsed<u8> {
    match utf8(value)?.as_bytes() {
        b"\\t" | b"tab" => Ok(b'\t'),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err(ValueError::NotDelimiter),
    }
}

pub(super) fn encoding(value: &[u8]) -> Parsed<&'static Encoding> {
    encoding_named(utf8(value)?).ok_or(ValueError::NotEncoding)
}
