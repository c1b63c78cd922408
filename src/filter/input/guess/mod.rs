//! All that is guessed about a file, decided here from one sample of its first lines.
//!
//! The result is a plain `Decision`, which the readers only obey. A guess must fit the whole sample,
//! and one that changes what is read comes with a note that says how to settle it.
//!
//! `line_ends` says what ends a line, and `sample` gathers the lines. `layout` finds a table's delimiter
//! and header, `titles` knows them again in a joined file, and `keys` finds the keys of JSON Lines.
//! `pairs` says whether records have candidates. From the `names` at a `table_start`, `roles` and
//! `log_roles` say which `fields` are the word, or the case, the event and the time. Where no name
//! settles that, a `survey` of the contents and the `hints` in the names lead to a `suggestion`.
//! `words` looks at the first words as they pass for `signs` of a mistake, and changes no row.
//!
//! Two things may show only after any sample, and so are left to the readers: the order of day and
//! month (`events/times.rs`), and quotes that a backslash escapes (`delimited.rs`).

mod fields;
mod file_kind;
mod hints;
mod keys;
mod layout;
mod line_ends;
mod log_roles;
mod names;
mod other_format;
mod other_letters;
mod pairs;
mod roles;
mod sample;
mod suggestion;
mod survey;
mod table_start;
mod titles;
mod word_sample;
mod words;

pub(super) use fields::{Condition, EventFields, Roles, Steps, TimeNames, WordFields};
pub(super) use file_kind::FileKind;
pub(super) use layout::TableLayout;
pub(super) use line_ends::bare_cr;
pub(super) use names::{LIFECYCLE, Names, fold_name};
pub(super) use pairs::{PairHeader, Pairing};
pub(super) use roles::decide_for_frame;
pub(super) use sample::{Decision, Doubt, decide};
pub(super) use titles::{RepeatFilter, TableHeader};
pub(super) use words::{Origin, WordCheck};
