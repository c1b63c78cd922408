//! Decides how a file is read, from the options and a `sample` of its first lines.
//!
//! This runs once for each file, before any row. It gives a plain layout, which the readers obey, or one
//! refusal. Where a file could be read in two ways, it is refused with the option that settles it.
//!
//! | Question | Files |
//! |---|---|
//! | What ends a line? Is U+FEFF a letter of a candidate? | `line_ends`, `leading_mark` |
//! | Are `plain` lines words, or pairs, or in some other format? | `plain`, `other_formats` |
//! | How is a `table` cut, and where is its header? | `delimiter`, `sample_rows`, `header`, `header_signs` |
//! | What are the keys of JSON Lines? | `keys` |
//! | Which fields are read? | `word_roles`, `log_roles` and `time_role`, at a `table_start` |
//! | What do names and cells show? | `usual_names`, `cells` |
//!
//! Two things may show only after any sample, and so are left to the readers: the order of day and
//! month (`log/date_order.rs`), and quotes that a backslash escapes (`formats/delimited/rows.rs`).

mod cells;
mod decide;
mod delimiter;
mod header;
mod header_signs;
mod keys;
mod leading_mark;
mod line_ends;
mod log_roles;
mod other_formats;
mod plain;
mod sample;
mod sample_rows;
mod table;
mod table_start;
mod time_role;
mod usual_names;
mod word_roles;

pub(super) use decide::{Decision, decide, decide_for_frame};
pub(super) use leading_mark::starts_with_letter_mark;
pub(super) use line_ends::bare_cr;
