//! One line of JSON Lines: an object, whose values are left as text until they are needed.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::filter::message::{Wording, wording};

/// How deep arrays and objects may nest in a line.
const MOST_DEPTH: usize = 128;

/// Shows `visit` each key and the text of its value, up to the first fault.
pub(super) fn read_object<'a>(
    line: &'a [u8],
    visit: impl FnMut(&[u8], &'a str),
) -> Result<(), Wording> {
    if !line.trim_ascii_start().starts_with(b"{") {
        return Err("the line is not a JSON object".into());
    } else if nests_too_deep(line) {
        return Err(wording!["the line nests more than ", MOST_DEPTH, " arrays and objects"]);
    }
    let mut reader = serde_json::Deserializer::from_slice(line);
    MemberVisitor(visit).deserialize(&mut reader).and_then(|()| reader.end()).map_err(describe)
}

fn describe(error: serde_json::Error) -> Wording {
    let text = error.to_string();
    let cause = text.split(" at line ").next().unwrap_or_default().to_owned();
    wording!["the line is not valid JSON: ", cause, " at column ", error.column()]
}

fn nests_too_deep(line: &[u8]) -> bool {
    if memchr::memchr2_iter(b'[', b'{', line).nth(MOST_DEPTH).is_none() {
        return false;
    }
    let (mut bytes, mut depth, mut is_in_string) = (line.iter(), 0usize, false);
    while let Some(byte) = bytes.next().filter(|_| depth <= MOST_DEPTH) {
        match (byte, is_in_string) {
            (b'\\', true) => _ = bytes.next(),
            (b'"', _) => is_in_string = !is_in_string,
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth > MOST_DEPTH
}

/// What a value stands for: a string for its content, null for nothing, and all else for its text.
#[inline]
pub(super) fn text_of(value: &str) -> Result<Cow<'_, [u8]>, Wording> {
    match value.as_bytes() {
        b"null" => Ok(Cow::default()),
        [b'"', content @ .., b'"'] if !content.contains(&b'\\') => Ok(content.into()),
        [b'"', ..] => {
            Ok(serde_json::from_str::<String>(value).map_err(describe)?.into_bytes().into())
        }
        text => Ok(text.into()),
    }
}

/// The items of an array, each of which must be a string, a number or a truth value.
pub(super) fn items_of(array: &str) -> Result<Vec<Cow<'_, [u8]>>, Wording> {
    let items: Vec<&RawValue> = serde_json::from_str(array).map_err(describe)?;
    let letter = |item| match RawValue::get(item) {
        text if text.starts_with(['[', '{', 'n']) => {
            Err("an item is an array, an object or null, and so no letter".into())
        }
        text => text_of(text),
    };
    items.into_iter().map(letter).collect()
}

/// The value that follows `"key":` in a line that is not valid JSON, if one does.
pub(super) fn salvage<'a>(line: &'a [u8], key: &str) -> Option<&'a str> {
    let key = format!("\"{key}\"");
    let start = line.windows(key.len()).position(|at| at.eq_ignore_ascii_case(key.as_bytes()))?;
    let rest = line[start + key.len()..].trim_ascii_start().strip_prefix(b":")?;
    Some(serde_json::Deserializer::from_slice(rest).into_iter::<&RawValue>().next()?.ok()?.get())
}

struct MemberVisitor<F>(F);

impl<'a, F: FnMut(&[u8], &'a str)> DeserializeSeed<'a> for MemberVisitor<F> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'a, F: FnMut(&[u8], &'a str)> Visitor<'a> for MemberVisitor<F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut members: M) -> Result<(), M::Error> {
        while let Some((key, value)) = members.next_entry::<&RawValue, &RawValue>()? {
            (self.0)(&text_of(key.get()).unwrap_or_default(), value.get());
        }
        Ok(())
    }
}
