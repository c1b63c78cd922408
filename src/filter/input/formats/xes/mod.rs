//! XES, the XML format of event logs (IEEE 1849).
//!
//! A `log` holds `trace`s, and those hold `event`s. Each of the three has attributes: child elements
//! such as `<string key="concept:name" value="pay"/>`, which may have children of their own. Only
//! an element's direct children are its own attributes, so the reader goes by depth.
//!
//! `reader` walks the elements of a `source`, past its `prolog` and within its `namespaces`. `traces` makes
//! a record of each trace, from the `attributes` that the options ask for and the `keys` that are kept.
//! `element` reads one attribute.

mod attributes;
mod element;
mod keys;
mod namespaces;
mod prolog;
mod reader;
mod source;
mod traces;

pub use keys::KeptKeys;
pub use prolog::declared_encoding;
pub use reader::read;
