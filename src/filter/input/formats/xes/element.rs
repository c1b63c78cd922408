//! An attribute of XES is an element, such as `<string key="concept:name" value="pay"/>`.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use quick_xml::events::attributes::Attribute;

use super::namespaces::ill_formed;
use super::source::SUBSTITUTE;
use crate::filter::message::{RecordError, XesError};

pub(super) const NAME: &str = "concept:name";
/// What a trace's keys start with, as in pm4py's frames.
pub(super) const TRACE_PREFIX: &str = "case:";

/// The value of an attribute element, with what `find` has made of its key, unless that is `None`.
#[inline]
pub(super) fn value_of<'a, K>(
    element: &'a BytesStart,
    find: impl Fn(&str) -> Option<K>,
) -> Result<Option<(K, Attribute<'a>)>, XesError> {
    let mut found = None;
    let mut value = None;
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute.map_err(ill_formed)?;
        match attribute.key.into_inner() {
            "key" => {
                found = find(&attribute.value).or_else(|| {
                    attribute.value.contains('&').then(|| find(&decoded(&attribute).ok()?))?
                });
                if found.is_none() {
                    break;
                }
            }
            "value" => value = Some(attribute),
            _ => {}
        }
    }
    Ok(found.zip(value))
}

/// The key of an element that has a value.
pub(super) fn key_of(element: &BytesStart) -> Option<String> {
    element.try_get_attribute("value").ok()??;
    Some(decoded(&element.try_get_attribute("key").ok()??).ok()?.into_owned())
}

#[inline]
pub(super) fn decoded<'a>(value: &Attribute<'a>) -> Result<Cow<'a, str>, RecordError> {
    if value.value.as_bytes().contains(&SUBSTITUTE) {
        return Err(RecordError::ValueNotInEncoding);
    }
    value
        .normalized_value(XmlVersion::Implicit1_0)
        .map_err(|error| RecordError::UnexpandedValue { cause: error.to_string().into() })
}
