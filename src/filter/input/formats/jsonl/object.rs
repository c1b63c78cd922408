//! One line of JSON Lines: an object, whose values are left as text until they are needed.

use std::borrow::Cow;
use std::fmt;

use bstr::ByteSlice;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::filter::message::RecordError;

/// How deep arrays and objects may nest in a line.
const MOST_DEPTH: usize = 128;

/// Shows `visit` each key and the text of its value, up to the first fault.
pub fn read_object<'a>(
    line: &'a [u8],
    visit: impl FnMut(&[u8], &'a str),
) -> Result<(), RecordError> {
    if !line.trim_ascii_start().starts_with(b"{") {
        return Err(RecordError::NotJsonObject);
    } else if nests_too_deep(line) {
        return Err(RecordError::JsonTooDeep { limit: MOST_DEPTH });
    }
    visit_members(line, visit).map_err(describe)
}

fn visit_members<'a>(
    object: &'a [u8],
    visit: impl FnMut(&[u8], &'a str),
) -> serde_json::Result<()> {
    let mut reader = serde_json::Deserializer::from_slice(object);
    MemberVisitor(visit).deserialize(&mut reader).and_then(|()| reader.end())
}

/// Calls `read` on the line, and if that fails, on the line without Python's `NaN` and `Infinity`. That
/// is left in `standard`.
pub fn allowing_nans<'a, T>(
    line: &'a [u8],
    standard: &'a mut Option<Vec<u8>>,
    mut read: impl FnMut(&'a [u8]) -> Result<T, RecordError>,
) -> Result<T, RecordError> {
    read(line).or_else(|error| match without_nans(line) {
        Some(replaced) => read(standard.insert(replaced)),
        None => Err(error),
    })
}

/// The line with `null` for `NaN`, and with `Infinity` as a string. `None` if it has neither.
fn without_nans(line: &[u8]) -> Option<Vec<u8>> {
    const REPLACEMENTS: [(&[u8], &[u8]); 3] =
        [(b"NaN", b"null"), (b"Infinity", b"\"Infinity\""), (b"-Infinity", b"\"-Infinity\"")];
    let mut rest = line;
    let mut standard = Vec::new();
    let mut is_in_string = false;
    while let Some(&byte) = rest.first() {
        is_in_string ^= byte == b'"';
        let plain = &rest[..rest.len().min(1 + usize::from(byte == b'\\'))];
        let found =
            REPLACEMENTS.into_iter().find(|(text, _)| !is_in_string && rest.starts_with(text));
        let (text, replacement) = found.unwrap_or((plain, plain));
        standard.extend_from_slice(replacement);
        rest = &rest[text.len()..];
    }
    (standard != line).then_some(standard)
}

/// How well a key fits the start of a path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum KeyFit {
    /// The path goes on into its value, after so many bytes.
    Leads(usize),
    ButForCapitals,
    Exactly,
}

#[inline]
fn key_fit(key: &[u8], path: &str) -> Option<KeyFit> {
    let key = key.trim_ascii();
    let is_key = |name: &[u8]| {
        key.eq_ignore_ascii_case(name)
            || !key.is_ascii()
                && key.to_str_lossy().to_lowercase() == name.to_str_lossy().to_lowercase()
    };
    match path.as_bytes() {
        path if path == key => Some(KeyFit::Exactly),
        path if path.get(key.len()) == Some(&b'.') && is_key(&path[..key.len()]) => {
            Some(KeyFit::Leads(key.len() + 1))
        }
        path => is_key(path).then_some(KeyFit::ButForCapitals),
    }
}

/// Of an object's members, the first whose key fits a path best.
#[derive(Clone, Copy, Default)]
pub struct BestMember<'a>(Option<(KeyFit, &'a str)>);

impl<'a> BestMember<'a> {
    /// Returns whether an earlier key fits just as well.
    #[inline]
    pub fn offer(&mut self, key: &[u8], value: &'a str, path: &str) -> bool {
        let Some(fit) = key_fit(key, path) else { return false };
        let best = self.0.map(|(best, _)| best);
        if Some(fit) > best {
            self.0 = Some((fit, value));
        }
        Some(fit) == best
    }

    /// The text of what the path leads to.
    #[inline]
    pub fn follow(self, path: &str) -> Option<Cow<'a, str>> {
        match self.0? {
            (KeyFit::Leads(len), value) => follow(value, &path[len..]),
            (_, value) => Some(value.into()),
        }
    }
}

/// The text of what `path` leads to within `value`.
fn follow<'a>(value: &'a str, path: &str) -> Option<Cow<'a, str>> {
    if value.starts_with('[') {
        return follow_in_each(value, path).map(Cow::Owned);
    }
    let mut best = BestMember::default();
    visit_members(value.as_bytes(), |key, value| _ = best.offer(key, value, path)).ok()?;
    best.follow(path)
}

/// Gives one flat array, with null for an item that lacks the path.
fn follow_in_each(array: &str, path: &str) -> Option<String> {
    let items: Vec<&RawValue> = serde_json::from_str(array).ok()?;
    let mut flat = String::from("[");
    let mut is_found = items.is_empty();
    for item in items {
        let found = follow(item.get(), path);
        is_found |= found.is_some();
        let text = found.as_deref().unwrap_or("null");
        let text = text.strip_prefix('[').map_or(text, |items| items[..items.len() - 1].trim());
        if flat.len() > 1 && !text.is_empty() {
            flat.push(',');
        }
        flat.push_str(text);
    }
    is_found.then(|| flat + "]")
}

/// An object that is held, with its keys and the texts of their values.
pub struct JsonObject(Vec<(Vec<u8>, String)>);

impl JsonObject {
    pub fn parse(line: &[u8]) -> Option<Self> {
        let read = |line| {
            let mut members = Vec::new();
            read_object(line, |key, value| members.push((key.to_vec(), value.to_owned())))?;
            Ok(Self(members))
        };
        allowing_nans(line, &mut None, read).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn members(&self) -> impl Iterator<Item = (&[u8], &str)> {
        self.0.iter().map(|(key, value)| (&key[..], &value[..]))
    }

    pub fn at_path(&self, path: &str) -> Option<Cow<'_, str>> {
        let mut best = BestMember::default();
        self.members().for_each(|(key, value)| _ = best.offer(key, value, path));
        best.follow(path)
    }

    /// Adds the new paths of 2 to `longest` keys that end in no object, until there are `most`. The first
    /// item of an array stands for all.
    pub fn add_paths(&self, longest: usize, most: usize, paths: &mut Vec<String>) {
        for (key, value) in self.members().take(most) {
            add_paths_below(&mut vec![key.to_str_lossy().into()], value, longest, most, paths);
        }
    }
}

/// `keys` lead to `value`.
fn add_paths_below(
    keys: &mut Vec<String>,
    value: &str,
    longest: usize,
    most: usize,
    paths: &mut Vec<String>,
) {
    if paths.len() >= most {
        return;
    }
    let value = value.trim_start_matches(['[', ' ']);
    if value.starts_with('{') && keys.len() < longest {
        let mut members = 0;
        // Further items of an array may follow the object, and are no fault here.
        _ = visit_members(value.as_bytes(), |key, value| {
            members += 1;
            if members <= most {
                keys.push(key.to_str_lossy().into());
                add_paths_below(keys, value, longest, most, paths);
                keys.pop();
            }
        });
    } else if keys.len() > 1 && !paths.contains(&keys.join(".")) {
        paths.push(keys.join("."));
    }
}

fn describe(error: serde_json::Error) -> RecordError {
    let text = error.to_string();
    let cause = text.split(" at line ").next().unwrap_or_default().into();
    RecordError::NotJson { cause, column: error.column() }
}

fn nests_too_deep(line: &[u8]) -> bool {
    if memchr::memchr2_iter(b'[', b'{', line).nth(MOST_DEPTH).is_none() {
        return false;
    }
    let mut bytes = line.iter();
    let mut depth = 0usize;
    let mut is_in_string = false;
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
pub fn text_of(value: &str) -> Result<Cow<'_, [u8]>, RecordError> {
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
pub fn items_of(array: &str) -> Result<Vec<Cow<'_, [u8]>>, RecordError> {
    let items: Vec<&RawValue> = serde_json::from_str(array).map_err(describe)?;
    let letter = |item| match RawValue::get(item) {
        text if text.starts_with(['[', '{', 'n']) => Err(RecordError::ItemIsNoLetter),
        text => text_of(text),
    };
    items.into_iter().map(letter).collect()
}

/// The value that follows `"key":` in a line that is not valid JSON, if one does.
pub fn salvage<'a>(line: &'a [u8], key: &str) -> Option<&'a str> {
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
