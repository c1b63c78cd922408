//! All that is guessed about a file, decided here from one sample of its first lines.
//!
//! The result is a plain `Decision`, which the readers only obey. A guess must fit the whole sample,
//! and one that changes what is read comes with a note that says how to settle it.
//!
//! | Question | Files |
//! |---|---|
//! | What ends a line, and how many lines does it take? | `line_ends`, `sample`, `file_kind` |
//! | How is a table cut? | `layout`, from a `trial` of each `delimiter` on the `sample_rows` |
//! | Which rows and fields are not data? | `header`, `seeming_header`, `titles`, `row_names` |
//! | What are the keys of JSON Lines? | `keys` |
//! | Is U+FEFF a letter of a candidate? | `leading_mark` |
//! | Which `fields` are read? | `roles`, `log_roles` and `pairs`, from the `names` at a `table_start` |
//! | Is a number a place or a name? | `numbered_fields` |
//! | Which might be meant? | `suggestion`, the `likely` ones by a `survey` of `cells` and by `hints` |
//! | Would that advice work? | `usable_times` |
//! | Do the first `words` look right? | `other_format`, `other_letters` and `spelt_twice`, on a `word_sample` |
//!
//! Two things may show only after any sample, and so are left to the readers: the order of day and
//! month (`events/times.rs`), and quotes that a backslash escapes (`delimited.rs`).

mod cells;
mod delimiter;
mod fields;
mod file_kind;
mod header;
mod hints;
mod keys;
mod layout;
mod leading_mark;
mod likely;
mod line_ends;
mod log_roles;
mod names;
mod numbered_fields;
mod other_format;
mod other_letters;
mod pairs;
mod roles;
mod row_names;
mod sample;
mod sample_rows;
mod seeming_header;
mod spelt_twice;
mod suggestion;
mod survey;
mod table_start;
mod titles;
mod trial;
mod usable_times;
mod word_sample;
mod words;

pub(super) use fields::{Condition, EventFields, KeptFields, Roles, Steps, TimeNames, WordFields};
pub(super) use file_kind::{FileKind, KeyNames};
pub(super) use layout::TableLayout;
pub(super) use leading_mark::leading_mark;
pub(super) use line_ends::bare_cr;
pub(super) use names::{LIFECYCLE, Names, fold_name};
pub(super) use pairs::{PairHeader, Pairing, note_on_printed_header};
pub(super) use roles::decide_for_frame;
pub(super) use sample::{Decision, Doubt, decide};
pub(super) use titles::{RepeatFilter, TableHeader};
pub(super) use words::{Origin, WordCheck};
