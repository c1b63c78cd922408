//! The attributes of an XES event that the options ask for.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use quick_xml::events::attributes::Attribute;

use super::namespaces::ill_formed;
use super::source::SUBSTITUTE;
use crate::filter::input::events::is_among;
use crate::filter::message::{OptionName, Wording, quoted, wording};
use crate::filter::plan::{EventOptions, Field};

pub(super) const NAME: &str = "concept:name";

/// The value of an attribute element, with what `find` has made of its key, unless that is `None`.
#[inline]
pub(super) fn value_of<'a, K>(
    element: &'a BytesStart,
    find: impl Fn(&str) -> Option<K>,
) -> Result<Option<(K, Attribute<'a>)>, Wording> {
    let (mut found, mut value) = (None, None);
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

#[inline]
pub(super) fn decoded<'a>(value: &Attribute<'a>) -> Result<Cow<'a, str>, Wording> {
    if value.value.as_bytes().contains(&SUBSTITUTE) {
        return Err(wording![
            "a value is not valid in the file's encoding; see ",
            OptionName::Encoding
        ]);
    }
    let cause = ", and entities that a document defines are never expanded";
    value
        .normalized_value(XmlVersion::Implicit1_0)
        .map_err(|error| wording![error.to_string(), cause])
}

/// An attribute that is looked for in each event.
pub(super) struct Sought {
    key: String,
    value: String,
    is_found: bool,
    /// Whether the answer depends on it, and not just a note.
    pub(super) is_needed: bool,
    /// Whether anything still does.
    is_wanted: bool,
}

/// A key that may be a list of keys. Both are indices of `EventAttributes::sought`.
pub(super) struct Keys {
    whole: usize,
    parts: Vec<usize>,
}

#[derive(Default)]
pub(super) struct EventAttributes {
    sought: Vec<Sought>,
    pub(super) activity: Vec<Keys>,
    pub(super) time: Vec<Keys>,
    conditions: Vec<(usize, Vec<String>)>,
}

impl EventAttributes {
    pub(super) fn new(options: &EventOptions) -> Self {
        let mut this = Self::default();
        let default = [Field::Name(NAME.to_owned())];
        let events = if options.event.is_empty() { &default[..] } else { &options.event };
        this.activity = events.iter().map(|field| this.seek_list(field)).collect();
        this.time = options.time.iter().flatten().map(|field| this.seek_list(field)).collect();
        for (field, value) in &options.conditions {
            let key = this.seek(&field.to_string(), true);
            match this.conditions.iter_mut().find(|condition| condition.0 == key) {
                Some((_, values)) => values.push(value.clone()),
                None => this.conditions.push((key, vec![value.clone()])),
            }
        }
        this
    }

    fn seek_list(&mut self, field: &Field) -> Keys {
        let parts = field.split().iter().map(|part| self.seek(&part.to_string(), true)).collect();
        Keys { whole: self.seek(&field.to_string(), true), parts }
    }

    fn seek(&mut self, key: &str, is_needed: bool) -> usize {
        self.sought.iter().position(|sought| sought.key == key).unwrap_or_else(|| {
            self.sought.push(Sought {
                key: key.to_owned(),
                value: String::new(),
                is_found: false,
                is_needed,
                is_wanted: true,
            });
            self.sought.len() - 1
        })
    }

    /// Also looks for `key`, for the sake of a note, unless the options heed it already.
    pub(super) fn watch(&mut self, key: &str) -> Option<usize> {
        let before = self.sought.len();
        Some(self.seek(key, false)).filter(|&index| index == before)
    }

    pub(super) fn stop_watching(&mut self, index: usize) {
        self.sought[index].is_wanted = false;
    }

    pub(super) fn clear(&mut self) {
        self.sought.iter_mut().for_each(|sought| sought.is_found = false);
    }

    #[inline]
    pub(super) fn is_complete(&self) -> bool {
        self.sought.iter().all(|sought| sought.is_found || !sought.is_wanted)
    }

    /// The index of `key`, if the event still lacks it.
    #[inline]
    pub(super) fn find(&self, key: &str) -> Option<usize> {
        self.sought
            .iter()
            .position(|sought| sought.key == key && sought.is_wanted && !sought.is_found)
    }

    /// Fails if the value is needed and cannot be read.
    #[inline]
    pub(super) fn set(&mut self, index: usize, value: &Attribute) -> Result<(), Wording> {
        let sought = &mut self.sought[index];
        let text = if sought.is_needed { decoded(value)? } else { Cow::Borrowed(&*value.value) };
        sought.is_found = true;
        (*text).clone_into(&mut sought.value);
        Ok(())
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<&str> {
        Some(&self.sought[index]).filter(|sought| sought.is_found).map(|sought| &*sought.value)
    }

    pub(super) fn meet_conditions(&self) -> bool {
        let is_met = |(key, values): &(usize, Vec<String>)| {
            self.get(*key).is_some_and(|value| is_among(value.trim().as_bytes(), values))
        };
        self.conditions.iter().all(is_met)
    }

    /// The values of some lists of keys. A key that has a comma itself wins.
    #[inline]
    pub(super) fn values<'a>(
        &'a self,
        lists: &'a [Keys],
    ) -> impl Iterator<Item = Result<&'a str, Wording>> {
        let keys = lists.iter().flat_map(|keys| match self.sought[keys.whole].is_found {
            true => std::slice::from_ref(&keys.whole),
            false => &keys.parts,
        });
        keys.map(|&key| {
            self.get(key).ok_or_else(|| {
                wording!["an event has no attribute ", quoted(&self.sought[key].key)]
            })
        })
    }
}
