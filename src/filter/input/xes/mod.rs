//! XES, the XML format of event logs (IEEE 1849).
//!
//! A `log` holds `trace`s, and those hold `event`s. Each of the three has attributes: child elements
//! such as `<string key="concept:name" value="pay"/>`, which may have children of their own. Only
//! an element's direct children are its own attributes, so the reader goes by depth.

mod attributes;
mod keys;
mod namespaces;
mod prolog;
mod reader;
mod source;

pub(super) use keys::KeptKeys;
pub(super) use prolog::declared_encoding;
pub(super) use reader::{SHAPE, read};
