//! The attributes of an XES event, and of its trace, that the options ask for.

use std::borrow::Cow;

use quick_xml::events::attributes::Attribute;

use super::element::{NAME, TRACE_PREFIX, decoded};
use super::keys::KeptKeys;
use crate::filter::data::kept;
use crate::filter::input::layout::Condition;
use crate::filter::message::{RecordError, quoted};
use crate::filter::plan::{EventOptions, Field};

/// An attribute that is looked for in each event.
pub(super) struct Sought {
    key: String,
    value: String,
    is_found: bool,
    /// Whether some event or trace has had it.
    was_found: bool,
    /// What the open trace has for it.
    of_trace: Option<String>,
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
    pub(super) conditions: Vec<Condition>,
    /// Each with whether events have that key, so that it never means their trace's.
    kept: Vec<(usize, bool)>,
}

impl EventAttributes {
    pub(super) fn new(options: &EventOptions, kept: &KeptKeys) -> Self {
        let mut this = Self::default();
        let default = [Field::Name(NAME.to_owned())];
        let events = if options.event.is_empty() { &default[..] } else { &options.event };
        this.activity = events.iter().map(|field| this.seek_list(field)).collect();
        this.time = options.time.iter().flatten().map(|field| this.seek_list(field)).collect();
        this.conditions = this.seek_conditions(&options.conditions);
        this.kept =
            kept.names.iter().map(|key| (this.seek(key, true), kept.is_of_events(key))).collect();
        this
    }

    pub(super) fn seek_conditions(&mut self, given: &[(Field, String)]) -> Vec<Condition> {
        let mut conditions: Vec<Condition> = Vec::new();
        for (key, value) in given {
            Condition::add(
                &mut conditions,
                self.seek(&key.to_string(), true),
                key.to_string(),
                value,
            );
        }
        conditions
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
                was_found: false,
                of_trace: None,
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
    pub(super) fn set(&mut self, index: usize, value: &Attribute) -> Result<(), RecordError> {
        let sought = &mut self.sought[index];
        let text = if sought.is_needed { decoded(value)? } else { Cow::Borrowed(&*value.value) };
        sought.is_found = true;
        sought.was_found = true;
        (*text).clone_into(&mut sought.value);
        Ok(())
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<&str> {
        Some(&self.sought[index]).filter(|sought| sought.is_found).map(|sought| &*sought.value)
    }

    pub(super) fn meet(&self, condition: &Condition) -> bool {
        self.get(condition.field).is_some_and(|value| condition.is_met_by(value.trim().as_bytes()))
    }

    pub(super) fn clear_trace(&mut self) {
        self.sought.iter_mut().for_each(|sought| sought.of_trace = None);
    }

    /// Takes an attribute of the trace itself.
    pub(super) fn set_of_trace(&mut self, key: &str, value: &str) {
        let is_named = |sought: &&mut Sought| {
            sought.key.strip_prefix(TRACE_PREFIX).unwrap_or(&sought.key) == key || sought.key == key
        };
        for sought in self.sought.iter_mut().filter(is_named) {
            sought.of_trace = Some(value.to_owned());
            sought.was_found = true;
        }
    }

    pub(super) fn of_trace(&self, index: usize) -> Option<&str> {
        self.sought[index].of_trace.as_deref()
    }

    pub(super) fn was_found(&self, key: &str) -> bool {
        self.sought.iter().any(|sought| sought.key == key && sought.was_found)
    }

    /// The entry of the open event, or between events of the trace alone.
    pub(super) fn write_entry(&self, line: u64, entry: &mut Vec<u8>) {
        entry.clear();
        kept::begin_entry(entry, line);
        for &(index, is_of_events) in &self.kept {
            let of_trace = self.of_trace(index).filter(|_| !is_of_events);
            kept::add_field(entry, self.get(index).or(of_trace).unwrap_or_default().as_bytes());
        }
    }

    /// The values of some lists of keys. A key that has a comma itself wins.
    #[inline]
    pub(super) fn values<'a>(
        &'a self,
        lists: &'a [Keys],
    ) -> impl Iterator<Item = Result<&'a str, RecordError>> {
        let keys = lists.iter().flat_map(|keys| match self.sought[keys.whole].is_found {
            true => std::slice::from_ref(&keys.whole),
            false => &keys.parts,
        });
        keys.map(|&key| {
            self.get(key).ok_or_else(|| RecordError::EventLacksKey(quoted(&self.sought[key].key)))
        })
    }
}
