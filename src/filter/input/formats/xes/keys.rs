//! The attributes that go with a trace's rows.
//!
//! XES has no header, so the keys of the first traces stand in for one. A trace's own key is named
//! `case:KEY`, as pm4py does it, or by itself if no event has that key too.

use quick_xml::Reader;
use quick_xml::events::Event as Xml;

use super::element::{self, TRACE_PREFIX};
use crate::filter::input::source::Ahead;
use crate::filter::message::{FieldError, OptionName, quoted};
use crate::filter::plan::{Field, ReadOptions};
use crate::filter::text::Spellings;

const SAMPLE_BYTES: usize = 4 << 20;
const MOST_KEYS: usize = 1000;

#[derive(Default)]
pub struct KeptKeys {
    pub names: Vec<String>,
    /// The keys of the sample, and whether they are all kept, so that a later one is missed.
    sampled: Spellings,
    pub(super) are_all: bool,
}

impl KeptKeys {
    /// Fails if a key is not in a file that is all in the sample.
    pub fn new(text: &mut Ahead, options: &ReadOptions) -> Result<Self, FieldError> {
        if options.kept.is_none() && options.events.case_conditions.is_empty() {
            return Ok(Self::default());
        }
        let head = text.peek(|head| head.len() < SAMPLE_BYTES);
        let mut keys = Self { sampled: keys_in(head), ..Self::default() };
        keys.are_all = options.kept.as_ref().is_some_and(Field::is_all);
        keys.names = match &options.kept {
            None => Vec::new(),
            Some(_) if keys.are_all => keys.sampled_names(),
            // A key that has a comma itself wins.
            Some(list) if keys.is_sampled(&list.to_string()) => vec![list.to_string()],
            Some(list) => list.split().iter().map(Field::to_string).collect(),
        };
        if head.len() < SAMPLE_BYTES {
            keys.check_named(options, |_| false)?;
        }
        Ok(keys)
    }

    fn sampled_names(&self) -> Vec<String> {
        (0..self.sampled.len() as u32)
            .map(|number| String::from_utf8_lossy(self.sampled.get(number)).into_owned())
            .collect()
    }

    pub(super) fn is_sampled(&self, name: &str) -> bool {
        self.sampled
            .find(name.as_bytes())
            .or_else(|| self.sampled.find([TRACE_PREFIX, name].concat().as_bytes()))
            .is_some()
    }

    pub(super) fn is_of_events(&self, name: &str) -> bool {
        !name.starts_with(TRACE_PREFIX) && self.sampled.find(name.as_bytes()).is_some()
    }

    /// Whether a trace's key is among the names.
    pub(super) fn is_kept(&self, key: &str) -> bool {
        self.names.iter().any(|name| name.strip_prefix(TRACE_PREFIX) == Some(key))
    }

    /// Fails if an option names a key that is not in the sample, unless it `was_found` later.
    pub(super) fn check_named(
        &self,
        options: &ReadOptions,
        was_found: impl Fn(&str) -> bool,
    ) -> Result<(), FieldError> {
        let kept = self
            .names
            .iter()
            .filter(|_| !self.are_all)
            .map(|name| (OptionName::KeepFields, name.clone()));
        let conditions = options.events.case_conditions.iter();
        let of_conditions = conditions.map(|(key, _)| (OptionName::WhereCase, key.to_string()));
        for (option, key) in kept.chain(of_conditions) {
            if !self.is_sampled(&key) && !was_found(&key) {
                let keys = self.sampled_names();
                return Err(FieldError::NoSuchXesKey { option, key: quoted(key), keys });
            }
        }
        Ok(())
    }
}

/// The keys of the traces and the events in the start of a document, as far as that is well-formed.
fn keys_in(head: &[u8]) -> Spellings {
    let head = String::from_utf8_lossy(head);
    let mut keys = Spellings::default();
    let mut reader = Reader::from_str(&head);
    let mut open = Vec::new();
    while keys.len() < MOST_KEYS {
        let (element, is_open) = match reader.read_event() {
            Ok(Xml::Start(element)) => (element, true),
            Ok(Xml::Empty(element)) => (element, false),
            Ok(Xml::End(_)) => {
                open.pop();
                continue;
            }
            Ok(Xml::Eof) | Err(_) => break,
            Ok(_) => continue,
        };
        let prefix = match open[..] {
            [_, "trace"] => Some(TRACE_PREFIX),
            [_, "trace", "event"] => Some(""),
            _ => None,
        };
        if let Some((prefix, key)) = prefix.zip(element::key_of(&element)) {
            keys.number([prefix, &key].concat().as_bytes());
        }
        let name =
            ["trace", "event"].into_iter().find(|&name| element.local_name().into_inner() == name);
        open.extend(is_open.then_some(name.unwrap_or_default()));
    }
    keys
}
